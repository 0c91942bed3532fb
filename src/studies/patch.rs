//! Free-form surfaces over the unit square, with z up.
//!
//! Rows run along u, and follow one another along v. A grid is interpolated by cubics, first along
//! x and then along y. Normals come from central differences, so they blur across a crease.

use crate::geometry::*;
use crate::model::{Message, msg};

pub enum Patch {
    /// z(x, y) over a rectangle of this size about the origin.
    Formula(Formula, V2),
    /// Straight lines between like shares of the length of two (x, z) profiles, which lie this far
    /// apart, on either side of y = 0.
    Ruled([ByArcLength; 2], f64),
    /// Heights over rising x and y, a row for each y.
    Grid {
        xs: Vec<f64>,
        ys: Vec<f64>,
        heights: Vec<Vec<f64>>,
    },
}

/// A point of a surface, with its two unit directions.
#[derive(Clone, Copy)]
pub struct SurfacePoint {
    pub point: V3,
    /// Upward.
    pub normal: V3,
    /// Along the row through the point.
    pub feed: V3,
}

/// The piecewise cubic through values at rising knots. Its slope at a knot is that of the parabola
/// through the knot and its two neighbours.
fn cubic(knots: &[f64], value: impl Fn(usize) -> f64, at: f64) -> f64 {
    let (i, share) = place_among(knots, at);
    // Only four values matter, and each may itself be an interpolation, so they are read once.
    let first = i.saturating_sub(1).min(knots.len().saturating_sub(4));
    let values = [0, 1, 2, 3].map(|k| value((first + k).min(knots.len() - 1)));
    let chord_slope =
        |k: usize| (values[k + 1 - first] - values[k - first]) / (knots[k + 1] - knots[k]);
    let slope = |k: usize| {
        if knots.len() < 3 {
            return chord_slope(0);
        }
        let middle = k.clamp(1, knots.len() - 2);
        let (before, after) = (chord_slope(middle - 1), chord_slope(middle));
        let lever = 2.0 * knots[k] - knots[middle - 1] - knots[middle];
        before + (after - before) * lever / (knots[middle + 1] - knots[middle - 1])
    };
    let width = knots[i + 1] - knots[i];
    let chord = chord_slope(i);
    let bulge = (slope(i) - chord) * (1.0 - share) - (slope(i + 1) - chord) * share;
    values[i - first] + width * share * (chord + (1.0 - share) * bulge)
}

/// An edge of a ruled surface, running towards +x.
pub fn ruled_edge(profile: &Profile) -> ByArcLength {
    /// The edge's length is measured in so many steps over its size, and whenever it has turned by
    /// so many radians. That is fine enough for the rulings to move smoothly.
    const STEPS: f64 = 200.0;
    const GREATEST_TURN: f64 = 0.02;

    let towards_x = profile.reversed_if(profile.start().x > profile.end().x);
    ByArcLength::new(towards_x, profile.bounds().size() / STEPS, GREATEST_TURN)
}

/// The different values among some coordinates, in rising order.
fn distinct(coordinates: impl Iterator<Item = f64>) -> Vec<f64> {
    let mut values: Vec<f64> = coordinates.collect();
    values.sort_by(f64::total_cmp);
    values.dedup_by(|a, b| (*a - *b).abs() < SAME_POINT);
    values
}

fn index_among(values: &[f64], value: f64) -> usize {
    values
        .partition_point(|&known| known < value - SAME_POINT)
        .min(values.len() - 1)
}

impl Patch {
    /// A grid from points (x, y, z) in any order, or what is wrong with them.
    pub fn grid(points: &[(f64, f64, f64)]) -> Result<Self, Message> {
        let xs = distinct(points.iter().map(|&(x, _, _)| x));
        let ys = distinct(points.iter().map(|&(_, y, _)| y));
        let incomplete = || {
            msg!(
                points_are_no_full_grid,
                points = points.len(),
                columns = xs.len(),
                rows = ys.len()
            )
        };
        if xs.len().min(ys.len()) < 2 || xs.len() * ys.len() != points.len() {
            return Err(incomplete());
        }
        let mut heights = vec![vec![f64::NAN; xs.len()]; ys.len()];
        for &(x, y, z) in points {
            heights[index_among(&ys, y)][index_among(&xs, x)] = z;
        }
        if !heights.iter().flatten().all(|z| z.is_finite()) {
            return Err(incomplete());
        }
        Ok(Self::Grid { xs, ys, heights })
    }

    pub fn point(&self, u: f64, v: f64) -> V3 {
        match self {
            Self::Formula(formula, size) => {
                let at = [(u - 0.5) * size.x, (v - 0.5) * size.y];
                V3::new(at[0], at[1], formula.value(&at))
            }
            Self::Ruled([near, far], width) => {
                let at = near.at(u).point.lerp(&far.at(u).point, v);
                V3::new(at.x, (v - 0.5) * width, at.y)
            }
            Self::Grid { xs, ys, heights } => {
                let x = lerp(xs[0], xs[xs.len() - 1], u);
                let y = lerp(ys[0], ys[ys.len() - 1], v);
                let along_row = |row: usize| cubic(xs, |column| heights[row][column], x);
                V3::new(x, y, cubic(ys, along_row, y))
            }
        }
    }

    pub fn at(&self, u: f64, v: f64) -> SurfacePoint {
        /// The step of the central differences in u and v. It is near the cube root of the
        /// precision, where the errors of rounding and of truncation balance.
        const STEP: f64 = 1e-5;

        let feed = (self.point(u + STEP, v) - self.point(u - STEP, v)).normalize();
        let across = self.point(u, v + STEP) - self.point(u, v - STEP);
        SurfacePoint {
            point: self.point(u, v),
            normal: feed.cross(&across).normalize(),
            feed,
        }
    }
}
