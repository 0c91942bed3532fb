//! Whole form tools against closed forms, and what they refuse.

mod common;

use axode::{Project, Solution};
use common::*;
use std::f64::consts::PI;

/// The edges that a project's tool is ground to keep within this, in mm.
const EXACT: f64 = 2e-4;

fn value(solution: &Solution, name: &str) -> f64 {
    solution
        .value(name)
        .unwrap_or_else(|| panic!("there is no `{name}`"))
}

/// The radii at the corners of the turned examples, with their places along the axis.
const CORNERS: [(f64, f64); 4] = [(0.0, 12.0), (1.5, 8.0), (17.0, 13.0), (30.0, 13.0)];

/// How far up the rake face a radius is, from a tip at the least radius.
fn up_face(radius: f64, least: f64, rake: f64) -> f64 {
    (radius.powi(2) - (least * rake.sin()).powi(2)).sqrt() - least * rake.cos()
}

/// The corners, and points of the long taper.
fn turned_points() -> impl Iterator<Item = (f64, f64)> {
    let taper = steps(0.0, 1.0, 8).map(|share| (7.0 + 10.0 * share, 8.0 + 5.0 * share));
    CORNERS.into_iter().chain(taper)
}

#[test]
fn a_circular_form_tool_has_the_handbook_radii_and_centre_height() {
    for (diameter, rake, clearance) in [(50.0, 15.0, 10.0), (72.0, 25.0, 12.0), (40.0, -5.0, 8.0)] {
        let setting = [
            ("tool_diameter", diameter),
            ("tool_rake", rake),
            ("tool_clearance", clearance),
        ];
        let solution = example("circular-form-tool", &setting);
        let (outer, rake, clearance) = (
            diameter / 2.0,
            f64::to_radians(rake),
            f64::to_radians(clearance),
        );
        let radii = turned_points().map(|(z, radius)| {
            let c = up_face(radius, 8.0, rake);
            [
                z,
                (outer * outer + c * c - 2.0 * outer * c * (rake + clearance).cos()).sqrt(),
            ]
        });
        assert!(miss(radii, &solution, "tool_profile") < EXACT);
        assert_value(&solution, "centre_height", outer * clearance.sin(), 1e-9);
        assert_value(
            &solution,
            "rake_face_offset",
            outer * (rake + clearance).sin(),
            1e-9,
        );
        assert!(value(&solution, "max_uncut") + value(&solution, "max_gouge") < EXACT);
    }
}

#[test]
fn a_flat_form_tool_has_the_handbook_depths() {
    let solution = example(
        "flat-form-tool",
        &[("tool_rake", 22.0), ("tool_clearance", 9.0)],
    );
    let on_face =
        || turned_points().map(|(z, radius)| [z, up_face(radius, 8.0, 22f64.to_radians())]);
    assert!(miss(on_face(), &solution, "cutting_edge") < EXACT);
    let depths = on_face().map(|[z, c]| [z, c * 31f64.to_radians().cos()]);
    assert!(miss(depths, &solution, "tool_profile") < EXACT);
    assert!(value(&solution, "max_uncut") + value(&solution, "max_gouge") < EXACT);
}

#[test]
fn a_straight_edge_off_the_axial_plane_turns_a_hyperboloid() {
    let cone = polyline(&[[0.0, 8.0], [10.0, 13.0]]);
    let mut project = project("flat-form-tool", "Part", &cone, &[("tool_rake", 20.0)]);
    project.set("tapers", "straight").unwrap();
    let solution = project.solve().unwrap();
    let rake = 20f64.to_radians();
    let hollow = steps(0.0, 1.0, 1000).map(|share| {
        let c = share * up_face(13.0, 8.0, rake);
        let radius = (8.0 + c * rake.cos()).hypot(c * rake.sin());
        (8.0 + 5.0 * share - radius) * 0.5f64.atan().cos()
    });
    let hollow = hollow.fold(0.0, f64::max);
    assert!(hollow > 0.01);
    assert_value(&solution, "taper_error", hollow, 1e-6);
    assert_value(&solution, "max_gouge", hollow, EXACT);
    assert_value(
        &example("flat-form-tool", &[("tool_rake", 0.0)]),
        "taper_error",
        0.0,
        1e-9,
    );
}

