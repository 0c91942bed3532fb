//! What kind of profile each side of a scheme takes, which tells an importer what to look for in a
//! drawing.

use super::parameters::{
    DrawnSection, GROOVES, PART_SWEEP, SECTION, TEETH, TOOL_TEETH, WORK_SIDE, WorkSide,
};
use crate::geometry::Course;
use crate::model::{Choice, Given, Material, Scheme, Slot};
use std::f64::consts::PI;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Form {
    /// One space of a round part, facing +y. A `generated` part is rolled; the others are cut a
    /// groove at a time.
    Space { hollow: bool, generated: bool },
    /// One tooth of a round tool, facing this bearing.
    Tooth { hollow: bool, facing: f64 },
    /// One tooth of a rack with its material above, or one space of a rack with it below, centred
    /// on x = 0.
    Rack { above: bool },
    /// A whole outline in its own place, such as a cam's.
    Outline { hollow: bool },
    /// A profile along x as it is drawn, such as a wheel's, a shaft's or a thread's.
    Chain { above: bool },
}

impl Form {
    pub fn course(self) -> Course {
        match self {
            Self::Space { hollow, .. } | Self::Tooth { hollow, .. } | Self::Outline { hollow } => {
                Course {
                    round: true,
                    hollow,
                }
            }
            Self::Rack { above } | Self::Chain { above } => Course {
                round: false,
                hollow: above,
            },
        }
    }

    pub fn material(self) -> Material {
        match self.course() {
            Course {
                round: true,
                hollow: false,
            } => Material::Inside,
            Course {
                round: true,
                hollow: true,
            } => Material::Outside,
            Course {
                round: false,
                hollow: false,
            } => Material::Below,
            Course {
                round: false,
                hollow: true,
            } => Material::Above,
        }
    }
}

impl Scheme {
    /// Its part is cut a groove at a time, by a tool that slides along it.
    pub fn cuts_grooves(&self) -> bool {
        self.has(GROOVES.name) && self.part.has_profile()
    }

    /// Its bodies are whatever its numbers make them.
    pub fn is_free(&self) -> bool {
        self.has(PART_SWEEP.name)
    }

    /// The parameter that counts the spaces or teeth of one of its bodies.
    pub fn count_parameter(&self, body: Given) -> Option<&'static str> {
        let names: &[&str] = if body == Given::Part {
            &[GROOVES.name, TEETH.name]
        } else {
            &[TOOL_TEETH.name, GROOVES.name]
        };
        let is_round = matches!(
            self.side(body).material,
            Material::Inside | Material::Outside
        );
        names
            .iter()
            .copied()
            .find(|name| is_round && self.has(name))
    }

    /// `word` gives the choice that a parameter has, or an empty text if the project lacks it.
    pub fn form<'a>(&self, body: Given, word: impl Fn(&str) -> &'a str) -> Form {
        let side = self.side(body);
        let hollow = matches!(side.material, Material::Outside | Material::Above);
        let is_round = matches!(side.material, Material::Inside | Material::Outside);
        let is_drawn_lengthwise = [DrawnSection::Axial, DrawnSection::Normal]
            .iter()
            .any(|section| section.word() == word(SECTION.name));
        match (side.slot, self.count_parameter(body)) {
            _ if self.is_free() => Form::Chain { above: hollow },
            _ if is_round && is_drawn_lengthwise => Form::Chain { above: hollow },
            (Slot::Rack | Slot::RackSpace, _) => Form::Rack { above: hollow },
            (_, Some(count)) if body == Given::Part => Form::Space {
                hollow,
                generated: count == TEETH.name,
            },
            (Slot::Shaper, Some(_)) => Form::Tooth { hollow, facing: PI },
            (Slot::InnerShaper | Slot::Pins, Some(_)) => Form::Tooth {
                hollow,
                facing: 0.0,
            },
            (_, Some(count)) if count == GROOVES.name => Form::Tooth {
                hollow,
                facing: 0.0,
            },
            _ if is_round => Form::Outline {
                hollow: hollow || word(WORK_SIDE.name) == WorkSide::Inside.word(),
            },
            _ => Form::Chain { above: hollow },
        }
    }
}
