//! Roots and minima of functions of one number, and the one function on which most time is spent.

/// As `f64::sin_cos`, to within a unit of the last place. It is inlined and picks its quadrant without a branch, which in the
/// engine's inner loops makes it several times as quick as the system's.
#[inline(always)]
pub fn sin_cos(angle: f64) -> (f64, f64) {
    // π/2 in parts, of which the first has so few bits that its multiples are exact.
    const QUARTER: [f64; 2] = [1.570_796_326_734_125_6, 6.077_100_506_506_192e-11];
    // Adding this rounds to a whole number, and leaves it in the low bits.
    const ROUNDER: f64 = 6_755_399_441_055_744.0;
    /// The Taylor series whose first term is of degree `FIRST`, as a polynomial in x².
    #[inline(always)]
    fn series<const FIRST: usize>(x2: f64) -> f64 {
        let terms = const {
            let (mut terms, mut term, mut degree) = ([0.0; 8], 1.0, 1);
            while degree < FIRST + 15 {
                term /= if degree % 2 == 0 { -(degree as f64) } else { degree as f64 };
                if degree >= FIRST && (degree - FIRST).is_multiple_of(2) {
                    terms[(degree - FIRST) / 2] = term;
                }
                degree += 1;
            }
            terms
        };
        let (x4, pair) = (x2 * x2, |i: usize| terms[i] + terms[i + 1] * x2);
        (pair(0) + pair(2) * x4) + (pair(4) + pair(6) * x4) * (x4 * x4)
    }
    if angle.abs() > 1e5 {
        return angle.sin_cos();
    }
    let shifted = angle * std::f64::consts::FRAC_2_PI + ROUNDER;
    let (quarters, bits) = (shifted - ROUNDER, shifted.to_bits());
    let x = angle - quarters * QUARTER[0] - quarters * QUARTER[1];
    let x2 = x * x;
    let (sin, cos) = ((x + x * x2 * series::<3>(x2)).to_bits(), (1.0 + x2 * series::<2>(x2)).to_bits());
    let swap = (sin ^ cos) & (bits & 1).wrapping_neg();
    (f64::from_bits(sin ^ swap ^ ((bits & 2) << 62)), f64::from_bits(cos ^ swap ^ ((bits.wrapping_add(1) & 2) << 62)))
}

/// A zero of `f` between two arguments at which its signs differ (the Illinois method).
pub fn root(mut f: impl FnMut(f64) -> f64, (mut a, mut fa): (f64, f64), (mut b, mut fb): (f64, f64)) -> f64 {
    let enough = 1e-14 * (b - a).abs() + 4.0 * f64::EPSILON * a.abs().max(b.abs());
    for _ in 0..100 {
        if fb == 0.0 || fa == fb || (b - a).abs() <= enough {
            break;
        }
        let c = b - fb * (b - a) / (fb - fa);
        if (c - b).abs() <= enough {
            return c;
        }
        let fc = f(c);
        if (fc > 0.0) != (fb > 0.0) {
            (a, fa) = (b, fb);
        } else {
            fa /= 2.0;
        }
        (b, fb) = (c, fc);
    }
    b
}

/// The last argument on the way from `good` to `bad` for which `holds`, after so many halvings.
pub fn limit(mut holds: impl FnMut(f64) -> bool, mut good: f64, mut bad: f64, halvings: usize) -> f64 {
    for _ in 0..halvings {
        let middle = (good + bad) / 2.0;
        *(if holds(middle) { &mut good } else { &mut bad }) = middle;
    }
    good
}

/// The place and value of a minimum between `a` and `b`, by golden section, which copes with kinks.
pub fn minimum(mut f: impl FnMut(f64) -> f64, mut a: f64, mut b: f64, steps: usize) -> (f64, f64) {
    const GOLDEN: f64 = 0.618_033_988_749_895;
    let (mut c, mut d) = (b - GOLDEN * (b - a), a + GOLDEN * (b - a));
    let (mut fc, mut fd) = (f(c), f(d));
    for _ in 0..steps {
        if fc < fd {
            (b, d, fd) = (d, c, fc);
            c = b - GOLDEN * (b - a);
            fc = f(c);
        } else {
            (a, c, fc) = (c, d, fd);
            d = a + GOLDEN * (b - a);
            fd = f(d);
        }
    }
    if fc < fd { (c, fc) } else { (d, fd) }
}

/// Every change of sign of a smooth `f`, in order. Pairs of roots that hide between two samples
/// are found from the dip that they leave; `f` must not wave faster than the samples.
pub fn sign_changes(f: impl Fn(f64) -> f64, from: f64, to: f64, steps: usize) -> Vec<f64> {
    let mut samples: Vec<(f64, f64)> = super::spaced(from, to, steps).map(|t| (t, f(t))).collect();
    for i in 1..steps {
        let [(a, fa), (_, fm), (b, fb)] = [samples[i - 1], samples[i], samples[i + 1]];
        let side = if fm > 0.0 { 1.0 } else { -1.0 };
        let (fa, fm, fb) = (fa * side, fm * side, fb * side);
        if fm < fa && fm <= fb && fm < fa + fb - 2.0 * fm {
            let (t, value) = minimum(|t| f(t) * side, a, b, 24);
            samples.push((t, value * side));
        }
    }
    samples.sort_by(|a, b| a.0.total_cmp(&b.0));
    samples.windows(2).filter(|w| (w[0].1 > 0.0) != (w[1].1 > 0.0)).map(|w| root(&f, w[0], w[1])).collect()
}

#[test]
fn the_quick_sine_and_cosine_are_the_systems() {
    let mut dice = fastrand::Rng::with_seed(1);
    for size in [1e-9, 1.0, 7.0, 1e3, 2e5] {
        for angle in (0..20_000).map(|_| (2.0 * dice.f64() - 1.0) * size) {
            let (sin, cos) = sin_cos(angle);
            assert!((sin - angle.sin()).abs().max((cos - angle.cos()).abs()) <= f64::EPSILON, "at {angle}");
        }
    }
    assert_eq!(sin_cos(0.0), (0.0, 1.0));
    assert!(sin_cos(f64::NAN).0.is_nan());
}
