//! DXF drawings.
//!
//! Axode has a reader of its own because it must name every entity that it leaves out, and the line
//! of any fault. The crates on offer pass over both in silence.

mod annotation;
mod contours;
mod entities;
mod nurbs;
mod records;
mod shapes;

pub use entities::read;
