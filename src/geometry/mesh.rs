//! Swept bodies, and triangle meshes of them.
//!
//! Each loop is sampled into a ring, the rings are carried along the sweep in equal steps, and the
//! two ends are closed by ear clipping. The number of points is capped, so a very long helix is
//! meshed more coarsely than was asked.

use super::*;
use std::f64::consts::TAU;

/// The body that closed loops make between two values of their sweep. Holes run clockwise.
#[derive(Clone, Debug)]
pub struct Swept {
    pub surface: Surface,
    pub loops: Vec<Profile>,
    pub range: (f64, f64),
}

#[derive(Clone, Copy)]
pub enum Fineness {
    /// Smooth to the eye, whatever the size.
    Screen,
    /// No point of a triangle is further than this from the surface.
    Within(f64),
}

/// Triangles run anticlockwise seen from outside.
#[derive(Clone, Debug, Default)]
pub struct Mesh {
    pub points: Vec<V3>,
    pub normals: Vec<V3>,
    /// What the caller said of the profile at each point; `None` on end faces.
    pub tags: Vec<Option<f32>>,
    pub triangles: Vec<[u32; 3]>,
}

/// The greatest angle in radians between neighbouring points. Facets of 5° look smooth when shaded.
const ANGLE: f64 = 0.09;
/// The most points on the side faces: for the screen, which must stay quick, and for a file.
const MOST_SCREEN_POINTS: f64 = 60_000.0;
const MOST_FILE_POINTS: f64 = 4e6;
/// The cap never leaves fewer steps along the sweep than this, or a round body would lose its
/// shape.
const FEWEST_CAPPED_STEPS: f64 = 8.0;
/// A joint that turns by less than this many radians is shaded as smooth, with no edge.
const SMOOTH_JOINT: f64 = 0.02;
/// Points nearer than this share of a loop's size are one, since they would make only slivers.
const SAME_VERTEX: f64 = 1e-5;

/// A point of a loop, with what the caller said of it.
#[derive(Clone, Copy)]
struct Vertex {
    at: CurvePoint,
    tag: Option<f32>,
}

/// Vertices around a closed profile, the first point again at the end. An edge has one for either
/// side.
type Ring = Vec<Vertex>;

/// How closely the vertices of one loop are set.
struct Spacing {
    fineness: Fineness,
    /// The size of the loop.
    size: f64,
    longest_chord: f64,
}

impl Spacing {
    /// The places to sample along a smooth run, and the sag within which some may be left out.
    fn places(&self, run: &Profile) -> (Vec<f64>, f64) {
        /// Chords across a run of the working profile, so that its colours show on the screen.
        const CHORDS_ACROSS: f64 = 12.0;
        /// The allowed sag is divided by these: for the chords of the profile, and for points that
        /// are left out. The rest is kept for the steps along the sweep.
        const PROFILE_DIVISOR: f64 = 4.0;
        const THINNING_DIVISOR: f64 = 20.0;
        /// Radians. It is wide, because the sag already limits the turn.
        const WIDEST_TURN: f64 = 1.0;
        match self.fineness {
            Fineness::Screen if run.segments[0].origin == Origin::Body => {
                (run.stations(self.longest_chord, ANGLE), 0.0)
            }
            Fineness::Screen => {
                let chord = self.longest_chord.min(run.bounds().size() / CHORDS_ACROSS);
                (run.stations(chord, ANGLE), f64::MAX)
            }
            Fineness::Within(sag) => {
                let by_length = run.stations(self.longest_chord, WIDEST_TURN);
                let mut places = [run.flattened(sag / PROFILE_DIVISOR), by_length].concat();
                places.sort_by(f64::total_cmp);
                (places, sag / THINNING_DIVISOR)
            }
        }
    }

    /// Whether a point adds nothing to the last. Fitted curves have far more joints than a mesh
    /// needs.
    fn crowds(&self, last: CurvePoint, next: CurvePoint, sag: f64) -> bool {
        /// Thinning keeps about so many chords across the loop, however straight it is.
        const CHORDS_ACROSS: f64 = 40.0;
        let gap = (next.point - last.point).norm();
        let bend = turn(last.tangent, next.tangent).abs();
        let is_short = gap < self.longest_chord.min(self.size / CHORDS_ACROSS) / 2.0;
        gap < SAME_VERTEX * self.size || is_short && bend < ANGLE / 2.0 && gap * bend < sag
    }

