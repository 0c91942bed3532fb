//! Uniform motions: translation, rotation and screw.

use super::V3;
use super::scalar::sin_cos;

/// A turn about an axis together with an advance along it, each at a steady rate.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Twist {
    pub centre: V3,
    /// A unit vector.
    pub axis: V3,
    pub spin: f64,
    pub advance: f64,
}

/// Where a twist has taken a body after some time.
#[derive(Clone, Copy, Debug)]
pub struct Pose {
    centre: V3,
    axis: V3,
    sin: f64,
    cos: f64,
    shift: f64,
}

impl Twist {
    pub const REST: Self = Self { centre: V3::new(0.0, 0.0, 0.0), axis: V3::new(0.0, 0.0, 1.0), spin: 0.0, advance: 0.0 };

    pub fn translation(velocity: V3) -> Self {
        velocity.try_normalize(0.0).map_or(Self::REST, |axis| Self { axis, advance: velocity.norm(), ..Self::REST })
    }

    pub fn rotation(centre: V3, axis: V3, spin: f64) -> Self {
        Self { centre, axis, spin, advance: 0.0 }
    }

    /// A screw of parameter `p` = lead / 2π, timed by its angle; with no parameter, a translation.
    pub fn screw(centre: V3, axis: V3, p: Option<f64>) -> Self {
        Self { centre, axis, spin: if p.is_some() { 1.0 } else { 0.0 }, advance: p.unwrap_or(1.0) }
    }

    pub fn scaled(&self, rate: f64) -> Self {
        Self { spin: self.spin * rate, advance: self.advance * rate, ..*self }
    }

    pub fn is_rest(&self) -> bool {
        self.spin == 0.0 && self.advance == 0.0
    }

    #[inline(always)]
    pub fn omega(&self) -> V3 {
        self.axis * self.spin
    }

    #[inline(always)]
    pub fn velocity(&self, point: V3) -> V3 {
        self.omega().cross(&(point - self.centre)) + self.axis * self.advance
    }

    /// This motion as seen from a body that makes the `other`, at one instant.
    pub fn relative_to(&self, other: &Self) -> Self {
        let omega = self.omega() - other.omega();
        let velocity = self.velocity(V3::zeros()) - other.velocity(V3::zeros());
        match omega.try_normalize(1e-12 * self.spin.abs()) {
            Some(axis) => {
                let spin = omega.norm();
                Self { centre: axis.cross(&velocity) / spin, axis, spin, advance: axis.dot(&velocity) }
            }
            None => Self::translation(velocity),
        }
    }

    #[inline(always)]
    pub fn after(&self, time: f64) -> Pose {
        let (sin, cos) = if self.spin == 0.0 { (0.0, 1.0) } else { sin_cos(self.spin * time) };
        Pose { centre: self.centre, axis: self.axis, sin, cos, shift: self.advance * time }
    }
}

impl Pose {
    #[inline(always)]
    pub fn vector(&self, v: V3) -> V3 {
        v * self.cos + self.axis.cross(&v) * self.sin + self.axis * (self.axis.dot(&v) * (1.0 - self.cos))
    }

    #[inline(always)]
    pub fn point(&self, p: V3) -> V3 {
        self.centre + self.vector(p - self.centre) + self.axis * self.shift
    }

    pub fn inverse(&self) -> Self {
        Self { sin: -self.sin, shift: -self.shift, ..*self }
    }
}
