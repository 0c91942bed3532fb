//! What gear engineers check on a part that was rolled.
//!
//! Each size is measured on the curve that is cut, and none is taken from the numbers that a
//! ready-made gear was made with.

mod flanks;
mod involute_sizes;
mod ring;

use super::pair::{Outcome, Pair};
use super::parameters::{PITCH_RADIUS, TEETH};
use super::scene;
use crate::body::Layout;
use crate::envelope::Envelope;
use crate::geometry::*;
pub use crate::model::involute;
use crate::model::{
    Fault, Finding, Given, Job, Offer, Result, Solution, Spline, Topic, Unit, figure, msg, say,
};
use std::f64::consts::TAU;

/// What is asked first of a generating tool, and of the gear that one cuts.
const LEADING_FOR_TOOL: [&str; 6] = [
    figure::TOOL_RADIUS,
    figure::CENTRE_DISTANCE,
    "setting_angle",
    figure::PITCH_RADIUS,
    "root_form_diameter",
    figure::MAX_UNCUT,
];
const LEADING_FOR_GEAR: [&str; 5] = [
    figure::ROOT_RADIUS,
    "root_form_diameter",
    "tooth_thickness",
    "span",
    "size_over_pins",
];

pub fn solve(job: &Job, pair: Pair) -> Result<Solution> {
    let outcome = pair.run(job)?;
    let mut solution = outcome.present(job)?;
    report(&outcome, job, &mut solution);
    Ok(solution)
}

pub fn report(outcome: &Outcome, job: &Job, solution: &mut Solution) {
    let kinematics = outcome.envelope.family.kinematics;
    let pole = scene::pole(&kinematics).filter(|_| kinematics.is_planar());
    let pitch_radius = pole.map(|pole| pole.xy().norm());
    let teeth = job.setting.number(TEETH);
    solution.leading = match outcome.given {
        Given::Part => LEADING_FOR_TOOL.into(),
        Given::Tool => LEADING_FOR_GEAR.into(),
    };
    report_setting(outcome, pitch_radius, teeth, solution);
    if let Some(cut) = &outcome.cut {
        let reference = job.given_profile.pitch_radius.or(pitch_radius);
        if let Some(thickness) =
            reference.and_then(|radius| tooth_thickness(outcome, cut, radius, teeth))
        {
            solution.put(
                Topic::Part,
                "tooth_thickness",
                msg!(tooth_thickness_transverse_arc),
                Unit::Length,
                thickness,
            );
        }
        report_tips(outcome, teeth, solution);
    }
    if let Some(level) = flanks::form_level(outcome, job, &solution.findings) {
        solution.put(
            Topic::Part,
            "root_form_diameter",
            msg!(form_diameter_transition_curve_starts),
            Unit::Length,
            2.0 * level.abs(),
        );
    }
    if let Some(gear) = job.given_profile.involute {
        involute_sizes::report(outcome, job, gear, solution);
    }
    if let (Some(spline), Layout::Row { .. }) = (job.given_profile.spline, outcome.pair.tool.layout)
    {
        spline_radii(spline, pitch_radius, solution);
    }
    if outcome.pair.part.is_hollow() {
        ring::report_interference(outcome, solution);
    }
}

fn report_setting(
    outcome: &Outcome,
    pitch_radius: Option<f64>,
    teeth: f64,
    solution: &mut Solution,
) {
    if let Some(root) = solution.value(figure::ROOT_RADIUS) {
        solution.put(
            Topic::Part,
            "root_diameter",
            msg!(root_diameter),
            Unit::Length,
            2.0 * root,
        );
    }
    let tool_motion = outcome.pair.tool.motion;
    if tool_motion.spin != 0.0 {
        solution.put(
            Topic::Setting,
            figure::CENTRE_DISTANCE,
            msg!(centre_distance),
            Unit::Length,
            tool_motion.centre.y.abs(),
        );
    }
    let screw = outcome.pair.part.surface.sweep.twist();
    if screw.spin != 0.0 {
        solution.put(
            Topic::Part,
            figure::LEAD,
            msg!(lead),
            Unit::Length,
            TAU * screw.advance / screw.spin,
        );
    }
    if let Some(radius) = pitch_radius {
        solution.put(
            Topic::Setting,
            figure::PITCH_RADIUS,
            msg!(rolling_pitch_radius),
            Unit::Length,
            radius,
        );
        solution.put(
            Topic::Part,
            "transverse_pitch",
            msg!(transverse_pitch),
            Unit::Length,
            TAU * radius / teeth,
        );
    }
}

/// The least and the greatest radius of the finished part's space.
fn radii_of_space(outcome: &Outcome) -> (f64, f64) {
    outcome
        .finished_part()
        .map_or((0.0, 0.0), |chain| chain.range(|point| point.norm()))
}

