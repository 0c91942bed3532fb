//! Parts other than gears that are made by rolling: splines, polygons, sprockets, ratchets, cycloidal discs.

use super::Template;
use super::construct::{mirrored, notch, require, rounded};
use crate::body::{Body, END_COORDINATES, Layout, circle};
use crate::envelope::{Cancel, conditions};
use crate::forming::encounter::Encounter;
use crate::forming::parameters::TEETH;
use crate::forming::rolling::turning_part;
use crate::geometry::*;
use crate::model::{Error, Finding, GivenProfile, Parameter, Result, Setting, Slot, Spline, length_text};
use std::f64::consts::{PI, TAU};

const OUTER: Parameter = Parameter::length("outer_diameter", "Outer diameter", 32.0, "Over the tips.");
const ROOT: Parameter = Parameter::length(
    "root_diameter",
    "Root diameter",
    26.0,
    "Through the bottoms of the spaces. Auto is nine tenths of the outer diameter.",
)
.or_auto();
const FILLET: Parameter = Parameter::length("root_fillet", "Root fillet", 0.0, "The radius between flank and root.").or_zero();
const PIN_CIRCLE: Parameter =
    Parameter::length("pin_circle_radius", "Pin circle radius", 40.0, "Through the centres of the pins.");
const PIN_RADIUS: Parameter = Parameter::length("pin_radius", "Pin radius", 4.0, "The radius of each pin.");
const EXTERNAL: &[Slot] = &[Slot::Teeth, Slot::Groove];

pub const TEMPLATES: &[Template] = &[
    Template {
        id: "spline",
        title: "Straight-sided spline",
        slots: &[Slot::Teeth, Slot::InnerTeeth, Slot::Groove, Slot::InnerGroove],
        parameters: &[
            TEETH.at(6.0),
            OUTER,
            Parameter {
                label: "Inner diameter",
                help: "The root of a shaft, or the bore of a hub. Auto is 13/16 of the outer diameter.",
                ..ROOT
            },
            Parameter::length(
                "key_width",
                "Key width",
                6.0,
                "Between the parallel sides of each key. Auto is 9/8 of the outer diameter over the teeth.",
            )
            .or_auto(),
            FILLET,
        ],
        make: spline,
    },
    Template {
        id: "polygon",
        title: "Regular polygon",
        slots: &[Slot::Teeth, Slot::InnerTeeth, Slot::Groove, Slot::InnerGroove],
        parameters: &[
            TEETH.at(6.0),
            Parameter::length("across_flats", "Across flats", 24.0, "Twice the distance from the axis to a side."),
        ],
        make: |setting, slot| {
            let (sides, flat) = (setting.number("teeth"), setting.number("across_flats") / 2.0);
            require(sides >= 3.0, "teeth", "a polygon needs at least 3 sides")?;
            let (corner, angle) = (flat / (PI / sides).cos(), PI / sides);
            let half = if slot.is_inner() {
                Shape::Line(polar(flat, -angle), v2(0.0, corner))
            } else {
                Shape::Line(polar(corner, -angle), v2(0.0, flat))
            };
            Ok(GivenProfile::of(mirrored(vec![half])).rolling_on(corner, sides).implying(&[("lead", 0.0)]))
        },
    },
    Template {
        id: "sprocket",
        title: "Roller-chain sprocket",
        slots: EXTERNAL,
        parameters: &[
            TEETH.at(17.0),
            Parameter::length("chain_pitch", "Chain pitch", 12.7, "From one roller to the next."),
            Parameter::length(
                "roller_diameter",
                "Roller diameter",
                8.51,
                "The diameter of the chain's rollers. Auto is 67 % of the pitch.",
            )
            .or_auto(),
        ],
        make: sprocket,
    },
    Template {
        id: "ratchet",
        title: "Ratchet wheel",
        slots: EXTERNAL,
        parameters: &[
            TEETH.at(24.0),
            OUTER.at(60.0),
            ROOT.at(54.0),
            Parameter::angle(
                "face_angle",
                "Face angle",
                10.0,
                "Between the steep face and the radius; positive opens the space.",
            )
            .within(-30.0, 60.0),
            Parameter::length("tip_land", "Tip land", 0.8, "What is left of the outer circle on each tooth.").or_zero(),
            FILLET.at(0.5),
        ],
        make: ratchet,
    },
    Template {
        id: "cycloidal-disc",
        title: "Cycloidal disc",
        slots: EXTERNAL,
        parameters: &[
            Parameter { label: "Lobes", help: "The disc has one lobe fewer than its ring has pins.", ..TEETH.at(11.0) },
            PIN_CIRCLE,
            PIN_RADIUS,
            Parameter::length("eccentricity", "Eccentricity", 2.0, "Between the axes of the disc and of the pin ring."),
        ],
        make: cycloidal_disc,
    },
    Template {
        id: "pin-ring",
        title: "Ring of pins",
        slots: &[Slot::Pins],
        parameters: &[PIN_CIRCLE, PIN_RADIUS],
        make: |setting, _| {
            let blank =
                setting.number("pin_circle_radius") - setting.number("pin_radius") / 2.0 + setting.number("centre_distance");
            let pins = setting.given("tool_teeth").unwrap_or(setting.number("teeth") + 1.0);
            Ok(GivenProfile::of(pin(setting, pins)?).implying(&[("blank_radius", blank), ("tool_teeth", pins)]))
        },
    },
    Template {
        id: "eccentric-circle",
        title: "Eccentric circle",
        slots: &[Slot::Disc],
        parameters: &[
            Parameter::length("circle_radius", "Radius", 25.0, "The radius of the pin, or of the cutter."),
            Parameter::length("throw", "Throw", 40.0, "From the axis to the circle's centre, along y.").signed(),
        ],
        make: |setting, _| {
            let ring = circle(setting.number("circle_radius"), false).mapped(|p| p + v2(0.0, setting.number("throw")));
            Ok(GivenProfile::of(ring.segments.into_iter().map(|s| Segment::piece(0, s.shape)).collect()))
        },
    },
];

