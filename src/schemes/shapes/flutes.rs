//! The flutes of drills and end mills, in their end sections.

use super::construct::require;
use super::{Made, Slot, Template};
use crate::error::Result;
use crate::geometry::*;
use crate::schemes::{Parameter, Setting};
use std::f64::consts::TAU;

const DIAMETER: Parameter = Parameter::length("diameter", "Diameter", 20.0, "The outer diameter of the part.");
const CORE: Parameter =
    Parameter::length("core_diameter", "Core diameter", 3.0, "The circle that touches the bottom of each flute.");
const HELIX: Parameter =
    Parameter::angle("helix_angle", "Helix angle", 30.0, "At the outer diameter. Positive is right-handed.").within(-75.0, 75.0);
const FLUTES: Parameter = Parameter::count("flutes", "Flutes", 2.0, "The number of flutes.");
const TURN: Parameter = Parameter::angle(
    "flute_turn",
    "Turn of the flute",
    0.0,
    "Turns the flute anticlockwise about the part's axis, from centred on +y.",
);

pub const TEMPLATES: &[Template] = &[
    Template {
        id: "drill-flute",
        title: "Twist-drill flute",
        slots: &[Slot::Groove],
        parameters: &[
            DIAMETER,
            CORE,
            HELIX,
            FLUTES,
            Parameter::angle(
                "point_angle",
                "Point angle",
                118.0,
                "The flute gives a straight lip when the point is ground to this angle.",
            )
            .within(40.0, 180.0),
            Parameter::length("heel_radius", "Heel radius", 7.0, "The arc from the core up to the heel."),
            TURN,
        ],
        make: drill,
    },
    Template {
        id: "end-mill-flute",
        title: "End-mill flute",
        slots: &[Slot::Groove],
        parameters: &[
            DIAMETER.at(10.0),
            CORE.at(6.0),
            HELIX,
            FLUTES.at(4.0),
            Parameter::angle(
                "radial_rake",
                "Radial rake",
                8.0,
                "Between the straight rake face and the radius to the edge, in the end section.",
            )
            .within(-45.0, 45.0),
            Parameter::length("fillet_radius", "Fillet radius", 1.0, "The arc at the bottom of the flute."),
            Parameter::angle("flute_angle", "Flute width", 65.0, "The angle that the flute spans at the outer diameter.")
                .within(5.0, 175.0),
            TURN,
        ],
        make: end_mill,
    },
];

/// Finishes a right-hand flute: its hand, its place about the axis, and the lead that it implies.
fn flute(setting: &Setting, profile: Profile) -> Made {
    let helix = setting.radians("helix_angle");
    let profile = profile.mapped(|p| if helix < 0.0 { v2(-p.x, p.y) } else { p });
    let angle = setting.radians("flute_turn") - bearing(profile.start()) - profile.sweep_angle() / 2.0;
    let lead = if helix.abs() < 1e-9 { 0.0 } else { TAU * setting.number("diameter") / 2.0 / helix.tan() };
    Made::of(profile.mapped(|p| rotated(p, angle)))
        .implying(&[("lead", lead), ("grooves", setting.number("flutes"))])
        .in_section("end")
}

fn radii(setting: &Setting) -> Result<(f64, f64)> {
    let (outer, core) = (setting.number("diameter") / 2.0, setting.number("core_diameter") / 2.0);
    require(core < outer, "core_diameter", "it must be less than the diameter").map(|()| (outer, core))
}

fn drill(setting: &Setting, _: Slot) -> Result<Made> {
    let ((outer, core), heel) = (radii(setting)?, setting.number("heel_radius"));
    require(core + 2.0 * heel > outer, "heel_radius", "it is too small to reach the outer diameter")?;
    // The lip is a straight line that touches the core. Each of its points is screwed back into the end section.
    let length = (outer * outer - core * core).sqrt();
    let twist = setting.radians("helix_angle").tan().abs() / outer / (setting.radians("point_angle") / 2.0).tan();
    let lip = |share: f64| {
        let along = length * (1.0 - share);
        let point = v2(along, core);
        Site { point: rotated(point, twist * along), tangent: -unit(rotated(V2::x() + left(point) * twist, twist * along)) }
    };
    let centre = core + heel;
    let sweep = ((centre * centre + heel * heel - outer * outer) / (2.0 * centre * heel)).acos();
    let face = fit_cubics(&lip, EXACT).into_iter().map(|shape| Segment::piece(0, shape));
    Ok(flute(setting, face.chain([Segment::piece(1, Shape::arc(v2(0.0, centre), v2(0.0, core), -sweep))]).collect()))
}

fn end_mill(setting: &Setting, _: Slot) -> Result<Made> {
    let ((outer, core), fillet) = (radii(setting)?, setting.number("fillet_radius"));
    let (edge, heel) = (v2(0.0, outer), polar(outer, setting.radians("flute_angle")));
    let down = rotated(-V2::y(), setting.radians("radial_rake"));
    // The fillet's centre lies one radius from the rake face and one from the core.
    let beside = edge - left(down) * fillet;
    let along = -beside.dot(&down) - (beside.dot(&down).powi(2) - beside.norm_squared() + (core + fillet).powi(2)).sqrt();
    require(along > 1e-6, "fillet_radius", "no fillet of this size touches both the rake face and the core")?;
    let (centre, foot) = (beside + down * along, edge + down * along);
    let reach = (heel - centre).norm();
    require(reach > fillet, "flute_angle", "the flute is too narrow for its fillet")?;
    let leave = centre + rotated(unit(heel - centre), (fillet / reach).acos()) * fillet;
    let sweep = unwrapped(turn(foot - centre, leave - centre), -TAU / 2.0);
    require(turn(centre, leave) >= -1e-9, "flute_angle", "the flute is so wide that a straight back would cut into the core")?;
    Ok(flute(setting, Profile::of([Shape::Line(edge, foot), Shape::arc(centre, foot, sweep), Shape::Line(leave, heel)])))
}
