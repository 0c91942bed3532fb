//! The surface, coloured by its scallops, and the cutter on some of its rows.

use super::Milled;
use super::milling::Cut;
use super::spacing::{Row, STATION_STEPS};
use crate::geometry::*;
use crate::model::{Guide, Role, Scene, Solid};
use crate::studies::solids::{Poses, turned};
use nalgebra::{Isometry3, UnitQuaternion};

/// The mesh has so many steps each way, which looks smooth on the screen.
const MESH_STEPS: usize = 96;

/// The cutter is played along at most so many rows, so that the motion stays short.
const PLAYED_ROWS: usize = 12;

/// At most so many rows are drawn, with about so many points each. More would hide the surface.
const DRAWN_ROWS: usize = 40;
const DRAWN_POINTS: usize = 60;

/// At most so many of the items, evenly picked.
fn thinned<T>(items: &[T], most: usize) -> impl Iterator<Item = &T> {
    items.iter().step_by(items.len() / most + 1)
}

/// Time counts the played positions, from the middle one. The colour is full at `full_colour`.
pub fn scene(milled: &Milled, full_colour: f64) -> Scene {
    let played: Vec<&Cut> = thinned(&milled.cuts, PLAYED_ROWS).flatten().collect();
    let time = |index: usize| index as f64 - (played.len() / 2) as f64;
    let pose = |cut: &Cut| {
        let lean =
            UnitQuaternion::rotation_between(&V3::z(), &cut.position.axis).unwrap_or_default();
        Isometry3::from_parts(cut.position.tip.into(), lean)
    };
    let poses: Poses = played
        .iter()
        .enumerate()
        .map(|(i, cut)| (time(i), pose(cut)))
        .collect();
    let guide = |row: &Vec<Cut>| {
        Guide::unlabelled(
            thinned(row, DRAWN_POINTS)
                .chain(row.last())
                .map(|cut| cut.contact)
                .collect(),
        )
    };

    let mesh = coloured_mesh(milled, full_colour);
    let part = Solid {
        role: Role::Part,
        mesh,
        motion: Twist::REST,
        body: None,
        path: vec![],
    };
    Scene {
        solids: vec![
            part,
            turned(Role::Tool, &milled.request.cutter.outline(), poses),
        ],
        track: played
            .iter()
            .enumerate()
            .map(|(i, cut)| (time(i), cut.contact))
            .collect(),
        guides: thinned(&milled.cuts, DRAWN_ROWS).map(guide).collect(),
        span: (time(0), time(played.len() - 1)),
        z_up: true,
        ..Scene::default()
    }
}

/// The height of the ridge before a row, between its stations.
fn ridge_height(row: &Row, u: f64) -> f64 {
    let place = u * STATION_STEPS as f64;
    let station = (place as usize).min(STATION_STEPS - 1);
    lerp(
        row.ridges[station].height,
        row.ridges[station + 1].height,
        place - station as f64,
    )
}

/// Its tags reach `full_colour` where the scallop is as high as it may be.
fn coloured_mesh(
    Milled {
        request,
        patch,
        rows,
        ..
    }: &Milled,
    full_colour: f64,
) -> Mesh {
    let scale = full_colour / request.scallop;
    let line = |v: f64| {
        let next_row = &rows[rows
            .partition_point(|row| row.v < v)
            .clamp(1, rows.len() - 1)];
        let vertex = |u: f64| {
            let on_surface = patch.at(u, v);
            (
                on_surface.point,
                on_surface.normal,
                Some((scale * ridge_height(next_row, u)) as f32),
            )
        };
        spaced(0.0, 1.0, MESH_STEPS).map(vertex).collect()
    };
    let mut mesh = Mesh::default();
    mesh.add_grid(spaced(0.0, 1.0, MESH_STEPS).map(line), true, |_| true);
    mesh
}
