//! A typed family in 3D. Its members take the tool's colour, and its envelope the part's.
//!
//! Plane curves are shown as low walls. A surface F = 0 is found on a grid, with one vertex in each
//! cell that it crosses and a facet round each crossed edge, so a fold within one cell is lost.

use crate::geometry::*;
use crate::model::{Role, Scene, Solid};
use rayon::prelude::*;

/// The tag of a working surface.
const WORKING: Option<f32> = Some(0.0);

/// Walls that hang down from plane curves at some z.
fn walls(lines: &[Vec<V2>], z: f64, height: f64) -> Mesh {
    let mut mesh = Mesh::default();
    for line in lines {
        let at_height = |z: f64| line.iter().map(|point| point.push(z)).collect();
        mesh.add_sheet(&[at_height(z - height), at_height(z)], WORKING);
    }
    mesh
}

/// The scene of plane curves at some z.
pub fn in_plane(members: &[Vec<V2>], envelope: &[Vec<V2>], z: f64) -> Scene {
    /// The heights of the walls, as shares of the family's size. The envelope shows under the
    /// members.
    const MEMBER_HEIGHT: f64 = 0.035;
    const ENVELOPE_HEIGHT: f64 = 0.08;

    let size = Bounds::of(members.concat()).size();
    let solids = [
        (Role::Tool, members, MEMBER_HEIGHT),
        (Role::Part, envelope, ENVELOPE_HEIGHT),
    ]
    .map(|(role, lines, height)| Solid::of_mesh(role, walls(lines, z, height * size)));
    Scene {
        solids: solids.into(),
        contact: envelope
            .iter()
            .map(|line| line.iter().map(|point| point.push(z)).collect())
            .collect(),
        z_up: true,
        span: (0.0, 1.0),
        ..Scene::default()
    }
}

/// A cube about the origin, divided into cells. Nodes and cells are numbered alike, by a cell's
/// least corner.
struct Lattice {
    half_side: f64,
}

const CELLS: usize = 40;
const NODES: usize = CELLS + 1;
/// What the next node along x, y and z adds to a number.
const STRIDES: [usize; 3] = [1, NODES, NODES * NODES];

fn steps(node: usize) -> [usize; 3] {
    STRIDES.map(|stride| node / stride % NODES)
}

impl Lattice {
    fn cell_side(&self) -> f64 {
        2.0 * self.half_side / CELLS as f64
    }

    fn node(&self, node: usize) -> V3 {
        V3::from(steps(node).map(|step| step as f64 * self.cell_side() - self.half_side))
    }

    /// The point of the surface that is nearest to a cell's middle, and its normal. There is none
    /// if F changes its sign in that cell at a pole.
    fn vertex(&self, f: &impl Fn(V3) -> f64, cell: usize) -> Option<(V3, V3)> {
        const NEWTON_STEPS: usize = 2;
        /// The step of the differences, in cells.
        const STEP: f64 = 1e-3;

        let middle = self.node(cell) + V3::repeat(self.cell_side() / 2.0);
        let step = STEP * self.cell_side();
        let (mut point, mut gradient) = (middle, V3::zeros());
        let mut moves = [0.0; NEWTON_STEPS];
        for moved in &mut moves {
            let value = f(point);
            gradient =
                V3::from([0, 1, 2].map(|axis| (f(point + V3::ith(axis, step)) - value) / step));
            point -= gradient * value / gradient.norm_squared();
            *moved = value.abs() / gradient.norm();
        }
        // Newton's moves shrink towards a zero, and grow away from a pole.
        let is_zero = (point - middle).norm() < self.cell_side()
            && moves.is_sorted_by(|before, after| *after < before.max(step));
        is_zero.then(|| (point, gradient.normalize()))
    }
}

/// The surface f = 0, within a cube that runs so far each way from the origin.
pub fn level_surface(f: impl Fn(V3) -> f64 + Sync, half_side: f64) -> Mesh {
    let lattice = Lattice { half_side };
    let values: Vec<f64> = (0..NODES.pow(3))
        .into_par_iter()
        .map(|node| f(lattice.node(node)))
        .collect();
    let mut mesh = Mesh::default();
    let mut vertices: Vec<Option<Option<u32>>> = vec![None; values.len()];
    for (node, axis) in (0..values.len()).flat_map(|node| [0, 1, 2].map(|axis| (node, axis))) {
        let (place, others) = (steps(node), [(axis + 1) % 3, (axis + 2) % 3]);
        let is_inner = place[axis] < CELLS
            && others
                .iter()
                .all(|&other| (1..CELLS).contains(&place[other]));
        if !is_inner || (values[node] < 0.0) == (values[node + STRIDES[axis]] < 0.0) {
            continue;
        }
        let [u, v] = others.map(|other| STRIDES[other]);
        let mut cells = [node, node - u, node - u - v, node - v];
        if values[node] >= 0.0 {
            cells.reverse();
        }
        let mut add_vertex = |cell: usize| {
            let (point, normal) = lattice.vertex(&f, cell)?;
            mesh.add_point(point, normal, WORKING);
            Some(mesh.points.len() as u32 - 1)
        };
        let corners = cells.map(|cell| *vertices[cell].get_or_insert_with(|| add_vertex(cell)));
        if let [Some(a), Some(b), Some(c), Some(d)] = corners {
            mesh.triangles.extend([[a, b, c], [a, c, d]]);
        }
    }
    mesh
}

#[test]
fn a_sphere_has_its_area_and_a_pole_has_none() {
    let area = |mesh: Mesh| -> f64 {
        let triangles = mesh
            .triangles
            .iter()
            .map(|corners| corners.map(|i| mesh.points[i as usize]));
        triangles
            .map(|[a, b, c]| (b - a).cross(&(c - a)).norm() / 2.0)
            .sum()
    };
    let sphere = area(level_surface(|point| point.norm_squared() - 9.0, 5.0));
    assert!(
        (sphere / (36.0 * std::f64::consts::PI) - 1.0).abs() < 0.01,
        "{sphere}"
    );
    assert_eq!(
        area(level_surface(|point| 1.0 / (point.x - 0.31), 5.0)),
        0.0
    );
}
