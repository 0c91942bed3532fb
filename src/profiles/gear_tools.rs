//! The ready-made tools for involute gears: the basic rack and the shaper.
//!
//! A rack's tooth that has no room for its addendum or its tip radius gets as much as fits, and a
//! finding says so. A shaper is placed where it meshes with the part without backlash.

use super::construct::{Corner, EXACT_FIT, SHORTEST_PIECE, mirrored, rounded_polyline};
use super::gears::{
    BACKLASH, CHAMFER_ANGLE, CHAMFER_HEIGHT, FINISHING_STOCK, InvoluteNotch, PRESSURE_ANGLE,
    PROFILE_SHIFT, PROTUBERANCE, PROTUBERANCE_ANGLE, STANDARD_DEDENDUM, TOOL_ADDENDUM, TOOL_SHIFT,
    TOOL_TIP_RADIUS, involute_flank, toothing, with_involute_flanks,
};
use super::outward_sign;
use crate::forming::parameters::{
    BLANK_HEIGHT, BLANK_RADIUS, CENTRE_DISTANCE, LEAD, TEETH, TOOL_PITCH_RADIUS, TOOL_TEETH,
};
use crate::geometry::*;
use crate::model::{
    Fault, Finding, GivenProfile, Involute, Offer, Result, Setting, Slot, Toothing,
    inverse_involute, msg, require, say,
};
use std::f64::consts::PI;

/// Between the blank and the rack's root, in modules: the bottom clearance of ISO 53.
const ROOT_CLEARANCE: f64 = 0.25;

/// In modules. The protuberance runs this far beyond the tip's rounding, so that a straight piece
/// parts the rounding from the ramp.
const PROTUBERANCE_LAND: f64 = 0.02;

/// A shaper's dedendum, in modules. It is deeper than the standard, to clear the part's tips.
const SHAPER_DEDENDUM: f64 = 1.35;

/// An offered profile shift is rounded up to a whole number of these parts of a module.
const SHIFT_STEPS_PER_MODULE: f64 = 1e3;

/// An advised tip radius is rounded down to a whole number of these parts of a module.
const TIP_RADIUS_STEPS_PER_MODULE: f64 = 1e4;

/// The right half of a rack's tooth. Its pitch line is y = 0, and its tip points down.
struct RackTooth {
    module: f64,
    /// In the normal section, in radians.
    pressure_angle: f64,
    /// On the pitch line.
    half_thickness: f64,
    /// How far the protuberance stands out from the flank, along the pitch line.
    protuberance: f64,
    addendum: f64,
    tip_radius: f64,
}

impl RackTooth {
    /// The tooth as it is asked for, which may be more than fits.
    fn of(setting: &Setting, module: f64) -> Result<Self> {
        let pressure_angle = setting.radians(PRESSURE_ANGLE);
        let stock = setting.number(FINISHING_STOCK) / pressure_angle.cos();
        let half_thickness = PI * module / 4.0 + setting.number(BACKLASH) / 2.0 - stock;
        let is_within_pitch = half_thickness > 0.0 && half_thickness < PI * module / 2.0;
        require(
            is_within_pitch,
            FINISHING_STOCK,
            msg!(stock_leaves_rack_no_tooth),
        )?;
        Ok(Self {
            module,
            pressure_angle,
            half_thickness,
            protuberance: setting.number(PROTUBERANCE) / pressure_angle.cos(),
            addendum: setting.number(TOOL_ADDENDUM) * module,
            tip_radius: setting.number(TOOL_TIP_RADIUS) * module,
        })
    }

    fn on_flank(&self, y: f64) -> V2 {
        v2(self.half_thickness + y * self.pressure_angle.tan(), y)
    }

    /// The corner of the tip, before it is rounded.
    fn tip_corner(&self) -> V2 {
        self.on_flank(-self.addendum) + v2(self.protuberance, 0.0)
    }

    /// How far from the tip's corner its rounding starts, for each mm of radius.
    fn setback_per_radius(&self) -> f64 {
        (PI / 4.0 - self.pressure_angle / 2.0).tan()
    }

    /// Ends the tooth where its flanks meet, if that is short of the addendum.
    fn limit_addendum(&mut self) -> Option<Finding> {
        let asked = self.addendum;
        let apex = (self.half_thickness + self.protuberance) / self.pressure_angle.tan();
        self.addendum = asked.min(apex);
        (self.addendum < asked).then(|| {
            let uncut = asked - self.addendum;
            let message = msg!(rack_tool_is_pointed, size = say::size(uncut));
            Finding::new(
                Fault::PointedTool { uncut },
                message,
                msg!(lower_tool_addendum_or_pressure_angle),
            )
        })
    }