    /// Adds the vertices of a smooth run, starting exactly where the ring has got to.
    fn add_run(&self, ring: &mut Ring, run: &Profile, tag: &impl Fn(&Segment, V2) -> Option<f32>) {
        let (places, sag) = self.places(run);
        let first = ring.len();
        for (i, &u) in places.iter().enumerate() {
            let mut at = run.at(u);
            match ring.last() {
                Some(last) if i == 0 => at.point = last.at.point,
                // The end of the run must stay, so there the vertex before it gives way.
                Some(last) if self.crowds(last.at, at, sag) => {
                    if i + 1 < places.len() {
                        continue;
                    } else if ring.len() > first + 1 {
                        ring.pop();
                    } else if (at.point - ring[first].at.point).norm() < SAME_VERTEX * self.size {
                        at.point = ring[first].at.point;
                    }
                }
                _ => {}
            }
            ring.push(Vertex {
                at,
                tag: tag(run.segment(u), at.point),
            });
        }
    }
}

impl Swept {
    /// The angle that the sweep turns through for each unit of its parameter.
    pub fn spin(&self) -> f64 {
        if let Sweep::Flare { .. } = self.surface.sweep {
            1.0
        } else {
            self.surface.sweep.twist().spin.abs()
        }
    }

    /// The greatest distance from the axis of the sweep.
    pub fn radius(&self) -> f64 {
        /// In mm. It keeps the result fit to divide by.
        const LEAST_RADIUS: f64 = 1e-3;
        let from_axis = |p: V2| {
            if self.surface.is_revolved() {
                p.y
            } else {
                p.norm()
            }
        };
        self.loops
            .iter()
            .flat_map(Profile::sketch)
            .map(from_axis)
            .fold(LEAST_RADIUS, f64::max)
    }

    /// Whether the sweep leaves the profile's plane on the side of its normal.
    pub fn runs_forwards(&self) -> bool {
        let Surface { frame, sweep, .. } = self.surface;
        sweep
            .velocity(frame.point(v2(0.0, 1.0)))
            .dot(&frame.normal())
            > 0.0
    }

    /// The mesh of the whole body. `tag` gives a number for each point of a loop, for colouring.
    pub fn mesh(&self, fineness: Fineness, tag: impl Fn(&Segment, V2) -> Option<f32>) -> Mesh {
        let (from, to) = self.range;
        let (angle, most_points) = match fineness {
            Fineness::Screen => (ANGLE, MOST_SCREEN_POINTS),
            // A chord over this angle sags by a quarter of what is allowed.
            Fineness::Within(sag) => (
                (2.0 * sag / self.radius()).sqrt().min(ANGLE),
                MOST_FILE_POINTS,
            ),
        };
        let rings: Vec<Ring> = self
            .loops
            .iter()
            .map(|profile| self.ring(profile, fineness, angle, &tag))
            .collect();
        let points_per_step: usize = rings.iter().map(Vec::len).sum();
        let most_steps = (most_points / points_per_step as f64).max(FEWEST_CAPPED_STEPS);
        let steps = ((to - from) * self.spin() / angle)
            .ceil()
            .clamp(1.0, most_steps) as usize;
        let mut mesh = Mesh::default();
        for ring in &rings {
            self.add_side(ring, steps, &mut mesh);
        }
        let is_whole_turn = self.surface.is_revolved() && to - from >= TAU - SAME_DIRECTION;
        if !is_whole_turn {
            self.add_caps(&rings, &mut mesh);
        }
        debug_assert!(
            mesh.triangles
                .iter()
                .flatten()
                .all(|&i| (i as usize) < mesh.points.len()),
            "triangles use only the mesh's points"
        );
        mesh
    }

    /// For the screen, with the tag zero on all that a working profile sweeps.
    pub fn working_mesh(&self) -> Mesh {
        self.mesh(Fineness::Screen, |segment, _| {
            (segment.origin != Origin::Body).then_some(0.0)
        })
    }

