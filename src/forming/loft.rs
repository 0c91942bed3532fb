//! Surfaces that do not slide along themselves, from a row of their sections; and bodies that run into a part.

use super::pair::Pair;
use crate::body::{Body, Layout};
use crate::envelope::{Envelope, Vertex};
use crate::geometry::*;
use crate::model::{Given, Job, Result, Role, Solid};
use rayon::prelude::*;

/// The points of one section, each with its normal and its tag.
pub type Row = Vec<(V3, V3, Option<f32>)>;

/// The longest chain of a section as so many points and normals, evenly spaced, placed by `frame`.
pub fn row(envelope: &Envelope, frame: &Frame, count: usize) -> Option<Row> {
    let chain = envelope.chains.iter().max_by(|a, b| a.length().total_cmp(&b.length()))?;
    let own = envelope.family.kinematics.wanted;
    let point = |vertex: Vertex| {
        let normal = envelope.family.kinematics.wanted_motion.after(-vertex.t).vector(-envelope.family.touch(&vertex).normal);
        let placed = frame.vector(own.frame.components(normal)) + frame.normal() * normal.dot(&own.frame.normal());
        (Surface { frame: *frame, ..own }.point(vertex.at), placed, Some(0.0))
    };
    Some(envelope.spread(&chain.vertices, spaced(0.0, 1.0, count)).into_iter().map(point).collect())
}

/// Rough sections of a wanted surface that is different in each, for the eye: its own, and one `apart` on either side.
pub fn rows(pair: Pair, chain: &Profile, apart: f64, job: &Job) -> Result<Vec<Row>> {
    let middle = pair.bodies(job.given).1.surface.frame;
    let rough = Job { tolerance: Tolerance(3e-3 * chain.bounds().size()), ..job.clone() };
    let section = |offset: f64| {
        let (frame, mut moved) = (Frame { origin: middle.origin + middle.normal() * offset, ..middle }, pair);
        (if job.given == Given::Tool { &mut moved.part } else { &mut moved.tool }).surface.frame = frame;
        let envelope = match (job.given, pair.blank) {
            (Given::Tool, Some(blank)) => moved.cut(chain, blank, &rough)?,
            (Given::Tool, None) => return Ok(None),
            (Given::Part, _) => moved.form(chain, &rough)?,
        };
        Ok(row(&envelope, &frame, 32))
    };
    Ok([-apart, 0.0, apart].into_par_iter().map(section).collect::<Result<Vec<_>>>()?.into_iter().flatten().collect())
}

/// A sheet through rows, repeated `copies` times about the axis of its motion.
pub fn sheet(rows: &[Row], copies: usize, role: Role, motion: Twist) -> Solid {
    let mut mesh = Mesh::default();
    for copy in 0..copies.min(200) {
        let turn = Twist::rotation(motion.centre, motion.axis, 1.0).after(std::f64::consts::TAU * copy as f64 / copies as f64);
        let turned = |row: &Row| row.iter().map(|&(point, normal, tag)| (turn.point(point), turn.vector(normal), tag)).collect();
        mesh.add_grid(rows.iter().map(turned), true, |_| true);
    }
    Solid { role, mesh, motion, body: None, path: Vec::new() }
}

/// Two or three dozen points spread over a profile, however many segments it has.
pub fn some_points(profile: &Profile) -> Vec<V2> {
    let size = profile.bounds().size();
    let mut points: Vec<V2> = profile.stations(size / 24.0, 0.3).into_iter().map(|u| profile.at(u).point).collect();
    points.dedup_by(|a, b| (*a - *b).norm() < size / 16.0);
    points
}

/// The deepest that any of a tool's `points` gets into the finished part at any of the `times`, and
/// where in the part's section. Only these samples are looked at, so the true depth may be greater.
pub fn intrusion(part: &Body, chain: &Profile, motion: Twist, points: &[V3], times: impl Iterator<Item = f64>) -> (f64, V2) {
    let Layout::Round { count, .. } = part.layout else { return (0.0, V2::zeros()) };
    let (projector, pitch) = (Projector::new(part.solid(chain, 1, false).with_corners()), std::f64::consts::TAU / count as f64);
    let (middle, rim) = (chain.bounds().centre(), chain.range(|p| part.level(p)).1);
    let mut deepest = (0.0, V2::zeros());
    for t in times {
        let (forth, back) = (motion.after(t), part.motion.after(-t));
        for at in points
            .iter()
            .map(|&p| part.surface.flatten(back.point(forth.point(p)), V3::zeros()).0)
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
