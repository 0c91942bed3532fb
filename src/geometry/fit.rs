//! Cubic curves through points and along other curves.

use super::*;

/// Tangent cubics within `tolerance` of a smooth curve over 0..=1.
///
/// Each is checked at three inner points, so a wiggle that passes between them can be missed.
pub fn fit_cubics(curve: &impl Fn(f64) -> CurvePoint, tolerance: f64) -> Vec<Shape> {
    let mut shapes = Vec::new();
    split(curve, [(0.0, curve(0.0)), (0.5, curve(0.5)), (1.0, curve(1.0))], tolerance, &mut shapes);
    shapes
}

fn split(curve: &impl Fn(f64) -> CurvePoint, [a, middle, b]: [(f64, CurvePoint); 3], tolerance: f64, out: &mut Vec<Shape>) {
    let [early, late] = [(a.0 + middle.0) / 2.0, (middle.0 + b.0) / 2.0].map(|s| (s, curve(s)));
    let inner = [early.1.point, middle.1.point, late.1.point];
    let (start, end) = (a.1.point, b.1.point);
    let chord = end - start;
    let reach = inner.iter().map(|p| (p - start).norm()).fold(chord.norm(), f64::max);
    // The tangent of the greater angle between the chord and an end.
    let slope = |tangent: V2| chord.perp(&tangent).abs() / greater(chord.dot(&tangent), 1e-300);
    let bend = greater(slope(a.1.tangent), slope(b.1.tangent));
    let straight = bend < 1e-11 || bend < 1e-6 && inner.iter().all(|&p| foot_on_chord(p, start, end).1 < 1e-3 * tolerance);
    let shape = if !straight && bend < 1.5 && chord != V2::zeros() { hermite(a.1, b.1) } else { Shape::Line(start, end) };
    // A curve may pause at a corner. If the inner points all lie there, they say nothing of the rest.
    let is_spread = (inner[1] - start).norm().min((inner[1] - end).norm()) > 0.02 * reach || bend * reach < tolerance;
    let fits = is_spread && bend < 0.4 && inner.iter().all(|&p| distance(&shape, p) <= tolerance);
    if fits || reach < 10.0 * tolerance || b.0 - a.0 < 1e-7 || out.len() > 20_000 {
        if chord.norm() > 0.0 {
            out.push(shape);
        }
    } else {
        split(curve, [a, early, middle], tolerance, out);
        split(curve, [middle, late, b], tolerance, out);
    }
}

/// The cubic between two sites, with the arms that suit a circle's arc.
fn hermite(a: CurvePoint, b: CurvePoint) -> Shape {
    let half_turn_cos = (a.tangent + b.tangent).norm() / 2.0;
    let arm = (b.point - a.point).norm() / (1.5 * (1.0 + half_turn_cos));
    Shape::Cubic([a.point, a.point + a.tangent * arm, b.point - b.tangent * arm, b.point])
}

/// The distance to a shape that is nearly straight and evenly paced.
fn distance(shape: &Shape, point: V2) -> f64 {
    let (mut u, off_chord) = foot_on_chord(point, shape.start(), shape.end());
    let Shape::Cubic([a, b, c, d]) = *shape else { return off_chord };
    let (linear, square, cube) = ((b - a) * 3.0, (c - b * 2.0 + a) * 3.0, d - a + (b - c) * 3.0);
    let gap = |u: f64| point - a - (linear + (square + cube * u) * u) * u;
    for _ in 0..2 {
        let pace = linear + (square * 2.0 + cube * (3.0 * u)) * u;
        u = (u + gap(u).dot(&pace) / pace.norm_squared()).clamp(0.0, 1.0);
    }
    gap(u).norm()
}

/// The cubic that passes four points at equal steps of its parameter.
pub fn cubic_through([a, p, q, d]: [V2; 4]) -> Shape {
    Shape::Cubic([a, (p * 18.0 - q * 9.0 - a * 5.0 + d * 2.0) / 6.0, (q * 18.0 - p * 9.0 - d * 5.0 + a * 2.0) / 6.0, d])
}

#[derive(Clone, Copy, PartialEq)]
pub enum SplineEnd {
    /// Keeps the curvature that it has.
    Parabolic,
    Unbent,
    Heading(V2),
}

/// The spline of continuous curvature through distinct points, paced by chord length.
pub fn spline_through(points: &[V2], start: SplineEnd, end: SplineEnd) -> Vec<Shape> {
    let spans = points.len() - 1;
    let lengths: Vec<f64> = points.windows(2).map(|w| (w[1] - w[0]).norm()).collect();
    let slope = |i: usize| (points[i + 1] - points[i]) / lengths[i];
    if spans == 1 && start == SplineEnd::Parabolic && end == start {
        return vec![Shape::Line(points[0], points[1])];
    }
    // Rows (below, diagonal, above, right side) of the system for the slopes at the points.
    let end_row = |end: SplineEnd, slope: V2| match end {
        SplineEnd::Parabolic => (1.0, 1.0, 1.0, slope * 2.0),
        SplineEnd::Unbent => (1.0, 2.0, 1.0, slope * 3.0),
        SplineEnd::Heading(direction) => (0.0, 1.0, 0.0, unit(direction)),
    };
    let mut rows = vec![end_row(start, slope(0))];
    for i in 1..spans {
        let (before, after) = (lengths[i - 1], lengths[i]);
        rows.push((after, 2.0 * (before + after), before, (slope(i - 1) * after + slope(i) * before) * 3.0));
    }
    rows.push(end_row(end, slope(spans - 1)));
    for i in 1..=spans {
        let (above, factor) = (rows[i - 1], rows[i].0 / rows[i - 1].1);
        rows[i].1 -= factor * above.2;
        rows[i].3 -= above.3 * factor;
    }
    let mut slopes = vec![V2::zeros(); spans + 2];
    for i in (0..=spans).rev() {
        slopes[i] = (rows[i].3 - slopes[i + 1] * rows[i].2) / rows[i].1;
    }
    let cubic = |i: usize| {
        let arm = lengths[i] / 3.0;
        Shape::Cubic([points[i], points[i] + slopes[i] * arm, points[i + 1] - slopes[i + 1] * arm, points[i + 1]])
    };
    (0..spans).map(cubic).collect()
}
