//! The second and the third method, for tools of revolution.

use super::family;
use crate::body::{AXIAL_COORDINATES, Back, Body, Layout};
use crate::forming::auxiliary::{AuxiliaryOutcome, Crossing, ViaAuxiliary};
use crate::forming::pair::Pair;
use crate::forming::parameters::{
    AXIAL_SHIFT, AXIS_ANGLE, BLANK_HEIGHT, BLANK_RADIUS, CENTRE_DISTANCE, GROOVES, HAND,
    HELIX_ANGLE, LEAD, MESHING_DISTANCE, PIN_DIAMETER, PITCH_HELIX_ANGLE, PITCH_RADIUS, SECTION,
    SECTION_RADIUS, TEETH, TILT, TOOL_PITCH_DIAMETER, TOOL_SIDE, TOOL_TEETH, TOOTH_LEAD, ToolSide,
};
use crate::forming::presentation::Presentation;
use crate::forming::rolling::{Meshing, rack_and_part, shaper};
use crate::forming::sides::{GROOVE, PRISM, SHAFT, SPACE, WHEEL};
use crate::forming::sliding::{
    DISC_ADVICE, ROUND_ADVICE, bar, disc, groove, prism, shaft, sliding_pair, tool_axis,
};
use crate::forming::{PARALLEL, gears, loft, scene};
use crate::geometry::*;
use crate::model::{
    Curve, Diagram, Fault, Finding, Guide, Job, Number, Parameter, Plot, PlotAxis, Result, Scheme,
    Side, Slot, Solution, Style, Topic, Unit, choices, msg, parameters, say,
};
use crate::tools::form::sizes::{BORE, RIBS};
use crate::tools::form::wheel;

choices! {
    pub enum AuxiliaryMotion {
        Translation = "translation",
        Rotation = "rotation",
    }
}

pub const AUXILIARY: Parameter<AuxiliaryMotion> =
    Parameter::choice("auxiliary", msg!(auxiliary_motion), msg!(auxiliary_help));
pub const AUXILIARY_ANGLE: Parameter<Number> = Parameter::angle(
    "auxiliary_angle",
    msg!(auxiliary_angle),
    60.0,
    msg!(auxiliary_angle_help),
);
pub const AUXILIARY_DISTANCE: Parameter<Number> = Parameter::length(
    "auxiliary_distance",
    msg!(auxiliary_distance),
    300.0,
    msg!(auxiliary_distance_help),
);
pub const DISC_PITCH_RADIUS: Parameter<Number> = Parameter::length(
    "tool_pitch_radius",
    msg!(tool_pitch_radius),
    40.0,
    msg!(tool_pitch_radius_help_from_tool_axis),
)
.entered_as(&TOOL_PITCH_DIAMETER);
const DISC: Side = Side {
    name: msg!(disc),
    slot: Slot::None,
    ..WHEEL
};

pub const SKEW: Parameter<Number> =
    Parameter::angle("skew", msg!(skew), 0.0, msg!(skew_help)).within(-45.0, 45.0);

