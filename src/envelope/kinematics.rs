//! Where a point of the given surface goes, and where it appears in the wanted section.
//!
//! Two bodies can meet in three ways, and each is a [`Pairing`] with formulas of its own:
//! [`Sliding`], [`Meshing`] and [`EdgeCutting`]. [`Kinematics`] holds the surfaces and motions, and
//! forwards to its pairing. All of it is exact, except that a sweep which never meets the section
//! leaves its point far from any cut.

use super::thresholds::{LEAST_DIVISOR, ROUNDING_ZERO};
use crate::geometry::*;

/// Three points in general position, in mm. Twists whose velocities are parallel at all of them
/// are taken to be the same screw.
const PROBES: [V3; 3] = [
    V3::new(-20.0, -50.0, 40.0),
    V3::new(70.0, 3.0, 10.0),
    V3::new(7.0, 90.0, -30.0),
];

/// The sine within which those velocities are parallel. It allows for rounding only, since any
/// real difference between the screws has an envelope.
const SAME_SCREW: f64 = 1e-13;

/// Two surfaces and their motions, all in the machine's frame at time zero.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Kinematics {
    pub given: Surface,
    pub wanted: Surface,
    pub given_motion: Twist,
    pub wanted_motion: Twist,
    pairing: AnyPairing,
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

/// A point of the given surface as it appears in the wanted section.
#[derive(Clone, Copy, Debug)]
pub struct Image {
    pub at: V2,
    /// The part of the given body's unit outward normal that lies in the section.
    pub normal: V2,
    /// The angle through which the wanted body turned on the way.
    pub turned: f64,
}

/// A point of a surface, and the outward unit normal there.
#[derive(Clone, Copy, Debug)]
pub(super) struct SurfacePoint {
    pub point: V3,
    pub normal: V3,
}

/// What differs between the ways in which two bodies meet.
trait Pairing {
    /// The twist whose velocity enters n · v = 0.
    fn relative(self, bodies: &Kinematics) -> Twist;

    /// The point of the given surface that stands for a point of its profile at time `t`. It is in
    /// the given body's frame, which is the machine's at time zero.
    fn locate(self, bodies: &Kinematics, on_profile: CurvePoint, t: f64) -> SurfacePoint;

    /// Brings a located point, now in the wanted body's frame, into the wanted section. That body
    /// has `turned` so far already.
    fn project(self, bodies: &Kinematics, located: SurfacePoint, turned: f64) -> Image;

    /// Where a point of the wanted body lies in the given profile's plane, `s` along its path.
    fn origin_of(self, bodies: &Kinematics, point: V3, s: f64) -> V2;
}

/// Both surfaces slide along themselves, so nothing changes with time. The parameter `t` runs
/// along the given surface instead, and the wanted surface's sweep is the relative motion.
#[derive(Clone, Copy, Debug, PartialEq)]
struct Sliding;

impl Pairing for Sliding {
    fn relative(self, bodies: &Kinematics) -> Twist {
        bodies.wanted.sweep.twist().scaled(-1.0)
    }

    #[inline(always)]
    fn locate(self, bodies: &Kinematics, on_profile: CurvePoint, _: f64) -> SurfacePoint {
        SurfacePoint {
            point: bodies.given.point(on_profile.point),
            normal: bodies.given.normal(on_profile),
        }
    }

    #[inline(always)]
    fn project(self, bodies: &Kinematics, located: SurfacePoint, turned: f64) -> Image {
        project_along_sweep(&bodies.wanted, located, turned)
    }

    fn origin_of(self, bodies: &Kinematics, point: V3, s: f64) -> V2 {
        let carried = bodies.wanted.sweep.carry(point, point, s).0;
        bodies.given.flatten(carried, point).0
    }
}

/// Both bodies move in time, and the wanted plane cuts the given surface anew at each moment.
#[derive(Clone, Copy, Debug, PartialEq)]
struct Meshing {
    /// Both motions keep to the wanted plane, so that it always cuts the same curve.
    planar: bool,
}

impl Pairing for Meshing {
    fn relative(self, bodies: &Kinematics) -> Twist {
        bodies.given_motion.relative_to(&bodies.wanted_motion)
    }

