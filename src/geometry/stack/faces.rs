//! A stack as smooth faces that meet in edges.
//!
//! A run that goes on from ring to ring between the same two edges is one face, and all triangles
//! between its rings belong to it. So the faces share their borders exactly. Where faces begin and
//! end, each triangle stays a flat face by itself.

use super::patches::{RingRun, Row, joined_cubics, net};
use super::{Ring, Stack};
use crate::geometry::*;
use std::collections::{BTreeMap, HashMap};

/// A face that is nowhere so many tolerances wide, or long, is too small to be trimmed soundly.
const SMALLEST_FACE: f64 = 12.0;
/// Edges keep within this share of the tolerance.
const EDGE_SHARE: f64 = 0.5;

pub enum FaceSurface {
    Plane(Frame),
    /// The control points of joined bicubic patches. The way from row to row, crossed with the way
    /// along a row, points out of the body.
    Patches(Vec<Vec<V3>>),
}

pub struct Face {
    pub surface: FaceSurface,
    /// Each as edges, and whether they are taken forwards. The face is on their left from outside.
    pub borders: Vec<Vec<(usize, bool)>>,
}

pub struct Edge {
    pub ends: [usize; 2],
    /// Of joined cubics.
    pub controls: Vec<V3>,
}

#[derive(Default)]
pub struct Shell {
    pub vertices: Vec<V3>,
    pub edges: Vec<Edge>,
    pub faces: Vec<Face>,
}

/// A curved face, with the first and the last of its rings. Its net is empty if it is too small.
struct Curved {
    levels: (usize, usize),
    net: Vec<Vec<V3>>,
}

/// A ring and a node of it.
type Point = (usize, usize);

fn run_from(ring: &Ring, corner: usize) -> RingRun<'_> {
    let mut end = ring.nodes[corner].next;
    while !ring.nodes[end].is_corner {
        end = ring.nodes[end].next;
    }
    RingRun {
        ring,
        nodes: ring.stretch(corner, end),
    }
}

impl Stack {
    /// The corner that starts the run which carries on one of the ring below, if any does.
    fn successor(
        &self,
        level: usize,
        run: &RingRun,
        apexes: &HashMap<usize, usize>,
    ) -> Option<usize> {
        let (lower, upper) = (&self.rings[level], &self.rings[level + 1]);
        let [first, .., last] = run.nodes[..] else {
            return None;
        };
        let around = |node: usize| [node, upper.nodes[node].previous, upper.nodes[node].next];
        let partner = |node: usize| {
            self.bands[level]
                .rungs
                .iter()
                .find(|rung| rung[0] == node)
                .map(|rung| rung[1])
        };
        let ends = around(partner(last).or(apexes.get(&lower.nodes[last].previous).copied())?);
        around(partner(first).or(apexes.get(&first).copied())?)
            .into_iter()
            .find(|&start| {
                let node = &upper.nodes[start];
                node.is_corner && node.maker == lower.nodes[first].maker && {
                    let next = run_from(upper, start);
                    next.nodes.last().is_some_and(|end| ends.contains(end))
                        && run.is_abreast_of(&next)
                }
            })
    }

