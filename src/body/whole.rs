//! The whole section of a body, for pictures and meshes.
//!
//! What one groove or tooth leaves is repeated, and the ends are joined along the blank. Repeats
//! that overlap are not trimmed against each other.

use super::solid::{circle, land, line};
use super::{Body, Layout};
use crate::geometry::*;
use std::f64::consts::{PI, TAU};

/// The wall of a ring is as thick as its teeth are deep, but within these shares of its radius. It
/// is there only for the eye.
const RING_WALL: (f64, f64) = (0.12, 0.5);

/// A start that lies up to so many radians behind an end still follows it. Teeth without a land
/// between them can overlap by their error.
const OVERLAP: f64 = 1e-3;

impl Body {
    /// Every closed loop of the body's section. `chains` are the oriented stretches that one groove
    /// or tooth leaves, and `blank` is the radius or height of what they are cut into.
    pub fn whole(&self, chains: &[Profile], blank: f64, neighbours: usize) -> Vec<Profile> {
        let (mut loops, open): (Vec<Profile>, Vec<Profile>) =
            chains.iter().cloned().partition(Profile::is_closed);
        match self.layout {
            Layout::Round { count, hollow, .. } => {
                complete_round(&mut loops, &open, count, hollow, blank)
            }
            Layout::Row { .. } => loops.extend(
                self.joined_row(open)
                    .map(|row| self.solid(&row, neighbours, false)),
            ),
        }
        loops
    }

    /// The chains in order along x, joined by straight lines; `None` if there are none.
    fn joined_row(&self, mut chains: Vec<Profile>) -> Option<Profile> {
        chains.sort_by(|a, b| a.start().x.total_cmp(&b.start().x));
        if !self.is_hollow() {
            chains.reverse();
        }
        let mut segments: Vec<Segment> = Vec::new();
        for chain in chains {
            let gap = segments
                .last()
                .and_then(|last| line(last.shape.end(), chain.start(), false));
            segments.extend(gap.into_iter().chain(chain.segments));
        }
        (!segments.is_empty()).then_some(Profile { segments })
    }
}

/// Adds to the closed `loops` of one tooth their repeats, the loops that the `open` chains form,
/// and the circles that bound the body.
fn complete_round(
    loops: &mut Vec<Profile>,
    open: &[Profile],
    count: usize,
    hollow: bool,
    blank: f64,
) {
    let turned =
        |chain: &Profile, k: usize| chain.mapped(|p| rotated(p, TAU * k as f64 / count as f64));
    let surrounds_axis = |ring: &Profile| ring.sweep_angle().abs() > PI;
    let is_outline =
        |ring: &Profile| surrounds_axis(ring) || (area(&ring.sketch()) > 0.0) != hollow;
    if open.is_empty() && !loops.iter().any(is_outline) {
        loops.push(circle(blank, hollow));
    }
    let islands: Vec<Profile> = loops
        .iter()
        .filter(|ring| !surrounds_axis(ring))
        .cloned()
        .collect();
    loops.extend(
        islands
            .iter()
            .flat_map(|ring| (1..count).map(|k| turned(ring, k))),
    );
    let repeats: Vec<Profile> = open
        .iter()
        .flat_map(|chain| (0..count).map(|k| turned(chain, k)))
        .collect();
    loops.extend(joined_round(&repeats, hollow));
    if hollow {
        let root_radius = loops
            .iter()
            .flat_map(Profile::sketch)
            .map(|p| p.norm())
            .fold(blank, f64::max);
        let wall = (RING_WALL.0 * root_radius)
            .max(root_radius - blank)
            .min(RING_WALL.1 * root_radius);
        loops.push(circle(root_radius + wall, false));
    }
}

/// Joins the end of each chain to the next start around the blank.
fn joined_round(chains: &[Profile], hollow: bool) -> Vec<Profile> {
    let sense = if hollow { -1.0 } else { 1.0 };
    let starts: Vec<f64> = chains.iter().map(|chain| bearing(chain.start())).collect();
    let mut used = vec![false; chains.len()];
    let mut loops = Vec::new();
    for mut i in 0..chains.len() {
        let mut segments = Vec::new();
        while !std::mem::replace(&mut used[i], true) {
            let end = chains[i].end();
            let end_bearing = bearing(end);
            let ahead =
                |j: usize| (sense * (starts[j] - end_bearing) + OVERLAP).rem_euclid(TAU) - OVERLAP;
            let next = (0..chains.len())
                .min_by(|&a, &b| ahead(a).total_cmp(&ahead(b)))
                .unwrap_or(i);
            segments.extend(&chains[i].segments);
            segments.extend(land(end, chains[next].start(), sense * ahead(next), false));
            i = next;
        }
        if !segments.is_empty() {
            loops.push(Profile { segments });
        }
    }
    loops
}
