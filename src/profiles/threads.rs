//! Threads, ball screws and worms.

use super::construct::{mirrored, notch, require, rounded};
use super::gears::flank;
use super::{Template, rolled};
use crate::envelope::{Cancel, Envelope, Family, Kinematics, Window};
use crate::forming::gears::involute;
use crate::geometry::*;
use crate::model::{Error, GivenProfile, Parameter, Result, Setting, Slot, Unit};
use std::f64::consts::{PI, TAU};

const MAJOR: Parameter = Parameter::length("diameter", "Major diameter", 20.0, "The thread's nominal diameter.");
const PITCH: Parameter =
    Parameter::length("pitch", "Pitch", 2.5, "From one thread to the next, along the axis.").within(0.01, 1000.0);
const STARTS: Parameter = Parameter::count("thread_starts", "Starts", 1.0, "The number of threads.").within(1.0, 50.0);
pub const HAND: Parameter = Parameter::choice("hand", "Hand", &["right", "left"], "The hand of the thread.");
const WORM: &[Parameter] = &[
    Parameter::new("module", "Axial module", Unit::Module, 4.0, "The axial pitch divided by π."),
    Parameter::length("pitch_diameter", "Reference diameter", 40.0, "Where thread and space are equally wide."),
    Parameter::angle(
        "pressure_angle",
        "Pressure angle",
        20.0,
        "Of the straight line that makes the flank: axial for ZA, normal for the others.",
    )
    .within(5.0, 35.0),
    STARTS,
    HAND,
];
const BOTH: &[Slot] = &[Slot::Groove, Slot::InnerGroove];

pub const TEMPLATES: &[Template] = &[
    Template {
        id: "metric-thread",
        title: "Metric thread",
        slots: BOTH,
        parameters: &[MAJOR, PITCH, STARTS, HAND],
        make: |setting, slot| {
            let (major, pitch) = (setting.number("diameter") / 2.0, setting.number("pitch"));
            let height = pitch * 0.75f64.sqrt();
            // Each root is rounded beyond the basic profile: by H/6 on a bolt and H/12 in a nut.
            let (rim, half, apex, radius) = match slot.is_inner() {
                true => (major - 0.625 * height, 0.375 * pitch, major + height / 8.0, height / 12.0),
                false => (major, 0.4375 * pitch, major - 0.875 * height, height / 6.0),
            };
            require(rim.min(apex) > 0.0, "pitch", "it is too coarse for this diameter")?;
            let shapes = rounded(&[(v2(half, rim), 0.0), (v2(0.0, apex), radius), (v2(-half, rim), 0.0)], "pitch")?;
            Ok(thread(setting, Profile::of(shapes), pitch, "axial"))
        },
    },
    Template {
        id: "trapezoidal-thread",
        title: "Trapezoidal thread",
        slots: BOTH,
        parameters: &[
            MAJOR.at(36.0),
            PITCH.at(6.0),
            Parameter::length("root_clearance", "Root clearance", 0.5, "How far the root lies beyond the basic profile.")
                .or_zero(),
            ROOT_RADIUS.at(0.4),
            STARTS,
            HAND,
        ],
        make: |setting, slot| {
            let (pitch, side) = (setting.number("pitch"), if slot.is_inner() { -1.0 } else { 1.0 });
            let heights = (pitch / 4.0 * side, -(pitch / 4.0 + setting.number("root_clearance")) * side);
            let space = trapezium(
                setting.number("diameter") / 2.0 - pitch / 4.0,
                pitch / 4.0,
                15f64.to_radians(),
                heights,
                setting.number("root_fillet"),
            )?;
            Ok(thread(setting, space, pitch, "axial"))
        },
    },
    Template {
        id: "ball-screw",
        title: "Ball-screw gothic arc",
        slots: BOTH,
        parameters: &[
            Parameter::length("pitch_diameter", "Ball circle diameter", 32.0, "Through the centres of the balls."),
            PITCH.at(10.0),
            Parameter::length("ball_diameter", "Ball diameter", 6.35, "The diameter of the balls."),
            Parameter::new(
                "conformity",
                "Conformity",
                Unit::Ratio,
                0.54,
                "The radius of each arc divided by the ball's diameter.",
            )
            .within(0.5, 0.8),
            Parameter::angle("contact_angle", "Contact angle", 45.0, "Between the radius and the line to each point of contact.")
                .within(5.0, 70.0),
            Parameter::length("groove_depth", "Depth", 2.2, "From the land to the bottom of the ball."),
            STARTS,
            HAND,
        ],
        make: gothic,
    },
    Template {
        id: "worm-za",
        title: "Worm ZA, straight in the axial section",
        slots: &[Slot::Groove],
        parameters: WORM,
        make: |s, _| straight_worm(s, false),
    },
    Template {
        id: "worm-zn",
        title: "Worm ZN, straight in the normal section",
        slots: &[Slot::Groove],
        parameters: WORM,
        make: |s, _| straight_worm(s, true),
    },
    Template { id: "worm-zi", title: "Worm ZI, involute", slots: &[Slot::Groove], parameters: WORM, make: involute_worm },
    Template {
        id: "worm-zk",
        title: "Worm ZK, by a conical wheel",
        slots: &[Slot::Groove],
        parameters: &[
            WORM[0],
            Parameter {
                help: "Where the wheel is half a normal pitch wide. The space that it cuts is slightly wider.",
                ..WORM[1]
            },
            WORM[2],
            STARTS,
            HAND,
            Parameter::length("wheel_diameter", "Defining wheel's diameter", 200.0, "The conical wheel that defines the flanks."),
        ],
        make: milled_worm,
    },
];

