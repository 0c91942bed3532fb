//! Whole tools: the bodies that carry a working profile, their customary sizes, and their drawings.

pub mod fluted;
pub mod form;
pub mod mounting;
pub mod views;
