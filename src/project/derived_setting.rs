//! A working setting for a part that is new to a project.
//!
//! A wheel gets a customary size, and its angles are left to be found. A drawn part that rolls gets
//! a pitch circle: a guess from its normals, which [`best_setting`](super::best_setting) improves
//! only if it spoils the part. The result works where one is found, but need not be the best.

use super::{Document, SETTING_DECIMALS, round_to};
use crate::envelope::Cancel;
use crate::forming::parameters::{
    AXIAL_SHIFT, AXIS_ANGLE, CENTRE_DISTANCE, GROOVE_TURN, GROOVES, HELIX_ANGLE, PART_SWEEP,
    PITCH_RADIUS, TEETH, TOOL_DIAMETER, TOOL_TEETH,
};
use crate::forming::terms::groove_radii;
use crate::geometry::*;
use crate::model::{Given, Result, Scheme, Stance, Value};

/// A part whose size changes by less than this share, as in regrinding, is still the same part.
const SAME_SIZE: f64 = 0.02;

/// A wheel's rim is what lies within this share of its profile's size from its greatest radius.
const RIM_DEPTH: f64 = 0.01;

/// The diameters in which wheels are commonly stocked, in mm.
const STOCK_WHEELS: [f64; 8] = [50.0, 75.0, 100.0, 125.0, 150.0, 200.0, 300.0, 400.0];

/// A wheel outside a part is customarily at least this many times as large.
const WHEEL_PER_PART: f64 = 5.0;

/// The diameter of a tool in a bore, and of one round a part, in tenths of the part's.
const TENTHS_INSIDE: f64 = 6.0;
const TENTHS_AROUND: f64 = 15.0;

/// In degrees, the commonest first.
const USUAL_PRESSURE_ANGLES: [f64; 3] = [20.0, 30.0, 14.5];

/// The share of a profile's height at which its base radius is measured, clear of fillet and tip.
const BASE_MEASURED_AT: f64 = 0.6;

/// The shares of its height at which an involute must show the same base radius.
const BASE_CHECKED_AT: [f64; 2] = [0.45, 0.8];

/// They may differ by these shares of the height and of the base radius, so that an involute that
/// is drawn as arcs or chords still counts as one.
const INVOLUTE_SLACK_OF_HEIGHT: f64 = 0.02;
const INVOLUTE_SLACK_OF_BASE: f64 = 2e-3;

/// A gear's reference circle lies above this share of the profile's height.
const LOWEST_REFERENCE: f64 = 0.25;

/// Normals are sampled at least so many times in the profile's size, and at each such turn in
/// radians.
const NORMALS_PER_SIZE: f64 = 50.0;
const TURN_BETWEEN_NORMALS: f64 = 0.1;

/// A pitch circle is this much larger than the least that all sampled normals meet, so that those
/// between the samples meet it too.
const PITCH_CIRCLE_MARGIN: f64 = 1.003;

impl Document {
    /// Whether [`Self::derive_setting`] has anything to derive.
    pub fn has_derivable_setting(&self) -> bool {
        let has = |name: &str| self.parameters.contains_key(name);
        self.given == Given::Part
            && (has(GROOVES.name) || has(TEETH.name) || has(TOOL_DIAMETER.name))
            && !has(PART_SWEEP.name)
            && !self.scheme().is_ok_and(Scheme::needs_gear_data)
    }

    /// Whether the given part differs from an earlier project's in its count, or in its size by
    /// more than a regrind would.
    pub fn has_other_part_than(&self, before: &Self) -> bool {
        let (Some((size, count)), Some((old_size, old_count))) =
            (self.part_size_and_count(), before.part_size_and_count())
        else {
            return true;
        };
        count != old_count || (size - old_size).abs() > SAME_SIZE * old_size.abs()
    }

    /// The part's greatest radius or height, and the number of its spaces if it has one.
    fn part_size_and_count(&self) -> Option<(f64, Option<f64>)> {
        let scheme = self.scheme().ok()?;
        let job = self.inputs().ok()?;
        let is_round = scheme
            .form(Given::Part, |name| job.setting.word_named(name))
            .course()
            .round;
        let (_, size) = job
            .profile()
            .ok()?
            .range(|point| if is_round { point.norm() } else { point.y });
        let count = scheme
            .count_parameter(Given::Part)
            .and_then(|name| job.setting.value(name)?.number());
        Some((size, count))
    }

    /// Replaces the setting with one that suits the part as it now is, and the tool's size as far
    /// as that is given.
    pub fn derive_setting(&mut self, cancel: &Cancel) -> Result<()> {
        let scheme = self.scheme()?;
        if scheme.needs_gear_data() {
            return Ok(());
        }
        let given = self.given;
        let applicable = scheme
            .parameters
            .iter()
            .filter(|parameter| parameter.only.is_none_or(|only| only == given));
        let has = |name: &str| applicable.clone().any(|parameter| parameter.name == name);
        if scheme.cuts_grooves() {
            for name in [AXIS_ANGLE.name, GROOVE_TURN.name] {
                if self.parameter(name).is_ok_and(|parameter| parameter.auto) {
                    self.store(name, &Value::auto());
                }
            }
        }
        let job = self.job(false, cancel.clone())?;
        if given == Given::Tool && has(AXIAL_SHIFT.name) {
            // The middle of the rim stands where the axes cross. Subtracting from 0 avoids −0.
            let shift = 0.0 - round_to(middle_of_rim(job.profile()?), SETTING_DECIMALS);
            self.store(AXIAL_SHIFT.name, &Value::Number(shift));
        } else if has(TOOL_DIAMETER.name) && self.is_auto(TOOL_DIAMETER.name) {
            let part_radius = if scheme.cuts_grooves() {
                groove_radii(&job, scheme.has_hollow_part())?.0
            } else {
                job.profile()?.range(|p| p.y).0
            };
            let diameter = customary_diameter(scheme.diagram.stance(), 2.0 * part_radius);
            self.assign(TOOL_DIAMETER.name, &Value::Number(diameter));
        } else if has(TEETH.name)
            && given == Given::Part
            && job.given_profile.pitch_radius.is_none()
        {
            self.derive_rolling(job.profile()?, cancel)?;
        }
        Ok(())
    }

