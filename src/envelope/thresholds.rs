//! The thresholds that more than one file of the engine uses.

/// The least length that is divided by, in any unit. It only keeps a zero out of the divisor.
pub const LEAST_DIVISOR: f64 = 1e-300;

/// A sine, rate or offset (mm) of the set-up below this is the rounding of an exact zero. It is
/// tight because the short cuts that it permits must not change the result.
pub const ROUNDING_ZERO: f64 = 1e-12;

/// Directions whose angle has a smaller sine are parallel. It lies well above the rounding of
/// frames that are built from angles, and well below any angle that is set on purpose.
pub const PARALLEL: f64 = 1e-9;

/// A step in `u`, as a share of a segment, that gets from a joint into the segment beside it. It
/// survives rounding on profiles of up to a million segments.
pub const JOINT_SIDE: f64 = 1e-9;

/// A step back, as a share of a segment or a link, that keeps its end from counting as the start
/// of the next one, and hardly moves the point.
pub const BEFORE_END: f64 = 1e-12;

/// Radians added to either end of a whole turn, so that what the body sweeps by starting and
/// stopping is covered by the rest of the turn.
pub const TURN_OVERLAP: f64 = 0.3;

/// Radians that the profile may turn between the places at which a trace starts. A link that
/// turns so little hides no loop from the refinement.
pub const STARTING_TURN: f64 = 0.2;

/// Golden-section steps in the search for a peak between samples. They narrow the interval 15,000
/// times, and the value at a smooth peak by the square of that.
pub const PEAK_STEPS: usize = 20;
