//! Hobs, grinding worms, shavers and hones: helical tools on crossed axes, through the auxiliary rack.

use super::body::{Back, Body, Layout};
use super::pair::{Pair, profiles, take};
use super::rolling::{HELIX, OWN_LEAD, PIN, PITCH_RADIUS, SPACE, TEETH, TOOL_TEETH, rack_and_part};
use super::shapes::Slot;
use super::sliding::{BLANK, STARTS, tool_axis, worm};
use super::staged::{Crossing, Staged, Stages};
use super::{Diagram, Given, Group, Job, Material, Parameter, Scheme, Side, Unit, classify, gears, loft, scene};
use crate::envelope::Kinematics;
use crate::error::{Error, Result};
use crate::geometry::*;
use crate::solution::{Curve, Finding, Plot, Role, Solution, Stroke, Style, length_text};
use std::f64::consts::TAU;

pub const CROSSED: &str = "Crossed axes";

pub const WRAP: Parameter = Parameter::choice(
    "tool_side",
    "Tool",
    &["outside", "enveloping"],
    "An enveloping tool is a ring whose axis lies on the part's side of the contact.",
)
.of(Group::Tool);
pub const RADIUS: Parameter =
    Parameter::length("tool_pitch_radius", "Tool's pitch radius", 40.0, "From the tool's axis to the rack's pitch plane.")
        .of(Group::Tool);
pub const HAND: Parameter =
    Parameter::choice("tool_hand", "Tool's hand", &["right", "left"], "The hand of the tool's thread.").of(Group::Tool);
const CROSSING: Parameter = Parameter::angle(
    "crossing_angle",
    "Crossing angle",
    15.0,
    "How far the tool is turned about y, from the setting in which it would only roll.",
)
.within(-80.0, 80.0);
const HOB: Side =
    Side::new("hob", "(along the hob's axis, radius): one thread in the axial section", Slot::None, Material::Below);

pub const SCHEMES: &[Scheme] = &[
    Scheme {
        id: "hob-and-part",
        title: "Hob or grinding worm",
        family: CROSSED,
        about: "The hob's thread runs along the teeth of the rack that rolls on the part. Its lead, lead angle and setting follow from the two pitch radii. It is fed along the part's teeth.",
        diagram: Diagram::Outside,
        part: SPACE,
        tool: HOB,
        parameters: &[
            TEETH,
            HELIX,
            OWN_LEAD,
            BLANK.auto(),
            Parameter::length("tool_module", "Hob's module", 0.0, "The normal module of a given hob, which fixes its lead and the pitch radius. Auto takes both from the pitch radius.").auto().of(Group::Tool).only(Given::Tool),
            STARTS,
            RADIUS,
            HAND,
            WRAP,
            Parameter::angle(
                "rake_angle",
                "Rake angle",
                0.0,
                "Of a straight gash, at the tip. It moves the cutting edge over the thread, and leaves the thread as it is.",
            )
            .within(-30.0, 30.0)
            .of(Group::Tool),
            super::skiving::CLEARANCE.at(10.0),
            crate::cutting::angles::LEAST_CLEARANCE,
            PITCH_RADIUS,
            PIN,
        ],
        solve: hob,
    },
    Scheme {
        id: "disc-shaver",
        title: "Disc shaver or hone",
        family: CROSSED,
        about: "A hob of many starts: a helical gear that meshes with the part on crossed axes. An enveloping one is an internal honing ring.",
        diagram: Diagram::Outside,
        part: SPACE,
        tool: Side::new("shaver", "(x, y) in the tool's end section: one tooth, facing +y", Slot::None, Material::Inside),
        parameters: &[TEETH, HELIX, OWN_LEAD, BLANK.auto(), TOOL_TEETH.at(47.0), WRAP, PITCH_RADIUS, CROSSING, PIN],
        solve: shaver,
    },
    Scheme {
        id: "rack-shaver",
        title: "Rack shaver",
        family: CROSSED,
        about: "The rack travels askew to the part's end plane, so its teeth slide along the part's as they roll. Its profile is given along its travel.",
        diagram: Diagram::UnderBar,
        part: SPACE,
        tool: Side::new(
            "rack",
            "(along the travel, y − pitch_radius): one tooth, with the material above",
            Slot::None,
            Material::Above,
        ),
        parameters: &[TEETH, HELIX, OWN_LEAD, BLANK.auto(), PITCH_RADIUS, CROSSING, PIN],
        solve: rack_shaver,
    },
    Scheme {
        id: "conical-hob",
        title: "Conical hob",
        family: CROSSED,
        about: "The rack moves at an angle to the hob's axis, so the two flanks have different leads and no two axial sections are alike. The part must be given.",
        diagram: Diagram::Outside,
        part: SPACE,
        tool: HOB,
        parameters: &[
            TEETH,
            HELIX,
            OWN_LEAD,
            STARTS,
            RADIUS,
            HAND,
            Parameter::angle("tilt", "Cone angle", 8.0, "Between the hob's axis and the rack's pitch plane.")
                .within(-15.0, 15.0)
                .of(Group::Tool),
            Parameter::angle("position", "Section at", 0.0, "How far round the thread the axial section is taken.")
                .within(-720.0, 720.0),
            PITCH_RADIUS,
        ],
        solve: conical_hob,
    },
];

