//! Seeded random set-ups against material removal. `AXODE_CASES=500` runs more than the usual
//! share.

mod common;

use axode::Project;
use common::*;
use fastrand::Rng;
use std::f64::consts::{PI, TAU};

struct Dice(Rng);

impl Dice {
    fn between(&mut self, from: f64, to: f64) -> f64 {
        from + (to - from) * self.0.f64()
    }

    fn scale(&mut self, from: f64, to: f64) -> f64 {
        self.between(from.ln(), to.ln()).exp()
    }

    fn sign(&mut self) -> f64 {
        if self.0.bool() { 1.0 } else { -1.0 }
    }

    /// A tooth or a space with two to four inner corners, some sharp and some round. `place` takes
    /// (across, from −1 to 1; depth, from 0 to 1) to the profile's coordinates.
    fn profile(&mut self, place: impl Fn(f64, f64) -> Point) -> String {
        let count = self.0.usize(2..=4);
        let mut corners = vec![place(-1.0, 0.0)];
        for i in 0..count {
            let across = -0.8 + 1.6 * (i as f64 + self.between(0.15, 0.85)) / count as f64;
            corners.push(place(across, self.between(0.45, 1.0)));
        }
        corners.push(place(1.0, 0.0));
        let mut rounded: Vec<_> = corners.iter().map(|&corner| (corner, 0.0)).collect();
        for (i, w) in corners.windows(3).enumerate() {
            let [a, b] = [0, 1].map(|k| (w[k + 1][0] - w[k][0], w[k + 1][1] - w[k][1]));
            let bend = (a.0 * b.1 - a.1 * b.0).atan2(a.0 * b.0 + a.1 * b.1).abs();
            let room = 0.48 * a.0.hypot(a.1).min(b.0.hypot(b.1)) / (bend / 2.0).tan();
            rounded[i + 1].1 = if self.0.u8(..3) == 0 {
                0.0
            } else {
                room * self.between(0.1, 1.0)
            };
        }
        if self.0.u8(..6) > 0 {
            return drawn(&rounded);
        }
        let through: String = corners[1..]
            .iter()
            .map(|p| format!("({:?}, {:?}),", p[0], p[1]))
            .collect();
        format!(
            "Drawn(start: ({:?}, {:?}), pieces: [Spline(through: [{through}])])",
            corners[0][0], corners[0][1]
        )
    }

    /// A notch or tooth about +y that starts on one circle and reaches towards another.
    fn polar(&mut self, half_angle: f64, rim: f64, end: f64) -> String {
        self.profile(|across, depth| {
            let radius = rim + (end - rim) * depth;
            [
                radius * (across * half_angle).sin(),
                radius * (across * half_angle).cos(),
            ]
        })
    }
}

fn sliding(dice: &mut Dice) -> String {
    let radius = dice.scale(0.1, 1000.0);
    let (grooves, depth) = (dice.0.usize(1..=6) as f64, radius * dice.between(0.1, 0.6));
    let helix = if dice.0.u8(..10) == 0 {
        0.0
    } else {
        dice.between(5.0, 80.0) * dice.sign()
    };
    let lead = if helix == 0.0 {
        0.0
    } else {
        TAU * radius / helix.to_radians().tan()
    };
    let angle = if dice.0.u8(..6) == 0 {
        dice.between(-90.0, 90.0)
    } else {
        (90.0 - helix.abs() + dice.between(-12.0, 12.0)) * helix.signum()
    };
    let wheel = radius * dice.scale(1.0, 12.0);
    let half_angle = dice.between(0.3, 0.95) * (PI / grooves).min(1.0);
    let half = radius * half_angle * helix.to_radians().cos();
    let mut set = vec![("lead", lead), ("grooves", grooves)];
    let disc = [
        ("axis_angle", angle),
        ("axial_shift", radius * dice.between(-0.1, 0.1)),
    ];
    let (given_tool, kind) = (dice.0.bool(), dice.0.u8(..12));
    let (scheme, tool) = match kind {
        0 => (
            "finger-and-groove",
            polyline(&[
                [radius - depth, dice.between(0.1, 0.6) * half],
                [radius - depth / 2.0, 0.8 * half],
                [radius * 1.1, half],
            ]),
        ),
        1 => {
            set.push(disc[0]);
            (
                "bar-and-groove",
                dice.profile(|x, y| [x * half, 1.1 * radius - 1.2 * y * depth]),
            )
        }
        2 => {
            set.extend(disc.into_iter().chain([("centre_distance", wheel)]));
            (
                "ring-and-groove",
                dice.profile(|x, y| [x * half, wheel + 1.2 * radius - 1.4 * y * depth]),
            )
        }
        3 => {
            set = vec![
                ("lead", depth * grooves * dice.sign()),
                ("grooves", grooves),
                ("centre_distance", 0.5 * radius),
                ("axis_angle", dice.between(-8.0, 8.0)),
            ];
            set.extend(given_tool.then_some(("blank_radius", radius)));
            let tool = dice.profile(|x, y| [x * 0.45 * depth, 0.45 * radius + 0.5 * y * depth]);
            let part = dice.polar(0.9 * PI / grooves.max(3.0), radius, radius + 0.15 * depth);
            return text(
                "wheel-in-nut",
                if given_tool { "Tool" } else { "Part" },
                if given_tool { &tool } else { &part },
                &set,
            );
        }
        4 | 5 => {
            let (scheme, blank, angle) = if kind == 4 {
                ("wheel-and-shaft", "blank_radius", 0.0)
            } else {
                ("cutter-and-prism", "blank_height", 90.0)
            };
            set = vec![
                ("centre_distance", wheel + radius - depth),
                ("axis_angle", angle + dice.between(-25.0, 25.0)),
                ("tilt", dice.between(-10.0, 10.0)),
            ];
            set.extend(given_tool.then_some((blank, radius)));
            let profile = dice.profile(|x, y| {
                [
                    x * 1.5 * depth,
                    if given_tool {
                        wheel - 1.2 * depth * (1.0 - y)
                    } else {
                        radius - y * depth
                    },
                ]
            });
            return text(
                scheme,
                if given_tool { "Tool" } else { "Part" },
                &profile,
                &set,
            );
        }
        _ => {
            set.extend(
                disc.into_iter()
                    .chain([("centre_distance", wheel + radius - depth)]),
            );
            (
                "wheel-and-groove",
                dice.profile(|x, y| [x * half, wheel - 1.2 * depth * (1.0 - y)]),
            )
        }
    };
    if given_tool {
        set.push(("blank_radius", radius));
        return text(scheme, "Tool", &tool, &set);
    }
    text(
        scheme,
        "Part",
        &dice.polar(half_angle, radius, radius - depth),
        &set,
    )
}

