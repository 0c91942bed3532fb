//! The whole given body in its generating section, and the signed distance from it.
//!
//! It has every tooth, while the engine builds only those that it expects to matter. The faces that
//! close a single profile come from the set-up, so a fault in those would not show.

use super::motion::is_sliding;
use crate::body::{Back, Body, Layout, Setup};
use crate::geometry::*;
use std::f64::consts::TAU;

/// Lands that stand for a long bar run on for so many sizes of the profile.
const LONG_LANDS: usize = 30;
/// The back of an endless row lies so many sizes of the profile away, so that no path gets there.
const FAR_BACK: f64 = 1e3;
/// Teeth on either side of a row, beyond those that overhang the middle one. They keep the ends of
/// the row from being the nearest thing to a point over that tooth.
const SPARE_TEETH: i64 = 2;
/// A land shorter than this many mm is its chord, from which it then differs by next to nothing.
const SHORTEST_ROUND_LAND: f64 = 1e-4;
/// The error in mm of the cubics that stand for a land: a hundredth of the default tolerance.
const LAND_ERROR: f64 = 10.0 * EXACT;
/// A gap in mm that only rounding can have left.
const NO_GAP: f64 = 1e-9;

#[derive(Clone)]
pub struct Solid {
    outline: Projector,
    chain: Projector,
    row: Option<EndlessRow>,
    bounds: Bounds,
    radius: f64,
}

#[derive(Clone, Copy)]
struct EndlessRow {
    pitch: f64,
    /// The x of the middle of the studied tooth.
    middle: f64,
}

fn line(from: V2, to: V2) -> Option<Shape> {
    ((to - from).norm() > NO_GAP).then_some(Shape::Line(from, to))
}

/// The way from the end of one tooth to the start of the next, at a radius that changes evenly.
fn land(from: V2, to: V2, angle: f64) -> Vec<Shape> {
    let rise = to.norm() - from.norm();
    if angle.abs() * from.norm() < SHORTEST_ROUND_LAND {
        return Vec::from_iter(line(from, to));
    }
    let spiral = |share: f64| {
        let outwards = rotated(unit(from), angle * share);
        let radius = from.norm() + rise * share;
        CurvePoint {
            point: outwards * radius,
            tangent: unit(outwards * rise + left(outwards) * radius * angle),
        }
    };
    fit_cubics(&spiral, LAND_ERROR)
}

fn all_round(chain: &Profile, count: usize, hollow: bool) -> Profile {
    let pitch = if hollow { -TAU } else { TAU } / count as f64;
    let between = land(
        chain.end(),
        rotated(chain.start(), pitch),
        pitch - chain.sweep_angle(),
    );
    let one = Profile::of(
        chain
            .segments
            .iter()
            .map(|segment| segment.shape)
            .chain(between),
    );
    (0..count)
        .flat_map(|k| one.mapped(|p| rotated(p, pitch * k as f64)).segments)
        .collect()
}

/// Enough of an endless row that a point over the middle tooth cannot tell.
fn stretch_of_row(chain: &Profile, pitch: f64, back: Back) -> Profile {
    let bounds = chain.bounds();
    let (onward, level) = match back {
        Back::Above => (pitch, bounds.max.y + FAR_BACK * bounds.size()),
        Back::Below => (-pitch, bounds.min.y - FAR_BACK * bounds.size()),
        Back::Axis | Back::Shank => (-pitch, 0.0),
    };
    let each_side = ((bounds.max.x - bounds.min.x) / pitch).ceil() as i64 + SPARE_TEETH;
    let between = line(chain.end(), chain.start() + v2(onward, 0.0));
    let one = Profile::of(
        chain
            .segments
            .iter()
            .map(|segment| segment.shape)
            .chain(between),
    );
    let row: Profile = (-each_side..=each_side)
        .flat_map(|k| one.mapped(|p| p + v2(onward * k as f64, 0.0)).segments)
        .collect();
    let corners = [
        row.end(),
        v2(row.end().x, level),
        v2(row.start().x, level),
        row.start(),
    ];
    let faces = corners.windows(2).filter_map(|w| line(w[0], w[1]));
    Profile::of(
        row.segments
            .iter()
            .map(|segment| segment.shape)
            .chain(faces),
    )
}

impl Solid {
    pub fn of(setup: &Setup) -> Self {
        let Setup {
            given,
            chain,
            wanted,
            ..
        } = setup;
        // A short shaft keeps its length beside a cutter that rolls along it, or it would wrap
        // right round that cutter.
        let is_short = !is_sliding(setup)
            && matches!(
                wanted,
                Body {
                    layout: Layout::Round { .. },
                    ..
                }
            );
        let (outline, row) = match given.layout {
            _ if chain.is_closed() => (chain.clone(), None),
            Layout::Round { count, hollow, .. } => (all_round(chain, count, hollow), None),
            Layout::Row {
                pitch: Some(pitch),
                back,
                ..
            } => (
                stretch_of_row(chain, pitch, back),
                Some(EndlessRow {
                    pitch,
                    middle: chain.bounds().centre().x,
                }),
            ),
            // The faces that close a single profile are part of the set-up.
            Layout::Row { pitch: None, .. } => (
                given.solid(chain, if is_short { 0 } else { LONG_LANDS }, true),
                None,
            ),
        };
        let radius = outline
            .sketch()
            .iter()
            .map(|point| point.norm())
            .fold(0.0, f64::max);
        Self {
            bounds: outline.bounds(),
            radius,
            outline: Projector::new(outline.with_corners()),
            chain: Projector::new(chain.clone()),
            row,
        }
    }

    pub fn bounds(&self) -> Bounds {
        self.bounds
    }

    /// The greatest distance of its outline from the section's origin.
    pub fn radius(&self) -> f64 {
        self.radius
    }

    /// Negative inside. Over an endless row, the point is first moved by whole pitches to the
    /// studied tooth.
    pub fn distance(&self, point: V2) -> f64 {
        let shift = self.row.map_or(0.0, |EndlessRow { pitch, middle }| {
            pitch * ((point.x - middle) / pitch).round()
        });
        self.outline.foot(point - v2(shift, 0.0)).distance
    }

    /// The place of a point that lies on the studied chain, between its ends.
    pub fn place_on_chain(&self, point: V2) -> Option<f64> {
        /// In mm: the default tolerance, within which a point of a result touches the chain.
        const ON_CHAIN: f64 = 1e-4;
        /// In mm. Nearer to an end, the point may be touching the face beyond it.
        const CLEAR_OF_END: f64 = 10.0 * ON_CHAIN;
        let foot = self.chain.foot(point);
        let is_between_ends = self
            .chain
            .ends()
            .iter()
            .all(|end| (foot.point - end).norm() > CLEAR_OF_END);
        (foot.distance.abs() < ON_CHAIN && is_between_ends).then_some(foot.u)
    }
}
