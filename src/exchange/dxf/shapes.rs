//! The curves of one DXF entity, and the plane in which they lie.
//!
//! The numbers in this file are the group codes of the DXF reference.

use super::nurbs;
use super::records::Record;
use crate::exchange::import::Skipped;
use crate::geometry::*;
use crate::model::{Result, msg, say};
use nalgebra::Matrix3;
use std::f64::consts::TAU;

/// A slope out of the plane that shortens a line by less than a millionth.
pub const HARMLESS_SLOPE: f64 = 1e-3;
/// A smaller bulge is a zero that the exporter's arithmetic has disturbed.
const NO_BULGE: f64 = 1e-12;
/// In radians. An arc whose end is nearer than this after its start is a whole turn.
const NO_SWEEP: f64 = 1e-9;

/// Bits of the flags of a polyline, a spline and a vertex.
const CLOSED: i64 = 1;
const POLYLINE_IN_3D: i64 = 8;
const POLYGON_MESH: i64 = 16;
const POLYFACE_MESH: i64 = 64;
const VERTEX_OF_FRAME: i64 = 16;

pub enum Content {
    /// In the entity's plane.
    Shapes(Vec<Shape>),
    LeftOut(Skipped),
}

#[derive(Clone, Copy)]
struct Vertex {
    point: V2,
    /// The tangent of a quarter of the angle through which the edge after it turns.
    bulge: f64,
}

/// From an entity's plane to its block's, or `None` if the two are not parallel.
pub fn block_from_plane(record: &Record) -> Result<Option<Matrix3<f64>>> {
    let normal = V3::new(
        record.number_or(210, 0.0)?,
        record.number_or(220, 0.0)?,
        record.number_or(230, 1.0)?,
    );
    if normal.xy().norm() <= HARMLESS_SLOPE * normal.z.abs() {
        // A plane that is seen from behind has its x reversed.
        return Ok(Some(Matrix3::new_nonuniform_scaling(&v2(
            normal.z.signum(),
            1.0,
        ))));
    }
    // The points of these do not depend on their normal.
    Ok(matches!(record.kind.as_str(), "LINE" | "SPLINE").then(Matrix3::identity))
}

/// Whether an entity states its points in its block's coordinates, and not in those of its plane.
pub fn is_in_block_coordinates(record: &Record) -> Result<bool> {
    Ok(match record.kind.as_str() {
        "LINE" | "SPLINE" | "ELLIPSE" => true,
        "POLYLINE" => record.flags(70)? & POLYLINE_IN_3D != 0,
        _ => false,
    })
}

/// The difference between the greatest and the least z of an entity's points.
pub fn rise(record: &Record, following: &[Record]) -> Result<f64> {
    let heights = match record.kind.as_str() {
        "LINE" => vec![record.number_or(30, 0.0)?, record.number_or(31, 0.0)?],
        "SPLINE" => record.numbers(if record.text(10).is_some() { 30 } else { 31 })?,
        "POLYLINE" => vertex_records(following)
            .map(|vertex| vertex.number_or(30, 0.0))
            .collect::<Result<_>>()?,
        _ => Vec::new(),
    };
    Ok(Bounds::of(heights.into_iter().map(|z| v2(z, 0.0))).size())
}

/// `following` are the records after the entity's, which hold the vertices of a polyline.
pub fn content(record: &Record, following: &[Record]) -> Result<Content> {
    Ok(Content::Shapes(match record.kind.as_str() {
        "LINE" => vec![Shape::Line(record.point(10)?, record.point(11)?)],
        "ARC" | "CIRCLE" => return arc(record),
        "ELLIPSE" => vec![ellipse(record)?],
        "LWPOLYLINE" => edges(record, light_vertices(record)?)?,
        "POLYLINE" if record.flags(70)? & (POLYGON_MESH | POLYFACE_MESH) != 0 => {
            return Ok(Content::LeftOut(Skipped::PolylineMesh));
        }
        "POLYLINE" => edges(record, vertices(following)?)?,
        "SPLINE" => spline(record)?,
        other => return Ok(Content::LeftOut(Skipped::Entity(other.into()))),
    }))
}

