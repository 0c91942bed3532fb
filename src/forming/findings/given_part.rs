//! Why a given part cannot be made as drawn.
//!
//! The found tool cuts the part again, and each stretch that this round trip leaves uncut is
//! traced to the condition that fails there. Without a round trip the conditions are judged on the
//! envelope alone, which cannot say how much is left on the part.

use super::{Departure, pieces, pieces_near, points_of};
use crate::body::{Body, Layout};
use crate::envelope::conditions;
use crate::envelope::conditions::{Condition, Failure};
use crate::envelope::deviation::{Deviation, Sample};
use crate::forming::pair::Outcome;
use crate::geometry::*;
use crate::model::{Fault, Finding, Given, Measure, Message, Severity, msg, say};

/// A flank climbs by more than this sine, and a floor by less.
const STEEP: f64 = 0.3;

pub fn findings(outcome: &Outcome) -> Vec<Finding> {
    match &outcome.comparison {
        Some((drawing, deviation)) => from_round_trip(outcome, drawing, deviation),
        None => from_envelope(outcome),
    }
}

fn from_envelope(outcome: &Outcome) -> Vec<Finding> {
    let profile = &outcome.envelope.family.profile;
    let placed = |failure: &Failure| {
        let finding = finding_of(outcome, failure, profile, Measure::OnTool);
        outcome.on_section(
            finding,
            profile.at(failure.worst).point,
            points_of(profile, &failure.places),
        )
    };
    let mut findings: Vec<_> = conditions::of_given_part(&outcome.envelope)
        .iter()
        .map(placed)
        .collect();
    // There is no tool, or one that cuts nothing, although no single condition fails.
    if findings.is_empty() && (outcome.tool.is_none() || outcome.cut.is_some()) {
        let fault = Fault::Undercut {
            depth: None,
            is_remote: false,
        };
        let finding = Finding::new(
            fault,
            msg!(no_tool_can_enter_this_profile),
            outcome.pair.advice.undercut,
        )
        .rated(Severity::Error);
        findings.push(outcome.on_section(
            finding,
            outcome.chain.bounds().centre(),
            outcome.chain.sketch(),
        ));
    }
    findings
}

fn from_round_trip(outcome: &Outcome, drawing: &Profile, deviation: &Deviation) -> Vec<Finding> {
    let mut failures = conditions::from_round_trip(&outcome.envelope, deviation, |point| {
        outcome.place_of(point)
    });
    let mut findings = Vec::from_iter(pointed_tool(outcome, drawing, deviation, &mut failures));
    for failure in &failures {
        let finding = finding_of(outcome, failure, drawing, Measure::ResidualStock);
        findings.push(outcome.on_drawing(
            finding,
            drawing.at(failure.worst).point,
            points_of(drawing, &failure.places),
        ));
    }
    findings.extend(slight_cusps(outcome, deviation));
    // The tool and its cut are each within the tolerance, so their errors can add.
    let limit = 2.0 * outcome.envelope.tolerance.noticeable();
    findings.extend(outcome.departures(
        Departure::Gouged,
        limit,
        Fault::undercut,
        msg!(found_profile_overhangs),
    ));
    findings
}

/// Cusps that cost less than the tolerance, away from all that the round trip has shown to be lost.
fn slight_cusps(outcome: &Outcome, deviation: &Deviation) -> Vec<Finding> {
    /// A cusp within this share of the profile's size of a lost stretch belongs to that stretch.
    const BESIDE_LOSS: f64 = 0.02;

    let lost = deviation
        .stretches(1.0, outcome.envelope.tolerance.noticeable())
        .concat();
    let least_distance = BESIDE_LOSS * outcome.chain.bounds().size();
    let is_sound = |point: V2| {
        lost.iter().all(|sample| {
            let lost_point =
                outcome.in_generating_section(&outcome.pair.part, sample.curve_point.point);
            (lost_point - point).norm() > least_distance
        })
    };
    let profile = &outcome.envelope.family.profile;
    let placed = |failure: Failure| {
        let place = profile.at(failure.worst).point;
        outcome.on_section(
            finding_of(outcome, &failure, profile, Measure::ResidualStock),
            place,
            vec![place],
        )
    };
    conditions::slight_cusps(&outcome.envelope, is_sound)
        .into_iter()
        .map(placed)
        .collect()
}

fn finding_of(
    outcome: &Outcome,
    failure: &Failure,
    profile: &Profile,
    measure: Measure,
) -> Finding {
    let advice = outcome.pair.advice;
    let at = pieces_near(profile, &failure.places, profile.at(failure.worst).point);
    let size = (failure.size > 0.0).then_some(failure.size);
    let (fault, cause, advice) = match failure.condition {
        Condition::NoContact => (
            Fault::NoContact { uncut: size },
            msg!(no_tool_can_touch, at),
            advice.no_contact,
        ),
        Condition::Undercut => {
            let cause = if failure.cusp {
                msg!(undercut_beside_contact, at)
            } else {
                msg!(undercut_elsewhere, at)
            };
            (
                Fault::Undercut {
                    depth: size,
                    is_remote: !failure.cusp,
                },
                cause,
                advice.undercut,
            )
        }
        Condition::Transition => (
            Fault::Transition { uncut: size },
            msg!(transition_curve_is_cut, at),
            advice.transition,
        ),
    };
    let extent = match (measure, size.map(say::size)) {
        (Measure::ResidualStock, Some(size)) => msg!(left_uncut, size),
        (Measure::ResidualStock, None) => msg!(limit_is_only_just_passed).into(),
        (_, Some(size)) => msg!(tool_surface_that_it_needs_lies, size),
        (_, None) => Message::EMPTY,
    };
    let finding = Finding::new(fault, say::sentences([cause, extent]), advice).measuring(measure);
    let is_under_tolerance = measure == Measure::ResidualStock && size.is_none();
    if is_under_tolerance {
        finding.rated(Severity::Note)
    } else {
        finding
    }
}

