//! Set-ups in the shop's terms, and examples that follow their main size.

mod common;

use axode::{Project, Solution};
use common::*;
use std::f64::consts::PI;

fn with(name: &str, changes: &[(&str, &str)]) -> Solution {
    let mut project = Project::example(name).unwrap();
    changes
        .iter()
        .for_each(|(name, value)| project.set(name, value).unwrap());
    project
        .solve()
        .unwrap_or_else(|error| panic!("{name} {changes:?}: {error}"))
}

fn lead(diameter: f64, helix: f64) -> f64 {
    PI * diameter / helix.to_radians().tan()
}

#[test]
fn the_lead_and_the_helix_angle_follow_each_other() {
    assert_value(
        &with("wheel-for-flute", &[("helix_angle", "35")]),
        "lead",
        lead(20.0, 35.0),
        1e-6,
    );
    assert_value(
        &with("wheel-cuts-groove", &[("helix_angle", "50")]),
        "lead",
        lead(200.0, 50.0),
        1e-6,
    );
    assert_value(
        &with(
            "wheel-for-flute",
            &[("helix_angle", "35"), ("lead", "20*pi/tan(25°)")],
        ),
        "helix_angle",
        25.0,
        1e-6,
    );
    assert_value(
        &with("wheel-for-end-mill", &[("lead", "10*pi")]),
        "helix_angle",
        45.0,
        1e-6,
    );
    // The helix stays when the size changes.
    assert_value(
        &with("wheel-for-end-mill", &[("diameter", "16")]),
        "lead",
        lead(16.0, 30.0),
        1e-6,
    );
}

#[test]
fn a_left_hand_mirrors_the_setting() {
    let (right, left) = (
        with("wheel-for-flute", &[]),
        with("wheel-for-flute", &[("hand", "left")]),
    );
    assert_value(&left, "lead", -108.83, 1e-9);
    assert_value(&left, "axis_angle", -58.0, 1e-9);
    let mirrored = points(&right, "tool_profile")
        .into_iter()
        .map(|[x, radius]| [-x, radius]);
    let plain = points(&right, "tool_profile");
    assert!(miss(mirrored, &left, "tool_profile").min(miss(plain, &left, "tool_profile")) < 2e-4);
    assert_value(
        &with("wheel-for-flute", &[("hand", "left"), ("hand", "right")]),
        "axis_angle",
        58.0,
        1e-9,
    );
    assert!(
        with("hob-for-helical-gear", &[("hand", "left")])
            .value("lead")
            .unwrap()
            < 0.0
    );
}

#[test]
fn the_centre_distance_follows_the_tools_diameter() {
    let cases = [
        ("wheel-for-flute", 125.0),
        ("wheel-for-nut", 20.0),
        ("ring-for-lead-screw", 60.0),
        ("ribbed-wheel-for-thread", 150.0),
        ("wheel-for-shaft", 200.0),
        ("wheel-in-conical-bore", 22.0),
    ];
    for (name, diameter) in cases {
        let solution = with(name, &[("tool_diameter", &diameter.to_string())]);
        let radii = points(&solution, "tool_profile")
            .into_iter()
            .map(|point| point[1]);
        let tip = if name.starts_with("ring") {
            radii.fold(f64::MAX, f64::min)
        } else {
            radii.fold(0.0, f64::max)
        };
        assert_near(2.0 * tip, diameter, 3e-4);
        let distance = solution.value("centre_distance").unwrap().to_string();
        assert_value(
            &with(name, &[("centre_distance", &distance)]),
            "tool_diameter",
            diameter,
            3e-4,
        );
    }
}

