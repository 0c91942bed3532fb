//! Where a cutter stands on a free-form surface, what it gouges, and the ridges that it leaves between rows.

use super::cutter::{Cutter, Position};
use super::patch::Patch;
use super::subdivide;
use crate::error::{Error, Result};
use crate::geometry::*;
use crate::schemes::Job;

/// The surface is looked at in so many places each way, for gouges.
const CLOUD: usize = 192;
const BLOCK: usize = 8;
/// Scallops are measured at so many places along each row.
pub const STATIONS: usize = 24;

struct Block {
    centre: V3,
    radius: f64,
    points: Vec<(V3, [f64; 2])>,
}

pub struct Milling {
    pub patch: Patch,
    pub cutter: Cutter,
    blocks: Vec<Block>,
}

#[derive(Clone, Copy)]
pub struct Cut {
    pub contact: V3,
    pub position: Position,
    /// How far it was raised to clear the rest of the surface.
    pub lift: f64,
}

/// The ridge between two rows at one station.
#[derive(Clone, Copy)]
pub struct Ridge {
    pub height: f64,
    pub estimate: f64,
    pub spacing: f64,
}

impl Milling {
    /// `field` is blamed if the surface cannot be milled from above.
    pub fn new(patch: Patch, cutter: Cutter, field: &str) -> Result<Self> {
        let block = |index: usize| {
            let place = |k: usize| {
                [index % (CLOUD / BLOCK) * BLOCK + k % BLOCK, index / (CLOUD / BLOCK) * BLOCK + k / BLOCK]
                    .map(|i| i as f64 / (CLOUD - 1) as f64)
            };
            let points: Vec<_> = (0..BLOCK * BLOCK).map(place).map(|at| (patch.point(at[0], at[1]), at)).collect();
            let centre = points.iter().map(|p| p.0).sum::<V3>() / points.len() as f64;
            Block { centre, radius: points.iter().map(|p| (p.0 - centre).norm()).fold(0.0, f64::max), points }
        };
        let blocks: Vec<Block> = (0..(CLOUD / BLOCK).pow(2)).map(block).collect();
        let faces_up = |block: &Block| {
            [0, BLOCK * BLOCK - 1].iter().all(|&k| patch.frame(block.points[k].1[0], block.points[k].1[1])[1].z > 1e-3)
        };
        if let Some(bad) = blocks.iter().find(|block| !(block.centre.norm() < LARGEST_SIZE && faces_up(block))) {
            let at = bad.points[0].0;
            return Err(Error::in_field(
                field,
                format!("near x = {:.2}, y = {:.2} the surface has no height, or overhangs", at.x, at.y),
            ));
        }
        Ok(Self { patch, cutter, blocks })
    }

    /// The same surface under another cutter.
    pub fn with(self, cutter: Cutter) -> Self {
        Self { cutter, ..self }
    }

    pub fn position(&self, u: f64, v: f64, tilt: Option<f64>) -> ([V3; 3], Position) {
        let [point, normal, feed] = self.patch.frame(u, v);
        let axis = tilt.map_or(V3::z(), |tilt| normal * tilt.cos() + feed * tilt.sin());
        ([point, normal, feed], self.cutter.touching(point, normal, axis))
    }

    /// How deep the cutter is in the surface: the worst of the cloud, then searched for around it.
    pub fn gouge(&self, position: &Position) -> f64 {
        let mut worst = (-1e-5, None);
        for block in self.blocks.iter().filter(|block| self.cutter.distance(position, block.centre) < block.radius) {
            for (point, place) in &block.points {
                let distance = self.cutter.distance(position, *point);
                if distance < worst.0 {
                    worst = (distance, Some(*place));
                }
            }
        }
        let Some(mut place) = worst.1 else { return 0.0 };
        for k in [0, 1, 0, 1] {
            let distance = |at: f64| {
                self.cutter
                    .distance(position, if k == 0 { self.patch.point(at, place[1]) } else { self.patch.point(place[0], at) })
            };
            let found =
                scalar::minimum(distance, (place[k] - 1.0 / CLOUD as f64).max(0.0), (place[k] + 1.0 / CLOUD as f64).min(1.0), 12);
            (place[k], worst.0) = (found.0, worst.0.min(found.1));
        }
        -worst.0
    }

    pub fn cut(&self, u: f64, v: f64, tilt: Option<f64>) -> Cut {
        let ([contact, ..], touching) = self.position(u, v, tilt);
        let raised = |lift: f64| Position { tip: touching.tip + touching.axis * lift, ..touching };
        let (mut lift, mut last) = (0.0, None);
        for _ in 0..30 {
            let depth = self.gouge(&raised(lift));
            if depth <= 2e-5 {
                break;
            }
            let rate = last
                .replace((lift, depth))
                .map_or(1.0, |(before, deeper): (f64, f64)| ((deeper - depth) / (lift - before)).clamp(0.02, 1.0));
            lift += depth / rate;
        }
        Cut { contact, position: raised(lift), lift }
    }

