//! Settings one edit away from the examples, at which a wrong answer would be easy to give.

mod common;

use axode::{Project, Solution};
use common::*;
use std::f64::consts::PI;

fn size_of(solution: &Solution, kind: &str) -> f64 {
    solution
        .findings()
        .iter()
        .filter(|finding| finding.kind() == kind)
        .filter_map(|finding| finding.size())
        .fold(0.0, f64::max)
}

fn surface(formula: &str, side: f64) -> Project {
    let mut project = changed(
        "blade-ball-milling",
        &[("tool_radius", 3.0), ("length", side), ("width", side)],
    );
    project.set("formula", formula).unwrap();
    project
}

#[test]
fn degenerate_settings_agree_with_their_neighbours() {
    type Case = (
        &'static str,
        &'static [(&'static str, f64)],
        &'static str,
        f64,
    );
    let cases: [Case; 10] = [
        (
            "wheel-in-conical-bore",
            &[("tilt", 0.0)],
            "centre_distance",
            0.0,
        ),
        (
            "wheel-in-conical-bore",
            &[("centre_distance", 5.0)],
            "tilt",
            0.0,
        ),
        ("wheel-for-shaft", &[], "axis_angle", 0.0),
        ("wheel-cuts-groove", &[], "axis_angle", 90.0),
        ("wheel-cuts-groove", &[], "axis_angle", 0.0),
        ("cutter-for-straight-groove", &[], "axis_angle", 90.0),
        ("rack-for-gear", &[], "helix_angle", 0.0),
        ("inclined-shaper", &[], "tilt", 0.0),
        ("second-method-shaft", &[], "axis_angle", 0.0),
        ("cone-wheel-on-plane", &[], "tilt", 0.0),
    ];
    for (name, others, parameter, value) in cases {
        let [exact, near] = [value, value + 1e-3]
            .map(|value| example(name, &[others, &[(parameter, value)]].concat()));
        assert_eq!(kinds(&exact), kinds(&near), "{name} at {parameter} {value}");
        for figure in ["root_radius", "max_uncut", "max_gouge", "tool_radius"] {
            let (one, other) = (
                exact.value(figure).unwrap_or(-1.0),
                near.value(figure).unwrap_or(-1.0),
            );
            assert!(
                (one - other).abs() < 5e-3,
                "{name}: {figure} is {one} at {parameter} {value}, and {other} beside it"
            );
        }
    }
}

#[test]
fn a_cylinder_touches_a_shaft_at_one_point_until_it_lies_along_the_feed() {
    for angle in [80.0, 89.0] {
        let solution = example("second-method-shaft", &[("axis_angle", angle)]);
        assert_eq!(
            (kinds(&solution), solution.value("contact_points")),
            (vec![], Some(1.0))
        );
        assert_value(&solution, "max_gouge", 0.0, 1e-4);
    }
    assert!(kinds(&example("second-method-shaft", &[("axis_angle", 89.9)])).contains(&"overflow"));
    assert!(
        kinds(&example("second-method-shaft", &[("axis_angle", 90.0)])).contains(&"no_contact")
    );
}

#[test]
fn following_the_advice_lessens_the_fault() {
    type Case = (
        &'static str,
        &'static [(&'static str, f64)],
        &'static str,
        (&'static str, f64),
    );
    const POINTED: &[(&str, f64)] = &[("module", 20.0), ("teeth", 35.0), ("pitch_radius", 400.0)];
    let cases: [Case; 7] = [
        (
            "rack-for-gear",
            POINTED,
            "pointed_tool",
            ("pitch_radius", 390.0),
        ),
        ("rack-for-gear", POINTED, "pointed_tool", ("dedendum", 1.1)),
        (
            "rack-for-gear",
            &[("module", 3.0), ("teeth", 30.0), ("pitch_radius", 41.0)],
            "no_contact",
            ("pitch_radius", 43.0),
        ),
        (
            "rack-for-gear",
            &[("module", 3.0), ("teeth", 30.0), ("pitch_radius", 46.0)],
            "transition",
            ("pitch_radius", 44.5),
        ),
        (
            "inclined-shaper",
            &[],
            "transition",
            ("centre_distance", 96.0),
        ),
        (
            "rail-face-milling",
            &[("form_tolerance", 0.001)],
            "form_error",
            ("passes", 2.0),
        ),
        (
            "arched-gear-head",
            &[("tip_rake", 10.0)],
            "form_error",
            ("head_radius", 200.0),
        ),
    ];
    for (name, setting, kind, remedy) in cases {
        let [before, after] = [setting.to_vec(), [setting, &[remedy]].concat()]
            .map(|setting| size_of(&example(name, &setting), kind));
        assert!(
            after < before,
            "{name}: {kind} goes from {before} to {after} with {remedy:?}"
        );
    }
    assert_eq!(kinds(&example("inclined-shaper", &[])), ["transition"]);
}

#[test]
fn a_bevel_gear_with_five_teeth_is_rolled_to_the_end() {
    let solution = changed(
        "crown-cuts-bevel-gear",
        &[("teeth", 5.0), ("blank_radius", 11.0)],
    )
    .verify()
    .unwrap();
    assert_value(&solution, "max_disagreement", 0.0, 1e-4);
}

