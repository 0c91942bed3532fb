//! A section of a stack, with its points spaced for meshing.
//!
//! Each run is divided evenly by a measure of its length and its turn together. That measure does
//! not depend on how the run lies, so the points of neighbouring sections follow the surface.

use crate::geometry::*;
use std::f64::consts::{PI, TAU};
use std::ops::Range;

/// The longest chord is that which sags so many times too much on the blank's circle. The turn
/// shortens it there.
const CHORD_EXCESS: f64 = 1.5;
/// A step whose length and turn take half the measure each sags most: their product over this.
const STEP_PER_SAG: f64 = 32.0;
/// However coarse the sag, a step turns by no more than so many radians.
const WIDEST_TURN: f64 = 0.3;
/// A run that turns further than so many radians is halved, so that no face closes on itself.
const WIDEST_RUN: f64 = 1.5 * PI;

/// The length and the turn of which either makes one step.
#[derive(Clone, Copy, Debug)]
pub struct Spacing {
    length: f64,
    turn: f64,
}

impl Spacing {
    /// For a body of about this radius.
    pub fn new(radius: f64, sag: f64) -> Self {
        let length = (8.0 * CHORD_EXCESS * radius * sag).sqrt();
        Self {
            length,
            turn: (STEP_PER_SAG * sag / length).min(WIDEST_TURN),
        }
    }

    pub fn points_round(&self, radius: f64) -> usize {
        (TAU * (radius / self.length + 1.0 / self.turn)) as usize
    }
}

/// A point of a ring, and the side that leaves it.
#[derive(Clone, Copy, Debug)]
pub struct Node {
    pub at: V2,
    pub maker: Maker,
    /// The normals of the side that arrives and of the one that leaves.
    pub normals: [V3; 2],
    /// A run starts here.
    pub is_corner: bool,
    /// The measure of the side that leaves.
    pub(super) step: f64,
    pub next: usize,
    pub previous: usize,
}

#[derive(Clone, Debug, Default)]
pub struct Ring {
    pub z: f64,
    pub nodes: Vec<Node>,
    /// The nodes of each loop, of which the first is a corner.
    pub loops: Vec<Range<usize>>,
}

impl Ring {
    pub fn of(slice: &Slice, z: f64, spacing: Spacing) -> Self {
        let mut ring = Self {
            z,
            ..Self::default()
        };
        for runs in &slice.loops {
            let first = ring.nodes.len();
            let mut arriving = runs[runs.len() - 1].last().normal;
            for run in runs {
                ring.add_run(run, arriving, spacing);
                arriving = run.last().normal;
            }
            let last = ring.nodes.len() - 1;
            if last < first + 2 {
                ring.nodes.truncate(first);
                continue;
            }
            ring.nodes[first].previous = last;
            ring.nodes[last].next = first;
            ring.loops.push(first..last + 1);
        }
        ring
    }

    fn add_run(&mut self, run: &Run, arriving: V3, spacing: Spacing) {
        let mut measures = vec![0.0];
        let mut turned = 0.0;
        for pair in run.marks.windows(2) {
            let turn = (pair[1].tangent() - pair[0].tangent()).norm();
            let length = (pair[1].at - pair[0].at).norm();
            measures
                .push(measures[measures.len() - 1] + length / spacing.length + turn / spacing.turn);
            turned += pair[0].tangent().perp(&pair[1].tangent());
        }
        let whole = measures[measures.len() - 1].max(LEAST_DIVISOR);
        let halves = if turned.abs() > WIDEST_RUN { 2 } else { 1 };
        let steps_in_half = (whole / halves as f64).ceil() as usize;
        let steps = halves * steps_in_half;
        let step = whole / steps as f64;
        for index in 0..steps {
            let (chord, share) = place_among(&measures, step * index as f64);
            let mark = match index {
                0 => run.marks[0],
                _ => run.marks[chord].towards(&run.marks[chord + 1], share),
            };
            let number = self.nodes.len();
            self.nodes.push(Node {
                at: mark.at,
                maker: run.maker,
                normals: [if index == 0 { arriving } else { mark.normal }, mark.normal],
                is_corner: index % steps_in_half == 0,
                step,
                next: number + 1,
                previous: number.wrapping_sub(1),
            });
        }
    }

    pub fn point(&self, node: usize) -> V3 {
        self.nodes[node].at.push(self.z)
    }

    pub(super) fn corners(&self, ring: &Range<usize>) -> Vec<usize> {
        ring.clone()
            .filter(|&node| self.nodes[node].is_corner)
            .collect()
    }

    /// The nodes from one to another along their loop, both included. From a node to itself is the
    /// whole loop.
    pub fn stretch(&self, from: usize, to: usize) -> Vec<usize> {
        let mut nodes = vec![from, self.nodes[from].next];
        while nodes[nodes.len() - 1] != to {
            nodes.push(self.nodes[nodes[nodes.len() - 1]].next);
        }
        nodes
    }

    /// Finds the sides that are near a point.
    pub(super) fn tree(&self) -> BoxTree {
        let side = |node: &Node| Bounds::of([node.at, self.nodes[node.next].at]);
        BoxTree::new(self.nodes.iter().map(side))
    }

    /// The side that is nearest to a point, how far along it the foot lies, and the distance.
    pub(super) fn nearest(&self, tree: &BoxTree, point: V2) -> (usize, f64, f64) {
        let mut nearest = (0, 0.0, f64::MAX);
        tree.nearest(point, f64::MAX, &mut |index| {
            let node = &self.nodes[index];
            let (share, distance) = foot_on_chord(point, node.at, self.nodes[node.next].at);
            if distance < nearest.2 {
                nearest = (index, share, distance);
            }
            distance
        });
        nearest
    }
}
