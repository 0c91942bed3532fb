//! The replay of a cutter against a free-form surface.
//!
//! The cutter's distance is measured at a net of points, and a pattern search closes in from the
//! nearest few. A gouge that is narrower than the net, and far from those few, can be missed.

use crate::geometry::*;
use crate::model::{Job, Result, Solution, Toolpath, figure};
use crate::studies::patch::Patch;
use crate::studies::rows::{CORNER_RADIUS, TOOL_RADIUS};
use crate::verify::Agreement;
use crate::verify::replay::{Allowance, Gap, Words, replay};
use nalgebra::Rotation3;
use std::f64::consts::FRAC_PI_4;

/// Each replayed position looks at the whole net, so only so many moves are replayed.
const MOST_MOVES: usize = 300;

/// The net has so many steps each way. Its points differ from those that the study looks at.
const NET_STEPS: usize = 100;
const NET_SPACING: f64 = 1.0 / NET_STEPS as f64;

struct Net<'a> {
    patch: &'a Patch,
    /// Each place (u, v), and its point.
    points: Vec<(V2, V3)>,
}

impl<'a> Net<'a> {
    fn on(patch: &'a Patch) -> Self {
        let shares = || spaced(0.0, 1.0, NET_STEPS);
        let places = shares().flat_map(|v| shares().map(move |u| v2(u, v)));
        Self {
            patch,
            points: places
                .map(|place| (place, patch.point(place.x, place.y)))
                .collect(),
        }
    }

    /// The least `distance` of any point of the surface.
    fn nearest(&self, distance: impl Fn(V3) -> f64) -> Gap {
        /// The contact itself draws several of the starts, and a gouge elsewhere should get one.
        const STARTS: usize = 5;

        let mut ranked: Vec<(f64, V2)> = self
            .points
            .iter()
            .map(|(place, point)| (distance(*point), *place))
            .collect();
        ranked.select_nth_unstable_by(STARTS, |a, b| a.0.total_cmp(&b.0));
        let gaps = ranked[..STARTS]
            .iter()
            .map(|&start| self.close_in(start, &distance));
        gaps.min_by(|a, b| a.width.total_cmp(&b.width))
            .unwrap_or_default()
    }

    /// Moves from a distance and its place to the first of eight neighbours that is nearer, and
    /// shrinks the step when none is.
    fn close_in(&self, (mut least, mut place): (f64, V2), distance: impl Fn(V3) -> f64) -> Gap {
        /// Bounds the time that is spent in a long, shallow valley.
        const MOST_STEPS: usize = 200;
        /// The step shrinks by this factor, down to a millionth of the surface's size.
        const SHRINKING: f64 = 3.0;
        const FINEST_STEP: f64 = 1e-4 * NET_SPACING;

        let mut step = NET_SPACING;
        for _ in 0..MOST_STEPS {
            let neighbour = |eighth: u8| {
                let next = place + polar(step, f64::from(eighth) * FRAC_PI_4);
                let next = next.map(|share| share.clamp(0.0, 1.0));
                (distance(self.patch.point(next.x, next.y)), next)
            };
            match (0..8).map(neighbour).find(|(width, _)| *width < least) {
                Some(nearer) => (least, place) = nearer,
                None if step < FINEST_STEP => break,
                None => step /= SHRINKING,
            }
        }
        Gap {
            width: least,
            place: self.patch.point(place.x, place.y).xy(),
        }
    }
}

/// The distance from a cutter where the axes put it. The cutter is all that lies within the
/// `corner` radius of a half-endless cylinder, its core.
fn distance_from_cutter(words: &Words, radius: f64, corner: f64) -> impl Fn(V3) -> f64 + use<> {
    let about_x = Rotation3::from_axis_angle(&V3::x_axis(), words.radians('A'));
    let about_y = Rotation3::from_axis_angle(&V3::y_axis(), words.radians('B'));
    let axis = about_y * about_x * V3::z();
    let tip = V3::new(words.value('X'), words.value('Y'), words.value('Z'));
    let end_of_core = tip + axis * corner;
    move |point| {
        let offset = point - end_of_core;
        let height = offset.dot(&axis);
        let from_axis = (offset.norm_squared() - height * height).max(0.0).sqrt();
        let beyond_core = v2(from_axis - (radius - corner), -height);
        let outside = beyond_core.map(|part| part.max(0.0)).norm();
        let inside = beyond_core.max().min(0.0);
        outside + inside - corner
    }
}

pub fn rows(job: &Job, patch: &Patch, solution: &Solution, path: &Toolpath) -> Result<Agreement> {
    let radius = job.setting.number(TOOL_RADIUS);
    let corner = job.setting.given(CORNER_RADIUS).unwrap_or(radius);
    // The search cannot close in on the one point at which a sharp edge touches, so with such an
    // edge only a gouge is sure.
    let uncut = solution.value(figure::MAX_UNCUT).unwrap_or(0.0);
    let gap = if corner > 0.0 {
        path.tolerance + uncut
    } else {
        f64::MAX
    };
    let allowed = Allowance {
        gap,
        touches_only_at_points: true,
        most_moves: MOST_MOVES,
        ..Allowance::of(path)
    };
    let net = Net::on(patch);
    replay(
        path,
        allowed,
        |words| net.nearest(distance_from_cutter(words, radius, corner)),
        &job.cancel,
    )
}
