//! Class 2 against the sizes that gear engineers work out by hand.

mod common;

use common::*;
use std::f64::consts::{PI, TAU};

fn involute(angle: f64) -> f64 {
    angle.tan() - angle
}

fn gear(parameters: &[(&str, f64)]) -> axode::Solution {
    example("rack-cuts-gear", parameters)
}

/// The sharpest turn between neighbouring chords of a curve that must be in one piece.
fn sharpest_turn(solution: &axode::Solution) -> f64 {
    let [line] = &solution.curve("end_section").unwrap()[..] else {
        panic!("the curve has a gap")
    };
    let headings: Vec<f64> = line
        .windows(2)
        .map(|w| (w[1][1] - w[0][1]).atan2(w[1][0] - w[0][0]))
        .collect();
    headings
        .windows(2)
        .map(|w| (w[1] - w[0]).sin().atan2((w[1] - w[0]).cos()).abs())
        .fold(0.0, f64::max)
}

#[test]
fn a_large_gear_has_no_spikes_and_no_undercut() {
    let solution = gear(&[("module", 2.0), ("teeth", 150.0)]);
    assert!(kinds(&solution).is_empty());
    assert!(sharpest_turn(&solution) < 0.05);
    let base = 150.0 * 20f64.to_radians().cos();
    let flank = steps(148.2, 151.9, 30).map(|r| {
        let angle = PI / 300.0 - involute(20f64.to_radians()) + involute((base / r).acos());
        [r * angle.sin(), r * angle.cos()]
    });
    assert!(miss(flank, &solution, "end_section") < 1e-4);
}

#[test]
fn the_root_curve_of_fifteen_teeth_joins_the_flank() {
    let solution = gear(&[("module", 1.0), ("teeth", 15.0)]);
    assert!(sharpest_turn(&solution) < 0.1);
    assert_eq!(kinds(&solution), ["undercut"]);
    assert!(kinds(&gear(&[("module", 1.0), ("teeth", 18.0)])).is_empty());
}

#[test]
fn flanks_that_meet_are_reported_and_not_drawn_crossed() {
    let cut = gear(&[
        ("module", 1.0),
        ("teeth", 15.0),
        ("pressure_angle", 45.0),
        ("tool_addendum", 0.7),
        ("tool_tip_radius", 0.0),
    ]);
    assert_eq!(kinds(&cut), ["pointed"]);
    assert_value(&cut, "pointed_diameter", 16.5042, 1e-4);
    assert!(
        points(&cut, "end_section")
            .iter()
            .all(|p| p[0].atan2(p[1]).abs() <= PI / 15.0 + 1e-6)
    );
    let drawn = example(
        "rack-for-gear",
        &[
            ("module", 1.0),
            ("teeth", 15.0),
            ("pressure_angle", 45.0),
            ("pitch_radius", 7.5),
        ],
    );
    assert!(
        drawn
            .findings()
            .iter()
            .any(|finding| finding.kind() == "pointed" && finding.message().contains("16.5042"))
    );
}

#[test]
fn a_tip_radius_too_large_for_its_tooth_is_named() {
    let solution = gear(&[("tool_tip_radius", 0.6)]);
    assert_eq!(kinds(&solution), ["tool_tip_radius"]);
    assert!(kinds(&gear(&[("tool_tip_radius", 0.47)])).is_empty());
    assert!(
        kinds(&gear(&[
            ("module", 1.0),
            ("teeth", 15.0),
            ("pressure_angle", 45.0)
        ]))
        .contains(&"pointed_tool")
    );
}

#[test]
fn helical_sizes_are_transverse() {
    assert_value(
        &gear(&[("helix_angle", 30.0), ("profile_shift", 0.5)]),
        "tooth_thickness",
        6.70223,
        1e-5,
    );
    assert_value(
        &gear(&[("helix_angle", 10.0)]),
        "transverse_pitch",
        9.5701,
        1e-4,
    );
}

