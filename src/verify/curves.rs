//! Delivered curves against material removal.
//!
//! The smooth profiles, which exports are written from, are checked at sample points, so a fault
//! between two samples can be missed. The polylines of the plots and of the JSON are then measured
//! against those profiles, both ways and at every point.

use super::{Agreement, Subject, gaps};
use crate::envelope::{Cancel, Envelope, Stop};
use crate::geometry::*;
use crate::model::{Curve, Solution, msg};
use crate::removal::{Removal, in_section};
use rayon::prelude::*;
use std::sync::Arc;

/// Points spread evenly along a curve, and the most segments whose middles are checked as well.
/// Each point costs a search of the whole motion, which is what limits them.
const EVEN_POINTS: usize = 60;
const MOST_SEGMENTS: usize = 100;
/// A hob has a motion more to search, so it gets fewer points.
const HOB_POINTS: usize = 12;
/// A segment shorter than so many tolerances has no sure direction to measure across.
const SHORTEST_SEGMENT: f64 = 4.0;

/// A point of a delivered curve that is to be checked.
struct Sample {
    at: CurvePoint,
    /// It lies on an end face that was added to the result.
    is_on_flank: bool,
}

/// A curve as it leaves the program.
pub struct Delivered {
    pub name: Subject,
    pub profiles: Vec<Profile>,
    pub section: Section,
    /// Its end faces were added to the result, so they need only stay out of what is swept.
    pub has_flanks: bool,
}

impl Delivered {
    /// A point of its section in the body's generating section.
    pub fn in_generating_section(&self, surface: &Surface, point: V2) -> V2 {
        if self.section == Section::Generating {
            point
        } else {
            in_section(surface, self.section.frame(surface).point(point))
        }
    }

    /// About `even` samples spread by length, and one on each of up to `most_segments` segments
    /// that would get none.
    fn samples(&self, even: usize, most_segments: usize, tolerance: Tolerance) -> Vec<Sample> {
        let segments = self
            .profiles
            .iter()
            .flat_map(|profile| &profile.segments)
            .map(|s| (s, s.shape.extent().0));
        let segments: Vec<(&Segment, f64)> = segments
            .filter(|(_, length)| *length > SHORTEST_SEGMENT * tolerance.0)
            .collect();
        let spacing = segments.iter().map(|(_, length)| length).sum::<f64>() / even as f64;
        let stride = segments.len() / most_segments.max(1) + 1;
        let mut length_before = 0.0;
        let mut samples = Vec::new();
        for (i, (segment, length)) in segments.into_iter().enumerate() {
            let by_length =
                ((length_before + length) / spacing).floor() - (length_before / spacing).floor();
            let is_picked = most_segments > 0 && i % stride == 0;
            let count = (by_length as usize).max(usize::from(is_picked));
            let is_on_flank = self.has_flanks && segment.origin == Origin::Body;
            let shares = (0..count).map(|k| (k as f64 + 0.5) / count as f64);
            samples.extend(shares.map(|share| Sample {
                at: segment.shape.at(share),
                is_on_flank,
            }));
            length_before += length;
        }
        samples
    }
}

/// How far some samples of a curve are from the edge of what is removed.
fn on_edge(
    removal: &Removal,
    curve: &Delivered,
    curve_points: &[Sample],
    tolerance: Tolerance,
    cancel: &Cancel,
) -> Result<Agreement, Stop> {
    let finer = std::sync::LazyLock::new(|| removal.finer());
    let surface = removal.setup().wanted.surface;
    let check = |&Sample { at, is_on_flank }: &Sample| {
        let beside =
            |across: f64| curve.in_generating_section(&surface, at.point + at.normal() * across);
        let miss_by = |removal: &Removal| {
            let miss = removal.miss(beside);
            if is_on_flank && miss > 0.0 { 0.0 } else { miss }
        };
        cancel.check()?;
        // A fault is believed only if finer steps find it too.
        let first = miss_by(removal);
        let miss = if first.abs() > tolerance.noticeable() {
            miss_by(&finer)
        } else {
            first
        };
        Ok::<_, Stop>((miss, at.point))
    };
    Ok(Agreement::of(
        curve.name,
        curve_points
            .par_iter()
            .map(check)
            .collect::<Result<Vec<_>, _>>()?,
    ))
}

