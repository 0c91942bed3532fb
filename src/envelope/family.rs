//! The positions of a given body, seen in the wanted section.

use super::closed::ClosedForm;
use super::contact::{Equation, Phase};
use super::kinematics::Touch;
use super::{Kinematics, Link, Vertex, Window};
use crate::geometry::*;
use std::f64::consts::TAU;

/// n · v along the path of one site of the profile, as a function of time.
pub enum ContactFunction<'a> {
    Closed(Equation),
    /// The place of contact along the given surface changes with time, so there is no closed form.
    Measured(&'a Family, CurvePoint),
}

impl ContactFunction<'_> {
    pub fn value(&self, t: f64) -> f64 {
        match self {
            Self::Closed(equation) => equation.value(t),
            Self::Measured(family, curve_point) => {
                let kinematics = &family.kinematics;
                let (point, _, slid) = kinematics.locate(*curve_point, t);
                let pose = kinematics.given_motion.after(t);
                pose.vector(kinematics.normal(*curve_point, t, slid)).dot(&family.relative.velocity(pose.point(point)))
                    - family.bias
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
            return equation.root_near(Phase::new(guess, equation.k), reach).map(|root| root.t);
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
    step: f64,
    relative: Twist,
    closed_form: Option<ClosedForm>,
    /// The window's greater side.
    pub size: f64,
    /// Taken off f, so that a surface on which f is zero throughout still has a definite edge.
    bias: f64,
}

impl Family {
    pub fn new(profile: &Profile, kinematics: Kinematics, range: (f64, f64), window: Window) -> Self {
        let relative = kinematics.relative();
        let speed = |u: f64| relative.velocity(kinematics.given.frame.point(profile.at(u).point)).norm();
        let bias = 1e-13 * spaced(0.0, profile.span(), 7).map(speed).fold(1e-9, f64::max);
        let spin = kinematics.given_motion.spin.abs().max(kinematics.wanted_motion.spin.abs());
        Self {
            profile: profile.with_corners(),
            kinematics,
            range,
            passes: Vec::new(),
            window,
            copies: 1,
            pitch: None,
            step: (0.3 / spin).min((range.1 - range.0) / 8.0),
            relative,
            closed_form: ClosedForm::of(&kinematics),
            size: window.size(),
            bias,
        }
    }

    pub fn contact(&self, curve_point: CurvePoint) -> ContactFunction<'_> {
        match &self.closed_form {
            Some(form) => ContactFunction::Closed(form.equation(form.element(curve_point), self.bias)),
            None => ContactFunction::Measured(self, curve_point),
        }
    }

    /// A time in which nothing turns far.
    pub fn step(&self) -> f64 {
        self.step
    }

    pub fn vertex(&self, u: f64, t: f64, link: Link) -> Vertex {
        self.follow(u, t, link, None)
    }

    /// The image of a place at time `t`; or, given a `reach`, at the contact within that much of it, if there is one.
    #[inline(always)]
    fn follow(&self, u: f64, t: f64, link: Link, reach: Option<f64>) -> Vertex {
        let curve_point = self.profile.at(u);
        let mut adrift = false;
        let (t, (at, normal, turned)) = if let Some(form) = &self.closed_form {
            let element = form.element(curve_point);
            let mut phase = form.phase(t);
            if let Some(reach) = reach {
                let root = form.equation(element, self.bias).root_near(phase, reach);
                let root = root.or_else(|| self.bracketed_root(curve_point, t, reach).map(|t| form.phase(t)));
                (phase, adrift) = (root.unwrap_or(phase), root.is_none());
            }
            (phase.t, form.image(element, phase))
        } else {
            // Without a closed form the function may jump, so a change of sign would prove nothing.
            let root = reach.map(|reach| self.contact(curve_point).root_near(t, reach));
            adrift = root == Some(None);
            let t = root.flatten().unwrap_or(t);
            (t, self.kinematics.image(curve_point, t))
        };
        Vertex { u, t, at, normal, turned, link, rough: false, adrift, copy: 0 }
    }

    /// The contact nearest to a time, by changes of sign. It is slower than Newton's method, but cannot be thrown off by a flat slope.
    #[cold]
    fn bracketed_root(&self, curve_point: CurvePoint, t: f64, reach: f64) -> Option<f64> {
        let mut roots = Vec::new();
        self.contact(curve_point).roots((t - reach, t + reach), &mut roots);
        roots.into_iter().min_by(|a, b| (a - t).abs().total_cmp(&(b - t).abs()))
    }

    /// The exact point a share of the way along the link from `a` to `b`.
    pub fn between(&self, a: &Vertex, b: &Vertex, share: f64) -> Vertex {
        if share <= 0.0 || a.link == Link::Jump {
            return *a;
        }
        let reach = (a.link == Link::Contact).then(|| self.reach(a, b));
        let vertex = Vertex { rough: a.rough, ..self.follow(lerp(a.u, b.u, share), lerp(a.t, b.t, share), a.link, reach) };
        if a.copy == 0 { vertex } else { self.copier(a.copy)(&vertex) }
    }

    /// Appends `a`, and the points that cut its link into so many equal shares.
    pub fn divide(&self, a: &Vertex, b: &Vertex, parts: usize, out: &mut Vec<Vertex>) {
        let share = |i: usize| f64::from(i as u32) / f64::from(parts as u32);
        let (Some(form), Link::Contact, 0, 3..) = (&self.closed_form, a.link, a.copy, parts) else {
            return out.extend((0..parts).map(|i| self.between(a, b, share(i))));
        };
        // As `between`, but each stage is done for several points at once, so that the processor overlaps them.
        const BATCH: usize = 8;
        let (reach, mut phases) = (self.reach(a, b), [form.phase(0.0); BATCH]);
        let mut elements = [form.element(CurvePoint::default()); BATCH];
        out.push(*a);
        for first in (1..parts).step_by(BATCH) {
            let (count, u) = (BATCH.min(parts - first), |i: usize| lerp(a.u, b.u, share(first + i)));
            for i in 0..count {
                (elements[i], phases[i]) = (form.element(self.profile.at(u(i))), form.phase(lerp(a.t, b.t, share(first + i))));
            }
            let mut settled = [true; BATCH];
            for i in 0..count {
                match form.equation(elements[i], self.bias).root_near(phases[i], reach) {
                    Some(root) => phases[i] = root,
                    None => settled[i] = false,
                }
            }
            for i in 0..count {
                let (at, normal, turned) = form.image(elements[i], phases[i]);
                let found = Vertex { u: u(i), t: phases[i].t, at, normal, turned, adrift: false, ..*a };
                out.push(if settled[i] { found } else { self.between(a, b, share(first + i)) });
            }
        }
    }

    /// How far from the straight way between two contacts another may be looked for.
    fn reach(&self, a: &Vertex, b: &Vertex) -> f64 {
        (b.t - a.t).abs() + 0.2 * self.step
    }

    /// Takes vertices to one of the repeats.
    pub fn copier(&self, copy: i32) -> impl Fn(&Vertex) -> Vertex + use<> {
        let (sin, cos) = scalar::sin_cos(TAU * f64::from(copy) / self.copies as f64);
        let turned = move |v: V2| v * cos + left(v) * sin;
        move |vertex| Vertex { at: turned(vertex.at), normal: turned(vertex.normal), copy, ..*vertex }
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
        let own = segments.iter().take_while(|s| s.studied).count().max(1);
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
        if self.passes.is_empty() {
            return self.range;
        }
        let half = TAU / 2.0 / self.kinematics.given_motion.spin.abs();
        let middle = self.facing_time(u).clamp(self.range.0, self.range.1);
        ((middle - half).max(self.range.0), (middle + half).min(self.range.1))
    }

    pub fn is_studied_pass(&self, u: f64, t: f64) -> bool {
        let (from, to) = self.pass(u);
        (from..=to).contains(&t)
    }

    #[inline]
    pub fn is_studied(&self, a: &Vertex, b: &Vertex) -> bool {
        a.copy == 0 && a.link != Link::Jump && self.source(a, b).studied && self.is_studied_pass((a.u + b.u) / 2.0, a.t)
    }

    pub fn touch(&self, vertex: &Vertex) -> Touch {
        self.kinematics.touch(self.profile.at(vertex.u), vertex.t)
    }
}
