//! What became of each root of the contact equation at one place of the given profile.
//!
//! A root is judged by its distance from the chords of the finished result. If it is not on them,
//! the sense in which its branch runs tells whether it lies beyond a cusp. That sense comes from
//! difference quotients, and so is unreliable right at the cusp.

use super::{Envelope, Family, Link, Vertex};
use crate::geometry::*;
use std::f64::consts::FRAC_PI_2;

/// So many chords share a box of the search tree, which makes the tree quicker to build.
const BUNCH: usize = 4;

/// A contact that misses the result by more than this share of the window is on the far side.
const FAR_SIDE: f64 = 0.5;

/// The step in `u` of a central difference, as a share of a segment. It is about the cube root of
/// the rounding, where such a difference is most exact.
const PLACE_DIFFERENCE: f64 = 1e-5;

/// The step in `t` of a central difference, as a share of a step of time: about as small an angle.
const TIME_DIFFERENCE: f64 = 1e-4;

/// A difference stops this share of a segment before its end, to keep out of the next segment.
const END_CLEARANCE: f64 = 1e-11;

/// The Jacobian of the image is zero at a contact, so its sign is read this share of a step later.
const OFF_CONTACT: f64 = 0.1;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    /// It is a point of the result.
    OnResult,
    /// The wanted body would touch from inside the given one: the branch beyond a cusp.
    FromInside,
    /// A sound touch, but another position sweeps the point away.
    Trimmed,
    /// Outside the blank, or on the far side of the body.
    Remote,
}

#[derive(Clone, Copy, Debug)]
pub struct Root {
    pub vertex: Vertex,
    pub verdict: Verdict,
    /// The distance from the trimmed result, in the wanted section.
    pub miss: f64,
}

/// Judges roots against a finished envelope.
pub struct Judge<'a> {
    pub envelope: &'a Envelope,
    chords: Vec<(V2, V2)>,
    tree: BoxTree,
}

impl<'a> Judge<'a> {
    pub fn new(envelope: &'a Envelope) -> Self {
        let mut chords = Vec::with_capacity(
            envelope
                .chains
                .iter()
                .map(|chain| chain.vertices.len())
                .sum(),
        );
        envelope
            .links()
            .for_each(|(a, b)| chords.push((a.at, b.at)));
        let tree = BoxTree::new(
            chords
                .chunks(BUNCH)
                .map(|bunch| Bounds::of(bunch.iter().flat_map(|&(a, b)| [a, b]))),
        );
        Self {
            envelope,
            chords,
            tree,
        }
    }

    /// The distance from the result, or `search_radius` if it is no less.
    fn miss(&self, point: V2, search_radius: f64) -> f64 {
        let mut best = search_radius;
        if !self.chords.is_empty() {
            self.tree.nearest(point, search_radius, &mut |i| {
                let bunch = self.chords[i * BUNCH..].iter().take(BUNCH);
                best = bunch.fold(best, |best, &(a, b)| {
                    lesser(foot_on_chord(point, a, b).1, best)
                });
                best
            });
        }
        best
    }

    fn contacts(&self, u: f64, range: (f64, f64)) -> impl Iterator<Item = Vertex> {
        let family = &self.envelope.family;
        let mut times = Vec::new();
        family
            .contact(family.profile.at(u))
            .roots(range, &mut times);
        times
            .into_iter()
            .map(move |t| family.vertex(u, t, Link::Contact))
    }

    fn judged(&self, vertex: Vertex, miss: f64) -> Root {
        let family = &self.envelope.family;
        let verdict = if miss <= self.envelope.tolerance.0 {
            Verdict::OnResult
        } else if family.window.distance(vertex.at) > 0.0
            || !family.is_studied_pass(vertex.u, vertex.t)
        {
            Verdict::Remote
        } else if touches_from_inside(family, &vertex) {
            Verdict::FromInside
        } else {
            Verdict::Trimmed
        };
        Root {
            vertex,
            verdict,
            miss,
        }
    }

    /// Every root within `range`, in order of time.
    pub fn roots(&self, u: f64, range: (f64, f64)) -> Vec<Root> {
        self.contacts(u, range)
            .map(|vertex| self.judged(vertex, self.miss(vertex.at, f64::MAX)))
            .collect()
    }