    #[inline(always)]
    fn locate(self, bodies: &Kinematics, on_profile: CurvePoint, t: f64) -> SurfacePoint {
        let Kinematics {
            given,
            wanted,
            given_motion,
            wanted_motion,
            ..
        } = bodies;
        let start = given.point(on_profile.point);
        let section = if self.planar {
            wanted.frame
        } else {
            wanted.frame.moved(wanted_motion, t).moved(given_motion, -t)
        };
        let slid = Surface {
            frame: section,
            ..*wanted
        }
        .reached_by(&given.sweep, start);
        let normal = if slid == 0.0 {
            given.normal(on_profile)
        } else {
            given.normal_at(on_profile, slid)
        };
        SurfacePoint {
            point: given.sweep.carry(start, start, slid).0,
            normal,
        }
    }

    #[inline(always)]
    fn project(self, bodies: &Kinematics, located: SurfacePoint, turned: f64) -> Image {
        let at = bodies.wanted.frame.coordinates(located.point);
        let component = |axis: V2| bodies.wanted.vector(at, axis).dot(&located.normal);
        Image {
            at,
            normal: v2(component(V2::x()), component(V2::y())),
            turned,
        }
    }

    fn origin_of(self, bodies: &Kinematics, point: V3, s: f64) -> V2 {
        let in_machine = bodies.wanted_motion.after(s).point(point);
        let in_given = bodies.given_motion.after(-s).point(in_machine);
        bodies.given.flatten(in_given, point).0
    }
}

/// The given body is a bare edge that moves in time. The wanted surface is fed along itself, so
/// all that the feed brings past the edge counts.
#[derive(Clone, Copy, Debug, PartialEq)]
struct EdgeCutting;

impl Pairing for EdgeCutting {
    fn relative(self, bodies: &Kinematics) -> Twist {
        bodies.given_motion.relative_to(&bodies.wanted_motion)
    }

    /// An edge has no normal, so it is given that of the surface which it sweeps in the feed.
    #[inline(always)]
    fn locate(self, bodies: &Kinematics, on_profile: CurvePoint, t: f64) -> SurfacePoint {
        let Kinematics {
            given,
            wanted,
            given_motion,
            wanted_motion,
            ..
        } = bodies;
        let point = given.point(on_profile.point);
        let machine_from_given = given_motion.after(t);
        let in_wanted = wanted_motion
            .after(-t)
            .point(machine_from_given.point(point));
        let feed_in_machine = wanted_motion
            .after(t)
            .vector(wanted.sweep.velocity(in_wanted));
        let feed = machine_from_given.inverse().vector(feed_in_machine);
        let tangent = given.vector(on_profile.point, on_profile.tangent);
        let normal = tangent.cross(&feed) * feed.dot(&given.frame.normal()).signum();
        SurfacePoint {
            point,
            normal: normal.try_normalize(LEAST_DIVISOR).unwrap_or_default(),
        }
    }

    #[inline(always)]
    fn project(self, bodies: &Kinematics, located: SurfacePoint, turned: f64) -> Image {
        project_along_sweep(&bodies.wanted, located, turned)
    }

    fn origin_of(self, bodies: &Kinematics, point: V3, s: f64) -> V2 {
        let Kinematics {
            given,
            wanted,
            given_motion,
            wanted_motion,
            ..
        } = bodies;
        let face = given.frame.moved(given_motion, s).moved(wanted_motion, -s);
        let fed = Surface {
            frame: face,
            ..*given
        }
        .reached_by(&wanted.sweep, point);
        face.coordinates(wanted.sweep.carry(point, point, fed).0)
    }
}

/// Carries a point into the section of a surface that slides along itself.
#[inline(always)]
fn project_along_sweep(
    wanted: &Surface,
    SurfacePoint { point, normal }: SurfacePoint,
    turned: f64,
) -> Image {
    if wanted.is_revolved() {
        let axis = wanted.frame.x;
        let arm = point - wanted.frame.origin;
        let outward = arm - axis * arm.dot(&axis);
        let radius = outward.norm();
        let radial = normal.dot(&outward) / radius.max(LEAST_DIVISOR);
        return Image {
            at: v2(arm.dot(&axis), radius),
            normal: v2(normal.dot(&axis), radial),
            turned,
        };
    }
    let (at, normal, slid) = wanted.flatten(point, normal);
    Image {
        at,
        normal,
        turned: turned + slid * wanted.sweep.twist().spin,
    }
}

