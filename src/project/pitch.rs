//! The pitch of a rack or a thread, which a project states only through its motion.

use super::{Document, round_to};
use crate::forming::parameters::{
    AXIS_ANGLE, DrawnSection, GROOVES, HELIX_ANGLE, LEAD, PITCH_RADIUS, SECTION, STARTS, TEETH,
    TOOL_LEAD, TOOL_PITCH_RADIUS, TOOL_TEETH,
};
use crate::model::{Given, Note, Value, msg, say};
use std::f64::consts::TAU;

/// A drawing whose pitch differs by more than this share is not of the part that the project
/// describes.
const SAME_PITCH: f64 = 1e-3;

/// A length that follows a drawing's pitch is rounded to this many decimals of a mm, which is finer
/// than any tolerance.
const PITCH_DECIMALS: i32 = 6;

impl Document {
    /// The parameter to which the pitch of the given profile is proportional, and the pitch for
    /// each of its units.
    fn pitch_parameter(&self) -> Option<(&'static str, f64)> {
        let number = |name: &str| self.number(name, None);
        match (self.scheme.as_str(), self.given) {
            ("rack-and-part" | "crown-and-bevel", Given::Tool) => {
                let helix = number(HELIX_ANGLE.name).unwrap_or(0.0).to_radians();
                Some((PITCH_RADIUS.name, TAU / number(TEETH.name)? * helix.cos()))
            }
            ("shaper-and-rack", Given::Part) => {
                Some((TOOL_PITCH_RADIUS.name, TAU / number(TOOL_TEETH.name)?))
            }
            ("worm-and-rack", Given::Part) => {
                let axis_angle = number(AXIS_ANGLE.name)?.to_radians();
                Some((
                    TOOL_LEAD.name,
                    axis_angle.sin().abs() / number(STARTS.name)?,
                ))
            }
            (_, Given::Part)
                if self.value(SECTION.name) == Some(Value::of(DrawnSection::Axial)) =>
            {
                Some((LEAD.name, 1.0 / number(GROOVES.name)?))
            }
            _ => None,
        }
    }

    /// Makes the motion suit the pitch that a drawing has, unless the parameter that would change
    /// is among those `stated`. Returns what there is to say about it.
    pub fn follow_pitch(&mut self, pitch: f64, stated: &[&str]) -> Option<Note> {
        let (name, rate) = self.pitch_parameter().filter(|(_, rate)| *rate > 0.0)?;
        let old = self.number(name, None).unwrap_or(0.0);
        let project_pitch = old.abs() * rate;
        if (project_pitch / pitch - 1.0).abs() < SAME_PITCH {
            return None;
        }
        let decides_pitch =
            |other: &&str| self.stored_as(other).0 == name || self.partner(other) == Some(name);
        if stated.iter().any(decides_pitch) {
            let [stated, drawn] = [project_pitch, pitch].map(|pitch| say::length(pitch, 4));
            return Some(Note::warning(msg!(
                stated_pitch_differs_from_drawing,
                name,
                stated,
                drawn
            )));
        }
        let new = round_to((pitch / rate).copysign(old), PITCH_DECIMALS);
        self.assign(name, &Value::Number(new));
        Some(Note::remark(msg!(
            set_to_suit_drawn_pitch,
            name,
            length = say::exact_length(new)
        )))
    }
}
