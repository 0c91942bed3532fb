//! A traced chain as a smooth profile, which can be exported or fed to the engine again.

use super::{Chain, Envelope};
use crate::geometry::*;

impl Envelope {
    /// The profile is of the wanted body, whose material is on the free side. Each segment keeps the origin of what made it.
    pub fn profile(&self, chain: &Chain) -> Profile {
        let (mut segments, within): (Vec<Segment>, f64) = (Vec::new(), self.tolerance.fit());
        for (origin, run) in self.runs(chain) {
            let curve_point = |share: f64| {
                let vertex = self.along(run, share * (run.len() - 1) as f64);
                CurvePoint { point: vertex.at, tangent: unit(left(vertex.normal)) }
            };
            for shape in fit_cubics(&curve_point, within) {
                let chord = shape.end() - segments.last().map_or(shape.start(), |last| last.shape.end());
                // A short chord that does not run along its curve stands for a knot, and would become two wild corners.
                let (length, is_line) = (shape.extent().0, matches!(shape, Shape::Line(..)));
                let is_astray = || shape.at(0.0).tangent.dot(&curve_point(0.5).tangent) < 0.9999;
                let speck = is_line && (length < self.tolerance.sag() || length < 20.0 * self.tolerance.0 && is_astray());
                if speck || chord.norm() <= 10.0 * within || turn(chord, shape.end() - shape.start()).abs() >= 0.3 {
                    continue;
                }
                let mut next = Segment { shape, origin, studied: true };
                let bridge = segments.last_mut().and_then(|last| join(&mut last.shape, &mut next.shape, self.tolerance.sag()));
                segments.extend(bridge.map(|shape| Segment { shape, ..next }));
                // Where two branches make one straight line, it comes in pieces of each by turns.
                let carries_on = |last: &mut Segment| match (last.shape, shape) {
                    (Shape::Line(from, to), Shape::Line(_, end)) => {
                        last.origin == origin && foot_on_chord(to, from, end).1 < 1e-3 * within
                    }
                    _ => false,
                };
                if let Some(last) = segments.pop_if(carries_on) {
                    next.shape = Shape::Line(last.shape.start(), shape.end());
                }
                segments.push(next);
            }
        }
        if let ([first, .., last], true) = (&mut segments[..], chain.closed) {
            let bridge = join(&mut last.shape, &mut first.shape, self.tolerance.sag()).map(|shape| Segment { shape, ..*last });
            segments.extend(bridge);
        }
        Profile { segments }.reversed()
    }
}

/// Closes the gap between two shapes by stretching the one that runs more nearly along it, and so is moved least aside.
/// If that would be by more than `within`, both stay, and the line that bridges the gap is returned.
fn join(before: &mut Shape, after: &mut Shape, within: f64) -> Option<Shape> {
    let (end, start) = (before.at(1.0), after.at(0.0));
    let aside = |curve_point: CurvePoint| curve_point.tangent.perp(&(start.point - end.point)).abs();
    let is_kept =
        (start.point - before.start()).dot(&(end.point - before.start())) > 0.5 * (end.point - before.start()).norm_squared();
    let stretches_before = aside(end) < aside(start) && is_kept;
    if aside(if stretches_before { end } else { start }) > within {
        return Some(Shape::Line(before.end(), after.start()));
    } else if stretches_before {
        *before = between(*before, before.start(), after.start());
    } else {
        *after = between(*after, before.end(), after.end());
    }
    None
}

/// A line or a cubic with its ends moved, and their directions kept.
fn between(shape: Shape, start: V2, end: V2) -> Shape {
    let Shape::Cubic([a, b, c, d]) = shape else { return Shape::Line(start, end) };
    let scale = (end - start).norm() / (d - a).norm();
    Shape::Cubic([start, start + (b - a) * scale, end + (c - d) * scale, end])
}
