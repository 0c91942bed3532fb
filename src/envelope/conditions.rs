//! The three conditions of forming: where each fails, and by how much.
//!
//! The places of the given profile that the result does not follow are found first, from a round
//! trip or from the gaps in the result itself. Each unbroken stretch of them is then named from
//! what became of its roots and from its hollow corners. A fault within the tolerance is missed,
//! except for the cusps that [`slight_cusps`] looks for.

use super::Envelope;
use super::deviation::{Deviation, Sample};
use super::roots::{Judge, Root, Verdict, touches_from_inside};
use crate::geometry::*;
use rayon::prelude::*;
use std::cell::LazyCell;

/// Radians. A flatter corner is rounding in the drawing, and its transition curve has no size.
const VISIBLE_CORNER: f64 = 1e-3;
/// A place within this share of a segment of a joint is at that joint. It allows for the error of
/// finding the place from a point.
const AT_JOINT: f64 = 1e-6;
/// Foreign links intrude if they are together so many tolerances long. Shorter ones are left by
/// chords that cross where curves touch.
const LEAST_INTRUSION: f64 = 10.0;

/// A cusp starts at an end of a line, arc or involute, so these shares of each are tested.
const CUSP_PROBES: [f64; 2] = [1e-3, 0.999];
/// A root counts as a slight cusp within so many tolerances of the result. One that is further off
/// belongs to another branch, or to a fault that is large enough to be found anyway.
const SLIGHT_CUSP_MISS: f64 = 1e3;
/// Fewer segments than this are not worth handing to another thread.
const SEGMENTS_PER_TASK: usize = 64;

/// A gap in the used places of less than this share of a segment is only the error of a corner.
const LEAST_GAP: f64 = 1e-5;
/// Samples keep this share of a segment from its ends, so that each stays on that segment.
const SAMPLE_INSET: f64 = 1e-10;
/// A gap over fewer segments than this is sampled finely. A longer one has enough joints as it is.
const SHORT_GAP: f64 = 12.0;
/// The intervals in each segment of a short gap.
const FINE_INTERVALS: usize = 24;
/// The intervals in each segment of a long gap: its ends and its middle are sampled.
const COARSE_INTERVALS: usize = 2;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Condition {
    /// No moment brings the normal square to the relative velocity.
    NoContact,
    /// The mate would have to enter the body, at the contact or away from it.
    Undercut,
    /// The mates of neighbouring pieces cross, and their common edge cuts a curve between them.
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

impl Failure {
    /// `None` if there are no places.
    fn over<'a>(
        condition: Condition,
        cusp: bool,
        places: impl Iterator<Item = &'a Lost> + Clone,
    ) -> Option<Self> {
        let worst = places.clone().max_by(|a, b| a.size.total_cmp(&b.size))?;
        Some(Self {
            condition,
            cusp,
            worst: worst.label,
            size: worst.size,
            places: places.map(|lost| lost.label).collect(),
        })
    }
}

/// A place of the traced profile that the result does not follow.
struct Lost {
    /// The place as the caller counts it.
    label: f64,
    size: f64,
    root: Option<Root>,
    /// No moment of the whole motion brings it into contact.
    untouchable: bool,
    /// It is at a hollow corner.
    hollow: bool,
    /// Something other than the neighbouring pieces bounds the result here.
    intruded: bool,
}

impl Lost {
    /// Whether it is away from any hollow corner, and its root has this verdict.
    fn is_smooth_and(&self, verdict: Verdict) -> bool {
        !self.hollow && self.root.is_some_and(|root| root.verdict == verdict)
    }
}

fn is_hollow_corner(segment: &Segment) -> bool {
    segment.corner().is_some_and(|turn| turn < -VISIBLE_CORNER)
}

/// The ranges of the profile for which the result shows a far edge, another groove or another turn.
fn intrusions(envelope: &Envelope) -> Vec<(f64, f64)> {
    let family = &envelope.family;
    let mut intrusions = Vec::new();
    let mut last_formed: Option<f64> = None;
    // The links since then: the place of each that is studied, and its length.
    let mut others: Vec<(Option<f64>, f64)> = Vec::new();
    for (a, b) in envelope.links() {
        if !family.is_from_studied_piece(a, b) {
            others.push((family.is_studied(a, b).then_some(a.u), (b.at - a.at).norm()));
            continue;
        }
        if let Some(before) = last_formed.replace(b.u) {
            let (from, to) = (before.min(a.u), before.max(a.u));
            let foreign = others
                .iter()
                .filter(|(u, _)| u.is_none_or(|u| !(from..=to).contains(&u)));
            if foreign.map(|(_, length)| length).sum::<f64>()
                > LEAST_INTRUSION * envelope.tolerance.0
            {
                intrusions.push((from, to));
            }
        }
        others.clear();
    }
    intrusions
}

