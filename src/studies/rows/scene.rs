//! The surface, coloured by its scallops, and the cutter on some of its rows.

use super::Milled;
use super::milling::Cut;
use super::spacing::{Row, STATION_STEPS};
use crate::geometry::*;
use crate::model::{Guide, Role, Scene, Solid, Stock};
use crate::studies::cutters::end_mill;
use crate::studies::solids::{Poses, shown_as, stock_over, turned};
use nalgebra::{Isometry3, UnitQuaternion};

/// The mesh has so many steps each way, which looks smooth on the screen.
const MESH_STEPS: usize = 96;

/// The cutter is played along at most so many rows, so that the motion stays short.
const PLAYED_ROWS: usize = 12;

/// At most so many rows are drawn, with about so many points each. More would hide the surface.
const DRAWN_ROWS: usize = 40;
const DRAWN_POINTS: usize = 60;

/// In radii of the cutter: the length of its flutes, and the depth of the stock that is shown.
const FLUTE_LENGTH: f64 = 3.5;
const STOCK: f64 = 0.3;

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
    let stock = stock(&mesh, mesh_lines(&milled.rows), milled);
    let part = Solid::of_mesh(Role::Part, mesh);
    let cutter = milled.request.cutter;
    let mill = end_mill(cutter.radius, cutter.corner, FLUTE_LENGTH * cutter.radius);
    Scene {
        solids: vec![
            part,
            shown_as(mill, turned(Role::Tool, &cutter.outline(), poses)),
        ],
        track: played
            .iter()
            .enumerate()
            .map(|(i, cut)| (time(i), cut.contact))
            .collect(),
        guides: thinned(&milled.cuts, DRAWN_ROWS).map(guide).collect(),
        span: (time(0), time(played.len() - 1)),
        z_up: true,
        stock: Some(stock),
        ..Scene::default()
    }
}

/// The stock lies on all rows after the one that is being played. `surface` is a grid with these
/// `lines`.
fn stock(surface: &Mesh, lines: Vec<(f64, f64)>, milled: &Milled) -> Stock {
    let depth = STOCK * milled.request.cutter.radius;
    let ups = surface.normals.iter().map(|normal| normal * depth);
    let nodes: Vec<(V3, V3)> = surface.points.iter().copied().zip(ups).collect();
    let rows = thinned(&milled.cuts, PLAYED_ROWS).zip(thinned(&milled.rows, PLAYED_ROWS));
    let across: Vec<f64> = rows
        .flat_map(|(cuts, row)| cuts.iter().map(|_| row.v))
        .collect();
    Stock::new(move |time| {
        let played = (time + (across.len() / 2) as f64) as usize;
        let v = across.get(played).copied().unwrap_or(1.0);
        let ahead = nodes
            .chunks(MESH_STEPS + 1)
            .skip(lines.partition_point(|line| line.0 < v));
        stock_over(ahead.map(Vec::from))
    })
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

/// The values of v at which the mesh has a line, each with the share of the ridge's height that is
/// left there. A scallop is a parabola, from nothing under a row to its ridge half way to the next.
fn mesh_lines(rows: &[Row]) -> Vec<(f64, f64)> {
    /// More scallops than this cannot be told apart, and are all shown at their full height.
    const MOST_SCALLOPS: usize = 200;

    if rows.len() > MOST_SCALLOPS {
        return spaced(0.0, 1.0, MESH_STEPS).map(|v| (v, 1.0)).collect();
    }
    let steps = 2 * (MESH_STEPS / rows.len()).max(2);
    let between = |pair: &[Row]| {
        let (from, to) = (pair[0].v, pair[1].v);
        spaced(0.0, 1.0, steps).skip(1).map(move |share| {
            (
                lerp(from, to, share),
                (2.0 * share.min(1.0 - share)).powi(2),
            )
        })
    };
    [(rows[0].v, 0.0)]
        .into_iter()
        .chain(rows.windows(2).flat_map(between))
        .collect()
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
    let line = |(v, share): (f64, f64)| {
        let next_row = &rows[rows
            .partition_point(|row| row.v < v)
            .clamp(1, rows.len() - 1)];
        let vertex = |u: f64| {
            let on_surface = patch.at(u, v);
            (
                on_surface.point,
                on_surface.normal,
                Some((scale * share * ridge_height(next_row, u)) as f32),
            )
        };
        spaced(0.0, 1.0, MESH_STEPS).map(vertex).collect()
    };
    let mut mesh = Mesh::default();
    mesh.add_grid(mesh_lines(rows).into_iter().map(line), true, |_| true);
    mesh
}