#[test]
fn a_core_can_be_a_percentage_and_a_radius_a_diameter() {
    assert_value(
        &with(
            "wheel-for-end-mill",
            &[("diameter", "12"), ("core_diameter", "55%")],
        ),
        "core_diameter",
        6.6,
        1e-6,
    );
    assert_value(
        &with("wheel-for-end-mill", &[("core_diameter", "6.5")]),
        "core_percent",
        65.0,
        1e-6,
    );
    let cut = with(
        "plain-wheel-cuts-end-mill",
        &[
            ("blank_diameter", "16"),
            ("core_percent", "70"),
            ("axial_shift", "5"),
        ],
    );
    let core = points(&cut, "end_section")
        .iter()
        .map(|[x, y]| 2.0 * x.hypot(*y))
        .fold(f64::MAX, f64::min);
    assert_near(core, 11.2, 3e-4);
    assert_value(
        &with("rack-for-gear", &[("pitch_diameter", "740")]),
        "pitch_radius",
        370.0,
        1e-9,
    );
    let written = text(
        "wheel-and-groove",
        "Tool",
        &ready_made("wheel-1a1"),
        &[("blank_diameter", 300.0), ("helix_angle", 45.0)],
    );
    assert_value(
        &Project::from_text(&written).unwrap().solve().unwrap(),
        "lead",
        300.0 * PI,
        1e-6,
    );
}

#[test]
fn two_numbers_for_one_thing_must_agree() {
    let flute = polyline(&[[-6.0, 8.0], [0.0, 4.0], [6.0, 8.0]]);
    let field = |parameters: &[(&str, f64)]| {
        let solved = Project::from_text(&text("wheel-and-groove", "Part", &flute, parameters))
            .and_then(|project| project.solve());
        solved.err().map(|error| error.field().unwrap().to_string())
    };
    assert_eq!(
        field(&[("lead", 100.0), ("helix_angle", 30.0)]).as_deref(),
        Some("lead")
    );
    assert_eq!(
        field(&[("lead", lead(20.0, 30.0)), ("helix_angle", 30.0)]),
        None
    );
    assert_eq!(
        field(&[("centre_distance", 60.0), ("tool_diameter", 100.0)]).as_deref(),
        Some("tool_diameter")
    );
}

#[test]
fn an_axis_angle_of_auto_finds_a_setting_where_the_obvious_one_fails() {
    let hooked = [("radial_rake", "14"), ("flute_turn", "10")];
    assert!(
        !with(
            "wheel-for-end-mill",
            &[&hooked[..], &[("axis_angle", "60")]].concat()
        )
        .findings()
        .is_empty()
    );
    let mut project = Project::example("wheel-for-end-mill").unwrap();
    hooked
        .iter()
        .for_each(|(name, value)| project.set(name, value).unwrap());
    let found = project.verify().unwrap();
    assert_eq!(kinds(&found), Vec::<&str>::new());
    assert_value(&found, "tool_diameter", 80.0, 1e-4);
    assert_value(
        &with("cutter-for-straight-groove", &[("axis_angle", "auto")]),
        "axis_angle",
        90.0,
        0.0,
    );
}

#[test]
fn a_found_wheel_ends_in_straight_flanks_that_clear_the_part() {
    for name in [
        "wheel-for-flute",
        "wheel-for-end-mill",
        "wheel-for-ball-screw",
        "wheel-for-shaft",
        "cutter-for-straight-groove",
    ] {
        let solution = with(name, &[]);
        let wheel = points(&solution, "tool_profile");
        for end in [
            [wheel[0], wheel[1], wheel[2]],
            [0, 1, 2].map(|i| wheel[wheel.len() - 1 - i]),
        ] {
            let heading = |a: Point, b: Point| (b[1] - a[1]).atan2(b[0] - a[0]);
            assert!(
                distance(end[0], &[vec![end[1]; 2]]) > 0.3 && end[0][1] < end[1][1],
                "{name}: {end:?}"
            );
            assert!(
                (heading(end[0], end[1]) - heading(end[1], end[2])).abs() < 0.05,
                "{name}: {end:?}"
            );
        }
        assert!(solution.value("max_gouge").unwrap() < 1e-4, "{name}");
    }
}

