//! Involute gears and racks, and the parameters of the tools that cut them.
//!
//! A space is drawn in the end section from exact involutes, which are radial inside the base
//! circle. Its root is an arc with fillets, not the trochoid that a generating tool leaves.

use super::construct::{SHORTEST_PIECE, Trapezium, mirrored, notch};
use super::gear_drawing::{
    self, FORM_DIAMETER, GAUGE_PIN, GEAR_FACE, MATING_TEETH, ROOT_TOLERANCE,
};
use super::{ROOT_FILLET, Template, gear_tools};
use crate::forming::gears;
use crate::forming::parameters::{
    LEAD, PITCH_HELIX_ANGLE, ROOT_CIRCLE_DIAMETER, SIZE_OVER_PINS, SPAN, SPAN_TEETH, TEETH,
    TIP_DIAMETER, TOOL_PITCH_RADIUS, TOOL_TEETH,
};
use crate::geometry::*;
use crate::model::{
    Field, GivenProfile, INCH, Involute, Number, OrAuto, Parameter, Result, Setting, Slot,
    Toothing, Unit, msg, parameters, require,
};
use std::f64::consts::PI;

pub const MODULE: Parameter<Number> =
    Parameter::new("module", msg!(module), Unit::Module, 3.0, msg!(module_help))
        .within(0.01, 200.0);
pub const DIAMETRAL_PITCH: Parameter<OrAuto> = Parameter::new(
    "diametral_pitch",
    msg!(diametral_pitch),
    Unit::Other(msg!(unit_per_inch)),
    0.0,
    msg!(diametral_pitch_help),
)
.within(0.2, 1000.0)
.auto();
pub const PRESSURE_ANGLE: Parameter<Number> = Parameter::angle(
    "pressure_angle",
    msg!(pressure_angle),
    20.0,
    msg!(pressure_angle_help),
)
.within(1.0, 60.0);
pub const PROFILE_SHIFT: Parameter<Number> = Parameter::new(
    "profile_shift",
    msg!(profile_shift),
    Unit::Modules,
    0.0,
    msg!(profile_shift_help),
)
.within(-3.0, 3.0);
pub const BACKLASH: Parameter<Number> = Parameter::length(
    "backlash",
    msg!(backlash_allowance),
    0.0,
    msg!(backlash_help),
)
.or_zero();
pub const TOOL_ADDENDUM: Parameter<Number> = Parameter::new(
    "tool_addendum",
    msg!(tool_addendum),
    Unit::Modules,
    1.25,
    msg!(tool_addendum_help),
)
.within(0.1, 3.0);
pub const TOOL_TIP_RADIUS: Parameter<Number> = Parameter::new(
    "tool_tip_radius",
    msg!(tool_tip_radius),
    Unit::Modules,
    0.38,
    msg!(tool_tip_radius_help),
);

pub const TIP_RADIUS: Parameter<OrAuto> =
    Parameter::length("tip_radius", msg!(tip_radius), 0.0, msg!(tip_radius_help))
        .auto()
        .entered_as(&TIP_DIAMETER);
pub const DEDENDUM: Parameter<Number> = Parameter::new(
    "dedendum",
    msg!(dedendum),
    Unit::Modules,
    1.25,
    msg!(dedendum_help),
)
.within(0.1, 3.0);
pub const ROOT_RADIUS: Parameter<OrAuto> = Parameter::length(
    "root_radius",
    msg!(root_radius),
    0.0,
    msg!(root_radius_help),
)
.auto()
.entered_as(&ROOT_CIRCLE_DIAMETER);
pub const GEAR_ROOT_FILLET: Parameter<OrAuto> = Parameter::length(
    "root_fillet",
    msg!(root_fillet),
    0.0,
    msg!(gear_root_fillet_help),
)
.or_zero()
.or_auto();
pub const FINISHING_STOCK: Parameter<Number> = Parameter::length(
    "finishing_stock",
    msg!(finishing_stock),
    0.0,
    msg!(finishing_stock_help),
)
.or_zero();
pub const PROTUBERANCE: Parameter<Number> = Parameter::length(
    "protuberance",
    msg!(protuberance),
    0.0,
    msg!(protuberance_help),
)
.or_zero();
pub const PROTUBERANCE_ANGLE: Parameter<Number> = Parameter::angle(
    "protuberance_angle",
    msg!(protuberance_angle),
    8.0,
    msg!(protuberance_angle_help),
)
.within(0.0, 45.0);
pub const CHAMFER_HEIGHT: Parameter<OrAuto> = Parameter::new(
    "chamfer_height",
    msg!(chamfer_starts_at),
    Unit::Modules,
    0.0,
    msg!(chamfer_height_help),
)
.within(0.1, 3.0)
.auto();
pub const CHAMFER_ANGLE: Parameter<Number> = Parameter::angle(
    "chamfer_angle",
    msg!(chamfer_angle),
    50.0,
    msg!(chamfer_angle_help),
)
.within(10.0, 80.0);

