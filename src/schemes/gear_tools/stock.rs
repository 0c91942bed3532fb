//! What must be known of a tool in stock. A number that were left to `auto` would be designed for
//! the gear, and the tool would seem to suit it.

use super::parameters::*;
use super::skiving::USUAL_CLEARANCE;
use crate::forming::parameters::HandOrAuto;
use crate::model::{Diagram, MessageId, Scheme, Value, msg};

pub struct Listing {
    /// Each tool states at least one of each of these groups of parameters.
    pub required: &'static [&'static [&'static str]],
    /// What a plain tool has.
    pub unless_stated: Vec<(&'static str, Value)>,
    /// What is still taken on trust.
    pub assumed: MessageId,
}

/// `None` for a scheme whose tools are made for one part, or are not given by numbers.
pub fn listing(scheme: &Scheme) -> Option<Listing> {
    // A ramp that starts below the root is none.
    let no_ramp = Value::Number(RAMP_START.range.1);
    match scheme.diagram {
        _ if !scheme.needs_gear_data() => None,
        Diagram::Hob => Some(Listing {
            required: &[
                &[TOOL_MODULE.name],
                &[TOOL_PRESSURE_ANGLE.name],
                &[OUTSIDE_DIAMETER.name],
                &[ADDENDUM.name],
                &[TIP_ROUNDING.name],
            ],
            unless_stated: vec![
                (HOB_HAND.name, Value::of(HandOrAuto::Right)),
                (HOB_PROTUBERANCE.name, Value::Number(0.0)),
                (RAMP_START.name, no_ramp),
            ],
            assumed: msg!(assumed_of_stock_hob),
        }),
        Diagram::Shaper | Diagram::RingShaper => Some(Listing {
            required: &[
                &[TOOL_MODULE.name],
                &[TOOL_PRESSURE_ANGLE.name],
                &[CUTTER_TEETH.name],
                &[CUTTER_SHIFT.name, CUTTER_DIAMETER.name],
                &[ADDENDUM.name],
                &[TIP_ROUNDING.name],
            ],
            unless_stated: vec![(CUTTER_HELIX.name, Value::Number(0.0))],
            assumed: msg!(assumed_of_stock_cutter),
        }),
        Diagram::RingSkiving => Some(Listing {
            required: &[
                &[TOOL_MODULE.name],
                &[TOOL_PRESSURE_ANGLE.name],
                &[CUTTER_TEETH.name],
                &[CUTTER_HELIX.name],
                &[CUTTER_SHIFT.name, CUTTER_DIAMETER.name],
                &[ADDENDUM.name],
                &[TIP_ROUNDING.name],
                &[MADE_FOR.name],
            ],
            unless_stated: vec![
                (SHAFT_ANGLE.name, Value::auto()),
                (SKIVING_CLEARANCE.name, Value::Number(USUAL_CLEARANCE)),
            ],
            assumed: msg!(assumed_of_stock_skiving_cutter),
        }),
        _ => None,
    }
}
