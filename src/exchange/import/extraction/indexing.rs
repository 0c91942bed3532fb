//! The axis of a round contour and the number of its teeth, as found and as the user states them.

use super::{PlacedContour, note_of_diameters};
use crate::exchange::import::options::ORIGIN;
use crate::exchange::import::{CountParameter, Options, Wanted};
use crate::geometry::*;
use crate::model::{Error, Field, Note, Result, msg, say};

/// A stated origin is still meant as the axis of the teeth if it is off by this share of their
/// depth, or by so many times the file's rounding.
const ORIGIN_SLACK: f64 = 0.01;
const ORIGIN_SLACK_IN_ROUNDINGS: f64 = 2.0;
/// Teeth are uneven if they differ by more than this share of their depth, and by more than so many
/// times the file's rounding, which disturbs both teeth and the axis.
const UNEVEN: f64 = 0.005;
const UNEVEN_IN_ROUNDINGS: f64 = 4.0;

impl PlacedContour {
    /// The axis that the user states, unless the teeth contradict it, or else the one that is
    /// found.
    pub(super) fn axis(&self, options: &Options, hollow: bool) -> Result<Option<Axis>> {
        let found = Axis::find(&self.profile, &self.marks, hollow, self.rounding);
        if options.origin.is_none() && !options.mirror {
            return Ok(found);
        }
        let is_elsewhere = |axis: &Axis| {
            let slack =
                (ORIGIN_SLACK * axis.spaces.depth).max(ORIGIN_SLACK_IN_ROUNDINGS * self.rounding);
            axis.count().is_some_and(|count| count > 1) && axis.at.norm() > slack
        };
        if let Some(axis) = found.filter(|axis| is_elsewhere(axis) && options.stretch.is_none()) {
            let why = msg!(
                origin_is_off_axis,
                distance = say::size(axis.at.norm()),
                at = self.in_file(axis.at)
            );
            return Err(Error::in_field(ORIGIN, why));
        }
        Ok(Some(Axis::about(
            &self.profile,
            V2::zeros(),
            Evidence::Origin,
            hollow,
            self.rounding,
        )))
    }

    /// Says where the axis is, and how many teeth there are and how even.
    pub(super) fn describe_axis(&self, axis: &Axis, notes: &mut Vec<Note>) {
        let at = self.in_file(axis.at);
        notes.push(Note::remark(match axis.evidence {
            Evidence::Origin => msg!(axis_is_at_origin, at),
            Evidence::CentreLines => msg!(axis_is_at_centre_lines, at),
            Evidence::Circle => msg!(axis_is_at_circle, at),
            Evidence::Outline => msg!(axis_is_shown_by_outline, at),
        }));
        let (least, greatest) = axis.spaces.profile.range(|point| 2.0 * point.norm());
        notes.push(note_of_diameters((least, greatest)));

        let found = axis.spaces.all.len();
        let Some(Indexing {
            count,
            pitch_error,
            shape_error,
        }) = axis.indexing.filter(|indexing| indexing.count > 1)
        else {
            if found > 1 {
                notes.push(Note::warning(msg!(spaces_do_not_repeat, found)));
            }
            return;
        };
        let degrees = say::degrees(pitch_error.to_degrees(), 3);
        notes.push(Note::remark(msg!(
            teeth_and_their_errors,
            count,
            pitch_error = degrees,
            shape_error = say::size(shape_error)
        )));
        if axis.spaces.profile.is_closed() {
            if !found.is_multiple_of(count) {
                notes.push(Note::warning(msg!(space_is_missing, found)));
            } else if found > count {
                notes.push(Note::warning(msg!(
                    spaces_are_counted_in_groups,
                    found,
                    count
                )));
            }
        }
        let unevenness = shape_error.max(pitch_error * greatest / 2.0);
        if unevenness > (UNEVEN * axis.spaces.depth).max(UNEVEN_IN_ROUNDINGS * self.rounding) {
            notes.push(Note::warning(msg!(teeth_are_uneven)));
        }
    }
}

/// The count that the user states, if the drawing allows it, or else the one that was found.
pub fn agreed_count(axis: &Axis, wanted: &Wanted, notes: &mut Vec<Note>) -> Result<Option<usize>> {
    let is_whole = axis.spaces.profile.is_closed();
    let Some(CountParameter { name, label }) = wanted.count_parameter else {
        return Ok(axis.count());
    };
    match (axis.count(), wanted.stated_count) {
        // Unlike spaces that repeat in groups may be counted one by one.
        (found, Some(stated))
            if is_whole && stated == axis.spaces.all.len() && found < Some(stated) =>
        {
            Ok(Some(stated))
        }
        (Some(found), Some(stated))
            if stated > 0 && found % stated != 0 && (found > 1 || is_whole) =>
        {
            Err(Error::in_field(
                Field::labelled(name, label),
                msg!(stated_count_differs, stated, found),
            ))
        }
        (None, None) if is_whole || axis.spaces.all.len() > 1 => {
            notes.extend(
                wanted
                    .old_count
                    .map(|old| Note::warning(msg!(old_count_stays, name, old))),
            );
            Ok(None)
        }
        (found, stated) => Ok(stated.or(found)),
    }
}

/// Whether the project counts fewer repeats than there are teeth, or has no teeth and counts one.
pub fn counts_several_teeth_as_one(axis: &Axis, wanted: &Wanted) -> bool {
    match (axis.count(), wanted.stated_count) {
        (Some(found), Some(stated)) => stated < found,
        (found, stated) => {
            found.is_none_or(|found| found == 1) && stated.or(found).or(wanted.old_count) == Some(1)
        }
    }
}
