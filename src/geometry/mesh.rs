//! Swept bodies, and triangle meshes of them.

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

/// The greatest angle between neighbouring points of a mesh for the screen.
const ANGLE: f64 = 0.09;

type Ring = Vec<(CurvePoint, Option<f32>)>;

impl Swept {
    /// The angle that the sweep turns through for each unit of its parameter.
    pub fn spin(&self) -> f64 {
        if let Sweep::Flare { .. } = self.surface.sweep { 1.0 } else { self.surface.sweep.twist().spin.abs() }
    }

    /// The greatest distance from the axis of the sweep.
    pub fn radius(&self) -> f64 {
        let from_axis = |p: V2| if self.surface.is_revolved() { p.y } else { p.norm() };
        self.loops.iter().flat_map(Profile::sketch).map(from_axis).fold(1e-3, f64::max)
    }

    /// The sweep leaves the profile's plane on the side of its normal.
    pub fn runs_forwards(&self) -> bool {
        let Surface { frame, sweep, .. } = self.surface;
        sweep.velocity(frame.point(v2(0.0, 1.0))).dot(&frame.normal()) > 0.0
    }

    pub fn mesh(&self, fineness: Fineness, tag: impl Fn(&Segment, V2) -> Option<f32>) -> Mesh {
        let (surface, (from, to)) = (&self.surface, self.range);
        let angle = if let Fineness::Within(sag) = fineness { (2.0 * sag / self.radius()).sqrt().min(ANGLE) } else { ANGLE };
        let rings: Vec<Ring> = self.loops.iter().map(|profile| self.ring(profile, fineness, angle, &tag)).collect();
        let budget = if let Fineness::Screen = fineness { 60_000.0 } else { 4e6 };
        let most = (budget / rings.iter().map(Vec::len).sum::<usize>() as f64).max(8.0);
        let steps = ((to - from) * self.spin() / angle).ceil().clamp(1.0, most) as usize;
        let mut mesh = Mesh::default();
        for ring in &rings {
            let placed: Vec<(V3, V3)> = ring
                .iter()
                .map(|(curve_point, _)| (surface.frame.point(curve_point.point), surface.normal(*curve_point)))
                .collect();
            let rows = spaced(from, to, steps).map(|s| {
                let pose = surface.sweep.twist().after(if surface.is_revolved() { s % TAU } else { s });
                let place = |((curve_point, tag), (point, normal)): (&(CurvePoint, Option<f32>), &(V3, V3))| match surface.sweep {
                    Sweep::Twist(_) => (pose.point(*point), pose.vector(*normal), *tag),
                    _ => (surface.sweep.carry(*point, *normal, s).0, surface.normal_at(*curve_point, s), *tag),
                };
                ring.iter().zip(&placed).map(place).collect()
            });
            mesh.add_grid(rows, self.runs_forwards(), |i| ring[i].0.point != ring[i + 1].0.point);
        }
        if !(surface.is_revolved() && to - from >= TAU - 1e-9) {
            self.add_caps(&rings, &mut mesh);
        }
        mesh
    }

    /// Sites around a closed profile, the first point again at the end. An edge has one for either side.
    fn ring(&self, profile: &Profile, fineness: Fineness, angle: f64, tag: &impl Fn(&Segment, V2) -> Option<f32>) -> Ring {
        let (size, helical) = (profile.bounds().size(), self.spin() != 0.0 && !self.surface.is_revolved());
        // On a helical surface a long chord is warped by the twist, however straight it is.
        let longest = if helical { angle * self.radius() } else { size / 4.0 };
        let smooth = |a: &Segment, b: &Segment| {
            turn(a.shape.at(1.0).tangent, b.shape.at(0.0).tangent).abs() < 0.02
                && (a.origin == Origin::Body) == (b.origin == Origin::Body)
        };
        let mut curve_points: Ring = Vec::new();
        for segments in profile.segments.chunk_by(smooth) {
            let run = Profile { segments: segments.to_vec() };
            let (places, sag) = match fineness {
                Fineness::Screen if segments[0].origin == Origin::Body => (run.stations(longest, ANGLE), 0.0),
                Fineness::Screen => (run.stations(longest.min(run.bounds().size() / 12.0), ANGLE), f64::MAX),
                Fineness::Within(sag) => {
                    let mut places = [run.flattened(sag / 4.0), run.stations(longest, 1.0)].concat();
                    places.sort_by(f64::total_cmp);
                    (places, sag / 20.0)
                }
            };
            let first = curve_points.len();
            for (i, &u) in places.iter().enumerate() {
                let mut curve_point = run.at(u);
                // Fitted curves have far more joints than the eye needs.
                let crowds = |(last, _): &(CurvePoint, Option<f32>)| {
                    let (gap, bend) = ((curve_point.point - last.point).norm(), turn(last.tangent, curve_point.tangent).abs());
                    gap < 1e-5 * size || gap < longest.min(size / 40.0) / 2.0 && bend < ANGLE / 2.0 && gap * bend < sag
                };
                if i > 0 && curve_points.last().is_some_and(crowds) {
                    if i + 1 < places.len() {
                        continue;
                    } else if curve_points.len() > first + 1 {
                        curve_points.pop();
                    } else if (curve_point.point - curve_points[first].0.point).norm() < 1e-5 * size {
                        curve_point.point = curve_points[first].0.point;
                    }
                }
                curve_point.point = curve_points.last().filter(|_| i == 0).map_or(curve_point.point, |last| last.0.point);
                curve_points.push((curve_point, tag(run.segment(u), curve_point.point)));
            }
        }
        let (start, end) = (curve_points[0].0.point, curve_points[curve_points.len() - 1].0.point);
        curve_points
            .iter_mut()
            .rev()
            .take_while(|curve_point| curve_point.0.point == end)
            .for_each(|curve_point| curve_point.0.point = start);
        curve_points
    }

