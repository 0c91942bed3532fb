//! The contact equation n · v = 0 in closed form, with all of its roots.

use crate::geometry::*;

/// f(t) = a + (b + d t) cos kt + (c + e t) sin kt
#[derive(Clone, Copy, Debug)]
pub struct Equation {
    a: f64,
    b: f64,
    c: f64,
    d: f64,
    e: f64,
    k: f64,
}

impl Equation {
    /// n · v for a normal that `carrier` takes along, v being the velocity of `relative`; less `bias`.
    pub fn new(point: V3, normal: V3, carrier: &Twist, relative: &Twist, bias: f64) -> Self {
        let z = carrier.axis;
        let moment = (point - carrier.centre).cross(&normal);
        let (omega, v0) = (relative.omega(), relative.velocity(carrier.centre));
        let axial = normal.dot(&z) * v0.dot(&z) + moment.dot(&z) * omega.dot(&z);
        let across = z.cross(&normal);
        Self {
            a: axial - bias,
            b: normal.dot(&v0) + moment.dot(&omega) - axial,
            c: across.dot(&v0) + z.cross(&moment).dot(&omega),
            d: carrier.advance * across.dot(&omega),
            e: -carrier.advance * (normal.dot(&omega) - normal.dot(&z) * omega.dot(&z)),
            k: carrier.spin,
        }
    }

    pub fn value(&self, t: f64) -> f64 {
        self.with_slope(t).0
    }

    fn with_slope(&self, t: f64) -> (f64, f64) {
        let (sin, cos) = (self.k * t).sin_cos();
        let (even, odd) = (self.b + self.d * t, self.c + self.e * t);
        (self.a + even * cos + odd * sin, (self.d + self.k * odd) * cos + (self.e - self.k * even) * sin)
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
        let steps = ((to - from) * self.k.abs() / 0.9).ceil().max(1.0) as usize;
        let mut last = (from, self.with_slope(from));
        for t in spaced(from, to, steps).skip(1) {
            let next = (t, self.with_slope(t));
            let swing = |t: f64| v2(self.b + self.d * t, self.c + self.e * t).norm();
            let bend = self.k * self.k * swing(last.0).max(swing(t)) + 2.0 * self.k.abs() * v2(self.d, self.e).norm();
            self.isolate(last, next, bend, 30, out);
            last = next;
        }
    }

    fn isolate(&self, from: (f64, (f64, f64)), to: (f64, (f64, f64)), bend: f64, depth: u32, out: &mut Vec<f64>) {
        let ((a, (fa, slope_a)), (b, (fb, slope_b))) = (from, to);
        let width = b - a;
        let crosses = (fa > 0.0) != (fb > 0.0);
        if (slope_a + slope_b).abs() >= bend * width || depth == 0 || bend.is_nan() {
            if crosses {
                let guess = a + width * fa / (fa - fb);
                let found = self.root_near(guess, width).filter(|t| (a..=b).contains(t));
                out.push(found.unwrap_or_else(|| scalar::root(|t| self.value(t), (a, fa), (b, fb))));
            }
        } else if crosses || fa.abs().min(fb.abs()) <= bend * width * width / 8.0 {
            let middle = (a + width / 2.0, self.with_slope(a + width / 2.0));
            self.isolate(from, middle, bend, depth - 1, out);
            self.isolate(middle, to, bend, depth - 1, out);
        }
    }

    /// The root that Newton's method finds within `reach` of a guess.
    pub fn root_near(&self, guess: f64, reach: f64) -> Option<f64> {
        let mut t = guess;
        for _ in 0..12 {
            let (value, slope) = self.with_slope(t);
            let step = value / slope;
            t -= step;
            if step.is_nan() || (t - guess).abs() > reach {
                return None;
            }
            // The error that is left is of the order of the step squared.
            if (step * self.k).abs() < 1e-6 && step.abs() < 1e-5 * reach || self.k == 0.0 {
                return Some(t);
            }
        }
        None
    }
}
