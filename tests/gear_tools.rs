//! Whole hobs, shaper cutters and skiving cutters, against closed forms and material removal.

mod common;

use axode::{Project, Solution};
use common::*;
use std::f64::consts::PI;

fn set(example: &str, changes: &str) -> Project {
    let mut project = Project::example(example).unwrap();
    for change in changes.split_whitespace() {
        let (name, value) = change.split_once('=').unwrap();
        project.set(name, value).unwrap();
    }
    project
}

fn solved(example: &str, changes: &str) -> Solution {
    set(example, changes).solve().unwrap()
}

fn faults(solution: &Solution) -> Vec<&str> {
    let findings = solution.findings().iter();
    findings
        .filter(|finding| finding.severity() != "note")
        .map(|finding| finding.kind())
        .collect()
}

fn involute(angle: f64) -> f64 {
    angle.tan() - angle
}

#[test]
fn an_ordinary_hob_has_the_handbooks_numbers() {
    let hob = solved("gear-hob", "tool_diameter=80 gashes=12 clearance_angle=11");
    let (module, angle, helix) = (2.5, 20f64.to_radians(), 15f64.to_radians());
    let radius = module * 31.0 / 2.0 / helix.cos();
    let lead_angle = (module / (80.0 - 2.5 * module)).asin();
    assert!(hob.findings().is_empty());
    assert_value(&hob, "tip_rounding", 0.38 * module, 1e-9);
    assert_value(&hob, "lead_angle", lead_angle.to_degrees(), 1e-9);
    assert_value(&hob, "axial_pitch", PI * module / lead_angle.cos(), 1e-9);
    assert_value(
        &hob,
        "cam_drop",
        PI * 80.0 * 11f64.to_radians().tan() / 12.0,
        1e-6,
    );
    assert_value(&hob, "centre_distance", radius + 40.0 - 1.25 * module, 1e-6);
    assert_value(&hob, "root_diameter", 2.0 * radius - 2.5 * module, 2e-4);
    let base_lead_angle = (angle.cos() * lead_angle.cos()).acos();
    assert_value(
        &hob,
        "tool_base_radius",
        module * angle.cos() / 2.0 / base_lead_angle.sin(),
        1e-4,
    );

    // ISO 21771: the involute starts where the end of the rack's straight flank generates it.
    let transverse = (angle.tan() / helix.cos()).atan();
    let straight = module * (1.25 - 0.38 * (1.0 - angle.sin()));
    let roll = radius * transverse.sin() - straight / transverse.sin();
    assert_value(
        &hob,
        "root_form_diameter",
        2.0 * roll.hypot(radius * transverse.cos()),
        5e-4,
    );
}

#[test]
fn the_published_spline_is_reproduced() {
    let hob = solved("spline-hob", "");
    assert_value(&hob, "span", 21.179, 5e-4);
    assert_value(&hob, "size_over_pins", 54.218, 5e-4);
    assert_value(&hob, "blank_diameter", 49.6, 1e-9);
    assert!(faults(&hob).is_empty());
}

#[test]
fn each_standard_gives_its_diameters() {
    let cases = [
        ("spline-hob", "DIN 5480 – W 120 × 3 × 30 × 38", 119.4, 113.1),
        ("spline-hob", "EXT 24Z x 2,5m x 30R ISO 4156", 62.5, 55.5),
        ("spline-hob", "24z x 2.5m x 30P", 62.5, 56.25),
        (
            "spline-hob",
            "ANSI B92.1 40T 16/32 flat root side fit",
            41.0 * 25.4 / 16.0,
            38.65 * 25.4 / 16.0,
        ),
        ("spline-hub-shaper-cutter", "N80x2x38", 76.0, 80.4),
        (
            "spline-hub-shaper-cutter",
            "INT 40T 16/32 30 fillet",
            39.0 * 25.4 / 16.0,
            41.8 * 25.4 / 16.0,
        ),
    ];
    for (example, designation, tip, root) in cases {
        let mut project = Project::example(example).unwrap();
        project.set("designation", designation).unwrap();
        let solution = project.solve().unwrap();
        assert_value(&solution, "blank_diameter", tip, 1e-6);
        assert_value(&solution, "root_diameter", root, 3e-4);
    }
}

