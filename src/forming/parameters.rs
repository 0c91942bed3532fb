//! The parameters that several schemes share. Each is also the handle by which its value is read.

use crate::geometry::*;
use crate::model::{Given, Group, MessageId, Number, OrAuto, Parameter, Unit, choices, msg};

pub const HELIX_ANGLE: Parameter<OrAuto> = Parameter::angle(
    "helix_angle",
    msg!(helix_angle),
    0.0,
    msg!(helix_angle_help),
)
.within(-89.999, 89.999)
.auto()
.of(Group::Part)
.yielding_to_profile();

choices! {
    pub enum HandOrAuto {
        Auto = "auto",
        Right = "right",
        Left = "left",
    }
}

pub const HAND: Parameter<HandOrAuto> =
    Parameter::choice("hand", msg!(hand_of_helix), msg!(hand_help))
        .of(Group::Part)
        .yielding_to_profile();

pub const TOOL_DIAMETER: Parameter<OrAuto> = Parameter::length(
    "tool_diameter",
    msg!(wheel_diameter),
    0.0,
    msg!(tool_diameter_help),
)
.auto()
.only(Given::Part);

pub const TOOL_BORE: Parameter<OrAuto> = TOOL_DIAMETER
    .labelled(msg!(ring_bore))
    .explained(msg!(tool_diameter_help_diameter_inside));

pub const CORE_PERCENT: Parameter<OrAuto> = Parameter::new(
    "core_percent",
    msg!(core_of_diameter),
    Unit::Percent,
    0.0,
    msg!(core_percent_help),
)
.within(1.0, 99.9)
.auto()
.only(Given::Tool);

pub const LEAD: Parameter<OrAuto> = Parameter::length("lead", msg!(lead), 360.0, msg!(lead_help))
    .within(-1e12, 1e12)
    .or_auto()
    .of(Group::Part);

pub const GROOVES: Parameter<OrAuto> =
    Parameter::count("grooves", msg!(grooves), 1.0, msg!(grooves_help))
        .or_auto()
        .of(Group::Part);

pub const BLANK_RADIUS: Parameter<OrAuto> = Parameter::length(
    "blank_radius",
    msg!(blank_radius),
    100.0,
    msg!(blank_radius_help),
)
.or_auto()
.of(Group::Part)
.only(Given::Tool)
.entered_as(&BLANK_DIAMETER);

pub const BORE_RADIUS: Parameter<OrAuto> = BLANK_RADIUS
    .labelled(msg!(bore_radius))
    .explained(msg!(blank_radius_help_radius_of))
    .entered_as(&BORE_DIAMETER);

pub const BLANK_HEIGHT: Parameter<OrAuto> = Parameter::length(
    "blank_height",
    msg!(blank_height),
    0.0,
    msg!(blank_height_help),
)
.signed()
.or_auto()
.of(Group::Part)
.only(Given::Tool);

choices! {
    pub enum DrawnSection {
        End = "end",
        Axial = "axial",
        Normal = "normal",
        Auto = "auto",
    }
}

pub const SECTION: Parameter<DrawnSection> =
    Parameter::choice("section", msg!(drawn_in_section), msg!(section_help)).of(Group::Part);

pub const SECTION_RADIUS: Parameter<OrAuto> = Parameter::length(
    "section_radius",
    msg!(normal_section_at_radius),
    0.0,
    msg!(section_radius_help),
)
.auto()
.of(Group::Part)
.entered_as(&SECTION_DIAMETER);

pub const CENTRE_DISTANCE: Parameter<Number> = Parameter::length(
    "centre_distance",
    msg!(centre_distance),
    180.0,
    msg!(centre_distance_help),
)
.or_zero();

pub const AXIS_ANGLE: Parameter<Number> =
    Parameter::angle("axis_angle", msg!(axis_angle), 38.0, msg!(axis_angle_help));

pub const FOUND_AXIS_ANGLE: Parameter<OrAuto> = AXIS_ANGLE
    .or_auto()
    .explained(msg!(axis_angle_help_between_two));

pub const AXIAL_SHIFT: Parameter<Number> = Parameter::length(
    "axial_shift",
    msg!(axial_shift),
    0.0,
    msg!(axial_shift_help),
)
.signed();

pub const TILT: Parameter<Number> =
    Parameter::angle("tilt", msg!(tilt), 0.0, msg!(tilt_help)).within(-90.0, 90.0);

pub const GROOVE_TURN: Parameter<OrAuto> = Parameter::angle(
    "groove_turn",
    msg!(turn_of_groove),
    0.0,
    msg!(groove_turn_help),
)
.auto();

