//! Parts other than gears that are cut by rolling: splines, polygons, sprockets and ratchets, and
//! the parameters of cycloidal discs and their pins.
//!
//! Each is one space about +y in the end section, of exact lines and arcs, with a pitch circle on
//! which a tool can roll.

use super::construct::{Corner, mirrored, notch, rounded_polyline};
use super::{ROOT_FILLET, Template, pins};
use crate::body::circle;
use crate::forming::parameters::{LEAD, PIN_CIRCLE_DIAMETER, TEETH};
use crate::geometry::*;
use crate::model::{
    Error, GivenProfile, Number, OrAuto, Parameter, Result, Setting, Slot, Spline, msg, parameters,
    require,
};
use std::f64::consts::PI;

pub const OUTER_DIAMETER: Parameter<Number> = Parameter::length(
    "outer_diameter",
    msg!(outer_diameter),
    32.0,
    msg!(outer_diameter_help),
);
pub const ROOT_DIAMETER: Parameter<OrAuto> = Parameter::length(
    "root_diameter",
    msg!(root_diameter),
    26.0,
    msg!(ratchet_root_diameter_help),
)
.or_auto();

pub const PIN_CIRCLE_RADIUS: Parameter<Number> = Parameter::length(
    "pin_circle_radius",
    msg!(pin_circle_radius),
    40.0,
    msg!(pin_circle_diameter_help),
)
.entered_as(&PIN_CIRCLE_DIAMETER);
pub const PIN_RADIUS: Parameter<Number> =
    Parameter::length("pin_radius", msg!(pin_radius), 4.0, msg!(pin_radius_help));

pub const KEY_WIDTH: Parameter<OrAuto> =
    Parameter::length("key_width", msg!(key_width), 6.0, msg!(key_width_help)).or_auto();
pub const ACROSS_FLATS: Parameter<Number> = Parameter::length(
    "across_flats",
    msg!(across_flats),
    24.0,
    msg!(across_flats_help),
);
pub const CHAIN_PITCH: Parameter<Number> = Parameter::length(
    "chain_pitch",
    msg!(chain_pitch),
    12.7,
    msg!(chain_pitch_help),
);
pub const ROLLER_DIAMETER: Parameter<OrAuto> = Parameter::length(
    "roller_diameter",
    msg!(roller_diameter),
    8.51,
    msg!(roller_diameter_help),
)
.or_auto();
pub const FACE_ANGLE: Parameter<Number> =
    Parameter::angle("face_angle", msg!(face_angle), 10.0, msg!(face_angle_help))
        .within(-30.0, 60.0);
pub const TIP_LAND: Parameter<Number> =
    Parameter::length("tip_land", msg!(tip_land), 0.8, msg!(tip_land_help)).or_zero();
pub const ECCENTRICITY: Parameter<Number> = Parameter::length(
    "eccentricity",
    msg!(eccentricity),
    2.0,
    msg!(eccentricity_help),
);
pub const CIRCLE_RADIUS: Parameter<Number> = Parameter::length(
    "circle_radius",
    msg!(radius),
    25.0,
    msg!(circle_radius_help),
);
pub const THROW: Parameter<Number> =
    Parameter::length("throw", msg!(throw), 40.0, msg!(throw_help)).signed();

const EXTERNAL: &[Slot] = &[Slot::Teeth, Slot::Groove];
const EXTERNAL_OR_INTERNAL: &[Slot] = &[
    Slot::Teeth,
    Slot::InnerTeeth,
    Slot::Groove,
    Slot::InnerGroove,
];

pub const TEMPLATES: &[Template] = &[
    Template {
        id: "spline",
        title: msg!(spline_title),
        slots: EXTERNAL_OR_INTERNAL,
        parameters: parameters![
            TEETH.at(6.0),
            OUTER_DIAMETER,
            ROOT_DIAMETER
                .labelled(msg!(inner_diameter))
                .explained(msg!(spline_inner_diameter_help)),
            KEY_WIDTH,
            ROOT_FILLET,
        ],
        make: spline,
    },
    Template {
        id: "polygon",
        title: msg!(polygon_title),
        slots: EXTERNAL_OR_INTERNAL,
        parameters: parameters![TEETH.at(6.0), ACROSS_FLATS,],
        make: polygon,
    },
    Template {
        id: "sprocket",
        title: msg!(sprocket_title),
        slots: EXTERNAL,
        parameters: parameters![TEETH.at(17.0), CHAIN_PITCH, ROLLER_DIAMETER,],
        make: sprocket,
    },
    Template {
        id: "ratchet",
        title: msg!(ratchet_title),
        slots: EXTERNAL,
        parameters: parameters![
            TEETH.at(24.0),
            OUTER_DIAMETER.at(60.0),
            ROOT_DIAMETER.at(54.0),
            FACE_ANGLE,
            TIP_LAND,
            ROOT_FILLET.at(0.5),
        ],
        make: ratchet,
    },
    Template {
        id: "cycloidal-disc",
        title: msg!(cycloidal_disc_title),
        slots: EXTERNAL,
        parameters: parameters![
            TEETH
                .at(11.0)
                .labelled(msg!(lobes))
                .explained(msg!(lobes_help)),
            PIN_CIRCLE_RADIUS,
            PIN_RADIUS,
            ECCENTRICITY,
        ],
        make: pins::cycloidal_disc,
    },
    Template {
        id: "pin-ring",
        title: msg!(pin_ring_title),
        slots: &[Slot::Pins],
        parameters: parameters![PIN_CIRCLE_RADIUS, PIN_RADIUS],
        make: pins::pin_ring,
    },
    Template {
        id: "eccentric-circle",
        title: msg!(eccentric_circle_title),
        slots: &[Slot::Disc],
        parameters: parameters![CIRCLE_RADIUS, THROW,],
        make: eccentric_circle,
    },
];

