//! A loft as a STEP solid.
//!
//! Each face of a tube is joined bicubic patches through the points of its net, and neighbours
//! share their edges and vertices.

use super::file::{self, File, Id, OrientedEdge};
use crate::geometry::loft::{End, Facets, Net, flats};
use crate::geometry::*;

/// The error is shared by the loft's curves and the two ways of its net, with some to spare.
const ERROR_SHARES: f64 = 4.0;

/// The control points of the joined cubics that pass some points, three steps to a cubic.
fn controls(points: &[V3]) -> Vec<V3> {
    let mut controls = vec![points[0]];
    for span in points.windows(4).step_by(3) {
        let [a, b, c, d] = [span[0], span[1], span[2], span[3]];
        let inner = |a: V3, b: V3, c: V3, d: V3| (b * 18.0 - a * 5.0 - c * 9.0 + d * 2.0) / 6.0;
        controls.extend([inner(a, b, c, d), inner(d, c, b, a), d]);
    }
    controls
}

/// The control points of a whole net, in a column for each step round the tube but the last.
fn control_columns(file: &mut File, net: &Net) -> Vec<Vec<Id>> {
    let rings: Vec<Vec<V3>> = net.rings.iter().map(|ring| controls(ring)).collect();
    let column = |i: usize| {
        let points: Vec<V3> = rings.iter().map(|ring| ring[i]).collect();
        controls(&points)
            .into_iter()
            .map(|point| file.point(point))
            .collect()
    };
    (0..rings[0].len() - 1).map(column).collect()
}

/// Adds the faces of a tube. Returns the edges of its first ring and of its last.
fn add_tube(file: &mut File, net: &Net, faces: &mut Vec<Id>) -> [Vec<Id>; 2] {
    let columns = control_columns(file, net);
    let column = |i: usize| &columns[i % columns.len()];
    let count = net.around.len() - 1;
    let next = |i: usize| (i + 1) % count;

    // For each border along the tube: its vertices, and its edges round the tube.
    let mut vertices: Vec<Vec<Id>> = Vec::new();
    let mut rims: Vec<Vec<Id>> = Vec::new();
    for &row in &net.along {
        let corners: Vec<Id> = net.around[..count]
            .iter()
            .map(|&i| file.vertex(&column(i)[row]))
            .collect();
        let rim = |i: usize| {
            let points = (net.around[i]..=net.around[i + 1]).map(|i| column(i)[row].clone());
            file.edge(&corners[i], &corners[next(i)], points.collect())
        };
        rims.push((0..count).map(rim).collect());
        vertices.push(corners);
    }
    for (j, rows) in net.along.windows(2).enumerate() {
        let stretch = |i: usize| column(i)[rows[0]..=rows[1]].to_vec();
        let rail =
            |i: usize| file.edge(&vertices[j][i], &vertices[j + 1][i], stretch(net.around[i]));
        let rails: Vec<Id> = (0..count).map(rail).collect();
        for i in 0..count {
            let sides = [
                (&rims[j][i], true),
                (&rails[next(i)], true),
                (&rims[j + 1][i], false),
                (&rails[i], false),
            ];
            let edges = sides.map(|(edge, is_forwards)| OrientedEdge {
                edge: edge.clone(),
                is_forwards,
            });
            let bound = file.bound(edges.into(), net.faces_outwards);
            let patches = file.patches((net.around[i]..=net.around[i + 1]).map(stretch).collect());
            faces.push(file.face(vec![bound], &patches, net.faces_outwards));
        }
    }
    [rims[0].clone(), rims[rims.len() - 1].clone()]
}

pub fn write(recipe: &LoftRecipe, within: f64, title: &str) -> String {
    let error = within / ERROR_SHARES;
    let nets = (recipe.0)(error).nets(Facets::Cubic { error });
    let mut file = File::default();
    let mut faces = Vec::new();
    let rims: Vec<[Vec<Id>; 2]> = nets
        .iter()
        .map(|net| add_tube(&mut file, net, &mut faces))
        .collect();
    for flat in flats(&nets) {
        let bound = |end: End| {
            let edges = rims[end.tube][usize::from(end.is_last)].iter().cloned();
            let edges = edges.map(|edge| OrientedEdge {
                edge,
                is_forwards: true,
            });
            file.bound(edges.collect(), end.runs_forwards(&nets))
        };
        let bounds = [flat.outer]
            .into_iter()
            .chain(flat.hole)
            .map(bound)
            .collect();
        let plane = file.plane(flat.plane.origin, flat.plane.normal(), flat.plane.x);
        faces.push(file.face(bounds, &plane, true));
    }
    file::wrap(file, faces, within, title)
}
