//! A body of revolution or a thread as it is drawn from the side.
//!
//! Its axis is a level line through the middle of a whole view, or the centre line under half a
//! view. The profile is the part above the axis, measured from it. A view whose axis is not level
//! must be turned first.

use super::{Extracted, PlacedContour, note_of_diameters};
use crate::exchange::import::{Options, Which};
use crate::geometry::*;
use crate::model::{Note, Result, msg};

/// A line within this share of the view's height from its middle is its axis.
const MIDDLE: f64 = 0.01;
/// An axis runs at least between these shares of the view's length, which a keyway's line does not.
const AXIS_SPAN: [f64; 2] = [0.1, 0.9];

impl PlacedContour {
    /// Of a thread, one space is taken.
    pub(super) fn side_view(
        &self,
        options: &Options,
        above: bool,
        is_thread: bool,
        notes: &mut Vec<Note>,
    ) -> Result<Extracted> {
        let found = if options.origin.is_none() {
            above_axis(&self.profile, &self.marks)
        } else {
            None
        };
        if let Some((axis, half)) = &found {
            let at = self.in_file(v2(half.bounds().centre().x, *axis));
            notes.push(Note::remark(msg!(axis_runs_along_x, at)));
            notes.push(note_of_diameters(
                half.range(|point| 2.0 * (point.y - axis)),
            ));
        } else if self.is_on_sheet && options.origin.is_none() {
            notes.push(Note::warning(msg!(axis_is_not_marked)));
        }
        let (axis, half) = found.unwrap_or_else(|| (0.0, self.profile.clone()));
        // Where the file's y means nothing, neither does its x.
        let origin = v2(
            if axis == 0.0 {
                0.0
            } else {
                half.bounds().centre().x
            },
            axis,
        );
        let Extracted {
            profile,
            profile_from_file,
            ..
        } = self.moved(&half, origin);

        let spaces = Spaces::of(
            profile.clone(),
            Course {
                round: false,
                hollow: above,
            },
            self.rounding,
        )
        .all
        .len();
        let middle_space =
            (is_thread && !options.picks() && spaces > 1).then_some(Which::Number(spaces / 2 + 1));
        let options = Options {
            space: middle_space.or(options.space),
            ..options.clone()
        };
        let half_view = Self {
            profile,
            contour_from_file: profile_from_file,
            marks: Marks::default(),
            ..*self
        };
        half_view.along_x(&options, above, false, notes)
    }
}

/// The y of the axis, if the drawing shows one, and the profile above it.
fn above_axis(profile: &Profile, marks: &Marks) -> Option<(f64, Profile)> {
    let (left, right) = profile.range(|point| point.x);
    let (low, high) = profile.range(|point| point.y);
    let [from, to] = AXIS_SPAN.map(|share| lerp(left, right, share));
    let lines = || {
        marks
            .level_lines
            .iter()
            .filter(|line| line.from <= from && line.to >= to)
    };

    let is_middle = |y: &f64| (y - (low + high) / 2.0).abs() < MIDDLE * (high - low);
    let through_middle = lines().map(|line| line.y).chain([0.0]).find(is_middle);
    if let Some(axis) = through_middle.filter(|_| profile.is_closed()) {
        let upper = working_side(
            profile,
            Course {
                round: false,
                hollow: false,
            },
        )?;
        return (upper.range(|point| point.y).0 >= axis - SAME_POINT).then_some((axis, upper));
    }
    // Half a view lies on its centre line, or clear above it.
    let below = lines().filter(|line| line.is_centre_line && line.y <= low + SAME_POINT);
    Some((below.map(|line| line.y).reduce(f64::max)?, profile.clone()))
}