pub const SCHEMES: &[Scheme] = &[
    Scheme {
        id: "second-method-groove",
        title: msg!(second_method_groove_title),
        family: family::SECOND_AND_THIRD_METHODS,
        about: msg!(second_method_groove_about),
        diagram: Diagram::WheelInGroove,
        part: GROOVE,
        tool: WHEEL,
        parameters: parameters![
            HELIX_ANGLE,
            LEAD,
            HAND,
            GROOVES,
            BLANK_RADIUS,
            SECTION,
            SECTION_RADIUS,
            AUXILIARY,
            AUXILIARY_ANGLE,
            AUXILIARY_DISTANCE,
            CENTRE_DISTANCE,
            AXIS_ANGLE,
            TILT,
            AXIAL_SHIFT,
            BORE,
            wheel::RIM_DEPTH
        ],
        solve: |job| second_method(job, groove(job, false)?),
    },
    Scheme {
        id: "second-method-shaft",
        title: msg!(second_method_shaft_title),
        family: family::SECOND_AND_THIRD_METHODS,
        about: msg!(second_method_shaft_about),
        diagram: Diagram::WheelOnShaft,
        part: SHAFT,
        tool: WHEEL,
        parameters: parameters![
            BLANK_RADIUS,
            AUXILIARY,
            AUXILIARY_ANGLE.at(0.0),
            AUXILIARY_DISTANCE,
            CENTRE_DISTANCE,
            AXIS_ANGLE,
            TILT,
            AXIAL_SHIFT,
            BORE,
            wheel::RIM_DEPTH
        ],
        solve: |job| second_method(job, shaft(Back::Axis)),
    },
    Scheme {
        id: "revolved-rack",
        title: msg!(revolved_rack_title),
        family: family::SECOND_AND_THIRD_METHODS,
        about: msg!(revolved_rack_about),
        diagram: Diagram::RevolvedRack,
        part: SPACE,
        tool: Side {
            name: msg!(ring),
            ..DISC
        },
        parameters: parameters![
            TEETH,
            PITCH_HELIX_ANGLE,
            TOOTH_LEAD,
            HAND,
            BLANK_RADIUS.auto(),
            PITCH_RADIUS,
            DISC_PITCH_RADIUS,
            SKEW,
            TOOL_SIDE,
            PIN_DIAMETER,
            RIBS,
            BORE,
            wheel::RIM_DEPTH
        ],
        solve: revolved_rack,
    },
    Scheme {
        id: "generating-disc",
        title: msg!(generating_disc_title),
        family: family::SECOND_AND_THIRD_METHODS,
        about: msg!(generating_disc_about),
        diagram: Diagram::GeneratingDisc,
        part: SPACE,
        tool: DISC,
        parameters: parameters![
            TEETH,
            BLANK_RADIUS.auto(),
            TOOL_TEETH.at(60.0),
            MESHING_DISTANCE,
            DISC_PITCH_RADIUS.at(25.0),
            PIN_DIAMETER,
            BORE,
            wheel::RIM_DEPTH
        ],
        solve: generating_disc,
    },
    Scheme {
        id: "third-method-prism",
        title: msg!(third_method_prism_title),
        family: family::SECOND_AND_THIRD_METHODS,
        about: msg!(third_method_prism_about),
        diagram: Diagram::ConeWheel,
        part: PRISM,
        tool: WHEEL,
        parameters: parameters![
            BLANK_HEIGHT,
            CENTRE_DISTANCE.at(40.0).signed(),
            AXIS_ANGLE.at(90.0),
            TILT,
            AXIAL_SHIFT,
            BORE,
            wheel::RIM_DEPTH
        ],
        solve: third_method_prism,
    },
];

fn revolved(frame: Frame, pitch: Option<f64>, back: Back) -> Body {
    Body::new(
        Surface::revolved(frame),
        Layout::Row {
            pitch,
            back,
            lands: pitch.is_some(),
        },
        AXIAL_COORDINATES,
    )
}

fn second_method(job: &Job, part: Body) -> Result<Solution> {
    let setting = &job.setting;
    let axis = tool_axis(setting.number(AUXILIARY_ANGLE), 0.0).0;
    let auxiliary = match setting.choice(AUXILIARY) {
        AuxiliaryMotion::Rotation => revolved(
            Frame {
                origin: V3::y() * setting.number(AUXILIARY_DISTANCE),
                x: axis,
                y: -V3::y(),
            },
            None,
            Back::Axis,
        ),
        AuxiliaryMotion::Translation => bar(setting.number(AUXILIARY_ANGLE)),
    };
    let solved = ViaAuxiliary {
        first: sliding_pair(job, part, auxiliary, DISC_ADVICE),
        tool: disc(setting, 1.0, -1.0),
    }
    .run(job)?;
    let feed = auxiliary.surface.sweep.twist();
    let tool_axis = solved.via.tool.surface.sweep.twist().axis;
    let is_fed_along_axis = feed.spin == 0.0 && tool_axis.cross(&feed.axis).norm() < PARALLEL;
    // What lies beyond the end of the tool is not undercut, and its contact is not known.
    let omits_undercut = is_fed_along_axis || solved.overflows();
    let presentation = Presentation {
        omits_undercut,
        ..Presentation::default()
    };
    let mut solution = solved.present(job, msg!(tool_profile), 0.0, presentation)?;
    if is_fed_along_axis {
        let advice = msg!(turn_tool_axis_away_from_auxiliary_motion);
        solution.findings.push(Finding::new(
            Fault::NO_CONTACT,
            msg!(tool_axis_lies_along_feed),
            advice,
        ));
    } else {
        characteristics(&solved, job, &mut solution);
    }
    wheel::add_found(solution, &solved.via.tool, solved.tool.as_ref(), job)
}

