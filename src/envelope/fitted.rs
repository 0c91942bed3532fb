//! A traced chain as a smooth profile, which can be exported or fed to the engine again.
//!
//! Each run is fitted with lines and cubics through its exact points and normals. Shapes that stand
//! only for a tangle of chords are dropped, and the gaps that they leave are closed. A real feature
//! that is shorter than the sag is dropped with them.

use super::{Chain, Envelope};
use crate::geometry::*;

/// A line of less than so many tolerances is dropped if it does not run along its curve. It then
/// stands for a tangle, and would become two wild corners.
const SHORT_LINE: f64 = 20.0;

/// A line runs along its curve if the cosine between them is at least this (0.8°).
const ALONG_CURVE: f64 = 0.9999;

/// A shape must end so many fitting tolerances from the one before, or its direction is noise.
const LEAST_ADVANCE: f64 = 10.0;

/// Radians by which closing the gap before a shape may swing its chord. A shape that would swing
/// further is small beside that gap.
const MOST_SWING: f64 = 0.3;

/// Two lines are one if their joint is within this share of the fitting tolerance of it. It is so
/// small because the error adds up over many such lines.
const IN_LINE: f64 = 1e-3;

/// A shape whose end is moved must keep more than this share of its chord, so that it cannot fold.
const LEAST_KEPT: f64 = 0.5;

impl Envelope {
    /// The profile of the wanted body, whose material is on the free side. Each segment keeps the
    /// origin of what generated it.
    pub fn profile(&self, chain: &Chain) -> Profile {
        let mut segments: Vec<Segment> = Vec::new();
        for (origin, run) in self.runs(chain) {
            let curve = |share: f64| {
                let vertex = self.along(run, share * (run.len() - 1) as f64);
                CurvePoint {
                    point: vertex.at,
                    tangent: unit(left(vertex.normal)),
                }
            };
            for shape in fit_cubics(&curve, self.tolerance.fit()) {
                let last_end = segments
                    .last()
                    .map_or(shape.start(), |last| last.shape.end());
                if !is_spurious(&shape, last_end, || curve(0.5).tangent, self.tolerance) {
                    append(
                        &mut segments,
                        Segment {
                            shape,
                            origin,
                            studied: true,
                        },
                        self.tolerance,
                    );
                }
            }
        }
        if chain.closed
            && let [first, .., last] = &mut segments[..]
            && let Some(shape) = join(&mut last.shape, &mut first.shape, self.tolerance.sag())
        {
            let bridge = Segment { shape, ..*last };
            segments.push(bridge);
        }
        Profile { segments }.reversed()
    }
}

/// Whether a fitted shape is too small to trust. `heading` is the direction of its run's middle.
fn is_spurious(
    shape: &Shape,
    last_end: V2,
    heading: impl Fn() -> V2,
    tolerance: Tolerance,
) -> bool {
    if let Shape::Line(..) = shape {
        let length = shape.extent().0;
        let is_astray = || shape.at(0.0).tangent.dot(&heading()) < ALONG_CURVE;
        if length < tolerance.sag() || length < SHORT_LINE * tolerance.0 && is_astray() {
            return true;
        }
    }
    let advance = shape.end() - last_end;
    advance.norm() <= LEAST_ADVANCE * tolerance.fit()
        || turn(advance, shape.end() - shape.start()).abs() >= MOST_SWING
}

/// Appends a segment, joined to the last one.
fn append(segments: &mut Vec<Segment>, mut next: Segment, tolerance: Tolerance) {
    let fitted = next.shape;
    if let Some(last) = segments.last_mut()
        && let Some(shape) = join(&mut last.shape, &mut next.shape, tolerance.sag())
    {
        segments.push(Segment { shape, ..next });
    }
    // Where two branches generate one straight line, it comes in pieces of each by turns.
    let carries_on = |last: &mut Segment| match (last.shape, fitted) {
        (Shape::Line(from, joint), Shape::Line(_, to)) => {
            last.origin == next.origin
                && foot_on_chord(joint, from, to).1 < IN_LINE * tolerance.fit()
        }
        _ => false,
    };
    if let Some(last) = segments.pop_if(carries_on) {
        next.shape = Shape::Line(last.shape.start(), fitted.end());
    }
    segments.push(next);
}

/// Closes the gap between two shapes by stretching the one that runs more nearly along it, and so
/// is moved least aside. If that would be by more than `within`, both stay, and the line that
/// bridges the gap is returned.
fn join(before: &mut Shape, after: &mut Shape, within: f64) -> Option<Shape> {
    let (end, start) = (before.at(1.0), after.at(0.0));
    let gap = start.point - end.point;
    let aside = |moved: CurvePoint| moved.tangent.perp(&gap).abs();
    let chord = end.point - before.start();
    let keeps_its_length =
        (start.point - before.start()).dot(&chord) > LEAST_KEPT * chord.norm_squared();
    let stretches_before = aside(end) < aside(start) && keeps_its_length;
    if aside(if stretches_before { end } else { start }) > within {
        return Some(Shape::Line(before.end(), after.start()));
    }
    if stretches_before {
        *before = stretched(*before, before.start(), after.start());
    } else {
        *after = stretched(*after, before.end(), after.end());
    }
    None
}

/// A line or a cubic with its ends moved, and their directions kept.
fn stretched(shape: Shape, start: V2, end: V2) -> Shape {
    let Shape::Cubic([a, b, c, d]) = shape else {
        return Shape::Line(start, end);
    };
    let scale = (end - start).norm() / (d - a).norm();
    Shape::Cubic([start, start + (b - a) * scale, end + (c - d) * scale, end])
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::envelope::fixtures::*;

    #[test]
    fn the_profile_of_a_moving_disc_is_a_slot() {
        for (profile, speed) in variants(&disc(V2::zeros(), 1.0)) {
            let mut family = translating(&profile, speed);
            family.window = window([4.5 * speed - 4.5, -2.0], [4.5 * speed + 4.5, 2.0]);
            let envelope = traced(family);
            let slot = envelope.profile(&envelope.chains[0]);
            // The material is outside, so the profile starts on the wall to the left of the way.
            assert_near(
                (slot.start() - v2(0.0, speed)).norm() + (slot.end() + v2(0.0, speed)).norm(),
                0.0,
                1e-6,
            );
            for u in spaced(0.0, slot.span(), 200) {
                assert_near(
                    foot_on_chord(slot.at(u).point, V2::zeros(), v2(5.0 * speed, 0.0)).1,
                    1.0,
                    2.0 * TOLERANCE.fit(),
                );
            }
        }
    }
}
