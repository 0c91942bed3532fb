//! The independent check of all that a solution delivers.
//!
//! Each curve is held against material removal, as it would be exported and in the section in which
//! it is shown. A hob is made to cut the part by itself, without its rack. The motion of a study is
//! replayed from its table of axes.

mod curves;
#[cfg(test)]
mod engine_tests;
mod gaps;
mod grinding;
mod ground;
mod linked;
mod replay;
mod studies;
#[cfg(test)]
mod tests;

pub use curves::apart;
pub use ground::solid as ground_solid;

use crate::geometry::{LARGEST_SIZE, V2};
use crate::model::{
    Argument, Fault, Finding, Job, Message, MessageId, Result, Solution, Topic, Unit, figure,
    guarded, msg, say,
};

/// What a check has looked at: a curve that has a name, or something that needs a description.
#[derive(Clone, Copy, Debug)]
pub enum Subject {
    Named(&'static str),
    Described(MessageId),
}

impl Default for Subject {
    fn default() -> Self {
        Self::Named("")
    }
}

impl From<&'static str> for Subject {
    fn from(name: &'static str) -> Self {
        Self::Named(name)
    }
}

impl From<MessageId> for Subject {
    fn from(description: MessageId) -> Self {
        Self::Described(description)
    }
}

impl Argument for Subject {
    fn to_message(&self) -> Message {
        match self {
            Self::Named(name) => say::verbatim(name),
            Self::Described(description) => description.into(),
        }
    }
}

/// The worst of what some check has looked at.
#[derive(Clone, Copy, Debug, Default)]
pub struct Agreement {
    /// How far the result is from what the check finds.
    pub greatest: f64,
    pub place: V2,
    /// The curve that it concerns.
    pub subject: Subject,
    /// How many were looked at.
    pub points: usize,
}

impl Agreement {
    /// From the distance at each of some points. One that is no number is the worst of all.
    fn of(subject: impl Into<Subject>, distances: impl IntoIterator<Item = (f64, V2)>) -> Self {
        let subject = subject.into();
        let one = |(distance, place): (f64, V2)| {
            let greatest = if distance.is_finite() {
                distance.abs()
            } else {
                LARGEST_SIZE
            };
            Self {
                greatest,
                place,
                subject,
                points: 1,
            }
        };
        distances
            .into_iter()
            .map(one)
            .fold(Self::default(), Self::and)
    }

    fn and(self, other: Self) -> Self {
        let worse = if other.greatest > self.greatest {
            other
        } else {
            self
        };
        Self {
            points: self.points + other.points,
            ..worse
        }
    }

    pub fn finding(&self) -> Finding {
        let message = msg!(
            material_removal_disagrees,
            subject = self.subject,
            distance = say::size(self.greatest),
            place = say::place(self.place, 3)
        );
        Finding::new(
            Fault::Disagreement {
                distance: self.greatest,
            },
            message,
            msg!(do_not_use_result),
        )
    }
}

impl Solution {
    pub(crate) fn can_be_verified(&self) -> bool {
        self.value(figure::MAX_DISAGREEMENT).is_none()
            && (!self.envelopes.is_empty() || self.toolpath.is_some())
    }

    /// Adds the value `max_disagreement`. A disagreement beyond the tolerance also becomes a
    /// finding.
    pub(crate) fn verify(&mut self, job: &Job) -> Result<()> {
        let agreement = guarded(|| {
            if let Some(ground) = &self.ground {
                return ground::sections(ground, job.tolerance.noticeable(), &job.cancel);
            }
            let of_curves = curves::check(self, job.tolerance, &job.cancel)?;
            let of_flanks = self.grindings.iter().map(grinding::check);
            Ok(of_flanks
                .fold(of_curves, Agreement::and)
                .and(studies::check(job, self)?))
        })?;
        if agreement.points == 0 {
            self.remarks.push(msg!(no_curve_to_check).into());
            return Ok(());
        }
        self.put(
            Topic::Checks,
            figure::MAX_DISAGREEMENT,
            msg!(disagreement_with_material_removal),
            Unit::Fine,
            agreement.greatest,
        );
        if agreement.greatest > job.tolerance.noticeable() {
            self.findings.insert(0, agreement.finding());
        } else {
            let remark = msg!(
                material_removal_agrees,
                distance = say::size(agreement.greatest),
                points = agreement.points
            );
            self.remark(&remark);
            self.check_remark = Some(remark);
        }
        Ok(())
    }
}
