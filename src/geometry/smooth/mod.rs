//! A profile through measured or tabulated points, with their corners, lines and arcs kept.
//!
//! A dense scan is first thinned. The points are split at corners and long straights, and each run becomes the lines and
//! arcs that it was taken from, or else a spline. The points say nothing of what lies between them, so the result's
//! departure from their chords is reported beside its residuals.

mod breaks;
mod corners;
mod noise;
mod primitives;
mod spline;
#[cfg(test)]
mod tests;

use super::*;
pub use primitives::Circle;

/// A joint that turns by more than this many radians is counted as a corner.
const CORNER: f64 = 0.01;

#[derive(Default)]
pub struct Smoothed {
    pub profile: Profile,
    pub tolerance: f64,
    pub corners: usize,
    /// Each point and its signed distance from the curve.
    pub residuals: Vec<(V2, f64)>,
    /// The greatest distance of the curve from the chord between two neighbouring points, and where that is.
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
    points.dedup_by(|a, b| (*a - *b).norm() < EXACT);
    if points.len() < 2 {
        return Smoothed::default();
    }
    let thinned = noise::thinned(&points);
    let (guides, deviation) = thinned.as_ref().map_or((&points, 0.0), |thinned| (&thinned.points, thinned.deviation));
    let tolerance = match within {
        Within::Stated(tolerance) => tolerance,
        Within::Scatter { rounding } => noise::scatter(guides).max(rounding).max(deviation),
    };
    let mut runs = breaks::runs(guides, tolerance);
    // A seam hides a corner that lies beside it, so a noisy loop is started at one of its corners instead.
    let is_noisy = tolerance > Tolerance::DEFAULT.0 && guides.len() > noise::FEWEST_MEASURED;
    let starts_at_corner = closed && is_noisy && runs.len() > 2;
    if let Some(corner) = runs.get(runs.len() / 2).map(|run| run[0]).filter(|_| starts_at_corner) {
        let mut round = guides[usize::from(thinned.is_none())..].to_vec();
        let nearest = (0..round.len()).min_by(|&a, &b| (round[a] - corner).norm().total_cmp(&(round[b] - corner).norm()));
        round.rotate_left(nearest.unwrap_or(0));
        round.push(round[0]);
        runs = breaks::runs(&round, tolerance);
    }
    runs.iter_mut().for_each(|run| run.dedup_by(|a, b| (*a - *b).norm() < EXACT));
    let mut reach = 4.0 * tolerance;
    if let Some(thinned) = &thinned {
        noise::drop_corner_means(&mut runs);
        reach = reach.max(thinned.corner_reach());
    }
    runs.retain(|run| run.len() > 1);
    if is_noisy && !runs.is_empty() {
        reach = reach.max(corners::drop_strays(&mut runs, tolerance, starts_at_corner));
    }
    let fit = |run: &Vec<V2>| primitives::recognised(run, tolerance).unwrap_or_else(|| spline::fit(run, tolerance));
    let mut fitted: Vec<Vec<Shape>> = runs.iter().map(fit).collect();
    ease_into_straights(&mut fitted, &runs, tolerance, closed);
    let mut profile = joined(fitted, reach, closed);
    if profile.segments.is_empty() {
        return Smoothed::default();
    } else if closed {
        round_off_seam(&mut profile, tolerance);
    }
    let projector = Projector::new(profile.clone());
    let away = |w: &[V2]| spaced(0.0, 1.0, 4).map(|share| w[0].lerp(&w[1], share)).collect::<Vec<_>>();
    let departures = guides.windows(2).flat_map(away).map(|point| (projector.foot(point).distance.abs(), point));
    Smoothed {
        tolerance: tolerance.max(deviation * noise::worst_deviation(points.len())),
        corners: profile.with_corners().segments.iter().filter(|s| s.corner().is_some_and(|turn| turn.abs() > CORNER)).count(),
        residuals: points.iter().map(|&point| (point, projector.foot(point).distance)).collect(),
        departure: departures.max_by(|a, b| a.0.total_cmp(&b.0)).unwrap_or_default(),
        profile,
    }
}

/// Whether some shapes come within `tolerance` of all the points.
fn passes(shapes: &[Shape], points: &[V2], tolerance: f64) -> bool {
    let projector = Projector::new(Profile::of(shapes.iter().copied()));
    points.iter().all(|&point| projector.foot(point).distance.abs() <= tolerance + SAME_POINT)
}

