//! The parameters that several form tools share, and the customary sizes behind their `auto`.

use super::WholeTool;
use crate::model::{Error, Group, Job, Number, OrAuto, Parameter, Result, msg, require, say};
use crate::tools::mounting::Bore;

/// Sizes in errors have so many decimals.
pub(super) const DECIMALS: usize = 2;

pub(super) const fn size(parameter: Parameter<Number>) -> Parameter<OrAuto> {
    parameter.auto().of(Group::Tool)
}

pub const BORE: Parameter<OrAuto> = size(Parameter::length(
    "tool_bore",
    msg!(form_tool_bore),
    0.0,
    msg!(form_tool_bore_help),
));
pub const TEETH: Parameter<OrAuto> = size(
    Parameter::count(
        "cutter_teeth",
        msg!(teeth_of_cutter),
        0.0,
        msg!(teeth_of_cutter_help),
    )
    .within(3.0, 60.0),
);
pub const FLUTES: Parameter<OrAuto> = TEETH.labelled(msg!(flutes));
pub const RAKE: Parameter<OrAuto> = size(
    Parameter::angle(
        "tool_rake",
        msg!(rake_of_tool),
        0.0,
        msg!(rake_of_tool_help),
    )
    .within(-15.0, 30.0),
);
pub const CLEARANCE: Parameter<OrAuto> = size(
    Parameter::angle(
        "tool_clearance",
        msg!(clearance_of_tool),
        0.0,
        msg!(clearance_of_tool_help),
    )
    .within(0.05, 25.0),
);
pub const SHANK: Parameter<OrAuto> = size(Parameter::length(
    "shank_diameter",
    msg!(form_tool_shank),
    0.0,
    msg!(form_tool_shank_help),
));
pub const LENGTH: Parameter<OrAuto> = size(Parameter::length(
    "body_length",
    msg!(length_of_body),
    0.0,
    msg!(length_of_body_help),
));
pub const RIBS: Parameter<OrAuto> = size(
    Parameter::count("ribs", msg!(number_of_ribs), 0.0, msg!(number_of_ribs_help))
        .within(1.0, 60.0),
);
pub const REGRINDING_STOCK: Parameter<OrAuto> = size(
    Parameter::length(
        "regrinding_stock",
        msg!(stock_for_regrinds),
        0.0,
        msg!(stock_for_regrinds_help),
    )
    .or_zero(),
);

/// The angles at the tip of a tooth, in radians.
#[derive(Clone, Copy)]
pub struct Wedge {
    pub rake: f64,
    pub clearance: f64,
}

impl Wedge {
    /// As stated, or else as is customary for the kind of tool, in degrees.
    pub fn of(job: &Job, (rake, clearance): (f64, f64)) -> Self {
        Self {
            rake: job.setting.given(RAKE).unwrap_or(rake).to_radians(),
            clearance: job
                .setting
                .given(CLEARANCE)
                .unwrap_or(clearance)
                .to_radians(),
        }
    }

    pub(super) fn state(self, tool: &mut WholeTool) {
        tool.state(RAKE, self.rake.to_degrees());
        tool.state(CLEARANCE, self.clearance.to_degrees());
    }
}

/// The step in which sizes of about this magnitude are customarily given, such as 1 for 24 mm and
/// 0.1 for 2.4 mm.
fn step_for(size: f64) -> f64 {
    10f64.powf(size.log10().floor() - 1.0)
}

/// To two significant digits.
pub(super) fn rounded_up(size: f64) -> f64 {
    (size / step_for(size)).ceil() * step_for(size)
}

/// To two significant digits.
pub(super) fn rounded_down(size: f64) -> f64 {
    (size / step_for(size)).floor() * step_for(size)
}

pub(super) fn count_or(job: &Job, parameter: Parameter<OrAuto>, usual: f64) -> usize {
    job.setting.given(parameter).unwrap_or(usual) as usize
}

/// The flutes of a tool on a shank.
pub(super) fn usual_flutes(diameter: f64) -> f64 {
    /// The largest diameter for each number; still larger tools have `MOST`.
    const UP_TO: [(f64, f64); 3] = [(8.0, 3.0), (24.0, 4.0), (36.0, 5.0)];
    const MOST: f64 = 6.0;
    let fitting = UP_TO.iter().find(|(largest, _)| diameter <= *largest);
    fitting.map_or(MOST, |(_, flutes)| *flutes)
}

/// Blames a size that is not above a limit.
pub(super) fn more_than(parameter: Parameter<OrAuto>, size: f64, limit: f64) -> Result<()> {
    require(
        size > limit,
        parameter,
        msg!(size_must_exceed, limit = say::length(limit, DECIMALS)),
    )
}

/// The keyed bore of a cutter whose gashes leave a core of this radius.
pub(super) fn arbor_bore(job: &Job, core_radius: f64, tool: &mut WholeTool) -> Result<Bore> {
    let stated = job.setting.given(BORE).map(Bore::keyed);
    let bore = stated.or_else(|| Bore::largest_within(core_radius));
    let core = say::length(2.0 * core_radius, DECIMALS);
    let bore = bore
        .filter(|bore| bore.outer_radius() < core_radius)
        .ok_or_else(|| Error::in_field(BORE, msg!(bore_breaks_out_of_core, core)))?;
    tool.state(BORE, bore.diameter);
    if let Some(keyway) = bore.keyway {
        tool.length("keyway_width", msg!(width_of_keyway), keyway.width);
        tool.length("keyway_height", msg!(size_over_keyway), keyway.height);
    }
    Ok(bore)
}

/// The length of a plain shank of this diameter, about as DIN 1835 has it.
pub(super) fn shank_length(diameter: f64) -> f64 {
    /// In mm: the length at no diameter, and the most diameters that a tiny shank is long.
    const BASE: f64 = 28.0;
    const MOST_DIAMETERS: f64 = 10.0;
    const GROWTH: f64 = 1.15;
    rounded_up((BASE + GROWTH * diameter).min(MOST_DIAMETERS * diameter))
}
