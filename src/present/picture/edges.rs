//! The lines that outline a mesh: its sharp edges, and its silhouette from any side.
//!
//! Triangles are paired across their sides, first by their vertices' numbers and then, for the few
//! that remain, by position. A side is sharp if the shading breaks across it, and is on the
//! silhouette if just one of its two triangles faces the viewer. Lines in which two bodies run into
//! each other are not found.

use super::stage::{Triple, dot, triple};
use crate::geometry::*;
use std::collections::HashMap;

/// Normals that differ by more than about 20° make a sharp edge. Less is a facet of a curve.
const SHARP_COSINE: f64 = 0.94;

/// The numbers of two vertices.
pub type Edge = [u32; 2];

#[derive(Default)]
pub struct Edges {
    sharp: Vec<Edge>,
    /// Sides within curved faces, with the normals of the triangles that they part.
    bent: Vec<(Edge, [Triple; 2])>,
}

#[derive(Clone, Copy)]
struct Side {
    ends: Edge,
    /// Of its triangle.
    normal: Triple,
}

/// The sides of all triangles, with those between the same vertices together.
fn sorted_sides(mesh: &Mesh) -> Vec<Side> {
    let mut sides = Vec::with_capacity(3 * mesh.triangles.len());
    for &[i, j, k] in &mesh.triangles {
        // The facets of a thread are too skew to tell which way the surface faces, so its shading
        // does.
        let [a, b, c] = [i, j, k].map(|index| mesh.normals[index as usize]);
        let normal = triple((a + b + c).normalize());
        sides.extend([(i, j), (j, k), (k, i)].map(|(from, to)| Side {
            ends: [from.min(to), from.max(to)],
            normal,
        }));
    }
    sides.sort_unstable_by_key(|side| {
        u64::from(side.ends[0]) << u32::BITS | u64::from(side.ends[1])
    });
    sides
}

impl Edges {
    /// `with_borders` says whether the open borders of a sheet count as sharp.
    pub fn of(mesh: &Mesh, with_borders: bool) -> Self {
        let key = mesh.welder();
        let mut edges = Self::default();
        let mut unpaired = HashMap::new();
        for sides in sorted_sides(mesh).chunk_by(|a, b| a.ends == b.ends) {
            let mut side = sides[0];
            if let Some(twin) = sides.get(1) {
                edges.add_smooth(side, *twin);
                continue;
            }
            let place = |index: u32| key(mesh.points[index as usize]);
            side.ends.sort_by_key(|&index| place(index));
            let Some(twin) = unpaired.insert(side.ends.map(place), side) else {
                continue;
            };
            unpaired.remove(&side.ends.map(place));
            let shading = |side: Side, end: usize| mesh.normals[side.ends[end] as usize];
            if (0..2).all(|end| shading(side, end).dot(&shading(twin, end)) < SHARP_COSINE) {
                edges.sharp.push(side.ends);
            } else {
                edges.add_smooth(side, twin);
            }
        }
        if with_borders {
            edges.sharp.extend(unpaired.values().map(|side| side.ends));
        }
        edges
    }

    fn add_smooth(&mut self, side: Side, twin: Side) {
        if side.normal != twin.normal {
            self.bent.push((side.ends, [side.normal, twin.normal]));
        }
    }

    /// The lines for a viewer who is in this direction, hidden ones included.
    pub fn seen_from(&self, viewer: Triple) -> impl Iterator<Item = Edge> {
        let faces = move |normal: Triple| dot(normal, viewer) > 0.0;
        let silhouette = self
            .bent
            .iter()
            .filter(move |(_, [a, b])| faces(*a) != faces(*b));
        self.sharp
            .iter()
            .copied()
            .chain(silhouette.map(|(edge, _)| *edge))
    }
}
