//! The search for what a result lacks: a stretch, or a whole island.
//!
//! A net is laid over the blank, and short probes beyond each open end of the result. Wherever one
//! end of a line is cut and the other is not, the edge between them must be on the result. An
//! island that fits within one mesh can be missed.

use super::Agreement;
use super::curves::Delivered;
use crate::body::{Layout, Setup};
use crate::envelope::{Cancel, Stop};
use crate::geometry::*;
use crate::removal::Removal;
use rayon::prelude::*;
use std::f64::consts::TAU;

/// The meshes of the net, across and in depth. Each node costs a search of the whole motion, which
/// is what limits them.
const MESHES_ACROSS: usize = 24;
const MESHES_DOWN: usize = 14;
/// Where the nodes start and end, as shares of the net's width and of its depth. The odd numbers
/// keep them off the rim, the axis and the lines of symmetry, where a point is neither cut nor
/// kept.
const NODES_ACROSS: (f64, f64) = (-0.5, 0.4993);
const NODES_DOWN: (f64, f64) = (0.0037, 0.9871);
/// The net is so many times as deep as the result, so that it covers a missing floor.
const NET_DEPTH: f64 = 1.3;
/// The net over a lone groove is so many times as wide as the result, so that it covers a missing
/// side. Where other grooves are cut beside it, the net stays just within the result instead.
const NET_WIDTH: f64 = 1.5;
const NET_WIDTH_BETWEEN_GROOVES: f64 = 0.98;
/// How far beyond an end a probe lies, as a share of the result's size. A missing stretch that is
/// shorter is not found.
const PROBE: f64 = 0.004;
/// The blank of a round trip is slightly oversize. What is cut within this share of the given
/// profile's size from the rim is therefore no part of the result.
const RIM_MARGIN: f64 = 3e-3;
/// A stray point is believed if finer steps put it within so many tolerances of the edge too.
const CONFIRMED: f64 = 10.0;

/// The result with its repeats.
struct Outline {
    projectors: Vec<Projector>,
    layout: Layout,
}

impl Outline {
    fn distance(&self, point: V2) -> f64 {
        /// Repeats on either side of a row. An overhanging groove can extend past its neighbour.
        const NEIGHBOURS: i32 = 3;
        let repeats: Vec<V2> = match self.layout {
            Layout::Round { count, .. } => (0..count)
                .map(|k| rotated(point, TAU * k as f64 / count as f64))
                .collect(),
            Layout::Row {
                pitch: Some(pitch), ..
            } => (-NEIGHBOURS..=NEIGHBOURS)
                .map(|k| point + v2(pitch * f64::from(k), 0.0))
                .collect(),
            Layout::Row { pitch: None, .. } => vec![point],
        };
        let nearer = |best: f64, (projector, point): (&Projector, &V2)| {
            projector
                .foot_within(*point, best)
                .map_or(best, |foot| foot.distance.abs())
        };
        self.projectors
            .iter()
            .flat_map(|projector| repeats.iter().map(move |point| (projector, point)))
            .fold(f64::MAX, nearer)
    }

    /// The edge between a point that is cut and one that is not, found by halving, unless it proves
    /// to be on the result.
    fn stray_edge(
        &self,
        removal: &Removal,
        mut cut: V2,
        mut kept: V2,
        tolerance: Tolerance,
    ) -> Option<V2> {
        /// The line must shrink by this factor before the result's being near counts. Otherwise an
        /// edge that merely runs beside the result would pass.
        const LEAST_SHRINKING: f64 = 16.0;
        let close_enough = (cut - kept).norm() / LEAST_SHRINKING;
        loop {
            let middle = (cut + kept) / 2.0;
            let length = (cut - kept).norm();
            if length < close_enough && self.distance(middle) < length + tolerance.noticeable() {
                return None;
            } else if length < tolerance.fit() {
                return Some(middle);
            }
            if removal.is_cut(middle) {
                cut = middle;
            } else {
                kept = middle;
            }
        }
    }
}

/// The nodes of a net over one pitch of the blank, row by row. There are none if there is no
/// telling where a cut would lie.
fn net(setup: &Setup, blank: f64, profiles: &[Profile]) -> Vec<V2> {
    let wanted = &setup.wanted;
    let is_round = wanted.course().round;
    let points: Vec<V2> = profiles.iter().flat_map(Profile::sketch).collect();
    let bounds = Bounds::of(points.iter().copied());
    let inwards = if wanted.is_hollow() { 1.0 } else { -1.0 };
    let below_rim = |point: &V2| inwards * (if is_round { point.norm() } else { point.y } - blank);
    let deepest = points.iter().map(below_rim).reduce(f64::max);
    let mut depth = NET_DEPTH * deepest.unwrap_or(setup.chain.bounds().size());
    if let Layout::Round { hollow: false, .. } = wanted.layout {
        // The net stops at the axis.
        depth = depth.min(blank);
    }
    // These are bearings on a round body, and lengths on a row.
    let (middle, width) = match wanted.layout {
        Layout::Round { count, facing, .. } => {
            let middle = points
                .get(points.len() / 2)
                .map_or(facing, |point| bearing(*point));
            (middle, TAU / count as f64)
        }
        Layout::Row {
            pitch: Some(pitch), ..
        } => (
            if points.is_empty() {
                0.0
            } else {
                bounds.centre().x
            },
            pitch,
        ),
        Layout::Row { .. } if points.is_empty() => return vec![],
        Layout::Row { .. } => {
            // Other teeth, or other turns, of a tool cut further grooves beside this one.
            let is_lone = matches!(setup.given.layout, Layout::Row { pitch: None, .. });
            let factor = if is_lone {
                NET_WIDTH
            } else {
                NET_WIDTH_BETWEEN_GROOVES
            };
            (bounds.centre().x, factor * (bounds.max.x - bounds.min.x))
        }
    };
    let node = |across: f64, down: f64| {
        let along = middle + width * across;
        let level = blank + inwards * depth * down;
        if is_round {
            polar(level, along)
        } else {
            v2(along, level)
        }
    };
    let row = |down: f64| {
        spaced(NODES_ACROSS.0, NODES_ACROSS.1, MESHES_ACROSS).map(move |across| node(across, down))
    };
    spaced(NODES_DOWN.0, NODES_DOWN.1, MESHES_DOWN)
        .flat_map(row)
        .collect()
}

