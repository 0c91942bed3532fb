//! What a scheme is given to solve.

use super::{Error, Field, Finding, GearData, GrindingInput, Offer, Result, Setting, Value, msg};
use crate::envelope::Cancel;
use crate::geometry::{Profile, Tolerance};
use serde::{Deserialize, Serialize};

/// Which body's profile is known.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Given {
    Part,
    Tool,
}

impl Given {
    pub fn other(self) -> Self {
        if self == Self::Part {
            Self::Tool
        } else {
            Self::Part
        }
    }
}

/// Everything that a scheme needs in order to solve.
#[derive(Clone)]
pub struct Job {
    pub given: Given,
    pub setting: Setting,
    /// The given profile, drawn or ready-made, and what is known about it.
    pub given_profile: GivenProfile,
    /// The points of a surface that is given as a grid.
    pub grid: Vec<(f64, f64, f64)>,
    /// What a given tool's cut is compared with; for a ruled surface, its far edge.
    pub drawing: Option<Profile>,
    pub grinding: GrindingInput,
    pub tolerance: Tolerance,
    /// Also build what is only for the eye: meshes, construction lines, charts.
    pub meshes: bool,
    /// Also deliver the curves, which a search has no use for.
    pub curves: bool,
    pub cancel: Cancel,
}

impl Job {
    pub fn profile(&self) -> Result<&Profile> {
        let profile = &self.given_profile.profile;
        if profile.segments.is_empty() {
            Err(Error::in_field(Field::PROFILE, msg!(there_is_none)))
        } else {
            Ok(profile)
        }
    }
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

/// The radii between which a drawing asks for no shape, since no mate reaches there.
#[derive(Clone, Copy, Debug)]
pub struct FreeRoot {
    pub root_radius: f64,
    /// How far the root radius may be off.
    pub root_tolerance: f64,
    /// Where the working flank starts.
    pub form_radius: f64,
    /// The drawing requires that radius. Otherwise it is what a mate needs.
    pub is_form_stated: bool,
    pub is_internal: bool,
}

impl FreeRoot {
    /// How far a radius lies from the root circle, towards the tips.
    pub fn height_of(&self, radius: f64) -> f64 {
        if self.is_internal {
            self.root_radius - radius
        } else {
            radius - self.root_radius
        }
    }

    pub fn holds(&self, radius: f64) -> bool {
        self.height_of(radius) <= self.height_of(self.form_radius)
    }
}

/// A profile, and what its maker knows about it.
#[derive(Clone, Debug, Default)]
pub struct GivenProfile {
    pub profile: Profile,
    /// Values for the scheme's parameters that are left to `auto`.
    pub implied: Vec<(&'static str, Value)>,
    pub findings: Vec<Finding>,
    pub offers: Vec<Offer>,
    /// The part's own pitch or reference circle.
    pub pitch_radius: Option<f64>,
    pub involute: Option<Involute>,
    pub spline: Option<Spline>,
    /// The part's data, if it is an involute gear or spline.
    pub gear: Option<GearData>,
    /// The root of a part that has no gear data, such as a worm.
    pub free_root: Option<FreeRoot>,
}

impl GivenProfile {
    pub fn root(&self) -> Option<FreeRoot> {
        let of_gear = self.gear.map(|gear| FreeRoot {
            root_radius: gear.root_radius,
            root_tolerance: gear.root_tolerance,
            form_radius: gear.form_radius,
            is_form_stated: gear.is_form_stated,
            is_internal: gear.toothing.is_internal,
        });
        of_gear.or(self.free_root)
    }

    pub fn of(profile: Profile) -> Self {
        Self {
            profile,
            ..Self::default()
        }
    }

    pub fn implying(mut self, numbers: &[(&'static str, f64)]) -> Self {
        self.implied.extend(
            numbers
                .iter()
                .map(|&(name, number)| (name, Value::Number(number))),
        );
        self
    }
}
