//! Where a point of the given surface goes, and where it appears in the wanted section.

use crate::geometry::*;

/// Whose sweep brings a moving point of the given profile into the wanted section.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Slide {
    /// The given surface is cut by the wanted plane.
    Given,
    /// The wanted surface slides along itself, so all that its feed brings past the profile counts.
    Wanted,
}

/// Two surfaces and their motions, all in the machine's frame at time zero.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Kinematics {
    pub given: Surface,
    pub wanted: Surface,
    pub given_motion: Twist,
    pub wanted_motion: Twist,
    pub slide: Slide,
    /// The whole motion keeps to the wanted plane.
    pub planar: bool,
    /// Both surfaces slide along themselves, so the only "motion" needed is a run along the given one.
    pub sliding: bool,
}

/// A point of the given surface at one moment, in the machine's frame.
#[derive(Clone, Copy, Debug)]
pub struct Touch {
    pub point: V3,
    /// Out of the given body.
    pub normal: V3,
    /// Of the given body, relative to the wanted one.
    pub velocity: V3,
}

impl Kinematics {
    pub fn sliding(given: Surface, wanted: Surface) -> Self {
        let (given_motion, wanted_motion) = (given.sweep.twist(), Twist::REST);
        Self { given, wanted, given_motion, wanted_motion, slide: Slide::Wanted, planar: false, sliding: true }
    }

    pub fn timed((given, given_motion): (Surface, Twist), (wanted, wanted_motion): (Surface, Twist), slide: Slide) -> Self {
        let normal = wanted.frame.normal();
        let stays = |twist: &Twist| twist.omega().cross(&normal).norm() + (twist.advance * twist.axis.dot(&normal)).abs() < 1e-12;
        let planar = slide == Slide::Given && wanted.dish.slope == 0.0 && stays(&given_motion) && stays(&wanted_motion);
        Self { given, wanted, given_motion, wanted_motion, slide, planar, sliding: false }
    }

    /// The twist whose velocity enters n · v = 0.
    pub fn relative(&self) -> Twist {
        if self.sliding { self.wanted.sweep.twist().scaled(-1.0) } else { self.given_motion.relative_to(&self.wanted_motion) }
    }

    /// The relative motion only slides the given surface along itself: class 0.
    pub fn is_copying(&self) -> bool {
        let (a, b) = (self.given.sweep.twist(), self.wanted.sweep.twist());
        let probes = [V3::new(-20.0, -50.0, 40.0), V3::new(70.0, 3.0, 10.0), V3::new(7.0, 90.0, -30.0)];
        let is_along = |a: V3, b: V3| a.cross(&b).norm() <= 1e-13 * a.norm() * b.norm();
        self.sliding && probes.iter().all(|&p| is_along(a.velocity(p), b.velocity(p)))
    }

    /// The point of the given surface that reaches the wanted section at time `t`: in the machine's
    /// frame, with the direction of the profile there, and how far it slid to get there.
    #[inline(always)]
    pub(super) fn locate(&self, curve_point: CurvePoint, t: f64) -> (V3, V3, f64) {
        let (mut point, mut tangent) =
            (self.given.point(curve_point.point), self.given.vector(curve_point.point, curve_point.tangent));
        let mut slid = 0.0;
        if self.slide == Slide::Given {
            let plane = self.wanted.frame;
            let plane = if self.planar { plane } else { plane.moved(&self.wanted_motion, t).moved(&self.given_motion, -t) };
            slid = Surface { frame: plane, ..self.wanted }.reached_by(&self.given.sweep, point);
            (point, tangent) = self.given.sweep.carry(point, tangent, slid);
        }
        (point, tangent, slid)
    }

    /// The normal in the given body's own frame. A bare cutting edge has none of its own, and takes
    /// that of the surface which its feed makes of it.
    #[inline(always)]
    pub(super) fn normal(&self, curve_point: CurvePoint, t: f64, slid: f64) -> V3 {
        if self.slide == Slide::Given || self.sliding {
            return if slid == 0.0 { self.given.normal(curve_point) } else { self.given.normal_at(curve_point, slid) };
        }
        let pose = self.given_motion.after(t);
        let point = self.wanted_motion.after(-t).point(pose.point(self.given.point(curve_point.point)));
        let feed = pose.inverse().vector(self.wanted_motion.after(t).vector(self.wanted.sweep.velocity(point)));
        let normal = self.given.vector(curve_point.point, curve_point.tangent).cross(&feed)
            * feed.dot(&self.given.frame.normal()).signum();
        normal.try_normalize(1e-300).unwrap_or_default()
    }

    /// Where a point of the wanted section lies in the given profile's plane, `s` along its path.
    pub fn origin_of(&self, at: V2, s: f64) -> V2 {
        let Kinematics { given, wanted, given_motion, wanted_motion, slide, .. } = *self;
        let mut point = wanted.point(at);
        if self.sliding {
            return given.flatten(wanted.sweep.carry(point, point, s).0, point).0;
        }
        if slide == Slide::Wanted {
            let face = given.frame.moved(&given_motion, s).moved(&wanted_motion, -s);
            point = wanted.sweep.carry(point, point, Surface { frame: face, ..given }.reached_by(&wanted.sweep, point)).0;
            return face.coordinates(point);
        }
        given.flatten(given_motion.after(-s).point(wanted_motion.after(s).point(point)), point).0
    }

    /// Where a site of the given profile is at time `t`, and how it moves.
    pub fn touch(&self, curve_point: CurvePoint, t: f64) -> Touch {
        let (point, _, slid) = self.locate(curve_point, t);
        let pose = self.given_motion.after(t);
        let point = pose.point(point);
        Touch { point, normal: pose.vector(self.normal(curve_point, t, slid)), velocity: self.relative().velocity(point) }
    }

    /// The image of a site at time `t` in the wanted section: the point, the given body's outward
    /// normal there, and the angle through which the wanted body turned on the way.
    pub fn image(&self, curve_point: CurvePoint, t: f64) -> (V2, V2, f64) {
        let (point, _, slid) = self.locate(curve_point, t);
        let (forth, back) = (self.given_motion.after(t), self.wanted_motion.after(-t));
        let (point, normal) = (back.point(forth.point(point)), back.vector(forth.vector(self.normal(curve_point, t, slid))));
        let turned = self.wanted_motion.spin * t;
        if self.slide == Slide::Given {
            let at = self.wanted.frame.coordinates(point);
            return (at, [V2::x(), V2::y()].map(|axis| self.wanted.vector(at, axis).dot(&normal)).into(), turned);
        }
        if self.wanted.is_revolved() {
            let (frame, arm) = (self.wanted.frame, point - self.wanted.frame.origin);
            let outward = arm - frame.x * arm.dot(&frame.x);
            let radius = outward.norm();
            let lean = normal.dot(&outward) / radius.max(1e-300);
            return (v2(arm.dot(&frame.x), radius), v2(normal.dot(&frame.x), lean), turned);
        }
        let (at, normal, slid) = self.wanted.flatten(point, normal);
        (at, normal, turned + slid * self.wanted.sweep.twist().spin)
    }
}
