//! The bodies and motions of each rolling scheme.

use super::pair::{Advice, Pair};
use super::sliding::{screw_parameter, tool_axis};
use crate::body::{Back, Body, Coordinate, END_COORDINATES, Layout};
use crate::geometry::*;
use crate::model::{Error, Job, Result, Setting};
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
    let helix = setting.radians("helix_angle");
    screw_parameter("lead", setting.given("lead").unwrap_or(if helix.abs() < 1e-9 { 0.0 } else { TAU * radius / helix.tan() }))
}

pub fn turning_part(setting: &Setting, p: Option<f64>, hollow: bool) -> Body {
    let layout = Layout::Round { count: setting.count("teeth"), hollow, facing: 0.0 };
    Body::new(Surface::helical(Frame::END, p), layout, END_COORDINATES).moving(Twist::rotation(V3::zeros(), V3::z(), 1.0))
}

pub fn rack_and_part(job: &Job) -> Result<Pair> {
    let radius = job.setting.needed("pitch_radius")?;
    rack_for(&job.setting, radius)
}

/// The part, and the rack that rolls on its circle of `radius`.
pub fn rack_for(setting: &Setting, radius: f64) -> Result<Pair> {
    let p = part_screw(setting, radius)?;
    let (sin, cos) = p.map_or(0.0, |p| (radius / p).atan()).sin_cos();
    let frame = Frame { origin: V3::y() * radius, ..Frame::END };
    let layout = Layout::Row { pitch: Some(TAU * radius / setting.number("teeth")), back: Back::Above, lands: true };
    let mut tool =
        Body::new(Surface::extruded(frame, V3::new(-sin, 0.0, cos)), layout, [Coordinate::X, Coordinate::AbovePitchLine]);
    if p.is_some() {
        tool.drawn = Section::Plane(Frame { x: V3::new(cos, 0.0, sin), ..frame });
    }
    let tool = tool.moving(Twist::translation(V3::x() * -radius));
    Ok(Pair { part: turning_part(setting, p, false), tool, blank: setting.given("blank_radius"), advice: ROLLING_ADVICE })
}

/// The centre distance, the tool's speed, and the radius of the part's pitch circle.
fn gearing(job: &Job, mesh: Meshing) -> Result<(f64, f64, f64)> {
    let (teeth, tool_teeth) = (job.setting.number("teeth"), job.setting.needed("tool_teeth")?);
    let sum = match mesh {
        Meshing::External => teeth + tool_teeth,
        Meshing::Internal => teeth - tool_teeth,
        Meshing::Enveloping => tool_teeth - teeth,
    };
    if sum <= 0.0 {
        return Err(Error::in_field("tool_teeth", "the inner body must have fewer teeth than the one around it"));
    }
    // On crossed axes the tool's teeth lean further, which makes it larger.
    let (helix, crossing) = (job.setting.radians("helix_angle"), job.setting.radians("axis_angle"));
    let lean = helix.cos() / (helix + crossing).cos();
    let implied = job
        .given_profile
        .pitch_radius
        .map(|radius| radius * (sum + tool_teeth * (lean - 1.0) * if mesh == Meshing::Internal { -1.0 } else { 1.0 }) / teeth);
    let implied = implied.filter(|distance| (1e-3..LARGEST_SIZE).contains(distance));
    let distance = implied
        .filter(|_| job.setting.given("centre_distance").is_none())
        .map_or_else(|| job.setting.needed("centre_distance"), Ok)?;
    Ok((
        distance,
        teeth / tool_teeth * if mesh == Meshing::External { -1.0 } else { 1.0 },
        job.given_profile.pitch_radius.unwrap_or(distance * teeth / sum),
    ))
}

pub fn shaper(job: &Job, mesh: Meshing) -> Result<Pair> {
    let (distance, speed, radius) = gearing(job, mesh)?;
    let p = part_screw(&job.setting, radius)?;
    let origin = V3::y() * if mesh == Meshing::Enveloping { -distance } else { distance };
    let facing = if mesh == Meshing::External { PI } else { 0.0 };
    let layout = Layout::Round { count: job.setting.count("tool_teeth"), hollow: mesh == Meshing::Enveloping, facing };
    let tool = Body::new(Surface::helical(Frame { origin, ..Frame::END }, p.map(|p| p / speed)), layout, END_COORDINATES);
    Ok(Pair {
        part: turning_part(&job.setting, p, mesh == Meshing::Internal),
        tool: tool.moving(Twist::rotation(origin, V3::z(), speed)),
        blank: job.setting.given("blank_radius"),
        advice: if mesh == Meshing::External { ROLLING_ADVICE } else { RING_ADVICE },
    })
}

/// A cutter whose axis is tilted or crossed, and which cuts with the edge of its rake face alone.
pub fn edge_tool(job: &Job, mesh: Meshing) -> Result<Pair> {
    let Pair { part, tool, blank, advice } = shaper(job, mesh)?;
    let (axis, up) = tool_axis(job.setting.number("axis_angle"), job.setting.number("tilt"));
    let centre = tool.surface.frame.origin;
    let frame = Frame { origin: centre + axis * job.setting.number("rake_offset"), x: up.cross(&axis), y: up };
    let tool = Body {
        surface: Surface::helical(frame, None),
        motion: Twist::rotation(centre, axis, tool.motion.spin),
        edge: true,
        ..tool
    };
    Ok(Pair { part, tool, blank, advice })
}

pub const ROLLING_ADVICE: Advice = Advice {
    no_contact: "Roll on a larger pitch circle of the part, so that every normal of the profile meets it.",
    undercut: "Roll on a larger pitch circle, shift the profile outwards, or take more teeth.",
    transition: "Move the pitch circle nearer to the corner, give the corner a fillet or a relief groove, or accept the curve.",
    pointed_tool: "Roll on a smaller pitch circle of the part, or make its spaces shallower.",
};

pub const RING_ADVICE: Advice = Advice {
    no_contact: "Change the centre distance, so that every normal of the profile meets the part's pitch circle.",
    undercut: "Change the number of the tool's teeth, or enlarge the bore to shorten the ring's teeth.",
    pointed_tool: "Take a tool with more teeth, lessen the centre distance, or make the spaces shallower.",
    ..ROLLING_ADVICE
};
