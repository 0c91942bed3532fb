//! Class 3, the second and third methods, and the free scheme.

mod common;

use common::*;
use std::f64::consts::{PI, TAU};

/// A minimum of `f` between two arguments: the best of a scan, refined by thirds.
fn least(f: impl Fn(f64) -> f64, from: f64, to: f64, count: usize) -> f64 {
    let best = steps(from, to, count)
        .map(|x| (f(x), x))
        .min_by(|a, b| a.0.total_cmp(&b.0))
        .unwrap()
        .1;
    let (mut a, mut b) = (
        best - (to - from) / count as f64,
        best + (to - from) / count as f64,
    );
    for _ in 0..26 {
        let (c, d) = (a + (b - a) / 3.0, b - (b - a) / 3.0);
        if f(c) < f(d) { b = d } else { a = c }
    }
    f(a)
}

#[test]
fn the_hob_for_a_gear_is_an_involute_worm() {
    for (starts, helix, hand) in [
        (1.0, 0.0, "right"),
        (3.0, 25.0, "right"),
        (2.0, 15.0, "left"),
    ] {
        let mut project = changed(
            "hob-for-gear",
            &[("starts", starts), ("helix_angle", helix)],
        );
        project.set("tool_hand", hand).unwrap();
        let (solution, lead_angle) = (project.solve().unwrap(), (starts * 4.0 / 80.0).asin());
        let base_lead_angle = (20f64.to_radians().cos() * lead_angle.cos()).acos();
        assert_value(&solution, "lead_angle", lead_angle.to_degrees(), 1e-9);
        assert_value(
            &solution,
            "tool_base_radius",
            40.0 * lead_angle.tan() / base_lead_angle.tan(),
            1e-4,
        );
        assert_value(
            &solution,
            "setting_angle",
            lead_angle.to_degrees() * if hand == "left" { -1.0 } else { 1.0 } - helix,
            1e-9,
        );
        assert_value(&solution, "max_gouge", 0.0, 1e-4);
    }
}

/// Both of the hob's motions at once, with no rack between: the turn with the part, and the feed.
#[test]
fn a_spline_hob_just_touches_each_point_of_the_flank() {
    let solution = example(
        "hob-for-spline",
        &[("tolerance", 2e-5), ("root_fillet", 0.0)],
    );
    let value = |name: &str| solution.value(name).unwrap();
    let (lead, (sin, cos)) = (
        value("tool_lead"),
        value("setting_angle").to_radians().sin_cos(),
    );
    let mut flank: Vec<Point> = points(&solution, "tool_profile")
        .into_iter()
        .filter(|p| p[0] > 0.0 && p[1] < value("tool_radius") - 1e-6)
        .collect();
    flank.sort_by(|a, b| a[1].total_cmp(&b[1]));
    let half_width = |radius: f64| {
        let i = flank
            .partition_point(|p| p[1] < radius)
            .clamp(1, flank.len() - 1);
        flank[i - 1][0]
            + (radius - flank[i - 1][1]) * (flank[i][0] - flank[i - 1][0])
                / (flank[i][1] - flank[i - 1][1])
    };
    for radius in [14.2, 14.8, 15.4, 15.8] {
        let bearing = PI / 6.0 - (3.0f64 / radius).asin();
        let gap = |turn: f64, feed: f64| {
            let (x, y) = (
                radius * (bearing - turn).sin(),
                radius * (bearing - turn).cos() - value("centre_distance"),
            );
            let (along, aside) = (x * cos - feed * sin, x * sin + feed * cos);
            let thread = lead / TAU * (-aside).atan2(-y) - 6.0 * lead / TAU * turn;
            if aside.hypot(y) > value("tool_radius") {
                1.0
            } else {
                along - thread - half_width(aside.hypot(y))
            }
        };
        assert_near(
            least(
                |turn| least(|feed| gap(turn, feed), -8.0, 8.0, 32),
                -0.5,
                0.9,
                56,
            ),
            0.0,
            1e-4,
        );
    }
}

