//! Where a cutter stands on a free-form surface, what it gouges, and the ridges that it leaves between rows.

use super::cutter::{Cutter, Position};
use super::patch::Patch;
use super::subdivide;
use crate::geometry::*;
use crate::model::{Error, Job, Result};
use rayon::prelude::*;
use std::f64::consts::TAU;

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

    /// How deep the cutter is in the surface. A shallow gouge can lie between the points of the cloud, so the search
    /// starts from the nearest point of each of the nearest blocks, whether that is inside or not.
    pub fn gouge(&self, position: &Position) -> f64 {
        const STARTS: usize = 4;
        /// A depth that is only the rounding of the contact itself.
        const TOUCHING: f64 = 1e-5;
        let mut starts: Vec<(f64, [f64; 2])> = Vec::new();
        for block in self.blocks.iter().filter(|block| self.cutter.distance(position, block.centre) < block.radius) {
            let distances = block.points.iter().map(|(point, place)| (self.cutter.distance(position, *point), *place));
            // The most that a cutter can sag between points that are a fifth of the block's radius apart.
            let sag = ((block.radius / 5.0).powi(2) / (2.0 * self.cutter.corner)).min(block.radius / 5.0);
            starts.extend(distances.min_by(|a, b| a.0.total_cmp(&b.0)).filter(|nearest| nearest.0 < sag));
        }
        starts.sort_by(|a, b| a.0.total_cmp(&b.0));
        // Neighbouring blocks share one contact, and a second contact must get its turn.
        let mut apart: Vec<(f64, [f64; 2])> = Vec::new();
        for start in starts {
            let is_new = apart.iter().all(|known| (V2::from(known.1) - V2::from(start.1)).norm() > 2.0 / CLOUD as f64);
            apart.extend((is_new && apart.len() < STARTS).then_some(start));
        }
        let depth = apart.into_iter().map(|start| -self.deepest_near(position, start)).fold(0.0, f64::max);
        if depth > TOUCHING { depth } else { 0.0 }
    }

    /// The least distance from the cutter around a place of the surface, by searches along u and v in turn.
    fn deepest_near(&self, position: &Position, (mut least, mut place): (f64, [f64; 2])) -> f64 {
        const MOST_SEARCHES: usize = 24;
        let mut before = f64::MAX;
        for k in (0..MOST_SEARCHES).map(|search| search % 2) {
            if k == 0 && std::mem::replace(&mut before, least) - least < 5e-6 {
                break;
            }
            let distance = |at: f64| {
                self.cutter
                    .distance(position, if k == 0 { self.patch.point(at, place[1]) } else { self.patch.point(place[0], at) })
            };
            let found =
                scalar::minimum(distance, (place[k] - 1.0 / CLOUD as f64).max(0.0), (place[k] + 1.0 / CLOUD as f64).min(1.0), 10);
            (place[k], least) = (found.0, least.min(found.1));
        }
        if self.cutter.is_ball() { least } else { self.along_crease(position, (least, place.into())) }
    }

    /// The same where a corner of the cutter makes a narrow valley in the distance, which may run in any direction.
    fn along_crease(&self, position: &Position, (mut least, mut place): (f64, V2)) -> f64 {
        const DIRECTIONS: u8 = 12;
        const MOST_STEPS: usize = 60;
        let (mut step, finest) = (1.0 / CLOUD as f64, 0.01 / CLOUD as f64);
        for _ in 0..MOST_STEPS {
            let around = (0..DIRECTIONS).map(|k| place + polar(step, TAU * f64::from(k) / f64::from(DIRECTIONS)));
            let measured = |at: V2| (self.cutter.distance(position, self.patch.point(at.x, at.y)), at);
            match around.map(|at| measured(at.map(|share| share.clamp(0.0, 1.0)))).find(|next| next.0 < least - 1e-6) {
                Some(next) => (least, place) = next,
                None if step < finest => break,
                None => step /= 5.0,
            }
        }
        least
    }

    /// The thickest layer that all the `rows` leave over the contacts of the `lifted` cuts, and where. It is less than
    /// the lift, since other positions take some of what a lifted one has missed.
    pub fn most_left(&self, rows: &[Vec<Cut>], lifted: &[&Cut]) -> Option<(f64, V3)> {
        const MOST_CONTACTS: usize = 1500;
        let by_row = |contact: V3, row: &Vec<Cut>| {
            let off = |position: &Position| self.cutter.distance(position, contact);
            let nearest = (0..row.len()).map(|i| (i, off(&row[i].position))).min_by(|a, b| a.1.total_cmp(&b.1))?;
            let moves = row[nearest.0.saturating_sub(1)..(nearest.0 + 2).min(row.len())].windows(2);
            let in_move = |w: &[Cut]| scalar::minimum(|share| off(&w[0].position.towards(&w[1].position, share)), 0.0, 1.0, 12).1;
            Some(moves.map(in_move).fold(nearest.1, f64::min))
        };
        let spans: Vec<Bounds> = rows.iter().map(|row| Bounds::of(row.iter().map(|cut| cut.position.tip.xy()))).collect();
        let left = |cut: &&Cut| {
            let reach = 2.0 * self.cutter.radius + cut.lift;
            let is_near = |span: &Bounds| (span.min.y - reach..span.max.y + reach).contains(&cut.contact.y);
            let near = rows.iter().zip(&spans).filter(|(_, span)| is_near(span));
            (near.filter_map(|(row, _)| by_row(cut.contact, row)).fold(cut.lift, f64::min).max(0.0), cut.contact)
        };
        lifted.par_iter().step_by(lifted.len() / MOST_CONTACTS + 1).map(left).max_by(|a, b| a.0.total_cmp(&b.0))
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
            let between = |share: f64| a.position.towards(&b.position, share);
            let is_lifted = a.lift.max(middle.lift).max(b.lift) > 0.0;
            // Where lifting begins the path has a kink, and the deepest gouge may be anywhere along a move.
            let gouges = |share: f64| self.gouge(&between(share)) > if is_lifted { 0.4 } else { 0.7 } * allowed;
            let misses = !is_lifted && self.cutter.distance(&between(0.5), middle.contact).abs() > 0.8 * allowed;
            let is_long = (b.position.tip - a.position.tip).norm() > allowed;
            is_long && (misses || is_lifted && gouges(0.5) || gouges(0.25) || gouges(0.75))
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
