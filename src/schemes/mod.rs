//! The processes. Each is a set-up of two bodies and their motions; one engine solves them all.

use crate::model::Scheme;

mod family;
mod free;
pub mod gear_tools;
mod grooves;
pub mod ground;
pub mod hob;
pub mod methods;
mod milling;
mod prisms;
mod rolling;
mod shafts;
mod skiving;
mod tangential;
mod turning;

/// In the order of the menus and the manual. The schemes of one family must stand together.
pub const CATALOG: &[&[Scheme]] = &[
    gear_tools::SCHEMES,
    ground::SCHEMES,
    grooves::SCHEMES,
    milling::SCHEMES,
    shafts::SCHEMES,
    turning::SCHEMES,
    tangential::SCHEMES,
    prisms::SCHEMES,
    rolling::SCHEMES,
    hob::SCHEMES,
    skiving::SCHEMES,
    free::SCHEMES,
    methods::SCHEMES,
];
