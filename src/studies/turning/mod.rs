//! Contour turning with a round insert.
//!
//! The insert's centre follows the contour at its radius. At stations along that path the chip is
//! measured, and the step and the spindle speed are scheduled.

mod charts;
mod chip;
mod notches;
mod report;
mod scene;
mod schedule;
mod toolpath;

use super::hollows::report_hollows;
use super::path::{largest, tracing_tolerance};
use super::{EDGE_FAMILY, PATH_TOLERANCE};
use crate::envelope::offset::Clearing;
use crate::forming::parameters::WorkSide;
use crate::forming::sides::MOTION;
use crate::geometry::*;
use crate::model::{
    Diagram, Error, Field, Group, Job, Material, Number, Parameter, Result, Scheme, Setting, Side,
    Slot, Solution, Unit, choices, msg, parameters,
};
use chip::Turning;
use schedule::Schedule;
use std::sync::Arc;

pub const SIDE: Parameter<WorkSide> =
    Parameter::choice("side", msg!(contour), msg!(turning_side_help)).of(Group::Part);
pub const INSERT_RADIUS: Parameter<Number> = Parameter::length(
    "insert_radius",
    msg!(insert_radius),
    5.0,
    msg!(turning_insert_radius_help),
)
.within(0.05, 100.0)
.of(Group::Tool);
pub const DEPTH: Parameter<Number> =
    Parameter::length("depth", msg!(depth_of_cut), 1.0, msg!(depth_help));
pub const STEP: Parameter<Number> =
    Parameter::length("step", msg!(step_per_turn), 0.3, msg!(step_help));

choices! {
    pub enum Held {
        Roughness = "roughness",
        Thickness = "thickness",
        Nothing = "nothing",
    }
}

pub const HOLD: Parameter<Held> = Parameter::choice("hold", msg!(schedule_holds), msg!(hold_help));
pub const CUTTING_SPEED: Parameter<Number> = Parameter::new(
    "cutting_speed",
    msg!(cutting_speed),
    Unit::Other(msg!(m_per_min)),
    150.0,
    msg!(cutting_speed_help),
)
.within(1.0, 5000.0);
pub const GREATEST_SPEED: Parameter<Number> = Parameter::new(
    "greatest_speed",
    msg!(greatest_spindle_speed),
    Unit::Other(msg!(per_min_1)),
    3000.0,
    msg!(greatest_speed_help),
)
.within(1.0, 1e5);

pub const SCHEMES: &[Scheme] = &[Scheme {
    id: "contour-turning",
    title: msg!(contour_turning_title),
    family: EDGE_FAMILY,
    about: msg!(contour_turning_about),
    diagram: Diagram::ContourTurning,
    part: Side::new(
        msg!(side_name_contour),
        msg!(z_radius),
        Slot::None,
        Material::Below,
    )
    .revolved(),
    tool: Side {
        name: msg!(side_name_chip),
        ..MOTION
    },
    parameters: parameters![
        SIDE,
        INSERT_RADIUS,
        DEPTH,
        STEP,
        HOLD,
        CUTTING_SPEED,
        GREATEST_SPEED,
        PATH_TOLERANCE
    ],
    solve,
}];

/// The name of the plot of the contour, on which findings are marked.
const CONTOUR_PLOT: &str = "contour";

/// The setting, as the study uses it.
#[derive(Clone, Copy)]
struct Conditions {
    is_inside: bool,
    insert_radius: f64,
    depth: f64,
    /// How far the insert's centre moves on in one turn, where the schedule does not change it.
    step: f64,
    held: Held,
    /// In metres a minute.
    cutting_speed: f64,
    /// Of the spindle, in turns a minute.
    greatest_speed: f64,
    path_tolerance: f64,
}

impl Conditions {
    fn read(setting: &Setting) -> Self {
        Self {
            is_inside: setting.is(SIDE, WorkSide::Inside),
            insert_radius: setting.number(INSERT_RADIUS),
            depth: setting.number(DEPTH),
            step: setting.number(STEP),
            held: setting.choice(HOLD),
            cutting_speed: setting.number(CUTTING_SPEED),
            greatest_speed: setting.number(GREATEST_SPEED),
            path_tolerance: setting.number(PATH_TOLERANCE),
        }
    }

