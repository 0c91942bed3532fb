//! Skiving cutters: gears on a crossed axis, which cut with the edge of their rake face.

use super::hob::CROSSED;
use crate::body::Body;
use crate::forming::intake::prepare_profile;
use crate::forming::pair::Pair;
use crate::forming::parameters::{
    AXIS_ANGLE, BLANK_RADIUS, BORE_RADIUS, CLEARANCE_ANGLE, HAND, LEAST_CLEARANCE, MESHING_DISTANCE, PIN_DIAMETER,
    PITCH_HELIX_ANGLE, RAKE_OFFSET, REGROUND, TEETH, TOOL_TEETH, TOOTH_LEAD,
};
use crate::forming::regrinding::{pitch_radius, regrind};
use crate::forming::rolling::{Meshing, edge_tool};
use crate::forming::sides::{RING, SHAPER, SPACE};
use crate::forming::{edges, gears, loft, scene};
use crate::geometry::*;
use crate::model::{
    Diagram, Finding, Given, Group, Job, Parameter, Result, Role, Scheme, Side, Slot, Solution, Unit, length_text,
};
use std::f64::consts::PI;

const RAKE: Parameter = Parameter::angle(
    "rake_angle",
    "Rake angle",
    0.0,
    "Hollows the rake face into a cone, which passes through its plane at the tool's pitch circle.",
)
.within(-25.0, 25.0)
.of(Group::Tool);
const WIDTH: Parameter =
    Parameter::length("tool_width", "Tool's width", 8.0, "How far the cutter's teeth reach back from the rake face, along +e.")
        .of(Group::Tool);
const CROSSING: Parameter =
    Parameter { help: "Between the two axes; it makes the cutting speed.", ..AXIS_ANGLE.at(20.0).within(-50.0, 50.0) };
const CUTTER: Side = Side {
    name: "cutter",
    coordinates: "(along y × e, y) from the tool's axis: the edge of one tooth, seen along that axis",
    ..SHAPER
};

pub const SCHEMES: &[Scheme] = &[
    Scheme {
        id: "skiving-ring",
        title: "Skiving an internal part",
        family: CROSSED,
        about: "The cutter's centre is at (0, centre_distance, 0) and its axis e is crossed with the part's. It turns the same way by teeth / tool_teeth · t, and is fed along the part's teeth.",
        diagram: Diagram::Inside,
        part: RING,
        tool: Side { slot: Slot::InnerShaper, ..CUTTER },
        parameters: &[
            TEETH.at(60.0),
            PITCH_HELIX_ANGLE,
            TOOTH_LEAD,
            HAND,
            BORE_RADIUS.auto(),
            TOOL_TEETH,
            RAKE_OFFSET,
            RAKE,
            CLEARANCE_ANGLE.at(10.0),
            WIDTH,
            REGROUND,
            MESHING_DISTANCE,
            CROSSING,
            PIN_DIAMETER,
            LEAST_CLEARANCE,
        ],
        solve: |job| skiving(job, Meshing::Internal),
    },
    Scheme {
        id: "skiving-part",
        title: "Skiving an external part",
        family: CROSSED,
        about: "The cutter's centre is at (0, centre_distance, 0) and its axis e is crossed with the part's. It turns backwards by teeth / tool_teeth · t, and is fed along the part's teeth.",
        diagram: Diagram::Outside,
        part: SPACE,
        tool: CUTTER,
        parameters: &[
            TEETH,
            PITCH_HELIX_ANGLE,
            TOOTH_LEAD,
            HAND,
            BLANK_RADIUS.auto(),
            TOOL_TEETH,
            RAKE_OFFSET,
            RAKE,
            CLEARANCE_ANGLE.at(10.0),
            WIDTH,
            REGROUND,
            MESHING_DISTANCE,
            CROSSING,
            PIN_DIAMETER,
            LEAST_CLEARANCE,
        ],
        solve: |job| skiving(job, Meshing::External),
    },
];

