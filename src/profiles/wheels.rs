//! Standard wheel shapes, with their middle at x = 0.

use super::Template;
use super::construct::{Corner, mirrored, rounded_polyline};
use super::standard_wheels::{StandardWheel, WheelShape};
use crate::geometry::*;
use crate::model::{
    Error, GivenProfile, Number, OrAuto, Parameter, Result, Setting, Slot, msg, parameters, require,
};

pub const WHEEL_DIAMETER: Parameter<Number> = Parameter::length(
    "wheel_diameter",
    msg!(diameter),
    100.0,
    msg!(wheel_diameter_help),
);
pub const WHEEL_WIDTH: Parameter<Number> =
    Parameter::length("wheel_width", msg!(width), 6.0, msg!(wheel_width_help));
pub const CORNER_RADIUS: Parameter<Number> = Parameter::length(
    "corner_radius",
    msg!(corner_radius),
    0.0,
    msg!(corner_radius_help),
)
.or_zero();

pub const BEVEL_ANGLE: Parameter<Number> = Parameter::angle(
    "bevel_angle",
    msg!(bevel_angle),
    30.0,
    msg!(bevel_angle_help),
)
.within(-80.0, 80.0);
pub const VEE_ANGLE: Parameter<Number> = Parameter::angle(
    "vee_angle",
    msg!(included_angle),
    60.0,
    msg!(vee_angle_help),
)
.within(10.0, 179.0);
pub const RIM_RADIUS: Parameter<OrAuto> =
    Parameter::length("rim_radius", msg!(rim_radius), 0.0, msg!(rim_radius_help)).auto();

pub const TEMPLATES: &[Template] = &[
    Template {
        id: "wheel-1a1",
        title: msg!(wheel_1a1_title),
        slots: &[Slot::Wheel],
        parameters: parameters![WHEEL_DIAMETER, WHEEL_WIDTH, CORNER_RADIUS],
        make: plain,
    },
    Template {
        id: "wheel-1v1",
        title: msg!(wheel_1v1_title),
        slots: &[Slot::Wheel],
        parameters: parameters![WHEEL_DIAMETER, WHEEL_WIDTH, BEVEL_ANGLE, CORNER_RADIUS,],
        make: bevelled,
    },
    Template {
        id: "wheel-1e1",
        title: msg!(wheel_1e1_title),
        slots: &[Slot::Wheel],
        parameters: parameters![WHEEL_DIAMETER, WHEEL_WIDTH, VEE_ANGLE, CORNER_RADIUS,],
        make: vee,
    },
    Template {
        id: "wheel-1f1",
        title: msg!(wheel_1f1_title),
        slots: &[Slot::Wheel],
        parameters: parameters![WHEEL_DIAMETER, WHEEL_WIDTH, RIM_RADIUS,],
        make: round,
    },
    Template {
        id: "wheel-11v9",
        title: msg!(wheel_11v9_title),
        slots: &[Slot::Wheel],
        parameters: parameters![WHEEL_DIAMETER, CORNER_RADIUS],
        make: |setting, _| hollow(setting, WheelShape::Cup),
    },
    Template {
        id: "wheel-12v9",
        title: msg!(wheel_12v9_title),
        slots: &[Slot::Wheel],
        parameters: parameters![WHEEL_DIAMETER, CORNER_RADIUS],
        make: |setting, _| hollow(setting, WheelShape::Dish),
    },
];

/// A corner of a wheel's rim.
struct RimCorner {
    /// From the wheel's middle, as a share of its width.
    across: f64,
    /// Below the wheel's greatest radius.
    depth: f64,
    is_rounded: bool,
}

fn plain(setting: &Setting, _: Slot) -> Result<GivenProfile> {
    let corner = |across: f64| RimCorner {
        across,
        depth: 0.0,
        is_rounded: true,
    };
    rim(setting, &[corner(-0.5), corner(0.5)])
}

fn bevelled(setting: &Setting, _: Slot) -> Result<GivenProfile> {
    let fall = setting.number(WHEEL_WIDTH) * setting.radians(BEVEL_ANGLE).tan();
    let corner = |across: f64, fall: f64| RimCorner {
        across,
        depth: fall.max(0.0),
        is_rounded: fall <= 0.0,
    };
    rim(setting, &[corner(-0.5, -fall), corner(0.5, fall)])
}

fn vee(setting: &Setting, _: Slot) -> Result<GivenProfile> {
    let depth = setting.number(WHEEL_WIDTH) / 2.0 / (setting.radians(VEE_ANGLE) / 2.0).tan();
    let shoulder = |across: f64| RimCorner {
        across,
        depth,
        is_rounded: false,
    };
    let apex = RimCorner {
        across: 0.0,
        depth: 0.0,
        is_rounded: true,
    };
    rim(setting, &[shoulder(-0.5), apex, shoulder(0.5)])
}

fn round(setting: &Setting, _: Slot) -> Result<GivenProfile> {
    let half_width = setting.number(WHEEL_WIDTH) / 2.0;
    let radius = setting.given(RIM_RADIUS).unwrap_or(half_width);
    require(
        radius >= half_width,
        RIM_RADIUS,
        msg!(must_be_at_least_half_width),
    )?;
    let centre = v2(0.0, setting.number(WHEEL_DIAMETER) / 2.0 - radius);
    let half_angle = (half_width / radius).asin();
    require(
        centre.y + radius * half_angle.cos() > 0.0,
        WHEEL_DIAMETER,
        msg!(wheel_is_too_small_for_rim),
    )?;
    let half = Shape::arc(centre, centre + polar(radius, -half_angle), half_angle);
    Ok(GivenProfile::of(mirrored(vec![half])))
}

fn hollow(setting: &Setting, shape: WheelShape) -> Result<GivenProfile> {
    let wheel = StandardWheel::hollow(
        shape,
        setting.number(WHEEL_DIAMETER),
        setting.number(CORNER_RADIUS),
    );
    let too_round = || Error::in_field(CORNER_RADIUS, msg!(rounding_is_too_large_for_faces));
    wheel.profile().map(GivenProfile::of).ok_or_else(too_round)
}

fn rim(setting: &Setting, corners: &[RimCorner]) -> Result<GivenProfile> {
    let width = setting.number(WHEEL_WIDTH);
    let top = setting.number(WHEEL_DIAMETER) / 2.0;
    require(
        corners.iter().all(|corner| corner.depth < top),
        WHEEL_DIAMETER,
        msg!(wheel_is_too_small_for_rim),
    )?;
    let mut outline = vec![Corner::sharp(v2(-width / 2.0, 0.0))];
    for corner in corners {
        let radius = if corner.is_rounded {
            setting.number(CORNER_RADIUS)
        } else {
            0.0
        };
        outline.push(Corner::rounded(
            v2(corner.across * width, top - corner.depth),
            radius,
        ));
    }
    outline.push(Corner::sharp(v2(width / 2.0, 0.0)));
    let mut shapes = rounded_polyline(&outline, CORNER_RADIUS.into())?;
    // The faces, which run down to the axis, only served to round the corners.
    shapes.retain(|shape| shape.start().y.min(shape.end().y) > 0.0);
    Ok(GivenProfile::of(Profile::of(shapes)))
}