    /// Reduces the tip radius to the one that rounds the whole tip, if it is larger.
    fn limit_tip_radius(&mut self) -> Option<Finding> {
        let asked = self.tip_radius;
        let largest = asked.min(self.tip_corner().x.max(0.0) / self.setback_per_radius());
        self.tip_radius = largest;
        (largest < asked - EXACT_FIT).then(|| {
            let steps = (largest / self.module * TIP_RADIUS_STEPS_PER_MODULE).floor();
            let modules = say::decimal(steps / TIP_RADIUS_STEPS_PER_MODULE, 4);
            Finding::new(
                Fault::ToolTipRadius {
                    excess: asked - largest,
                },
                msg!(
                    rack_tip_radius_is_too_large,
                    asked = say::length(asked, 4),
                    largest = say::length(largest, 4)
                ),
                msg!(set_tip_radius_to_modules_or_less, modules),
            )
        })
    }

    /// The least profile shift without undercut, if the gear has less. Undercut starts when the end
    /// of the straight flank passes the point where the line of action touches the base circle.
    fn shift_against_undercut(&self, gear: Toothing, shift_distance: f64) -> Option<Offer> {
        let straight_depth = self.addendum - self.tip_radius * (1.0 - self.pressure_angle.sin());
        let tangent_depth = gear.pitch_radius() * gear.transverse_angle().sin().powi(2);
        let least_shift = (straight_depth - tangent_depth) / self.module;
        // A protuberance is meant to undercut.
        let is_needed = least_shift > shift_distance / self.module && self.protuberance == 0.0;
        is_needed.then(|| Offer {
            parameter: PROFILE_SHIFT.name,
            value: (least_shift * SHIFT_STEPS_PER_MODULE).ceil() / SHIFT_STEPS_PER_MODULE,
            reason: msg!(least_that_avoids_undercut),
        })
    }

    /// The corners from the root to the top of the main flank. The root is at `height`, or lower if
    /// neighbouring teeth meet there.
    fn root_corners(&self, setting: &Setting, height: f64) -> Result<Vec<Corner>> {
        let rise_to_root = |from: V2, angle: f64| {
            let to_neighbour = (PI * self.module / 2.0 - from.x) / angle.tan();
            from + v2(angle.tan(), 1.0) * (height - from.y).min(to_neighbour)
        };
        let flank_top = rise_to_root(self.on_flank(0.0), self.pressure_angle);
        let chamfer_start = setting
            .given(CHAMFER_HEIGHT)
            .map(|modules| self.on_flank(modules * self.module));
        let Some(start) = chamfer_start.filter(|start| start.y < flank_top.y - SAME_POINT) else {
            return Ok(vec![Corner::sharp(flank_top)]);
        };
        let chamfer_angle = setting.radians(CHAMFER_ANGLE);
        require(
            chamfer_angle > self.pressure_angle,
            CHAMFER_ANGLE,
            msg!(must_be_greater_than_pressure_angle),
        )?;
        Ok(vec![
            Corner::sharp(rise_to_root(start, chamfer_angle)),
            Corner::sharp(start),
        ])
    }

    /// The corners from the foot of the main flank to the middle of the tip.
    fn tip_corners(&self, setting: &Setting) -> Result<Vec<Corner>> {
        let angle = self.pressure_angle;
        let corner = self.tip_corner();
        let mut corners = Vec::new();
        if self.protuberance > 0.0 {
            let land =
                self.tip_radius * self.setback_per_radius() + PROTUBERANCE_LAND * self.module;
            let ramp_end = corner + v2(angle.sin(), angle.cos()) * land;
            let ramp_slope = angle.tan() - setting.radians(PROTUBERANCE_ANGLE).tan();
            let ramp_start = ramp_end.y + self.protuberance / ramp_slope;
            require(
                ramp_slope > 0.0 && ramp_start < 0.0,
                PROTUBERANCE_ANGLE,
                msg!(protuberance_ramp_is_too_long),
            )?;
            corners.extend([self.on_flank(ramp_start), ramp_end].map(Corner::sharp));
        }
        corners.push(Corner::rounded(corner, self.tip_radius));
        if corner.x > SHORTEST_PIECE {
            corners.push(Corner::sharp(v2(0.0, -self.addendum)));
        }
        Ok(corners)
    }
}