fn rolling(dice: &mut Dice) -> String {
    let (module, teeth, tool_teeth) = (
        dice.scale(0.05, 20.0),
        dice.0.usize(5..=60) as f64,
        dice.0.usize(8..=40) as f64,
    );
    let (given_tool, kind, fill) = (dice.0.bool(), dice.0.u8(..8), dice.between(0.55, 0.95));
    let inner = kind == 4;
    let teeth = if inner { teeth + tool_teeth } else { teeth };
    let (radius, tool_radius, side) = (
        module * teeth / 2.0,
        module * tool_teeth / 2.0,
        if inner { -1.0 } else { 1.0 },
    );
    let (blank, distance) = (
        radius + side * module * dice.between(0.1, 1.0),
        radius + side * tool_radius,
    );
    let rack = dice.profile(|x, y| [x * fill * PI * module / 2.0, module * (1.2 - 2.4 * y)]);
    let tooth = dice.profile(|x, y| {
        let (r, a) = (
            tool_radius + module * (2.4 * y - 1.2),
            x * fill * PI / tool_teeth,
        );
        [r * a.sin(), -side * r * a.cos()]
    });
    let mut part = dice.polar(fill * PI / teeth, blank, blank - side * 1.8 * module);
    let mut set = vec![("teeth", teeth)];
    let shaper = [("tool_teeth", tool_teeth), ("centre_distance", distance)];
    let (scheme, tool) = match kind {
        0..=2 => {
            set.extend([
                ("pitch_radius", radius),
                (
                    "helix_angle",
                    if kind == 0 {
                        dice.between(-40.0, 40.0)
                    } else {
                        0.0
                    },
                ),
            ]);
            ("rack-and-part", rack)
        }
        3 | 4 => {
            set.extend(shaper);
            (
                if inner {
                    "shaper-and-ring"
                } else {
                    "shaper-and-part"
                },
                tooth,
            )
        }
        5 => {
            set.extend(
                shaper
                    .into_iter()
                    .chain([("tilt", dice.between(-15.0, 15.0))]),
            );
            ("inclined-shaper", tooth)
        }
        6 => {
            set.extend([
                ("pitch_radius", radius),
                ("cone_angle", dice.between(8.0, 45.0)),
            ]);
            ("crown-and-bevel", rack)
        }
        _ => {
            set = vec![
                ("tool_teeth", tool_teeth),
                ("tool_pitch_radius", tool_radius),
            ];
            set.extend(given_tool.then_some(("blank_height", module)));
            part = dice.profile(|x, y| [x * fill * PI * module / 2.0, module * (1.0 - 2.0 * y)]);
            ("shaper-and-rack", tooth)
        }
    };
    set.extend((given_tool && kind < 7).then_some(("blank_radius", blank)));
    text(
        scheme,
        if given_tool { "Tool" } else { "Part" },
        if given_tool { &tool } else { &part },
        &set,
    )
}

