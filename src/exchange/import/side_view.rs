//! A body of revolution or a thread as it is drawn from the side: where its axis is, and its upper half.

use crate::geometry::*;

/// A line within this share of the view's height from its middle is its axis.
const MIDDLE: f64 = 0.01;

/// The y of the axis, if the drawing shows one, and the profile above it.
pub fn above_axis(profile: &Profile, marks: &Marks) -> Option<(f64, Profile)> {
    let ((left, right), (low, high)) = (profile.range(|point| point.x), profile.range(|point| point.y));
    let spans = |line: &&LevelLine| line.from <= lerp(left, right, 0.1) && line.to >= lerp(left, right, 0.9);
    let lines: Vec<&LevelLine> = marks.level_lines.iter().filter(spans).collect();
    let is_middle = |y: &f64| (y - (low + high) / 2.0).abs() < MIDDLE * (high - low);
    let through = lines.iter().map(|line| line.y).chain([0.0]).find(is_middle).filter(|_| profile.is_closed());
    if let Some(axis) = through {
        let upper = working_side(profile, Course { round: false, hollow: false })?;
        return (upper.range(|point| point.y).0 >= axis - SAME_POINT).then_some((axis, upper));
    }
    // Half a view lies on its centre line, or clear above it.
    let below =
        lines.iter().filter(|line| line.is_centre_line && line.y <= low + SAME_POINT).map(|line| line.y).reduce(f64::max)?;
    Some((below, profile.clone()))
}
