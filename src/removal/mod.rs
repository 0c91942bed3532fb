//! Material removal: whether a point is cut, found without normals and without n · v = 0.
//!
//! A point of the wanted body is followed through the whole motion, and its signed distance from
//! the given body is measured all along. The least of these is negative if the point is cut, and
//! zero on the true result. Steps are halved wherever they could hide a nearer pass, and each dip
//! is then refined. Two passes within one finest step can be mistaken for one.
//!
//! It starts from the set-up alone. The solid, the poses and the range of time are worked out here
//! again, and not borrowed from the engine, so that a fault in any of those shows as a
//! disagreement.

pub mod along_path;
mod motion;
mod passage;
mod solid;
#[cfg(test)]
mod tests;

pub use motion::in_section;

use crate::body::{Body, Layout, Setup};
use crate::geometry::*;
use solid::Solid;
use std::f64::consts::TAU;

/// The finest step along a path, as a share of the given profile's size. It is meant to part the
/// passes of neighbouring features, so that each dip holds one minimum.
const GRAIN: f64 = 1.0 / 800.0;
/// Into so many parts a first step may be divided. A path that runs along the surface would
/// otherwise never be done.
const DIVISION: usize = 16;
/// A second look has a grain so many times finer, and may divide so many times further. It is used
/// only where the first look found a fault, so it can afford that.
const FINER_GRAIN: f64 = 30.0;
const FINER_DIVISION: usize = 256;

/// The nearest that a point comes to the given body.
#[derive(Clone, Copy, Debug)]
pub struct Approach {
    /// In the given body's generating section; negative inside.
    pub distance: f64,
    /// Where the point is then, in that section.
    pub seen: V2,
}

impl Approach {
    fn nearer(self, other: Self) -> Self {
        if other.distance < self.distance {
            other
        } else {
            self
        }
    }
}

#[derive(Clone)]
pub struct Removal {
    setup: Setup,
    solid: Solid,
    /// A hob, which replaces the given rack. It turns with the part and is fed along the
    /// part's teeth.
    hob: Option<Body>,
    /// The finest step along a path, in mm.
    grain: f64,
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

    /// What a hob cuts by itself. `by_rack` is the set-up in which its rack cuts the same part,
    /// and gives only the time.
    pub fn by_hob(by_rack: &Setup, hob: Body, thread: &Profile) -> Self {
        let solid = Solid::of(&Setup {
            given: hob,
            chain: thread.clone(),
            ..by_rack.clone()
        });
        Self {
            solid,
            hob: Some(hob),
            finest_division: DIVISION,
            grain: GRAIN * thread.bounds().size(),
            setup: by_rack.clone(),
        }
    }

    /// The same with far finer steps. Where a path makes a tiny loop, the nearer of two passes can
    /// hide within one step.
    pub fn finer(&self) -> Self {
        Self {
            grain: self.grain / FINER_GRAIN,
            finest_division: FINER_DIVISION * DIVISION,
            ..self.clone()
        }
    }

    pub fn setup(&self) -> &Setup {
        &self.setup
    }

    /// The least signed distance from the given body, for a point of the wanted body's generating
    /// section.
    pub fn clearance(&self, at: V2) -> f64 {
        self.approach(at, f64::MIN).distance
    }

    pub fn is_cut(&self, at: V2) -> bool {
        self.approach(at, 0.0).distance < 0.0
    }

    /// The place on the given chain itself, between its ends, that a point comes nearest to; `None`
    /// if it is elsewhere.
    pub fn touched_place(&self, at: V2) -> Option<f64> {
        self.solid.place_on_chain(self.approach(at, f64::MIN).seen)
    }

    /// The search stops at the first distance below `enough`.
    fn approach(&self, at: V2, enough: f64) -> Approach {
        // A single tool meets each of the wanted body's grooves in turn. One with teeth cuts them
        // all by itself.
        let is_indexed = match self.setup.given.layout {
            Layout::Row { pitch, .. } => pitch.is_none(),
            Layout::Round { .. } => motion::is_sliding(&self.setup),
        };
        let copies = match self.setup.wanted.layout {
            Layout::Round { count, .. } if is_indexed => count,
            _ => 1,
        };
        let mut best = Approach {
            distance: f64::MAX,
            seen: V2::zeros(),
        };
        for copy in 0..copies {
            if best.distance < enough {
                break;
            }
            best = self.along_path(rotated(at, TAU * copy as f64 / copies as f64), best, enough);
        }
        best
    }