pub const STARTS: Parameter<Number> =
    Parameter::count("starts", msg!(starts), 1.0, msg!(starts_help))
        .within(1.0, 200.0)
        .of(Group::Tool);

pub const TEETH: Parameter<Number> =
    Parameter::count("teeth", msg!(teeth), 20.0, msg!(teeth_help)).of(Group::Part);

pub const TOOL_TEETH: Parameter<Number> =
    Parameter::count("tool_teeth", msg!(tool_teeth), 20.0, msg!(tool_teeth_help)).of(Group::Tool);

pub const PITCH_RADIUS: Parameter<OrAuto> = Parameter::length(
    "pitch_radius",
    msg!(pitch_radius),
    0.0,
    msg!(pitch_radius_help),
)
.auto()
.entered_as(&PITCH_DIAMETER);

pub const TOOL_PITCH_RADIUS: Parameter<OrAuto> = Parameter::length(
    "tool_pitch_radius",
    msg!(tool_pitch_radius),
    40.0,
    msg!(tool_pitch_radius_help),
)
.or_auto()
.entered_as(&TOOL_PITCH_DIAMETER);

pub const PITCH_HELIX_ANGLE: Parameter<Number> = Parameter::angle(
    "helix_angle",
    msg!(helix_angle),
    0.0,
    msg!(helix_angle_help_at_pitch),
)
.within(-75.0, 75.0)
.of(Group::Part);

pub const TOOTH_LEAD: Parameter<OrAuto> = LEAD.auto().explained(msg!(lead_help_lead_of));

pub const MESHING_DISTANCE: Parameter<OrAuto> = CENTRE_DISTANCE.within(1e-3, LARGEST_SIZE).auto();

pub const RAKE_OFFSET: Parameter<Number> = Parameter::length(
    "rake_offset",
    msg!(rake_face_offset),
    0.0,
    msg!(rake_offset_help),
)
.signed()
.of(Group::Tool);

pub const PIN_DIAMETER: Parameter<OrAuto> = Parameter::length(
    "pin_diameter",
    msg!(pin_diameter),
    0.0,
    msg!(pin_diameter_help),
)
.auto()
.of(Group::Accuracy)
.yielding_to_profile();

pub const SPAN: Parameter<OrAuto> =
    Parameter::length("span", msg!(span), 0.0, msg!(stated_span_help)).auto();
pub const SPAN_TEETH: Parameter<OrAuto> = Parameter::count(
    "span_teeth",
    msg!(teeth_in_span),
    1.0,
    msg!(span_teeth_help),
)
.auto();
pub const SIZE_OVER_PINS: Parameter<OrAuto> = Parameter::length(
    "size_over_pins",
    msg!(size_over_balls_or_pins),
    0.0,
    msg!(size_over_pins_help),
)
.auto();

pub const CLEARANCE_ANGLE: Parameter<Number> = Parameter::angle(
    "clearance_angle",
    msg!(tip_clearance),
    6.0,
    msg!(clearance_angle_help),
)
.within(0.0, 30.0)
.of(Group::Tool);

pub const REGROUND: Parameter<Number> =
    Parameter::length("reground", msg!(reground_by), 0.0, msg!(reground_help))
        .within(0.0, 200.0)
        .of(Group::Tool);

pub const ROLLING_SPEED: Parameter<Number> = Parameter::new(
    "rolling_speed",
    msg!(rolling_over_stroke_speed),
    Unit::Ratio,
    0.003,
    msg!(rolling_speed_help),
)
.within(0.0, 0.5);

choices! {
    pub enum ToolSide {
        Outside = "outside",
        Enveloping = "enveloping",
    }
}

pub const TOOL_SIDE: Parameter<ToolSide> =
    Parameter::choice("tool_side", msg!(tool), msg!(tool_side_help)).of(Group::Tool);

pub const HOB_PITCH_RADIUS: Parameter<Number> = Parameter::length(
    "tool_pitch_radius",
    msg!(tool_pitch_radius),
    40.0,
    msg!(tool_pitch_radius_help_from_tool),
)
.of(Group::Tool)
.entered_as(&TOOL_PITCH_DIAMETER);

choices! {
    pub enum Hand {
        Right = "right",
        Left = "left",
    }
}

pub const TOOL_HAND: Parameter<Hand> =
    Parameter::choice("tool_hand", msg!(tool_hand), msg!(tool_hand_help)).of(Group::Tool);

pub const LEAST_CLEARANCE: Parameter<Number> = Parameter::angle(
    "least_clearance",
    msg!(least_clearance),
    0.5,
    msg!(least_clearance_help),
)
.within(0.0, 20.0)
.of(Group::Accuracy);

