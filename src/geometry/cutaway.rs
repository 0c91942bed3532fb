//! Cuts a mesh with a plane, and closes the cut with flat faces.
//!
//! Each triangle that the plane crosses leaves a chord in it. The chords are joined into loops by
//! their ends, and the loops are filled by ear clipping. A loop that does not close, as on a mere
//! sheet, gets no face.

use super::mesh::triangulated;
use super::*;
use nalgebra::Isometry3;
use std::collections::BTreeMap;

/// The plane is moved by so many mm, since planes of symmetry run through whole rows of vertices.
const OFF_VERTICES: f64 = 1.37e-4;

/// The points whose product with the unit vector `normal` exceeds `offset`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct HalfSpace {
    pub normal: V3,
    pub offset: f64,
}

impl HalfSpace {
    /// Positive within the half space.
    pub fn depth(&self, point: V3) -> f64 {
        self.normal.dot(&point) - self.offset
    }

    /// The same in the frame of a body that has this pose.
    pub fn seen_from(&self, pose: &Isometry3<f64>) -> Self {
        Self {
            normal: pose.inverse_transform_vector(&self.normal),
            offset: -self.depth(pose.translation.vector),
        }
    }

    fn plane(&self) -> Frame {
        let least_aligned = V3::ith(self.normal.iamin(), 1.0);
        let x = self.normal.cross(&least_aligned).normalize();
        Frame {
            origin: self.normal * self.offset,
            x,
            y: self.normal.cross(&x),
        }
    }
}

impl Mesh {
    /// What is left without a half space, and the faces of the cut.
    pub fn without(&self, removed: HalfSpace) -> (Self, Self) {
        let depths: Vec<f64> = self
            .points
            .iter()
            .map(|point| removed.depth(*point) - OFF_VERTICES)
            .collect();
        let is_kept = |index: u32| depths[index as usize] <= 0.0;
        let mut kept = Self {
            triangles: Vec::new(),
            ..self.clone()
        };
        let mut chords = Vec::new();
        for &corners in &self.triangles {
            if corners.into_iter().all(is_kept) {
                kept.triangles.push(corners);
                continue;
            }
            let (mut polygon, mut chord) = (Vec::new(), [V3::zeros(); 2]);
            for side in 0..3 {
                let (from, to) = (corners[side], corners[(side + 1) % 3]);
                polygon.extend(is_kept(from).then_some(from));
                if is_kept(from) != is_kept(to) {
                    let (a, b) = (from as usize, to as usize);
                    let share = depths[a] / (depths[a] - depths[b]);
                    let point = self.points[a].lerp(&self.points[b], share);
                    polygon.push(kept.points.len() as u32);
                    kept.add_point(
                        point,
                        self.normals[a].lerp(&self.normals[b], share),
                        self.tags[a],
                    );
                    chord[usize::from(is_kept(from))] = point;
                }
            }
            chords.extend((!polygon.is_empty()).then_some(chord));
            let fan = (2..polygon.len()).map(|i| [polygon[0], polygon[i - 1], polygon[i]]);
            kept.triangles.extend(fan);
        }
        (
            kept,
            filled(&closed_loops(&chords, self.welder()), removed.plane()),
        )
    }
}

/// Each loop ends with its first point again.
fn closed_loops(chords: &[[V3; 2]], key: impl Fn(V3) -> [i64; 3]) -> Vec<Vec<V3>> {
    let proper = chords.iter().filter(|[from, to]| key(*from) != key(*to));
    let mut by_start: BTreeMap<_, _> = proper.map(|chord| (key(chord[0]), *chord)).collect();
    let mut loops = Vec::new();
    while let Some((start, chord)) = by_start.pop_first() {
        let (mut points, mut end) = (chord.to_vec(), key(chord[1]));
        while let Some([_, next]) = by_start.remove(&end) {
            points.push(next);
            end = key(next);
        }
        if end == start {
            loops.push(points);
        }
    }
    loops
}

/// Holes run against the largest loop.
fn filled(loops: &[Vec<V3>], plane: Frame) -> Mesh {
    let in_plane = |points: &Vec<V3>| {
        points
            .iter()
            .map(|point| plane.coordinates(*point))
            .collect()
    };
    let polygons: Vec<Vec<V2>> = loops.iter().map(in_plane).collect();
    let areas = polygons.iter().map(|polygon| area(polygon));
    let sense = areas
        .max_by(|a, b| a.abs().total_cmp(&b.abs()))
        .unwrap_or(1.0);
    let (outlines, holes): (Vec<_>, Vec<_>) = polygons
        .iter()
        .partition(|polygon| area(polygon) * sense > 0.0);

    let mut faces = Mesh::default();
    for outline in outlines {
        let (mut points, mut hole_starts) = (outline[1..].to_vec(), Vec::new());
        for hole in holes.iter().filter(|hole| encloses(outline, hole[0])) {
            hole_starts.push(points.len());
            points.extend(&hole[1..]);
        }
        let corners = triangulated(
            &points,
            &hole_starts,
            Bounds::of(points.iter().copied()).size(),
        );
        let first = faces.points.len();
        let triangles = corners
            .chunks_exact(3)
            .map(|c| [c[0], c[1], c[2]].map(|i| (first + i) as u32));
        faces.triangles.extend(triangles);
        for point in points {
            faces.add_point(plane.point(point), plane.normal(), None);
        }
    }
    faces
}

#[test]
fn the_cut_through_a_bush_has_the_area_of_its_section() {
    let bush = LoftRecipe::new(|_| Loft {
        tubes: vec![
            Tube::cylinder(Frame::END, 20.0, (0.0, 10.0)),
            Tube::cylinder(Frame::END, 8.0, (0.0, 10.0)).into_bore(),
        ],
    });
    let ring = std::f64::consts::PI * (400.0 - 64.0);
    for (normal, offset, exact) in [
        (V3::y(), 0.0, 240.0),
        (V3::x(), 4.0, ring),
        (V3::x(), 11.0, 0.0),
    ] {
        let removed = HalfSpace { normal, offset };
        let (kept, faces) = bush.mesh_within(1e-3).without(removed);
        let triangles = faces
            .triangles
            .iter()
            .map(|corners| corners.map(|i| faces.points[i as usize]));
        let area: f64 = triangles
            .map(|[a, b, c]| (b - a).cross(&(c - a)).norm() / 2.0)
            .sum();
        assert!((area - exact).abs() < 0.1, "{area} for {exact}");
        let mut corners = kept.triangles.iter().flatten();
        assert!(corners.all(|&i| removed.depth(kept.points[i as usize]) < 1e-3));
    }
}
