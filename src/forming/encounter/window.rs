//! A first guess at the region of the wanted section that holds the result.
//!
//! The studied profile is mapped into that section as it stands when it faces the wanted body. The
//! window is those points with a margin, cut off at the blank. If the guess is too small, the
//! result runs out of it, and the caller asks again with more growth.

use super::Encounter;
use crate::body::Layout;
use crate::envelope::{Family, JOINT_SIDE, Link, Window};
use crate::geometry::*;
use std::f64::consts::{PI, TAU};

/// Seeds are at most the size of the chain over this number apart. The margin covers the rest.
const SEEDS_ACROSS: f64 = 6.0;
/// Radians that the profile may turn between seeds.
const SEED_TURN: f64 = 0.3;
/// A revolved tool is seeded at so many steps of its turn, which gives its size to within 4 %.
const SEEDS_IN_TURN: usize = 12;
/// The first margin round the seeds, as a share of their size.
const MARGIN: f64 = 0.5;
/// The least margin in mm, so that seeds at one point still give a window.
const LEAST_MARGIN: f64 = 1e-3;
/// The share of the margin that rolling bodies get in depth. They never cut deeper than where they
/// face each other, and a tight window saves most of the work.
const ROLLING_DEPTH: f64 = 0.125;
/// The first half-width of a rolling body's sector, in pitches: the studied space and most of the
/// tooth on either side.
const HALF_SECTOR: f64 = 0.8;

/// How far the window extends beyond the seeds.
struct Margins {
    /// Along a row.
    beside: f64,
    /// In the direction in which the given body enters the wanted one.
    deep: f64,
    /// Towards lesser heights or radii.
    below: f64,
    above: f64,
}

impl Encounter<'_> {
    /// `middle` is the time at which the studied profile faces the wanted body.
    pub(super) fn window(&self, scout: &Family, middle: f64, growth: f64) -> Window {
        let sliding = scout.kinematics.is_sliding();
        let seeds = self.seeds(scout, middle);
        let bounds = Bounds::of(seeds.iter().copied());
        let beside = (MARGIN * growth * bounds.size()).max(LEAST_MARGIN);
        let deep = if sliding {
            beside
        } else {
            ROLLING_DEPTH * beside
        };
        let deep_is_above = self.wanted.is_hollow() == self.blank.is_some();
        let (below, above) = if deep_is_above {
            (beside, deep)
        } else {
            (deep, beside)
        };
        let margins = Margins {
            beside,
            deep,
            below,
            above,
        };
        match self.wanted.layout {
            Layout::Row { .. } => Window::Box(self.row_bounds(bounds, &margins)),
            Layout::Round { count, .. } => {
                let (inner, outer) = self.radii(&seeds, &margins, sliding);
                let half = if sliding {
                    PI
                } else {
                    (HALF_SECTOR * growth * TAU / count as f64).min(PI)
                };
                Window::sector(inner.max(0.0), outer, bearing(bounds.centre()), half)
            }
        }
    }

    /// Points of the wanted section that the result comes near to.
    fn seeds(&self, scout: &Family, middle: f64) -> Vec<V2> {
        let profile = &scout.profile;
        let sliding = scout.kinematics.is_sliding();
        // A joint belongs to the segment after it. So where the kind of segment changes, the end of
        // the one before is a place too.
        let kind = |u: f64| {
            (
                profile.segment(u).studied,
                profile.segment(u).origin == Origin::Body,
            )
        };
        let both_sides = |u: f64| {
            let kind_changes = u != 0.0 && kind(u - JOINT_SIDE) != kind(u);
            kind_changes
                .then_some(u - JOINT_SIDE)
                .into_iter()
                .chain([u])
        };
        let places = profile
            .stations(self.chain.bounds().size() / SEEDS_ACROSS, SEED_TURN)
            .into_iter()
            .flat_map(both_sides);
        let studied: Vec<f64> = places.filter(|&u| profile.segment(u).studied).collect();

        let image = |u: f64, t: f64| scout.vertex(u, t, Link::Jump).at;
        // The deeper of a place's images when the whole profile faces the mate, and when it does.
        let deeper_image = |u: f64| {
            let facing = if sliding {
                scout.facing_time(u)
            } else {
                middle
            };
            let at_middle = image(u, middle);
            let at_facing = if facing == middle {
                at_middle
            } else {
                image(u, facing)
            };
            if self.wanted.level(at_middle) <= self.wanted.level(at_facing) {
                at_middle
            } else {
                at_facing
            }
        };
        let drawn = studied
            .iter()
            .copied()
            .filter(|&u| profile.segment(u).origin != Origin::Body);
        let mut seeds: Vec<V2> = drawn.chain([0.0]).map(deeper_image).collect();
        // A wheel or a mill can cut anywhere round its turn. A round blank is bounded as it is.
        let is_bounded = matches!(self.wanted.layout, Layout::Round { hollow: false, .. });
        if self.blank.is_some() && scout.kinematics.slides_round_circles() && !is_bounded {
            seeds.extend(
                studied
                    .iter()
                    .flat_map(|&u| spaced(0.0, TAU, SEEDS_IN_TURN).map(move |t| image(u, t))),
            );
        }
        seeds
    }

    /// The window of a row, from the box round the seeds.
    fn row_bounds(&self, seeds: Bounds, margins: &Margins) -> Bounds {
        let mut min = seeds.min - v2(margins.beside, margins.below);
        let mut max = seeds.max + v2(margins.beside, margins.above);
        match self.blank {
            Some(blank) if self.wanted.is_hollow() => {
                (min.y, max.y) = (blank, max.y.max(blank + margins.beside))
            }
            Some(blank) => (min.y, max.y) = (min.y.min(blank - margins.beside), blank),
            None => {}
        }
        Bounds { min, max }
    }

    /// The inner and outer radius of a round body's window.
    fn radii(&self, seeds: &[V2], margins: &Margins, sliding: bool) -> (f64, f64) {
        let radii = Bounds::of(seeds.iter().map(|p| v2(p.norm(), 0.0)));
        let (inner, outer) = (radii.min.x - margins.below, radii.max.x + margins.above);
        match self.blank {
            Some(blank) if self.wanted.is_hollow() => (blank, outer.max(blank + margins.deep)),
            _ if sliding => (0.0, self.blank.unwrap_or(outer)),
            Some(blank) => (inner.min(blank - margins.deep), blank),
            None => (inner, outer),
        }
    }
}
