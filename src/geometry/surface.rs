//! Surfaces that a plane profile sweeps: their points and normals, and the way back from space to
//! the profile's plane.
//!
//! All is in closed form but the travel to a dished face, which is iterated from the travel to its
//! plane and so finds only the crossing near that one.

use super::sweep::crossing_near;
use super::*;

/// A plane with coordinates: an origin and two square unit vectors.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Frame {
    pub origin: V3,
    pub x: V3,
    pub y: V3,
}

impl Frame {
    /// The plane z = 0, in which end sections lie.
    pub const END: Self = Self {
        origin: V3::new(0.0, 0.0, 0.0),
        x: V3::new(1.0, 0.0, 0.0),
        y: V3::new(0.0, 1.0, 0.0),
    };

    pub fn vector(&self, v: V2) -> V3 {
        self.x * v.x + self.y * v.y
    }

    pub fn point(&self, p: V2) -> V3 {
        self.origin + self.vector(p)
    }

    pub fn components(&self, v: V3) -> V2 {
        v2(v.dot(&self.x), v.dot(&self.y))
    }

    pub fn coordinates(&self, p: V3) -> V2 {
        self.components(p - self.origin)
    }

    pub fn normal(&self) -> V3 {
        self.x.cross(&self.y)
    }

    /// The plane after a twist has carried it for some time.
    pub fn moved(&self, twist: &Twist, time: f64) -> Self {
        let pose = twist.after(time);
        Self {
            origin: pose.point(self.origin),
            x: pose.vector(self.x),
            y: pose.vector(self.y),
        }
    }
}

/// The plane that a profile lies in, and how it is swept from there. A revolved surface has its
/// axis along the plane's x, so that the profile's y is a radius.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Surface {
    pub frame: Frame,
    pub sweep: Sweep,
    /// Makes the profile's plane a cone: a hollow rake face.
    pub dish: Dish,
}

/// A height above a plane that grows by `slope` with the distance from its origin, and is zero at
/// `radius`.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Dish {
    pub slope: f64,
    pub radius: f64,
}

impl Surface {
    pub fn new(frame: Frame, sweep: Sweep) -> Self {
        Self {
            frame,
            sweep,
            dish: Dish::default(),
        }
    }

    #[inline(always)]
    pub fn point(&self, at: V2) -> V3 {
        let Dish { slope, radius } = self.dish;
        if slope == 0.0 {
            self.frame.point(at)
        } else {
            self.frame.point(at) + self.frame.normal() * slope * (at.norm() - radius)
        }
    }

    /// A direction of the profile's plane, lifted onto its cone at a point.
    #[inline(always)]
    pub fn vector(&self, at: V2, direction: V2) -> V3 {
        let flat = self.frame.vector(direction);
        if self.dish.slope == 0.0 {
            flat
        } else {
            flat + self.frame.normal() * self.dish.slope * unit(at).dot(&direction)
        }
    }

    /// How far a sweep must carry a point to bring it onto this surface's plane or cone.
    pub fn reached_by(&self, sweep: &Sweep, point: V3) -> f64 {
        /// The secant steps settle in a handful. After this many, bracketing takes over.
        const MOST_STEPS: usize = 40;
        /// A secant step is trusted if it is between these multiples of the plain one.
        const TRUSTED_GAIN: std::ops::Range<f64> = 0.3..3.0;
        /// The last step, as a share of the travel plus one: a little above the rounding of a
        /// travel.
        const LAST_STEP: f64 = 1e-11;
        let mut s = sweep.travel_to(point, &self.frame);
        if self.dish.slope == 0.0 {
            return s;
        }
        let mut last: Option<(f64, f64)> = None;
        for _ in 0..MOST_STEPS {
            // The plain step goes to the plane at the cone's height here. Such steps shrink at a
            // steady rate, so a secant step makes all the rest of them at once.
            let at = self.frame.coordinates(sweep.carry(point, point, s).0);
            let level_plane = Frame {
                origin: self.point(at),
                ..self.frame
            };
            let step = sweep.travel_to(point, &level_plane) - s;
            let gain = last.map(|(last_s, last_step)| (s - last_s) / (last_step - step));
            last = Some((s, step));
            s += step
                * gain
                    .filter(|gain| TRUSTED_GAIN.contains(gain))
                    .unwrap_or(1.0);
            if step.abs() < LAST_STEP * (1.0 + s.abs()) {
                return s;
            }
        }
        let height = |s: f64| {
            let carried = sweep.carry(point, point, s).0;
            (carried - self.point(self.frame.coordinates(carried))).dot(&self.frame.normal())
        };
        crossing_near(height, s)
    }

