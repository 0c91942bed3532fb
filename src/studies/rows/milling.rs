//! The positions of a cutter along a row, and what it leaves where it has to be lifted.
//!
//! The cutter touches the surface at each place of the row. Where it would gouge elsewhere, it is
//! lifted along its axis by secant steps. A move is halved until it neither gouges nor misses the
//! surface at its quarters.

use super::cutter::{Cutter, Position};
use super::gouge::SampledSurface;
use crate::geometry::*;
use crate::studies::patch::SurfacePoint;
use crate::studies::path::{TESTED_SHARE, subdivide};
use rayon::prelude::*;

/// A cutter, and how it is held to a surface.
#[derive(Clone, Copy)]
pub struct Milling<'a> {
    pub surface: &'a SampledSurface,
    pub cutter: Cutter,
    /// Forward from the normal, in radians. `None` keeps the cutter upright.
    pub tilt: Option<f64>,
}

#[derive(Clone, Copy)]
pub struct Cut {
    /// The point that the cutter would touch if it were not lifted.
    pub contact: V3,
    pub position: Position,
    /// How far it was raised to clear the rest of the surface.
    pub lift: f64,
}

/// What stays on the surface because the cutter was lifted.
#[derive(Clone, Copy)]
pub struct Uncut {
    pub lifted_positions: usize,
    /// Of the thickest layer.
    pub thickness: f64,
    pub place: V3,
}

