//! A circular broach, which cuts a tapered space while the part is fed past it.

use crate::body::{Back, Body, Coordinate, END_COORDINATES, Layout};
use crate::forming::pair::{Advice, Outcome, Pair};
use crate::forming::parameters::{BLANK_HEIGHT, TOOL_PITCH_RADIUS};
use crate::forming::plots;
use crate::forming::presentation::{Presentation, SolidChoice};
use crate::forming::rolling::ROLLING_ADVICE;
use crate::forming::scene::plain_mesh;
use crate::geometry::*;
use crate::model::{Error, Given, Group, Job, Number, Parameter, Result, Solution, Style, msg};

pub const CONE_DISTANCE: Parameter<Number> = Parameter::length(
    "cone_distance",
    msg!(cone_distance),
    100.0,
    msg!(cone_distance_help),
)
.of(Group::Part);
pub const FACE_WIDTH: Parameter<Number> =
    Parameter::length("face_width", msg!(face_width), 20.0, msg!(face_width_help)).of(Group::Part);
pub const SECTION_POSITION: Parameter<Number> = Parameter::length(
    "position",
    msg!(section_at),
    0.0,
    msg!(position_help_where_along),
)
.signed();

fn broach_at(job: &Job, position: f64) -> Result<Pair> {
    let (radius, apex_distance) = (
        job.setting.needed(TOOL_PITCH_RADIUS)?,
        job.setting.number(CONE_DISTANCE),
    );
    /// Nearer to the apex, or further round the broach, than these shares the sections degenerate.
    const OF_CONE_DISTANCE: f64 = 0.6;
    const OF_RADIUS: f64 = 0.5;
    if position.abs() > (OF_CONE_DISTANCE * apex_distance).min(OF_RADIUS * radius) {
        return Err(Error::in_field(
            SECTION_POSITION,
            msg!(section_and_face_must_lie_within),
        ));
    }
    let turning = Twist::rotation(V3::y() * radius, -V3::x(), 1.0);
    let (mut section, mut axial) = (
        Frame::END,
        Frame {
            origin: turning.centre,
            x: -V3::x(),
            y: -V3::y(),
        },
    );
    match job.given {
        Given::Tool => section.origin.z = position,
        Given::Part => axial = axial.moved(&turning, position / radius),
    }
    let part = Surface::new(
        section,
        Sweep::Taper {
            apex: V3::z() * -apex_distance,
            apex_distance,
        },
    );
    let tool = Surface::new(
        axial,
        Sweep::Flare {
            turning,
            radius,
            growth: radius / apex_distance,
        },
    );
    Ok(Pair {
        part: Body::new(
            part,
            Layout::Row {
                pitch: None,
                back: Back::Below,
                lands: true,
            },
            END_COORDINATES,
        )
        .moving(Twist::translation(V3::z() * radius)),
        tool: Body::new(
            tool,
            Layout::Row {
                pitch: None,
                back: Back::Below,
                lands: false,
            },
            [Coordinate::MinusX, Coordinate::Radius],
        )
        .moving(turning),
        blank: job.setting.given(BLANK_HEIGHT),
        advice: Advice {
            undercut: msg!(take_larger_broach),
            ..ROLLING_ADVICE
        },
    })
}

/// The space is different in each section, so those at its two ends are shown too.
pub fn solve(job: &Job) -> Result<Solution> {
    let outcome = broach_at(job, job.setting.number(SECTION_POSITION))?.run(job)?;
    let ends = [
        ("small_end", msg!(at_small_end), -0.5),
        ("large_end", msg!(at_large_end), 0.5),
    ];
    let (mut curves, mut envelopes) = (Vec::new(), Vec::new());
    for (index, (name, label, share)) in ends.into_iter().enumerate() {
        let envelope = broach_at(job, share * job.setting.number(FACE_WIDTH))?
            .run(job)?
            .envelope;
        let curve = plots::result(
            name,
            Style::Series(index),
            &envelope,
            Section::Generating,
            job,
        )?;
        curves.push(curve.labelled(label));
        envelopes.push(envelope);
    }
    let presentation = match job.given {
        Given::Part => Presentation {
            tool_curves: curves,
            ..Presentation::default()
        },
        Given::Tool => Presentation {
            part_curves: curves,
            ..Presentation::default()
        },
    };
    let mut solution = outcome.present_as(
        job,
        Presentation {
            tool_solid: SolidChoice::Reworked(blades_on_rim),
            ..presentation
        },
    )?;
    solution.envelopes.extend(envelopes);
    Ok(solution)
}

/// A stretch of the broach's rim, with the generating surface parted into blades.
fn blades_on_rim(_: &Outcome, surface: &Swept) -> Mesh {
    const BLADES: usize = 7;
    /// The share of their pitch that the blades take.
    const THICKNESS: f64 = 0.55;
    /// In sizes of a blade's section: half the rim's width, its depth, and how far it laps over the
    /// feet of the blades.
    const HALF_WIDTH: f64 = 0.9;
    const DEPTH: f64 = 1.6;
    const LAP: f64 = 0.25;

    let (from, to) = surface.range;
    let pitch = (to - from) / BLADES as f64;
    let section = Bounds::of(surface.loops.iter().flat_map(Profile::sketch));
    let (middle, size) = (section.centre().x, section.size());
    let top = section.min.y + LAP * size;
    let bottom = (top - DEPTH * size).max(0.0);
    let [left, right] = [-1.0, 1.0].map(|side| middle + side * HALF_WIDTH * size);
    let corners = [
        v2(left, bottom),
        v2(right, bottom),
        v2(right, top),
        v2(left, top),
    ];
    let rim = Surface::revolved(surface.surface.frame);
    let mut mesh = plain_mesh(rim, Profile::polygon(&corners), (from - pitch, to + pitch));
    for front in spaced(from, to, BLADES) {
        let blade = Swept {
            range: (
                front - THICKNESS * pitch / 2.0,
                front + THICKNESS * pitch / 2.0,
            ),
            ..surface.clone()
        };
        mesh.add(&blade.working_mesh());
    }
    mesh
}
