//! Closes one groove or tooth into the outline of a solid that the engine can sweep.
//!
//! The outline starts with the chain itself and runs on over lands, neighbouring teeth and a back.
//! Teeth beyond the neighbours that are asked for are left out, and one long land replaces them.

use super::{Back, Body, Layout};
use crate::geometry::*;
use std::f64::consts::{PI, TAU};

/// A line, or a change of radius, of less than so many mm is rounding, and is left out.
const NO_LENGTH: f64 = 1e-9;
/// Teeth that are less than so many radians apart have no land between them.
const NO_ANGLE: f64 = 1e-9;
/// A land of less than so many mm round the origin, the default tolerance, is a straight line.
const SHORTEST_ARC: f64 = 1e-4;
/// Radians. A land is cut into arcs of at most this, a little under a quarter turn.
const LONGEST_ARC: f64 = 1.5;
/// Lands run on beyond a lone profile by this share of its size, and by one size more for each
/// neighbour. That keeps the body's ends clear of the profile.
const LAND_LENGTH: f64 = 0.15;
/// The thickness behind a profile that is one upright face, as a share of its size. It only has to
/// be solid.
const FACE_THICKNESS: f64 = 0.3;
/// The length of a shank, in sizes of the profile or in radii, so that it ends clear of the cut.
const SHANK_LENGTH: f64 = 1.5;

/// A straight segment of the body; `None` if it has no length.
pub(super) fn line(from: V2, to: V2, studied: bool) -> Option<Segment> {
    ((to - from).norm() > NO_LENGTH).then(|| Segment::body(Shape::Line(from, to), studied))
}

/// The land that runs through `angle` about the origin. Between unlike radii it is a spiral.
pub(super) fn land(from: V2, to: V2, angle: f64, studied: bool) -> Vec<Segment> {
    let rise = to.norm() - from.norm();
    let shapes = if (to - from).norm() < NO_LENGTH && angle.abs() < PI {
        vec![]
    } else if angle.abs() * from.norm() < SHORTEST_ARC {
        vec![Shape::Line(from, to)]
    } else if rise.abs() < NO_LENGTH {
        let parts = (angle.abs() / LONGEST_ARC).ceil();
        (0..parts as usize)
            .map(|i| {
                Shape::arc(
                    V2::zeros(),
                    rotated(from, angle * i as f64 / parts),
                    angle / parts,
                )
            })
            .collect()
    } else {
        let spiral = |share: f64| {
            let outward = rotated(unit(from), angle * share);
            let radius = from.norm() + rise * share;
            CurvePoint {
                point: outward * radius,
                tangent: unit(outward * rise + left(outward) * radius * angle),
            }
        };
        fit_cubics(&spiral, EXACT)
    };
    shapes
        .into_iter()
        .map(|shape| Segment::body(shape, studied))
        .collect()
}

/// A whole circle about the origin.
pub fn circle(radius: f64, clockwise: bool) -> Profile {
    land(
        v2(0.0, radius),
        v2(0.0, radius),
        if clockwise { -TAU } else { TAU },
        false,
    )
    .into_iter()
    .collect()
}

/// How the top of a row runs on beyond the ends of its chain.
struct Extension {
    /// The point at which the top starts.
    first: V2,
    /// From there to the chain.
    before: Vec<Segment>,
    /// From the chain on to `last`.
    after: Vec<Segment>,
    last: V2,
}

impl Extension {
    /// Straight from `first`, and straight on to `last`.
    fn straight(chain: &Profile, first: V2, last: V2, studied: bool) -> Self {
        let before = Vec::from_iter(line(first, chain.start(), studied));
        let after = Vec::from_iter(line(chain.end(), last, studied));
        Self {
            first,
            before,
            after,
            last,
        }
    }

    /// So many repeats on either side, each one `pitch` further, with half a land at either end.
    fn repeats(chain: &Profile, pitch: V2, neighbours: usize, cuts: bool) -> Self {
        let (start, end) = (chain.start(), chain.end());
        let half_land = (start + pitch - end) / 2.0;
        let half_land_from = |from: V2| line(from, from + half_land, false);
        let tooth = |pitches: f64| {
            let flanks = chain.segments.iter().copied();
            let segments = half_land_from(start - half_land)
                .into_iter()
                .chain(flanks)
                .chain(half_land_from(end));
            segments.map(move |s| Segment {
                shape: s.shape.mapped(&|p| p + pitch * pitches),
                studied: false,
                ..s
            })
        };
        let count = neighbours as f64;
        let mut before = Vec::new();
        let mut after = Vec::from_iter(line(end, end + half_land, cuts));
        for k in 1..=neighbours {
            after.extend(tooth(k as f64));
            before.extend(tooth(k as f64 - count - 1.0));
        }
        before.extend(line(start - half_land, start, cuts));
        Self {
            first: start - half_land - pitch * count,
            before,
            after,
            last: end + half_land + pitch * count,
        }
    }
}