/// Compares the two characteristics on T: they coincide, cross, or miss each other.
fn characteristics(solved: &AuxiliaryOutcome, job: &Job, solution: &mut Solution) {
    /// They coincide within so many noticeable lengths, since the place of a contact is far less
    /// sure than the surface; but within no more than this share of T's profile.
    const COINCIDENT_TOLERANCES: f64 = 100.0;
    const COINCIDENT_SHARE: f64 = 1e-2;

    let (surface, crossings) = (solved.via.first.tool.surface, solved.crossings());
    let along = |point: V3| {
        -surface.sweep.travel_to(point, &surface.frame) * surface.sweep.velocity(point).norm()
    };
    let (mut length, mut lines) = (0.0, [Vec::new(), Vec::new()]);
    for (i, crossing) in crossings.iter().enumerate() {
        let flat = |c: &Crossing| surface.flatten(c.on_part, V3::zeros()).0;
        length += (flat(crossing) - flat(&crossings[i.saturating_sub(1)])).norm();
        lines[0].push(v2(length, along(crossing.on_part)));
        lines[1].push(v2(length, along(crossing.on_tool)));
    }
    let gaps: Vec<f64> = lines[0]
        .iter()
        .zip(&lines[1])
        .map(|(a, b)| a.y - b.y)
        .collect();
    let meets = |i: &usize| (gaps[*i] > 0.0) != (gaps[i + 1] > 0.0);
    let points: Vec<V3> = (0..gaps.len().saturating_sub(1))
        .filter(meets)
        .map(|i| {
            crossings[i]
                .on_part
                .lerp(&crossings[i + 1].on_part, gaps[i] / (gaps[i] - gaps[i + 1]))
        })
        .collect();
    // Two lines that cross are close together too, near their crossing.
    let widest =
        (COINCIDENT_TOLERANCES * job.tolerance.noticeable()).min(COINCIDENT_SHARE * length);
    let coincide = !gaps.is_empty() && gaps.iter().all(|gap| gap.abs() < widest);
    if coincide {
        solution.remark(msg!(line_contact_two_characteristics_on_t));
    } else if points.is_empty() && gaps.iter().all(|gap| gap.abs() > SAME_POINT) {
        let least = gaps.iter().map(|gap| gap.abs()).reduce(f64::min);
        let message = least.map_or(msg!(characteristics_miss).into(), |gap| {
            msg!(characteristics_miss_by, size = say::size(gap))
        });
        solution.findings.push(Finding::new(
            Fault::NO_CONTACT,
            message,
            msg!(shift_or_turn_tool_until_they_cross),
        ));
    } else {
        solution.remark(msg!(point_contact_two_characteristics_on_t));
        // Fed along T, the point runs down the part's characteristic.
        solution.scene.guides.push(Guide::labelled(
            msg!(path_of_contact_point),
            crossings.iter().map(|c| c.on_part).collect(),
        ));
        solution.scene.spots = points.clone();
    }
    if !coincide {
        solution.put(
            Topic::Setting,
            "contact_points",
            msg!(points_of_contact),
            Unit::Count,
            points.len() as f64,
        );
    }
    solution.scene.contact.extend(
        solved
            .second
            .iter()
            .flat_map(|second| scene::contact_lines(second)),
    );
    let [of_part, of_tool] = lines;
    let curves = vec![
        Curve::line(msg!(with_the_part), Style::Part, of_part),
        Curve::line(msg!(with_the_tool), Style::Tool, of_tool),
    ];
    solution.plots.push(Plot::chart(
        "characteristics",
        msg!(characteristics_on_t),
        [
            PlotAxis::length(msg!(along_t_profile)),
            PlotAxis::length(msg!(along_t_sweep)),
        ],
        curves,
    ));
}

