//! The bodies that several schemes have, as the user meets them.

use crate::model::{Material, Side, Slot};

pub const GROOVE: Side = Side::new(
    "groove",
    "(x, y) at z = 0, facing +y; or (z, radius), or (across, y), as the section says",
    Slot::Groove,
    Material::Inside,
);

pub const WHEEL: Side = Side::new("wheel", "(along the tool's axis, radius)", Slot::Wheel, Material::Below);

pub const SHAFT: Side = Side::new("shaft", "(z, radius)", Slot::None, Material::Below);

pub const PRISM: Side = Side::new("profile", "(x, y), with the material below", Slot::None, Material::Below);

pub const SPACE: Side =
    Side::new("part", "(x, y) at z = 0: one tooth space or tooth facing +y, or the whole outline", Slot::Teeth, Material::Inside);

pub const RING: Side = Side { name: "ring", slot: Slot::InnerTeeth, material: Material::Outside, ..SPACE };

pub const SHAPER: Side = Side::new(
    "shaper",
    "(x, y) from the tool's axis: one tooth facing the part, or the whole outline",
    Slot::Shaper,
    Material::Inside,
);

/// What a study finds, in the place of a scheme's second body.
pub const MOTION: Side = Side::new("motion", "", Slot::None, Material::Inside);

/// A part that its numbers describe, with no profile.
pub const fn plain(name: &'static str) -> Side {
    Side::new(name, "", Slot::None, Material::Inside)
}
