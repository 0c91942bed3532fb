//! The best path of one wheel through a groove whose lead or depth varies.
//!
//! No wheel is conjugate to such a groove all along. At each station the wheel is placed so that
//! the widest gap to the groove's walls is least and no gap is negative, by reweighted least
//! squares. Cubics through those placements make a smooth path, on which the wheel is then lowered
//! until it just touches. The fit is local: it keeps to the setting that it starts from.

use crate::envelope::{Cancel, Stop};
use crate::geometry::*;
use nalgebra::{Matrix4, Vector4};
use rayon::prelude::*;
use std::f64::consts::TAU;

/// The wheel is fitted at so many steps along its path, which has so many moves.
const STATIONS: usize = 8;
const MOVES: usize = 48;
/// About so many points of the groove are held against the wheel in a fit, and so many as it is
/// lowered.
const FITTED_POINTS: f64 = 30.0;
const TOUCHED_POINTS: f64 = 120.0;
/// Each point's helix is scanned in so many steps, and its nearest pass refined in so many.
const SCAN_STEPS: usize = 12;
const REFINEMENTS: usize = 16;
/// Rounds of the fit, and of lowering the wheel.
const ROUNDS: usize = 12;
const LOWERINGS: usize = 4;
/// A gouge weighs so many times as much as the widest gap. No gap weighs less than the second
/// share.
const GOUGE_WEIGHT: f64 = 60.0;
const LEAST_WEIGHT: f64 = 0.03;
/// In mm at the groove: the step of the difference quotients.
const NUDGE: f64 = 1e-3;
/// The weight that holds the axes to their first guess, since a turn and a shift can do nearly the
/// same.
const DAMPING: f64 = 2e-4;
/// A wall counts as rising from the wheel by at least this for each millimetre that it is lifted.
const LEAST_RISE: f64 = 0.03;

pub struct VaryingGroove {
    /// In (x, y) at z = 0. Both its ends are on the blank.
    pub profile: Profile,
    pub blank_radius: f64,
    pub length: f64,
    /// At z = 0 and at the back; both 0 for a straight groove.
    pub leads: [f64; 2],
    /// The groove's move away from the axis, over its length.
    pub rise: V2,
}

impl VaryingGroove {
    /// The lead changes evenly, and keeps its last value beyond the groove's ends.
    pub fn turn_at(&self, z: f64) -> f64 {
        let [first, last] = self.leads;
        if first == 0.0 {
            return 0.0;
        }
        let within = z.clamp(0.0, self.length);
        let growth = (last - first) / first * within / self.length;
        let mean_share = if growth == 0.0 {
            1.0
        } else {
            growth.ln_1p() / growth
        };
        TAU * (within * mean_share + (z - within) / (1.0 + growth)) / first
    }

    /// A point of the profile in the section at some z. One that has risen out of the blank stays
    /// on it.
    pub fn point(&self, on_profile: V2, z: f64) -> V2 {
        let risen = on_profile + self.rise * z / self.length;
        rotated(
            risen * (self.blank_radius / risen.norm()).min(1.0),
            self.turn_at(z),
        )
    }

    pub fn points(&self, count: f64) -> Vec<V2> {
        let length = lengths_along(self.profile.sketch().into_iter())
            .last()
            .copied()
            .unwrap_or(0.0);
        let places = self.profile.stations(length / count, TAU / count);
        let every = places.len() / (3 * count as usize) + 1;
        let kept = places.iter().step_by(every).chain(places.last());
        kept.map(|&u| self.profile.at(u).point).collect()
    }
}

pub struct Fitting<'a> {
    pub groove: &'a VaryingGroove,
    pub wheel: &'a Wheel,
    /// The setting in which the wheel cuts the profile, at one of the leads.
    pub setting: Axes,
    pub cancel: &'a Cancel,
}

/// Changes of the turn, the distance, the swivel and the shift, each in mm at the groove.
type Correction = Vector4<f64>;

