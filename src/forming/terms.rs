//! The shop's terms for a set-up: helix angle and hand beside the lead, the tool's diameter beside
//! the centre distance, and diameters beside radii. Whichever of a pair is given, the other follows
//! and is a result.

use super::diameters;
use super::parameters::{
    AXIS_ANGLE, BLANK_RADIUS, CENTRE_DISTANCE, CLEARANCE_ANGLE, CORE_DIAMETER, CORE_PERCENT,
    DrawnSection, GROOVE_TURN, HAND, HELIX_ANGLE, HandOrAuto, LEAD, SECTION, SECTION_RADIUS,
    SIZE_OVER_PINS, SPAN, TARGET_CORE_DIAMETER, TARGET_CORE_PERCENT, TOOL_DIAMETER,
};
use super::sliding;
use crate::geometry::*;
use crate::model::{
    Error, Given, Job, OrAuto, Parameter, Result, Scheme, Setting, Solution, Topic, Unit, Value,
    figure, msg, say,
};
use std::f64::consts::TAU;

/// Each pass gains several digits of the lead, since the edges move so little with it.
const NORMAL_SECTION_PASSES: usize = 8;

pub const HELIX_PAIR: [&str; 2] = [LEAD.name, HELIX_ANGLE.name];
pub const DISTANCE_AND_CORE: [&str; 2] = [CENTRE_DISTANCE.name, CORE_PERCENT.name];

/// Two ways to say one thing. Giving either leaves the other to `auto`.
pub const PAIRS: [[&str; 2]; 7] = [
    HELIX_PAIR,
    [CENTRE_DISTANCE.name, TOOL_DIAMETER.name],
    [CORE_DIAMETER.name, CORE_PERCENT.name],
    [TARGET_CORE_DIAMETER.name, TARGET_CORE_PERCENT.name],
    DISTANCE_AND_CORE,
    [SPAN.name, SIZE_OVER_PINS.name],
    [CLEARANCE_ANGLE.name, "cam_drop"],
];

/// Two numbers that are typed to five or six digits agree within this share.
pub const AGREEMENT: f64 = 1e-4;

pub fn lead_of(helix_angle: f64, radius: f64) -> f64 {
    /// In degrees. A smaller angle would give a lead that no parameter can hold.
    const LEAST_HELIX: f64 = 1e-7;
    if helix_angle.abs() < LEAST_HELIX {
        0.0
    } else {
        TAU * radius / helix_angle.to_radians().tan()
    }
}

pub fn helix_angle_of(lead: f64, radius: f64) -> f64 {
    if lead == 0.0 {
        0.0
    } else {
        (TAU * radius / lead).atan().to_degrees()
    }
}

/// The axis angle that lays a disc along the helix of a radius.
pub fn square_to_helix(lead: f64, radius: f64) -> f64 {
    if lead == 0.0 {
        90.0
    } else {
        (lead / (TAU * radius)).atan().to_degrees()
    }
}

/// Gives the helix angle and the lead the sign of a stated hand.
pub fn apply_hand(setting: &mut Setting) -> Result<()> {
    let hand = setting.choice(HAND);
    for parameter in [HELIX_ANGLE, LEAD] {
        let name = parameter.name;
        match (hand, setting.given(parameter)) {
            (HandOrAuto::Right, Some(number)) if number < 0.0 => {
                return Err(Error::in_field(HAND, msg!(hand_contradicts_sign, name)));
            }
            (HandOrAuto::Left, Some(number)) => setting.set(parameter, 0.0 - number.abs()),
            _ => {}
        }
    }
    Ok(())
}

/// One of a diameter and its percentage of another, whichever is given.
pub fn by_percentage(
    setting: &Setting,
    [length, percent]: [Parameter<OrAuto>; 2],
    whole: f64,
) -> Result<Option<f64>> {
    match (
        setting.given(length),
        setting
            .given(percent)
            .map(|percent| whole * percent / 100.0),
    ) {
        (Some(stated), Some(implied)) if (stated - implied).abs() > AGREEMENT * whole => {
            Err(Error::in_field(
                length,
                msg!(
                    disagrees_with_percentage,
                    percent = percent.name,
                    implied = say::length(implied, 4)
                ),
            ))
        }
        (stated, implied) => Ok(stated.or(implied)),
    }
}

/// The radius of a groove's edges and of its root. For a given tool, both are the blank's.
pub fn groove_radii(job: &Job, hollow: bool) -> Result<(f64, f64)> {
    if job.given == Given::Tool {
        return job
            .setting
            .needed(BLANK_RADIUS)
            .map(|radius| (radius, radius));
    }
    let profile = job.profile()?;
    let (least, greatest) = match job.setting.choice(SECTION) {
        DrawnSection::Axial => profile.range(|point| point.y),
        DrawnSection::Normal if job.setting.given(LEAD).is_some() => {
            let part = sliding::groove(job, hollow)?;
            profile.range(|point| {
                part.drawn
                    .to_generating(
                        &part.surface,
                        CurvePoint {
                            point,
                            tangent: V2::x(),
                        },
                    )
                    .point
                    .norm()
            })
        }
        _ => profile.range(|point| point.norm()),
    };
    Ok(if hollow {
        (least, greatest)
    } else {
        (greatest, least)
    })
}