    /// Where the real cuts of two rows meet, and what l² |K₁ + K₂| / 8 says of it.
    pub fn ridge(&self, u: f64, rows: [f64; 2], tilt: Option<f64>) -> Ridge {
        let [(near, first), (far, second)] = rows.map(|v| self.position(u, v, tilt));
        let normal = (near[1] + far[1]).normalize();
        let across = normal.cross(&(near[2] + far[2])).normalize();
        let heights = |v: f64| {
            let point = self.patch.point(u, v);
            (self.cutter.clearance(&first, near[2], point, normal), self.cutter.clearance(&second, far[2], point, normal))
        };
        // Each cut rises as a parabola, so their square roots cross almost as straight lines do.
        let lead = |v: f64| heights(v).0.max(0.0).sqrt() - heights(v).1.max(0.0).sqrt();
        let (a, b) = (lerp(rows[0], rows[1], 0.45), lerp(rows[0], rows[1], 0.55));
        let (at_a, at_b) = (lead(a), lead(b));
        let (one, other) =
            heights(Some(a - at_a * (b - a) / (at_b - at_a)).filter(|v| (rows[0]..rows[1]).contains(v)).unwrap_or((a + b) / 2.0));
        let spacing = (far[0] - near[0]).dot(&across).abs();
        let curvature = (far[1] - near[1]).dot(&across) / (far[0] - near[0]).dot(&across)
            + self.cutter.curvature(normal, (first.axis + second.axis).normalize(), across);
        Ridge { height: (one + other) / 2.0, estimate: spacing * spacing * curvature.abs() / 8.0, spacing }
    }

    /// Each row's v, with the ridges between it and the one before.
    pub fn rows(&self, tilt: Option<f64>, scallop: f64, stations: usize, job: &Job) -> Result<Vec<(f64, Vec<Ridge>)>> {
        let width = (self.patch.point(0.5, 1.0) - self.patch.point(0.5, 0.0)).norm();
        let (mut rows, mut step) = (vec![(0.0, Vec::new())], (8.0 * scallop * self.cutter.radius).sqrt() / width);
        let widest = 1.4 * self.cutter.radius;
        while let Some(from) = rows.last().map(|row| row.0).filter(|v| *v < 1.0) {
            job.cancel.progress(0.3 * from)?;
            if rows.len() > 5000 {
                return Err(Error::in_field(
                    "scallop",
                    "it would take more than 5000 rows; allow a higher scallop, or take a larger cutter",
                ));
            }
            for attempt in 0.. {
                let to = (from + step).min(1.0);
                let ridges: Vec<Ridge> = spaced(0.0, 1.0, stations).map(|u| self.ridge(u, [from, to], tilt)).collect();
                let excess = ridges
                    .iter()
                    .map(|ridge| (ridge.height / scallop).max((ridge.spacing / widest).powi(2)))
                    .fold(1e-3, f64::max);
                if excess <= 1.0 && (excess > 0.98 || to == 1.0 || attempt > 4) || attempt > 12 {
                    rows.push((to, ridges));
                    break;
                }
                step = (to - from) * (0.993 / excess).sqrt().clamp(0.3, 3.0);
            }
        }
        Ok(rows)
    }

    pub fn row(&self, v: f64, tilt: Option<f64>, steps: usize, allowed: f64) -> Vec<Cut> {
        let at = |u: f64, _: &Cut| self.cut(u, v, tilt);
        let strays = |a: &Cut, middle: &Cut, b: &Cut| {
            let between =
                Position { tip: (a.position.tip + b.position.tip) / 2.0, axis: (a.position.axis + b.position.axis).normalize() };
            let off = match a.lift.max(middle.lift).max(b.lift) > 0.0 {
                true => self.gouge(&between),
                false => self.cutter.distance(&between, middle.contact).abs(),
            };
            off > 0.8 * allowed && (b.position.tip - a.position.tip).norm() > allowed
        };
        let mut cuts = vec![(0.0, self.cut(0.0, v, tilt))];
        for u in spaced(0.0, 1.0, steps).skip(1) {
            subdivide(cuts[cuts.len() - 1], (u, self.cut(u, v, tilt)), &at, &strays, &mut cuts);
        }
        cuts.into_iter().map(|(_, cut)| cut).collect()
    }

    /// The least tilt, and so the flattest cut, at which the cutter's heel clears a coarse net of positions.
    pub fn best_tilt(&self) -> Option<f64> {
        let clear = |tilt: f64| {
            spaced(0.0, 1.0, 12).all(|v| spaced(0.0, 1.0, 16).all(|u| self.gouge(&self.position(u, v, Some(tilt)).1) == 0.0))
        };
        let steep = [0.1, 0.3, 0.6].into_iter().find(|&tilt| clear(tilt))?;
        Some((scalar::limit(clear, steep, 0.0, 8).to_degrees() * 11.0).ceil().max(5.0) / 10.0)
    }
}
