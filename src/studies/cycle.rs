//! The toolpath of a process whose linked axes all move evenly.

use super::PATH_TOLERANCE_DEFAULT;
use super::plots::laws;
use crate::model::{Machining, MessageId, Move, Plot, PlotAxis, Solution, Toolpath, WayIn, msg};
use std::sync::Arc;

/// How far from the part a tool starts and ends, in millimetres.
pub const CLEARANCE: f64 = 2.0;

/// The datum of a cutter that turns beside the part.
pub const TWO_SPINDLES: MessageId = msg!(datum_of_two_spindles);

/// Axes that move evenly through one cycle of a cut.
pub struct Cycle {
    pub machining: Machining,
    /// The letter of each linked axis.
    pub axes: &'static str,
    pub from: Vec<f64>,
    pub to: Vec<f64>,
    /// How far the cut goes over the part in one cycle.
    pub travel: f64,
    pub infeed: Infeed,
    pub datum: MessageId,
}

/// The slide that brings the tool in to its depth. It is no part of the cycle.
pub struct Infeed {
    pub letter: char,
    pub at_depth: f64,
    /// Where the tool first touches the blank.
    pub touching: f64,
}

impl Cycle {
    /// Adds its laws and its toolpath. The tool cuts while it is fed in, so that happens during one
    /// more cycle before the one that finishes the part.
    pub fn present(self, solution: &mut Solution) {
        let Infeed {
            letter,
            at_depth,
            touching,
        } = self.infeed;
        let linked: Vec<char> = self.axes.chars().collect();
        let ends = [Move::cut(self.from.clone()), Move::cut(self.to.clone())];
        solution.plots.extend(even_laws(&linked, &ends));

        let clear = touching + CLEARANCE;
        let cycle_before: Vec<f64> = self
            .from
            .iter()
            .zip(&self.to)
            .map(|(from, to)| 2.0 * from - to)
            .collect();
        let words = |linked: &[f64], infeed: f64| [linked, &[infeed]].concat();
        let moves = vec![
            Move::rapid(words(&cycle_before, clear)),
            Move::cut(words(&self.from, at_depth)).over(self.travel),
            Move::cut(words(&self.to, at_depth)).over(self.travel),
            Move::rapid(words(&self.to, clear)),
        ];
        solution.toolpath = Some(Arc::new(Toolpath {
            machining: self.machining,
            axes: linked.into_iter().chain([letter]).collect(),
            moves,
            lathe: false,
            way_in: WayIn::ClearedBy(letter),
            tolerance: PATH_TOLERANCE_DEFAULT,
            datum: vec![self.datum.into()],
        }));
    }
}

/// The laws of axes that move evenly between the two ends of a cycle.
pub fn even_laws(axes: &[char], ends: &[Move; 2]) -> Vec<Plot> {
    laws(
        axes,
        ends,
        &[0.0, 1.0],
        PlotAxis::plain(msg!(share_of_cycle)),
    )
}