/// The rack's pitch square to its teeth, the direction in which that is measured, and its heading in degrees.
fn across_teeth(rack: &Pair) -> (f64, V3, f64) {
    let across = V3::y().cross(&rack.tool.surface.sweep.twist().axis);
    let pitch = if let Layout::Row { pitch: Some(pitch), .. } = rack.tool.layout { pitch } else { 0.0 };
    (pitch * across.x, across, across.x.atan2(across.z).to_degrees())
}

/// The helical tool whose thread, at this signed lead angle, lies in the rack's teeth.
fn thread(rack: &Pair, starts: usize, lead_angle: f64, envelops: bool) -> Body {
    let ((pitch, across, heading), side) = (across_teeth(rack), if envelops { -1.0 } else { 1.0 });
    let radius = starts as f64 * pitch / TAU / lead_angle.sin().abs();
    let (axis, p) = (tool_axis(heading + side * lead_angle.to_degrees(), 0.0).0, radius * lead_angle.tan());
    let origin = rack.tool.surface.frame.origin + V3::y() * side * radius;
    // Turning a thread looks the same as moving it back along its axis.
    let spin = -rack.tool.motion.velocity(origin).dot(&across) / axis.dot(&across) / p;
    worm(origin, axis, V3::y() * -side, p, starts, envelops).moving(Twist::rotation(origin, axis, spin))
}

fn lead_angle(job: &Job, rack: &Pair) -> Result<f64> {
    let sine = job.setting.number("starts") * across_teeth(rack).0 / TAU / job.setting.number("tool_pitch_radius");
    if sine >= 0.999 {
        return Err(Error::in_field("tool_pitch_radius", "it is too small to carry this many threads of this pitch"));
    }
    Ok(sine.asin() * if job.setting.word("tool_hand") == "left" { -1.0 } else { 1.0 })
}

/// When and where each point of the rack is touched by the part and by the tool at once.
fn path_of_contact(stages: &Stages, crossings: &[Crossing]) -> Vec<Vec<(f64, V3)>> {
    let (part, tool) = (stages.staged.first.part.surface.sweep.twist(), stages.staged.tool);
    let drift = tool.motion.axis * (-tool.motion.spin * tool.surface.sweep.twist().advance);
    let lag = if part.spin == 0.0 { 0.0 } else { -1.0 / part.advance };
    let meet = |c: &Crossing| {
        let t = (c.of_part.t + lag * c.on_tool.z) / (1.0 - lag * drift.z);
        (t, c.on_tool + drift * t)
    };
    crossings.chunk_by(|a, b| a.origin == b.origin).map(|run| run.iter().map(meet).collect()).collect()
}