/// Hobs, skiving cutters, the second and third methods, and the free scheme: their examples, with
/// the numbers shaken.
fn crossed(dice: &mut Dice) -> String {
    type Ranges = &'static [(&'static str, f64, f64)];
    const GEAR: Ranges = &[
        ("module", 1.0, 3.0),
        ("teeth", 18.0, 50.0),
        ("profile_shift", 0.0, 0.3),
    ];
    let examples: [(&str, Ranges, Ranges); 8] = [
        (
            "hob-for-helical-gear",
            GEAR,
            &[
                ("helix_angle", -30.0, 30.0),
                ("starts", 1.0, 3.0),
                ("tool_pitch_radius", 25.0, 60.0),
            ],
        ),
        (
            "hob-for-spline",
            &[],
            &[("tool_pitch_radius", 25.0, 60.0), ("starts", 1.0, 2.0)],
        ),
        (
            "skiving-helical-gear",
            &[],
            &[("axis_angle", 15.0, 25.0), ("tool_teeth", 20.0, 30.0)],
        ),
        (
            "second-method-shaft",
            &[],
            &[
                ("axis_angle", -85.0, 85.0),
                ("tilt", -10.0, 10.0),
                ("centre_distance", 50.0, 90.0),
            ],
        ),
        (
            "generating-disc",
            GEAR,
            &[
                ("tool_pitch_radius", 20.0, 150.0),
                ("tool_teeth", 30.0, 80.0),
            ],
        ),
        (
            "cone-wheel-on-plane",
            &[],
            &[("tilt", -25.0, 25.0), ("centre_distance", 30.0, 60.0)],
        ),
        ("revolved-rack", GEAR, &[("tool_pitch_radius", 25.0, 80.0)]),
        ("free-cone-and-plane", &[], &[("tolerance", 5e-5, 1e-4)]),
    ];
    let (name, part, setting) = examples[dice.0.usize(..examples.len())];
    let is_whole = |name: &str| name.ends_with("teeth") || name == "starts";
    let mut shaken = |&(name, from, to): &(&'static str, f64, f64)| {
        let number = dice.between(from, to);
        (
            name,
            if is_whole(name) {
                number.round()
            } else {
                number
            },
        )
    };
    changed(
        name,
        &part
            .iter()
            .chain(setting)
            .map(&mut shaken)
            .collect::<Vec<_>>(),
    )
    .to_text()
}

/// What is wrong with a case; `Ok(false)` if it was refused for a fault of its random profile.
fn check(text: &str) -> Result<bool, String> {
    let solution = match Project::from_text(text).and_then(|project| project.verify()) {
        Ok(solution) => solution,
        Err(error) if error.field() == Some("profile") => return Ok(false),
        Err(error) => return Err(error.to_string()),
    };
    let value = |name: &str| solution.value(name).unwrap_or(0.0);
    if value("max_disagreement") > 1e-4 {
        return Err(solution
            .findings()
            .iter()
            .find(|f| f.kind() == "disagreement")
            .map_or("no finding", |f| f.message())
            .into());
    }
    if value("max_gouge") > 2e-4
        && !solution
            .findings()
            .iter()
            .any(|f| f.message().contains("cuts up to"))
    {
        return Err(format!("a silent gouge of {}", value("max_gouge")));
    }
    if value("max_gouge") > 2e-4 {
        return Err(format!("the found tool gouges by {}", value("max_gouge")));
    }
    match solution.value("max_disagreement") {
        None if solution.findings().is_empty() => Err("no result and no reason".into()),
        _ if value("max_uncut") > 1e-4 && solution.findings().is_empty() => {
            Err("material is left, with no finding".into())
        }
        checked => Ok(checked.is_some()),
    }
}

fn run(make: fn(&mut Dice) -> String, usual: u64) {
    let count: u64 = std::env::var("AXODE_CASES")
        .ok()
        .and_then(|count| count.parse().ok())
        .unwrap_or(usual);
    let (mut agreed, mut faults) = (0, Vec::new());
    for seed in 0..count {
        let text = make(&mut Dice(Rng::with_seed(seed)));
        match check(&text) {
            Ok(checked) => agreed += u64::from(checked),
            Err(why) => faults.push(format!("seed {seed}: {why}\n{text}")),
        }
    }
    println!(
        "{agreed} of {count} agree with material removal; {} are refused",
        count - agreed - faults.len() as u64
    );
    assert!(
        faults.is_empty(),
        "{} faults:\n{}",
        faults.len(),
        faults.join("\n")
    );
    assert!(
        4 * agreed > 3 * count,
        "only {agreed} of {count} cases had a result to check"
    );
}

#[test]
fn sliding_schemes_agree_with_material_removal() {
    run(sliding, 60);
}

/// The found ring's flanges all cut the one point at the groove's edge, which ties a knot of tiny
/// curves there.
#[test]
fn a_knot_at_the_edge_of_a_large_groove_leaves_no_whiskers() {
    assert_eq!(check(&sliding(&mut Dice(Rng::with_seed(342)))), Ok(true));
}

#[test]
fn rolling_schemes_agree_with_material_removal() {
    run(rolling, 60);
}

#[test]
fn hobs_skiving_and_the_methods_agree_with_material_removal() {
    run(crossed, 24);
}

/// A crown gear must roll a bevel gear of five teeth through well over a quarter turn.
#[test]
fn a_long_roll_is_traced_to_its_end() {
    assert_eq!(check(&rolling(&mut Dice(Rng::with_seed(1279)))), Ok(true));
}
