//! The parts and tools that slide along themselves, placed by a setting.

use super::pair::{Advice, Pair};
use crate::body::{AXIAL_COORDINATES, Back, Body, Coordinate, END_COORDINATES, Layout};
use crate::geometry::*;
use crate::model::{Error, Given, Job, Result, Setting, Solution, Unit};
use std::f64::consts::TAU;

pub const fn single(back: Back) -> Layout {
    Layout::Row { pitch: None, back, lands: false }
}

pub fn sliding_pair(job: &Job, part: Body, tool: Body, advice: Advice) -> Pair {
    Pair { part, tool, blank: job.setting.given("blank_radius").or(job.setting.given("blank_height")), advice }
}

pub fn wheel_and_groove(job: &Job) -> Result<Pair> {
    Ok(sliding_pair(job, groove(job, false)?, disc(&job.setting, 1.0, -1.0), DISC_ADVICE))
}

/// The screw parameter of a lead, or `None` for a straight groove.
pub fn screw_parameter(name: &str, lead: f64) -> Result<Option<f64>> {
    if lead != 0.0 && lead.abs() < 0.01 {
        return Err(Error::in_field(name, format!("must be at least 0.01 mm, or 0 for straight, not {lead}")));
    }
    Ok((lead != 0.0).then_some(lead / TAU))
}

pub fn groove(job: &Job, hollow: bool) -> Result<Body> {
    let setting = &job.setting;
    let p = screw_parameter("lead", setting.needed("lead")?)?;
    let layout = Layout::Round { count: setting.needed("grooves")? as usize, hollow, facing: 0.0 };
    let frame = Frame::END.moved(&Twist::rotation(V3::zeros(), V3::z(), 1.0), setting.radians("groove_turn"));
    let body = Body::new(Surface::helical(frame, p), layout, END_COORDINATES);
    let drawn = match (setting.word("section"), p) {
        ("axial", None) => {
            return Err(Error::in_field("section", "a straight groove has no axial section; give its end section"));
        }
        ("axial", _) => Section::Axial,
        ("normal", Some(_)) => {
            // The ends of a groove drawn in its normal section lie on the blank, whose radius decides that section.
            let end = job.drawing.as_ref().filter(|_| job.given == Given::Tool).map_or_else(|| job.profile(), Ok)?.start();
            let reached = |radius: f64| {
                Section::Normal(radius).to_generating(&body.surface, CurvePoint { point: end, tangent: V2::x() }).point.norm()
            };
            let own = || (0..60).fold(end.norm(), |radius, _| reached(radius));
            Section::Normal(setting.given("section_radius").or(setting.given("blank_radius")).unwrap_or_else(own))
        }
        _ => Section::Generating,
    };
    Ok(Body { drawn, ..body })
}

pub fn shaft(back: Back) -> Body {
    let frame = Frame { origin: V3::zeros(), x: V3::z(), y: V3::y() };
    Body::new(Surface::revolved(frame), Layout::Row { pitch: None, back, lands: true }, [Coordinate::Z, Coordinate::Radius])
}

pub fn prism(pitch: Option<f64>) -> Body {
    Body::new(Surface::extruded(Frame::END, V3::z()), Layout::Row { pitch, back: Back::Below, lands: true }, END_COORDINATES)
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
    (heading * level + V3::y() * up, V3::y() * level - heading * up)
}

/// A revolved tool whose centre lies towards `side` along y and which cuts towards `facing`.
pub fn disc(setting: &Setting, side: f64, facing: f64) -> Body {
    let (axis, up) = tool_axis(setting.number("axis_angle"), setting.number("tilt"));
    let origin = V3::y() * side * setting.number("centre_distance") + axis * setting.number("axial_shift");
    Body::new(Surface::revolved(Frame { origin, x: axis, y: up * facing }), single(Back::Axis), AXIAL_COORDINATES)
}

pub fn bar(angle: f64) -> Body {
    let frame = Frame { origin: V3::zeros(), x: tool_axis(angle, 0.0).0, y: V3::y() };
    Body::new(Surface::extruded(frame, frame.normal()), single(Back::Above), [Coordinate::Across, Coordinate::Y])
}

/// A helical tool about `axis`, whose section's +y looks along `facing`.
pub fn worm(origin: V3, axis: V3, facing: V3, p: f64, starts: usize, hollow: bool) -> Body {
    let surface = Surface::helical(Frame { origin, x: facing.cross(&axis), y: facing }, Some(p));
    Body {
        drawn: Section::Axial,
        spiral: true,
        ..Body::new(surface, Layout::Round { count: starts, hollow, facing: 0.0 }, END_COORDINATES)
    }
}

pub const DISC_ADVICE: Advice = Advice {
    no_contact: "Set the axis angle nearer to 90° less the helix angle, or turn the groove so that it faces the tool.",
    undercut: "Try another axis angle, a smaller tool (less centre distance), or turn the groove about the part's axis.",
    transition: "Give the hollow corner a fillet at least as large as the transition curve, or accept the curve.",
    pointed_tool: "Change the axis angle, or take a smaller tool.",
};

pub const ROUND_ADVICE: Advice = Advice {
    no_contact: "Change the axis angle or the tilt, so that the tool's face can turn towards that stretch.",
    undercut: "Take a smaller tool, by moving its axis nearer to the surface, or change the axis angle or the tilt.",
    ..DISC_ADVICE
};

/// Adds the centre distance at which a tool of revolution stands, which may have followed from its diameter.
pub fn with_distance(mut solution: Solution, pair: &Pair) -> Solution {
    let Frame { origin, x: axis, .. } = pair.tool.surface.frame;
    // The axial shift moves the tool along its axis from the point where that crosses y.
    let level = axis.x * axis.x + axis.z * axis.z;
    let shift = if level > 0.0 { (origin.x * axis.x + origin.z * axis.z) / level } else { 0.0 };
    let distance = (origin.y - shift * axis.y) * if pair.tool.is_hollow() { -1.0 } else { 1.0 };
    solution.put("centre_distance", "Centre distance", Unit::Length, distance);
    solution.implied.push(("centre_distance", distance));
    solution
}