/// Numbers the runs of a traced profile as pieces of their own.
pub fn renumbered(profile: Profile) -> Profile {
    let runs = profile.segments.chunk_by(|a, b| a.origin == b.origin).enumerate();
    runs.flat_map(|(i, run)| run.iter().map(move |s| Segment::piece(i, s.shape))).collect()
}

/// The outer and the root radius. A root that is `auto` is the share `usual` of the outer.
fn radii(setting: &Setting, usual: f64) -> Result<(f64, f64)> {
    let outer = setting.number("outer_diameter") / 2.0;
    let root = setting.given("root_diameter").map_or(usual * outer, |diameter| diameter / 2.0);
    require(root < outer, "root_diameter", "it must be less than the outer diameter").map(|()| (outer, root))
}

fn spline(setting: &Setting, slot: Slot) -> Result<GivenProfile> {
    let ((outer, root), teeth) = (radii(setting, 13.0 / 16.0)?, setting.number("teeth"));
    let half_width = setting.given("key_width").map_or(9.0 / 8.0 * outer / teeth, |width| width / 2.0);
    let implied = [("lead", 0.0), ("root_diameter", 2.0 * root), ("key_width", 2.0 * half_width)];
    require(teeth >= 2.0 && half_width < root * (PI / teeth).sin(), "key_width", "the keys would meet above the inner diameter")?;
    let side = |x: f64, radius: f64| v2(x, (radius * radius - x * x).sqrt());
    let fillet = setting.number("root_fillet");
    if slot.is_inner() {
        let wall = Profile::of([Shape::Line(side(half_width, root), side(half_width, outer))]);
        return Ok(GivenProfile::of(mirrored(notch(&wall, outer, fillet, "root_fillet")?))
            .rolling_on(outer, teeth)
            .implying(&implied));
    }
    let wall = Profile::of([Shape::Line(side(-half_width, outer), side(-half_width, root))]).mapped(|p| rotated(p, -PI / teeth));
    let made = GivenProfile {
        spline: Some(Spline { outer, root, half_width }),
        ..GivenProfile::of(mirrored(notch(&wall, root, fillet, "root_fillet")?))
    };
    Ok(made.rolling_on((outer * outer - 0.75 * half_width * half_width).sqrt().max(root), teeth).implying(&implied))
}

/// The mean of ISO 606's largest and smallest tooth gaps.
fn sprocket(setting: &Setting, _: Slot) -> Result<GivenProfile> {
    let (teeth, pitch) = (setting.number("teeth"), setting.number("chain_pitch"));
    let roller = setting.given("roller_diameter").unwrap_or(0.67 * pitch);
    require(teeth >= 6.0, "teeth", "a sprocket needs at least 6")?;
    require(roller < 0.8 * pitch, "roller_diameter", "it must be less than 0.8 of the chain's pitch")?;
    let radius = pitch / 2.0 / (PI / teeth).sin();
    let seat = 0.505 * roller + 0.0345 * roller.cbrt();
    let wrap = (130.0 - 90.0 / teeth).to_radians() / 2.0;
    let side = roller * (0.12 * (teeth + 2.0) + 0.008 * (teeth * teeth + 180.0)) / 2.0;
    let tip = radius + (pitch * (1.125 - 0.8 / teeth) - roller) / 2.0;
    let (centre, out) = (v2(0.0, radius - roller / 2.0 + seat), v2(wrap.sin(), -wrap.cos()));
    let wall = Profile::of([Shape::arc(centre + out * (seat + side), centre + out * seat, -(pitch / side).min(1.5))]);
    let end = wall.zeros(|p| (p.norm() - tip).max((-bearing(p) - PI / teeth) * tip)).first().copied();
    let wall = wall.part(0.0, end.ok_or_else(|| Error::in_field("roller_diameter", "it is too small for this chain"))?);
    let half = vec![wall.reversed().segments[0].shape, Shape::arc(centre, centre + out * seat, -wrap)];
    Ok(GivenProfile::of(mirrored(half)).rolling_on(radius, teeth).implying(&[("lead", 0.0), ("roller_diameter", roller)]))
}

