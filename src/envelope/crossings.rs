//! Where the edges of closed polygons cross, or come near each other.
//!
//! Points are put on a fine integer grid and shaken by far less than any tolerance, so that no
//! three are in line and every test of side is exact. Edges that only touch or overlap may so come
//! out as crossing or not, but always consistently. Pairs of edges are found from a tree of boxes
//! over monotonic runs, and then by halving those runs.

use super::{Cancel, Stop};
use crate::geometry::*;
use std::ops::Range;

/// The largest coordinate becomes 2 to this power, so that all differences are exact in an `f64`.
const GRID_BITS: i32 = 51;

/// The largest coordinate counts as at least so many mm, which keeps the scale finite.
const LEAST_EXTENT: f64 = 1e-6;

/// Each coordinate is shaken by a random number of so many bits: up to 4e-12 of the largest.
const SHAKE_BITS: u32 = 13;

/// The start of the random numbers. It is fixed, so that results repeat.
const SEED: u64 = 0x9E37_79B9_7F4A_7C15;

/// The multiplier and the increment of a 64-bit linear congruential generator.
const GENERATOR: (u64, u64) = (6_364_136_223_846_793_005, 1_442_695_040_888_963_407);

/// A determinant above this share of its terms keeps twelve digits in floating point. A smaller one
/// is computed in integers, since its value places the crossing as well as its sign.
const LEAST_ROUNDED_DETERMINANT: f64 = 1e-4;

/// So many tested pairs of edges count as one point towards the limit on size. That stops curves
/// which run along each other without crossing.
const TESTS_PER_POINT: usize = 15;

/// A crossing as one of its two edges sees it.
#[derive(Clone, Copy)]
pub struct Event {
    pub edge: usize,
    /// Of the way along the edge.
    pub share: f64,
    /// Of the winding number beside the edge.
    pub change: i32,
    /// The number of the crossing, which the other edge's event has too.
    pub crossing: usize,
}

/// All that the edges of a [`Net`] have to do with each other.
pub struct Meetings {
    /// Every crossing twice, in order along the polygons.
    pub events: Vec<Event>,
    /// For each edge, how many other runs come within the margin. It is empty without a margin.
    pub near: Vec<i32>,
}

/// A stretch between two points that never turns back in x or in y. It cannot cross itself, and the
/// ends of any part of it span that part's box.
#[derive(Clone, Copy)]
struct Run {
    first: usize,
    last: usize,
}

impl Run {
    fn edges(self) -> usize {
        self.last - self.first
    }

    fn halves(self) -> [Self; 2] {
        debug_assert!(self.edges() > 1, "a single edge is not halved");
        let middle = (self.first + self.last) / 2;
        [
            Self {
                last: middle,
                ..self
            },
            Self {
                first: middle,
                ..self
            },
        ]
    }
}

/// Polygons on the grid. Edge `i` runs from point `i` to the next, and each polygon repeats its
/// first point at its end.
pub struct Net {
    points: Vec<V2>,
    /// The edges of each polygon.
    pub polygons: Vec<Range<usize>>,
    runs: Vec<Run>,
    tree: BoxTree,
    /// How near two edges must come to be visited, on the grid.
    margin: f64,
}

/// Twice the area of a triangle with whole coordinates, with an exact sign.
fn orientation(a: V2, b: V2, c: V2) -> f64 {
    let (p, q) = (b - a, c - a);
    let (plus, minus) = (p.x * q.y, p.y * q.x);
    if (plus - minus).abs() > LEAST_ROUNDED_DETERMINANT * plus.abs() {
        return plus - minus;
    }
    let whole = |v: f64| i128::from(v as i64);
    (whole(p.x) * whole(q.y) - whole(p.y) * whole(q.x)) as f64
}

/// If the ends of an edge lie on the two sides of another's line, how far to the left each is, to
/// some scale.
#[inline(always)]
fn straddles(edge: [V2; 2], line: [V2; 2]) -> Option<[f64; 2]> {
    let from = orientation(line[0], line[1], edge[0]);
    let to = orientation(line[0], line[1], edge[1]);
    ((from > 0.0) != (to > 0.0)).then_some([from, to])
}

