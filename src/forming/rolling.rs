//! The bodies and motions of each rolling scheme.

use super::PARALLEL;
use super::pair::{Advice, Pair};
use super::parameters::{
    AXIS_ANGLE, BLANK_RADIUS, LEAD, MESHING_DISTANCE, PITCH_HELIX_ANGLE, PITCH_RADIUS, RAKE_OFFSET,
    TEETH, TILT, TOOL_TEETH,
};
use super::sliding::{screw_parameter, tool_axis};
use crate::body::{Back, Body, Coordinate, END_COORDINATES, Layout};
use crate::geometry::*;
use crate::model::{Job, Result, Setting, msg, require};
use std::f64::consts::{PI, TAU};

/// Which of two turning bodies is inside the other.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Meshing {
    External,
    Internal,
    Enveloping,
}

/// The part's screw parameter, given the radius at which its helix angle is meant.
fn part_screw(setting: &Setting, radius: f64) -> Result<Option<f64>> {
    let helix = setting.number_or(PITCH_HELIX_ANGLE, 0.0).to_radians();
    let lead_of_helix = if helix.abs() < PARALLEL {
        0.0
    } else {
        TAU * radius / helix.tan()
    };
    screw_parameter(LEAD, setting.given(LEAD).unwrap_or(lead_of_helix))
}

pub fn turning_part(setting: &Setting, screw: Option<f64>, hollow: bool) -> Body {
    let layout = Layout::Round {
        count: setting.count(TEETH),
        hollow,
        facing: 0.0,
    };
    Body::new(Surface::helical(Frame::END, screw), layout, END_COORDINATES).moving(Twist::rotation(
        V3::zeros(),
        V3::z(),
        1.0,
    ))
}

pub fn rack_and_part(job: &Job) -> Result<Pair> {
    let radius = job.setting.needed(PITCH_RADIUS)?;
    rack_for(&job.setting, radius)
}

/// The part, and the rack that rolls on its circle of `radius`.
pub fn rack_for(setting: &Setting, radius: f64) -> Result<Pair> {
    let screw = part_screw(setting, radius)?;
    let (sin, cos) = screw.map_or(0.0, |screw| (radius / screw).atan()).sin_cos();
    let frame = Frame {
        origin: V3::y() * radius,
        ..Frame::END
    };
    let layout = Layout::Row {
        pitch: Some(TAU * radius / setting.number(TEETH)),
        back: Back::Above,
        lands: true,
    };
    let mut tool = Body::new(
        Surface::extruded(frame, V3::new(-sin, 0.0, cos)),
        layout,
        [Coordinate::X, Coordinate::AbovePitchLine],
    );
    if screw.is_some() {
        tool.drawn = Section::Plane(Frame {
            x: V3::new(cos, 0.0, sin),
            ..frame
        });
    }
    let tool = tool.moving(Twist::translation(V3::x() * -radius));
    Ok(Pair {
        part: turning_part(setting, screw, false),
        tool,
        blank: setting.given(BLANK_RADIUS),
        advice: ROLLING_ADVICE,
    })
}

/// How two turning bodies are geared.
struct Gearing {
    centre_distance: f64,
    /// The tool's turns to one of the part.
    tool_speed: f64,
    part_pitch_radius: f64,
}

