//! Where the edges of closed polygons cross, or come near each other.
//!
//! Points are put on a fine integer grid and shaken by far less than any tolerance, so that no three
//! are in line and every test of side is exact.

use super::{Cancel, Stop};
use crate::geometry::*;

/// A crossing as one of its two edges sees it.
#[derive(Clone, Copy)]
pub struct Event {
    pub edge: usize,
    pub share: f64,
    /// Of the winding number beside the edge.
    pub change: i32,
    pub crossing: usize,
}

/// The first and last point of a stretch that never turns back in x or in y. It cannot cross itself,
/// and the ends of any part of it span that part's box.
type Run = (usize, usize);

/// Edge `i` runs from point `i` to the next. Each polygon repeats its first point at its end.
pub struct Net {
    points: Vec<V2>,
    /// The edges of each polygon.
    pub polygons: Vec<std::ops::Range<usize>>,
    runs: Vec<Run>,
    tree: BoxTree,
    /// How near two edges must come to be visited, on the grid.
    margin: f64,
}

/// Twice the area of a triangle with whole coordinates, with an exact sign.
fn orientation(a: V2, b: V2, c: V2) -> f64 {
    let (p, q) = (b - a, c - a);
    let (plus, minus) = (p.x * q.y, p.y * q.x);
    if (plus - minus).abs() > 1e-4 * plus.abs() {
        return plus - minus;
    }
    let whole = |v: f64| i128::from(v as i64);
    (whole(p.x) * whole(q.y) - whole(p.y) * whole(q.x)) as f64
}

impl Net {
    pub fn new(polygons: &[Vec<V2>], margin: f64) -> Self {
        let largest =
            polygons.iter().flatten().map(|p| greater(p.x.abs(), p.y.abs())).fold(1e-6, |most, size| greater(size, most));
        let scale = 2f64.powi(51) / largest;
        let mut state = 0x9E37_79B9_7F4A_7C15_u64;
        let mut snap = |value: f64| {
            state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
            ((value * scale) as i64 + (state >> 51) as i64) as f64
        };
        let mut points = Vec::with_capacity(polygons.iter().map(|polygon| polygon.len() + 1).sum());
        let (mut ranges, mut runs) = (Vec::new(), Vec::<Run>::new());
        for polygon in polygons {
            let (first, mut heading) = (points.len(), None);
            points.extend(polygon.iter().map(|p| v2(snap(p.x), snap(p.y))));
            points.extend(points.get(first).copied());
            ranges.push(first..first + polygon.len());
            for i in first..first + polygon.len() {
                let quadrant = Some((points[i + 1].x > points[i].x, points[i + 1].y > points[i].y));
                match runs.last_mut() {
                    Some(run) if heading == quadrant => run.1 = i + 1,
                    _ => runs.push((i, i + 1)),
                }
                heading = quadrant;
            }
        }
        let margin = margin * scale;
        let tree = BoxTree::new(runs.iter().map(|run| Bounds::of([points[run.0], points[run.1]]).grown(margin / 2.0)));
        Self { points, polygons: ranges, runs, tree, margin }
    }

    #[inline(always)]
    fn overlaps(&self, a: Run, b: Run, visit: &mut impl FnMut(usize, usize)) {
        let (p, q, r, s) = (self.points[a.0], self.points[a.1], self.points[b.0], self.points[b.1]);
        let gap = |p: f64, q: f64, r: f64, s: f64| greater(lesser(p, q) - greater(r, s), lesser(r, s) - greater(p, q));
        if greater(gap(p.x, q.x, r.x, s.x), gap(p.y, q.y, r.y, s.y)) <= self.margin {
            self.descend(a, b, visit);
        }
    }

