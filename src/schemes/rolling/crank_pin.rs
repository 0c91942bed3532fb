//! A disc or a ring that turns with a crankshaft, and forms its pin.

use crate::body::{Body, END_COORDINATES, Layout, circle};
use crate::forming::pair::{Advice, Outcome, Pair};
use crate::forming::parameters::{BLANK_RADIUS, CENTRE_DISTANCE};
use crate::forming::presentation::{Presentation, SolidChoice};
use crate::forming::rolling::ROLLING_ADVICE;
use crate::forming::scene::plain_mesh;
use crate::geometry::*;
use crate::model::{
    Error, Field, Group, Job, Parameter, Result, Solution, Topic, Unit, choices, msg,
};
use std::f64::consts::TAU;

choices! {
    pub enum PinCutter {
        Disc = "disc",
        Ring = "ring",
    }
}

pub const CUTTER: Parameter<PinCutter> =
    Parameter::choice("cutter", msg!(cutter), msg!(cutter_help)).of(Group::Tool);

pub fn solve(job: &Job) -> Result<Solution> {
    if !job.profile()?.is_closed() {
        return Err(Error::in_field(
            Field::PROFILE,
            msg!(this_scheme_needs_closed_outline),
        ));
    }
    let (distance, ring) = (
        job.setting.number(CENTRE_DISTANCE),
        job.setting.is(CUTTER, PinCutter::Ring),
    );
    let body = |origin: V3, hollow: bool| {
        let layout = Layout::Round {
            count: 1,
            hollow,
            facing: 0.0,
        };
        Body::new(
            Surface::helical(
                Frame {
                    origin,
                    ..Frame::END
                },
                None,
            ),
            layout,
            END_COORDINATES,
        )
        .moving(Twist::rotation(origin, V3::z(), 1.0))
    };
    let advice = Advice {
        undercut: msg!(hollow_in_pin_is_tighter_than_cutter),
        ..ROLLING_ADVICE
    };
    let outcome = Pair {
        part: body(V3::zeros(), false),
        tool: body(V3::y() * distance, ring),
        blank: job.setting.given(BLANK_RADIUS),
        advice,
    }
    .run(job)?;
    let mut solution = outcome.present_as(
        job,
        Presentation {
            part_solid: SolidChoice::Extended(crank),
            ..Presentation::default()
        },
    )?;
    if let Some((vertex, _)) = outcome.envelope.links().next() {
        solution.put(
            Topic::Setting,
            "sliding_per_turn",
            msg!(sliding_in_one_turn),
            Unit::Length,
            TAU * outcome.envelope.family.touch(vertex).velocity.norm(),
        );
    }
    Ok(solution)
}

/// The pin's web and main journal, by which the eye knows a crank.
fn crank(_: &Outcome, pin: &Swept) -> Mesh {
    /// In lengths of the pin: the shoulder that clears the cutter, the web, and the journal.
    const LENGTHS: [f64; 3] = [0.15, 0.35, 0.8];
    /// The web stands out round the pin and the journal by this share of the pin's size.
    const MARGIN: f64 = 0.12;

    let section = Bounds::of(pin.loops.iter().flat_map(Profile::sketch));
    let (throw, radius) = (section.centre(), section.size() / 2.0);
    let web_radius = throw.norm() / 2.0 + radius + MARGIN * section.size();
    let sections = [
        (throw, radius),
        (throw / 2.0, web_radius),
        (V2::zeros(), radius),
    ];
    let (mut reached, length) = (pin.range.0, pin.range.1 - pin.range.0);
    let mut mesh = Mesh::default();
    for ((centre, radius), share) in sections.into_iter().zip(LENGTHS) {
        let outline = circle(radius, false).mapped(|point| point + centre);
        mesh.add(&plain_mesh(
            pin.surface,
            outline,
            (reached - share * length, reached),
        ));
        reached -= share * length;
    }
    mesh
}