pub const TOOL_SHIFT: Parameter<Number> = Parameter::new(
    "tool_shift",
    msg!(tool_profile_shift),
    Unit::Modules,
    0.0,
    msg!(tool_shift_help),
)
.within(-3.0, 3.0);

pub const TEMPLATES: &[Template] = &[
    Template {
        id: "involute-gear",
        title: msg!(involute_gear_title),
        slots: &[
            Slot::Teeth,
            Slot::InnerTeeth,
            Slot::Gear,
            Slot::InnerGear,
            Slot::Groove,
            Slot::InnerGroove,
        ],
        parameters: parameters![
            MODULE,
            DIAMETRAL_PITCH,
            TEETH,
            PRESSURE_ANGLE,
            PITCH_HELIX_ANGLE,
            PROFILE_SHIFT,
            BACKLASH,
            SPAN,
            SPAN_TEETH,
            SIZE_OVER_PINS,
            GAUGE_PIN,
            TIP_RADIUS,
            DEDENDUM,
            ROOT_RADIUS,
            ROOT_TOLERANCE,
            GEAR_ROOT_FILLET,
            FORM_DIAMETER,
            MATING_TEETH,
            GEAR_FACE,
        ],
        make: gear,
    },
    Template {
        id: "basic-rack",
        title: msg!(basic_rack_title),
        slots: &[Slot::Rack],
        parameters: parameters![
            MODULE,
            DIAMETRAL_PITCH,
            PRESSURE_ANGLE,
            PROFILE_SHIFT,
            BACKLASH,
            TOOL_ADDENDUM,
            TOOL_TIP_RADIUS,
            FINISHING_STOCK,
            PROTUBERANCE,
            PROTUBERANCE_ANGLE,
            CHAMFER_HEIGHT,
            CHAMFER_ANGLE,
        ],
        make: gear_tools::basic_rack,
    },
    Template {
        id: "rack",
        title: msg!(rack_title),
        slots: &[Slot::RackSpace],
        parameters: parameters![MODULE, DIAMETRAL_PITCH, PRESSURE_ANGLE, ROOT_FILLET,],
        make: rack,
    },
    Template {
        id: "involute-shaper",
        title: msg!(involute_shaper_title),
        slots: &[Slot::Shaper, Slot::InnerShaper],
        parameters: parameters![
            MODULE,
            DIAMETRAL_PITCH,
            TOOL_TEETH,
            PRESSURE_ANGLE,
            PROFILE_SHIFT,
            TOOL_SHIFT,
            TOOL_ADDENDUM,
            TOOL_TIP_RADIUS.at(0.2),
        ],
        make: gear_tools::shaper,
    },
];

/// The dedendum of the basic rack of ISO 53, in modules. Its addendum is one module.
pub(super) const STANDARD_DEDENDUM: f64 = 1.25;

/// In mm: the least length that a parameter can have.
const LEAST_TOOTH_DEPTH: f64 = 1e-3;

/// A root fillet that is `auto` is this share of the largest that fits, which keeps a little of the
/// root circle between the two fillets.
const AUTO_FILLET_SHARE: f64 = 0.97;

/// These find the largest fillet within 1/65536 of a module.
const FILLET_HALVINGS: usize = 16;

fn module(setting: &Setting) -> f64 {
    setting
        .given(DIAMETRAL_PITCH)
        .map_or(setting.number(MODULE), |pitch| INCH / pitch)
}

/// The teeth that the setting describes, with their nominal shift.
pub(super) fn toothing(setting: &Setting, teeth: f64, shift: f64) -> Toothing {
    Toothing {
        module: module(setting),
        pressure_angle: setting.radians(PRESSURE_ANGLE),
        teeth,
        helix_angle: setting.number_or(PITCH_HELIX_ANGLE, 0.0).to_radians(),
        shift,
        is_internal: false,
    }
}