fn solve(job: &Job, rack: Pair, tool: Body, title: &'static str) -> Result<(Stages, Vec<Crossing>, Solution)> {
    let (pitch, p) = (across_teeth(&rack).0, tool.surface.sweep.twist().advance);
    let stages = Staged { first: rack, tool }.run(job)?;
    let mut solution = stages.present(job, title, if tool.drawn == Section::Own { 2.0 } else { 5.0 } * pitch)?;
    gears::report(&stages.outcome, job, &mut solution);
    let (axis, radius) = (tool.motion.axis, (tool.motion.centre - rack.tool.surface.frame.origin).norm());
    let Layout::Round { count, .. } = tool.layout else { return Err(Error::new("a hob is round")) };
    solution.put("lead_angle", "Lead angle", Unit::Angle, (p / radius).atan().abs().to_degrees());
    solution.put("setting_angle", "Setting angle, from square", Unit::Angle, (-axis.z).atan2(axis.x).to_degrees());
    solution.put("centre_distance", "Centre distance", Unit::Length, tool.motion.centre.y.abs());
    solution.put("axial_pitch", "Axial pitch", Unit::Length, TAU * p.abs() / count as f64);
    solution.put("tool_lead", "Tool's lead", Unit::Length, TAU * p);
    let timed =
        Kinematics::timed((rack.part.surface, rack.part.motion), (tool.surface, tool.motion), crate::envelope::Slide::Given);
    let (class, sentence) = classify::classify(&timed, true);
    solution.put("class", "Class of the scheme", Unit::Count, class.into());
    let contact = if axis.cross(&V3::z()).norm() < 1e-9 {
        "The characteristics on the rack coincide: line contact."
    } else {
        "The characteristics on the rack cross: point contact, so a feed along the teeth is needed."
    };
    solution.remarks.push(format!("{sentence} {contact}"));

    if stages.tool.as_ref().is_some_and(|thread| thread.least(|p| p.norm()).1 < 0.02 * radius) {
        solution.findings.insert(
            0,
            Finding::new(
                "cut_through",
                "The thread reaches down to the tool's own axis, so the tool has no core.",
                "Take a larger tool.",
            ),
        );
    }
    let crossings = stages.crossings();
    let flank = job
        .made
        .involute
        .and_then(|gear| stages.tool.as_ref()?.segments.iter().find(|s| s.origin == Origin::Piece(gear.flanks[0])).copied());
    if let (Some(second), Some(segment)) = (&stages.second, flank) {
        // The normals of an involute helicoid all touch its base cylinder.
        let exact = second
            .links()
            .find(|(a, b)| second.family.source(a, b).origin == segment.origin)
            .map(|(a, b)| second.family.between(a, b, 0.5));
        exact
            .into_iter()
            .for_each(|v| solution.put("tool_base_radius", "Tool's base radius", Unit::Length, v.at.perp(&unit(v.normal)).abs()));
    }
    let paths = path_of_contact(&stages, &crossings);
    let sliding = |&(_, point): &(f64, V3)| {
        v2(point.xy().norm(), TAU * (tool.motion.velocity(point) - rack.part.motion.velocity(point)).norm())
    };
    let strokes: Vec<Stroke> = paths.iter().map(|path| Stroke::of(path.iter().map(sliding))).collect();
    let pitch_point = rack.tool.surface.frame.origin;
    solution.put(
        "sliding_per_turn",
        "Sliding at the pitch point, per turn of the part",
        Unit::Length,
        sliding(&(0.0, pitch_point)).y,
    );
    solution.plots.retain(|plot| plot.name != "sliding");
    solution.plots.push(Plot::chart(
        "sliding",
        "Sliding",
        ["radius on the part, mm", "mm per turn of the part"],
        vec![Curve::new("Sliding", Style::Contact, strokes)],
    ));

    if let (Some(profile), Some(part), true) = (&stages.tool, stages.outcome.finished_part(), tool.is_hollow()) {
        let reach = (3.0 * pitch / p.abs()).min(3.0 * TAU);
        let sites: Vec<V2> = loft::some_points(profile);
        let carried =
            |s: f64| sites.iter().map(move |&at| tool.surface.sweep.carry(tool.surface.frame.point(at), V3::zeros(), s).0);
        let (points, half): (Vec<V3>, _) =
            (spaced(-reach, reach, 60 + (12.0 * reach) as usize).flat_map(carried).collect(), TAU / job.setting.number("teeth"));
        let (depth, at) = loft::intrusion(&rack.part, part, tool.motion, &points, spaced(-half, half, 6));
        let message = format!(
            "The ring curves round the part so closely that it cuts at least {} into it, away from the contact.",
            length_text(depth)
        );
        let finding =
            Finding::new("undercut", message, "Take a larger ring, or bring its axis nearer to parallel with the part's.")
                .sized(depth);
        solution
            .findings
            .extend((depth > 5.0 * job.tolerance.noticeable()).then(|| stages.outcome.on_section(finding, at, vec![at])));
    }
    if let Some(action) = solution.scene.action.as_mut() {
        solution.scene.guides.retain(|(name, _)| !name.is_empty());
        solution.scene.guides.extend(paths.iter().map(|path| ("", path.iter().map(|p| p.1).collect())));
        let drift = Twist::translation(axis * (-tool.motion.spin * p));
        let lines = stages
            .second
            .iter()
            .flat_map(|second| scene::contact_paths(second))
            .map(|path| path.into_iter().map(|p| p.1).collect());
        (action.carried, action.points) = (Some((drift, lines.collect())), paths);
    }
    Ok((stages, crossings, solution))
}

