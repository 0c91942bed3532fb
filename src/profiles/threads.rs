//! Threads and ball screws, and the parameters of worms.
//!
//! Each is one space, drawn in the section in which its standard defines it.

use super::construct::{Corner, Trapezium, mirrored, rounded_polyline};
use super::{ROOT_FILLET, Template, outward_sign, worms};
use crate::forming::parameters::{DrawnSection, GROOVES, Hand, LEAD, SECTION_RADIUS};
use crate::geometry::*;
use crate::model::{
    GivenProfile, Number, Parameter, Result, Setting, Slot, Unit, msg, parameters, require,
};

pub const MAJOR_DIAMETER: Parameter<Number> = Parameter::length(
    "diameter",
    msg!(major_diameter),
    20.0,
    msg!(major_diameter_help),
);
pub const PITCH: Parameter<Number> =
    Parameter::length("pitch", msg!(pitch), 2.5, msg!(pitch_help)).within(0.01, 1000.0);
pub const THREAD_STARTS: Parameter<Number> =
    Parameter::count("thread_starts", msg!(starts), 1.0, msg!(starts_help)).within(1.0, 50.0);
pub const THREAD_HAND: Parameter<Hand> =
    Parameter::choice("hand", msg!(hand), msg!(thread_hand_help));
pub const MODULE: Parameter<Number> = Parameter::new(
    "module",
    msg!(axial_module),
    Unit::Module,
    4.0,
    msg!(axial_module_help),
);
pub const REFERENCE_DIAMETER: Parameter<Number> = Parameter::length(
    "pitch_diameter",
    msg!(reference_diameter),
    40.0,
    msg!(worm_reference_diameter_help),
);
pub const PRESSURE_ANGLE: Parameter<Number> = Parameter::angle(
    "pressure_angle",
    msg!(pressure_angle),
    20.0,
    msg!(worm_pressure_angle_help),
)
.within(5.0, 35.0);
pub const ROOT_CLEARANCE: Parameter<Number> = Parameter::length(
    "root_clearance",
    msg!(root_clearance),
    0.5,
    msg!(root_clearance_help),
)
.or_zero();
pub const BALL_CIRCLE_DIAMETER: Parameter<Number> = Parameter::length(
    "pitch_diameter",
    msg!(ball_circle_diameter),
    32.0,
    msg!(ball_circle_diameter_help),
);
pub const BALL_DIAMETER: Parameter<Number> = Parameter::length(
    "ball_diameter",
    msg!(ball_diameter),
    6.35,
    msg!(ball_diameter_help),
);
pub const CONFORMITY: Parameter<Number> = Parameter::new(
    "conformity",
    msg!(conformity),
    Unit::Ratio,
    0.54,
    msg!(conformity_help),
)
.within(0.5, 0.8);
pub const CONTACT_ANGLE: Parameter<Number> = Parameter::angle(
    "contact_angle",
    msg!(contact_angle),
    45.0,
    msg!(contact_angle_help),
)
.within(5.0, 70.0);
pub const GROOVE_DEPTH: Parameter<Number> =
    Parameter::length("groove_depth", msg!(depth), 2.2, msg!(groove_depth_help));
pub const WHEEL_DIAMETER: Parameter<Number> = Parameter::length(
    "wheel_diameter",
    msg!(defining_wheel_diameter),
    200.0,
    msg!(defining_wheel_diameter_help),
);

const WORM: &[Parameter] = parameters![
    MODULE,
    REFERENCE_DIAMETER,
    PRESSURE_ANGLE,
    THREAD_STARTS,
    THREAD_HAND,
];
const SCREW_OR_NUT: &[Slot] = &[Slot::Groove, Slot::InnerGroove];

pub const TEMPLATES: &[Template] = &[
    Template {
        id: "metric-thread",
        title: msg!(metric_thread_title),
        slots: SCREW_OR_NUT,
        parameters: parameters![MAJOR_DIAMETER, PITCH, THREAD_STARTS, THREAD_HAND],
        make: metric,
    },
    Template {
        id: "trapezoidal-thread",
        title: msg!(trapezoidal_thread_title),
        slots: SCREW_OR_NUT,
        parameters: parameters![
            MAJOR_DIAMETER.at(36.0),
            PITCH.at(6.0),
            ROOT_CLEARANCE,
            ROOT_FILLET.at(0.4),
            THREAD_STARTS,
            THREAD_HAND,
        ],
        make: trapezoidal,
    },
    Template {
        id: "ball-screw",
        title: msg!(ball_screw_title),
        slots: SCREW_OR_NUT,
        parameters: parameters![
            BALL_CIRCLE_DIAMETER,
            PITCH.at(10.0),
            BALL_DIAMETER,
            CONFORMITY,
            CONTACT_ANGLE,
            GROOVE_DEPTH,
            THREAD_STARTS,
            THREAD_HAND,
        ],
        make: ball_screw,
    },
    Template {
        id: "worm-za",
        title: msg!(worm_za_title),
        slots: &[Slot::Groove],
        parameters: WORM,
        make: worms::za,
    },
    Template {
        id: "worm-zn",
        title: msg!(worm_zn_title),
        slots: &[Slot::Groove],
        parameters: WORM,
        make: worms::zn,
    },
    Template {
        id: "worm-zi",
        title: msg!(worm_zi_title),
        slots: &[Slot::Groove],
        parameters: WORM,
        make: worms::zi,
    },
    Template {
        id: "worm-zk",
        title: msg!(worm_zk_title),
        slots: &[Slot::Groove],
        parameters: parameters![
            MODULE,
            REFERENCE_DIAMETER.explained(msg!(zk_reference_diameter_help)),
            PRESSURE_ANGLE,
            THREAD_STARTS,
            THREAD_HAND,
            WHEEL_DIAMETER,
        ],
        make: worms::zk,
    },
];

