//! The lines and arcs that a drawing lists for its profile.
//!
//! The fit measures its error only at samples, so it is measured again here, independently, and
//! repeated more finely if it has missed something.

use super::TOOL_DRAWING;
use super::views::chains;
use crate::geometry::*;
use crate::model::Finding;
use crate::verify;

/// The shares of the tolerance that are fitted to, in turn.
const FITTED_SHARES: [f64; 3] = [1.0, 0.5, 0.2];
/// Lines that run on into each other are one, if that moves them by less than this share of it.
const STRAIGHT_SHARE: f64 = 0.01;

fn with_lines_joined(mut bows: Vec<Bow>, within: f64) -> Vec<Bow> {
    bows.dedup_by(|next, line| {
        let aside = foot_on_chord(line.to, line.from, next.to).1;
        let is_one = line.sweep == 0.0 && next.sweep == 0.0 && aside < STRAIGHT_SHARE * within;
        if is_one {
            line.to = next.to;
        }
        is_one
    });
    bows
}

/// Those of each unbroken stretch, and a finding if they still stray from the profile.
pub fn fitted(profile: &Profile, within: f64) -> (Vec<Vec<Bow>>, Option<Finding>) {
    let exact = chains(profile);
    let mut outcome = (Vec::new(), None);
    for share in FITTED_SHARES {
        let fit = |chain: &Profile| with_lines_joined(bows(chain, share * within), within);
        let arcs = Vec::from_iter(exact.iter().map(fit).filter(|chain| !chain.is_empty()));
        if arcs.is_empty() {
            continue;
        }
        let shape = |bow: &Bow| Shape::arc_between(bow.from, bow.to, bow.sweep);
        let listed = Vec::from_iter(
            arcs.iter()
                .map(|chain| Profile::of(chain.iter().map(shape))),
        );
        let agreement = verify::apart(TOOL_DRAWING, &listed, &exact);
        if agreement.greatest <= within + SAME_POINT {
            return (arcs, None);
        }
        outcome = (arcs, Some(agreement.finding()));
    }
    outcome
}
