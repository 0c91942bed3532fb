//! A profile through measured or tabulated points, with their corners, lines and arcs kept.
//!
//! A dense scan is first thinned. The points are split at corners and long straights, and each run
//! becomes the lines and arcs that it was sampled from, or else a spline. The points say nothing of
//! what lies between them, so the result's departure from their chords is reported beside its
//! residuals.

mod breaks;
mod corners;
mod joints;
mod noise;
mod primitives;
mod spline;
#[cfg(test)]
mod tests;

use super::*;
pub use primitives::Circle;

/// A joint that turns by more than this many radians is counted as a corner. Fits that meet
/// smoothly leave smaller kinks.
const CORNER: f64 = 0.01;
/// A corner is looked for at least so many tolerances from the ends that form it. The fits on its
/// two sides can each be off by one, and a shallow crossing magnifies that.
const CORNER_SEARCH: f64 = 4.0;
/// The steps along each chord at which the curve's departure from it is measured.
const DEPARTURE_SAMPLES: usize = 4;

#[derive(Default)]
pub struct Smoothed {
    pub profile: Profile,
    pub tolerance: f64,
    pub corners: usize,
    /// Each point and its signed distance from the curve.
    pub residuals: Vec<(V2, f64)>,
    /// The greatest distance of the curve from the chord between two neighbouring points, and where
    /// that is.
    pub departure: (f64, V2),
}

/// How far the curve may be from the points.
#[derive(Clone, Copy)]
pub enum Within {
    Stated(f64),
    /// As far as their scatter suggests, and at least as far as their rounding has moved them.
    Scatter {
        rounding: f64,
    },
}

/// A `closed` row ends with its first point.
pub fn smooth(points: &[V2], within: Within, closed: bool) -> Smoothed {
    let mut points = points.to_vec();
    drop_repeats(&mut points);
    if points.len() < 2 {
        return Smoothed::default();
    }
    let thinned = noise::thinned(&points);
    // The curve is fitted to the guides: the means of a dense scan, or else the points themselves.
    let guides = thinned.as_ref().map_or(&points, |thinned| &thinned.points);
    let deviation = thinned.as_ref().map_or(0.0, |thinned| thinned.deviation);
    let tolerance = match within {
        Within::Stated(tolerance) => tolerance,
        Within::Scatter { rounding } => noise::scatter(guides).max(rounding).max(deviation),
    };
    let (runs, search_radius) = clean_runs(guides, thinned.as_ref(), tolerance, closed);
    let fit = |run: &Vec<V2>| {
        primitives::recognised(run, tolerance).unwrap_or_else(|| spline::fit(run, tolerance))
    };
    let mut fitted: Vec<Vec<Shape>> = runs.iter().map(fit).collect();
    joints::ease_into_straights(&mut fitted, &runs, tolerance, closed);
    let mut profile = joints::joined(fitted, search_radius, closed);
    if profile.segments.is_empty() {
        return Smoothed::default();
    } else if closed {
        joints::round_off_seam(&mut profile, tolerance);
    }
    let projector = Projector::new(profile.clone());
    let turns = profile
        .with_corners()
        .segments
        .into_iter()
        .filter_map(|segment| segment.corner());
    Smoothed {
        tolerance: tolerance.max(deviation * noise::worst_deviation(points.len())),
        corners: turns.filter(|turn| turn.abs() > CORNER).count(),
        residuals: points
            .iter()
            .map(|&point| (point, projector.foot(point).distance))
            .collect(),
        departure: departure(&projector, guides),
        profile,
    }
}

fn drop_repeats(points: &mut Vec<V2>) {
    points.dedup_by(|a, b| (*a - *b).norm() < EXACT);
}

/// The runs to fit, without the doubtful points beside their corners, and how far a corner can then
/// be from their ends.
fn clean_runs(
    guides: &[V2],
    thinned: Option<&noise::Thinned>,
    tolerance: f64,
    closed: bool,
) -> (Vec<Vec<V2>>, f64) {
    let mut runs = breaks::runs(guides, tolerance);
    let is_noisy = tolerance > Tolerance::DEFAULT.0 && guides.len() > noise::FEWEST_MEASURED;
    // A seam hides a corner that lies beside it, so a noisy loop is started at one of its corners.
    let starts_at_corner = closed && is_noisy && runs.len() > 2;
    if starts_at_corner {
        // The points of a loop repeat their first at the end, but its means do not.
        let distinct = if thinned.is_some() {
            guides
        } else {
            &guides[1..]
        };
        runs = breaks::runs(&loop_from(distinct, runs[runs.len() / 2][0]), tolerance);
    }
    runs.iter_mut().for_each(drop_repeats);
    let mut search_radius = CORNER_SEARCH * tolerance;
    if let Some(thinned) = thinned {
        noise::drop_corner_means(&mut runs);
        search_radius = search_radius.max(thinned.corner_search_radius());
    }
    runs.retain(|run| run.len() > 1);
    if is_noisy && !runs.is_empty() {
        search_radius =
            search_radius.max(corners::drop_strays(&mut runs, tolerance, starts_at_corner));
    }
    (runs, search_radius)
}

/// The closed row through some points that starts and ends at the one nearest to `start`.
fn loop_from(points: &[V2], start: V2) -> Vec<V2> {
    let away = |&i: &usize| (points[i] - start).norm();
    let nearest = (0..points.len())
        .min_by(|a, b| away(a).total_cmp(&away(b)))
        .unwrap_or(0);
    [&points[nearest..], &points[..=nearest]].concat()
}

/// The greatest distance of a curve from the chords between some points, and where that is.
fn departure(curve: &Projector, points: &[V2]) -> (f64, V2) {
    let on_chords = points
        .windows(2)
        .flat_map(|w| spaced(0.0, 1.0, DEPARTURE_SAMPLES).map(|share| w[0].lerp(&w[1], share)));
    let departures = on_chords.map(|point| (curve.foot(point).distance.abs(), point));
    departures
        .max_by(|a, b| a.0.total_cmp(&b.0))
        .unwrap_or_default()
}

/// Whether some shapes come within `tolerance` of all the points.
fn passes(shapes: &[Shape], points: &[V2], tolerance: f64) -> bool {
    let projector = Projector::new(Profile::of(shapes.iter().copied()));
    points
        .iter()
        .all(|&point| projector.foot(point).distance.abs() <= tolerance + SAME_POINT)
}
