//! Triangle meshes of swept bodies.

use super::*;
use std::f64::consts::TAU;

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

impl Mesh {
    /// The body that closed loops make between two values of their sweep. Holes run clockwise.
    pub fn swept(
        surface: &Surface,
        loops: &[Profile],
        (from, to): (f64, f64),
        tag: impl Fn(&Segment, V2) -> Option<f32>,
    ) -> Self {
        let spin = if let Sweep::Flare { .. } = surface.sweep { 1.0 } else { surface.sweep.twist().spin.abs() };
        let rings: Vec<_> = loops.iter().map(|profile| ring(surface, profile, &tag)).collect();
        let count: usize = rings.iter().map(Vec::len).sum();
        let steps = ((to - from) * spin / ANGLE).ceil().clamp(1.0, (150_000.0 / count as f64).max(8.0)) as usize;
        let probe = surface.frame.point(v2(0.0, 1.0));
        let forward = surface.sweep.velocity(probe).dot(&surface.frame.normal()) > 0.0;
        let mut mesh = Self::default();
        for ring in &rings {
            let normals: Vec<V3> = ring.iter().map(|(site, _)| surface.normal(*site)).collect();
            let rows = spaced(from, to, steps).map(|s| {
                let pose = surface.sweep.twist().after(s);
                let place = |(i, (site, tag)): (usize, &(Site, Option<f32>))| match surface.sweep {
                    Sweep::Twist(_) => (pose.point(surface.frame.point(site.point)), pose.vector(normals[i]), *tag),
                    _ => (
                        surface.sweep.carry(surface.frame.point(site.point), V3::zeros(), s).0,
                        surface.normal_at(*site, s),
                        *tag,
                    ),
                };
                ring.iter().enumerate().map(place).collect()
            });
            mesh.add_grid(rows, forward, |i| ring[i].0.point != ring[i + 1].0.point);
        }
        if !(surface.is_revolved() && to - from >= TAU - 1e-9) {
            let polygons: Vec<Vec<V2>> = rings.iter().map(|ring| ring.iter().map(|(site, _)| site.point).collect()).collect();
            mesh.add_caps(surface, &polygons, [(from, !forward), (to, forward)]);
        }
        mesh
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
            for (point, normal, tag) in row {
                self.points.push(point);
                self.normals.push(normal);
                self.tags.push(tag);
            }
            for i in (0..width.saturating_sub(1)).filter(|&i| index > 0 && joined(i as usize)) {
                let [a, b, c, d] = [start - width + i, start - width + i + 1, start + i + 1, start + i];
                self.triangles.extend(if forward { [[a, b, c], [a, c, d]] } else { [[a, c, b], [a, d, c]] });
            }
        }
    }

    fn add_caps(&mut self, surface: &Surface, polygons: &[Vec<V2>], ends: [(f64, bool); 2]) {
        for outer in polygons.iter().filter(|polygon| area(polygon) > 0.0) {
            let bounds = Bounds::of(outer.iter().copied());
            let (mut points, mut holes) = (outer.clone(), Vec::new());
            points.dedup();
            for hole in polygons.iter().filter(|p| area(p) < 0.0 && bounds.union(&Bounds::of(p.iter().copied())) == bounds) {
                holes.push(points.len());
                points.extend(hole);
            }
            let flat: Vec<f64> = points.iter().flat_map(|p| [p.x, p.y]).collect();
            let corners = earcutr::earcut(&flat, &holes, 2).unwrap_or_default();
            for (s, up) in ends {
                let start = self.points.len();
                for point in &points {
                    let (point, normal) = surface.sweep.carry(surface.frame.point(*point), surface.frame.normal(), s);
                    self.points.push(point);
                    self.normals.push(if up { normal } else { -normal });
                    self.tags.push(None);
                }
                for c in corners.chunks_exact(3) {
                    let anticlockwise = area(&[points[c[0]], points[c[1]], points[c[2]]]) > 0.0;
                    let order = if anticlockwise == up { [c[0], c[1], c[2]] } else { [c[0], c[2], c[1]] };
                    self.triangles.push(order.map(|i| (start + i) as u32));
                }
            }
        }
    }
}

/// Sites around a closed profile. Each edge has two, one for either side; short smooth segments share theirs.
fn ring(surface: &Surface, profile: &Profile, tag: &impl Fn(&Segment, V2) -> Option<f32>) -> Vec<(Site, Option<f32>)> {
    let helical = surface.sweep.twist().spin != 0.0 && !surface.is_revolved();
    let longest = profile.bounds().size() / if helical { 24.0 } else { 4.0 };
    let mut sites: Vec<(Site, Option<f32>)> = Vec::new();
    for (i, segment) in profile.segments.iter().enumerate() {
        let (length, bend) = segment.shape.extent();
        let finest = if segment.origin == Origin::Body { 1.0 } else { length / longest * 4.0 };
        let steps = (length / longest).max(finest.min(6.0)).max(bend / ANGLE).ceil() as usize;
        for u in spaced(0.0, 1.0, steps) {
            let mut site = segment.shape.at(u);
            let tag = tag(segment, site.point);
            if let Some(&(last, last_tag)) = sites.last().filter(|_| u == 0.0) {
                site.point = last.point;
                if turn(last.tangent, site.tangent).abs() < 0.02 && last_tag.is_some() == tag.is_some() {
                    let crowded = |before: &(Site, _)| {
                        let (gap, bend) = ((before.0.point - last.point).norm(), turn(before.0.tangent, last.tangent).abs());
                        gap > 0.0 && gap + length < longest / 4.0 && bend < ANGLE / 2.0
                    };
                    if sites.iter().rev().nth(1).is_some_and(crowded) && segment.shape.extent().1 < ANGLE / 2.0 {
                        sites.pop();
                    }
                    continue;
                }
            }
            if u == 1.0 && i + 1 == profile.segments.len() {
                site.point = sites[0].0.point;
            }
            sites.push((site, tag));
        }
    }
    sites
}
