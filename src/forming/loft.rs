//! Surfaces that do not slide along themselves, from a row of their sections; and bodies that run
//! into a part.
//!
//! Both work from samples. The sheets are only for the eye, and an intrusion may be deeper than
//! the one that is found.

use super::pair::Pair;
use crate::body::{Body, Layout};
use crate::envelope::{Envelope, Vertex};
use crate::geometry::*;
use crate::model::{Given, Job, Result, Role, Solid};
use rayon::prelude::*;

/// Sections for the eye are traced to this share of the profile's size, which is about a pixel.
const ROUGH_TOLERANCE: f64 = 3e-3;
/// Enough for one tooth to look smooth.
const POINTS_IN_ROW: usize = 32;
/// More teeth than this would cost triangles that cannot be told apart.
const MOST_COPIES: usize = 200;
/// A profile is sampled so many times in its own size, and wherever it has turned by
/// `STATION_TURN` radians.
const STATIONS_ACROSS: f64 = 24.0;
/// See `STATIONS_ACROSS`.
const STATION_TURN: f64 = 0.3;
/// Of those samples, no more than so many in its size are kept, so that a profile of many short
/// pieces costs no more.
const POINTS_ACROSS: f64 = 16.0;

/// The points of one section, each with its normal and its tag.
pub type Row = Vec<(V3, V3, Option<f32>)>;

/// The longest chain of a section as so many points and normals, evenly spaced, placed by `frame`.
pub fn row(envelope: &Envelope, frame: &Frame, count: usize) -> Option<Row> {
    let chain = envelope
        .chains
        .iter()
        .max_by(|a, b| a.length().total_cmp(&b.length()))?;
    let surface = envelope.family.kinematics.wanted;
    let point = |vertex: Vertex| {
        let normal = envelope
            .family
            .kinematics
            .wanted_motion
            .after(-vertex.t)
            .vector(-envelope.family.touch(&vertex).normal);
        let placed = frame.vector(surface.frame.components(normal))
            + frame.normal() * normal.dot(&surface.frame.normal());
        (
            Surface {
                frame: *frame,
                ..surface
            }
            .point(vertex.at),
            placed,
            Some(0.0),
        )
    };
    Some(
        envelope
            .spread(&chain.vertices, spaced(0.0, 1.0, count))
            .into_iter()
            .map(point)
            .collect(),
    )
}

/// Rough sections of a wanted surface that is different in each, for the eye: its middle one, and
/// one `apart` on either side.
pub fn rows(pair: Pair, chain: &Profile, apart: f64, job: &Job) -> Result<Vec<Row>> {
    let middle = pair.bodies(job.given).1.surface.frame;
    let rough = Job {
        tolerance: Tolerance(ROUGH_TOLERANCE * chain.bounds().size()),
        ..job.clone()
    };
    let section = |offset: f64| {
        let (frame, mut moved) = (
            Frame {
                origin: middle.origin + middle.normal() * offset,
                ..middle
            },
            pair,
        );
        (if job.given == Given::Tool {
            &mut moved.part
        } else {
            &mut moved.tool
        })
        .surface
        .frame = frame;
        let envelope = match (job.given, pair.blank) {
            (Given::Tool, Some(blank)) => moved.cut(chain, blank, &rough)?,
            (Given::Tool, None) => return Ok(None),
            (Given::Part, _) => moved.form(chain, &rough)?,
        };
        Ok(row(&envelope, &frame, POINTS_IN_ROW))
    };
    Ok([-apart, 0.0, apart]
        .into_par_iter()
        .map(section)
        .collect::<Result<Vec<_>>>()?
        .into_iter()
        .flatten()
        .collect())
}

/// A sheet through rows, repeated `copies` times about the axis of its motion.
pub fn sheet(rows: &[Row], copies: usize, role: Role, motion: Twist) -> Solid {
    let mut mesh = Mesh::default();
    for copy in 0..copies.min(MOST_COPIES) {
        let turn = Twist::rotation(motion.centre, motion.axis, 1.0)
            .after(std::f64::consts::TAU * copy as f64 / copies as f64);
        let turned = |row: &Row| {
            row.iter()
                .map(|&(point, normal, tag)| (turn.point(point), turn.vector(normal), tag))
                .collect()
        };
        mesh.add_grid(rows.iter().map(turned), true, |_| true);
    }
    Solid {
        role,
        mesh,
        motion,
        body: None,
        path: Vec::new(),
    }
}

