//! Roots and minima of functions of one number.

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
