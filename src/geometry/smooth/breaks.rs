//! Where a row of points must not be smoothed over: at its corners, and along straights that are
//! given by their ends alone.
//!
//! A long span is a straight unless the curvature on both sides carries on across it. A corner is a
//! bend that stands out from the noise and from the bends beside it. A shallow corner in a coarse
//! or noisy row does not, and is smoothed over.

use super::primitives::Circle;
use crate::geometry::*;

/// A span is long if it is this many times the usual one beside it.
const LONG_SPAN: f64 = 3.0;
/// So many spans on either side tell what is usual there.
const NEIGHBOURS: usize = 5;
/// No gap in a smooth curve leaves the tangent by more than this many radians.
const WIDEST_GAP: f64 = 1.0;
/// The most points before a span that are looked at, which bounds the work on a dense row.
const MOST_APPROACHING: usize = 1000;

/// Directions are measured over chords of so many tolerances, so that noise swings them by only a
/// few hundredths of a radian.
const CHORD_IN_TOLERANCES: f64 = 50.0;
/// However noisy a run is, it is at least so many of those chords long.
const FEWEST_CHORDS: f64 = 8.0;
/// Noise can bend two chords by about so many tolerances over the length of the shorter.
const NOISE_IN_TOLERANCES: f64 = 3.0;
/// A corner bends by at least this many radians more than noise can, and by so many times as much
/// as the curve beside it.
const LEAST_CORNER: f64 = 0.02;
const CORNER_CONTRAST: f64 = 4.0;
/// A bend of more than this many radians is sharp: sharper than a circle of twelve points.
/// It is a corner if it is at a single point, or is so many times the lesser bend beside it.
const SHARP_BEND: f64 = 0.55;
const SHARP_CONTRAST: f64 = 2.0;

/// What the close points on one side of a long span say about it.
#[derive(Clone, Copy)]
struct Approach {
    /// From their tangent to the span's chord.
    turn: f64,
    /// What that turn would be if their curvature carried on across the span.
    expected: f64,
    /// How much of a difference between the two their noise can explain.
    doubt: f64,
}

/// `side` runs away from the span, starting at its end; `chord` runs across it from there.
fn approach(side: &[V2], chord: V2, tolerance: f64) -> Option<Approach> {
    /// The points that count are at most the span divided by these from each other, and from its
    /// end. They then show the curve at that end alone.
    const STEP_DIVISOR: f64 = 2.0;
    const EXTENT_DIVISOR: f64 = 3.0;
    /// The points may be off their circle by this share of its sag, as its curvature may change.
    const SAG_SHARE: f64 = 0.02;
    /// Noise can swing the circle's end tangent by so many tolerances over the points' extent.
    const SWING_IN_TOLERANCES: f64 = 4.0;
    let length = chord.norm();
    if side.len() < 3 || (side[2] - side[0]).norm() > length {
        return None;
    }
    let is_close = |w: &&[V2]| {
        (w[1] - w[0]).norm() < length / STEP_DIVISOR
            && (w[0] - side[0]).norm() < length / EXTENT_DIVISOR
    };
    let mut spans = side.windows(2).take_while(is_close).count().max(2);
    // Fewer and fewer points are tried, until they lie on one circle. Three always do.
    loop {
        let window = &side[..=spans];
        let extent = (window[spans] - window[0]).norm();
        let circle = Circle::through(window)?;
        let sag = circle.curvature().abs() * extent * extent / 8.0;
        let allowed = tolerance + SAG_SHARE * sag;
        if spans == 2
            || window
                .iter()
                .all(|&point| circle.distance(point) <= allowed)
        {
            return Some(Approach {
                turn: turn(-circle.tangent(window[0]), chord),
                expected: -circle.curvature() * length / 2.0,
                doubt: SWING_IN_TOLERANCES * tolerance / extent * (1.0 + length / extent),
            });
        }
        spans = (spans / 2).max(2);
    }
}

