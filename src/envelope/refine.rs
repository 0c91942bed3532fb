//! Adds points to traced curves until their chords are within tolerance.
//!
//! Where a curve runs evenly, its curvature at the points that it has tells into how many parts to
//! cut each link. Elsewhere, as at a cusp, links are halved. Away from the window a chord need only
//! stay clear of it, and rough links are left alone. The sag is estimated and not bounded, so a
//! wiggle that shows at none of the points tried can be missed.

use super::{Cancel, Family, Link, Stop, Vertex};
use crate::geometry::*;

/// The most levels of cutting. After so many halvings a link is below a billionth of a segment.
const DEEPEST: u32 = 32;
/// Halvings that find where a curve leaves the view: to about a ten-thousandth of a link.
const VIEW_EDGE_DEPTH: u32 = 12;
/// Room is reserved for so many new points, about what one section needs by default.
const USUAL_NEW_POINTS: usize = 1024;
/// Radians that the wanted body may turn within one link. A curve that winds further round the
/// window could pass for short if only its points were looked at.
const MOST_WINDING: f64 = 0.4;
/// Outside the window, a chord may sag by this share of its clearance from it.
const SAG_OF_CLEARANCE: f64 = 0.125;

/// Two chords give a curvature only if their lengths for a unit of `u` are within this ratio. The
/// speed changes faster than that near a cusp.
const EVEN_SPEED: f64 = 1.5;
/// Their lengths must be within this ratio too, or the curvature would speak only for the longer.
const EVEN_LENGTH: f64 = 5.0;
/// The cosine of the angle between them must be above this (26°), for the small-angle formula.
const EVEN_HEADING: f64 = 0.9;
/// A link needs no look if it and its neighbours are so many of their lengths from the window.
const REMOTE_CHORDS: f64 = 4.0;
/// A link is cut into so many times the parts that it needs, so that few must be cut again.
const SPARE_PARTS: f64 = 1.04;
/// The most parts in one cut. The curvature is measured again before any are cut further.
const MOST_PARTS: usize = 64;
/// Three points are evenly spaced if the square of their second difference is below this share of
/// the square of their span. The two chords then differ by less than 11 %.
const EVEN_SPACING: f64 = 0.003;

/// The longer half of a link counts as at most this share of it, which keeps the sag finite.
const MOST_LOPSIDED: f64 = 0.95;
/// A middle point beyond this share lies too near one end to tell the sag.
const LOPSIDED: f64 = 0.9;
/// A middle point within this share is central enough to accept a link that has been refined in
/// another section.
const CENTRAL: f64 = 0.7;
/// A middle point within this share shows an even speed, so that the curvature can be trusted.
const VERY_CENTRAL: f64 = 0.58;
/// For that it must also be off the link's chord by less than this share of the longer half.
const GENTLE_BEND: f64 = 0.1;
/// A halving quarters the sag. So a half that sags by more than so many times what is allowed needs
/// several more, and is better cut by its curvature.
const SAG_PER_HALVING: f64 = 4.0;
/// The level before bears out an estimate if its sag was within so many times what is allowed. Four
/// times is expected; much more points to an S-bend.
const CONFIRMING_SAG: f64 = 7.0;
/// A chord shorter than so many allowed sags needs no such support, since it can hide little.
const SHORT_CHORD: f64 = 40.0;
/// A half cannot stray into the window if its clearance is so many sags, and a chord as well.
const CLEAR_SAGS: f64 = 4.0;
/// With a clearance of so many halves, the whole link stays clear without its middle point.
const CLEAR_CHORDS: f64 = 3.0;
/// A branch folds within a link if the cosine between its normals at the ends is below this (37°).
const FOLD: f64 = 0.8;

/// Refines curves of one family for one view.
pub struct Refiner<'a, F> {
    pub family: &'a Family,
    /// Where a vertex is drawn, if anywhere.
    pub view: F,
    pub sag: f64,
    /// The view is the wanted section itself, so the window tells what may stay coarse.
    pub windowed: bool,
    pub cancel: &'a Cancel,
}

