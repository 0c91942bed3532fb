//! The positions of a given body, seen in the wanted section.
//!
//! A [`Family`] turns a place and a time into a [`Vertex`], and finds the exact points between two
//! vertices by solving for the contact again near the straight way between them. Where it finds no
//! contact there, it keeps the guess and marks it as adrift.

use super::closed::ClosedForm;
use super::kinematics::{Image, Touch};
use super::solver::{AnySolver, ContactFunction, Followed, Solver};
use super::thresholds::ROUNDING_ZERO;
use super::{Kinematics, Link, Vertex, Window};
use crate::geometry::*;
use std::f64::consts::TAU;

/// The share of the relative speed that is subtracted from f, so that a surface on which f is zero
/// throughout still has a definite sign. It is a few hundred times the rounding of f.
const BIAS: f64 = 1e-13;

/// That speed is the greatest at the ends of so many equal parts of the profile. Only its order of
/// size matters.
const SPEED_INTERVALS: usize = 7;

/// The least speed that is assumed, in mm for a unit of time, so that the bias is never zero.
const LEAST_SPEED: f64 = 1e-9;

/// Radians that the faster body turns in one step of time. That is about twenty samples in a wave
/// of f.
const STEP_ANGLE: f64 = 0.3;

/// The fewest steps in the range of time, for bodies that turn slowly or not at all.
const FEWEST_STEPS: f64 = 8.0;

/// Steps of time by which a contact may lie further from its guess than the ends of its link are
/// apart. It lets a branch bulge between two contacts at the same time.
const SEARCH_SLACK: f64 = 0.2;

/// So many points are computed side by side: enough for the processor to overlap their divisions
/// and roots, and few enough to stay on the stack.
const BATCH: usize = 8;

/// A link is cut in batches if it gets at least so many parts. With two there is only one point.
const FEWEST_BATCHED_PARTS: usize = 3;

/// The spacing at which the wanted section repeats.
#[derive(Clone, Copy, Debug)]
pub enum Pitch {
    /// About the origin.
    Angle(f64),
    /// Along x.
    Length(f64),
}

/// A closed profile, its motion, and where to look at what it sweeps.
#[derive(Clone, Debug)]
pub struct Family {
    /// With a corner segment at each kink, so that its normal is continuous.
    pub profile: Profile,
    pub kinematics: Kinematics,
    /// The times between which the body can be in the window.
    pub range: (f64, f64),
    /// For each segment of a turning body, the time at which it faces its mate.
    facing_times: Vec<f64>,
    pub window: Window,
    /// How many times the whole is repeated about the wanted section's origin.
    pub copies: usize,
    /// How the wanted section repeats, where the given body's teeth generate the repeats.
    pub pitch: Option<Pitch>,
    step: f64,
    solver: AnySolver,
    /// The window's greater side.
    pub size: f64,
}

impl Family {
    pub fn new(
        profile: &Profile,
        kinematics: Kinematics,
        range: (f64, f64),
        window: Window,
    ) -> Self {
        let relative = kinematics.relative();
        let speed = |u: f64| {
            relative
                .velocity(kinematics.given.frame.point(profile.at(u).point))
                .norm()
        };
        let top_speed = spaced(0.0, profile.span(), SPEED_INTERVALS)
            .map(speed)
            .fold(LEAST_SPEED, f64::max);
        let step = (STEP_ANGLE / kinematics.fastest_spin()).min((range.1 - range.0) / FEWEST_STEPS);
        Self {
            profile: profile.with_corners(),
            kinematics,
            range,
            facing_times: Vec::new(),
            window,
            copies: 1,
            pitch: None,
            step,
            solver: AnySolver::new(kinematics, BIAS * top_speed, step),
            size: window.size(),
        }
    }