    fn add_caps(&self, rings: &[Ring], mesh: &mut Mesh) {
        let polygon =
            |ring: &Ring| ring.windows(2).filter(|w| w[0].0.point != w[1].0.point).map(|w| w[0].0.point).collect::<Vec<V2>>();
        let polygons: Vec<Vec<V2>> = rings.iter().map(polygon).collect();
        for outer in polygons.iter().filter(|polygon| area(polygon) > 0.0) {
            let bounds = Bounds::of(outer.iter().copied());
            let (mut points, mut holes) = (outer.clone(), Vec::new());
            for hole in polygons.iter().filter(|p| area(p) < 0.0 && bounds.union(&Bounds::of(p.iter().copied())) == bounds) {
                holes.push(points.len());
                points.extend(hole);
            }
            // Ear clipping drops points that are in line, which would leave the side faces with loose edges.
            let shake = |i: usize| 1e-11 * bounds.size() * ((i * i) as f64).sin();
            let flat: Vec<f64> =
                points.iter().enumerate().flat_map(|(i, p)| [p.x + shake(2 * i), p.y + shake(2 * i + 1)]).collect();
            let corners = earcutr::earcut(&flat, &holes, 2).unwrap_or_default();
            let anticlockwise =
                corners.chunks_exact(3).map(|c| area(&[points[c[0]], points[c[1]], points[c[2]]])).sum::<f64>() > 0.0;
            for (s, up) in [(self.range.0, !self.runs_forwards()), (self.range.1, self.runs_forwards())] {
                let start = mesh.points.len();
                for point in &points {
                    let (point, normal) =
                        self.surface.sweep.carry(self.surface.frame.point(*point), self.surface.frame.normal(), s);
                    mesh.add_point(point, if up { normal } else { -normal }, None);
                }
                let order = |c: &[usize]| if anticlockwise == up { [c[0], c[1], c[2]] } else { [c[0], c[2], c[1]] };
                mesh.triangles.extend(corners.chunks_exact(3).map(|c| order(c).map(|i| (start + i) as u32)));
            }
        }
    }
}

impl Mesh {
    fn add_point(&mut self, point: V3, normal: V3, tag: Option<f32>) {
        self.points.push(point);
        self.normals.push(normal);
        self.tags.push(tag);
    }

    /// Adds rows of equal length. `joined` says whether a column and the next have a face between them.
    pub fn add_grid(
        &mut self,
        rows: impl Iterator<Item = Vec<(V3, V3, Option<f32>)>>,
        forward: bool,
        joined: impl Fn(usize) -> bool,
    ) {
        for (index, row) in rows.enumerate() {
            let (start, width) = (self.points.len() as u32, row.len() as u32);
            row.into_iter().for_each(|(point, normal, tag)| self.add_point(point, normal, tag));
            for i in (0..width.saturating_sub(1)).filter(|&i| index > 0 && joined(i as usize)) {
                let [a, b, c, d] = [start - width + i, start - width + i + 1, start + i + 1, start + i];
                self.triangles.extend(if forward { [[a, b, c], [a, c, d]] } else { [[a, c, b], [a, d, c]] });
            }
        }
    }
}