#[derive(Clone, Copy)]
struct Chord {
    step: V2,
    length: f64,
    /// How much of the given profile it covers.
    share: f64,
}

impl Chord {
    fn new(step: V2, share: f64) -> Self {
        Self {
            step,
            length: step.norm(),
            share,
        }
    }

    /// The curvature where this chord meets the next, if the curve keeps its heading and speed.
    fn curvature_into(&self, next: &Self) -> Option<f64> {
        let alike = |a: f64, b: f64, ratio: f64| a < ratio * b && b < ratio * a;
        let product = self.length * next.length;
        let is_even = alike(
            self.length * next.share,
            next.length * self.share,
            EVEN_SPEED,
        ) && alike(self.length, next.length, EVEN_LENGTH)
            && self.step.dot(&next.step) > EVEN_HEADING * product;
        is_even.then(|| 2.0 * self.step.perp(&next.step) / (product * (self.length + next.length)))
    }
}

/// The greatest curvature that a link is expected to have.
struct Estimate {
    curvature: f64,
    /// It rests on two points, and so allows for a change of curvature.
    is_sure: bool,
}

impl Estimate {
    /// From the curvatures at the two points before the middle of a link and the two after it.
    #[inline(always)]
    fn of(curvatures: [Option<f64>; 4], is_first: bool, is_last: bool) -> Option<Self> {
        let extrapolated = |near: f64, far: Option<f64>| Self {
            curvature: far.map_or(near, |far| greater(near.abs(), (2.0 * near - far).abs())),
            is_sure: far.is_some(),
        };
        match curvatures {
            [_, Some(start), Some(end), _] => Some(Self {
                curvature: greater(start.abs(), end.abs()),
                is_sure: true,
            }),
            [_, _, Some(near), far] if is_first => Some(extrapolated(near, far)),
            [far, Some(near), ..] if is_last => Some(extrapolated(near, far)),
            _ => None,
        }
    }
}

/// What the middle point of a link says about it.
enum Halving {
    /// The link will do as it is.
    Needless,
    /// Its two halves will do.
    Enough,
    /// It runs evenly and needs many parts, so its curvature is the better guide.
    ByCurvature,
    /// Each half must be looked at. This is the sag that they are expected to have.
    Again(f64),
}

