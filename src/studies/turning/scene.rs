//! The turned part, and the insert that moves along it.

use super::Pass;
use super::schedule::Station;
use crate::geometry::*;
use crate::model::{Role, Scene};
use crate::studies::solids::{axial_frame, closing_lines, revolved, solid, turned};
use nalgebra::Isometry3;
use std::f64::consts::PI;

/// The outside of a bored part, as a multiple of the bore's greatest radius.
const BORED_PART_RADIUS: f64 = 1.3;

/// The insert's outline, as (along its axis, radius), in insert radii. It tapers for clearance.
const INSERT: [(f64, f64); 4] = [(0.0, 0.0), (0.0, 1.0), (0.7, 0.9), (0.7, 0.0)];

/// Time is the length along the path, from its middle station.
pub fn scene(pass: &Pass) -> Scene {
    let schedule = &pass.schedule;
    let frame = axial_frame();
    let middle = schedule.middle().length;
    let time = |station: &Station| station.length - middle;
    let pose =
        |station: &Station| Isometry3::new(frame.point(station.chip.centre), V3::y() * PI / 2.0);
    let poses = schedule
        .stations
        .iter()
        .map(|station| (time(station), pose(station)))
        .collect();
    let insert = INSERT.map(|(along, radius)| v2(along, radius) * pass.conditions.insert_radius);
    Scene {
        solids: vec![
            solid(Role::Part, revolved(part_outline(pass)), vec![]),
            turned(Role::Tool, &insert, poses),
        ],
        track: schedule
            .stations
            .iter()
            .map(|station| (time(station), frame.point(station.chip.tip)))
            .collect(),
        span: (-middle, time(schedule.last())),
        inside: pass.conditions.is_inside,
        heading: -PI / 2.0,
        ..Scene::default()
    }
}

/// The contour, closed along the axis or round the outside of a bore.
fn part_outline(pass: &Pass) -> Profile {
    let contour = &pass.contour;
    let back = if pass.conditions.is_inside {
        BORED_PART_RADIUS * contour.bounds().max.y
    } else {
        0.0
    };
    let (start, end) = (contour.start(), contour.end());
    let mut corners = vec![end, v2(end.x, back), v2(start.x, back), start];
    corners.dedup();
    contour
        .segments
        .iter()
        .copied()
        .chain(closing_lines(&corners))
        .collect()
}