#[test]
fn a_straight_sided_hob_is_off_by_what_it_really_cuts() {
    let exact = example("hob-for-gear", &[("starts", 3.0)]);
    let error = exact.value("za_part_error").unwrap();
    assert!(error > 5e-3 && exact.value("zn_error") > Some(1e-3));
    let lead_angle = 0.15f64.asin();
    let (half, slope) = (
        PI / lead_angle.cos(),
        20f64.to_radians().tan() / lead_angle.cos(),
    );
    let hob = polyline(&[
        [-half - 5.0 * slope, 35.0],
        [-half + 5.0 * slope, 45.0],
        [half - 5.0 * slope, 45.0],
        [half + 5.0 * slope, 35.0],
    ]);
    let cut = solve(
        "hob-and-part",
        "Tool",
        &hob,
        &[
            ("teeth", 35.0),
            ("pitch_radius", 70.0),
            ("blank_radius", 74.0),
            ("starts", 3.0),
        ],
    );
    let foot = exact.value("root_form_diameter").unwrap() / 2.0;
    let flank = points(&exact, "end_section")
        .into_iter()
        .filter(|p| (foot + 0.01..73.999).contains(&p[0].hypot(p[1])));
    assert_near(miss(flank, &cut, "end_section"), error, 0.15 * error);
}

#[test]
fn the_edge_on_a_raked_gash_lies_on_the_hob() {
    let solution = example("hob-for-gear", &[("rake_angle", 10.0)]);
    let (offset, p) = (
        45.0 * 10f64.to_radians().sin(),
        solution.value("tool_lead").unwrap() / TAU,
    );
    let on_thread = |side: f64| {
        let edge = points(&solution, "cutting_edge")
            .into_iter()
            .step_by(50)
            .map(|[along, y]| [along + side * p * offset.atan2(y), y.hypot(offset)]);
        miss(edge, &solution, "tool_profile")
    };
    assert!(on_thread(1.0).min(on_thread(-1.0)) < 1e-4);
}

#[test]
fn a_conical_hob_has_two_leads_and_is_the_plain_one_without_a_cone() {
    let solution = example("conical-hob", &[]);
    let (lead_angle, cone, angle) = (0.05f64.asin(), 8f64.to_radians(), 20f64.to_radians());
    let lead = |side: f64| {
        4.0 * PI * angle.cos()
            / (angle.cos() * lead_angle.cos() * cone.cos() + side * angle.sin() * cone.sin())
    };
    assert_value(&solution, "first_flank_lead", lead(-1.0), 1e-5);
    assert_value(&solution, "second_flank_lead", lead(1.0), 1e-5);
    let plain = example("conical-hob", &[("tilt", 0.0)]);
    assert!(
        miss(
            points(&plain, "tool_profile"),
            &example("hob-for-gear", &[]),
            "tool_profile"
        ) < 1e-4
    );
}

#[test]
fn shavers_slide_as_their_crossing_says() {
    let rack = example("rack-shaver", &[]);
    let (sin, cos) = 25f64.to_radians().sin_cos();
    assert_value(&rack, "tool_pitch", 3.0 * PI / cos, 1e-9);
    assert_value(&rack, "sliding_ratio", sin, 1e-9);
    assert!(
        miss(
            steps(-1.5, 1.5, 6).map(|y| [(0.75 * PI + y * 20f64.to_radians().tan()) / cos, y]),
            &rack,
            "tool_profile"
        ) < 1e-4
    );
    let disc = example("disc-shaver", &[]);
    assert_value(
        &disc,
        "sliding_per_turn",
        TAU * 45.0 * 15f64.to_radians().tan(),
        1e-6,
    );
    let transverse = (20f64.to_radians().tan() / 15f64.to_radians().cos()).atan();
    assert_value(
        &disc,
        "tool_base_radius",
        79.5 / 15f64.to_radians().cos() * transverse.cos(),
        1e-4,
    );
}