#[test]
fn a_designation_is_understood_whole_or_refused() {
    for designation in [
        "",
        "W50x2",
        "W50x2x30",
        "N50x2x24",
        "W50x2x24 x 7",
        "24Z x 2.5m x 30",
        "24T 16/32",
        "24T 16/30 flat",
        "W50x0x24",
        "W5.0.0x2x24",
        "W50x2x24 major fit",
    ] {
        let mut project = Project::example("spline-hob").unwrap();
        project.set("designation", designation).unwrap();
        assert_eq!(
            project.solve().unwrap_err().field(),
            Some("designation"),
            "{designation}"
        );
    }
    assert_eq!(
        faults(&solved("spline-hob", "designation=W50x2x24x8f")),
        ["thickness"]
    );
    assert!(faults(&solved("spline-hob", "designation=W50x2x24x8f span=21.15")).is_empty());
}

#[test]
fn a_din_spline_with_the_wrong_teeth_is_told_the_standards() {
    // The shift is (d / m − z − 1.1) / 2.
    for (designation, shift, teeth) in [("W50x2x30", "3.05", 24), ("W120x3x30", "4.45", 38)] {
        let project = set("spline-hob", &format!("designation={designation}"));
        let said = project.solve().unwrap_err().to_string();
        assert!(said.contains(shift), "{said}");
        assert!(said.contains(&format!("{teeth} teeth would fit")), "{said}");
    }
}

/// The sizes are measured on the cut, by other code than that which turns them into a shift.
#[test]
fn a_gauged_thickness_is_the_one_that_is_cut() {
    assert_value(&solved("gear-hob", "span=26.95"), "span", 26.95, 2e-4);
    assert_value(
        &solved("gear-hob", "size_over_pins=86.5 pin_diameter=4.5"),
        "size_over_pins",
        86.5,
        5e-4,
    );
    assert_value(
        &solved(
            "spline-hub-shaper-cutter",
            "size_over_pins=73.1 pin_diameter=3.4",
        ),
        "size_over_pins",
        73.1,
        5e-4,
    );
    assert_value(
        &solved("ring-skiving-cutter", "span=52.26"),
        "span",
        52.26,
        2e-4,
    );
    assert_eq!(faults(&solved("gear-hob", "span=27.9")), ["thickness"]);
    assert_eq!(
        set("gear-hob", "size_over_pins=86.5")
            .solve()
            .unwrap_err()
            .field(),
        Some("pin_diameter")
    );
}

#[test]
fn the_tip_radius_gives_way_to_the_form_diameter() {
    let tight = solved("gear-hob", "form_diameter=76.1");
    assert!(faults(&tight).is_empty() && tight.value("tip_rounding").unwrap() < 0.7);
    assert!((76.08..=76.1).contains(&tight.value("root_form_diameter").unwrap()));
    assert_eq!(
        faults(&solved(
            "gear-hob",
            "form_diameter=76.1 tool_tip_radius=0.38"
        )),
        ["form_diameter"]
    );
    // With nothing in its way, it is nearly the radius that rounds the whole tip.
    let full = (PI / 4.0 - 1.25 * 20f64.to_radians().tan()) / 35f64.to_radians().tan() * 2.5;
    assert!(
        (0.95 * full..full).contains(
            &solved("gear-hob", "form_diameter=77.5")
                .value("tip_rounding")
                .unwrap()
        )
    );
}

#[test]
fn the_form_diameter_after_finishing_belongs_to_the_reference_profile() {
    let gear = "module=3 teeth=37 helix_angle=-18 span=42.08 tip_diameter=124.2 root_diameter=110 \
        form_diameter=113.2 finishing_stock=0.1";
    for hob in ["tool_diameter=80", "tool_diameter=100", "starts=3"] {
        let cut = solved("gear-hob", &format!("{gear} tool_tip_radius=0.36 {hob}"));
        // From the envelope of the bare rack, which was calculated apart.
        assert_value(&cut, "finished_form_diameter", 113.171, 0.004);
    }
    let proposed = solved("gear-hob", gear);
    assert!(proposed.findings().is_empty() && proposed.value("regrinds") > Some(10.0));
}

#[test]
fn a_hob_that_only_tops_the_teeth_is_fed_to_the_same_depth() {
    let (whole, topped) = (solved("gear-hob", ""), solved("gear-hob", "tool_depth=2"));
    assert_eq!(faults(&topped), ["pointed"]);
    for name in ["root_diameter", "span"] {
        assert_value(&topped, name, whole.value(name).unwrap(), 2e-4);
    }
    let error = set("gear-hob", "tool_depth=1").solve().err().unwrap();
    assert_eq!(error.field(), Some("tool_depth"));
}

#[test]
fn stock_without_a_protuberance_is_noted_for_its_step() {
    let notes = |changes: &str| solved("pre-grinding-hob", changes).findings().len();
    assert_eq!([notes(""), notes("protuberance=0.05")], [0, 1]);
}