#[test]
fn a_given_form_tool_turns_the_profile_that_it_was_made_for() {
    let (outer, rake, clearance) = (25.0, 15f64.to_radians(), 10f64.to_radians());
    let c = up_face(13.0, 8.0, rake);
    let inner = (outer * outer + c * c - 2.0 * outer * c * (rake + clearance).cos()).sqrt();
    let tool = polyline(&[[0.0, inner], [2.0, inner], [5.0, outer], [9.0, outer]]);
    let setting = [("least_diameter", 16.0), ("blank_radius", 14.0)];
    let solution = solve("circular-form-tool", "Tool", &tool, &setting);
    assert!(
        miss(
            [[1.0, 13.0], [2.0, 13.0], [7.0, 8.0]],
            &solution,
            "axial_section"
        ) < EXACT
    );
}

#[test]
fn a_raked_disc_cutter_has_the_handbook_corrections() {
    let setting = [
        ("tool_rake", 10.0),
        ("tool_clearance", 11.0),
        ("cutter_teeth", 12.0),
        ("regrinding_stock", 6.0),
    ];
    let solution = example("cutter-for-straight-groove", &setting);
    let (tip, rake) = (37.5, 10f64.to_radians());
    let drop = PI * 75.0 * 11f64.to_radians().tan() / 12.0;
    assert_value(&solution, "cam_drop", drop, 1e-4);

    let offset = tip * rake.sin();
    let generating = points(&solution, "tool_profile");
    let on_face = generating
        .iter()
        .map(|&[x, radius]| [x, (radius * radius - offset * offset).sqrt()]);
    assert!(miss(on_face, &solution, "cutting_edge") < EXACT);
    // The depth in the axial section is less by what the relief sinks between the tip and a point.
    let relieved = generating.iter().map(|&[x, radius]| {
        let behind = (offset / radius).asin() - rake;
        [x, radius - tip + drop * 12.0 * behind / (2.0 * PI)]
    });
    assert!(miss(relieved, &solution, "relieving_profile") < EXACT);
    assert!(value(&solution, "edge_error") < EXACT);
    assert!(value(&solution, "reground_error") > 10.0 * EXACT);
}

#[test]
fn without_rake_a_cutter_for_a_straight_groove_stays_exact() {
    let solution = example(
        "cutter-for-straight-groove",
        &[("tool_clearance", 10.0), ("regrinding_stock", 8.0)],
    );
    assert_value(
        &solution,
        "reground_infeed",
        8.0 * 10f64.to_radians().tan(),
        1e-5,
    );
    assert!(value(&solution, "reground_error") < EXACT);
}

#[test]
fn the_side_clearance_follows_the_slope_of_the_flank() {
    let vee = polyline(&[[-4.0, 30.0], [-1.0, 40.0], [1.0, 40.0], [4.0, 30.0]]);
    let setting = [
        ("lead", 0.0),
        ("axis_angle", 90.0),
        ("blank_radius", 30.0),
        ("centre_distance", 63.0),
    ];
    let solution = solve("disc-cutter-and-groove", "Tool", &vee, &setting);
    let expected = (12f64.to_radians().tan() * 0.3f64.atan().sin())
        .atan()
        .to_degrees();
    assert_value(&solution, "least_side_clearance", expected, 1e-6);
    assert!(!kinds(&solution).contains(&"clearance"));

    let rubbing = [&setting[..], &[("tool_clearance", 1.0)]].concat();
    assert!(kinds(&solve("disc-cutter-and-groove", "Tool", &vee, &rubbing)).contains(&"clearance"));
}

#[test]
fn the_life_ends_where_the_cut_leaves_the_allowed_deviation() {
    let tight = [("tool_rake", 10.0), ("allowed_deviation", 0.002)];
    let solution = example("cutter-for-helical-gear", &tight);
    assert!((0.0016..=0.002).contains(&value(&solution, "reground_error")));
    assert!(!kinds(&solution).contains(&"form_error"));

    let more = [
        &tight[..],
        &[(
            "regrinding_stock",
            1.5 * value(&solution, "regrinding_stock"),
        )],
    ]
    .concat();
    assert!(kinds(&example("cutter-for-helical-gear", &more)).contains(&"form_error"));
}

#[test]
fn a_tap_and_a_broach_lose_what_their_clearance_sinks() {
    let setting = [
        ("tool_rake", 0.0),
        ("tool_clearance", 1.0),
        ("regrinding_stock", 1.0),
    ];
    for name in ["tap-for-nut", "broach-for-spline-hub"] {
        let solution = example(name, &setting);
        assert!(value(&solution, "edge_error") < EXACT, "{name}");
        assert_value(&solution, "reground_error", 1f64.to_radians().tan(), EXACT);
    }
}

