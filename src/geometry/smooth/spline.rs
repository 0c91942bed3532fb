//! A cubic B-spline through noisy points, by least squares.
//!
//! Knots are added only where a point is further from the curve than the tolerance. Few knots are what keeps the
//! noise out of the normals.

use crate::geometry::*;

/// The four cubic B-splines that are not zero on a span, at `t`.
fn basis(knots: &[f64], span: usize, t: f64) -> [f64; 4] {
    let mut values = [1.0, 0.0, 0.0, 0.0];
    for degree in 1..4 {
        let mut carried = 0.0;
        for r in 0..degree {
            let (low, high) = (knots[span + 4 + r - degree], knots[span + 4 + r]);
            let share = values[r] / (high - low);
            (values[r], carried) = (carried + (high - t) * share, (t - low) * share);
        }
        values[degree] = carried;
    }
    values
}

/// The spline with these breaks that comes nearest to the points. It keeps the two end points only if
/// there are too few others to know better.
fn least_squares(points: &[V2], places: &[f64], breaks: &[f64]) -> Vec<Shape> {
    let (spans, size) = (breaks.len() - 1, breaks.len() + 2);
    let knots: Vec<f64> = (0..size + 4).map(|i| breaks[i.saturating_sub(3).min(spans)]).collect();
    // The upper band of the normal equations.
    let (mut band, mut sides) = (vec![[0.0; 4]; size], vec![V2::zeros(); size]);
    let mut add = |first: usize, row: &[f64], target: V2, weight: f64| {
        for (i, a) in row.iter().enumerate() {
            row[i..].iter().enumerate().for_each(|(j, b)| band[first + i][j] += weight * a * b);
            sides[first + i] += target * (weight * a);
        }
    };
    for (i, (&point, &t)) in points.iter().zip(places).enumerate() {
        let span = (breaks.partition_point(|&b| b <= t).max(1) - 1).min(spans - 1);
        add(
            span,
            &basis(&knots, span, t),
            point - points[0],
            if (i == 0 || i + 1 == points.len()) && points.len() < 6 * size { 1e8 } else { 1.0 },
        );
    }
    // A trace of stiffness settles the spans that hold too few points.
    let greville = |i: usize| (knots[i + 1] + knots[i + 2] + knots[i + 3]) / 3.0;
    for i in 0..size - 2 {
        let share = (greville(i + 1) - greville(i)) / (greville(i + 2) - greville(i));
        add(i, &[1.0 - share, -1.0, share], V2::zeros(), 1e-7);
    }
    for i in 0..size {
        for j in (1..4).filter(|j| i + j < size) {
            let (factor, row, side) = (band[i][j] / band[i][0], band[i], sides[i]);
            (j..4).for_each(|k| band[i + j][k - j] -= factor * row[k]);
            sides[i + j] -= side * factor;
        }
    }
    for i in (0..size).rev() {
        let known: V2 = (1..4).filter(|j| i + j < size).map(|j| sides[i + j] * band[i][j]).sum();
        sides[i] = (sides[i] - known) / band[i][0];
    }
    let cubic = |span: usize| {
        let at = |share: f64| {
            basis(&knots, span, lerp(breaks[span], breaks[span + 1], share))
                .iter()
                .zip(&sides[span..])
                .map(|(w, p)| p * *w)
                .sum::<V2>()
                + points[0]
        };
        cubic_through([0.0, 1.0 / 3.0, 2.0 / 3.0, 1.0].map(at))
    };
    (0..spans).map(cubic).collect()
}

pub fn fit(points: &[V2], tolerance: f64) -> Vec<Shape> {
    let mut places = lengths_along(points.iter().copied());
    let mut breaks = vec![0.0, places[places.len() - 1]];
    let mut shapes = Vec::new();
    for _ in 0..40 {
        let mut misses = vec![0.0_f64; breaks.len() - 1];
        for _ in 0..3 {
            shapes = least_squares(points, &places, &breaks);
            misses.fill(0.0);
            // Each point then slides to its foot on the curve.
            for i in 1..points.len() - 1 {
                let span = (breaks.partition_point(|&b| b <= places[i]).max(1) - 1).min(shapes.len() - 1);
                let curve_point = shapes[span].at((places[i] - breaks[span]) / (breaks[span + 1] - breaks[span]));
                misses[span] = misses[span].max((points[i] - curve_point.point).dot(&curve_point.normal()).abs());
                places[i] =
                    (places[i] + (points[i] - curve_point.point).dot(&curve_point.tangent)).clamp(0.0, breaks[breaks.len() - 1]);
            }
        }
        // Points that slide along a curve which is still far off can pile up at its ends, and fold it back there.
        let folds = |shape: &Shape| matches!(*shape, Shape::Cubic([a, b, c, d]) if (b - a).dot(&(d - a)).min((d - c).dot(&(d - a))) <= 0.0);
        shapes.iter().zip(&mut misses).filter(|(shape, _)| folds(shape)).for_each(|(_, miss)| *miss = f64::MAX);
        if misses.iter().all(|&miss| miss <= 0.98 * tolerance) {
            return shapes;
        } else if misses.iter().any(|&miss| miss > 10.0 * tolerance) {
            places = lengths_along(points.iter().copied());
        }
        let mut sorted = places.clone();
        sorted.sort_by(f64::total_cmp);
        let middle = |span: usize| {
            let [from, to] = [breaks[span], breaks[span + 1]].map(|b| sorted.partition_point(|&t| t < b));
            let near = misses[span.saturating_sub(1)..(span + 2).min(misses.len())].iter().any(|&miss| miss > 4.0 * tolerance);
            (to >= from + 2 && (misses[span] > 0.98 * tolerance || near && to > from + 8 && misses[span] > 0.7 * tolerance))
                .then(|| (sorted[(from + to) / 2 - 1] + sorted[(from + to) / 2]) / 2.0)
                .filter(|&t| t > breaks[span] + 1e-9 && t < breaks[span + 1] - 1e-9)
        };
        let added: Vec<f64> = (0..misses.len()).filter_map(middle).collect();
        if added.is_empty() || breaks.len() + added.len() + 2 > points.len() {
            break;
        }
        breaks.extend(added);
        breaks.sort_by(f64::total_cmp);
    }
    // The tolerance leaves no room to smooth.
    spline_through(points, SplineEnd::Parabolic, SplineEnd::Parabolic)
}
