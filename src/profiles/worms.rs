//! The four flank forms of a cylindrical worm: ZA, ZN, ZI and ZK.
//!
//! The first three are exact in the section that defines them. ZK has no formula: the engine traces
//! what its conical wheel cuts, within a tolerance.

use super::construct::{
    TRACED_PROFILE_TOLERANCE, Trapezium, mirrored, notch, renumbered, shapes_of,
};
use super::gears::involute_flank;
use super::threads::{
    MODULE, PRESSURE_ANGLE, REFERENCE_DIAMETER, THREAD_STARTS, WHEEL_DIAMETER, lead, thread,
};
use crate::envelope::{Cancel, Envelope, Family, Kinematics, Window};
use crate::forming::gears::involute;
use crate::forming::parameters::{DrawnSection, SECTION_RADIUS};
use crate::geometry::*;
use crate::model::{Error, Field, FreeRoot, GivenProfile, Result, Setting, Slot, msg, require};
use std::f64::consts::{PI, TAU};

/// A worm's customary dedendum, in modules. Its addendum is one module.
const DEDENDUM: f64 = 1.2;

/// The least reference radius, in modules, which leaves a core under the dedendum.
const LEAST_RADIUS: f64 = 1.5;

/// Flanks are drawn this many modules beyond the reference line, to be sure of passing the tip.
const PAST_TIP: f64 = 2.0;

/// The least radius of a ZK worm's wheel, in modules, which keeps its flanks off its axis.
const LEAST_WHEEL_RADIUS: f64 = 4.0;

struct Worm {
    module: f64,
    /// Of the reference cylinder.
    radius: f64,
    /// Both are in radians.
    lead_angle: f64,
    pressure_angle: f64,
}

impl Worm {
    fn of(setting: &Setting) -> Result<Self> {
        let module = setting.number(MODULE);
        let radius = setting.number(REFERENCE_DIAMETER) / 2.0;
        require(
            radius > LEAST_RADIUS * module,
            REFERENCE_DIAMETER,
            msg!(worm_diameter_is_too_small),
        )?;
        let lead_angle = (module * setting.number(THREAD_STARTS) / 2.0 / radius).atan();
        Ok(Self {
            module,
            radius,
            lead_angle,
            pressure_angle: setting.radians(PRESSURE_ANGLE),
        })
    }

    /// The worm wheel's tips come one module below the reference cylinder, and no deeper.
    fn thread(&self, setting: &Setting, space: Profile, section: DrawnSection) -> GivenProfile {
        let root = FreeRoot {
            root_radius: self.radius - DEDENDUM * self.module,
            root_tolerance: 0.0,
            form_radius: self.radius - self.module,
            is_form_stated: false,
            is_internal: false,
        };
        GivenProfile {
            free_root: Some(root),
            ..thread(setting, space, self.pitch(), section)
        }
    }

    fn pitch(&self) -> f64 {
        PI * self.module
    }

    /// A space with straight flanks, which end `rim` above the reference line.
    fn straight_space(&self, half_width: f64, rim: f64) -> Result<Profile> {
        let space = Trapezium {
            level: self.radius,
            half_width,
            flank_angle: self.pressure_angle,
            rim,
            root: -DEDENDUM * self.module,
        };
        space.profile(0.0)
    }
}

/// Straight in the axial section.
pub fn za(setting: &Setting, _: Slot) -> Result<GivenProfile> {
    let worm = Worm::of(setting)?;
    let space = worm.straight_space(worm.pitch() / 4.0, worm.module)?;
    Ok(worm.thread(setting, space, DrawnSection::Axial))
}