    /// Whether no moment of the motion brings a place into contact. `principal` is its nearest root
    /// in the traced range.
    pub fn is_untouchable(&self, u: f64, principal: Option<Root>) -> bool {
        let family = &self.envelope.family;
        let kinematics = &family.kinematics;
        if kinematics.is_sliding() || kinematics.fastest_spin() == 0.0 {
            // A path round an axis has a second contact on the far side, which forms nothing.
            return principal.is_none_or(|root| {
                root.verdict == Verdict::Remote && root.miss > FAR_SIDE * family.size
            });
        }
        // The traced range holds only the times that can shape the result, and a contact may come
        // before or after them.
        let (given_spin, wanted_spin) = (
            kinematics.given_motion.spin.abs(),
            kinematics.wanted_motion.spin.abs(),
        );
        let quarter_turn = FRAC_PI_2
            / if given_spin > 0.0 {
                given_spin
            } else {
                wanted_spin
            };
        let facing = family.facing_time(u);
        principal.is_none()
            && self
                .contacts(u, (facing - quarter_turn, facing + quarter_turn))
                .next()
                .is_none()
    }

    /// The root that comes nearest to the result.
    pub fn principal(&self, u: f64) -> Option<Root> {
        let nearer = |best: Option<(Vertex, f64)>, vertex: Vertex| {
            let miss = self.miss(vertex.at, best.map_or(f64::MAX, |(_, least)| least));
            best.filter(|&(_, least)| least <= miss)
                .or(Some((vertex, miss)))
        };
        self.contacts(u, self.envelope.family.pass(u))
            .fold(None, nearer)
            .map(|(vertex, miss)| self.judged(vertex, miss))
    }
}

/// Whether the wanted point's path bends into the given body at this contact. A branch keeps the
/// swept side on its left and turns round at a cusp, so that the body's normal then points into it.
pub fn touches_from_inside(family: &Family, vertex: &Vertex) -> bool {
    let Vertex { u, t, normal, .. } = *vertex;
    if let Some(turn) = family.profile.segment(u).corner() {
        return turn < 0.0;
    }
    let value = |u: f64, t: f64| family.contact(family.profile.at(u)).value(t);
    let image = |u: f64, t: f64| family.vertex(u, t, Link::Jump).at;
    let segment_start = u.floor().min(family.profile.span() - 1.0);
    let before = (u - PLACE_DIFFERENCE).max(segment_start);
    let after = (u + PLACE_DIFFERENCE).min(segment_start + 1.0 - END_CLEARANCE);
    let dt = TIME_DIFFERENCE * family.step();
    let image_by_place = |t: f64| image(after, t) - image(before, t);
    let image_by_time = |t: f64| image(u, t + dt) - image(u, t - dt);
    let value_by_place = value(after, t) - value(before, t);
    let value_by_time = value(u, t + dt) - value(u, t - dt);
    // The branch runs square to the gradient of f.
    let onward = image_by_place(t) * value_by_time - image_by_time(t) * value_by_place;
    let later = t + OFF_CONTACT * family.step();
    let handedness = image_by_place(later).perp(&image_by_time(later)) * value(u, later);
    onward.perp(&normal) * handedness > 0.0
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::envelope::fixtures::*;

    #[test]
    fn a_flank_turns_round_at_the_interference_point() {
        // For 10 teeth it is 5 sin² 20° below the pitch line. The flank starts 1.5 above that line.
        let cusp = (1.5 + 5.0 * PRESSURE_ANGLE.sin().powi(2)) / 2.75;
        for speed in [1.0, -1.0] {
            let space = gear_space(&rack_tooth(5.0), 5.0, speed);
            let judge = Judge::new(&space);
            // With its corners, the tooth has its flanks as segments 0 and 4.
            for flank in [|share: f64| share, |share: f64| 5.0 - share] {
                let verdicts = [0.1, 0.5, cusp - 0.01, cusp + 0.01]
                    .map(|share| judge.principal(flank(share)).unwrap().verdict);
                assert_eq!(
                    verdicts,
                    [
                        Verdict::Remote,
                        Verdict::OnResult,
                        Verdict::Trimmed,
                        Verdict::FromInside
                    ]
                );
            }
        }
    }
}
