//! Bounding boxes, and a tree of them over things that follow one another along a curve.
//!
//! A search passes over a branch only if its box rules it out, so it misses nothing that lies
//! within its box.

use super::{V2, greater, lesser, v2};

/// The distance of an empty box from any point. Its square is still finite.
const EMPTY_DISTANCE: f64 = 1e150;
/// The widest search, which stops short of the empty boxes.
const WIDEST_SEARCH: f64 = 1e149;
/// More levels than any tree that fits in memory has. A search keeps one branch waiting on each.
const MOST_LEVELS: usize = 48;
/// Widens a squared distance by more than its rounding, so that a leaf which ties is visited.
const TIE_MARGIN: f64 = 1.0 + 1e-9;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Bounds {
    pub min: V2,
    pub max: V2,
}

impl Bounds {
    pub const EMPTY: Self = Self {
        min: V2::new(f64::MAX, f64::MAX),
        max: V2::new(f64::MIN, f64::MIN),
    };

    pub fn of(points: impl IntoIterator<Item = V2>) -> Self {
        points.into_iter().fold(Self::EMPTY, |bounds, p| {
            bounds.union(&Self { min: p, max: p })
        })
    }

    pub fn union(&self, other: &Self) -> Self {
        Self {
            min: v2(
                lesser(other.min.x, self.min.x),
                lesser(other.min.y, self.min.y),
            ),
            max: v2(
                greater(other.max.x, self.max.x),
                greater(other.max.y, self.max.y),
            ),
        }
    }

    pub fn grown(&self, margin: f64) -> Self {
        Self {
            min: self.min.add_scalar(-margin),
            max: self.max.add_scalar(margin),
        }
    }

    pub fn is_empty(&self) -> bool {
        self.min.x > self.max.x
    }

    pub fn centre(&self) -> V2 {
        (self.min + self.max) / 2.0
    }

    /// The longer side.
    pub fn size(&self) -> f64 {
        if self.is_empty() {
            0.0
        } else {
            (self.max - self.min).max()
        }
    }

    pub fn meets(&self, other: &Self) -> bool {
        (self.min.x <= other.max.x)
            & (other.min.x <= self.max.x)
            & (self.min.y <= other.max.y)
            & (other.min.y <= self.max.y)
    }

    #[inline]
    fn squared_distance(&self, p: V2) -> f64 {
        let gap = |min: f64, max: f64, at: f64| {
            lesser(greater(greater(min - at, at - max), 0.0), EMPTY_DISTANCE)
        };
        v2(
            gap(self.min.x, self.max.x, p.x),
            gap(self.min.y, self.max.y, p.y),
        )
        .norm_squared()
    }
}

/// A complete binary tree in an array: the root is node 1, and node i has the children 2i and
/// 2i + 1. Neighbours on a curve are near each other, so it needs no sorting.
#[derive(Clone, Debug)]
pub struct BoxTree {
    nodes: Vec<Bounds>,
    leaves: usize,
}

impl BoxTree {
    pub fn new(boxes: impl ExactSizeIterator<Item = Bounds>) -> Self {
        let leaves = boxes.len().next_power_of_two();
        let mut nodes = vec![Bounds::EMPTY; leaves];
        nodes.extend(boxes);
        nodes.resize(2 * leaves, Bounds::EMPTY);
        for i in (1..leaves).rev() {
            nodes[i] = nodes[2 * i].union(&nodes[2 * i + 1]);
        }
        Self { nodes, leaves }
    }

    /// Visits each pair of leaves whose boxes meet, the lower index first, until `visit` says no.
    pub fn pairs(&self, visit: &mut impl FnMut(usize, usize) -> bool) -> bool {
        (1..self.leaves).all(|node| self.pairs_between(2 * node, 2 * node + 1, visit))
    }

    fn pairs_between(
        &self,
        a: usize,
        b: usize,
        visit: &mut impl FnMut(usize, usize) -> bool,
    ) -> bool {
        if !self.nodes[a].meets(&self.nodes[b]) {
            true
        } else if a >= self.leaves {
            visit(a - self.leaves, b - self.leaves)
        } else {
            [(0, 0), (0, 1), (1, 0), (1, 1)]
                .into_iter()
                .all(|(i, j)| self.pairs_between(2 * a + i, 2 * b + j, visit))
        }
    }

    /// Visits each leaf whose box meets `region`.
    pub fn within(&self, region: &Bounds, visit: &mut impl FnMut(usize)) {
        let mut stack = vec![1];
        while let Some(node) = stack.pop() {
            if !self.nodes[node].meets(region) {
                continue;
            }
            if node >= self.leaves {
                visit(node - self.leaves);
            } else {
                stack.extend([2 * node, 2 * node + 1]);
            }
        }
    }

    /// Measures, with `distance`, every leaf within `search_radius` that could be the nearest to
    /// `point`. All gaps here are squared.
    pub fn nearest(&self, point: V2, search_radius: f64, distance: &mut impl FnMut(usize) -> f64) {
        let mut limit = lesser(search_radius, WIDEST_SEARCH).powi(2);
        let mut waiting = [(0.0, 1); MOST_LEVELS];
        waiting[0].0 = self.nodes[1].squared_distance(point);
        let mut count = 1;
        while count > 0 {
            count -= 1;
            let (mut gap, mut node) = waiting[count];
            // Go down by the nearer child, and leave the other waiting.
            while gap <= limit && node < self.leaves {
                let left = self.nodes[2 * node].squared_distance(point);
                let right = self.nodes[2 * node + 1].squared_distance(point);
                node = 2 * node + usize::from(right < left);
                gap = lesser(left, right);
                waiting[count] = (greater(left, right), node ^ 1);
                count += 1;
            }
            if gap <= limit {
                limit = lesser(distance(node - self.leaves).powi(2) * TIE_MARGIN, limit);
            }
        }
    }
}

#[test]
fn the_tree_finds_what_a_search_of_every_box_finds() {
    let mut dice = fastrand::Rng::with_seed(3);
    for count in [1, 2, 37, 64] {
        let points: Vec<V2> = (0..count).map(|_| v2(dice.f64(), dice.f64())).collect();
        let boxes: Vec<Bounds> = points
            .iter()
            .map(|&point| Bounds::of([point]).grown(0.1))
            .collect();
        let tree = BoxTree::new(boxes.iter().copied());

        let mut pairs = Vec::new();
        tree.pairs(&mut |i, j| {
            pairs.push((i, j));
            true
        });
        pairs.sort();
        let all_pairs = (0..count).flat_map(|i| (i + 1..count).map(move |j| (i, j)));
        assert_eq!(
            pairs,
            all_pairs
                .filter(|&(i, j)| boxes[i].meets(&boxes[j]))
                .collect::<Vec<_>>()
        );

        let mut met = 0;
        tree.within(&boxes[0], &mut |_| met += 1);
        assert_eq!(
            met,
            boxes.iter().filter(|other| other.meets(&boxes[0])).count()
        );

        let distance = |i: usize| (points[i] - v2(0.4, 0.7)).norm();
        let mut least = f64::MAX;
        tree.nearest(v2(0.4, 0.7), f64::MAX, &mut |i| {
            least = least.min(distance(i));
            least
        });
        assert_eq!(least, (0..count).map(distance).fold(f64::MAX, f64::min));
    }
}
