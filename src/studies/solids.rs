//! Simple solids for the studies' scenes.

use crate::geometry::*;
use crate::model::{ExactBody, Role, Solid, Stock, timed};
use nalgebra::Isometry3;
use std::f64::consts::TAU;

/// Poses at rising times. A solid with none stands still or moves uniformly.
pub type Poses = Vec<(f64, Isometry3<f64>)>;

/// The frame in which a point (z, radius) lies in the plane x = 0.
pub fn axial_frame() -> Frame {
    Frame {
        origin: V3::zeros(),
        x: V3::z(),
        y: V3::y(),
    }
}

pub fn solid(role: Role, body: Swept, path: Poses) -> Solid {
    let mesh = body.working_mesh();
    Solid {
        role,
        mesh,
        motion: Twist::REST,
        body: Some(ExactBody::Swept(body)),
        path,
    }
}

/// A solid of revolution about z, from its outline as (z, radius).
pub fn turned(role: Role, outline: &[V2], path: Poses) -> Solid {
    solid(role, turned_body(outline), path)
}

pub fn turned_body(outline: &[V2]) -> Swept {
    revolved(Profile::polygon(outline).reversed_if(area(outline) < 0.0))
}

/// A tool that is shown as `mesh`. Exports get the body that its edges sweep.
pub fn shown_as(mesh: Mesh, swept: Solid) -> Solid {
    Solid { mesh, ..swept }
}

/// The stock over a finished surface, from rows of its points, each with the way up to the blank.
pub fn stock_over(rows: impl Iterator<Item = Vec<(V3, V3)>>) -> Mesh {
    let split = |row: Vec<(V3, V3)>| {
        row.into_iter()
            .map(|(point, up)| (point, point + up))
            .unzip()
    };
    let (feet, tops): (Grid, Grid) = rows.map(split).unzip();
    let mut mesh = Mesh::default();
    if feet.len() > 1 {
        mesh.add_block(&feet, &tops);
    }
    mesh
}

/// The stock along a timed path, from where the tool is at some time to the path's end. Each entry
/// is a finished point and the way up to the blank, and `across` spreads it into a row.
pub fn stock_ahead(
    path: Vec<(f64, (V3, V3))>,
    across: impl Fn(V3, V3) -> Vec<(V3, V3)> + Send + Sync + 'static,
) -> Stock {
    Stock::new(move |time| {
        let here = timed(&path, time, |a, b, share| {
            (a.0.lerp(&b.0, share), a.1.lerp(&b.1, share))
        });
        let ahead = path
            .iter()
            .filter(|entry| entry.0 > time)
            .map(|entry| entry.1);
        stock_over(
            here.into_iter()
                .chain(ahead)
                .map(|(point, up)| across(point, up)),
        )
    })
}

/// A closed outline of (z, radius), swept once round z.
pub fn revolved(outline: Profile) -> Swept {
    Swept {
        surface: Surface::revolved(axial_frame()),
        loops: vec![outline],
        range: (0.0, TAU),
    }
}

/// The outline, as (z, radius), of a cylinder between two values of z.
pub fn cylinder(radius: f64, from: f64, to: f64) -> [V2; 4] {
    [v2(from, 0.0), v2(from, radius), v2(to, radius), v2(to, 0.0)]
}

/// Closed polygons, drawn out between two values of z.
pub fn prism(outlines: &[Vec<V2>], from: f64, to: f64) -> Swept {
    /// A polygon is thinned to so many corners, which keeps its mesh light.
    const MOST_CORNERS: usize = 600;

    let ring = |outline: &Vec<V2>| {
        let thinned = outline.iter().step_by(outline.len() / MOST_CORNERS + 1);
        let mut corners: Vec<V2> = thinned.chain(outline.first()).copied().collect();
        corners.dedup_by(|a, b| (*a - *b).norm() < SAME_POINT);
        Profile::of(corners.windows(2).map(|ends| Shape::Line(ends[0], ends[1])))
    };
    let loops = outlines.iter().map(ring).collect();
    Swept {
        surface: Surface::helical(Frame::END, None),
        loops,
        range: (from, to),
    }
}

/// Lines from corner to corner that close a body and are no part of its working surface.
pub fn closing_lines(corners: &[V2]) -> impl Iterator<Item = Segment> {
    corners
        .windows(2)
        .map(|ends| Segment::body(Shape::Line(ends[0], ends[1]), false))
}
