//! The parts and tools that slide along themselves, placed by a setting.

use super::pair::{Advice, Pair};
use super::parameters::{
    AXIAL_SHIFT, AXIS_ANGLE, BLANK_HEIGHT, BLANK_RADIUS, CENTRE_DISTANCE, DrawnSection,
    GROOVE_TURN, GROOVES, LEAD, SECTION, SECTION_RADIUS, TILT,
};
use crate::body::{AXIAL_COORDINATES, Back, Body, Coordinate, END_COORDINATES, Layout};
use crate::geometry::*;
use crate::model::{
    Error, Field, Given, Job, Result, Setting, Solution, Topic, Unit, figure, msg, say,
};
use std::f64::consts::TAU;

/// The radius of a normal section is found as a fixed point, which a steep helix approaches
/// slowly.
const SETTLING_STEPS: usize = 60;

pub const fn single(back: Back) -> Layout {
    Layout::Row {
        pitch: None,
        back,
        lands: false,
    }
}

pub fn sliding_pair(job: &Job, part: Body, tool: Body, advice: Advice) -> Pair {
    Pair {
        part,
        tool,
        blank: job
            .setting
            .given(BLANK_RADIUS)
            .or(job.setting.given(BLANK_HEIGHT)),
        advice,
    }
}

pub fn wheel_and_groove(job: &Job) -> Result<Pair> {
    Ok(sliding_pair(
        job,
        groove(job, false)?,
        disc(&job.setting, 1.0, -1.0),
        DISC_ADVICE,
    ))
}

/// In millimetres. No thread is finer, and each of its turns would have to be traced.
const SHORTEST_LEAD: f64 = 0.01;

/// In degrees. A turn that is `auto` is 0, unless it has been found with the axis angle.
pub fn groove_turn(setting: &Setting) -> f64 {
    setting.given(GROOVE_TURN).unwrap_or(0.0)
}

/// The screw parameter of a lead, or `None` for a straight groove.
pub fn screw_parameter(field: impl Into<Field>, lead: f64) -> Result<Option<f64>> {
    if lead != 0.0 && lead.abs() < SHORTEST_LEAD {
        return Err(Error::in_field(
            field,
            msg!(
                lead_is_too_short,
                least = say::exact_length(SHORTEST_LEAD),
                lead = say::exact_length(lead)
            ),
        ));
    }
    Ok((lead != 0.0).then_some(lead / TAU))
}

pub fn groove(job: &Job, hollow: bool) -> Result<Body> {
    let setting = &job.setting;
    let screw = screw_parameter(LEAD, setting.needed(LEAD)?)?;
    let layout = Layout::Round {
        count: setting.needed(GROOVES)? as usize,
        hollow,
        facing: 0.0,
    };
    let frame = Frame::END.moved(
        &Twist::rotation(V3::zeros(), V3::z(), 1.0),
        groove_turn(setting).to_radians(),
    );
    let body = Body::new(Surface::helical(frame, screw), layout, END_COORDINATES);
    let drawn = match (setting.choice(SECTION), screw) {
        (DrawnSection::Axial, None) => {
            return Err(Error::in_field(
                SECTION,
                msg!(straight_groove_has_no_axial_section),
            ));
        }
        (DrawnSection::Axial, _) => Section::Axial,
        (DrawnSection::Normal, Some(_)) => {
            // The ends of a groove drawn in its normal section lie on the blank, whose radius
            // decides that section.
            let end = job
                .drawing
                .as_ref()
                .filter(|_| job.given == Given::Tool)
                .map_or_else(|| job.profile(), Ok)?
                .start();
            let radius_of_end = |radius: f64| {
                Section::Normal(radius)
                    .to_generating(
                        &body.surface,
                        CurvePoint {
                            point: end,
                            tangent: V2::x(),
                        },
                    )
                    .point
                    .norm()
            };
            let settled =
                || (0..SETTLING_STEPS).fold(end.norm(), |radius, _| radius_of_end(radius));
            Section::Normal(
                setting
                    .given(SECTION_RADIUS)
                    .or(setting.given(BLANK_RADIUS))
                    .unwrap_or_else(settled),
            )
        }
        _ => Section::Generating,
    };
    Ok(Body { drawn, ..body })
}

