//! A swept body as a STEP solid (AP214) of bicubic B-spline faces.
//!
//! A sweep moves points by affine maps, so it carries a profile's control points to those of the
//! surface. Each smooth stretch of the profile makes one face in each band of the sweep, and
//! neighbouring faces share their edges and vertices. Flat caps close a body that is no full turn.
//! Nothing checks whether the sweep runs into itself.

mod file;
pub mod loft;
pub mod stack;

use crate::geometry::*;
use file::{File, Id, OrientedEdge};
use std::collections::HashMap;
use std::f64::consts::TAU;

/// In radians. Cubics that meet at a smaller angle are one smooth stretch, and make one face.
const SMALLEST_CORNER: f64 = 1e-3;
/// The cubics of the profile are fitted so many times more finely than the tolerance.
const PROFILE_FINENESS: f64 = 4.0;
/// In radians. A face of at most a quarter turn has no seam.
const WIDEST_BAND: f64 = TAU / 4.0;
/// In radians. The estimate of a cubic's error holds only for small angles.
const WIDEST_STEP: f64 = 0.5;
/// A cubic with the true slopes misses a circle by r a⁴ / 384, and may use a quarter of the
/// tolerance.
const CUBIC_ERROR_DIVISOR: f64 = 96.0;
/// In radians or bands. A turn that rounding has made a little long or short is still a whole one.
const TURN_SLACK: f64 = 1e-9;

/// How the sweep is divided into bands, each of several cubics.
struct Bands<'a> {
    body: &'a Swept,
    count: usize,
    cubics_in_band: usize,
    /// The sweep's parameter along one cubic.
    step: f64,
    is_full_turn: bool,
}

impl<'a> Bands<'a> {
    fn of(body: &'a Swept, within: f64) -> Self {
        let (from, to) = body.range;
        let angle = (to - from) * body.spin();
        let count = (angle / WIDEST_BAND - TURN_SLACK).ceil().max(1.0) as usize;
        let step_angle = (CUBIC_ERROR_DIVISOR * within / body.radius())
            .powf(0.25)
            .min(WIDEST_STEP);
        let cubics_in_band = (angle / count as f64 / step_angle).ceil().max(1.0) as usize;
        let step = (to - from) / (count * cubics_in_band) as f64;
        let is_full_turn = body.surface.is_revolved() && to - from >= TAU - TURN_SLACK;
        Self {
            body,
            count,
            cubics_in_band,
            step,
            is_full_turn,
        }
    }

    /// The control points of the path that a point of the profile sweeps in one band.
    fn controls(&self, in_profile: V2, band: usize) -> impl Iterator<Item = V3> {
        let surface = self.body.surface;
        let columns = 3 * self.cubics_in_band * band..=3 * self.cubics_in_band * (band + 1);
        columns.map(move |column| {
            // An inner control point lies a third of a step along the tangent at the nearer end.
            let nearer_end = self.body.range.0 + self.step * ((column + 1) / 3) as f64;
            let (point, _) =
                surface
                    .sweep
                    .carry(surface.frame.point(in_profile), V3::zeros(), nearer_end);
            point + surface.sweep.velocity(point) * self.step * [0.0, 1.0, -1.0][column % 3] / 3.0
        })
    }

    /// The number of the border before a band. In a full turn the last border is the first.
    fn border(&self, band: usize) -> usize {
        if self.is_full_turn {
            band % self.count
        } else {
            band
        }
    }
}

/// What neighbouring faces have in common. A joint has the number of the stretch that starts at it.
#[derive(PartialEq, Eq, Hash)]
enum Shared {
    Vertex {
        joint: usize,
        border: usize,
    },
    /// A stretch of the profile on a border between bands.
    Across {
        stretch: usize,
        border: usize,
    },
    /// The path of a joint through a band.
    Rail {
        joint: usize,
        band: usize,
    },
}

/// The faces that one closed profile sweeps.
struct Wall<'a> {
    bands: &'a Bands<'a>,
    within: f64,
    stretches: Vec<Vec<V2>>,
    shared: HashMap<Shared, Id>,
    /// The profile's edges at the start and at the end of the sweep.
    cap_edges: [Vec<OrientedEdge>; 2],
}