impl Approach {
    /// Whether the curve on this side carries on across the span.
    fn carries_on(self, other_side: Option<Self>) -> bool {
        /// The turn may differ by these shares: of what is expected, and of the greater of the two
        /// sides' turns. The second keeps some slack where they cancel, at an inflection.
        const OF_EXPECTED: f64 = 0.5;
        const OF_GREATER: f64 = 0.1;
        // The other side sees all turns mirrored.
        let far = other_side.map_or(self.expected, |other| -other.expected);
        // This is the turn if the curvature changes evenly from one side to the other.
        let expected = (2.0 * self.expected + far) / 3.0;
        let slack = OF_EXPECTED * expected.abs()
            + OF_GREATER * self.expected.abs().max(far.abs())
            + self.doubt;
        self.expected.abs() < WIDEST_GAP + self.doubt && (self.turn - expected).abs() <= slack
    }
}

/// Whether the span after point `i` is a straight line, as against a gap in a curve or a span like
/// the others.
fn is_straight(points: &[V2], i: usize, tolerance: f64) -> bool {
    let chord = points[i + 1] - points[i];
    let is_dense = |beside: &[V2]| {
        let short = beside
            .windows(2)
            .filter(|w| LONG_SPAN * (w[1] - w[0]).norm() < chord.norm())
            .count();
        short >= 2 && 2 * short >= beside.len()
    };
    let (before, after) = (&points[..=i], &points[i + 1..]);
    if !is_dense(&before[i.saturating_sub(NEIGHBOURS)..])
        && !is_dense(&after[..after.len().min(NEIGHBOURS + 1)])
    {
        return false;
    }
    let backwards: Vec<V2> = before
        .iter()
        .rev()
        .take(MOST_APPROACHING)
        .copied()
        .collect();
    let sides = [
        approach(&backwards, chord, tolerance),
        approach(after, -chord, tolerance),
    ];
    (0..2).any(|k| sides[k].is_some_and(|side| !side.carries_on(sides[1 - k])))
}

/// Runs of points, each starting where the last ends, that hold no corner. A long straight is a
/// run by itself.
pub fn runs(points: &[V2], tolerance: f64) -> Vec<Vec<V2>> {
    let straights = (0..points.len() - 1).filter(|&i| is_straight(points, i, tolerance));
    let mut cuts: Vec<usize> = [0]
        .into_iter()
        .chain(straights.flat_map(|i| [i, i + 1]))
        .chain([points.len() - 1])
        .collect();
    cuts.dedup();
    cuts.windows(2)
        .flat_map(|cut| split_at_corners(&points[cut[0]..=cut[1]], tolerance))
        .collect()
}

/// The turn at each point of a row, between a chord that ends there and one that starts there.
struct Bends<'a> {
    points: &'a [V2],
    /// The length of the row up to each point.
    lengths: Vec<f64>,
    /// The least length of those chords.
    chord: f64,
    turns: Vec<f64>,
    tolerance: f64,
}

impl<'a> Bends<'a> {
    fn of(points: &'a [V2], tolerance: f64) -> Self {
        let last = points.len() - 1;
        let lengths = lengths_along(points.iter().copied());
        let chord = (CHORD_IN_TOLERANCES * tolerance).min(lengths[last] / FEWEST_CHORDS);
        let mut bends = Self {
            points,
            lengths,
            chord,
            turns: vec![0.0; points.len()],
            tolerance,
        };
        for i in 1..last {
            let (from, to) = bends.chord_ends(i);
            bends.turns[i] = turn(points[i] - points[from], points[to] - points[i]);
        }
        bends
    }

    /// The far ends of the two chords at an inner point.
    fn chord_ends(&self, i: usize) -> (usize, usize) {
        let here = self.lengths[i];
        let from = self.lengths[..i]
            .partition_point(|&length| length <= here - self.chord)
            .saturating_sub(1);
        let to =
            i + 1 + self.lengths[i + 1..].partition_point(|&length| length < here + self.chord);
        (from, to.min(self.points.len() - 1))
    }

