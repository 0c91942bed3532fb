//! The contact equation n · v = 0 in closed form, with all of its roots.
//!
//! A plain wave is solved directly. Otherwise the range is halved until a bound on f″ proves that
//! each piece is monotonic or holds no root, and Newton's method finishes. Only changes of sign are
//! found: a double root is missed, and so is a pair so close that rounding hides the dip between.

use crate::geometry::*;
use std::f64::consts::TAU;

/// Radians up to which the short series for the sine and cosine are exact to rounding.
const SERIES_ANGLE: f64 = 0.03;

/// Radians between the first samples of f. On so short a piece the bound on f″ seldom needs a
/// halving.
const SAMPLE_ANGLE: f64 = 0.9;

/// So many samples follow from each other by the addition theorems before the sine and cosine are
/// computed afresh, which keeps rounding from building up.
const FRESH_EVERY: usize = 8;

/// The most halvings of a piece. After them it is 1e-9 rad wide, and rounding hides any dip in it.
const MOST_HALVINGS: u32 = 30;

/// Newton's method needs two or three steps at a simple root, and is given up after so many.
const NEWTON_STEPS: usize = 12;

/// Newton's method ends with a step below so many radians. The error that is left is of the order
/// of the step squared.
const LAST_STEP_ANGLE: f64 = 1e-6;

/// That step must also be below this share of the search radius, for motions that hardly turn.
const LAST_STEP_SHARE: f64 = 1e-5;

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
        let (sin, cos) = if k == 0.0 {
            (0.0, 1.0)
        } else {
            scalar::sin_cos(k * t)
        };
        Self { t, sin, cos }
    }

    /// The sum of two phases, by the addition theorems.
    #[inline(always)]
    fn plus(self, Self { t, sin, cos }: Self) -> Self {
        Self {
            t: self.t + t,
            sin: self.sin * cos + self.cos * sin,
            cos: self.cos * cos - self.sin * sin,
        }
    }

    /// The phase `by` later. Over a small angle a short series is as exact as the functions, and
    /// much quicker.
    #[inline(always)]
    fn later(self, by: f64, k: f64) -> Self {
        let angle = by * k;
        if angle.abs() > SERIES_ANGLE {
            return Self::new(self.t + by, k);
        }
        let square = angle * angle;
        let sin = angle
            * (1.0 + square * (-1.0 / 6.0 + square * (1.0 / 120.0 - square * (1.0 / 5040.0))));
        let cos = 1.0 + square * (-0.5 + square * (1.0 / 24.0 - square * (1.0 / 720.0)));
        self.plus(Self { t: by, sin, cos })
    }
}

/// f and its slope at one phase.
#[derive(Clone, Copy)]
struct Sample {
    phase: Phase,
    value: f64,
    slope: f64,
}

impl Equation {
    pub fn value(&self, t: f64) -> f64 {
        self.sample(Phase::new(t, self.k)).value
    }

