//! Standard wheel shapes, with their middle at x = 0.

use super::Template;
use super::construct::{mirrored, require, rounded};
use crate::geometry::*;
use crate::model::{GivenProfile, Parameter, Result, Setting, Slot};

const DIAMETER: Parameter =
    Parameter::length("wheel_diameter", "Diameter", 100.0, "The wheel's greatest diameter, to its sharp corner.");
const WIDTH: Parameter = Parameter::length("wheel_width", "Width", 6.0, "Between the wheel's faces.");
const CORNER: Parameter =
    Parameter::length("corner_radius", "Corner radius", 0.0, "Rounds the wheel's working corners.").or_zero();

pub const TEMPLATES: &[Template] = &[
    Template {
        id: "wheel-1a1",
        title: "Plain wheel 1A1",
        slots: &[Slot::Wheel],
        parameters: &[DIAMETER, WIDTH, CORNER],
        make: |setting, _| rim(setting, &[(-0.5, 0.0, true), (0.5, 0.0, true)]),
    },
    Template {
        id: "wheel-1v1",
        title: "Bevelled wheel 1V1",
        slots: &[Slot::Wheel],
        parameters: &[
            DIAMETER,
            WIDTH,
            Parameter::angle("bevel_angle", "Bevel angle", 30.0, "Between the rim and the axis. Positive falls away towards +x.")
                .within(-80.0, 80.0),
            CORNER,
        ],
        make: |setting, _| {
            let fall = setting.number("wheel_width") * setting.radians("bevel_angle").tan();
            rim(setting, &[(-0.5, (-fall).max(0.0), fall >= 0.0), (0.5, fall.max(0.0), fall <= 0.0)])
        },
    },
    Template {
        id: "wheel-1e1",
        title: "Vee wheel 1E1",
        slots: &[Slot::Wheel],
        parameters: &[
            DIAMETER,
            WIDTH,
            Parameter::angle("vee_angle", "Included angle", 60.0, "Between the two flanks.").within(10.0, 179.0),
            CORNER,
        ],
        make: |setting, _| {
            let fall = setting.number("wheel_width") / 2.0 / (setting.radians("vee_angle") / 2.0).tan();
            rim(setting, &[(-0.5, fall, false), (0.0, 0.0, true), (0.5, fall, false)])
        },
    },
    Template {
        id: "wheel-1f1",
        title: "Round wheel 1F1",
        slots: &[Slot::Wheel],
        parameters: &[
            DIAMETER,
            WIDTH,
            Parameter::length("rim_radius", "Rim radius", 0.0, "The radius of the rim's arc. Auto is half the width.").auto(),
        ],
        make: |setting, _| {
            let (half, top) = (setting.number("wheel_width") / 2.0, setting.number("wheel_diameter") / 2.0);
            let radius = setting.given("rim_radius").unwrap_or(half);
            require(radius >= half, "rim_radius", "it must be at least half the width")?;
            let (centre, angle) = (v2(0.0, top - radius), (half / radius).asin());
            require(centre.y + radius * angle.cos() > 0.0, "wheel_diameter", "it is too small for this rim")?;
            Ok(GivenProfile::of(mirrored(vec![Shape::arc(centre, centre + polar(radius, -angle), angle)])))
        },
    },
];

/// A rim through corners given as (share of the width, depth below the diameter, rounded).
fn rim(setting: &Setting, corners: &[(f64, f64, bool)]) -> Result<GivenProfile> {
    let (width, top, radius) =
        (setting.number("wheel_width"), setting.number("wheel_diameter") / 2.0, setting.number("corner_radius"));
    require(corners.iter().all(|corner| corner.1 < top), "wheel_diameter", "it is too small for this rim")?;
    let mut points = vec![(v2(-width / 2.0, 0.0), 0.0)];
    points.extend(corners.iter().map(|&(x, depth, round)| (v2(x * width, top - depth), if round { radius } else { 0.0 })));
    points.push((v2(width / 2.0, 0.0), 0.0));
    // The faces only served to round the corners.
    let shapes = rounded(&points, "corner_radius")?;
    Ok(GivenProfile::of(Profile::of(shapes.into_iter().filter(|shape| shape.start().y.min(shape.end().y) > 0.0))))
}
