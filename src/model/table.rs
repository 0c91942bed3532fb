//! Results that come in rows, such as the setting for each regrind.

use super::{MessageId, Unit};

#[derive(Clone, Debug)]
pub struct Table {
    /// Its key in JSON, and its name for export.
    pub name: &'static str,
    pub title: MessageId,
    pub columns: Vec<TableColumn>,
    /// Each has a number for every column.
    pub rows: Vec<Vec<f64>>,
}

#[derive(Clone, Copy, Debug)]
pub struct TableColumn {
    pub name: &'static str,
    pub label: MessageId,
    pub unit: Unit,
}