pub const RAKE_ANGLE: Parameter<Number> = Parameter::angle(
    "rake_angle",
    msg!(rake_angle),
    0.0,
    msg!(rake_angle_help_hollows_rake),
)
.within(-25.0, 25.0)
.of(Group::Tool);

const fn target(parameter: Parameter<Number>) -> Parameter<OrAuto> {
    parameter.auto().of(Group::Target).only(Given::Tool)
}

pub const TARGET_CORE_DIAMETER: Parameter<OrAuto> = target(Parameter::length(
    "target_core_diameter",
    msg!(core_diameter),
    0.0,
    msg!(target_core_diameter_help),
));

pub const TARGET_CORE_PERCENT: Parameter<OrAuto> = target(
    Parameter::new(
        "target_core_percent",
        msg!(core_of_diameter),
        Unit::Percent,
        0.0,
        msg!(target_core_percent_help),
    )
    .within(1.0, 99.9),
);

pub const TARGET_RAKE_ANGLE: Parameter<OrAuto> = target(
    Parameter::angle(
        "target_rake_angle",
        msg!(rake_angle),
        0.0,
        msg!(target_rake_angle_help),
    )
    .within(-80.0, 80.0),
);

pub const TARGET_GROOVE_WIDTH: Parameter<OrAuto> = target(Parameter::length(
    "target_groove_width",
    msg!(groove_width),
    0.0,
    msg!(target_groove_width_help),
));

pub const TOOL_LEAD: Parameter<Number> =
    Parameter::length("tool_lead", msg!(worm_lead), 12.6, msg!(tool_lead_help))
        .signed()
        .of(Group::Tool);

choices! {
    pub enum WorkSide {
        Outside = "outside",
        Inside = "inside",
    }
}

pub const WORK_SIDE: Parameter<WorkSide> =
    Parameter::choice("side", msg!(tool_works), msg!(side_help)).of(Group::Part);

choices! {
    pub enum SweepKind {
        Helical = "helical",
        Revolved = "revolved",
        Across = "across",
    }
}

pub const PART_SWEEP: Parameter<SweepKind> =
    Parameter::choice("part_sweep", msg!(sweep), SWEEP_HELP).of(Group::Part);

pub const SWEEP_HELP: MessageId = msg!(helical_end_section_screwed_along_body);

/// The other way to enter a radius: see [`Parameter::entered_as`].
pub const fn diameter(name: &'static str, label: MessageId, help: MessageId) -> Parameter {
    Parameter::length(name, label, 0.0, help)
        .within(0.0, 2.0 * LARGEST_SIZE)
        .auto()
        .declaration()
}

pub const BLANK_DIAMETER: Parameter = diameter(
    "blank_diameter",
    msg!(blank_diameter),
    msg!(blank_diameter_help),
);
const SECTION_DIAMETER: Parameter = diameter(
    "section_diameter",
    msg!(normal_section_at_diameter),
    msg!(section_diameter_help),
);
pub const BORE_DIAMETER: Parameter = diameter(
    "blank_diameter",
    msg!(bore_diameter),
    msg!(blank_diameter_help_diameter_of),
);
pub const PITCH_DIAMETER: Parameter = diameter(
    "pitch_diameter",
    msg!(pitch_diameter),
    msg!(pitch_diameter_help),
);
pub const TOOL_PITCH_DIAMETER: Parameter = diameter(
    "tool_pitch_diameter",
    msg!(tool_pitch_diameter),
    msg!(tool_pitch_diameter_help),
);
pub const TIP_DIAMETER: Parameter =
    diameter("tip_diameter", msg!(tip_diameter), msg!(tip_diameter_help));
pub const ROOT_CIRCLE_DIAMETER: Parameter = diameter(
    "root_diameter",
    msg!(root_diameter),
    msg!(root_diameter_help),
);
pub const TOOL_OUTSIDE_DIAMETER: Parameter = diameter(
    "tool_diameter",
    msg!(tool_diameter),
    msg!(tool_diameter_help_outside_diameter),
);
pub const PIN_CIRCLE_DIAMETER: Parameter = diameter(
    "pin_circle_diameter",
    msg!(pin_circle_diameter),
    msg!(pin_circle_diameter_help),
);

pub const CORE_DIAMETER: Parameter<OrAuto> = Parameter::length(
    "core_diameter",
    msg!(core_diameter),
    3.0,
    msg!(core_diameter_help),
)
.or_auto();

pub const PASS_STOCK: Parameter<OrAuto> =
    Parameter::length("pass_stock", msg!(pass_stock), 0.0, msg!(pass_stock_help)).auto();
