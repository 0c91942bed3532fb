//! Cubic curves through points and along other curves.
//!
//! A curve is followed by Hermite cubics, each halved until it is within the tolerance at three
//! inner points. A wiggle that passes between those can be missed. A spline through points solves
//! the usual tridiagonal system for its slopes.

use super::*;

// The bend of a span is the tangent of the greater angle between its chord and the curve's ends.

/// A bend that only rounding can have left.
const NO_BEND: f64 = 1e-11;
/// A span that bends less than this is a line, if its inner points are also within
/// [`STRAIGHT_SHARE`] of the tolerance from its chord.
const SLIGHT_BEND: f64 = 1e-6;
const STRAIGHT_SHARE: f64 = 1e-3;
/// The greatest bend (22°) at which three inner points are trusted to show a cubic's error.
const TRUSTED_BEND: f64 = 0.4;
/// Beyond this bend (56°) a span that cannot be halved becomes its chord, since a cubic might loop.
const SHARPEST_BEND: f64 = 1.5;
/// The middle point must be this share of the span's size away from both ends.
const LEAST_SPREAD: f64 = 0.02;
/// Halving stops at a span of so many tolerances in size, at this step of the parameter, or after
/// so many shapes. They end the work at a cusp, at a jump and on a noisy curve.
const SMALLEST_SPAN: f64 = 10.0;
const SHORTEST_STEP: f64 = 1e-7;
const MOST_SHAPES: usize = 20_000;

/// Tangent cubics within `tolerance` of a smooth curve over 0..=1.
pub fn fit_cubics(curve: &impl Fn(f64) -> CurvePoint, tolerance: f64) -> Vec<Shape> {
    let mut shapes = Vec::new();
    split(
        curve,
        [(0.0, curve(0.0)), (0.5, curve(0.5)), (1.0, curve(1.0))],
        tolerance,
        &mut shapes,
    );
    shapes
}

/// Adds the shapes for one span, given the parameter and the curve at its ends and its middle.
fn split(
    curve: &impl Fn(f64) -> CurvePoint,
    [a, middle, b]: [(f64, CurvePoint); 3],
    tolerance: f64,
    out: &mut Vec<Shape>,
) {
    let [early, late] = [(a.0 + middle.0) / 2.0, (middle.0 + b.0) / 2.0].map(|s| (s, curve(s)));
    let inner = [early.1.point, middle.1.point, late.1.point];
    let (start, end) = (a.1.point, b.1.point);
    let chord = end - start;
    let size = inner
        .iter()
        .map(|p| (p - start).norm())
        .fold(chord.norm(), f64::max);
    let slope =
        |tangent: V2| chord.perp(&tangent).abs() / greater(chord.dot(&tangent), LEAST_DIVISOR);
    let bend = greater(slope(a.1.tangent), slope(b.1.tangent));
    let is_on_chord = |&p: &V2| foot_on_chord(p, start, end).1 < STRAIGHT_SHARE * tolerance;
    let is_straight = bend < NO_BEND || bend < SLIGHT_BEND && inner.iter().all(is_on_chord);
    let is_cubic = !is_straight && bend < SHARPEST_BEND && chord != V2::zeros();
    let shape = if is_cubic {
        hermite(a.1, b.1)
    } else {
        Shape::Line(start, end)
    };
    // A curve may pause at a corner. Inner points that all lie there say nothing of the rest.
    let spread = (inner[1] - start).norm().min((inner[1] - end).norm());
    let is_spread = spread > LEAST_SPREAD * size || bend * size < tolerance;
    let fits =
        is_spread && bend < TRUSTED_BEND && inner.iter().all(|&p| distance(&shape, p) <= tolerance);
    let is_last_halving =
        size < SMALLEST_SPAN * tolerance || b.0 - a.0 < SHORTEST_STEP || out.len() > MOST_SHAPES;
    if fits || is_last_halving {
        if chord.norm() > 0.0 {
            out.push(shape);
        }
    } else {
        split(curve, [a, early, middle], tolerance, out);
        split(curve, [middle, late, b], tolerance, out);
    }
}

/// The cubic between two points and tangents, with the arms that suit a circle's arc.
fn hermite(a: CurvePoint, b: CurvePoint) -> Shape {
    let half_turn_cos = (a.tangent + b.tangent).norm() / 2.0;
    let arm = (b.point - a.point).norm() / (1.5 * (1.0 + half_turn_cos));
    Shape::Cubic([
        a.point,
        a.point + a.tangent * arm,
        b.point - b.tangent * arm,
        b.point,
    ])
}

/// The distance to a shape that is nearly straight and runs at a nearly even speed.
fn distance(shape: &Shape, point: V2) -> f64 {
    /// Gauss–Newton steps from the foot on the chord, which is already close.
    const STEPS: usize = 2;
    let (mut u, off_chord) = foot_on_chord(point, shape.start(), shape.end());
    let Shape::Cubic([a, b, c, d]) = *shape else {
        return off_chord;
    };
    let linear = (b - a) * 3.0;
    let square = (c - b * 2.0 + a) * 3.0;
    let cube = d - a + (b - c) * 3.0;
    let gap = |u: f64| point - a - (linear + (square + cube * u) * u) * u;
    for _ in 0..STEPS {
        let velocity = linear + (square * 2.0 + cube * (3.0 * u)) * u;
        u = (u + gap(u).dot(&velocity) / velocity.norm_squared()).clamp(0.0, 1.0);
    }
    gap(u).norm()
}

