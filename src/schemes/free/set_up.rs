//! The two bodies of the free scheme, from their axes and motions.
//!
//! If the given body's motion only slides it along itself, or the two motions commute, then one
//! fixed twist is left, and the wanted surface is a sweep along it. Otherwise the bodies move in
//! time, and one section of the wanted surface is found.

use super::{
    BLANK_LEVEL, MaterialSide, PART_ADVANCE, PART_LEAD, PART_MATERIAL, PART_REPEATS, PART_TURNS,
    SECTION_OFFSET, SECTION_TILT, SECTION_TURN, TOOL_ADVANCE, TOOL_LEAD, TOOL_MATERIAL,
    TOOL_REPEATS, TOOL_SWEEP, TOOL_TURNS,
};
use crate::body::{AXIAL_COORDINATES, Back, Body, Coordinate, END_COORDINATES, Layout};
use crate::envelope::Kinematics;
use crate::forming::PARALLEL;
use crate::forming::pair::{Advice, Pair};
use crate::forming::parameters::{AXIS_ANGLE, CENTRE_DISTANCE, PART_SWEEP, SweepKind, TILT};
use crate::forming::sliding::{screw_parameter, tool_axis};
use crate::geometry::*;
use crate::model::{Error, Given, Job, Message, MessageId, Parameter, Result, Setting, Value, msg};
use std::f64::consts::{PI, TAU};

const ADVICE: Advice = Advice {
    no_contact: msg!(change_ratio_of_motions_or_axes),
    undercut: msg!(change_ratio_of_motions),
    transition: msg!(give_hollow_corner_fillet),
    pointed_tool: msg!(change_centre_distance_or_ratio),
};