/// Closes the [`sheet`] of a gear's teeth with lands, two faces, and a bore or a rim.
pub fn with_body(mut teeth: Solid, rows: &[Row], copies: usize, is_ring: bool) -> Solid {
    /// The radius of a bore and of a ring's rim, as shares of the teeth's.
    const BORE: f64 = 0.3;
    const RIM: f64 = 1.2;

    let ([first, .., last], 2..=MOST_COPIES) = (rows, copies) else {
        return teeth;
    };
    let Twist { centre, axis, .. } = teeth.motion;
    let radial = |point: V3| (point - centre) - axis * (point - centre).dot(&axis);
    let (start, end) = (radial(first[0].0), radial(first[first.len() - 1].0));
    let pitch = (std::f64::consts::TAU / copies as f64).copysign(start.cross(&end).dot(&axis));
    let turned = |point: V3, copy: usize| {
        Twist::rotation(centre, axis, pitch)
            .after(copy as f64)
            .point(point)
    };
    let back = start.norm() * if is_ring { RIM } else { BORE };
    let on_back = |point: &V3| point + radial(*point) * (back / radial(*point).norm() - 1.0);

    let outlines = [first, last].map(|row| {
        let all = (0..copies).flat_map(|copy| row.iter().map(move |node| turned(node.0, copy)));
        all.chain([row[0].0]).collect::<Vec<V3>>()
    });
    let backs = outlines
        .each_ref()
        .map(|outline| outline.iter().map(on_back).collect::<Vec<V3>>());
    teeth.mesh.add_sheet(&backs, None);
    for face in outlines.iter().zip(&backs) {
        let flat = |line: &Vec<V3>| line.iter().map(|&point| (point, axis, None)).collect();
        teeth
            .mesh
            .add_grid([face.0, face.1].map(flat).into_iter(), true, |_| true);
    }
    for copy in 0..copies {
        let land = |row: &Row| {
            vec![
                turned(row[row.len() - 1].0, copy),
                turned(row[0].0, copy + 1),
            ]
        };
        teeth
            .mesh
            .add_sheet(&rows.iter().map(land).collect::<Grid>(), None);
    }
    teeth
}

/// Two or three dozen points spread over a profile, however many segments it has.
pub fn some_points(profile: &Profile) -> Vec<V2> {
    let size = profile.bounds().size();
    let mut points: Vec<V2> = profile
        .stations(size / STATIONS_ACROSS, STATION_TURN)
        .into_iter()
        .map(|u| profile.at(u).point)
        .collect();
    points.dedup_by(|a, b| (*a - *b).norm() < size / POINTS_ACROSS);
    points
}

/// The deepest that any of a tool's `points` gets into the finished part at any of the `times`, and
/// where in the part's section. Only these samples are looked at, so the true depth may be greater.
pub fn intrusion(
    part: &Body,
    chain: &Profile,
    motion: Twist,
    points: &[V3],
    times: impl Iterator<Item = f64>,
) -> (f64, V2) {
    let Layout::Round { count, .. } = part.layout else {
        return (0.0, V2::zeros());
    };
    let (projector, pitch) = (
        Projector::new(part.solid(chain, 1, false).with_corners()),
        std::f64::consts::TAU / count as f64,
    );
    let (middle, rim) = (chain.bounds().centre(), chain.range(|p| part.level(p)).1);
    let mut deepest = (0.0, V2::zeros());
    for t in times {
        let (forth, back) = (motion.after(t), part.motion.after(-t));
        for at in points
            .iter()
            .map(|&p| {
                part.surface
                    .flatten(back.point(forth.point(p)), V3::zeros())
                    .0
            })
            .filter(|&at| part.level(at) < rim)
        {
            let at = rotated(at, pitch * (turn(at, middle) / pitch).round());
            let foot = projector.foot(at);
            if -foot.distance > deepest.0 {
                deepest = (-foot.distance, foot.point);
            }
        }
    }
    deepest
}

/// Some points of a body's profile, each carried along its sweep by each of some amounts.
pub fn swept_points(body: &Body, profile: &Profile, amounts: impl Iterator<Item = f64>) -> Vec<V3> {
    let surface = body.surface;
    let points = some_points(profile);
    let carried = |amount: f64| {
        points.iter().map(move |&point| {
            surface
                .sweep
                .carry(surface.frame.point(point), V3::zeros(), amount)
                .0
        })
    };
    amounts.flat_map(carried).collect()
}