/// A spline knows its direction least well at its ends. Where a line meets it within that doubt, it takes the line's.
fn ease_into_straights(fitted: &mut [Vec<Shape>], runs: &[Vec<V2>], tolerance: f64, closed: bool) {
    /// The doubt, as a share of the angle between the spline's last two chords.
    const DOUBT: f64 = 0.3;
    let count = fitted.len();
    for (before, after) in (1..count + usize::from(closed)).map(|i| (i - 1, i % count)) {
        let (own, at_start, heading) = match (fitted[before].last(), fitted[after].first()) {
            (Some(Shape::Line(from, to)), Some(Shape::Cubic(_))) => (after, true, to - from),
            (Some(Shape::Cubic(_)), Some(Shape::Line(from, to))) => (before, false, from - to),
            _ => continue,
        };
        let (run, mut eased) = (&runs[own], fitted[own].clone());
        let (chords, span) = if at_start { (run.first_chunk(), eased.first_mut()) } else { (run.last_chunk(), eased.last_mut()) };
        let (Some([a, b, c]), Some(Shape::Cubic(controls))) = (chords, span) else { continue };
        let (end, handle) = if at_start { (0, 1) } else { (3, 2) };
        let arm = controls[handle] - controls[end];
        controls[handle] = controls[end] + unit(heading) * arm.norm();
        if turn(arm, heading).abs() < DOUBT * turn(b - a, c - b).abs() && passes(&eased, run, tolerance) {
            fitted[own] = eased;
        }
    }
}

/// One profile in which each line, arc and spline is a piece, and ends where the next starts. A corner is looked
/// for no further than `reach` from the ends that make it.
fn joined(fitted: Vec<Vec<Shape>>, reach: f64, closed: bool) -> Profile {
    let mut segments: Vec<Segment> = Vec::new();
    let mut pieces = 0;
    for run in fitted {
        for (i, shape) in run.into_iter().enumerate() {
            pieces += usize::from(i == 0 || !matches!(shape, Shape::Cubic(_)));
            segments.push(Segment::piece(pieces - 1, shape));
        }
    }
    for i in 1..segments.len() + usize::from(closed) {
        let (before, after) = (i - 1, i % segments.len());
        let joint = meeting(segments[before].shape.at(1.0), segments[after].shape.at(0.0), reach);
        segments[before].shape = with_ends(segments[before].shape, segments[before].shape.start(), joint);
        segments[after].shape = with_ends(segments[after].shape, joint, segments[after].shape.end());
    }
    Profile { segments }
}

fn with_ends(shape: Shape, start: V2, end: V2) -> Shape {
    match shape {
        Shape::Cubic([a, b, c, d]) => {
            // An end that moves along the curve carries the cubic on, and one that moves across it only shifts.
            let gained = |moved: V2, arm: V2| (moved.dot(&arm) / (3.0 * arm.norm_squared())).clamp(-0.3, 0.3);
            let longer = shape.part(gained(start - a, b - a), 1.0 + gained(end - d, d - c));
            let Shape::Cubic([_, first, second, _]) = longer else { return longer };
            Shape::Cubic([start, first, second, end])
        }
        Shape::Arc { centre, from, to, .. } => {
            let gained = turn(start - centre, shape.start() - centre) + turn(shape.end() - centre, end - centre);
            Shape::arc_between(start, end, to - from + gained)
        }
        _ => Shape::Line(start, end),
    }
}

/// Where two fitted stretches meet: at the crossing of their tangents, if that is close by.
fn meeting(a: CurvePoint, b: CurvePoint, reach: f64) -> V2 {
    let along = (b.point - a.point).perp(&b.tangent) / a.tangent.perp(&b.tangent);
    if along.abs() < reach && a.point != b.point { a.point + a.tangent * along } else { (a.point + b.point) / 2.0 }
}

/// Gives the two ends of a loop one direction, if that moves the curve by little.
fn round_off_seam(profile: &mut Profile, tolerance: f64) {
    let [first, .., last] = &mut profile.segments[..] else { return };
    if let (Shape::Cubic(head), Shape::Cubic(tail)) = (&mut first.shape, &mut last.shape) {
        let (on, back) = (head[1] - head[0], tail[3] - tail[2]);
        let direction = unit(on * on.norm() + back * back.norm());
        if on.perp(&direction).abs().max(back.perp(&direction).abs()) < tolerance {
            (head[1], tail[2]) = (head[0] + direction * on.norm(), tail[3] - direction * back.norm());
        }
    }
}
