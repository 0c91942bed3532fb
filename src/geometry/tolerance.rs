//! The accuracy that the user asks for, and every threshold that follows from it.

/// The greatest distance between a delivered polyline and the exact curve.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Tolerance(pub f64);

impl Tolerance {
    pub const DEFAULT: Self = Self(1e-4);

    /// The aim for a chord's sag. The rest of the budget covers the error of estimating it.
    pub fn sag(self) -> f64 {
        0.4 * self.0
    }

    /// The aim for a curve that is fitted to a result and then fed to the engine again.
    pub fn fit(self) -> f64 {
        0.02 * self.0
    }

    /// Faults smaller than this are not findings, however fine the tracing.
    pub fn noticeable(self) -> f64 {
        self.0.max(Self::DEFAULT.0)
    }
}

/// The error of a curve fitted to a formula, well under the finest tolerance on offer.
pub const EXACT: f64 = 1e-7;

/// Points nearer than this are one point.
pub const SAME_POINT: f64 = 1e-6;

/// Pieces that meet at a smaller angle have no corner between them.
pub const SAME_DIRECTION: f64 = 1e-9;

/// The greatest coordinate of any input: 100 m.
pub const LARGEST_SIZE: f64 = 1e5;
