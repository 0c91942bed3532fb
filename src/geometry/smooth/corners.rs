//! Drops the points beside a corner that belong to its other side.
//!
//! A probe seldom lands on the corner itself, so the point at which two runs were parted belongs to
//! one of them at most. Left in the other, it would bend that one's end, and a cutter's rake with
//! it. Each end is tested against the circle through the points before it, so a run that is too
//! short or too uneven for such a circle keeps its strays.

use super::primitives::Circle;
use crate::geometry::*;

/// So many points at the end of a run are doubted.
const DOUBTED: usize = 2;
/// They are judged by so many of the next points: the most that lie on one circle.
const WITNESSES: [usize; 3] = [16, 8, 4];
/// A stray is off that circle by so many tolerances, plus this share of a step. Both allow for the
/// circle being carried on beyond its points.
const STRAY_IN_TOLERANCES: f64 = 1.2;
const STRAY_IN_STEPS: f64 = 0.01;
/// A step of up to so many times its neighbour is ordinary. A longer one was meant as a straight.
const ORDINARY_STEP: f64 = 2.0;
/// The corner is looked for within so many steps, after a chord is dropped and after strays are.
/// A sharp corner lies several steps beyond the last points on its sides.
const SEARCH_AFTER_CHORD: f64 = 4.0;
const SEARCH_AFTER_STRAYS: f64 = 3.0;

/// The distance from point `i` of a run to the next.
fn step(run: &[V2], i: usize) -> f64 {
    (run[i + 1] - run[i]).norm()
}

/// How many of the points at the start of a run are off the circle that the next ones lie on.
fn strays_at_start(run: &[V2], tolerance: f64) -> usize {
    let trend = |count: &usize| {
        let witnesses = run.get(DOUBTED..DOUBTED + count)?;
        Circle::through(witnesses).filter(|circle| {
            witnesses
                .iter()
                .all(|&point| circle.distance(point) <= tolerance)
        })
    };
    let Some(circle) = WITNESSES.iter().find_map(trend) else {
        return 0;
    };
    let usual_step = step(run, DOUBTED);
    let allowed = STRAY_IN_TOLERANCES * tolerance + STRAY_IN_STEPS * usual_step;
    let is_close =
        |&i: &usize| (run[i] - run[DOUBTED]).norm() < ORDINARY_STEP * DOUBTED as f64 * usual_step;
    let last_stray = (0..DOUBTED)
        .rev()
        .filter(is_close)
        .find(|&i| circle.distance(run[i]) > allowed);
    last_stray.map_or(0, |i| i + 1)
}

/// Drops each run of one ordinary step between two long runs, which only cuts across their corner.
/// Returns how far off such a corner may be.
fn drop_chords_across(runs: &mut Vec<Vec<V2>>, closed: bool) -> f64 {
    let count = runs.len();
    let search_radius_without = |i: usize| {
        let (before, run, after) = (
            &runs[(i + count - 1) % count],
            &runs[i],
            &runs[(i + 1) % count],
        );
        let has_neighbours = closed || i > 0 && i + 1 < count;
        let is_between_long = has_neighbours && before.len().min(after.len()) > WITNESSES[1];
        let cuts_across =
            is_between_long && run.len() == 2 && step(run, 0) < ORDINARY_STEP * step(after, 1);
        cuts_across.then(|| SEARCH_AFTER_CHORD * step(run, 0).max(step(after, 1)))
    };
    let search_radii: Vec<Option<f64>> = (0..count).map(search_radius_without).collect();
    let mut verdicts = search_radii.iter();
    runs.retain(|_| verdicts.next() == Some(&None));
    search_radii.into_iter().flatten().fold(0.0, f64::max)
}

/// Drops the strays at each end that meets another run, and returns how far a corner may now be
/// from the ends that are left.
pub fn drop_strays(runs: &mut Vec<Vec<V2>>, tolerance: f64, closed: bool) -> f64 {
    let mut search_radius = drop_chords_across(runs, closed);
    let last = runs.len() - 1;
    for (i, run) in runs.iter_mut().enumerate() {
        // Each pass cleans the start and then reverses the run.
        for meets_another in [i > 0 || closed, i < last || closed] {
            let strays = if meets_another {
                strays_at_start(run, tolerance)
            } else {
                0
            };
            if strays > 0 {
                let dropped = (run[strays] - run[0]).norm();
                search_radius =
                    search_radius.max(SEARCH_AFTER_STRAYS * dropped.max(step(run, strays)));
                run.drain(..strays);
            }
            run.reverse();
        }
        debug_assert!(run.len() > 1, "strays are judged by points that stay");
    }
    search_radius
}