    fn check(&self, contour: &Profile) -> Result<()> {
        let crosses_axis = contour.least(|point| point.y).1 < 0.0;
        let has_no_length = (contour.start().x - contour.end().x).abs() < SAME_POINT;
        if contour.is_closed() || crosses_axis || has_no_length {
            return Err(Error::in_field(
                Field::PROFILE,
                msg!(must_be_open_contour_along_z),
            ));
        }
        let Self {
            insert_radius,
            depth,
            step,
            ..
        } = *self;
        let is_too_deep = depth >= insert_radius;
        let cut_width = (2.0 * insert_radius * depth - depth * depth).sqrt();
        if is_too_deep || step >= cut_width {
            let field = if is_too_deep { DEPTH } else { STEP };
            return Err(Error::in_field(
                field,
                msg!(depth_must_be_below_insert_radius),
            ));
        }
        Ok(())
    }
}

/// One pass of the insert along the contour.
struct Pass {
    conditions: Conditions,
    /// With its material on the left.
    contour: Profile,
    clearing: Clearing,
    /// The close-up shares it, to find the chip under the cursor.
    turning: Arc<Turning>,
    schedule: Schedule,
}

impl Pass {
    fn solve(job: &Job, conditions: Conditions) -> Result<Self> {
        let Conditions {
            is_inside,
            insert_radius,
            depth,
            path_tolerance,
            ..
        } = conditions;
        let material = if is_inside {
            Material::Above
        } else {
            Material::Below
        };
        let contour = material.oriented(job.profile()?);
        conditions.check(&contour)?;

        let tolerance = tracing_tolerance(job.tolerance, path_tolerance);
        let clearing = Clearing::new(&contour, insert_radius, tolerance, &job.cancel)?;
        let Some(centres) = largest(&clearing.paths) else {
            return Err(Error::in_field(
                INSERT_RADIUS,
                msg!(insert_is_too_large_to_touch),
            ));
        };
        let path = without_end_rolls(centres).reversed_if(is_inside);
        let turning = Arc::new(Turning::new(
            &contour,
            path,
            insert_radius,
            depth,
            is_inside,
        ));
        let schedule = Schedule::along(&turning, &conditions, &job.cancel)?;
        Ok(Self {
            conditions,
            contour,
            clearing,
            turning,
            schedule,
        })
    }

    fn present(&self, job: &Job) -> Solution {
        let mut solution = Solution {
            wanted: "centre_path",
            ..Solution::default()
        };
        let allowed = self.conditions.path_tolerance;
        report_hollows(
            &self.clearing,
            INSERT_RADIUS.name,
            CONTOUR_PLOT,
            allowed,
            &mut solution,
        );
        solution
            .findings
            .extend(report::missing_chips(&self.schedule));
        if self.schedule.stations.len() < 2 {
            return solution;
        }

        report::values(self, &mut solution);
        report::notches(self, &mut solution);
        solution.plots.push(charts::contour(self, job.tolerance));
        solution.plots.extend(charts::of_chip(self));
        solution.plots.extend(charts::of_schedule(self));
        solution.plots.push(charts::edge_work(self));
        solution.close_up = Some(charts::close_up(self));

        let approach = toolpath::Approach::of(self);
        solution
            .findings
            .extend(approach.collision(self).map(report::collision));
        solution.toolpath = Some(Arc::new(toolpath::toolpath(self, &approach)));
        solution.scene = scene::scene(self);
        solution
    }
}

/// The insert's roll round the contour's two ends is no part of the cut.
fn without_end_rolls(path: &Profile) -> Profile {
    let forms_contour = |segment: &Segment| matches!(segment.origin, Origin::Piece(_));
    let first = path.segments.iter().position(forms_contour);
    let last = path.segments.iter().rposition(forms_contour);
    match first.zip(last) {
        Some((first, last)) => path.part(first as f64, last as f64 + 1.0),
        None => path.part(0.0, path.span()),
    }
}

fn solve(job: &Job) -> Result<Solution> {
    Ok(Pass::solve(job, Conditions::read(&job.setting))?.present(job))
}
