//! A ground part as a STEP solid of trimmed bicubic faces.

use super::file::{self, File, Id, OrientedEdge};
use crate::geometry::V3;
use crate::geometry::stack::{FaceSurface, Shell};

fn points(file: &mut File, points: &[V3]) -> Vec<Id> {
    points.iter().map(|point| file.point(*point)).collect()
}

pub fn write(shell: &Shell, within: f64, title: &str) -> String {
    let mut file = File::default();
    let corners = points(&mut file, &shell.vertices);
    let vertices: Vec<Id> = corners.iter().map(|point| file.vertex(point)).collect();
    let mut edges = Vec::new();
    for edge in &shell.edges {
        let controls = points(&mut file, &edge.controls);
        edges.push(file.edge(&vertices[edge.ends[0]], &vertices[edge.ends[1]], controls));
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
                let net = net.iter().map(|row| points(&mut file, row)).collect();
                file.patches(net)
            }
        };
        faces.push(file.face(bounds, &surface, true));
    }
    file::wrap(file, faces, within, title)
}
