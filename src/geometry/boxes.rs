//! Bounding boxes, and a tree of them over things that follow one another along a curve.

use super::{V2, greater, lesser, v2};

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Bounds {
    pub min: V2,
    pub max: V2,
}

impl Bounds {
    pub const EMPTY: Self = Self { min: V2::new(f64::MAX, f64::MAX), max: V2::new(f64::MIN, f64::MIN) };

    pub fn of(points: impl IntoIterator<Item = V2>) -> Self {
        points.into_iter().fold(Self::EMPTY, |bounds, p| bounds.union(&Self { min: p, max: p }))
    }

    pub fn union(&self, other: &Self) -> Self {
        Self {
            min: v2(lesser(other.min.x, self.min.x), lesser(other.min.y, self.min.y)),
            max: v2(greater(other.max.x, self.max.x), greater(other.max.y, self.max.y)),
        }
    }

    pub fn grown(&self, margin: f64) -> Self {
        Self { min: self.min.add_scalar(-margin), max: self.max.add_scalar(margin) }
    }

    pub fn is_empty(&self) -> bool {
        self.min.x > self.max.x
    }

    pub fn centre(&self) -> V2 {
        (self.min + self.max) / 2.0
    }

    /// The longer side.
    pub fn size(&self) -> f64 {
        if self.is_empty() { 0.0 } else { (self.max - self.min).max() }
    }

    pub fn meets(&self, other: &Self) -> bool {
        (self.min.x <= other.max.x) & (other.min.x <= self.max.x) & (self.min.y <= other.max.y) & (other.min.y <= self.max.y)
    }

    #[inline]
    fn squared_distance(&self, p: V2) -> f64 {
        let gap = |min: f64, max: f64, at: f64| lesser(greater(greater(min - at, at - max), 0.0), 1e150);
        v2(gap(self.min.x, self.max.x, p.x), gap(self.min.y, self.max.y, p.y)).norm_squared()
    }
}

/// A complete binary tree in an array. Neighbours on a curve are near each other, so it needs no sorting.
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

    fn pairs_between(&self, a: usize, b: usize, visit: &mut impl FnMut(usize, usize) -> bool) -> bool {
        if !self.nodes[a].meets(&self.nodes[b]) {
            true
        } else if a >= self.leaves {
            visit(a - self.leaves, b - self.leaves)
        } else {
            [(0, 0), (0, 1), (1, 0), (1, 1)].into_iter().all(|(i, j)| self.pairs_between(2 * a + i, 2 * b + j, visit))
        }
    }

    /// Visits each leaf whose box meets `region`.
    pub fn within(&self, region: &Bounds, visit: &mut impl FnMut(usize)) {
        let mut stack = vec![1];
        while let Some(node) = stack.pop() {
            if !self.nodes[node].meets(region) {
            } else if node >= self.leaves {
                visit(node - self.leaves);
            } else {
                stack.extend([2 * node, 2 * node + 1]);
            }
        }
    }

    /// Measures, with `distance`, every leaf within `reach` that could be the nearest to `point`.
    pub fn nearest(&self, point: V2, reach: f64, distance: &mut impl FnMut(usize) -> f64) {
        // Empty boxes are at 1e150, and so stay out of reach.
        let (mut waiting, mut count, mut limit) = ([(0.0, 1); 48], 1, lesser(reach, 1e149).powi(2));
        waiting[0].0 = self.nodes[1].squared_distance(point);
        while count > 0 {
            count -= 1;
            let (mut gap, mut node) = waiting[count];
            while gap <= limit && node < self.leaves {
                let (left, right) =
                    (self.nodes[2 * node].squared_distance(point), self.nodes[2 * node + 1].squared_distance(point));
                let nearer = 2 * node + usize::from(right < left);
                (waiting[count], count) = ((greater(left, right), nearer ^ 1), count + 1);
                (gap, node) = (lesser(left, right), nearer);
            }
            if gap <= limit {
                limit = lesser(distance(node - self.leaves).powi(2) * (1.0 + 1e-9), limit);
            }
        }
    }
}
