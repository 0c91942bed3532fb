//! The positions of a given body, seen in the wanted section.

use super::contact::Equation;
use super::{Link, Vertex, Window};
use crate::geometry::*;
use std::f64::consts::TAU;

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
        let probes = [V3::zeros(), V3::new(70.0, 0.0, 10.0), V3::new(0.0, 90.0, -30.0)];
        self.sliding && probes.iter().all(|&p| a.velocity(p).normalize().cross(&b.velocity(p).normalize()).norm() < 1e-13)
    }

    /// The point of the given surface that reaches the wanted section at time `t`: in the machine's
    /// frame, with the direction of the profile there, and how far it slid to get there.
    fn locate(&self, site: Site, t: f64) -> (V3, V3, f64) {
        let (mut point, mut tangent) = (self.given.point(site.point), self.given.vector(site.point, site.tangent));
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
    fn normal(&self, site: Site, t: f64, slid: f64) -> V3 {
        if self.slide == Slide::Given || self.sliding {
            return if slid == 0.0 { self.given.normal(site) } else { self.given.normal_at(site, slid) };
        }
        let pose = self.given_motion.after(t);
        let point = self.wanted_motion.after(-t).point(pose.point(self.given.point(site.point)));
        let feed = pose.inverse().vector(self.wanted_motion.after(t).vector(self.wanted.sweep.velocity(point)));
        let normal = self.given.vector(site.point, site.tangent).cross(&feed) * feed.dot(&self.given.frame.normal()).signum();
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
    pub fn touch(&self, site: Site, t: f64) -> Touch {
        let (point, _, slid) = self.locate(site, t);
        let pose = self.given_motion.after(t);
        let point = pose.point(point);
        Touch { point, normal: pose.vector(self.normal(site, t, slid)), velocity: self.relative().velocity(point) }
    }

    /// The image of a site at time `t` in the wanted section: the point, the given body's outward
    /// normal there, and the angle through which the wanted body turned on the way.
    pub fn image(&self, site: Site, t: f64) -> (V2, V2, f64) {
        let (point, _, slid) = self.locate(site, t);
        let (forth, back) = (self.given_motion.after(t), self.wanted_motion.after(-t));
        let (point, normal) = (back.point(forth.point(point)), back.vector(forth.vector(self.normal(site, t, slid))));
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

/// n · v along the path of one site of the profile, as a function of time.
pub enum ContactFunction<'a> {
    Closed(Equation),
    /// The place of contact along the given surface changes with time, so there is no closed form.
    Measured(&'a Family, Site),
}

impl ContactFunction<'_> {
    pub fn value(&self, t: f64) -> f64 {
        match self {
            Self::Closed(equation) => equation.value(t),
            Self::Measured(family, site) => {
                let kinematics = &family.kinematics;
                let (point, _, slid) = kinematics.locate(*site, t);
                let pose = kinematics.given_motion.after(t);
                pose.vector(kinematics.normal(*site, t, slid)).dot(&family.relative.velocity(pose.point(point))) - family.bias
            }
        }
    }

    /// Appends the changes of sign within `range`, in order.
    pub fn roots(&self, (from, to): (f64, f64), out: &mut Vec<f64>) {
        match self {
            Self::Closed(equation) => equation.roots(from, to, out),
            Self::Measured(family, _) => {
                let steps = ((to - from) / family.step()).ceil() as usize;
                out.extend(scalar::sign_changes(|t| self.value(t), from, to, steps.max(6)));
            }
        }
    }

    pub fn root_near(&self, guess: f64, reach: f64) -> Option<f64> {
        if let Self::Closed(equation) = self {
            return equation.root_near(guess, reach);
        }
        let mut last = (guess + 1e-3 * reach, self.value(guess + 1e-3 * reach));
        let mut t = guess;
        for _ in 0..16 {
            let value = self.value(t);
            let step = value * (t - last.0) / (value - last.1);
            last = (t, value);
            t -= step;
            if step.is_nan() || (t - guess).abs() > reach {
                return None;
            }
            if step.abs() < 1e-7 * reach {
                return Some(t);
            }
        }
        None
    }
}

#[derive(Clone, Copy, Debug)]
pub enum Pitch {
    Angle(f64),
    /// Along x.
    Length(f64),
}

/// A closed profile, its motion, and where to look at what it sweeps.
#[derive(Clone, Debug)]
pub struct Family {
    pub profile: Profile,
    pub kinematics: Kinematics,
    /// The times between which the body can be in the window.
    pub range: (f64, f64),
    /// For each segment of a turning body, the time at which it faces its mate.
    passes: Vec<f64>,
    pub window: Window,
    /// How many times the whole is repeated about the wanted section's origin.
    pub copies: usize,
    /// How the wanted section repeats, where the given body's own teeth make the repeats.
    pub pitch: Option<Pitch>,
    relative: Twist,
    closed_form: bool,
    /// Taken off f, so that a surface on which f is zero throughout still has a definite edge.
    bias: f64,
}

impl Family {
    pub fn new(profile: &Profile, kinematics: Kinematics, range: (f64, f64), window: Window) -> Self {
        let relative = kinematics.relative();
        let speed = |u: f64| relative.velocity(kinematics.given.frame.point(profile.at(u).point)).norm();
        let bias = 1e-13 * spaced(0.0, profile.span(), 7).map(speed).fold(1e-9, f64::max);
        let closed_form = kinematics.sliding || kinematics.planar;
        Self {
            profile: profile.with_corners(),
            kinematics,
            range,
            passes: Vec::new(),
            window,
            copies: 1,
            pitch: None,
            relative,
            closed_form,
            bias,
        }
    }

    pub fn contact(&self, site: Site) -> ContactFunction<'_> {
        if !self.closed_form {
            return ContactFunction::Measured(self, site);
        }
        let (point, _, slid) = self.kinematics.locate(site, 0.0);
        let normal = self.kinematics.normal(site, 0.0, slid);
        ContactFunction::Closed(Equation::new(point, normal, &self.kinematics.given_motion, &self.relative, self.bias))
    }

    /// A time in which nothing turns far.
    pub fn step(&self) -> f64 {
        let spin = self.kinematics.given_motion.spin.abs().max(self.kinematics.wanted_motion.spin.abs());
        (0.3 / spin).min((self.range.1 - self.range.0) / 8.0)
    }

    pub fn vertex(&self, u: f64, t: f64, link: Link) -> Vertex {
        self.vertex_at(self.profile.at(u), u, t, link)
    }

    fn vertex_at(&self, site: Site, u: f64, t: f64, link: Link) -> Vertex {
        let (at, normal, turned) = self.kinematics.image(site, t);
        Vertex { u, t, at, normal, turned, link, copy: 0 }
    }

    /// The exact point a share of the way along the link from `a` to `b`.
    pub fn between(&self, a: &Vertex, b: &Vertex, share: f64) -> Vertex {
        if share <= 0.0 || a.link == Link::Jump {
            return *a;
        }

        let (u, mut t) = (lerp(a.u, b.u, share), lerp(a.t, b.t, share));
        let site = self.profile.at(u);
        if a.link == Link::Contact {
            t = self.contact(site).root_near(t, (b.t - a.t).abs() + 0.2 * self.step()).unwrap_or(t);
        }
        self.copied(self.vertex_at(site, u, t, a.link), a.copy)
    }

    pub fn copied(&self, vertex: Vertex, copy: i32) -> Vertex {
        if copy == 0 {
            return vertex;
        }
        let angle = TAU * f64::from(copy) / self.copies as f64;
        Vertex { at: rotated(vertex.at, angle), normal: rotated(vertex.normal, angle), copy, ..vertex }
    }

    /// The segment that makes the link from `a` to `b`.
    pub fn source(&self, a: &Vertex, b: &Vertex) -> &Segment {
        self.profile.segment(if a.link == Link::Jump { a.u } else { (a.u + b.u) / 2.0 })
    }

    /// Tells the turns of a body that spins in its own plane apart: each place belongs to the turn
    /// on which it passes the bearing `facing`. The profile must start with its own segments.
    pub fn count_turns(&mut self, facing: f64) {
        let rate = self.kinematics.given_motion.omega().dot(&self.kinematics.given.frame.normal());
        if rate.abs() < 1e-12 {
            return;
        }
        let segments = &self.profile.segments;
        let own = segments.iter().take_while(|s| s.own).count().max(1);
        let mut bearings = vec![bearing(self.profile.start())];
        for (i, segment) in segments.iter().enumerate() {
            let near = if i < own { bearings[i] } else { bearings[0] };
            bearings.push(unwrapped(bearing(segment.shape.at(0.5).point), near));
        }
        let middle = (bearings[0] + bearings[own]) / 2.0;
        let shift = unwrapped(middle, facing) - middle;
        self.passes = bearings[1..].iter().map(|b| (facing - b - shift) / rate).collect();
    }

    /// The time at which a place faces its mate.
    pub fn facing_time(&self, u: f64) -> f64 {
        self.passes.get(u as usize).or(self.passes.last()).copied().unwrap_or(0.0)
    }

    /// The times at which a place makes its own pass, and not one of a later turn.
    pub fn pass(&self, u: f64) -> (f64, f64) {
        let half = if self.passes.is_empty() { f64::MAX } else { TAU / 2.0 / self.kinematics.given_motion.spin.abs() };
        let middle = self.facing_time(u).clamp(self.range.0, self.range.1);
        ((middle - half).max(self.range.0), (middle + half).min(self.range.1))
    }

    pub fn is_own_time(&self, u: f64, t: f64) -> bool {
        let (from, to) = self.pass(u);
        (from..=to).contains(&t)
    }

    pub fn is_own(&self, a: &Vertex, b: &Vertex) -> bool {
        a.copy == 0 && a.link != Link::Jump && self.source(a, b).own && self.is_own_time((a.u + b.u) / 2.0, a.t)
    }

    pub fn touch(&self, vertex: &Vertex) -> Touch {
        self.kinematics.touch(self.profile.at(vertex.u), vertex.t)
    }
}
