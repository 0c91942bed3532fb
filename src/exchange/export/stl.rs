//! Watertight binary STL.
//!
//! STL knows neighbours only by equal coordinates. All points are therefore put on a grid that
//! single precision holds exactly, and triangles that collapse on it are left out.

use super::WITHIN;
use crate::geometry::*;
use crate::model::{Error, Result, msg};
use std::collections::HashMap;

/// In millimetres. A mesh needs far more data than a curve for the same accuracy.
pub const DEFAULT_WITHIN: f64 = 0.01;
/// So many make a file of 300 MB. The message `too_many_triangles` spells the number out.
const MOST_TRIANGLES: usize = 6_000_000;
/// The largest coordinate has so many binary digits on the grid, of the 24 of single precision.
const GRID_BITS: f64 = 22.0;
/// In millimetres. A smaller body gets the grid of this size, which keeps the logarithm finite.
const LEAST_EXTENT: f64 = 1e-3;
/// In steps of the grid. Round coordinates can lie exactly between two steps, where two copies of
/// one point could be rounded apart; this moves the dividing line off them.
const ROUNDING_OFFSET: f64 = 0.01;

type Point = nalgebra::Vector3<f32>;

/// Where four triangles meet in one side, a reader cannot tell which are neighbours. Two of them
/// are then parted at a point of their own, a step of the grid off the middle of that side.
fn without_pinches(triangles: Vec<[Point; 3]>, grid: f32) -> Vec<[Point; 3]> {
    let key = |point: Point| <[u32; 3]>::from(point.map(f32::to_bits));
    let mut uses = HashMap::with_capacity(3 * triangles.len());
    let mut parted = Vec::with_capacity(triangles.len());
    for corners in triangles {
        let mut border = Vec::new();
        for side in 0..3 {
            let (from, to) = (corners[side], corners[(side + 1) % 3]);
            let earlier: &mut u8 = uses.entry([from, to].map(key)).or_default();
            border.push((from, false));
            if *earlier > 0 {
                border.push((
                    ((from + to) / 2.0).add_scalar(grid * f32::from(*earlier)),
                    true,
                ));
            }
            *earlier = earlier.saturating_add(1);
        }
        let first_added = border.iter().position(|(_, is_added)| *is_added);
        border.rotate_left(first_added.unwrap_or(0));
        parted.extend(
            border[1..]
                .windows(2)
                .map(|side| [border[0].0, side[0].0, side[1].0]),
        );
    }
    parted
}

pub fn write(mesh: &Mesh) -> Result<Vec<u8>> {
    if mesh.triangles.len() > MOST_TRIANGLES {
        return Err(Error::in_field(WITHIN, msg!(too_many_triangles)));
    }
    let extent = mesh
        .points
        .iter()
        .map(|point| point.amax())
        .fold(LEAST_EXTENT, f64::max);
    let grid = 2f64.powf(extent.log2().ceil() - GRID_BITS);
    // Adding zero turns −0 into 0, which has other bytes.
    let on_grid = |value: f64| ((value / grid + ROUNDING_OFFSET).round() * grid) as f32 + 0.0;
    let snapped = mesh
        .triangles
        .iter()
        .map(|corners| corners.map(|index| mesh.points[index as usize].map(on_grid)));
    let proper = snapped.filter(|[a, b, c]| a != b && b != c && c != a);
    let triangle = |[a, b, c]: [Point; 3]| {
        let normal = (b - a)
            .cross(&(c - a))
            .try_normalize(0.0)
            .unwrap_or_default();
        stl_io::Triangle {
            normal: stl_io::Normal::new(normal.into()),
            vertices: [a, b, c].map(|point| stl_io::Vertex::new(point.into())),
        }
    };
    let triangles = Vec::from_iter(
        without_pinches(proper.collect(), grid as f32)
            .into_iter()
            .map(triangle),
    );
    let mut bytes = Vec::new();
    stl_io::write_stl(&mut bytes, triangles.iter())
        .map_err(|error| Error::new(msg!(cannot_make_mesh, error)))?;
    Ok(bytes)
}
