//! Ready-made profiles, each from a few numbers.

pub mod construct;
pub mod flutes;
pub mod gear_drawing;
pub mod gear_tools;
pub mod gears;
mod pins;
pub mod rolled;
pub mod splines;
pub mod standard_wheels;
pub mod threads;
pub mod wheels;
mod worms;

use crate::forming::parameters::{DrawnSection, GROOVES, PITCH_RADIUS, SECTION};
use crate::geometry::{LARGEST_SIZE, Segment};
use crate::model::{
    Field, GivenProfile, MessageId, Number, Parameter, Result, Setting, Slot, Value, msg, require,
};

/// A piece whose middle is further than this from the origin, in mm, comes from numbers that do not
/// go together. It leaves room for a sum of two of the largest inputs.
const FURTHEST_PIECE: f64 = 2.0 * LARGEST_SIZE;

const ROOT_FILLET: Parameter<Number> = Parameter::length(
    "root_fillet",
    msg!(root_fillet),
    0.0,
    msg!(root_fillet_help),
)
.or_zero();

/// A kind of ready-made profile.
pub struct Template {
    pub id: &'static str,
    pub title: MessageId,
    /// The bodies whose profile it can be.
    pub slots: &'static [Slot],
    pub parameters: &'static [Parameter],
    make: fn(&Setting, Slot) -> Result<GivenProfile>,
}

impl Template {
    /// A standard gives its sizes.
    pub fn is_by_designation(&self) -> bool {
        self.parameters
            .iter()
            .any(|parameter| parameter.name == splines::DESIGNATION.name)
    }

    pub fn is_hollow_wheel(&self) -> bool {
        matches!(self.id, "wheel-11v9" | "wheel-12v9")
    }

    /// The profile, checked, because numbers that are each in range may still not go together.
    pub fn make(&self, setting: &Setting, slot: Slot) -> Result<GivenProfile> {
        let given = (self.make)(setting, slot)?;
        let profile = &given.profile;
        let is_in_range = |segment: &Segment| {
            let middle = (segment.shape.start() + segment.shape.end()) / 2.0;
            middle.norm() < FURTHEST_PIECE
        };
        let is_sound = !profile.segments.is_empty()
            && profile.segments.iter().all(is_in_range)
            && profile.crossing().is_none();
        require(
            is_sound,
            Field::PROFILE,
            msg!(numbers_make_no_profile, title = self.title),
        )?;
        Ok(given)
    }
}

impl GivenProfile {
    fn in_section(mut self, section: DrawnSection) -> Self {
        self.implied.push((SECTION.name, Value::of(section)));
        self
    }

    /// The profile of a part with so many teeth, which rolls on a circle of this radius.
    fn rolling_on(self, radius: f64, teeth: f64) -> Self {
        Self {
            pitch_radius: Some(radius),
            ..self
        }
        .implying(&[(PITCH_RADIUS.name, radius), (GROOVES.name, teeth)])
        .in_section(DrawnSection::End)
    }
}

/// 1 where the teeth point away from the axis, and −1 where they point towards it.
fn outward_sign(slot: Slot) -> f64 {
    if slot.is_inner() { -1.0 } else { 1.0 }
}

/// In the order of the menus and the manual.
pub const CATALOG: &[&[Template]] = &[
    wheels::TEMPLATES,
    flutes::TEMPLATES,
    threads::TEMPLATES,
    gears::TEMPLATES,
    splines::TEMPLATES,
    rolled::TEMPLATES,
];
