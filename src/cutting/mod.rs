//! At the cutting edge: working angles, and the shape of the chip.

pub mod angles;
mod arched;
mod chip;
mod turning;

use crate::schemes::Scheme;

pub const SCHEMES: [&[Scheme]; 2] = [turning::SCHEMES, arched::SCHEMES];

const FAMILY: &str = "At the cutting edge";

pub use arched::arched_space;