#[test]
fn a_generating_disc_may_be_larger_than_its_shaper() {
    let [small, large] =
        [25.0, 95.0].map(|radius| example("generating-disc", &[("tool_pitch_radius", radius)]));
    assert_value(
        &large,
        "tool_radius",
        small.value("tool_radius").unwrap() + 70.0,
        1e-4,
    );
    assert_value(&large, "max_uncut", small.value("max_uncut").unwrap(), 1e-4);
}

#[test]
fn a_ring_that_strikes_the_part_counts_as_a_gouge() {
    let solution = example("enveloping-worm", &[("helix_angle", 0.0)]);
    assert!(size_of(&solution, "undercut") > 1.0);
    assert_value(&solution, "max_gouge", size_of(&solution, "undercut"), 1e-9);
}

#[test]
fn a_raked_blade_is_taller_in_its_face() {
    let height = |solution: &Solution| {
        let heights = points(solution, "blade").into_iter().map(|point| point[1]);
        heights.clone().fold(f64::MIN, f64::max) - heights.fold(f64::MAX, f64::min)
    };
    let [plain, raked] = [0.0, 10.0].map(|rake| {
        changed("arched-gear-head", &[("tip_rake", rake)])
            .verify()
            .unwrap()
    });
    assert_near(
        height(&raked),
        height(&plain) / 10f64.to_radians().cos(),
        3e-3,
    );
    assert_value(&raked, "max_disagreement", 0.0, 1e-4);
    assert_value(&plain, "rake_error", 0.0, 1e-6);
    // The top of the blade comes 9 tan 10° late, at 10 / 120 of a radian, and a share of that lies
    // across the flank.
    assert!((0.1..0.17).contains(&raked.value("rake_error").unwrap()));
}

#[test]
fn a_ball_in_a_narrow_valley_leaves_what_lies_under_it() {
    // The ball rests on both walls with its centre at z = 3.25, so a quarter is left at the very
    // bottom.
    let left = size_of(&surface("y^2/4", 8.0).solve().unwrap(), "undercut");
    assert!((0.25..0.295).contains(&left), "{left}");
}

#[test]
fn a_ball_does_not_gouge_the_rim_of_a_pit() {
    for side in [12.0, 40.0] {
        assert_value(
            &surface("-1.5*exp(-(x^2+y^2)/2)", side).verify().unwrap(),
            "max_disagreement",
            0.0,
            1e-4,
        );
    }
}

#[test]
fn a_level_lead_in_does_not_hide_the_bound_on_the_step() {
    let falling = [[-5.0, 30.0], [-45.0, 29.0]];
    for contour in [falling.to_vec(), [&[[0.0, 30.0]], &falling[..]].concat()] {
        let solution = solve(
            "contour-turning",
            "Part",
            &polyline(&contour),
            &[("insert_radius", 5.0), ("step", 0.3)],
        );
        assert_value(&solution, "greatest_step", 2.0 * 5.0 / 40.0, 1e-4);
        assert_eq!(kinds(&solution), ["notch"]);
    }
}

#[test]
fn a_zn_worms_space_is_half_its_pitch_on_the_reference_cylinder() {
    let setting = [
        ("module", 4.0),
        ("pitch_diameter", 40.0),
        ("thread_starts", 4.0),
        ("axis_angle", 21.8),
        ("centre_distance", 60.0),
    ];
    let mut project = project("wheel-and-groove", "Part", &ready_made("worm-zn"), &setting);
    for (name, value) in [
        ("lead", "auto"),
        ("grooves", "auto"),
        ("section", "auto"),
        ("axis_angle", "auto"),
    ] {
        project.set(name, value).unwrap();
    }
    let section = points(&project.solve().unwrap(), "axial_section");
    let crossings = section
        .windows(2)
        .filter(|w| (w[0][1] < 20.0) != (w[1][1] < 20.0));
    let places: Vec<f64> = crossings
        .map(|w| w[0][0] + (w[1][0] - w[0][0]) * (20.0 - w[0][1]) / (w[1][1] - w[0][1]))
        .collect();
    assert_near((places[0] - places[1]).abs(), 2.0 * PI, 3e-4);
}

#[test]
fn the_bottom_of_a_blind_bore_is_faced_to_the_axis() {
    let bore = polyline(&[[0.0, 15.0], [-20.0, 15.0], [-20.0, 0.0]]);
    let mut project = project(
        "contour-turning",
        "Part",
        &bore,
        &[("insert_radius", 0.8), ("depth", 0.3), ("step", 0.1)],
    );
    project.set("side", "inside").unwrap();
    let solution = project.verify().unwrap();
    assert_near(
        miss([[-19.2, 0.0], [-19.2, 14.2]], &solution, "centre_path"),
        0.0,
        1e-3,
    );
    assert_value(&solution, "max_uncut", 0.8 * (2f64.sqrt() - 1.0), 1e-3);
    assert_value(&solution, "max_disagreement", 0.0, 1e-4);
}

#[test]
fn a_point_that_follows_a_cam_raises_no_alarm() {
    assert_value(
        &changed("cam-milling", &[("tool_radius", 0.0)])
            .verify()
            .unwrap(),
        "max_disagreement",
        0.0,
        1e-4,
    );
}
