//! How deep a cutter stands in a free-form surface.
//!
//! The surface is sampled as a cloud of points, in square blocks that each have a bounding sphere.
//! The nearest points of the blocks near the cutter start local searches on the exact surface. A
//! spike between the points of the cloud can be missed, and so can the deepest of many contacts.

use super::cutter::{Cutter, Position};
use crate::geometry::*;
use crate::studies::patch::Patch;
use std::f64::consts::TAU;

/// The cloud has so many points each way: one in half a millimetre on a part of 100 mm.
const CLOUD_SIDE: usize = 192;
/// About the distance between two of them, in u or v.
const CLOUD_STEP: f64 = 1.0 / CLOUD_SIDE as f64;
/// A block has so many points each way, which balances the tests of blocks and of points.
const BLOCK_SIDE: usize = 8;
const BLOCKS_EACH_WAY: usize = CLOUD_SIDE / BLOCK_SIDE;

struct Block {
    centre: V3,
    radius: f64,
    /// Each point, and its place (u, v).
    points: Vec<(V3, V2)>,
}

/// The distance of the surface from the cutter at a place (u, v).
#[derive(Clone, Copy)]
struct Probe {
    distance: f64,
    place: V2,
}

/// A surface, with its cloud.
pub struct SampledSurface {
    pub patch: Patch,
    blocks: Vec<Block>,
}

impl Block {
    fn new(patch: &Patch, index: usize) -> Self {
        let first_column = index % BLOCKS_EACH_WAY * BLOCK_SIDE;
        let first_row = index / BLOCKS_EACH_WAY * BLOCK_SIDE;
        let share = |line: usize| line as f64 / (CLOUD_SIDE - 1) as f64;
        let points: Vec<(V3, V2)> = (0..BLOCK_SIDE * BLOCK_SIDE)
            .map(|k| {
                v2(
                    share(first_column + k % BLOCK_SIDE),
                    share(first_row + k / BLOCK_SIDE),
                )
            })
            .map(|place| (patch.point(place.x, place.y), place))
            .collect();
        let centre = points.iter().map(|(point, _)| *point).sum::<V3>() / points.len() as f64;
        let radius = points
            .iter()
            .map(|(point, _)| (point - centre).norm())
            .fold(0.0, f64::max);
        Self {
            centre,
            radius,
            points,
        }
    }

    /// It has heights, and faces up at two opposite corners.
    fn can_be_milled(&self, patch: &Patch) -> bool {
        /// A normal with a smaller upward part belongs to a wall or an overhang.
        const LEAST_UPWARD: f64 = 1e-3;

        let faces_up = |(_, place): (V3, V2)| patch.at(place.x, place.y).normal.z > LEAST_UPWARD;
        let corners = [self.points[0], self.points[self.points.len() - 1]];
        self.centre.norm() < LARGEST_SIZE && corners.into_iter().all(faces_up)
    }

    /// Its nearest point, if that is so near that the cutter may cut in beside it.
    fn suspect(&self, cutter: &Cutter, position: &Position) -> Option<Probe> {
        /// A block's radius is about so many times the spacing of its points.
        const SPACINGS_IN_RADIUS: f64 = 5.0;

        let spacing = self.radius / SPACINGS_IN_RADIUS;
        let sag_between_points = (spacing.powi(2) / (2.0 * cutter.corner)).min(spacing);
        self.points
            .iter()
            .map(|&(point, place)| Probe {
                distance: cutter.distance(position, point),
                place,
            })
            .min_by(|a, b| a.distance.total_cmp(&b.distance))
            .filter(|nearest| nearest.distance < sag_between_points)
    }
}

impl SampledSurface {
    pub fn new(patch: Patch) -> Self {
        let blocks = (0..BLOCKS_EACH_WAY.pow(2))
            .map(|index| Block::new(&patch, index))
            .collect();
        Self { patch, blocks }
    }

    /// A point near which the surface has no height, or cannot be milled from above.
    pub fn unmillable_point(&self) -> Option<V3> {
        let block = self
            .blocks
            .iter()
            .find(|block| !block.can_be_milled(&self.patch))?;
        Some(block.points[0].0)
    }

