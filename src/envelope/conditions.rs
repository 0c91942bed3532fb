//! The three conditions of forming: where each fails, and by how much.

use super::Envelope;
use super::deviation::{Deviation, Sample};
use super::roots::{Judge, Root, Verdict, touches_from_inside};
use crate::geometry::*;
use rayon::prelude::*;
use std::cell::LazyCell;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Condition {
    /// No moment brings the normal square to the relative velocity.
    NoContact,
    /// The mate would have to enter the body, at the contact or away from it.
    Undercut,
    /// The mates of neighbouring pieces cross, and their common edge cuts a curve of its own.
    Transition,
}

#[derive(Clone, Debug)]
pub struct Failure {
    pub condition: Condition,
    /// The profile is more tightly curved than any mate can be, as against being hit from afar.
    pub cusp: bool,
    /// Places on the profile that was judged, in order.
    pub places: Vec<f64>,
    /// The place at which it is worst.
    pub worst: f64,
    /// The thickness of what is left, or cut away.
    pub size: f64,
}

/// A place of the traced profile that the result does not follow.
struct Lost {
    /// The place as the caller counts it.
    label: f64,
    size: f64,
    root: Option<Root>,
    /// No moment of the whole motion brings it into contact.
    untouchable: bool,
    hollow: bool,
    /// Something other than the neighbouring pieces bounds the result here.
    intruded: bool,
}

/// The ranges of the profile whose place in the result is taken by a far edge, another groove or another turn.
fn intrusions(envelope: &Envelope) -> Vec<(f64, f64)> {
    let family = &envelope.family;
    let (mut found, mut last, mut between) = (Vec::new(), None, Vec::new());
    for (a, b) in envelope.links() {
        if !(family.is_studied(a, b) && matches!(family.source(a, b).origin, Origin::Piece(_))) {
            between.push((family.is_studied(a, b).then_some(a.u), (b.at - a.at).norm()));
            continue;
        }
        let (from, to) = last.replace(b.u).map_or((0.0, f64::MAX), |before: f64| (before.min(a.u), before.max(a.u)));
        let strange =
            between.drain(..).filter(|(u, _)| u.is_none_or(|u| !(from..=to).contains(&u))).map(|(_, length)| length).sum::<f64>();
        found.extend((to < f64::MAX && strange > 10.0 * envelope.tolerance.0).then_some((from, to)));
    }
    found
}

/// Just past its limit, a cusp takes off far less than the tolerance. On lines, arcs and involutes the
/// limit is sharp all the same, so those are asked directly, wherever nothing larger has been found.
pub fn slight_cusps(envelope: &Envelope, is_sound: impl Fn(V2) -> bool) -> Vec<Failure> {
    let (family, judge) = (&envelope.family, Judge::new(envelope));
    let exact = |s: &Segment| {
        s.studied
            && matches!(s.origin, Origin::Piece(_))
            && matches!(s.shape, Shape::Line(..) | Shape::Arc { .. } | Shape::Involute { .. })
    };
    let inside = |u: f64| {
        judge.principal(u).is_some_and(|root| root.miss < 1e3 * envelope.tolerance.0 && touches_from_inside(family, &root.vertex))
    };
    let segments = family.profile.segments.par_iter().with_min_len(64).enumerate().filter(|(_, s)| exact(s));
    let cusps: Vec<f64> = segments.flat_map_iter(|(i, _)| [i as f64 + 1e-3, i as f64 + 0.999]).filter(|&u| inside(u)).collect();
    let failure = |u: f64| Failure { condition: Condition::Undercut, cusp: true, places: vec![u], worst: u, size: 0.0 };
    cusps.into_iter().filter(|&u| is_sound(family.profile.at(u).point)).map(failure).collect()
}

/// A corner too flat to see is rounding in the drawing, and its transition curve has no size.
const VISIBLE_CORNER: f64 = 1e-3;

fn failure<'a>(condition: Condition, cusp: bool, places: impl Iterator<Item = &'a Lost> + Clone) -> Option<Failure> {
    let worst = places.clone().max_by(|a, b| a.size.total_cmp(&b.size))?;
    Some(Failure { condition, cusp, worst: worst.label, size: worst.size, places: places.map(|lost| lost.label).collect() })
}

/// Names the conditions that fail over one unbroken stretch of a part.
fn judge_part(stretch: &[Lost], limit: f64) -> Vec<Failure> {
    let alone = |lost: &&Lost| !lost.hollow && lost.untouchable;
    let inside = |lost: &Lost| !lost.hollow && lost.root.is_some_and(|root| root.verdict == Verdict::FromInside);
    let touched = stretch.iter().filter(|lost| !alone(lost));
    let (cusp, hollow) = (stretch.iter().any(inside), stretch.iter().any(|lost| lost.hollow));
    let mut failures: Vec<_> = failure(Condition::NoContact, false, stretch.iter().filter(alone)).into_iter().collect();
    if hollow {
        failures.extend(failure(Condition::Transition, false, touched.clone()));
    }
    if hollow && stretch.iter().any(|lost| lost.intruded) {
        failures.extend(failure(Condition::Undercut, false, touched.clone()));
    } else if cusp && hollow {
        failures.extend(failure(Condition::Undercut, true, stretch.iter().filter(|lost| inside(lost))));
    } else if cusp || !hollow && failures.is_empty() {
        failures.extend(failure(Condition::Undercut, cusp, touched.clone()));
    }
    failures.retain(|failure| failure.size > limit);
    if failures.is_empty() {
        failures.extend(failure(Condition::Undercut, cusp, stretch.iter()));
    }
    failures
}