/// A flank on the right of +y, from one radius to another. It leaves the base circle `half_angle`
/// from +y, and unwinds away from +y if `sense` is 1. Inside the base circle it is radial.
pub fn involute_flank(
    base_radius: f64,
    half_angle: f64,
    sense: f64,
    from: f64,
    to: f64,
) -> Profile {
    let foot = polar(base_radius, -half_angle);
    let (low, high) = (from.min(to), from.max(to));
    let mut shapes = Vec::new();
    if low < base_radius - SHORTEST_PIECE {
        shapes.push(Shape::Line(
            unit(foot) * low,
            unit(foot) * high.min(base_radius),
        ));
    }
    if high > base_radius + SHORTEST_PIECE {
        shapes.push(Shape::Involute {
            centre: V2::zeros(),
            x: foot,
            y: left(foot) * -sense,
            from: roll(low, base_radius),
            to: roll(high, base_radius),
        });
    }
    Profile::of(shapes).reversed_if(from > to)
}

/// A space or a tooth with involute flanks.
pub(super) struct InvoluteNotch {
    pub profile: Profile,
    /// The radius at which it starts, if it is cut short where it would cross its neighbour.
    pub pointed_at: Option<f64>,
}

impl InvoluteNotch {
    /// `flank` runs towards the circle of `end_radius`. `field` is blamed for the fillet.
    pub fn of(
        flank: &Profile,
        teeth: f64,
        end_radius: f64,
        fillet: f64,
        field: Field,
    ) -> Result<Self> {
        let past_half_pitch = |p: V2| -bearing(p) - PI / teeth;
        let overlap = past_half_pitch(flank.start());
        let crossing = flank.zeros(past_half_pitch).pop().filter(|_| overlap > 0.0);
        let leaves_tooth = crossing.is_some() || overlap <= 0.0;
        let leaves_space = flank.start().x > 0.0;
        require(
            leaves_tooth && leaves_space,
            PROFILE_SHIFT,
            msg!(no_tooth_or_no_space),
        )?;
        let flank = flank.part(crossing.unwrap_or(0.0), flank.span());
        Ok(Self {
            profile: mirrored(notch(&flank, end_radius, fillet, field)?),
            pointed_at: crossing.map(|_| flank.start().norm()),
        })
    }
}

/// A symmetric profile, with a note of which pieces are its involute flanks.
pub(super) fn with_involute_flanks(profile: Profile, module: f64) -> GivenProfile {
    let first = profile
        .segments
        .iter()
        .position(|segment| matches!(segment.shape, Shape::Involute { .. }));
    let involute = first.map(|first| Involute {
        module,
        flanks: [first, profile.segments.len() - 1 - first],
    });
    GivenProfile {
        involute,
        ..GivenProfile::of(profile)
    }
}

fn gear(setting: &Setting, slot: Slot) -> Result<GivenProfile> {
    let shift = setting.number(PROFILE_SHIFT);
    let nominal = Toothing {
        is_internal: slot.is_inner(),
        ..toothing(setting, setting.number(TEETH), shift)
    };
    let at_height = |modules: f64| {
        nominal.pitch_radius() + (shift + modules * nominal.outward()) * nominal.module
    };
    let stated = [TIP_RADIUS, ROOT_RADIUS].map(|radius| setting.given(radius));
    let tip = stated[0].unwrap_or(at_height(1.0));
    let root = stated[1].unwrap_or(at_height(-setting.number(DEDENDUM)));
    let gauged = gear_drawing::with_stated_thickness(nominal, setting)?;
    let is_gauged = setting.number(BACKLASH) == 0.0;
    // Stated diameters tell whether the drawing's shift is the stated or the gauged one.
    let meant = if is_gauged && !stated.contains(&None) {
        let usual_middle = at_height((1.0 - setting.number(DEDENDUM)) / 2.0);
        let of_diameters = shift + ((tip + root) / 2.0 - usual_middle) / nominal.module;
        let is_nearer = (gauged.shift - of_diameters).abs() < (shift - of_diameters).abs();
        if is_nearer { gauged } else { nominal }
    } else {
        nominal
    };
    let usual_form = gear_drawing::radius_touched_by_mate(meant, setting.number(MATING_TEETH));

    let mut gear = space_of(gauged, [tip, root], usual_form, setting)?;
    let follows_shift = stated.contains(&None) && is_gauged;
    if let Some((finding, offer)) =
        gear_drawing::doubt_about_shift(nominal, gauged).filter(|_| follows_shift)
    {
        gear.findings.push(finding);
        gear.offers.push(offer);
    }
    Ok(gear)
}