fn revolved_rack(job: &Job) -> Result<Solution> {
    let (first, radius) = (rack_and_part(job)?, job.setting.number(DISC_PITCH_RADIUS));
    let teeth = first.tool.surface.sweep.twist().axis;
    let axis = tool_axis(
        teeth.x.atan2(teeth.z).to_degrees() + 90.0 + job.setting.number(SKEW),
        0.0,
    )
    .0;
    let across = V3::y().cross(&teeth);
    let pitch = if let Layout::Row { pitch, .. } = first.tool.layout {
        pitch.map(|pitch| pitch * across.x / across.dot(&axis))
    } else {
        None
    };
    let (side, back) = if job.setting.is(TOOL_SIDE, ToolSide::Enveloping) {
        (-1.0, Back::Above)
    } else {
        (1.0, Back::Axis)
    };
    let frame = Frame {
        origin: first.tool.surface.frame.origin + V3::y() * side * radius,
        x: axis,
        y: V3::y() * -side,
    };
    third_method(
        job,
        first,
        revolved(frame, pitch, back).moving(first.tool.motion),
        true,
    )
}

fn third_method(job: &Job, first: Pair, tool: Body, rolls: bool) -> Result<Solution> {
    let solved = ViaAuxiliary { first, tool }.run(job)?;
    let presentation = Presentation {
        collision: ring_collision(&solved, job),
        ..Presentation::default()
    };
    let mut solution = solved.present(job, msg!(tool_profile), 0.0, presentation)?;
    if rolls {
        gears::report(&solved.outcome, job, &mut solution);
    }
    let is_sampled_ring =
        tool.is_hollow() && solved.tool.is_some() && solved.outcome.finished_part().is_some();
    if !is_sampled_ring {
        solved.check_inside(&mut solution);
    }
    if tool.is_hollow() {
        solution.remark(msg!(enveloping_ring_has_no_body));
        return Ok(solution);
    }
    wheel::add_found(solution, &tool, solved.tool.as_ref(), job)
}

/// A ring that curves round the part leaves the first method's body, and may cut into the part.
fn ring_collision(solved: &AuxiliaryOutcome, job: &Job) -> Option<Finding> {
    /// The ring is followed through so many radians each way; further round it has left the part.
    const HALF_SWEEP: f64 = 1.2;
    const SWEEP_STEPS: usize = 60;
    /// The part is turned through the whole mesh, and at least so many radians each way.
    const LEAST_TURN: f64 = 0.3;
    const MOMENTS: usize = 8;

    let ring = &solved.via.tool;
    let profile = solved.tool.as_ref().filter(|_| ring.is_hollow())?;
    let points = loft::swept_points(ring, profile, spaced(-HALF_SWEEP, HALF_SWEEP, SWEEP_STEPS));
    let (first, last) = scene::mesh_span(&solved.outcome);
    let times = spaced(first.min(-LEAST_TURN), last.max(LEAST_TURN), MOMENTS);
    let (depth, place) = solved.intrusion(&points, times, job)?;

    let message = msg!(ring_that_curves_round_part_leaves, size = say::size(depth));
    let finding = Finding::new(
        Fault::Outside { depth },
        message,
        msg!(suits_only_part_with_steep_helix),
    );
    Some(solved.outcome.on_section(finding, place, vec![place]))
}

fn generating_disc(job: &Job) -> Result<Solution> {
    let first = shaper(job, Meshing::External)?;
    let pole = first.tool.surface.frame.origin * job.setting.number(TEETH)
        / (job.setting.number(TEETH) + job.setting.number(TOOL_TEETH));
    let frame = Frame {
        origin: pole + V3::y() * job.setting.number(DISC_PITCH_RADIUS),
        x: V3::x(),
        y: -V3::y(),
    };
    third_method(
        job,
        first,
        revolved(frame, None, Back::Axis).moving(first.tool.motion),
        true,
    )
}

fn third_method_prism(job: &Job) -> Result<Solution> {
    let part = prism(None);
    let copy = Body {
        layout: Layout::Row {
            pitch: None,
            back: Back::Above,
            lands: false,
        },
        ..part
    };
    third_method(
        job,
        sliding_pair(job, part, copy, ROUND_ADVICE),
        disc(&job.setting, 1.0, -1.0),
        false,
    )
}