    /// n · v along the path of one point of the profile.
    pub fn contact(&self, on_profile: CurvePoint) -> ContactFunction<'_> {
        self.solver.contact(on_profile)
    }

    /// A time in which nothing turns far.
    pub fn step(&self) -> f64 {
        self.step
    }

    /// The image of a place at a time, whether or not it is in contact then.
    pub fn vertex(&self, u: f64, t: f64, link: Link) -> Vertex {
        self.follow(u, t, link, None)
    }

    #[inline(always)]
    fn follow(&self, u: f64, t: f64, link: Link, search_radius: Option<f64>) -> Vertex {
        let Followed { t, image, adrift } =
            self.solver.follow(self.profile.at(u), t, search_radius);
        let Image { at, normal, turned } = image;
        Vertex {
            u,
            t,
            at,
            normal,
            turned,
            link,
            rough: false,
            adrift,
            copy: 0,
        }
    }

    /// The exact point a share of the way along the link from `a` to `b`.
    pub fn between(&self, a: &Vertex, b: &Vertex, share: f64) -> Vertex {
        if share <= 0.0 || a.link == Link::Jump {
            return *a;
        }
        let search_radius = (a.link == Link::Contact).then(|| self.search_radius(a, b));
        let found = self.follow(
            lerp(a.u, b.u, share),
            lerp(a.t, b.t, share),
            a.link,
            search_radius,
        );
        let vertex = Vertex {
            rough: a.rough,
            ..found
        };
        if a.copy == 0 {
            vertex
        } else {
            self.copier(a.copy)(&vertex)
        }
    }

    /// Appends `a`, and the points that cut its link into so many equal shares.
    pub fn divide(&self, a: &Vertex, b: &Vertex, parts: usize, out: &mut Vec<Vertex>) {
        debug_assert!(parts > 0, "a link is cut into at least one part");
        match &self.solver {
            AnySolver::Closed(form)
                if a.link == Link::Contact && a.copy == 0 && parts >= FEWEST_BATCHED_PARTS =>
            {
                self.divide_in_batches(form, a, b, parts, out);
            }
            _ => out.extend((0..parts).map(|i| self.between(a, b, fraction(i, parts)))),
        }
    }

    /// Gives the same points as `between`, but does each stage for several of them at once.
    #[inline(always)]
    fn divide_in_batches(
        &self,
        form: &ClosedForm,
        a: &Vertex,
        b: &Vertex,
        parts: usize,
        out: &mut Vec<Vertex>,
    ) {
        let search_radius = self.search_radius(a, b);
        let mut phases = [form.phase(0.0); BATCH];
        let mut elements = [form.element(CurvePoint::default()); BATCH];
        out.push(*a);
        for first in (1..parts).step_by(BATCH) {
            let count = BATCH.min(parts - first);
            let share = |i: usize| fraction(first + i, parts);
            let place = |i: usize| lerp(a.u, b.u, share(i));
            for i in 0..count {
                elements[i] = form.element(self.profile.at(place(i)));
                phases[i] = form.phase(lerp(a.t, b.t, share(i)));
            }
            let mut converged = [true; BATCH];
            for i in 0..count {
                match form
                    .equation(elements[i])
                    .root_near(phases[i], search_radius)
                {
                    Some(root) => phases[i] = root,
                    None => converged[i] = false,
                }
            }
            for i in 0..count {
                let Image { at, normal, turned } = form.image(elements[i], phases[i]);
                let found = Vertex {
                    u: place(i),
                    t: phases[i].t,
                    at,
                    normal,
                    turned,
                    adrift: false,
                    ..*a
                };
                out.push(if converged[i] {
                    found
                } else {
                    self.between(a, b, share(i))
                });
            }
        }
    }

    /// How far in time from the straight way between two contacts another may be looked for.
    fn search_radius(&self, a: &Vertex, b: &Vertex) -> f64 {
        (b.t - a.t).abs() + SEARCH_SLACK * self.step
    }

    /// The map that turns vertices into one of the repeats.
    pub fn copier(&self, copy: i32) -> impl Fn(&Vertex) -> Vertex + use<> {
        let (sin, cos) = scalar::sin_cos(TAU * f64::from(copy) / self.copies as f64);
        let rotate = move |v: V2| v * cos + left(v) * sin;
        move |vertex| Vertex {
            at: rotate(vertex.at),
            normal: rotate(vertex.normal),
            copy,
            ..*vertex
        }
    }

    /// The segment that generates the link from `a` to `b`.
    pub fn source(&self, a: &Vertex, b: &Vertex) -> &Segment {
        self.profile.segment(if a.link == Link::Jump {
            a.u
        } else {
            (a.u + b.u) / 2.0
        })
    }

    /// Tells apart the turns of a body that spins in the plane of its profile. Each place belongs
    /// to the turn on which it passes the bearing `facing`. The profile must start with its studied
    /// segments.
    pub fn count_turns(&mut self, facing: f64) {
        let rate = self
            .kinematics
            .given_motion
            .omega()
            .dot(&self.kinematics.given.frame.normal());
        if rate.abs() < ROUNDING_ZERO {
            return;
        }
        let segments = &self.profile.segments;
        let studied = segments.iter().take_while(|s| s.studied).count().max(1);
        // Along the studied segments the bearing is counted on through whole turns.
        let mut bearings = vec![bearing(self.profile.start())];
        for (i, segment) in segments.iter().enumerate() {
            let near = if i < studied {
                bearings[i]
            } else {
                bearings[0]
            };
            bearings.push(unwrapped(bearing(segment.shape.at(0.5).point), near));
        }
        let middle = (bearings[0] + bearings[studied]) / 2.0;
        let whole_turns = unwrapped(middle, facing) - middle;
        self.facing_times = bearings[1..]
            .iter()
            .map(|b| (facing - b - whole_turns) / rate)
            .collect();
        debug_assert_eq!(
            self.facing_times.len(),
            segments.len(),
            "each segment has its facing time"
        );
    }

    /// The time at which a place faces its mate.
    pub fn facing_time(&self, u: f64) -> f64 {
        self.facing_times
            .get(u as usize)
            .or(self.facing_times.last())
            .copied()
            .unwrap_or(0.0)
    }

    /// The times of the studied pass of a place, as against those of earlier and later turns.
    pub fn pass(&self, u: f64) -> (f64, f64) {
        if self.facing_times.is_empty() {
            return self.range;
        }
        let half_turn = TAU / 2.0 / self.kinematics.given_motion.spin.abs();
        let middle = self.facing_time(u).clamp(self.range.0, self.range.1);
        (
            (middle - half_turn).max(self.range.0),
            (middle + half_turn).min(self.range.1),
        )
    }

    pub fn is_studied_pass(&self, u: f64, t: f64) -> bool {
        let (from, to) = self.pass(u);
        (from..=to).contains(&t)
    }

    /// Whether the studied groove or tooth generates the link from `a` to `b`, on its studied pass.
    #[inline]
    pub fn is_studied(&self, a: &Vertex, b: &Vertex) -> bool {
        a.copy == 0
            && a.link != Link::Jump
            && self.source(a, b).studied
            && self.is_studied_pass((a.u + b.u) / 2.0, a.t)
    }

    /// Whether that link is studied and comes from a drawn piece, not from an edge or a land.
    pub fn is_from_studied_piece(&self, a: &Vertex, b: &Vertex) -> bool {
        self.is_studied(a, b) && matches!(self.source(a, b).origin, Origin::Piece(_))
    }

    /// The contact of a vertex in the machine's frame.
    pub fn touch(&self, vertex: &Vertex) -> Touch {
        self.kinematics.touch(self.profile.at(vertex.u), vertex.t)
    }
}

