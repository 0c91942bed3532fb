//! Proposes the reference profile of a hob for a gear.
//!
//! The addendum reaches the drawn root, and the tip gets the largest radius that fits and leaves
//! the involute whole. That has a closed form, except under a protuberance, where a few radii are
//! tried by letting the rack cut.

use super::parameters::*;
use super::{Designed, cutting_job, generated, impossible};
use crate::forming::pair::Pair;
use crate::forming::rolling::rack_for;
use crate::geometry::*;
use crate::model::{Fault, Finding, Job, Result, Toothing, msg, require, say};
use crate::tools::gear_check::Requirement;
use crate::tools::hob::reference::{Protuberance, Ramp, ReferenceProfile};

/// In modules: between the gear's tips and the hob's root, and between a mate's tips and the
/// gear's root (ISO 53).
const BOTTOM_CLEARANCE: f64 = 0.25;
/// A proposed tip radius is at most this share of the full one, so that a land is left; a stated
/// one may come closer.
const PROPOSED_SHARE: f64 = 0.97;
const STATED_SHARE: f64 = 0.998;
/// In modules. A sharper tip chips, and a shorter tooth is none.
const LEAST_ROUNDING: f64 = 0.05;
const LEAST_ADDENDUM: f64 = 0.1;
/// A proposed radius is rounded down to so many parts of a module.
const ROUNDING_STEPS: f64 = 100.0;
/// So little below one of those parts counts as it. ISO 53's 0.38 is really 0.37995.
const ALMOST_A_STEP: f64 = 0.006;
/// The protuberance exceeds the stock by so many modules, and so many mm.
const PROTUBERANCE_MARGIN: (f64, f64) = (0.01, 0.01);
/// In modules. The involute is made to reach so much further than it must, since its end moves as
/// the hob is reground.
const FORM_RESERVE: f64 = 0.005;
/// So many smaller radii are tried under a protuberance.
const RADII_TRIED: usize = 6;

/// A reference profile in its place on the gear.
pub struct PlacedProfile {
    pub reference: ReferenceProfile,
    /// The gear, and a rack that rolls on it.
    pub rack: Pair,
    /// How far the datum line stands outside the circle on which the rack rolls.
    pub offset: f64,
    pub findings: Vec<Finding>,
}

/// The ramp whose involute crosses the gear's at the foot of the chamfer.
fn ramp(generated: Toothing, required: &Requirement, job: &Job) -> Option<Ramp> {
    let angle = job.setting.radians(RAMP_ANGLE);
    let for_chamfer = || {
        let foot = required.gear.tip_radius - required.chamfer;
        // The chamfer is meant on the finished gear, so it is larger before finishing.
        let by_ramp = Toothing {
            pressure_angle: angle,
            ..generated
        }
        .as_thick_as(required.gear.toothing, foot);
        let between_datums = (by_ramp.shift - generated.shift) * generated.module;
        between_datums * angle.tan() / (angle.tan() - generated.pressure_angle.tan())
    };
    let stated = job
        .setting
        .given(RAMP_START)
        .map(|modules| modules * generated.module);
    stated
        .or((required.chamfer > 0.0).then(for_chamfer))
        .map(|start| Ramp { start, angle })
}

fn protuberance(generated: Toothing, required: &Requirement, job: &Job) -> Option<Protuberance> {
    let (in_modules, in_mm) = PROTUBERANCE_MARGIN;
    let usual = if required.stock > 0.0 {
        required.stock + in_modules * generated.module + in_mm
    } else {
        0.0
    };
    let amount = job.setting.given(HOB_PROTUBERANCE).unwrap_or(usual);
    let angle = job
        .setting
        .given(HOB_PROTUBERANCE_ANGLE)
        .map_or(generated.pressure_angle / 2.0, f64::to_radians);
    (amount > 0.0).then_some(Protuberance { amount, angle })
}

/// The largest radius below which the straight flank still reaches far enough.
fn rounding_for_form(
    reference: &ReferenceProfile,
    generated: Toothing,
    required: &Requirement,
) -> f64 {
    let sin = generated.transverse_angle().sin();
    let depth_for = |roll_length: f64| {
        (generated.pitch_radius() * sin - roll_length) * sin + generated.shift * generated.module
    };
    let to_form = depth_for(generated.roll_length(required.gear.form_radius));
    let needed = (to_form + FORM_RESERVE * generated.module).min(depth_for(0.0).max(to_form));
    // With no form diameter stated it reaches as far as any mate could, short of undercutting.
    let for_any_mate =
        (reference.addendum - BOTTOM_CLEARANCE * generated.module).min(depth_for(0.0));
    let depth = if required.gear.is_form_stated {
        needed
    } else {
        needed.max(for_any_mate)
    };
    (reference.addendum - depth) / (1.0 - reference.pressure_angle.sin())
}

