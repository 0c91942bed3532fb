//! The flutes of drills and end mills, in their end sections.

use super::Template;
use super::construct::require;
use crate::forming::terms::{PAIRS, by_percentage, helix_angle_of, lead_of};
use crate::geometry::*;
use crate::model::{Error, GivenProfile, Parameter, Result, Setting, Slot, Unit};
use std::f64::consts::TAU;

const DIAMETER: Parameter = Parameter::length("diameter", "Diameter", 20.0, "The outer diameter of the part.");
const CORE: Parameter =
    Parameter::length("core_diameter", "Core diameter", 3.0, "The circle that touches the bottom of each flute.").or_auto();
const CORE_PERCENT: Parameter = Parameter::new(
    "core_percent",
    "Core, of the diameter",
    Unit::Other("%"),
    0.0,
    "The core as a percentage of the diameter. Give this or the core diameter.",
)
.within(1.0, 99.9)
.auto();
const HELIX: Parameter = Parameter::angle("helix_angle", "Helix angle", 30.0, "At the outer diameter. Positive is right-handed.")
    .within(-75.0, 75.0)
    .or_auto();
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
            CORE_PERCENT,
            HELIX,
            FLUTES,
            Parameter::angle(
                "point_angle",
                "Point angle",
                118.0,
                "The flute gives a straight lip when the point is ground to this angle.",
            )
            .within(40.0, 180.0),
            Parameter::length(
                "heel_radius",
                "Heel radius",
                7.0,
                "The arc from the core up to the heel. Auto is 45 % of the diameter.",
            )
            .or_auto(),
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
            CORE_PERCENT,
            HELIX,
            FLUTES.at(4.0),
            Parameter::angle(
                "radial_rake",
                "Radial rake",
                8.0,
                "Between the straight rake face and the radius to the edge, in the end section.",
            )
            .within(-45.0, 45.0),
            Parameter::length(
                "fillet_radius",
                "Fillet radius",
                1.0,
                "The arc at the bottom of the flute. Auto is the largest that leaves a rake face.",
            )
            .or_auto(),
            Parameter::angle(
                "flute_angle",
                "Flute width",
                65.0,
                "The angle that the flute spans at the outer diameter. Auto leaves about a quarter of the pitch as land.",
            )
            .within(5.0, 175.0)
            .or_auto(),
            TURN,
        ],
        make: end_mill,
    },
];

/// The radii and the helix of a fluted cutter, in whichever terms they are given.
#[derive(Clone, Copy)]
struct Cutter {
    outer: f64,
    core: f64,
    /// In degrees.
    helix: f64,
}

impl Cutter {
    fn of(setting: &Setting) -> Result<Self> {
        let outer = setting.number("diameter") / 2.0;
        let core = by_percentage(setting, PAIRS[2], 2.0 * outer)?
            .ok_or_else(|| Error::in_field("core_diameter", "give it or the percentage"))?;
        let helix = setting.given("helix_angle").or(setting.given("lead").map(|lead| helix_angle_of(lead, outer)));
        let helix = helix.ok_or_else(|| Error::in_field("helix_angle", "give it or the lead"))?;
        require(core < 2.0 * outer, "core_diameter", "it must be less than the diameter").map(|()| Self {
            outer,
            core: core / 2.0,
            helix,
        })
    }

    /// Finishes a right-hand flute: its hand, its place about the axis, and the numbers that it implies.
    fn flute(self, setting: &Setting, profile: Profile) -> GivenProfile {
        let profile = profile.mapped(|p| if self.helix < 0.0 { v2(-p.x, p.y) } else { p });
        let angle = setting.radians("flute_turn") - bearing(profile.start()) - profile.sweep_angle() / 2.0;
        GivenProfile::of(profile.mapped(|p| rotated(p, angle)))
            .implying(&[("lead", lead_of(self.helix, self.outer)), ("grooves", setting.number("flutes"))])
            .implying(&[("core_diameter", 2.0 * self.core), ("core_percent", 100.0 * self.core / self.outer)])
            .in_section("end")
    }
}

fn drill(setting: &Setting, _: Slot) -> Result<GivenProfile> {
    let cutter @ Cutter { outer, core, helix } = Cutter::of(setting)?;
    let heel = setting.given("heel_radius").unwrap_or(0.9 * outer);
    require(core + 2.0 * heel > outer, "heel_radius", "it is too small to reach the outer diameter")?;
    // The lip is a straight line that touches the core. Each of its points is screwed back into the end section.
    let length = (outer * outer - core * core).sqrt();
    let twist = helix.to_radians().tan().abs() / outer / (setting.radians("point_angle") / 2.0).tan();
    let lip = |share: f64| {
        let along = length * (1.0 - share);
        let point = v2(along, core);
        CurvePoint { point: rotated(point, twist * along), tangent: -unit(rotated(V2::x() + left(point) * twist, twist * along)) }
    };
    let centre = core + heel;
    let sweep = ((centre * centre + heel * heel - outer * outer) / (2.0 * centre * heel)).acos();
    let face = fit_cubics(&lip, EXACT).into_iter().map(|shape| Segment::piece(0, shape));
    let profile = face.chain([Segment::piece(1, Shape::arc(v2(0.0, centre), v2(0.0, core), -sweep))]).collect();
    Ok(cutter.flute(setting, profile).implying(&[("heel_radius", heel)]))
}

/// What is left to `auto` is the largest fillet, and with it the widest flute, that make a profile.
fn end_mill(setting: &Setting, _: Slot) -> Result<GivenProfile> {
    /// The widest flute as a share of the pitch, and the largest fillet as a share of the depth.
    const WIDEST: f64 = 0.77;
    const ROUNDEST: f64 = 0.8;
    let cutter = Cutter::of(setting)?;
    let tried = |name: &str, first: f64| match setting.given(name) {
        Some(given) => vec![given],
        None => spaced(first, 0.3 * first, 28).collect(),
    };
    let angles = tried("flute_angle", (WIDEST * 360.0 / setting.number("flutes")).min(150.0));
    let fillets = tried("fillet_radius", ROUNDEST * (cutter.outer - cutter.core));
    let made = |(angle, fillet): (f64, f64)| {
        let profile = end_mill_flute(cutter, setting.radians("radial_rake"), angle.to_radians(), fillet)?;
        Ok(cutter.flute(setting, profile).implying(&[("flute_angle", angle), ("fillet_radius", fillet)]))
    };
    let mut all = fillets.iter().flat_map(|&fillet| angles.iter().map(move |&angle| (angle, fillet))).map(made);
    all.find(Result::is_ok).unwrap_or_else(|| made((angles[0], fillets[0])))
}

fn end_mill_flute(Cutter { outer, core, .. }: Cutter, rake: f64, width: f64, fillet: f64) -> Result<Profile> {
    let (edge, heel) = (v2(0.0, outer), polar(outer, width));
    let down = rotated(-V2::y(), rake);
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
    Ok(Profile::of([Shape::Line(edge, foot), Shape::arc(centre, foot, sweep), Shape::Line(leave, heel)]))
}
