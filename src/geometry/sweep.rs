//! The ways in which a profile is swept into a surface, and how far a sweep must carry a point to
//! bring it into a plane.
//!
//! That travel is in closed form, except for a helix through a tilted plane (Newton's method) and a
//! flare through a plane off its axis (bracketing). Of several crossings, only one is found.

use super::*;

/// A sweep that nears a plane by less than this many mm for each unit of travel runs along it.
const LEAST_APPROACH: f64 = 1e-12;
/// The squared sine of the angle within which an axis is square to a plane, but for rounding.
const SQUARE_TO_PLANE: f64 = 1e-24;
/// The least cosine between two unit vectors that are the same, but for rounding.
const PARALLEL_COSINE: f64 = 1.0 - 1e-12;
/// A taper carries a point to at most this many times its distance from the apex. Rays that miss
/// the plane are sent that far too, which is well clear of any cut.
const FARTHEST_SCALE: f64 = 12.0;
/// A flare's crossing is sought within this many radians of where it faces the plane. That is
/// under a quarter turn, so the crossing on the far side of the axis is left out.
const FLARE_BRACKET: f64 = 1.5;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Sweep {
    /// Extruded, revolved or helical: the surface slides along itself.
    Twist(Twist),
    /// Along straight lines from an apex, as the teeth of a bevel gear run. `apex_distance` is
    /// measured from the profile's plane.
    Taper { apex: V3, apex_distance: f64 },
    /// Revolved while it grows about a circle of `radius`, as the teeth of a circular broach do.
    Flare {
        turning: Twist,
        radius: f64,
        growth: f64,
    },
}

impl Sweep {
    /// The twist by which the surface slides along itself; at rest if there is none.
    pub fn twist(&self) -> Twist {
        if let Self::Twist(twist) = self {
            *twist
        } else {
            Twist::REST
        }
    }

    #[inline(always)]
    pub fn velocity(&self, point: V3) -> V3 {
        match self {
            Self::Twist(twist) => twist.velocity(point),
            Self::Taper {
                apex,
                apex_distance,
            } => (point - apex) / *apex_distance,
            Self::Flare {
                turning,
                radius,
                growth,
            } => turning.velocity(point) + from_circle(turning, *radius, point) * *growth,
        }
    }

    /// A point, and a direction at it, carried along the surface by `s`.
    #[inline(always)]
    pub fn carry(&self, point: V3, direction: V3, s: f64) -> (V3, V3) {
        match self {
            Self::Twist(twist) => {
                let pose = twist.after(s);
                (pose.point(point), pose.vector(direction))
            }
            Self::Taper { .. } => (point + self.velocity(point) * s, direction),
            Self::Flare {
                turning,
                radius,
                growth,
            } => {
                let pose = turning.after(s);
                let grown = point + from_circle(turning, *radius, point) * (growth * s).exp_m1();
                (pose.point(grown), pose.vector(direction))
            }
        }
    }

    /// How far to carry a point to bring it into a plane. Sweeps that run along the plane give
    /// zero.
    pub fn travel_to(&self, point: V3, plane: &Frame) -> f64 {
        let normal = plane.normal();
        let height = |p: V3| (p - plane.origin).dot(&normal);
        let twist = match *self {
            Self::Twist(twist) => twist,
            Self::Taper {
                apex,
                apex_distance,
            } => {
                let scale = -height(apex) / (point - apex).dot(&normal);
                let scale = if scale > 0.0 {
                    scale.min(FARTHEST_SCALE)
                } else {
                    FARTHEST_SCALE
                };
                return apex_distance * (scale - 1.0);
            }
            Self::Flare { turning, .. } => {
                let is_off_axis = height(turning.centre).abs() > NO_LENGTH
                    || plane.x.dot(&turning.axis) < PARALLEL_COSINE;
                if is_off_axis {
                    return self.flare_travel(turning, point, plane);
                }
                turning
            }
        };
        if twist.spin == 0.0 {
            return steady_travel(height(point), self.velocity(point).dot(&normal));
        }
        if twist.advance == 0.0 {
            let arm = point - twist.centre;
            return -twist
                .axis
                .dot(&plane.y.cross(&arm))
                .atan2(plane.y.dot(&arm))
                / twist.spin;
        }
        let mean_rate = twist.advance * twist.axis.dot(&normal);
        if twist.axis.cross(&normal).norm_squared() < SQUARE_TO_PLANE {
            return steady_travel(height(point), mean_rate);
        }
        helix_travel(&twist, point, plane.origin, normal, mean_rate)
    }

    /// The travel of a flare to a plane that does not hold its axis. It finds the crossing on the
    /// −y side of the axis only.
    fn flare_travel(&self, turning: Twist, point: V3, plane: &Frame) -> f64 {
        let normal = plane.normal();
        let height = |s: f64| (self.carry(point, point, s).0 - plane.origin).dot(&normal);
        let axial_plane = Frame {
            x: turning.axis,
            y: -V3::y(),
            ..*plane
        };
        let facing = Self::Twist(turning).travel_to(point, &axial_plane);
        let [before, after] =
            [facing - FLARE_BRACKET, facing + FLARE_BRACKET].map(|s| (s, height(s)));
        if before.1 * after.1 < 0.0 {
            scalar::root(height, before, after)
        } else {
            before.0
        }
    }
}