/// One space with sharp corners, between two radii.
pub fn plain_space(toothing: Toothing, tip: f64, root: f64) -> Result<GivenProfile> {
    let space = InvoluteNotch::of(
        &flank_of_space(toothing, tip, root),
        toothing.teeth,
        root,
        0.0,
        Field::PROFILE,
    )?;
    Ok(with_involute_flanks(space.profile, toothing.module))
}

fn flank_of_space(toothing: Toothing, tip: f64, root: f64) -> Profile {
    let base = toothing.base_radius();
    involute_flank(
        base,
        toothing.half_space(base),
        toothing.outward(),
        tip,
        root,
    )
}

/// One space of a gear or a spline, with all its data.
pub(super) fn space_of(
    toothing: Toothing,
    [tip, root]: [f64; 2],
    usual_form: f64,
    setting: &Setting,
) -> Result<GivenProfile> {
    let Toothing { module, teeth, .. } = toothing;
    let has_depth = toothing.outward() * (tip - root) > LEAST_TOOTH_DEPTH && root.min(tip) > 0.0;
    require(
        has_depth,
        ROOT_RADIUS,
        msg!(root_must_lie_deeper_in_material),
    )?;
    let data = gear_drawing::gear_data(toothing, [tip, root], usual_form, setting)?;

    let flank = flank_of_space(toothing, tip, root);
    let space_with =
        |fillet: f64| InvoluteNotch::of(&flank, teeth, root, fillet, GEAR_ROOT_FILLET.into());
    let fillet = setting.given(GEAR_ROOT_FILLET).unwrap_or_else(|| {
        let keeps_form = |space: InvoluteNotch| {
            let mut arcs = space
                .profile
                .segments
                .iter()
                .filter(|segment| matches!(segment.shape, Shape::Arc { .. }));
            !data.is_form_stated
                || arcs
                    .next()
                    .is_none_or(|fillet| data.is_below_form(fillet.shape.start().norm()))
        };
        let fits = |fillet: f64| space_with(fillet).is_ok_and(keeps_form);
        AUTO_FILLET_SHARE * scalar::limit(fits, 0.0, module, FILLET_HALVINGS)
    });
    let space = space_with(fillet)?;
    let mut gear = GivenProfile {
        gear: Some(data),
        ..with_involute_flanks(space.profile, module)
    };
    if let Some(radius) = space.pointed_at {
        gear.findings
            .push(gears::pointed(radius, tip).at("end_section", gear.profile.start()));
    }
    if let Some(span) = setting.given(SPAN) {
        gear = gear.implying(&[(
            SPAN_TEETH.name,
            gear_drawing::teeth_in_span(toothing, span, setting),
        )]);
    }
    let implied = [
        (LEAD.name, toothing.lead()),
        (GEAR_ROOT_FILLET.name, fillet),
        (TIP_RADIUS.name, tip),
        (ROOT_RADIUS.name, root),
        (ROOT_TOLERANCE.name, 2.0 * data.root_tolerance),
        (FORM_DIAMETER.name, 2.0 * data.form_radius),
        (GEAR_FACE.name, data.face_width),
    ];
    Ok(gear
        .rolling_on(toothing.pitch_radius(), teeth)
        .implying(&implied))
}

/// A space of a rack that is the part, with its pitch line on y = 0.
fn rack(setting: &Setting, _: Slot) -> Result<GivenProfile> {
    let module = module(setting);
    let space = Trapezium {
        level: 0.0,
        half_width: PI * module / 4.0,
        flank_angle: setting.radians(PRESSURE_ANGLE),
        rim: module,
        root: -STANDARD_DEDENDUM * module,
    };
    let rack = GivenProfile::of(space.profile(setting.number(ROOT_FILLET))?);
    Ok(match setting.given(TOOL_TEETH) {
        Some(teeth) => rack.implying(&[(TOOL_PITCH_RADIUS.name, module * teeth / 2.0)]),
        None => rack,
    })
}
