//! A tool's edges against the wheel that grinds its flanks.
//!
//! Each point of an edge is followed past the wheel. Its least distance from the wheel's profile
//! must be zero: the wheel touches it, and never passes through it.

use super::Agreement;
use crate::geometry::*;
use crate::model::{Grinding, msg};
use crate::removal::in_section;

/// The steps in which the passage is scanned, and those that then close in on its nearest moment.
const STEPS: usize = 40;
const REFINEMENTS: usize = 30;

pub fn check(grinding: &Grinding) -> Agreement {
    let Grinding {
        wheel, tool_motion, ..
    } = grinding;
    let profile = Projector::new(grinding.profile.with_corners());
    let miss = |&(point, (from, to)): &(V3, (f64, f64))| {
        let seen = |time: f64| {
            let in_machine = tool_motion.after(time).point(point);
            in_section(&wheel.surface, wheel.motion.after(-time).point(in_machine))
        };
        let distance = |time: f64| {
            let foot = profile.foot(seen(time));
            // Beyond its ends the profile has no sides, so a point there is outside it.
            if profile.is_end(foot.u) {
                foot.distance.abs()
            } else {
                foot.distance
            }
        };
        let step = (to - from) / STEPS as f64;
        let nearest = spaced(from, to, STEPS)
            .min_by(|a, b| distance(*a).total_cmp(&distance(*b)))
            .unwrap_or(from);
        let (time, least) = scalar::minimum(distance, nearest - step, nearest + step, REFINEMENTS);
        (least, seen(time))
    };
    Agreement::of(msg!(ground_flank_word), grinding.points.iter().map(miss))
}
