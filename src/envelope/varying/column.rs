//! The roots of the contact function round the wheel's outline at one time, and how the roots of
//! two such columns pair off.
//!
//! Each stretch of the outline is halved until a parabola through its ends and its middle shows
//! how many roots it has. A pair of roots that leaves no dip in those can be missed; f is then so
//! small between them that next to nothing is swept there.

use super::outline::{Outline, Touch, Velocity};
use crate::geometry::*;

/// A stretch is halved until the wheel's circles turn by no more than about 50° along it.
const LEAST_COSINE: f64 = 0.65;
/// The most halvings of a stretch in the search for roots.
const MOST_HALVINGS: u32 = 9;
/// There is no root if f stays this share of its second difference from zero: four times what a
/// parabola sags between the samples.
const CLEAR_OF_ZERO: f64 = 0.5;
/// There is one root if f changes by so many times its second difference. A parabola is monotonic
/// from two on.
const MONOTONIC: f64 = 3.0;

#[derive(Clone, Copy, Debug)]
pub struct Root {
    pub position: f64,
    /// The leading side begins here, on the way round the outline.
    pub rises: bool,
    pub touch: Touch,
    /// Its number among the points of the strands.
    pub node: usize,
}

/// The leading side of one loop of an outline.
#[derive(Clone, Debug)]
pub struct Lead {
    /// In order round the loop.
    pub roots: Vec<Root>,
    /// Whether the loop starts on the leading side.
    pub starts_leading: bool,
}

/// A share of a stretch, with the point and f there.
type Sample = (f64, Touch, f64);

impl Lead {
    /// All of a loop, or none of it.
    pub fn throughout(is_leading: bool) -> Self {
        Self {
            roots: Vec::new(),
            starts_leading: is_leading,
        }
    }

    /// Its roots have yet to be given their nodes.
    pub fn of(outline: &Outline, ring: usize, velocity: &Velocity) -> Self {
        let stretches = outline.loops[ring].clone();
        let finder = Finder { outline, velocity };
        let first = finder.sample(stretches.start, 0.0);
        let mut roots = Vec::new();
        let mut start = first;
        for index in stretches.clone() {
            // Each joint is evaluated once, so that both its stretches agree on the sign.
            let is_last = index + 1 == stretches.end;
            let end = if is_last {
                first
            } else {
                finder.sample(index, 1.0)
            };
            finder.search(
                index,
                (0.0, start.1, start.2),
                (1.0, end.1, end.2),
                0,
                &mut roots,
            );
            start = end;
        }
        Self {
            roots,
            starts_leading: first.2 > 0.0,
        }
    }
}

struct Finder<'a> {
    outline: &'a Outline<'a>,
    velocity: &'a Velocity,
}

impl Finder<'_> {
    #[inline(always)]
    fn sample(&self, index: usize, share: f64) -> Sample {
        let touch = self.outline.touch(index, share);
        (share, touch, touch.contact(self.velocity))
    }

    fn search(&self, index: usize, a: Sample, b: Sample, halvings: u32, roots: &mut Vec<Root>) {
        let middle = self.sample(index, (a.0 + b.0) / 2.0);
        let second_difference = (a.2 + b.2 - 2.0 * middle.2).abs();
        let is_short = a.1.outwards.dot(&b.1.outwards) > LEAST_COSINE;
        let side = a.2.signum();
        let is_clear = lesser(a.2 * side, lesser(middle.2 * side, b.2 * side))
            > CLEAR_OF_ZERO * second_difference;
        let is_monotonic = (b.2 - a.2).abs() >= MONOTONIC * second_difference;
        if halvings < MOST_HALVINGS && !(is_short && (is_clear || is_monotonic)) {
            self.search(index, a, middle, halvings + 1, roots);
            return self.search(index, middle, b, halvings + 1, roots);
        }
        for (from, to) in [(&a, &middle), (&middle, &b)] {
            if (from.2 > 0.0) != (to.2 > 0.0) {
                let contact = |share: f64| self.sample(index, share).2;
                let share = scalar::root(contact, (from.0, from.2), (to.0, to.2));
                let share = share.clamp(from.0, to.0);
                roots.push(Root {
                    position: index as f64 + share,
                    rises: to.2 > 0.0,
                    touch: self.outline.touch(index, share),
                    node: 0,
                });
            }
        }
    }
}

/// Pairs two lists of roots that are equally long, each in order round its loop. Of the ways that
/// keep that order and the roots' senses, it takes the one in which they move least.
pub fn paired<'a>(earlier: &[&'a Root], later: &[&'a Root]) -> Vec<[&'a Root; 2]> {
    let count = earlier.len();
    let pairs = |shift: usize| (0..count).map(move |i| [earlier[i], later[(i + shift) % count]]);
    let movement = |shift: usize| -> f64 {
        let of_pair = |[a, b]: [&Root; 2]| {
            // Roots on one sharp edge are at one point, and only their normals tell them apart.
            let (a, b) = (a.touch.mark, b.touch.mark);
            (b.at - a.at).norm() + (b.normal - a.normal).norm()
        };
        pairs(shift).map(of_pair).sum()
    };
    let shifts = (0..count).filter(|&shift| earlier[0].rises == later[shift].rises);
    let best = shifts.min_by(|&a, &b| movement(a).total_cmp(&movement(b)));
    best.map_or(Vec::new(), |shift| pairs(shift).collect())
}
