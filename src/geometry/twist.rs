//! Uniform motions: translation, rotation and screw.
//!
//! The pose after any time is in closed form, by Rodrigues' formula, so no error builds up.

use super::V3;
use super::scalar::sin_cos;

/// Angular velocities that differ by less than this share differ only by rounding. The axis of
/// their relative motion would be absurdly far off, so that motion is a translation.
const SAME_SPIN: f64 = 1e-12;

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
    pub const REST: Self = Self {
        centre: V3::new(0.0, 0.0, 0.0),
        axis: V3::new(0.0, 0.0, 1.0),
        spin: 0.0,
        advance: 0.0,
    };

    pub fn translation(velocity: V3) -> Self {
        velocity.try_normalize(0.0).map_or(Self::REST, |axis| Self {
            axis,
            advance: velocity.norm(),
            ..Self::REST
        })
    }

    pub fn rotation(centre: V3, axis: V3, spin: f64) -> Self {
        Self {
            centre,
            axis,
            spin,
            advance: 0.0,
        }
    }

    /// A screw of parameter `p` = lead / 2π, timed by its angle; with no parameter, a translation.
    pub fn screw(centre: V3, axis: V3, p: Option<f64>) -> Self {
        let spin = if p.is_some() { 1.0 } else { 0.0 };
        Self {
            centre,
            axis,
            spin,
            advance: p.unwrap_or(1.0),
        }
    }

    pub fn scaled(&self, rate: f64) -> Self {
        Self {
            spin: self.spin * rate,
            advance: self.advance * rate,
            ..*self
        }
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
        match omega.try_normalize(SAME_SPIN * self.spin.abs()) {
            Some(axis) => {
                let spin = omega.norm();
                Self {
                    centre: axis.cross(&velocity) / spin,
                    axis,
                    spin,
                    advance: axis.dot(&velocity),
                }
            }
            None => Self::translation(velocity),
        }
    }

    #[inline(always)]
    pub fn after(&self, time: f64) -> Pose {
        let (sin, cos) = if self.spin == 0.0 {
            (0.0, 1.0)
        } else {
            sin_cos(self.spin * time)
        };
        Pose {
            centre: self.centre,
            axis: self.axis,
            sin,
            cos,
            shift: self.advance * time,
        }
    }
}

impl Pose {
    #[inline(always)]
    pub fn vector(&self, v: V3) -> V3 {
        v * self.cos
            + self.axis.cross(&v) * self.sin
            + self.axis * (self.axis.dot(&v) * (1.0 - self.cos))
    }

    #[inline(always)]
    pub fn point(&self, p: V3) -> V3 {
        self.centre + self.vector(p - self.centre) + self.axis * self.shift
    }

    pub fn inverse(&self) -> Self {
        Self {
            sin: -self.sin,
            shift: -self.shift,
            ..*self
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::tests::*;
    use std::f64::consts::PI;

    #[test]
    fn a_screw_turns_about_its_axis_and_advances_along_it() {
        let pose = Twist::screw(V3::new(1.0, 0.0, 0.0), V3::z(), Some(2.0)).after(PI / 2.0);
        let (start, end) = (V3::new(4.0, 0.0, 1.0), V3::new(1.0, 3.0, 1.0 + PI));
        assert_near((pose.point(start) - end).norm(), 0.0, 1e-14);
        assert_near((pose.inverse().point(end) - start).norm(), 0.0, 1e-14);
    }

    #[test]
    fn two_gears_turn_about_their_pitch_point_relative_to_each_other() {
        let wheel = Twist::rotation(V3::zeros(), V3::z(), 1.0);
        let pinion = Twist::rotation(V3::new(0.0, 40.0, 0.0), V3::z(), -3.0);
        for relative in [wheel.relative_to(&pinion), pinion.relative_to(&wheel)] {
            assert_near(
                (relative.centre - V3::new(0.0, 30.0, 0.0)).norm(),
                0.0,
                1e-12,
            );
            assert_eq!((relative.spin, relative.advance), (4.0, 0.0));
        }
        let in_step = wheel.relative_to(&Twist {
            spin: 1.0,
            ..pinion
        });
        assert_eq!((in_step.spin, in_step.advance), (0.0, 40.0));
    }
}
