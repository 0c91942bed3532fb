//! A blank that several operations grind in turn.
//!
//! `section` gives what is left in any plane that is square to the axis or holds it, and `solid`
//! stacks such sections into a body.

mod blank;
mod cleaning;
mod section;
mod solid;
#[cfg(test)]
mod tests;

pub use blank::Blank;

use crate::geometry::*;
use std::f64::consts::TAU;
use std::sync::Arc;

/// A wheel on a path, which is repeated for some teeth.
#[derive(Clone, Debug)]
pub struct Operation {
    pub wheel: Arc<Wheel>,
    pub path: Path,
    /// The number of each tooth, and the angle by which its cut lies anticlockwise of the path's.
    pub teeth: Vec<(usize, f64)>,
    /// The number by which its surfaces are known. Teeth with paths of their own share it.
    pub number: usize,
}

impl Operation {
    /// For so many evenly spaced teeth.
    pub fn indexed(number: usize, wheel: Arc<Wheel>, path: Path, teeth: usize) -> Self {
        let tooth = |index: usize| (index, TAU * index as f64 / teeth as f64);
        Self {
            wheel,
            path,
            teeth: (0..teeth).map(tooth).collect(),
            number,
        }
    }
}

#[derive(Clone, Debug)]
pub struct Workpiece {
    pub blank: Blank,
    operations: Vec<Operation>,
    /// [`Path::lengths`] of each operation.
    lengths: Vec<Vec<f64>>,
}

impl Workpiece {
    /// Each path must have a row.
    pub fn new(blank: Blank, mut operations: Vec<Operation>) -> Self {
        let mut lengths = Vec::new();
        for Operation { wheel, path, .. } in &mut operations {
            // A pause has no velocity. A wheel that never moves keeps one, so that it has a move.
            path.rows.dedup();
            if let [only] = path.rows[..] {
                path.rows.push(only);
            }
            lengths.push(path.lengths(wheel.gauge(blank.radius())));
        }
        Self {
            blank,
            operations,
            lengths,
        }
    }

    pub fn operations(&self) -> &[Operation] {
        &self.operations
    }

    /// The same blank with some of the operations.
    pub fn with_only(&self, is_kept: impl Fn(&Operation) -> bool) -> Self {
        let kept = self
            .operations
            .iter()
            .filter(|operation| is_kept(operation));
        Self::new(self.blank.clone(), kept.cloned().collect())
    }

    /// Mirrored in the plane x = 0.
    pub fn mirrored(mut self) -> Self {
        for Operation { path, teeth, .. } in &mut self.operations {
            path.rows.iter_mut().for_each(|row| *row = row.mirrored());
            teeth.iter_mut().for_each(|(_, angle)| *angle = -*angle);
        }
        self
    }

    /// The same with as few rows as keep each path within a tolerance.
    pub fn thinned(&self, tolerance: f64) -> Self {
        let thinned = |operation: &Operation| Operation {
            path: operation
                .path
                .thinned(operation.wheel.gauge(self.blank.radius()), tolerance),
            ..operation.clone()
        };
        Self::new(
            self.blank.clone(),
            self.operations.iter().map(thinned).collect(),
        )
    }
}