impl PlacedProfile {
    pub fn propose(required: &Requirement, job: &Job) -> Result<Designed<Self>> {
        let generated = match generated(required, job) {
            Ok(generated) => generated,
            Err(finding) => return Ok(Err(finding)),
        };
        let module = generated.module;
        let stated = |parameter| job.setting.given(parameter).map(|modules| modules * module);
        let offset = generated.shift * module;
        let datum_radius = generated.pitch_radius() + offset;
        let addendum = stated(ADDENDUM).unwrap_or(datum_radius - required.gear.root_radius);
        let usual_dedendum = required.gear.tip_radius - datum_radius + BOTTOM_CLEARANCE * module;
        let dedendum = stated(WHOLE_DEPTH).map_or(usual_dedendum, |depth| depth - addendum);
        let reference = ReferenceProfile {
            module,
            pressure_angle: generated.pressure_angle,
            addendum,
            dedendum,
            tip_radius: 0.0,
            protuberance: protuberance(generated, required, job),
            ramp: ramp(generated, required, job).filter(|ramp| ramp.start < dedendum),
        };
        let least_depth = addendum + LEAST_ADDENDUM * module;
        require(
            stated(WHOLE_DEPTH).is_none_or(|depth| depth >= least_depth),
            WHOLE_DEPTH,
            msg!(
                whole_depth_must_exceed_addendum,
                least = say::decimal(least_depth / module, 3)
            ),
        )?;
        if addendum.min(reference.dedendum) < LEAST_ADDENDUM * module {
            return Ok(impossible(
                Fault::Thickness,
                msg!(datum_is_outside_teeth),
                msg!(check_thickness_against_diameters),
            ));
        }
        let full = reference.full_radius();
        if full < LEAST_ROUNDING * module {
            let uncut =
                (LEAST_ROUNDING * module - full) * (1.0 / reference.pressure_angle.sin() - 1.0);
            return Ok(impossible(
                Fault::PointedTool { uncut },
                msg!(hob_would_be_pointed, size = say::size(uncut)),
                msg!(make_root_shallower),
            ));
        }
        let blank = cutting_job(job, required, Profile::default(), [0; 2]);
        let rack = rack_for(&blank.setting, generated.pitch_radius())?;
        let mut placed = Self {
            reference,
            rack,
            offset,
            findings: Vec::new(),
        };
        match stated(TIP_ROUNDING) {
            Some(radius) => placed.round_as_stated(radius),
            None => placed.round_for(generated, required, job)?,
        }
        Ok(Ok(placed))
    }

    fn round_as_stated(&mut self, asked: f64) {
        let full = self.reference.full_radius();
        self.reference.tip_radius = asked.min(STATED_SHARE * full);
        if asked > full / STATED_SHARE {
            let message = msg!(
                rack_tip_radius_is_too_large,
                asked = say::length(asked, 4),
                largest = say::length(full, 4)
            );
            self.findings.push(Finding::new(
                Fault::ToolTipRadius {
                    excess: asked - full,
                },
                message,
                msg!(leave_rounding_to_auto),
            ));
        }
    }

    fn round_for(&mut self, generated: Toothing, required: &Requirement, job: &Job) -> Result<()> {
        let module = generated.module;
        let least = LEAST_ROUNDING * module;
        let fitting = PROPOSED_SHARE * self.reference.full_radius();
        let round = |radius: f64| {
            (radius / module * ROUNDING_STEPS + ALMOST_A_STEP).floor() / ROUNDING_STEPS * module
        };
        let for_form = rounding_for_form(&self.reference, generated, required);
        let largest = round(for_form.max(least).min(fitting));
        self.reference.tip_radius = largest;
        if self.reference.protuberance.is_none() {
            return Ok(());
        }
        let mut best = (f64::MAX, largest);
        for radius in spaced(largest, least.min(largest), RADII_TRIED).map(round) {
            self.reference.tip_radius = radius;
            let form_radius = self.form_radius(required, job)?;
            if form_radius < best.0 {
                best = (form_radius, radius);
            }
            if required
                .gear
                .is_below_form(form_radius + FORM_RESERVE * module)
            {
                break;
            }
        }
        self.reference.tip_radius = best.1;
        Ok(())
    }

    /// Of the finished gear, when the rack itself cuts it.
    fn form_radius(&self, required: &Requirement, job: &Job) -> Result<f64> {
        let tooth = self.reference.tooth()?;
        let placed = tooth.profile.mapped(|point| point + V2::y() * self.offset);
        let outcome = self
            .rack
            .run(&cutting_job(job, required, placed, tooth.flanks))?;
        Ok(required
            .check(&outcome.envelope, tooth.flanks)
            .map_or(f64::MAX, |check| check.form.norm()))
    }
}
