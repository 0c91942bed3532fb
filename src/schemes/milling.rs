//! Form-relieved cutters in grooves and threads. They move as the wheels of the same shape do.

use super::family;
use super::grooves::{NUT, disc_in_groove, ribs_and_thread};
use crate::forming::parameters::{
    AXIAL_SHIFT, BLANK_RADIUS, BORE_RADIUS, CENTRE_DISTANCE, CORE_PERCENT, FOUND_AXIS_ANGLE,
    GROOVE_TURN, GROOVES, HAND, HELIX_ANGLE, LEAD, LEAST_CLEARANCE, SECTION, SECTION_RADIUS,
    TARGET_CORE_DIAMETER, TARGET_CORE_PERCENT, TARGET_GROOVE_WIDTH, TARGET_RAKE_ANGLE,
    TOOL_DIAMETER,
};
use crate::forming::sides::{GROOVE, WHEEL};
use crate::forming::wear;
use crate::model::{Diagram, OrAuto, Parameter, Scheme, Side, Slot, msg, parameters};
use crate::tools::form::relieved::{CAM_DROP, add_disc_cutter, add_thread_mill};
use crate::tools::form::sizes::{
    BORE, CLEARANCE, FLUTES, RAKE, REGRINDING_STOCK, RIBS, SHANK, TEETH,
};

const DIAMETER: Parameter<OrAuto> = TOOL_DIAMETER.labelled(msg!(cutter_outside_diameter));
const RIB: Side = Side {
    name: msg!(rib),
    slot: Slot::None,
    ..WHEEL
};

pub const SCHEMES: &[Scheme] = &[
    Scheme {
        id: "disc-cutter-and-groove",
        title: msg!(disc_cutter_name),
        family: family::GROOVES,
        about: msg!(disc_cutter_about),
        diagram: Diagram::WheelInGroove,
        part: GROOVE,
        tool: Side {
            name: msg!(cutter_word),
            ..WHEEL
        },
        parameters: parameters![
            HELIX_ANGLE,
            LEAD,
            HAND,
            GROOVES,
            BLANK_RADIUS,
            SECTION,
            SECTION_RADIUS,
            DIAMETER,
            CORE_PERCENT,
            CENTRE_DISTANCE.or_auto(),
            FOUND_AXIS_ANGLE,
            AXIAL_SHIFT,
            GROOVE_TURN,
            TEETH,
            RAKE,
            CLEARANCE,
            CAM_DROP,
            BORE,
            REGRINDING_STOCK,
            wear::WEAR,
            wear::WEAR_STEPS,
            LEAST_CLEARANCE,
            TARGET_CORE_DIAMETER,
            TARGET_CORE_PERCENT,
            TARGET_RAKE_ANGLE,
            TARGET_GROOVE_WIDTH,
        ],
        solve: |job| disc_in_groove(job, add_disc_cutter),
    },
    Scheme {
        id: "thread-mill-and-screw",
        title: msg!(thread_mill_outside_title),
        family: family::GROOVES,
        about: msg!(thread_mill_outside_about),
        diagram: Diagram::ThreadMill,
        part: GROOVE,
        tool: RIB,
        parameters: parameters![
            HELIX_ANGLE,
            LEAD.at(2.0),
            HAND,
            GROOVES,
            BLANK_RADIUS,
            SECTION,
            SECTION_RADIUS,
            DIAMETER,
            CENTRE_DISTANCE.at(16.0).or_auto(),
            RIBS,
            FLUTES,
            RAKE,
            CLEARANCE,
            CAM_DROP,
            SHANK,
            REGRINDING_STOCK,
            LEAST_CLEARANCE,
        ],
        solve: |job| ribs_and_thread(job, false, msg!(take_smaller_thread_mill), add_thread_mill),
    },
    Scheme {
        id: "thread-mill-in-nut",
        title: msg!(thread_mill_inside_title),
        family: family::GROOVES,
        about: msg!(thread_mill_inside_about),
        diagram: Diagram::ThreadMillInNut,
        part: NUT,
        tool: RIB,
        parameters: parameters![
            HELIX_ANGLE,
            LEAD.at(2.0),
            HAND,
            GROOVES,
            BORE_RADIUS,
            SECTION,
            SECTION_RADIUS,
            DIAMETER,
            CENTRE_DISTANCE.at(4.0).or_auto(),
            RIBS,
            FLUTES,
            RAKE,
            CLEARANCE,
            CAM_DROP,
            SHANK,
            REGRINDING_STOCK,
            LEAST_CLEARANCE,
        ],
        solve: |job| ribs_and_thread(job, true, msg!(take_smaller_thread_mill), add_thread_mill),
    },
];