fn gearing(job: &Job, mesh: Meshing) -> Result<Gearing> {
    let (teeth, tool_teeth) = (job.setting.number(TEETH), job.setting.needed(TOOL_TEETH)?);
    let sum = match mesh {
        Meshing::External => teeth + tool_teeth,
        Meshing::Internal => teeth - tool_teeth,
        Meshing::Enveloping => tool_teeth - teeth,
    };
    require(
        sum > 0.0,
        TOOL_TEETH,
        msg!(inner_body_must_have_fewer_teeth),
    )?;
    // On crossed axes the tool's teeth lean further, which makes it larger.
    let helix = job.setting.number_or(PITCH_HELIX_ANGLE, 0.0).to_radians();
    let crossing = job.setting.number_or(AXIS_ANGLE, 0.0).to_radians();
    let enlargement = helix.cos() / (helix + crossing).cos();
    let outwards = if mesh == Meshing::Internal { -1.0 } else { 1.0 };
    let enlarged_sum = sum + tool_teeth * (enlargement - 1.0) * outwards;

    let reference = job.given_profile.pitch_radius;
    let (least, greatest) = MESHING_DISTANCE.range;
    let implied = reference
        .map(|radius| radius * enlarged_sum / teeth)
        .filter(|distance| (least..greatest).contains(distance));
    let centre_distance = match implied {
        Some(implied) => job.setting.given(MESHING_DISTANCE).unwrap_or(implied),
        None => job.setting.needed(MESHING_DISTANCE)?,
    };
    Ok(Gearing {
        centre_distance,
        tool_speed: teeth / tool_teeth * if mesh == Meshing::External { -1.0 } else { 1.0 },
        part_pitch_radius: reference.unwrap_or(centre_distance * teeth / sum),
    })
}

pub fn shaper(job: &Job, mesh: Meshing) -> Result<Pair> {
    let Gearing {
        centre_distance: distance,
        tool_speed: speed,
        part_pitch_radius: radius,
    } = gearing(job, mesh)?;
    let screw = part_screw(&job.setting, radius)?;
    let origin = V3::y()
        * if mesh == Meshing::Enveloping {
            -distance
        } else {
            distance
        };
    let facing = if mesh == Meshing::External { PI } else { 0.0 };
    let layout = Layout::Round {
        count: job.setting.count(TOOL_TEETH),
        hollow: mesh == Meshing::Enveloping,
        facing,
    };
    let tool = Body::new(
        Surface::helical(
            Frame {
                origin,
                ..Frame::END
            },
            screw.map(|screw| screw / speed),
        ),
        layout,
        END_COORDINATES,
    );
    Ok(Pair {
        part: turning_part(&job.setting, screw, mesh == Meshing::Internal),
        tool: tool.moving(Twist::rotation(origin, V3::z(), speed)),
        blank: job.setting.given(BLANK_RADIUS),
        advice: if mesh == Meshing::External {
            ROLLING_ADVICE
        } else {
            RING_ADVICE
        },
    })
}

/// A cutter whose axis is tilted or crossed, and which cuts with the edge of its rake face alone.
pub fn edge_tool(job: &Job, mesh: Meshing) -> Result<Pair> {
    let Pair {
        part,
        tool,
        blank,
        advice,
    } = shaper(job, mesh)?;
    let (axis, up) = tool_axis(
        job.setting.number_or(AXIS_ANGLE, 0.0),
        job.setting.number_or(TILT, 0.0),
    );
    let centre = tool.surface.frame.origin;
    let frame = Frame {
        origin: centre + axis * job.setting.number(RAKE_OFFSET),
        x: up.cross(&axis),
        y: up,
    };
    let tool = Body {
        surface: Surface::helical(frame, None),
        motion: Twist::rotation(centre, axis, tool.motion.spin),
        edge: true,
        ..tool
    };
    Ok(Pair {
        part,
        tool,
        blank,
        advice,
    })
}

pub const ROLLING_ADVICE: Advice = Advice {
    no_contact: msg!(roll_on_larger_pitch_circle_of_part),
    undercut: msg!(roll_on_larger_pitch_circle),
    transition: msg!(move_pitch_circle_nearer_to_corner),
    pointed_tool: msg!(roll_on_smaller_pitch_circle_of_part),
};

pub const RING_ADVICE: Advice = Advice {
    no_contact: msg!(change_centre_distance),
    undercut: msg!(change_number_of_tool_teeth),
    pointed_tool: msg!(take_tool_with_more_teeth),
    ..ROLLING_ADVICE
};