impl Milling<'_> {
    pub fn tilted(self, radians: f64) -> Self {
        Self {
            tilt: Some(radians),
            ..self
        }
    }

    pub fn touching(&self, contact: &SurfacePoint) -> Position {
        let axis = self.tilt.map_or(V3::z(), |tilt| {
            contact.normal * tilt.cos() + contact.feed * tilt.sin()
        });
        self.cutter.touching(contact.point, contact.normal, axis)
    }

    fn gouge(&self, position: &Position) -> f64 {
        self.surface.gouge(&self.cutter, position)
    }

    fn cut(&self, u: f64, v: f64) -> Cut {
        /// Bounds the work where each lift finds another gouge.
        const MOST_LIFTS: usize = 30;
        /// In millimetres: a gouge that is well under the finest path tolerance.
        const HARMLESS_DEPTH: f64 = 2e-5;
        /// The least depth that one millimetre of lift is taken to clear. Beside a steep wall it
        /// clears almost none, and the secant would throw the cutter far up.
        const LEAST_RATE: f64 = 0.02;

        let contact = self.surface.patch.at(u, v);
        let touching = self.touching(&contact);
        let raised = |lift: f64| Position {
            tip: touching.tip + touching.axis * lift,
            ..touching
        };
        let mut lift = 0.0;
        let mut last: Option<(f64, f64)> = None;
        for _ in 0..MOST_LIFTS {
            let depth = self.gouge(&raised(lift));
            if depth <= HARMLESS_DEPTH {
                break;
            }
            let rate = last.map_or(1.0, |(last_lift, last_depth)| {
                ((last_depth - depth) / (lift - last_lift)).clamp(LEAST_RATE, 1.0)
            });
            last = Some((lift, depth));
            lift += depth / rate;
        }
        Cut {
            contact: contact.point,
            position: raised(lift),
            lift,
        }
    }

    /// Whether the even move from `start` to `end` gouges, or misses the contact in its `middle`.
    fn strays(&self, start: &Cut, middle: &Cut, end: &Cut, tolerance: f64) -> bool {
        /// The share of the tolerance that a lifted move may gouge where it is tested. Where
        /// lifting begins the path has a kink, and the deepest gouge may be anywhere along a move.
        const LIFTED_SHARE: f64 = 0.4;
        /// The share by which a smooth move may miss its middle, where it strays the most.
        const MIDDLE_SHARE: f64 = 0.8;

        let between = |share: f64| start.position.towards(&end.position, share);
        let is_lifted = start.lift.max(middle.lift).max(end.lift) > 0.0;
        let allowed_gouge = if is_lifted {
            LIFTED_SHARE
        } else {
            TESTED_SHARE
        } * tolerance;
        let gouges = |share: f64| self.gouge(&between(share)) > allowed_gouge;
        let strays_in_middle = || {
            if is_lifted {
                gouges(0.5)
            } else {
                self.cutter.distance(&between(0.5), middle.contact).abs() > MIDDLE_SHARE * tolerance
            }
        };
        let is_long = (end.position.tip - start.position.tip).norm() > tolerance;
        is_long && (strays_in_middle() || gouges(0.25) || gouges(0.75))
    }

    /// The row at `v`, in at least so many `steps`.
    pub fn row(&self, v: f64, steps: usize, tolerance: f64) -> Vec<Cut> {
        let cut_at = |u: f64, _: &Cut| self.cut(u, v);
        let strays =
            |start: &Cut, middle: &Cut, end: &Cut| self.strays(start, middle, end, tolerance);
        let mut cuts = vec![(0.0, self.cut(0.0, v))];
        for u in spaced(0.0, 1.0, steps).skip(1) {
            subdivide(
                cuts[cuts.len() - 1],
                (u, self.cut(u, v)),
                &cut_at,
                &strays,
                &mut cuts,
            );
        }
        cuts.into_iter().map(|(_, cut)| cut).collect()
    }

    /// How near a row passes to a point, in the two moves beside its nearest position.
    fn nearest_approach(&self, row: &[Cut], point: V3) -> Option<f64> {
        /// So many golden sections narrow a move to about 1/300 of its length.
        const SECTIONS: usize = 12;

        let distance = |position: &Position| self.cutter.distance(position, point);
        let distances = row.iter().map(|cut| distance(&cut.position));
        let (nearest, least) = distances.enumerate().min_by(|a, b| a.1.total_cmp(&b.1))?;
        let within_move = |ends: &[Cut]| {
            let part_way =
                |share: f64| distance(&ends[0].position.towards(&ends[1].position, share));
            scalar::minimum(part_way, 0.0, 1.0, SECTIONS).1
        };
        let neighbours = &row[nearest.saturating_sub(1)..(nearest + 2).min(row.len())];
        Some(neighbours.windows(2).map(within_move).fold(least, f64::min))
    }

    /// What all the `rows` leave over the contacts of lifted cuts. It is less than the lift, since
    /// other positions remove some of what a lifted one has missed.
    pub fn uncut(&self, rows: &[Vec<Cut>], tolerance: f64) -> Option<Uncut> {
        /// A lift of less than this share of the tolerance is not reported.
        const NEGLIGIBLE_LIFT: f64 = 0.25;
        /// At most so many contacts are measured, evenly picked, since each looks at whole rows.
        const MOST_CONTACTS: usize = 1500;

        let lifted: Vec<&Cut> = rows
            .iter()
            .flatten()
            .filter(|cut| cut.lift > NEGLIGIBLE_LIFT * tolerance)
            .collect();
        let plans: Vec<Bounds> = rows
            .iter()
            .map(|row| Bounds::of(row.iter().map(|cut| cut.position.tip.xy())))
            .collect();
        let over_contact = |cut: &&Cut| {
            let margin = 2.0 * self.cutter.radius + cut.lift;
            let is_near =
                |plan: &Bounds| (plan.min.y - margin..plan.max.y + margin).contains(&cut.contact.y);
            let near_rows = rows.iter().zip(&plans).filter(|(_, plan)| is_near(plan));
            let approaches =
                near_rows.filter_map(|(row, _)| self.nearest_approach(row, cut.contact));
            let thickness = approaches.fold(cut.lift, f64::min).max(0.0);
            Uncut {
                lifted_positions: lifted.len(),
                thickness,
                place: cut.contact,
            }
        };
        let measured = lifted
            .par_iter()
            .step_by(lifted.len() / MOST_CONTACTS + 1)
            .map(over_contact);
        measured.max_by(|a, b| a.thickness.total_cmp(&b.thickness))
    }

    /// Whether the cutter, without any lift, clears the surface at a coarse net of positions.
    pub fn is_clear_on_net(&self) -> bool {
        /// The net is coarse because it is tested at many tilts.
        const STEPS_ALONG: usize = 16;
        const STEPS_ACROSS: usize = 12;

        let is_clear =
            |u: f64, v: f64| self.gouge(&self.touching(&self.surface.patch.at(u, v))) == 0.0;
        spaced(0.0, 1.0, STEPS_ACROSS)
            .all(|v| spaced(0.0, 1.0, STEPS_ALONG).all(|u| is_clear(u, v)))
    }
}
