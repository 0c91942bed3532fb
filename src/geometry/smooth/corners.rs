//! The points beside a corner. A probe seldom lands on the corner itself, so the point at which two runs were parted
//! belongs to one of them at most. Left in the other, it would bend that one's end, and a cutter's rake with it.

use super::primitives::Circle;
use crate::geometry::*;

/// So many points at the end of a run are doubted, and judged by at most and at least so many of those before them.
const DOUBTED: usize = 2;
const WITNESSES: [usize; 3] = [16, 8, 4];

/// How many of the points at the start of a run are off the circle that the next ones lie on.
fn strays_at_start(run: &[V2], tolerance: f64) -> usize {
    let trend = |count: &usize| {
        let witnesses = run.get(DOUBTED..DOUBTED + count)?;
        Circle::through(witnesses).filter(|circle| witnesses.iter().all(|&point| circle.distance(point) <= tolerance))
    };
    let Some(circle) = WITNESSES.iter().find_map(trend) else { return 0 };
    let allowed = 1.2 * tolerance + 0.01 * (run[DOUBTED + 1] - run[DOUBTED]).norm();
    let is_close = |i: &usize| (run[*i] - run[DOUBTED]).norm() < 2.0 * DOUBTED as f64 * (run[DOUBTED + 1] - run[DOUBTED]).norm();
    (0..DOUBTED).rev().filter(is_close).find(|&i| circle.distance(run[i]) > allowed).map_or(0, |i| i + 1)
}

/// A run of one ordinary step, between two long runs, only cuts across their corner. Returns how far off that may be.
fn drop_chords_across(runs: &mut Vec<Vec<V2>>, closed: bool) -> f64 {
    let (count, step) = (runs.len(), |run: &[V2], i: usize| (run[i + 1] - run[i]).norm());
    let cuts_across = |i: usize| {
        let (before, own, after) = (&runs[(i + count - 1) % count], &runs[i], &runs[(i + 1) % count]);
        let is_between = (closed || i > 0 && i + 1 < count) && before.len().min(after.len()) > WITNESSES[1];
        (is_between && own.len() == 2 && step(own, 0) < 2.0 * step(after, 1)).then(|| 4.0 * step(own, 0).max(step(after, 1)))
    };
    let reaches: Vec<Option<f64>> = (0..count).map(cuts_across).collect();
    let mut verdicts = reaches.iter();
    runs.retain(|_| verdicts.next() == Some(&None));
    reaches.into_iter().flatten().fold(0.0, f64::max)
}

/// Drops the strays at each end that meets another run, and returns how far a corner may now be from the ends that are left.
pub fn drop_strays(runs: &mut Vec<Vec<V2>>, tolerance: f64, closed: bool) -> f64 {
    let mut reach = drop_chords_across(runs, closed);
    let last = runs.len() - 1;
    for (i, run) in runs.iter_mut().enumerate() {
        for meets_another in [i > 0 || closed, i < last || closed] {
            let strays = if meets_another { strays_at_start(run, tolerance) } else { 0 };
            if strays > 0 {
                reach = reach.max(3.0 * (run[strays] - run[0]).norm().max((run[strays + 1] - run[strays]).norm()));
                run.drain(..strays);
            }
            run.reverse();
        }
    }
    reach
}
