//! The contact equation n · v = 0 in closed form, with all of its roots.

use crate::geometry::*;
use std::f64::consts::TAU;

/// f(t) = a + (b + d t) cos kt + (c + e t) sin kt
#[derive(Clone, Copy, Debug)]
pub struct Equation {
    pub a: f64,
    pub b: f64,
    pub c: f64,
    pub d: f64,
    pub e: f64,
    pub k: f64,
}

/// A time t, with the sine and cosine of kt.
#[derive(Clone, Copy, Debug)]
pub struct Phase {
    pub t: f64,
    pub sin: f64,
    pub cos: f64,
}

impl Phase {
    #[inline(always)]
    pub fn new(t: f64, k: f64) -> Self {
        let (sin, cos) = if k == 0.0 { (0.0, 1.0) } else { scalar::sin_cos(k * t) };
        Self { t, sin, cos }
    }

    /// The phase `by` later. Over a small angle a short series is as exact as the functions, and much quicker.
    #[inline(always)]
    fn later(self, by: f64, k: f64) -> Self {
        let angle = by * k;
        if angle.abs() > 0.03 {
            return Self::new(self.t + by, k);
        }
        let square = angle * angle;
        let sin = angle * (1.0 + square * (-1.0 / 6.0 + square * (1.0 / 120.0 - square * (1.0 / 5040.0))));
        let cos = 1.0 + square * (-0.5 + square * (1.0 / 24.0 - square * (1.0 / 720.0)));
        Self { t: self.t + by, sin: self.sin * cos + self.cos * sin, cos: self.cos * cos - self.sin * sin }
    }
}

/// A phase, with f and its slope there.
type Sample = (Phase, (f64, f64));

impl Equation {
    pub fn value(&self, t: f64) -> f64 {
        self.sample(Phase::new(t, self.k)).1.0
    }

    #[inline(always)]
    fn sample(&self, phase: Phase) -> Sample {
        let Phase { t, sin, cos } = phase;
        let (even, odd) = (self.b + self.d * t, self.c + self.e * t);
        (phase, (self.a + even * cos + odd * sin, (self.d + self.k * odd) * cos + (self.e - self.k * even) * sin))
    }

    /// The coefficients of the Maclaurin series, from the constant up to t⁴.
    pub fn series(&self) -> [f64; 5] {
        let Self { a, b, c, d, e, k } = *self;
        [
            a + b,
            d + c * k,
            e * k - b * k * k / 2.0,
            -d * k * k / 2.0 - c * k.powi(3) / 6.0,
            b * k.powi(4) / 24.0 - e * k.powi(3) / 6.0,
        ]
    }

    /// Appends every change of sign between `from` and `to`, in order.
    ///
    /// A stretch is given up only when a bound on f″ proves that it holds no root, so a pair of
    /// roots is found however close they are, until rounding hides the dip between them.
    pub fn roots(&self, from: f64, to: f64, out: &mut Vec<f64>) {
        if self.d == 0.0 && self.e == 0.0 && self.k != 0.0 {
            return self.periodic_roots(from, to, out);
        }
        let steps = ((to - from) * self.k.abs() / 0.9) as usize + 1;
        let width = (to - from) / steps as f64;
        let swing = |t: f64| v2(self.b + self.d * t, self.c + self.e * t).norm();
        let (stride, drift) = (Phase::new(width, self.k), 2.0 * self.k.abs() * v2(self.d, self.e).norm());
        let mut last = self.sample(Phase::new(from, self.k));
        for step in 1..=steps {
            let Phase { t, sin, cos } = last.0;
            let next = self.sample(if step == steps || step % 8 == 0 {
                Phase::new(if step == steps { to } else { t + width }, self.k)
            } else {
                Phase { t: t + width, sin: sin * stride.cos + cos * stride.sin, cos: cos * stride.cos - sin * stride.sin }
            });
            self.isolate(last, next, self.k * self.k * greater(swing(t), swing(next.0.t)) + drift, 30, out);
            last = next;
        }
    }

    /// Without an advance, f is a plain wave about `a`, and is zero either side of each crest.
    fn periodic_roots(&self, from: f64, to: f64, out: &mut Vec<f64>) {
        let rest = self.b * self.b + self.c * self.c - self.a * self.a;
        if rest.is_nan() || rest <= 0.0 {
            return;
        }
        let (half, period) = (rest.sqrt().atan2(-self.a) / self.k.abs(), TAU / self.k.abs());
        let crest = self.c.atan2(self.b) / self.k;
        let turns = ((from - crest) / period) as i64 - 1..=((to - crest) / period) as i64 + 1;
        for crest in turns.map(|turn| crest + turn as f64 * period) {
            out.extend([crest - half, crest + half].into_iter().filter(|t| *t > from && *t < to));
        }
    }

    fn isolate(&self, from: Sample, to: Sample, bend: f64, depth: u32, out: &mut Vec<f64>) {
        let ((Phase { t: a, .. }, (fa, slope_a)), (Phase { t: b, .. }, (fb, slope_b))) = (from, to);
        let width = b - a;
        let crosses = (fa > 0.0) != (fb > 0.0);
        if (slope_a + slope_b).abs() >= bend * width || depth == 0 || bend.is_nan() {
            if crosses {
                // Where the cubic with these values and slopes is zero, so that Newton's method has next to nothing to do.
                let share = fa / (fa - fb);
                let bulge = share * (1.0 - share) * lerp(slope_a * width - (fb - fa), (fb - fa) - slope_b * width, share);
                let guess = Phase::new(a + width * (share - bulge / (fb - fa)).clamp(0.0, 1.0), self.k);
                let found = self.root_near(guess, width).map(|root| root.t).filter(|t| (a..=b).contains(t));
                out.push(found.unwrap_or_else(|| scalar::root(|t| self.value(t), (a, fa), (b, fb))));
            }
        } else if crosses || fa.abs().min(fb.abs()) <= bend * width * width / 8.0 {
            let middle = self.sample(from.0.later(width / 2.0, self.k));
            self.isolate(from, middle, bend, depth - 1, out);
            self.isolate(middle, to, bend, depth - 1, out);
        }
    }

    /// The root that Newton's method finds within `reach` of a guess.
    #[inline(always)]
    pub fn root_near(&self, guess: Phase, reach: f64) -> Option<Phase> {
        let mut phase = guess;
        for _ in 0..12 {
            let (value, slope) = self.sample(phase).1;
            let step = value / slope;
            phase = phase.later(-step, self.k);
            if step.is_nan() || (phase.t - guess.t).abs() > reach {
                return None;
            }
            // The error that is left is of the order of the step squared.
            if (step * self.k).abs() < 1e-6 && step.abs() < 1e-5 * reach || self.k == 0.0 {
                return Some(phase);
            }
        }
        None
    }
}
