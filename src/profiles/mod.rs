//! Ready-made profiles, each from a few numbers.

mod construct;
pub mod flutes;
pub mod gears;
pub mod rolled;
pub mod threads;
pub mod wheels;

use crate::model::{Error, GivenProfile, Parameter, Result, Setting, Slot};

pub struct Template {
    pub id: &'static str,
    pub title: &'static str,
    pub slots: &'static [Slot],
    pub parameters: &'static [Parameter],
    make: fn(&Setting, Slot) -> Result<GivenProfile>,
}

impl Template {
    pub fn make(&self, setting: &Setting, slot: Slot) -> Result<GivenProfile> {
        let made = (self.make)(setting, slot)?;
        // Numbers that are each in range may still not go together.
        let sound =
            made.profile.segments.iter().all(|s| (s.shape.start() + s.shape.end()).norm() < 4.0 * crate::geometry::LARGEST_SIZE);
        if made.profile.segments.is_empty() || !sound || made.profile.crossing().is_some() {
            return Err(Error::in_field("profile", format!("these numbers do not make a {}", self.title.to_lowercase())));
        }
        Ok(made)
    }
}