/// Gives a groove's lead its number, if the helix angle stands for it, and likewise what is left to
/// `auto` of the setting. An axis angle only gets its first guess here.
pub fn resolve_terms(scheme: &Scheme, job: &mut Job, helix_is_the_profiles: bool) -> Result<()> {
    if !scheme.cuts_grooves() {
        return Ok(());
    }
    let radii = |job: &Job| groove_radii(job, scheme.has_hollow_part());
    if let Some(helix) = job
        .setting
        .given(HELIX_ANGLE)
        .filter(|_| !helix_is_the_profiles)
    {
        let stated = job.setting.given(LEAD);
        // In a normal section the radius of the edges depends a little on the lead itself.
        let passes = if job.setting.is(SECTION, DrawnSection::Normal) {
            NORMAL_SECTION_PASSES
        } else {
            1
        };
        for _ in 0..passes {
            let lead = lead_of(helix, radii(job)?.0);
            job.setting.set(LEAD, lead);
        }
        let lead = job.setting.needed(LEAD)?;
        if stated.is_some_and(|stated| (stated - lead).abs() > AGREEMENT * lead.abs()) {
            let why = msg!(disagrees_with_helix_angle, lead = say::length(lead, 4));
            return Err(Error::in_field(LEAD, why));
        }
    }
    let lead = job
        .setting
        .given(LEAD)
        .ok_or_else(|| Error::in_field(LEAD, msg!(give_it_or_helix_angle)))?;
    if job.setting.is_auto(AXIS_ANGLE.name) {
        let (edge, root) = radii(job)?;
        job.setting.imply(
            AXIS_ANGLE.name,
            &Value::Number(square_to_helix(lead, (edge + root) / 2.0)),
        );
    }
    if let Some(blank) = job.setting.given(BLANK_RADIUS)
        && let Some(core) = by_percentage(
            &job.setting,
            [TARGET_CORE_DIAMETER, TARGET_CORE_PERCENT],
            2.0 * blank,
        )?
    {
        job.setting
            .imply(TARGET_CORE_DIAMETER.name, &Value::Number(core));
    }
    Ok(())
}

/// Adds the other of each pair to the results.
fn report_terms(scheme: &Scheme, job: &Job, solution: &mut Solution) {
    diameters::add_to(solution);
    let Some(blank) = solution
        .blank
        .filter(|_| scheme.count_parameter(Given::Part).is_some() && !scheme.is_free())
    else {
        return;
    };
    let label = if scheme.has_hollow_part() {
        msg!(bore_diameter)
    } else {
        msg!(blank_diameter)
    };
    solution.put(
        Topic::Part,
        "blank_diameter",
        label,
        Unit::Length,
        2.0 * blank,
    );
    if let Some(core) = solution.value(figure::CORE_DIAMETER) {
        solution.put(
            Topic::Part,
            "core_percent",
            msg!(core_of_diameter),
            Unit::Percent,
            50.0 * core / blank,
        );
    }
    if let Some(lead) = job.setting.given(LEAD).filter(|_| scheme.cuts_grooves()) {
        solution.put(Topic::Part, figure::LEAD, msg!(lead), Unit::Length, lead);
        solution.put(
            Topic::Part,
            "helix_angle",
            msg!(helix_angle_at_that_diameter),
            Unit::Angle,
            helix_angle_of(lead, blank),
        );
        solution.implied.splice(
            ..0,
            [
                (LEAD.name, lead),
                (HELIX_ANGLE.name, helix_angle_of(lead, blank)),
            ],
        );
    }
    if let Some(angle) = job
        .setting
        .given(AXIS_ANGLE)
        .filter(|_| scheme.cuts_grooves())
    {
        solution.put(
            Topic::Setting,
            "axis_angle",
            msg!(axis_angle),
            Unit::Angle,
            angle,
        );
        solution.implied.extend([
            (AXIS_ANGLE.name, angle),
            (GROOVE_TURN.name, sliding::groove_turn(&job.setting)),
        ]);
    }
}

/// Solves a scheme, and adds what follows in the shop's terms.
pub fn solve_in_all_terms(scheme: &Scheme, job: &Job) -> Result<Solution> {
    let mut solution = (scheme.solve)(job)?;
    let implied = job.given_profile.implied.iter();
    solution
        .implied
        .extend(implied.filter_map(|(name, value)| Some((*name, value.number()?))));
    solution
        .implied
        .extend(solution.blank.map(|blank| (SECTION_RADIUS.name, blank)));
    report_terms(scheme, job, &mut solution);
    Ok(solution)
}
