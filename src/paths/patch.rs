//! Free-form surfaces over the unit square, with z up.

use crate::geometry::*;

pub enum Patch {
    /// z(x, y) over a rectangle about the origin.
    Formula(Formula, V2),
    /// Straight lines between like shares of the length of two (x, z) profiles, at y = ∓ half the width.
    Ruled([Paced; 2], f64),
    /// Heights over rising x and y, a row for each y.
    Grid { xs: Vec<f64>, ys: Vec<f64>, heights: Vec<Vec<f64>> },
}

/// A profile that can be walked by its length.
pub struct Paced {
    profile: Profile,
    places: Vec<f64>,
    shares: Vec<f64>,
}

/// The piecewise cubic through values at rising knots, whose slopes are those of the parabolas through three neighbours.
fn cubic(knots: &[f64], value: impl Fn(usize) -> f64, at: f64) -> f64 {
    let i = knots.partition_point(|&knot| knot <= at).clamp(1, knots.len() - 1) - 1;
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
    let (width, share) = (knots[i + 1] - knots[i], (at - knots[i]) / (knots[i + 1] - knots[i]));
    let bulge = (slope(i) - chord(i)) * (1.0 - share) - (slope(i + 1) - chord(i)) * share;
    values[i - first] + width * share * (chord(i) + (1.0 - share) * bulge)
}

impl Paced {
    pub fn new(profile: &Profile) -> Self {
        let profile = profile.reversed_if(profile.start().x > profile.end().x);
        let places = profile.stations(profile.bounds().size() / 200.0, 0.02);
        let mut shares = lengths_along(places.iter().map(|&u| profile.at(u).point));
        let length = shares[shares.len() - 1];
        shares.iter_mut().for_each(|share| *share /= length);
        Self { profile, places, shares }
    }

    /// Any place on the profile is exact; only the pace along it is interpolated.
    fn at(&self, share: f64) -> V2 {
        let i = self.shares.partition_point(|&s| s <= share).clamp(1, self.shares.len() - 1) - 1;
        self.profile
            .at(lerp(self.places[i], self.places[i + 1], (share - self.shares[i]) / (self.shares[i + 1] - self.shares[i])))
            .point
    }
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
                let at = near.at(u).lerp(&far.at(u), v);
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
