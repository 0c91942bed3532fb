//! What is wrong with the cut of a given tool: no part or no land is left, the tool cuts away what
//! it has formed, or the cut departs from a drawing.

use super::{Departure, near, pieces, points_of};
use crate::body::Layout;
use crate::envelope::conditions;
use crate::envelope::conditions::Failure;
use crate::envelope::roots::{Judge, Verdict};
use crate::forming::pair::{Outcome, Pair};
use crate::geometry::*;
use crate::model::{ALLOWED_DEVIATION, Fault, Finding, Job, msg, say};
use crate::removal::Removal;

pub fn findings(outcome: &Outcome, job: &Job) -> Vec<Finding> {
    let mut findings = Vec::from_iter(
        no_part(outcome)
            .or_else(|| no_core(outcome))
            .or_else(|| no_land(outcome)),
    );
    findings.extend(undercuts(outcome));
    let allowed = job.setting.number(ALLOWED_DEVIATION);
    let advice = msg!(correct_tool_profile_or_its_setting);
    findings.extend(outcome.departures(
        Departure::Uncut,
        allowed,
        |thickness| Fault::Uncut { thickness },
        advice,
    ));
    findings.extend(outcome.departures(
        Departure::Gouged,
        allowed,
        |depth| Fault::Gouge { depth },
        advice,
    ));
    findings
}

fn is_cut_away(outcome: &Outcome, point: V2) -> bool {
    let setup = outcome.envelope.setup.as_ref();
    setup.is_some_and(|setup| Removal::new(setup).is_cut(point))
}

/// Without a cut curve the tool has taken all of the blank, or none. One point of its rim tells
/// which.
fn no_part(outcome: &Outcome) -> Option<Finding> {
    if !outcome.part.is_empty() {
        return None;
    }
    let across = match outcome.pair.part.layout {
        Layout::Round { .. } => 0.0,
        Layout::Row { .. } => Bounds::of(outcome.envelope.family.window.rim()).centre().x,
    };
    Some(if is_cut_away(outcome, v2(across, outcome.blank)) {
        Finding::new(
            Fault::CutThrough,
            msg!(tool_removes_whole_blank),
            msg!(move_tool_away_or_enlarge_blank),
        )
    } else {
        Finding::new(
            Fault::NO_CONTACT,
            msg!(tool_never_reaches_blank),
            msg!(move_tool_towards_part),
        )
    })
}

fn no_core(outcome: &Outcome) -> Option<Finding> {
    /// Only a cut that comes within this share of the blank's radius is worth a search at the axis.
    const DEEP: f64 = 0.5;

    let axis = V2::zeros();
    let is_bar = matches!(
        outcome.pair.part.layout,
        Layout::Round { hollow: false, .. }
    );
    let axis_is_traced = outcome.envelope.family.window.distance(axis) < 0.0;
    let may_reach_axis = |chain: &Profile| {
        let passes_behind_axis = !chain.is_closed() && chain.sweep_angle() < 0.0;
        chain.least(|point| point.norm()).1 < DEEP * outcome.blank || passes_behind_axis
    };
    let is_cut_through = is_bar
        && axis_is_traced
        && outcome.part.iter().any(may_reach_axis)
        && is_cut_away(outcome, axis);
    let finding = Finding::new(
        Fault::CutThrough,
        msg!(tool_cuts_through_part_axis),
        msg!(move_tool_away_from_part),
    );
    is_cut_through.then(|| outcome.on_section(finding, axis, vec![axis]))
}

