//! The marks that separate cuts leave, each from the real cuts and beside its usual estimate.

mod cylinder;
mod hobbing;

use super::MOTION_FAMILY;
use super::linked::TIP_RADIUS;
use crate::forming::parameters::diameter;
use crate::forming::parameters::{
    HOB_PITCH_RADIUS, PITCH_HELIX_ANGLE, PITCH_RADIUS, STARTS, TEETH, TOOL_HAND, TOOTH_LEAD,
};
use crate::forming::sides::{MOTION, SPACE};
use crate::model::{Diagram, Group, Number, Parameter, Scheme, Side, msg, parameters};

pub const GASHES: Parameter<Number> =
    Parameter::count("gashes", msg!(gashes), 10.0, msg!(gashes_help))
        .within(2.0, 200.0)
        .of(Group::Tool);
pub const FEED: Parameter<Number> =
    Parameter::length("feed", msg!(feed), 2.0, msg!(feed_help)).within(0.01, 20.0);
pub const PART_RADIUS: Parameter<Number> =
    Parameter::length("part_radius", msg!(radius), 30.0, msg!(part_radius_help))
        .of(Group::Part)
        .entered_as(&PART_DIAMETER);
const PART_DIAMETER: Parameter = diameter("part_diameter", msg!(diameter), msg!(part_radius_help));
pub const TIPS: Parameter<Number> = Parameter::count("tips", msg!(edges), 4.0, msg!(tips_help))
    .within(1.0, 50.0)
    .of(Group::Tool);
pub const EDGE_HELIX: Parameter<Number> = Parameter::angle(
    "edge_helix",
    msg!(helix_of_edges),
    30.0,
    msg!(edge_helix_help),
)
.within(-70.0, 70.0)
.of(Group::Tool);
pub const TOOL_WIDTH: Parameter<Number> = Parameter::length(
    "tool_width",
    msg!(cutter_length),
    24.0,
    msg!(cutter_length_help),
)
.of(Group::Tool);
pub const RATIO: Parameter<Number> =
    Parameter::count("ratio", msg!(speed_ratio), 20.0, msg!(facets_ratio_help)).within(2.0, 2000.0);
pub const CYLINDER_FEED: Parameter<Number> =
    Parameter::length("feed", msg!(feed), 6.0, msg!(facets_feed_help)).within(0.05, 1000.0);

pub const SCHEMES: &[Scheme] = &[
    Scheme {
        id: "hobbing-marks",
        title: msg!(hobbing_marks_title),
        family: MOTION_FAMILY,
        about: msg!(hobbing_marks_about),
        diagram: Diagram::Hob,
        part: SPACE,
        tool: Side {
            name: msg!(marks),
            ..MOTION
        },
        parameters: parameters![
            TEETH,
            PITCH_HELIX_ANGLE,
            TOOTH_LEAD,
            STARTS,
            HOB_PITCH_RADIUS,
            TOOL_HAND,
            GASHES,
            FEED,
            PITCH_RADIUS,
        ],
        solve: hobbing::solve,
    },
    Scheme {
        id: "cylinder-facets",
        title: msg!(cylinder_facets_title),
        family: MOTION_FAMILY,
        about: msg!(cylinder_facets_about),
        diagram: Diagram::MilledCylinder,
        part: Side::without_profile(msg!(cylinder)),
        tool: Side {
            name: msg!(marks),
            ..MOTION
        },
        parameters: parameters![
            PART_RADIUS,
            TIP_RADIUS.at(20.0),
            TIPS,
            EDGE_HELIX,
            TOOL_WIDTH,
            RATIO,
            CYLINDER_FEED
        ],
        solve: cylinder::solve,
    },
];