/// A spline's inner diameter that is `auto`, over the outer: that of ISO 14's 6 × 26 × 32.
const USUAL_SPLINE_ROOT: f64 = 13.0 / 16.0;

/// The width of all its keys together that is `auto`, over the outer diameter, from the same size.
const USUAL_KEY_WIDTHS: f64 = 9.0 / 8.0;

/// A ratchet's root diameter that is `auto`, over the outer.
const USUAL_RATCHET_ROOT: f64 = 0.9;

/// A roller's diameter that is `auto`, over the chain's pitch: that of ISO 606's chain 08B.
const USUAL_ROLLER: f64 = 0.67;

/// The largest roller, over the chain's pitch, which leaves room for a tooth between two.
const LARGEST_ROLLER: f64 = 0.8;

const FEWEST_SPROCKET_TEETH: f64 = 6.0;

/// In radians. A sprocket's flank is drawn one pitch long and then trimmed, but over less than a
/// quarter of a turn, so that it does not curl back.
const LONGEST_FLANK_SWEEP: f64 = 1.5;

/// The outer and the root radius. A root that is `auto` is `usual_share` of the outer.
fn radii(setting: &Setting, usual_share: f64) -> Result<(f64, f64)> {
    let outer = setting.number(OUTER_DIAMETER) / 2.0;
    let root = setting
        .given(ROOT_DIAMETER)
        .map_or(usual_share * outer, |diameter| diameter / 2.0);
    require(
        root < outer,
        ROOT_DIAMETER,
        msg!(must_be_less_than_outer_diameter),
    )?;
    Ok((outer, root))
}

fn spline(setting: &Setting, slot: Slot) -> Result<GivenProfile> {
    let (outer, root) = radii(setting, USUAL_SPLINE_ROOT)?;
    let teeth = setting.number(TEETH);
    let half_width = setting
        .given(KEY_WIDTH)
        .map_or(USUAL_KEY_WIDTHS * outer / teeth, |width| width / 2.0);
    require(
        teeth >= 2.0 && half_width < root * (PI / teeth).sin(),
        KEY_WIDTH,
        msg!(keys_would_meet_above_inner_diameter),
    )?;
    let implied = [
        (LEAD.name, 0.0),
        (ROOT_DIAMETER.name, 2.0 * root),
        (KEY_WIDTH.name, 2.0 * half_width),
    ];
    let on_circle = |x: f64, radius: f64| v2(x, (radius * radius - x * x).sqrt());
    let key_side = |x: f64, from: f64, to: f64| {
        Profile::of([Shape::Line(on_circle(x, from), on_circle(x, to))])
    };
    let space = |flank: Profile, bottom: f64| {
        let half = notch(
            &flank,
            bottom,
            setting.number(ROOT_FILLET),
            ROOT_FILLET.into(),
        );
        half.map(|half| GivenProfile::of(mirrored(half)))
    };
    if slot.is_inner() {
        let keyway = space(key_side(half_width, root, outer), outer)?;
        return Ok(keyway.rolling_on(outer, teeth).implying(&implied));
    }
    let flank = key_side(-half_width, outer, root).mapped(|p| rotated(p, -PI / teeth));
    let shaft = GivenProfile {
        spline: Some(Spline {
            outer,
            root,
            half_width,
        }),
        ..space(flank, root)?
    };
    // The textbook's least pitch circle on which a rack forms the whole of a key's side.
    let pitch_radius = (outer * outer - 0.75 * half_width * half_width)
        .sqrt()
        .max(root);
    Ok(shaft.rolling_on(pitch_radius, teeth).implying(&implied))
}