    /// How deep the cutter is in the surface; exactly 0 if it only touches.
    ///
    /// A shallow gouge can lie between the points of the cloud, so the searches start from points
    /// that are near the cutter, whether they are inside it or not.
    pub fn gouge(&self, cutter: &Cutter, position: &Position) -> f64 {
        /// The contact itself needs one search, which leaves a few for other places.
        const MOST_STARTS: usize = 4;
        /// In u and v. Neighbouring blocks share one contact, and a second must get its turn.
        const SAME_CONTACT: f64 = 2.0 * CLOUD_STEP;
        /// A depth, in millimetres, that is only the rounding of the contact itself.
        const TOUCHING: f64 = 1e-5;

        let is_near = |block: &&Block| cutter.distance(position, block.centre) < block.radius;
        let mut suspects: Vec<Probe> = self
            .blocks
            .iter()
            .filter(is_near)
            .filter_map(|block| block.suspect(cutter, position))
            .collect();
        suspects.sort_by(|a, b| a.distance.total_cmp(&b.distance));

        let mut starts: Vec<Probe> = Vec::new();
        for suspect in suspects {
            let is_new = starts
                .iter()
                .all(|start| (start.place - suspect.place).norm() > SAME_CONTACT);
            if is_new && starts.len() < MOST_STARTS {
                starts.push(suspect);
            }
        }

        let distance_at = |u: f64, v: f64| cutter.distance(position, self.patch.point(u, v));
        let depth_near = |start: Probe| {
            let nearest = search_along_axes(distance_at, start);
            let nearest = if cutter.is_ball() {
                nearest
            } else {
                search_all_round(distance_at, nearest)
            };
            -nearest.distance
        };
        let depth = starts.into_iter().map(depth_near).fold(0.0, f64::max);
        if depth > TOUCHING { depth } else { 0.0 }
    }
}

/// The place and value of the least distance within one step of the cloud from a `share` of u or v.
fn least_around(distance: impl Fn(f64) -> f64, share: f64) -> (f64, f64) {
    /// So many golden sections narrow the range to less than a hundredth.
    const SECTIONS: usize = 10;

    scalar::minimum(
        distance,
        (share - CLOUD_STEP).max(0.0),
        (share + CLOUD_STEP).min(1.0),
        SECTIONS,
    )
}

/// The least distance around a start, by golden sections along u and v in turn.
fn search_along_axes(distance_at: impl Fn(f64, f64) -> f64, start: Probe) -> Probe {
    /// Each round moves by at most one step of the cloud, so the search can cross a block or so.
    const MOST_ROUNDS: usize = 12;
    /// In millimetres. A round that gains less, a tenth of the finest path tolerance, is the last.
    const LEAST_GAIN: f64 = 5e-6;

    let mut nearest = start;
    for _ in 0..MOST_ROUNDS {
        let Probe {
            distance: before,
            place,
        } = nearest;
        let (u, along_u) = least_around(|u| distance_at(u, place.y), place.x);
        let (v, along_v) = least_around(|v| distance_at(u, v), place.y);
        nearest = Probe {
            distance: before.min(along_u).min(along_v),
            place: v2(u, v),
        };
        if before - nearest.distance < LEAST_GAIN {
            break;
        }
    }
    nearest
}

/// The same by a shrinking ring of probes. A corner of the cutter makes a narrow valley in the
/// distance, which may run in any direction and stalls a search along u and v.
fn search_all_round(distance_at: impl Fn(f64, f64) -> f64, start: Probe) -> Probe {
    /// One probe in every 30°, so that one of them points nearly along any valley.
    const DIRECTIONS: u8 = 12;
    /// Bounds the time that is spent in a long, shallow valley.
    const MOST_STEPS: usize = 60;
    /// A ring without a nearer probe shrinks by this factor, until it is below the finest.
    const SHRINKING: f64 = 5.0;
    const FINEST_RING: f64 = 0.01 / CLOUD_SIDE as f64;
    /// In millimetres. A smaller gain is not worth a step.
    const LEAST_GAIN: f64 = 1e-6;

    let mut nearest = start;
    let mut ring = CLOUD_STEP;
    for _ in 0..MOST_STEPS {
        let probe = |direction: u8| {
            let place =
                nearest.place + polar(ring, TAU * f64::from(direction) / f64::from(DIRECTIONS));
            let place = place.map(|share| share.clamp(0.0, 1.0));
            Probe {
                distance: distance_at(place.x, place.y),
                place,
            }
        };
        match (0..DIRECTIONS)
            .map(probe)
            .find(|next| next.distance < nearest.distance - LEAST_GAIN)
        {
            Some(next) => nearest = next,
            None if ring < FINEST_RING => break,
            None => ring /= SHRINKING,
        }
    }
    nearest
}