pub struct SetUp {
    pub pair: Pair,
    /// The wanted surface slides along itself, so one section of it stands for all.
    pub is_self_sliding: bool,
    pub remarks: Vec<Message>,
    /// The parameters that describe the wanted body, for when it is taken as given.
    pub as_given: Vec<(&'static str, Value)>,
}

/// The part or the tool, as its parameters describe it.
struct Member {
    name: MessageId,
    is_part: bool,
    /// Its normal is the body's axis.
    frame: Frame,
    /// Its mate lies towards this side along the frame's y: 1 or −1.
    mate_side: f64,
    motion: Twist,
    sweep: SweepKind,
    lead: f64,
    repeats: usize,
    is_hollow: bool,
    sweep_parameter: Parameter<SweepKind>,
    lead_parameter: Parameter,
}

/// The part and the tool. Time runs so that the first of them that turns makes one radian in it.
fn members(setting: &Setting) -> Result<[Member; 2]> {
    let (part_turns, tool_turns) = (setting.number(PART_TURNS), setting.needed(TOOL_TURNS)?);
    let first_turns = [part_turns.abs(), tool_turns.abs()]
        .into_iter()
        .find(|turns| *turns > 0.0);
    let duration = first_turns.map_or(1.0, |turns| TAU * turns);
    let motion = |frame: Frame, turns: f64, advance: f64| Twist {
        centre: frame.origin,
        axis: frame.normal(),
        spin: TAU * turns / duration,
        advance: advance / duration,
    };

    let (axis, up) = tool_axis(setting.number(AXIS_ANGLE), setting.number(TILT));
    let tool_frame = Frame {
        origin: V3::y() * setting.number(CENTRE_DISTANCE),
        x: up.cross(&axis),
        y: up,
    };
    let part_is_hollow = setting.is(PART_MATERIAL, MaterialSide::Outside);
    let tool_is_hollow = setting.is(TOOL_MATERIAL, MaterialSide::Outside);
    let part = Member {
        name: msg!(part_word),
        is_part: true,
        frame: Frame::END,
        mate_side: 1.0,
        motion: motion(Frame::END, part_turns, setting.number(PART_ADVANCE)),
        sweep: setting.choice(PART_SWEEP),
        // A lead that no ready-made profile has implied is that of a straight body.
        lead: setting.given(PART_LEAD).unwrap_or(0.0),
        repeats: setting.count(PART_REPEATS),
        is_hollow: part_is_hollow,
        sweep_parameter: PART_SWEEP,
        lead_parameter: PART_LEAD.declaration(),
    };
    let tool = Member {
        name: msg!(tool_word),
        is_part: false,
        frame: tool_frame,
        mate_side: if part_is_hollow || tool_is_hollow {
            1.0
        } else {
            -1.0
        },
        motion: motion(tool_frame, tool_turns, setting.number(TOOL_ADVANCE)),
        sweep: setting.choice(TOOL_SWEEP),
        lead: setting.number(TOOL_LEAD),
        repeats: setting.count(TOOL_REPEATS),
        is_hollow: tool_is_hollow,
        sweep_parameter: TOOL_SWEEP,
        lead_parameter: TOOL_LEAD.declaration(),
    };
    Ok([part, tool])
}

impl Member {
    /// Its body, about the line through `frame`'s origin along its normal.
    fn body(&self, frame: Frame, sweep: SweepKind, screw_parameter: Option<f64>) -> Body {
        let lengthwise = Frame {
            origin: frame.origin,
            x: frame.normal(),
            y: frame.y * self.mate_side,
        };
        let row = |back: Back| Layout::Row {
            pitch: None,
            back,
            lands: self.is_part,
        };
        let faces_up = self.mate_side > 0.0;
        match sweep {
            SweepKind::Revolved => {
                let back = if self.is_hollow {
                    Back::Above
                } else {
                    Back::Axis
                };
                Body::new(Surface::revolved(lengthwise), row(back), AXIAL_COORDINATES)
            }
            SweepKind::Across => {
                let section = Frame {
                    y: frame.y,
                    ..lengthwise
                };
                let back = if faces_up { Back::Below } else { Back::Above };
                Body::new(
                    Surface::extruded(section, section.normal()),
                    row(back),
                    [Coordinate::AlongAxis, Coordinate::Y],
                )
            }
            SweepKind::Helical => {
                let facing = if faces_up { 0.0 } else { PI };
                let layout = Layout::Round {
                    count: self.repeats,
                    hollow: self.is_hollow,
                    facing,
                };
                Body::new(
                    Surface::helical(frame, screw_parameter),
                    layout,
                    END_COORDINATES,
                )
            }
        }
    }
}

/// Whether two motions differ only by their speed at every point, so that a surface swept by the
/// first slides along itself in the second.
fn slides(sweep: &Twist, motion: &Twist) -> bool {
    // Three points in no special position fix a twist.
    let probes = [
        V3::new(3.0, 5.0, 7.0),
        V3::new(70.0, -20.0, 10.0),
        V3::new(-40.0, 90.0, -30.0),
    ];
    let is_along = |point: V3| {
        sweep
            .velocity(point)
            .normalize()
            .cross(&motion.velocity(point).normalize())
            .norm()
            < PARALLEL
    };
    motion.is_rest() || probes.into_iter().all(is_along)
}

/// The plane of the wanted section, as the user has tilted, turned and moved it.
pub fn section_plane(setting: &Setting, frame: Frame) -> Frame {
    let tilted = frame.moved(
        &Twist::rotation(frame.origin, frame.x, 1.0),
        setting.radians(SECTION_TILT),
    );
    let turned = tilted.moved(
        &Twist::rotation(frame.origin, tilted.y, 1.0),
        setting.radians(SECTION_TURN),
    );
    Frame {
        origin: frame.origin + turned.normal() * setting.number(SECTION_OFFSET),
        ..turned
    }
}

/// A rack that rolls along a round body repeats with it.
fn repeating_with(mut rack: Body, member: &Member, mate: &Body) -> Body {
    let rolls =
        member.sweep == SweepKind::Across && rack.motion.spin == 0.0 && mate.motion.spin != 0.0;
    if let (Layout::Row { pitch, lands, .. }, Layout::Round { count, .. }, true) =
        (&mut rack.layout, mate.layout, rolls)
    {
        *pitch = Some((TAU * rack.motion.advance / mate.motion.spin / count as f64).abs());
        *lands = true;
    }
    rack
}

fn pair(job: &Job, given: Body, wanted: Body) -> Pair {
    let (part, tool) = if job.given == Given::Part {
        (given, wanted)
    } else {
        (wanted, given)
    };
    Pair {
        part,
        tool,
        blank: job.setting.given(BLANK_LEVEL),
        advice: ADVICE,
    }
}

impl SetUp {
    pub fn of(job: &Job) -> Result<Self> {
        let [part, tool] = members(&job.setting)?;
        let (given, wanted) = if job.given == Given::Part {
            (part, tool)
        } else {
            (tool, part)
        };
        let given_body = given.body(
            given.frame,
            given.sweep,
            screw_parameter(given.lead_parameter, given.lead)?,
        );
        if given.motion.relative_to(&wanted.motion).is_rest() {
            return Err(Error::in_field(
                PART_TURNS,
                msg!(two_bodies_do_not_move_against),
            ));
        }
        let drops_out = slides(&given_body.surface.sweep.twist(), &given.motion);
        let both_translate = given.motion.spin == 0.0 && wanted.motion.spin == 0.0;
        let commute =
            wanted.motion.is_rest() || both_translate || slides(&wanted.motion, &given.motion);
        Ok(if drops_out || commute {
            Self::along_one_twist(job, &given, given_body, &wanted, drops_out)
        } else {
            Self::in_time(job, &given, given_body, &wanted)
        })
    }

