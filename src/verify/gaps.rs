//! The search for what a result lacks: a stretch, or a whole island.
//!
//! A net is laid over the blank, and short probes beyond each open end of the result. Wherever one end of a line is cut
//! and the other is not, the edge between them must be on the result. An island that fits within one mesh can be missed.

use super::Agreement;
use super::curves::Delivered;
use crate::body::{Layout, Setup};
use crate::envelope::{Cancel, Stop};
use crate::geometry::*;
use crate::removal::Removal;
use rayon::prelude::*;
use std::f64::consts::TAU;

/// The meshes of the net, across and in depth.
const MESHES: [usize; 2] = [24, 14];
/// How far beyond an end a probe lies, as a share of the result's size.
const PROBE: f64 = 0.004;

/// As a share of the given profile's size.
const HAIR: f64 = 3e-3;

/// The result with its repeats.
struct Outline {
    rulers: Vec<Projector>,
    layout: Layout,
}

impl Outline {
    fn distance(&self, point: V2) -> f64 {
        /// An overhanging groove can reach past its neighbour.
        const NEIGHBOURS: i32 = 3;
        let repeats: Vec<V2> = match self.layout {
            Layout::Round { count, .. } => (0..count).map(|k| rotated(point, TAU * k as f64 / count as f64)).collect(),
            Layout::Row { pitch: Some(pitch), .. } => {
                (-NEIGHBOURS..=NEIGHBOURS).map(|k| point + v2(pitch * f64::from(k), 0.0)).collect()
            }
            Layout::Row { pitch: None, .. } => vec![point],
        };
        let nearer = |best: f64, (projector, point): (&Projector, &V2)| {
            projector.foot_within(*point, best).map_or(best, |foot| foot.distance.abs())
        };
        self.rulers.iter().flat_map(|projector| repeats.iter().map(move |point| (projector, point))).fold(f64::MAX, nearer)
    }

    /// The edge between a point that is cut and one that is not, unless it proves to be on the result.
    fn stray_edge(&self, removal: &Removal, mut cut: V2, mut kept: V2, tolerance: Tolerance) -> Option<V2> {
        let close_enough = (cut - kept).norm() / 16.0;
        loop {
            let (middle, length) = ((cut + kept) / 2.0, (cut - kept).norm());
            if length < close_enough && self.distance(middle) < length + tolerance.noticeable() {
                return None;
            } else if length < tolerance.fit() {
                return Some(middle);
            }
            *(if removal.is_cut(middle) { &mut cut } else { &mut kept }) = middle;
        }
    }
}

/// The nodes of a net over one pitch of the blank, row by row; none if there is no telling where a cut would lie.
fn net(setup: &Setup, blank: f64, profiles: &[Profile]) -> Vec<V2> {
    let points: Vec<V2> = profiles.iter().flat_map(Profile::sketch).collect();
    let (wanted, bounds) = (&setup.wanted, Bounds::of(points.iter().copied()));
    let inwards = if wanted.is_hollow() { 1.0 } else { -1.0 };
    let below_rim = |point: &V2| inwards * (if wanted.course().round { point.norm() } else { point.y } - blank);
    let depth = 1.3 * points.iter().map(below_rim).reduce(f64::max).unwrap_or(setup.chain.bounds().size());
    let (depth, middle, width) = match wanted.layout {
        Layout::Round { count, hollow, facing } => {
            let middle = points.get(points.len() / 2).map_or(facing, |point| bearing(*point));
            (if hollow { depth } else { depth.min(blank) }, middle, TAU / count as f64)
        }
        Layout::Row { pitch: Some(pitch), .. } => (depth, if points.is_empty() { 0.0 } else { bounds.centre().x }, pitch),
        Layout::Row { .. } if points.is_empty() => return vec![],
        // Other teeth, or other turns, of a round tool cut grooves of their own beside this one.
        Layout::Row { .. } if !matches!(setup.given.layout, Layout::Row { pitch: None, .. }) => {
            (depth, bounds.centre().x, 0.98 * (bounds.max.x - bounds.min.x))
        }
        Layout::Row { .. } => (depth, bounds.centre().x, 1.5 * (bounds.max.x - bounds.min.x)),
    };
    // The odd shares keep the nodes off the rim, the axis and the lines of symmetry, where a point is neither cut nor kept.
    let node = |across: f64, down: f64| {
        let (along, level) = (middle + width * across, blank + inwards * depth * down);
        if wanted.course().round { polar(level, along) } else { v2(along, level) }
    };
    spaced(0.0037, 0.9871, MESHES[1])
        .flat_map(|down| spaced(-0.5, 0.4993, MESHES[0]).map(move |across| node(across, down)))
        .collect()
}

