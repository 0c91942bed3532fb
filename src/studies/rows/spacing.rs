//! Rows that are spaced for a scallop height.
//!
//! The ridge between two rows is where their real cuts meet. It grows with the square of the
//! spacing, by which each step is rescaled until the highest ridge is just within the limit. Ridges
//! are measured at a few stations along the row, and for a cutter that is not lifted.

use super::SCALLOP;
use super::milling::Milling;
use crate::envelope::Cancel;
use crate::geometry::*;
use crate::model::{Error, Result, msg};
use crate::studies::ridge_estimate;

/// Ridges are measured in so many steps along each row. They follow the curvature, which changes
/// slowly on a surface that can be milled in rows.
pub const STATION_STEPS: usize = 24;

/// About the share of the study's time that spacing the rows needs, for the progress bar.
pub const SPACING_PROGRESS: f64 = 0.3;

/// More rows would need minutes to solve.
const MOST_ROWS: usize = 5000;

/// The ridge between two rows at one station.
#[derive(Clone, Copy)]
pub struct Ridge {
    pub height: f64,
    pub estimate: f64,
    /// The distance between the two rows.
    pub spacing: f64,
}

pub struct Row {
    pub v: f64,
    /// Between this row and the one before, at each station. The first row has none.
    pub ridges: Vec<Ridge>,
}

impl Milling<'_> {
    /// The ridge at `u` between the rows at `from` and `to`.
    fn ridge(&self, u: f64, from: f64, to: f64) -> Ridge {
        /// The shares of the way across at which the two cuts are compared. They bracket the
        /// middle, near which the ridge lies.
        const BRACKET: [f64; 2] = [0.45, 0.55];

        let patch = &self.surface.patch;
        let (near, far) = (patch.at(u, from), patch.at(u, to));
        let (on_near, on_far) = (self.touching(&near), self.touching(&far));
        let normal = (near.normal + far.normal).normalize();
        let heights = |v: f64| {
            let point = patch.point(u, v);
            [
                self.cutter.clearance(&on_near, near.feed, point, normal),
                self.cutter.clearance(&on_far, far.feed, point, normal),
            ]
        };
        // Each cut rises as a parabola, so their square roots cross almost as straight lines do.
        let difference = |v: f64| {
            let [of_near, of_far] = heights(v).map(|height| height.max(0.0).sqrt());
            of_near - of_far
        };
        let [a, b] = BRACKET.map(|share| lerp(from, to, share));
        let (at_a, at_b) = (difference(a), difference(b));
        let crossing = a - at_a * (b - a) / (at_b - at_a);
        let [of_near, of_far] = heights(if (from..to).contains(&crossing) {
            crossing
        } else {
            (a + b) / 2.0
        });

        let across = normal.cross(&(near.feed + far.feed)).normalize();
        let signed_spacing = (far.point - near.point).dot(&across);
        let of_surface = (far.normal - near.normal).dot(&across) / signed_spacing;
        let of_cutter =
            self.cutter
                .curvature(normal, (on_near.axis + on_far.axis).normalize(), across);
        let spacing = signed_spacing.abs();
        Ridge {
            height: (of_near + of_far) / 2.0,
            estimate: ridge_estimate(spacing, of_surface + of_cutter),
            spacing,
        }
    }

    /// How many times too high the worst ridge is. Rows that are too far apart count likewise.
    fn excess(&self, ridges: &[Ridge], scallop: f64) -> f64 {
        /// In radii of the cutter: 70 % of its diameter. A flat face on a plane leaves no ridge,
        /// but its rows must still overlap.
        const WIDEST_SPACING: f64 = 1.4;
        /// Keeps the excess, which is divided by, above zero.
        const LEAST_EXCESS: f64 = 1e-3;

        let widest = WIDEST_SPACING * self.cutter.radius;
        let of_ridge =
            |ridge: &Ridge| (ridge.height / scallop).max((ridge.spacing / widest).powi(2));
        ridges.iter().map(of_ridge).fold(LEAST_EXCESS, f64::max)
    }

    /// The row after the one at `from`. `step` is the first guess, and is left as that of the next.
    fn next_row(&self, from: f64, step: &mut f64, scallop: f64, station_steps: usize) -> Row {
        /// An excess between this and 1 wastes at most a hundredth of the spacing.
        const CLOSE_ENOUGH: f64 = 0.98;
        /// Rescaling aims at this excess, so that it lands just within the limit.
        const AIM: f64 = 0.993;
        /// The limits of one rescaling, for where the ridge is far from following the square law.
        const LEAST_FACTOR: f64 = 0.3;
        const GREATEST_FACTOR: f64 = 3.0;
        /// After so many rescalings any row within the limit will do.
        const CAREFUL_RESCALINGS: usize = 5;
        /// After so many, any row will do. Its ridge is reported as it is.
        const MOST_RESCALINGS: usize = 13;

        let mut rescalings = 0;
        loop {
            let to = (from + *step).min(1.0);
            let ridges: Vec<Ridge> = spaced(0.0, 1.0, station_steps)
                .map(|u| self.ridge(u, from, to))
                .collect();
            let excess = self.excess(&ridges, scallop);
            let is_wide_enough =
                excess > CLOSE_ENOUGH || to == 1.0 || rescalings >= CAREFUL_RESCALINGS;
            if excess <= 1.0 && is_wide_enough || rescalings >= MOST_RESCALINGS {
                return Row { v: to, ridges };
            }
            *step = (to - from) * (AIM / excess).sqrt().clamp(LEAST_FACTOR, GREATEST_FACTOR);
            rescalings += 1;
        }
    }

    /// The rows from v = 0 to v = 1.
    pub fn spaced_rows(
        &self,
        scallop: f64,
        station_steps: usize,
        cancel: &Cancel,
    ) -> Result<Vec<Row>> {
        let patch = &self.surface.patch;
        let width = (patch.point(0.5, 1.0) - patch.point(0.5, 0.0)).norm();
        // The first guess is the spacing for a ball on a plane.
        let mut step = (8.0 * scallop * self.cutter.radius).sqrt() / width;
        let mut rows = vec![Row {
            v: 0.0,
            ridges: Vec::new(),
        }];
        while let Some(from) = rows.last().map(|row| row.v).filter(|v| *v < 1.0) {
            cancel.progress(SPACING_PROGRESS * from)?;
            if rows.len() > MOST_ROWS {
                return Err(Error::in_field(
                    SCALLOP,
                    msg!(would_need_too_many_rows, limit = MOST_ROWS),
                ));
            }
            rows.push(self.next_row(from, &mut step, scallop, station_steps));
        }
        Ok(rows)
    }
}
