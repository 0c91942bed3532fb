//! Many solutions of one project: sweeps and maps of its parameters, and the search for its best setting.

pub mod grid;
mod margin;
mod targets;

use crate::envelope::Cancel;
use crate::error::{Error, Result};
use crate::geometry::Tolerance;
use crate::project::Document;
use crate::schemes::{Given, Job, Scheme, Value};
use crate::solution::Solution;

/// What a search came to.
pub struct Found {
    pub document: Document,
    /// The parameters that were searched, with their new values.
    pub setting: Vec<(&'static str, f64)>,
    /// The part is cut exactly, or the targets are met.
    pub reached: bool,
    pub verdict: Vec<String>,
}

impl Document {
    pub fn with(&self, names: &[&str], values: &[f64]) -> Self {
        let mut changed = self.clone();
        names.iter().zip(values).for_each(|(name, value)| changed.assign(name, &Value::Number(*value)));
        changed
    }

    /// Solves for values and findings alone, no finer than `tolerance`.
    pub fn probe(&self, tolerance: f64, cancel: &Cancel) -> Result<Solution> {
        self.solve_job(cancel, |job| Job { curves: false, tolerance: Tolerance(job.tolerance.0.max(tolerance)), ..job })
    }

    /// The project with numbers for an axis angle that is `auto` and for the turn of the groove that goes with it;
    /// `None` if there is nothing to find.
    pub fn with_found_setting(&self, cancel: &Cancel) -> Result<Option<Self>> {
        if self.given == Given::Tool || !self.is_auto("axis_angle") {
            return Ok(None);
        }
        let first_guess = self.job(false, cancel.clone())?.setting.number("axis_angle");
        let names: Vec<_> = ["axis_angle", "groove_turn"].into_iter().filter(|name| self.is_auto(name)).collect();
        margin::sound(&self.with(&names, &rounded(&[first_guess, 0.0], 2)), &names, cancel).map(Some)
    }

    /// A parameter's number if the part can be cut with it, or else the best that can be found.
    pub fn sound_number(&self, name: &str, cancel: &Cancel) -> Result<f64> {
        Ok(margin::sound(self, &[name], cancel)?.number(name, None).unwrap_or(0.0))
    }

    /// What the search is called for this project, if it has one.
    pub fn search_name(&self) -> Option<&'static str> {
        match self.given {
            Given::Part => (!margin::free(self).is_empty()).then_some("Find a setting"),
            Given::Tool => self.scheme().is_ok_and(Scheme::takes_targets).then_some("Use the wheel I have"),
        }
    }

    pub fn optimise(&self, cancel: &Cancel) -> Result<Found> {
        self.job(false, cancel.clone())?;
        match (self.search_name(), self.given) {
            (None, _) => Err(Error::new(
                "this project has no setting to search for; that takes a given part and a form tool or rack, or a given wheel in a groove",
            )),
            (_, Given::Part) => {
                let found = self.with_found_setting(cancel)?;
                margin::find(found.as_ref().unwrap_or(self), margin::free(self), cancel)
            }
            (_, Given::Tool) => targets::find(self, cancel),
        }
    }
}

/// To the digits that a machine can be set to.
fn rounded(values: &[f64], digits: i32) -> Vec<f64> {
    values.iter().map(|value| (value * 10f64.powi(digits)).round() / 10f64.powi(digits) + 0.0).collect()
}
