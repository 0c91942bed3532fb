//! "Use the wheel I have": the setting at which a given wheel meets target sizes, or best fits a
//! drawn groove.
//!
//! Each wheel in stock is fitted in turn, and the best is chosen.

use super::fit::{Fit, NAMES, Trial};
use crate::envelope::Cancel;
use crate::model::{Error, Message, Result, Solution, Value, figure, msg, say};
use crate::project::best_setting::Found;
use crate::project::{Document, FULL_ACCURACY, Wheel};

/// A wheel in its best setting.
struct Candidate<'a> {
    /// `None` is the project's given wheel.
    wheel: Option<&'a Wheel>,
    fit: Fit<'a>,
    trial: Trial,
}

impl<'a> Candidate<'a> {
    /// `None` if the wheel cuts an open groove in no setting that was tried.
    fn of(
        document: &Document,
        wheel: Option<&'a Wheel>,
        cancel: &'a Cancel,
    ) -> Result<Option<Self>> {
        let mut document = document.clone();
        if let Some(wheel) = wheel {
            document.set_profile(wheel.profile.clone())?;
        }
        let naming_wheel = |error: Error| match wheel {
            Some(wheel) => error.within(&wheel.name),
            None => error,
        };
        let fit = Fit::new(document, cancel).map_err(naming_wheel)?;
        let best = fit.best().map_err(naming_wheel)?;
        Ok(best.map(|trial| Self { wheel, fit, trial }))
    }

    fn naming(&self) -> Message {
        match self.wheel {
            Some(wheel) => msg!(best_wheel_is, wheel = say::verbatim(&wheel.name)),
            None => msg!(best_wheel_is_the_given_one).into(),
        }
    }

    /// Whether the targets are met, and what each came to.
    fn judge_targets(&self, solution: &Solution, verdict: &mut Vec<Message>) -> bool {
        let is_met = self.trial.is_met();
        let outcome = if is_met {
            msg!(targets_are_met)
        } else {
            msg!(targets_are_not_met)
        };
        verdict.push(outcome.into());
        for target in &self.fit.targets {
            if let Some(figure) = solution
                .values
                .iter()
                .find(|figure| figure.name == target.figure)
            {
                let [result, target] =
                    [figure.value, target.value].map(|value| say::quantity(figure.unit, value));
                verdict.push(msg!(
                    result_for_target,
                    label = figure.label,
                    result,
                    target
                ));
            }
        }
        is_met
    }
}

/// Whether the groove is within the `allowed` deviation of the drawing.
fn judge_fit(solution: &Solution, allowed: f64, verdict: &mut Vec<Message>) -> bool {
    let deviations = [figure::MAX_UNCUT, figure::MAX_GOUGE].map(|name| solution.value(name));
    let deviation = deviations.into_iter().flatten().fold(0.0, f64::max);
    let is_within = deviation <= allowed;
    let size = say::size(deviation);
    verdict.push(if is_within {
        msg!(best_fit_is_within_allowance, size)
    } else {
        msg!(best_fit_exceeds_allowance, size)
    });
    is_within
}

pub fn find(document: &Document, cancel: &Cancel) -> Result<Found> {
    let wheels = [None].into_iter().chain(document.wheels.iter().map(Some));
    let mut candidates = Vec::new();
    for (i, wheel) in wheels.enumerate() {
        cancel.progress(i as f64 / (document.wheels.len() + 1) as f64)?;
        candidates.extend(Candidate::of(document, wheel, cancel)?);
    }
    let best = candidates
        .into_iter()
        .min_by(|a, b| a.trial.rank().total_cmp(&b.trial.rank()));
    let best = best.ok_or_else(|| Error::new(msg!(no_setting_cuts_open_groove)))?;

    let chosen = best.fit.document.with(&NAMES, &best.trial.setting);
    let solution = chosen.probe(FULL_ACCURACY, cancel)?;
    let mut verdict = Vec::new();
    if !document.wheels.is_empty() {
        verdict.push(best.naming());
    }
    let reached = if best.fit.follows_drawing() {
        judge_fit(&solution, document.allowed_deviation(), &mut verdict)
    } else {
        best.judge_targets(&solution, &mut verdict)
    };
    let setting = NAMES
        .into_iter()
        .zip(best.trial.setting.into_iter().map(Value::Number))
        .take(best.fit.unknowns())
        .collect();
    Ok(Found {
        document: chosen,
        setting,
        reached,
        verdict,
    })
}
