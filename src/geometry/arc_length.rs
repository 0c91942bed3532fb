//! Places on curves, counted by length.

use super::*;

/// The length of a polyline up to each of its points.
pub fn lengths_along(points: impl Iterator<Item = V2>) -> Vec<f64> {
    let step = |(length, last): &mut (f64, Option<V2>), point: V2| {
        *length += last.replace(point).map_or(0.0, |last| (point - last).norm());
        Some(*length)
    };
    points.scan((0.0, None), step).collect()
}

/// Where a value lies among rising knots: a knot's index, and the share of the way to the next.
/// Beyond the ends, the first or the last span is carried on.
pub fn place_among(knots: &[f64], value: f64) -> (usize, f64) {
    let i = knots.partition_point(|&knot| knot <= value).clamp(1, knots.len() - 1) - 1;
    (i, (value - knots[i]) / (knots[i + 1] - knots[i]).max(1e-300))
}

/// A profile whose places are shares of its length. Every site is exact; only the pace along it is interpolated.
pub struct ByArcLength {
    profile: Profile,
    places: Vec<f64>,
    lengths: Vec<f64>,
}

impl ByArcLength {
    /// The pace is measured at most so far apart in length and direction.
    pub fn new(profile: Profile, length: f64, angle: f64) -> Self {
        let places = profile.stations(length, angle);
        Self { lengths: lengths_along(places.iter().map(|&u| profile.at(u).point)), profile, places }
    }

    pub fn length(&self) -> f64 {
        self.lengths[self.lengths.len() - 1]
    }

    pub fn at(&self, share: f64) -> CurvePoint {
        let (i, share) = place_among(&self.lengths, share * self.length());
        self.profile.at(lerp(self.places[i], self.places[i + 1], share))
    }
}