/// Negative for a left hand.
pub(super) fn lead(setting: &Setting, pitch: f64) -> f64 {
    let sign = if setting.is(THREAD_HAND, Hand::Left) {
        -1.0
    } else {
        1.0
    };
    pitch * setting.number(THREAD_STARTS) * sign
}

/// A space, with the lead and the number of grooves that make a thread of it.
pub(super) fn thread(
    setting: &Setting,
    space: Profile,
    pitch: f64,
    section: DrawnSection,
) -> GivenProfile {
    GivenProfile::of(space)
        .implying(&[
            (LEAD.name, lead(setting, pitch)),
            (GROOVES.name, setting.number(THREAD_STARTS)),
        ])
        .in_section(section)
}

/// The profile of ISO 68-1, whose sizes are shares of the pitch and of the height H of a sharp
/// thread. Each root is rounded beyond the basic profile: by H/6 on a bolt and H/12 in a nut.
fn metric(setting: &Setting, slot: Slot) -> Result<GivenProfile> {
    let major = setting.number(MAJOR_DIAMETER) / 2.0;
    let pitch = setting.number(PITCH);
    let height = pitch * 0.75f64.sqrt();
    let (crest, root) = if slot.is_inner() {
        let crest = v2(0.375 * pitch, major - 0.625 * height);
        (
            crest,
            Corner::rounded(v2(0.0, major + height / 8.0), height / 12.0),
        )
    } else {
        let crest = v2(0.4375 * pitch, major);
        (
            crest,
            Corner::rounded(v2(0.0, major - 0.875 * height), height / 6.0),
        )
    };
    require(
        crest.y.min(root.point.y) > 0.0,
        PITCH,
        msg!(thread_pitch_is_too_coarse),
    )?;
    let corners = [
        Corner::sharp(crest),
        root,
        Corner::sharp(v2(-crest.x, crest.y)),
    ];
    let space = Profile::of(rounded_polyline(&corners, PITCH.into())?);
    Ok(thread(setting, space, pitch, DrawnSection::Axial))
}

/// The profile of ISO 2901: flanks at 15°, and half a pitch deep without the clearance.
fn trapezoidal(setting: &Setting, slot: Slot) -> Result<GivenProfile> {
    let pitch = setting.number(PITCH);
    let outward = outward_sign(slot);
    let space = Trapezium {
        level: setting.number(MAJOR_DIAMETER) / 2.0 - pitch / 4.0,
        half_width: pitch / 4.0,
        flank_angle: 15f64.to_radians(),
        rim: pitch / 4.0 * outward,
        root: -(pitch / 4.0 + setting.number(ROOT_CLEARANCE)) * outward,
    };
    let space = space.profile(setting.number(ROOT_FILLET))?;
    Ok(thread(setting, space, pitch, DrawnSection::Axial))
}

/// A gothic arch: two arcs, a little larger than the ball, that touch it at the contact angle.
fn ball_screw(setting: &Setting, slot: Slot) -> Result<GivenProfile> {
    let ball_circle = setting.number(BALL_CIRCLE_DIAMETER) / 2.0;
    let ball = setting.number(BALL_DIAMETER) / 2.0;
    let radius = 2.0 * ball * setting.number(CONFORMITY);
    // The arc's centre is measured from the ball's, and its ends from the arc's centre.
    let centre = polar(radius - ball, setting.radians(CONTACT_ANGLE));
    let land_depth = centre.y + ball - setting.number(GROOVE_DEPTH);
    require(
        land_depth > 0.0 && ball < ball_circle,
        GROOVE_DEPTH,
        msg!(groove_must_be_shallower_than_ball_radius),
    )?;
    let rim = v2(
        (radius * radius - land_depth * land_depth).sqrt(),
        -land_depth,
    );
    let bottom = v2(-centre.x, -(radius * radius - centre.x * centre.x).sqrt());
    let arch = mirrored(vec![Shape::arc(centre, centre + rim, turn(rim, bottom))]);
    let space = arch.mapped(|p| v2(p.x, ball_circle + outward_sign(slot) * p.y));
    let screw = thread(setting, space, setting.number(PITCH), DrawnSection::Normal);
    Ok(screw.implying(&[(SECTION_RADIUS.name, ball_circle)]))
}