    /// A drawn part comes without a pitch circle, so it gets the one on which a rack cuts it best.
    fn derive_rolling(&mut self, profile: &Profile, cancel: &Cancel) -> Result<()> {
        let scheme = self.scheme()?;
        let mut radius = likely_pitch_radius(profile);
        if !scheme.has_hollow_part() {
            let mut rack = Self {
                scheme: "rack-and-part".into(),
                ..self.clone()
            };
            rack.tidy()?;
            rack.store(PITCH_RADIUS.name, &Value::Number(radius));
            radius = rack.sound_number(PITCH_RADIUS.name, cancel)?;
        }
        if scheme.has(PITCH_RADIUS.name) {
            self.store(PITCH_RADIUS.name, &Value::Number(radius));
        } else if scheme.has(CENTRE_DISTANCE.name)
            && let Some(tool_teeth) = self.number(TOOL_TEETH.name, None)
        {
            let teeth = self.number(TEETH.name, None).unwrap_or(1.0);
            let radians = |name: &str| self.number(name, None).unwrap_or(0.0).to_radians();
            // On crossed axes the tool's teeth lean further, which makes it larger.
            let helix = radians(HELIX_ANGLE.name);
            let tool_helix = helix + radians(AXIS_ANGLE.name);
            let tool_radius = radius * tool_teeth / teeth * helix.cos() / tool_helix.cos();
            let is_outside = scheme.diagram.stance() == Stance::Outside;
            let distance = if is_outside {
                radius + tool_radius
            } else {
                (radius - tool_radius).abs()
            };
            self.store(
                CENTRE_DISTANCE.name,
                &Value::Number(round_to(distance, SETTING_DECIMALS)),
            );
            let improved = self.sound_number(CENTRE_DISTANCE.name, cancel)?;
            self.store(CENTRE_DISTANCE.name, &Value::Number(improved));
        }
        Ok(())
    }
}

/// Where along its axis a wheel is largest.
fn middle_of_rim(wheel: &Profile) -> f64 {
    let (_, top) = wheel.range(|point| point.y);
    let bottom = top - RIM_DEPTH * wheel.bounds().size();
    Bounds::of(wheel.sketch().into_iter().filter(|point| point.y > bottom))
        .centre()
        .x
}

/// A size of tool that a shop would choose for a part of this diameter.
fn customary_diameter(stance: Stance, part: f64) -> f64 {
    match stance {
        Stance::Inside => (TENTHS_INSIDE * part).round() / 10.0,
        Stance::Around => (TENTHS_AROUND * part).round() / 10.0,
        _ => {
            let [.., largest] = STOCK_WHEELS;
            STOCK_WHEELS
                .into_iter()
                .find(|wheel| *wheel >= WHEEL_PER_PART * part)
                .unwrap_or(largest)
        }
    }
}

fn likely_pitch_radius(profile: &Profile) -> f64 {
    let radius =
        involute_reference_radius(profile).unwrap_or_else(|| radius_met_by_normals(profile));
    round_to(radius, SETTING_DECIMALS)
}

/// The distance from the axis to the profile's normal at `u`.
fn normal_offset(profile: &Profile, u: f64) -> f64 {
    let CurvePoint { point, tangent } = profile.at(u);
    point.dot(&tangent).abs()
}

/// The radius at which an involute flank has a usual pressure angle. An involute is known by its
/// normals, which all touch the base circle.
fn involute_reference_radius(profile: &Profile) -> Option<f64> {
    let (low, high) = profile.range(|point| point.norm());
    let offset_at = |share: f64| {
        let crossings = profile.zeros(|point| point.norm() - lerp(low, high, share));
        crossings
            .first()
            .map_or(0.0, |&u| normal_offset(profile, u))
    };
    let base = offset_at(BASE_MEASURED_AT);
    let slack = INVOLUTE_SLACK_OF_HEIGHT * (high - low) + INVOLUTE_SLACK_OF_BASE * base;
    if !BASE_CHECKED_AT
        .iter()
        .all(|&share| (offset_at(share) - base).abs() < slack)
    {
        return None;
    }
    let plausible = lerp(low, high, LOWEST_REFERENCE)..high;
    let radii = USUAL_PRESSURE_ANGLES.map(|degrees| base / degrees.to_radians().cos());
    radii.into_iter().find(|radius| plausible.contains(radius))
}

/// A circle that all the profile's normals meet, and no lower than halfway up the profile.
fn radius_met_by_normals(profile: &Profile) -> f64 {
    let (low, high) = profile.range(|point| point.norm());
    let samples = profile.stations(
        profile.bounds().size() / NORMALS_PER_SIZE,
        TURN_BETWEEN_NORMALS,
    );
    let furthest = samples
        .into_iter()
        .map(|u| normal_offset(profile, u))
        .fold(0.0, f64::max);
    (PITCH_CIRCLE_MARGIN * furthest).max(lerp(low, high, 0.5))
}
