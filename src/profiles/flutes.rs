//! The flutes of drills and end mills, in their end sections.
//!
//! A drill's face is the section that gives a straight lip, and its heel is an arc. An end mill's
//! flute is a straight rake face, a fillet that touches the core, and a straight back.

use super::Template;
use crate::forming::parameters::{CORE_DIAMETER, DrawnSection, GROOVES, LEAD};
use crate::forming::terms::{by_percentage, helix_angle_of, lead_of};
use crate::geometry::*;
use crate::model::{
    Error, GivenProfile, Number, OrAuto, Parameter, Result, Setting, Slot, Unit, msg, parameters,
    require,
};
use std::f64::consts::TAU;

pub const DIAMETER: Parameter<Number> =
    Parameter::length("diameter", msg!(diameter), 20.0, msg!(part_diameter_help));

pub const FLUTE_CORE_PERCENT: Parameter<OrAuto> = Parameter::new(
    "core_percent",
    msg!(core_of_diameter),
    Unit::Percent,
    0.0,
    msg!(flute_core_percent_help),
)
.within(1.0, 99.9)
.auto();
pub const FLUTE_HELIX_ANGLE: Parameter<OrAuto> = Parameter::angle(
    "helix_angle",
    msg!(helix_angle),
    30.0,
    msg!(flute_helix_angle_help),
)
.within(-75.0, 75.0)
.or_auto();
pub const FLUTES: Parameter<Number> =
    Parameter::count("flutes", msg!(flutes), 2.0, msg!(flutes_help));
pub const FLUTE_TURN: Parameter<Number> = Parameter::angle(
    "flute_turn",
    msg!(turn_of_flute),
    0.0,
    msg!(flute_turn_help),
);

pub const POINT_ANGLE: Parameter<Number> = Parameter::angle(
    "point_angle",
    msg!(point_angle),
    118.0,
    msg!(point_angle_help),
)
.within(40.0, 180.0);
pub const HEEL_RADIUS: Parameter<OrAuto> = Parameter::length(
    "heel_radius",
    msg!(heel_radius),
    7.0,
    msg!(heel_radius_help),
)
.or_auto();
pub const RADIAL_RAKE: Parameter<Number> = Parameter::angle(
    "radial_rake",
    msg!(radial_rake),
    8.0,
    msg!(radial_rake_help),
)
.within(-45.0, 45.0);
pub const FILLET_RADIUS: Parameter<OrAuto> = Parameter::length(
    "fillet_radius",
    msg!(fillet_radius),
    1.0,
    msg!(fillet_radius_help),
)
.or_auto();
pub const FLUTE_ANGLE: Parameter<OrAuto> = Parameter::angle(
    "flute_angle",
    msg!(flute_width),
    65.0,
    msg!(flute_angle_help),
)
.within(5.0, 175.0)
.or_auto();

pub const TEMPLATES: &[Template] = &[
    Template {
        id: "drill-flute",
        title: msg!(drill_flute_title),
        slots: &[Slot::Groove],
        parameters: parameters![
            DIAMETER,
            CORE_DIAMETER,
            FLUTE_CORE_PERCENT,
            FLUTE_HELIX_ANGLE,
            FLUTES,
            POINT_ANGLE,
            HEEL_RADIUS,
            FLUTE_TURN,
        ],
        make: drill,
    },
    Template {
        id: "end-mill-flute",
        title: msg!(end_mill_flute_title),
        slots: &[Slot::Groove],
        parameters: parameters![
            DIAMETER.at(10.0),
            CORE_DIAMETER.at(6.0),
            FLUTE_CORE_PERCENT,
            FLUTE_HELIX_ANGLE,
            FLUTES.at(4.0),
            RADIAL_RAKE,
            FILLET_RADIUS,
            FLUTE_ANGLE,
            FLUTE_TURN,
        ],
        make: end_mill,
    },
];

/// A drill's heel radius that is `auto`, as a share of the outer radius.
const USUAL_HEEL: f64 = 0.9;

/// The widest flute that `auto` gives, as a share of the pitch. The rest is land.
const WIDEST_FLUTE_SHARE: f64 = 0.77;

/// The widest flute that `auto` gives, in degrees, which limits a cutter with one flute.
const WIDEST_FLUTE_ANGLE: f64 = 150.0;

/// The largest fillet that `auto` gives, as a share of the flute's depth.
const LARGEST_FILLET: f64 = 0.8;

/// An end mill's size that is `auto` is tried from its largest down to this share of that.
const SMALLEST_TRIAL: f64 = 0.3;

/// The steps of those trials, which makes each 2.5 % of the largest size.
const TRIAL_STEPS: usize = 28;

/// In radians. A back that just touches the core is not refused for a rounding error.
const BACK_TOUCHES_CORE: f64 = 1e-9;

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
        let outer = setting.number(DIAMETER) / 2.0;
        let core_diameter =
            by_percentage(setting, [CORE_DIAMETER, FLUTE_CORE_PERCENT], 2.0 * outer)?
                .ok_or_else(|| Error::in_field(CORE_DIAMETER, msg!(give_core_or_percentage)))?;
        let helix_of_lead = setting.given(LEAD).map(|lead| helix_angle_of(lead, outer));
        let helix = setting
            .given(FLUTE_HELIX_ANGLE)
            .or(helix_of_lead)
            .ok_or_else(|| Error::in_field(FLUTE_HELIX_ANGLE, msg!(give_flute_helix_or_lead)))?;
        require(
            core_diameter < 2.0 * outer,
            CORE_DIAMETER,
            msg!(must_be_less_than_diameter),
        )?;
        Ok(Self {
            outer,
            core: core_diameter / 2.0,
            helix,
        })
    }

    /// Finishes a right-hand flute: gives it its hand, its place about the axis, and the numbers
    /// that it implies.
    fn flute(self, setting: &Setting, profile: Profile) -> GivenProfile {
        let profile = profile.mapped(|p| if self.helix < 0.0 { v2(-p.x, p.y) } else { p });
        let angle =
            setting.radians(FLUTE_TURN) - bearing(profile.start()) - profile.sweep_angle() / 2.0;
        let implied = [
            (LEAD.name, lead_of(self.helix, self.outer)),
            (GROOVES.name, setting.number(FLUTES)),
            (CORE_DIAMETER.name, 2.0 * self.core),
            (FLUTE_CORE_PERCENT.name, 100.0 * self.core / self.outer),
        ];
        GivenProfile::of(profile.mapped(|p| rotated(p, angle)))
            .implying(&implied)
            .in_section(DrawnSection::End)
    }
}

