//! A smooth curve through noisy points, with their real corners kept.
//!
//! Between corners, a cubic B-spline is fitted by least squares, and knots are added only where a point
//! is further from it than the tolerance. Few knots are what keeps the noise out of the normals.

use super::*;

pub struct Smoothed {
    pub profile: Profile,
    pub tolerance: f64,
    pub corners: usize,
    /// Each point and its signed distance from the curve.
    pub residuals: Vec<(V2, f64)>,
}

/// Without a tolerance, one is taken from the scatter of the points.
pub fn smooth(points: &[V2], tolerance: Option<f64>, closed: bool) -> Smoothed {
    let mut points = points.to_vec();
    points.dedup_by(|a, b| (*a - *b).norm() < 1e-7);
    if points.len() < 2 {
        return Smoothed { profile: Profile::default(), tolerance: 0.0, corners: 0, residuals: vec![] };
    }
    let tolerance = tolerance.unwrap_or_else(|| scatter(&points));
    let mut runs = split_at_corners(&points, tolerance);
    let corners = runs.len() - 1;
    let mut segments: Vec<Segment> = Vec::new();
    for (i, run) in runs.iter_mut().enumerate() {
        run.dedup_by(|a, b| (*a - *b).norm() < 1e-7);
        segments.extend((run.len() > 1).then(|| fit(run, tolerance)).into_iter().flatten().map(|shape| Segment::piece(i, shape)));
    }
    for i in 1..segments.len() + usize::from(closed) {
        let (before, after) = (i - 1, i % segments.len());
        let joint = meeting(segments[before].shape.at(1.0), segments[after].shape.at(0.0), tolerance);
        if let Shape::Line(_, end) | Shape::Cubic([.., end]) = &mut segments[before].shape {
            *end = joint;
        }
        if let Shape::Line(start, _) | Shape::Cubic([start, ..]) = &mut segments[after].shape {
            *start = joint;
        }
    }
    let mut profile = Profile { segments };
    if closed {
        round_off_seam(&mut profile, tolerance);
    }
    let ruler = (!profile.segments.is_empty()).then(|| Ruler::new(profile.clone()));
    let residuals = points.iter().filter_map(|&p| Some((p, ruler.as_ref()?.foot(p).distance))).collect();
    Smoothed { profile, tolerance, corners, residuals }
}