/// The lines of the net that have one end cut: that end, and the other.
fn crossed_lines(removal: &Removal, nodes: &[V2], cancel: &Cancel) -> Result<Vec<(V2, V2)>, Stop> {
    let is_cut: Vec<bool> = nodes
        .par_iter()
        .map(|node| cancel.check().map(|()| removal.is_cut(*node)))
        .collect::<Result<_, _>>()?;
    let row = MESHES_ACROSS + 1;
    debug_assert!(nodes.len().is_multiple_of(row), "the net has whole rows");
    let lines = (0..nodes.len()).flat_map(|i| {
        [
            (i % row + 1 < row).then_some((i, i + 1)),
            (i + row < nodes.len()).then_some((i, i + row)),
        ]
    });
    let crossed = lines.flatten().filter(|&(a, b)| is_cut[a] != is_cut[b]);
    Ok(crossed
        .map(|(a, b)| {
            if is_cut[a] {
                (nodes[a], nodes[b])
            } else {
                (nodes[b], nodes[a])
            }
        })
        .collect())
}

/// Whether a point lies in the blank, clear of its rim and not across a revolved body's axis.
fn is_in_blank(setup: &Setup, point: V2) -> bool {
    let wanted = &setup.wanted;
    let is_under_rim = |blank: f64| {
        let margin = RIM_MARGIN * setup.chain.bounds().size();
        wanted.level(point) < wanted.level(V2::y() * blank) - margin
    };
    setup.blank.is_none_or(is_under_rim) && !(wanted.surface.is_revolved() && point.y < 0.0)
}

/// A point of the edge that carries on beyond an open end of the result. The probe lies `onward`
/// along the end's tangent, which is negative at the start of a profile.
fn stray_beyond(
    removal: &Removal,
    outline: &Outline,
    end: CurvePoint,
    onward: f64,
    tolerance: Tolerance,
) -> Option<V2> {
    let setup = removal.setup();
    let [a, b] = [-onward.abs(), onward.abs()]
        .map(|across| end.point + end.tangent * onward + end.normal() * across);
    let (cut, kept) = if removal.is_cut(a) { (a, b) } else { (b, a) };
    let is_crossed = is_in_blank(setup, a)
        && is_in_blank(setup, b)
        && removal.is_cut(cut)
        && !removal.is_cut(kept);
    if !is_crossed {
        return None;
    }
    let stray = outline.stray_edge(removal, cut, kept, tolerance)?;
    // A result ends with its one groove or tooth. It lacks something only if the same stretch of
    // the given profile cuts on beyond that end.
    let beyond = removal.touched_place(stray)?;
    let last = removal.touched_place(end.point)?;
    ((beyond - last).abs() < setup.chain.span() / 2.0).then_some(stray)
}

/// How far from a curve, which is in the generating section, the edges that it lacks are.
pub fn check(
    removal: &Removal,
    curve: &Delivered,
    tolerance: Tolerance,
    cancel: &Cancel,
) -> Result<Agreement, Stop> {
    let setup = removal.setup();
    let projectors = curve.profiles.iter().cloned().map(Projector::new).collect();
    let outline = Outline {
        projectors,
        layout: setup.wanted.layout,
    };
    let nodes = setup
        .blank
        .map_or(vec![], |blank| net(setup, blank, &curve.profiles));
    let lines = crossed_lines(removal, &nodes, cancel)?;
    let mut strays: Vec<V2> = lines
        .par_iter()
        .filter_map(|&(cut, kept)| outline.stray_edge(removal, cut, kept, tolerance))
        .collect();
    for profile in curve.profiles.iter().filter(|profile| !profile.is_closed()) {
        let step = PROBE * profile.bounds().size();
        for (end, onward) in [(profile.at(0.0), -step), (profile.at(profile.span()), step)] {
            strays.extend(stray_beyond(removal, &outline, end, onward, tolerance));
        }
    }
    strays.retain(|stray| is_in_blank(setup, *stray));
    if !strays.is_empty() {
        // A pass that the usual steps have missed also looks like an edge.
        let finer = removal.finer();
        let is_confirmed =
            |stray: &V2| finer.clearance(*stray).abs() < CONFIRMED * tolerance.noticeable();
        strays = strays.into_par_iter().filter(is_confirmed).collect();
    }
    // With no result at all, the size of the fault is that of what cuts.
    let size = |stray: V2| outline.distance(stray).min(setup.chain.bounds().size());
    Ok(Agreement::of(
        curve.name,
        strays.into_iter().map(|stray| (size(stray), stray)),
    ))
}
