//! Turning a continuous motion into the points of a table.
//!
//! A machine moves all its axes evenly from one point to the next. A step is halved for as long as
//! that even move strays from the exact motion. Only a few places of each move are tested, so a
//! feature that is much shorter than the first steps can be missed.

use crate::geometry::{Profile, Tolerance};

/// The share of the path tolerance that a move may use up where it is tested. The rest covers the
/// places between the tests.
pub const TESTED_SHARE: f64 = 0.7;

/// A step of the path's parameter that is not halved again, so that halving ends at a jump.
const SHORTEST_STEP: f64 = 1e-6;

/// Halving ends at so many points, which bounds the memory that one path can use.
const MOST_POINTS: usize = 2_000_000;

/// Adds the points after `from` up to `to`, so close together that no step `strays`.
///
/// A point is a parameter with the machine's state there. `state_at` is also given the state
/// before, so that a rotary axis can stay on the same turn. `strays` is given the states at the
/// start, the middle and the end of a step.
pub fn subdivide<State: Copy>(
    from: (f64, State),
    to: (f64, State),
    state_at: &impl Fn(f64, &State) -> State,
    strays: &impl Fn(&State, &State, &State) -> bool,
    points: &mut Vec<(f64, State)>,
) {
    let half_way = (from.0 + to.0) / 2.0;
    let middle = (half_way, state_at(half_way, &from.1));
    let can_halve = (to.0 - from.0).abs() > SHORTEST_STEP && points.len() < MOST_POINTS;
    if can_halve && strays(&from.1, &middle.1, &to.1) {
        subdivide(from, middle, state_at, strays, points);
        subdivide(
            middle,
            (to.0, state_at(to.0, &middle.1)),
            state_at,
            strays,
            points,
        );
    } else {
        points.push(to);
    }
}

/// The tolerance for tracing a tool's centre, which leaves half of the path's for its chords.
pub fn tracing_tolerance(asked: Tolerance, path_tolerance: f64) -> Tolerance {
    Tolerance(asked.0.min(path_tolerance / 2.0))
}

/// The path with the largest bounds. A neck that the tool cannot pass splits its path into several.
pub fn largest(paths: &[Profile]) -> Option<&Profile> {
    paths
        .iter()
        .max_by(|a, b| a.bounds().size().total_cmp(&b.bounds().size()))
}