#[test]
fn the_tip_arc_of_a_helical_rack_cuts_as_an_ellipse() {
    let (helix, angle) = (30f64.to_radians(), 20f64.to_radians());
    let (radius, tip) = (30.0 / helix.cos(), 1.14);
    let centre = [
        3.0 * PI / 4.0 - 3.75 * angle.tan() - tip * (PI / 4.0 - angle / 2.0).tan(),
        -3.75 + tip,
    ];
    let fillet = steps(0.02, PI / 2.0 - angle, 20).map(|a| {
        let (x, y) = (
            (centre[0] + tip * a.sin()) / helix.cos(),
            centre[1] - tip * a.cos(),
        );
        // The ellipse's normal passes through the pole when the rack has moved this point to `at`.
        let at = -y * a.tan() * helix.cos();
        let (sin, cos) = ((at - x) / radius).sin_cos();
        [at * cos - (radius + y) * sin, at * sin + (radius + y) * cos]
    });
    assert!(miss(fillet, &gear(&[("helix_angle", 30.0)]), "end_section") < 1e-4);
}

#[test]
fn span_and_size_over_pins_match_the_handbook() {
    // The worked examples of KHK's gear reference.
    let span = gear(&[("module", 3.0), ("teeth", 24.0), ("profile_shift", 0.4)]);
    assert_value(&span, "span_teeth", 4.0, 0.0);
    assert_value(
        &span,
        "span",
        3.0 * 20f64.to_radians().cos() * (3.5 * PI + 24.0 * involute(20f64.to_radians()))
            + 2.4 * 20f64.to_radians().sin(),
        1e-6,
    );
    let pins = gear(&[("module", 1.0), ("teeth", 20.0), ("pin_diameter", 1.7)]);
    // The pin must touch the flank: its centre is one radius from the cut curve.
    let centre = (pins.value("size_over_pins").unwrap() - 1.7) / 2.0;
    assert_near(miss([[0.0, centre]], &pins, "end_section"), 0.85, 1e-4);
    let ring = example("shaper-for-ring-gear", &[("pin_diameter", 3.2)]);
    assert_near(
        miss(
            [[0.0, (ring.value("size_over_pins").unwrap() + 3.2) / 2.0]],
            &ring,
            "end_section",
        ),
        1.6,
        1e-4,
    );
}

#[test]
fn backlash_stock_and_diametral_pitch_change_the_thickness() {
    assert_value(
        &gear(&[("backlash", 0.1)]),
        "tooth_thickness",
        1.5 * PI - 0.1,
        1e-6,
    );
    assert_value(
        &gear(&[("finishing_stock", 0.1)]),
        "tooth_thickness",
        1.5 * PI + 0.2 / 20f64.to_radians().cos(),
        1e-6,
    );
    assert_value(
        &gear(&[("diametral_pitch", 8.0)]),
        "tooth_thickness",
        PI * 25.4 / 16.0,
        1e-6,
    );
}

#[test]
fn each_pitch_radius_of_the_textbook_gear_has_its_outcome() {
    let at = |radius: f64| example("rack-for-gear", &[("pitch_radius", radius)]);
    let base = 350.0 * 20f64.to_radians().cos();
    for radius in [335.0, 350.0, 370.0] {
        let solution = at(radius);
        assert_value(
            &solution,
            "rack_angle",
            (base / radius).acos().to_degrees(),
            1e-6,
        );
        assert_value(&solution, "tool_height", 45.0, 1e-3);
        assert!(!kinds(&solution).contains(&"no_contact"));
    }
    assert!(at(335.0).value("max_uncut") < at(350.0).value("max_uncut"));
    assert!(
        at(400.0).value("tool_height") < Some(44.0),
        "the rack's flanks cross before the root"
    );
    assert!(kinds(&at(300.0)).contains(&"no_contact"));
}

