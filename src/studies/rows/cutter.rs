//! A milling cutter with a rounded corner: a ball, a torus or a flat face.
//!
//! Its distance from a point is exact. The surface that it sweeps is taken to be that of a straight
//! move, so the curvature of a row is ignored in the height of a cut.

use crate::geometry::*;
use std::f64::consts::FRAC_PI_2;

#[derive(Clone, Copy)]
pub struct Cutter {
    pub radius: f64,
    /// The radius of its corner.
    pub corner: f64,
}

/// The centre of the cutter's end, and its axis towards the spindle.
#[derive(Clone, Copy)]
pub struct Position {
    pub tip: V3,
    pub axis: V3,
}

impl Position {
    /// A share of the way through an even move to another.
    pub fn towards(&self, other: &Self, share: f64) -> Self {
        Self {
            tip: self.tip.lerp(&other.tip, share),
            axis: self.axis.lerp(&other.axis, share).normalize(),
        }
    }
}

impl Cutter {
    pub fn ball(radius: f64) -> Self {
        Self {
            radius,
            corner: radius,
        }
    }

    pub fn is_ball(&self) -> bool {
        self.corner >= self.radius
    }

    /// The position at which it touches a point with this normal.
    pub fn touching(&self, point: V3, normal: V3, axis: V3) -> Position {
        /// In radians. A normal this near the axis has no direction across it but for the noise of
        /// its differences, and the flat of the cutter is then centred on the point.
        const ALONG_AXIS: f64 = 1e-7;

        let across_axis = normal - axis * normal.dot(&axis);
        let inwards = across_axis.try_normalize(ALONG_AXIS).unwrap_or_default();
        let tip = point + (normal - axis) * self.corner + inwards * (self.radius - self.corner);
        Position { tip, axis }
    }

    /// Negative inside. The shank has no end.
    pub fn distance(&self, position: &Position, point: V3) -> f64 {
        // This is the innermost loop. With vectors it compiles to code that is several times
        // slower.
        let Position { tip, axis } = position;
        let (x, y, z) = (point.x - tip.x, point.y - tip.y, point.z - tip.z);
        let height = x * axis.x + y * axis.y + z * axis.z;
        let (x, y, z) = (
            x - axis.x * height,
            y - axis.y * height,
            z - axis.z * height,
        );
        // The cutter is all that lies within the corner's radius of a cylindrical core.
        let beside = (x * x + y * y + z * z).sqrt() - self.radius + self.corner;
        let below = self.corner - height;
        let from_core = if beside > 0.0 && below > 0.0 {
            (beside * beside + below * below).sqrt()
        } else {
            beside.max(below)
        };
        from_core - self.corner
    }

    /// The distance of a point from all that the cutter sweeps along `feed` through a position.
    fn swept_distance(&self, position: &Position, feed: V3, point: V3) -> f64 {
        /// The nearest approach is sought within so many radii of the moment of passing the point,
        /// which covers the whole end of the cutter.
        const SEARCHED_RADII: f64 = 1.1;
        /// So many golden sections narrow that to about 1/20 000 of the radius.
        const SECTIONS: usize = 22;

        let to_corner_centre = position.axis * self.corner;
        let abreast = (point - position.tip - to_corner_centre).dot(&feed);
        if self.is_ball() {
            return (point - feed * abreast - position.tip - to_corner_centre).norm() - self.radius;
        }
        let after = |travel: f64| self.distance(position, point - feed * travel);
        let half_range = SEARCHED_RADII * self.radius;
        scalar::minimum(after, abreast - half_range, abreast + half_range, SECTIONS).1
    }

    /// How far above a point, along its normal, the cutter passes as it moves along `feed`.
    pub fn clearance(&self, position: &Position, feed: V3, point: V3, normal: V3) -> f64 {
        /// The distance falls almost linearly along the normal, so a few secants are enough.
        const SECANT_STEPS: usize = 3;
        /// In millimetres: far below the least scallop that can be asked for.
        const ON_CUT: f64 = 1e-8;

        let distance_at =
            |height: f64| self.swept_distance(position, feed, point + normal * height);
        let mut last_height = 0.0;
        let mut last_distance = distance_at(0.0);
        let mut height = last_distance;
        for _ in 0..SECANT_STEPS {
            let distance = distance_at(height);
            if distance.abs() < ON_CUT || distance >= last_distance {
                break;
            }
            let next = height - distance * (height - last_height) / (distance - last_distance);
            last_height = height;
            last_distance = distance;
            height = next;
        }
        height
    }

    /// The curvature of the cut in the direction `across`, which is that of the cutter's outline
    /// seen along the feed.
    pub fn curvature(&self, normal: V3, axis: V3, across: V3) -> f64 {
        /// The sine of a tilt that counts as none. The cut is then as good as flat.
        const LEAST_SINE: f64 = 1e-9;

        let round_axis = normal.cross(&axis);
        let sine = round_axis.norm();
        let alignment = round_axis
            .try_normalize(LEAST_SINE)
            .map_or(1.0, |tangent| tangent.dot(&across).powi(2));
        1.0 / (self.corner + alignment * (self.radius - self.corner) / sine.max(LEAST_SINE))
    }

    /// As (along the axis, radius).
    pub fn outline(&self) -> Vec<V2> {
        /// About one chord for each degree of the corner.
        const CORNER_CHORDS: usize = 80;
        /// The length that is drawn, in radii.
        const LENGTH: f64 = 3.0;

        let on_corner = |angle: f64| {
            v2(
                self.corner * (1.0 - angle.cos()),
                self.radius - self.corner * (1.0 - angle.sin()),
            )
        };
        let corner = spaced(0.0, FRAC_PI_2, CORNER_CHORDS).map(on_corner);
        let shank = [
            v2(LENGTH * self.radius, self.radius),
            v2(LENGTH * self.radius, 0.0),
        ];
        [V2::zeros()]
            .into_iter()
            .chain(corner)
            .chain(shank)
            .collect()
    }
}
