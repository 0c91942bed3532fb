//! A body as a stack of its sections, joined by bands of triangles.
//!
//! It is watertight by construction, and keeps the body's edges sharp. `faces` groups its
//! triangles into smooth faces, for formats that want those.

mod band;
mod faces;
mod patches;
mod ring;
mod rungs;

pub use band::{Band, Facet};
pub use faces::{FaceSurface, Shell};
pub use ring::{Node, Ring, Spacing};

use super::*;
use std::collections::HashMap;

/// A ring of the plain blank is left out if it lies within this share of the tolerance of the cone
/// through its neighbours.
const SPARE_RING: f64 = 1e-3;

/// The first ring and the last are empty. Each band lies between a ring and the next.
#[derive(Clone, Debug, Default)]
pub struct Stack {
    pub rings: Vec<Ring>,
    pub bands: Vec<Band>,
}

/// Whether a ring is the untouched blank's, and adds nothing to its two neighbours.
fn is_spare([lower, middle, upper]: [&Ring; 3], tolerance: f64) -> bool {
    let Some(first) = middle.nodes.first() else {
        return false;
    };
    let is_plain = |ring: &Ring| {
        ring.nodes.len() == middle.nodes.len() && ring.nodes.iter().all(|n| n.maker == first.maker)
    };
    let share = (middle.z - lower.z) / (upper.z - lower.z);
    first.maker.operation().is_none()
        && [lower, middle, upper].into_iter().all(is_plain)
        && (lower.nodes[0].at.lerp(&upper.nodes[0].at, share) - first.at).norm()
            < SPARE_RING * tolerance
}

impl Stack {
    /// From the lowest ring, and each further one with the band below it. Flat ends close it.
    pub fn new(bottom: Ring, storeys: impl Iterator<Item = (Band, Ring)>, tolerance: f64) -> Self {
        let nothing = |z: f64| Ring {
            z,
            ..Ring::default()
        };
        let mut stack = Self {
            bands: vec![Band::thin(&nothing(bottom.z), &bottom, tolerance)],
            rings: vec![nothing(bottom.z), bottom],
        };
        for (band, ring) in storeys {
            match &stack.rings[..] {
                // Plain rings are numbered alike, so the new band fits the one before too.
                [.., lower, middle] if is_spare([lower, middle, &ring], tolerance) => {
                    stack.rings.pop();
                }
                _ => stack.bands.push(band),
            }
            stack.rings.push(ring);
        }
        let top = &stack.rings[stack.rings.len() - 1];
        let above = nothing(top.z);
        stack.bands.push(Band::thin(top, &above, tolerance));
        stack.rings.push(above);
        stack
    }

    /// The corners of a facet of the band above the ring `level`, each as a ring and a node of it,
    /// anticlockwise from outside. Each comes with which of its node's normals belongs to the
    /// facet.
    pub fn corners(&self, level: usize, facet: &Facet) -> [(usize, usize, usize); 3] {
        let (own, other) = (level + facet.base.side, level + 1 - facet.base.side);
        let base = &self.rings[own].nodes[facet.base.node];
        let apex = &self.rings[other].nodes[facet.apex];
        let likeness = |which: usize| apex.normals[which].dot(&base.normals[1]);
        let apex = (other, facet.apex, usize::from(likeness(1) >= likeness(0)));
        let arriving = usize::from(!self.rings[own].nodes[base.next].is_corner);
        let (start, end) = ((own, facet.base.node, 1), (own, base.next, arriving));
        if facet.base.side == 0 {
            [start, end, apex]
        } else {
            [end, start, apex]
        }
    }

    /// Each point's tag is the number of the operation that made it.
    pub fn mesh(&self) -> Mesh {
        let mut mesh = Mesh::default();
        let tag = |maker: Maker| maker.operation().map(|number| number as f32);
        let mut starts = vec![0];
        for ring in &self.rings {
            starts.push(mesh.points.len() + ring.nodes.len());
            for node in &ring.nodes {
                mesh.add_point(node.at.push(ring.z), node.normals[1], tag(node.maker));
            }
        }
        // Points on edges have a twin for each further surface.
        let mut twins = HashMap::new();
        for (level, band) in self.bands.iter().enumerate() {
            for facet in &band.facets {
                let base = &self.rings[level + facet.base.side].nodes[facet.base.node];
                let point = |(level, index, which): (usize, usize, usize)| {
                    let node = &self.rings[level].nodes[index];
                    if which == 1 && node.maker == base.maker {
                        return (starts[level] + index) as u32;
                    }
                    *twins
                        .entry((level, index, which, base.maker))
                        .or_insert_with(|| {
                            let at = self.rings[level].point(index);
                            mesh.add_point(at, node.normals[which], tag(base.maker));
                            mesh.points.len() as u32 - 1
                        })
                };
                let triangle = self.corners(level, facet).map(point);
                mesh.triangles.push(triangle);
            }
            for flat in &band.flats {
                let normal = if flat.faces_up { V3::z() } else { -V3::z() };
                for triangle in &flat.triangles {
                    let first = mesh.points.len() as u32;
                    for corner in triangle {
                        let at = self.rings[level + corner.side].point(corner.node);
                        mesh.add_point(at, normal, tag(flat.maker));
                    }
                    mesh.triangles.push([first, first + 1, first + 2]);
                }
            }
        }
        mesh
    }
}
