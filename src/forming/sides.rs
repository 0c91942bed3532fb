//! The bodies that several schemes have, as the user meets them.

use crate::model::{Material, Side, Slot, msg};

pub const GROOVE: Side = Side::new(
    msg!(groove),
    msg!(x_y_at_z_0_facing),
    Slot::Groove,
    Material::Inside,
);

pub const WHEEL: Side = Side::new(
    msg!(wheel),
    msg!(along_tool_axis_radius),
    Slot::Wheel,
    Material::Below,
)
.revolved();

pub const SHAFT: Side =
    Side::new(msg!(shaft), msg!(z_radius), Slot::None, Material::Below).revolved();

pub const PRISM: Side = Side::new(
    msg!(profile_word),
    msg!(x_y_with_material_below),
    Slot::None,
    Material::Below,
);

pub const SPACE: Side = Side::new(
    msg!(part_word),
    msg!(x_y_at_z_0_one),
    Slot::Teeth,
    Material::Inside,
);

pub const RING: Side = Side {
    name: msg!(ring),
    slot: Slot::InnerTeeth,
    material: Material::Outside,
    ..SPACE
};

pub const SHAPER: Side = Side::new(
    msg!(shaper),
    msg!(x_y_from_tool_axis_one),
    Slot::Shaper,
    Material::Inside,
);

/// What a study finds, in the place of a scheme's second body.
pub const MOTION: Side = Side::without_profile(msg!(motion_word));

pub const BAR: Side = Side::new(
    msg!(tool_word),
    msg!(along_tool_width),
    Slot::None,
    Material::Above,
);