impl Fitting<'_> {
    /// How far along the axis the wheel can reach into the blank.
    fn reach(&self) -> f64 {
        let depth = self.groove.blank_radius - self.groove.profile.range(|point| point.norm()).0;
        (2.0 * self.wheel.radius() * depth)
            .sqrt()
            .min(self.wheel.radius())
            + self.wheel.width() / 2.0
    }

    fn axes(&self, z: f64, correction: Correction) -> Axes {
        let (groove, radius) = (self.groove, self.groove.blank_radius);
        Axes {
            travel: -z,
            turn: correction[0] / radius - groove.turn_at(z),
            centre_distance: self.setting.centre_distance
                + groove.rise.norm() * z / groove.length
                + correction[1],
            axis_angle: self.setting.axis_angle
                + correction[2] / self.wheel.radius().min(4.0 * radius),
            axial_shift: self.setting.axial_shift + correction[3],
            ..self.setting
        }
    }

    /// For each point of the profile, how near its helix comes to the wheel.
    fn gaps(&self, points: &[V2], z: f64, correction: Correction, reach: f64) -> Vec<f64> {
        let placement = self.axes(z, correction).placement();
        let gap = |&point: &V2| {
            let distance = |z: f64| {
                self.wheel
                    .distance(placement.coordinates(self.groove.point(point, z).push(z)))
            };
            let scanned = spaced(z - reach, z + reach, SCAN_STEPS).map(|z| (distance(z), z));
            let nearest = scanned
                .fold((f64::MAX, z), |a, b| if b.0 < a.0 { b } else { a })
                .1;
            let step = 2.0 * reach / SCAN_STEPS as f64;
            scalar::minimum(distance, nearest - step, nearest + step, REFINEMENTS).1
        };
        points.iter().map(gap).collect()
    }

    fn fitted(&self, points: &[V2], z: f64, reach: f64) -> Result<Correction, Stop> {
        // A point that has risen out of the blank only must not be gouged.
        let is_wall = |point: &V2| {
            (point + self.groove.rise * z / self.groove.length).norm()
                <= self.groove.blank_radius + SAME_POINT
        };
        let mut correction = Correction::zeros();
        let mut weights = vec![1.0; points.len()];
        for _ in 0..ROUNDS {
            self.cancel.check()?;
            let gaps = self.gaps(points, z, correction, reach);
            let nudged = [0, 1, 2, 3]
                .map(|axis| self.gaps(points, z, correction + Correction::ith(axis, NUDGE), reach));
            let of_walls = gaps.iter().zip(points).filter(|(_, point)| is_wall(point));
            let widest = of_walls.fold(NUDGE, |widest, (gap, _)| gap.max(widest));
            let (mut matrix, mut pull) = (Matrix4::identity() * DAMPING, -correction * DAMPING);
            for (index, &gap) in gaps.iter().enumerate() {
                let wanted = match gap < 0.0 {
                    true => GOUGE_WEIGHT,
                    false if is_wall(&points[index]) => (gap / widest).powi(2).max(LEAST_WEIGHT),
                    false => 0.0,
                };
                // Half of the old weight stays, or the fit would swing between gouge and gap.
                weights[index] = (weights[index] + wanted) / 2.0;
                let slope =
                    Correction::from(nudged.each_ref().map(|gaps| (gaps[index] - gap) / NUDGE));
                matrix += slope * slope.transpose() * weights[index];
                pull -= slope * gap * weights[index];
            }
            let step = matrix.lu().solve(&pull).unwrap_or_default();
            correction += step.cap_magnitude(self.groove.blank_radius / 10.0);
        }
        Ok(correction)
    }

    /// The correction with the centre distance at which the wheel just touches.
    fn touching(
        &self,
        points: &[V2],
        z: f64,
        mut correction: Correction,
        reach: f64,
    ) -> Correction {
        for _ in 0..LOWERINGS {
            let gaps = self.gaps(points, z, correction, reach);
            let lifted = self.gaps(points, z, correction + Correction::ith(1, NUDGE), reach);
            let lift =
                |(gap, lifted): (&f64, &f64)| -gap / ((lifted - gap) / NUDGE).max(LEAST_RISE);
            correction[1] += gaps.iter().zip(&lifted).map(lift).fold(f64::MIN, f64::max);
        }
        correction
    }

    /// From before the groove to beyond it, so that all its sections are formed.
    pub fn path(&self) -> Result<Path, Stop> {
        let (reach, length) = (self.reach(), self.groove.length);
        let points = self.groove.points(FITTED_POINTS);
        let powers =
            |z: f64| Vector4::from([0, 1, 2, 3].map(|power| (2.0 * z / length - 1.0).powi(power)));
        let stations = Vec::from_iter(spaced(0.0, length, STATIONS));
        let fitted: Vec<Correction> = stations
            .par_iter()
            .map(|&z| self.fitted(&points, z, reach))
            .collect::<Result<_, _>>()?;
        let normal: Matrix4<f64> = stations
            .iter()
            .map(|&z| powers(z) * powers(z).transpose())
            .sum();
        let moments: Matrix4<f64> = stations
            .iter()
            .zip(&fitted)
            .map(|(&z, fit)| powers(z) * fit.transpose())
            .sum();
        let cubics = normal.lu().solve(&moments).unwrap_or_default().transpose();

        let points = self.groove.points(TOUCHED_POINTS);
        let row = |z: f64| {
            self.cancel.check()?;
            let smooth = cubics * powers(z.clamp(0.0, length));
            Ok(self.axes(z, self.touching(&points, z, smooth, reach)))
        };
        let heights = Vec::from_iter(spaced(-reach, length + reach, MOVES));
        Ok(Path {
            rows: heights.into_par_iter().map(row).collect::<Result<_, _>>()?,
        })
    }
}