/// Just past its limit, a cusp removes far less than the tolerance. On lines, arcs and involutes
/// the limit is sharp all the same, so those are tested directly. `is_sound` tells the points at
/// which nothing larger has been found.
pub fn slight_cusps(envelope: &Envelope, is_sound: impl Fn(V2) -> bool) -> Vec<Failure> {
    let family = &envelope.family;
    let judge = Judge::new(envelope);
    let is_exact = |s: &Segment| {
        s.studied
            && matches!(s.origin, Origin::Piece(_))
            && matches!(
                s.shape,
                Shape::Line(..) | Shape::Arc { .. } | Shape::Involute { .. }
            )
    };
    let is_cusp = |root: Root| {
        root.miss < SLIGHT_CUSP_MISS * envelope.tolerance.0
            && touches_from_inside(family, &root.vertex)
    };
    let segments = family
        .profile
        .segments
        .par_iter()
        .with_min_len(SEGMENTS_PER_TASK)
        .enumerate();
    let probes = segments
        .filter(|(_, s)| is_exact(s))
        .flat_map_iter(|(i, _)| CUSP_PROBES.map(|share| i as f64 + share));
    let cusps: Vec<f64> = probes
        .filter(|&u| judge.principal(u).is_some_and(is_cusp))
        .collect();
    let failure = |u: f64| Failure {
        condition: Condition::Undercut,
        cusp: true,
        places: vec![u],
        worst: u,
        size: 0.0,
    };
    cusps
        .into_iter()
        .filter(|&u| is_sound(family.profile.at(u).point))
        .map(failure)
        .collect()
}

/// Names the conditions that fail by more than `limit` over one unbroken stretch of a part. If none
/// does, the whole stretch counts as undercut.
fn judge_part(stretch: &[Lost], limit: f64) -> Vec<Failure> {
    let lacks_contact = |lost: &&Lost| !lost.hollow && lost.untouchable;
    let touched = stretch.iter().filter(|lost| !lacks_contact(lost));
    let beyond_cusp = stretch
        .iter()
        .filter(|lost| lost.is_smooth_and(Verdict::FromInside));
    let cusp = beyond_cusp.clone().next().is_some();
    let hollow = stretch.iter().any(|lost| lost.hollow);

    let mut failures = Vec::new();
    failures.extend(Failure::over(
        Condition::NoContact,
        false,
        stretch.iter().filter(lacks_contact),
    ));
    if hollow {
        failures.extend(Failure::over(Condition::Transition, false, touched.clone()));
    }
    if hollow && stretch.iter().any(|lost| lost.intruded) {
        failures.extend(Failure::over(Condition::Undercut, false, touched));
    } else if cusp && hollow {
        failures.extend(Failure::over(Condition::Undercut, true, beyond_cusp));
    } else if cusp || !hollow && failures.is_empty() {
        failures.extend(Failure::over(Condition::Undercut, cusp, touched));
    }
    failures.retain(|failure| failure.size > limit);
    if failures.is_empty() {
        failures.extend(Failure::over(Condition::Undercut, cusp, stretch.iter()));
    }
    failures
}

/// Why the found tool leaves material, from a round trip. `place_of` maps a point of the drawing to
/// its place on the traced profile.
pub fn from_round_trip(
    envelope: &Envelope,
    deviation: &Deviation,
    place_of: impl Fn(V2) -> f64,
) -> Vec<Failure> {
    let limit = envelope.tolerance.noticeable();
    let stretches = deviation.stretches(1.0, limit);
    if stretches.is_empty() {
        return vec![];
    }
    let judge = Judge::new(envelope);
    let intrusions = intrusions(envelope);
    let segments = &envelope.family.profile.segments;
    let is_at_hollow_corner = |u: f64| {
        let is_hollow = |i: usize| is_hollow_corner(&segments[i % segments.len()]);
        let joint = u.round() as usize;
        let is_at_joint = (u - u.round()).abs() < AT_JOINT;
        is_hollow(u as usize)
            || is_at_joint && (is_hollow(joint) || is_hollow(joint + segments.len() - 1))
    };
    let lost = |sample: &Sample| {
        let u = place_of(sample.curve_point.point);
        let root = judge.principal(u);
        Lost {
            label: sample.u,
            size: sample.offset,
            root,
            untouchable: judge.is_untouchable(u, root),
            hollow: is_at_hollow_corner(u),
            intruded: intrusions
                .iter()
                .any(|&(from, to)| (from..=to).contains(&u)),
        }
    };
    stretches
        .into_iter()
        .flat_map(|run| judge_part(&run.iter().map(lost).collect::<Vec<_>>(), limit))
        .collect()
}

