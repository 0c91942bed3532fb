//! The words for what the mathematics reports as data.

use crate::geometry::{FormulaFault, LARGEST_SIZE, Piece, PieceFault};

impl From<PieceFault> for String {
    fn from(fault: PieceFault) -> Self {
        match fault {
            PieceFault::Missing => "it is missing: a profile needs at least one piece".into(),
            PieceFault::NoPoints => "it has no points".into(),
            PieceFault::OutOfRange => format!("its coordinates must be numbers within ±{LARGEST_SIZE} mm"),
            PieceFault::NoLength { at } => format!("it has no length at ({}, {})", at.x, at.y),
            PieceFault::NoRadius { radius } => {
                format!("an arc cannot have a radius of {radius}; for a sharp corner let two pieces meet")
            }
            PieceFault::RadiusTooSmall { radius, least } => {
                format!("a radius of {radius} is too small to join its ends, which need at least {least:.4}")
            }
            PieceFault::BaseRadius { radius } => {
                format!("an involute's base radius must be above zero and no greater than that of its ends, not {radius}")
            }
            PieceFault::InvoluteMisses { reached } => {
                format!("no involute of that base circle joins its ends; it would reach ({:.6}, {:.6})", reached.x, reached.y)
            }
            PieceFault::Crosses { other, at } => {
                let other = other.map_or("itself".into(), |index| format!("piece {}", index + 1));
                format!("it crosses {other} near ({:.3}, {:.3}); a profile must not cross itself", at.x, at.y)
            }
        }
    }
}

impl From<FormulaFault> for String {
    fn from(fault: FormulaFault) -> Self {
        match fault {
            FormulaFault::TooLong { most_characters } => format!("it is longer than {most_characters} characters"),
            FormulaFault::OpenBracket => "a bracket is not closed".into(),
            FormulaFault::NotANumber(text) => format!("`{text}` is not a number"),
            FormulaFault::NumberMissingBefore(text) => format!("a number is missing before `{text}`"),
            FormulaFault::OperatorMissingBefore(text) => format!("an operator is missing before `{text}`"),
            FormulaFault::UnknownName { name, known } => format!("`{name}` is none of {}", known.join(", ")),
        }
    }
}

pub fn piece_name(piece: &Piece) -> &'static str {
    match piece {
        Piece::Line { .. } => "Line",
        Piece::Arc { .. } => "Arc",
        Piece::Involute { .. } => "Involute",
        Piece::Spline { .. } => "Spline",
        Piece::Bezier { .. } => "Curve",
    }
}