pub fn plain_hob(job: &Job) -> Result<(Stages, Vec<Crossing>, Solution)> {
    let rolls_on = |module: f64| module * job.setting.number("teeth") / 2.0 / job.setting.radians("helix_angle").cos();
    let rack = match (job.setting.given("tool_module").map(rolls_on), job.setting.given("pitch_radius")) {
        (Some(radius), Some(stated)) if (radius - stated).abs() > 1e-4 => {
            return Err(Error::in_field(
                "pitch_radius",
                format!("a hob of this module rolls on {radius:.4} mm; set one of the two to auto"),
            ));
        }
        (Some(radius), _) => super::rolling::rack_for(&job.setting, radius)?,
        _ => rack_and_part(job)?,
    };
    let tool = thread(&rack, job.setting.count("starts"), lead_angle(job, &rack)?, job.setting.word("tool_side") == "enveloping");
    solve(job, rack, tool, "Hob, axial section")
}

fn hob(job: &Job) -> Result<Solution> {
    let (stages, crossings, mut solution) = plain_hob(job)?;
    let (tool, radius) = (stages.staged.tool, job.setting.number("tool_pitch_radius"));
    let Some(profile) = &stages.tool else { return Ok(solution) };
    let gash = Section::Gash(tool.blank_for(profile) * job.setting.radians("rake_angle").sin() * tool.motion.spin.signum());
    let sections = [
        ("tool_normal_profile", "Hob, normal section", Section::Normal(radius), "across"),
        ("cutting_edge", "Cutting edge on the gash", gash, "along the axis"),
    ];
    for (name, title, section, x) in sections {
        solution.plots.push(Plot::section(name, title, [x, "y"], vec![stages.tool_curve(name, section, job)?]));
    }
    if let Some(edge) = gash.profile(&tool.surface, profile, 0.0) {
        super::edges::of_hob(&stages.outcome, job, &tool, (&edge, gash.frame(&tool.surface)), &mut solution);
    }
    if let (Some(gear), Some(second), Given::Part) = (job.made.involute, &stages.second, job.given) {
        let flank: Vec<&Crossing> = crossings.iter().filter(|c| c.origin == Origin::Piece(gear.flanks[0])).collect();
        let pitch_point = second
            .zeros(|v| v.at.norm() - radius)
            .into_iter()
            .find(|v| second.family.profile.segment(v.u).origin == Origin::Piece(gear.flanks[0]));
        pitch_point.into_iter().for_each(|at| substitutes(&stages, &flank, at, radius, &mut solution));
    }
    Ok(solution)
}

