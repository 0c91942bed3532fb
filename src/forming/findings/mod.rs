//! The findings of a pair: each failed condition of forming, with its size, its place and its
//! advice.
//!
//! The engine's `conditions` decide what fails. This module names the fault, and marks it in the
//! plots and on the solid. A noisy profile can fail in hundreds of places, so only the largest of
//! each kind are kept.

mod generated_root;
mod given_part;
mod given_tool;
mod settling;

pub use settling::settle;

use super::pair::Outcome;
use super::plots::{part_plot, section_plot};
use crate::envelope::Envelope;
use crate::envelope::deviation::Sample;
use crate::geometry::*;
use crate::model::{ALLOWED_DEVIATION, Fault, Finding, Given, Job, Message, MessageId, msg, say};
use crate::removal::Removal;
use std::collections::BTreeMap;

/// Places are named to a micrometre, which is enough to find them.
const PLACE_DECIMALS: usize = 3;

pub fn all(outcome: &Outcome, job: &Job) -> Vec<Finding> {
    let mut findings = job.given_profile.findings.clone();
    findings.extend(match outcome.given {
        Given::Part => of_given_part(outcome, job),
        Given::Tool => given_tool::findings(outcome, job),
    });
    findings.extend(of_engine(&outcome.envelope));
    if outcome.given == Given::Part {
        findings.extend(outcome.cut.iter().flat_map(|cut| of_engine(cut)));
    }
    if outcome.unchecked && !findings.iter().any(Finding::is_fault) {
        let advice = msg!(change_setting_slightly_or_take);
        findings.push(Finding::new(
            Fault::Unchecked,
            msg!(part_could_not_be_cut_again),
            advice,
        ));
    }
    if let Some(no_tool) = given_part::no_tool(outcome, findings.iter().any(Finding::is_fault)) {
        findings.insert(0, no_tool);
    }
    largest_of_each_kind(findings)
}

fn of_given_part(outcome: &Outcome, job: &Job) -> Vec<Finding> {
    let findings = given_part::findings(outcome);
    // The free scheme can take a gear's space for the tooth of a ring, which has no such root.
    let is_hollow = outcome.pair.part.is_hollow();
    let Some(root) = job
        .given_profile
        .root()
        .filter(|root| root.is_internal == is_hollow)
    else {
        return findings;
    };
    let allowed = job.setting.number(ALLOWED_DEVIATION);
    let rated = |finding| generated_root::rated(finding, outcome, &root, allowed);
    findings.into_iter().map(rated).collect()
}

fn largest_of_each_kind(mut findings: Vec<Finding>) -> Vec<Finding> {
    /// A longer list is not read.
    const MOST_IN_ALL: usize = 12;
    const MOST_OF_A_KIND: usize = 6;

    if findings.len() > MOST_IN_ALL {
        // A fault without a size concerns the whole result, so it comes first.
        let size = |finding: &Finding| finding.size().unwrap_or(f64::MAX);
        findings.sort_by(|a, b| {
            b.severity
                .cmp(&a.severity)
                .then(size(b).total_cmp(&size(a)))
        });
        let mut counts: BTreeMap<&str, usize> = BTreeMap::new();
        findings.retain(|finding| {
            let count = counts.entry(finding.fault.key()).or_default();
            *count += 1;
            *count <= MOST_OF_A_KIND
        });
    }
    findings
}

/// Where the engine itself fell short: a result that runs out of the largest window, or a point
/// whose contact was not found.
pub fn of_engine(envelope: &Envelope) -> Vec<Finding> {
    let overflow = envelope.overflow.map(|place| {
        let message = msg!(result_runs_on_far_beyond_part, near = near(place));
        Finding::new(Fault::Overflow, message, msg!(setting_is_close_to_one))
    });
    overflow.into_iter().chain(inexact(envelope)).collect()
}

/// Measures the points that the engine had to guess against material removal.
fn inexact(envelope: &Envelope) -> Option<Finding> {
    /// About so many of them are measured, since each costs a search.
    const MEASURED: usize = 8;

    let vertices = envelope.links().map(|(from, _)| from);
    let guessed: Vec<_> = vertices.filter(|vertex| vertex.adrift).collect();
    let removal = Removal::new(envelope.setup.as_ref().filter(|_| !guessed.is_empty())?);
    let errors = guessed
        .iter()
        .step_by(guessed.len() / MEASURED + 1)
        .map(|vertex| {
            let along_normal = |distance: f64| vertex.at + unit(vertex.normal) * distance;
            (removal.miss(along_normal).abs(), vertex.at)
        });
    let (error, place) = errors.max_by(|a, b| a.0.total_cmp(&b.0))?;
    let message = msg!(
        no_contact_could_be_found,
        near = near(place),
        size = say::size(error)
    );
    (error > envelope.tolerance.noticeable()).then(|| {
        Finding::new(
            Fault::Inexact { error },
            message,
            msg!(change_setting_slightly),
        )
    })
}

