//! The parameters that several schemes share. Each is also the handle by which its value is read.

use crate::geometry::*;
use crate::model::{Given, Group, Parameter, Unit};

pub const HELIX_ANGLE: Parameter = Parameter::angle(
    "helix_angle",
    "Helix angle",
    0.0,
    "At the outside diameter, or in a nut at the bore; 0 is straight. Give this or the lead.",
)
.within(-89.999, 89.999)
.auto()
.of(Group::Part);

pub const HAND: Parameter = Parameter::choice(
    "hand",
    "Hand of helix",
    &["auto", "right", "left"],
    "Auto follows the sign of the helix angle or the lead, which is positive for the right hand.",
)
.of(Group::Part);

pub const TOOL_DIAMETER: Parameter = Parameter::length(
    "tool_diameter",
    "Wheel diameter",
    0.0,
    "The outside diameter of the wheel or cutter. Give this or the centre distance.",
)
.auto()
.only(Given::Part);

pub const TOOL_BORE: Parameter = Parameter {
    label: "Ring's bore",
    help: "The diameter inside the tips of the ring. Give this or the centre distance.",
    ..TOOL_DIAMETER
};

pub const CORE_PERCENT: Parameter = Parameter::new(
    "core_percent",
    "Core, of the diameter",
    Unit::Other("%"),
    0.0,
    "The core that the wheel is to leave, as a percentage of the blank's diameter. Give this or the centre distance.",
)
.within(1.0, 99.9)
.auto()
.only(Given::Tool);

pub const LEAD: Parameter = Parameter::length(
    "lead",
    "Lead",
    360.0,
    "The advance of the groove in one turn. Positive is right-handed; 0 is a straight groove.",
)
.within(-1e12, 1e12)
.or_auto()
.of(Group::Part);

pub const GROOVES: Parameter =
    Parameter::count("grooves", "Grooves", 1.0, "How many equal grooves, or starts, are spaced around the part.")
        .or_auto()
        .of(Group::Part);

pub const BLANK_RADIUS: Parameter =
    Parameter::length("blank_radius", "Blank radius", 100.0, "The radius of the blank that the tool cuts into.")
        .or_auto()
        .of(Group::Part)
        .only(Given::Tool);

pub const BORE_RADIUS: Parameter =
    Parameter { label: "Bore radius", help: "The radius of the bore that the tool cuts into.", ..BLANK_RADIUS };

pub const BLANK_HEIGHT: Parameter = Parameter::length("blank_height", "Blank height", 0.0, "The y of the blank's upper face.")
    .signed()
    .or_auto()
    .of(Group::Part)
    .only(Given::Tool);

pub const SECTION: Parameter = Parameter::choice(
    "section",
    "Drawn in section",
    &["end", "axial", "normal", "auto"],
    "The section in which the part's profile or drawing is given. Auto follows a ready-made profile.",
)
.of(Group::Part);

pub const SECTION_RADIUS: Parameter = Parameter::length(
    "section_radius",
    "Normal section at radius",
    0.0,
    "The normal section is square to the helix of this radius. Auto takes the blank's.",
)
.auto()
.of(Group::Part);

pub const CENTRE_DISTANCE: Parameter =
    Parameter::length("centre_distance", "Centre distance", 180.0, "From the part's axis to the tool's centre, along y.")
        .or_zero();

pub const AXIS_ANGLE: Parameter = Parameter::angle(
    "axis_angle",
    "Axis angle",
    38.0,
    "Between the two axes: 0 is parallel and 90 square. A right-hand groove wants a positive angle.",
);

pub const FOUND_AXIS_ANGLE: Parameter = Parameter {
    help: "Between the two axes: 0 is parallel and 90 square. A right-hand groove wants a positive angle. Auto finds one at which a given part is cut exactly; a given tool is laid along the helix.",
    ..AXIS_ANGLE.or_auto()
};

pub const AXIAL_SHIFT: Parameter =
    Parameter::length("axial_shift", "Axial shift", 0.0, "Moves the tool along its own axis, from where the two axes cross.")
        .signed();

pub const TILT: Parameter = Parameter::angle(
    "tilt",
    "Tilt",
    0.0,
    "Raises the tool's axis towards +y, out of the plane that is parallel to the part's axis.",
)
.within(-90.0, 90.0);