    /// The turn that noise alone can give at a point, with chords that end at `from` and `to`.
    fn noise(&self, from: usize, i: usize, to: usize) -> f64 {
        let shorter =
            (self.lengths[i] - self.lengths[from]).min(self.lengths[to] - self.lengths[i]);
        NOISE_IN_TOLERANCES * self.tolerance / shorter
    }

    /// Whether a turn stands out from the noise, and from the turns at two other points.
    fn stands_out(&self, turn: f64, noise: f64, [before, after]: [usize; 2]) -> bool {
        let beside = self.turns[before].abs().max(self.turns[after].abs());
        turn.abs() > (LEAST_CORNER + noise).max(CORNER_CONTRAST * beside)
    }

    /// Whether an inner point is a corner. Of equal turns close together, the first is.
    fn is_corner(&self, i: usize) -> bool {
        let (from, to) = self.chord_ends(i);
        let size = |k: usize| self.turns[k].abs();
        let is_peak = (from + 1..to).all(|k| size(k) < size(i) || size(k) == size(i) && k >= i);
        let is_sharp = size(i) > SHARP_BEND
            && (to == i + 1 || size(i) > SHARP_CONTRAST * size(from).min(size(to)));
        is_peak && (is_sharp || self.stands_out(self.turns[i], self.noise(from, i, to), [from, to]))
    }

    /// The corner between point `i` and the next, if both turn as they would beside one. A probe
    /// steps over a corner more often than onto it, and it is then where its two sides meet.
    fn corner_after(&self, i: usize) -> Option<V2> {
        /// Points on either side that must be there to show its direction and its usual turn.
        const SIDE_POINTS: usize = 3;
        /// Radians. If one point turns less, the other is as good as on the corner.
        const LEAST_TURN: f64 = 1e-3;
        /// A step of more than so many times its neighbours is a chamfer that was meant.
        const LONGEST_STEP: f64 = 1.5;
        /// Radians. Sides that turn more are nearly parallel, and would meet far away.
        const SHARPEST: f64 = 2.8;
        let (from, next) = self.chord_ends(i);
        if next != i + 1 || i < SIDE_POINTS || next + SIDE_POINTS >= self.points.len() {
            return None;
        }
        let noise = self.noise(from, i, next);
        let step = |k: usize| self.lengths[k + 1] - self.lengths[k];
        let (first, second) = (self.turns[i], self.turns[next]);
        let lesser_turn = first.abs().min(second.abs());
        let is_straddled = first * second > 0.0
            && lesser_turn > noise.max(LEAST_TURN)
            && step(i) < LONGEST_STEP * step(i - 1).min(step(next))
            && (first + second).abs() < SHARPEST
            && self.stands_out(lesser_turn + LEAST_CORNER, noise, [from, next + 1])
            && self.stands_out(first + second, noise, [from, next + 1]);
        is_straddled.then(|| {
            let points = self.points;
            let inward = points[i] - points[from];
            let onward = points[next + 1] - points[next];
            points[i] + inward * (points[next] - points[i]).perp(&onward) / inward.perp(&onward)
        })
    }
}

fn split_at_corners(points: &[V2], tolerance: f64) -> Vec<Vec<V2>> {
    let bends = Bends::of(points, tolerance);
    let last = points.len() - 1;
    let mut runs = Vec::new();
    let mut run = vec![points[0]];
    let mut i = 1;
    while i < last {
        run.push(points[i]);
        if let Some(corner) = bends.corner_after(i) {
            run.push(corner);
            i += 1;
            runs.push(std::mem::replace(&mut run, vec![corner, points[i]]));
        } else if bends.is_corner(i) {
            runs.push(std::mem::replace(&mut run, vec![points[i]]));
        }
        i += 1;
    }
    run.push(points[last]);
    runs.push(run);
    runs
}