/// One of the pairings. It is an enum and not a trait object, so that their methods are inlined.
#[derive(Clone, Copy, Debug, PartialEq)]
enum AnyPairing {
    Sliding(Sliding),
    Meshing(Meshing),
    EdgeCutting(EdgeCutting),
}

/// Calls a method of [`Pairing`] on the pairing of some kinematics.
macro_rules! forward {
    ($bodies:ident.$method:ident($($argument:expr),*)) => {
        match $bodies.pairing {
            AnyPairing::Sliding(pairing) => pairing.$method($bodies, $($argument),*),
            AnyPairing::Meshing(pairing) => pairing.$method($bodies, $($argument),*),
            AnyPairing::EdgeCutting(pairing) => pairing.$method($bodies, $($argument),*),
        }
    };
}

impl Kinematics {
    /// Two surfaces that each slide along themselves.
    pub fn sliding(given: Surface, wanted: Surface) -> Self {
        Self::new(
            (given, given.sweep.twist()),
            (wanted, Twist::REST),
            AnyPairing::Sliding(Sliding),
        )
    }

    /// Two surfaces, each with its motion in time.
    pub fn meshing(given: (Surface, Twist), wanted: (Surface, Twist)) -> Self {
        let (section, normal) = (wanted.0, wanted.0.frame.normal());
        let keeps_to_plane = |motion: Twist| {
            let tilt = motion.omega().cross(&normal).norm();
            let rise = motion.advance * motion.axis.dot(&normal);
            tilt + rise.abs() < ROUNDING_ZERO
        };
        let planar =
            section.dish.slope == 0.0 && keeps_to_plane(given.1) && keeps_to_plane(wanted.1);
        Self::new(given, wanted, AnyPairing::Meshing(Meshing { planar }))
    }

    /// A moving edge, which is the given surface's profile, and a moving surface that is fed along
    /// itself.
    pub fn edge_cutting(given: (Surface, Twist), wanted: (Surface, Twist)) -> Self {
        Self::new(given, wanted, AnyPairing::EdgeCutting(EdgeCutting))
    }

    fn new(
        (given, given_motion): (Surface, Twist),
        (wanted, wanted_motion): (Surface, Twist),
        pairing: AnyPairing,
    ) -> Self {
        Self {
            given,
            wanted,
            given_motion,
            wanted_motion,
            pairing,
        }
    }

    /// Both surfaces slide along themselves, and `t` runs along the given one.
    pub fn is_sliding(&self) -> bool {
        matches!(self.pairing, AnyPairing::Sliding(_))
    }

    /// The bodies mesh, and the whole motion keeps to the wanted plane.
    pub fn is_planar(&self) -> bool {
        matches!(self.pairing, AnyPairing::Meshing(Meshing { planar: true }))
    }

    /// The relative motion only slides the given surface along itself: class 0.
    pub fn is_copying(&self) -> bool {
        let (given, wanted) = (self.given.sweep.twist(), self.wanted.sweep.twist());
        let is_along = |a: V3, b: V3| a.cross(&b).norm() <= SAME_SCREW * a.norm() * b.norm();
        self.is_sliding()
            && PROBES
                .iter()
                .all(|&p| is_along(given.velocity(p), wanted.velocity(p)))
    }

    /// Each place runs round a fixed circle of the given surface. Then f is a plain wave with at
    /// most two roots in a turn, and one turn shows everything.
    pub fn slides_round_circles(&self) -> bool {
        self.is_sliding() && self.given.is_revolved()
    }

    /// The greater of the two bodies' angular speeds.
    pub(super) fn fastest_spin(&self) -> f64 {
        self.given_motion
            .spin
            .abs()
            .max(self.wanted_motion.spin.abs())
    }

    /// The twist whose velocity enters n · v = 0.
    pub fn relative(&self) -> Twist {
        forward!(self.relative())
    }