/// Whether the tool's highest point is a corner between two flanks.
fn ends_in_point(body: &Body, tool: &Profile) -> bool {
    /// A step in the profile's parameter that only decides which side of a joint is meant.
    const BESIDE_JOINT: f64 = 1e-6;

    let tip = tool.least(|point| -body.level(point)).0.round();
    let climb = |u: f64| body.course().climb(tool.at(u.clamp(0.0, tool.span())));
    climb(tip - BESIDE_JOINT) > STEEP && climb(tip + BESIDE_JOINT) < -STEEP
}

/// The place on the floor of the space that the tool comes nearest to, if it misses the whole
/// floor.
fn missed_floor(outcome: &Outcome, drawing: &Profile, deviation: &Deviation) -> Option<f64> {
    /// The floor lies within this share of the space's depth from its bottom.
    const FLOOR_HEIGHT: f64 = 0.1;
    /// A floor that is narrower than this share of the space is only the point of a V.
    const NARROWEST_FLOOR: f64 = 0.02;

    let part = &outcome.pair.part;
    let (low, high) = drawing.range(|point| part.level(point));
    let is_floor = |sample: &&Sample| {
        let is_level = part.course().climb(sample.curve_point).abs() < STEEP;
        is_level && part.level(sample.curve_point.point) < lerp(low, high, FLOOR_HEIGHT)
    };
    let floor: Vec<&Sample> = deviation.samples.iter().filter(is_floor).collect();
    let nearest = floor.iter().min_by(|a, b| a.offset.total_cmp(&b.offset))?;
    let width = floor.last()?.length - floor.first()?.length;
    let is_wide = width > NARROWEST_FLOOR * drawing.bounds().size();
    (is_wide && nearest.offset > outcome.envelope.tolerance.noticeable()).then_some(nearest.u)
}

/// The finding for a rolling tool whose flanks meet before they reach the floor of the space. It
/// replaces the undercuts among the `failures` that this causes, whose advice would lead astray.
fn pointed_tool(
    outcome: &Outcome,
    drawing: &Profile,
    deviation: &Deviation,
    failures: &mut Vec<Failure>,
) -> Option<Finding> {
    let rolls = !outcome.envelope.family.kinematics.is_sliding();
    let tool = outcome
        .tool
        .as_ref()
        .filter(|_| rolls && outcome.pair.part.drawn == Section::Generating)?;
    if !ends_in_point(&outcome.pair.tool, tool) {
        return None;
    }
    let floor = missed_floor(outcome, drawing, deviation)?;
    let spans_floor = |failure: &Failure| {
        let stretch = failure.places[0]..=failure.places[failure.places.len() - 1];
        failure.condition != Condition::NoContact && !failure.cusp && stretch.contains(&floor)
    };
    let caused = failures.iter().filter(|failure| spans_floor(failure));
    let worst = caused.max_by(|a, b| a.size.total_cmp(&b.size))?.clone();
    failures.retain(|failure| failure.condition != Condition::Undercut || !spans_floor(failure));

    let message = msg!(
        tool_flanks_meet_in_point_before,
        size = say::size(worst.size),
        pieces = pieces(drawing, &worst.places)
    );
    let finding = Finding::new(
        Fault::PointedTool { uncut: worst.size },
        message,
        outcome.pair.advice.pointed_tool,
    );
    Some(outcome.on_drawing(
        finding,
        drawing.at(worst.worst).point,
        points_of(drawing, &worst.places),
    ))
}

/// The finding for a groove that takes no form tool at all, which explains all the others.
pub fn no_tool(outcome: &Outcome, has_findings: bool) -> Option<Finding> {
    /// What is left where nothing fits has less area than this share of the profile's size squared.
    const SLIVER: f64 = 1e-4;
    /// A groove whose middle is more than so many radians, about 45°, from +y does not face the
    /// tool.
    const FACING: f64 = 0.8;

    if outcome.given == Given::Tool || !outcome.envelope.family.kinematics.is_sliding() {
        return None;
    }
    let (pair, groove) = (&outcome.pair, outcome.chain.bounds());
    let is_sliver = |tool: &Profile| {
        area(&pair.tool.solid(tool, 0, false).sketch()).abs() < SLIVER * groove.size().powi(2)
    };
    let middle = pair.part.surface.frame.point(groove.centre()).xy();
    let is_turned_away =
        matches!(pair.part.layout, Layout::Round { .. }) && bearing(middle).abs() > FACING;
    let has_no_tool = outcome.tool.as_ref().is_none_or(is_sliver);
    if is_turned_away && (has_no_tool || has_findings) {
        Some(Finding::new(
            Fault::NO_CONTACT,
            msg!(groove_does_not_face_tool),
            msg!(turn_groove_when_loading_file_turn),
        ))
    } else {
        has_no_tool.then(|| {
            Finding::new(
                Fault::NO_CONTACT,
                msg!(nothing_but_sliver_fits_into),
                pair.advice.no_contact,
            )
        })
    }
}
