//! Bodies that no single sweep makes, such as a gashed and relieved cutter.
//!
//! A loft is bounded by *tubes*: surfaces that are closed one way round, and open at two flat ends.
//! Ends that lie in one plane are joined by flat faces. Each tube is a map from a grid of *cells*,
//! and must be smooth within each cell and continuous across them. A cell is divided evenly, as
//! finely as its middle and its borders ask, so a ripple that shows at none of them is missed.
//! Nothing checks whether tubes run into each other.

use super::mesh::triangulated;
use super::*;
use std::f64::consts::TAU;
use std::sync::Arc;

/// The most parts into which one cell is divided. It bounds the work at a kink within a cell.
const MOST_PARTS: f64 = 256.0;
/// On the screen, facets may sag by this share of the body's size.
const SCREEN_SAG: f64 = 4e-4;
/// There a cell is also divided until its facets turn by no more than so many radians.
const SCREEN_TURN: f64 = 0.25;
/// In mm. Two ends are in one plane if they are this near to it.
const SAME_PLANE: f64 = 1e-5;
/// Segments that meet at less than so many radians belong to one face.
const SMOOTH_JOINT: f64 = 0.02;
/// A surface of revolution has so many faces round it, so that none has a seam.
const QUARTERS: usize = 4;

/// A direction on a tube.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Way {
    Around,
    Along,
}

/// One boundary surface of a loft.
pub struct Tube {
    /// How many cells each face has, round the tube and along it. Faces meet in edges.
    pub around: Vec<usize>,
    pub along: Vec<usize>,
    /// The point at so many cells round the tube, and so many along it.
    pub point: Box<dyn Fn(f64, f64) -> V3 + Send + Sync>,
    /// The material is outside it.
    pub is_bore: bool,
    /// Whether the face with these numbers, round and along, is a working surface.
    pub is_working: Box<dyn Fn(usize, usize) -> bool + Send + Sync>,
}

pub struct Loft {
    pub tubes: Vec<Tube>,
}

/// Makes a loft whose curves are within so many mm of the exact ones.
#[derive(Clone)]
pub struct LoftRecipe(pub Arc<dyn Fn(f64) -> Loft + Send + Sync>);

impl std::fmt::Debug for LoftRecipe {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        f.write_str("LoftRecipe")
    }
}

/// How closely pieces of some kind follow a tube.
#[derive(Clone, Copy)]
pub enum Facets {
    /// `turn` is the greatest angle between neighbours, in radians.
    Flat {
        sag: f64,
        turn: f64,
    },
    Cubic {
        error: f64,
    },
}

/// The points of a tube on a grid that is fine enough.
pub struct Net {
    /// A ring for each step along the tube. Each ends with its first point again.
    pub rings: Vec<Vec<V3>>,
    /// The indices at which faces meet, the first and the last included.
    pub around: Vec<usize>,
    pub along: Vec<usize>,
    /// The way round, crossed with the way along, points out of the material.
    pub faces_outwards: bool,
}

/// The first or the last ring of a tube.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct End {
    pub tube: usize,
    pub is_last: bool,
}

/// A flat face between an end and, unless it is a full disc, the next smaller end in its plane.
pub struct Flat {
    pub outer: End,
    pub hole: Option<End>,
    /// Its normal points out of the material.
    pub plane: Frame,
}

/// The number of segments in each smooth stretch of a profile, as a tube counts its cells.
pub fn smooth_stretches(profile: &Profile) -> Vec<usize> {
    let is_smooth = |a: &Segment, b: &Segment| {
        let kink = turn(a.shape.at(1.0).tangent, b.shape.at(0.0).tangent);
        kink.abs() < SMOOTH_JOINT && (a.origin == Origin::Body) == (b.origin == Origin::Body)
    };
    profile
        .segments
        .chunk_by(is_smooth)
        .map(<[_]>::len)
        .collect()
}

/// The same profile in as few lines and arcs as keep within `tolerance`, for a tube to have few
/// cells.
pub fn simplified(profile: &Profile, tolerance: f64) -> Profile {
    let arcs = bows(profile, tolerance).into_iter();
    Profile::of(arcs.map(|bow| Shape::arc_between(bow.from, bow.to, bow.sweep)))
}