#[test]
fn a_pre_grinding_hob_leaves_its_stock_and_cuts_its_chamfer() {
    let hob = solved("pre-grinding-hob", "span=67.9");
    assert!(faults(&hob).is_empty());
    assert_value(&hob, "span", 67.9 + 2.0 * 0.12, 2e-4);
    assert!(hob.value("finished_form_diameter") < hob.value("required_form_diameter"));
    // The chamfer is meant on the finished gear, so without stock it is cut as drawn.
    let finishing = solved("pre-grinding-hob", "finishing_stock=0");
    assert_value(
        &finishing,
        "tip_form_diameter",
        180.0 + 2.0 * 1.2 * 4.0 - 0.6,
        5e-4,
    );
}

#[test]
fn real_edges_agree_with_removal_new_and_at_the_last_regrind() {
    let cases = [
        (
            "gear-hob",
            "starts=3 tool_diameter=70 rake_angle=8 helix_angle=-22",
        ),
        (
            "gear-hob",
            "module=8 teeth=19 profile_shift=0.4 tool_hand=left gash_kind=helical rake_angle=-5",
        ),
        (
            "gear-shaper-cutter",
            "helix_angle=-24 teeth=23 profile_shift=0.3 rake_angle=10",
        ),
        ("spline-hub-shaper-cutter", "designation=N30x1.25x22"),
        ("ring-skiving-cutter", "helix_angle=18 teeth=90 module=1.5"),
    ];
    for (example, changes) in cases {
        let solution = set(example, changes).verify().unwrap();
        assert_eq!(faults(&solution), [""; 0], "{changes}");
        assert!(solution.value("regrinds").unwrap() >= 3.0, "{changes}");
        assert!(solution.value("reground_error").unwrap() <= 0.005);
        assert_value(&solution, "max_disagreement", 0.0, 1e-4);
        assert_value(&solution, "max_gouge", 0.0, 2e-4);
        assert_value(&solution, "max_uncut", 0.0, 2e-4);
    }
}

#[test]
fn a_shaper_cutter_is_corrected_and_set_as_the_handbook_says() {
    let cutter = solved(
        "gear-shaper-cutter",
        "tool_teeth=34 tool_shift=0.3 rake_angle=5 clearance_angle=6",
    );
    let [angle, rake, clearance] = [20f64, 5.0, 6.0].map(f64::to_radians);
    let correction = 1.0 - rake.tan() * clearance.tan();
    assert_value(
        &cutter,
        "ground_pressure_angle",
        (angle.tan() / correction).atan().to_degrees(),
        1e-9,
    );

    // The delivered section of the flank has that pressure angle on the reference circle.
    let flank = points(&cutter, "ground_flank");
    let radius = |[x, y]: Point| x.hypot(y);
    let chord = flank
        .windows(2)
        .find(|chord| (radius(chord[0]) - 51.0) * (radius(chord[1]) - 51.0) <= 0.0)
        .unwrap();
    let turned = (chord[1][0] / chord[1][1]).atan() - (chord[0][0] / chord[0][1]).atan();
    let middle = (radius(chord[0]) + radius(chord[1])) / 2.0;
    let slope = (middle * turned / (radius(chord[1]) - radius(chord[0]))).abs();
    let uncorrected = ((middle / (51.0 * angle.cos())).powi(2) - 1.0).sqrt();
    assert_near(
        slope - uncorrected,
        angle.tan() / correction - angle.tan(),
        1e-4,
    );

    // At the last regrind it meshes as a gear whose shift has sunk with its tips.
    let shift = 0.3 - cutter.value("usable_length").unwrap() * clearance.tan() / correction / 3.0;
    let working = (105.0 * angle.cos() / cutter.value("reground_centre_distance").unwrap()).acos();
    assert_near(
        involute(working),
        involute(angle) + 2.0 * angle.tan() * shift / 70.0,
        1e-7,
    );
    assert_value(&cutter, "reground_error", 0.0, 1e-4);
}

#[test]
fn the_life_ends_where_the_gear_would_be_spoilt() {
    let regrinds = |changes: &str| {
        solved("ring-skiving-cutter", changes)
            .value("regrinds")
            .unwrap()
    };
    let (strict, usual) = (regrinds("allowed_deviation=0.002"), regrinds(""));
    assert!(strict > 0.0 && strict < 0.7 * usual, "{strict} of {usual}");
    let cutter = solved("spline-hub-shaper-cutter", "root_tolerance=0.05");
    let error = 80.4 - cutter.value("reground_root_diameter").unwrap();
    assert!((0.04..=0.052).contains(&error.abs()), "{error}");
    let ground = |wheel: &str| solved("gear-hob", wheel).value("usable_length").unwrap();
    assert!(ground("wheel_diameter=60") < ground("wheel_diameter=30"));
}