/// The arc between the two flanks of a tooth, on the circle of this radius.
fn tooth_thickness(outcome: &Outcome, cut: &Envelope, radius: f64, teeth: f64) -> Option<f64> {
    /// In millimetres. On the rim or the root itself there is no flank to measure between.
    const OFF_RIM: f64 = 1e-4;

    let (low, high) = radii_of_space(outcome);
    if !(low + OFF_RIM..high - OFF_RIM).contains(&radius) {
        return None;
    }
    let [first, .., last] = cut.zeros(|vertex| vertex.at.norm() - radius)[..] else {
        return None;
    };
    let angle = turn(first.at, last.at).abs();
    let part = &outcome.pair.part;
    let is_space = part.level(cut.chains[0].vertices[0].at) > part.level(first.at);
    Some(radius * if is_space { TAU / teeth - angle } else { angle })
}

/// The land that is left at the tips, or where the flanks meet.
fn report_tips(outcome: &Outcome, teeth: f64, solution: &mut Solution) {
    /// In millimetres; a narrower land is none.
    const NARROWEST_LAND: f64 = 1e-3;
    /// Flanks that meet at less than so many radians make a round crest, such as a lobe's, and no
    /// point.
    const LEAST_POINT: f64 = 0.05;

    let ([chain], Given::Tool) = (&outcome.part[..], outcome.given) else {
        return;
    };
    if chain.is_closed() {
        return;
    }
    let tip = chain.start();
    let land = (TAU / teeth - chain.sweep_angle().abs()) * tip.norm();
    let lost_height = (outcome.blank - tip.norm()).abs();
    let other_flank = rotated(chain.at(chain.span()).tangent, -chain.sweep_angle());
    let is_sharp = turn(other_flank, chain.at(0.0).tangent) > LEAST_POINT;
    if land > NARROWEST_LAND {
        solution.put(
            Topic::Part,
            "tip_thickness",
            msg!(tip_land),
            Unit::Length,
            land,
        );
    } else if is_sharp && lost_height > outcome.envelope.tolerance.noticeable() {
        solution.put(
            Topic::Part,
            "pointed_diameter",
            msg!(flanks_meet_at_diameter),
            Unit::Length,
            2.0 * tip.norm(),
        );
        solution.findings.push(outcome.on_section(
            pointed(tip.norm(), outcome.blank),
            tip,
            vec![tip],
        ));
    }
}

/// The pitch radius that each condition of forming asks of a straight-sided spline.
fn spline_radii(
    Spline {
        outer,
        root,
        half_width,
    }: Spline,
    used: Option<f64>,
    solution: &mut Solution,
) {
    /// In millimetres. A radius this near to the best one is not worth an offer.
    const SAME_RADIUS: f64 = 1e-4;
    /// The offer is rounded up, so that it still does not undercut.
    const STEPS_PER_MM: f64 = 1e5;

    let undercut = (outer.powi(2) - 0.75 * half_width.powi(2)).sqrt();
    let best = undercut.max(root);
    solution.put(
        Topic::Setting,
        "pitch_radius_contact",
        msg!(least_pitch_radius_for_contact),
        Unit::Length,
        (outer.powi(2) - half_width.powi(2)).sqrt(),
    );
    solution.put(
        Topic::Setting,
        "pitch_radius_undercut",
        msg!(least_pitch_radius_without_undercut),
        Unit::Length,
        undercut,
    );
    solution.put(
        Topic::Setting,
        "pitch_radius_transition",
        msg!(pitch_radius_without_transition_curve),
        Unit::Length,
        root,
    );
    solution.put(
        Topic::Setting,
        "best_pitch_radius",
        msg!(best_pitch_radius),
        Unit::Length,
        best,
    );
    if used.is_none_or(|used| (used - best).abs() > SAME_RADIUS) {
        let reason = msg!(smallest_that_does_not_undercut);
        solution.offers.push(Offer {
            parameter: PITCH_RADIUS.name,
            value: (best * STEPS_PER_MM).ceil() / STEPS_PER_MM,
            reason,
        });
    }
}

/// The flanks meet at one radius, short of that which the tips should have.
pub fn pointed(meeting: f64, tips: f64) -> Finding {
    let lost_height = (tips - meeting).abs();
    let [meeting, tips] = [2.0 * meeting, 2.0 * tips];
    let message = msg!(
        teeth_are_pointed,
        meeting = say::length(meeting, 4),
        tips = say::length(tips, 4)
    );
    Finding::new(
        Fault::Pointed { lost_height },
        message,
        msg!(lower_profile_shift_or_pressure_angle),
    )
}