#[test]
fn a_spline_fails_each_condition_below_its_own_pitch_radius() {
    let best = example("rack-for-spline", &[]);
    assert_value(&best, "pitch_radius_contact", 247f64.sqrt(), 1e-9);
    assert_value(&best, "best_pitch_radius", 249.25f64.sqrt(), 1e-9);
    assert_eq!(kinds(&best), ["transition"]);
    assert_eq!(
        kinds(&example("rack-for-spline", &[("pitch_radius", 15.72)])),
        ["transition", "undercut"]
    );
    assert!(kinds(&example("rack-for-spline", &[("pitch_radius", 15.0)])).contains(&"no_contact"));
    // Where the root lies above the limit of undercut, rolling on it meets all three conditions.
    assert!(kinds(&example("rack-for-spline", &[("root_diameter", 31.7)])).is_empty());
}

#[test]
fn a_ring_of_sixty_teeth_has_the_catalogue_limits() {
    let has = |tool_teeth: f64, kind: &str| {
        kinds(&example(
            "shaper-for-ring-gear",
            &[("tool_teeth", tool_teeth)],
        ))
        .contains(&kind)
    };
    assert!(has(20.0, "undercut") && !has(21.0, "undercut"));
    assert!(
        has(52.0, "tip_interference") && !has(51.0, "tip_interference") && !has(51.0, "undercut")
    );
    assert!(has(44.0, "feed_interference") && !has(43.0, "feed_interference"));
}

#[test]
fn the_shaper_for_an_involute_gear_is_involute() {
    let solution = solve(
        "shaper-and-part",
        "Part",
        &ready_made("involute-gear"),
        &[("teeth", 40.0), ("tool_teeth", 30.0)],
    );
    let base = 45.0 * 20f64.to_radians().cos();
    let flank = steps(43.5, 47.5, 20).map(|r| {
        let angle = PI / 60.0 + involute(20f64.to_radians()) - involute((base / r).acos());
        [r * angle.sin(), -r * angle.cos()]
    });
    assert!(miss(flank, &solution, "tool_profile") < 1e-4);
}

#[test]
fn an_involute_shaper_cuts_a_straight_sided_rack() {
    let flank = steps(-2.0, 2.0, 8).map(|y| [0.75 * PI + y * 20f64.to_radians().tan(), y]);
    assert!(miss(flank, &example("shaper-cuts-rack", &[]), "end_section") < 1e-4);
}

#[test]
fn a_cycloidal_disc_is_an_offset_epitrochoid_until_it_loops() {
    let solution = example("pins-form-cycloidal-disc", &[]);
    assert!(kinds(&solution).is_empty());
    let centre = |t: f64| {
        [
            40.0 * (t / 12.0).sin() - 2.0 * t.sin(),
            40.0 * (t / 12.0).cos() - 2.0 * t.cos(),
        ]
    };
    assert!(
        steps(-3.0, 3.0, 24)
            .all(|t| (miss([centre(t)], &solution, "end_section") - 4.0).abs() < 1e-4)
    );
    let looped = changed("pins-form-cycloidal-disc", &[("centre_distance", 3.2)])
        .verify()
        .unwrap();
    assert!(kinds(&looped).contains(&"undercut") && !kinds(&looped).contains(&"disagreement"));
    assert!(
        kinds(&example(
            "rack-for-cycloidal-disc",
            &[("eccentricity", 3.2)]
        ))
        .contains(&"undercut")
    );
}

#[test]
fn a_crank_pin_needs_a_circle_with_the_same_throw() {
    for (name, distance, radius) in [
        ("disc-for-crank-pin", 120.0, 95.0),
        ("ring-for-crank-pin", 30.0, 55.0),
    ] {
        let solution = example(name, &[]);
        assert!(
            miss(
                steps(0.0, TAU, 50).map(|a| [radius * a.cos(), 40.0 + radius * a.sin()]),
                &solution,
                "tool_profile"
            ) < 1e-4
        );
        assert_value(&solution, "sliding_per_turn", TAU * distance, 1e-6);
    }
}