/// How far two forms of one curve are from each other, both ways. Each is sampled at the ends and
/// middles of its segments.
pub fn apart(name: &'static str, one: &[Profile], other: &[Profile]) -> Agreement {
    let one_way = |from: &[Profile], to: &[Profile]| {
        let projectors: Vec<Projector> = to
            .iter()
            .filter(|profile| !profile.segments.is_empty())
            .cloned()
            .map(Projector::new)
            .collect();
        let distance = |point: V2| {
            projectors
                .iter()
                .map(|projector| projector.foot(point).distance.abs())
                .fold(f64::INFINITY, f64::min)
        };
        let shapes = from
            .iter()
            .flat_map(|profile| &profile.segments)
            .map(|segment| segment.shape);
        let points = shapes.flat_map(|shape| [0.0, 0.5, 1.0].map(|u| shape.at(u).point));
        Agreement {
            points: 0,
            ..Agreement::of(name, points.map(|point| (distance(point), point)))
        }
    };
    one_way(one, other).and(one_way(other, one))
}

fn chords(curve: &Curve) -> Vec<Profile> {
    let strokes = curve.strokes.iter().map(|stroke| {
        stroke
            .points
            .windows(2)
            .filter(|w| w[0] != w[1])
            .map(|w| Shape::Line(w[0], w[1]))
    });
    vec![Profile::of(strokes.flatten())]
}

/// Each curve that shows a run of the engine, and how well their polylines follow them. Where none
/// shows the run in its generating section, the profiles that it passes on are added.
fn delivered(solution: &Solution, envelope: &Arc<Envelope>) -> (Vec<Delivered>, Agreement) {
    let mut curves = Vec::new();
    let mut polylines = Agreement::default();
    for (name, curve) in solution.named_curves() {
        if let Some((_, section)) = curve
            .traced
            .as_ref()
            .filter(|(traced, _)| Arc::ptr_eq(traced, envelope))
        {
            let profiles = curve.profiles();
            polylines = polylines.and(apart(name, &profiles, &chords(curve)));
            curves.push(Delivered {
                name: name.into(),
                profiles,
                section: *section,
                has_flanks: !curve.exact.is_empty(),
            });
        }
    }
    if curves
        .iter()
        .all(|curve| curve.section != Section::Generating)
    {
        let profiles = envelope
            .chains
            .iter()
            .map(|chain| envelope.profile(chain))
            .filter(|p| !p.segments.is_empty())
            .collect();
        curves.push(Delivered {
            name: msg!(an_inner_step).into(),
            profiles,
            section: Section::Generating,
            has_flanks: false,
        });
    }
    (curves, polylines)
}

/// Checks every run of the engine that went into a solution.
pub fn check(
    solution: &Solution,
    tolerance: Tolerance,
    cancel: &Cancel,
) -> Result<Agreement, Stop> {
    let mut envelopes = solution.envelopes.clone();
    for (envelope, _) in solution
        .named_curves()
        .filter_map(|(_, curve)| curve.traced.as_ref())
    {
        if !envelopes.iter().any(|known| Arc::ptr_eq(known, envelope)) {
            envelopes.push(envelope.clone());
        }
    }
    let mut agreement = Agreement::default();
    for envelope in &envelopes {
        let Some(setup) = &envelope.setup else {
            continue;
        };
        let removal = Removal::new(setup);
        let (curves, polylines) = delivered(solution, envelope);
        // A chord and a fitted curve may lie on opposite sides of the exact one, each within the
        // tolerance.
        agreement = agreement.and(Agreement {
            greatest: polylines.greatest / 2.0,
            ..polylines
        });
        for curve in &curves {
            let samples = curve.samples(EVEN_POINTS, MOST_SEGMENTS, tolerance);
            agreement = agreement.and(on_edge(&removal, curve, &samples, tolerance, cancel)?);
            if curve.section == Section::Generating {
                agreement = agreement.and(gaps::check(&removal, curve, tolerance, cancel)?);
            }
        }
        let hobbing = solution
            .hobbings
            .iter()
            .find(|hobbing| Arc::ptr_eq(&hobbing.cut, envelope));
        let generating = curves
            .iter()
            .find(|curve| curve.section == Section::Generating);
        if let (Some(hobbing), Some(curve)) = (hobbing, generating) {
            let by_hob = Removal::by_hob(setup, hobbing.hob, &hobbing.thread);
            let of_hob = on_edge(
                &by_hob,
                curve,
                &curve.samples(HOB_POINTS, 0, tolerance),
                tolerance,
                cancel,
            )?;
            agreement = agreement.and(Agreement {
                subject: msg!(hob_own_cut).into(),
                ..of_hob
            });
        }
    }
    Ok(agreement)
}
