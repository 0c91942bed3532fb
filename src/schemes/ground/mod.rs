//! Schemes that grind one blank along paths which vary: any wheel on any path, and whole cutters.

pub mod along_path;
mod cutter;
mod drawing;
mod drill;
mod end_mill;
mod parameters;
mod program;
mod reader;
mod scene;
mod sections;
#[cfg(test)]
mod tests;
mod varying_groove;

use super::family;
use crate::forming::sides::{GROOVE, MOTION, WHEEL};
use crate::model::{Diagram, ExtraInput, Scheme, Side, msg};

pub const SCHEMES: &[Scheme] = &[
    Scheme {
        id: "tapered-end-mill",
        title: msg!(ground_end_mill_title),
        family: family::GROUND,
        about: msg!(ground_end_mill_about),
        diagram: Diagram::EndMill,
        part: Side::without_profile(msg!(end_mill_word)),
        tool: MOTION,
        parameters: end_mill::PARAMETERS,
        solve: end_mill::solve,
    },
    Scheme {
        id: "twist-drill",
        title: msg!(ground_drill_title),
        family: family::GROUND,
        about: msg!(ground_drill_about),
        diagram: Diagram::TwistDrill,
        part: Side::without_profile(msg!(twist_drill_word)),
        tool: MOTION,
        parameters: drill::PARAMETERS,
        solve: drill::solve,
    },
    Scheme {
        id: "wheel-along-path",
        title: msg!(along_path_title),
        family: family::GROUND,
        about: msg!(along_path_about),
        diagram: Diagram::WheelOnPath,
        part: Side::without_profile(msg!(part_word)).with(ExtraInput::Paths),
        tool: WHEEL,
        parameters: along_path::PARAMETERS,
        solve: along_path::solve,
    },
    Scheme {
        id: "wheel-and-varying-groove",
        title: msg!(varying_groove_title),
        family: family::GROUND,
        about: msg!(varying_groove_about),
        diagram: Diagram::WheelInGroove,
        part: GROOVE.with(ExtraInput::Variation {
            uniform: "wheel-and-groove",
        }),
        tool: WHEEL,
        parameters: varying_groove::PARAMETERS,
        solve: varying_groove::solve,
    },
];