impl Tube {
    /// What an open profile of (along the axis, radius) sweeps about the x of `axial`.
    pub fn revolved(axial: Frame, profile: Profile) -> Self {
        let turning = Twist::rotation(axial.origin, axial.x, TAU / QUARTERS as f64);
        Self {
            around: vec![1; QUARTERS],
            along: smooth_stretches(&profile),
            point: Box::new(move |quarters, u| {
                turning
                    .after(quarters)
                    .point(axial.point(profile.at(u).point))
            }),
            is_bore: false,
            is_working: Box::new(|_, _| false),
        }
    }

    /// Between two places along the x of `axial`.
    pub fn cylinder(axial: Frame, radius: f64, (from, to): (f64, f64)) -> Self {
        Self::revolved(
            axial,
            Profile::of([Shape::Line(v2(from, radius), v2(to, radius))]),
        )
    }

    /// What a closed profile in `section` sweeps between two heights above that plane. Each of its
    /// segments makes one face.
    pub fn extruded(section: Frame, profile: Profile, (from, to): (f64, f64)) -> Self {
        Self {
            around: vec![1; profile.segments.len()],
            along: vec![1],
            point: Box::new(move |u, share| {
                section.point(profile.at(u).point) + section.normal() * lerp(from, to, share)
            }),
            is_bore: false,
            is_working: Box::new(|_, _| false),
        }
    }

    pub fn into_bore(self) -> Self {
        Self {
            is_bore: true,
            ..self
        }
    }

    fn faces(&self, way: Way) -> &[usize] {
        match way {
            Way::Around => &self.around,
            Way::Along => &self.along,
        }
    }

    fn cells(&self, way: Way) -> usize {
        self.faces(way).iter().sum()
    }

    /// The point at so many cells one way, and so many across that.
    fn at(&self, way: Way, cells: f64, across: f64) -> V3 {
        match way {
            Way::Around => (self.point)(cells, across),
            Way::Along => (self.point)(across, cells),
        }
    }

    /// Into how many parts each cell must be divided one way.
    fn parts(&self, way: Way, facets: Facets) -> Vec<usize> {
        let other = if way == Way::Around {
            Way::Along
        } else {
            Way::Around
        };
        let rows = self.cells(other);
        let of_cell = |cell: usize| {
            let start = cell as f64;
            let along_line =
                |across: f64| facets.parts_along(&|share| self.at(way, start + share, across));
            let of_row = |row: usize| {
                let row = row as f64;
                let corners = [0.0, 1.0].map(|share| {
                    [row, row + 1.0].map(|across| self.at(way, start + share, across))
                });
                along_line(row)
                    .max(along_line(row + 0.5))
                    .max(facets.parts_of_warp(corners))
            };
            let most = (0..rows)
                .map(of_row)
                .fold(along_line(rows as f64), f64::max);
            most.ceil().clamp(1.0, MOST_PARTS) as usize
        };
        (0..self.cells(way)).map(of_cell).collect()
    }

    /// The places of a net one way, and the indices among them at which faces meet.
    fn places(&self, way: Way, facets: Facets) -> (Vec<f64>, Vec<usize>) {
        let mut parts = self.parts(way, facets).into_iter().enumerate();
        let (mut places, mut borders) = (vec![0.0], vec![0]);
        for &cells in self.faces(way) {
            for (cell, count) in parts.by_ref().take(cells) {
                let steps = count * facets.steps_in_part();
                places.extend(spaced(cell as f64, cell as f64 + 1.0, steps).skip(1));
            }
            borders.push(places.len() - 1);
        }
        (places, borders)
    }

    pub fn net(&self, facets: Facets) -> Net {
        let ((round, around), (lengthwise, along)) = rayon::join(
            || self.places(Way::Around, facets),
            || self.places(Way::Along, facets),
        );
        let ring = |&v: &f64| {
            let open = round[..round.len() - 1].iter();
            let mut ring: Vec<V3> = open.map(|&u| (self.point)(u, v)).collect();
            ring.push(ring[0]);
            ring
        };
        let rings: Vec<Vec<V3>> = lengthwise.iter().map(ring).collect();
        let faces_outwards = (enclosed_volume(&rings) > 0.0) != self.is_bore;
        Net {
            rings,
            around,
            along,
            faces_outwards,
        }
    }
}