    /// Adds the faces that a ring sweeps in so many steps.
    fn add_side(&self, ring: &Ring, steps: usize, mesh: &mut Mesh) {
        let surface = &self.surface;
        let in_space = |vertex: &Vertex| {
            (
                surface.frame.point(vertex.at.point),
                surface.normal(vertex.at),
            )
        };
        let placed: Vec<(V3, V3)> = ring.iter().map(in_space).collect();
        let row = |s: f64| {
            // A whole turn must end exactly on its first row.
            let pose = surface
                .sweep
                .twist()
                .after(if surface.is_revolved() { s % TAU } else { s });
            let carried = |(vertex, &(point, normal)): (&Vertex, &(V3, V3))| match surface.sweep {
                Sweep::Twist(_) => (pose.point(point), pose.vector(normal), vertex.tag),
                _ => (
                    surface.sweep.carry(point, normal, s).0,
                    surface.normal_at(vertex.at, s),
                    vertex.tag,
                ),
            };
            ring.iter().zip(&placed).map(carried).collect()
        };
        let rows = spaced(self.range.0, self.range.1, steps).map(row);
        mesh.add_grid(rows, self.runs_forwards(), |i| {
            ring[i].at.point != ring[i + 1].at.point
        });
    }

    /// The ring of one loop, for a sweep in steps of `angle`.
    fn ring(
        &self,
        profile: &Profile,
        fineness: Fineness,
        angle: f64,
        tag: &impl Fn(&Segment, V2) -> Option<f32>,
    ) -> Ring {
        /// The fewest chords across a loop, which keeps long straight faces from making slivers.
        const CHORDS_ACROSS: f64 = 4.0;
        let size = profile.bounds().size();
        // On a helical surface a long chord is warped by the twist, however straight it is.
        let is_helical = self.spin() != 0.0 && !self.surface.is_revolved();
        let longest_chord = if is_helical {
            angle * self.radius()
        } else {
            size / CHORDS_ACROSS
        };
        let spacing = Spacing {
            fineness,
            size,
            longest_chord,
        };
        let is_one_run = |a: &Segment, b: &Segment| {
            let kink = turn(a.shape.at(1.0).tangent, b.shape.at(0.0).tangent);
            kink.abs() < SMOOTH_JOINT && (a.origin == Origin::Body) == (b.origin == Origin::Body)
        };
        let mut ring = Ring::new();
        for segments in profile.segments.chunk_by(is_one_run) {
            spacing.add_run(
                &mut ring,
                &Profile {
                    segments: segments.to_vec(),
                },
                tag,
            );
        }
        let (start, end) = (ring[0].at.point, ring[ring.len() - 1].at.point);
        for vertex in ring
            .iter_mut()
            .rev()
            .take_while(|vertex| vertex.at.point == end)
        {
            vertex.at.point = start;
        }
        ring
    }

    /// Adds the two end faces of each outer loop, with the holes that lie within its bounds.
    fn add_caps(&self, rings: &[Ring], mesh: &mut Mesh) {
        let polygon = |ring: &Ring| -> Vec<V2> {
            ring.windows(2)
                .filter(|w| w[0].at.point != w[1].at.point)
                .map(|w| w[0].at.point)
                .collect()
        };
        let polygons: Vec<Vec<V2>> = rings.iter().map(polygon).collect();
        let Surface { frame, sweep, .. } = self.surface;
        for outer in polygons.iter().filter(|polygon| area(polygon) > 0.0) {
            let bounds = Bounds::of(outer.iter().copied());
            let is_hole = |polygon: &&Vec<V2>| {
                area(polygon) < 0.0 && bounds.union(&Bounds::of(polygon.iter().copied())) == bounds
            };
            let mut points = outer.clone();
            let mut hole_starts = Vec::new();
            for hole in polygons.iter().filter(is_hole) {
                hole_starts.push(points.len());
                points.extend(hole);
            }
            let corners = triangulated(&points, &hole_starts, bounds.size());
            let triangle_area = |c: &[usize]| area(&[points[c[0]], points[c[1]], points[c[2]]]);
            let anticlockwise = corners.chunks_exact(3).map(triangle_area).sum::<f64>() > 0.0;
            for (s, faces_up) in [
                (self.range.0, !self.runs_forwards()),
                (self.range.1, self.runs_forwards()),
            ] {
                let start = mesh.points.len();
                for point in &points {
                    let (point, normal) = sweep.carry(frame.point(*point), frame.normal(), s);
                    mesh.add_point(point, if faces_up { normal } else { -normal }, None);
                }
                let order = |c: &[usize]| {
                    if anticlockwise == faces_up {
                        [c[0], c[1], c[2]]
                    } else {
                        [c[0], c[2], c[1]]
                    }
                };
                mesh.triangles.extend(
                    corners
                        .chunks_exact(3)
                        .map(|c| order(c).map(|i| (start + i) as u32)),
                );
            }
        }
    }
}