impl Wall<'_> {
    fn is_on_axis(&self, point: V2) -> bool {
        self.bands.body.surface.is_revolved() && point.y.abs() < self.within
    }

    fn faces(&mut self, file: &mut File) -> Vec<Id> {
        let mut faces = Vec::new();
        for stretch in 0..self.stretches.len() {
            if !self.stretches[stretch]
                .iter()
                .all(|point| self.is_on_axis(*point))
            {
                faces.extend((0..self.bands.count).map(|band| self.face(file, stretch, band)));
            }
        }
        faces
    }

    /// The control points of a face, in a row for each control point of its stretch.
    fn net(&self, file: &mut File, stretch: usize, band: usize) -> Vec<Vec<Id>> {
        let row = |&point: &V2| {
            let point = if self.is_on_axis(point) {
                v2(point.x, 0.0)
            } else {
                point
            };
            self.bands
                .controls(point, band)
                .map(|control| file.point(control))
                .collect()
        };
        self.stretches[stretch].iter().map(row).collect()
    }

    /// The entity that a neighbour has added already, or else a new one.
    fn share(&mut self, key: Shared, add: impl FnOnce() -> Id) -> Id {
        self.shared.entry(key).or_insert_with(add).clone()
    }

    /// Here an `end` is one of the stretch, and a `side` one of the band.
    fn face(&mut self, file: &mut File, stretch: usize, band: usize) -> Id {
        let net = self.net(file, stretch, band);
        let rows = [0, net.len() - 1];
        let columns = [0, net[0].len() - 1];
        let joints = [stretch, (stretch + 1) % self.stretches.len()];
        let borders = [band, band + 1].map(|band| self.bands.border(band));
        // A joint on the axis stays one vertex, and sweeps no rail.
        let is_pole = joints.map(|joint| self.is_on_axis(self.stretches[joint][0]));

        let corners = [0, 1].map(|end| {
            [0, 1].map(|side| {
                let key = Shared::Vertex {
                    joint: joints[end],
                    border: if is_pole[end] { 0 } else { borders[side] },
                };
                self.share(key, || file.vertex(&net[rows[end]][columns[side]]))
            })
        });
        let [first, second] = [0, 1].map(|side| {
            let controls = || net.iter().map(|row| row[columns[side]].clone()).collect();
            let key = Shared::Across {
                stretch,
                border: borders[side],
            };
            self.share(key, || {
                file.edge(&corners[0][side], &corners[1][side], controls())
            })
        });
        let [near, far] = [0, 1].map(|end| {
            let add = || file.edge(&corners[end][0], &corners[end][1], net[rows[end]].clone());
            (!is_pole[end]).then(|| {
                self.share(
                    Shared::Rail {
                        joint: joints[end],
                        band,
                    },
                    add,
                )
            })
        });
        if band == 0 {
            self.cap_edges[0].push(OrientedEdge {
                edge: first.clone(),
                is_forwards: true,
            });
        }
        if band + 1 == self.bands.count {
            self.cap_edges[1].push(OrientedEdge {
                edge: second.clone(),
                is_forwards: true,
            });
        }

        let around = [
            (Some(first), true),
            (far, true),
            (Some(second), false),
            (near, false),
        ];
        let edges = around.into_iter().filter_map(|(edge, is_forwards)| {
            Some(OrientedEdge {
                edge: edge?,
                is_forwards,
            })
        });
        let forwards = self.bands.body.runs_forwards();
        let bound = file.bound(edges.collect(), forwards);
        let patches = file.patches(net);
        file.face(vec![bound], &patches, forwards)
    }
}

/// The control points of each smooth stretch of a closed profile. Each starts exactly where the
/// last ends.
fn stretches(profile: &Profile, within: f64) -> Vec<Vec<V2>> {
    let is_smooth = |a: &Segment, b: &Segment| {
        matches!((a.shape, b.shape), (Shape::Cubic(_), Shape::Cubic(_)))
            && turn(a.shape.at(1.0).tangent, b.shape.at(0.0).tangent).abs() < SMALLEST_CORNER
    };
    let mut stretches: Vec<Vec<V2>> = Vec::new();
    let mut start = profile.start();
    for segments in profile.segments.chunk_by(is_smooth) {
        let run = Profile {
            segments: segments.to_vec(),
        };
        let mut controls = vec![start];
        for shape in fit_cubics(
            &|share| run.at(share * run.span()),
            within / PROFILE_FINENESS,
        ) {
            if let Shape::Cubic(points) =
                cubic_through([0.0, 1.0 / 3.0, 2.0 / 3.0, 1.0].map(|u| shape.at(u).point))
            {
                controls.extend(&points[1..]);
            }
        }
        // A sliver of a face only makes trouble for the program that reads it.
        if controls.iter().any(|point| (point - start).norm() > within) {
            start = controls[controls.len() - 1];
            stretches.push(controls);
        }
    }
    if let Some(end) = stretches.last_mut().and_then(|last| last.last_mut()) {
        *end = profile.start();
    }
    stretches
}

/// The plane of the profile at some parameter of the sweep.
fn profile_plane(file: &mut File, body: &Swept, parameter: f64) -> Id {
    let frame = body.surface.frame;
    let carried = |direction: V3| body.surface.sweep.carry(frame.origin, direction, parameter);
    file.plane(
        carried(V3::zeros()).0,
        carried(frame.normal()).1,
        carried(frame.x).1,
    )
}

pub fn write_swept(body: &Swept, within: f64, title: &str) -> String {
    let bands = Bands::of(body, within);
    let cap_is_forwards = [!body.runs_forwards(), body.runs_forwards()];
    let mut file = File::default();
    let mut faces = Vec::new();
    let mut cap_bounds: [Vec<Id>; 2] = Default::default();
    for profile in &body.loops {
        let stretches = stretches(profile, within);
        let mut wall = Wall {
            bands: &bands,
            within,
            stretches,
            shared: HashMap::new(),
            cap_edges: Default::default(),
        };
        faces.extend(wall.faces(&mut file));
        if !bands.is_full_turn {
            for (end, edges) in wall.cap_edges.into_iter().enumerate() {
                cap_bounds[end].push(file.bound(edges, cap_is_forwards[end]));
            }
        }
    }
    if !bands.is_full_turn {
        for (end, bounds) in cap_bounds.into_iter().enumerate() {
            let plane = profile_plane(&mut file, body, [body.range.0, body.range.1][end]);
            faces.push(file.face(bounds, &plane, cap_is_forwards[end]));
        }
    }
    file::wrap(file, faces, within, title)
}
