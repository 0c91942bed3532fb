//! The search for a setting, wear, and errors of the setting.

mod common;

use axode::Project;
use common::*;
use fastrand::Rng;

#[test]
fn from_an_undercutting_angle_a_sound_setting_is_found() {
    let bad = changed("wheel-for-flute", &[("axis_angle", 50.0)]);
    assert_eq!(kinds(&bad.solve().unwrap()), ["undercut"]);
    let checked = bad.optimised().unwrap().verify().unwrap();
    assert!(checked.findings().is_empty());
    assert_value(&checked, "max_disagreement", 0.0, 1e-4);
    assert_value(&checked, "max_uncut", 0.0, 1e-4);
}

#[test]
fn a_spline_rolls_on_the_least_radius_that_spares_its_flanks() {
    let solution = changed("rack-for-spline", &[("pitch_radius", 14.0)])
        .optimised()
        .unwrap()
        .solve()
        .unwrap();
    assert_eq!(kinds(&solution), ["transition"]);
    assert_value(&solution, "pitch_radius", 15.7877, 0.03);
}

#[test]
fn the_stock_wheel_reaches_the_end_mills_targets() {
    let solution = Project::example("end-mill-from-stock-wheel")
        .unwrap()
        .optimised()
        .unwrap()
        .verify()
        .unwrap();
    assert!(solution.findings().is_empty());
    assert_value(&solution, "core_diameter", 6.0, 1e-3);
    assert_value(&solution, "rake_angle", 8.0, 0.01);
    assert_value(&solution, "groove_width", 5.8, 1e-3);
}

#[test]
fn targets_made_from_random_settings_are_recovered() {
    let (mut dice, mut tried) = (Rng::with_seed(9), 0);
    let mut between = |from: f64, to: f64| from + (to - from) * dice.f64();
    while tried < 50 {
        let wheel = [
            ("bevel_angle", between(0.0, 50.0)),
            ("wheel_width", between(3.0, 7.0)),
            ("grooves", 2.0),
        ];
        let setting = [
            ("centre_distance", between(51.5, 53.5)),
            ("axis_angle", between(48.0, 64.0)),
            ("axial_shift", between(-4.0, 4.0)),
        ];
        let made = example("end-mill-from-stock-wheel", &[wheel, setting].concat());
        let (Some(rake), true) = (
            made.value("rake_angle").filter(|rake| rake.abs() < 80.0),
            made.findings().is_empty(),
        ) else {
            continue;
        };
        let (core, width) = (
            made.value("core_diameter").unwrap(),
            made.value("groove_width").unwrap(),
        );
        let targets = [
            ("target_core_diameter", core),
            ("target_rake_angle", rake),
            ("target_groove_width", width),
        ];
        let found = changed("end-mill-from-stock-wheel", &[wheel, targets].concat())
            .optimised()
            .unwrap()
            .solve()
            .unwrap();
        println!("{wheel:?} {setting:?} {targets:?}");
        assert_value(&found, "core_diameter", core, 1e-3);
        assert_value(&found, "rake_angle", rake, 0.01);
        assert_value(&found, "groove_width", width, 1e-3);
        tried += 1;
    }
}

#[test]
fn turning_the_groove_is_drawing_it_turned() {
    let corners = [[-6.0, 8.0], [-1.0, 4.0], [2.0, 4.5], [6.0, 8.0]];
    let setting = [
        ("lead", 100.0),
        ("centre_distance", 60.0),
        ("axis_angle", 58.0),
        ("grooves", 2.0),
    ];
    let (sin, cos) = 12.0_f64.to_radians().sin_cos();
    let turned = corners.map(|[x, y]| [x * cos - y * sin, x * sin + y * cos]);
    let by_hand = solve("wheel-and-groove", "Part", &polyline(&turned), &setting);
    let by_number = solve(
        "wheel-and-groove",
        "Part",
        &polyline(&corners),
        &[&setting[..], &[("groove_turn", 12.0)]].concat(),
    );
    assert!(miss(points(&by_hand, "tool_profile"), &by_number, "tool_profile") < 1e-4);
    assert_value(
        &by_number,
        "max_uncut",
        by_hand.value("max_uncut").unwrap(),
        1e-4,
    );
}

#[test]
fn a_worn_wheel_is_the_wheel_for_the_shorter_distance() {
    let worn = example("worn-wheel-for-flute", &[]);
    assert_eq!(worn.curve("worn_profiles").unwrap().len(), 5);
    let last = example(
        "worn-wheel-for-flute",
        &[("wear", 0.0), ("centre_distance", 52.0)],
    );
    assert!(miss(points(&last, "tool_profile"), &worn, "worn_profiles") < 1e-4);
    assert!(worn.value("wear_error").unwrap() > 0.01);
    // In a straight groove the wheel is the groove's own section at any size.
    let straight = example(
        "worn-wheel-for-flute",
        &[("lead", 0.0), ("axis_angle", 90.0)],
    );
    assert_value(&straight, "wear_error", 0.0, 1e-4);
}

#[test]
fn errors_of_the_setting_agree_with_cutting_again() {
    // In a straight groove the end section is square to the surface, so the two can be compared
    // directly.
    let wheel = ready_made("wheel-1f1");
    let base = [
        ("lead", 0.0),
        ("centre_distance", 57.0),
        ("axis_angle", 75.0),
        ("axial_shift", 1.0),
        ("blank_radius", 10.0),
        ("tolerance", 1e-6),
    ];
    let solution = solve("wheel-and-groove", "Tool", &wheel, &base);
    for (index, step, name, units) in [
        (1, 0.002, "error_by_distance", 2.0),
        (3, 0.002, "error_by_shift", 2.0),
        (2, 1.0 / 60.0, "error_by_angle", 1.0),
    ] {
        let [first, second] = [step, -step].map(|step| {
            let mut moved = base;
            moved[index].1 += step;
            let inside = |p: &Point| p[0].hypot(p[1]) < 9.98;
            miss(
                points(
                    &solve("wheel-and-groove", "Tool", &wheel, &moved),
                    "end_section",
                )
                .into_iter()
                .filter(inside),
                &solution,
                "end_section",
            )
        });
        assert_value(
            &solution,
            name,
            first.max(second) / units,
            0.03 * first / units,
        );
    }
}
