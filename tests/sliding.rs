//! Classes 0 and 1 against closed forms, round trips and symmetries.

mod common;

use common::*;
use std::f64::consts::{PI, TAU};

const EXACT: f64 = 1e-4;

fn tan(degrees: f64) -> f64 {
    degrees.to_radians().tan()
}

fn arc(from: Point, to: Point, radius: f64) -> String {
    format!(
        "Drawn(start: ({:?}, {:?}), pieces: [Arc(to: ({:?}, {:?}), radius: {radius:?})])",
        from[0], from[1], to[0], to[1]
    )
}

#[test]
fn the_textbook_groove_has_its_root_at_65() {
    let solution = example("wheel-cuts-groove", &[]);
    assert_value(&solution, "root_radius", 65.0, 1e-9);
    assert!(kinds(&solution).is_empty());
}

#[test]
fn the_three_sections_lie_on_one_helical_surface() {
    let (solution, p) = (example("wheel-cuts-groove", &[]), 360.0 / TAU);
    let screwed_back = |x: f64, y: f64, z: f64| {
        [
            x * (z / p).cos() + y * (z / p).sin(),
            y * (z / p).cos() - x * (z / p).sin(),
        ]
    };
    let helix = (100.0 / p).atan();
    let axial = points(&solution, "axial_section")
        .into_iter()
        .step_by(17)
        .map(|[z, y]| screwed_back(0.0, y, z));
    let normal = points(&solution, "normal_section")
        .into_iter()
        .step_by(17)
        .map(|[s, y]| screwed_back(s * helix.cos(), y, s * helix.sin()));
    assert!(miss(axial.chain(normal), &solution, "end_section") < EXACT);
}

#[test]
fn the_curve_keeps_to_each_tolerance_and_uses_fewer_points_for_a_looser_one() {
    let exact = points(
        &example("wheel-cuts-groove", &[("tolerance", 1e-6)]),
        "end_section",
    );
    let mut count = exact.len();
    for tolerance in [1e-5, 1e-4, 1e-3, 1e-2] {
        let solution = example("wheel-cuts-groove", &[("tolerance", tolerance)]);
        assert!(miss(exact.iter().copied().step_by(7), &solution, "end_section") <= tolerance);
        assert!(std::mem::replace(&mut count, points(&solution, "end_section").len()) > count);
    }
}

#[test]
fn a_groove_made_by_a_wheel_gives_that_wheel_back_from_any_section() {
    let wheel = [
        ([-20.0, 70.0], 0.0),
        ([-8.0, 115.0], 7.0),
        ([18.0, 115.0], 12.0),
        ([40.0, 70.0], 0.0),
    ];
    let setting = [
        ("lead", 360.0),
        ("centre_distance", 180.0),
        ("axis_angle", 38.0),
        ("tolerance", 2e-5),
    ];
    let cut = solve(
        "wheel-and-groove",
        "Tool",
        &drawn(&wheel),
        &[&setting[..], &[("blank_radius", 100.0)]].concat(),
    );
    let straight_parts =
        |[x, y]: Point| y < 108.0 && (x < 0.0 || y < 105.0) || (0.0..9.0).contains(&x);
    for section in ["end", "axial", "normal"] {
        let groove = points(&cut, &format!("{section}_section"));
        let through: String = groove[1..]
            .iter()
            .map(|[x, y]| format!("({x:?}, {y:?}),"))
            .collect();
        let spline = format!(
            "Drawn(start: ({:?}, {:?}), pieces: [Spline(through: [{through}])])",
            groove[0][0], groove[0][1]
        );
        let mut project = project("wheel-and-groove", "Part", &spline, &setting);
        project.set("section", section).unwrap();
        let found = project.solve().unwrap();
        let corners = [wheel.map(|corner| corner.0).to_vec()];
        let flanks: Vec<Point> = points(&found, "tool_profile")
            .into_iter()
            .filter(|&p| p[1] > 90.0 && straight_parts(p))
            .collect();
        assert!(
            flanks.len() > 20 && flanks.iter().all(|&p| distance(p, &corners) < EXACT),
            "{section}"
        );
        let centre = [18.0 - 12.0 * ((45f64).atan2(22.0) / 2.0).tan(), 103.0];
        assert!(
            miss(
                steps(0.05, 1.05, 20)
                    .map(|a| [centre[0] + 12.0 * a.sin(), centre[1] + 12.0 * a.cos()]),
                &found,
                "tool_profile"
            ) < EXACT
        );
        assert!(
            kinds(&found).is_empty(),
            "{section}: {:?}",
            found.findings()
        );
    }
}