#[test]
fn a_tool_in_stock_is_judged_by_what_it_cuts() {
    let hob = |data: &str| {
        solved(
            "gear-hob",
            &format!("tool_diameter=70 tool_tip_radius=0.2 tool_addendum=1.25 {data}"),
        )
    };
    assert!(faults(&hob("")).is_empty());
    let deep = hob("tool_addendum=1.45");
    assert_eq!(faults(&deep), ["root_diameter"]);
    assert_near(deep.findings()[0].size().unwrap(), 0.2 * 2.5, 2e-4);
    assert_eq!(faults(&hob("tool_depth=2.1")), ["pointed"]);
    assert_eq!(faults(&hob("tool_module=2.75")), ["no_contact"]);
    assert!(faults(&hob("tool_module=2.51")).contains(&"gouge"));
    assert_eq!(faults(&hob("tool_length=20")), ["tool_body"]);
    assert_eq!(faults(&hob("tool_bore=40")), ["tool_body"]);

    // Any hob of the gear's base pitch cuts its involute.
    let module = 2.5 * 20f64.to_radians().cos() / 17.5f64.to_radians().cos();
    let other = solved(
        "gear-hob",
        &format!("tool_module={module} tool_pressure_angle=17.5"),
    );
    assert!(faults(&other).is_empty());
    assert_value(
        &other,
        "span",
        solved("gear-hob", "").value("span").unwrap(),
        2e-4,
    );

    assert_eq!(
        faults(&solved(
            "gear-shaper-cutter",
            "helix_angle=15 tool_helix_angle=15"
        )),
        ["no_contact"]
    );
    assert!(
        !faults(&solved(
            "spline-hub-shaper-cutter",
            "tool_teeth=35 tool_shift=0.45"
        ))
        .is_empty()
    );
}

/// Its diameter is that of 36 teeth of module 2 at a helix of 20°, with no shift.
const SKIVING_CUTTER: &str = "tool_module=2 tool_pressure_angle=20 tool_teeth=36 \
    tool_helix_angle=20 tool_diameter=81.6208 tool_addendum=1.25 tool_tip_radius=0.2";

fn skiving(changes: &str) -> Project {
    let changes = format!("{SKIVING_CUTTER} {changes}");
    set("ring-skiving-cutter", &changes)
}

#[test]
fn a_skiving_cutter_given_by_its_data_is_set_as_a_crossed_pinion() {
    let cutter_radius = 36.0 / 20f64.to_radians().cos();
    for helix in [0f64, 5.0] {
        let cut = skiving(&format!("helix_angle={helix}")).verify().unwrap();
        let ring_radius = 72.0 / helix.to_radians().cos();
        assert_eq!(faults(&cut), [""; 0]);
        assert_value(&cut, "tool_shift", 0.0, 1e-5);
        assert_value(&cut, "axis_angle", 20.0 - helix, 1e-4);
        assert_value(&cut, "centre_distance", ring_radius - cutter_radius, 1e-4);
        assert_value(&cut, "root_diameter", 2.0 * ring_radius + 5.0, 2e-4);
        assert_value(&cut, "max_disagreement", 0.0, 1e-4);
        assert_value(&cut, "max_gouge", 0.0, 2e-4);
        assert_value(&cut, "max_uncut", 0.0, 2e-4);
    }
}

#[test]
fn a_skiving_cutter_is_exact_only_for_the_ring_that_it_was_made_for() {
    let error = |changes: &str| {
        let cut = skiving(changes).verify().unwrap();
        assert_value(&cut, "max_disagreement", 0.0, 1e-4);
        cut.value("max_gouge").unwrap() + cut.value("max_uncut").unwrap()
    };
    let errors = [200, 90, 72].map(|teeth| error(&format!("teeth=200 made_for_teeth={teeth}")));
    assert!(errors[0] < 1e-4 && errors[2] > 1e-3, "{errors:?}");
    assert!(errors.is_sorted(), "{errors:?}");
}

