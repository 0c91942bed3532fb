//! Many solutions of one project: sweeps and maps of its parameters, and the search for its best setting.

pub mod grid;
mod margin;
mod targets;

use crate::envelope::Cancel;
use crate::error::{Error, Result};
use crate::geometry::Tolerance;
use crate::project::{Document, guarded};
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
        changed.parameters.extend(names.iter().zip(values).map(|(name, value)| ((*name).into(), Value::Number(*value))));
        changed
    }

    /// Solves for values and findings alone, no finer than `tolerance`.
    pub fn probe(&self, tolerance: f64, cancel: &Cancel) -> Result<Solution> {
        guarded(|| {
            let job = self.job(false, cancel.clone())?;
            self.scheme()?.solve(&Job { curves: false, tolerance: Tolerance(job.tolerance.0.max(tolerance)), ..job })
        })
    }

    /// The number that a parameter has, or comes to if it is `auto`.
    pub fn number(&self, name: &str, solution: Option<&Solution>) -> Option<f64> {
        match self.parameters.get(name)? {
            Value::Number(number) => Some(*number),
            Value::Word(_) => solution?.implied(self.parameter(name).ok()?),
        }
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
            (_, Given::Part) => margin::find(self, cancel),
            (_, Given::Tool) => targets::find(self, cancel),
        }
    }
}

/// To the digits that a machine can be set to.
fn rounded(values: &[f64], digits: i32) -> Vec<f64> {
    values.iter().map(|value| (value * 10f64.powi(digits)).round() / 10f64.powi(digits) + 0.0).collect()
}
