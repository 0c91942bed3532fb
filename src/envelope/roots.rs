//! What became of each root of the contact equation at one place of the given profile.

use super::{Envelope, Family, Link, Vertex};
use crate::geometry::*;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    Taken,
    /// The wanted body would touch from inside the given one: the branch beyond a cusp.
    FromInside,
    /// A sound touch, but another position sweeps the point away.
    Trimmed,
    /// Outside the blank, or on the far side of the body.
    OutOfReach,
}

#[derive(Clone, Copy, Debug)]
pub struct Root {
    pub vertex: Vertex,
    pub verdict: Verdict,
    /// The distance from the trimmed result, in the wanted section.
    pub miss: f64,
}

/// So many chords share a box.
const BUNCH: usize = 4;

/// Judges roots against a finished envelope.
pub struct Judge<'a> {
    pub envelope: &'a Envelope,
    chords: Vec<(V2, V2)>,
    tree: BoxTree,
}

impl<'a> Judge<'a> {
    pub fn new(envelope: &'a Envelope) -> Self {
        let mut chords = Vec::with_capacity(envelope.chains.iter().map(|chain| chain.vertices.len()).sum());
        envelope.links().for_each(|(a, b)| chords.push((a.at, b.at)));
        let tree = BoxTree::new(chords.chunks(BUNCH).map(|bunch| Bounds::of(bunch.iter().flat_map(|&(a, b)| [a, b]))));
        Self { envelope, chords, tree }
    }

    /// The distance from the result, or `reach` if it is no less.
    fn miss(&self, point: V2, reach: f64) -> f64 {
        let mut best = reach;
        if !self.chords.is_empty() {
            self.tree.nearest(point, reach, &mut |i| {
                let bunch = self.chords[i * BUNCH..].iter().take(BUNCH);
                best = bunch.fold(best, |best, &(a, b)| lesser(foot_on_chord(point, a, b).1, best));
                best
            });
        }
        best
    }

    fn contacts(&self, u: f64, range: (f64, f64)) -> impl Iterator<Item = Vertex> {
        let (family, mut times) = (&self.envelope.family, Vec::new());
        family.contact(family.profile.at(u)).roots(range, &mut times);
        times.into_iter().map(move |t| family.vertex(u, t, Link::Contact))
    }

    fn judged(&self, vertex: Vertex, miss: f64) -> Root {
        let family = &self.envelope.family;
        let verdict = if miss <= self.envelope.tolerance.0 {
            Verdict::Taken
        } else if family.window.distance(vertex.at) > 0.0 || !family.is_studied_pass(vertex.u, vertex.t) {
            Verdict::OutOfReach
        } else if touches_from_inside(family, &vertex) {
            Verdict::FromInside
        } else {
            Verdict::Trimmed
        };
        Root { vertex, verdict, miss }
    }

    /// Every root within `range`, in order of time.
    pub fn roots(&self, u: f64, range: (f64, f64)) -> Vec<Root> {
        self.contacts(u, range).map(|vertex| self.judged(vertex, self.miss(vertex.at, f64::MAX))).collect()
    }

    /// Whether no moment of the motion brings a place into contact. `principal` is its nearest root in the traced range.
    pub fn is_untouchable(&self, u: f64, principal: Option<Root>) -> bool {
        let family = &self.envelope.family;
        let (given, wanted) = (family.kinematics.given_motion.spin.abs(), family.kinematics.wanted_motion.spin.abs());
        if family.kinematics.sliding || given.max(wanted) == 0.0 {
            // A wheel has a second contact on its far side, which forms nothing.
            return principal.is_none_or(|root| root.verdict == Verdict::OutOfReach && root.miss > family.size / 2.0);
        }
        // The traced range holds only the times that can shape the result, and a contact may come before or after them.
        let half = std::f64::consts::FRAC_PI_2 / if given > 0.0 { given } else { wanted };
        principal.is_none() && self.contacts(u, (family.facing_time(u) - half, family.facing_time(u) + half)).next().is_none()
    }

    /// The root that comes nearest to the result.
    pub fn principal(&self, u: f64) -> Option<Root> {
        let nearer = |best: Option<(Vertex, f64)>, vertex: Vertex| {
            let miss = self.miss(vertex.at, best.map_or(f64::MAX, |best| best.1));
            best.filter(|best| best.1 <= miss).or(Some((vertex, miss)))
        };
        self.contacts(u, self.envelope.family.pass(u)).fold(None, nearer).map(|(vertex, miss)| self.judged(vertex, miss))
    }
}

/// Whether the wanted point's path bends into the given body at this contact. A branch keeps the
/// swept side on its left, and turns round at a cusp, so that the body's normal then points into it.
pub fn touches_from_inside(family: &Family, vertex: &Vertex) -> bool {
    if let Some(turn) = family.profile.segment(vertex.u).corner() {
        return turn < 0.0;
    }
    let value = |u: f64, t: f64| family.contact(family.profile.at(u)).value(t);
    let image = |u: f64, t: f64| family.vertex(u, t, Link::Jump).at;
    let base = vertex.u.floor().min(family.profile.span() - 1.0);
    let (u0, u1) = ((vertex.u - 1e-5).max(base), (vertex.u + 1e-5).min(base + 1.0 - 1e-11));
    let (u, t, dt) = (vertex.u, vertex.t, 1e-4 * family.step());
    let by_place = |t: f64| image(u1, t) - image(u0, t);
    let by_time = |t: f64| image(u, t + dt) - image(u, t - dt);
    let onward = by_place(t) * (value(u, t + dt) - value(u, t - dt)) - by_time(t) * (value(u1, t) - value(u0, t));
    let aside = t + 0.1 * family.step();
    let unmirrored = by_place(aside).perp(&by_time(aside)) * value(u, aside);
    onward.perp(&vertex.normal) * unmirrored > 0.0
}