#[test]
fn mirroring_reversing_and_scaling_change_nothing_else() {
    let mut rng = fastrand::Rng::with_seed(7);
    for _ in 0..6 {
        let wheel = [
            ([-9.0, 38.0], 0.0),
            ([-4.0 * rng.f64(), 50.0], 1.0),
            ([2.0 + 3.0 * rng.f64(), 48.0], 0.0),
            ([10.0, 38.0], 0.0),
        ];
        let (lead, angle) = (80.0 + 200.0 * rng.f64(), 35.0 + 40.0 * rng.f64());
        let cut = |wheel: &[(Point, f64)], hand: f64, scale: f64| {
            let scaled: Vec<_> = wheel
                .iter()
                .map(|&([x, y], r)| ([x * scale, y * scale], r * scale))
                .collect();
            let sizes = [
                ("lead", lead * hand),
                ("centre_distance", 62.0),
                ("blank_radius", 20.0),
            ]
            .map(|(name, size)| (name, size * scale));
            solve(
                "wheel-and-groove",
                "Tool",
                &drawn(&scaled),
                &[&sizes[..], &[("axis_angle", angle * hand)]].concat(),
            )
        };
        let plain = points(&cut(&wheel, 1.0, 1.0), "end_section");
        let some = || plain.iter().copied().step_by(9);
        assert!(
            miss(
                some(),
                &cut(&wheel.into_iter().rev().collect::<Vec<_>>(), 1.0, 1.0),
                "end_section"
            ) < EXACT
        );
        assert!(
            miss(
                some().map(|[x, y]| [-x, y]),
                &cut(&wheel, -1.0, 1.0),
                "end_section"
            ) < EXACT
        );
        for scale in [0.005, 50.0] {
            assert!(
                miss(
                    some().map(|p| p.map(|c| c * scale)),
                    &cut(&wheel, 1.0, scale),
                    "end_section"
                ) < EXACT
            );
        }
    }
}

#[test]
fn square_axes_copy_a_straight_groove() {
    let solution = solve(
        "wheel-and-groove",
        "Tool",
        &polyline(&[[-1.0, 50.0], [3.0, 50.0]]),
        &[
            ("lead", 0.0),
            ("axis_angle", 90.0),
            ("centre_distance", 56.0),
            ("blank_radius", 10.0),
        ],
    );
    assert!(
        miss(
            [[-1.0, 9.9], [-1.0, 6.0], [1.0, 6.0], [3.0, 6.0], [3.0, 9.5]],
            &solution,
            "end_section"
        ) < EXACT
    );
    // A wall parallel to the middle plane, 3 mm off it, leans over the radius by asin(3/10).
    assert_value(&solution, "rake_angle", 0.3f64.asin().to_degrees(), EXACT);
    assert_value(
        &solution,
        "groove_width",
        4f64.hypot(99f64.sqrt() - 91f64.sqrt()),
        1e-6,
    );
}

#[test]
fn a_finger_cutter_copies_a_straight_slot_with_its_flat_bottom() {
    let slot = polyline(&[[-6.0, 8.0], [-3.0, 5.0], [3.0, 5.0], [6.0, 8.0]]);
    let solution = solve("finger-and-groove", "Part", &slot, &[("lead", 0.0)]);
    assert!(
        miss(
            [[5.0, 0.0], [5.0, 3.0], [6.5, 4.5], [8.0, 6.0]],
            &solution,
            "tool_profile"
        ) < EXACT
    );
    assert!(kinds(&solution).is_empty());
}

#[test]
fn translating_circles_envelop_two_lines() {
    // A round rim on an axis along the feed is a row of circles; the plane below them is at one
    // radius.
    let solution = solve(
        "cutter-and-prism",
        "Tool",
        &arc([-1.0, 0.0], [1.0, 0.0], -1.0),
        &[
            ("centre_distance", 0.0),
            ("axis_angle", 37.0),
            ("blank_height", 0.0),
        ],
    );
    assert!(
        miss(
            steps(-1.5, 1.5, 30).map(|a| [a.sin(), -a.cos()]),
            &solution,
            "end_section"
        ) < EXACT
    );
}