/// Grooves that run into each other leave a rim below the blank's.
fn no_land(outcome: &Outcome) -> Option<Finding> {
    let Pair { part, tool, .. } = &outcome.pair;
    let is_single_tool_on_bar = matches!(
        (part.layout, tool.layout),
        (Layout::Round { .. }, Layout::Row { pitch: None, .. })
    );
    if !is_single_tool_on_bar || !outcome.envelope.family.kinematics.is_sliding() {
        return None;
    }
    let (closed, open): (Vec<_>, Vec<_>) = outcome.part.iter().partition(|chain| chain.is_closed());
    let ends = open
        .into_iter()
        .flat_map(|chain| [chain.start(), chain.end()]);
    let candidates = ends.chain(closed.into_iter().flat_map(Profile::sketch));
    let rim = candidates.max_by(|a, b| part.level(*a).total_cmp(&part.level(*b)))?;
    let lost_height = part.level(V2::y() * outcome.blank) - part.level(rim);

    let message = msg!(no_land_is_left, diameter = say::length(2.0 * rim.norm(), 4));
    let finding = Finding::new(Fault::NoLand { lost_height }, message, msg!(cut_less_deep));
    (lost_height > outcome.envelope.tolerance.noticeable())
        .then(|| outcome.on_section(finding, rim, vec![rim]))
}

fn undercuts(outcome: &Outcome) -> Vec<Finding> {
    let (envelope, kinematics) = (&outcome.envelope, &outcome.envelope.family.kinematics);
    // With no drawing to meet, one part of a tool may well finish what another began. Only in a
    // ring is that a known fault.
    let rolls_in_ring = !kinematics.is_sliding() && outcome.pair.part.is_hollow();
    let mut failures = conditions::of_given_tool(envelope);
    failures.retain(|failure| failure.cusp || rolls_in_ring);
    if failures.is_empty() && kinematics.is_planar() {
        failures = conditions::slight_cusps(envelope, |_| true);
    }
    if failures.is_empty() {
        return Vec::new();
    }
    let judge = Judge::new(envelope);
    failures
        .iter()
        .filter_map(|failure| undercut(outcome, &judge, failure))
        .collect()
}

/// The place of the tool whose surface is cut away most deeply, and how deeply.
///
/// An undercut loop has three branches: the flank up to its cusp, the branch that turns back from
/// there, and the path of the tool's tip. Only the first is a surface that the part has lost.
fn deepest_place(judge: &Judge, failure: &Failure) -> (f64, f64) {
    let origin = |u: f64| judge.envelope.family.profile.segment(u).origin;
    let roots = failure
        .places
        .iter()
        .filter_map(|&u| Some((u, judge.principal(u)?)));
    let (turned_back, lost): (Vec<_>, Vec<_>) =
        roots.partition(|(_, root)| root.verdict == Verdict::FromInside);
    // A sharp tip cuts the part itself, so only a piece can be the flank.
    let has_cusp = |u: f64| {
        matches!(origin(u), Origin::Piece(_))
            && turned_back
                .iter()
                .any(|&(beyond, _)| origin(beyond) == origin(u))
    };
    let on_flank = Vec::from_iter(lost.iter().copied().filter(|&(u, _)| has_cusp(u)));
    let surface = if on_flank.is_empty() { lost } else { on_flank };
    let depths = surface.into_iter().map(|(u, root)| (u, root.miss));
    depths
        .max_by(|a, b| a.1.total_cmp(&b.1))
        .unwrap_or((failure.worst, failure.size))
}

fn undercut(outcome: &Outcome, judge: &Judge, failure: &Failure) -> Option<Finding> {
    let tool = &outcome.envelope.family.profile;
    let would_form = |u: f64| judge.principal(u).map(|root| root.vertex.at);
    let (place, depth) = deepest_place(judge, failure);
    let worst = would_form(place)?;
    let (pieces, near, size) = (pieces(tool, &failure.places), near(worst), say::size(depth));
    let message = if failure.cusp {
        msg!(formed_surface_has_cusp, pieces, near, size)
    } else {
        msg!(formed_surface_is_cut_away, pieces, near, size)
    };
    let fault = Fault::Undercut {
        depth: Some(depth),
        is_remote: !failure.cusp,
    };

    let lost_stretch = failure
        .places
        .iter()
        .filter_map(|&u| would_form(u))
        .collect();
    let finding = Finding::new(fault, message, outcome.pair.advice.undercut);
    let mut finding = outcome.on_section(finding, worst, lost_stretch);
    if outcome.pair.tool.drawn == Section::Generating {
        finding
            .marks
            .push((outcome.tool_plot(), points_of(tool, &failure.places)));
    }
    Some(finding)
}