    pub fn extruded(frame: Frame, direction: V3) -> Self {
        Self::new(frame, Sweep::Twist(Twist::translation(direction)))
    }

    pub fn revolved(frame: Frame) -> Self {
        Self::new(
            frame,
            Sweep::Twist(Twist::rotation(frame.origin, frame.x, 1.0)),
        )
    }

    /// Helical about the plane's normal with the screw parameter `p`, or straight without one.
    pub fn helical(frame: Frame, p: Option<f64>) -> Self {
        Self::new(
            frame,
            Sweep::Twist(Twist::screw(frame.origin, frame.normal(), p)),
        )
    }

    pub fn is_revolved(&self) -> bool {
        let twist = self.sweep.twist();
        twist.spin != 0.0 && twist.advance == 0.0
    }

    /// The outward unit normal at a point of the profile.
    #[inline(always)]
    pub fn normal(&self, at: CurvePoint) -> V3 {
        let outward = self.frame.vector(at.normal());
        if self.is_revolved() {
            return outward;
        }
        let along = self.sweep.velocity(self.frame.point(at.point));
        let normal =
            self.frame.vector(at.tangent).cross(&along) * along.dot(&self.frame.normal()).signum();
        normal.try_normalize(LEAST_DIVISOR).unwrap_or(outward)
    }

    /// The same, `s` along the sweep.
    pub fn normal_at(&self, at: CurvePoint, s: f64) -> V3 {
        let normal = self.sweep.carry(V3::zeros(), self.normal(at), s).1;
        let Sweep::Flare { .. } = self.sweep else {
            return normal;
        };
        let (point, tangent) =
            self.sweep
                .carry(self.frame.point(at.point), self.frame.vector(at.tangent), s);
        let exact = tangent
            .cross(&self.sweep.velocity(point))
            .try_normalize(LEAST_DIVISOR)
            .unwrap_or(normal);
        exact * exact.dot(&normal).signum()
    }

    /// Carries a point and a direction along the sweep into the profile's plane: their
    /// coordinates there, and how far they went.
    #[inline(always)]
    pub fn flatten(&self, point: V3, direction: V3) -> (V2, V2, f64) {
        let is_there = matches!(self.sweep, Sweep::Twist(twist) if twist.advance != 0.0)
            && (point - self.frame.origin).dot(&self.frame.normal()) == 0.0;
        if is_there {
            return (
                self.frame.coordinates(point),
                self.frame.components(direction),
                0.0,
            );
        }
        let s = self.sweep.travel_to(point, &self.frame);
        let (point, direction) = self.sweep.carry(point, direction, s);
        (
            self.frame.coordinates(point),
            self.frame.components(direction),
            s,
        )
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::tests::*;

    #[test]
    fn a_helicoid_leans_by_its_lead_and_faces_outwards_on_either_hand() {
        // The wall along +y, which faces +x, sweeps a right helicoid.
        let at = CurvePoint {
            point: v2(0.0, 3.0),
            tangent: v2(0.0, 1.0),
        };
        for hand in [1.0, -1.0] {
            let surface = Surface::helical(Frame::END, Some(4.0 * hand));
            assert_near(
                (surface.normal(at) - V3::new(0.8, 0.0, 0.6 * hand)).norm(),
                0.0,
                1e-12,
            );
        }
    }

    #[test]
    fn a_helix_is_followed_back_to_a_dished_face() {
        let helical = Surface::helical(Frame::END, Some(15.0));
        let face = Surface {
            dish: Dish {
                slope: 0.3,
                radius: 10.0,
            },
            frame: Frame {
                origin: V3::new(4.0, 0.0, 0.0),
                ..Frame::END
            },
            ..helical
        };
        for s in [0.6, -0.3] {
            let point = helical.sweep.carry(face.point(v2(2.0, 7.0)), V3::x(), s).0;
            assert_near(face.reached_by(&helical.sweep, point), -s, 1e-9);
        }
    }
}