impl Facets {
    /// A cubic is fixed by four points.
    fn steps_in_part(self) -> usize {
        match self {
            Self::Flat { .. } => 1,
            Self::Cubic { .. } => 3,
        }
    }

    /// How many equal pieces follow a curve over 0..=1. A cubic's estimate is too low where the
    /// curvature jumps, as at the foot of an involute, so its pieces are tried again.
    fn parts_along(self, curve: &impl Fn(f64) -> V3) -> f64 {
        const ROUNDS: usize = 3;
        let mut parts = self.parts_of_curve(curve);
        if matches!(self, Self::Flat { .. }) || parts <= 1.0 {
            return parts;
        }
        for _ in 0..ROUNDS {
            parts = parts.ceil().min(MOST_PARTS);
            let of_piece =
                |piece: usize| self.parts_of_curve(|share| curve((piece as f64 + share) / parts));
            let more = (0..parts as usize).map(of_piece).fold(1.0, f64::max);
            if more == 1.0 {
                break;
            }
            parts *= more;
        }
        parts
    }

    /// How many pieces follow a curve over 0..=1 well enough. A chord's error falls with the square
    /// of their number, and a cubic's with its fourth power.
    fn parts_of_curve(self, curve: impl Fn(f64) -> V3) -> f64 {
        match self {
            Self::Flat { sag, turn } => {
                let [start, quarter, middle, end] = [0.0, 0.25, 0.5, 1.0].map(curve);
                let Some(chord) = (end - start).try_normalize(NO_LENGTH) else {
                    return 1.0;
                };
                // A parabola has three quarters of its sag at a quarter; an S-bend has all there.
                let offset = |point: V3| (point - start).cross(&chord).norm();
                let bulge = offset(middle).max(offset(quarter) / 0.75);
                let whole_turn = 8.0 * bulge / (end - start).norm();
                (bulge / sag).sqrt().max(whole_turn / turn)
            }
            Self::Cubic { error } => {
                /// The weights of four evenly spaced points in their cubic, half way between the
                /// first two, and in the middle.
                const NEAR_END: [f64; 4] = [5.0, 15.0, -5.0, 1.0];
                const MIDDLE: [f64; 4] = [-1.0, 9.0, 9.0, -1.0];
                let nodes = [0.0, 1.0, 2.0, 3.0].map(|third| curve(third / 3.0));
                let miss = |weights: [f64; 4], share: f64| {
                    let cubic: V3 = nodes
                        .iter()
                        .zip(weights)
                        .map(|(node, weight)| node * weight / 16.0)
                        .sum();
                    (cubic - curve(share)).norm()
                };
                (miss(NEAR_END, 1.0 / 6.0).max(miss(MIDDLE, 0.5)) / error).powf(0.25)
            }
        }
    }

    /// Two triangles miss a warped quadrilateral by a quarter of its warp, which falls with the
    /// product of the parts each way.
    fn parts_of_warp(self, [[a, b], [c, d]]: [[V3; 2]; 2]) -> f64 {
        let Self::Flat { sag, .. } = self else {
            return 1.0;
        };
        let normal = (d - a)
            .cross(&(c - b))
            .try_normalize(LEAST_DIVISOR)
            .unwrap_or_default();
        ((a - b - c + d).dot(&normal).abs() / 4.0 / sag).sqrt()
    }
}

/// Twice the area of a closed ring, along its normal.
fn area_vector(ring: &[V3]) -> V3 {
    ring.windows(2)
        .map(|pair| (pair[0] - ring[0]).cross(&(pair[1] - ring[0])))
        .sum()
}

/// Of a tube with its ends closed. It is positive if around × along points outwards.
fn enclosed_volume(rings: &[Vec<V3>]) -> f64 {
    let (first, last) = (&rings[0], &rings[rings.len() - 1]);
    let apex = first[0];
    let cone = |a: V3, b: V3, c: V3| (a - apex).dot(&(b - apex).cross(&(c - apex)));
    let band = |pair: &[Vec<V3>]| -> f64 {
        let quads = pair[0].windows(2).zip(pair[1].windows(2));
        quads
            .map(|(near, far)| cone(near[0], near[1], far[1]) + cone(near[0], far[1], far[0]))
            .sum()
    };
    let sides: f64 = rings.windows(2).map(band).sum();
    (sides + (last[0] - apex).dot(&area_vector(last))) / 6.0
}