/// Why the found tool leaves material, from a round trip. `place_of` takes a point of the
/// drawing to its place on the traced profile.
pub fn from_round_trip(envelope: &Envelope, deviation: &Deviation, place_of: impl Fn(V2) -> f64) -> Vec<Failure> {
    let limit = envelope.tolerance.noticeable();
    let stretches = deviation.stretches(1.0, limit);
    if stretches.is_empty() {
        return vec![];
    }
    let (judge, profile) = (Judge::new(envelope), &envelope.family.profile);
    let (count, intruded) = (profile.segments.len(), intrusions(envelope));
    let hollow_at = |u: f64| {
        let joint = u.round() as usize;
        let sharp = |i: usize| profile.segments[i % count].corner().is_some_and(|turn| turn < -VISIBLE_CORNER);
        sharp(u as usize) || (u - u.round()).abs() < 1e-6 && (sharp(joint) || sharp(joint + count - 1))
    };
    let lost = |sample: &Sample| {
        let u = place_of(sample.curve_point.point);
        let root = judge.principal(u);
        Lost {
            label: sample.u,
            size: sample.offset,
            root,
            untouchable: judge.is_untouchable(u, root),
            hollow: hollow_at(u),
            intruded: intruded.iter().any(|range| (range.0..=range.1).contains(&u)),
        }
    };
    stretches.into_iter().flat_map(|run| judge_part(&run.iter().map(lost).collect::<Vec<_>>(), limit)).collect()
}

/// The stretches of the given profile's own pieces that leave no mark on the result.
fn unused(envelope: &Envelope) -> Vec<Vec<Lost>> {
    let family = &envelope.family;
    let mut used: Vec<(f64, f64)> = Vec::new();
    for (from, to) in
        envelope.links().filter(|(a, b)| family.is_studied(a, b)).map(|(a, b)| (lesser(a.u, b.u), greater(a.u, b.u)))
    {
        match used.last_mut() {
            Some(last) if from <= last.1 && last.0 <= to => *last = (lesser(last.0, from), greater(last.1, to)),
            _ => used.push((from, to)),
        }
    }
    used.sort_by(|a, b| a.0.total_cmp(&b.0));
    let (mut gaps, mut reached) = (Vec::new(), 0.0);
    for (from, to) in used.into_iter().chain([(family.profile.span(), 0.0)]) {
        if from > reached + 1e-5 {
            gaps.push((reached, from));
        }
        reached = f64::max(reached, to);
    }
    let judge = LazyCell::new(|| Judge::new(envelope));
    let sample = |(from, to): (f64, f64)| {
        let mut stretch = Vec::new();
        for i in from as usize..to.ceil() as usize {
            let segment = family.profile.segments[i];
            let hollow = segment.corner().is_some_and(|turn| turn < -VISIBLE_CORNER);
            if !segment.studied || !hollow && (segment.origin == Origin::Body || segment.corner().is_some()) {
                continue;
            }
            let steps = if to - from < 12.0 { 24 } else { 2 };
            for u in spaced(from.max(i as f64) + 1e-10, to.min(i as f64 + 1.0) - 1e-10, steps) {
                let root = judge.principal(u);
                stretch.push(Lost {
                    label: u,
                    size: root.map(|root| root.miss).filter(|miss| *miss < f64::MAX).unwrap_or(0.0),
                    root,
                    untouchable: judge.is_untouchable(u, root),
                    hollow,
                    intruded: false,
                });
            }
        }
        stretch
    };
    gaps.into_iter().map(sample).collect()
}

/// Where a given tool cuts away a surface that it has itself formed: beyond a cusp of its envelope,
/// or from afar. The size is how far the lost envelope lies from what is left. Envelopes that cross
/// at a hollow corner of the tool only leave a ridge, as they should.
pub fn of_given_tool(envelope: &Envelope) -> Vec<Failure> {
    let failing = |stretch: Vec<Lost>| {
        let is = |lost: &Lost, verdict: Verdict| lost.root.is_some_and(|root| root.verdict == verdict);
        let smooth = |lost: &&Lost| !lost.hollow;
        let cusp = stretch.iter().filter(smooth).any(|lost| is(lost, Verdict::FromInside));
        let within = stretch.iter().filter(smooth).filter(|lost| is(lost, Verdict::FromInside) || is(lost, Verdict::Trimmed));
        let counts = cusp || !stretch.iter().any(|lost| lost.hollow);
        failure(Condition::Undercut, cusp, within).filter(|failure| counts && failure.size > envelope.tolerance.noticeable())
    };
    if envelope.chains.is_empty() { vec![] } else { unused(envelope).into_iter().filter_map(failing).collect() }
}

/// The conditions for a given part where no round trip can be made. The size is how far the lost
/// envelope lies from the usable tool.
pub fn of_given_part(envelope: &Envelope) -> Vec<Failure> {
    let limit = envelope.tolerance.noticeable();
    let failing = |stretch: Vec<Lost>| {
        let sized = stretch.iter().any(|lost| lost.root.is_none() || lost.size > limit);
        if sized { judge_part(&stretch, -1.0) } else { vec![] }
    };
    unused(envelope).into_iter().flat_map(failing).collect()
}