/// The ranges of the given profile that generate no studied link of the result, in order.
fn gaps(envelope: &Envelope) -> Vec<(f64, f64)> {
    let family = &envelope.family;
    let mut used: Vec<(f64, f64)> = Vec::new();
    for (a, b) in envelope.links().filter(|(a, b)| family.is_studied(a, b)) {
        let (from, to) = (lesser(a.u, b.u), greater(a.u, b.u));
        match used.last_mut() {
            Some(last) if from <= last.1 && last.0 <= to => {
                *last = (lesser(last.0, from), greater(last.1, to))
            }
            _ => used.push((from, to)),
        }
    }
    used.sort_by(|a, b| a.0.total_cmp(&b.0));
    let end = family.profile.span();
    let mut gaps = Vec::new();
    let mut covered = 0.0_f64;
    for (from, to) in used.into_iter().chain([(end, end)]) {
        if from > covered + LEAST_GAP {
            gaps.push((covered, from));
        }
        covered = covered.max(to);
    }
    debug_assert!(
        gaps.is_sorted_by(|a, b| a.0 <= b.0),
        "the gaps are in order"
    );
    gaps
}

/// Samples of each stretch of the studied pieces that leaves no mark on the result.
fn unused(envelope: &Envelope) -> Vec<Vec<Lost>> {
    let judge = LazyCell::new(|| Judge::new(envelope));
    let sample = |(from, to): (f64, f64)| {
        let intervals = if to - from < SHORT_GAP {
            FINE_INTERVALS
        } else {
            COARSE_INTERVALS
        };
        let mut stretch = Vec::new();
        for i in from as usize..to.ceil() as usize {
            let segment = &envelope.family.profile.segments[i];
            let hollow = is_hollow_corner(segment);
            let is_land_or_ridge =
                !hollow && (segment.origin == Origin::Body || segment.corner().is_some());
            if !segment.studied || is_land_or_ridge {
                continue;
            }
            for u in spaced(
                from.max(i as f64) + SAMPLE_INSET,
                to.min(i as f64 + 1.0) - SAMPLE_INSET,
                intervals,
            ) {
                let root = judge.principal(u);
                stretch.push(Lost {
                    label: u,
                    size: root
                        .map(|root| root.miss)
                        .filter(|miss| *miss < f64::MAX)
                        .unwrap_or(0.0),
                    root,
                    untouchable: judge.is_untouchable(u, root),
                    hollow,
                    intruded: false,
                });
            }
        }
        stretch
    };
    gaps(envelope).into_iter().map(sample).collect()
}

/// Where a given tool cuts away a surface that it has itself formed: beyond a cusp of its envelope,
/// or from afar. The size is how far the lost envelope lies from what is left. Envelopes that cross
/// at a hollow corner of the tool only leave a ridge, as they should.
pub fn of_given_tool(envelope: &Envelope) -> Vec<Failure> {
    let failing = |stretch: Vec<Lost>| {
        let cusp = stretch
            .iter()
            .any(|lost| lost.is_smooth_and(Verdict::FromInside));
        let is_ridge = !cusp && stretch.iter().any(|lost| lost.hollow);
        let is_cut_away = |lost: &&Lost| {
            lost.is_smooth_and(Verdict::FromInside) || lost.is_smooth_and(Verdict::Trimmed)
        };
        let failure = Failure::over(
            Condition::Undercut,
            cusp,
            stretch.iter().filter(is_cut_away),
        )?;
        (!is_ridge && failure.size > envelope.tolerance.noticeable()).then_some(failure)
    };
    if envelope.chains.is_empty() {
        vec![]
    } else {
        unused(envelope).into_iter().filter_map(failing).collect()
    }
}

/// The conditions for a given part where no round trip is possible. The size is how far the lost
/// envelope lies from the usable tool.
pub fn of_given_part(envelope: &Envelope) -> Vec<Failure> {
    let limit = envelope.tolerance.noticeable();
    let failing = |stretch: Vec<Lost>| {
        let is_noticeable = stretch
            .iter()
            .any(|lost| lost.root.is_none() || lost.size > limit);
        // A place without a root has no size, so no failure is dropped for being small.
        if is_noticeable {
            judge_part(&stretch, f64::NEG_INFINITY)
        } else {
            vec![]
        }
    };
    unused(envelope).into_iter().flat_map(failing).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::envelope::fixtures::*;

    #[test]
    fn a_sharp_rack_undercuts_below_the_textbooks_number_of_teeth() {
        // The limit is 2 · 1.25 / sin² 20° = 21.4 teeth.
        for speed in [1.0, -1.0] {
            let space = |teeth: f64| gear_space(&rack_tooth(teeth / 2.0), teeth / 2.0, speed);
            let failures = of_given_tool(&space(10.0));
            assert_eq!(
                failures
                    .iter()
                    .filter(|failure| failure.cusp && failure.condition == Condition::Undercut)
                    .count(),
                2
            );
            assert_eq!(slight_cusps(&space(21.0), |_| true).len(), 2);
            assert!(slight_cusps(&space(22.0), |_| true).is_empty());
            assert!(
                of_given_tool(&space(22.0))
                    .iter()
                    .all(|failure| !failure.cusp)
            );
        }
    }
}
