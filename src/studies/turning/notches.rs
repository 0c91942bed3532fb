//! The limits that keep the insert's tip off the notches in its edge.
//!
//! Notches wear in at both ends of the arc that cuts a level stretch: asin(S / 2r) behind its tip,
//! and acos(1 − t / r) ahead, for a step S, a depth t and a radius r. The tip must enter beyond the
//! first, and never climb as far as the second. Slopes are known only at the stations.

use super::chip::Turning;
use super::schedule::Station;
use std::f64::consts::FRAC_PI_2;

/// A slope below this, in radians, counts as level.
const LEVEL: f64 = 0.01;

/// An entry steeper than this, in radians, counts as a face. Its limit on the step is endless.
const FACE: f64 = 1.5;

/// A limit on the step or the depth, and the slope in radians that sets it.
#[derive(Clone, Copy)]
pub struct Limit {
    pub length: f64,
    pub slope: f64,
}

pub struct NotchLimits {
    /// For the rear notch. `None` if the contour never falls.
    pub greatest_step: Option<Limit>,
    /// For the front notch. `None` if the contour never rises.
    pub least_depth: Option<Limit>,
}

impl NotchLimits {
    pub fn of(stations: &[Station], turning: &Turning) -> Self {
        let rise = |station: &Station| {
            turning
                .degrees_on_edge(&station.chip, station.chip.tip)
                .to_radians()
        };
        let steepest = stations.iter().map(rise).fold(0.0, f64::max).min(FRAC_PI_2);
        let falls: Vec<f64> = stations.iter().map(|station| -rise(station)).collect();
        let entry = entry_slope(&falls);

        let greatest_step = Limit {
            length: 2.0 * turning.radius * entry.tan(),
            slope: entry,
        };
        let least_depth = Limit {
            length: turning.radius * (1.0 - steepest.cos()),
            slope: steepest,
        };
        Self {
            greatest_step: (entry > LEVEL && entry < FACE).then_some(greatest_step),
            least_depth: (steepest > LEVEL).then_some(least_depth),
        }
    }
}

/// The gentlest slope at which the tip enters a falling stretch, or 0 if none falls.
///
/// `falls` holds the slope at each station. A level lead-in, and the rounding that follows it, are
/// passed over: a stretch counts from where it stops steepening.
fn entry_slope(falls: &[f64]) -> f64 {
    /// A change of slope from one station to the next, in radians, that is mere rounding.
    const STEADY: f64 = 1e-7;

    let entry = |stretch: &[f64]| {
        let steady = stretch.windows(2).find(|pair| pair[1] <= pair[0] + STEADY);
        steady.map(|pair| pair[0]).or(stretch.last().copied())
    };
    falls
        .split(|fall| *fall <= LEVEL)
        .filter_map(entry)
        .min_by(f64::total_cmp)
        .unwrap_or(0.0)
}
