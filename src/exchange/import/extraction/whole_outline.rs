//! A cam or a pin, which is taken whole.
//!
//! It keeps its place, unless it lies on a sheet and away from the origin. Then the centres that
//! the sheet marks inside it vote for its axis. A bore agrees with its centre lines and with the
//! cam's base circle, while a lightening hole is marked only once.

use super::{Extracted, PlacedContour};
use crate::exchange::import::Options;
use crate::exchange::import::options::ORIGIN;
use crate::geometry::*;
use crate::model::{Error, Note, Result, msg};

/// In millimetres. Centres within this, beyond the file's rounding, are one.
const SAME_CENTRE: f64 = 1e-4;
/// A mark has so many votes, and an arc of the outline one, so that arcs only settle ties.
const VOTES_OF_MARK: usize = 2;

impl PlacedContour {
    pub(super) fn whole_outline(
        &self,
        options: &Options,
        notes: &mut Vec<Note>,
    ) -> Result<Extracted> {
        let polygon = self.profile.sketch();
        if options.origin.is_some()
            || !self.is_on_sheet
            || !self.profile.is_closed()
            || encloses(&polygon, V2::zeros())
        {
            return Ok(self.as_drawn());
        }
        let marked = self
            .marks
            .circles
            .iter()
            .map(|circle| circle.0)
            .chain(self.marks.crossings.iter().copied());
        let centres: Vec<V2> = marked
            .filter(|&centre| encloses(&polygon, centre))
            .collect();
        let is_same = |a: V2, b: V2| (a - b).norm() <= self.rounding + SAME_CENTRE;
        let votes = |at: V2| {
            let marks = centres.iter().filter(|other| is_same(**other, at)).count();
            let is_arc_about_it = |segment: &Segment| matches!(segment.shape, Shape::Arc { centre, .. } if is_same(centre, at));
            VOTES_OF_MARK * marks + usize::from(self.profile.segments.iter().any(is_arc_about_it))
        };
        let Some(&axis) = centres.iter().max_by_key(|centre| votes(**centre)) else {
            notes.push(Note::warning(msg!(axis_is_not_marked)));
            return Ok(self.as_drawn());
        };
        if let Some(&rival) = centres
            .iter()
            .find(|other| !is_same(**other, axis) && votes(**other) == votes(axis))
        {
            let why = msg!(
                axis_is_ambiguous,
                one = self.in_file(rival),
                other = self.in_file(axis)
            );
            return Err(Error::in_field(ORIGIN, why));
        }
        notes.push(Note::remark(msg!(axis_is_at_mark, at = self.in_file(axis))));
        Ok(self.moved(&self.profile, axis))
    }
}