/// The indices of the corners of triangles that fill a polygon with holes, three to a triangle.
pub(super) fn triangulated(points: &[V2], hole_starts: &[usize], size: f64) -> Vec<usize> {
    /// Ear clipping drops points that are in line, which would leave the side faces with loose
    /// edges. It is given points shaken by this share of the size, which is well above rounding.
    const SHAKE: f64 = 1e-11;
    let shake = |i: usize| SHAKE * size * ((i * i) as f64).sin();
    let shaken = |(i, p): (usize, &V2)| [p.x + shake(2 * i), p.y + shake(2 * i + 1)];
    let coordinates: Vec<f64> = points.iter().enumerate().flat_map(shaken).collect();
    earcutr::earcut(&coordinates, hole_starts, 2).unwrap_or_default()
}

impl Mesh {
    pub fn add_point(&mut self, point: V3, normal: V3, tag: Option<f32>) {
        self.points.push(point);
        self.normals.push(normal);
        self.tags.push(tag);
    }

    /// Adds rows of equal length, each entry a point, its normal and its tag. `joined` says whether
    /// a column and the next have a face between them.
    pub fn add_grid(
        &mut self,
        rows: impl Iterator<Item = Vec<(V3, V3, Option<f32>)>>,
        forward: bool,
        joined: impl Fn(usize) -> bool,
    ) {
        for (index, row) in rows.enumerate() {
            let start = self.points.len() as u32;
            let width = row.len() as u32;
            for (point, normal, tag) in row {
                self.add_point(point, normal, tag);
            }
            for i in (0..width.saturating_sub(1)).filter(|&i| index > 0 && joined(i as usize)) {
                let [a, b, c, d] = [
                    start - width + i,
                    start - width + i + 1,
                    start + i + 1,
                    start + i,
                ];
                self.triangles.extend(if forward {
                    [[a, b, c], [a, c, d]]
                } else {
                    [[a, c, b], [a, d, c]]
                });
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::tests::*;
    use std::f64::consts::PI;

    #[test]
    fn a_tube_and_part_of_a_torus_enclose_their_volumes() {
        let section = circle(v2(0.0, 6.0), 2.0);
        let tube = vec![section.clone(), circle(v2(0.0, 6.0), 1.0).reversed()];
        let cases = [
            (
                Surface::helical(Frame::END, None),
                tube.clone(),
                3.0 * PI * 2.0,
            ),
            (
                Surface::helical(Frame::END, Some(-5.0)),
                tube,
                3.0 * PI * 10.0,
            ),
            (
                Surface::revolved(Frame::END),
                vec![section],
                4.0 * PI * 12.0,
            ),
        ];
        for (surface, loops, volume) in cases {
            let mesh = Swept {
                surface,
                loops,
                range: (1.0, 3.0),
            }
            .mesh(Fineness::Within(2e-3), |_, _| None);
            let cone = |triangle: &[u32; 3]| {
                let [a, b, c] = triangle.map(|i| mesh.points[i as usize]);
                a.dot(&b.cross(&c)) / 6.0
            };
            assert_near(mesh.triangles.iter().map(cone).sum(), volume, 2e-3 * volume);
        }
    }
}
