//! The triangles between two neighbouring rings.
//!
//! Any set of rungs parts the two rings into closed *cycles*: forwards along the lower ring, up a
//! rung, backwards along the upper ring, and down a rung. Each cycle is filled by itself, so the
//! band is watertight whatever the rungs are. Only its accuracy depends on them.

use super::Ring;
use super::rungs::{Rung, along_edges, where_close};
use crate::geometry::mesh::triangulated;
use crate::geometry::*;

/// In a thin gap, a cycle wider than so many tolerances is a flat face.
const WIDEST_STRIP: f64 = 3.0;
/// A distance in a section counts for at least this share in space, however the surface leans.
const LEAST_LEAN: f64 = 0.05;
/// Where an edge begins or ends it counts for this share, or the edge would be jagged on a flat
/// end.
const LEAST_LEAN_AT_CHANGE: f64 = 0.3;

/// A node of the lower ring (side 0) or of the upper (side 1).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Corner {
    pub side: usize,
    pub node: usize,
}

/// A triangle that has a side on one ring, and its apex on the other.
#[derive(Clone, Copy, Debug)]
pub struct Facet {
    /// The node that this side leaves.
    pub base: Corner,
    pub apex: usize,
}

/// A face square to the axis.
#[derive(Clone, Debug)]
pub struct Flat {
    /// Anticlockwise, seen from outside.
    pub triangles: Vec<[Corner; 3]>,
    pub faces_up: bool,
    pub maker: Maker,
}

#[derive(Clone, Debug, Default)]
pub struct Band {
    pub rungs: Vec<Rung>,
    pub facets: Vec<Facet>,
    pub flats: Vec<Flat>,
    /// Each edge of one ring goes on to the other, between the same surfaces.
    pub keeps_edges: bool,
}

/// Stretches of the lower ring and of the upper by turns, each in the direction of its ring.
type Cycle = Vec<[Vec<usize>; 2]>;

fn cycles(rings: [&Ring; 2], rungs: &[Rung]) -> Vec<Cycle> {
    let [lower, upper] = rings;
    let mut partners = rings.map(|ring| vec![None; ring.nodes.len()]);
    for &[below, above] in rungs {
        (partners[0][below], partners[1][above]) = (Some(above), Some(below));
    }
    let mut cycles = Vec::new();
    let mut is_done = vec![false; lower.nodes.len()];
    for &[mut start, _] in rungs {
        let mut cycle = Cycle::new();
        while !std::mem::replace(&mut is_done[start], true) {
            let mut end = lower.nodes[start].next;
            let top = loop {
                match partners[0][end] {
                    Some(above) => break above,
                    None => end = lower.nodes[end].next,
                }
            };
            let mut back = upper.nodes[top].previous;
            let foot = loop {
                match partners[1][back] {
                    Some(below) => break below,
                    None => back = upper.nodes[back].previous,
                }
            };
            cycle.push([lower.stretch(start, end), upper.stretch(back, top)]);
            start = foot;
        }
        cycles.extend(Some(cycle).filter(|cycle| !cycle.is_empty()));
    }
    cycles
}

fn polygon(cycle: &Cycle) -> Vec<Corner> {
    let mut corners = Vec::new();
    for [below, above] in cycle {
        corners.extend(below.iter().map(|&node| Corner { side: 0, node }));
        corners.extend(above.iter().rev().map(|&node| Corner { side: 1, node }));
    }
    corners
}

fn points(rings: [&Ring; 2], corners: &[Corner]) -> Vec<V2> {
    corners
        .iter()
        .map(|corner| rings[corner.side].nodes[corner.node].at)
        .collect()
}

impl Band {
    /// Across a gap in which the section changes little. `None` unless the loops pair off.
    pub fn between(lower: &Ring, upper: &Ring) -> Option<Self> {
        let (rungs, keeps_edges) = along_edges(lower, upper)?;
        let mut band = Self {
            keeps_edges,
            ..Self::default()
        };
        for stretches in cycles([lower, upper], &rungs).iter().flatten() {
            band.add_strip([lower, upper], stretches);
        }
        Some(Self { rungs, ..band })
    }

    /// Across a gap that is thinner than the tolerance, whatever the rings are.
    pub fn thin(lower: &Ring, upper: &Ring, tolerance: f64) -> Self {
        let rings = [lower, upper];
        let rungs = where_close(lower, upper, tolerance);
        let mut band = Self::default();
        let mut outlines = Vec::new();
        for cycle in cycles(rings, &rungs) {
            let corners = polygon(&cycle);
            let points = points(rings, &corners);
            let length = lengths_along(points.iter().copied())[points.len() - 1];
            let is_narrow = area(&points).abs() < WIDEST_STRIP * tolerance * length / 2.0;
            match &cycle[..] {
                [stretches] if is_narrow => band.add_strip(rings, stretches),
                _ => outlines.push(corners),
            }
        }
        for (side, ring) in rings.into_iter().enumerate() {
            let is_loose = |nodes: &&std::ops::Range<usize>| {
                rungs.iter().all(|rung| !nodes.contains(&rung[side]))
            };
            for nodes in ring.loops.iter().filter(is_loose) {
                let mut corners = Vec::from_iter(nodes.clone().map(|node| Corner { side, node }));
                if side == 1 {
                    corners.reverse();
                }
                outlines.push(corners);
            }
        }
        band.add_flats(rings, &outlines, tolerance);
        Self { rungs, ..band }
    }