/// The travel that brings a height to zero at a steady rate.
#[inline(always)]
fn steady_travel(height: f64, rate: f64) -> f64 {
    if rate.abs() > LEAST_APPROACH {
        -height / rate
    } else {
        0.0
    }
}

/// A helix may pierce a tilted plane many times. This follows it from the point to the first.
/// `mean_rate` is the rate at which it rises from the plane over a whole turn.
#[inline(always)]
fn helix_travel(twist: &Twist, point: V3, origin: V3, normal: V3, mean_rate: f64) -> f64 {
    /// Enough of the longest steps for nearly five turns.
    const MOST_STEPS: usize = 60;
    /// Radians. A longer step could jump over a crossing.
    const LONGEST_STEP: f64 = 0.5;
    /// Where the helix rises at less than this share of its mean rate, Newton's step would be wild
    /// or backwards, so the mean rate is used instead.
    const LEAST_RATE_SHARE: f64 = 0.1;
    /// The last step in radians. One of Newton's leaves about its square, so it may be larger than
    /// one at the mean rate.
    const LAST_NEWTON_STEP: f64 = 1e-8;
    const LAST_MEAN_STEP: f64 = 1e-13;
    let height = |p: V3| (p - origin).dot(&normal);
    let mut s = 0.0;
    for _ in 0..MOST_STEPS {
        let at = twist.after(s).point(point);
        let rate = twist.velocity(at).dot(&normal);
        let is_newton = rate / mean_rate > LEAST_RATE_SHARE;
        let step = steady_travel(height(at), if is_newton { rate } else { mean_rate });
        let step = step.clamp(-LONGEST_STEP, LONGEST_STEP);
        s += step;
        if step.abs()
            < if is_newton {
                LAST_NEWTON_STEP
            } else {
                LAST_MEAN_STEP
            }
        {
            return s;
        }
    }
    crossing_near(|s| height(twist.after(s).point(point)), s)
}

/// The zero of `height` nearest to where an iteration stopped without settling, by bracketing.
/// Without one nearby it returns `last`: the sweep then runs along the face or away from it, and
/// the point is far from any cut.
#[cold]
pub(super) fn crossing_near(height: impl Fn(f64) -> f64, last: f64) -> f64 {
    /// A height in mm that is zero but for rounding.
    const ON_FACE: f64 = 1e-10;
    /// Travels to either side at which a change of sign is sought, out to more than a turn.
    const PROBES: [f64; 8] = [0.1, -0.1, 0.5, -0.5, 2.0, -2.0, 8.0, -8.0];
    let here = height(last);
    if here.abs() < ON_FACE {
        return last;
    }
    let mut probes = PROBES
        .into_iter()
        .map(|step| (last + step, height(last + step)));
    let beyond = probes.find(|probe| probe.1 * here < 0.0);
    beyond.map_or(last, |beyond| scalar::root(&height, (last, here), beyond))
}

/// The way to a point from the nearest point of a circle about a twist's axis and centre.
fn from_circle(twist: &Twist, radius: f64, point: V3) -> V3 {
    let arm = point - twist.centre;
    let radial = arm - twist.axis * arm.dot(&twist.axis);
    arm - radial.try_normalize(LEAST_DIVISOR).unwrap_or_default() * radius
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::tests::*;

    #[test]
    fn a_point_that_was_carried_out_of_a_plane_travels_back_by_as_much() {
        let tilted = Frame {
            x: V3::new(0.8, 0.0, 0.6),
            ..Frame::END
        };
        let offset = Frame {
            origin: V3::z(),
            y: -V3::y(),
            ..Frame::END
        };
        let turning = Twist::rotation(V3::zeros(), V3::x(), 1.0);
        let helix = Sweep::Twist(Twist::screw(V3::zeros(), V3::z(), Some(20.0)));
        let flare = Sweep::Flare {
            turning,
            radius: 9.0,
            growth: 0.1,
        };
        let straight = Sweep::Twist(Twist::translation(V3::new(1.0, 0.0, 2.0)));
        let cases = [
            (straight, tilted),
            (Sweep::Twist(turning), Frame::END),
            (helix, Frame::END),
            (helix, tilted),
            (flare, Frame::END),
            (flare, offset),
        ];
        for (sweep, plane) in cases {
            for s in [0.7, -0.4] {
                let point = sweep.carry(plane.point(v2(1.0, 10.0)), V3::x(), s).0;
                assert_near(sweep.travel_to(point, &plane), -s, 1e-10);
            }
        }
    }

    #[test]
    fn a_taper_carries_a_point_along_its_ray_or_else_far_away() {
        let taper = Sweep::Taper {
            apex: V3::new(0.0, 0.0, -10.0),
            apex_distance: 10.0,
        };
        let point = V3::new(1.0, 2.0, -5.0);
        let carried = taper
            .carry(point, V3::x(), taper.travel_to(point, &Frame::END))
            .0;
        assert_near((carried - V3::new(2.0, 4.0, 0.0)).norm(), 0.0, 1e-12);
        assert_eq!(
            taper.travel_to(V3::new(1.0, 2.0, -15.0), &Frame::END),
            110.0
        );
    }
}
