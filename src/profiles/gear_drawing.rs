//! What a gear's drawing gives beyond its module and teeth: the thickness as it is gauged, the form
//! diameter and the face.

use super::gears::{BACKLASH, PROFILE_SHIFT};
use crate::forming::parameters::{PIN_DIAMETER, SIZE_OVER_PINS, SPAN, SPAN_TEETH};
use crate::model::{
    Error, Fault, Field, Finding, GearData, Number, Offer, OrAuto, Parameter, Result, Setting,
    Toothing, msg, require, say,
};

pub const GAUGE_PIN: Parameter<OrAuto> = PIN_DIAMETER
    .labelled(msg!(ball_or_pin_diameter))
    .explained(msg!(ball_or_pin_diameter_help));
pub const FORM_DIAMETER: Parameter<OrAuto> = Parameter::length(
    "form_diameter",
    msg!(required_form_diameter),
    0.0,
    msg!(required_form_diameter_help),
)
.auto();
pub const MATING_TEETH: Parameter<Number> = Parameter::count(
    "mating_teeth",
    msg!(mating_teeth),
    40.0,
    msg!(mating_teeth_help),
);
pub const ROOT_TOLERANCE: Parameter<OrAuto> = Parameter::length(
    "root_tolerance",
    msg!(root_tolerance),
    0.0,
    msg!(root_tolerance_help),
)
.auto();
pub const GEAR_FACE: Parameter<OrAuto> =
    Parameter::length("face_width", msg!(face_width), 0.0, msg!(gear_face_help)).auto();

/// In modules, on the diameter. On the radius it is two fifths of the usual bottom clearance.
const USUAL_ROOT_TOLERANCE: f64 = 0.2;
/// In modules, but no more than the reference diameter.
const USUAL_FACE: f64 = 10.0;
/// A thickness whose shift is further than this from the stated one is more than an allowance.
const GREATEST_ALLOWANCE: f64 = 0.25;
/// An offered shift is rounded to so many parts of a module.
const SHIFT_STEPS: f64 = 1e4;

/// The nominal teeth with the thickness that is stated: as a span, a size over pins, or an
/// allowance.
pub fn with_stated_thickness(nominal: Toothing, setting: &Setting) -> Result<Toothing> {
    let backlash = setting.number(BACKLASH);
    let (field, shift): (Field, _) = match (setting.given(SPAN), setting.given(SIZE_OVER_PINS)) {
        (Some(_), Some(_)) => return Err(Error::in_field(SPAN, msg!(give_span_or_size_over_pins))),
        (Some(span), None) => (
            SPAN.into(),
            Some(nominal.shift_for_span(span, teeth_in_span(nominal, span, setting))),
        ),
        (None, Some(size)) => {
            let no_pin = || Error::in_field(GAUGE_PIN, msg!(size_over_pins_needs_pin));
            let pin = setting.given(GAUGE_PIN).ok_or_else(no_pin)?;
            (SIZE_OVER_PINS.into(), nominal.shift_for_pins(size, pin))
        }
        (None, None) => {
            return Ok(nominal.with_stock(-backlash / 2.0 * nominal.pressure_angle.cos()));
        }
    };
    require(
        backlash == 0.0,
        BACKLASH,
        msg!(gauged_size_includes_allowance),
    )?;
    let (least, greatest) = PROFILE_SHIFT.range;
    let shift = shift.filter(|shift| (least..=greatest).contains(shift));
    let shift = shift.ok_or_else(|| Error::in_field(field, msg!(no_teeth_have_this_size)))?;
    Ok(Toothing { shift, ..nominal })
}

/// One tooth more adds a whole base pitch, so the number that is meant is plain from the span.
pub fn teeth_in_span(nominal: Toothing, span: f64, setting: &Setting) -> f64 {
    let shift_over = |spanned: f64| nominal.shift_for_span(span, spanned);
    let per_tooth = shift_over(1.0) - shift_over(2.0);
    let nearest = 1.0 + ((shift_over(1.0) - nominal.shift) / per_tooth).round();
    setting.given(SPAN_TEETH).unwrap_or(nearest.max(1.0))
}

/// Diameters that follow from a shift which the gauged thickness belies are probably not meant.
pub fn doubt_about_shift(nominal: Toothing, gauged: Toothing) -> Option<(Finding, Offer)> {
    let message = msg!(
        thickness_means_another_shift,
        gauged = say::decimal(gauged.shift, 3),
        nominal = say::decimal(nominal.shift, 3)
    );
    let finding = Finding::new(Fault::Thickness, message, msg!(give_shift_or_diameters));
    let offer = Offer {
        parameter: PROFILE_SHIFT.name,
        value: (gauged.shift * SHIFT_STEPS).round() / SHIFT_STEPS,
        reason: msg!(shift_of_gauged_thickness),
    };
    ((gauged.shift - nominal.shift).abs() > GREATEST_ALLOWANCE).then_some((finding, offer))
}

/// The radius down to which the tip of a standard mate touches. The mate's shift keeps the two on
/// their reference circles.
pub fn radius_touched_by_mate(gear: Toothing, mating_teeth: f64) -> f64 {
    // A pinion with more than half a ring's teeth seldom clears its tips.
    let teeth = if gear.is_internal {
        mating_teeth.min(gear.teeth / 2.0)
    } else {
        mating_teeth
    };
    let mate = Toothing { teeth, ..gear };
    let mate_tip = mate.pitch_radius() + (1.0 - gear.outward() * gear.shift) * gear.module;
    let beyond_pitch_point = mate.roll_length(mate_tip) - mate.roll_length(mate.pitch_radius());
    gear.radius_at(gear.roll_length(gear.pitch_radius()) - gear.outward() * beyond_pitch_point)
}

/// `usual_form` stands in for a form radius that is not stated.
pub fn gear_data(
    toothing: Toothing,
    [tip_radius, root_radius]: [f64; 2],
    usual_form: f64,
    setting: &Setting,
) -> Result<GearData> {
    let (low, high) = (tip_radius.min(root_radius), tip_radius.max(root_radius));
    let lowest = low.max(toothing.base_radius()).min(high);
    let stated = setting.given(FORM_DIAMETER).map(|diameter| diameter / 2.0);
    let limits = msg!(
        form_diameter_must_lie_between,
        from = say::length(2.0 * lowest, 4),
        to = say::length(2.0 * high, 4)
    );
    require(
        stated.is_none_or(|radius| radius >= lowest && radius < high),
        FORM_DIAMETER,
        limits,
    )?;
    let usual_face = (USUAL_FACE * toothing.module).min(2.0 * toothing.pitch_radius());
    Ok(GearData {
        toothing,
        tip_radius,
        root_radius,
        root_tolerance: setting
            .given(ROOT_TOLERANCE)
            .unwrap_or(USUAL_ROOT_TOLERANCE * toothing.module)
            / 2.0,
        form_radius: stated.unwrap_or(usual_form.clamp(lowest, high)),
        is_form_stated: stated.is_some(),
        face_width: setting.given(GEAR_FACE).unwrap_or(usual_face),
    })
}