#[test]
fn a_ring_tool_that_wraps_too_closely_is_reported() {
    assert!(kinds(&example("honing-ring", &[("crossing_angle", 20.0)])).contains(&"undercut"));
    assert!(!kinds(&example("honing-ring", &[("crossing_angle", 0.0)])).contains(&"undercut"));
}

#[test]
fn skiving_cutters_agree_with_material_removal() {
    for (name, parameters) in [
        ("skiving-helical-gear", vec![("rake_offset", 3.0)]),
        (
            "skiving-cutter",
            vec![
                ("helix_angle", -12.0),
                ("rake_angle", 6.0),
                ("tip_radius", 59.4),
                ("root_radius", 63.8),
                ("centre_distance", 36.0),
            ],
        ),
    ] {
        let solution = changed(name, &parameters).verify().unwrap();
        assert_value(&solution, "max_disagreement", 0.0, 1e-4);
        assert_value(&solution, "max_gouge", 0.0, 1e-4);
        assert!(!kinds(&solution).contains(&"no_contact"));
    }
}

#[test]
fn a_skiving_cutter_without_clearance_collides() {
    assert!(!kinds(&example("skiving-cutter", &[])).contains(&"collision"));
    assert!(kinds(&example("skiving-cutter", &[("clearance_angle", 0.0)])).contains(&"collision"));
}

#[test]
fn regrinding_keeps_a_plain_shapers_involute_but_not_a_skiving_cutters() {
    let shaper = example("reground-shaper", &[]);
    assert_value(&shaper, "reground_flank_error", 0.0, 1e-4);
    // The shift falls by 10 tan 6° / 3, and the centre distance follows from the working pressure
    // angle.
    let shifted = example(
        "reground-shaper",
        &[
            ("reground", 0.0),
            ("tool_shift", 0.3 - 10.0 * 6f64.to_radians().tan() / 3.0),
        ],
    );
    assert_value(
        &shaper,
        "reground_centre_distance",
        shifted.value("centre_distance").unwrap(),
        5e-4,
    );
    assert!(example("reground-skiving-cutter", &[]).value("reground_flank_error") > Some(2e-4));
    assert!(example("inclined-shaper", &[("reground", 5.0)]).value("reground_error") > Some(1e-3));
}

#[test]
fn the_second_method_tells_point_line_and_no_contact() {
    let shaft = |parameters: &[(&str, f64)]| example("second-method-shaft", parameters);
    let cylinder = shaft(&[]);
    assert_value(&cylinder, "contact_points", 1.0, 0.0);
    assert!(
        points(&cylinder, "tool_profile")
            .iter()
            .all(|p| (p[1] - 40.0).abs() < 1e-4)
    );
    let (sin, cos) = 10f64.to_radians().sin_cos();
    let cone = shaft(&[("axis_angle", 0.0), ("tilt", 10.0)]);
    assert!(
        points(&cone, "tool_profile")
            .iter()
            .all(|p| (p[1] * cos - p[0] * sin - 40.0).abs() < 1e-4)
    );
    let line = shaft(&[("axis_angle", 0.0)]);
    assert!(line.value("contact_points").is_none() && kinds(&line).is_empty());
    let aside = solve(
        "second-method-shaft",
        "Tool",
        &polyline(&[[20.0, 40.0], [30.0, 40.0]]),
        &[
            ("blank_radius", 21.0),
            ("centre_distance", 60.0),
            ("axis_angle", 30.0),
        ],
    );
    assert!(kinds(&aside).contains(&"no_contact"));
}

#[test]
fn the_third_method_checks_that_the_new_surface_stays_inside() {
    let comb = example("revolved-rack", &[]);
    assert_value(&comb, "max_outside", 0.0, 1e-4);
    assert!(
        miss(
            steps(-1.5, 1.5, 6).map(|y| [0.75 * PI + y * 20f64.to_radians().tan(), 35.0 - y]),
            &comb,
            "tool_profile"
        ) < 1e-4
    );
    assert!(kinds(&example("revolved-rack", &[("skew", 4.0)])).contains(&"outside"));
    let mut ring = changed("revolved-rack", &[]);
    ring.set("tool_side", "enveloping").unwrap();
    assert!(kinds(&ring.solve().unwrap()).contains(&"outside"));
    assert_value(&example("generating-disc", &[]), "max_gouge", 0.0, 1e-4);
}

