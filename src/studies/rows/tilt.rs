//! The tilt at which a flat or toroidal cutter needs the fewest rows.
//!
//! The less it is tilted, the flatter is its cut, until its heel gouges. That limit is found by
//! bisection on a coarse net of positions, so a small hollow between them can be missed.

use super::cutter::Cutter;
use super::milling::Milling;
use super::{GREATEST_TILT, Request};
use crate::envelope::Cancel;
use crate::geometry::*;
use crate::model::Result;

/// The rows are counted at these multiples of the best tilt, which span the useful range.
const COMPARED_TILTS: [f64; 5] = [1.0, 1.5, 2.5, 4.0, 8.0];

/// Rows that are only counted have their ridges measured in so few steps, for speed.
const COUNTING_STEPS: usize = 3;

pub struct TiltGain {
    /// In degrees.
    pub best_tilt: f64,
    /// As (tilt in degrees, number of rows), starting from the best tilt.
    pub counts: Vec<V2>,
    pub rows_with_ball: f64,
}

impl TiltGain {
    /// `None` for a ball, which gains nothing, or if no tilt is clear.
    pub fn of(milling: Milling, request: &Request, cancel: &Cancel) -> Result<Option<Self>> {
        if milling.cutter.is_ball() {
            return Ok(None);
        }
        let Some(best_tilt) = least_clear_tilt(milling) else {
            return Ok(None);
        };
        let count_rows = |milling: Milling| {
            milling
                .spaced_rows(request.scallop, COUNTING_STEPS, cancel)
                .map(|rows| rows.len() as f64)
        };
        let mut counts = Vec::new();
        for multiple in COMPARED_TILTS {
            let tilt = (best_tilt * multiple).min(GREATEST_TILT);
            counts.push(v2(tilt, count_rows(milling.tilted(tilt.to_radians()))?));
        }
        let upright_ball = Milling {
            cutter: Cutter::ball(milling.cutter.radius),
            tilt: None,
            ..milling
        };
        Ok(Some(Self {
            best_tilt,
            counts,
            rows_with_ball: count_rows(upright_ball)?,
        }))
    }
}

/// In degrees, with a margin, and rounded up to a tenth.
fn least_clear_tilt(milling: Milling) -> Option<f64> {
    /// In radians. The bisection starts from the first of these that is clear.
    const STEEP_TILTS: [f64; 3] = [0.1, 0.3, 0.6];
    /// So many halvings narrow the steepest of them to about a tenth of a degree.
    const HALVINGS: usize = 8;
    const TENTHS_PER_DEGREE: f64 = 10.0;
    /// The same with a margin of 10 %, for the positions between those of the net.
    const TENTHS_WITH_MARGIN: f64 = 11.0;
    /// Half a degree keeps the heel off even a plane.
    const LEAST_TENTHS: f64 = 5.0;

    let is_clear = |tilt: f64| milling.tilted(tilt).is_clear_on_net();
    let steep = STEEP_TILTS.into_iter().find(|&tilt| is_clear(tilt))?;
    let least = scalar::limit(is_clear, steep, 0.0, HALVINGS).to_degrees();
    Some((least * TENTHS_WITH_MARGIN).ceil().max(LEAST_TENTHS) / TENTHS_PER_DEGREE)
}
