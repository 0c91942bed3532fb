//! Ground cutters against their drawings' closed forms, measured here from the delivered curves.

use crate::envelope::Cancel;
use crate::geometry::*;
use crate::model::{Role, Solution};
use crate::project::Project;
use rayon::prelude::*;

fn project(name: &str, changes: &str) -> Project {
    let mut project = Project::example(name).unwrap();
    let changes: Vec<(&str, &str)> = changes
        .split_whitespace()
        .filter_map(|change| change.split_once('='))
        .collect();
    project.0.change(&changes).unwrap();
    project
}

fn solved(name: &str, changes: &str) -> Solution {
    project(name, changes)
        .0
        .solve(false, Cancel::default())
        .unwrap_or_else(|error| panic!("{changes}: {error}"))
}

fn kinds(solution: &Solution) -> Vec<&str> {
    solution.faults().map(|finding| finding.kind()).collect()
}

fn points(solution: &Solution, curve: &str) -> Vec<V2> {
    solution
        .curve(curve)
        .unwrap()
        .concat()
        .into_iter()
        .map(V2::from)
        .collect()
}

fn distance(point: V2, line: &[V2]) -> f64 {
    line.windows(2)
        .map(|chord| foot_on_chord(point, chord[0], chord[1]).1)
        .fold(f64::MAX, f64::min)
}

fn assert_value(solution: &Solution, name: &str, expected: f64, within: f64) {
    let value = solution.value(name).unwrap_or_else(|| panic!("no {name}"));
    assert!(
        (value - expected).abs() <= within,
        "{name} is {value}, not {expected}"
    );
}

const PLAIN: &str = "back_diameter=auto core_diameter=auto back_core_diameter=auto back_helix_angle=auto flute_length=auto";

#[test]
fn a_uniform_path_equals_the_uniform_scheme() {
    let uniform = solved("wheel-cuts-groove", "axial_shift=3");
    let mut along = project(
        "wheel-along-path",
        "travel_law=200-400*t turn_law=200-400*t centre_distance_law=180 axis_angle_law=38 axial_shift_law=3 \
         blank_radius=100 grooves=1 section_z=0",
    );
    along.0.profile = Project::example("wheel-cuts-groove").unwrap().0.profile;
    along.0.tidy().unwrap();
    let along = along.0.solve(false, Cancel::default()).unwrap();
    let curves = [&uniform, &along].map(|solution| points(solution, "end_section"));
    for (one, other) in [(&curves[0], &curves[1]), (&curves[1], &curves[0])] {
        assert!(one.iter().all(|&point| distance(point, other) < 1e-4));
    }
    assert_value(
        &along,
        "rake_angle",
        uniform.value("rake_angle").unwrap(),
        0.01,
    );
    assert_value(
        &along,
        "helix_angle",
        (std::f64::consts::TAU * 100.0 / 360.0).atan().to_degrees(),
        0.01,
    );
}

#[test]
fn a_tapered_edge_is_the_loxodrome_of_its_helix_angle() {
    let (z, helix, rake) = (17.0, 32_f64.to_radians(), 11_f64.to_radians());
    for (hand, sense) in [("right", 1.0), ("left", -1.0)] {
        let changes = format!(
            "helix_angle=32 back_helix_angle=32 rake_angle=11 section_z={z} hand={hand} hand_of_cut={hand}"
        );
        let solution = solved("tapered-end-mill", &changes);
        let (taper, section) = (1.0_f64 / 30.0, points(&solution, "end_section"));
        let radius = 5.0 + taper * z;
        let edge = polar(
            radius,
            sense * helix.tan() / taper.atan().sin() * (radius / 5.0).ln(),
        );
        assert!(distance(edge, &section) < 5e-4, "{hand}");
        let core = section.iter().map(V2::norm).fold(f64::MAX, f64::min);
        assert!((core - 3.0 - 0.7 * z / 30.0).abs() < 5e-4, "{core}");
        // The face curves, so it keeps to its tangent only near the edge.
        let down_face = |angle: f64| edge + rotated(-unit(edge), -sense * angle) * 0.03;
        assert!(distance(down_face(rake), &section) < 3e-4);
        assert!(distance(down_face(rake + 0.05), &section) > 1e-3);
    }
}

#[test]
fn end_mills_away_from_the_example_hold_their_limits() {
    let cases = [
        "diameter=1 flutes=2 helix_angle=30",
        "diameter=25 flutes=6 helix_angle=45 rake_angle=5 relief_wheel=12v9",
        "diameter=8 helix_angle=0 rake_angle=-3 corner=radius corner_size=1",
        "diameter=6 back_diameter=8 flutes=3 helix_kind=constant-lead land_width=1.9 relief_kind=eccentric",
        "diameter=10 hand=left helix_angle=25",
        "diameter=10 corner=radius corner_size=1.9",
    ];
    cases.par_iter().for_each(|case| {
        let solution = solved("tapered-end-mill", &format!("{PLAIN} {case}"));
        assert_eq!(
            kinds(&solution),
            [""; 0],
            "{case}: {:?}",
            solution.findings()
        );
        assert_value(&solution, "edge_error", 0.0, 2e-3);
        assert_value(&solution, "core_error", 0.0, 2e-3);
        assert_value(&solution, "rake_error", 0.0, 0.05);
        assert_value(&solution, "primary_relief_angle", 9.0, 0.1);
        assert_value(&solution, "end_relief_angle", 7.0, 0.1);
        if case.contains("land_width") {
            assert_value(&solution, "land_width", 1.9, 0.02);
            assert_value(
                &solution,
                "back_helix_angle",
                (35_f64.to_radians().tan() * 8.0 / 6.0).atan().to_degrees(),
                0.05,
            );
        }
    });
}

