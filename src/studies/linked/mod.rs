//! Shapes that linked motions make with plain tips: polygons, ellipses and spheres.

mod ellipse;
mod polygon;
mod sphere;
pub(super) mod spindles;
mod tip_circle;

use super::MOTION_FAMILY;
use crate::forming::parameters::{BLANK_DIAMETER, TIP_DIAMETER};
use crate::forming::sides::MOTION;
use crate::geometry::*;
use crate::model::{
    Diagram, Group, Number, OrAuto, Parameter, Scheme, Side, Unit, choices, msg, parameters,
};

pub const TIP_RADIUS: Parameter<Number> = Parameter::length(
    "tip_radius",
    msg!(tip_radius),
    40.0,
    msg!(cutter_tip_radius_help),
)
.of(Group::Tool)
.entered_as(&TIP_DIAMETER);

pub const BAR_RADIUS: Parameter<Number> = Parameter::length(
    "blank_radius",
    msg!(blank_radius),
    14.5,
    msg!(bar_radius_help),
)
.of(Group::Part)
.entered_as(&BLANK_DIAMETER);
pub const TIPS: Parameter<Number> = Parameter::count("tips", msg!(tips), 2.0, msg!(tips_help))
    .within(1.0, 50.0)
    .of(Group::Tool);
pub const AXES_DISTANCE: Parameter<Number> = Parameter::length(
    "centre_distance",
    msg!(centre_distance),
    50.0,
    msg!(axes_distance_help),
);
pub const RATIO: Parameter<Number> = Parameter::new(
    "ratio",
    msg!(speed_ratio),
    Unit::Ratio,
    2.0,
    msg!(polygon_ratio_help),
)
.within(-50.0, 50.0);
pub const MAJOR_RADIUS: Parameter<Number> = Parameter::length(
    "major_radius",
    msg!(greater_semi_axis),
    30.0,
    msg!(major_radius_help),
)
.of(Group::Part);
pub const MINOR_RADIUS: Parameter<Number> = Parameter::length(
    "minor_radius",
    msg!(lesser_semi_axis),
    27.0,
    msg!(minor_radius_help),
)
.of(Group::Part);
pub const LENGTH: Parameter<Number> =
    Parameter::length("length", msg!(length), 40.0, msg!(length_help)).of(Group::Part);

choices! {
    pub enum EllipticPart {
        Bore = "bore",
        Shaft = "shaft",
    }
}

pub const SIDE: Parameter<EllipticPart> =
    Parameter::choice("side", msg!(part), msg!(elliptic_part_help)).of(Group::Part);
pub const SPHERE_DIAMETER: Parameter<Number> = Parameter::length(
    "sphere_diameter",
    msg!(sphere_diameter),
    40.0,
    msg!(sphere_diameter_help),
)
.of(Group::Part);
pub const CAP_HEIGHT: Parameter<OrAuto> =
    Parameter::length("cap_height", msg!(cap_height), 34.0, msg!(cap_height_help))
        .or_auto()
        .of(Group::Part);
pub const NECK_DIAMETER: Parameter<OrAuto> = Parameter::length(
    "neck_diameter",
    msg!(neck_diameter),
    0.0,
    msg!(neck_diameter_help),
)
.auto()
.of(Group::Part);

pub const SCHEMES: &[Scheme] = &[
    Scheme {
        id: "polygon-turning",
        title: msg!(polygon_turning_title),
        family: MOTION_FAMILY,
        about: msg!(polygon_turning_about),
        diagram: Diagram::PolygonTurning,
        part: Side::without_profile(msg!(blank)),
        tool: MOTION,
        parameters: parameters![BAR_RADIUS, TIP_RADIUS, TIPS, AXES_DISTANCE, RATIO],
        solve: polygon::solve,
    },
    Scheme {
        id: "elliptic-boring",
        title: msg!(elliptic_boring_title),
        family: MOTION_FAMILY,
        about: msg!(elliptic_boring_about),
        diagram: Diagram::EllipticBoring,
        part: Side::without_profile(msg!(ellipse)),
        tool: MOTION,
        parameters: parameters![MAJOR_RADIUS, MINOR_RADIUS, LENGTH, SIDE],
        solve: ellipse::solve,
    },
    Scheme {
        id: "sphere-milling",
        title: msg!(sphere_milling_title),
        family: MOTION_FAMILY,
        about: msg!(sphere_milling_about),
        diagram: Diagram::SphereMilling,
        part: Side::without_profile(msg!(sphere)),
        tool: MOTION,
        parameters: parameters![SPHERE_DIAMETER, CAP_HEIGHT, NECK_DIAMETER],
        solve: sphere::solve,
    },
];

/// Evenly spaced points of a curve, with chords within `sag` of it.
///
/// A chord's sag grows with the square of its step, so one coarse pass tells how many are needed.
fn sampled(curve: impl Fn(f64) -> V2, from: f64, to: f64, sag: f64) -> Vec<V2> {
    /// The coarse pass measures the sag over each two neighbouring steps of so many.
    const COARSE_STEPS: usize = 128;
    /// Steps come in pairs, so that the middle of the curve is among the points. These limits keep
    /// a nearly straight curve smooth when it is magnified, and a very fine one within memory.
    const LEAST_PAIRS: f64 = 8.0;
    const MOST_PAIRS: f64 = 20_000.0;

    let coarse: Vec<V2> = spaced(from, to, COARSE_STEPS).map(&curve).collect();
    let sags = coarse
        .windows(3)
        .map(|points| foot_on_chord(points[1], points[0], points[2]).1);
    let coarse_sag = sags.fold(0.0, f64::max);
    let pairs = (COARSE_STEPS as f64 / 4.0 * (coarse_sag / sag).sqrt()).ceil();
    spaced(from, to, 2 * pairs.clamp(LEAST_PAIRS, MOST_PAIRS) as usize)
        .map(curve)
        .collect()
}
