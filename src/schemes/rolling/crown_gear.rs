//! A crown gear, which generates a straight bevel gear.

use super::PITCH_LINE_RADIUS;
use crate::body::{Back, Body, Coordinate, Layout};
use crate::forming::pair::{Outcome, Pair};
use crate::forming::parameters::BLANK_RADIUS;
use crate::forming::presentation::{Presentation, SolidChoice};
use crate::forming::rolling::{ROLLING_ADVICE, turning_part};
use crate::forming::scene::plain_mesh;
use crate::geometry::*;
use crate::model::{Group, Job, Number, Parameter, Result, Solution, msg};
use nalgebra::Isometry3;
use std::f64::consts::{PI, TAU};

pub const CONE_ANGLE: Parameter<Number> = Parameter::angle(
    "cone_angle",
    msg!(pitch_cone_angle),
    30.0,
    msg!(cone_angle_help),
)
.within(2.0, 60.0)
.of(Group::Part);

fn crown_and_bevel(job: &Job) -> Result<Pair> {
    let (radius, (sin, cos)) = (
        job.setting.needed(PITCH_LINE_RADIUS)?,
        job.setting.radians(CONE_ANGLE).sin_cos(),
    );
    let (apex, up) = (V3::z() * (-radius * cos / sin), V3::new(0.0, cos, -sin));
    let mut part = turning_part(&job.setting, None, false);
    part.surface.sweep = Sweep::Taper {
        apex,
        apex_distance: -apex.z,
    };
    let crown = Surface::new(
        Frame {
            origin: V3::y() * radius,
            x: V3::x(),
            y: up,
        },
        Sweep::Taper {
            apex,
            apex_distance: radius / sin,
        },
    );
    let tool = Body::new(
        crown,
        Layout::Row {
            pitch: None,
            back: Back::Above,
            lands: false,
        },
        [Coordinate::X, Coordinate::Height],
    );
    Ok(Pair {
        part,
        tool: tool.moving(Twist::rotation(apex, up, -sin)),
        blank: job.setting.given(BLANK_RADIUS),
        advice: ROLLING_ADVICE,
    })
}

pub fn solve(job: &Job) -> Result<Solution> {
    let presentation = Presentation {
        tool_solid: SolidChoice::Reworked(sector),
        ..Presentation::default()
    };
    crown_and_bevel(job)?
        .run(job)?
        .present_as(job, presentation)
}

/// A sector of the crown gear: the tooth, its neighbours, and the plate that carries them.
fn sector(outcome: &Outcome, tooth: &Swept) -> Mesh {
    /// On either side, as far as they fit into a quarter turn.
    const NEIGHBOURS: f64 = 3.0;

    let Pair { part, tool, .. } = &outcome.pair;
    let (Layout::Round { count, .. }, Some(profile)) = (part.layout, &outcome.tool) else {
        return Mesh::default();
    };
    let Twist {
        centre: apex,
        axis,
        spin,
        ..
    } = tool.motion;
    let pitch = TAU * spin.abs() / count as f64;
    let neighbours = NEIGHBOURS.min((PI / 2.0 / pitch).floor());
    let outwards = tool.surface.frame.origin - apex;
    let axial = Frame {
        origin: apex,
        x: axis,
        y: outwards.normalize(),
    };

    let one = tooth.working_mesh();
    let taken = Bounds::of(one.points.iter().map(|point| axial.coordinates(*point)));
    let root_slope = profile.start().y.max(profile.end().y) / outwards.norm();
    let corners = [
        v2(root_slope * taken.min.y, taken.min.y),
        v2(taken.max.x, taken.min.y),
        v2(taken.max.x, taken.max.y),
        v2(root_slope * taken.max.y, taken.max.y),
    ];
    let half_angle = (neighbours + 0.5) * pitch;
    let plate = Profile::polygon(&corners);
    let mut mesh = plain_mesh(Surface::revolved(axial), plate, (-half_angle, half_angle));
    for index in -neighbours as i32..=neighbours as i32 {
        let angle = pitch * f64::from(index);
        let origin = Twist::rotation(apex, axis, angle)
            .after(1.0)
            .point(V3::zeros());
        mesh.add_placed(&one, &Isometry3::new(origin, axis * angle));
    }
    mesh
}