/// The sizes of one gear, whether it is drawn as one space, as one tooth or whole, and with a root
/// of arcs or of chords.
#[test]
fn sizes_do_not_depend_on_how_the_part_is_drawn() {
    let at = |radius: f64, degrees: f64| {
        [
            -radius * degrees.to_radians().sin(),
            radius * degrees.to_radians().cos(),
        ]
    };
    let root = |middle: f64, chords: usize| {
        steps(middle - 8.0, middle + 8.0, chords).map(move |degrees| at(13.0, degrees))
    };
    let space = |middle: f64, chords: usize| {
        [at(16.0, middle - 18.0)]
            .into_iter()
            .chain(root(middle, chords))
            .chain([at(16.0, middle + 18.0)])
    };
    let solve = |points: Vec<Point>| {
        solve(
            "rack-and-part",
            "Part",
            &polyline(&points),
            &[("teeth", 6.0), ("pitch_radius", 15.8)],
        )
    };
    let plain = solve(space(0.0, 1).collect());
    let tooth = [
        at(13.0, 8.0),
        at(16.0, 18.0),
        at(16.0, 42.0),
        at(13.0, 52.0),
    ];
    let whole = (0..6)
        .flat_map(|k| space(60.0 * f64::from(k), 40))
        .chain([at(16.0, -18.0)]);
    for other in [
        solve(space(0.0, 40).collect()),
        solve(tooth.into()),
        solve(whole.collect()),
    ] {
        assert_value(
            &other,
            "groove_width",
            32.0 * 18f64.to_radians().sin(),
            1e-6,
        );
        assert_value(&other, "groove_depth", 3.0, 1e-4);
        // One chord for the root moves the corner's other side, and so the transition curve, by a
        // little.
        assert_value(
            &other,
            "root_form_diameter",
            plain.value("root_form_diameter").unwrap(),
            0.1,
        );
    }
}

#[test]
fn every_example_follows_its_main_size() {
    const SIZES: [&str; 11] = [
        "teeth",
        "module",
        "diameter",
        "outer_diameter",
        "pitch_diameter",
        "across_flats",
        "chain_pitch",
        "pin_circle_radius",
        "circle_radius",
        "wheel_diameter",
        "sphere_diameter",
    ];
    // So few teeth really are undercut, and a ring with so few more than its cutter really is
    // clipped. A deeper spline needs a larger radius in its root. Near 30 teeth, the flank at the
    // base circle stands almost square to a disc cutter's axis, where relief gives no clearance.
    // A stated path fixes the wheel's centre, so another wheel misses the blank or cuts through it.
    let expected = [
        ("step-drill-blank", "no_contact"),
        ("step-drill-blank", "cut_through"),
        ("wheel-along-path", "no_contact"),
        ("wheel-along-path", "cut_through"),
        ("cutter-for-straight-groove", "clearance"),
        ("hob-for-spline", "undercut"),
        ("rack-cuts-gear", "undercut"),
        ("shaper-for-ring-gear", "feed_interference"),
    ];
    let (mut faults, mut tried) = (Vec::new(), 0);
    for name in Project::examples() {
        let project = Project::example(name).unwrap();
        let (text, before) = (project.to_text(), project.solve_without_meshes().unwrap());
        // A drawn profile has its size in its points. Only a drawn hob suits any number of teeth.
        for size in SIZES
            .iter()
            .filter(|_| !text.contains("Drawn(") || name == "hob-cuts-gear")
        {
            let stated = text.lines().find_map(|line| {
                line.trim()
                    .strip_prefix(&format!("\"{size}\": "))?
                    .trim_end_matches(',')
                    .parse::<f64>()
                    .ok()
            });
            for value in stated
                .into_iter()
                .flat_map(|value| [0.8 * value, 1.25 * value])
            {
                tried += 1;
                match changed(
                    name,
                    &[(
                        size,
                        if *size == "teeth" {
                            value.round()
                        } else {
                            value
                        },
                    )],
                )
                .solve_without_meshes()
                {
                    Err(error) => faults.push(format!("{name}, {size} = {value}: {error}")),
                    Ok(after) => {
                        let new = kinds(&after).into_iter().filter(|kind| {
                            !kinds(&before).contains(kind) && !expected.contains(&(name, kind))
                        });
                        faults.extend(new.map(|kind| format!("{name}, {size} = {value}: {kind}")));
                    }
                }
            }
        }
    }
    assert!(
        faults.is_empty() && tried > 150,
        "{tried} tried:\n{}",
        faults.join("\n")
    );
}