const ROOT_RADIUS: Parameter =
    Parameter::length("root_fillet", "Root fillet", 0.0, "The radius between flank and root.").or_zero();

fn lead(setting: &Setting, pitch: f64) -> f64 {
    pitch * setting.number("thread_starts") * if setting.word("hand") == "left" { -1.0 } else { 1.0 }
}

fn thread(setting: &Setting, profile: Profile, pitch: f64, section: &str) -> GivenProfile {
    GivenProfile::of(profile)
        .implying(&[("lead", lead(setting, pitch)), ("grooves", setting.number("thread_starts"))])
        .in_section(section)
}

/// A space that is `2 half` wide at y = `level`, between the heights of its rim and its root above that.
pub fn trapezium(level: f64, half: f64, angle: f64, (rim, root): (f64, f64), fillet: f64) -> Result<Profile> {
    let corner = |height: f64| v2(half + height * rim.signum() * angle.tan(), level + height);
    require(corner(root).x > 0.0, "profile", "its flanks meet before they reach the root")?;
    Ok(mirrored(rounded(&[(corner(rim), 0.0), (corner(root), fillet), (v2(0.0, level + root), 0.0)], "root_fillet")?))
}

fn gothic(setting: &Setting, slot: Slot) -> Result<GivenProfile> {
    let (middle, ball) = (setting.number("pitch_diameter") / 2.0, setting.number("ball_diameter") / 2.0);
    let radius = 2.0 * ball * setting.number("conformity");
    let centre = polar(radius - ball, setting.radians("contact_angle"));
    let drop = centre.y + ball - setting.number("groove_depth");
    require(
        drop > 0.0 && ball < middle,
        "groove_depth",
        "the groove must be shallower than the ball's radius, and the ball smaller than the screw",
    )?;
    let (rim, bottom) =
        (v2((radius * radius - drop * drop).sqrt(), -drop), v2(-centre.x, -(radius * radius - centre.x * centre.x).sqrt()));
    let side = if slot.is_inner() { -1.0 } else { 1.0 };
    let profile = mirrored(vec![Shape::arc(centre, centre + rim, turn(rim, bottom))]).mapped(|p| v2(p.x, middle + side * p.y));
    Ok(thread(setting, profile, setting.number("pitch"), "normal").implying(&[("section_radius", middle)]))
}

/// The module, reference radius and lead angle of a worm.
fn worm_sizes(setting: &Setting) -> Result<(f64, f64, f64)> {
    let (module, radius) = (setting.number("module"), setting.number("pitch_diameter") / 2.0);
    require(radius > 1.5 * module, "pitch_diameter", "it must be more than three modules")?;
    Ok((module, radius, (module * setting.number("thread_starts") / 2.0 / radius).atan()))
}

