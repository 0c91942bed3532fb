//! Watertight binary STL.

use crate::geometry::*;
use crate::model::{Error, Result};

pub fn write(body: &Swept, within: f64) -> Result<Vec<u8>> {
    let mesh = body.mesh(Fineness::Within(within), |_, _| None);
    if mesh.triangles.len() > 6_000_000 {
        return Err(Error::in_field("within", "it would need more than six million triangles; allow more"));
    }
    // STL knows neighbours only by equal coordinates, so those are put on a grid that single precision holds exactly.
    let grid = 2f64.powf(mesh.points.iter().map(|p| p.amax()).fold(1e-3, f64::max).log2().ceil() - 22.0);
    let snapped = |index: u32| mesh.points[index as usize].map(|value| ((value / grid + 0.01).round() * grid) as f32 + 0.0);
    let triangle = |corners: &[u32; 3]| {
        let [a, b, c] = corners.map(snapped);
        let normal = (b - a).cross(&(c - a)).try_normalize(0.0).unwrap_or_default();
        (a != b && b != c && c != a).then(|| stl_io::Triangle {
            normal: stl_io::Normal::new(normal.into()),
            vertices: [a, b, c].map(|p| stl_io::Vertex::new(p.into())),
        })
    };
    let mut bytes = Vec::new();
    let triangles: Vec<_> = mesh.triangles.iter().filter_map(triangle).collect();
    stl_io::write_stl(&mut bytes, triangles.iter()).map_err(|error| Error::new(format!("cannot make the mesh: {error}")))?;
    Ok(bytes)
}
