//! Delivered curves against material removal.
//!
//! The smooth profiles, which exports are made from, are checked point by point. The polylines of the plots and of the
//! JSON are then measured against those profiles, both ways and at every point.

use super::{Agreement, gaps};
use crate::envelope::{Cancel, Envelope, Stop};
use crate::geometry::*;
use crate::model::{Curve, Solution};
use crate::removal::{Removal, in_section};
use rayon::prelude::*;
use std::sync::Arc;

/// Points spread evenly along a curve, and the most segments whose middles are checked as well.
const EVEN_POINTS: usize = 60;
const MOST_SEGMENTS: usize = 100;
/// A hob has a motion more to search, so it gets fewer points.
const HOB_POINTS: usize = 12;

/// A curve as it leaves the program.
pub struct Delivered {
    pub name: &'static str,
    pub profiles: Vec<Profile>,
    pub section: Section,
    /// Its end faces were added to the result, so they need only stay out of what is swept.
    pub has_flanks: bool,
}

impl Delivered {
    /// A point of its section in the body's own.
    pub fn in_generating_section(&self, surface: &Surface, point: V2) -> V2 {
        if self.section == Section::Generating { point } else { in_section(surface, self.section.frame(surface).point(point)) }
    }

    /// Sites all along it, each with whether it is on an added flank.
    fn curve_points(&self, even: usize, most_segments: usize, tolerance: Tolerance) -> Vec<(CurvePoint, bool)> {
        // A segment hardly longer than the tolerance has no direction to measure across.
        let segments = self.profiles.iter().flat_map(|profile| &profile.segments).map(|s| (s, s.shape.extent().0));
        let segments: Vec<(&Segment, f64)> = segments.filter(|(_, length)| *length > 4.0 * tolerance.0).collect();
        let spacing = segments.iter().map(|(_, length)| length).sum::<f64>() / even as f64;
        let (stride, mut gone, mut curve_points) = (segments.len() / most_segments.max(1) + 1, 0.0, Vec::new());
        for (i, (segment, length)) in segments.into_iter().enumerate() {
            let due = ((gone + length) / spacing).floor() - (gone / spacing).floor();
            let count = (due as usize).max(usize::from(most_segments > 0 && i % stride == 0));
            let is_flank = self.has_flanks && segment.origin == Origin::Body;
            curve_points.extend((0..count).map(|k| (segment.shape.at((k as f64 + 0.5) / count as f64), is_flank)));
            gone += length;
        }
        curve_points
    }
}

fn on_edge(
    removal: &Removal,
    curve: &Delivered,
    curve_points: &[(CurvePoint, bool)],
    tolerance: Tolerance,
    cancel: &Cancel,
) -> Result<Agreement, Stop> {
    let (finer, surface) = (std::sync::LazyLock::new(|| removal.finer()), removal.setup().wanted.surface);
    let check = |&(curve_point, is_flank): &(CurvePoint, bool)| {
        let miss = |removal: &Removal| {
            let miss =
                removal.miss(|across| curve.in_generating_section(&surface, curve_point.point + curve_point.normal() * across));
            if is_flank && miss > 0.0 { 0.0 } else { miss }
        };
        let first = miss(removal);
        cancel.check().map(|()| (if first.abs() > tolerance.noticeable() { miss(&finer) } else { first }, curve_point.point))
    };
    Ok(Agreement::of(curve.name, curve_points.par_iter().map(check).collect::<Result<Vec<_>, _>>()?))
}

/// How far two forms of one curve are from each other, both ways. Each is looked at at the ends and middles of its segments.
pub fn apart(name: &'static str, one: &[Profile], other: &[Profile]) -> Agreement {
    let one_way = |from: &[Profile], to: &[Profile]| {
        let rulers: Vec<Projector> =
            to.iter().filter(|profile| !profile.segments.is_empty()).cloned().map(Projector::new).collect();
        let distance =
            |point: V2| rulers.iter().map(|projector| projector.foot(point).distance.abs()).fold(f64::INFINITY, f64::min);
        let shapes = from.iter().flat_map(|profile| &profile.segments).map(|segment| segment.shape);
        let points = shapes.flat_map(|shape| [0.0, 0.5, 1.0].map(|u| shape.at(u).point));
        Agreement { points: 0, ..Agreement::of(name, points.map(|point| (distance(point), point))) }
    };
    one_way(one, other).and(one_way(other, one))
}

fn chords(curve: &Curve) -> Vec<Profile> {
    let strokes =
        curve.strokes.iter().map(|stroke| stroke.points.windows(2).filter(|w| w[0] != w[1]).map(|w| Shape::Line(w[0], w[1])));
    vec![Profile::of(strokes.flatten())]
}

/// Each curve that shows a run of the engine; or, where none shows it in its own section, the profiles that are passed on from it.
fn delivered(solution: &Solution, envelope: &Arc<Envelope>) -> (Vec<Delivered>, Agreement) {
    let (mut curves, mut polylines) = (Vec::new(), Agreement::default());
    for (name, curve) in solution.named_curves() {
        if let Some((_, section)) = curve.traced.as_ref().filter(|(traced, _)| Arc::ptr_eq(traced, envelope)) {
            let profiles = curve.profiles();
            polylines = polylines.and(apart(name, &profiles, &chords(curve)));
            curves.push(Delivered { name, profiles, section: *section, has_flanks: !curve.exact.is_empty() });
        }
    }
    if curves.iter().all(|curve| curve.section != Section::Generating) {
        let profiles = envelope.chains.iter().map(|chain| envelope.profile(chain)).filter(|p| !p.segments.is_empty()).collect();
        curves.push(Delivered { name: "an inner step", profiles, section: Section::Generating, has_flanks: false });
    }
    (curves, polylines)
}

pub fn check(solution: &Solution, tolerance: Tolerance, cancel: &Cancel) -> Result<Agreement, Stop> {
    let mut envelopes = solution.envelopes.clone();
    for (envelope, _) in solution.named_curves().filter_map(|(_, curve)| curve.traced.as_ref()) {
        if !envelopes.iter().any(|known| Arc::ptr_eq(known, envelope)) {
            envelopes.push(envelope.clone());
        }
    }
    let mut agreement = Agreement::default();
    for envelope in &envelopes {
        let Some(setup) = &envelope.setup else { continue };
        let (removal, (curves, polylines)) = (Removal::new(setup), delivered(solution, envelope));
        // A chord and a fitted curve may lie on opposite sides of the exact one, each within the tolerance.
        agreement = agreement.and(Agreement { greatest: polylines.greatest / 2.0, ..polylines });
        for curve in &curves {
            agreement = agreement.and(on_edge(
                &removal,
                curve,
                &curve.curve_points(EVEN_POINTS, MOST_SEGMENTS, tolerance),
                tolerance,
                cancel,
            )?);
            if curve.section == Section::Generating {
                agreement = agreement.and(gaps::check(&removal, curve, tolerance, cancel)?);
            }
        }
        let hobbing = solution.hobbing.as_ref().filter(|hobbing| Arc::ptr_eq(&hobbing.cut, envelope));
        if let (Some(hobbing), Some(curve)) = (hobbing, curves.iter().find(|curve| curve.section == Section::Generating)) {
            let by_hob = Removal::by_hob(setup, hobbing.hob, &hobbing.thread);
            let of_hob = on_edge(&by_hob, curve, &curve.curve_points(HOB_POINTS, 0, tolerance), tolerance, cancel)?;
            agreement = agreement.and(Agreement { subject: "the hob's own cut", ..of_hob });
        }
    }
    Ok(agreement)
}