/// How far a flank that is straight in the axial (ZA) or the normal (ZN) section, and tangent at the
/// pitch radius, is from the exact one. So small an error passes to the part along the common normal.
fn substitutes(stages: &Stages, flank: &[&Crossing], pitch_point: crate::envelope::Vertex, radius: f64, solution: &mut Solution) {
    let surface = stages.staged.tool.surface;
    let site = |v: &crate::envelope::Vertex| Site { point: v.at, tangent: -unit(left(v.normal)) };
    let kinds = [
        ("ZA", Section::Axial, [("za_error", "ZA substitute, on the hob"), ("za_part_error", "ZA substitute, on the part")]),
        (
            "ZN",
            Section::Normal(radius),
            [("zn_error", "ZN substitute, on the hob"), ("zn_part_error", "ZN substitute, on the part")],
        ),
    ];
    let (mut on_hob, mut on_part) = (Vec::new(), Vec::new());
    for (i, (label, section, names)) in kinds.into_iter().enumerate() {
        let Some(line) = section.site(&surface, site(&pitch_point), pitch_point.turned) else { continue };
        let error = |c: &&Crossing| {
            let shown = section.site(&surface, site(&c.of_tool), c.of_tool.turned)?;
            let off = (line.point - shown.point).dot(&line.normal()) * if section.mirrors(&surface) { -1.0 } else { 1.0 };
            let (frame, normal) = (section.frame(&surface), surface.normal(site(&c.of_tool)));
            let placed =
                surface.sweep.carry(V3::zeros(), normal, -surface.sweep.reach(frame.point(shown.point), &surface.frame)).1;
            Some([
                v2(c.of_tool.at.norm(), off),
                v2(c.on_part.xy().norm(), -off * frame.components(placed).norm() / c.of_part.normal.norm()),
            ])
        };
        let errors: Vec<[V2; 2]> = flank.iter().filter_map(error).collect();
        for (k, curves) in [&mut on_hob, &mut on_part].into_iter().enumerate() {
            solution.put(names[k].0, names[k].1, Unit::Fine, errors.iter().map(|e| e[k].y.abs()).fold(0.0, f64::max));
            curves.push(Curve::line(label, Style::Series(i), errors.iter().map(|e| v2(e[k].x, e[k].y * 1e3))));
        }
    }
    solution.plots.push(Plot::chart(
        "substitute_on_hob",
        "Straight flank, on the hob",
        ["radius on the hob, mm", "too much material, µm"],
        on_hob,
    ));
    solution.plots.push(Plot::chart(
        "substitute_on_part",
        "Straight flank, on the part",
        ["radius on the part, mm", "uncut (+), gouged (−), µm"],
        on_part,
    ));
}

fn shaver(job: &Job) -> Result<Solution> {
    let (rack, envelops) = (rack_and_part(job)?, job.setting.word("tool_side") == "enveloping");
    let helix = (job.setting.number("crossing_angle") + 90.0 - across_teeth(&rack).2) * if envelops { 1.0 } else { -1.0 };
    if !(0.01..85.0).contains(&helix.abs()) {
        return Err(Error::in_field(
            "crossing_angle",
            format!("it would give the tool a helix angle of {helix:.2}°; that must be from 0.01° to 85°"),
        ));
    }
    let tool = thread(&rack, job.setting.count("tool_teeth"), (90f64.copysign(helix) - helix).to_radians(), envelops);
    let mut solution = solve(job, rack, Body { drawn: Section::Own, ..tool }, "Shaver, end section")?.2;
    solution.values.retain(|figure| !matches!(figure.name, "lead_angle" | "setting_angle" | "axial_pitch"));
    solution.put("tool_helix_angle", "Tool's helix angle", Unit::Angle, helix);
    Ok(solution)
}

fn rack_shaver(job: &Job) -> Result<Solution> {
    let mut pair = rack_and_part(job)?;
    let ((pitch, across, _), travel) = (across_teeth(&pair), tool_axis(90.0 - job.setting.number("crossing_angle"), 0.0).0);
    if travel.dot(&across) < 0.15 {
        return Err(Error::in_field("crossing_angle", "the rack would travel almost along its own teeth"));
    }
    let speed = pair.tool.motion.velocity(V3::zeros()).dot(&across) / travel.dot(&across);
    pair.tool.motion = Twist::translation(travel * speed);
    pair.tool.drawn = Section::Plane(Frame { x: travel, ..pair.tool.surface.frame });
    let mut solution = gears::solve(job, pair)?;
    let pitch_point = pair.tool.surface.frame.origin;
    let sliding = (pair.tool.motion.velocity(pitch_point) - pair.part.motion.velocity(pitch_point)).norm();
    solution.put("tool_pitch", "Pitch along the travel", Unit::Length, pitch / travel.dot(&across));
    solution.put("sliding_ratio", "Sliding at the pitch point ÷ rack speed", Unit::Ratio, sliding / speed.abs());
    Ok(solution)
}