impl End {
    pub fn ring(self, nets: &[Net]) -> &[V3] {
        let rings = &nets[self.tube].rings;
        &rings[if self.is_last { rings.len() - 1 } else { 0 }]
    }

    /// Whether a flat face has this ring in its own direction. It passes each edge against the
    /// tube's face beside it.
    pub fn runs_forwards(self, nets: &[Net]) -> bool {
        nets[self.tube].faces_outwards == self.is_last
    }
}

/// The flat faces that close some tubes. Ends in one plane lie one within the other, so they pair
/// off from the largest inwards.
pub fn flats(nets: &[Net]) -> Vec<Flat> {
    let both_ends = |tube: usize| [false, true].map(|is_last| End { tube, is_last });
    let mut ends: Vec<End> = (0..nets.len()).flat_map(both_ends).collect();
    let size = |end: &End| area_vector(end.ring(nets)).norm();
    ends.sort_by(|a, b| size(b).total_cmp(&size(a)));

    let mut flats = Vec::new();
    while !ends.is_empty() {
        let outer = ends.remove(0);
        let ring = outer.ring(nets);
        let sense = if outer.runs_forwards(nets) { 1.0 } else { -1.0 };
        let normal = area_vector(ring).normalize() * sense;
        let lies_in_plane = |end: &End| {
            end.ring(nets)
                .iter()
                .all(|point| (point - ring[0]).dot(&normal).abs() < SAME_PLANE)
        };
        debug_assert!(lies_in_plane(&outer), "the end of a tube is flat");
        let hole = ends
            .iter()
            .position(lies_in_plane)
            .map(|index| ends.remove(index));
        let x = (ring[ring.len() / 2] - ring[0]).normalize();
        let plane = Frame {
            origin: ring[0],
            x,
            y: normal.cross(&x),
        };
        flats.push(Flat { outer, hole, plane });
    }
    flats
}

impl Net {
    /// Adds one face, with normals from its own points alone, so that its edges stay sharp.
    fn add_face(&self, columns: &[usize], rows: &[usize], tag: Option<f32>, mesh: &mut Mesh) {
        let (left, right, bottom, top) = (columns[0], columns[1], rows[0], rows[1]);
        let sense = if self.faces_outwards { 1.0 } else { -1.0 };
        let node = |i: usize, j: usize| {
            let round =
                self.rings[j][(i + 1).min(right)] - self.rings[j][i.saturating_sub(1).max(left)];
            let lengthwise =
                self.rings[(j + 1).min(top)][i] - self.rings[j.saturating_sub(1).max(bottom)][i];
            let normal = round.cross(&lengthwise).try_normalize(LEAST_DIVISOR);
            (self.rings[j][i], normal.unwrap_or(V3::y()) * sense, tag)
        };
        let grid = (bottom..=top).map(|j| (left..=right).map(|i| node(i, j)).collect());
        mesh.add_grid(grid, self.faces_outwards, |_| true);
    }
}

impl Flat {
    fn add_to(&self, nets: &[Net], mesh: &mut Mesh) {
        let outer = &self.outer.ring(nets)[1..];
        let hole = self.hole.map_or(&[][..], |hole| &hole.ring(nets)[1..]);
        let points = [outer, hole].concat();
        let in_plane: Vec<V2> = points
            .iter()
            .map(|point| self.plane.coordinates(*point))
            .collect();
        let hole_starts = Vec::from_iter(self.hole.map(|_| outer.len()));
        let size = Bounds::of(in_plane.iter().copied()).size();
        let corners = triangulated(&in_plane, &hole_starts, size);
        let triangles = corners.chunks_exact(3).map(|c| [c[0], c[1], c[2]]);
        let signed_area: f64 = triangles
            .clone()
            .map(|triangle| area(&triangle.map(|i| in_plane[i])))
            .sum();

        let start = mesh.points.len();
        for point in points {
            mesh.add_point(point, self.plane.normal(), None);
        }
        let outwards = |[a, b, c]: [usize; 3]| {
            if signed_area > 0.0 {
                [a, b, c]
            } else {
                [a, c, b]
            }
        };
        mesh.triangles
            .extend(triangles.map(|triangle| outwards(triangle).map(|i| (start + i) as u32)));
    }
}

impl Loft {
    pub fn nets(&self, facets: Facets) -> Vec<Net> {
        self.tubes.iter().map(|tube| tube.net(facets)).collect()
    }

