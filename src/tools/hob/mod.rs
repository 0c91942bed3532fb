//! The body of a hob, for a thread of any profile: its gashes, relief, bore and length.
//!
//! What is left to `auto` follows the custom of hob makers, and no standard.

pub mod conical;
pub mod reference;
pub mod relieving;

use super::fluted::{Fluted, Gashes, Thread};
use super::life::UsableLength;
use super::mounting::{Bore, Mounting};
use crate::body::{Body, Layout};
use crate::geometry::*;
use crate::model::{
    Fault, Finding, Group, Message, OrAuto, Parameter, Setting, Solution, Topic, Unit, choices,
    msg, say,
};
use std::f64::consts::TAU;

pub const GASHES: Parameter<OrAuto> =
    Parameter::count("gashes", msg!(gashes), 12.0, msg!(hob_gashes_help))
        .within(3.0, 60.0)
        .auto()
        .of(Group::Tool);
pub const HOB_LENGTH: Parameter<OrAuto> = Parameter::length(
    "tool_length",
    msg!(toothed_length),
    0.0,
    msg!(hob_length_help),
)
.within(1.0, 1000.0)
.auto()
.of(Group::Tool);
pub const HOB_BORE: Parameter<OrAuto> =
    Parameter::length("tool_bore", msg!(bore_of_tool), 0.0, msg!(hob_bore_help))
        .within(1.0, 500.0)
        .auto()
        .of(Group::Tool);
pub const CAM_DROP: Parameter<OrAuto> =
    Parameter::length("cam_drop", msg!(hob_cam_drop), 0.0, msg!(hob_cam_drop_help))
        .auto()
        .of(Group::Tool);

choices! {
    pub enum GashKind { Auto = "auto", Straight = "straight", Helical = "helical" }
}
pub const GASH_KIND: Parameter<GashKind> =
    Parameter::choice("gash_kind", msg!(gash_kind), msg!(gash_kind_help)).of(Group::Tool);

choices! {
    pub enum KeywayKind { Axial = "axial", None = "none" }
}
pub const KEYWAY: Parameter<KeywayKind> =
    Parameter::choice("keyway", msg!(hob_keyway), msg!(hob_keyway_help)).of(Group::Tool);

/// In degrees, at the tips.
pub const USUAL_CLEARANCE: f64 = 10.0;
/// In degrees. With straight gashes the rake at the two flanks differs by twice the lead angle.
const STEEPEST_FOR_STRAIGHT_GASHES: f64 = 6.0;
/// So many teeth are in a cut of full depth at once.
const TEETH_IN_CUT: f64 = 1.2;
const USUAL_GASHES: (f64, f64) = (8.0, 16.0);
/// The wall between the keyway and the gashes must be at least this share of the bore.
const THINNEST_WALL: f64 = 0.08;
/// In axial pitches: what a hob needs beyond the generating zone for its incomplete teeth, and what
/// it usually has besides for shifting.
const END_PITCHES: f64 = 2.0;
const SHIFT_PITCHES: f64 = 4.0;
/// In mm. Lengths are rounded up to a multiple of this.
const LENGTH_STEP: f64 = 10.0;
/// A hob with more teeth than this in all is no real one, and would take long to draw.
const MOST_TEETH: f64 = 4000.0;
/// What is left of a tooth at its root after the last regrind, as a share of its height.
const REMAINING_TOOTH: f64 = 0.6;

/// The thread that a hob is to carry.
pub struct HobThread<'a> {
    pub worm: &'a Body,
    /// One tooth in the axial section.
    pub tooth: &'a Profile,
    pub pitch_radius: f64,
    /// In radians, at the tips.
    pub rake: f64,
    pub clearance: f64,
}

/// How much of a hob's length works on a part.
#[derive(Clone, Copy)]
pub struct Engagement {
    pub generating: f64,
    /// From the middle to where the hob enters the blank.
    pub entering: f64,
}

pub struct Hob {
    pub body: Fluted,
    pub pitch_radius: f64,
    pub root_radius: f64,
    pub tip_radius: f64,
    thread: Thread,
}

pub fn greatest_common_divisor(a: usize, b: usize) -> usize {
    if b == 0 {
        a
    } else {
        greatest_common_divisor(b, a % b)
    }
}

/// It shares no factor with the starts, so that each start cuts at other places of the flank.
fn usual_gashes((root, tip): (f64, f64), starts: usize) -> usize {
    let least = (TEETH_IN_CUT * TAU / (root / tip).acos())
        .round()
        .clamp(USUAL_GASHES.0, USUAL_GASHES.1) as usize;
    (least..)
        .find(|count| greatest_common_divisor(*count, starts) == 1)
        .unwrap_or(least)
}

