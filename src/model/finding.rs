//! What cannot be made as drawn, and what to do about it.

use crate::geometry::{V2, V3};

/// Something that cannot be made as drawn, and why.
#[derive(Clone, Debug, Default)]
pub struct Finding {
    pub(crate) kind: &'static str,
    pub(crate) message: String,
    /// What to change.
    pub(crate) advice: String,
    pub(crate) size: Option<f64>,
    /// An undercut that comes from afar, and not from a cusp beside it.
    pub(crate) remote: bool,
    /// Where it is worst, in the coordinates of the first of the marks.
    pub(crate) place: Option<V2>,
    /// The stretch that it concerns, in each plot that can show it.
    pub(crate) marks: Vec<(&'static str, Vec<V2>)>,
    /// The same stretch on the part in 3D.
    pub(crate) on_part: Vec<V3>,
}

impl Finding {
    pub(crate) fn new(kind: &'static str, message: impl Into<String>, advice: impl Into<String>) -> Self {
        Self { kind, message: message.into(), advice: advice.into(), ..Self::default() }
    }

    pub(crate) fn sized(self, size: f64) -> Self {
        Self { size: Some(size), ..self }
    }

    /// The kind as a heading.
    pub(crate) fn heading(&self) -> String {
        self.kind[..1].to_uppercase() + &self.kind[1..].replace('_', " ")
    }

    /// `no_contact`, `undercut`, `transition`, or one of the other kinds that the manual lists.
    pub fn kind(&self) -> &str {
        self.kind
    }

    pub fn message(&self) -> &str {
        &self.message
    }

    /// In millimetres, where the fault has one.
    pub fn size(&self) -> Option<f64> {
        self.size
    }
}

/// A better value for a parameter, which the user can adopt.
#[derive(Clone, Debug)]
pub struct Offer {
    pub parameter: &'static str,
    pub value: f64,
    pub reason: String,
}

/// A length for a sentence: in µm when it is small.
pub fn length_text(length: f64) -> String {
    match length.abs() {
        l if l < 1e-3 => format!("{:.2} µm", length * 1e3),
        l if l < 0.1 => format!("{:.1} µm", length * 1e3),
        _ => format!("{length:.3} mm"),
    }
}