#[test]
fn a_wheel_that_clips_a_tooth_or_the_shank_is_found_with_its_place() {
    let next_tooth = solved(
        "tapered-end-mill",
        &format!("{PLAIN} flutes=6 secondary_relief_angle=42"),
    );
    let shank = solved("tapered-end-mill", &format!("{PLAIN} shank_start=27"));
    for (solution, words, heights) in [
        (next_tooth, "Secondary relief", 0.0..26.0),
        (shank, "shank", 27.0..40.0),
    ] {
        let finding = solution
            .faults()
            .find(|finding| finding.kind() == "collision")
            .unwrap();
        assert!(finding.message().contains(words), "{}", finding.message());
        assert!(heights.contains(&finding.on_part[0].z) && finding.size().unwrap() > 0.01);
    }
    let unrelieved = solved(
        "tapered-end-mill",
        &format!("{PLAIN} operations=flutes,primary-relief,-gash,end-relief"),
    );
    assert_eq!(kinds(&unrelieved), ["clearance"]);
}

#[test]
fn a_wheel_that_cannot_give_the_land_names_one_that_can() {
    let asked = format!("{PLAIN} flutes=6 land_width=1.6");
    let solution = solved(
        "tapered-end-mill",
        &format!("{asked} bevel_angle=0 wheel_width=8"),
    );
    assert!(
        kinds(&solution).contains(&"form_error"),
        "{:?}",
        solution.findings()
    );
    let offered = solution
        .offers
        .iter()
        .map(|offer| format!(" {}={}", offer.parameter, offer.value));
    let adopted = solved(
        "tapered-end-mill",
        &format!("{asked} wheel_width=8{}", String::from_iter(offered)),
    );
    assert_eq!(kinds(&adopted), [""; 0]);
    assert_value(&adopted, "land_width", 1.6, 0.02);
}

#[test]
fn a_drill_point_has_the_angles_of_its_drawing() {
    let conical = solved(
        "twist-drill",
        "diameter=6 flute_length=20 point_angle=130 lip_relief_angle=10 chisel_angle=122",
    );
    let facets = solved(
        "twist-drill",
        "diameter=16 flute_length=40 point=four-facet point_angle=140 lip_relief_angle=9 hand_of_cut=left",
    );
    for (solution, diameter, angle, relief) in
        [(&conical, 6.0, 130.0, 10.0), (&facets, 16.0, 140.0, 9.0)]
    {
        assert_eq!(kinds(solution), [""; 0], "{:?}", solution.findings());
        assert_value(solution, "point_angle", angle, 0.1);
        assert_value(solution, "lip_relief_angle", relief, 0.3);
        assert_value(solution, "margin_width", 0.07 * diameter, 1e-3);
        assert_value(solution, "cleared_diameter", 0.95 * diameter, 1e-3);
        let tip = points(solution, "axial_section")
            .into_iter()
            .min_by(|a, b| a.x.total_cmp(&b.x))
            .unwrap();
        assert!(tip.x.abs() < 5e-3, "{tip}");
    }
    assert_value(&conical, "chisel_angle", 122.0, 1.0);
}

#[test]
fn a_groove_that_does_not_vary_is_left_whole_and_one_that_does_is_never_gouged() {
    let uniform = solved(
        "wheel-for-varying-flute",
        "back_lead=auto depth_loss=0 groove_length=20",
    );
    assert_value(&uniform, "max_uncut", 0.0, 2e-3);
    let varying = solved(
        "wheel-for-varying-flute",
        "back_lead=102 depth_loss=0 groove_length=60 section_z=60",
    );
    assert_value(&varying, "max_gouge", 0.0, 1e-4);
    // The groove's bottom at the back, turned by the integral of a lead that falls evenly.
    let turn = std::f64::consts::TAU * 60.0 / (102.0 - 108.83) * (102.0_f64 / 108.83).ln();
    let drawn = project("wheel-for-varying-flute", "")
        .0
        .job(false, Cancel::default())
        .unwrap()
        .given_profile
        .profile;
    let section = points(&varying, "end_section");
    let furthest = drawn
        .sketch()
        .into_iter()
        .map(|point| distance(rotated(point, turn), &section))
        .fold(0.0, f64::max);
    let reported = varying.value("max_uncut").unwrap();
    assert!(
        reported > 0.005 && furthest < 1.5 * reported,
        "{furthest} against {reported}"
    );
}

#[test]
fn playback_starts_from_the_blank_and_ends_at_the_finished_part() {
    let scene = project("step-drill-blank", "").solve().unwrap().scene;
    let stock = scene.stock.as_ref().unwrap();
    let volumes = Vec::from_iter(spaced(0.0, scene.span.1, 6).map(|time| stock.at(time).volume()));
    let blank = std::f64::consts::PI * (16.0 * 14.0 + 36.0 * 61.0);
    let finished = scene.solids_of(Role::Part).next().unwrap().mesh.volume();
    assert!((volumes[0] / blank - 1.0).abs() < 0.01 && (volumes[6] / finished - 1.0).abs() < 0.01);
    assert!(
        finished < 0.97 * blank && volumes.windows(2).all(|pair| pair[1] < pair[0] + 1.0),
        "{volumes:?}"
    );
}
