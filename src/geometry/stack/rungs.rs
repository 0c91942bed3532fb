//! Which points of two neighbouring rings belong together. Each such pair is a *rung*.
//!
//! Across a real gap the rungs are the edges of the body, which are told by the surfaces on their
//! two sides. Across a thin one they are all points that nearly coincide.

use super::Ring;
use crate::geometry::*;
use std::ops::Range;

/// A node of the lower ring, and one of the upper.
pub type Rung = [usize; 2];

/// Across a thin gap, points belong together only if they are within so many tolerances of each
/// other's ring, and their normals have this cosine.
const MOST_OFFSET: f64 = 3.0;
const LEAST_COSINE: f64 = 0.7;

struct Corners<'a> {
    rings: [&'a Ring; 2],
    /// About how large the loops are.
    size: f64,
}

impl Corners<'_> {
    /// On how many of their two sides two corners have the same surface.
    fn shared_sides(&self, rung: Rung) -> usize {
        let makers = |side: usize| {
            let nodes = &self.rings[side].nodes;
            [
                nodes[nodes[rung[side]].previous].maker,
                nodes[rung[side]].maker,
            ]
        };
        let (lower, upper) = (makers(0), makers(1));
        usize::from(lower[0] == upper[0]) + usize::from(lower[1] == upper[1])
    }

    /// Positive if they can be one edge. Among edges of the same surfaces, the nearest and the most
    /// alike scores best.
    fn score(&self, rung: Rung) -> f64 {
        let [lower, upper] = [0, 1].map(|side| &self.rings[side].nodes[rung[side]]);
        let turned: f64 = (0..2)
            .map(|i| (upper.normals[i] - lower.normals[i]).norm())
            .sum();
        let apart = (upper.at - lower.at).norm() / self.size + turned / 4.0;
        self.shared_sides(rung) as f64 / (1.0 + 4.0 * apart)
    }

    /// The rungs between two loops that keep their order and score best, and that score.
    fn aligned(&self, loops: [&Range<usize>; 2]) -> (Vec<Rung>, f64) {
        let [mut lower, mut upper] = [0, 1].map(|side| self.rings[side].corners(loops[side]));
        let pairs = (0..lower.len()).flat_map(|i| (0..upper.len()).map(move |j| (i, j)));
        let scored = pairs.map(|(i, j)| (self.score([lower[i], upper[j]]), i, j));
        let Some((_, i, j)) = scored.max_by(|a, b| a.0.total_cmp(&b.0)) else {
            return (Vec::new(), 0.0);
        };
        // With the best pair first, the rest is the alignment of two sequences.
        lower.rotate_left(i);
        upper.rotate_left(j);
        let mut best = vec![vec![0.0; upper.len() + 1]; lower.len() + 1];
        for i in (0..lower.len()).rev() {
            for j in (0..upper.len()).rev() {
                let paired = best[i + 1][j + 1] + self.score([lower[i], upper[j]]);
                best[i][j] = greater(paired, greater(best[i + 1][j], best[i][j + 1]));
            }
        }
        let mut rungs = Vec::new();
        let (mut i, mut j) = (0, 0);
        while i < lower.len() && j < upper.len() {
            if best[i][j] == best[i + 1][j] {
                i += 1;
            } else if best[i][j] == best[i][j + 1] {
                j += 1;
            } else {
                rungs.push([lower[i], upper[j]]);
                (i, j) = (i + 1, j + 1);
            }
        }
        (rungs, best[0][0])
    }
}

/// The rungs along the edges, and whether every edge goes on as it was. `None` unless the loops
/// pair off.
pub fn along_edges(lower: &Ring, upper: &Ring) -> Option<(Vec<Rung>, bool)> {
    if lower.loops.len() != upper.loops.len() {
        return None;
    }
    let corners = Corners {
        rings: [lower, upper],
        size: Bounds::of(lower.nodes.iter().map(|node| node.at)).size(),
    };
    let mut unpaired: Vec<&Range<usize>> = upper.loops.iter().collect();
    let mut rungs = Vec::new();
    for ring in &lower.loops {
        let tried = unpaired
            .iter()
            .map(|other| corners.aligned([ring, other]))
            .enumerate();
        let (index, (found, _)) = tried.max_by(|a, b| a.1.1.total_cmp(&b.1.1))?;
        if found.is_empty() {
            return None;
        }
        unpaired.swap_remove(index);
        rungs.extend(found);
    }
    let count = |ring: &Ring| ring.nodes.iter().filter(|node| node.is_corner).count();
    let keeps_edges = count(lower) == rungs.len()
        && count(upper) == rungs.len()
        && rungs.iter().all(|&rung| corners.shared_sides(rung) == 2);
    Some((rungs, keeps_edges))
}

/// For each node of one ring, the nearest node of another, if that ring passes close by.
fn partners(ring: &Ring, other: &Ring, tolerance: f64) -> Vec<Option<usize>> {
    if other.nodes.is_empty() {
        return vec![None; ring.nodes.len()];
    }
    let tree = other.tree();
    let partner = |node: &super::Node| {
        let (side, share, distance) = other.nearest(&tree, node.at);
        let nearer = if share < 0.5 {
            side
        } else {
            other.nodes[side].next
        };
        let normals = other.nodes[nearer].normals;
        let faces_alike = (0..2).any(|i| normals[i].dot(&node.normals[i]) > LEAST_COSINE);
        (distance < MOST_OFFSET * tolerance && faces_alike).then_some(nearer)
    };
    ring.nodes.iter().map(partner).collect()
}

/// The pairs of nodes of which each is the other's nearest.
pub fn where_close(lower: &Ring, upper: &Ring, tolerance: f64) -> Vec<Rung> {
    let downwards = partners(upper, lower, tolerance);
    let upwards = partners(lower, upper, tolerance).into_iter().enumerate();
    let mutual = |(node, partner): (usize, Option<usize>)| {
        partner
            .filter(|&above| downwards[above] == Some(node))
            .map(|above| [node, above])
    };
    upwards.filter_map(mutual).collect()
}