    fn mesh(&self, facets: Facets) -> Mesh {
        let nets = self.nets(facets);
        let mut mesh = Mesh::default();
        for (tube, net) in self.tubes.iter().zip(&nets) {
            for (i, columns) in net.around.windows(2).enumerate() {
                for (j, rows) in net.along.windows(2).enumerate() {
                    net.add_face(
                        columns,
                        rows,
                        (tube.is_working)(i, j).then_some(0.0),
                        &mut mesh,
                    );
                }
            }
        }
        for flat in flats(&nets) {
            flat.add_to(&nets, &mut mesh);
        }
        mesh
    }
}

impl LoftRecipe {
    pub fn new(make: impl Fn(f64) -> Loft + Send + Sync + 'static) -> Self {
        Self(Arc::new(make))
    }

    /// Smooth to the eye, for a body of about this size.
    pub fn screen_mesh(&self, size: f64) -> Mesh {
        let sag = SCREEN_SAG * size;
        (self.0)(sag).mesh(Facets::Flat {
            sag,
            turn: SCREEN_TURN,
        })
    }

    /// A quarter of the error goes to the curves, to each way of the net, and to its warp.
    pub fn mesh_within(&self, error: f64) -> Mesh {
        let sag = error / 4.0;
        (self.0)(sag).mesh(Facets::Flat { sag, turn: TAU })
    }
}

#[cfg(test)]
pub mod tests {
    use super::*;
    use std::collections::BTreeMap;
    use std::f64::consts::PI;

    /// The volume of a mesh, of which each edge must be passed once each way.
    pub fn watertight_volume(mesh: &Mesh) -> f64 {
        let key =
            |index: u32| <[u64; 3]>::from(mesh.points[index as usize].map(|x| (x + 0.0).to_bits()));
        let mut passes = BTreeMap::new();
        let mut volume = 0.0;
        for &[a, b, c] in &mesh.triangles {
            for (from, to) in [(a, b), (b, c), (c, a)] {
                *passes.entry((key(from), key(to))).or_insert(0) += 1;
                *passes.entry((key(to), key(from))).or_insert(0) -= 1;
            }
            let [a, b, c] = [a, b, c].map(|index| mesh.points[index as usize]);
            volume += a.dot(&b.cross(&c)) / 6.0;
        }
        assert!(
            passes.values().all(|balance| *balance == 0),
            "an edge is loose"
        );
        volume
    }

    #[test]
    fn a_stepped_bush_is_closed_and_has_its_volume_whichever_way_its_tubes_run() {
        for (from, to) in [(0.0, 10.0), (10.0, 0.0)] {
            let bush = LoftRecipe::new(move |_| Loft {
                tubes: vec![
                    Tube::cylinder(Frame::END, 20.0, (from, to)),
                    Tube::cylinder(Frame::END, 12.0, (10.0, 14.0)),
                    Tube::cylinder(Frame::END, 8.0, (from * 1.4, to * 1.4)).into_bore(),
                ],
            });
            let exact = PI * (400.0 * 10.0 + 144.0 * 4.0 - 64.0 * 14.0);
            let volume = watertight_volume(&bush.mesh_within(1e-3));
            assert!(
                (volume - exact).abs() < 1e-4 * exact,
                "{volume} for {exact}"
            );
        }
    }

    #[test]
    fn the_facets_of_a_cone_keep_within_their_error() {
        let generator = Profile::of([Shape::Line(v2(0.0, 30.0), v2(10.0, 20.0))]);
        let cone = LoftRecipe::new(move |_| Loft {
            tubes: vec![Tube::revolved(Frame::END, generator.clone())],
        });
        let sag_of = |mesh: Mesh| {
            let middles = mesh
                .triangles
                .iter()
                .map(|corners| corners.map(|i| mesh.points[i as usize]).iter().sum::<V3>() / 3.0);
            let on_side = middles.filter(|middle| (0.1..9.9).contains(&middle.x));
            on_side
                .map(|middle| 30.0 - middle.x - middle.yz().norm())
                .fold(0.0, f64::max)
        };
        assert!(sag_of(cone.mesh_within(0.01)) < 0.01);
        assert!(sag_of(cone.mesh_within(1.0)) > 0.01);
    }
}
