//! Which stretches of a rolled part are flank, and where the transition curve below them starts.
//!
//! A ready-made profile names its flanks. Those of a drawn tool are told by their curvature, which
//! can take a very large tip radius for flank.

use crate::envelope::Vertex;
use crate::forming::pair::Outcome;
use crate::geometry::*;
use crate::model::{Fault, Finding, Given, Job};

/// The runs of the result that the given tool's working flanks make.
pub fn flank_runs<'a>(outcome: &'a Outcome, job: &Job) -> Vec<&'a [Vertex]> {
    let flanks = match job.given_profile.involute {
        Some(gear) => gear.flanks.map(Origin::Piece).to_vec(),
        None => drawn_flanks(outcome),
    };
    let envelope = &outcome.envelope;
    let runs = envelope
        .chains
        .iter()
        .flat_map(|chain| envelope.runs(chain));
    runs.filter(|(origin, _)| flanks.contains(origin))
        .map(|(_, run)| run)
        .collect()
}

/// The pieces of a drawn tool that are its flanks: those at half its height, and their neighbours
/// towards the tip for as long as they bend no more than a flank does. A tip radius bends far more,
/// even if it is drawn as chords.
fn drawn_flanks(outcome: &Outcome) -> Vec<Origin> {
    /// No flank is bent to a smaller radius than this share of the tooth's height.
    const TIGHTEST_FLANK: f64 = 0.5;
    /// The chords of a flank meet at less than so many radians; more is a corner.
    const GREATEST_KINK: f64 = 0.2;

    let (tool, chain) = (&outcome.pair.tool, &outcome.chain);
    let (low, high) = chain.range(|point| tool.level(point));
    let carries_on = |pair: &&[Segment]| {
        let (last, next) = (pair[0], pair[1]);
        let (length, bend) = next.shape.extent();
        let kink = turn(last.shape.at(1.0).tangent, next.shape.at(0.0).tangent).abs();
        let is_gentle =
            (bend + kink) * TIGHTEST_FLANK * (high - low) < length && kink < GREATEST_KINK;
        is_gentle || last.origin == next.origin
    };
    let mut flanks = Vec::new();
    for u in chain.zeros(|point| tool.level(point) - (low + high) / 2.0) {
        let climbs = tool.course().climb(chain.at(u)) > 0.0;
        let towards_tip = if climbs {
            chain.part(u.floor(), chain.span())
        } else {
            chain.part(0.0, u.floor() + 1.0).reversed()
        };
        flanks.extend(towards_tip.segments.first().map(|segment| segment.origin));
        flanks.extend(
            towards_tip
                .segments
                .windows(2)
                .take_while(carries_on)
                .map(|pair| pair[1].origin),
        );
    }
    flanks
}

/// The level above which a found tool forms the flank of every wall that has a transition curve at
/// its foot.
fn end_of_transition(outcome: &Outcome, findings: &[Finding]) -> Option<f64> {
    let (part, family) = (&outcome.pair.part, &outcome.envelope.family);
    let is_formed = |(from, to): &(&Vertex, &Vertex)| {
        matches!(family.source(from, to).origin, Origin::Piece(_)) && family.is_studied(from, to)
    };
    let formed: Vec<f64> = outcome
        .envelope
        .links()
        .filter(is_formed)
        .flat_map(|(from, to)| [from.u, to.u])
        .collect();
    let level = |u: f64| part.level(family.profile.at(u).point);
    let upper_end = |finding: &Finding| {
        let corner = outcome.place_of(finding.place?);
        let before = formed
            .iter()
            .copied()
            .filter(|&u| u <= corner)
            .reduce(f64::max);
        let after = formed
            .iter()
            .copied()
            .filter(|&u| u >= corner)
            .reduce(f64::min);
        before.into_iter().chain(after).map(level).reduce(f64::max)
    };
    let transitions = findings
        .iter()
        .filter(|finding| matches!(finding.fault, Fault::Transition { .. }));
    transitions.filter_map(upper_end).reduce(f64::max)
}

/// The level at which the flank ends and the transition curve starts.
pub fn form_level(outcome: &Outcome, job: &Job, findings: &[Finding]) -> Option<f64> {
    match outcome.given {
        Given::Tool => {
            let vertices = flank_runs(outcome, job).into_iter().flatten();
            vertices
                .map(|vertex| outcome.pair.part.level(vertex.at))
                .reduce(f64::min)
        }
        Given::Part => end_of_transition(outcome, findings),
    }
}
