//! Many solutions of one project: sweeps and maps of its parameters, and the search for its best setting.

pub mod grid;
mod targets;

use crate::envelope::Cancel;
use crate::model::{Error, Given, Result, Scheme};
use crate::project::best_setting::Found;
use crate::project::{Document, best_setting};

impl Document {
    /// What the search is called for this project, if it has one.
    pub fn search_name(&self) -> Option<&'static str> {
        match self.given {
            Given::Part => (!best_setting::free(self).is_empty()).then_some("Find a setting"),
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
                best_setting::find(found.as_ref().unwrap_or(self), best_setting::free(self), cancel)
            }
            (_, Given::Tool) => targets::find(self, cancel),
        }
    }
}
