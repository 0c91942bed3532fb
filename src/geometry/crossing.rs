//! Finds where a profile crosses, touches or doubles back on itself.
//!
//! A coarse test on short stretches clears most profiles. The rest are flattened finely, and their
//! chords are tested in pairs. An overlap shallower than the sag of those chords can be missed.

use super::*;
use std::f64::consts::PI;

/// The turn in radians of one stretch in the coarse test. It bulges by 2 % of its length.
const COARSE_ANGLE: f64 = 0.15;
/// Stretches that come within this many mm of each other are left to the fine test.
const COARSE_CLEARANCE: f64 = 10.0 * SAME_POINT;
/// The cosine of the sharpest joint that the coarse test passes: a turn of 154°, which leaves room
/// for the turn within each stretch.
const SHARPEST_COSINE: f64 = -0.9;
/// The sag of the chords in the fine test, as a share of the profile's size.
const FINE_SAG: f64 = 1e-6;
/// Boxes grow by this share of the size, so that rounding cannot part chords that touch.
const BOX_MARGIN: f64 = 1e-9;
/// A point within this share of the size from a chord lies on it, but for rounding.
const TOUCHING: f64 = 1e-12;
/// A joint within this many radians of half a turn doubles back.
const DOUBLING_BACK: f64 = 1e-7;
/// A crossing is reported this far along its chord. That is near the chord's end but short of it,
/// since the end may belong to the next piece.
const REPORTED_SHARE: f64 = 0.99;

/// Whether each of the chords ab and cd has the other's ends on its two sides.
fn cross([a, b]: [V2; 2], [c, d]: [V2; 2]) -> bool {
    let parts = |a: V2, b: V2, c: V2, d: V2| (b - a).perp(&(c - a)) * (b - a).perp(&(d - a)) < 0.0;
    parts(a, b, c, d) && parts(c, d, a, b)
}

/// The distance of each end of two chords from the other chord.
fn end_distances([a, b]: [V2; 2], [c, d]: [V2; 2]) -> impl Iterator<Item = f64> {
    let ends = [(a, [c, d]), (b, [c, d]), (c, [a, b]), (d, [a, b])];
    ends.into_iter()
        .map(|(end, [from, to])| foot_on_chord(end, from, to).1)
}

/// Whether chord `i` shares a joint with the later chord `j`, among `count` chords.
fn are_neighbours(i: usize, j: usize, count: usize, closed: bool) -> bool {
    debug_assert!(i < j, "the tree gives the lower index first");
    j == i + 1 || closed && i == 0 && j + 1 == count
}

impl Profile {
    /// Whether no two stretches come near each other, and no joint folds back.
    fn is_plainly_simple(&self) -> bool {
        let stretches = self.stretches(f64::MAX, COARSE_ANGLE);
        let closed = self.is_closed();
        let slack = |i: usize| stretches[i].bulge + COARSE_CLEARANCE;
        let boxes = (0..stretches.len()).map(|i| Bounds::of(stretches[i].chord()).grown(slack(i)));
        BoxTree::new(boxes).pairs(&mut |i, j| {
            let (one, other) = (stretches[i].chord(), stretches[j].chord());
            if are_neighbours(i, j, stretches.len(), closed) {
                return unit(one[1] - one[0]).dot(&unit(other[1] - other[0])) > SHARPEST_COSINE;
            }
            let is_clear = end_distances(one, other).all(|distance| distance > slack(i) + slack(j));
            is_clear && !cross(one, other)
        })
    }

    /// Two places at which the profile crosses or doubles back on itself.
    pub fn crossing(&self) -> Option<(f64, f64)> {
        if self.is_plainly_simple() {
            return None;
        }
        let size = self.bounds().size();
        let places = self.flattened(size * FINE_SAG);
        let mut points: Vec<(f64, V2)> =
            places.into_iter().map(|u| (u, self.at(u).point)).collect();
        points.dedup_by(|b, a| (a.1 - b.1).norm() <= SAME_POINT);
        if points.len() < 2 {
            return None;
        }
        let count = points.len() - 1;
        let closed = self.is_closed();
        let chord = |i: usize| [points[i].1, points[i + 1].1];
        let place = |i: usize| lerp(points[i].0, points[i + 1].0, REPORTED_SHARE);
        let boxes = (0..count).map(|i| Bounds::of(chord(i)).grown(BOX_MARGIN * size));
        let mut found = None;
        BoxTree::new(boxes).pairs(&mut |i, j| {
            let (one, other) = (chord(i), chord(j));
            let angle = turn(one[1] - one[0], other[1] - other[0]);
            let is_crossed = if are_neighbours(i, j, count, closed) {
                angle.abs() > PI - DOUBLING_BACK
            } else {
                // Rounding alone decides the sides of chords that lie in one line.
                let is_proper = angle.sin().abs() > SAME_DIRECTION && cross(one, other);
                is_proper || end_distances(one, other).any(|distance| distance < TOUCHING * size)
            };
            if is_crossed {
                found = Some((place(i), place(j)));
            }
            !is_crossed
        });
        found
    }
}

#[cfg(test)]
mod tests {
    use crate::geometry::tests::*;

    #[test]
    fn a_bow_tie_crosses_between_its_diagonals() {
        let bow_tie = polyline(&[(0.0, 0.0), (4.0, 4.0), (4.0, 0.0), (0.0, 4.0), (0.0, 0.0)]);
        for (profile, _) in variants(&bow_tie) {
            let (a, b) = profile.crossing().unwrap();
            assert!(
                a.floor() != b.floor() && [a, b].iter().all(|&u| profile.at(u).tangent.x != 0.0)
            );
        }
    }

    #[test]
    fn touching_and_doubling_back_count_but_a_near_miss_does_not() {
        let hook = |gap: f64| polyline(&[(0.0, 0.0), (4.0, 0.0), (4.0, 2.0), (2.0, gap)]);
        let doubled = polyline(&[(0.0, 0.0), (4.0, 0.0), (1.0, 0.0)]);
        let sliver = polyline(&[(0.0, 0.0), (9.0, 0.0), (0.0, 0.01), (0.0, 0.0)]);
        for (profile, crosses) in [
            (hook(0.0), true),
            (doubled, true),
            (hook(1e-6), false),
            (sliver, false),
        ] {
            assert_eq!(
                [
                    profile.crossing().is_some(),
                    profile.reversed().crossing().is_some()
                ],
                [crosses; 2],
                "{profile:?}"
            );
        }
    }
}
