//! The two ways of evaluating the contact function and the image, behind the trait [`Solver`].
//!
//! [`ClosedForm`] serves sliding and plane rolling, and finds every root. [`Sampled`] serves any
//! kinematics. It samples f a few times in each radian, so it can miss a pair of roots that leaves
//! no dip among the samples.

use super::closed::ClosedForm;
use super::contact::{Equation, Phase};
use super::kinematics::{Image, Kinematics, SurfacePoint};
use crate::geometry::*;

/// The fewest intervals in which f is sampled, so that a dip can show in a short range too.
const FEWEST_INTERVALS: usize = 6;

/// The secant method's second point lies this share of the search radius from its first: near
/// enough to give the local slope, and far enough to be clear of rounding.
const SECANT_OFFSET: f64 = 1e-3;

/// The secant method needs a handful of steps at a simple root, and is given up after so many.
const SECANT_STEPS: usize = 16;

/// It ends with a step below this share of the search radius. The error left is far smaller.
const LAST_SECANT_STEP: f64 = 1e-7;

/// A point of the given profile, followed to some time.
pub struct Followed {
    pub t: f64,
    pub image: Image,
    /// A contact was sought and none was found, so the time is still the guess.
    pub adrift: bool,
}

/// Evaluates the contact function and the image for one kinematics.
pub trait Solver {
    /// n · v along the path of one point of the profile.
    fn contact(&self, on_profile: CurvePoint) -> ContactFunction<'_>;

    /// The image at time `t`; or, given a `search_radius`, at a contact within that much of `t`.
    fn follow(&self, on_profile: CurvePoint, t: f64, search_radius: Option<f64>) -> Followed;
}

/// One of the solvers. It is an enum and not a trait object, so that their methods are inlined.
#[derive(Clone, Debug)]
pub enum AnySolver {
    Closed(ClosedForm),
    Sampled(Sampled),
}

impl AnySolver {
    /// The quickest solver that applies. `bias` is subtracted from f, and `step` is a time in which
    /// nothing turns far.
    pub fn new(kinematics: Kinematics, bias: f64, step: f64) -> Self {
        match ClosedForm::of(&kinematics, bias) {
            Some(form) => Self::Closed(form),
            None => Self::Sampled(Sampled::new(kinematics, bias, step)),
        }
    }
}

impl Solver for AnySolver {
    #[inline(always)]
    fn contact(&self, on_profile: CurvePoint) -> ContactFunction<'_> {
        match self {
            Self::Closed(solver) => solver.contact(on_profile),
            Self::Sampled(solver) => solver.contact(on_profile),
        }
    }

    #[inline(always)]
    fn follow(&self, on_profile: CurvePoint, t: f64, search_radius: Option<f64>) -> Followed {
        match self {
            Self::Closed(solver) => solver.follow(on_profile, t, search_radius),
            Self::Sampled(solver) => solver.follow(on_profile, t, search_radius),
        }
    }
}

/// n · v along the path of one point of the profile, as a function of time.
pub enum ContactFunction<'a> {
    Closed(Equation),
    Sampled(&'a Sampled, CurvePoint),
}

impl ContactFunction<'_> {
    pub fn value(&self, t: f64) -> f64 {
        match self {
            Self::Closed(equation) => equation.value(t),
            Self::Sampled(solver, on_profile) => solver.value(on_profile, t),
        }
    }

    /// Appends the changes of sign within a range, in order.
    pub fn roots(&self, (from, to): (f64, f64), out: &mut Vec<f64>) {
        match self {
            Self::Closed(equation) => equation.roots(from, to, out),
            Self::Sampled(solver, on_profile) => out.extend(solver.roots(on_profile, from, to)),
        }
    }

    /// The root that an iteration finds within `search_radius` of a guess.
    pub fn root_near(&self, guess: f64, search_radius: f64) -> Option<f64> {
        match self {
            Self::Closed(equation) => equation
                .root_near(Phase::new(guess, equation.k), search_radius)
                .map(|root| root.t),
            Self::Sampled(solver, on_profile) => solver.root_near(on_profile, guess, search_radius),
        }
    }

    /// The coefficients of the Maclaurin series up to t⁴, where there is a closed form.
    pub fn series(&self) -> Option<[f64; 5]> {
        match self {
            Self::Closed(equation) => Some(equation.series()),
            Self::Sampled(..) => None,
        }
    }
}

/// The solver for any kinematics. It is needed where the point of contact moves along the given
/// surface with time, so that f has no closed form.
#[derive(Clone, Debug)]
pub struct Sampled {
    kinematics: Kinematics,
    relative: Twist,
    bias: f64,
    step: f64,
}