fn unfit(message: impl Into<Message>, advice: impl Into<Message>) -> Box<Finding> {
    Box::new(Finding::new(Fault::ToolBody, message, advice))
}

/// On an arbor, or on a shank if no standard bore fits.
fn mounting(core_radius: f64, setting: &Setting) -> Result<Mounting, Box<Finding>> {
    /// A hub reaches this share of the way from the keyway to the gashes, and is so many times its
    /// radius long.
    const HUB_RADIUS: f64 = 0.8;
    const HUB_LENGTH: f64 = 0.2;
    /// Of the core's radius, and in radii of the shank.
    const SHANK_RADIUS: f64 = 0.9;
    const SHANK_LENGTH: f64 = 8.0;

    let Some(keyed) = setting
        .given(HOB_BORE)
        .map(Bore::keyed)
        .or(Bore::largest_within(core_radius))
    else {
        let radius = SHANK_RADIUS * core_radius;
        return Ok(Mounting::Shank {
            radius,
            length: SHANK_LENGTH * radius,
        });
    };
    let bore = if setting.is(KEYWAY, KeywayKind::None) {
        Bore::plain(keyed.diameter)
    } else {
        keyed
    };
    let wall = core_radius - bore.outer_radius();
    if wall < THINNEST_WALL * bore.diameter {
        let message = msg!(
            hob_wall_is_too_thin,
            bore = say::exact_length(bore.diameter),
            core = say::length(2.0 * core_radius, 1)
        );
        return Err(unfit(message, msg!(take_smaller_bore_or_larger_hob)));
    }
    // To a whole millimetre on the diameter, where the wall has room for that.
    let exact = bore.outer_radius() + HUB_RADIUS * wall;
    let whole = (2.0 * exact).floor() / 2.0;
    let radius = if whole > bore.outer_radius() + wall / 2.0 {
        whole
    } else {
        exact
    };
    Ok(Mounting::Arbor {
        bore,
        hub: Some((radius, (HUB_LENGTH * radius).ceil())),
    })
}

impl Hob {
    /// As yet without its length. The finding says why there can be no such body.
    pub fn design(of: &HobThread, setting: &Setting) -> Result<Self, Box<Finding>> {
        let outline = of.tooth.reversed_if(of.tooth.start().x > of.tooth.end().x);
        let (root, tip) = outline.range(|point| point.y);
        let starts = if let Layout::Round { count, .. } = of.worm.layout {
            count
        } else {
            1
        };
        let backwards = -of.worm.motion.spin.signum();
        let screw = of.worm.surface.sweep.twist().advance;
        let thread = Thread {
            advance: screw * backwards,
            pitch: TAU * screw.abs() / starts as f64,
        };

        let count = setting
            .given(GASHES)
            .map_or(usual_gashes((root, tip), starts), |count| count as usize);
        let cam_drop = setting
            .given(CAM_DROP)
            .unwrap_or(TAU * tip * of.clearance.tan() / count as f64);
        let lead_angle = (screw.abs() / of.pitch_radius).atan().to_degrees();
        let is_steep = lead_angle > STEEPEST_FOR_STRAIGHT_GASHES;
        let is_helical = setting.is(GASH_KIND, GashKind::Helical)
            || is_steep && !setting.is(GASH_KIND, GashKind::Straight);
        // A helical gash is square to the thread on the pitch cylinder.
        let twist = if is_helical {
            -thread.advance / of.pitch_radius.powi(2)
        } else {
            0.0
        };
        let gashes = Gashes {
            twist,
            ..Gashes::usual(count, (root, tip), of.rake, cam_drop)
        };
        if !gashes.leave_a_core() {
            return Err(unfit(
                msg!(hob_gashes_leave_no_core),
                msg!(take_larger_hob_or_less_relief),
            ));
        }
        let axial = Section::Axial.frame(&of.worm.surface);
        let mounting = mounting(gashes.core_radius(), setting)?;
        let body = Fluted {
            axial,
            backwards,
            outline,
            thread: Some(thread),
            ends: (0.0, 0.0),
            gashes,
            cam_drop,
            mounting,
        };
        Ok(Self {
            body,
            pitch_radius: of.pitch_radius,
            root_radius: root,
            tip_radius: tip,
            thread,
        })
    }

    /// The least length on which whole teeth generate the part.
    fn least_length(&self, engagement: Engagement) -> f64 {
        engagement.generating + END_PITCHES * self.thread.pitch
    }

