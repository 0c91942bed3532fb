//! A milling cutter with a rounded corner: a ball, a torus or a flat face.

use crate::geometry::*;

#[derive(Clone, Copy)]
pub struct Cutter {
    pub radius: f64,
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
        Self { tip: self.tip.lerp(&other.tip, share), axis: self.axis.lerp(&other.axis, share).normalize() }
    }
}

impl Cutter {
    pub fn is_ball(&self) -> bool {
        self.corner >= self.radius
    }

    /// The position at which it touches a point with this normal.
    pub fn touching(&self, point: V3, normal: V3, axis: V3) -> Position {
        let inwards = (normal - axis * normal.dot(&axis)).try_normalize(1e-7).unwrap_or_default();
        Position { tip: point + (normal - axis) * self.corner + inwards * (self.radius - self.corner), axis }
    }

    /// Negative inside. The shank has no end.
    pub fn distance(&self, position: &Position, point: V3) -> f64 {
        // In plain numbers: this is the innermost loop, and with vectors it compiles to code that is several times slower.
        let (tip, axis) = (&position.tip, &position.axis);
        let (x, y, z) = (point.x - tip.x, point.y - tip.y, point.z - tip.z);
        let height = x * axis.x + y * axis.y + z * axis.z;
        let (x, y, z) = (x - axis.x * height, y - axis.y * height, z - axis.z * height);
        let (out, down) = ((x * x + y * y + z * z).sqrt() - self.radius + self.corner, self.corner - height);
        (if out > 0.0 && down > 0.0 { (out * out + down * down).sqrt() } else { out.max(down) }) - self.corner
    }

    /// How far above a point, along its normal, the cutter passes as it moves along `feed` through a position.
    pub fn clearance(&self, position: &Position, feed: V3, point: V3, normal: V3) -> f64 {
        let swept = |height: f64| {
            let at = point + normal * height;
            let abreast = (at - position.tip - position.axis * self.corner).dot(&feed);
            if self.is_ball() {
                return (at - feed * abreast - position.tip - position.axis * self.corner).norm() - self.radius;
            }
            scalar::minimum(
                |s| self.distance(position, at - feed * s),
                abreast - 1.1 * self.radius,
                abreast + 1.1 * self.radius,
                22,
            )
            .1
        };
        let first = swept(0.0);
        let (mut last, mut height) = ((0.0, first), first);
        for _ in 0..3 {
            let now = swept(height);
            if now.abs() < 1e-8 || now >= last.1 {
                break;
            }
            (last, height) = ((height, now), height - now * (height - last.0) / (now - last.1));
        }
        height
    }

    /// The curvature of the cut in the direction `across`, which is that of the cutter's outline seen along the feed.
    pub fn curvature(&self, normal: V3, axis: V3, across: V3) -> f64 {
        let sine = normal.cross(&axis).norm();
        let round = normal.cross(&axis).try_normalize(1e-9).map_or(1.0, |parallel| parallel.dot(&across).powi(2));
        1.0 / (self.corner + round * (self.radius - self.corner) / sine.max(1e-9))
    }

    /// As (along the axis, radius).
    pub fn outline(&self) -> Vec<V2> {
        let corner = spaced(0.0, std::f64::consts::FRAC_PI_2, 80)
            .map(|a| v2(self.corner * (1.0 - a.cos()), self.radius - self.corner * (1.0 - a.sin())));
        [V2::zeros()].into_iter().chain(corner).chain([v2(3.0 * self.radius, self.radius), v2(3.0 * self.radius, 0.0)]).collect()
    }
}