fn skiving(job: &Job, mesh: Meshing) -> Result<Solution> {
    let mut pair = edge_tool(job, mesh)?;
    let radius = pitch_radius(&pair, mesh);
    pair.tool.surface.dish = Dish { slope: -job.setting.radians("rake_angle").tan(), radius };
    // Behind the edge the teeth follow the part's.
    let (frame, width) = (pair.tool.surface.frame, job.setting.number("tool_width"));
    let pitch_point = pair.tool.motion.centre + V3::y() * if mesh == Meshing::External { -radius } else { radius };
    let along = pair.part.surface.sweep.velocity(pitch_point);
    let twist = along.dot(&frame.normal().cross(&(pitch_point - pair.tool.motion.centre)))
        / (radius * radius * along.dot(&frame.normal()));
    let prepared = prepare_profile(pair.bodies(job.given).0, job.profile()?, "profile")?;
    // Either side of the rake face, the surface that has line contact with the part.
    let flat = Pair { tool: Body { surface: Surface::helical(frame, None), ..pair.tool }, ..pair };
    let sections = || if job.meshes && job.given == Given::Part { loft::rows(flat, &prepared.0, width, job) } else { Ok(vec![]) };
    let (outcome, rows) = rayon::join(|| pair.run_from(job, prepared.clone(), |tool| Ok(Some(tool.clone()))), sections);
    let (outcome, rows) = (outcome?, rows?);
    let mut solution = outcome.present(job)?;
    gears::report(&outcome, job, &mut solution);
    solution.put("tool_pitch_radius", "Tool's pitch radius", Unit::Length, radius);
    solution.put("tool_helix_angle", "Tool's helix angle", Unit::Angle, (twist * radius).atan().to_degrees());
    regrind(&outcome, job, mesh, &mut solution)?;
    edges::of_gear_cutter(&outcome, job, radius, twist, false, &mut solution);
    let (Some(edge), Some(part)) = (&outcome.tool, outcome.finished_part()) else { return Ok(solution) };

    let sink = job.setting.radians("clearance_angle").tan();
    let behind =
        |p: V2, depth: f64| pair.tool.surface.point(rotated(p - unit(p) * sink * depth, twist * depth)) + frame.normal() * depth;
    let curve_points = loft::some_points(edge);
    let points: Vec<V3> = [0.1, 0.3, 0.6, 1.0]
        .into_iter()
        .flat_map(|share| curve_points.iter().map(move |curve_point| behind(*curve_point, share * width)))
        .collect();
    let half = PI / 2.0 / pair.tool.motion.spin.abs();
    let (depth, at) = loft::intrusion(&pair.part, part, pair.tool.motion, &points, spaced(-half, half, 60));
    if depth > 1e-3 {
        let message =
            format!("Behind its edge the cutter's body runs into the finished part, by at least {}.", length_text(depth));
        let finding = Finding::new(
            "collision",
            message,
            "Give the cutter more clearance or less width, move its rake face along +e, or give it fewer teeth.",
        );
        solution.findings.push(outcome.on_section(finding.sized(depth), at, vec![at]));
    }
    if job.meshes {
        let count = job.setting.count("tool_teeth");
        let body = Surface::helical(frame, (twist.abs() > 1e-9).then(|| 1.0 / twist));
        let ends = if twist.abs() > 1e-9 { [0.0, width * twist] } else { [0.0, width] };
        let mut cutter = scene::tool_solid(
            &Body { surface: body, ..pair.tool },
            edge,
            (ends[0].min(ends[1]), ends[0].max(ends[1])),
            pair.tool.motion,
        );
        // The mesh is shown with its clearance and its hollow face, which no plain sweep has.
        for point in &mut cutter.mesh.points {
            let (at, depth) = (frame.coordinates(*point), (*point - frame.origin).dot(&frame.normal()));
            *point = pair.tool.surface.point(at - unit(at) * sink * depth) + frame.normal() * depth;
        }
        solution.scene.solids.retain(|solid| solid.role != Role::Tool);
        solution.scene.solids.push(cutter);
        if job.given == Given::Part {
            solution.scene.solids.push(loft::sheet(&rows, count, Role::Auxiliary, pair.tool.motion));
        }
    }
    Ok(solution)
}