#[test]
fn a_turning_plane_envelops_a_cylinder_a_cone_or_itself() {
    let plane = polyline(&[[-10.0, 0.0], [10.0, 0.0]]);
    let tool = |distance: f64, tilt: f64| {
        solve(
            "cutter-and-prism",
            "Part",
            &plane,
            &[("centre_distance", distance), ("tilt", tilt)],
        )
    };
    assert!(
        miss(
            steps(-10.0, 10.0, 8).map(|x| [x, 30.0]),
            &tool(30.0, 0.0),
            "tool_profile"
        ) < EXACT
    );
    let (sin, cos) = 25f64.to_radians().sin_cos();
    assert!(
        miss(
            steps(-10.0, 10.0, 8).map(|x| [x * cos - 30.0 * sin, x * sin + 30.0 * cos]),
            &tool(30.0, 25.0),
            "tool_profile"
        ) < EXACT
    );
    let face = tool(30.0, 90.0);
    assert!(
        miss(
            steps(0.0, 10.0, 8).map(|radius| [-30.0, radius]),
            &face,
            "tool_profile"
        ) < EXACT
    );
    assert!(kinds(&face).is_empty());
    assert!(
        !kinds(&tool(0.0, 0.0)).is_empty(),
        "no tool can have its axis in the plane"
    );
}

#[test]
fn a_plane_in_screw_motion_envelops_an_involute_helicoid() {
    let solution = example("plane-in-screw-motion", &[]);
    let (normal, axis) = (
        [8.0 / 73f64.sqrt(), 3.0 / 73f64.sqrt()],
        111f64.to_radians(),
    );
    let to_axis = (normal[0] * axis.sin()).asin();
    assert_value(
        &solution,
        "tool_base_radius",
        60.0 / TAU * to_axis.tan(),
        1e-5,
    );
}

#[test]
fn a_translating_cone_envelops_planes_until_it_leans_too_far() {
    let half_angle = 35.0;
    let wheel = polyline(&[[-30.0, 1.0], [0.0, 1.0 + 30.0 * tan(half_angle)]]);
    let cut = |lean: f64| {
        solve(
            "cutter-and-prism",
            "Tool",
            &wheel,
            &[
                ("axis_angle", 90.0 - lean),
                ("centre_distance", 0.0),
                ("blank_height", 0.0),
            ],
        )
    };
    let has_plane = |lean: f64, slope: f64| {
        let section = points(&cut(lean), "end_section");
        let on_slope = |w: &&[Point]| {
            ((w[1][1] - w[0][1]).atan2(w[1][0] - w[0][0]).sin().abs() - slope.sin()).abs() < 1e-7
        };
        section
            .windows(2)
            .filter(on_slope)
            .map(|w| (w[1][0] - w[0][0]).hypot(w[1][1] - w[0][1]))
            .sum::<f64>()
            > 5.0
    };
    for lean in [0.0f64, 15.0, 40.0] {
        // The plane makes the angle β with the wheel's base plane's trace: cos β = sin ρ / cos τ.
        let beta = (half_angle.to_radians().sin() / lean.to_radians().cos()).acos();
        assert!(has_plane(lean, PI / 2.0 - beta), "{lean}");
    }
    let beyond = points(&cut(60.0), "end_section");
    let radius = 1.0 + 30.0 * tan(half_angle);
    assert!(
        beyond
            .iter()
            .all(|[x, y]| ((x / 60f64.to_radians().sin()).hypot(*y) - radius).abs() < EXACT),
        "only the rim's ellipse is left"
    );
}

#[test]
fn the_planes_of_two_cone_wheels_overlap_below_a_gap() {
    // Two cones that narrow towards each other, as for a drill's point, each with its small end of
    // radius r.
    let (r, half_angle, lean) = (20.0, 40.0, 25.0);
    let limit = 2.0 * r * tan(half_angle) * tan(lean).powi(2);
    let reach = |gap: f64| {
        let wheels = polyline(&[
            [-gap / 2.0 - 20.0, r + 20.0 * tan(half_angle)],
            [-gap / 2.0, r],
            [gap / 2.0, r],
            [gap / 2.0 + 20.0, r + 20.0 * tan(half_angle)],
        ]);
        let cut = solve(
            "cutter-and-prism",
            "Tool",
            &wheels,
            &[
                ("axis_angle", 90.0 - lean),
                ("centre_distance", 0.0),
                ("blank_height", 0.0),
            ],
        );
        points(&cut, "end_section")
            .iter()
            .filter(|p| p[0].abs() < 1e-3 + gap)
            .map(|p| p[1])
            .fold(f64::MIN, f64::max)
    };
    // Each plane ends on its small rim at this depth, and meets the other there when the gap is at
    // its limit.
    let depth = r * (1.0 - (tan(half_angle) * tan(lean)).powi(2)).sqrt();
    let planes_meet = |gap: f64| {
        let slope = (half_angle.to_radians().sin() / lean.to_radians().cos())
            .asin()
            .tan();
        depth + slope * (limit - gap) / 2.0 * lean.to_radians().cos()
    };
    assert_near(reach(0.05 * limit), -planes_meet(0.05 * limit), EXACT);
    assert!(
        -reach(1.2 * limit) > planes_meet(1.2 * limit),
        "with a wider gap the planes no longer meet"
    );
}

