//! Involute splines by their designation: DIN 5480, ISO 4156 and ANSI B92.1.

mod designation;

use super::Template;
use super::gear_drawing::{self, FORM_DIAMETER, GAUGE_PIN, GEAR_FACE, ROOT_TOLERANCE};
use super::gears::{BACKLASH, GEAR_ROOT_FILLET, ROOT_RADIUS, TIP_RADIUS, space_of};
use crate::forming::parameters::{PITCH_HELIX_ANGLE, SIZE_OVER_PINS, SPAN, SPAN_TEETH, TEETH};
use crate::model::{
    Error, Fault, Finding, FreeText, GivenProfile, Parameter, Result, Setting, Slot, Toothing, msg,
    parameters, require, say,
};
use designation::Designation;

pub const DESIGNATION: Parameter<FreeText> = Parameter::text(
    "designation",
    msg!(designation),
    &["DIN 5480 50 x 2 x 24"],
    msg!(designation_help),
);

pub const TEMPLATES: &[Template] = &[Template {
    id: "involute-spline",
    title: msg!(involute_spline_title),
    slots: &[
        Slot::Teeth,
        Slot::InnerTeeth,
        Slot::Gear,
        Slot::InnerGear,
        Slot::Groove,
        Slot::InnerGroove,
    ],
    parameters: parameters![
        DESIGNATION,
        TEETH.auto().replacing_schemes(),
        BACKLASH,
        SPAN,
        SPAN_TEETH,
        SIZE_OVER_PINS,
        GAUGE_PIN,
        TIP_RADIUS,
        ROOT_RADIUS,
        ROOT_TOLERANCE,
        GEAR_ROOT_FILLET.auto(),
        FORM_DIAMETER,
        GEAR_FACE,
    ],
    make: spline,
}];

fn spline(setting: &Setting, slot: Slot) -> Result<GivenProfile> {
    let designation = Designation::read(&setting.text(DESIGNATION))
        .map_err(|form| Error::in_field(DESIGNATION, form))?;
    let is_internal = slot.is_inner();
    let wrong_side = if is_internal {
        msg!(designation_is_of_shaft)
    } else {
        msg!(designation_is_of_hub)
    };
    require(
        designation
            .is_hub
            .is_none_or(|is_hub| is_hub == is_internal),
        DESIGNATION,
        wrong_side,
    )?;
    let nominal = Toothing {
        is_internal,
        ..designation.toothing
    };
    let has_its_teeth = setting
        .given(TEETH)
        .is_none_or(|teeth| teeth == nominal.teeth);
    require(
        has_its_teeth,
        TEETH,
        msg!(designation_has_teeth, teeth = say::number(nominal.teeth)),
    )?;
    let is_straight = setting
        .given(PITCH_HELIX_ANGLE)
        .is_none_or(|helix| helix == 0.0);
    require(is_straight, PITCH_HELIX_ANGLE, msg!(spline_is_straight))?;

    let basic = if is_internal {
        designation.hub
    } else {
        designation.shaft
    };
    let radii = [
        setting.given(TIP_RADIUS).unwrap_or(basic.tip),
        setting.given(ROOT_RADIUS).unwrap_or(basic.root),
    ];
    let gauged = gear_drawing::with_stated_thickness(nominal, setting)?;
    // The standard requires its form diameter, as a drawing would.
    let mut required = setting.clone();
    let (low, high) = (
        radii[0].min(radii[1]).max(nominal.base_radius()),
        radii[0].max(radii[1]),
    );
    if setting.given(FORM_DIAMETER).is_none() && (low..high).contains(&basic.form) {
        required.set(FORM_DIAMETER, 2.0 * basic.form);
    }
    let mut spline = space_of(gauged, radii, basic.form, &required)?;
    if let Some(class) = designation
        .tolerance_class
        .filter(|_| gauged.shift == nominal.shift)
    {
        spline.findings.push(Finding::new(
            Fault::Thickness,
            msg!(class_is_not_applied, class),
            msg!(give_gauged_size_of_class),
        ));
    }
    Ok(spline.implying(&[(TEETH.name, nominal.teeth)]))
}
