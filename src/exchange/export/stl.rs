//! Watertight binary STL.
//!
//! STL knows neighbours only by equal coordinates. All points are therefore put on a grid that
//! single precision holds exactly, and triangles that collapse on it are left out.

use super::WITHIN;
use crate::geometry::*;
use crate::model::{Error, ExactBody, Result, msg};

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

pub fn write(body: &ExactBody, within: f64) -> Result<Vec<u8>> {
    let mesh = match body {
        ExactBody::Swept(body) => body.mesh(Fineness::Within(within), |_, _| None),
        ExactBody::Lofted(recipe) => recipe.mesh_within(within),
    };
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
    let triangle = |corners: &[u32; 3]| {
        let [a, b, c] = corners.map(|index| mesh.points[index as usize].map(on_grid));
        let normal = (b - a)
            .cross(&(c - a))
            .try_normalize(0.0)
            .unwrap_or_default();
        (a != b && b != c && c != a).then(|| stl_io::Triangle {
            normal: stl_io::Normal::new(normal.into()),
            vertices: [a, b, c].map(|point| stl_io::Vertex::new(point.into())),
        })
    };
    let triangles: Vec<_> = mesh.triangles.iter().filter_map(triangle).collect();
    let mut bytes = Vec::new();
    stl_io::write_stl(&mut bytes, triangles.iter())
        .map_err(|error| Error::new(msg!(cannot_make_mesh, error)))?;
    Ok(bytes)
}
