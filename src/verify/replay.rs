//! Replaying a table of axes, as a machine would read it (ISO 841).
//!
//! The tool is measured against the part at each point and at three places between. Only what goes
//! beyond the path's own tolerance counts as a disagreement. Of a very long path only some moves
//! are replayed, so a fault in one of the others is missed.

use super::Agreement;
use crate::envelope::Cancel;
use crate::geometry::*;
use crate::model::{MessageId, Pace, Result, Toolpath, WayIn, msg};
use rayon::prelude::*;

/// The subject of a check that concerns no one curve.
pub const MOTION: MessageId = msg!(the_motion);

/// So many moves of a flat path are replayed in a fraction of a second.
const MOST_MOVES: usize = 20_000;

/// The shares of a move at which the tool is measured. Two of them are places that no study tests.
const MEASURED_SHARES: [f64; 4] = [0.3, 0.5, 0.7, 1.0];

/// The values of the axes at one moment.
pub struct Words<'a> {
    letters: &'a [char],
    values: Vec<f64>,
}

impl<'a> Words<'a> {
    /// A share of the way through an even move between two points of the path.
    pub fn between(path: &'a Toolpath, from: &[f64], to: &[f64], share: f64) -> Self {
        let values = from
            .iter()
            .zip(to)
            .map(|(from, to)| lerp(*from, *to, share))
            .collect();
        Self {
            letters: &path.axes,
            values,
        }
    }

    /// A share of the way through the move that ends at the point `index`.
    pub fn during_move(path: &'a Toolpath, index: usize, share: f64) -> Self {
        Self::between(
            path,
            &path.moves[index - 1].at,
            &path.moves[index].at,
            share,
        )
    }

    /// In millimetres or degrees; 0 for an axis that the machine lacks.
    pub fn value(&self, letter: char) -> f64 {
        self.letters
            .iter()
            .position(|known| *known == letter)
            .map_or(0.0, |i| self.values[i])
    }

    pub fn radians(&self, letter: char) -> f64 {
        self.value(letter).to_radians()
    }
}

/// Where tool and part are nearest.
#[derive(Clone, Copy, Default)]
pub struct Gap {
    /// Negative for a gouge.
    pub width: f64,
    pub place: V2,
}

/// What a replay accepts, and how much of the path it looks at.
pub struct Allowance {
    /// How deep the tool may be in the part.
    pub gouge: f64,
    /// How far it may be off the part while it cuts.
    pub gap: f64,
    /// Between two points that had to be lifted, the tool may clear the part by any amount.
    pub touches_only_at_points: bool,
    pub most_moves: usize,
}

impl Allowance {
    pub fn of(path: &Toolpath) -> Self {
        Self {
            gouge: path.tolerance,
            gap: path.tolerance,
            touches_only_at_points: false,
            most_moves: MOST_MOVES,
        }
    }

    /// By how much a gap goes beyond what is allowed.
    fn excess(&self, width: f64, must_touch: bool) -> f64 {
        if width < 0.0 {
            (-width - self.gouge).max(0.0)
        } else if must_touch {
            (width - self.gap).max(0.0)
        } else {
            0.0
        }
    }
}

/// The moves to replay. Of too many, half are the shortest, where the path is hardest, and half
/// are evenly spread.
fn chosen_moves(path: &Toolpath, most: usize) -> Vec<usize> {
    let is_in_air =
        |index: &usize| path.way_in == WayIn::FromAbove && path.moves[*index].pace == Pace::Rapid;
    let mut moves: Vec<usize> = (1..path.moves.len())
        .filter(|index| !is_in_air(index))
        .collect();
    if moves.len() > most {
        let spread: Vec<usize> = moves
            .iter()
            .copied()
            .step_by(2 * moves.len() / most)
            .collect();
        let length = |index: usize| {
            let ends = path.moves[index - 1].at.iter().zip(&path.moves[index].at);
            ends.map(|(from, to)| (from - to).abs()).sum::<f64>()
        };
        moves.sort_by(|&a, &b| length(a).total_cmp(&length(b)));
        moves.truncate(most / 2);
        moves.extend(spread);
    }
    moves
}

pub fn replay(
    path: &Toolpath,
    allowed: Allowance,
    gap_at: impl Fn(&Words) -> Gap + Sync,
    cancel: &Cancel,
) -> Result<Agreement> {
    let is_cut = |index: usize| path.moves[index].pace == Pace::Cut;
    let excess = |index: usize, share: f64| {
        let gap = gap_at(&Words::during_move(path, index, share));
        let touches_all_along = is_cut(index - 1) && !allowed.touches_only_at_points;
        let must_touch = is_cut(index) && (share == 1.0 || touches_all_along);
        (allowed.excess(gap.width, must_touch), gap.place)
    };
    let of_move = |&index: &usize| {
        cancel.check()?;
        Ok(MEASURED_SHARES.map(|share| excess(index, share)))
    };
    let moves = chosen_moves(path, allowed.most_moves);
    let excesses = moves.par_iter().map(of_move).collect::<Result<Vec<_>>>()?;
    Ok(Agreement::of(MOTION, excesses.into_iter().flatten()))
}