#[test]
fn the_free_scheme_repeats_a_named_one_of_each_class() {
    let same =
        |free: &axode::Solution, name: &str, named: &axode::Solution, other: &str, class: f64| {
            assert_value(free, "class", class, 0.0);
            assert!(
                miss(points(named, other).into_iter().step_by(5), free, name) < 1e-4,
                "class {class}"
            );
        };
    let free = |profile: &str, given: &str, words: &[(&str, &str)], numbers: &[(&str, f64)]| {
        let mut project = project("free", given, profile, numbers);
        words
            .iter()
            .for_each(|(name, word)| project.set(name, word).unwrap());
        project.solve().unwrap()
    };
    let keyway = polyline(&[[-3.0, 13.0], [-3.0, 15.0], [3.0, 15.0], [3.0, 13.0]]);
    let broach = free(
        &keyway,
        "Part",
        &[("part_side", "outside")],
        &[
            ("part_turns", 0.0),
            ("tool_advance", 1.0),
            ("centre_distance", 0.0),
            ("axis_angle", 0.0),
        ],
    );
    same(
        &broach,
        "tool_profile",
        &solve("broach-or-tap", "Part", &keyway, &[]),
        "tool_profile",
        0.0,
    );
    same(
        &example("free-wheel", &[]),
        "end_section",
        &example("wheel-cuts-groove", &[]),
        "end_section",
        1.0,
    );

    let (gear, teeth) = (
        ready_made("involute-gear"),
        [("teeth", 40.0), ("tool_teeth", 25.0)],
    );
    let shaper = free(
        &gear,
        "Part",
        &[],
        &[
            teeth[0],
            teeth[1],
            ("tool_turns", -1.6),
            ("centre_distance", 97.5),
            ("axis_angle", 0.0),
        ],
    );
    same(
        &shaper,
        "tool_profile",
        &solve("shaper-and-part", "Part", &gear, &teeth),
        "tool_profile",
        2.0,
    );
    let rack = free(
        &gear,
        "Part",
        &[("tool_sweep", "across")],
        &[
            teeth[0],
            ("tool_advance", -TAU * 60.0),
            ("centre_distance", 60.0),
            ("axis_angle", 90.0),
        ],
    );
    same(
        &rack,
        "tool_profile",
        &solve("rack-and-part", "Part", &gear, &teeth[..1]),
        "tool_profile",
        2.0,
    );
    let crossed = [
        teeth[0],
        teeth[1],
        ("centre_distance", 99.9),
        ("axis_angle", 20.0),
    ];
    let skiving = free(
        &gear,
        "Part",
        &[],
        &[
            &crossed[..],
            &[("tool_turns", -1.6), ("section_offset", 2.0)],
        ]
        .concat(),
    );
    same(
        &skiving,
        "tool_profile",
        &solve(
            "skiving-part",
            "Part",
            &gear,
            &[&crossed[..], &[("rake_offset", 2.0)]].concat(),
        ),
        "cutting_edge",
        3.0,
    );
}

#[test]
fn a_free_section_in_any_plane_lies_on_the_surface() {
    let solution = example(
        "free-wheel",
        &[("section_turn", 40.0), ("section_offset", 5.0)],
    );
    let (p, (sin, cos)) = (360.0 / TAU, 40f64.to_radians().sin_cos());
    let on_end = points(&solution, "plane_section")
        .into_iter()
        .step_by(25)
        .map(|[s, y]| {
            let (x, z) = (s * cos + 5.0 * sin, 5.0 * cos - s * sin);
            [
                x * (z / p).cos() + y * (z / p).sin(),
                y * (z / p).cos() - x * (z / p).sin(),
            ]
        });
    assert!(miss(on_end, &solution, "end_section") < 1e-4);
}