    #[inline(always)]
    fn sample(&self, phase: Phase) -> Sample {
        let Phase { t, sin, cos } = phase;
        let (even, odd) = (self.b + self.d * t, self.c + self.e * t);
        let value = self.a + even * cos + odd * sin;
        let slope = (self.d + self.k * odd) * cos + (self.e - self.k * even) * sin;
        Sample {
            phase,
            value,
            slope,
        }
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
    pub fn roots(&self, from: f64, to: f64, out: &mut Vec<f64>) {
        if self.d == 0.0 && self.e == 0.0 && self.k != 0.0 {
            return self.periodic_roots(from, to, out);
        }
        let steps = ((to - from) * self.k.abs() / SAMPLE_ANGLE) as usize + 1;
        let width = (to - from) / steps as f64;
        let stride = Phase::new(width, self.k);
        // |f″| ≤ k² · amplitude + drift, and the amplitude is greatest at an end of any piece.
        let amplitude = |sample: Sample| {
            v2(
                self.b + self.d * sample.phase.t,
                self.c + self.e * sample.phase.t,
            )
            .norm()
        };
        let drift = 2.0 * self.k.abs() * v2(self.d, self.e).norm();
        let mut last = self.sample(Phase::new(from, self.k));
        for step in 1..=steps {
            let next = self.sample(if step == steps {
                Phase::new(to, self.k)
            } else if step % FRESH_EVERY == 0 {
                Phase::new(last.phase.t + width, self.k)
            } else {
                last.phase.plus(stride)
            });
            let bend = self.k * self.k * greater(amplitude(last), amplitude(next)) + drift;
            self.isolate(last, next, bend, MOST_HALVINGS, out);
            last = next;
        }
    }

    /// Without an advance, f is a plain wave about `a`, and is zero on either side of each crest.
    fn periodic_roots(&self, from: f64, to: f64, out: &mut Vec<f64>) {
        let discriminant = self.b * self.b + self.c * self.c - self.a * self.a;
        if discriminant.is_nan() || discriminant <= 0.0 {
            return;
        }
        let half_width = discriminant.sqrt().atan2(-self.a) / self.k.abs();
        let period = TAU / self.k.abs();
        let crest = self.c.atan2(self.b) / self.k;
        let turns = ((from - crest) / period) as i64 - 1..=((to - crest) / period) as i64 + 1;
        for crest in turns.map(|turn| crest + turn as f64 * period) {
            out.extend(
                [crest - half_width, crest + half_width]
                    .into_iter()
                    .filter(|t| *t > from && *t < to),
            );
        }
    }

    /// Appends the roots between two samples, given that |f″| is at most `bend` there.
    fn isolate(&self, from: Sample, to: Sample, bend: f64, halvings_left: u32, out: &mut Vec<f64>) {
        let width = to.phase.t - from.phase.t;
        let crosses = (from.value > 0.0) != (to.value > 0.0);
        let is_monotonic = (from.slope + to.slope).abs() >= bend * width;
        if is_monotonic || halvings_left == 0 || bend.is_nan() {
            if crosses {
                out.push(self.root_between(from, to));
            }
        } else if crosses || from.value.abs().min(to.value.abs()) <= bend * width * width / 8.0 {
            // The bound lets f sag from its chord as far as zero.
            let middle = self.sample(from.phase.later(width / 2.0, self.k));
            self.isolate(from, middle, bend, halvings_left - 1, out);
            self.isolate(middle, to, bend, halvings_left - 1, out);
        }
    }

    /// The root between samples of unlike sign. The first guess is where the cubic with their
    /// values and slopes is zero, which leaves Newton's method next to nothing to do.
    #[inline(always)]
    fn root_between(&self, from: Sample, to: Sample) -> f64 {
        let (start, end) = (from.phase.t, to.phase.t);
        let width = end - start;
        let rise = to.value - from.value;
        let share = from.value / (from.value - to.value);
        let bulge =
            share * (1.0 - share) * lerp(from.slope * width - rise, rise - to.slope * width, share);
        let guess = Phase::new(
            start + width * (share - bulge / rise).clamp(0.0, 1.0),
            self.k,
        );
        let found = self
            .root_near(guess, width)
            .map(|root| root.t)
            .filter(|t| (start..=end).contains(t));
        found.unwrap_or_else(|| {
            scalar::root(|t| self.value(t), (start, from.value), (end, to.value))
        })
    }

    /// The root that Newton's method finds within `search_radius` of a guess.
    #[inline(always)]
    pub fn root_near(&self, guess: Phase, search_radius: f64) -> Option<Phase> {
        let mut phase = guess;
        for _ in 0..NEWTON_STEPS {
            let Sample { value, slope, .. } = self.sample(phase);
            let step = value / slope;
            phase = phase.later(-step, self.k);
            if step.is_nan() || (phase.t - guess.t).abs() > search_radius {
                return None;
            }
            let has_converged = (step * self.k).abs() < LAST_STEP_ANGLE
                && step.abs() < LAST_STEP_SHARE * search_radius;
            // Without a turn f is linear, and one step is exact.
            if has_converged || self.k == 0.0 {
                return Some(phase);
            }
        }
        None
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::envelope::fixtures::*;
    use std::f64::consts::PI;

    /// Also with time reversed, which negates the roots.
    fn assert_roots(equation: Equation, (from, to): (f64, f64), expected: &[f64]) {
        let reversed = Equation {
            c: -equation.c,
            d: -equation.d,
            ..equation
        };
        let (mut forwards, mut backwards) = (Vec::new(), Vec::new());
        equation.roots(from, to, &mut forwards);
        reversed.roots(-to, -from, &mut backwards);
        assert_eq!(
            [forwards.len(), backwards.len()],
            [expected.len(); 2],
            "{forwards:?} {backwards:?}"
        );
        for (i, &root) in expected.iter().enumerate() {
            assert_near(forwards[i], root, 1e-9);
            assert_near(backwards[expected.len() - 1 - i], -root, 1e-9);
        }
    }

    const ZERO: Equation = Equation {
        a: 0.0,
        b: 0.0,
        c: 0.0,
        d: 0.0,
        e: 0.0,
        k: 1.0,
    };

    #[test]
    fn a_plain_wave_has_two_roots_in_a_turn_or_none() {
        assert_roots(
            Equation {
                a: -0.5,
                c: 1.0,
                ..ZERO
            },
            (0.0, 7.0),
            &[PI / 6.0, 5.0 * PI / 6.0, 13.0 * PI / 6.0],
        );
        assert_roots(
            Equation {
                a: -1.5,
                c: 1.0,
                ..ZERO
            },
            (0.0, 7.0),
            &[],
        );
    }

    #[test]
    fn a_translation_gives_a_linear_equation() {
        assert_roots(
            Equation {
                a: -3.0,
                d: 2.0,
                k: 0.0,
                ..ZERO
            },
            (-4.0, 9.0),
            &[1.5],
        );
    }

    #[test]
    fn it_finds_the_roots_of_tan_t_equals_t() {
        let roots = [4.493_409_457_909, 7.725_251_836_938, 10.904_121_659_429];
        assert_roots(
            Equation {
                c: 1.0,
                d: -1.0,
                ..ZERO
            },
            (1.0, 12.0),
            &roots,
        );
    }

    #[test]
    fn two_roots_far_closer_than_the_samples_are_told_apart() {
        // (t - r) cos t is zero at r and at a quarter turn.
        let root = PI / 2.0 + 1e-4;
        assert_roots(
            Equation {
                b: -root,
                d: 1.0,
                ..ZERO
            },
            (0.0, 3.0),
            &[PI / 2.0, root],
        );
    }

    #[test]
    fn newtons_method_keeps_within_its_search_radius() {
        let sine = Equation { c: 1.0, ..ZERO };
        assert_near(
            sine.root_near(Phase::new(2.8, 1.0), 0.5).unwrap().t,
            PI,
            1e-12,
        );
        assert!(sine.root_near(Phase::new(2.8, 1.0), 0.2).is_none());
    }

    #[test]
    fn the_series_is_right_to_the_fourth_order() {
        let equation = Equation {
            a: 0.3,
            b: -1.1,
            c: 0.7,
            d: 2.0,
            e: -0.9,
            k: 1.5,
        };
        let polynomial = equation
            .series()
            .iter()
            .rev()
            .fold(0.0, |sum, c| sum * 0.01 + c);
        assert_near(polynomial, equation.value(0.01), 1e-10);
    }
}
