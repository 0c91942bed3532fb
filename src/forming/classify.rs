//! Names the class of a scheme and its axodes, from the two motions alone.

use super::{NO_ADVANCE, PARALLEL};
use crate::envelope::Kinematics;
use crate::geometry::*;
use crate::model::{Message, MessageId, msg};

/// The class, and a sentence on it. `part_is_given` says which axode is named first.
pub fn classify(kinematics: &Kinematics, part_is_given: bool) -> (u8, Message) {
    let relative = kinematics.relative();
    if kinematics.is_copying() {
        return (0, msg!(class_0_motion_slides_part_along).into());
    }
    if kinematics.is_sliding() {
        let kind = if relative.spin == 0.0 {
            msg!(translation)
        } else if relative.advance == 0.0 {
            msg!(rotation)
        } else {
            msg!(screw)
        };
        return (1, msg!(class_1_fixed_whose_axodes_shrink, kind));
    }
    if relative.spin == 0.0 {
        return (2, msg!(class_2_pair_of_equal_rotations).into());
    }
    let mut axodes =
        [kinematics.given_motion, kinematics.wanted_motion].map(|motion| axode(&relative, &motion));
    if !part_is_given {
        axodes.reverse();
    }
    let [part, tool] = axodes;
    let only_turns =
        relative.advance.abs() < NO_ADVANCE * relative.spin * (1.0 + relative.centre.norm());
    if only_turns {
        (
            2,
            msg!(class_2_instantaneous_rotation_part_rolls, part, tool),
        )
    } else {
        (3, msg!(class_3_instantaneous_screw_part_rolls, part, tool))
    }
}

/// The surface that the instantaneous axis sweeps in a body with this motion.
fn axode(relative: &Twist, motion: &Twist) -> MessageId {
    /// The instantaneous axis comes from a division, so it is less exact than the axes that are
    /// set.
    const ROUNDING_OF_AXIS: f64 = 1e-7;

    let across = relative.axis.cross(&motion.axis);
    let separation = (relative.centre - motion.centre).dot(&across).abs();
    let axes_meet = separation < ROUNDING_OF_AXIS * (1.0 + relative.centre.norm());
    let axes_are_square = relative.axis.dot(&motion.axis).abs() < ROUNDING_OF_AXIS;
    if motion.spin == 0.0 {
        msg!(plane)
    } else if across.norm() < PARALLEL {
        msg!(cylinder)
    } else if motion.advance != 0.0 {
        msg!(helicoid)
    } else if axes_are_square {
        msg!(plane)
    } else if axes_meet {
        msg!(cone)
    } else {
        msg!(hyperboloid)
    }
}
