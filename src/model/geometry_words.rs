//! The words for what the mathematics reports as data.

use super::{Message, MessageId, msg, say};
use crate::body::Coordinate;
use crate::geometry::{FormulaFault, LARGEST_SIZE, Piece, PieceFault};

impl From<PieceFault> for Message {
    fn from(fault: PieceFault) -> Self {
        match fault {
            PieceFault::Missing => msg!(is_missing_profile).into(),
            PieceFault::NoPoints => msg!(has_no_points).into(),
            PieceFault::OutOfRange => {
                msg!(
                    its_coordinates_must_be_numbers_within,
                    largest_size = say::exact_length(LARGEST_SIZE)
                )
            }
            PieceFault::NoLength { at } => msg!(has_no_length_at, place = say::place(at, 4)),
            PieceFault::NoRadius { radius } => {
                msg!(arc_cannot_have_radius, radius = say::exact_length(radius))
            }
            PieceFault::RadiusTooSmall { radius, least } => {
                msg!(
                    radius_of_is_too_small,
                    radius = say::exact_length(radius),
                    least = say::length(least, 4)
                )
            }
            PieceFault::BaseRadius { radius } => {
                msg!(
                    involute_base_radius_must_be_above,
                    radius = say::exact_length(radius)
                )
            }
            PieceFault::InvoluteMisses { reached } => {
                msg!(
                    no_involute_of_that_base_circle,
                    place = say::place(reached, 6)
                )
            }
            PieceFault::Crosses { other: None, at } => {
                msg!(crosses_itself, place = say::place(at, 3))
            }
            PieceFault::Crosses {
                other: Some(index),
                at,
            } => {
                let other = msg!(piece_number, number = index + 1);
                msg!(crosses_near_profile, other, place = say::place(at, 3))
            }
        }
    }
}

impl From<FormulaFault> for Message {
    fn from(fault: FormulaFault) -> Self {
        match fault {
            FormulaFault::TooLong { most_characters } => {
                msg!(is_longer_than_characters, count = most_characters)
            }
            FormulaFault::OpenBracket => msg!(bracket_is_not_closed).into(),
            FormulaFault::NotANumber(text) => msg!(is_not_number, text),
            FormulaFault::NumberMissingBefore(text) => msg!(number_is_missing_before, text),
            FormulaFault::OperatorMissingBefore(text) => msg!(operator_is_missing_before, text),
            FormulaFault::UnknownName { name, known } => {
                msg!(name_is_none_of, name, known = say::list(known))
            }
        }
    }
}

pub fn piece_name(piece: &Piece) -> MessageId {
    match piece {
        Piece::Line { .. } => msg!(line),
        Piece::Arc { .. } => msg!(arc),
        Piece::Involute { .. } => msg!(involute),
        Piece::Spline { .. } => msg!(spline),
        Piece::Bezier { .. } => msg!(curve),
    }
}

pub fn coordinate_label(coordinate: Coordinate) -> MessageId {
    match coordinate {
        Coordinate::X => msg!(x),
        Coordinate::MinusX => msg!(minus_x),
        Coordinate::Y => msg!(y),
        Coordinate::Z => msg!(z),
        Coordinate::Radius => msg!(radius_word),
        Coordinate::AlongAxis => msg!(along_the_axis),
        Coordinate::Across => msg!(across_word),
        Coordinate::AbovePitchLine => msg!(y_pitch_radius),
        Coordinate::Height => msg!(height),
    }
}
