//! Where a row of points must not be smoothed over: at its corners, and along straights that are given by their ends alone.

use super::primitives::Circle;
use crate::geometry::*;

/// A span is long if it is this many times the usual one beside it.
const LONG_SPAN: f64 = 3.0;
/// So many spans on either side tell what is usual there.
const NEIGHBOURS: usize = 5;
/// No gap in a smooth curve leaves the tangent by more than this many radians.
const WIDEST_GAP: f64 = 1.0;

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
    let length = chord.norm();
    let close = side.windows(2).take_while(|w| (w[1] - w[0]).norm() < length / 2.0 && (w[0] - side[0]).norm() < length / 3.0);
    let mut spans = close.count().max(2);
    if side.len() < 3 || (side[2] - side[0]).norm() > length {
        return None;
    }
    loop {
        let window = &side[..=spans];
        let reach = (window[spans] - window[0]).norm();
        let circle = Circle::through(window)?;
        let sag = circle.curvature().abs() * reach * reach / 8.0;
        if spans == 2 || window.iter().all(|&point| circle.distance(point) <= tolerance + 0.02 * sag) {
            let doubt = 4.0 * tolerance / reach * (1.0 + length / reach);
            let turn = turn(-circle.tangent(window[0]), chord);
            return Some(Approach { turn, expected: -circle.curvature() * length / 2.0, doubt });
        }
        spans = (spans / 2).max(2);
    }
}

/// Whether the span after point `i` is a straight line, as against a gap in a curve or a span like the others.
fn is_straight(points: &[V2], i: usize, tolerance: f64) -> bool {
    let chord = points[i + 1] - points[i];
    let is_dense = |beside: &[V2]| {
        let short = beside.windows(2).filter(|w| LONG_SPAN * (w[1] - w[0]).norm() < chord.norm()).count();
        short >= 2 && 2 * short >= beside.len()
    };
    let (before, after) = (&points[..=i], &points[i + 1..]);
    if !is_dense(&before[i.saturating_sub(NEIGHBOURS)..]) && !is_dense(&after[..after.len().min(NEIGHBOURS + 1)]) {
        return false;
    }
    let backwards: Vec<V2> = before.iter().rev().take(1000).copied().collect();
    let sides = [approach(&backwards, chord, tolerance), approach(after, -chord, tolerance)];
    let carries_on = |own: Approach, other: Option<Approach>| {
        // With a curvature that changes evenly from one side to the other. The other side sees all turns mirrored.
        let far = other.map_or(own.expected, |other| -other.expected);
        let expected = (2.0 * own.expected + far) / 3.0;
        let slack = 0.5 * expected.abs() + 0.1 * own.expected.abs().max(far.abs()) + own.doubt;
        own.expected.abs() < WIDEST_GAP + own.doubt && (own.turn - expected).abs() <= slack
    };
    (0..2).any(|k| sides[k].is_some_and(|own| !carries_on(own, sides[1 - k])))
}

/// Runs of points, each starting where the last ends, that hold no corner. A long straight is a run of its own.
pub fn runs(points: &[V2], tolerance: f64) -> Vec<Vec<V2>> {
    let straights = (0..points.len() - 1).filter(|&i| is_straight(points, i, tolerance));
    let mut cuts: Vec<usize> = [0].into_iter().chain(straights.flat_map(|i| [i, i + 1])).chain([points.len() - 1]).collect();
    cuts.dedup();
    cuts.windows(2).flat_map(|cut| split_at_corners(&points[cut[0]..=cut[1]], tolerance)).collect()
}

fn split_at_corners(points: &[V2], tolerance: f64) -> Vec<Vec<V2>> {
    let count = points.len();
    let lengths = lengths_along(points.iter().copied());
    // Directions are taken over chords long enough for the noise not to swing them.
    let reach = (50.0 * tolerance).min(lengths[count - 1] / 8.0);
    let before = |i: usize| lengths[..i].partition_point(|&l| l <= lengths[i] - reach).saturating_sub(1);
    let after = |i: usize| (i + 1 + lengths[i + 1..].partition_point(|&l| l < lengths[i] + reach)).min(count - 1);
    let bends: Vec<f64> = (0..count)
        .map(|i| if i == 0 || i + 1 == count { 0.0 } else { turn(points[i] - points[before(i)], points[after(i)] - points[i]) })
        .collect();
    let mut runs = vec![vec![points[0]]];
    let mut i = 1;
    while i + 1 < count {
        let (from, to) = (before(i), after(i));
        let noise = 3.0 * tolerance / (lengths[i] - lengths[from]).min(lengths[to] - lengths[i]);
        let stands_out =
            |bend: f64, a: usize, b: usize| bend.abs() > (0.02 + noise).max(4.0 * bends[a].abs().max(bends[b].abs()));
        let spacing = |k: usize| lengths[k + 1] - lengths[k];
        // A probe steps over a corner more often than onto it; the corner is then where its two sides meet.
        let straddled = to == i + 1
            && i >= 3
            && i + 4 < count
            && bends[i] * bends[to] > 0.0
            && bends[i].abs().min(bends[to].abs()) > noise.max(1e-3)
            && spacing(i) < 1.5 * spacing(i - 1).min(spacing(to))
            && (bends[i] + bends[to]).abs() < 2.8
            && stands_out(bends[i].abs().min(bends[to].abs()) + 0.02, from, to + 1)
            && stands_out(bends[i] + bends[to], from, to + 1);
        let peak = (from + 1..to).all(|k| bends[k].abs() < bends[i].abs() || bends[k].abs() == bends[i].abs() && k >= i);
        let last = runs.len() - 1;
        runs[last].push(points[i]);
        if straddled {
            let (inward, onward) = (points[i] - points[from], points[to + 1] - points[to]);
            let corner = points[i] + inward * (points[to] - points[i]).perp(&onward) / inward.perp(&onward);
            runs[last].push(corner);
            runs.push(vec![corner, points[to]]);
            i += 1;
        } else if peak
            && (bends[i].abs() > 0.55 && (to == i + 1 || bends[i].abs() > 2.0 * bends[from].abs().min(bends[to].abs()))
                || stands_out(bends[i], from, to))
        {
            runs.push(vec![points[i]]);
        }
        i += 1;
    }
    let last = runs.len() - 1;
    runs[last].push(points[count - 1]);
    runs
}
