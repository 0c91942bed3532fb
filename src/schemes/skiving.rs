//! Skiving cutters: gears on a crossed axis, which cut with the edge of their rake face.

use super::family;
use crate::body::Body;
use crate::forming::intake::prepare_profile;
use crate::forming::loft::Row;
use crate::forming::pair::{Outcome, Pair};
use crate::forming::parameters::{
    AXIS_ANGLE, BLANK_RADIUS, BORE_RADIUS, CLEARANCE_ANGLE, HAND, LEAST_CLEARANCE,
    MESHING_DISTANCE, PIN_DIAMETER, PITCH_HELIX_ANGLE, RAKE_ANGLE, RAKE_OFFSET, REGROUND, TEETH,
    TOOL_TEETH, TOOTH_LEAD,
};
use crate::forming::presentation::Presentation;
use crate::forming::regrinding::{Reground, pitch_radius};
use crate::forming::rolling::{Meshing, edge_tool};
use crate::forming::sides::{RING, SHAPER, SPACE};
use crate::forming::{edges, gears, loft};
use crate::geometry::*;
use crate::model::{
    Diagram, Fault, Field, Finding, Given, Group, Job, Number, Parameter, Result, Role, Scheme,
    Side, Slot, Solution, Topic, Unit, msg, parameters, say,
};
use crate::tools::gear_cutter::{CUTTER_BORE, drawn};
use std::f64::consts::PI;

pub const TOOL_WIDTH: Parameter<Number> =
    Parameter::length("tool_width", msg!(tool_width), 8.0, msg!(tool_width_help)).of(Group::Tool);
pub const CROSSED_AXIS_ANGLE: Parameter<Number> = AXIS_ANGLE
    .at(20.0)
    .within(-50.0, 50.0)
    .labelled(msg!(shaft_angle))
    .explained(msg!(axis_angle_help_between_two_axes));
pub const CUTTER: Side = Side {
    name: msg!(cutter_word),
    coordinates: Some(msg!(along_y_e)),
    ..SHAPER
};

pub const SCHEMES: &[Scheme] = &[
    Scheme {
        id: "skiving-ring",
        title: msg!(skiving_ring_title),
        family: family::CROSSED_AXES,
        about: msg!(skiving_ring_about),
        diagram: Diagram::RingSkiving,
        part: RING,
        tool: Side {
            slot: Slot::InnerShaper,
            ..CUTTER
        },
        parameters: parameters![
            TEETH.at(60.0),
            PITCH_HELIX_ANGLE,
            TOOTH_LEAD,
            HAND,
            BORE_RADIUS.auto(),
            TOOL_TEETH,
            RAKE_OFFSET,
            RAKE_ANGLE,
            CLEARANCE_ANGLE.at(10.0),
            TOOL_WIDTH,
            CUTTER_BORE,
            REGROUND,
            MESHING_DISTANCE,
            CROSSED_AXIS_ANGLE,
            PIN_DIAMETER,
            LEAST_CLEARANCE,
        ],
        solve: |job| skiving(job, Meshing::Internal),
    },
    Scheme {
        id: "skiving-part",
        title: msg!(skiving_part_title),
        family: family::CROSSED_AXES,
        about: msg!(skiving_part_about),
        diagram: Diagram::Skiving,
        part: SPACE,
        tool: CUTTER,
        parameters: parameters![
            TEETH,
            PITCH_HELIX_ANGLE,
            TOOTH_LEAD,
            HAND,
            BLANK_RADIUS.auto(),
            TOOL_TEETH,
            RAKE_OFFSET,
            RAKE_ANGLE,
            CLEARANCE_ANGLE.at(10.0),
            TOOL_WIDTH,
            CUTTER_BORE,
            REGROUND,
            MESHING_DISTANCE,
            CROSSED_AXIS_ANGLE,
            PIN_DIAMETER,
            LEAST_CLEARANCE,
        ],
        solve: |job| skiving(job, Meshing::External),
    },
];

/// A cutter in its place, and the shape of its body behind the edge.
struct Cutter {
    pair: Pair,
    pitch_radius: f64,
    /// How its teeth turn, in radians for each millimetre back from the rake face.
    twist: f64,
    /// How far they sink towards the axis in each such millimetre.
    sink: f64,
    width: f64,
}

impl Cutter {
    fn of(job: &Job, mesh: Meshing) -> Result<Self> {
        let mut pair = edge_tool(job, mesh)?;
        let radius = pitch_radius(&pair, mesh);
        pair.tool.surface.dish = Dish {
            slope: -job.setting.radians(RAKE_ANGLE).tan(),
            radius,
        };
        // Behind the edge the teeth follow the part's.
        let (centre, axis) = (pair.tool.motion.centre, pair.tool.surface.frame.normal());
        let pitch_point = centre
            + V3::y()
                * if mesh == Meshing::External {
                    -radius
                } else {
                    radius
                };
        let along_teeth = pair.part.surface.sweep.velocity(pitch_point);
        let around_axis = along_teeth.dot(&axis.cross(&(pitch_point - centre)));
        let twist = around_axis / (radius * radius * along_teeth.dot(&axis));
        let sink = job.setting.radians(CLEARANCE_ANGLE).tan();
        Ok(Self {
            pair,
            pitch_radius: radius,
            twist,
            sink,
            width: job.setting.number(TOOL_WIDTH),
        })
    }