fn straight_worm(setting: &Setting, normal: bool) -> Result<GivenProfile> {
    let (module, radius, lead_angle) = worm_sizes(setting)?;
    let angle = setting.radians("pressure_angle");
    if !normal {
        return Ok(thread(
            setting,
            trapezium(radius, PI * module / 4.0, angle, (module, -1.2 * module), 0.0)?,
            PI * module,
            "axial",
        ));
    }
    // The flank crosses the reference cylinder `across` from the middle of the space. A helix takes that point to the axial section.
    let (sin, cos) = lead_angle.sin_cos();
    let too_wide = |across: f64| across * cos + radius * lead_angle.tan() * (across * sin / radius).asin() - PI * module / 4.0;
    let across = scalar::root(too_wide, (0.0, too_wide(0.0)), (module, too_wide(module)));
    let half = across + (radius - (radius * radius - (across * sin).powi(2)).sqrt()) * angle.tan();
    // In the normal section the tip cylinder is an ellipse, so the flanks end lower.
    let beyond = |h: f64| v2((half + h * angle.tan()) * lead_angle.sin(), radius + h).norm() - radius - module;
    let rim = scalar::root(beyond, (0.0, beyond(0.0)), (2.0 * module, beyond(2.0 * module)));
    Ok(thread(setting, trapezium(radius, half, angle, (rim, -1.2 * module), 0.0)?, PI * module, "normal")
        .implying(&[("section_radius", radius)]))
}

fn involute_worm(setting: &Setting, _: Slot) -> Result<GivenProfile> {
    let (module, radius, lead_angle) = worm_sizes(setting)?;
    let transverse = (setting.radians("pressure_angle").tan() / lead_angle.sin()).atan();
    let (base, root) = (radius * transverse.cos(), radius - 1.2 * module);
    let side = flank(base, PI / 2.0 / setting.number("thread_starts") - involute(transverse), 1.0, radius + module, root);
    require(
        side.sweep_angle() < bearing(side.start()).abs().max(TAU),
        "pressure_angle",
        "the flanks meet before they reach the root",
    )?;
    let half = side.segments.iter().map(|s| s.shape).collect::<Vec<_>>();
    let half = if side.start().x > 0.0 { notch(&side, root, 0.0, "profile")? } else { half };
    Ok(thread(setting, mirrored(half), PI * module, "end"))
}

fn milled_worm(setting: &Setting, _: Slot) -> Result<GivenProfile> {
    let (module, radius, lead_angle) = worm_sizes(setting)?;
    let (tip, p) = (setting.number("wheel_diameter") / 2.0, lead(setting, PI * module) / TAU);
    require(tip > 4.0 * module, "wheel_diameter", "it must be more than eight modules")?;
    let level = tip - 1.2 * module;
    let rim = trapezium(
        level,
        PI * module / 4.0 * lead_angle.cos(),
        setting.radians("pressure_angle"),
        (-2.0 * module, 1.2 * module),
        0.0,
    )?;
    let back = Segment::body(Shape::Line(rim.end(), rim.start()), false);
    let wheel: Profile = rim.segments.into_iter().chain([back]).collect();
    let axis = V3::new(lead_angle.sin() * p.signum(), 0.0, lead_angle.cos());
    let tool = Surface::revolved(Frame { origin: V3::y() * (radius + level), x: axis, y: -V3::y() });
    let kinematics = Kinematics::sliding(tool, Surface::helical(Frame::END, Some(p)));
    let family = Family::new(&wheel, kinematics, (-PI, PI), Window::ring(0.0, radius + module));
    let envelope = Envelope::trace(family, Tolerance(1e-5), &Cancel::default())?;
    let [chain] = &envelope.chains[..] else {
        return Err(Error::in_field("pressure_angle", "the thread comes to a point below its tip"));
    };
    Ok(thread(setting, rolled::renumbered(envelope.profile(chain)), PI * module, "end"))
}
