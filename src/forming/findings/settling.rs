//! The last step for the findings of any solution: small ones become notes, mirror twins become
//! one, and the gravest come first.
//!
//! Twins are told by their kind, size and place alone, so two like faults that stand at the same
//! height are taken for twins even on a profile that is not symmetric.

use super::near;
use crate::geometry::{Tolerance, V2};
use crate::model::{Finding, Severity, msg, say};
use std::cmp::Reverse;

/// Twins are found from different samples, so their sizes and heights agree only to this share.
const ALIKE: f64 = 0.02;

pub fn settle(findings: Vec<Finding>, allowed_deviation: f64) -> Vec<Finding> {
    let mut settled: Vec<Finding> = Vec::new();
    for finding in findings {
        match settled.iter_mut().find(|known| are_twins(known, &finding)) {
            Some(known) => *known = joined(std::mem::take(known), finding),
            None => settled.push(finding),
        }
    }
    let mut settled = Vec::from_iter(
        settled
            .into_iter()
            .map(|finding| excused_if_small(finding, allowed_deviation)),
    );
    settled.sort_by_key(|finding| Reverse(finding.severity));
    settled
}

fn excused_if_small(finding: Finding, allowed: f64) -> Finding {
    let is_small = finding.size().is_some_and(|size| size <= allowed);
    if !(is_small && finding.severity == Severity::Warning && finding.fault.is_harmless_if_small())
    {
        return finding;
    }
    let excuse = msg!(is_within_allowed_deviation, allowed = say::size(allowed));
    finding.saying_too(excuse).rated(Severity::Note)
}

fn are_twins(a: &Finding, b: &Finding) -> bool {
    let is_same_fault = a.kind() == b.kind() && a.severity == b.severity && a.advice == b.advice;
    let is_same_size = match (a.size(), b.size()) {
        (Some(a), Some(b)) => (a - b).abs() <= ALIKE * a.max(b) + Tolerance::DEFAULT.0,
        (a, b) => a == b,
    };
    let are_opposite = a
        .place
        .zip(b.place)
        .is_some_and(|(a, b)| are_mirrored(a, b));
    a.twin.is_none() && is_same_fault && is_same_size && are_opposite
}

/// Whether two places are mirror images about an upright line, or about a line through the axis.
fn are_mirrored(a: V2, b: V2) -> bool {
    let slack = ALIKE * (a - b).norm();
    (a.y - b.y).abs() < slack || (a.norm() - b.norm()).abs() < slack
}

/// The larger of the two stands for both.
fn joined(a: Finding, b: Finding) -> Finding {
    let is_larger = b.size().zip(a.size()).is_some_and(|(b, a)| b > a);
    let (larger, other) = if is_larger { (b, a) } else { (a, b) };
    let mirror = other
        .place
        .map(|place| msg!(same_on_opposite_side, near = near(place)));
    Finding {
        twin: Some(Box::new(other)),
        ..larger.saying_too(mirror.unwrap_or_default())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::v2;
    use crate::model::{Fault, Message};

    fn at(fault: Fault, x: f64, y: f64) -> Finding {
        Finding::new(fault, Message::EMPTY, Message::EMPTY).at("end_section", v2(x, y))
    }

    #[test]
    fn a_disagreement_is_an_error_however_small() {
        let small = [
            Fault::undercut(1e-3),
            Fault::Disagreement { distance: 1e-3 },
        ];
        let settled = settle(small.map(|fault| at(fault, 1.0, 10.0)).into(), 0.1);
        let rated = Vec::from_iter(
            settled
                .iter()
                .map(|finding| (finding.kind(), finding.severity())),
        );
        assert_eq!(rated, [("disagreement", "error"), ("undercut", "note")]);
    }

    #[test]
    fn only_like_faults_in_opposite_places_are_twins() {
        let count = |depth: f64, y: f64| {
            let pair = [
                at(Fault::undercut(0.2), 1.0, 10.0),
                at(Fault::undercut(depth), -1.0, y),
            ];
            settle(pair.into(), 0.005).len()
        };
        assert_eq!(
            [count(0.2, 10.0), count(0.3, 10.0), count(0.2, 11.0)],
            [1, 2, 2]
        );
    }
}
