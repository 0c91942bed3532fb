//! Hobs, grinding worms, shavers and hones: helical tools on crossed axes, through the auxiliary rack.

mod conical;
mod thread;

use crate::body::{Back, Body, Coordinate, Layout};
use crate::envelope::{Kinematics, Vertex};
use crate::forming::auxiliary::{AuxiliaryOutcome, Crossing};
use crate::forming::pair::Pair;
use crate::forming::parameters::{
    BLANK_RADIUS, CLEARANCE_ANGLE, HAND, HOB_PITCH_RADIUS, LEAST_CLEARANCE, PIN_DIAMETER, PITCH_HELIX_ANGLE, PITCH_RADIUS,
    STARTS, TEETH, TOOL_HAND, TOOL_SIDE, TOOL_TEETH, TOOTH_LEAD,
};
use crate::forming::rolling::{rack_and_part, rack_for};
use crate::forming::sides::SPACE;
use crate::forming::sliding::tool_axis;
use crate::forming::{edges, gears};
use crate::geometry::*;
use crate::model::{
    Curve, Diagram, Error, Finding, Given, Group, Job, Material, Parameter, Plot, Result, Role, Scheme, Side, Slot, Solution,
    Stroke, Style, Unit, length_text,
};
use conical::conical_hob;
use std::f64::consts::TAU;
use thread::*;

pub const CROSSED: &str = "Crossed axes";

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
            PITCH_HELIX_ANGLE,
            TOOTH_LEAD,
            HAND,
            BLANK_RADIUS.auto(),
            Parameter::new("tool_module", "Hob's module", Unit::Module, 0.0, "The normal module of a given hob, which fixes its lead and the pitch radius. Auto takes both from the pitch radius.").auto().of(Group::Tool).only(Given::Tool),
            STARTS,
            HOB_PITCH_RADIUS,
            TOOL_HAND,
            TOOL_SIDE,
            Parameter::angle(
                "rake_angle",
                "Rake angle",
                0.0,
                "Of a straight gash, at the tip. It moves the cutting edge over the thread, and leaves the thread as it is.",
            )
            .within(-30.0, 30.0)
            .of(Group::Tool),
            CLEARANCE_ANGLE.at(10.0),
            LEAST_CLEARANCE,
            PITCH_RADIUS,
            PIN_DIAMETER,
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
        parameters: &[TEETH, PITCH_HELIX_ANGLE, TOOTH_LEAD, HAND, BLANK_RADIUS.auto(), TOOL_TEETH.at(47.0), TOOL_SIDE, PITCH_RADIUS, CROSSING, PIN_DIAMETER],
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
        parameters: &[TEETH, PITCH_HELIX_ANGLE, TOOTH_LEAD, HAND, BLANK_RADIUS.auto(), PITCH_RADIUS, CROSSING, PIN_DIAMETER],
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
            PITCH_HELIX_ANGLE,
            TOOTH_LEAD,
            HAND,
            STARTS,
            HOB_PITCH_RADIUS,
            TOOL_HAND,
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

pub fn plain_hob(job: &Job) -> Result<(AuxiliaryOutcome, Vec<Crossing>, Solution)> {
    let rolls_on = |module: f64| module * job.setting.number("teeth") / 2.0 / job.setting.radians("helix_angle").cos();
    let rack = match (job.setting.given("tool_module").map(rolls_on), job.setting.given("pitch_radius")) {
        (Some(radius), Some(stated)) if (radius - stated).abs() > 1e-4 => {
            return Err(Error::in_field(
                "pitch_radius",
                format!("a hob of this module rolls on {radius:.4} mm; set one of the two to auto"),
            ));
        }
        (Some(radius), _) => {
            let rack = rack_for(&job.setting, radius)?;
            let standard_blank = radius + job.setting.number("tool_module");
            Pair { blank: rack.blank.or(Some(standard_blank)), ..rack }
        }
        _ => rack_and_part(job)?,
    };
    let tool = thread(&rack, job.setting.count("starts"), lead_angle(job, &rack)?, job.setting.word("tool_side") == "enveloping");
    solve(job, rack, tool, "Hob, axial section")
}

fn hob(job: &Job) -> Result<Solution> {
    let (solved, crossings, mut solution) = plain_hob(job)?;
    let (tool, radius) = (solved.via.tool, job.setting.number("tool_pitch_radius"));
    let Some(profile) = &solved.tool else { return Ok(solution) };
    let gash = Section::Gash(tool.blank_for(profile) * job.setting.radians("rake_angle").sin() * tool.motion.spin.signum());
    let sections = [
        ("tool_normal_profile", "Hob, normal section", Section::Normal(radius), Coordinate::Across),
        ("cutting_edge", "Cutting edge on the gash", gash, Coordinate::AlongAxis),
    ];
    for (name, title, section, x) in sections {
        solution.plots.push(Plot::section(name, title, [x, Coordinate::Y], vec![solved.tool_curve(name, section, job)?]));
    }
    if let Some(edge) = gash.profile(&tool.surface, profile, 0.0) {
        edges::of_hob(&solved.outcome, job, &tool, (&edge, gash.frame(&tool.surface)), &mut solution);
    }
    if let (Some(gear), Some(second), Given::Part) = (job.given_profile.involute, &solved.second, job.given) {
        let flank: Vec<&Crossing> = crossings.iter().filter(|c| c.origin == Origin::Piece(gear.flanks[0])).collect();
        let pitch_point = second
            .zeros(|v| v.at.norm() - radius)
            .into_iter()
            .find(|v| second.family.profile.segment(v.u).origin == Origin::Piece(gear.flanks[0]));
        pitch_point.into_iter().for_each(|at| substitutes(&solved, &flank, at, radius, &mut solution));
    }
    Ok(solution)
}

/// How far a flank that is straight in the axial (ZA) or the normal (ZN) section, and tangent at the
/// pitch radius, is from the exact one. So small an error passes to the part along the common normal.
fn substitutes(solved: &AuxiliaryOutcome, flank: &[&Crossing], pitch_point: Vertex, radius: f64, solution: &mut Solution) {
    let surface = solved.via.tool.surface;
    let curve_point = |v: &Vertex| CurvePoint { point: v.at, tangent: -unit(left(v.normal)) };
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
        let Some(line) = section.curve_point(&surface, curve_point(&pitch_point), pitch_point.turned) else { continue };
        let error = |c: &&Crossing| {
            let shown = section.curve_point(&surface, curve_point(&c.of_tool), c.of_tool.turned)?;
            let off = (line.point - shown.point).dot(&line.normal()) * if section.mirrors(&surface) { -1.0 } else { 1.0 };
            let (frame, normal) = (section.frame(&surface), surface.normal(curve_point(&c.of_tool)));
            let placed =
                surface.sweep.carry(V3::zeros(), normal, -surface.sweep.travel_to(frame.point(shown.point), &surface.frame)).1;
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
    let mut solution = solve(job, rack, Body { drawn: Section::Generating, ..tool }, "Shaver, end section")?.2;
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
