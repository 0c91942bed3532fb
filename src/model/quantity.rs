//! The kinds of quantity that parameters and results have.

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
    Other(&'static str),
    /// Free text, such as a formula.
    Text,
}

impl Unit {
    pub fn symbol(self) -> &'static str {
        match self {
            Self::Length | Self::Fine | Self::Module => "mm",
            Self::Angle => "°",
            Self::Modules => "× m",
            Self::Count | Self::Ratio | Self::Text => "",
            Self::Other(symbol) => symbol,
        }
    }

    /// A result as people read it.
    pub fn text(self, value: f64) -> String {
        match self {
            Self::Fine => format!("{} µm", fixed(value * 1e3, 2)),
            Self::Angle => format!("{}°", fixed(value, 4)),
            Self::Count => fixed(value, 0),
            _ => format!("{} {}", fixed(value, 4), self.symbol()).trim_end().into(),
        }
    }
}

/// With so many decimals, and no sign on a zero.
pub fn fixed(value: f64, digits: usize) -> String {
    format!("{:.digits$}", if value.abs() < 0.5 / 10f64.powi(digits as i32) { 0.0 } else { value })
}

pub const INCH: f64 = 25.4;
