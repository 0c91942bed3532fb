//! Whole tools: the bodies that carry a working profile, their customary sizes, and their drawings.

pub mod fluted;
pub mod form;
pub mod gear_check;
pub mod gear_cutter;
pub mod ground;
pub mod hob;
pub mod life;
pub mod mounting;
pub mod views;

use crate::model::{DataTable, MessageId, Solution, say};

/// A table for a drawing, of those among some values that a solution has.
pub fn data_table(title: MessageId, solution: &Solution, names: &[&str]) -> DataTable {
    let named = |name: &&str| solution.values.iter().find(|figure| figure.name == *name);
    let rows = names
        .iter()
        .filter_map(named)
        .map(|figure| (figure.label, say::quantity(figure.unit, figure.value)));
    DataTable {
        title,
        rows: rows.collect(),
    }
}
