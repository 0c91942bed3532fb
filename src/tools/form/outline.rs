//! A tool's working profile as the outline of its body, which runs towards +x.

use super::sizes::DECIMALS;
use crate::geometry::*;
use crate::model::{Error, Result, msg, say};

/// A stretch is square to the axis if the sine of its lean is below this. It is far less than any
/// side clearance, and more than a fitted curve wavers.
const UPRIGHT: f64 = 1e-3;
/// Radians between the places at which a profile's direction is looked at.
const SAMPLED_TURN: f64 = 0.05;

pub fn towards_x(profile: &Profile) -> Profile {
    profile.reversed_if(profile.end().x < profile.start().x)
}

pub(super) fn line(from: V2, to: V2) -> Segment {
    Segment::body(Shape::Line(from, to), true)
}

/// Lines through some points, of which neighbours may be the same.
pub(super) fn lines(points: &[V2]) -> impl Iterator<Item = Segment> {
    let steps = points
        .windows(2)
        .filter(|ends| (ends[1] - ends[0]).norm() > SAME_POINT);
    steps.map(|ends| line(ends[0], ends[1]))
}

/// Points of a profile, with either side of each joint among them.
pub(super) fn samples(profile: &Profile) -> impl Iterator<Item = (Origin, CurvePoint)> {
    let shaped = profile
        .segments
        .iter()
        .filter(|segment| segment.shape.extent().0 > SAME_POINT);
    shaped.flat_map(|segment| {
        let steps = (segment.shape.extent().1 / SAMPLED_TURN) as usize + 1;
        spaced(0.0, 1.0, steps).map(|u| (segment.origin, segment.shape.at(u)))
    })
}

/// The outline of a body, without the side faces that a drawn profile may begin and end with.
pub(super) fn of(profile: Option<&Profile>) -> Result<Profile> {
    let profile = profile.ok_or_else(|| Error::new(msg!(there_is_no_profile_to_carry)))?;
    let profile = towards_x(profile);
    let is_across = |segment: &Segment| {
        [0.0, 0.5, 1.0]
            .iter()
            .any(|&u| segment.shape.at(u).tangent.x.abs() > UPRIGHT)
    };
    let first = profile.segments.iter().position(is_across);
    match first.zip(profile.segments.iter().rposition(is_across)) {
        Some((first, last)) if profile.end().x - profile.start().x > SAME_POINT => {
            Ok(profile.segments[first..=last].iter().copied().collect())
        }
        _ => Err(Error::new(msg!(profile_has_no_width))),
    }
}

/// Teeth that are relieved towards the axis, or fed in square to it, cannot overhang.
pub fn refuse_overhang(outline: &Profile) -> Result<()> {
    match samples(outline).find(|(_, at)| at.tangent.x < -UPRIGHT) {
        Some((_, at)) => Err(Error::new(msg!(
            profile_overhangs,
            place = say::place(at.point, DECIMALS)
        ))),
        None => Ok(()),
    }
}

/// So many ribs, with the given one in the middle and a land between each two.
pub(super) fn repeated(rib: &Profile, pitch: f64, count: usize) -> Profile {
    /// In mm. A shorter land is only the error of two ribs that meet.
    const LEAST_LAND: f64 = 1e-4;

    let mut segments: Vec<Segment> = Vec::new();
    for index in 0..count {
        let shift = v2(pitch * (index as f64 - (count / 2) as f64), 0.0);
        let next = rib.mapped(|point| point + shift);
        let reached = segments.last().map(|last| last.shape.end());
        if let Some(reached) = reached.filter(|end| (next.start() - end).norm() > LEAST_LAND) {
            segments.push(line(reached, next.start()));
        }
        segments.extend(next.segments);
    }
    Profile { segments }
}

/// The radius to which a fluted end must shrink to lie within a shank, if it does not already.
pub(super) fn within_shank(end_radius: f64, shank_radius: f64) -> Option<f64> {
    /// The share of the shank's radius that leaves a visible shoulder.
    const INSIDE: f64 = 0.98;
    (end_radius > INSIDE * shank_radius).then_some(INSIDE * shank_radius)
}

/// The outline with a run-out at 45° that takes its end into a shank.
pub(super) fn run_into_shank(mut outline: Profile, shank_radius: f64) -> Profile {
    let end = outline.end();
    if let Some(radius) = within_shank(end.y, shank_radius) {
        outline
            .segments
            .extend(lines(&[end, v2(end.x + end.y - radius, radius)]));
    }
    outline
}

/// The outline with its square shoulders leaning by a hair. The gashes behind an exactly square one
/// would have faces of no area, which other programs refuse.
pub(super) fn leaning(outline: &Profile) -> Profile {
    /// In mm. Open CASCADE takes a face of this width, and it is the default tolerance.
    const LEAN: f64 = 1e-4;

    let mut shift = V2::zeros();
    let leaned = |segment: &Segment| {
        let shape = match segment.shape.mapped(&|point| point + shift) {
            Shape::Line(from, to) if to.x - from.x < LEAN / 2.0 && (to.y - from.y).abs() > LEAN => {
                shift.x += LEAN;
                Shape::Line(from, to + V2::x() * LEAN)
            }
            shape => shape,
        };
        Segment { shape, ..*segment }
    };
    outline.segments.iter().map(leaned).collect()
}
