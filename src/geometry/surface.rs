//! Surfaces that a plane profile sweeps.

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
    pub const END: Self = Self { origin: V3::new(0.0, 0.0, 0.0), x: V3::new(1.0, 0.0, 0.0), y: V3::new(0.0, 1.0, 0.0) };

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
        Self { origin: pose.point(self.origin), x: pose.vector(self.x), y: pose.vector(self.y) }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Sweep {
    /// Extruded, revolved or helical: the surface slides along itself.
    Twist(Twist),
    /// Along straight lines from an apex, as the teeth of a bevel gear run. `reach` is the apex's
    /// distance from the profile's plane.
    Taper { apex: V3, apex_distance: f64 },
    /// Revolved while it grows about a circle of `radius`, as the teeth of a circular broach do.
    Flare { turning: Twist, radius: f64, growth: f64 },
}

impl Sweep {
    /// The twist by which the surface slides along itself; at rest if there is none.
    pub fn twist(&self) -> Twist {
        if let Self::Twist(twist) = self { *twist } else { Twist::REST }
    }

    #[inline(always)]
    pub fn velocity(&self, point: V3) -> V3 {
        match self {
            Self::Twist(twist) => twist.velocity(point),
            Self::Taper { apex, apex_distance } => (point - apex) / *apex_distance,
            Self::Flare { turning, radius, growth } => turning.velocity(point) + from_circle(turning, *radius, point) * *growth,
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
            Self::Flare { turning, radius, growth } => {
                let pose = turning.after(s);
                (pose.point(point + from_circle(turning, *radius, point) * (growth * s).exp_m1()), pose.vector(direction))
            }
        }
    }

    /// How far to carry a point to bring it into a plane. Sweeps that run along the plane give zero.
    pub fn travel_to(&self, point: V3, plane: &Frame) -> f64 {
        let normal = plane.normal();
        let height = |p: V3| (p - plane.origin).dot(&normal);
        let step = |height: f64, rate: f64| if rate.abs() > 1e-12 { -height / rate } else { 0.0 };
        let twist = match *self {
            Self::Twist(twist) => twist,
            Self::Taper { apex, apex_distance } => {
                // Rays that miss the plane are sent far away instead.
                let scale = -height(apex) / (point - apex).dot(&normal);
                return apex_distance * if scale > 0.0 { scale.min(12.0) - 1.0 } else { 11.0 };
            }
            Self::Flare { turning, .. } if height(turning.centre).abs() > 1e-9 || plane.x.dot(&turning.axis) < 1.0 - 1e-12 => {
                let rise = |s: f64| height(self.carry(point, point, s).0);
                let facing = Self::Twist(turning).travel_to(point, &Frame { x: turning.axis, y: -V3::y(), ..*plane });
                let ends = [facing - 1.5, facing + 1.5].map(|s| (s, rise(s)));
                return if ends[0].1 * ends[1].1 < 0.0 { scalar::root(rise, ends[0], ends[1]) } else { ends[0].0 };
            }
            Self::Flare { turning, .. } => turning,
        };
        if twist.spin == 0.0 {
            return step(height(point), self.velocity(point).dot(&normal));
        }
        if twist.advance == 0.0 {
            let arm = point - twist.centre;
            return -twist.axis.dot(&plane.y.cross(&arm)).atan2(plane.y.dot(&arm)) / twist.spin;
        }
        let rise = twist.advance * twist.axis.dot(&normal);
        if twist.axis.cross(&normal).norm_squared() < 1e-24 {
            return step(height(point), rise);
        }
        // A helix may pierce a tilted plane many times: follow it from the point to the first.
        let mut s = 0.0;
        for _ in 0..60 {
            let at = twist.after(s).point(point);
            let rate = twist.velocity(at).dot(&normal);
            let change = step(height(at), if rate / rise > 0.1 { rate } else { rise }).clamp(-0.5, 0.5);
            s += change;
            // A Newton step leaves about its own square.
            if change.abs() < if rate / rise > 0.1 { 1e-8 } else { 1e-13 } {
                return s;
            }
        }
        settled(|s| height(twist.after(s).point(point)), s)
    }
}

/// The crossing nearest to where an iteration has got to without settling, by bracketing. Without one nearby, the
/// sweep runs along the face or away from it, and the point is far from any cut.
#[cold]
fn settled(height: impl Fn(f64) -> f64, last: f64) -> f64 {
    let here = height(last);
    if here.abs() < 1e-10 {
        return last;
    }
    let mut probes = [0.1, -0.1, 0.5, -0.5, 2.0, -2.0, 8.0, -8.0].into_iter().map(|step| (last + step, height(last + step)));
    probes.find(|probe| probe.1 * here < 0.0).map_or(last, |beyond| scalar::root(&height, (last, here), beyond))
}