    /// How near a point is at one time.
    fn sample(&self, at: V2, time: f64) -> Approach {
        /// The steps in which the feed is scanned, and the golden-section steps that then place its
        /// best value to a ten-thousandth of one of them.
        const FEED_STEPS: usize = 12;
        const FEED_REFINING_STEPS: usize = 20;
        let measured = |seen: V2| Approach {
            distance: self.solid.distance(seen),
            seen,
        };
        let Some(hob) = &self.hob else {
            return measured(motion::seen_by_given(&self.setup, at, time));
        };
        // The feed brings every point of the part's helix past the hob, so the nearest one counts.
        let fed =
            |feed: f64| measured(motion::seen_by_hob(hob, &self.setup.wanted, at, time, feed));
        let most_feed = self.solid.radius() / self.setup.wanted.surface.sweep.twist().advance.abs();
        let scan = spaced(-most_feed, most_feed, FEED_STEPS).map(|feed| (feed, fed(feed).distance));
        let near = scan
            .min_by(|a, b| a.1.total_cmp(&b.1))
            .map_or(0.0, |(feed, _)| feed);
        let step = 2.0 * most_feed / FEED_STEPS as f64;
        let (feed, _) = scalar::minimum(
            |feed| fed(feed).distance,
            near - step,
            near + step,
            FEED_REFINING_STEPS,
        );
        fed(feed)
    }

    /// The nearer of `best` and the nearest approach in one passage of a point.
    fn along_path(&self, at: V2, mut best: Approach, enough: f64) -> Approach {
        /// Golden-section steps, which place the bottom of a dip to about a millionth of its width.
        const DIP_STEPS: usize = 28;
        let path = self.sampled_path(at, &mut best, enough);
        for steps in path.windows(3) {
            let [before, here, after] = [0, 1, 2].map(|i| steps[i].1.distance);
            let is_dip = here <= before.min(after) && here < before.max(after);
            let could_be_nearest = here < best.distance + self.grain;
            if is_dip && could_be_nearest && best.distance >= enough {
                let distance = |time: f64| self.sample(at, time).distance;
                let (time, _) = scalar::minimum(distance, steps[0].0, steps[2].0, DIP_STEPS);
                best = best.nearer(self.sample(at, time));
            }
        }
        best
    }

    /// Times and samples along the passage of a point, close together wherever it could come nearer
    /// than `best`, which is kept up to date.
    fn sampled_path(&self, at: V2, best: &mut Approach, enough: f64) -> Vec<(f64, Approach)> {
        /// A bent stretch of path is assumed to be at most this many times as long as its two
        /// chords.
        const BEND: f64 = 1.3;
        let passage = passage::of(&self.setup, &self.solid, at);
        let shortest = (passage.to - passage.from) / (passage.steps * self.finest_division) as f64;
        let sample = |time: f64| (time, self.sample(at, time));
        // A stack of the samples that are still to be passed, with the earliest on top.
        let mut ahead: Vec<_> = spaced(passage.from, passage.to, passage.steps)
            .rev()
            .map(sample)
            .collect();
        *best = ahead
            .iter()
            .map(|step| step.1)
            .fold(*best, Approach::nearer);
        let mut passed = Vec::from_iter(ahead.pop());
        while let (Some(&(from, a)), Some(&(to, b))) = (passed.last(), ahead.last()) {
            if best.distance < enough {
                break;
            }
            let middle = (from + to) / 2.0;
            // A hob's middle point would cost a search of the feed, so there the chord stands for
            // it.
            let seen = if self.hob.is_some() {
                (a.seen + b.seen) / 2.0
            } else {
                motion::seen_by_given(&self.setup, at, middle)
            };
            let moved = (seen - a.seen).norm() + (b.seen - seen).norm();
            // Distance changes no faster than the point moves, which rules most of the path out.
            let least_possible = (a.distance + b.distance - BEND * moved) / 2.0;
            if moved > self.grain && to - from > shortest && least_possible < best.distance {
                let between = sample(middle);
                *best = best.nearer(between.1);
                ahead.push(between);
            } else {
                passed.extend(ahead.pop());
            }
        }
        passed
    }

    /// How far a point is from the edge of what is removed, measured across that edge; negative if
    /// it is cut. `beside` gives the point of the generating section that lies some way across the
    /// edge from it.
    pub fn miss(&self, beside: impl Fn(f64) -> V2) -> f64 {
        /// A clearance is in the given body's section, which has another scale than the wanted
        /// one's. A smaller scale than this counts as this, so that it cannot blow rounding up into
        /// a fault.
        const LEAST_SCALE: f64 = 0.01;
        /// The scale is measured over the grain divided by this, so as to stay on one feature.
        const STEPS_PER_GRAIN: f64 = 20.0;
        /// A clearance in mm that is as small as the solid's errors. It is not worth scaling.
        const NEGLIGIBLE: f64 = 2e-6;
        let clearance = self.clearance(beside(0.0));
        if clearance.abs() < NEGLIGIBLE {
            return clearance;
        }
        let step = self.grain / STEPS_PER_GRAIN;
        let scale = |step: f64| ((clearance - self.clearance(beside(step))) / step).abs();
        clearance / scale(step).max(scale(-step)).max(LEAST_SCALE)
    }
}
