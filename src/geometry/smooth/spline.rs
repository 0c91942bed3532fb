//! A cubic B-spline through noisy points, by least squares.
//!
//! Knots are added only where a point is further from the curve than the tolerance. Few knots are
//! what keeps the noise out of the normals, but a true feature within the tolerance is lost with
//! it. If no such spline is found, the points are interpolated.

use crate::geometry::*;

/// Rounds of adding knots. Each can double their number, so this is only a guard.
const MOST_ROUNDS: usize = 40;
/// Fits in each round. After each, the points slide to their feet on the curve.
const FITS_PER_ROUND: usize = 3;
/// A span fits if it misses by at most so many tolerances. The rest is kept because a miss is
/// measured near the foot of a point, and not exactly at it.
const FITTING: f64 = 0.98;
/// A span that misses by so many tolerances pulls its neighbours off too. They are divided with it
/// if they miss by [`NEARLY_MISSING`] and have more than [`WELL_FILLED`] points.
const PULLING: f64 = 4.0;
const NEARLY_MISSING: f64 = 0.7;
const WELL_FILLED: usize = 8;
/// Feet on a curve that misses by so many tolerances are not trusted, and are started afresh.
const FAR_OFF: f64 = 10.0;
/// With fewer points than this for each control point, the two end points are kept: there are too
/// few others to know better.
const FREE_ENDS_FROM: usize = 6;
/// The weight that keeps an end point, against 1 for the others. It leaves half the digits to them.
const PINNED: f64 = 1e8;
/// The weight of a trace of stiffness, which settles the spans that hold too few points.
const STIFFNESS: f64 = 1e-7;

/// The four cubic B-splines that are not zero on a span, at `t`, by the Cox–de Boor recurrence.
fn basis(knots: &[f64], span: usize, t: f64) -> [f64; 4] {
    let mut values = [1.0, 0.0, 0.0, 0.0];
    for degree in 1..4 {
        let mut carried = 0.0;
        for r in 0..degree {
            let (low, high) = (knots[span + 4 + r - degree], knots[span + 4 + r]);
            let share = values[r] / (high - low);
            values[r] = carried + (high - t) * share;
            carried = (t - low) * share;
        }
        values[degree] = carried;
    }
    values
}

/// The index of the span between two breaks that holds `t`.
fn span_at(breaks: &[f64], t: f64) -> usize {
    (breaks.partition_point(|&b| b <= t).max(1) - 1).min(breaks.len() - 2)
}

/// The normal equations for the control points. They are symmetric, and each control point meets
/// only the next three.
struct NormalEquations {
    /// Each row from its diagonal on.
    band: Vec<[f64; 4]>,
    right_sides: Vec<V2>,
}

impl NormalEquations {
    fn new(size: usize) -> Self {
        Self {
            band: vec![[0.0; 4]; size],
            right_sides: vec![V2::zeros(); size],
        }
    }

    /// Asks that the control points from `first` on, times the `factors`, add up to `target`.
    fn add(&mut self, first: usize, factors: &[f64], target: V2, weight: f64) {
        for (i, a) in factors.iter().enumerate() {
            for (j, b) in factors[i..].iter().enumerate() {
                self.band[first + i][j] += weight * a * b;
            }
            self.right_sides[first + i] += target * (weight * a);
        }
    }

    /// The control points, by Gaussian elimination within the band.
    fn solve(self) -> Vec<V2> {
        let Self {
            mut band,
            right_sides: mut sides,
        } = self;
        let size = band.len();
        let later = |i: usize| (1..4).filter(move |j| i + j < size);
        for i in 0..size {
            let (row, side) = (band[i], sides[i]);
            for j in later(i) {
                let factor = row[j] / row[0];
                for k in j..4 {
                    band[i + j][k - j] -= factor * row[k];
                }
                sides[i + j] -= side * factor;
            }
        }
        for i in (0..size).rev() {
            let known: V2 = later(i).map(|j| sides[i + j] * band[i][j]).sum();
            sides[i] = (sides[i] - known) / band[i][0];
        }
        sides
    }
}