    /// Either side of the rake face, sections of the surface that has line contact with the part.
    fn conjugate_sections(&self, part: &Profile, job: &Job) -> Result<Vec<Row>> {
        if !job.meshes || job.given == Given::Tool {
            return Ok(Vec::new());
        }
        let surface = Surface::helical(self.pair.tool.surface.frame, None);
        let flat_faced = Pair {
            tool: Body {
                surface,
                ..self.pair.tool
            },
            ..self.pair
        };
        loft::rows(flat_faced, part, self.width, job)
    }

    /// Looks for the body behind the edge in the finished part, at some depths and moments.
    fn collision(&self, outcome: &Outcome) -> Option<Finding> {
        /// Shares of the cutter's width.
        const DEPTHS: [f64; 4] = [0.1, 0.3, 0.6, 1.0];
        /// So many moments are tried, over a quarter turn of the cutter each way.
        const MOMENTS: usize = 60;
        /// In millimetres. The body is only sampled, so less than a micrometre means nothing.
        const LEAST_DEPTH: f64 = 1e-3;

        let Pair { part, tool, .. } = &self.pair;
        let behind = |point: V2, depth: f64| {
            let sunk = point - unit(point) * self.sink * depth;
            tool.surface.point(rotated(sunk, self.twist * depth))
                + tool.surface.frame.normal() * depth
        };
        let edge = loft::some_points(outcome.tool.as_ref()?);
        let section = |share: f64| {
            edge.iter()
                .map(move |&point| behind(point, share * self.width))
        };
        let points: Vec<V3> = DEPTHS.into_iter().flat_map(section).collect();
        let quarter_turn = PI / 2.0 / tool.motion.spin.abs();
        let times = spaced(-quarter_turn, quarter_turn, MOMENTS);
        let (depth, place) =
            loft::intrusion(part, outcome.finished_part()?, tool.motion, &points, times);

        let finding = Finding::new(
            Fault::Collision { depth },
            msg!(behind_its_edge_cutter_body_runs, size = say::size(depth)),
            msg!(give_cutter_more_clearance_or_less_width),
        );
        (depth > LEAST_DEPTH).then(|| outcome.on_section(finding, place, vec![place]))
    }
}

fn skiving(job: &Job, mesh: Meshing) -> Result<Solution> {
    let cutter = Cutter::of(job, mesh)?;
    let pair = cutter.pair;
    let prepared = prepare_profile(pair.bodies(job.given).0, job.profile()?, Field::PROFILE)?;
    let (outcome, sections) = rayon::join(
        || pair.run_from(job, prepared.clone(), |tool| Ok(Some(tool.clone()))),
        || cutter.conjugate_sections(&prepared.chain, job),
    );
    let (outcome, sections) = (outcome?, sections?);
    let reground = Reground::of(&outcome, job, mesh)?;
    present(&cutter, &outcome, reground, &sections, job)
}

fn present(
    cutter: &Cutter,
    outcome: &Outcome,
    reground: Option<Reground>,
    sections: &[Row],
    job: &Job,
) -> Result<Solution> {
    let edge = outcome.tool.as_ref().filter(|_| job.meshes);
    let presentation = Presentation {
        part_curves: Reground::curves(reground.as_ref(), job)?,
        ..Presentation::default()
    };
    let mut solution = outcome.present_as(job, presentation)?;
    gears::report(outcome, job, &mut solution);
    let helix_angle = (cutter.twist * cutter.pitch_radius).atan().to_degrees();
    solution.put(
        Topic::Tool,
        "tool_pitch_radius",
        msg!(tool_pitch_radius),
        Unit::Length,
        cutter.pitch_radius,
    );
    solution.put(
        Topic::Tool,
        "tool_helix_angle",
        msg!(tool_helix_angle),
        Unit::Angle,
        helix_angle,
    );
    if let Some(reground) = reground {
        reground.report(outcome, &mut solution);
    }
    edges::of_gear_cutter(
        outcome,
        job,
        cutter.pitch_radius,
        cutter.twist,
        false,
        &mut solution,
    );
    solution.findings.extend(cutter.collision(outcome));
    let teeth = drawn::Teeth {
        pitch_radius: cutter.pitch_radius,
        twist: cutter.twist,
        width: (Some(cutter.width), TOOL_WIDTH.declaration()),
    };
    drawn::add_round(outcome, teeth, job, &mut solution)?;
    if edge.is_some() && job.given == Given::Part {
        let teeth = job.setting.count(TOOL_TEETH);
        solution.scene.solids.push(loft::sheet(
            sections,
            teeth,
            Role::Auxiliary,
            cutter.pair.tool.motion,
        ));
    }
    Ok(solution)
}
