//! A threaded tool that meshes with the part through their common rack.

use crate::body::{Body, Layout};
use crate::forming::pair::Pair;
use crate::forming::parameters::{HOB_PITCH_RADIUS, Hand, STARTS, TOOL_HAND};
use crate::forming::sliding::{tool_axis, worm};
use crate::geometry::*;
use crate::model::{Error, Job, Result, msg};
use std::f64::consts::TAU;

/// The rack's teeth, measured square to themselves.
pub struct RackTeeth {
    pub pitch: f64,
    pub across: V3,
    /// The direction of `across`, in degrees from z towards x.
    pub heading: f64,
}

pub fn across_teeth(rack: &Pair) -> RackTeeth {
    let across = V3::y().cross(&rack.tool.surface.sweep.twist().axis);
    let transverse_pitch = if let Layout::Row {
        pitch: Some(pitch), ..
    } = rack.tool.layout
    {
        pitch
    } else {
        0.0
    };
    RackTeeth {
        pitch: transverse_pitch * across.x,
        across,
        heading: across.x.atan2(across.z).to_degrees(),
    }
}

/// The helical tool whose thread, at this signed lead angle, lies in the rack's teeth.
pub fn thread(rack: &Pair, starts: usize, lead_angle: f64, envelops: bool) -> Body {
    let RackTeeth {
        pitch,
        across,
        heading,
    } = across_teeth(rack);
    let side = if envelops { -1.0 } else { 1.0 };
    let radius = starts as f64 * pitch / TAU / lead_angle.sin().abs();
    let (axis, screw) = (
        tool_axis(heading + side * lead_angle.to_degrees(), 0.0).0,
        radius * lead_angle.tan(),
    );
    let origin = rack.tool.surface.frame.origin + V3::y() * side * radius;
    // Turning a thread looks the same as moving it back along its axis.
    let spin = -rack.tool.motion.velocity(origin).dot(&across) / axis.dot(&across) / screw;
    worm(origin, axis, V3::y() * -side, screw, starts, envelops)
        .moving(Twist::rotation(origin, axis, spin))
}

pub fn lead_angle(job: &Job, rack: &Pair) -> Result<f64> {
    let sine = job.setting.number(STARTS) * across_teeth(rack).pitch
        / TAU
        / job.setting.number(HOB_PITCH_RADIUS);
    /// At a lead angle of 90° the thread would be a straight tooth, with no lead.
    const STEEPEST: f64 = 0.999;
    if sine >= STEEPEST {
        return Err(Error::in_field(
            HOB_PITCH_RADIUS,
            msg!(is_too_small_to_carry),
        ));
    }
    Ok(sine.asin()
        * if job.setting.is(TOOL_HAND, Hand::Left) {
            -1.0
        } else {
            1.0
        })
}
