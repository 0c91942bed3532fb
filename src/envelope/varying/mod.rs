//! What a wheel sweeps in a section when its motion varies with time.
//!
//! The argument is that of the uniform case: all that is swept is entered through the leading side,
//! where f = n · v is positive, so the edges of that side wind round the swept region. But the
//! columns stand at times here, and not at places, since a path has its kinks at times.
//!
//! 1. `outline` cuts the wheel by the section at one time, in closed form.
//! 2. `column` finds the roots of f round that outline, with the true velocity.
//! 3. `scan` joins the roots of neighbouring columns, and adds columns until `links` finds each
//!    link within tolerance. At a kink two columns share one outline, and the stretches of it
//!    between their roots join them. At either end of the path the outline itself closes the
//!    strand.
//!
//! Where roots cannot be paired however near the columns are, as when a whole profile makes contact
//! at once, the sweep is ended and begun again, which is always right. What can be missed is a cut
//! that comes and goes between two first columns without a trace in either.

mod column;
mod links;
mod outline;
mod scan;

use super::{Cancel, Stop, Window};
use crate::geometry::*;

/// The first columns are at most this share of the part's radius apart, in the wheel's movement.
const STEP_OF_RADIUS: f64 = 0.5;
/// A thin wheel could pass the section between them, so they keep within this share of its width.
const STEP_OF_WIDTH: f64 = 0.5;
/// But no wheel brings them nearer than this share of the part's radius.
const LEAST_STEP_OF_RADIUS: f64 = 0.02;

/// One pass of a wheel, and where it is looked at.
pub struct Passage<'a> {
    pub wheel: &'a Wheel,
    /// No two neighbouring rows are the same.
    pub path: &'a Path,
    /// [`Path::lengths`], for a part of this radius.
    pub lengths: &'a [f64],
    pub part_radius: f64,
    pub plane: Frame,
    /// In the plane. It holds all of the part's section.
    pub window: Window,
    /// How far a chord may be from its curve, within the window.
    pub sag: f64,
    pub cancel: &'a Cancel,
}

impl Passage<'_> {
    /// Closed polygons that wind once round a point of the window for each time that the wheel
    /// comes over it. Their normals point out of the wheel.
    pub fn strands(&self) -> Result<Vec<Vec<SliceMark>>, Stop> {
        let mut scan = scan::Scan::new(self);
        for times in self.visits()? {
            scan.sweep(&times)?;
        }
        Ok(scan.into_strands())
    }

    fn step(&self) -> f64 {
        let by_width = STEP_OF_WIDTH * self.wheel.width();
        by_width.clamp(
            LEAST_STEP_OF_RADIUS * self.part_radius,
            STEP_OF_RADIUS * self.part_radius,
        )
    }

    fn time_at(&self, length: f64) -> f64 {
        let (index, share) = place_among(self.lengths, length);
        index as f64 + share.clamp(0.0, 1.0)
    }

    /// How far at least the wheel is from the window at some time.
    fn gap(&self, time: f64, (centre, radius): (V3, f64)) -> f64 {
        let placement = self.path.at(time).placement();
        self.wheel.distance(placement.coordinates(centre)) - radius
    }

    /// For each time that the wheel comes near the window, the times of the first columns. Every
    /// row within a visit is among them.
    fn visits(&self) -> Result<Vec<Vec<f64>>, Stop> {
        let whole = self.lengths[self.lengths.len() - 1];
        if whole == 0.0 {
            return Ok(vec![vec![0.0]]);
        }
        let ball = match self.window {
            Window::Box(bounds) => (
                self.plane.point(bounds.centre()),
                (bounds.max - bounds.min).norm() / 2.0,
            ),
            Window::Sector { outer, .. } => (self.plane.origin, outer),
        };
        let step = self.step();
        let mut visits: Vec<Vec<f64>> = Vec::new();
        let (mut length, mut is_visiting, mut steps) = (0.0, false, 0);
        while length < whole {
            steps += 1;
            self.cancel.allow(steps)?;
            let time = self.time_at(length);
            let gap = self.gap(time, ball);
            if gap > step {
                length += gap;
                is_visiting = false;
                continue;
            }
            if !std::mem::replace(&mut is_visiting, true) {
                visits.push(vec![time]);
            }
            length += step;
            let end = self.time_at(length);
            if let Some(times) = visits.last_mut() {
                times.extend((time as usize + 1..end.ceil() as usize).map(|row| row as f64));
                times.push(end);
            }
        }
        Ok(visits)
    }
}