fn conical_hob(job: &Job) -> Result<Solution> {
    if job.given == Given::Tool {
        return Err(Error::new("no one section describes a conical hob, so it cannot be given; give the part"));
    }
    let rack = rack_and_part(job)?;
    let outcome = rack.run_from(job, take(&rack.part, job.profile()?, "profile")?, |rack| Ok(Some(rack.clone())))?;
    let straight = thread(&rack, job.setting.count("starts"), lead_angle(job, &rack)?, false);
    let (sin, cos) = job.setting.radians("tilt").sin_cos();
    let (axis, down) = (straight.motion.axis * cos + V3::y() * sin, straight.motion.axis * sin - V3::y() * cos);
    let motion = Twist { axis, ..straight.motion };
    let frame = Frame { origin: motion.centre, x: axis, y: down };
    // The flare stands for "does not slide along itself"; only the section is ever asked of it.
    let surface = Surface {
        sweep: Sweep::Flare { turning: Twist { spin: 1.0, ..motion }, radius: 0.0, growth: 0.0 },
        ..Surface::revolved(frame)
    };
    let tool = Body::new(surface, Layout::Row { pitch: None, back: Back::Below, lands: false }, ["along the axis", "radius"])
        .moving(motion);
    let tooth = outcome.tool.clone();
    // The section that is `angle` round the thread faces the part once the rack has moved on by as much.
    let section = |angle: f64, job: &Job| {
        let Some(tooth) = &tooth else { return Ok(None) };
        let Layout::Row { pitch, .. } = rack.tool.layout else { return Ok(None) };
        let mut gap = Body { layout: Layout::Row { pitch, back: Back::Below, lands: true }, ..rack.tool };
        let slide = rack.tool.motion.velocity(V3::zeros()).dot(&across_teeth(&rack).1) * -angle / motion.spin;
        gap.surface.frame.origin += straight.motion.axis * slide / straight.motion.axis.dot(&across_teeth(&rack).1);
        Pair { part: gap, tool, ..rack }.form(&tooth.reversed(), job).map(Some)
    };
    let second = section(job.setting.radians("position"), job)?.map(std::sync::Arc::new);
    let found = second.as_ref().and_then(|second| profiles(second).pop());
    let stages = Stages { staged: Staged { first: rack, tool }, outcome, second: second.clone(), back: None, tool: None };
    let mut solution = stages.present(job, "Hob, axial section", 0.0)?;
    solution.remarks.push("The part's sections and deviation are those that the rack cuts.".into());
    let names = [
        [("first_flank_lead", "Lead of the first flank"), ("first_flank_base_radius", "Its base radius")],
        [("second_flank_lead", "Lead of the second flank"), ("second_flank_base_radius", "Its base radius")],
    ];
    for (piece, [lead, base]) in job.made.involute.iter().flat_map(|gear| gear.flanks).zip(names) {
        let Some(second) = second.as_ref().filter(|_| found.is_some()) else { continue };
        let Some((vertex, _)) = second.links().find(|(a, b)| second.family.source(a, b).origin == Origin::Piece(piece)) else {
            continue;
        };
        // A helicoid's normal has a moment about the axis of p times its part along it.
        let touch = second.family.touch(vertex);
        let moment = (touch.point - motion.centre).cross(&touch.normal).dot(&axis);
        solution.put(lead.0, lead.1, Unit::Length, -TAU * moment / touch.normal.dot(&axis));
        solution.put(base.0, base.1, Unit::Length, moment.abs() / touch.normal.cross(&axis).norm());
    }
    if job.meshes {
        // The section changes so slowly along the thread that three of them give all the eye needs.
        let rough = Job { tolerance: Tolerance(2e-3 * across_teeth(&rack).0), ..job.clone() };
        let mut keys = Vec::new();
        for angle in [-1.5 * TAU, 0.0, 1.5 * TAU] {
            keys.extend(section(angle, &rough)?.and_then(|envelope| loft::row(&envelope, &frame, 40)));
        }
        if let [before, middle, after] = &keys[..] {
            let blend = |s: f64| {
                let (turn, weights) =
                    (Twist { spin: 1.0, ..motion }.after(1.5 * TAU * s), [s * (s - 1.0) / 2.0, 1.0 - s * s, s * (s + 1.0) / 2.0]);
                let point = |i: usize| {
                    (
                        turn.point(before[i].0 * weights[0] + middle[i].0 * weights[1] + after[i].0 * weights[2]),
                        turn.vector(middle[i].1),
                        Some(0.0),
                    )
                };
                (0..middle.len()).map(point).collect()
            };
            let solid = loft::sheet(
                &spaced(-1.0, 1.0, 200).map(blend).collect::<Vec<_>>(),
                job.setting.count("starts"),
                Role::Tool,
                motion,
            );
            solution.scene.guides.extend(scene::axis("tool axis", motion, &solid.mesh.points));
            solution.scene.solids.push(solid);
        }
    }
    Ok(solution)
}