pub fn basic_rack(setting: &Setting, _: Slot) -> Result<GivenProfile> {
    let teeth = setting.number(TEETH);
    let gear = toothing(setting, teeth, setting.number(PROFILE_SHIFT));
    let (module, pitch_radius) = (gear.module, gear.pitch_radius());
    let shift_distance = gear.shift * module;
    let mut tooth = RackTooth::of(setting, module)?;
    let mut findings = Vec::new();
    findings.extend(tooth.limit_addendum());
    findings.extend(tooth.limit_tip_radius());
    let offers = Vec::from_iter(tooth.shift_against_undercut(gear, shift_distance));

    // The rack is deep enough not to top the blank.
    let blank_height = setting
        .given(BLANK_RADIUS)
        .map_or(module, |blank| blank - pitch_radius - shift_distance);
    let root_height = (blank_height + ROOT_CLEARANCE * module).max(STANDARD_DEDENDUM * module);
    let mut corners = tooth.root_corners(setting, root_height)?;
    let flank = corners.len() - 1;
    corners.extend(tooth.tip_corners(setting)?);
    let half = rounded_polyline(&corners, TOOL_TIP_RADIUS.into())?;
    let profile = mirrored(half).mapped(|p| p + v2(0.0, shift_distance));

    let involute = Some(Involute {
        module,
        flanks: [flank, profile.segments.len() - 1 - flank],
    });
    let rack = GivenProfile {
        findings,
        offers,
        involute,
        ..GivenProfile::of(profile)
    };
    let implied = [
        (LEAD.name, gear.lead()),
        (BLANK_RADIUS.name, pitch_radius + shift_distance + module),
    ];
    Ok(rack.rolling_on(pitch_radius, teeth).implying(&implied))
}

pub fn shaper(setting: &Setting, slot: Slot) -> Result<GivenProfile> {
    let tool = toothing(
        setting,
        setting.number(TOOL_TEETH),
        setting.number(TOOL_SHIFT),
    );
    let module = tool.module;
    let outward = outward_sign(slot);
    // The tooth points at the part: down at an external gear, and up at a ring.
    let profile = shaper_tooth(setting, tool)?.mapped(|p| p * -outward);
    let shaper = with_involute_flanks(profile, module);
    let Some(teeth) = setting.given(TEETH) else {
        // The part is a rack.
        return Ok(shaper.implying(&[
            (TOOL_PITCH_RADIUS.name, tool.pitch_radius()),
            (BLANK_HEIGHT.name, (1.0 - tool.shift) * module),
        ]));
    };
    let part = Toothing {
        teeth,
        shift: setting.number(PROFILE_SHIFT),
        is_internal: slot.is_inner(),
        ..tool
    };
    let mut shaper = shaper.rolling_on(part.pitch_radius(), teeth);
    if let Some(distance) = tight_mesh_distance(part, tool) {
        shaper = shaper.implying(&[(CENTRE_DISTANCE.name, distance)]);
    }
    let blank_radius = part.pitch_radius() + (part.shift + outward) * module;
    Ok(shaper.implying(&[(LEAD.name, part.lead()), (BLANK_RADIUS.name, blank_radius)]))
}

/// The centre distance at which a gear and a pinion of one base pitch have no backlash, on parallel
/// axes. `None` if they have some at any distance.
pub fn tight_mesh_distance(gear: Toothing, pinion: Toothing) -> Option<f64> {
    let teeth_sum = gear.teeth + gear.outward() * pinion.teeth;
    let on_base = |toothing: Toothing| toothing.teeth * toothing.half_angle(toothing.base_radius());
    let excess = if gear.is_internal {
        on_base(gear) - on_base(pinion)
    } else {
        on_base(gear) + on_base(pinion) - PI
    };
    let working_angle = inverse_involute(excess / teeth_sum).filter(|_| teeth_sum > 0.0)?;
    Some((gear.base_radius() + gear.outward() * pinion.base_radius()) / working_angle.cos())
}

/// One tooth of a shaper, about +y.
fn shaper_tooth(setting: &Setting, tool: Toothing) -> Result<Profile> {
    let at_height = |modules: f64| tool.pitch_radius() + (tool.shift + modules) * tool.module;
    let (tip, root) = (
        at_height(setting.number(TOOL_ADDENDUM)),
        at_height(-SHAPER_DEDENDUM),
    );
    require(root > 0.0, TOOL_TEETH, msg!(shaper_has_too_few_teeth))?;
    let base = tool.base_radius();
    let flank = involute_flank(base, tool.half_angle(base), -1.0, root, tip);
    let tip_radius = setting.number(TOOL_TIP_RADIUS) * tool.module;
    Ok(InvoluteNotch::of(&flank, tool.teeth, tip, tip_radius, TOOL_TIP_RADIUS.into())?.profile)
}
