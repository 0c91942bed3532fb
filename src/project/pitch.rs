//! The pitch of a rack or a thread, which a project states only through its motion.

use super::Document;
use crate::model::{Given, Value};
use std::f64::consts::TAU;

/// A drawing whose pitch differs by more than this share is not of the part that the project describes.
const SAME_PITCH: f64 = 1e-3;

impl Document {
    /// The parameter to which the pitch of the given profile is proportional, and the pitch for each of its units.
    fn pitch_parameter(&self) -> Option<(&'static str, f64)> {
        let number = |name: &str| self.number(name, None);
        match (self.scheme.as_str(), self.given) {
            ("rack-and-part" | "crown-and-bevel", Given::Tool) => {
                Some(("pitch_radius", TAU / number("teeth")? * number("helix_angle").unwrap_or(0.0).to_radians().cos()))
            }
            ("shaper-and-rack", Given::Part) => Some(("tool_pitch_radius", TAU / number("tool_teeth")?)),
            ("worm-and-rack", Given::Part) => {
                Some(("tool_lead", number("axis_angle")?.to_radians().sin().abs() / number("starts")?))
            }
            (_, Given::Part) if self.value("section") == Some(Value::Word("axial".into())) => {
                Some(("lead", 1.0 / number("grooves")?))
            }
            _ => None,
        }
    }

    /// Makes the motion suit the pitch that a drawing has, unless the parameter that would change is among those `stated`.
    /// Returns what there is to say about it.
    pub fn follow_pitch(&mut self, pitch: f64, stated: &[&str]) -> Option<String> {
        let (name, rate) = self.pitch_parameter().filter(|(_, rate)| *rate > 0.0)?;
        let old = self.number(name, None).unwrap_or(0.0);
        if (old.abs() * rate / pitch - 1.0).abs() < SAME_PITCH {
            return None;
        }
        let is_stated = |given: &&str| self.stored_as(given).0 == name || self.partner(given) == Some(name);
        if stated.iter().any(is_stated) {
            return Some(format!(
                "Warning: `{name}` gives a pitch of {:.4} mm, but the drawing's is {pitch:.4} mm.",
                old.abs() * rate
            ));
        }
        let new = ((pitch / rate).copysign(old) * 1e6).round() / 1e6;
        self.assign(name, &Value::Number(new));
        Some(format!("`{name}` was set to {new}, to suit the drawing's pitch."))
    }
}
