//! Splines as DXF states them, turned into cubics.
//!
//! A span that is a polynomial of at most the third degree is converted exactly. Any other is
//! evaluated by de Boor's algorithm, and cubics are fitted to it.

use crate::exchange::import::MOST_POINTS;
use crate::geometry::*;
use crate::model::{Message, msg};

/// The highest degree that CAD kernels write.
const HIGHEST_DEGREE: usize = 25;
/// A span under this share of all the knots' range is a repeated knot.
const EMPTY_SPAN: f64 = 1e-12;
/// A span is evaluated this share of it inside its ends, where a tangent may vanish.
const END_MARGIN: f64 = 1e-12;
/// The error of the fitted cubics, as a share of the spline's size: a nanometre in 100 mm.
const FIT_SHARE: f64 = 1e-8;
/// In drawing units. Nearer fit points are one, since the chord between them paces the spline.
const SAME_FIT_POINT: f64 = 1e-12;

/// A rational B-spline.
pub struct Nurbs<'a> {
    pub degree: usize,
    pub points: &'a [V2],
    /// Empty if they are all 1.
    pub weights: &'a [f64],
    pub knots: &'a [f64],
}

impl Nurbs<'_> {
    /// The curve, or why its numbers are not those of a spline.
    pub fn shapes(&self) -> Result<Vec<Shape>, Message> {
        self.check()?;
        let Self {
            degree,
            points,
            weights,
            knots,
        } = *self;
        let size = Bounds::of(points.iter().copied()).size();
        let is_polynomial = weights.iter().all(|&weight| weight == weights[0]);
        let shortest_span = EMPTY_SPAN * (knots[knots.len() - 1] - knots[0]);
        let mut shapes = Vec::new();
        for span in (degree..points.len()).filter(|&i| knots[i + 1] - knots[i] > shortest_span) {
            if degree == 1 {
                shapes.push(Shape::Line(points[span - 1], points[span]));
            } else if is_polynomial && degree <= 3 {
                // Four points fix a cubic exactly.
                shapes.push(cubic_through(
                    [0.0, 1.0 / 3.0, 2.0 / 3.0, 1.0].map(|share| self.at(span, share).point),
                ));
            } else {
                shapes.extend(fit_cubics(&|share| self.at(span, share), FIT_SHARE * size));
            }
            // The reader refuses so many, so there is no use in going on.
            if shapes.len() > MOST_POINTS {
                break;
            }
        }
        Ok(shapes)
    }

    fn check(&self) -> Result<(), Message> {
        let Self {
            degree,
            points,
            weights,
            knots,
        } = *self;
        if !(1..=HIGHEST_DEGREE).contains(&degree) || points.len() <= degree {
            return Err(msg!(
                spline_has_too_few_control_points,
                degree,
                count = points.len()
            ));
        }
        let needed = points.len() + degree + 1;
        if knots.len() != needed || !knots.is_sorted() {
            return Err(msg!(spline_needs_rising_knots, needed, count = knots.len()));
        }
        if !weights.is_empty()
            && (weights.len() != points.len() || weights.iter().any(|&weight| weight <= 0.0))
        {
            return Err(msg!(spline_needs_positive_weights).into());
        }
        Ok(())
    }

    /// De Boor's algorithm in homogeneous coordinates. The two points of its last step give the
    /// tangent.
    fn at(&self, span: usize, share: f64) -> CurvePoint {
        let Self {
            degree,
            points,
            weights,
            knots,
        } = *self;
        let lifted = |i: usize| points[i].push(1.0) * weights.get(i).copied().unwrap_or(1.0);
        let projected = |point: V3| point.xy() / point.z;
        let t = lerp(
            knots[span],
            knots[span + 1],
            share.clamp(END_MARGIN, 1.0 - END_MARGIN),
        );
        let mut row: Vec<V3> = (span - degree..=span).map(lifted).collect();
        let mut direction = V2::zeros();
        for level in 1..=degree {
            direction = projected(row[degree]) - projected(row[degree - 1]);
            for j in (level..=degree).rev() {
                let (from, to) = (knots[span - degree + j], knots[span + 1 + j - level]);
                row[j] = row[j - 1].lerp(&row[j], (t - from) / (to - from));
            }
        }
        CurvePoint {
            point: projected(row[degree]),
            tangent: unit(direction),
        }
    }
}

/// The spline through fit points, as CAD programs draw it: its parameter is the length of the
/// chords, and it has no curvature at an end whose direction is not stated.
pub fn through(
    points: &[V2],
    closed: bool,
    start: Option<V2>,
    end: Option<V2>,
) -> Result<Vec<Shape>, Message> {
    /// An end's influence falls to a quarter with each point, so a run-up of so many points on
    /// either side makes a loop periodic.
    const RUN_UP: usize = 24;
    let mut points = points.to_vec();
    points.dedup_by(|a, b| (*a - *b).norm() < SAME_FIT_POINT);
    if closed && points.len() > 2 && (points[0] - points[points.len() - 1]).norm() < SAME_FIT_POINT
    {
        points.pop();
    }
    if points.len() < 2 {
        return Err(msg!(spline_has_no_points).into());
    }
    if !closed {
        let end_of = |direction: Option<V2>| {
            direction
                .filter(|d| d.norm() > 0.0)
                .map_or(SplineEnd::Unbent, SplineEnd::Heading)
        };
        return Ok(spline_through(&points, end_of(start), end_of(end)));
    }
    let count = points.len();
    let around: Vec<V2> = (0..=count + 2 * RUN_UP)
        .map(|i| points[(i + RUN_UP * (count - 1)) % count])
        .collect();
    Ok(
        spline_through(&around, SplineEnd::Unbent, SplineEnd::Unbent)[RUN_UP..RUN_UP + count]
            .to_vec(),
    )
}
