//! Places on curves, counted by length.
//!
//! Lengths are summed over chords, so they fall a little short on a bend.

use super::*;

/// The length of a polyline up to each of its points.
pub fn lengths_along(points: impl Iterator<Item = V2>) -> Vec<f64> {
    let step = |(length, last): &mut (f64, Option<V2>), point: V2| {
        *length += last
            .replace(point)
            .map_or(0.0, |last| (point - last).norm());
        Some(*length)
    };
    points.scan((0.0, None), step).collect()
}

/// Where a value lies among rising knots: a knot's index, and the share of the way to the next.
/// Beyond the ends, the first or the last span is carried on.
pub fn place_among(knots: &[f64], value: f64) -> (usize, f64) {
    let i = knots
        .partition_point(|&knot| knot <= value)
        .clamp(1, knots.len() - 1)
        - 1;
    (
        i,
        (value - knots[i]) / (knots[i + 1] - knots[i]).max(LEAST_DIVISOR),
    )
}

/// A profile whose places are shares of its length. Every point lies exactly on the profile; only
/// its distance along it is interpolated.
pub struct ByArcLength {
    profile: Profile,
    places: Vec<f64>,
    lengths: Vec<f64>,
}

impl ByArcLength {
    /// Lengths are measured between places at most so far apart in length and direction.
    pub fn new(profile: Profile, length: f64, angle: f64) -> Self {
        let places = profile.stations(length, angle);
        let lengths = lengths_along(places.iter().map(|&u| profile.at(u).point));
        Self {
            profile,
            places,
            lengths,
        }
    }

    pub fn length(&self) -> f64 {
        self.lengths[self.lengths.len() - 1]
    }

    pub fn at(&self, share: f64) -> CurvePoint {
        let (i, share) = place_among(&self.lengths, share * self.length());
        self.profile
            .at(lerp(self.places[i], self.places[i + 1], share))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::tests::*;

    #[test]
    fn a_share_of_the_length_ignores_where_the_joints_are() {
        let ell = polyline(&[(0.0, 0.0), (1.0, 0.0), (1.0, 9.0)]);
        for (profile, share) in [(ell.reversed(), 0.7), (ell, 0.3)] {
            let by_length = ByArcLength::new(profile, 0.7, 0.1);
            assert_near(by_length.length(), 10.0, 1e-12);
            assert_near(
                (by_length.at(share).point - v2(1.0, 2.0)).norm(),
                0.0,
                1e-12,
            );
        }
        assert_eq!(
            [-1.0, 2.0, 5.0].map(|value| place_among(&[0.0, 1.0, 3.0], value)),
            [(0, -1.0), (1, 0.5), (1, 2.0)]
        );
    }
}
