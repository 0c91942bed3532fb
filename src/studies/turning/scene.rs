//! The turned part, and the insert that moves along it.

use super::Pass;
use super::chip::Chip;
use super::schedule::Station;
use crate::geometry::*;
use crate::model::{Role, Scene};
use crate::studies::cutters::{block, rod, round_insert};
use crate::studies::solids::{
    axial_frame, closing_lines, revolved, shown_as, solid, stock_ahead, turned,
};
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
    let cuts = schedule.stations.iter().map(|station| {
        let Chip { centre, tip, .. } = station.chip;
        (
            time(station),
            (
                frame.point(tip),
                frame.vector(unit(centre - tip) * pass.turning.depth),
            ),
        )
    });
    Scene {
        solids: vec![
            solid(Role::Part, revolved(part_outline(pass)), vec![]),
            shown_as(holder_with_insert(pass), turned(Role::Tool, &insert, poses)),
        ],
        stock: Some(stock_ahead(cuts.collect(), all_round)),
        track: schedule
            .stations
            .iter()
            .map(|station| (time(station), frame.point(station.chip.tip)))
            .collect(),
        span: (-middle, time(schedule.last())),
        inside: pass.conditions.is_inside,
        ..Scene::default()
    }
}

/// A point and a direction at it, turned round the part's axis.
fn all_round(point: V3, direction: V3) -> Vec<(V3, V3)> {
    const STEPS: usize = 72;

    let turning = Twist::rotation(V3::zeros(), V3::z(), 1.0);
    let poses = spaced(0.0, 2.0 * PI, STEPS).map(|angle| turning.after(angle));
    poses
        .map(|pose| (pose.point(point), pose.vector(direction)))
        .collect()
}

/// The insert in a square shank, or on a boring bar. Its x is against the part's axis, its y leads
/// away from that axis, and its z leads behind the rake face.
fn holder_with_insert(pass: &Pass) -> Mesh {
    /// All in insert radii, with the holder towards +y: the seat under the insert, and the shank.
    const SEAT: [(f64, f64); 6] = [
        (0.45, -0.6),
        (0.85, 0.2),
        (0.85, 2.6),
        (-0.85, 2.6),
        (-0.85, 0.2),
        (-0.45, -0.6),
    ];
    const SEAT_DEPTHS: (f64, f64) = (0.7, 2.4);
    const SHANK: [(f64, f64); 6] = [
        (0.85, 1.0),
        (1.3, 2.6),
        (1.3, 9.0),
        (-1.3, 9.0),
        (-1.3, 2.6),
        (-0.85, 1.0),
    ];
    const SHANK_DEPTHS: (f64, f64) = (0.0, 2.5);
    /// A boring bar's radius and the way from the insert to its axis, in insert radii; and its
    /// length, in lengths of the bore.
    const BAR_RADIUS: f64 = 1.5;
    const BAR_OFFSET: f64 = 2.5;
    const BAR_LENGTH: f64 = 1.15;

    let radius = pass.conditions.insert_radius;
    let mut mesh = round_insert(radius);
    let seat = block(&SEAT, SEAT_DEPTHS, radius, None);
    if pass.conditions.is_inside {
        let (start, end) = (pass.contour.start(), pass.contour.end());
        // It comes in through the wider end.
        let outwards = (start.x - end.x).signum() * (start.y - end.y).signum();
        let bar = rod(
            BAR_RADIUS * radius,
            -radius,
            BAR_LENGTH * pass.contour.bounds().size(),
        );
        let bar_centre = V3::new(0.0, -BAR_OFFSET, BAR_RADIUS) * radius;
        mesh.add_placed(&seat, &Isometry3::rotation(V3::z() * PI));
        mesh.add_placed(
            &bar,
            &Isometry3::new(bar_centre, V3::y() * -outwards * PI / 2.0),
        );
    } else {
        mesh.add_placed(&seat, &Isometry3::identity());
        mesh.add_placed(
            &block(&SHANK, SHANK_DEPTHS, radius, None),
            &Isometry3::identity(),
        );
    }
    mesh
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