impl Net {
    pub fn new(polygons: &[Vec<V2>], margin: f64) -> Self {
        let extents = polygons
            .iter()
            .flatten()
            .map(|p| greater(p.x.abs(), p.y.abs()));
        let scale =
            2f64.powi(GRID_BITS) / extents.fold(LEAST_EXTENT, |most, extent| greater(extent, most));
        let mut state = SEED;
        let mut snap = |value: f64| {
            state = state.wrapping_mul(GENERATOR.0).wrapping_add(GENERATOR.1);
            let shake = state >> (u64::BITS - SHAKE_BITS);
            ((value * scale) as i64 + shake as i64) as f64
        };
        let mut points = Vec::with_capacity(polygons.iter().map(|polygon| polygon.len() + 1).sum());
        let mut ranges = Vec::new();
        let mut runs: Vec<Run> = Vec::new();
        for polygon in polygons {
            let edges = points.len()..points.len() + polygon.len();
            points.extend(polygon.iter().map(|p| v2(snap(p.x), snap(p.y))));
            points.extend(points.get(edges.start).copied());
            let mut heading = None;
            for i in edges.clone() {
                let quadrant = Some((points[i + 1].x > points[i].x, points[i + 1].y > points[i].y));
                match runs.last_mut() {
                    Some(run) if heading == quadrant => run.last = i + 1,
                    _ => runs.push(Run {
                        first: i,
                        last: i + 1,
                    }),
                }
                heading = quadrant;
            }
            ranges.push(edges);
        }
        let margin = margin * scale;
        let tree = BoxTree::new(
            runs.iter()
                .map(|run| Bounds::of([points[run.first], points[run.last]]).grown(margin / 2.0)),
        );
        Self {
            points,
            polygons: ranges,
            runs,
            tree,
            margin,
        }
    }

    /// Visits each pair of edges of two runs whose boxes come within the margin.
    #[inline(always)]
    fn visit_near(&self, a: Run, b: Run, visit: &mut impl FnMut(usize, usize)) {
        let (p, q) = (self.points[a.first], self.points[a.last]);
        let (r, s) = (self.points[b.first], self.points[b.last]);
        let gap = |p: f64, q: f64, r: f64, s: f64| {
            greater(lesser(p, q) - greater(r, s), lesser(r, s) - greater(p, q))
        };
        if greater(gap(p.x, q.x, r.x, s.x), gap(p.y, q.y, r.y, s.y)) <= self.margin {
            self.descend(a, b, visit);
        }
    }

    /// Halves the longer run, or both if neither is twice the other.
    fn descend(&self, a: Run, b: Run, visit: &mut impl FnMut(usize, usize)) {
        let (shorter, longer) = (a.edges().min(b.edges()), a.edges().max(b.edges()));
        if shorter > 1 && longer < 2 * shorter {
            let ([a0, a1], [b0, b1]) = (a.halves(), b.halves());
            for (a, b) in [(a0, b0), (a0, b1), (a1, b0), (a1, b1)] {
                self.visit_near(a, b, visit);
            }
        } else if a.edges() > b.edges() {
            let [first, second] = a.halves();
            self.visit_near(first, b, visit);
            self.visit_near(second, b, visit);
        } else if b.edges() > 1 {
            let [first, second] = b.halves();
            self.visit_near(a, first, visit);
            self.visit_near(a, second, visit);
        } else {
            visit(a.first, b.first);
        }
    }

    /// Appends the events of two edges if they cross, and tells whether they come within a margin
    /// that is not zero. Neighbours count as near only if they fold back on each other.
    #[inline(always)]
    fn meet(&self, i: usize, j: usize, events: &mut Vec<Event>) -> bool {
        let p = [self.points[i], self.points[i + 1]];
        let q = [self.points[j], self.points[j + 1]];
        let has_margin = self.margin > 0.0;
        if p[1] == q[0] || q[1] == p[0] {
            return has_margin && (p[1] - p[0]).dot(&(q[1] - q[0])) < 0.0;
        }
        if let Some(sides_of_p) = straddles(p, q)
            && let Some(sides_of_q) = straddles(q, p)
        {
            let crossing = events.len() / 2;
            for (edge, [from, to]) in [(i, sides_of_p), (j, sides_of_q)] {
                events.push(Event {
                    edge,
                    share: from / (from - to),
                    change: if to > 0.0 { 1 } else { -1 },
                    crossing,
                });
            }
            return has_margin;
        }
        let ends_near = |edge: [V2; 2], [a, b]: [V2; 2]| {
            edge.iter()
                .any(|&end| foot_on_chord(end, a, b).1 < self.margin)
        };
        has_margin && (ends_near(p, q) || ends_near(q, p))
    }

