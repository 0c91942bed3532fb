//! The program for one pass of a blade.
//!
//! The blank follows the blade's swing in B, and is shifted so that the blade moves only along the
//! blank's axis.

use super::Cutting;
use super::head::Head;
use crate::model::{Machining, Move, Toolpath, WayIn, msg};
use crate::studies::PATH_TOLERANCE_DEFAULT;

/// How far above the blank the blade travels, in millimetres.
const CLEARANCE: f64 = 2.0;

/// The axes that move during the cut. Y, the infeed, comes after them.
pub const LINKED_AXES: [char; 4] = ['X', 'Z', 'B', 'C'];

fn words(head: &Head, swing: f64, height: f64) -> Vec<f64> {
    let (sin, cos) = swing.sin_cos();
    let shift_x = (cos - 1.0 + sin * sin) * head.radius;
    let shift_z = sin * (1.0 - cos) * head.radius;
    let turn = head.radius * (1.0 - cos) / head.arch_radius;
    // The blank makes the shift, so against it the tool goes the other way.
    vec![
        -shift_x,
        -shift_z,
        swing.to_degrees(),
        turn.to_degrees(),
        height,
    ]
}

/// Its moves are a rapid, a cut to each of the `swings`, and another rapid.
pub fn toolpath(cutting: &Cutting, swings: &[f64]) -> Toolpath {
    let head = &cutting.head;
    let above = |swing: f64| Move::rapid(words(head, swing, cutting.tooth_depth() + CLEARANCE));
    let cut = |swing: f64| Move::cut(words(head, swing, 0.0));
    let mut moves = vec![above(swings[0]), cut(swings[0])];
    moves.extend(
        swings
            .windows(2)
            .map(|ends| cut(ends[1]).over(head.radius * (ends[1] - ends[0]))),
    );
    moves.push(above(swings[swings.len() - 1]));
    Toolpath {
        machining: Machining::ArchedGear,
        axes: LINKED_AXES.into_iter().chain(['Y']).collect(),
        moves,
        lathe: false,
        way_in: WayIn::ClearedBy('Y'),
        tolerance: PATH_TOLERANCE_DEFAULT,
        datum: vec![
            msg!(one_pass_through_one_tooth_space).into(),
            msg!(b_swings_blank_about_y_with_blade).into(),
        ],
    }
}