/// Where two fitted stretches meet: at the crossing of their tangents, if that is close by.
fn meeting(a: Site, b: Site, tolerance: f64) -> V2 {
    let along = (b.point - a.point).perp(&b.tangent) / a.tangent.perp(&b.tangent);
    if along.abs() < 4.0 * tolerance && a.point != b.point { a.point + a.tangent * along } else { (a.point + b.point) / 2.0 }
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

/// About four standard deviations of the noise, judged by how far each point is off the cubic through
/// its four neighbours. Points too sparse for that to mean anything are taken as exact.
fn scatter(points: &[V2]) -> f64 {
    let off = |w: &[V2]| {
        let along = unit(w[4] - w[0]);
        let local: Vec<V2> = w.iter().map(|p| v2((p - w[2]).dot(&along), along.perp(&(p - w[2])))).collect();
        let weight = |i: usize| {
            [0, 1, 3, 4].into_iter().filter(|&j| j != i).map(|j| local[j].x / (local[j].x - local[i].x)).product::<f64>()
        };
        let weights = [0, 1, 3, 4].map(|i| (weight(i), local[i].y));
        weights.iter().map(|(w, y)| w * y).sum::<f64>().abs() / (1.0 + weights.iter().map(|(w, _)| w * w).sum::<f64>()).sqrt()
    };
    let mut offsets: Vec<f64> = points.windows(5).map(off).filter(|offset| offset.is_finite()).collect();
    offsets.sort_by(f64::total_cmp);
    let least = Tolerance::DEFAULT.0 / 2.0;
    // Three quarters of normal noise lie within 1.15 deviations; the more points, the further the worst strays.
    let deviations = (2.0 * (points.len() as f64).ln()).sqrt() + 0.7;
    if offsets.len() < 20 {
        least
    } else {
        (offsets[offsets.len() * 3 / 4] / 1.15 * deviations)
            .clamp(least, 2e-4 * Bounds::of(points.iter().copied()).size().max(5.0))
    }
}

fn split_at_corners(points: &[V2], tolerance: f64) -> Vec<Vec<V2>> {
    let count = points.len();
    let lengths = lengths_along(points.iter().copied());
    // Directions are taken over chords long enough for the noise not to swing them.
    let reach = (50.0 * tolerance).min(lengths[count - 1] / 8.0);
    let before = |i: usize| lengths[..i].partition_point(|&l| l <= lengths[i] - reach).saturating_sub(1);
    let after = |i: usize| (i + 1 + lengths[i + 1..].partition_point(|&l| l < lengths[i] + reach)).min(count - 1);
    let bends: Vec<f64> = (0..count)
        .map(|i| if i == 0 || i + 1 == count { 0.0 } else { turn(points[i] - points[before(i)], points[after(i)] - points[i]) })
        .collect();
    let mut runs = vec![vec![points[0]]];
    let mut i = 1;
    while i + 1 < count {
        let (from, to) = (before(i), after(i));
        let noise = 3.0 * tolerance / (lengths[i] - lengths[from]).min(lengths[to] - lengths[i]);
        let stands_out =
            |bend: f64, a: usize, b: usize| bend.abs() > (0.02 + noise).max(4.0 * bends[a].abs().max(bends[b].abs()));
        let spacing = |k: usize| lengths[k + 1] - lengths[k];
        // A probe steps over a corner more often than onto it; the corner is then where its two sides meet.
        let straddled = to == i + 1
            && i >= 3
            && i + 4 < count
            && bends[i] * bends[to] > 0.0
            && bends[i].abs().min(bends[to].abs()) > noise.max(1e-3)
            && spacing(i) < 1.5 * spacing(i - 1).min(spacing(to))
            && (bends[i] + bends[to]).abs() < 2.8
            && stands_out(bends[i].abs().min(bends[to].abs()) + 0.02, from, to + 1)
            && stands_out(bends[i] + bends[to], from, to + 1);
        let peak = (from + 1..to).all(|k| bends[k].abs() < bends[i].abs() || bends[k].abs() == bends[i].abs() && k >= i);
        let last = runs.len() - 1;
        runs[last].push(points[i]);
        if straddled {
            let (inward, onward) = (points[i] - points[from], points[to + 1] - points[to]);
            let corner = points[i] + inward * (points[to] - points[i]).perp(&onward) / inward.perp(&onward);
            runs[last].push(corner);
            runs.push(vec![corner, points[to]]);
            i += 1;
        } else if peak
            && (bends[i].abs() > 0.55 && (to == i + 1 || bends[i].abs() > 2.0 * bends[from].abs().min(bends[to].abs()))
                || stands_out(bends[i], from, to))
        {
            runs.push(vec![points[i]]);
        }
        i += 1;
    }
    let last = runs.len() - 1;
    runs[last].push(points[count - 1]);
    runs
}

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

fn fit(points: &[V2], tolerance: f64) -> Vec<Shape> {
    let (start, end) = (points[0], points[points.len() - 1]);
    // The line of least squares, measured from the chord.
    let (along, middle) = (unit(end - start), points.iter().sum::<V2>() / points.len() as f64);
    let moments =
        points.iter().map(|p| v2((p - middle).dot(&along), along.perp(&(p - middle))) * (p - middle).dot(&along)).sum::<V2>();
    let direction = unit(along * moments.x + left(along) * moments.y);
    let [from, to] = [start, end].map(|p| middle + direction * (p - middle).dot(&direction));
    if start != end && points.iter().all(|&p| foot_on_chord(p, from, to).1 <= tolerance) {
        return vec![Shape::Line(from, to)];
    }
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
                let site = shapes[span].at((places[i] - breaks[span]) / (breaks[span + 1] - breaks[span]));
                misses[span] = misses[span].max((points[i] - site.point).dot(&site.normal()).abs());
                places[i] = (places[i] + (points[i] - site.point).dot(&site.tangent)).clamp(0.0, breaks[breaks.len() - 1]);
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