pub const GROOVE_TURN: Parameter = Parameter::angle(
    "groove_turn",
    "Turn of the groove",
    0.0,
    "Turns the part anticlockwise about its axis before it meets the tool. Its sections are still given in its own frame. Auto is 0, or is found together with an axis angle that is auto.",
)
.auto();

pub const STARTS: Parameter =
    Parameter::count("starts", "Starts", 1.0, "The number of threads.").within(1.0, 200.0).of(Group::Tool);

pub const TEETH: Parameter =
    Parameter::count("teeth", "Teeth", 20.0, "How many times the part's profile repeats in a turn.").of(Group::Part);

pub const TOOL_TEETH: Parameter =
    Parameter::count("tool_teeth", "Tool's teeth", 20.0, "How many times the tool's profile repeats in a turn.").of(Group::Tool);

pub const PITCH_RADIUS: Parameter = Parameter::length(
    "pitch_radius",
    "Pitch radius",
    0.0,
    "The part's circle that rolls on the tool's pitch line. Auto takes a ready-made profile's own.",
)
.auto();

pub const TOOL_PITCH_RADIUS: Parameter =
    Parameter::length("tool_pitch_radius", "Tool's pitch radius", 40.0, "The tool's circle that rolls on the part's line.")
        .or_auto();

pub const PITCH_HELIX_ANGLE: Parameter =
    Parameter::angle("helix_angle", "Helix angle", 0.0, "At the pitch circle. Positive is right-handed.")
        .within(-75.0, 75.0)
        .of(Group::Part);

pub const TOOTH_LEAD: Parameter =
    Parameter { help: "The lead of helical teeth; 0 is straight. Auto takes it from the helix angle.", ..LEAD.auto() };

pub const MESHING_DISTANCE: Parameter = CENTRE_DISTANCE.within(1e-3, LARGEST_SIZE).auto();

pub const RAKE_OFFSET: Parameter = Parameter::length(
    "rake_offset",
    "Rake face offset",
    0.0,
    "Places the rake face along the tool's axis, from where the axes are nearest.",
)
.signed()
.of(Group::Tool);

pub const PIN_DIAMETER: Parameter = Parameter::length(
    "pin_diameter",
    "Pin diameter",
    0.0,
    "The measuring pin or ball, for involute teeth. Auto takes 1.7 modules.",
)
.auto()
.of(Group::Accuracy);

pub const CLEARANCE_ANGLE: Parameter = Parameter::angle(
    "clearance_angle",
    "Tip clearance",
    6.0,
    "The cutter's teeth sink towards its axis at this angle behind the rake face.",
)
.within(0.0, 30.0)
.of(Group::Tool);

pub const REGROUND: Parameter = Parameter::length(
    "reground",
    "Reground by",
    0.0,
    "Also shows the part that the cutter makes once this much is ground off its face.",
)
.within(0.0, 200.0)
.of(Group::Tool);

pub const ROLLING_SPEED: Parameter = Parameter::new(
    "rolling_speed",
    "Rolling ÷ stroke speed",
    Unit::Ratio,
    0.003,
    "For the working angles: the speed of the pitch circles against that of the stroke.",
)
.within(0.0, 0.5);

pub const TOOL_SIDE: Parameter = Parameter::choice(
    "tool_side",
    "Tool",
    &["outside", "enveloping"],
    "An enveloping tool is a ring whose axis lies on the part's side of the contact.",
)
.of(Group::Tool);

pub const HOB_PITCH_RADIUS: Parameter =
    Parameter::length("tool_pitch_radius", "Tool's pitch radius", 40.0, "From the tool's axis to the rack's pitch plane.")
        .of(Group::Tool);

pub const TOOL_HAND: Parameter =
    Parameter::choice("tool_hand", "Tool's hand", &["right", "left"], "The hand of the tool's thread.").of(Group::Tool);

pub const LEAST_CLEARANCE: Parameter =
    Parameter::angle("least_clearance", "Least clearance", 0.5, "A working clearance below this is a finding.")
        .within(0.0, 20.0)
        .of(Group::Accuracy);
