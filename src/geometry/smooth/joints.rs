//! Joins runs that were fitted one by one into a single profile.
//!
//! Neighbours are carried on to where their tangents cross, or else meet halfway. A small kink is
//! removed only where the points allow it, so a true corner that is as small is removed too.

use super::passes;
use crate::geometry::*;

/// A spline knows its direction least well at its ends. Where a line meets it within that doubt,
/// it is given the line's direction.
pub fn ease_into_straights(
    fitted: &mut [Vec<Shape>],
    runs: &[Vec<V2>],
    tolerance: f64,
    closed: bool,
) {
    /// The doubt, as a share of the angle between the spline's last two chords. It is under the
    /// half by which a circle's tangent differs from its chord.
    const DOUBT: f64 = 0.3;
    let count = fitted.len();
    for (before, after) in (1..count + usize::from(closed)).map(|i| (i - 1, i % count)) {
        let (at_start, heading) = match (fitted[before].last(), fitted[after].first()) {
            (Some(Shape::Line(from, to)), Some(Shape::Cubic(_))) => (true, to - from),
            (Some(Shape::Cubic(_)), Some(Shape::Line(from, to))) => (false, from - to),
            _ => continue,
        };
        let spline = if at_start { after } else { before };
        let run = &runs[spline];
        let mut eased = fitted[spline].clone();
        let (chords, span) = if at_start {
            (run.first_chunk(), eased.first_mut())
        } else {
            (run.last_chunk(), eased.last_mut())
        };
        let (Some([a, b, c]), Some(Shape::Cubic(controls))) = (chords, span) else {
            continue;
        };
        let (end, handle) = if at_start { (0, 1) } else { (3, 2) };
        let arm = controls[handle] - controls[end];
        controls[handle] = controls[end] + unit(heading) * arm.norm();
        if turn(arm, heading).abs() < DOUBT * turn(b - a, c - b).abs()
            && passes(&eased, run, tolerance)
        {
            fitted[spline] = eased;
        }
    }
}

/// One profile in which each line, arc and spline is a piece, and ends where the next starts. A
/// corner is looked for no further than `search_radius` from the ends that form it.
pub fn joined(fitted: Vec<Vec<Shape>>, search_radius: f64, closed: bool) -> Profile {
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
        let joint = meeting(
            segments[before].shape.at(1.0),
            segments[after].shape.at(0.0),
            search_radius,
        );
        segments[before].shape = with_ends(
            segments[before].shape,
            segments[before].shape.start(),
            joint,
        );
        segments[after].shape =
            with_ends(segments[after].shape, joint, segments[after].shape.end());
    }
    Profile { segments }
}

/// The shape with its ends moved a little.
fn with_ends(shape: Shape, start: V2, end: V2) -> Shape {
    /// The most by which a cubic is carried on or cut back, as a share of it. Further out it
    /// swerves.
    const MOST_GAINED: f64 = 0.3;
    match shape {
        Shape::Cubic([a, b, c, d]) => {
            // An end that moves along the curve carries the cubic on. One that moves across it only
            // shifts.
            let gained = |moved: V2, arm: V2| {
                (moved.dot(&arm) / (3.0 * arm.norm_squared())).clamp(-MOST_GAINED, MOST_GAINED)
            };
            let longer = shape.part(gained(start - a, b - a), 1.0 + gained(end - d, d - c));
            let Shape::Cubic([_, first, second, _]) = longer else {
                return longer;
            };
            Shape::Cubic([start, first, second, end])
        }
        Shape::Arc {
            centre, from, to, ..
        } => {
            let gained = turn(start - centre, shape.start() - centre)
                + turn(shape.end() - centre, end - centre);
            Shape::arc_between(start, end, to - from + gained)
        }
        _ => Shape::Line(start, end),
    }
}

/// Where two fitted stretches meet: at the crossing of their tangents, if that is close by.
fn meeting(a: CurvePoint, b: CurvePoint, search_radius: f64) -> V2 {
    let along = (b.point - a.point).perp(&b.tangent) / a.tangent.perp(&b.tangent);
    if along.abs() < search_radius && a.point != b.point {
        a.point + a.tangent * along
    } else {
        (a.point + b.point) / 2.0
    }
}

/// Gives the two ends of a loop one direction, if that moves the curve by little.
pub fn round_off_seam(profile: &mut Profile, tolerance: f64) {
    let [first, .., last] = &mut profile.segments[..] else {
        return;
    };
    if let (Shape::Cubic(head), Shape::Cubic(tail)) = (&mut first.shape, &mut last.shape) {
        let (on, back) = (head[1] - head[0], tail[3] - tail[2]);
        let direction = unit(on * on.norm() + back * back.norm());
        if on.perp(&direction).abs().max(back.perp(&direction).abs()) < tolerance {
            head[1] = head[0] + direction * on.norm();
            tail[2] = tail[3] - direction * back.norm();
        }
    }
}
