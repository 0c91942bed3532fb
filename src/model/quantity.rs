//! The kinds of quantity that parameters and results have.

use super::{Message, MessageId, msg, say};

/// In millimetres.
pub const INCH: f64 = 25.4;
pub const MICRONS_PER_MM: f64 = 1e3;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unit {
    Length,
    /// A length that is small enough to be shown in µm. It is still stored in millimetres.
    Fine,
    /// A gear's module, which is in millimetres whatever other lengths are shown in.
    Module,
    Angle,
    Count,
    Modules,
    Ratio,
    Percent,
    /// A unit with this symbol, which is never converted.
    Other(MessageId),
    /// Free text, such as a formula.
    Text,
}

impl Unit {
    /// The symbol of the number as it is stored.
    pub fn symbol(self) -> Message {
        match self {
            Self::Length | Self::Fine | Self::Module => msg!(mm).into(),
            Self::Angle => say::verbatim('°'),
            Self::Modules => say::verbatim("× m"),
            Self::Percent => say::verbatim('%'),
            Self::Count | Self::Ratio | Self::Text => Message::EMPTY,
            Self::Other(symbol) => symbol.into(),
        }
    }
}

/// With so many decimals, and no sign on a zero.
pub fn fixed(value: f64, decimals: usize) -> String {
    let rounds_to_zero = value.abs() < 0.5 / 10f64.powi(decimals as i32);
    format!("{:.decimals$}", if rounds_to_zero { 0.0 } else { value })
}