#[test]
fn a_tooth_a_space_and_a_whole_outline_give_one_tool() {
    let at = |radius: f64, steps: f64| {
        [
            radius * (steps * PI / 16.0).sin(),
            radius * (steps * PI / 16.0).cos(),
        ]
    };
    let space = |k: f64| {
        [
            at(21.0, 4.0 * k - 1.6),
            at(18.0, 4.0 * k - 0.5),
            at(18.0, 4.0 * k + 0.5),
            at(21.0, 4.0 * k + 1.6),
        ]
    };
    let rack = |profile: &[Point]| {
        solve(
            "rack-and-part",
            "Part",
            &polyline(profile),
            &[("teeth", 8.0), ("pitch_radius", 21.0)],
        )
    };
    let flank = |solution: &axode::Solution| {
        points(solution, "tool_profile")
            .into_iter()
            .filter(|p| p[0] > 0.0 && (-2.0..-0.5).contains(&p[1]))
            .collect::<Vec<_>>()
    };
    let expected = flank(&rack(&space(0.0)));
    let whole: Vec<Point> = (0..8)
        .flat_map(|k| space(f64::from(k)))
        .chain([space(0.0)[0]])
        .collect();
    assert!(miss(expected.iter().copied(), &rack(&whole), "tool_profile") < 1e-4);
    assert!(
        miss(
            expected,
            &rack(&[&space(0.0)[2..], &space(1.0)[..2]].concat()),
            "tool_profile"
        ) < 1e-4
    );
}

#[test]
fn an_inclined_shaper_cuts_the_gear_and_becomes_the_plain_one_without_tilt() {
    let plain = solve(
        "shaper-and-part",
        "Part",
        &ready_made("involute-gear"),
        &[("teeth", 40.0), ("tool_teeth", 25.0)],
    );
    assert!(
        miss(
            points(
                &example("inclined-shaper", &[("tilt", 0.0)]),
                "cutting_edge"
            ),
            &plain,
            "tool_profile"
        ) < 1e-4
    );
    let inclined = example("inclined-shaper", &[]);
    assert_value(&inclined, "class", 2.0, 0.0);
    assert_value(&inclined, "max_gouge", 0.0, 1e-4);
    assert!(miss(points(&inclined, "cutting_edge"), &plain, "tool_profile") > 1e-2);
}

#[test]
fn a_circular_broach_grows_along_the_space() {
    let solution = example("circular-broach", &[]);
    let width = |name: &str| {
        let line = points(&solution, name);
        line.windows(2)
            .filter(|w| (w[0][1] > 150.0) != (w[1][1] > 150.0))
            .map(|w| {
                (w[0][0] + (150.0 - w[0][1]) * (w[1][0] - w[0][0]) / (w[1][1] - w[0][1])).abs()
            })
            .sum::<f64>()
    };
    for (name, scale) in [
        ("small_end", 0.9),
        ("tool_profile", 1.0),
        ("large_end", 1.1),
    ] {
        assert_near(width(name), TAU * scale, 1e-3);
    }
    let cut = solve(
        "circular-broach",
        "Tool",
        &polyline(&[[-5.0, 145.0], [-1.5, 155.0], [1.5, 155.0], [5.0, 145.0]]),
        &[("blank_height", 4.0)],
    );
    assert_near(
        points(&cut, "large_end")
            .iter()
            .map(|p| p[1])
            .fold(0.0, f64::min),
        -5.0 * 0.1f64.exp(),
        0.01,
    );
}

#[test]
fn a_circle_that_is_larger_than_its_cam_has_one_path() {
    assert!(
        example("cam-milling", &[("tool_radius", 47.0)])
            .findings()
            .is_empty()
    );
}
