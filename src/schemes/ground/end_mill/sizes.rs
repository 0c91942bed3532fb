//! The parameters of an end mill.

use crate::model::*;
use crate::schemes::ground::parameters::*;
use crate::schemes::ground::sections::{SECTION_TURN, SECTION_Z};

choices! { pub enum HelixKind { ByAngle = "by-angle", ConstantLead = "constant-lead" } }
choices! { pub enum Land { Flat = "flat", Eccentric = "eccentric" } }
choices! { pub enum Cup { Cup = "11v9", Dish = "12v9" } }
choices! { pub enum Corner { Chamfer = "chamfer", Radius = "radius" } }

pub const OFFERED: [Listed; 7] = [
    FLUTING,
    PRIMARY,
    SECONDARY,
    GASH,
    END_RELIEF,
    SECONDARY_END,
    CORNER,
];
pub const OPERATIONS: Parameter<FreeText> = operations(&[
    "flutes,primary-relief,secondary-relief,gash,end-relief,secondary-end-relief,corner",
]);

pub const BACK_DIAMETER: Parameter<OrAuto> =
    size("back_diameter", msg!(back_diameter), msg!(ground_back_help)).within(0.1, 100.0);
pub const BACK_HELIX: Parameter<OrAuto> = Parameter::angle(
    "back_helix_angle",
    msg!(back_helix_angle),
    0.0,
    msg!(ground_back_help),
)
.within(0.0, 65.0)
.auto()
.of(Group::Part);
pub const FLUTES: Parameter<Number> =
    Parameter::count("flutes", msg!(flutes), 4.0, msg!(flutes_help))
        .within(2.0, 16.0)
        .of(Group::Part);
pub const HELIX_KIND: Parameter<HelixKind> =
    Parameter::choice("helix_kind", msg!(helix_kind), msg!(helix_kind_help)).of(Group::Part);
pub const HELIX_HAND: Parameter<Hand> =
    Parameter::choice("hand", msg!(hand_of_helix), msg!(ground_hand_help)).of(Group::Part);
pub const PITCHES: Parameter<FreeText> = Parameter::text(
    "index_angles",
    msg!(index_angles),
    &[""],
    msg!(index_angles_help),
)
.of(Group::Part);
pub const HELIX_OFFSETS: Parameter<FreeText> = Parameter::text(
    "helix_offsets",
    msg!(helix_offsets),
    &[""],
    msg!(helix_offsets_help),
)
.of(Group::Part);

const fn angle(
    name: &'static str,
    label: MessageId,
    usual: f64,
    help: MessageId,
    of: Listed,
) -> Parameter<Number> {
    Parameter::angle(name, label, usual, help)
        .within(1.0, 45.0)
        .of(of.group())
}
pub const RELIEF_KIND: Parameter<Land> =
    Parameter::choice("relief_kind", msg!(relief_kind), msg!(relief_kind_help)).of(PRIMARY.group());
pub const RELIEF: Parameter<Number> = angle(
    "primary_relief_angle",
    msg!(primary_relief_angle),
    9.0,
    msg!(side_relief_help),
    PRIMARY,
);
pub const RELIEF_WIDTH: Parameter<OrAuto> = size(
    "primary_relief_width",
    msg!(primary_relief_width),
    msg!(primary_width_help),
)
.within(0.001, 100.0)
.of(PRIMARY.group());
pub const CUP: Parameter<Cup> = Parameter::choice(
    "relief_wheel",
    msg!(cup_for_reliefs),
    msg!(cup_for_reliefs_help),
)
.of(PRIMARY.group());
pub const CUP_DIAMETER: Parameter<OrAuto> = size(
    "relief_wheel_diameter",
    msg!(wheel_diameter),
    msg!(cup_diameter_help),
)
.within(20.0, 300.0)
.of(PRIMARY.group());
pub const SECOND_RELIEF: Parameter<OrAuto> = angle(
    "secondary_relief_angle",
    msg!(secondary_relief_angle),
    0.0,
    msg!(second_relief_help),
    SECONDARY,
)
.auto();
pub const GASH_ANGLE: Parameter<Number> = angle(
    "gash_angle",
    msg!(gash_angle),
    35.0,
    msg!(gash_angle_help),
    GASH,
)
.within(10.0, 70.0);
pub const AXIAL_RAKE: Parameter<OrAuto> = angle(
    "axial_rake",
    msg!(axial_rake),
    0.0,
    msg!(axial_rake_help),
    GASH,
)
.within(-65.0, 30.0)
.auto();
pub const DISH: Parameter<Number> = angle(
    "dish_angle",
    msg!(dish_angle),
    2.0,
    msg!(dish_angle_help),
    END_RELIEF,
)
.within(0.0, 10.0);
pub const END_ANGLE: Parameter<Number> = angle(
    "end_relief_angle",
    msg!(end_relief_angle),
    7.0,
    msg!(end_relief_help),
    END_RELIEF,
);
pub const SECOND_END_ANGLE: Parameter<Number> = angle(
    "secondary_end_relief_angle",
    msg!(secondary_end_relief_angle),
    18.0,
    msg!(end_relief_help),
    SECONDARY_END,
);
pub const END_LAND: Parameter<OrAuto> = size(
    "end_relief_width",
    msg!(end_relief_width),
    msg!(end_relief_width_help),
)
.within(0.001, 100.0)
.of(SECONDARY_END.group());
pub const CORNER_KIND: Parameter<Corner> =
    Parameter::choice("corner", msg!(corner_kind), msg!(corner_kind_help)).of(CORNER.group());
pub const CORNER_SIZE: Parameter<OrAuto> =
    size("corner_size", msg!(corner_size), msg!(corner_size_help))
        .within(0.002, 50.0)
        .of(CORNER.group());

pub const PARAMETERS: &[Parameter] = parameters![
    DIAMETER,
    BACK_DIAMETER,
    FLUTE_LENGTH,
    FLUTES,
    CORE,
    BACK_CORE,
    HELIX,
    BACK_HELIX,
    HELIX_KIND,
    HELIX_HAND,
    CUT_HAND,
    RAKE,
    LAND,
    PITCHES,
    HELIX_OFFSETS,
    SHANK_DIAMETER,
    SHANK_START,
    OVERALL_LENGTH,
    OPERATIONS,
    WHEEL_DIAMETER,
    WHEEL_WIDTH,
    BEVEL,
    WHEEL_CORNER,
    RUN_OUT,
    RELIEF_KIND,
    RELIEF,
    RELIEF_WIDTH,
    CUP,
    CUP_DIAMETER,
    SECOND_RELIEF,
    GASH_ANGLE,
    AXIAL_RAKE,
    DISH,
    END_ANGLE,
    SECOND_END_ANGLE,
    END_LAND,
    CORNER_KIND,
    CORNER_SIZE,
    SECTION_Z,
    SECTION_TURN,
];