fn polygon(setting: &Setting, slot: Slot) -> Result<GivenProfile> {
    let sides = setting.number(TEETH);
    require(sides >= 3.0, TEETH, msg!(polygon_needs_at_least_3_sides))?;
    let half_pitch = PI / sides;
    let to_flat = setting.number(ACROSS_FLATS) / 2.0;
    let to_corner = to_flat / half_pitch.cos();
    // The middle of a space is a corner of a hole, or the middle of a bar's side.
    let (start, middle) = if slot.is_inner() {
        (to_flat, to_corner)
    } else {
        (to_corner, to_flat)
    };
    let half = Shape::Line(polar(start, -half_pitch), v2(0.0, middle));
    Ok(GivenProfile::of(mirrored(vec![half]))
        .rolling_on(to_corner, sides)
        .implying(&[(LEAD.name, 0.0)]))
}

fn sprocket(setting: &Setting, _: Slot) -> Result<GivenProfile> {
    let teeth = setting.number(TEETH);
    let pitch = setting.number(CHAIN_PITCH);
    let roller = setting
        .given(ROLLER_DIAMETER)
        .unwrap_or(USUAL_ROLLER * pitch);
    require(
        teeth >= FEWEST_SPROCKET_TEETH,
        TEETH,
        msg!(sprocket_has_too_few_teeth),
    )?;
    require(
        roller < LARGEST_ROLLER * pitch,
        ROLLER_DIAMETER,
        msg!(roller_is_too_large),
    )?;
    let pitch_radius = pitch / 2.0 / (PI / teeth).sin();

    // Each size is the mean of those of ISO 606's largest and smallest tooth gaps.
    let seat_radius = 0.505 * roller + 0.0345 * roller.cbrt();
    let half_seat_angle = (130.0 - 90.0 / teeth).to_radians() / 2.0;
    let flank_radius = roller * (0.12 * (teeth + 2.0) + 0.008 * (teeth * teeth + 180.0)) / 2.0;
    let tip = pitch_radius + (pitch * (1.125 - 0.8 / teeth) - roller) / 2.0;

    let seat_centre = v2(0.0, pitch_radius - roller / 2.0 + seat_radius);
    let towards_flank = v2(half_seat_angle.sin(), -half_seat_angle.cos());
    let seat_end = seat_centre + towards_flank * seat_radius;
    let flank_centre = seat_centre + towards_flank * (seat_radius + flank_radius);
    let sweep = (pitch / flank_radius).min(LONGEST_FLANK_SWEEP);
    let flank = Profile::of([Shape::arc(flank_centre, seat_end, -sweep)]);

    // The flank ends on the tip circle or in the middle of the tooth, whichever comes first.
    let beyond_tooth = |p: V2| (p.norm() - tip).max((-bearing(p) - PI / teeth) * tip);
    let Some(&end) = flank.zeros(beyond_tooth).first() else {
        return Err(Error::in_field(ROLLER_DIAMETER, msg!(roller_is_too_small)));
    };
    let flank = flank.part(0.0, end).reversed().segments[0].shape;
    let seat = Shape::arc(seat_centre, seat_end, -half_seat_angle);
    Ok(GivenProfile::of(mirrored(vec![flank, seat]))
        .rolling_on(pitch_radius, teeth)
        .implying(&[(LEAD.name, 0.0), (ROLLER_DIAMETER.name, roller)]))
}

fn ratchet(setting: &Setting, _: Slot) -> Result<GivenProfile> {
    let (outer, root) = radii(setting, USUAL_RATCHET_ROOT)?;
    let teeth = setting.number(TEETH);
    let half_angle = PI / teeth - setting.number(TIP_LAND) / 2.0 / outer;
    require(
        half_angle > 0.0 && teeth >= 3.0,
        TIP_LAND,
        msg!(tip_land_leaves_no_space),
    )?;

    // The steep face runs from the tip to where it first meets the root circle.
    let tip = polar(outer, -half_angle);
    let down_face = rotated(polar(-1.0, -half_angle), -setting.radians(FACE_ANGLE));
    let projection = tip.dot(&down_face);
    let face_length = -projection - (projection.powi(2) - outer * outer + root * root).sqrt();
    require(
        face_length > 0.0,
        FACE_ANGLE,
        msg!(face_would_never_reach_root),
    )?;
    let corners = [
        Corner::sharp(tip),
        Corner::rounded(tip + down_face * face_length, setting.number(ROOT_FILLET)),
        Corner::sharp(polar(outer, half_angle)),
    ];
    let space = Profile::of(rounded_polyline(&corners, ROOT_FILLET.into())?);
    Ok(GivenProfile::of(space)
        .rolling_on(outer, teeth)
        .implying(&[(LEAD.name, 0.0), (ROOT_DIAMETER.name, 2.0 * root)]))
}

fn eccentric_circle(setting: &Setting, _: Slot) -> Result<GivenProfile> {
    let throw = v2(0.0, setting.number(THROW));
    let circle = circle(setting.number(CIRCLE_RADIUS), false).mapped(|p| p + throw);
    let one_piece = circle
        .segments
        .into_iter()
        .map(|segment| Segment::piece(0, segment.shape));
    Ok(GivenProfile::of(one_piece.collect()))
}
