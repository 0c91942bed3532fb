//! A round blank of any outline.

use crate::geometry::*;
use std::f64::consts::TAU;

/// Sides of the outline that meet at less than so many radians are chords of one curve.
const SMOOTH_JOINT: f64 = 0.03;
/// The fewest chords round a circle, however coarse the tolerance.
const FEWEST_CHORDS: f64 = 24.0;

#[derive(Clone, Debug, PartialEq)]
pub struct Blank {
    /// Corners of (z, radius), in which z never falls. Flat ends close it.
    outline: Vec<V2>,
    /// For each side, the number of the smooth stretch that it belongs to.
    stretches: Vec<usize>,
}

impl Blank {
    /// The outline must have some length, and its z must never fall.
    pub fn new(mut outline: Vec<V2>) -> Self {
        outline.dedup_by(|a, b| (*a - *b).norm() < SAME_POINT);
        debug_assert!(outline.len() > 1 && outline.is_sorted_by_key(|corner| corner.x));
        let mut stretches = vec![0];
        for corners in outline.windows(3) {
            let bend = turn(corners[1] - corners[0], corners[2] - corners[1]);
            stretches.push(stretches[stretches.len() - 1] + usize::from(bend.abs() > SMOOTH_JOINT));
        }
        Self { outline, stretches }
    }

    pub fn cylinder(radius: f64, (from, to): (f64, f64)) -> Self {
        Self::new(vec![v2(from, radius), v2(to, radius)])
    }

    pub fn outline(&self) -> &[V2] {
        &self.outline
    }

    /// The z of either end.
    pub fn ends(&self) -> (f64, f64) {
        (self.outline[0].x, self.outline[self.outline.len() - 1].x)
    }

    /// The greatest radius.
    pub fn radius(&self) -> f64 {
        self.outline
            .iter()
            .map(|corner| corner.y)
            .fold(0.0, f64::max)
    }

    /// The side that a section meets. At a shoulder it is the one beyond.
    fn side_at(&self, z: f64) -> usize {
        let next = self.outline.partition_point(|corner| corner.x <= z);
        next.clamp(1, self.outline.len() - 1) - 1
    }

    /// Beyond its ends it keeps their radii.
    pub fn radius_at(&self, z: f64) -> f64 {
        let side = self.side_at(z);
        let (from, to) = (self.outline[side], self.outline[side + 1]);
        let share = (z - from.x) / greater(to.x - from.x, f64::MIN_POSITIVE);
        lerp(from.y, to.y, share.clamp(0.0, 1.0))
    }

    /// The z of each edge of its outline, those of its ends among them.
    pub(super) fn edges(&self) -> Vec<f64> {
        let inner =
            (1..self.stretches.len()).filter(|&i| self.stretches[i] != self.stretches[i - 1]);
        let (from, to) = self.ends();
        let inner = inner.map(|i| self.outline[i].x);
        [from].into_iter().chain(inner).chain([to]).collect()
    }

    /// Its circle at some z, anticlockwise.
    pub(super) fn across(&self, z: f64, sag: f64) -> Vec<(Maker, SliceMark)> {
        let (side, radius) = (self.side_at(z), self.radius_at(z));
        let normal = left(unit(self.outline[side + 1] - self.outline[side]));
        let chords = (TAU * (radius / (8.0 * sag)).sqrt())
            .ceil()
            .max(FEWEST_CHORDS) as usize;
        let mark = |chord: usize| {
            let outwards = rotated(-V2::y(), TAU * chord as f64 / chords as f64);
            let mark = SliceMark {
                at: outwards * radius,
                normal: (outwards * normal.y).push(normal.x),
                time: 0.0,
            };
            (Maker::Blank(self.stretches[side]), mark)
        };
        (0..chords).map(mark).collect()
    }

    /// Its whole outline in a plane through the axis, anticlockwise in (z, y). Each corner has a
    /// mark for either side.
    pub(super) fn lengthwise(&self) -> Vec<(Maker, SliceMark)> {
        let lower = self.outline.iter().map(|corner| v2(corner.x, -corner.y));
        let corners: Vec<V2> = lower.chain(self.outline.iter().rev().copied()).collect();
        let mut marks = Vec::new();
        for (&from, &to) in corners.iter().zip(corners.iter().cycle().skip(1)) {
            let normal = (-left(unit(to - from))).push(0.0);
            let ends = [from, to].map(|at| {
                (
                    Maker::Blank(0),
                    SliceMark {
                        at,
                        normal,
                        time: 0.0,
                    },
                )
            });
            marks.extend(ends.into_iter().filter(|_| from != to));
        }
        marks
    }
}
