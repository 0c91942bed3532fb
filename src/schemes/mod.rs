//! The processes. Each is a set-up of two bodies and their motions; one engine solves them all.

pub mod classical;
pub mod free;
pub mod hob;
pub mod methods;
pub mod rolling;
pub mod skiving;
pub mod sliding;
