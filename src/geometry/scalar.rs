//! Roots and minima of functions of one number, and a quick sine and cosine.
//!
//! Each search keeps a bracket, so it cannot diverge. With several roots or minima in the bracket
//! it finds only one of them.

/// As `f64::sin_cos`, to within a unit of the last place. It is inlined and picks its quadrant
/// without a branch, which in the engine's inner loops makes it several times as quick as the
/// system's.
#[inline(always)]
pub fn sin_cos(angle: f64) -> (f64, f64) {
    // π/2 in parts, of which the first has so few bits that its multiples are exact.
    const QUARTER: [f64; 2] = [1.570_796_326_734_125_6, 6.077_100_506_506_192e-11];
    // Adding this rounds to a whole number, and leaves it in the low bits.
    const ROUNDER: f64 = 6_755_399_441_055_744.0;
    /// Radians. Beyond this the multiples of the first part of π/2 are soon no longer exact.
    const LARGEST_ANGLE: f64 = 1e5;
    /// The Taylor series whose first term is of degree `FIRST`, as a polynomial in x².
    #[inline(always)]
    fn series<const FIRST: usize>(x2: f64) -> f64 {
        let terms = const {
            let (mut terms, mut term, mut degree) = ([0.0; 8], 1.0, 1);
            while degree < FIRST + 15 {
                term /= if degree % 2 == 0 {
                    -(degree as f64)
                } else {
                    degree as f64
                };
                if degree >= FIRST && (degree - FIRST).is_multiple_of(2) {
                    terms[(degree - FIRST) / 2] = term;
                }
                degree += 1;
            }
            terms
        };
        // Estrin's scheme, whose products do not wait for one another.
        let x4 = x2 * x2;
        let pair = |i: usize| terms[i] + terms[i + 1] * x2;
        (pair(0) + pair(2) * x4) + (pair(4) + pair(6) * x4) * (x4 * x4)
    }
    if angle.abs() > LARGEST_ANGLE {
        return angle.sin_cos();
    }
    let shifted = angle * std::f64::consts::FRAC_2_PI + ROUNDER;
    let quarters = shifted - ROUNDER;
    let quadrant = shifted.to_bits();
    let x = angle - quarters * QUARTER[0] - quarters * QUARTER[1];
    let x2 = x * x;
    let sin = (x + x * x2 * series::<3>(x2)).to_bits();
    let cos = (1.0 + x2 * series::<2>(x2)).to_bits();
    // The two change places in odd quadrants. The quadrant's second bit is shifted into the sign.
    let swap = (sin ^ cos) & (quadrant & 1).wrapping_neg();
    let sin_sign = (quadrant & 2) << 62;
    let cos_sign = (quadrant.wrapping_add(1) & 2) << 62;
    (
        f64::from_bits(sin ^ swap ^ sin_sign),
        f64::from_bits(cos ^ swap ^ cos_sign),
    )
}

/// A zero of `f` between two arguments at which its signs differ (the Illinois method).
pub fn root(
    mut f: impl FnMut(f64) -> f64,
    (mut a, mut fa): (f64, f64),
    (mut b, mut fb): (f64, f64),
) -> f64 {
    /// The share of the first bracket at which the search stops: some tens of rounding errors.
    const PRECISION: f64 = 1e-14;
    /// A few units of the last place, as a share of the argument. No bracket can be much narrower.
    const RESOLUTION: f64 = 4.0 * f64::EPSILON;
    /// A smooth function needs about ten steps. This bound ends the search on one that jumps.
    const MOST_STEPS: usize = 100;
    let enough = PRECISION * (b - a).abs() + RESOLUTION * a.abs().max(b.abs());
    for _ in 0..MOST_STEPS {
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
pub fn limit(
    mut holds: impl FnMut(f64) -> bool,
    mut good: f64,
    mut bad: f64,
    halvings: usize,
) -> f64 {
    for _ in 0..halvings {
        let middle = (good + bad) / 2.0;
        if holds(middle) {
            good = middle;
        } else {
            bad = middle;
        }
    }
    good
}

/// The place and value of a minimum between `a` and `b`. Golden section copes with kinks.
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
    /// Golden-section steps, which place the bottom of a dip to a hundred-thousandth of its width.
    const DIP_STEPS: usize = 24;
    let mut samples: Vec<(f64, f64)> = super::spaced(from, to, steps).map(|t| (t, f(t))).collect();
    for i in 1..steps {
        let [(a, fa), (_, fm), (b, fb)] = [samples[i - 1], samples[i], samples[i + 1]];
        let side = if fm > 0.0 { 1.0 } else { -1.0 };
        let (fa, fm, fb) = (fa * side, fm * side, fb * side);
        let is_dip = fm < fa && fm <= fb;
        let second_difference = fa + fb - 2.0 * fm;
        if is_dip && fm < second_difference {
            let (t, value) = minimum(|t| f(t) * side, a, b, DIP_STEPS);
            samples.push((t, value * side));
        }
    }
    samples.sort_by(|a, b| a.0.total_cmp(&b.0));
    samples
        .windows(2)
        .filter(|w| (w[0].1 > 0.0) != (w[1].1 > 0.0))
        .map(|w| root(&f, w[0], w[1]))
        .collect()
}

#[test]
fn the_quick_sine_and_cosine_are_the_systems() {
    let mut dice = fastrand::Rng::with_seed(1);
    for size in [1e-9, 1.0, 7.0, 1e3, 2e5] {
        for angle in (0..20_000).map(|_| (2.0 * dice.f64() - 1.0) * size) {
            let (sin, cos) = sin_cos(angle);
            assert!(
                (sin - angle.sin()).abs().max((cos - angle.cos()).abs()) <= f64::EPSILON,
                "at {angle}"
            );
        }
    }
    assert_eq!(sin_cos(0.0), (0.0, 1.0));
    assert!(sin_cos(f64::NAN).0.is_nan());
}

#[test]
fn roots_limits_and_minima_are_found_from_either_end() {
    let cubic = |x: f64| x * x * x - 2.0;
    for (a, b) in [(0.0, 5.0), (5.0, 0.0)] {
        assert!((root(cubic, (a, cubic(a)), (b, cubic(b))) - 2f64.cbrt()).abs() < 1e-12);
        let (place, value) = minimum(|x| (x - 1.3).abs() + 2.0, a, b, 50);
        assert!((place - 1.3).abs() < 1e-9 && (value - 2.0).abs() < 1e-9);
    }
    assert_eq!(limit(|x| x < 0.7, 0.0, 1.0, 3), 0.625);
    assert_eq!(limit(|x| x > 0.7, 1.0, 0.0, 3), 0.75);
}

#[test]
fn two_roots_between_neighbouring_samples_are_both_found() {
    for side in [1.0, -1.0] {
        let roots = sign_changes(|x| side * (x - 2.3) * (x - 2.4), 0.0, 5.0, 5);
        assert!(
            roots.len() == 2 && (roots[0] - 2.3).abs() + (roots[1] - 2.4).abs() < 1e-10,
            "{roots:?}"
        );
    }
}
