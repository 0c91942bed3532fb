//! Adds points to traced curves until their chords are within tolerance.

use super::{Cancel, Family, Link, Stop, Vertex};
use crate::geometry::*;

/// Where a curve runs evenly, its bend at the points that it has tells into how many parts to cut each link. Elsewhere,
/// as at a cusp, links are halved. Away from the window a chord need only stay clear of it. Rough links are left alone.
pub struct Refiner<'a, F> {
    pub family: &'a Family,
    /// Where a vertex is drawn, if anywhere.
    pub view: F,
    pub sag: f64,
    /// The view is the wanted section itself, so the window tells what may stay coarse.
    pub windowed: bool,
    pub cancel: &'a Cancel,
}

const DEEPEST: u32 = 32;

#[derive(Clone, Copy)]
struct Chord {
    step: V2,
    length: f64,
    /// How much of the given profile it takes.
    share: f64,
}

impl Chord {
    fn new(step: V2, share: f64) -> Self {
        Self { step, length: step.norm(), share }
    }

    /// The curvature where this chord meets the next, if the curve keeps its heading and its pace there.
    fn bend_into(&self, next: &Self) -> Option<f64> {
        let alike = |a: f64, b: f64, within: f64| a < within * b && b < within * a;
        let even = alike(self.length * next.share, next.length * self.share, 1.5) && alike(self.length, next.length, 5.0);
        let product = self.length * next.length;
        (even && self.step.dot(&next.step) > 0.9 * product)
            .then(|| 2.0 * self.step.perp(&next.step) / (product * (self.length + next.length)))
    }
}

