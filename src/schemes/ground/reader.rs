//! Reads the sizes that end mills and drills share, and proposes those that are left to `auto`.

use super::parameters::*;
use crate::model::*;
use crate::profiles::standard_wheels::StandardWheel;
use crate::tools::ground::Shank;
use crate::tools::ground::edge::Edge;

/// Wheels of 75 mm serve cutters under this diameter, of 100 mm those under the next, and then 125.
const SMALL_CUTTER: f64 = 4.0;
const LARGE_CUTTER: f64 = 26.0;

/// Reads parameters, and notes what those that are left to `auto` come to.
pub struct Reader<'a> {
    pub setting: &'a Setting,
    pub solution: Solution,
}

/// To three digits, as a size is proposed.
pub fn convenient(value: f64) -> f64 {
    let steps = 10f64.powf(2.0 - value.abs().max(f64::MIN_POSITIVE).log10().floor());
    if value == 0.0 {
        0.0
    } else {
        (value * steps).round() / steps
    }
}

impl Reader<'_> {
    pub fn or(&mut self, parameter: Parameter<OrAuto>, proposed: f64) -> f64 {
        let value = self.setting.given(parameter).unwrap_or(proposed);
        self.solution.implied.push((parameter.name, value));
        value
    }

    /// The core's radii. `share` is that of the diameter which is proposed.
    pub fn core_radii(&mut self, radii: [f64; 2], share: f64, growth: f64) -> Result<[f64; 2]> {
        let tip = self.or(CORE, convenient(2.0 * share * radii[0]));
        let back = self.or(BACK_CORE, tip * radii[1] / radii[0] + growth);
        require(tip < 2.0 * radii[0], CORE, msg!(must_be_less_than_diameter))?;
        require(
            back < 2.0 * radii[1],
            BACK_CORE,
            msg!(must_be_less_than_diameter),
        )?;
        Ok([tip / 2.0, back / 2.0])
    }

    /// The angle that the land spans at the tip. `proposed` is that angle too.
    pub fn land_angle(&mut self, radius: f64, pitch: f64, proposed: f64) -> Result<f64> {
        let Some(width) = self.setting.given(LAND) else {
            return Ok(proposed);
        };
        let widest = 2.0 * radius * (pitch.min(std::f64::consts::PI) / 2.0).sin();
        require(
            width < widest,
            LAND,
            msg!(land_leaves_no_flute, widest = say::length(widest, 3)),
        )?;
        Ok(2.0 * (width / (2.0 * radius)).asin())
    }

    pub fn wheel_diameter(&mut self, edge: &Edge) -> f64 {
        let sizes = [(SMALL_CUTTER, 75.0), (LARGE_CUTTER, 100.0)];
        let usual = sizes.iter().find(|size| 2.0 * edge.radii[0] < size.0);
        self.or(WHEEL_DIAMETER, usual.map_or(125.0, |size| size.1))
    }

    pub fn shank(&mut self, edge: &Edge, proposed: f64) -> Result<Shank> {
        let shank = Shank {
            radius: self.or(SHANK_DIAMETER, proposed) / 2.0,
            start: self.setting.given(SHANK_START),
            overall_length: self.setting.given(OVERALL_LENGTH),
        };
        let too_short = || {
            msg!(
                must_be_beyond_flutes,
                length = say::exact_length(edge.length)
            )
        };
        require(
            shank.start.is_none_or(|start| start >= edge.length),
            SHANK_START,
            too_short(),
        )?;
        require(
            shank
                .overall_length
                .is_none_or(|length| length > edge.length),
            OVERALL_LENGTH,
            too_short(),
        )?;
        let is_in_order = shank
            .start
            .zip(shank.overall_length)
            .is_none_or(|(start, end)| start < end);
        require(is_in_order, SHANK_START, msg!(shank_starts_beyond_end))?;
        Ok(shank)
    }

    /// The usual wheels, each with whatever sizes the user has stated.
    pub fn as_stated(&self, usual: &[StandardWheel]) -> Vec<StandardWheel> {
        let mut wheels: Vec<StandardWheel> = Vec::new();
        for wheel in usual {
            let stated = StandardWheel {
                width: self.setting.given(WHEEL_WIDTH).unwrap_or(wheel.width),
                bevel: self
                    .setting
                    .given(BEVEL)
                    .map_or(wheel.bevel, f64::to_radians),
                corner_radius: self
                    .setting
                    .given(WHEEL_CORNER)
                    .unwrap_or(wheel.corner_radius),
                ..*wheel
            };
            if !wheels.contains(&stated) {
                wheels.push(stated);
            }
        }
        wheels
    }
}
