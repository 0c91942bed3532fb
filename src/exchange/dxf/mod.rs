//! DXF drawings.
//!
//! The reader is our own because it must name every entity that it leaves out, and the line of any
//! fault; the crates on offer pass over both in silence.

mod entities;
mod nurbs;
mod records;

pub use entities::read;