impl<F: Fn(&Vertex) -> Option<V2>> Refiner<'_, F> {
    /// The refined curve. A closed one must repeat its first vertex at the end.
    pub fn refine(&self, curve: &[Vertex]) -> Result<Vec<Vertex>, Stop> {
        let mut out = Vec::with_capacity(2 * curve.len() + 1024);
        // Curvature jumps at a joint of the profile, so only links of one segment can speak for each other.
        let kind = |i: usize| {
            let (a, b) = (&curve[i], &curve[i + 1]);
            (a.link, ((a.u + b.u) / 2.0) as i64, b.u > a.u)
        };
        let mut first = 0;
        while first + 1 < curve.len() {
            let own = kind(first);
            let last = (first + 1..curve.len() - 1).find(|&i| kind(i) != own).unwrap_or(curve.len() - 1);
            let run = &curve[first..=last];
            if own.0 == Link::Jump || run[..run.len() - 1].iter().all(|v| v.rough) {
                out.extend(&run[..run.len() - 1]);
            } else {
                out.push(run[0]);
                self.run(run, false, 0, &mut out)?;
            }
            first = last;
        }
        out.extend(curve.last());
        Ok(out)
    }

    /// Appends all that lies between the ends of a run. `seen` says that a coarser look has found its links short enough.
    fn run(&self, run: &[Vertex], seen: bool, depth: u32, out: &mut Vec<Vertex>) -> Result<(), Stop> {
        self.cancel.allow(out.len())?;
        let links = run.len() - 1;
        let points: Vec<Option<V2>> = run.iter().map(&self.view).collect();
        if seen && self.is_plainly_fine(run, &points) {
            out.extend_from_slice(&run[1..links]);
            return Ok(());
        }
        let chord = |i: usize| Some(Chord::new(points.get(i + 1).copied()?? - points[i]?, (run[i + 1].u - run[i].u).abs()));
        let bend = |a: Option<Chord>, b: Option<Chord>| a?.bend_into(&b?);
        // The chords before, at and after the link; the curvatures at the two points either side of it.
        let (mut chords, mut bends) = ([None, None, chord(0), chord(1)], [None; 4]);
        bends[3] = bend(chords[2], chords[3]);
        for (i, (a, b)) in run.iter().zip(&run[1..]).enumerate() {
            chords = [chords[1], chords[2], chords[3], chord(i + 2)];
            bends = [bends[1], bends[2], bends[3], bend(chords[2], chords[3])];
            out.extend((i > 0).then_some(*a));
            if a.rough {
                continue;
            }
            let (Some(p), Some(q), Some(own), false) = (points[i], points[i + 1], chords[1], (b.turned - a.turned).abs() > 0.4)
            else {
                self.split(a, b, None, depth, out)?;
                continue;
            };
            let distance = |at: V2| self.family.window.distance(at);
            let outside = if self.windowed { distance(p) } else { 0.0 };
            let clear = if outside > 0.0 { lesser(outside, distance(q)) - own.length / 2.0 } else { 0.0 };
            if clear > 0.0 && links > 1 && chords[..3].iter().flatten().all(|chord| clear > 4.0 * chord.length) {
                continue;
            }
            // At the end of a run, the curvature is carried on from the two points before.
            let at_end = |near: f64, far: Option<f64>| {
                (far.map_or(near, |far| greater(near.abs(), (2.0 * near - far).abs())), far.is_some())
            };
            let (curvature, sure) = match bends {
                [_, Some(before), Some(after), _] => (greater(before.abs(), after.abs()), true),
                [_, _, Some(near), far] if i == 0 => at_end(near, far),
                [far, Some(near), ..] if i + 1 == links => at_end(near, far),
                _ => {
                    self.split(a, b, None, depth, out)?;
                    continue;
                }
            };
            let excess = curvature.abs() * own.length * own.length / (8.0 * greater(self.sag, clear / 8.0));
            if (excess > 1.0 || !(sure || seen)) && depth < DEEPEST {
                // A little more than is needed, so that few parts have to be cut again.
                let parts = (1.04 * excess.sqrt()) as usize + 1;
                self.divide(a, b, parts.clamp(2, 64), parts <= 64, depth, out)?;
            }
        }
        Ok(())
    }

    /// The usual case of a link that has just been cut into equal shares: its points are evenly spaced, and hardly bend.
    fn is_plainly_fine(&self, run: &[Vertex], points: &[Option<V2>]) -> bool {
        let fine = |w: &[Option<V2>]| {
            let [Some(a), Some(b), Some(c)] = *w else { return false };
            let (across, change) = (c - a, (c - b) - (b - a));
            let square = across.norm_squared();
            change.norm_squared() < 0.003 * square && change.perp(&across).powi(2) <= 64.0 * self.sag * self.sag * square
        };
        (run[run.len() - 1].turned - run[0].turned).abs() < 0.4 && points.windows(3).all(fine)
    }

    fn divide(&self, a: &Vertex, b: &Vertex, parts: usize, seen: bool, depth: u32, out: &mut Vec<Vertex>) -> Result<(), Stop> {
        let mut run = Vec::with_capacity(parts + 1);
        self.family.divide(a, b, parts, &mut run);
        run.push(*b);
        self.run(&run, seen, depth + 1, out)
    }

    /// Halves a link until the sag, judged from each middle point and from the level before, is small enough.
    fn split(&self, a: &Vertex, b: &Vertex, before: Option<f64>, depth: u32, out: &mut Vec<Vertex>) -> Result<(), Stop> {
        self.cancel.allow(out.len())?;
        let middle = self.family.between(a, b, 0.5);
        // A curve that winds around the window would pass for short if only its points were asked.
        let winds = (middle.turned - a.turned).abs().max((b.turned - middle.turned).abs()) > 0.4;
        let (sag, fine) = match ((self.view)(a), (self.view)(&middle), (self.view)(b)) {
            (Some(p), Some(m), Some(q)) => {
                let (share, off) = foot_on_chord(m, p, q);
                let longer = share.max(1.0 - share).min(0.95);
                let sag = off * longer / (4.0 * (1.0 - longer));
                let chord = (m - p).norm().max((q - m).norm());
                // A curve that is already fine in its own section hides no bend, and most of its chords will do.
                if !self.windowed && depth == 0 && off <= self.sag && longer < 0.7 && a.link == Link::Contact {
                    return Ok(());
                }
                if !winds && (m - p).norm() + (q - m).norm() < self.sag {
                    return Ok(());
                }
                let distance = |at: V2| self.family.window.distance(at);
                let mut clear = if self.windowed { distance(m) - chord / 2.0 } else { 0.0 };
                if clear > 0.0 {
                    clear = clear.min(distance(p).min(distance(q)) - chord / 2.0);
                }
                if clear > 4.0 * sag && clear > chord && !winds {
                    if clear < 3.0 * chord {
                        out.push(middle);
                    }
                    return Ok(());
                }
                // A middle that lies near one end tells little. Nor does that of an S-bend, but the level before has seen it.
                let allowed = self.sag.max(clear / 8.0);
                let seen = longer < 0.9 && before.is_some_and(|before| before <= 7.0 * allowed);
                if sag > 4.0 * allowed && longer < 0.58 && off < 0.1 * chord && !winds && depth < DEEPEST && a.u != b.u {
                    return self.run(&[*a, middle, *b], false, depth + 1, out);
                }
                // Where a curve passes through an axis it folds at a sharp angle, which a middle point underrates.
                let folds = a.link == Link::Contact && a.normal.dot(&b.normal) < 0.8 * a.normal.norm() * b.normal.norm();
                (sag, sag <= allowed && (!folds || chord < allowed) && (seen || chord < 40.0 * allowed))
            }
            (None, None, None) => (0.0, true),
            _ => (0.0, depth > 12),
        };
        let done = fine && !winds || depth >= DEEPEST;
        if !done {
            self.split(a, &middle, Some(sag), depth + 1, out)?;
        }
        out.push(middle);
        if done { Ok(()) } else { self.split(&middle, b, Some(sag), depth + 1, out) }
    }
}
