//! A scheme: a process, as the two bodies and the parameters that the user meets.

use super::{Given, Group, Job, Parameter, Result, Solution, Unit};
use crate::body::{Back, Body, END_COORDINATES, Layout};
use crate::geometry::{Frame, Profile, Surface};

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
        Body::new(Surface::helical(Frame::END, None), layout, END_COORDINATES).oriented(profile)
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
    /// A study finds a motion or its effects, and cannot be turned round.
    pub fn is_study(&self) -> bool {
        self.tool.coordinates.is_empty()
    }

    /// A given tool's setting can be searched for, to meet target sizes or a drawing.
    pub fn takes_targets(&self) -> bool {
        self.parameters.iter().any(|parameter| parameter.group == Group::Target)
    }

    pub fn cuts_grooves(&self) -> bool {
        self.has("grooves")
    }

    pub fn has_hollow_part(&self) -> bool {
        matches!(self.part.material, Material::Outside)
    }

    pub fn has(&self, parameter: &str) -> bool {
        self.parameters.iter().any(|own| own.name == parameter)
    }

    pub fn side(&self, given: Given) -> &Side {
        if given == Given::Part { &self.part } else { &self.tool }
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
    pub fn is_inner(self) -> bool {
        matches!(self, Self::InnerGroove | Self::InnerTeeth | Self::InnerShaper)
    }
}
