//! Ready-made profiles, each from a few numbers.

mod construct;
mod flutes;
mod gears;
mod rolled;
mod threads;
mod wheels;

use super::{Parameter, Setting, Value};
use crate::error::Result;
use crate::geometry::Profile;
use crate::solution::{Finding, Offer};

/// The kinds of place in a scheme that a ready-made profile can fill.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Slot {
    None,
    Wheel,
    Groove,
    InnerGroove,
    Teeth,
    InnerTeeth,
    Rack,
    RackSpace,
    Shaper,
    InnerShaper,
    Pins,
    Disc,
}

impl Slot {
    /// The part is a ring or a nut.
    fn is_inner(self) -> bool {
        matches!(self, Self::InnerGroove | Self::InnerTeeth | Self::InnerShaper)
    }
}

pub struct Template {
    pub id: &'static str,
    pub title: &'static str,
    pub slots: &'static [Slot],
    pub parameters: &'static [Parameter],
    make: fn(&Setting, Slot) -> Result<Made>,
}

#[derive(Clone, Copy, Debug)]
pub struct Involute {
    /// The normal module.
    pub module: f64,
    /// The pieces that are the working flanks.
    pub flanks: [usize; 2],
}

#[derive(Clone, Copy, Debug)]
pub struct Spline {
    pub outer: f64,
    pub root: f64,
    pub half_width: f64,
}

/// A profile, and what its maker knows about it.
#[derive(Clone, Debug, Default)]
pub struct Made {
    pub profile: Profile,
    /// Values for the scheme's parameters that are left to `auto`.
    pub implied: Vec<(&'static str, Value)>,
    pub findings: Vec<Finding>,
    pub offers: Vec<Offer>,
    /// The part's own pitch or reference circle.
    pub pitch_radius: Option<f64>,
    pub involute: Option<Involute>,
    pub spline: Option<Spline>,
}

impl Made {
    pub fn of(profile: Profile) -> Self {
        Self { profile, ..Self::default() }
    }

    fn implying(mut self, numbers: &[(&'static str, f64)]) -> Self {
        self.implied.extend(numbers.iter().map(|&(name, number)| (name, Value::Number(number))));
        self
    }

    fn in_section(mut self, section: &str) -> Self {
        self.implied.push(("section", Value::Word(section.into())));
        self
    }

    /// The profile of a part with so many teeth, which rolls on a circle of this radius.
    fn rolling_on(self, radius: f64, teeth: f64) -> Self {
        Self { pitch_radius: Some(radius), ..self }.implying(&[("pitch_radius", radius), ("grooves", teeth)]).in_section("end")
    }
}

impl Template {
    pub fn all() -> impl Iterator<Item = &'static Self> {
        [wheels::TEMPLATES, flutes::TEMPLATES, threads::TEMPLATES, gears::TEMPLATES, rolled::TEMPLATES].into_iter().flatten()
    }

    pub fn make(&self, setting: &Setting, slot: Slot) -> Result<Made> {
        let made = (self.make)(setting, slot)?;
        // Numbers that are each in range may still not go together.
        let sound =
            made.profile.segments.iter().all(|s| (s.shape.start() + s.shape.end()).norm() < 4.0 * crate::geometry::LARGEST_SIZE);
        if made.profile.segments.is_empty() || !sound || made.profile.crossing().is_some() {
            return Err(crate::error::Error::in_field(
                "profile",
                format!("these numbers do not make a {}", self.title.to_lowercase()),
            ));
        }
        Ok(made)
    }
}