pub fn shaft(back: Back) -> Body {
    let frame = Frame {
        origin: V3::zeros(),
        x: V3::z(),
        y: V3::y(),
    };
    Body::new(
        Surface::revolved(frame),
        Layout::Row {
            pitch: None,
            back,
            lands: true,
        },
        [Coordinate::Z, Coordinate::Radius],
    )
}

pub fn prism(pitch: Option<f64>) -> Body {
    Body::new(
        Surface::extruded(Frame::END, V3::z()),
        Layout::Row {
            pitch,
            back: Back::Below,
            lands: true,
        },
        END_COORDINATES,
    )
}

/// The tool's axis for an axis angle and a tilt, and the direction square to it that is nearest +y.
pub fn tool_axis(angle: f64, tilt: f64) -> (V3, V3) {
    // Right angles must be exact, or a face would not be square to its axis.
    let exact = |a: f64| {
        if (a / 90.0).fract() == 0.0 {
            (a.to_radians().sin().round(), a.to_radians().cos().round())
        } else {
            a.to_radians().sin_cos()
        }
    };
    let ((sin, cos), (up, level)) = (exact(angle), exact(tilt));
    let heading = V3::new(sin, 0.0, cos);
    (
        heading * level + V3::y() * up,
        V3::y() * level - heading * up,
    )
}

/// A revolved tool whose centre lies towards `side` along y and which cuts towards `facing`.
pub fn disc(setting: &Setting, side: f64, facing: f64) -> Body {
    let (axis, up) = tool_axis(
        setting.number_or(AXIS_ANGLE, 0.0),
        setting.number_or(TILT, 0.0),
    );
    let origin = V3::y() * side * setting.number(CENTRE_DISTANCE)
        + axis * setting.number_or(AXIAL_SHIFT, 0.0);
    Body::new(
        Surface::revolved(Frame {
            origin,
            x: axis,
            y: up * facing,
        }),
        single(Back::Axis),
        AXIAL_COORDINATES,
    )
}

pub fn bar(angle: f64) -> Body {
    let frame = Frame {
        origin: V3::zeros(),
        x: tool_axis(angle, 0.0).0,
        y: V3::y(),
    };
    Body::new(
        Surface::extruded(frame, frame.normal()),
        single(Back::Above),
        [Coordinate::Across, Coordinate::Y],
    )
}

/// A helical tool about `axis`, whose section's +y looks along `facing`.
pub fn worm(origin: V3, axis: V3, facing: V3, screw: f64, starts: usize, hollow: bool) -> Body {
    let surface = Surface::helical(
        Frame {
            origin,
            x: facing.cross(&axis),
            y: facing,
        },
        Some(screw),
    );
    Body {
        drawn: Section::Axial,
        spiral: true,
        ..Body::new(
            surface,
            Layout::Round {
                count: starts,
                hollow,
                facing: 0.0,
            },
            END_COORDINATES,
        )
    }
}

pub const DISC_ADVICE: Advice = Advice {
    no_contact: msg!(set_axis_angle_nearer_to_90),
    undercut: msg!(try_another_axis_angle),
    transition: msg!(give_hollow_corner_fillet_at_least),
    pointed_tool: msg!(change_axis_angle),
};

pub const ROUND_ADVICE: Advice = Advice {
    no_contact: msg!(change_axis_angle_or_tilt),
    undercut: msg!(take_smaller_tool_by_moving),
    ..DISC_ADVICE
};

/// Adds the centre distance at which a tool of revolution stands, which may have followed from its
/// diameter.
pub fn with_distance(mut solution: Solution, pair: &Pair) -> Solution {
    let Frame {
        origin, x: axis, ..
    } = pair.tool.surface.frame;
    // The axial shift moves the tool along its axis from the point where that crosses y.
    let level = axis.x * axis.x + axis.z * axis.z;
    let shift = if level > 0.0 {
        (origin.x * axis.x + origin.z * axis.z) / level
    } else {
        0.0
    };
    let distance = (origin.y - shift * axis.y) * if pair.tool.is_hollow() { -1.0 } else { 1.0 };
    solution.put(
        Topic::Setting,
        figure::CENTRE_DISTANCE,
        msg!(centre_distance),
        Unit::Length,
        distance,
    );
    solution.implied.push((CENTRE_DISTANCE.name, distance));
    solution
}
