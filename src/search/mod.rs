//! Many solutions of one project: sweeps and maps of its parameters, and the search for its best
//! setting.

mod fit;
pub mod grid;
mod stock;
mod targets;

use crate::envelope::Cancel;
use crate::model::{Error, Given, MessageId, Result, Scheme, msg};
use crate::project::best_setting::Found;
use crate::project::{Document, best_setting};

impl Document {
    /// What the search is called for this project, if it has one.
    pub fn search_name(&self) -> Option<MessageId> {
        match self.given {
            _ if self.stock_listing().is_some() => Some(msg!(choose_from_stock)),
            _ if self.scheme().is_ok_and(Scheme::needs_gear_data) => None,
            Given::Part => (!best_setting::free(self).is_empty()).then_some(msg!(find_a_setting)),
            Given::Tool => self
                .scheme()
                .is_ok_and(Scheme::takes_targets)
                .then_some(msg!(use_wheel_i_have)),
        }
    }

    pub fn optimise(&self, cancel: &Cancel) -> Result<Found> {
        // Invalid input is reported as such, and not as a search that found nothing.
        self.job(false, cancel.clone())?;
        if self.search_name().is_none() {
            return Err(Error::new(msg!(no_setting_to_search_for)));
        }
        if let Some(listing) = self.stock_listing() {
            return stock::choose(self, &listing, cancel);
        }
        match self.given {
            Given::Part => {
                let found = self.with_found_setting(cancel)?;
                best_setting::find(
                    found.as_ref().unwrap_or(self),
                    best_setting::free(self),
                    cancel,
                )
            }
            Given::Tool => targets::find(self, cancel),
        }
    }
}