impl Sampled {
    pub fn new(kinematics: Kinematics, bias: f64, step: f64) -> Self {
        Self {
            kinematics,
            relative: kinematics.relative(),
            bias,
            step,
        }
    }

    fn value(&self, on_profile: &CurvePoint, t: f64) -> f64 {
        let SurfacePoint { point, normal } = self.kinematics.in_machine(*on_profile, t);
        normal.dot(&self.relative.velocity(point)) - self.bias
    }

    fn roots(&self, on_profile: &CurvePoint, from: f64, to: f64) -> Vec<f64> {
        let intervals = ((to - from) / self.step).ceil() as usize;
        scalar::sign_changes(
            |t| self.value(on_profile, t),
            from,
            to,
            intervals.max(FEWEST_INTERVALS),
        )
    }

    /// The secant method.
    fn root_near(&self, on_profile: &CurvePoint, guess: f64, search_radius: f64) -> Option<f64> {
        let mut last_t = guess + SECANT_OFFSET * search_radius;
        let mut last_value = self.value(on_profile, last_t);
        let mut t = guess;
        for _ in 0..SECANT_STEPS {
            let value = self.value(on_profile, t);
            let step = value * (t - last_t) / (value - last_value);
            (last_t, last_value) = (t, value);
            t -= step;
            if step.is_nan() || (t - guess).abs() > search_radius {
                return None;
            }
            if step.abs() < LAST_SECANT_STEP * search_radius {
                return Some(t);
            }
        }
        None
    }
}

impl Solver for Sampled {
    fn contact(&self, on_profile: CurvePoint) -> ContactFunction<'_> {
        ContactFunction::Sampled(self, on_profile)
    }

    /// If the secant method fails, no change of sign is sought: f may jump here, so that one would
    /// prove nothing.
    #[inline(always)]
    fn follow(&self, on_profile: CurvePoint, t: f64, search_radius: Option<f64>) -> Followed {
        let root = search_radius.and_then(|radius| self.root_near(&on_profile, t, radius));
        let adrift = search_radius.is_some() && root.is_none();
        let t = root.unwrap_or(t);
        Followed {
            t,
            image: self.kinematics.image(on_profile, t),
            adrift,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::envelope::fixtures::*;

    /// One kinematics for each way in which the closed form gets into the wanted section.
    fn closed_cases() -> [Kinematics; 3] {
        let revolved = Surface::revolved(Frame {
            origin: V3::y() * 30.0,
            x: V3::new(0.6, 0.0, 0.8),
            y: -V3::y(),
        });
        let screw = Surface::helical(Frame::END, Some(12.0));
        [
            Kinematics::sliding(revolved, screw),
            Kinematics::sliding(screw, revolved),
            rack_on_gear(10.0, 1.0),
        ]
    }

    #[test]
    fn both_solvers_find_the_same_contacts_and_images() {
        let on_profile = CurvePoint {
            point: v2(1.0, 11.0),
            tangent: v2(0.8, 0.6),
        };
        for kinematics in closed_cases() {
            let closed = ClosedForm::of(&kinematics, 0.0).unwrap();
            let sampled = Sampled::new(kinematics, 0.0, 0.3);
            let (mut exact, mut found) = (Vec::new(), Vec::new());
            closed.contact(on_profile).roots((-3.0, 3.0), &mut exact);
            sampled.contact(on_profile).roots((-3.0, 3.0), &mut found);
            assert!(
                !exact.is_empty() && exact.len() == found.len(),
                "{exact:?} {found:?}"
            );
            for (root, other) in exact.into_iter().zip(found) {
                assert_near(other, root, 1e-9);
                let a = closed.follow(on_profile, root + 0.02, Some(0.1));
                let b = sampled.follow(on_profile, root - 0.02, Some(0.1));
                assert!(!a.adrift && !b.adrift);
                assert_near(
                    (a.image.at - b.image.at).norm() + (a.image.normal - b.image.normal).norm(),
                    0.0,
                    1e-8,
                );
                assert_near(a.image.turned, b.image.turned, 1e-9);
            }
        }
    }

    #[test]
    fn a_guess_with_no_contact_near_it_is_adrift() {
        // This point of the rack's tip is in contact only at time zero.
        let (kinematics, tip) = (
            rack_on_gear(10.0, 1.0),
            CurvePoint {
                point: v2(0.0, 9.0),
                tangent: V2::x(),
            },
        );
        for solver in [
            AnySolver::new(kinematics, 0.0, 0.3),
            AnySolver::Sampled(Sampled::new(kinematics, 0.0, 0.3)),
        ] {
            let followed = solver.follow(tip, 0.5, Some(0.1));
            assert!(followed.adrift && followed.t == 0.5);
        }
    }
}
