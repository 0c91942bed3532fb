//! Numbers in fields and tables. Everything is stored in millimetres, and converted where it is
//! shown.

use super::language::{Locale, tr};
use crate::model::{INCH, Message, Table, TableColumn, Unit, say};

/// What a stored number is divided by to be shown, and the symbol that it then has.
pub fn scale(unit: Unit) -> (f64, Message) {
    let locale = Locale::current();
    if locale.inches && unit == Unit::Length {
        (INCH, locale.length_symbol().into())
    } else {
        (1.0, unit.symbol())
    }
}

/// A result as the user reads it.
pub fn text(unit: Unit, value: f64) -> String {
    tr(say::quantity(unit, value))
}

/// A length without its symbol, to 0.1 µm or better.
pub fn coordinate(length: f64) -> String {
    Locale::current().coordinate(length)
}

/// A table as the user reads it, with its headings as the first row.
pub fn cells(table: &Table) -> Vec<Vec<String>> {
    let headings = table
        .columns
        .iter()
        .map(|column| tr(column.label))
        .collect();
    let cell = |(column, number): (&TableColumn, &f64)| text(column.unit, *number);
    let rows = table
        .rows
        .iter()
        .map(|row| table.columns.iter().zip(row).map(cell).collect());
    [headings].into_iter().chain(rows).collect()
}
