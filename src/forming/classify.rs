//! Names the class of a scheme and its axodes, from the two motions alone.

use crate::envelope::Kinematics;
use crate::geometry::*;

/// The surface that the instantaneous axis sweeps in a body with this motion.
fn axode(relative: &Twist, motion: &Twist) -> &'static str {
    let across = relative.axis.cross(&motion.axis);
    let meets = (relative.centre - motion.centre).dot(&across).abs() < 1e-7 * (1.0 + relative.centre.norm());
    match () {
        () if motion.spin == 0.0 => "plane",
        () if across.norm() < 1e-9 => "cylinder",
        () if motion.advance != 0.0 => "helicoid",
        () if relative.axis.dot(&motion.axis).abs() < 1e-7 => "plane",
        () if meets => "cone",
        () => "hyperboloid",
    }
}

/// The class, and a sentence on it. `part_is_given` says which axode is named first.
pub fn classify(kinematics: &Kinematics, part_is_given: bool) -> (u8, String) {
    let relative = kinematics.relative();
    if kinematics.is_copying() {
        return (0, "Class 0: the motion slides the part along itself, so the tool is a copy of it.".into());
    }
    if kinematics.sliding {
        let kind = if relative.spin == 0.0 {
            "translation"
        } else if relative.advance == 0.0 {
            "rotation"
        } else {
            "screw"
        };
        return (1, format!("Class 1: a fixed {kind}, whose axodes shrink to one line."));
    }
    if relative.spin == 0.0 {
        return (2, "Class 2: a pair of equal rotations, which is an instantaneous translation.".into());
    }
    let mut axodes = [kinematics.given_motion, kinematics.wanted_motion].map(|motion| axode(&relative, &motion));
    if !part_is_given {
        axodes.reverse();
    }
    let [part, tool] = axodes;
    if relative.advance.abs() < 1e-9 * relative.spin * (1.0 + relative.centre.norm()) {
        (2, format!("Class 2: an instantaneous rotation. The part's {part} rolls on the tool's {tool}."))
    } else {
        (3, format!("Class 3: an instantaneous screw. The part's {part} rolls and slides on the tool's {tool}."))
    }
}