/// The lines of the net that have one end cut: that end, and the other.
fn crossed_lines(removal: &Removal, nodes: &[V2], cancel: &Cancel) -> Result<Vec<(V2, V2)>, Stop> {
    let is_cut: Vec<bool> =
        nodes.par_iter().map(|node| cancel.check().map(|()| removal.is_cut(*node))).collect::<Result<_, _>>()?;
    let row = MESHES[0] + 1;
    let lines = (0..nodes.len())
        .flat_map(|i| [(i % row + 1 < row).then_some((i, i + 1)), (i + row < nodes.len()).then_some((i, i + row))]);
    let crossed = lines.flatten().filter(|&(a, b)| is_cut[a] != is_cut[b]);
    Ok(crossed.map(|(a, b)| if is_cut[a] { (nodes[a], nodes[b]) } else { (nodes[b], nodes[a]) }).collect())
}

pub fn check(removal: &Removal, curve: &Delivered, tolerance: Tolerance, cancel: &Cancel) -> Result<Agreement, Stop> {
    let setup = removal.setup();
    let outline = Outline { rulers: curve.profiles.iter().cloned().map(Projector::new).collect(), layout: setup.wanted.layout };
    let nodes = setup.blank.map_or(vec![], |blank| net(setup, blank, &curve.profiles));
    let lines = crossed_lines(removal, &nodes, cancel)?;
    let mut strays: Vec<V2> =
        lines.par_iter().filter_map(|&(cut, kept)| outline.stray_edge(removal, cut, kept, tolerance)).collect();

    // The blank of a round trip is a hair oversize, and what is cut in that hair is no part of the result.
    let (hair, is_revolved) = (HAIR * setup.chain.bounds().size(), setup.wanted.surface.is_revolved());
    let is_in_blank = |point: V2| {
        let is_under_rim = |blank: f64| setup.wanted.level(point) < setup.wanted.level(V2::y() * blank) - hair;
        setup.blank.is_none_or(is_under_rim) && !(is_revolved && point.y < 0.0)
    };
    for profile in curve.profiles.iter().filter(|profile| !profile.is_closed()) {
        let step = PROBE * profile.bounds().size();
        for (end, onward) in [(profile.at(0.0), -step), (profile.at(profile.span()), step)] {
            let [a, b] = [-step, step].map(|across| end.point + end.tangent * onward + end.normal() * across);
            let (cut, kept) = if removal.is_cut(a) { (a, b) } else { (b, a) };
            let is_crossed = is_in_blank(a) && is_in_blank(b) && removal.is_cut(cut) && !removal.is_cut(kept);
            // A result ends with its own groove or tooth. It lacks something only if the same profile would carry on.
            let carries_on = |stray: &V2| match (removal.touched_place(*stray), removal.touched_place(end.point)) {
                (Some(beyond), Some(last)) => (beyond - last).abs() < setup.chain.span() / 2.0,
                _ => false,
            };
            strays.extend(is_crossed.then(|| outline.stray_edge(removal, cut, kept, tolerance)).flatten().filter(carries_on));
        }
    }
    strays.retain(|stray| is_in_blank(*stray));
    if !strays.is_empty() {
        // A pass that the usual steps have missed also looks like an edge.
        let finer = removal.finer();
        strays = strays.into_par_iter().filter(|stray| finer.clearance(*stray).abs() < 10.0 * tolerance.noticeable()).collect();
    }
    // With no result at all, the size of the fault is that of what cuts.
    let size = |stray: V2| outline.distance(stray).min(setup.chain.bounds().size());
    Ok(Agreement::of(curve.name, strays.into_iter().map(|stray| (size(stray), stray))))
}
