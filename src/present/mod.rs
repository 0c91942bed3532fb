//! Results as people read them: in their language and unit, and as pictures.

pub mod aids;
pub mod language;
pub mod lessons;
#[cfg(test)]
mod manual;
pub mod picture;
pub mod sketch;
pub mod titles;
pub mod units;
pub mod values;