    pub fn meetings(&self, cancel: &Cancel) -> Result<Meetings, Stop> {
        let counted_edges = if self.margin > 0.0 {
            self.points.len()
        } else {
            0
        };
        let mut events = Vec::new();
        let mut near = vec![0; counted_edges];
        // Each pair of runs has a number, so that it counts only once for an edge.
        let mut pair = 0;
        let mut last_counted = vec![0; counted_edges];
        let mut tests = 0;
        let mut outcome = Ok(());
        self.tree.pairs(&mut |first, second| {
            pair += 1;
            self.visit_near(self.runs[first], self.runs[second], &mut |i, j| {
                tests += 1;
                if self.meet(i, j, &mut events) {
                    for edge in [i, j] {
                        near[edge] += i32::from(last_counted[edge] != pair);
                        last_counted[edge] = pair;
                    }
                }
            });
            outcome = cancel.allow(events.len().max(tests / TESTS_PER_POINT));
            outcome.is_ok()
        });
        outcome?;
        debug_assert!(
            events.len().is_multiple_of(2),
            "each crossing has two events"
        );
        events.sort_unstable_by(|a, b| a.edge.cmp(&b.edge).then(a.share.total_cmp(&b.share)));
        Ok(Meetings { events, near })
    }

    /// The winding number just to the right of where a polygon starts, from a ray towards +x.
    pub fn winding_at_start(&self, polygon: usize) -> i32 {
        let edges = &self.polygons[polygon];
        debug_assert!(!edges.is_empty(), "an empty polygon has no start");
        let (leaving, arriving) = (edges.start, edges.end - 1);
        let at = self.points[leaving];
        let mut east = 0;
        self.tree.within(
            &Bounds {
                min: at,
                max: v2(f64::MAX, at.y),
            },
            &mut |run| {
                let Run { first, last } = self.runs[run];
                let rises = self.points[last].y > at.y;
                if (self.points[first].y > at.y) != rises {
                    let i = first
                        + self.points[first..=last].partition_point(|p| (p.y > at.y) != rises)
                        - 1;
                    if i != leaving
                        && i != arriving
                        && (orientation(self.points[i], self.points[i + 1], at) > 0.0) == rises
                    {
                        east += if rises { 1 } else { -1 };
                    }
                }
            },
        );
        // East is on the left if, turning anticlockwise from it, the way back comes before the way
        // on.
        let (on, back) = (self.points[leaving + 1], self.points[arriving]);
        let east_is_left = if (on.y > at.y) == (back.y > at.y) {
            orientation(at, back, on) > 0.0
        } else {
            back.y > at.y
        };
        east - i32::from(east_is_left)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::envelope::fixtures::*;

    #[test]
    fn the_side_is_exact_where_floating_point_gives_zero() {
        let big = 2f64.powi(50);
        let (b, c) = (v2(big + 1.0, big), v2(big, big - 1.0));
        assert_eq!(b.perp(&c), 0.0);
        assert_eq!(
            [
                orientation(V2::zeros(), b, c),
                orientation(V2::zeros(), c, b)
            ],
            [-1.0, 1.0]
        );
    }

    #[test]
    fn a_pentagram_crosses_itself_at_the_golden_section() {
        let golden = (5f64.sqrt() - 1.0) / 2.0;
        for sense in [1.0, -1.0] {
            for start in 0..5 {
                let star = (start..start + 5)
                    .map(|i| polar(3.0, sense * 0.4 * std::f64::consts::TAU * f64::from(i)))
                    .collect();
                let events = Net::new(&[star], 0.0)
                    .meetings(&Cancel::default())
                    .unwrap()
                    .events;
                assert_eq!(events.len(), 10);
                for (edge, pair) in events.chunks(2).enumerate() {
                    assert_eq!([pair[0].edge, pair[1].edge], [edge; 2]);
                    assert_near(pair[0].share, 1.0 - golden, 1e-9);
                    assert_near(pair[1].share, golden, 1e-9);
                    assert_eq!(
                        [pair[0].change, pair[1].change],
                        [sense as i32, -sense as i32]
                    );
                }
            }
        }
    }

    #[test]
    fn the_winding_at_a_start_counts_the_loops_round_it() {
        let square =
            |half: f64| points(&[[-half, -half], [half, -half], [half, half], [-half, half]]);
        for start in 0..4 {
            let mut inner = square(1.0);
            inner.rotate_left(start);
            let reversed = inner.iter().rev().map(|p| p / 2.0).collect();
            let net = Net::new(&[square(2.0), inner, reversed], 0.0);
            assert_eq!(
                [0, 1, 2].map(|polygon| net.winding_at_start(polygon)),
                [0, 1, 1]
            );
        }
    }
}