    /// `drops_out` says that the given body's motion only slides it along itself.
    fn along_one_twist(
        job: &Job,
        given: &Member,
        given_body: Body,
        wanted: &Member,
        drops_out: bool,
    ) -> Self {
        let twist = if wanted.motion.is_rest() {
            given.motion
        } else if drops_out {
            wanted.motion
        } else {
            given.motion.relative_to(&wanted.motion)
        };
        let screw_parameter = (twist.spin != 0.0).then(|| twist.advance / twist.spin);

        // The wanted section is square to the twist: in a body's own frame, if the twist has that
        // body's axis.
        let frames = if given.is_part {
            [given.frame, wanted.frame]
        } else {
            [wanted.frame, given.frame]
        };
        let has_axis = |frame: &Frame| {
            twist.spin != 0.0
                && slides(
                    &Twist {
                        centre: frame.origin,
                        axis: frame.normal(),
                        ..twist
                    },
                    &twist,
                )
        };
        let along = if twist.axis.dot(&wanted.frame.normal()) < 0.0 {
            -twist.axis
        } else {
            twist.axis
        };
        let up = (V3::y() - along * along.y)
            .try_normalize(PARALLEL)
            .unwrap_or(V3::z());
        let square = Frame {
            origin: wanted.frame.origin,
            x: up.cross(&along),
            y: up,
        };
        let frame = frames.into_iter().find(has_axis).unwrap_or(square);
        let (sweep, frame) = match (screw_parameter, wanted.sweep) {
            (Some(0.0), _) => (SweepKind::Revolved, frame),
            (None, SweepKind::Across | SweepKind::Revolved) => (
                SweepKind::Across,
                Frame {
                    x: -along,
                    ..square
                },
            ),
            _ => (SweepKind::Helical, frame),
        };

        let mut remarks = Vec::new();
        if drops_out && !given.motion.is_rest() {
            remarks.push(msg!(motion_only_slides_it_along_itself, body = given.name));
        }
        remarks.push(msg!(wanted_surface_slides_along_itself).into());
        let lead = TAU * screw_parameter.unwrap_or(0.0);
        Self {
            pair: pair(job, given_body, wanted.body(frame, sweep, screw_parameter)),
            is_self_sliding: true,
            remarks,
            as_given: vec![
                (wanted.sweep_parameter.name, Value::of(sweep)),
                (wanted.lead_parameter.name, Value::Number(lead)),
            ],
        }
    }

    fn in_time(job: &Job, given: &Member, given_body: Body, wanted: &Member) -> Self {
        let given_body = given_body.moving(given.motion);
        let mut wanted_body = wanted
            .body(wanted.frame, wanted.sweep, None)
            .moving(wanted.motion);
        let plane = section_plane(&job.setting, wanted_body.surface.frame);
        wanted_body.surface.frame = plane;

        // Only a straight body that keeps to the wanted plane makes the same section all along.
        let kinematics = Kinematics::meshing(
            (given_body.surface, given.motion),
            (wanted_body.surface, wanted.motion),
        );
        let sweep = given_body.surface.sweep.twist();
        let is_straight_through =
            sweep.spin == 0.0 && sweep.axis.cross(&plane.normal()).norm() < PARALLEL;
        let is_self_sliding =
            kinematics.is_planar() && is_straight_through && !wanted_body.surface.is_revolved();
        wanted_body.surface = Surface::extruded(plane, plane.normal());

        let both_turn = given.motion.spin != 0.0 && wanted.motion.spin != 0.0;
        let axes_cross =
            both_turn && given.motion.axis.cross(&wanted.motion.axis).norm() > PARALLEL;
        let coverage = if axes_cross {
            msg!(on_these_axes_tool_reaches_only)
        } else {
            msg!(tool_as_wide_as_part_covers)
        };
        Self {
            pair: pair(
                job,
                repeating_with(given_body, given, &wanted_body),
                repeating_with(wanted_body, wanted, &given_body),
            ),
            is_self_sliding,
            remarks: vec![
                msg!(neither_motion_slides_surface_along_itself).into(),
                coverage.into(),
            ],
            as_given: vec![(wanted.lead_parameter.name, Value::Number(0.0))],
        }
    }
}