fn drill(setting: &Setting, _: Slot) -> Result<GivenProfile> {
    let cutter @ Cutter { outer, core, helix } = Cutter::of(setting)?;
    let heel = setting.given(HEEL_RADIUS).unwrap_or(USUAL_HEEL * outer);
    require(
        core + 2.0 * heel > outer,
        HEEL_RADIUS,
        msg!(heel_radius_is_too_small),
    )?;

    // The lip is a straight line that touches the core. Each of its points is screwed back into the
    // end section, by `twist` radians for each mm along the lip as the end view shows it.
    let lip_length = (outer * outer - core * core).sqrt();
    let half_point_angle = setting.radians(POINT_ANGLE) / 2.0;
    let twist = helix.to_radians().tan().abs() / outer / half_point_angle.tan();
    let on_face = |share: f64| {
        let along = lip_length * (1.0 - share);
        let on_lip = v2(along, core);
        let outwards = V2::x() + left(on_lip) * twist;
        CurvePoint {
            point: rotated(on_lip, twist * along),
            tangent: -unit(rotated(outwards, twist * along)),
        }
    };
    let face = fit_cubics(&on_face, EXACT)
        .into_iter()
        .map(|shape| Segment::piece(0, shape));

    // The heel's arc leaves the core, and ends on the outer circle by the law of cosines.
    let centre = core + heel;
    let sweep = ((centre * centre + heel * heel - outer * outer) / (2.0 * centre * heel)).acos();
    let heel_arc = Segment::piece(1, Shape::arc(v2(0.0, centre), v2(0.0, core), -sweep));
    let profile = face.chain([heel_arc]).collect();
    Ok(cutter
        .flute(setting, profile)
        .implying(&[(HEEL_RADIUS.name, heel)]))
}

/// What is left to `auto` is the largest fillet, and with it the widest flute, that make a profile.
fn end_mill(setting: &Setting, _: Slot) -> Result<GivenProfile> {
    let cutter = Cutter::of(setting)?;
    let trials = |parameter: Parameter<OrAuto>, largest: f64| match setting.given(parameter) {
        Some(given) => vec![given],
        None => spaced(largest, SMALLEST_TRIAL * largest, TRIAL_STEPS).collect(),
    };
    let widest = (WIDEST_FLUTE_SHARE * 360.0 / setting.number(FLUTES)).min(WIDEST_FLUTE_ANGLE);
    let angles = trials(FLUTE_ANGLE, widest);
    let fillets = trials(FILLET_RADIUS, LARGEST_FILLET * (cutter.outer - cutter.core));
    let flute = |angle: f64, fillet: f64| {
        let profile = end_mill_flute(
            cutter,
            setting.radians(RADIAL_RAKE),
            angle.to_radians(),
            fillet,
        )?;
        Ok(cutter
            .flute(setting, profile)
            .implying(&[(FLUTE_ANGLE.name, angle), (FILLET_RADIUS.name, fillet)]))
    };
    for &fillet in &fillets {
        if let Some(found) = angles.iter().find_map(|&angle| flute(angle, fillet).ok()) {
            return Ok(found);
        }
    }
    // Nothing fits, and the first trial says why.
    flute(angles[0], fillets[0])
}

/// `rake` and `width` are in radians.
fn end_mill_flute(cutter: Cutter, rake: f64, width: f64, fillet: f64) -> Result<Profile> {
    let edge = v2(0.0, cutter.outer);
    let heel = polar(cutter.outer, width);
    let down_face = rotated(-V2::y(), rake);

    // The fillet's centre lies one radius from the rake face and one from the core.
    let beside_edge = edge - left(down_face) * fillet;
    let projection = beside_edge.dot(&down_face);
    let discriminant =
        projection.powi(2) - beside_edge.norm_squared() + (cutter.core + fillet).powi(2);
    let face_length = -projection - discriminant.sqrt();
    require(
        face_length > SAME_POINT,
        FILLET_RADIUS,
        msg!(flute_fillet_does_not_fit),
    )?;
    let centre = beside_edge + down_face * face_length;
    let face_end = edge + down_face * face_length;

    // The back is the tangent from the heel to the fillet.
    let heel_distance = (heel - centre).norm();
    require(
        heel_distance > fillet,
        FLUTE_ANGLE,
        msg!(flute_is_too_narrow_for_its_fillet),
    )?;
    let back_start =
        centre + rotated(unit(heel - centre), (fillet / heel_distance).acos()) * fillet;
    require(
        turn(centre, back_start) >= -BACK_TOUCHES_CORE,
        FLUTE_ANGLE,
        msg!(flute_back_would_cut_core),
    )?;
    let sweep = unwrapped(turn(face_end - centre, back_start - centre), -TAU / 2.0);
    Ok(Profile::of([
        Shape::Line(edge, face_end),
        Shape::arc(centre, face_end, sweep),
        Shape::Line(back_start, heel),
    ]))
}
