//! The accuracy that the user asks for, and every threshold that follows from it.

/// The greatest distance between a delivered polyline and the exact curve.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Tolerance(pub f64);

impl Tolerance {
    /// A tenth of a micrometre, which is finer than a tool can be ground.
    pub const DEFAULT: Self = Self(1e-4);

    /// The aim for a chord's sag. The rest of the budget covers the error of estimating it.
    pub fn sag(self) -> f64 {
        /// Under a half, so that an estimate which is off by a factor of two still does.
        const SAG_SHARE: f64 = 0.4;
        SAG_SHARE * self.0
    }

    /// The aim for a curve that is fitted to a result and then fed to the engine again.
    pub fn fit(self) -> f64 {
        /// Small, so that the second run has nearly the whole tolerance to itself.
        const FIT_SHARE: f64 = 0.02;
        FIT_SHARE * self.0
    }

    /// Faults smaller than this are not findings, however fine the tracing.
    pub fn noticeable(self) -> f64 {
        self.0.max(Self::DEFAULT.0)
    }
}

/// The error in mm of a curve fitted to a formula, well under the finest tolerance on offer.
pub const EXACT: f64 = 1e-7;

/// Points nearer than this many mm are one point. Drawings commonly give six decimals.
pub const SAME_POINT: f64 = 1e-6;

/// Pieces that meet at less than this many radians have no corner between them.
pub const SAME_DIRECTION: f64 = 1e-9;

/// The greatest coordinate of any input: 100 m.
pub const LARGEST_SIZE: f64 = 1e5;

/// A length in mm that only rounding can have left. Coordinates up to [`LARGEST_SIZE`] are held to
/// about a hundredth of it.
pub(super) const NO_LENGTH: f64 = 1e-9;

/// A difference between two places on a profile, in segments, that only rounding can have left.
pub(super) const SAME_PLACE: f64 = 1e-9;

/// The least number to divide by. It is near the bottom of the range of `f64`, so it changes no
/// quotient except one by zero.
pub(super) const LEAST_DIVISOR: f64 = 1e-300;

/// The turn in radians between the points of a coarse polygon. Its chords then sag by about a
/// thousandth of the radius of curvature.
pub(super) const SKETCH_ANGLE: f64 = 0.1;
