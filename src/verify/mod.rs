//! The independent check of all that a solution delivers.
//!
//! Each curve is held against material removal, as it would be exported and in the section in which it is shown. A hob
//! is made to cut the part by itself, without its rack. The motion of a study is replayed from its table of axes.

mod curves;
mod gaps;
mod linked;
mod studies;
#[cfg(test)]
mod tests;

pub use curves::apart;

use crate::geometry::V2;
use crate::model::{Finding, Job, Result, Solution, Unit, guarded, length_text};

/// The worst of what some check has looked at.
#[derive(Clone, Copy, Debug, Default)]
pub struct Agreement {
    /// How far the result is from what the check finds.
    pub greatest: f64,
    pub place: V2,
    /// The curve that it concerns.
    pub subject: &'static str,
    pub points: usize,
}

impl Agreement {
    /// From the distance at each of some points. One that is no number is the worst of all.
    fn of(subject: &'static str, distances: impl IntoIterator<Item = (f64, V2)>) -> Self {
        let one = |(distance, place): (f64, V2)| {
            let greatest = if distance.is_finite() { distance.abs() } else { crate::geometry::LARGEST_SIZE };
            Self { greatest, place, subject, points: 1 }
        };
        distances.into_iter().map(one).fold(Self::default(), Self::and)
    }

    fn and(self, other: Self) -> Self {
        Self { points: self.points + other.points, ..if other.greatest > self.greatest { other } else { self } }
    }

    pub fn finding(&self) -> Finding {
        let (subject, size, at) = (self.subject, length_text(self.greatest), self.place);
        let message = format!("Material removal disagrees with {subject} by {size} near ({:.3}, {:.3}).", at.x, at.y);
        Finding::new("disagreement", message, "Do not use the result; please report it with the project file.")
            .sized(self.greatest)
    }
}

impl Solution {
    pub(crate) fn can_be_verified(&self) -> bool {
        self.value("max_disagreement").is_none() && (!self.envelopes.is_empty() || self.toolpath.is_some())
    }

    /// Adds the value `max_disagreement`. A disagreement beyond the tolerance also becomes a finding.
    pub(crate) fn verify(&mut self, scheme: &str, job: &Job) -> Result<()> {
        let (tolerance, cancel) = (job.tolerance, &job.cancel);
        let agreement = guarded(|| Ok(curves::check(self, tolerance, cancel)?.and(studies::check(scheme, job, self)?)))?;
        if agreement.points == 0 {
            self.remarks.push("There is no curve for material removal to check.".into());
            return Ok(());
        }
        self.put("max_disagreement", "Disagreement with material removal", Unit::Fine, agreement.greatest);
        if agreement.greatest > tolerance.noticeable() {
            self.findings.insert(0, agreement.finding());
        } else {
            let (size, points) = (length_text(agreement.greatest), agreement.points);
            self.remarks.push(format!("Material removal agrees within {size} at {points} points."));
        }
        Ok(())
    }
}