#[test]
fn a_skiving_cutter_needs_the_rings_base_pitch_and_data_that_agree() {
    let module = 2.0 * 20f64.to_radians().cos() / 17.5f64.to_radians().cos();
    let other = skiving(&format!("tool_module={module} tool_pressure_angle=17.5"));
    let other = other.solve().unwrap();
    assert_eq!(faults(&other), [""; 0]);
    let angle = 20f64.to_radians();
    let span_of_nine = 2.0 * angle.cos() * (8.5 * PI + 72.0 * involute(angle));
    assert_value(&other, "span", span_of_nine, 2e-4);
    let coarser = skiving("tool_module=2.25").solve().unwrap();
    assert_eq!(faults(&coarser), ["no_contact"]);

    for (changes, field) in [
        ("tool_helix_angle=auto", "tool_helix_angle"),
        ("axis_angle=20", "axis_angle"),
        ("helix_angle=19", "tool_helix_angle"),
        ("made_for_teeth=30", "made_for_teeth"),
        ("tool_shift=0.3", "tool_shift"),
    ] {
        let error = skiving(changes).solve().unwrap_err();
        assert_eq!(error.field(), Some(field), "{changes}");
    }
}

#[test]
fn a_skiving_cutters_diameter_alone_leaves_the_shift_that_cuts_the_root() {
    let cut = skiving("tool_diameter=82.2 tool_addendum=auto")
        .solve()
        .unwrap();
    assert_eq!(faults(&cut), [""; 0]);
    assert_value(&cut, "root_diameter", 149.0, 0.01);
}

#[test]
fn the_form_diameter_that_is_reported_is_the_one_that_is_judged() {
    let cutter = "helix_angle=12 tool_helix_angle=-10 tool_diameter=auto tool_shift=0";
    let cut = skiving(cutter).solve().unwrap();
    let reported = cut.value("root_form_diameter").unwrap();
    for (beyond, wanted) in [(-0.002, &[][..]), (0.002, &["form_diameter"])] {
        let stated = format!("{cutter} form_diameter={}", reported + beyond);
        assert_eq!(faults(&skiving(&stated).solve().unwrap()), wanted);
    }
}

#[test]
fn a_gear_gets_the_same_hob_by_its_span_and_diameters_as_by_its_shift() {
    let shifted = solved("gear-hob", "profile_shift=0.3");
    let [span, tip, root] =
        ["span", "blank_diameter", "root_diameter"].map(|name| shifted.value(name).unwrap());
    let gauged = format!("span={span} tip_diameter={tip} root_diameter={root}");
    let gauged = solved("gear-hob", &gauged);
    for name in ["required_form_diameter", "tip_rounding"] {
        assert_value(&gauged, name, shifted.value(name).unwrap(), 1e-3);
    }
}

#[test]
fn an_undercut_gear_is_a_warning() {
    assert_eq!(
        faults(&solved("gear-hob", "teeth=10 helix_angle=0")),
        ["form_diameter"]
    );
    assert!(
        faults(&solved(
            "gear-hob",
            "teeth=10 helix_angle=0 profile_shift=0.5"
        ))
        .is_empty()
    );
}

/// A gear with the standard addendum, and enough shift not to be undercut.
fn ordinary_gear(seed: u64) -> String {
    let mut random = fastrand::Rng::with_seed(seed);
    let module = random
        .choice([0.8, 1.0, 1.25, 1.5, 2.0, 2.5, 3.0, 4.0, 5.0, 6.0, 8.0])
        .unwrap();
    let angle: f64 = random.choice([20.0, 20.0, 20.0, 17.5, 25.0]).unwrap();
    let teeth = f64::from(if random.bool() {
        random.u8(15..40)
    } else {
        random.u8(17..150)
    });
    let helix = if random.bool() {
        0.0
    } else {
        60.0 * random.f64() - 30.0
    };
    let least =
        1.03 - teeth / helix.to_radians().cos().powi(3) * angle.to_radians().sin().powi(2) / 2.0;
    let shift = least.max(if random.bool() {
        0.0
    } else {
        0.8 * random.f64() - 0.3
    });
    let backlash = 0.04 * module * random.f64();
    format!(
        "module={module} teeth={teeth} pressure_angle={angle} helix_angle={helix} profile_shift={shift} backlash={backlash}"
    )
}

fn ordinary_gears_get(example: &str) {
    for seed in 0..200 {
        let gear = ordinary_gear(seed);
        let project = set(example, &format!("{gear} tolerance=0.001"));
        let solution = project.solve_without_meshes().unwrap();
        assert_eq!(faults(&solution), [""; 0], "{gear}");
        assert!(solution.value("regrinds").unwrap() >= 3.0, "{gear}");
    }
}

#[test]
fn ordinary_gears_get_a_hob_with_no_warning() {
    ordinary_gears_get("gear-hob");
}

#[test]
fn ordinary_gears_get_a_shaper_cutter_with_no_warning() {
    ordinary_gears_get("gear-shaper-cutter");
}