    /// The point of the given surface that stands for a point of its profile at time `t`, in the
    /// machine's frame.
    #[inline(always)]
    pub(super) fn in_machine(&self, on_profile: CurvePoint, t: f64) -> SurfacePoint {
        let SurfacePoint { point, normal } = forward!(self.locate(on_profile, t));
        let machine_from_given = self.given_motion.after(t);
        SurfacePoint {
            point: machine_from_given.point(point),
            normal: machine_from_given.vector(normal),
        }
    }

    /// Where a point of the wanted section lies in the given profile's plane, `s` along its path.
    pub fn origin_of(&self, at: V2, s: f64) -> V2 {
        let point = self.wanted.point(at);
        forward!(self.origin_of(point, s))
    }

    /// Where a point of the given profile is at time `t`, and how it moves.
    pub fn touch(&self, on_profile: CurvePoint, t: f64) -> Touch {
        let SurfacePoint { point, normal } = self.in_machine(on_profile, t);
        Touch {
            point,
            normal,
            velocity: self.relative().velocity(point),
        }
    }

    /// A point of the given profile at time `t`, as it appears in the wanted section.
    pub fn image(&self, on_profile: CurvePoint, t: f64) -> Image {
        let SurfacePoint { point, normal } = self.in_machine(on_profile, t);
        let wanted_from_machine = self.wanted_motion.after(-t);
        let in_wanted = SurfacePoint {
            point: wanted_from_machine.point(point),
            normal: wanted_from_machine.vector(normal),
        };
        let turned = self.wanted_motion.spin * t;
        forward!(self.project(in_wanted, turned))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::envelope::fixtures::*;

    fn crossed() -> (Surface, Twist) {
        let frame = Frame {
            origin: V3::y() * 40.0,
            x: V3::new(0.96, 0.0, 0.28),
            y: V3::y(),
        };
        (
            Surface::helical(frame, Some(60.0)),
            Twist::rotation(frame.origin, frame.normal(), -2.0),
        )
    }

    #[test]
    fn the_pole_of_a_rack_is_at_rest_on_its_gear() {
        let kinematics = rack_on_gear(10.0, 1.0);
        let touch = kinematics.touch(
            CurvePoint {
                point: v2(3.0, 10.0),
                tangent: V2::x(),
            },
            0.3,
        );
        assert_near((touch.point - V3::y() * 10.0).norm(), 0.0, 1e-12);
        assert_near(touch.velocity.norm(), 0.0, 1e-12);
    }

    #[test]
    fn each_pairing_finds_the_origin_of_its_images() {
        let gear = (
            Surface::helical(Frame::END, Some(-90.0)),
            Twist::rotation(V3::zeros(), V3::z(), 1.0),
        );
        let on_profile = CurvePoint {
            point: v2(1.0, -15.0),
            tangent: v2(0.6, 0.8),
        };
        for t in [-0.2, 0.15] {
            for kinematics in [
                Kinematics::meshing(crossed(), gear),
                Kinematics::edge_cutting(crossed(), gear),
            ] {
                let image = kinematics.image(on_profile, t);
                assert_near(
                    (kinematics.origin_of(image.at, t) - on_profile.point).norm(),
                    0.0,
                    1e-9,
                );
            }
            // A sliding path is counted by the wanted surface's turn.
            let sliding = Kinematics::sliding(crossed().0, gear.0);
            let image = sliding.image(on_profile, t);
            assert_near(
                (sliding.origin_of(image.at, -image.turned) - on_profile.point).norm(),
                0.0,
                1e-9,
            );
        }
    }

    #[test]
    fn it_tells_its_cases_apart() {
        let screw = |p: f64| Surface::helical(Frame::END, Some(p));
        assert!(Kinematics::sliding(screw(5.0), screw(5.0)).is_copying());
        assert!(!Kinematics::sliding(screw(5.0), screw(5.001)).is_copying());
        assert!(rack_on_gear(10.0, 1.0).is_planar() && !rack_on_gear(10.0, 1.0).is_sliding());
        assert!(!Kinematics::meshing(crossed(), (prism(), Twist::REST)).is_planar());
    }
}
