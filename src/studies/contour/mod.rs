//! A profile formed by a circle or a point, on five kinds of machine.

mod machine;
mod motion;
mod report;

use super::path::{largest, tracing_tolerance};
use super::{MOTION_FAMILY, PATH_TOLERANCE};
use crate::envelope::offset::Clearing;
use crate::forming::parameters::{TOOL_OUTSIDE_DIAMETER, WORK_SIDE, WorkSide};
use crate::forming::sides::MOTION;
use crate::geometry::*;
use crate::model::{
    Diagram, Group, Job, Material, Number, Parameter, Result, Scheme, Side, Slot, Solution,
    choices, msg, parameters,
};
use machine::Machine;
use motion::Motion;

pub const TOOL_RADIUS: Parameter<Number> = Parameter::length(
    "tool_radius",
    msg!(tool_radius),
    8.0,
    msg!(tool_radius_help),
)
.within(0.0, 2000.0)
.of(Group::Tool)
.entered_as(&TOOL_OUTSIDE_DIAMETER);

choices! {
    pub enum MachineKind {
        Slides = "slides",
        TableSlide = "table-slide",
        ArmSlide = "arm-slide",
        TableArm = "table-arm",
        ThreeMotions = "three-motions",
    }
}

pub const MACHINE: Parameter<MachineKind> =
    Parameter::choice("machine", msg!(machine), msg!(machine_help));
pub const SLIDE_OFFSET: Parameter<Number> = Parameter::length(
    "slide_offset",
    msg!(slide_offset),
    0.0,
    msg!(slide_offset_help),
)
.signed();
pub const ARM_LENGTH: Parameter<Number> =
    Parameter::length("arm_length", msg!(arm_length), 120.0, msg!(arm_length_help));
pub const PIVOT_DISTANCE: Parameter<Number> = Parameter::length(
    "pivot_distance",
    msg!(pivot_distance),
    140.0,
    msg!(pivot_distance_help),
);
pub const CONTACT_ANGLE: Parameter<Number> = Parameter::angle(
    "contact_angle",
    msg!(contact_direction),
    0.0,
    msg!(contact_direction_help),
);

pub const SCHEMES: &[Scheme] = &[Scheme {
    id: "contour-by-circle",
    title: msg!(contour_by_circle_title),
    family: MOTION_FAMILY,
    about: msg!(contour_by_circle_about),
    diagram: Diagram::CircleOnContour,
    part: Side::new(
        msg!(profile_word),
        msg!(coordinates_of_contour),
        Slot::Disc,
        Material::Inside,
    ),
    tool: MOTION,
    parameters: parameters![
        WORK_SIDE,
        TOOL_RADIUS,
        MACHINE,
        SLIDE_OFFSET,
        ARM_LENGTH,
        PIVOT_DISTANCE,
        CONTACT_ANGLE,
        PATH_TOLERANCE,
    ],
    solve,
}];

/// A round tool on a profile, and the machine that is to move it.
struct Contouring {
    /// With its material on the left.
    profile: Profile,
    tool_radius: f64,
    machine: Machine,
    path_tolerance: f64,
    clearing: Clearing,
}

enum Outcome {
    /// The tool is too large to touch the profile anywhere.
    NoPath,
    /// The machine cannot bring the tool's centre to this point.
    OutOfReach(V2),
    Followed(Motion),
}

impl Contouring {
    fn new(job: &Job) -> Result<Self> {
        let setting = &job.setting;
        let drawn = job.profile()?;
        let material = if drawn.is_closed() {
            Material::Inside
        } else {
            Material::Below
        };
        let profile = material
            .oriented(drawn)
            .reversed_if(setting.is(WORK_SIDE, WorkSide::Inside));
        let tool_radius = setting.number(TOOL_RADIUS);
        let path_tolerance = setting.number(PATH_TOLERANCE);
        let tolerance = tracing_tolerance(job.tolerance, path_tolerance);
        let clearing = Clearing::new(&profile, tool_radius, tolerance, &job.cancel)?;
        Ok(Self {
            profile,
            tool_radius,
            machine: Machine::read(setting),
            path_tolerance,
            clearing,
        })
    }

    fn follow(&self, job: &Job) -> Result<Outcome> {
        let Some(path) = largest(&self.clearing.paths).map(Profile::with_corners) else {
            return Ok(Outcome::NoPath);
        };
        Ok(match self.machine.unreachable_point(&path) {
            Some(point) => Outcome::OutOfReach(point),
            None => Outcome::Followed(Motion::along(path, self, &job.cancel)?),
        })
    }
}

fn solve(job: &Job) -> Result<Solution> {
    let contouring = Contouring::new(job)?;
    let outcome = contouring.follow(job)?;
    Ok(report::present(&contouring, &outcome, job.tolerance))
}
