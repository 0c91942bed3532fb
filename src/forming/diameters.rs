//! The results that are measured as radii, and the diameters by which the shop knows them.

use crate::model::{MessageId, Solution, Unit, figure, msg};

/// The name of each radius, with the name and the label of its diameter.
const DIAMETERS: &[(&str, &str, MessageId)] = &[
    (
        figure::TOOL_RADIUS,
        figure::TOOL_DIAMETER,
        msg!(tool_outside_diameter),
    ),
    (
        figure::ROOT_RADIUS,
        figure::ROOT_DIAMETER,
        msg!(root_diameter),
    ),
    (
        figure::PITCH_RADIUS,
        "pitch_diameter",
        msg!(rolling_pitch_diameter),
    ),
    (
        "tool_pitch_radius",
        "tool_pitch_diameter",
        msg!(tool_pitch_diameter),
    ),
    (
        "tool_base_radius",
        "tool_base_diameter",
        msg!(tool_base_diameter),
    ),
    (
        "first_flank_base_radius",
        "first_flank_base_diameter",
        msg!(first_flank_base_diameter),
    ),
    (
        "second_flank_base_radius",
        "second_flank_base_diameter",
        msg!(second_flank_base_diameter),
    ),
    (
        "pitch_radius_contact",
        "pitch_diameter_contact",
        msg!(least_pitch_diameter_for_contact),
    ),
    (
        "pitch_radius_undercut",
        "pitch_diameter_undercut",
        msg!(least_pitch_diameter_without_undercut),
    ),
    (
        "pitch_radius_transition",
        "pitch_diameter_transition",
        msg!(pitch_diameter_without_fillet),
    ),
    (
        "best_pitch_radius",
        "best_pitch_diameter",
        msg!(best_pitch_diameter),
    ),
    (
        "largest_tool_radius",
        "largest_tool_diameter",
        msg!(largest_diameter_that_fits),
    ),
    (figure::TIP_RADIUS, "tip_diameter", msg!(tip_diameter)),
];

/// The name of the diameter that stands for a result, if that is a radius.
pub fn name_for(radius: &str) -> Option<&'static str> {
    let row = DIAMETERS.iter().find(|(name, ..)| *name == radius);
    row.map(|(_, diameter, _)| *diameter)
}

/// Gives each radius its diameter, unless the scheme has done so.
pub fn add_to(solution: &mut Solution) {
    for radius in solution.values.clone() {
        let row = DIAMETERS.iter().find(|(name, ..)| *name == radius.name);
        if let Some(&(_, name, label)) = row.filter(|(_, name, _)| solution.value(name).is_none()) {
            let is_ring = radius.label == msg!(tool_bore_radius);
            let label = if is_ring {
                msg!(tool_inside_diameter)
            } else {
                label
            };
            solution.put(radius.topic, name, label, Unit::Length, 2.0 * radius.value);
        }
    }
}
