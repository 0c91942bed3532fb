//! Meshes for the eye that are put together from grids of points.
//!
//! A sheet's normals come from differences of its own points, so it is shaded as smooth, and meets
//! the next sheet in an edge. Nothing makes the result watertight.

use super::{LEAST_DIVISOR, Mesh, SAME_POINT, V3};
use nalgebra::Isometry3;

/// Rows of equal length.
pub type Grid = Vec<Vec<V3>>;

impl Mesh {
    /// Adds a smooth sheet. It faces the way along a row, crossed with the way to the next row.
    pub fn add_sheet(&mut self, rows: &[Vec<V3>], tag: Option<f32>) {
        let width = rows.first().map_or(0, Vec::len);
        if rows.len() < 2 || width < 2 {
            return;
        }
        let node = |i: usize, j: usize| {
            let along = rows[j][(i + 1).min(width - 1)] - rows[j][i.saturating_sub(1)];
            let across = rows[(j + 1).min(rows.len() - 1)][i] - rows[j.saturating_sub(1)][i];
            // Where a sheet runs to a point, the middle of its row stands in.
            let in_middle = || {
                let (i, j) = ((width - 1) / 2, j.min(rows.len() - 2));
                let rising = rows[j + 1][i + 1] - rows[j][i];
                rising
                    .cross(&(rows[j + 1][i] - rows[j][i + 1]))
                    .try_normalize(LEAST_DIVISOR)
            };
            let normal = along
                .cross(&across)
                .try_normalize(LEAST_DIVISOR)
                .or_else(in_middle);
            (rows[j][i], normal.unwrap_or(V3::y()), tag)
        };
        let grid = (0..rows.len()).map(|j| (0..width).map(|i| node(i, j)).collect());
        self.add_grid(grid, true, |_| true);
    }

    /// Adds the sheet `tops`, and walls round it down to `feet`.
    pub fn add_block(&mut self, feet: &[Vec<V3>], tops: &[Vec<V3>]) {
        let Some(last) = tops.first().and_then(|row| row.len().checked_sub(1)) else {
            return;
        };
        let column = |grid: &[Vec<V3>], i: usize| grid.iter().map(|row| row[i]).collect();
        let far = tops.len() - 1;
        self.add_sheet(tops, None);
        self.add_sheet(&[feet[0].clone(), tops[0].clone()], None);
        self.add_sheet(&[tops[far].clone(), feet[far].clone()], None);
        let is_ring = (tops[0][0] - tops[0][last]).norm() < SAME_POINT;
        if !is_ring {
            self.add_sheet(&[column(tops, 0), column(feet, 0)], None);
            self.add_sheet(&[column(feet, last), column(tops, last)], None);
        }
    }

    /// What a watertight mesh encloses.
    #[cfg(test)]
    pub fn volume(&self) -> f64 {
        let of_triangle = |corners: &[u32; 3]| {
            let [a, b, c] = corners.map(|index| self.points[index as usize]);
            a.dot(&b.cross(&c)) / 6.0
        };
        self.triangles.iter().map(of_triangle).sum()
    }

    pub fn add(&mut self, other: &Self) {
        self.add_placed(other, &Isometry3::identity());
    }

    /// Adds a copy of another mesh, placed by `pose`.
    pub fn add_placed(&mut self, other: &Self, pose: &Isometry3<f64>) {
        let first = self.points.len() as u32;
        for ((point, normal), tag) in other.points.iter().zip(&other.normals).zip(&other.tags) {
            self.add_point(
                pose.rotation * point + pose.translation.vector,
                pose.rotation * normal,
                *tag,
            );
        }
        let renumbered = other
            .triangles
            .iter()
            .map(|corners| corners.map(|index| first + index));
        self.triangles.extend(renumbered);
    }

    /// Gives a point the same key as those that differ from it only by rounding. Faces that meet in
    /// an edge have points of their own, and this finds their neighbours.
    pub fn welder(&self) -> impl Fn(V3) -> [i64; 3] + use<> {
        /// As a share of the greatest coordinate. It is far above rounding, and below any facet.
        const CELL: f64 = 1e-8;

        let greatest = self
            .points
            .iter()
            .map(V3::amax)
            .fold(LEAST_DIVISOR, f64::max);
        move |point| [point.x, point.y, point.z].map(|x| (x / (CELL * greatest)).round() as i64)
    }
}
