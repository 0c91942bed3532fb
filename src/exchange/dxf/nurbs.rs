//! Splines as DXF states them, turned into cubics.

use crate::geometry::*;

/// A rational B-spline, or why its numbers are not one.
pub fn shapes(degree: usize, points: &[V2], weights: &[f64], knots: &[f64]) -> Result<Vec<Shape>, String> {
    if !(1..=25).contains(&degree) || points.len() <= degree {
        return Err(format!("a spline of degree {degree} cannot have {} control points", points.len()));
    }
    if knots.len() != points.len() + degree + 1 || !knots.is_sorted() {
        return Err(format!("it needs {} knots in rising order, and has {}", points.len() + degree + 1, knots.len()));
    }
    if !weights.is_empty() && (weights.len() != points.len() || weights.iter().any(|&w| w <= 0.0)) {
        return Err("it needs one positive weight for each control point".into());
    }
    let lifted = |i: usize| points[i].push(1.0) * weights.get(i).copied().unwrap_or(1.0);
    let size = Bounds::of(points.iter().copied()).size();
    let mut shapes = Vec::new();
    for span in (degree..points.len()).filter(|&i| knots[i + 1] - knots[i] > 1e-12 * (knots[knots.len() - 1] - knots[0])) {
        // De Boor's algorithm; the last two points before the end give the tangent.
        let curve_point = |share: f64| {
            let t = lerp(knots[span], knots[span + 1], share.clamp(1e-12, 1.0 - 1e-12));
            let mut row: Vec<V3> = (span - degree..=span).map(lifted).collect();
            let mut direction = V2::zeros();
            for level in 1..=degree {
                direction = row[degree].xy() / row[degree].z - row[degree - 1].xy() / row[degree - 1].z;
                for j in (level..=degree).rev() {
                    let (from, to) = (knots[span - degree + j], knots[span + 1 + j - level]);
                    row[j] = row[j - 1].lerp(&row[j], (t - from) / (to - from));
                }
            }
            CurvePoint { point: row[degree].xy() / row[degree].z, tangent: unit(direction) }
        };
        let plain = weights.iter().all(|&w| w == weights[0]);
        if degree == 1 {
            shapes.push(Shape::Line(points[span - 1], points[span]));
        } else if plain && degree <= 3 {
            // Four points fix a cubic exactly.
            shapes.push(cubic_through([0.0, 1.0 / 3.0, 2.0 / 3.0, 1.0].map(|share| curve_point(share).point)));
        } else {
            shapes.extend(fit_cubics(&curve_point, 1e-8 * size));
        }
        if shapes.len() > crate::exchange::import::MOST_POINTS {
            break;
        }
    }
    Ok(shapes)
}

/// The spline through fit points, as CAD programs draw it: paced by chords, and unbent at a free end.
pub fn through(points: &[V2], closed: bool, start: Option<V2>, end: Option<V2>) -> Result<Vec<Shape>, String> {
    let mut points = points.to_vec();
    points.dedup_by(|a, b| (*a - *b).norm() < 1e-12);
    if closed && points.len() > 2 && (points[0] - points[points.len() - 1]).norm() < 1e-12 {
        points.pop();
    }
    if points.len() < 2 {
        return Err("it has neither control points nor two fit points".into());
    }
    if !closed {
        let end_of = |direction: Option<V2>| direction.filter(|d| d.norm() > 0.0).map_or(SplineEnd::Unbent, SplineEnd::Heading);
        return Ok(spline_through(&points, end_of(start), end_of(end)));
    }
    // An end's influence falls to a quarter with each point, so a long run-up makes the loop periodic.
    const RUN_UP: usize = 24;
    let count = points.len();
    let around: Vec<V2> = (0..=count + 2 * RUN_UP).map(|i| points[(i + RUN_UP * (count - 1)) % count]).collect();
    Ok(spline_through(&around, SplineEnd::Unbent, SplineEnd::Unbent)[RUN_UP..RUN_UP + count].to_vec())
}
