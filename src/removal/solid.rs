//! The whole given body in its own section, with every tooth: the engine takes only those that it expects to matter.

use super::motion::is_sliding;
use crate::body::{Back, Body, Layout, Setup};
use crate::geometry::*;
use std::f64::consts::TAU;

/// Lands that stand for a long bar run on for so many sizes of the profile.
const LONG_LANDS: usize = 30;

#[derive(Clone)]
pub struct Solid {
    outline: Projector,
    chain: Projector,
    /// The pitch of an endless row, and the middle of its studied tooth.
    row: Option<(f64, f64)>,
    bounds: Bounds,
    radius: f64,
}

/// The way from the end of one tooth to the start of the next, at a radius that changes evenly.
fn land(from: V2, to: V2, angle: f64) -> Vec<Shape> {
    let rise = to.norm() - from.norm();
    if angle.abs() * from.norm() < 1e-4 {
        return Vec::from_iter(((to - from).norm() > 1e-9).then_some(Shape::Line(from, to)));
    }
    let curve_point = |share: f64| {
        let (outwards, radius) = (rotated(unit(from), angle * share), from.norm() + rise * share);
        CurvePoint { point: outwards * radius, tangent: unit(outwards * rise + left(outwards) * radius * angle) }
    };
    fit_cubics(&curve_point, 10.0 * EXACT)
}

fn all_round(chain: &Profile, count: usize, hollow: bool) -> Profile {
    let pitch = if hollow { -TAU } else { TAU } / count as f64;
    let between = land(chain.end(), rotated(chain.start(), pitch), pitch - chain.sweep_angle());
    let one = Profile::of(chain.segments.iter().map(|segment| segment.shape).chain(between));
    (0..count).flat_map(|k| one.mapped(|p| rotated(p, pitch * k as f64)).segments).collect()
}

/// Enough of an endless row that a point over the middle tooth cannot tell.
fn stretch_of_row(chain: &Profile, pitch: f64, back: Back) -> Profile {
    let bounds = chain.bounds();
    let (onward, level) = match back {
        Back::Above => (pitch, bounds.max.y + 1e3 * bounds.size()),
        Back::Below => (-pitch, bounds.min.y - 1e3 * bounds.size()),
        Back::Axis | Back::Shank => (-pitch, 0.0),
    };
    let each_side = ((bounds.max.x - bounds.min.x) / pitch).ceil() as i64 + 2;
    let line = |from: V2, to: V2| ((to - from).norm() > 1e-9).then_some(Shape::Line(from, to));
    let between = line(chain.end(), chain.start() + v2(onward, 0.0));
    let one = Profile::of(chain.segments.iter().map(|segment| segment.shape).chain(between));
    let row: Profile = (-each_side..=each_side).flat_map(|k| one.mapped(|p| p + v2(onward * k as f64, 0.0)).segments).collect();
    let corners = [row.end(), v2(row.end().x, level), v2(row.start().x, level), row.start()];
    Profile::of(row.segments.iter().map(|segment| segment.shape).chain(corners.windows(2).filter_map(|w| line(w[0], w[1]))))
}

impl Solid {
    pub fn of(setup: &Setup) -> Self {
        let Setup { given, chain, wanted, .. } = setup;
        // A short shaft keeps its length beside a cutter that rolls along it, or it would wrap right round that cutter.
        let is_short = !is_sliding(setup) && matches!(wanted, Body { layout: Layout::Round { .. }, .. });
        let (outline, row) = match given.layout {
            _ if chain.is_closed() => (chain.clone(), None),
            Layout::Round { count, hollow, .. } => (all_round(chain, count, hollow), None),
            Layout::Row { pitch: Some(pitch), back, .. } => {
                (stretch_of_row(chain, pitch, back), Some((pitch, chain.bounds().centre().x)))
            }
            // The faces that close a single profile are part of the set-up.
            Layout::Row { pitch: None, .. } => (given.solid(chain, if is_short { 0 } else { LONG_LANDS }, true), None),
        };
        let radius = outline.sketch().iter().map(|point| point.norm()).fold(0.0, f64::max);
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

    pub fn distance(&self, point: V2) -> f64 {
        let teeth_away = self.row.map_or(0.0, |(pitch, middle)| pitch * ((point.x - middle) / pitch).round());
        self.outline.foot(point - v2(teeth_away, 0.0)).distance
    }

    /// The place of a point that lies on the studied chain, between its ends.
    pub fn place_on_chain(&self, point: V2) -> Option<f64> {
        const ON_CHAIN: f64 = 1e-4;
        let foot = self.chain.foot(point);
        let ends = self.chain.ends();
        (foot.distance.abs() < ON_CHAIN && ends.iter().all(|end| (foot.point - end).norm() > 10.0 * ON_CHAIN)).then_some(foot.u)
    }
}
