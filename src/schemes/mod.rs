//! Schemes of forming. Each is a set-up of two bodies and their motions; one engine solves them all.

mod classical;
mod classify;
mod edges;
pub mod findings;
mod flanks;
mod form;
mod free;
mod gears;
pub mod hob;
mod intake;
mod loft;
#[cfg(test)]
mod manual;
mod methods;
mod pair;
mod parameter;
mod plots;
mod reach;
pub mod rolling;
mod scene;
pub mod shapes;
mod skiving;
pub mod sliding;
mod staged;
pub mod terms;
mod values;
mod wear;

pub use form::Form;
pub use pair::take;
pub use parameter::{Group, Parameter, Setting, Unit, Value, fixed};

use crate::body::{Back, Body, Layout};
use crate::envelope::Cancel;
use crate::error::{Error, Result};
use crate::geometry::{Frame, Profile, Surface, Tolerance};
use crate::solution::Solution;
use serde::{Deserialize, Serialize};
use shapes::{Made, Slot};

/// Which body's profile is known.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Given {
    Part,
    Tool,
}

impl Given {
    pub fn other(self) -> Self {
        if self == Self::Part { Self::Tool } else { Self::Part }
    }
}

/// One of a scheme's two bodies, as the user meets it.
#[derive(Clone, Copy, Debug)]
pub struct Side {
    pub name: &'static str,
    /// What the x and y of its profile mean.
    pub coordinates: &'static str,
    /// Which ready-made profiles suit it.
    pub slot: Slot,
    pub material: Material,
}

/// On which side of its profile a body's material lies.
#[derive(Clone, Copy, Debug)]
pub enum Material {
    Inside,
    Outside,
    Below,
    Above,
}

impl Material {
    /// The profile with this side on its left.
    pub fn oriented(self, profile: &Profile) -> Profile {
        let layout = match self {
            Self::Inside | Self::Outside => Layout::Round { count: 1, hollow: matches!(self, Self::Outside), facing: 0.0 },
            Self::Below => Layout::Row { pitch: None, back: Back::Below, lands: false },
            Self::Above => Layout::Row { pitch: None, back: Back::Above, lands: false },
        };
        Body::new(Surface::helical(Frame::END, None), layout, ["x", "y"]).oriented(profile)
    }
}

/// How the two bodies stand to each other, for the sketch beside the setting.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Diagram {
    /// Two round bodies side by side.
    Outside,
    /// The tool inside the part.
    Inside,
    /// The tool around the part.
    Around,
    UnderBar,
    OnSlab,
    /// There are no bodies.
    None,
}

impl Side {
    pub const fn new(name: &'static str, coordinates: &'static str, slot: Slot, material: Material) -> Self {
        Self { name, coordinates, slot, material }
    }

    /// What its profile is called.
    pub fn heading(&self) -> String {
        if self.name.ends_with("profile") { self.name.into() } else { format!("{} profile", self.name) }
    }
}

pub struct Scheme {
    pub id: &'static str,
    pub title: &'static str,
    /// The heading under which menus and the manual list it.
    pub family: &'static str,
    /// How the two bodies stand and move.
    pub about: &'static str,
    pub diagram: Diagram,
    pub part: Side,
    pub tool: Side,
    pub parameters: &'static [Parameter],
    pub solve: fn(&Job) -> Result<Solution>,
}

impl Scheme {
    pub fn all() -> impl Iterator<Item = &'static Self> {
        let pairs = [sliding::SCHEMES, rolling::SCHEMES, hob::SCHEMES, skiving::SCHEMES, free::SCHEMES, methods::SCHEMES];
        pairs.into_iter().chain(crate::paths::SCHEMES).chain(crate::cutting::SCHEMES).chain([classical::SCHEMES]).flatten()
    }

    /// A study finds a motion or its effects, and cannot be turned round.
    pub fn is_study(&self) -> bool {
        self.tool.coordinates.is_empty()
    }

    /// A given tool's setting can be searched for, to meet target sizes or a drawing.
    pub fn takes_targets(&self) -> bool {
        self.parameters.iter().any(|parameter| parameter.group == Group::Target)
    }

    pub fn has(&self, parameter: &str) -> bool {
        self.parameters.iter().any(|own| own.name == parameter)
    }

    pub fn side(&self, given: Given) -> &Side {
        if given == Given::Part { &self.part } else { &self.tool }
    }

    pub fn solve(&self, job: &Job) -> Result<Solution> {
        let number =
            |(name, value): &(&'static str, Value)| if let Value::Number(number) = value { Some((*name, *number)) } else { None };
        let mut solution = (self.solve)(job)?;
        solution
            .implied
            .extend(job.made.implied.iter().filter_map(number).chain(solution.blank.map(|blank| ("section_radius", blank))));
        self.report_terms(job, &mut solution);
        Ok(solution)
    }
}

/// Everything that a scheme needs in order to solve.
#[derive(Clone)]
pub struct Job {
    pub given: Given,
    pub setting: Setting,
    /// The given profile, drawn or ready-made, and what is known about it.
    pub made: Made,
    /// The points of a surface that is given as a grid.
    pub grid: Vec<(f64, f64, f64)>,
    /// What a given tool's cut is compared with; for a ruled surface, its far edge.
    pub drawing: Option<Profile>,
    pub tolerance: Tolerance,
    /// Also build what is only for the eye: meshes, construction lines, charts.
    pub meshes: bool,
    /// Also deliver the curves, which a search has no use for.
    pub curves: bool,
    pub cancel: Cancel,
}

impl Job {
    pub fn profile(&self) -> Result<&Profile> {
        let profile = &self.made.profile;
        if profile.segments.is_empty() {
            Err(Error::in_field("profile", "there is none; draw one, load one or choose a ready-made one"))
        } else {
            Ok(profile)
        }
    }
}

/// The parameters of every project.
pub const COMMON: &[Parameter] = &[
    Parameter::new(
        "tolerance",
        "Tolerance",
        Unit::Fine,
        1e-4,
        "The greatest distance between a delivered curve and the exact one.",
    )
    .within(1e-6, 0.1)
    .of(Group::Accuracy),
    Parameter::new(
        "allowed_deviation",
        "Allowed deviation",
        Unit::Fine,
        0.005,
        "The band on the deviation plot. A given tool that leaves it, measured against a drawing, gets a finding.",
    )
    .within(1e-4, 10.0)
    .of(Group::Accuracy),
];