/// `i / parts`. The way through `u32` is quicker than converting a `usize`.
#[inline(always)]
fn fraction(i: usize, parts: usize) -> f64 {
    f64::from(i as u32) / f64::from(parts as u32)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::envelope::fixtures::*;

    #[test]
    fn batches_give_the_same_points_as_single_steps() {
        let space = gear_space(&rack_tooth(15.0), 15.0, 1.0);
        let (_, flank) = space.runs(&space.chains[0])[0];
        let (a, b) = (&flank[0], &flank[flank.len() - 1]);
        let mut divided = Vec::new();
        space.family.divide(a, b, 20, &mut divided);
        assert_eq!((divided.len(), a.link), (20, Link::Contact));
        for (i, vertex) in divided.iter().enumerate() {
            assert_eq!(vertex.at, space.family.between(a, b, i as f64 / 20.0).at);
        }
    }

    #[test]
    fn a_place_faces_its_mate_when_it_has_turned_to_that_bearing() {
        for spin in [2.0, -2.0] {
            let turning = (prism(), Twist::rotation(V3::zeros(), V3::z(), spin));
            let kinematics = Kinematics::meshing(turning, (prism(), Twist::REST));
            let triangle = polygon(&[[-1.0, 5.0], [1.0, 5.0], [0.0, 6.0]]);
            let mut family =
                Family::new(&triangle, kinematics, (-9.0, 9.0), Window::ring(0.0, 7.0));
            family.count_turns(1.0);
            assert_near(family.facing_time(0.5), 1.0 / spin, 1e-12);
            assert!(
                family.is_studied_pass(0.5, 4.0 / spin) && !family.is_studied_pass(0.5, 4.3 / spin)
            );
        }
    }
}