/// The pieces on which some places of a profile lie: "segment 2", or "segments 2 to 4".
fn pieces(profile: &Profile, places: &[f64]) -> Message {
    let numbers = places
        .iter()
        .filter_map(|&u| match profile.segment(u).origin {
            Origin::Piece(index) => Some(index + 1),
            _ => None,
        });
    match (numbers.clone().min(), numbers.max()) {
        (Some(first), Some(last)) if first < last => msg!(pieces_from_to, first, last),
        (Some(number), _) => msg!(piece_number, number),
        _ => msg!(an_edge).into(),
    }
}

fn near(point: V2) -> Message {
    msg!(near_place, place = say::place(point, PLACE_DECIMALS))
}

fn pieces_near(profile: &Profile, places: &[f64], point: V2) -> Message {
    say::joined(" ", [pieces(profile, places), near(point)])
}

fn points_of(profile: &Profile, places: &[f64]) -> Vec<V2> {
    places.iter().map(|&u| profile.at(u).point).collect()
}

/// The side of the drawing on which a cut is off.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Departure {
    Uncut,
    Gouged,
}

impl Outcome {
    /// Gives a finding its place: a stretch of the part, in the section in which the part is drawn.
    fn on_drawing(&self, finding: Finding, worst: V2, points: Vec<V2>) -> Finding {
        let part = &self.pair.part;
        let generating = points
            .iter()
            .map(|&point| self.in_generating_section(part, point));
        let mut finding = self.on_section(finding, worst, generating.collect());
        if part.drawn != Section::Generating {
            finding
                .marks
                .insert(0, (section_plot(part.drawn).0, points));
        }
        finding
    }

    /// The same for a stretch in the part's generating section.
    pub fn on_section(&self, finding: Finding, worst: V2, points: Vec<V2>) -> Finding {
        let on_part = points.iter().map(|&p| self.beside_tool(p)).collect();
        Finding {
            place: Some(worst),
            marks: vec![(part_plot(&self.pair.part).0, points)],
            on_part,
            ..finding
        }
    }

    /// Where a point of the part's section can be seen on the part in 3D. A thread has it on top,
    /// further along.
    fn beside_tool(&self, point: V2) -> V3 {
        /// A helix that advances by less than this share of its radius in a radian is a thread.
        const STEEPEST_THREAD: f64 = 0.5;

        let surface = self.pair.part.surface;
        let twist = surface.sweep.twist();
        let is_helical = twist.spin != 0.0 && twist.advance != 0.0;
        let is_thread = is_helical && twist.advance.abs() < STEEPEST_THREAD * point.norm();
        let travel = if is_thread { -bearing(point) } else { 0.0 };
        surface
            .sweep
            .carry(surface.frame.point(point), V3::zeros(), travel)
            .0
    }

    /// A finding for each stretch of the drawing from which the cut departs by more than `limit`.
    fn departures(
        &self,
        side: Departure,
        limit: f64,
        fault: fn(f64) -> Fault,
        advice: MessageId,
    ) -> Vec<Finding> {
        let Some((drawing, deviation)) = &self.comparison else {
            return Vec::new();
        };
        let sign = if side == Departure::Uncut { 1.0 } else { -1.0 };
        let finding = |stretch: &[Sample]| {
            let beyond: Vec<_> = stretch
                .iter()
                .filter(|sample| sign * sample.offset > limit)
                .collect();
            let worst = beyond
                .iter()
                .max_by(|a, b| a.offset.abs().total_cmp(&b.offset.abs()))?;
            let places: Vec<f64> = beyond.iter().map(|sample| sample.u).collect();
            let at = pieces_near(drawing, &places, worst.curve_point.point);
            let size = say::size(worst.offset.abs());
            let message = match side {
                Departure::Uncut => msg!(tool_leaves_material, size, at),
                Departure::Gouged => msg!(tool_cuts_into_drawing, size, at),
            };
            let finding = Finding::new(fault(worst.offset.abs()), message, advice);
            let points = beyond
                .iter()
                .map(|sample| sample.curve_point.point)
                .collect();
            Some(self.on_drawing(finding, worst.curve_point.point, points))
        };
        deviation
            .stretches(sign, limit)
            .into_iter()
            .filter_map(finding)
            .collect()
    }
}
