//! What the schemes are built from: a pair of bodies, its round trip, the conditions of forming and
//! the working angles.

pub mod angles;
pub mod auxiliary;
pub mod classify;
pub mod diameters;
pub mod edges;
pub mod encounter;
pub mod findings;
pub mod flanks;
pub mod form;
pub mod gears;
pub mod intake;
pub mod largest_tool;
pub mod loft;
pub mod pair;
pub mod parameters;
pub mod plots;
pub mod presentation;
pub mod regrinding;
pub mod rolling;
pub mod scene;
pub mod sides;
pub mod sliding;
pub mod terms;
pub mod values;
pub mod wear;

/// Two unit vectors whose cross product is shorter than this are parallel. Right angles are set
/// exactly, so it need only absorb rounding.
pub const PARALLEL: f64 = 1e-9;
pub mod distance;

/// A twist that advances less than this in a radian is a rotation, but for rounding.
pub const NO_ADVANCE: f64 = 1e-9;

/// A joint belongs to the segment after it. This much before it, a profile's parameter still means
/// the end of the segment before.
pub const BEFORE_JOINT: f64 = 1e-9;
