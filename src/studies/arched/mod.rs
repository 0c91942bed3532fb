//! The cutter head for arched gears: form blades that swing through the blank while it is shifted
//! and turned.

mod blade;
mod head;
mod relief;
mod report;
mod scene;
mod toolpath;

use super::EDGE_FAMILY;
use crate::body::{Body, END_COORDINATES, Layout};
use crate::forming::intake::prepare_profile;
use crate::forming::parameters::diameter;
use crate::forming::parameters::{LEAST_CLEARANCE, TEETH};
use crate::forming::sides::{MOTION, SPACE};
use crate::geometry::*;
use crate::model::{
    Diagram, Error, Field, Group, Job, Number, OrAuto, Parameter, Result, Scheme, Side, Solution,
    choices, msg, parameters,
};
use blade::Blade;
use head::Head;
use relief::Relieving;

pub const FACE_WIDTH: Parameter<Number> = Parameter::length(
    "face_width",
    msg!(face_width),
    20.0,
    msg!(arched_face_width_help),
)
.of(Group::Part);

choices! {
    pub enum ArchCylinder {
        Pitch = "pitch",
        Base = "base",
    }
}

pub const ARCH_ON: Parameter<ArchCylinder> =
    Parameter::choice("arch_on", msg!(arch_laid_on), msg!(arch_on_help)).of(Group::Part);
pub const HEAD_RADIUS: Parameter<Number> = Parameter::length(
    "head_radius",
    msg!(head_radius),
    120.0,
    msg!(head_radius_help),
)
.of(Group::Tool)
.entered_as(&HEAD_DIAMETER);
const HEAD_DIAMETER: Parameter = diameter(
    "head_diameter",
    msg!(head_diameter),
    msg!(head_diameter_help),
);

choices! {
    pub enum Blades {
        TwoSided = "two-sided",
        Separate = "separate",
    }
}

pub const BLADES: Parameter<Blades> =
    Parameter::choice("blades", msg!(blades), msg!(blades_help)).of(Group::Tool);
pub const TIP_RAKE: Parameter<Number> =
    Parameter::angle("tip_rake", msg!(tip_rake), 0.0, msg!(tip_rake_help))
        .within(-30.0, 30.0)
        .of(Group::Tool);
pub const TIP_CLEARANCE: Parameter<Number> = Parameter::angle(
    "tip_clearance",
    msg!(tip_clearance),
    12.0,
    msg!(tip_clearance_help),
)
.within(0.5, 30.0)
.of(Group::Tool);
pub const SIDE_CLEARANCE: Parameter<OrAuto> = Parameter::angle(
    "side_clearance",
    msg!(side_clearance),
    0.0,
    msg!(side_clearance_help),
)
.within(0.5, 30.0)
.auto()
.of(Group::Tool);
pub const SEPARATE_TIP_CLEARANCE: Parameter<OrAuto> = Parameter::angle(
    "separate_tip_clearance",
    msg!(separate_tip_clearance),
    0.0,
    msg!(separate_tip_clearance_help),
)
.within(0.5, 30.0)
.auto()
.of(Group::Tool);
pub const RADIAL_FEED: Parameter<Number> = Parameter::length(
    "radial_feed",
    msg!(radial_feed),
    0.5,
    msg!(radial_feed_help),
)
.or_zero();

pub const SCHEMES: &[Scheme] = &[Scheme {
    id: "arched-gear-head",
    title: msg!(arched_gear_head_title),
    family: EDGE_FAMILY,
    about: msg!(arched_gear_head_about),
    diagram: Diagram::CutterHead,
    part: Side {
        name: msg!(gear),
        ..SPACE
    },
    tool: Side {
        name: msg!(blade_angles),
        ..MOTION
    },
    parameters: parameters![
        TEETH.at(22.0),
        FACE_WIDTH,
        ARCH_ON,
        HEAD_RADIUS,
        BLADES,
        TIP_RAKE,
        TIP_CLEARANCE,
        SIDE_CLEARANCE,
        SEPARATE_TIP_CLEARANCE,
        RADIAL_FEED,
        LEAST_CLEARANCE.at(2.0),
    ],
    solve,
}];