    /// Joins two stretches, keeping abreast by their measure.
    fn add_strip(&mut self, rings: [&Ring; 2], stretches: &[Vec<usize>; 2]) {
        let sides = [0, 1].map(|side| stretches[side].len() - 1);
        let step = |side: usize, index: usize| rings[side].nodes[stretches[side][index]].step;
        let wholes = [0, 1].map(|side| (0..sides[side]).map(|i| step(side, i)).sum::<f64>());
        let (mut taken, mut covered) = ([0, 0], [0.0, 0.0]);
        while taken != sides {
            let next_middle = |side: usize| {
                if taken[side] == sides[side] {
                    return f64::MAX;
                }
                (covered[side] + step(side, taken[side]) / 2.0) / wholes[side]
            };
            let side = usize::from(next_middle(1) < next_middle(0));
            self.facets.push(Facet {
                base: Corner {
                    side,
                    node: stretches[side][taken[side]],
                },
                apex: stretches[1 - side][taken[1 - side]],
            });
            covered[side] += step(side, taken[side]);
            taken[side] += 1;
        }
    }

    /// An outline that lies within an odd number of others is a hole in the smallest of them.
    fn add_flats(&mut self, rings: [&Ring; 2], outlines: &[Vec<Corner>], tolerance: f64) {
        let closed = |corners: &Vec<Corner>| points(rings, &[&corners[..], &corners[..1]].concat());
        let polygons: Vec<Vec<V2>> = outlines.iter().map(closed).collect();
        let size = |index: usize| area(&polygons[index]).abs();
        let parent = |inner: usize| {
            let is_around = |&outer: &usize| {
                size(outer) > size(inner)
                    && polygons[inner]
                        .iter()
                        .step_by(polygons[inner].len() / 3)
                        .all(|&p| encloses(&polygons[outer], p))
            };
            let around: Vec<usize> = (0..polygons.len()).filter(is_around).collect();
            let smallest = around
                .iter()
                .copied()
                .min_by(|&a, &b| size(a).total_cmp(&size(b)));
            smallest.filter(|_| around.len() % 2 == 1)
        };
        let mut parents: Vec<Option<usize>> = (0..outlines.len()).map(parent).collect();
        for inner in 0..parents.len() {
            parents[inner] = parents[inner].filter(|&outer| parents[outer].is_none());
        }
        for outer in (0..outlines.len()).filter(|&index| parents[index].is_none()) {
            let holes = (0..outlines.len()).filter(|&index| parents[index] == Some(outer));
            let mut triangles = Vec::new();
            let blunted =
                |index: usize| without_spikes(rings, &outlines[index], tolerance, &mut triangles);
            let borders: Vec<Vec<Corner>> = [outer].into_iter().chain(holes).map(blunted).collect();
            triangles.extend(filled(rings, &borders));
            let makers = outlines[outer]
                .iter()
                .map(|c| rings[c.side].nodes[c.node].maker);
            // A shoulder lies between two stretches of the blank's outline.
            let mut blanks = makers.clone().filter(|maker| maker.operation().is_none());
            let is_shoulder = blanks
                .next()
                .is_some_and(|first| blanks.any(|other| other != first));
            let is_end = is_shoulder || rings.iter().any(|ring| ring.nodes.is_empty());
            self.flats.push(Flat {
                triangles,
                faces_up: area(&polygons[outer]) > 0.0,
                maker: makers
                    .max()
                    .filter(|_| !is_end)
                    .unwrap_or(Maker::Blank(usize::MAX)),
            });
        }
    }