    /// The body at its stated or usual length.
    pub fn with_length(
        &self,
        engagement: Engagement,
        setting: &Setting,
    ) -> Result<Fluted, Box<Finding>> {
        let pitch = self.thread.pitch;
        let least = self.least_length(engagement);
        let roughing = engagement.entering + engagement.generating / 2.0 + END_PITCHES * pitch;
        let usual =
            ((least + SHIFT_PITCHES * pitch).max(roughing) / LENGTH_STEP).ceil() * LENGTH_STEP;
        let length = setting.given(HOB_LENGTH).unwrap_or(usual);
        let body = Fluted {
            ends: (-length / 2.0, length / 2.0),
            ..self.body.clone()
        };
        if length < least || body.rows().0 == 0 {
            return Err(unfit(
                msg!(hob_is_too_short, least = say::length(least, 1)),
                msg!(lengthen_hob),
            ));
        }
        if length / pitch * body.gashes.count as f64 > MOST_TEETH {
            return Err(unfit(msg!(hob_has_too_many_teeth), msg!(shorten_hob)));
        }
        Ok(body)
    }

    /// How far the teeth's strength lets the rake faces be ground back, at the tips.
    pub fn strong_length(&self) -> UsableLength {
        let root = self.root_radius;
        let tooth = self.body.heel(root).0 - self.body.gashes.face(root);
        let remaining = REMAINING_TOOTH * (self.tip_radius - root) / root;
        UsableLength {
            length: (tooth - remaining) * self.tip_radius,
            reason: msg!(teeth_would_be_too_weak),
        }
    }

    /// The radius of an edge that had this one, once its rake face is ground back by `lag`.
    pub fn reground_radius(&self, radius: f64, lag: f64) -> f64 {
        /// Each step gains a digit or more.
        const STEPS: usize = 10;
        let gashes = &self.body.gashes;
        let sunk = |guess: f64| {
            radius - self.body.sink() * (lag + gashes.face(guess) - gashes.face(radius))
        };
        (0..STEPS).fold(radius, |guess, _| sunk(guess))
    }

    /// The edge as it lies on its rake face: along the axis, and up that face.
    pub fn edge(&self) -> Profile {
        let gashes = &self.body.gashes;
        self.body.outline.displaced(|point| {
            let height = (point.y * point.y - gashes.rake_offset.powi(2)).sqrt();
            v2(self.body.along_screw(point.x, gashes.face(point.y)), height)
        })
    }

    pub fn report(&self, body: &Fluted, engagement: Engagement, solution: &mut Solution) {
        let gashes = &body.gashes;
        let length = body.ends.1 - body.ends.0;
        let clearance = (body.sink() / self.tip_radius).atan();
        let mut put =
            |name, label, unit, value| solution.put(Topic::Tool, name, label, unit, value);
        put(HOB_LENGTH.name, msg!(toothed_length), Unit::Length, length);
        put(GASHES.name, msg!(gashes), Unit::Count, gashes.count as f64);
        put(
            CAM_DROP.name,
            msg!(hob_cam_drop),
            Unit::Length,
            body.cam_drop,
        );
        put(
            "clearance_angle",
            msg!(tip_clearance),
            Unit::Angle,
            clearance.to_degrees(),
        );
        put(
            "gash_depth",
            msg!(hob_gash_depth),
            Unit::Length,
            self.tip_radius - gashes.core_radius(),
        );
        if gashes.rake_offset != 0.0 {
            put(
                "rake_offset",
                msg!(rake_face_offset),
                Unit::Length,
                gashes.rake_offset,
            );
        }
        if gashes.twist != 0.0 {
            put(
                "gash_lead",
                msg!(gash_lead),
                Unit::Length,
                TAU * body.backwards / gashes.twist,
            );
        }
        match body.mounting {
            Mounting::Arbor { bore, hub } => {
                put(
                    HOB_BORE.name,
                    msg!(bore_of_tool),
                    Unit::Length,
                    bore.diameter,
                );
                put(
                    "overall_length",
                    msg!(hob_overall_length),
                    Unit::Length,
                    length + 2.0 * hub.map_or(0.0, |(_, length)| length),
                );
                if let Some(keyway) = bore.keyway {
                    put(
                        "keyway_width",
                        msg!(hob_keyway_width),
                        Unit::Length,
                        keyway.width,
                    );
                }
            }
            Mounting::Shank { radius, .. } => put(
                "shank_diameter",
                msg!(hob_shank_diameter),
                Unit::Length,
                2.0 * radius,
            ),
        }
        let mut put =
            |name, label, value| solution.put(Topic::Setting, name, label, Unit::Length, value);
        put(
            "generating_length",
            msg!(generating_length),
            engagement.generating,
        );
        put(
            "shift_travel",
            msg!(shift_travel),
            length - self.least_length(engagement),
        );
    }
}