    /// The surfaces of the curved faces, and for each ring the face of each node's side.
    fn curved_faces(&self, tolerance: f64) -> (Vec<Curved>, Vec<Vec<usize>>) {
        let mut faces: Vec<(usize, Vec<RingRun>)> = Vec::new();
        let mut face_of: Vec<Vec<usize>> = Vec::new();
        let mut carried_on: HashMap<usize, usize> = HashMap::new();
        for (level, ring) in self.rings.iter().enumerate() {
            let facets = self
                .bands
                .get(level)
                .into_iter()
                .flat_map(|band| &band.facets);
            let standing = facets.filter(|facet| facet.base.side == 0);
            let apexes = standing
                .map(|facet| (facet.base.node, facet.apex))
                .collect();
            let mut of_node = vec![0; ring.nodes.len()];
            let mut carrying = HashMap::new();
            for corner in (0..ring.nodes.len()).filter(|&node| ring.nodes[node].is_corner) {
                let run = run_from(ring, corner);
                let face = carried_on.get(&corner).copied().unwrap_or_else(|| {
                    faces.push((level, Vec::new()));
                    faces.len() - 1
                });
                run.nodes[..run.nodes.len() - 1]
                    .iter()
                    .for_each(|&node| of_node[node] = face);
                carrying.extend(
                    self.successor(level, &run, &apexes)
                        .map(|next| (next, face)),
                );
                faces[face].1.push(run);
            }
            face_of.push(of_node);
            carried_on = carrying;
        }
        let surface = |(level, runs): &(usize, Vec<RingRun>)| {
            let middle = |run: &RingRun| run.ring.point(run.nodes[run.nodes.len() / 2]);
            let (first, last) = (&runs[0], &runs[runs.len() - 1]);
            let lean = first.ring.nodes[first.nodes[0]].normals[1].xy().norm();
            let length =
                ((last.ring.z - first.ring.z) / lean).min((middle(last) - middle(first)).norm());
            let width = runs.iter().map(RingRun::length).fold(0.0, f64::max);
            let is_large = length.min(width) > SMALLEST_FACE * tolerance;
            Curved {
                levels: (*level, level + runs.len() - 1),
                net: if is_large {
                    net(runs, tolerance)
                } else {
                    Vec::new()
                },
            }
        };
        (faces.iter().map(surface).collect(), face_of)
    }

    /// All surfaces, and each side of a triangle that borders another face, with its own.
    fn borders(&self, tolerance: f64) -> (Vec<FaceSurface>, BTreeMap<[Point; 2], usize>) {
        let (curved, face_of) = self.curved_faces(tolerance);
        let mut planes: Vec<Frame> = Vec::new();
        let mut sides: BTreeMap<([Point; 2], usize), ()> = BTreeMap::new();
        let mut add = |corners: [Point; 3], face: usize| {
            for i in 0..3 {
                let (from, to) = (corners[i], corners[(i + 1) % 3]);
                if sides.remove(&([to, from], face)).is_none() {
                    sides.insert(([from, to], face), ());
                }
            }
        };
        for (level, band) in self.bands.iter().enumerate() {
            for facet in &band.facets {
                let corners = self
                    .corners(level, facet)
                    .map(|(ring, node, _)| (ring, node));
                let own = face_of[level + facet.base.side][facet.base.node];
                let Curved {
                    levels: (first, last),
                    net,
                } = &curved[own];
                let face = (!net.is_empty() && (*first..*last).contains(&level)).then_some(own);
                add(
                    corners,
                    face.unwrap_or_else(|| {
                        let [a, b, c] = corners.map(|(ring, node)| self.rings[ring].point(node));
                        let x = (b - a).normalize();
                        let normal = x.cross(&(c - a)).try_normalize(0.0).unwrap_or(V3::z());
                        planes.push(Frame {
                            origin: a,
                            x,
                            y: normal.cross(&x),
                        });
                        curved.len() + planes.len() - 1
                    }),
                );
            }
            for flat in &band.flats {
                for triangle in &flat.triangles {
                    add(
                        triangle.map(|corner| (level + corner.side, corner.node)),
                        curved.len() + planes.len(),
                    );
                }
                planes.push(Frame {
                    origin: V3::z() * (self.rings[level].z + self.rings[level + 1].z) / 2.0,
                    y: if flat.faces_up { V3::y() } else { -V3::y() },
                    ..Frame::END
                });
            }
        }
        let nets = curved.into_iter().map(|face| face.net);
        let surfaces = nets
            .map(FaceSurface::Patches)
            .chain(planes.into_iter().map(FaceSurface::Plane));
        (surfaces.collect(), sides.into_keys().collect())
    }

