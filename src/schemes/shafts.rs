//! Wheels and disc cutters on surfaces of revolution. Both surfaces slide along themselves, so the
//! contact line stands still.

use super::family;
use crate::body::Back;
use crate::forming::largest_tool::with_largest_tool;
use crate::forming::parameters::{
    AXIAL_SHIFT, AXIS_ANGLE, BLANK_RADIUS, BORE_RADIUS, CENTRE_DISTANCE, TILT, TOOL_DIAMETER,
};
use crate::forming::sides::{SHAFT, WHEEL};
use crate::forming::sliding::{ROUND_ADVICE, disc, shaft, sliding_pair};
use crate::model::{Diagram, Job, Material, Result, Scheme, Side, Slot, Solution, msg, parameters};
use crate::tools::form::sizes::BORE;
use crate::tools::form::wheel;

pub const SCHEMES: &[Scheme] = &[
    Scheme {
        id: "wheel-and-shaft",
        title: msg!(wheel_and_shaft_title),
        family: family::SHAFTS_AND_PLANES,
        about: msg!(wheel_and_shaft_about),
        diagram: Diagram::WheelOnShaft,
        part: SHAFT,
        tool: WHEEL,
        parameters: parameters![
            BLANK_RADIUS,
            TOOL_DIAMETER,
            CENTRE_DISTANCE.or_auto(),
            AXIS_ANGLE.at(0.0),
            TILT,
            AXIAL_SHIFT,
            wheel::WIDTH,
            BORE,
            wheel::RIM_DEPTH
        ],
        solve: wheel_and_shaft,
    },
    Scheme {
        id: "wheel-in-bore",
        title: msg!(wheel_in_bore_title),
        family: family::SHAFTS_AND_PLANES,
        about: msg!(wheel_in_bore_about),
        diagram: Diagram::WheelInBore,
        part: Side::new(
            msg!(bore),
            msg!(z_radius_with_material_outside),
            Slot::None,
            Material::Above,
        )
        .revolved(),
        tool: WHEEL,
        parameters: parameters![
            BORE_RADIUS,
            TOOL_DIAMETER,
            CENTRE_DISTANCE.at(10.0).signed().or_auto(),
            AXIS_ANGLE.at(0.0),
            TILT,
            AXIAL_SHIFT,
            wheel::WIDTH,
            BORE,
            wheel::RIM_DEPTH,
            wheel::QUILL_DIAMETER,
            wheel::QUILL_LENGTH
        ],
        solve: wheel_in_bore,
    },
];

fn wheel_and_shaft(job: &Job) -> Result<Solution> {
    solve(job, Back::Axis, -1.0)
}

fn wheel_in_bore(job: &Job) -> Result<Solution> {
    solve(job, Back::Above, 1.0)
}

/// `back` is where the part's material lies, and the wheel cuts towards `facing` along y.
fn solve(job: &Job, back: Back, facing: f64) -> Result<Solution> {
    let place = |job: &Job| {
        Ok(sliding_pair(
            job,
            shaft(back),
            disc(&job.setting, 1.0, facing),
            ROUND_ADVICE,
        ))
    };
    let (solution, outcome) = with_largest_tool(job, place)?;
    wheel::add(solution, &outcome, job)
}