#[test]
fn a_whirling_insert_is_corrected_for_rake_and_clearance() {
    let solution = example(
        "whirling-inserts-for-worm",
        &[("tool_rake", 12.0), ("tool_clearance", 7.0)],
    );
    let generating = points(&solution, "tool_profile");
    let on_face = || {
        generating
            .iter()
            .map(|&[x, radius]| [x, up_face(radius, 30.0, 12f64.to_radians())])
    };
    assert!(miss(on_face(), &solution, "cutting_edge") < EXACT);
    let flank = on_face().map(|[x, c]| [x, c * 19f64.to_radians().cos()]);
    assert!(miss(flank, &solution, "insert_profile") < EXACT);
}

#[test]
fn the_real_edges_of_every_kind_cut_their_part() {
    for name in [
        "cutter-for-helical-gear",
        "thread-mill-for-bolt",
        "thread-mill-for-nut",
        "ring-for-lead-screw",
        "finger-for-groove",
        "plane-by-angle-cutter",
        "tangential-form-tool",
        "tap-for-nut",
        "broach-for-spline-hub",
    ] {
        let solution = changed(name, &[("tool_rake", 9.0)]).verify().unwrap();
        assert_eq!(kinds(&solution), [""; 0], "{name}");
        assert!(value(&solution, "edge_error") < EXACT, "{name}");
        assert!(
            solution
                .value("reground_error")
                .is_none_or(|error| error <= 0.005),
            "{name}"
        );
    }
}

#[test]
fn a_thread_mill_runs_on_the_helix_that_brings_its_tips_to_the_root() {
    for (name, side) in [("thread-mill-for-bolt", 1.0), ("thread-mill-for-nut", -1.0)] {
        let solution = example(name, &[("tool_diameter", 10.0)]);
        assert_value(
            &solution,
            "centre_distance",
            value(&solution, "root_radius") + side * 5.0,
            EXACT,
        );
    }
}

#[test]
fn a_wheel_that_does_not_suit_its_work_is_a_finding() {
    let worn = example("wheel-for-worm", &[("rim_depth", 12.0), ("wear", 10.0)]);
    assert!(kinds(&worn).contains(&"tool_body"));

    assert_eq!(kinds(&example("wheel-for-nut", &[])), [""; 0]);
    let thick = example("wheel-for-nut", &[("quill_diameter", 23.0)]);
    assert!(kinds(&thick).contains(&"collision"));

    let has_collision = |width: f64| {
        kinds(&example(
            "wheel-in-conical-bore",
            &[("overall_width", width)],
        ))
        .contains(&"collision")
    };
    assert!(!has_collision(20.7056) && has_collision(40.0));
}

#[test]
fn a_size_that_does_not_fit_is_refused_by_name() {
    for (name, parameter, number) in [
        ("wheel-for-worm", "overall_width", 1.0),
        ("wheel-for-worm", "rim_depth", 1.0),
        ("wheel-for-worm", "rim_depth", 5000.0),
        ("wheel-for-worm", "tool_bore", 5000.0),
        ("wheel-for-nut", "quill_diameter", 1.0),
        ("cutter-for-helical-gear", "tool_bore", 50.0),
        ("cutter-for-helical-gear", "cam_drop", 40.0),
        ("cutter-for-helical-gear", "regrinding_stock", 40.0),
        ("circular-form-tool", "tool_diameter", 9.0),
        ("circular-form-tool", "tool_bore", 45.0),
        ("flat-form-tool", "body_length", 1.0),
        ("tap-for-nut", "body_length", 5.0),
        ("tap-for-nut", "rise_per_tooth", 0.1),
        ("broach-for-spline-hub", "rise_per_tooth", 0.001),
        ("plane-by-face-mill", "rim_depth", 3.0),
    ] {
        let error = changed(name, &[(parameter, number)]).solve().unwrap_err();
        assert_eq!(error.field(), Some(parameter), "{name}: {error}");
    }
}

#[test]
fn inserts_may_not_overlap_even_at_their_tips_alone() {
    let crowded = |thickness: f64| {
        changed(
            "ring-for-lead-screw",
            &[("inserts", 30.0), ("insert_thickness", thickness)],
        )
        .solve()
    };
    assert!(crowded(4.5).is_ok());
    assert_eq!(crowded(5.8).unwrap_err().field(), Some("inserts"));
}

#[test]
fn a_turned_profile_may_neither_overhang_nor_reach_the_axis() {
    for corners in [
        [[0.0, 10.0], [-1.0, 6.0], [9.0, 6.0]],
        [[0.0, 0.0], [5.0, 6.0], [9.0, 6.0]],
    ] {
        let project: Project = project("flat-form-tool", "Part", &polyline(&corners), &[]);
        assert_eq!(project.solve().unwrap_err().field(), Some("profile"));
    }
}