fn ratchet(setting: &Setting, _: Slot) -> Result<GivenProfile> {
    let ((outer, root), teeth) = (radii(setting, 0.9)?, setting.number("teeth"));
    let half = PI / teeth - setting.number("tip_land") / 2.0 / outer;
    require(half > 0.0 && teeth >= 3.0, "tip_land", "it leaves no room for a space")?;
    let (tip, down) = (polar(outer, -half), rotated(polar(-1.0, -half), -setting.radians("face_angle")));
    let along = -tip.dot(&down) - (tip.dot(&down).powi(2) - outer * outer + root * root).sqrt();
    require(along > 0.0, "face_angle", "the face would never reach the root")?;
    let corners = [(tip, 0.0), (tip + down * along, setting.number("root_fillet")), (polar(outer, half), 0.0)];
    Ok(GivenProfile::of(Profile::of(rounded(&corners, "root_fillet")?))
        .rolling_on(outer, teeth)
        .implying(&[("lead", 0.0), ("root_diameter", 2.0 * root)]))
}

/// The side of one pin that faces the disc.
fn pin(setting: &Setting, pins: f64) -> Result<Profile> {
    let (ring, radius) = (setting.number("pin_circle_radius"), setting.number("pin_radius"));
    require(pins >= 3.0 && radius < 0.98 * ring * (PI / pins).sin(), "pin_radius", "neighbouring pins would overlap")?;
    let (centre, wrap) = (v2(0.0, ring), 110f64.to_radians());
    Ok(Profile::of([Shape::arc(centre, centre + rotated(v2(0.0, -radius), -wrap), 2.0 * wrap)]))
}

/// Rolled out by the engine, which trims the loops that too much eccentricity makes.
fn cycloidal_disc(setting: &Setting, _: Slot) -> Result<GivenProfile> {
    let (lobes, eccentricity, ring) =
        (setting.number("teeth"), setting.number("eccentricity"), setting.number("pin_circle_radius"));
    require(
        eccentricity < ring / 4.0 && eccentricity * (lobes + 1.0) < 2.0 * ring,
        "eccentricity",
        "it is too large for this ring of pins",
    )?;
    let origin = V3::y() * -eccentricity;
    let layout = Layout::Round { count: lobes as usize + 1, hollow: true, facing: 0.0 };
    let pins = Body::new(Surface::helical(Frame { origin, ..Frame::END }, None), layout, END_COORDINATES);
    let pins = pins.moving(Twist::rotation(origin, V3::z(), lobes / (lobes + 1.0)));
    let (chain, disc) = (pins.oriented(&pin(setting, lobes + 1.0)?), turning_part(setting, None, false));
    let encounter = Encounter { given: &pins, chain: &chain, wanted: &disc, blank: Some(ring + eccentricity) };
    let envelope = encounter.trace(Tolerance(1e-5), &Cancel::default())?;
    let [chain] = &envelope.chains[..] else { return Err(Error::in_field("eccentricity", "the pins would leave no disc")) };
    let profile = renumbered(envelope.profile(chain));
    require((profile.sweep_angle().abs() - TAU / lobes).abs() < 1e-3, "eccentricity", "the pins would leave no disc")?;
    let loops = conditions::of_given_tool(&envelope)
        .into_iter()
        .filter(|failure| failure.cusp)
        .map(|failure| failure.size)
        .reduce(f64::max);
    let findings = loops.or((eccentricity * (lobes + 1.0) > ring).then_some(0.0)).map(|size| {
        let by = if size > 0.0 { format!(" by up to {}", length_text(size)) } else { String::new() };
        let message =
            format!("The disc's curve loops{by}, so the pins would cut into it. The outline is trimmed to what they leave.");
        Finding {
            size: (size > 0.0).then_some(size),
            ..Finding::new("undercut", message, "Lower the eccentricity or the pin radius, or enlarge the pin circle.")
        }
    });
    let radius = profile.range(|p| p.norm()).1;
    Ok(GivenProfile { findings: findings.into_iter().collect(), ..GivenProfile::of(profile) }
        .rolling_on(radius, lobes)
        .implying(&[("lead", 0.0)]))
}