/// The way to a point from the nearest point of a circle about a twist's axis and centre.
fn from_circle(twist: &Twist, radius: f64, point: V3) -> V3 {
    let arm = point - twist.centre;
    arm - (arm - twist.axis * arm.dot(&twist.axis)).try_normalize(1e-300).unwrap_or_default() * radius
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

/// A height above a plane that grows by `slope` with the distance from its origin, and is zero at `radius`.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Dish {
    pub slope: f64,
    pub radius: f64,
}

impl Surface {
    pub fn new(frame: Frame, sweep: Sweep) -> Self {
        Self { frame, sweep, dish: Dish::default() }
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
        if self.dish.slope == 0.0 { flat } else { flat + self.frame.normal() * self.dish.slope * unit(at).dot(&direction) }
    }

    /// How far a sweep must carry a point to bring it onto this surface's plane or cone.
    pub fn reached_by(&self, sweep: &Sweep, point: V3) -> f64 {
        let (mut s, mut last) = (sweep.travel_to(point, &self.frame), None);
        if self.dish.slope == 0.0 {
            return s;
        }
        for _ in 0..40 {
            // To the plane at the cone's height here. That settles at a steady rate, which a secant step takes in one.
            let at = self.frame.coordinates(sweep.carry(point, point, s).0);
            let step = sweep.travel_to(point, &Frame { origin: self.point(at), ..self.frame }) - s;
            let gain = last.replace((s, step)).map(|(before, earlier): (f64, f64)| (s - before) / (earlier - step));
            s += step * gain.filter(|gain| (0.3..3.0).contains(gain)).unwrap_or(1.0);
            if step.abs() < 1e-11 * (1.0 + s.abs()) {
                return s;
            }
        }
        let height = |s: f64| {
            let carried = sweep.carry(point, point, s).0;
            (carried - self.point(self.frame.coordinates(carried))).dot(&self.frame.normal())
        };
        settled(height, s)
    }

    pub fn extruded(frame: Frame, direction: V3) -> Self {
        Self::new(frame, Sweep::Twist(Twist::translation(direction)))
    }

    pub fn revolved(frame: Frame) -> Self {
        Self::new(frame, Sweep::Twist(Twist::rotation(frame.origin, frame.x, 1.0)))
    }

    /// Helical about the plane's normal with the screw parameter `p`, or straight without one.
    pub fn helical(frame: Frame, p: Option<f64>) -> Self {
        Self::new(frame, Sweep::Twist(Twist::screw(frame.origin, frame.normal(), p)))
    }

    pub fn is_revolved(&self) -> bool {
        let twist = self.sweep.twist();
        twist.spin != 0.0 && twist.advance == 0.0
    }

    /// The outward unit normal at a site of the profile.
    #[inline(always)]
    pub fn normal(&self, curve_point: CurvePoint) -> V3 {
        let outward = self.frame.vector(curve_point.normal());
        if self.is_revolved() {
            return outward;
        }
        let along = self.sweep.velocity(self.frame.point(curve_point.point));
        let normal = self.frame.vector(curve_point.tangent).cross(&along) * along.dot(&self.frame.normal()).signum();
        normal.try_normalize(1e-300).unwrap_or(outward)
    }

    /// The same, `s` along the sweep.
    pub fn normal_at(&self, curve_point: CurvePoint, s: f64) -> V3 {
        let normal = self.sweep.carry(V3::zeros(), self.normal(curve_point), s).1;
        let Sweep::Flare { .. } = self.sweep else { return normal };
        let (point, tangent) = self.sweep.carry(self.frame.point(curve_point.point), self.frame.vector(curve_point.tangent), s);
        let exact = tangent.cross(&self.sweep.velocity(point)).try_normalize(1e-300).unwrap_or(normal);
        exact * exact.dot(&normal).signum()
    }

    /// Carries a point and a direction along the sweep into the profile's plane: their
    /// coordinates there, and how far they went.
    #[inline(always)]
    pub fn flatten(&self, point: V3, direction: V3) -> (V2, V2, f64) {
        let is_there = matches!(self.sweep, Sweep::Twist(twist) if twist.advance != 0.0)
            && (point - self.frame.origin).dot(&self.frame.normal()) == 0.0;
        if is_there {
            return (self.frame.coordinates(point), self.frame.components(direction), 0.0);
        }
        let s = self.sweep.travel_to(point, &self.frame);
        let (point, direction) = self.sweep.carry(point, direction, s);
        (self.frame.coordinates(point), self.frame.components(direction), s)
    }
}
