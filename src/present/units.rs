//! Numbers in fields and tables. Everything is stored in millimetres, and converted where it is
//! shown.

use super::language::{Locale, tr};
use crate::model::{INCH, Message, Unit, say};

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