#[test]
fn the_largest_wheel_in_a_conical_bore() {
    let limit = 20.0 / 15f64.to_radians().cos();
    assert_value(
        &example("wheel-in-conical-bore", &[]),
        "largest_tool_diameter",
        2.0 * limit,
        1e-3,
    );
    // A plain wheel that lies along the cone, from its smallest radius on.
    let gouge = |radius: f64| {
        let (sin, cos) = 15f64.to_radians().sin_cos();
        let wheel = polyline(&[
            [radius * sin / cos, radius],
            [radius * sin / cos + 15.0, radius],
        ]);
        let setting = [
            ("centre_distance", 20.0 - radius / cos),
            ("tilt", 15.0),
            ("blank_radius", 19.0),
        ];
        let cut = points(
            &solve("wheel-in-bore", "Tool", &wheel, &setting),
            "axial_section",
        );
        cut.iter()
            .map(|[z, r]| (r - 20.0) * cos - z * sin)
            .fold(0.0, f64::max)
    };
    assert!(gouge(0.99 * limit) < EXACT && gouge(1.03 * limit) > 1e-3);
}

#[test]
fn the_largest_wheel_on_a_broachs_rake_face() {
    let limit = 20.0 * 30f64.to_radians().sin() / 15f64.to_radians().sin();
    assert_value(
        &example("wheel-on-broach-face", &[]),
        "largest_tool_diameter",
        2.0 * limit,
        1e-3,
    );
}

#[test]
fn a_skewed_tangential_tool_is_narrower_by_the_cosine() {
    let collar = polyline(&[[-8.0, 20.0], [-3.0, 15.0], [3.0, 15.0], [8.0, 20.0]]);
    let solution = solve("tangential-tool", "Part", &collar, &[("axis_angle", 0.0)]);
    assert!(
        miss(
            [[-8.0, 20.0], [-3.0, 15.0], [3.0, 15.0], [5.0, 17.0]],
            &solution,
            "tool_profile"
        ) < EXACT
    );
    let skewed = solve("tangential-tool", "Part", &collar, &[("axis_angle", 20.0)]);
    let slope = (45f64.to_radians().sin() / 20f64.to_radians().cos())
        .asin()
        .tan();
    let flank: Vec<Point> = points(&skewed, "tool_profile")
        .into_iter()
        .filter(|p| p[0] > 0.0 && (16.0..18.0).contains(&p[1]))
        .collect();
    assert_near(
        (flank[flank.len() - 1][1] - flank[0][1]) / (flank[flank.len() - 1][0] - flank[0][0]),
        slope,
        1e-6,
    );
    assert_eq!(kinds(&skewed), ["transition"]);
}

#[test]
fn broach_and_tap_are_copies_of_the_part() {
    let tap = example("tap-for-nut", &[]);
    assert_value(&tap, "class", 0.0, 0.0);
    assert!(
        miss(
            points(&tap, "tool_profile").into_iter().step_by(20),
            &tap,
            "axial_section"
        ) < EXACT
    );
    assert_value(
        &example("broach-for-spline-hub", &[]),
        "tool_radius",
        16.0,
        1e-6,
    );
}

#[test]
fn each_condition_is_named_and_sized() {
    let undercut = example("wheel-for-flute", &[("axis_angle", 50.0)]);
    assert!(kinds(&undercut).contains(&"undercut"));
    assert_near(
        undercut
            .findings()
            .iter()
            .filter_map(|f| f.size())
            .fold(0.0, f64::max),
        undercut.value("max_uncut").unwrap(),
        1e-9,
    );
    let vee = solve(
        "wheel-and-groove",
        "Part",
        &polyline(&[[-6.0, 8.0], [0.0, 4.0], [6.0, 8.0]]),
        &[
            ("lead", 100.0),
            ("centre_distance", 50.0),
            ("axis_angle", 62.0),
        ],
    );
    assert!(kinds(&vee).contains(&"transition"));
    // A bar that strokes askew to a straight groove never comes square to its walls' normals.
    let askew = solve(
        "bar-and-groove",
        "Part",
        &polyline(&[[-6.0, 8.0], [0.0, 4.0], [6.0, 8.0]]),
        &[("lead", 0.0), ("axis_angle", 70.0)],
    );
    assert!(kinds(&askew).contains(&"no_contact"));
}