impl<F: Fn(&Vertex) -> Option<V2>> Refiner<'_, F> {
    /// The refined curve. A closed one must repeat its first vertex at the end.
    pub fn refine(&self, curve: &[Vertex]) -> Result<Vec<Vertex>, Stop> {
        let mut out = Vec::with_capacity(2 * curve.len() + USUAL_NEW_POINTS);
        // Curvature jumps at a joint of the profile, so a run keeps to one segment and one sense.
        let kind = |i: usize| {
            let (a, b) = (&curve[i], &curve[i + 1]);
            let segment = ((a.u + b.u) / 2.0) as i64;
            (a.link, segment, b.u > a.u)
        };
        let mut first = 0;
        while first + 1 < curve.len() {
            let first_kind = kind(first);
            let last = (first + 1..curve.len() - 1)
                .find(|&i| kind(i) != first_kind)
                .unwrap_or(curve.len() - 1);
            let starts = &curve[first..last];
            if curve[first].link == Link::Jump || starts.iter().all(|v| v.rough) {
                out.extend(starts);
            } else {
                out.push(curve[first]);
                self.refine_run(&curve[first..=last], false, 0, &mut out)?;
            }
            first = last;
        }
        out.extend(curve.last());
        debug_assert!(out.len() >= curve.len(), "refining keeps every vertex");
        Ok(out)
    }

    /// Appends all that lies between the ends of a run. `is_predicted_fine` says that a coarser
    /// look expects its links to be short enough.
    fn refine_run(
        &self,
        run: &[Vertex],
        is_predicted_fine: bool,
        depth: u32,
        out: &mut Vec<Vertex>,
    ) -> Result<(), Stop> {
        debug_assert!(run.len() >= 2, "a run has at least one link");
        self.cancel.allow(out.len())?;
        let links = run.len() - 1;
        let points: Vec<Option<V2>> = run.iter().map(&self.view).collect();
        if is_predicted_fine && self.is_plainly_fine(run, &points) {
            out.extend_from_slice(&run[1..links]);
            return Ok(());
        }
        let chord_at = |i: usize| {
            Some(Chord::new(
                points.get(i + 1).copied()?? - points[i]?,
                (run[i + 1].u - run[i].u).abs(),
            ))
        };
        let curvature_between = |a: Option<Chord>, b: Option<Chord>| a?.curvature_into(&b?);
        // These move along with the link. Its chord is the second, and its ends have the second and
        // third curvature.
        let mut chords = [None, None, chord_at(0), chord_at(1)];
        let mut curvatures = [None, None, None, curvature_between(chords[2], chords[3])];
        for (i, (a, b)) in run.iter().zip(&run[1..]).enumerate() {
            chords = [chords[1], chords[2], chords[3], chord_at(i + 2)];
            curvatures = [
                curvatures[1],
                curvatures[2],
                curvatures[3],
                curvature_between(chords[2], chords[3]),
            ];
            if i > 0 {
                out.push(*a);
            }
            if a.rough {
                continue;
            }
            let winds = (b.turned - a.turned).abs() > MOST_WINDING;
            let (Some(start), Some(end), Some(chord), false) =
                (points[i], points[i + 1], chords[1], winds)
            else {
                self.halve(a, b, None, depth, out)?;
                continue;
            };
            let clearance = self.clearance(start, end, chord.length);
            let is_remote = |chord: &Chord| clearance > REMOTE_CHORDS * chord.length;
            if clearance > 0.0 && links > 1 && chords[..3].iter().flatten().all(is_remote) {
                continue;
            }
            let Some(Estimate { curvature, is_sure }) =
                Estimate::of(curvatures, i == 0, i + 1 == links)
            else {
                self.halve(a, b, None, depth, out)?;
                continue;
            };
            let allowed = greater(self.sag, SAG_OF_CLEARANCE * clearance);
            let excess = curvature.abs() * chord.length * chord.length / (8.0 * allowed);
            if (excess > 1.0 || !(is_sure || is_predicted_fine)) && depth < DEEPEST {
                let parts = (SPARE_PARTS * excess.sqrt()) as usize + 1;
                self.cut(a, b, parts, depth, out)?;
            }
        }
        Ok(())
    }

    /// How far at least a chord stays from the window; not positive if it may enter.
    #[inline(always)]
    fn clearance(&self, start: V2, end: V2, length: f64) -> f64 {
        let outside = if self.windowed {
            self.family.window.distance(start)
        } else {
            0.0
        };
        if outside > 0.0 {
            lesser(outside, self.family.window.distance(end)) - length / 2.0
        } else {
            0.0
        }
    }

    /// The usual case of a link that has just been cut: its points are evenly spaced, and hardly
    /// bend. The sag of a chord is an eighth of the second difference across it.
    fn is_plainly_fine(&self, run: &[Vertex], points: &[Option<V2>]) -> bool {
        let is_fine = |w: &[Option<V2>]| {
            let [Some(a), Some(b), Some(c)] = *w else {
                return false;
            };
            let span = c - a;
            let second_difference = (c - b) - (b - a);
            let square = span.norm_squared();
            second_difference.norm_squared() < EVEN_SPACING * square
                && second_difference.perp(&span).powi(2) <= 8.0 * 8.0 * self.sag * self.sag * square
        };
        (run[run.len() - 1].turned - run[0].turned).abs() < MOST_WINDING
            && points.windows(3).all(is_fine)
    }

    /// Cuts a link into the equal shares that it needs, within limits, and checks those.
    fn cut(
        &self,
        a: &Vertex,
        b: &Vertex,
        needed: usize,
        depth: u32,
        out: &mut Vec<Vertex>,
    ) -> Result<(), Stop> {
        let parts = needed.clamp(2, MOST_PARTS);
        let mut run = Vec::with_capacity(parts + 1);
        self.family.divide(a, b, parts, &mut run);
        run.push(*b);
        self.refine_run(&run, needed <= MOST_PARTS, depth + 1, out)
    }

    /// Halves a link until its sag is small enough. `coarser_sag` is what the level before
    /// expected.
    fn halve(
        &self,
        a: &Vertex,
        b: &Vertex,
        coarser_sag: Option<f64>,
        depth: u32,
        out: &mut Vec<Vertex>,
    ) -> Result<(), Stop> {
        self.cancel.allow(out.len())?;
        let middle = self.family.between(a, b, 0.5);
        match self.judge([a, &middle, b], coarser_sag, depth) {
            Halving::Needless => {}
            Halving::ByCurvature => self.refine_run(&[*a, middle, *b], false, depth + 1, out)?,
            Halving::Again(sag) if depth < DEEPEST => {
                self.halve(a, &middle, Some(sag), depth + 1, out)?;
                out.push(middle);
                self.halve(&middle, b, Some(sag), depth + 1, out)?;
            }
            Halving::Enough | Halving::Again(_) => out.push(middle),
        }
        Ok(())
    }

    #[inline(always)]
    fn judge(&self, [a, middle, b]: [&Vertex; 3], coarser_sag: Option<f64>, depth: u32) -> Halving {
        let winds = (middle.turned - a.turned)
            .abs()
            .max((b.turned - middle.turned).abs())
            > MOST_WINDING;
        let enough_if = |is_fine: bool, sag: f64| {
            if is_fine && !winds {
                Halving::Enough
            } else {
                Halving::Again(sag)
            }
        };
        let (start, centre, end) = match ((self.view)(a), (self.view)(middle), (self.view)(b)) {
            (Some(start), Some(centre), Some(end)) => (start, centre, end),
            (None, None, None) => return enough_if(true, 0.0),
            _ => return enough_if(depth > VIEW_EDGE_DEPTH, 0.0),
        };
        // The sag of the longer half, on the parabola through the three points.
        let (share, offset) = foot_on_chord(centre, start, end);
        let longer = share.max(1.0 - share).min(MOST_LOPSIDED);
        let sag = offset * longer / (4.0 * (1.0 - longer));
        let halves = [(centre - start).norm(), (end - centre).norm()];
        let chord = halves[0].max(halves[1]);

        // A branch that is already fine in the wanted section hides no bend in another view.
        let was_refined = !self.windowed && depth == 0 && a.link == Link::Contact;
        if was_refined && offset <= self.sag && longer < CENTRAL
            || !winds && halves[0] + halves[1] < self.sag
        {
            return Halving::Needless;
        }
        let distance = |at: V2| self.family.window.distance(at);
        let mut clearance = if self.windowed {
            distance(centre) - chord / 2.0
        } else {
            0.0
        };
        if clearance > 0.0 {
            clearance = clearance.min(distance(start).min(distance(end)) - chord / 2.0);
        }
        if clearance > CLEAR_SAGS * sag && clearance > chord && !winds {
            return if clearance < CLEAR_CHORDS * chord {
                Halving::Enough
            } else {
                Halving::Needless
            };
        }
        let allowed = self.sag.max(SAG_OF_CLEARANCE * clearance);
        let runs_evenly =
            longer < VERY_CENTRAL && offset < GENTLE_BEND * chord && !winds && a.u != b.u;
        if sag > SAG_PER_HALVING * allowed && runs_evenly && depth < DEEPEST {
            return Halving::ByCurvature;
        }
        // The middle of an S-bend lies on its chord, but the level before has seen the bend.
        let is_confirmed =
            longer < LOPSIDED && coarser_sag.is_some_and(|sag| sag <= CONFIRMING_SAG * allowed);
        // A curve folds sharply where it passes through an axis, which a middle point underrates.
        let folds = a.link == Link::Contact
            && a.normal.dot(&b.normal) < FOLD * a.normal.norm() * b.normal.norm();
        let is_trusted =
            (!folds || chord < allowed) && (is_confirmed || chord < SHORT_CHORD * allowed);
        enough_if(sag <= allowed && is_trusted, sag)
    }
}

#[cfg(test)]
mod tests;