impl Body {
    /// The closed outline of an oriented chain with up to so many `neighbours` on either side. It
    /// starts with the chain itself. Its lands and closing faces count as studied if `cuts`, since
    /// a tool cuts with them too.
    pub fn solid(&self, chain: &Profile, neighbours: usize, cuts: bool) -> Profile {
        if chain.is_closed() {
            return chain.clone();
        }
        match self.layout {
            Layout::Round { count, hollow, .. } => round(chain, count, hollow, neighbours, cuts),
            Layout::Row {
                pitch: Some(pitch), ..
            } => {
                let onward = v2(if self.is_hollow() { 1.0 } else { -1.0 }, 0.0);
                self.backed(
                    chain,
                    Extension::repeats(chain, onward * pitch, neighbours, cuts),
                    false,
                )
            }
            Layout::Row { lands: true, .. } => {
                self.backed(chain, self.level_lands(chain, neighbours), cuts)
            }
            Layout::Row { back, .. } => self.backed(chain, self.bare_ends(chain, back, cuts), cuts),
        }
    }

    fn level_lands(&self, chain: &Profile, neighbours: usize) -> Extension {
        let bounds = chain.bounds();
        let Bounds { min, max } = bounds.grown(bounds.size() * (LAND_LENGTH + neighbours as f64));
        let (from, to) = if self.is_hollow() {
            (min.x, max.x)
        } else {
            (max.x, min.x)
        };
        Extension::straight(
            chain,
            v2(from, chain.start().y),
            v2(to, chain.end().y),
            false,
        )
    }

    /// Nothing, but for a shank, or some thickness behind a profile that is one upright face.
    fn bare_ends(&self, chain: &Profile, back: Back, cuts: bool) -> Extension {
        let (start, end) = (chain.start(), chain.end());
        let size = chain.bounds().size();
        let (first, last) = if back == Back::Shank {
            (start + v2(SHANK_LENGTH * size.max(start.y), 0.0), end)
        } else if (start.x - end.x).abs() < SAME_POINT {
            let behind = left(unit(end - start)) * FACE_THICKNESS * size;
            let end_is_outermost = (end.y > start.y) != self.is_hollow();
            if end_is_outermost {
                (start, end + behind)
            } else {
                (start + behind, end)
            }
        } else {
            (start, end)
        };
        Extension::straight(chain, first, last, cuts)
    }

    /// Closes an extended chain with two side faces and a back.
    fn backed(&self, chain: &Profile, extension: Extension, faces_are_studied: bool) -> Profile {
        let Extension {
            first,
            before,
            after,
            last,
        } = extension;
        let level = self.back_level(chain);
        let corners = [last, v2(last.x, level), v2(first.x, level), first];
        let faces = corners
            .windows(2)
            .filter_map(|w| line(w[0], w[1], faces_are_studied));
        chain
            .segments
            .iter()
            .copied()
            .chain(after)
            .chain(faces)
            .chain(before)
            .collect()
    }
}

/// The outline of a body with `count` teeth about the origin.
fn round(chain: &Profile, count: usize, hollow: bool, neighbours: usize, cuts: bool) -> Profile {
    let pitch = if hollow { -TAU } else { TAU } / count as f64;
    let land_angle = pitch - chain.sweep_angle();
    let turned = |p: V2, tooth: usize| rotated(p, pitch * tooth as f64);
    // Tooth number `count` is the studied one again.
    let teeth: Vec<usize> = if 2 * neighbours + 1 >= count {
        (0..=count).collect()
    } else {
        (0..=neighbours).chain(count - neighbours..=count).collect()
    };
    debug_assert!(teeth.is_sorted_by(|a, b| a < b), "no tooth is drawn twice");
    let mut segments = Vec::new();
    for pair in teeth.windows(2) {
        let (tooth, next) = (pair[0], pair[1]);
        segments.extend(
            chain
                .mapped(|p| turned(p, tooth))
                .segments
                .into_iter()
                .map(|s| Segment {
                    studied: tooth == 0,
                    ..s
                }),
        );
        let (from, to) = (turned(chain.end(), tooth), turned(chain.start(), next));
        let angle = land_angle + pitch * (next - tooth - 1) as f64;
        if cuts && (tooth == 0 || next == count) && land_angle.abs() > NO_ANGLE {
            // The half of a land that adjoins the studied tooth is studied with it.
            let half = land_angle / 2.0;
            let radius = (from.norm() + to.norm()) / 2.0;
            let after = rotated(unit(from), half) * radius;
            let before = rotated(unit(to), -half) * radius;
            segments.extend(land(from, after, half, tooth == 0));
            segments.extend(land(after, before, angle - land_angle, false));
            segments.extend(land(before, to, half, next == count));
        } else {
            segments.extend(land(from, to, angle, false));
        }
    }
    Profile { segments }
}
