//! Material removal: whether a point is cut, found without normals and without n · v = 0.
//!
//! A point of the wanted body is followed through the whole motion, and its signed distance from the given body is
//! taken all along. The least of these is negative if the point is cut, and zero on the true result.
//!
//! It starts from the set-up alone. The solid, the poses and the range of time are worked out here again, and not
//! taken from the engine, so that a fault in any of those shows as a disagreement.

mod motion;
mod solid;

pub use motion::in_section;

use crate::body::{Body, Layout, Setup};
use crate::geometry::*;
use solid::Solid;
use std::f64::consts::TAU;

/// The finest step along a path is this share of the given profile's size.
const GRAIN: f64 = 1.0 / 800.0;
const DIVISION: usize = 16;

/// The nearest that a point comes to the given body.
#[derive(Clone, Copy, Debug)]
pub struct Approach {
    /// In the given body's own section; negative inside.
    pub distance: f64,
    /// Where the point is then, in that section.
    pub seen: V2,
}

#[derive(Clone)]
pub struct Removal {
    setup: Setup,
    solid: Solid,
    /// A hob, which takes the place of the given rack. It turns with the part and is fed along the part's teeth.
    hob: Option<Body>,
    grain: f64,
    /// Into so many parts a first step may be divided. A path that runs along the surface would otherwise never be done.
    finest_division: usize,
}

impl Removal {
    pub fn new(setup: &Setup) -> Self {
        Self {
            solid: Solid::of(setup),
            hob: None,
            finest_division: DIVISION,
            grain: GRAIN * setup.chain.bounds().size(),
            setup: setup.clone(),
        }
    }

    /// What a hob cuts by itself. `by_rack` is the set-up in which its rack cuts the same part, and gives only the time.
    pub fn by_hob(by_rack: &Setup, hob: Body, thread: &Profile) -> Self {
        let solid = Solid::of(&Setup { given: hob, chain: thread.clone(), ..by_rack.clone() });
        Self { solid, hob: Some(hob), finest_division: DIVISION, grain: GRAIN * thread.bounds().size(), setup: by_rack.clone() }
    }

    /// The same with far finer steps. Where a path makes a tiny loop, the nearer of two passes can hide within one step.
    pub fn finer(&self) -> Self {
        Self { grain: self.grain / 30.0, finest_division: 256 * DIVISION, ..self.clone() }
    }

    pub fn setup(&self) -> &Setup {
        &self.setup
    }

    /// For a point of the wanted body's own section.
    pub fn clearance(&self, at: V2) -> f64 {
        self.approach(at, f64::MIN).distance
    }

    pub fn is_cut(&self, at: V2) -> bool {
        self.approach(at, 0.0).distance < 0.0
    }

    /// The place on the given chain itself, between its ends, that a point comes nearest to; `None` if it is elsewhere.
    pub fn touched_place(&self, at: V2) -> Option<f64> {
        self.solid.place_on_chain(self.approach(at, f64::MIN).seen)
    }

    /// The search stops at the first distance below `enough`.
    fn approach(&self, at: V2, enough: f64) -> Approach {
        // A single tool meets each of the wanted body's grooves in turn. One with teeth cuts them all by itself.
        let is_indexed = match self.setup.given.layout {
            Layout::Row { pitch, .. } => pitch.is_none(),
            Layout::Round { .. } => motion::is_sliding(&self.setup),
        };
        let copies = match self.setup.wanted.layout {
            Layout::Round { count, .. } if is_indexed => count,
            _ => 1,
        };
        let far = Approach { distance: f64::MAX, seen: V2::zeros() };
        let nearer = |best: Approach, copy: usize| {
            if best.distance < enough {
                best
            } else {
                self.along_path(rotated(at, TAU * copy as f64 / copies as f64), best, enough)
            }
        };
        (0..copies).fold(far, nearer)
    }

    fn sample(&self, at: V2, time: f64) -> Approach {
        let measured = |seen: V2| Approach { distance: self.solid.distance(seen), seen };
        let Some(hob) = &self.hob else { return measured(motion::seen_by_given(&self.setup, at, time)) };
        // The feed brings every point of the part's helix past the hob, so the nearest of them counts.
        const FEED_STEPS: usize = 12;
        let fed = |feed: f64| measured(motion::seen_by_hob(hob, &self.setup.wanted, at, time, feed));
        let reach = self.solid.radius() / self.setup.wanted.surface.sweep.twist().advance.abs();
        let coarse = spaced(-reach, reach, FEED_STEPS).map(|feed| (feed, fed(feed).distance));
        let (near, step) =
            (coarse.min_by(|a, b| a.1.total_cmp(&b.1)).map_or(0.0, |best| best.0), 2.0 * reach / FEED_STEPS as f64);
        fed(scalar::minimum(|feed| fed(feed).distance, near - step, near + step, 20).0)
    }

    fn along_path(&self, at: V2, mut best: Approach, enough: f64) -> Approach {
        /// A bent stretch of path is taken to be at most this much longer than its two chords.
        const BEND: f64 = 1.3;
        let passage = motion::passage(&self.setup, &self.solid, at);
        let shortest = (passage.to - passage.from) / (passage.steps * self.finest_division) as f64;
        let sample = |time: f64| (time, self.sample(at, time));
        let nearer = |a: Approach, b: Approach| if b.distance < a.distance { b } else { a };
        let mut ahead: Vec<_> = spaced(passage.from, passage.to, passage.steps).rev().map(sample).collect();
        best = ahead.iter().map(|step| step.1).fold(best, nearer);
        // Distance changes no faster than the point moves, which rules most of the path out.
        let mut passed = Vec::from_iter(ahead.pop());
        while let (Some(&(from, a)), Some(&(to, b)), false) = (passed.last(), ahead.last(), best.distance < enough) {
            let middle = (from + to) / 2.0;
            let seen = if self.hob.is_some() { (a.seen + b.seen) / 2.0 } else { motion::seen_by_given(&self.setup, at, middle) };
            let moved = (seen - a.seen).norm() + (b.seen - seen).norm();
            if moved > self.grain && to - from > shortest && (a.distance + b.distance - BEND * moved) / 2.0 < best.distance {
                ahead.push(sample(middle));
                best = nearer(best, ahead[ahead.len() - 1].1);
            } else {
                passed.extend(ahead.pop());
            }
        }
        for steps in passed.windows(3) {
            let [before, here, after] = [0, 1, 2].map(|i| steps[i].1.distance);
            let is_dip = here <= before.min(after) && here < before.max(after);
            if is_dip && here < best.distance + self.grain && best.distance >= enough {
                let time = scalar::minimum(|time| sample(time).1.distance, steps[0].0, steps[2].0, 28).0;
                best = nearer(best, sample(time).1);
            }
        }
        best
    }

    /// How far a point is from the edge of what is removed, measured across that edge; negative if it is cut.
    /// `beside` gives the point of the own section that lies some way across the edge from it.
    pub fn miss(&self, beside: impl Fn(f64) -> V2) -> f64 {
        /// The two sections have different scales. One that is finer than this is taken as this.
        const LEAST_SCALE: f64 = 0.01;
        let (clearance, step) = (self.clearance(beside(0.0)), self.grain / 20.0);
        if clearance.abs() < 2e-6 {
            return clearance;
        }
        let scale = |step: f64| ((clearance - self.clearance(beside(step))) / step).abs();
        clearance / scale(step).max(scale(-step)).max(LEAST_SCALE)
    }
}
