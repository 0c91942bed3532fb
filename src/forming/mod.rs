//! What the schemes are built from: a pair of bodies, its round trip, the conditions of forming and the working angles.

pub mod angles;
pub mod auxiliary;
pub mod classify;
pub mod edges;
pub mod encounter;
pub mod findings;
pub mod flanks;
pub mod gears;
pub mod intake;
pub mod largest_tool;
pub mod loft;
pub mod pair;
pub mod parameters;
pub mod plots;
pub mod regrinding;
pub mod rolling;
pub mod scene;
pub mod sides;
pub mod sliding;
pub mod terms;
pub mod values;
pub mod wear;
