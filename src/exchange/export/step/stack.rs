//! A ground part as a STEP solid of trimmed bicubic faces.

use super::file::{self, File, Id, OrientedEdge};
use crate::geometry::V3;
use crate::geometry::stack::{FaceSurface, Shell};

/// In mm. It keeps the knots apart as they are written.
const SHORTEST_SPAN: f64 = 1e-5;

fn points(file: &mut File, points: &[V3]) -> Vec<Id> {
    points.iter().map(|point| file.point(*point)).collect()
}

/// The length of each cubic of some curves that run side by side. With these as their parameter, a
/// reader finds its way over short cubics and long ones alike.
fn spans(controls: usize, curves: usize, point: impl Fn(usize, usize) -> V3) -> Vec<f64> {
    let length = |first: usize| {
        let chord = |curve: usize| (point(curve, first + 3) - point(curve, first)).norm();
        ((0..curves).map(chord).sum::<f64>() / curves as f64).max(SHORTEST_SPAN)
    };
    (0..controls - 1).step_by(3).map(length).collect()
}

pub fn write(shell: &Shell, within: f64, title: &str) -> String {
    let mut file = File::default();
    let corners = points(&mut file, &shell.vertices);
    let vertices: Vec<Id> = corners.iter().map(|point| file.vertex(point)).collect();
    let mut edges = Vec::new();
    for edge in &shell.edges {
        let controls = points(&mut file, &edge.controls);
        let spans = spans(controls.len(), 1, |_, index| edge.controls[index]);
        edges.push(file.edge_with_spans(edge.ends.map(|end| &vertices[end]), &spans, controls));
    }
    let oriented = |&(edge, is_forwards): &(usize, bool)| OrientedEdge {
        edge: edges[edge].clone(),
        is_forwards,
    };
    let mut faces = Vec::new();
    for face in &shell.faces {
        let bound = |border: &Vec<_>| file.bound(border.iter().map(oriented).collect(), true);
        let bounds = face.borders.iter().map(bound).collect();
        let surface = match &face.surface {
            FaceSurface::Plane(frame) => file.plane(frame.origin, frame.normal(), frame.x),
            FaceSurface::Patches(net) => {
                let across = spans(net.len(), net[0].len(), |column, row| net[row][column]);
                let along = spans(net[0].len(), net.len(), |row, column| net[row][column]);
                let net = net.iter().map(|row| points(&mut file, row)).collect();
                file.patches_with_spans([&across, &along], net)
            }
        };
        faces.push(file.face(bounds, &surface, true));
    }
    file::wrap(file, faces, within, title)
}
