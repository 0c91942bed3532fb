//! The data of gear tools. Each that is `auto` is proposed for the gear.

use crate::forming::parameters::{AXIS_ANGLE, CLEARANCE_ANGLE, HandOrAuto, TOOL_TEETH};
use crate::model::{Group, Job, MessageId, Number, OrAuto, Parameter, Unit, msg};
use crate::profiles::gears::{
    CHAMFER_ANGLE, CHAMFER_HEIGHT, FINISHING_STOCK, MODULE, PRESSURE_ANGLE, PROTUBERANCE,
    PROTUBERANCE_ANGLE, TOOL_ADDENDUM, TOOL_SHIFT, TOOL_TIP_RADIUS,
};
use crate::tools::gear_check::Requirement;

const fn of_teeth(parameter: Parameter<Number>, help: MessageId) -> Parameter<OrAuto> {
    parameter.explained(help).auto().of(Group::ToolTeeth)
}

const fn size(
    name: &'static str,
    label: MessageId,
    help: MessageId,
    group: Group,
) -> Parameter<OrAuto> {
    Parameter::length(name, label, 0.0, help)
        .within(1.0, 5000.0)
        .auto()
        .of(group)
}

pub const STOCK: Parameter<Number> = FINISHING_STOCK
    .explained(msg!(gear_stock_help))
    .of(Group::Part);
pub const TIP_CHAMFER: Parameter<Number> = Parameter::length(
    "tip_chamfer",
    msg!(tip_chamfer),
    0.0,
    msg!(tip_chamfer_help),
)
.or_zero()
.of(Group::Part);

pub const TOOL_MODULE: Parameter<OrAuto> = of_teeth(
    Parameter {
        name: "tool_module",
        ..MODULE.labelled(msg!(module_of_tool))
    },
    msg!(module_of_tool_help),
);
pub const TOOL_PRESSURE_ANGLE: Parameter<OrAuto> = of_teeth(
    Parameter {
        name: "tool_pressure_angle",
        ..PRESSURE_ANGLE.labelled(msg!(pressure_angle_of_tool))
    },
    msg!(pressure_angle_of_tool_help),
);
pub const ADDENDUM: Parameter<OrAuto> = of_teeth(TOOL_ADDENDUM, msg!(gear_tool_addendum_help));
pub const TIP_ROUNDING: Parameter<OrAuto> = of_teeth(
    TOOL_TIP_RADIUS.within(0.01, 2.0),
    msg!(gear_tool_rounding_help),
);
pub const REGRIND_STEP: Parameter<OrAuto> = size(
    "regrind_step",
    msg!(regrind_step),
    msg!(regrind_step_help),
    Group::Regrinding,
)
.within(0.02, 20.0);

pub const OUTSIDE_DIAMETER: Parameter<OrAuto> = size(
    "tool_diameter",
    msg!(outside_diameter),
    msg!(hob_diameter_help),
    Group::Tool,
);
pub const HOB_HAND: Parameter<HandOrAuto> =
    Parameter::choice("tool_hand", msg!(tool_hand), msg!(hob_hand_help)).of(Group::Tool);
pub const HOB_CLEARANCE: Parameter<OrAuto> = CLEARANCE_ANGLE
    .within(2.0, 20.0)
    .explained(msg!(hob_clearance_help))
    .auto();
pub const WHOLE_DEPTH: Parameter<OrAuto> = Parameter::new(
    "tool_depth",
    msg!(whole_depth),
    Unit::Modules,
    0.0,
    msg!(whole_depth_help),
)
.within(0.2, 6.0)
.auto()
.of(Group::ToolTeeth);
pub const HOB_PROTUBERANCE: Parameter<OrAuto> = of_teeth(PROTUBERANCE, msg!(hob_protuberance_help));
pub const HOB_PROTUBERANCE_ANGLE: Parameter<OrAuto> = of_teeth(
    PROTUBERANCE_ANGLE.within(3.0, 45.0),
    msg!(hob_protuberance_angle_help),
);
pub const RAMP_START: Parameter<OrAuto> = CHAMFER_HEIGHT
    .explained(msg!(ramp_start_help))
    .of(Group::ToolTeeth);
pub const RAMP_ANGLE: Parameter<Number> = CHAMFER_ANGLE.at(45.0).of(Group::ToolTeeth);
pub const RELIEF_WHEEL: Parameter<OrAuto> = size(
    "wheel_diameter",
    msg!(relief_wheel_diameter),
    msg!(relief_wheel_help),
    Group::Regrinding,
);

pub const CUTTER_TEETH: Parameter<OrAuto> = TOOL_TEETH
    .within(5.0, 400.0)
    .explained(msg!(cutter_teeth_help))
    .auto();
pub const CUTTER_DIAMETER: Parameter<OrAuto> =
    OUTSIDE_DIAMETER.explained(msg!(gear_cutter_diameter_help));
pub const CUTTER_HELIX: Parameter<OrAuto> = Parameter::angle(
    "tool_helix_angle",
    msg!(tool_helix_angle),
    0.0,
    msg!(gear_cutter_helix_help),
)
.within(-75.0, 75.0)
.auto()
.of(Group::Tool);
pub const CUTTER_SHIFT: Parameter<OrAuto> = of_teeth(TOOL_SHIFT, msg!(cutter_shift_help));
pub const CUTTER_WIDTH: Parameter<OrAuto> = size(
    "tool_width",
    msg!(tool_width),
    msg!(gear_cutter_width_help),
    Group::Tool,
);
pub const SKIVING_HELIX: Parameter<OrAuto> = CUTTER_HELIX.explained(msg!(skiving_helix_help));
pub const MADE_FOR: Parameter<OrAuto> = Parameter::count(
    "made_for_teeth",
    msg!(made_for_teeth),
    0.0,
    msg!(made_for_teeth_help),
)
.within(10.0, 1000.0)
.auto()
.of(Group::ToolTeeth);
pub const SKIVING_CLEARANCE: Parameter<OrAuto> = CLEARANCE_ANGLE
    .within(1.0, 25.0)
    .explained(msg!(skiving_clearance_help))
    .auto();
pub const SHAFT_ANGLE: Parameter<OrAuto> = AXIS_ANGLE
    .within(-45.0, 45.0)
    .labelled(msg!(shaft_angle))
    .explained(msg!(skiving_shaft_angle_help))
    .auto();

/// In mm. Coarser teeth wear further before they are reground.
pub fn regrind_step(job: &Job, required: &Requirement) -> f64 {
    const FOR_FINE_TEETH: f64 = 0.15;
    const PER_MODULE: f64 = 0.06;
    const ROUNDED_TO: f64 = 0.05;
    let usual = FOR_FINE_TEETH + PER_MODULE * required.gear.toothing.module;
    job.setting
        .given(REGRIND_STEP)
        .unwrap_or((usual / ROUNDED_TO).round() * ROUNDED_TO)
}