    fn descend(&self, a: Run, b: Run, visit: &mut impl FnMut(usize, usize)) {
        if a.1 - a.0 > 1 && b.1 - b.0 > 1 && (a.1 - a.0).max(b.1 - b.0) < 2 * (a.1 - a.0).min(b.1 - b.0) {
            let (i, j) = ((a.0 + a.1) / 2, (b.0 + b.1) / 2);
            for (a, b) in [((a.0, i), (b.0, j)), ((a.0, i), (j, b.1)), ((i, a.1), (b.0, j)), ((i, a.1), (j, b.1))] {
                self.overlaps(a, b, visit);
            }
        } else if a.1 - a.0 > b.1 - b.0 {
            self.overlaps((a.0, (a.0 + a.1) / 2), b, visit);
            self.overlaps(((a.0 + a.1) / 2, a.1), b, visit);
        } else if b.1 - b.0 > 1 {
            self.overlaps(a, (b.0, (b.0 + b.1) / 2), visit);
            self.overlaps(a, ((b.0 + b.1) / 2, b.1), visit);
        } else {
            visit(a.0, b.0);
        }
    }

    /// Every crossing twice, in order along the polygons; and for each edge, how many other curves come within the margin.
    pub fn events(&self, cancel: &Cancel) -> Result<(Vec<Event>, Vec<i32>), Stop> {
        let (mut events, mut outcome, mut tried, mut visits) = (Vec::new(), Ok(()), 0, 0);
        let watched = if self.margin > 0.0 { self.points.len() } else { 0 };
        let (mut near, mut counted_at) = (vec![0; watched], vec![0; watched]);
        self.tree.pairs(&mut |first, second| {
            visits += 1;
            self.overlaps(self.runs[first], self.runs[second], &mut |i, j| {
                tried += 1;
                let (p, q) = ([self.points[i], self.points[i + 1]], [self.points[j], self.points[j + 1]]);
                let joined = p[1] == q[0] || q[1] == p[0];
                let sides = |of: [V2; 2], by: [V2; 2]| (orientation(by[0], by[1], of[0]), orientation(by[0], by[1], of[1]));
                let parts = |(from, to): (f64, f64)| (from > 0.0) != (to > 0.0);
                let crosses = !joined && parts(sides(p, q)) && parts(sides(q, p));
                if crosses {
                    let crossing = events.len() / 2;
                    for (edge, (from, to)) in [(i, sides(p, q)), (j, sides(q, p))] {
                        events.push(Event { edge, share: from / (from - to), change: if to > 0.0 { 1 } else { -1 }, crossing });
                    }
                }
                if watched > 0 {
                    let reaches =
                        |of: [V2; 2], by: [V2; 2]| of.iter().any(|&end| foot_on_chord(end, by[0], by[1]).1 < self.margin);
                    if if joined { (p[1] - p[0]).dot(&(q[1] - q[0])) < 0.0 } else { crosses || reaches(p, q) || reaches(q, p) } {
                        [i, j]
                            .into_iter()
                            .for_each(|edge| near[edge] += i32::from(std::mem::replace(&mut counted_at[edge], visits) != visits));
                    }
                }
            });
            outcome = cancel.allow(events.len().max(tried / 15));
            outcome.is_ok()
        });
        events.sort_unstable_by(|a, b| a.edge.cmp(&b.edge).then(a.share.total_cmp(&b.share)));
        outcome.map(|()| (events, near))
    }

    /// The winding number just to the right of where a polygon starts.
    pub fn winding_at_start(&self, polygon: usize) -> i32 {
        let (edge, previous) = (self.polygons[polygon].start, self.polygons[polygon].end - 1);
        let at = self.points[edge];
        let mut east = 0;
        self.tree.within(&Bounds { min: at, max: v2(f64::MAX, at.y) }, &mut |run| {
            let (first, last) = self.runs[run];
            let rises = self.points[last].y > at.y;
            if (self.points[first].y > at.y) != rises {
                let i = first + self.points[first..=last].partition_point(|p| (p.y > at.y) != rises) - 1;
                if i != edge && i != previous && (orientation(self.points[i], self.points[i + 1], at) > 0.0) == rises {
                    east += if rises { 1 } else { -1 };
                }
            }
        });
        // East is on the left if, turning anticlockwise from east, the way back comes before the way on.
        let (on, back) = (self.points[edge + 1], self.points[previous]);
        let east_is_left = if (on.y > at.y) == (back.y > at.y) { orientation(at, back, on) > 0.0 } else { back.y > at.y };
        east - i32::from(east_is_left)
    }
}
