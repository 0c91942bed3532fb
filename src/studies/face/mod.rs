//! A long cylindrical surface cut by the circle of a face mill's tips.

mod milling;
mod pass;
mod report;
mod toolpath;

use super::{MOTION_FAMILY, PATH_TOLERANCE};
use crate::forming::sides::MOTION;
use crate::geometry::*;
use crate::model::{
    Diagram, Error, Field, Group, Job, Material, Number, Parameter, Result, Scheme, Side, Slot,
    Solution, Unit, choices, msg, parameters,
};
use milling::FaceMilling;
use pass::Pass;

pub const WIDTH: Parameter<Number> =
    Parameter::length("width", msg!(width), 70.0, msg!(width_help)).of(Group::Part);
pub const CUTTER_DIAMETER: Parameter<Number> = Parameter::length(
    "cutter_diameter",
    msg!(cutter_diameter),
    250.0,
    msg!(cutter_diameter_help),
)
.of(Group::Tool);
pub const INSERT_RADIUS: Parameter<Number> = Parameter::length(
    "insert_radius",
    msg!(insert_radius),
    0.0,
    msg!(insert_radius_help),
)
.or_zero()
.of(Group::Tool);

choices! {
    pub enum AxisCount {
        Three = "three",
        Four = "four",
    }
}

pub const AXES: Parameter<AxisCount> = Parameter::choice("axes", msg!(axes), msg!(axes_help));
pub const PASSES: Parameter<Number> =
    Parameter::count("passes", msg!(passes), 1.0, msg!(passes_help)).within(1.0, 100.0);

choices! {
    pub enum ErrorSide {
        Uncut = "uncut",
        Halved = "halved",
    }
}

pub const ERROR_SIDE: Parameter<ErrorSide> =
    Parameter::choice("error_side", msg!(form_error), msg!(error_side_help));
pub const FORM_TOLERANCE: Parameter<Number> = Parameter::new(
    "form_tolerance",
    msg!(form_tolerance),
    Unit::Fine,
    0.1,
    msg!(form_tolerance_help),
)
.within(1e-4, 10.0);

pub const SCHEMES: &[Scheme] = &[Scheme {
    id: "face-mill-on-cylinder",
    title: msg!(face_mill_on_cylinder_title),
    family: MOTION_FAMILY,
    about: msg!(face_mill_on_cylinder_about),
    diagram: Diagram::FaceMill,
    part: Side::new(
        msg!(surface),
        msg!(coordinates_of_face_milled_profile),
        Slot::None,
        Material::Below,
    ),
    tool: MOTION,
    parameters: parameters![
        WIDTH,
        CUTTER_DIAMETER,
        INSERT_RADIUS,
        AXES,
        PASSES,
        ERROR_SIDE,
        FORM_TOLERANCE,
        PATH_TOLERANCE
    ],
    solve,
}];

/// Whether the profile is open and nowhere close to upright.
fn faces_upwards(profile: &Profile) -> bool {
    /// The normal is tested whenever it has turned by so many radians.
    const TESTED_TURN: f64 = 0.05;
    /// The least upward part of the normal. It equals that turn, so that no overhang can hide
    /// between two tests.
    const LEAST_UPWARD: f64 = 0.05;

    let is_too_steep = |u: f64| profile.at(u).normal().y < LEAST_UPWARD;
    !profile.is_closed()
        && !profile
            .stations(f64::MAX, TESTED_TURN)
            .into_iter()
            .any(is_too_steep)
}

fn read(job: &Job) -> Result<FaceMilling> {
    let setting = &job.setting;
    let profile = Material::Below.oriented(job.profile()?);
    let radius = setting.number(CUTTER_DIAMETER) / 2.0;
    let width = setting.number(WIDTH);
    if width / setting.number(PASSES) > 2.0 * radius {
        return Err(Error::in_field(
            CUTTER_DIAMETER,
            msg!(cutter_must_span_one_pass),
        ));
    }
    if !faces_upwards(&profile) {
        return Err(Error::in_field(Field::PROFILE, msg!(must_be_open_curve)));
    }
    Ok(FaceMilling {
        projector: Projector::new(profile.clone()),
        profile,
        width,
        passes: setting.count(PASSES),
        radius,
        insert_radius: setting.number(INSERT_RADIUS),
        tilts: setting.is(AXES, AxisCount::Four),
        halves_error: setting.is(ERROR_SIDE, ErrorSide::Halved),
        form_tolerance: setting.number(FORM_TOLERANCE),
        path_tolerance: setting.number(PATH_TOLERANCE),
    })
}

fn solve(job: &Job) -> Result<Solution> {
    let milling = read(job)?;
    let form = milling.form();
    let pass = Pass::of(&milling, form.error);
    Ok(report::present(&milling, &form, &pass))
}