/// The cubic that passes four points at equal steps of its parameter.
pub fn cubic_through([a, p, q, d]: [V2; 4]) -> Shape {
    let first = (p * 18.0 - q * 9.0 - a * 5.0 + d * 2.0) / 6.0;
    let second = (q * 18.0 - p * 9.0 - d * 5.0 + a * 2.0) / 6.0;
    Shape::Cubic([a, first, second, d])
}

#[derive(Clone, Copy, PartialEq)]
pub enum SplineEnd {
    /// Keeps the curvature that it has.
    Parabolic,
    /// Has no curvature: the natural spline.
    Unbent,
    /// Runs in this direction.
    Heading(V2),
}

/// One equation of the tridiagonal system for a spline's slopes at its points.
#[derive(Clone, Copy)]
struct Row {
    below: f64,
    diagonal: f64,
    above: f64,
    right_side: V2,
}

impl SplineEnd {
    /// The equation at this end, whose chord has the given slope. Only one of `below` and `above`
    /// is used, so it serves for either end.
    fn row(self, slope: V2) -> Row {
        match self {
            Self::Parabolic => Row {
                below: 1.0,
                diagonal: 1.0,
                above: 1.0,
                right_side: slope * 2.0,
            },
            Self::Unbent => Row {
                below: 1.0,
                diagonal: 2.0,
                above: 1.0,
                right_side: slope * 3.0,
            },
            Self::Heading(direction) => Row {
                below: 0.0,
                diagonal: 1.0,
                above: 0.0,
                right_side: unit(direction),
            },
        }
    }
}

/// The spline of continuous curvature through distinct points, with chord length as its parameter.
pub fn spline_through(points: &[V2], start: SplineEnd, end: SplineEnd) -> Vec<Shape> {
    let spans = points.len() - 1;
    let lengths: Vec<f64> = points.windows(2).map(|w| (w[1] - w[0]).norm()).collect();
    let slope = |i: usize| (points[i + 1] - points[i]) / lengths[i];
    if spans == 1 && start == SplineEnd::Parabolic && end == start {
        return vec![Shape::Line(points[0], points[1])];
    }
    let mut rows = vec![start.row(slope(0))];
    for i in 1..spans {
        let (before, after) = (lengths[i - 1], lengths[i]);
        let right_side = (slope(i - 1) * after + slope(i) * before) * 3.0;
        rows.push(Row {
            below: after,
            diagonal: 2.0 * (before + after),
            above: before,
            right_side,
        });
    }
    rows.push(end.row(slope(spans - 1)));
    // The Thomas algorithm: eliminate downwards, then substitute upwards.
    for i in 1..=spans {
        let previous = rows[i - 1];
        let factor = rows[i].below / previous.diagonal;
        rows[i].diagonal -= factor * previous.above;
        rows[i].right_side -= previous.right_side * factor;
    }
    let mut slopes = vec![V2::zeros(); spans + 2];
    for (i, row) in rows.iter().enumerate().rev() {
        slopes[i] = (row.right_side - slopes[i + 1] * row.above) / row.diagonal;
    }
    let cubic = |i: usize| {
        let arm = lengths[i] / 3.0;
        Shape::Cubic([
            points[i],
            points[i] + slopes[i] * arm,
            points[i + 1] - slopes[i + 1] * arm,
            points[i + 1],
        ])
    };
    (0..spans).map(cubic).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::tests::*;

    #[test]
    fn cubics_follow_a_parabola_and_a_straight_stays_one_line() {
        for (from, to) in [(-2.0, 3.0), (3.0, -2.0)] {
            let parabola = |share: f64| {
                let x = lerp(from, to, share);
                CurvePoint {
                    point: v2(x, x * x),
                    tangent: unit(v2(1.0, 2.0 * x) * (to - from)),
                }
            };
            let fitted = Profile::of(fit_cubics(&parabola, 1e-6));
            assert!(fitted.segments.len() < 100 && fitted.start().x == from);
            for p in spaced(0.0, fitted.span(), 500).map(|u| fitted.at(u).point) {
                assert_near((p.y - p.x * p.x) / (2.0 * p.x).hypot(1.0), 0.0, 1.2e-6);
            }
        }
        let line = Shape::Line(v2(1.0, 2.0), v2(4.0, 6.0));
        assert_eq!(fit_cubics(&|u| line.at(u), 1e-6), [line]);
    }

    #[test]
    fn a_spline_over_three_points_has_the_height_that_its_ends_imply() {
        let points = [v2(-1.0, 0.0), v2(0.0, 1.0), v2(1.0, 0.0)];
        for (end, height) in [
            (SplineEnd::Parabolic, 0.75),
            (SplineEnd::Unbent, 0.6875),
            (SplineEnd::Heading(V2::x()), 0.5),
        ] {
            for span in spline_through(&points, end, end) {
                assert_near(span.at(0.5).point.y, height, 1e-12);
            }
        }
    }
}
