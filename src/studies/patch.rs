//! Free-form surfaces over the unit square, with z up.

use crate::geometry::*;

pub enum Patch {
    /// z(x, y) over a rectangle about the origin.
    Formula(Formula, V2),
    /// Straight lines between like shares of the length of two (x, z) profiles, at y = ∓ half the width.
    Ruled([ByArcLength; 2], f64),
    /// Heights over rising x and y, a row for each y.
    Grid { xs: Vec<f64>, ys: Vec<f64>, heights: Vec<Vec<f64>> },
}

/// The piecewise cubic through values at rising knots, whose slopes are those of the parabolas through three neighbours.
fn cubic(knots: &[f64], value: impl Fn(usize) -> f64, at: f64) -> f64 {
    let (i, share) = place_among(knots, at);
    let first = i.saturating_sub(1).min(knots.len().saturating_sub(4));
    let values = [0, 1, 2, 3].map(|k| value((first + k).min(knots.len() - 1)));
    let chord = |k: usize| (values[k + 1 - first] - values[k - first]) / (knots[k + 1] - knots[k]);
    let slope = |k: usize| {
        if knots.len() < 3 {
            return chord(0);
        }
        let m = k.clamp(1, knots.len() - 2);
        chord(m - 1) + (chord(m) - chord(m - 1)) * (2.0 * knots[k] - knots[m - 1] - knots[m]) / (knots[m + 1] - knots[m - 1])
    };
    let width = knots[i + 1] - knots[i];
    let bulge = (slope(i) - chord(i)) * (1.0 - share) - (slope(i + 1) - chord(i)) * share;
    values[i - first] + width * share * (chord(i) + (1.0 - share) * bulge)
}

/// An edge of a ruled surface, running towards +x.
pub fn ruled_edge(profile: &Profile) -> ByArcLength {
    ByArcLength::new(profile.reversed_if(profile.start().x > profile.end().x), profile.bounds().size() / 200.0, 0.02)
}

impl Patch {
    /// A grid from points in any order, or what is wrong with them.
    pub fn grid(points: &[(f64, f64, f64)]) -> Result<Self, String> {
        let distinct = |of: fn(&(f64, f64, f64)) -> f64| {
            let mut values: Vec<f64> = points.iter().map(of).collect();
            values.sort_by(f64::total_cmp);
            values.dedup_by(|a, b| (*a - *b).abs() < SAME_POINT);
            values
        };
        let (xs, ys) = (distinct(|p| p.0), distinct(|p| p.1));
        let incomplete =
            || format!("its {} points are no full grid over their {} values of x and {} of y", points.len(), xs.len(), ys.len());
        if xs.len().min(ys.len()) < 2 || xs.len() * ys.len() != points.len() {
            return Err(incomplete());
        }
        let mut heights = vec![vec![f64::NAN; xs.len()]; ys.len()];
        let index =
            |values: &[f64], value: f64| values.partition_point(|&known| known < value - SAME_POINT).min(values.len() - 1);
        points.iter().for_each(|&(x, y, z)| heights[index(&ys, y)][index(&xs, x)] = z);
        if heights.iter().flatten().all(|z| z.is_finite()) { Ok(Self::Grid { xs, ys, heights }) } else { Err(incomplete()) }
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
                let (x, y) = (lerp(xs[0], xs[xs.len() - 1], u), lerp(ys[0], ys[ys.len() - 1], v));
                V3::new(x, y, cubic(ys, |row| cubic(xs, |column| heights[row][column], x), y))
            }
        }
    }

    /// The point, the upward normal, and the direction of the row through it.
    pub fn frame(&self, u: f64, v: f64) -> [V3; 3] {
        const STEP: f64 = 1e-5;
        let along = (self.point(u + STEP, v) - self.point(u - STEP, v)).normalize();
        [self.point(u, v), along.cross(&(self.point(u, v + STEP) - self.point(u, v - STEP))).normalize(), along]
    }
}
