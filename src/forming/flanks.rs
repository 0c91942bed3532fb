//! The ends of a found wheel.
//!
//! Beyond the groove's edges the largest tool flares into a flange that only grazes the blank. It
//! cuts nothing, no dresser can enter its hollow, and a blank that is slightly oversize would be
//! cut by it. A real wheel runs on in straight flanks.

use super::pair::Pair;
use crate::body::{Back, Layout};
use crate::envelope::Envelope;
use crate::geometry::*;
use crate::model::{Curve, Stroke};
use crate::removal::Removal;
use std::cell::LazyCell;

/// The length of a flank, as a share of the working profile's size.
const FLANK_LENGTH: f64 = 0.08;
/// A profile that ends flatter than this sine to the axis has no flank to carry on, and ends in its
/// side face.
const FLATTEST_FLANK: f64 = 0.15;
/// The degrees by which a flank may be turned in from the tangent, if the tangent itself would
/// touch the part.
const RELIEFS: [f64; 7] = [0.0, 0.5, 1.0, 2.0, 4.0, 8.0, 16.0];
/// A flank is held against the largest wheel at so many points, which crowd towards its start.
const FLANK_CHECKS: usize = 12;
/// And against the lands at these shares of its length, since each such check costs a search.
const LAND_CHECKS: [f64; 2] = [1.0, 0.4];

impl Pair {
    fn has_single_tool(&self) -> bool {
        matches!(
            self.tool.layout,
            Layout::Row {
                pitch: None,
                back: Back::Axis | Back::Above,
                ..
            }
        )
    }

    /// A single tool without the flanges or flanks at its ends. A flange touches the blank only at
    /// the groove's edge, so the round trip would trace many curves through that one point.
    pub fn working_part(&self, tool: Profile) -> Profile {
        if !self.has_single_tool() {
            return tool;
        }
        let onward = (tool.end().x - tool.start().x).signum();
        let works = |s: &Segment| {
            matches!(s.origin, Origin::Piece(_))
                || [0.0, 1.0]
                    .iter()
                    .any(|&u| s.shape.at(u).tangent.x * onward < 0.0)
        };
        match (
            tool.segments.iter().position(works),
            tool.segments.iter().rposition(works),
        ) {
            (Some(first), Some(last)) => Profile {
                segments: tool.segments[first..=last].to_vec(),
            },
            _ => tool,
        }
    }

    /// Whether the tool is a wheel, a disc cutter or a ring that copies nothing but its own
    /// contact.
    pub fn takes_flanks(&self) -> bool {
        self.has_single_tool()
            && self.tool.surface.is_revolved()
            && self.tool.motion.is_rest()
            && self.part.motion.is_rest()
    }

    /// The wheel as it is made: the working part of the largest one, and a flank at either end that
    /// stays inside that.
    pub fn with_flanks(&self, largest: &Profile, envelope: &Envelope) -> Profile {
        // Beyond its ends the largest wheel says nothing, and the lands beside the groove must not
        // be cut either.
        let removal = LazyCell::new(|| envelope.setup.as_ref().map(Removal::new));
        let spares_lands = |point: V2| {
            removal
                .as_ref()
                .is_none_or(|removal| removal.clearance(point) > -envelope.tolerance.sag())
        };
        let tolerance = envelope.tolerance;
        let working = self.working_part(largest.clone());
        let (projector, size) = (
            Projector::new(largest.with_corners()),
            working.bounds().size(),
        );
        let onward = (working.end().x - working.start().x).signum();
        let is_groove = matches!(self.part.layout, Layout::Round { .. });
        let flank = |end: CurvePoint, sense: f64, largest_end: V2| {
            let outwards = end.tangent * sense;
            let falls =
                self.tool.level(outwards) < -FLATTEST_FLANK && outwards.x * sense * onward >= 0.0;
            let length = (FLANK_LENGTH * size).min(end.point.y / 2.0);
            let is_inside = |point: V2| {
                let foot = projector.foot(point);
                foot.distance <= tolerance.fit() || projector.is_end(foot.u)
            };
            let turned = RELIEFS
                .iter()
                .map(|degrees| rotated(outwards, sense * degrees.to_radians()));
            let mut ends = turned
                .filter(|way| way.x * sense * onward >= 0.0)
                .map(|way| end.point + way * length);
            let stays_inside = |to: V2| {
                spaced(0.0, 1.0, FLANK_CHECKS)
                    .all(|share| is_inside(end.point.lerp(&to, share * share)))
            };
            let is_beyond = |point: &V2| projector.is_end(projector.foot(*point).u);
            let clears = |to: V2| {
                LAND_CHECKS
                    .map(|share| end.point.lerp(&to, share))
                    .into_iter()
                    .filter(is_beyond)
                    .all(spares_lands)
            };
            let is_wanted = falls && length > SAME_POINT && (is_groove || end.point != largest_end);
            is_wanted
                .then(|| ends.find(|&to| stays_inside(to) && clears(to)))
                .flatten()
        };
        let before = flank(working.at(0.0), -1.0, largest.start())
            .map(|from| Shape::Line(from, working.start()));
        let after = flank(working.at(working.span()), 1.0, largest.end())
            .map(|to| Shape::Line(working.end(), to));
        let plain = |shape: Shape| Segment::body(shape, true);
        before
            .map(plain)
            .into_iter()
            .chain(working.segments)
            .chain(after.map(plain))
            .collect()
    }

    /// The traced curve of the largest wheel, cut back and carried on as `wheel` is.
    pub fn with_real_ends(&self, mut curve: Curve, wheel: &Profile) -> Curve {
        let is_traced = |segment: &Segment| segment.origin != Origin::Body;
        let traced = wheel
            .segments
            .iter()
            .position(is_traced)
            .zip(wheel.segments.iter().rposition(is_traced));
        let working = traced.map_or(wheel.clone(), |(first, last)| Profile {
            segments: wheel.segments[first..=last].to_vec(),
        });
        let working = self.working_part(working);
        // The traced strokes run against the profile.
        let ends = [
            (working.end(), wheel.end()),
            (working.start(), wheel.start()),
        ];
        for (end, tip) in ends {
            let points = curve.strokes.iter().enumerate().flat_map(|(i, s)| {
                s.points
                    .iter()
                    .enumerate()
                    .map(move |(k, p)| (i, k, (p - end).norm()))
            });
            if let Some((i, k, _)) = points.min_by(|a, b| a.2.total_cmp(&b.2)) {
                curve.strokes.drain(..i);
                let first = &mut curve.strokes[0];
                first.points.splice(..=k, [end]);
                first.places.drain(..k);
            }
            curve.strokes.retain(|stroke| stroke.points.len() > 1);
            if tip != end {
                curve.strokes.insert(
                    0,
                    Stroke {
                        origin: Some(Origin::Body),
                        ..Stroke::of([tip, end])
                    },
                );
            }
            curve.strokes.reverse();
            for stroke in &mut curve.strokes {
                stroke.points.reverse();
                stroke.places.reverse();
            }
        }
        Curve {
            exact: vec![wheel.clone()],
            ..curve
        }
    }
}