    /// How far the band is, in space, from a ring that lies between its two.
    pub fn miss(&self, lower: &Ring, middle: &Ring, upper: &Ring) -> f64 {
        if middle.loops.len() != lower.loops.len() {
            return f64::MAX;
        }
        let (rings, tree) = ([lower, upper], middle.tree());
        let height = (middle.z - lower.z) / (upper.z - lower.z);
        let of_facet = |facet: &Facet, along_base: f64| {
            let nodes = &rings[facet.base.side].nodes;
            let base = &nodes[facet.base.node];
            let foot = base.at.lerp(&nodes[base.next].at, along_base);
            let apex = &rings[1 - facet.base.side].nodes[facet.apex];
            let towards_apex = [height, 1.0 - height][facet.base.side];
            let (side, _, distance) = middle.nearest(&tree, foot.lerp(&apex.at, towards_apex));
            let lean = middle.nodes[side].normals[1].xy().norm();
            distance
                * lean.max(if self.keeps_edges {
                    LEAST_LEAN
                } else {
                    LEAST_LEAN_AT_CHANGE
                })
        };
        // Where an edge begins, a facet can cut across it with both its sides on the surface.
        let tried: &[f64] = if self.keeps_edges {
            &[0.0]
        } else {
            &[0.0, 0.5]
        };
        let misses = |facet| tried.iter().map(move |&along| of_facet(facet, along));
        self.facets.iter().flat_map(misses).fold(0.0, f64::max)
    }
}

/// Where the rings run together, an outline has thin spikes that may cross themselves. They are cut
/// off as triangles.
fn without_spikes(
    rings: [&Ring; 2],
    outline: &[Corner],
    tolerance: f64,
    triangles: &mut Vec<[Corner; 3]>,
) -> Vec<Corner> {
    let thickness = WIDEST_STRIP * tolerance;
    let mut corners = outline.to_vec();
    let (mut index, mut kept_in_a_row) = (0, 0);
    while corners.len() > 3 && kept_in_a_row < corners.len() {
        let triangle = [0, 1, 2].map(|i| corners[(index + i) % corners.len()]);
        let points = triangle.map(|corner| rings[corner.side].nodes[corner.node].at);
        if is_spike(points, thickness) || (points[1] - points[0]).norm() < thickness {
            triangles.push(triangle);
            corners.remove((index + 1) % corners.len());
            (index, kept_in_a_row) = (index.saturating_sub(1), 0);
        } else {
            (index, kept_in_a_row) = ((index + 1) % corners.len(), kept_in_a_row + 1);
        }
    }
    corners
}

/// Triangles that fill the first border, less the others, and keep its direction.
fn filled(rings: [&Ring; 2], borders: &[Vec<Corner>]) -> Vec<[Corner; 3]> {
    let corners = borders.concat();
    let points = points(rings, &corners);
    let starts = (1..borders.len()).map(|hole| borders[..hole].iter().map(|b| b.len()).sum());
    let size = Bounds::of(points.iter().copied()).size();
    let indices = triangulated(&points, &Vec::from_iter(starts), size);
    let triangles = indices.chunks_exact(3).map(|c| [c[0], c[1], c[2]]);
    if triangles.len() + 4 != corners.len() + 2 * borders.len() {
        let of_border = |border: &Vec<Corner>| clipped_by_ears(rings, border.clone());
        return borders.iter().flat_map(of_border).collect();
    }
    let has_first_side = |c: [usize; 3]| (0..3).any(|i| c[i] == 0 && c[(i + 1) % 3] == 1);
    let is_forwards = triangles.clone().any(has_first_side);
    let in_order = |[a, b, c]: [usize; 3]| if is_forwards { [a, b, c] } else { [a, c, b] };
    triangles
        .map(|triangle| in_order(triangle).map(|i| corners[i]))
        .collect()
}

/// Fills an outline even if it touches or crosses itself, as it does at a narrow neck. Where no
/// proper ear is left, it takes the one of least area.
fn clipped_by_ears(rings: [&Ring; 2], mut corners: Vec<Corner>) -> Vec<[Corner; 3]> {
    let mut points = points(rings, &corners);
    let sense = area(&points).signum();
    let mut triangles = Vec::new();
    while points.len() > 2 {
        let ear = |tip: usize| [points.len() - 1, 0, 1].map(|step| (tip + step) % points.len());
        let shape = |tip: usize| ear(tip).map(|index| points[index]);
        let is_proper = |&tip: &usize| {
            let [a, b, c] = shape(tip);
            let is_inside = |p: &V2| {
                [[a, b, *p], [b, c, *p], [c, a, *p]]
                    .iter()
                    .all(|t| area(t) * sense > 0.0)
            };
            area(&[a, b, c]) * sense > 0.0 && !points.iter().any(is_inside)
        };
        let base = |tip: usize| (shape(tip)[2] - shape(tip)[0]).norm();
        let mut tips = Vec::from_iter(0..points.len());
        tips.sort_by(|&a, &b| base(a).total_cmp(&base(b)));
        let least = || {
            tips.iter()
                .copied()
                .min_by(|&a, &b| area(&shape(a)).abs().total_cmp(&area(&shape(b)).abs()))
        };
        let tip = tips
            .iter()
            .copied()
            .find(is_proper)
            .or_else(least)
            .unwrap_or(0);
        triangles.push(ear(tip).map(|index| corners[index]));
        points.remove(tip);
        corners.remove(tip);
    }
    triangles
}