    fn edge_through(&self, points: &[Point], tolerance: f64) -> Vec<V3> {
        let mut rows: Vec<Row> = Vec::new();
        for &(ring, node) in points {
            let point = self.rings[ring].point(node);
            let argument = rows
                .last()
                .map_or(0.0, |last| last.argument + (point - last.points[0]).norm());
            rows.push(Row {
                argument,
                points: vec![point],
                normals: Vec::new(),
            });
        }
        // Its first side and its last stay straight, so that it cannot cross another edge at its
        // ends.
        let last = rows.len() - 1;
        let mut joints = vec![0, 1.min(last), (last - 1).max(1), last];
        joints.dedup();
        let mut controls = rows[0].points.clone();
        for ends in joints.windows(2) {
            controls.extend(
                &joined_cubics(&rows[ends[0]..=ends[1]], EDGE_SHARE * tolerance).concat()[1..],
            );
        }
        controls
    }

    /// `tolerance` is that of the stack itself.
    pub fn shell(&self, tolerance: f64) -> Shell {
        let (surfaces, sides) = self.borders(tolerance);
        let mut onward: BTreeMap<Point, Vec<Point>> = BTreeMap::new();
        for [from, to] in sides.keys() {
            onward.entry(*from).or_default().push(*to);
        }
        let mut shell = Shell::default();
        let mut vertices: HashMap<Point, usize> = HashMap::new();
        let mut of_face: Vec<Vec<(usize, bool)>> = surfaces.iter().map(|_| Vec::new()).collect();
        let mut left_over = sides.clone();
        // Edges run between the points where three faces meet. What is left then are closed ones.
        let junctions = onward.iter().filter(|(_, next)| next.len() != 2);
        for (&start, next) in junctions.chain(&onward) {
            for &second in next {
                let Some(&face) = left_over.get(&[start, second]) else {
                    continue;
                };
                let mut points = vec![start, second];
                while let [.., before, last] = points[..]
                    && last != start
                    && let [a, b] = onward[&last][..]
                {
                    points.push(if a == before { b } else { a });
                }
                for pair in points.windows(2) {
                    left_over.remove(&[pair[0], pair[1]]);
                    left_over.remove(&[pair[1], pair[0]]);
                }
                let ends = [start, points[points.len() - 1]].map(|point| {
                    *vertices.entry(point).or_insert_with(|| {
                        shell.vertices.push(self.rings[point.0].point(point.1));
                        shell.vertices.len() - 1
                    })
                });
                of_face[face].push((shell.edges.len(), true));
                if let Some(&other) = sides.get(&[second, start]) {
                    of_face[other].push((shell.edges.len(), false));
                }
                shell.edges.push(Edge {
                    ends,
                    controls: self.edge_through(&points, tolerance),
                });
            }
        }
        for (surface, edges) in surfaces.into_iter().zip(of_face) {
            let borders = in_loops(edges, &shell.edges);
            shell
                .faces
                .extend((!borders.is_empty()).then_some(Face { surface, borders }));
        }
        shell
    }
}

/// Puts a face's edges end to end.
fn in_loops(mut loose: Vec<(usize, bool)>, edges: &[Edge]) -> Vec<Vec<(usize, bool)>> {
    let start = |(edge, is_forwards): (usize, bool)| edges[edge].ends[usize::from(!is_forwards)];
    let end = |(edge, is_forwards): (usize, bool)| edges[edge].ends[usize::from(is_forwards)];
    let mut loops = Vec::new();
    while let Some(first) = loose.pop() {
        let mut border = vec![first];
        let mut reached = end(first);
        while reached != start(first)
            && let Some(next) = loose.iter().position(|edge| start(*edge) == reached)
        {
            reached = end(loose[next]);
            border.push(loose.swap_remove(next));
        }
        loops.push(border);
    }
    loops
}
