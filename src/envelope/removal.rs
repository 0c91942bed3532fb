//! The independent check: material removal, which knows nothing of normals or of n · v = 0.
//!
//! A point of the wanted section is followed backwards through the whole motion, and its signed
//! distance from the given body is taken all along. The least of these says whether the point is cut.
//! On a true result it is zero. The check looks at points of the result, so it would not see a
//! separate island that the result lacked altogether.

use super::{Cancel, Envelope, Kinematics, Stop};
use crate::geometry::*;
use rayon::prelude::*;
use std::f64::consts::{PI, TAU};

#[derive(Clone, Copy, Debug)]
pub struct Agreement {
    /// The greatest distance between the result and what removal leaves.
    pub greatest: f64,
    pub place: V2,
    pub points: usize,
}

#[derive(Clone)]
pub struct Removal {
    body: Ruler,
    kinematics: Kinematics,
    /// The range of the parameter that runs along a wanted point's path.
    path: (f64, f64),
    copies: usize,
    /// The finest step along a path, in the given profile's plane.
    grain: f64,
}

impl Removal {
    pub fn new(envelope: &Envelope) -> Self {
        let (family, kinematics) = (&envelope.family, envelope.family.kinematics);
        let (from, to) = family.range;
        let path = if !kinematics.sliding {
            // The engine looks only at the times that it expects to matter; this looks further.
            let spin = kinematics.wanted_motion.spin.abs().max(kinematics.given_motion.spin.abs());
            let more = if spin * (to - from) > PI || !kinematics.planar { 0.05 } else { 0.5 };
            (lerp(from, to, -more), lerp(from, to, 1.0 + more))
        } else if kinematics.wanted.is_revolved() {
            (-PI, PI)
        } else {
            // As far as any point of the given body is from the wanted section.
            let sketch = family.profile.sketch();
            let slides = spaced(from, to, 64).flat_map(|t| {
                let pose = kinematics.given_motion.after(t);
                let slide = move |p: &V2| {
                    kinematics.wanted.sweep.reach(pose.point(kinematics.given.frame.point(*p)), &kinematics.wanted.frame)
                };
                sketch.iter().map(move |p| v2(-slide(p), 0.0))
            });
            let bounds = Bounds::of(slides);
            (lerp(bounds.min.x, bounds.max.x, -0.1) - 1e-9, lerp(bounds.min.x, bounds.max.x, 1.1) + 1e-9)
        };
        let result = Bounds::of(envelope.links().map(|(a, _)| a.at)).size();
        let grain = result.min(family.profile.bounds().size()) / 400.0;
        Self { body: Ruler::new(family.profile.clone()), kinematics, path, copies: family.copies, grain }
    }

    /// The least signed distance from the given body over the whole motion: negative if the point is cut.
    pub fn clearance(&self, at: V2) -> f64 {
        (0..self.copies).fold(f64::MAX, |best, copy| self.closest(rotated(at, TAU * copy as f64 / self.copies as f64), best))
    }

    fn closest(&self, at: V2, mut best: f64) -> f64 {
        let sample = |s: f64| {
            let seen = self.kinematics.origin_of(at, s);
            (s, seen, self.body.foot(seen).distance)
        };
        let k = &self.kinematics;
        let spin =
            if k.sliding { k.wanted.sweep.twist().spin.abs() } else { k.given_motion.spin.abs() + k.wanted_motion.spin.abs() };
        let steps = (((self.path.1 - self.path.0) * spin * 8.0) as usize).clamp(96, 200_000);
        let mut ahead: Vec<_> = spaced(self.path.0, self.path.1, steps).rev().map(sample).collect();
        best = ahead.iter().map(|s| s.2).fold(best, f64::min);
        // Distance changes no faster than the point moves, which rules most of the path out.
        let mut passed = Vec::from_iter(ahead.pop());
        while let (Some(&a), Some(&b)) = (passed.last(), ahead.last()) {
            let middle = self.kinematics.origin_of(at, (a.0 + b.0) / 2.0);
            let moved = (middle - a.1).norm() + (b.1 - middle).norm();
            if moved > self.grain && b.0 - a.0 > 1e-7 * (self.path.1 - self.path.0) && (a.2 + b.2 - 1.3 * moved) / 2.0 < best {
                ahead.push(sample((a.0 + b.0) / 2.0));
                best = best.min(ahead[ahead.len() - 1].2);
            } else {
                passed.extend(ahead.pop());
            }
        }
        for w in passed.windows(3) {
            if w[1].2 <= w[0].2.min(w[2].2) && w[1].2 < best + self.grain && w[1].2 < w[0].2.max(w[2].2) {
                best = best.min(scalar::minimum(|s| sample(s).2, w[0].0, w[2].0, 28).1);
            }
        }
        best
    }

    /// How far a point is from the edge of what is removed, measured across that edge, whose
    /// direction is `along`.
    pub fn disagreement(&self, at: V2, along: V2) -> f64 {
        let clearance = self.clearance(at);
        if clearance.abs() < 1e-9 {
            return clearance.abs();
        }
        // The two sections have different scales, which a step into the swept side measures.
        let step = self.grain / 20.0;
        let rate = |step: f64| (clearance - self.clearance(at + left(unit(along)) * step)) / step;
        clearance.abs() / rate(step).abs().max(rate(-step).abs()).max(0.01)
    }
}

/// Checks about `points` middles of chords, which tests the polyline as delivered and not only its vertices.
pub fn verify(envelope: &Envelope, points: usize, cancel: &Cancel) -> Result<Option<Agreement>, Stop> {
    let removal = Removal::new(envelope);
    let mut chords: Vec<(V2, V2)> = envelope.links().map(|(a, b)| (a.at, b.at)).collect();
    // A chord hardly longer than the tolerance has no direction to measure across.
    chords.retain(|(a, b)| (b - a).norm() > 4.0 * envelope.tolerance.0);
    let spacing = chords.iter().map(|(a, b)| (b - a).norm()).sum::<f64>() / points as f64;
    let (mut chosen, mut gone, mut skipped) = (Vec::new(), spacing, 0);
    for (a, b) in chords.iter().copied() {
        (gone, skipped) = (gone + (b - a).norm(), skipped + 1);
        if gone >= spacing || skipped > chords.len() / points {
            chosen.push((a, b));
            (gone, skipped) = (0.0, 0);
        }
    }
    // Where a path makes a tiny loop, the nearer of two passes can hide within one step. So a fault is looked at again.
    let closer = Removal { grain: removal.grain / 30.0, ..removal.clone() };
    let check = |&(a, b): &(V2, V2)| {
        let (at, first) = ((a + b) / 2.0, removal.disagreement((a + b) / 2.0, b - a));
        cancel
            .check()
            .map(|()| (if first > envelope.tolerance.noticeable() { closer.disagreement(at, b - a) } else { first }, at))
    };
    let checked: Vec<(f64, V2)> = chosen.par_iter().map(check).collect::<Result<_, _>>()?;
    let worst = checked.iter().max_by(|a, b| a.0.total_cmp(&b.0));
    Ok(worst.map(|&(greatest, place)| Agreement { greatest, place, points: checked.len() }))
}