fn gear_body(job: &Job) -> Body {
    let layout = Layout::Round {
        count: job.setting.count(TEETH),
        hollow: false,
        facing: 0.0,
    };
    Body::new(Surface::helical(Frame::END, None), layout, END_COORDINATES)
}

/// The tooth space in the middle of the face.
pub fn arched_space(job: &Job) -> Result<Profile> {
    Ok(prepare_profile(&gear_body(job), job.profile()?, Field::PROFILE)?.chain)
}

/// The gear, and the head that cuts it.
struct Cutting {
    gear: Body,
    space: Profile,
    /// Of the gear's teeth.
    tip_radius: f64,
    half_face: f64,
    head: Head,
}

impl Cutting {
    fn read(job: &Job) -> Result<Self> {
        /// The head's least radius, as a multiple of half the face and of the space's size. It
        /// keeps the swing within about 42° either way.
        const LEAST_HEAD_RADIUS: f64 = 1.5;

        let setting = &job.setting;
        let space = arched_space(job)?;
        let half_face = setting.number(FACE_WIDTH) / 2.0;
        let radius = setting.number(HEAD_RADIUS);
        if space.is_closed() || radius < LEAST_HEAD_RADIUS * half_face.max(space.bounds().size()) {
            return Err(Error::in_field(HEAD_RADIUS, msg!(head_must_be_well_wider)));
        }
        let (root_radius, tip_radius) = space.range(|point| point.norm());
        let pitch_radius = job
            .given_profile
            .pitch_radius
            .unwrap_or((root_radius + tip_radius) / 2.0);
        let arch_radius = match setting.choice(ARCH_ON) {
            ArchCylinder::Pitch => pitch_radius,
            ArchCylinder::Base => base_radius(&space, pitch_radius),
        };
        let head = Head {
            radius,
            arch_radius,
            feed: setting.number(RADIAL_FEED),
            rake: setting.radians(TIP_RAKE),
            root_radius,
        };
        Ok(Self {
            gear: gear_body(job),
            space,
            tip_radius,
            half_face,
            head,
        })
    }

    fn tooth_depth(&self) -> f64 {
        self.tip_radius - self.head.root_radius
    }

    /// The swing from the middle of the face to its end, in radians.
    fn half_swing(&self) -> f64 {
        (self.half_face / self.head.radius).asin()
    }

    /// The swings at the points of one pass, which starts and ends with the whole edge off the
    /// gear.
    fn pass_swings(&self) -> Vec<f64> {
        /// The pass is so many times the swing that just clears the face.
        const OVERRUN: f64 = 1.2;
        /// Each step is at most about a degree, and much less with a head of the usual size.
        const STEPS: usize = 120;

        let set_back_by_rake = self.head.rake.tan().abs() * self.tooth_depth();
        let end = OVERRUN
            * ((self.half_face + set_back_by_rake) / self.head.radius)
                .min(1.0)
                .asin();
        spaced(-end, end, STEPS).collect()
    }
}

/// The radius of the circle that the flank's normal touches, where the flank crosses the pitch
/// circle.
fn base_radius(space: &Profile, pitch_radius: f64) -> f64 {
    /// As a share of the pitch radius. The blank's turn is divided by the radius, and a profile
    /// that is no involute may give almost none.
    const LEAST_RADIUS: f64 = 0.1;

    let crossings = space.zeros(|point| point.norm() - pitch_radius);
    let on_pitch = space.at(crossings.first().copied().unwrap_or(0.0));
    on_pitch
        .point
        .dot(&on_pitch.tangent)
        .abs()
        .max(LEAST_RADIUS * pitch_radius)
}

fn solve(job: &Job) -> Result<Solution> {
    let cutting = Cutting::read(job)?;
    let relieving = Relieving::of(&cutting, &job.setting);
    let blade = Blade::of(&cutting, job.tolerance);
    Ok(report::present(&cutting, &relieving, &blade, job))
}