#[test]
fn a_tool_that_misses_or_destroys_the_blank_says_so() {
    assert_eq!(
        kinds(&example("wheel-cuts-groove", &[("centre_distance", 300.0)])),
        ["no_contact"]
    );
    assert!(
        kinds(&example("wheel-cuts-groove", &[("centre_distance", 100.0)]))
            .contains(&"cut_through")
    );
    assert!(
        kinds(&example(
            "wheel-cuts-groove",
            &[("centre_distance", 0.0), ("blank_radius", 5.0)]
        ))
        .contains(&"cut_through")
    );
}

#[test]
fn the_drill_flute_gives_a_straight_lip() {
    let solution = example(
        "wheel-for-twist-drill",
        &[("flute_turn", 0.0), ("axis_angle", 58.0)],
    );
    let p = 10.0 / tan(30.0);
    // Cut the ground flute by the point's cone: the lip lies in a plane 1.5 mm from the axis.
    let lip = points(&solution, "end_section")
        .into_iter()
        .filter(|[x, y]| *x > 2.0 && x.hypot(*y) < 9.0)
        .map(|[x, y]| {
            let along = (x * x + y * y - 1.5 * 1.5).sqrt();
            y.atan2(x) - along / tan(59.0) / p - 1.5f64.atan2(along)
        });
    let turns: Vec<f64> = lip.collect();
    assert!(turns.len() > 20 && turns.iter().all(|turn| (turn - turns[0]).abs() < 2e-5));
}

#[test]
fn ready_made_grooves_have_their_sizes() {
    let groove = |id: &str, parameters: &[(&str, f64)]| {
        let mut project = project("wheel-and-groove", "Part", &ready_made(id), parameters);
        ["lead", "grooves", "section"]
            .iter()
            .for_each(|name| project.set(name, "auto").unwrap());
        project.solve().unwrap()
    };
    let mill = groove(
        "end-mill-flute",
        &[("centre_distance", 43.0), ("axis_angle", 65.0)],
    );
    assert_value(&mill, "rake_angle", 8.0, 1e-7);
    assert_value(&mill, "root_radius", 3.0, 1e-7);
    let thread = [("centre_distance", 100.0), ("axis_angle", 3.0)];
    assert_value(
        &groove("metric-thread", &thread),
        "root_radius",
        (20.0 - 1.226869 * 2.5) / 2.0,
        1e-5,
    );
    assert_value(
        &groove("trapezoidal-thread", &thread),
        "root_radius",
        14.5,
        1e-5,
    );
    let worm = [
        ("centre_distance", 115.2),
        ("axis_angle", (0.1f64).atan().to_degrees()),
    ];
    for id in ["worm-za", "worm-zn", "worm-zi", "worm-zk"] {
        let solution = groove(id, &worm);
        assert_value(&solution, "root_radius", 15.2, 1e-4);
        let widths: Vec<f64> = points(&solution, "axial_section")
            .windows(2)
            .filter(|w| (w[0][1] > 20.0) != (w[1][1] > 20.0))
            .map(|w| w[0][0] + (20.0 - w[0][1]) * (w[1][0] - w[0][0]) / (w[1][1] - w[0][1]))
            .collect();
        assert_near(
            (widths[0] - widths[1]).abs(),
            2.0 * PI,
            if matches!(id, "worm-za" | "worm-zi") {
                1e-3
            } else {
                0.02
            },
        );
    }
    // The wheel that defines a ZK worm is the cone that grinds it.
    let cone: Vec<Point> = points(&groove("worm-zk", &worm), "tool_profile")
        .into_iter()
        .filter(|p| p[0] > 0.0 && (93.0..99.0).contains(&p[1]))
        .collect();
    assert!(
        cone.iter()
            .all(|p| (p[0] - PI * 0.1f64.atan().cos() + (p[1] - 95.2) * tan(20.0)).abs() < EXACT)
    );
}

#[test]
fn a_wheel_that_touches_both_sides_of_a_bore_is_whole() {
    for distance in [-1.6, -2.0, -3.0, -4.0, -5.0] {
        let solution = example("wheel-in-conical-bore", &[("centre_distance", distance)]);
        assert_value(
            &solution,
            "tool_radius",
            (20.0 - distance) * 15f64.to_radians().cos(),
            1e-4,
        );
        // Between the two sides the wheel is a sphere about a point of the part's axis, and contact
        // is indeterminate.
        assert!(
            solution
                .value("max_uncut")
                .map_or(kinds(&solution) == ["unchecked"], |uncut| uncut < 1e-4)
        );
    }
}