/// Straight in the section that is normal to the space.
pub fn zn(setting: &Setting, _: Slot) -> Result<GivenProfile> {
    let worm @ Worm {
        module,
        radius,
        lead_angle,
        pressure_angle,
    } = Worm::of(setting)?;

    // The flank crosses the reference cylinder `across` from the middle of the space. A helix
    // carries that point to the axial section, where it must be a quarter of a pitch out.
    let (sin, cos) = lead_angle.sin_cos();
    let excess_width = |across: f64| {
        let turn = (across * sin / radius).asin();
        across * cos + radius * lead_angle.tan() * turn - worm.pitch() / 4.0
    };
    let across = root_from_zero(excess_width, module);
    let below_reference = radius - (radius * radius - (across * sin).powi(2)).sqrt();
    let half_width = across + below_reference * pressure_angle.tan();

    // In the normal section the tip cylinder is an ellipse, so the flanks end lower.
    let beyond_tip = |height: f64| {
        let across = half_width + height * pressure_angle.tan();
        v2(across * lead_angle.sin(), radius + height).norm() - radius - module
    };
    let rim = root_from_zero(beyond_tip, PAST_TIP * module);
    let space = worm.straight_space(half_width, rim)?;
    Ok(worm
        .thread(setting, space, DrawnSection::Normal)
        .implying(&[(SECTION_RADIUS.name, radius)]))
}

fn root_from_zero(function: impl Fn(f64) -> f64, to: f64) -> f64 {
    scalar::root(&function, (0.0, function(0.0)), (to, function(to)))
}

/// An involute in the end section.
pub fn zi(setting: &Setting, _: Slot) -> Result<GivenProfile> {
    let worm @ Worm { module, radius, .. } = Worm::of(setting)?;
    let transverse_angle = (worm.pressure_angle.tan() / worm.lead_angle.sin()).atan();
    let base_radius = radius * transverse_angle.cos();
    let root = radius - DEDENDUM * module;
    let half_angle_at_base = PI / 2.0 / setting.number(THREAD_STARTS) - involute(transverse_angle);
    let flank = involute_flank(base_radius, half_angle_at_base, 1.0, radius + module, root);
    require(
        flank.sweep_angle() < bearing(flank.start()).abs().max(TAU),
        PRESSURE_ANGLE,
        msg!(worm_flanks_meet_above_root),
    )?;
    let half = if flank.start().x > 0.0 {
        notch(&flank, root, 0.0, Field::PROFILE)?
    } else {
        shapes_of(&flank)
    };
    Ok(worm.thread(setting, mirrored(half), DrawnSection::End))
}

/// What a wheel with two conical flanks cuts, when it is tilted by the lead angle.
pub fn zk(setting: &Setting, _: Slot) -> Result<GivenProfile> {
    let worm @ Worm {
        module,
        radius,
        lead_angle,
        pressure_angle,
    } = Worm::of(setting)?;
    let wheel_radius = setting.number(WHEEL_DIAMETER) / 2.0;
    require(
        wheel_radius > LEAST_WHEEL_RADIUS * module,
        WHEEL_DIAMETER,
        msg!(defining_wheel_is_too_small),
    )?;

    // The wheel's rim fills the space, so its tip is the trapezium's root.
    let wheel_reference = wheel_radius - DEDENDUM * module;
    let rim = Trapezium {
        level: wheel_reference,
        half_width: worm.pitch() / 4.0 * lead_angle.cos(),
        flank_angle: pressure_angle,
        rim: -PAST_TIP * module,
        root: DEDENDUM * module,
    };
    let rim = rim.profile(0.0)?;
    let back = Segment::body(Shape::Line(rim.end(), rim.start()), false);
    let wheel: Profile = rim.segments.into_iter().chain([back]).collect();

    let lead_per_radian = lead(setting, worm.pitch()) / TAU;
    let wheel_axis = V3::new(
        lead_angle.sin() * lead_per_radian.signum(),
        0.0,
        lead_angle.cos(),
    );
    let wheel_frame = Frame {
        origin: V3::y() * (radius + wheel_reference),
        x: wheel_axis,
        y: -V3::y(),
    };
    let kinematics = Kinematics::sliding(
        Surface::revolved(wheel_frame),
        Surface::helical(Frame::END, Some(lead_per_radian)),
    );
    let family = Family::new(
        &wheel,
        kinematics,
        (-PI, PI),
        Window::ring(0.0, radius + module),
    );
    let envelope = Envelope::trace(family, TRACED_PROFILE_TOLERANCE, &Cancel::default())?;
    let [chain] = &envelope.chains[..] else {
        return Err(Error::in_field(
            PRESSURE_ANGLE,
            msg!(thread_comes_to_point_below_its_tip),
        ));
    };
    Ok(worm.thread(
        setting,
        renumbered(envelope.profile(chain)),
        DrawnSection::End,
    ))
}
