//! A scheme: a process, as the two bodies and the parameters that the user meets.

use super::{
    Diagram, Given, Group, Job, Message, MessageId, Number, Parameter, Result, Solution, Unit, msg,
    parameters,
};
use crate::body::{Back, Body, END_COORDINATES, Layout};
use crate::geometry::{Frame, Profile, Surface, Tolerance};

/// One of a scheme's two bodies, as the user meets it.
#[derive(Clone, Copy, Debug)]
pub struct Side {
    pub name: MessageId,
    /// What the x and y of its profile mean; `None` if it has no profile.
    pub coordinates: Option<MessageId>,
    /// Which ready-made profiles suit it.
    pub slot: Slot,
    pub material: Material,
    /// The y of its profile is a radius.
    pub is_revolved: bool,
    pub extra: ExtraInput,
}

/// What describes a body, beyond one profile and some numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ExtraInput {
    None,
    /// The project's drawing is the far edge of a ruled surface.
    FarEdge,
    Grid,
    /// It is ground along paths, which a table may give, and its blank may be drawn.
    Paths,
    /// It varies along its axis. Its setting is found in the scheme with this id, in which it does
    /// not.
    Variation {
        uniform: &'static str,
    },
    /// The part must be a ready-made gear or spline. A drawn one goes to the scheme with this id.
    GearData {
        for_drawings: &'static str,
    },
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
            Self::Inside | Self::Outside => Layout::Round {
                count: 1,
                hollow: matches!(self, Self::Outside),
                facing: 0.0,
            },
            Self::Below => Layout::Row {
                pitch: None,
                back: Back::Below,
                lands: false,
            },
            Self::Above => Layout::Row {
                pitch: None,
                back: Back::Above,
                lands: false,
            },
        };
        Body::new(Surface::helical(Frame::END, None), layout, END_COORDINATES).oriented(profile)
    }
}

impl Side {
    pub const fn new(
        name: MessageId,
        coordinates: MessageId,
        slot: Slot,
        material: Material,
    ) -> Self {
        Self {
            coordinates: Some(coordinates),
            slot,
            material,
            ..Self::without_profile(name)
        }
    }

    /// A part that its numbers describe, or what a study finds in the place of a second body.
    pub const fn without_profile(name: MessageId) -> Self {
        Self {
            name,
            coordinates: None,
            slot: Slot::None,
            material: Material::Inside,
            is_revolved: false,
            extra: ExtraInput::None,
        }
    }

    pub const fn revolved(self) -> Self {
        Self {
            is_revolved: true,
            ..self
        }
    }

    pub const fn with(self, extra: ExtraInput) -> Self {
        Self { extra, ..self }
    }

    pub fn has_profile(&self) -> bool {
        self.coordinates.is_some()
    }

    /// What its profile is called.
    pub fn heading(&self) -> Message {
        if self.name == msg!(profile_word) {
            self.name.into()
        } else {
            msg!(profile_of_side, name = self.name)
        }
    }
}

pub struct Scheme {
    pub id: &'static str,
    pub title: MessageId,
    /// The heading under which menus and the manual list it.
    pub family: MessageId,
    /// How the two bodies stand and move.
    pub about: MessageId,
    pub diagram: Diagram,
    pub part: Side,
    pub tool: Side,
    pub parameters: &'static [Parameter],
    pub solve: fn(&Job) -> Result<Solution>,
}

impl Scheme {
    /// A study finds a motion or its effects, and cannot be turned round.
    pub fn is_study(&self) -> bool {
        !self.tool.has_profile()
    }

    /// A given tool's setting can be searched for, to meet target sizes or a drawing.
    pub fn takes_targets(&self) -> bool {
        self.parameters
            .iter()
            .any(|parameter| parameter.group == Group::Target)
    }

    /// It designs a whole tool from a gear's data, and has nothing to derive or to swap.
    pub fn needs_gear_data(&self) -> bool {
        matches!(self.part.extra, ExtraInput::GearData { .. })
    }

    pub fn has_hollow_part(&self) -> bool {
        matches!(self.part.material, Material::Outside)
    }

    pub fn has(&self, parameter: &str) -> bool {
        self.parameters
            .iter()
            .any(|listed| listed.name == parameter)
    }

    pub fn side(&self, given: Given) -> &Side {
        if given == Given::Part {
            &self.part
        } else {
            &self.tool
        }
    }
}

pub const TOLERANCE: Parameter<Number> = Parameter::new(
    "tolerance",
    msg!(tolerance),
    Unit::Fine,
    Tolerance::DEFAULT.0,
    msg!(tolerance_help),
)
.within(1e-6, 0.1)
.of(Group::Accuracy);
pub const ALLOWED_DEVIATION: Parameter<Number> = Parameter::new(
    "allowed_deviation",
    msg!(allowed_deviation),
    Unit::Fine,
    0.005,
    msg!(allowed_deviation_help),
)
.within(1e-4, 10.0)
.of(Group::Accuracy);

/// The parameters of every project.
pub const COMMON: &[Parameter] = parameters![TOLERANCE, ALLOWED_DEVIATION];

/// The kinds of place in a scheme that a ready-made profile can fill.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Slot {
    None,
    Wheel,
    Groove,
    InnerGroove,
    Teeth,
    InnerTeeth,
    /// Only what has the data of an involute gear.
    Gear,
    InnerGear,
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
        matches!(
            self,
            Self::InnerGroove | Self::InnerTeeth | Self::InnerGear | Self::InnerShaper
        )
    }
}