/// The end angle of an arc, as the first above its start.
fn anticlockwise(from: f64, to: f64) -> f64 {
    let sweep = (to - from).rem_euclid(TAU);
    from + if sweep < NO_SWEEP { TAU } else { sweep }
}

fn arc(record: &Record) -> Result<Content> {
    let centre = record.point(10)?;
    let radius = record.number(40)?;
    if radius == 0.0 {
        return Ok(Content::LeftOut(Skipped::WithoutRadius(
            record.kind.clone(),
        )));
    } else if radius < 0.0 {
        return Err(record.fault(msg!(
            its_radius_must_be_above_zero,
            radius = say::number(radius)
        )));
    }
    let angle = |code: i32| {
        if record.kind == "ARC" {
            record.number(code).map(f64::to_radians)
        } else {
            Ok(0.0)
        }
    };
    let from = angle(50)?;
    let to = anticlockwise(from, angle(51)?);
    Ok(Content::Shapes(vec![Shape::Arc {
        centre,
        x: v2(radius, 0.0),
        y: v2(0.0, radius),
        from,
        to,
    }]))
}

fn ellipse(record: &Record) -> Result<Shape> {
    let major = record.point(11)?;
    let from = record.number_or(41, 0.0)?;
    let minor = left(major) * record.number(40)? * record.number_or(230, 1.0)?.signum();
    let centre = record.point(10)?;
    Ok(Shape::Arc {
        centre,
        x: major,
        y: minor,
        from,
        to: anticlockwise(from, record.number_or(42, TAU)?),
    })
}

/// In a light polyline, a bulge belongs to the last point before it.
fn light_vertices(record: &Record) -> Result<Vec<Vertex>> {
    let mut vertices: Vec<Vertex> = record
        .points(10)?
        .into_iter()
        .map(|point| Vertex { point, bulge: 0.0 })
        .collect();
    let mut seen = 0;
    for (code, text) in &record.fields {
        seen += usize::from(*code == 10);
        if *code == 42 && seen > 0 {
            vertices[seen - 1].bulge = record.parse(42, text)?;
        }
    }
    Ok(vertices)
}

fn vertex_records(following: &[Record]) -> impl Iterator<Item = &Record> {
    following
        .iter()
        .take_while(|record| record.kind == "VERTEX")
}

fn vertices(following: &[Record]) -> Result<Vec<Vertex>> {
    let mut vertices = Vec::new();
    for record in vertex_records(following) {
        // A smoothed polyline also keeps the frame that it was made from.
        if record.flags(70)? & VERTEX_OF_FRAME == 0 {
            vertices.push(Vertex {
                point: record.point(10)?,
                bulge: record.number_or(42, 0.0)?,
            });
        }
    }
    Ok(vertices)
}

fn edges(polyline: &Record, mut vertices: Vec<Vertex>) -> Result<Vec<Shape>> {
    if polyline.flags(70)? & CLOSED != 0 {
        vertices.extend(vertices.first().copied());
    }
    let edge = |pair: &[Vertex]| {
        let (from, to) = (pair[0], pair[1]);
        if from.bulge.abs() < NO_BULGE {
            Shape::Line(from.point, to.point)
        } else {
            Shape::arc_between(from.point, to.point, 4.0 * from.bulge.atan())
        }
    };
    Ok(vertices
        .windows(2)
        .filter(|pair| pair[0].point != pair[1].point)
        .map(edge)
        .collect())
}

fn spline(record: &Record) -> Result<Vec<Shape>> {
    let control_points = record.points(10)?;
    let fit_points = record.points(11)?;
    let shapes = if control_points.is_empty() {
        let closed = record.flags(70)? & CLOSED != 0;
        nurbs::through(
            &fit_points,
            closed,
            record.point(12).ok(),
            record.point(13).ok(),
        )
    } else {
        let degree = record.number_or(71, 3.0)? as usize;
        let (weights, knots) = (record.numbers(41)?, record.numbers(40)?);
        nurbs::Nurbs {
            degree,
            points: &control_points,
            weights: &weights,
            knots: &knots,
        }
        .shapes()
    };
    shapes.map_err(|why| record.fault(why))
}