/// The spline with these breaks that comes nearest to the points, each at its place.
fn least_squares(points: &[V2], places: &[f64], breaks: &[f64]) -> Vec<Shape> {
    debug_assert!(places.len() == points.len(), "each point has a place");
    let spans = breaks.len() - 1;
    let size = spans + 3;
    // The first and the last break count four times, so that the spline ends on control points.
    let knots: Vec<f64> = (0..size + 4)
        .map(|i| breaks[i.saturating_sub(3).min(spans)])
        .collect();
    let origin = points[0];
    let keeps_ends = points.len() < FREE_ENDS_FROM * size;
    let mut equations = NormalEquations::new(size);
    for (i, (&point, &t)) in points.iter().zip(places).enumerate() {
        let span = span_at(breaks, t);
        let is_end = i == 0 || i + 1 == points.len();
        let weight = if is_end && keeps_ends { PINNED } else { 1.0 };
        equations.add(span, &basis(&knots, span, t), point - origin, weight);
    }
    // The stiffness draws each control point into line with its two neighbours.
    let greville = |i: usize| (knots[i + 1] + knots[i + 2] + knots[i + 3]) / 3.0;
    for i in 0..size - 2 {
        let share = (greville(i + 1) - greville(i)) / (greville(i + 2) - greville(i));
        equations.add(i, &[1.0 - share, -1.0, share], V2::zeros(), STIFFNESS);
    }
    let controls = equations.solve();
    let cubic = |span: usize| {
        let at = |share: f64| {
            let factors = basis(&knots, span, lerp(breaks[span], breaks[span + 1], share));
            let terms = factors
                .iter()
                .zip(&controls[span..])
                .map(|(factor, control)| control * *factor);
            terms.sum::<V2>() + origin
        };
        cubic_through([0.0, 1.0 / 3.0, 2.0 / 3.0, 1.0].map(at))
    };
    (0..spans).map(cubic).collect()
}

/// Slides the place of each inner point towards its foot, and notes the worst miss of each span.
fn slide_to_feet(
    points: &[V2],
    places: &mut [f64],
    breaks: &[f64],
    shapes: &[Shape],
    misses: &mut [f64],
) {
    misses.fill(0.0);
    for i in 1..points.len() - 1 {
        let span = span_at(breaks, places[i]);
        let on_curve =
            shapes[span].at((places[i] - breaks[span]) / (breaks[span + 1] - breaks[span]));
        let offset = points[i] - on_curve.point;
        misses[span] = misses[span].max(offset.dot(&on_curve.normal()).abs());
        places[i] =
            (places[i] + offset.dot(&on_curve.tangent)).clamp(0.0, breaks[breaks.len() - 1]);
    }
}

/// Whether a cubic runs backwards at an end. Points that slide along a curve which is still far off
/// can pile up at its ends, and fold it back there.
fn folds(shape: &Shape) -> bool {
    let Shape::Cubic([a, b, c, d]) = *shape else {
        return false;
    };
    (b - a).dot(&(d - a)).min((d - c).dot(&(d - a))) <= 0.0
}

/// A new break for each span that needs one, with half of its points on either side.
fn new_breaks(places: &[f64], breaks: &[f64], misses: &[f64], tolerance: f64) -> Vec<f64> {
    let mut sorted = places.to_vec();
    sorted.sort_by(f64::total_cmp);
    let new_break = |span: usize| {
        let (start, end) = (breaks[span], breaks[span + 1]);
        let [from, to] = [start, end].map(|b| sorted.partition_point(|&t| t < b));
        let around = &misses[span.saturating_sub(1)..(span + 2).min(misses.len())];
        let is_pulled = around.iter().any(|&miss| miss > PULLING * tolerance)
            && to > from + WELL_FILLED
            && misses[span] > NEARLY_MISSING * tolerance;
        let is_needed = misses[span] > FITTING * tolerance || is_pulled;
        if to < from + 2 || !is_needed {
            return None;
        }
        let middle = (from + to) / 2;
        let t = (sorted[middle - 1] + sorted[middle]) / 2.0;
        (t > start + NO_LENGTH && t < end - NO_LENGTH).then_some(t)
    };
    (0..misses.len()).filter_map(new_break).collect()
}

/// A spline of few spans within `tolerance` of the points.
pub fn fit(points: &[V2], tolerance: f64) -> Vec<Shape> {
    let mut places = lengths_along(points.iter().copied());
    let mut breaks = vec![0.0, places[places.len() - 1]];
    let mut shapes = Vec::new();
    for _ in 0..MOST_ROUNDS {
        let mut misses = vec![0.0; breaks.len() - 1];
        for _ in 0..FITS_PER_ROUND {
            shapes = least_squares(points, &places, &breaks);
            slide_to_feet(points, &mut places, &breaks, &shapes, &mut misses);
        }
        for (shape, miss) in shapes.iter().zip(&mut misses) {
            if folds(shape) {
                *miss = f64::MAX;
            }
        }
        if misses.iter().all(|&miss| miss <= FITTING * tolerance) {
            return shapes;
        } else if misses.iter().any(|&miss| miss > FAR_OFF * tolerance) {
            places = lengths_along(points.iter().copied());
        }
        let added = new_breaks(&places, &breaks, &misses, tolerance);
        let control_points = breaks.len() + added.len() + 2;
        if added.is_empty() || control_points > points.len() {
            break;
        }
        breaks.extend(added);
        breaks.sort_by(f64::total_cmp);
    }
    // The tolerance leaves no room to smooth.
    spline_through(points, SplineEnd::Parabolic, SplineEnd::Parabolic)
}
