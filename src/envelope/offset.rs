//! The path of the centre of a circle that touches a body and never enters it.

use super::deviation::{Deviation, Sample};
use super::{Cancel, Envelope, Family, Kinematics, Slide, Stop, Window};
use crate::geometry::*;
use std::f64::consts::PI;

/// The profile with a body behind it for a tool to keep out of: straight back from its ends. Also the way out.
pub fn backed(profile: &Profile) -> (Profile, V2) {
    let (start, end) = (profile.start(), profile.end());
    let across = unit(left(end - start));
    let inward = if across.y.abs() > 0.3 { V2::y() * across.y.signum() } else { across };
    let level = profile.range(|p| p.dot(&inward)).1 + profile.bounds().size();
    let behind = |p: V2| p + inward * (level - p.dot(&inward));
    // A wall that rises to the end of the profile, such as the bottom of a blind bore, needs some thickness behind it.
    let thickened = |curve_point: CurvePoint, way: f64| {
        let rises = way * curve_point.tangent.dot(&inward) < -0.99;
        curve_point.point - curve_point.normal() * if rises { 0.3 * profile.bounds().size() } else { 0.0 }
    };
    let (first, last) = (thickened(profile.at(0.0), -1.0), thickened(profile.at(profile.span()), 1.0));
    let mut faces = vec![end, last, behind(last), behind(first), first, start];
    faces.dedup_by(|a, b| (*a - *b).norm() < SAME_POINT);
    let back = faces.windows(2).filter(|_| !profile.is_closed()).map(|w| Segment::body(Shape::Line(w[0], w[1]), false));
    (profile.segments.iter().copied().chain(back).collect(), -inward)
}

/// The `wanted` length of a lead in or out, halved until it `is_clear`; 0 if there is no room for one.
pub fn longest_lead(wanted: f64, is_clear: impl Fn(f64) -> bool) -> f64 {
    (0..8).map(|halvings| wanted / f64::from(1 << halvings)).find(|&length| is_clear(length)).unwrap_or(0.0)
}

/// How a circle follows a profile.
pub struct Clearing {
    pub solid: Profile,
    /// Of its centre, with the material on their left.
    pub paths: Vec<Profile>,
    /// What it leaves in hollows that are tighter than itself.
    pub left: Deviation,
}

impl Clearing {
    pub fn new(profile: &Profile, radius: f64, tolerance: Tolerance, cancel: &Cancel) -> Result<Self, Stop> {
        let (solid, mut paths) = (backed(profile).0, vec![profile.clone()]);
        if radius > tolerance.0 {
            let envelope = offset(&solid, radius, tolerance, cancel)?;
            // A body that is smaller than the circle sweeps a ring, whose hole is no path.
            let projector = Projector::new(solid.with_corners());
            let is_clear = |v: &&super::Vertex| projector.foot(v.at).distance > 0.999 * radius - tolerance.0;
            paths = envelope
                .chains
                .iter()
                .filter(|chain| 2 * chain.vertices.iter().filter(is_clear).count() > chain.vertices.len())
                .map(|chain| envelope.profile(chain).reversed())
                .filter(|path| !path.segments.is_empty())
                .collect();
        }
        let mut left = Deviation::measure(profile, &paths).unwrap_or_default();
        left.samples.iter_mut().for_each(|sample: &mut Sample| sample.offset = (sample.offset.abs() - radius).max(0.0));
        Ok(Self { solid, paths, left })
    }
}

/// The boundary of a closed `solid` grown by `radius`, along its own segments.
///
/// Two bodies that turn alike about axes `radius` apart see each other translate round a circle of that
/// radius. So this is the pair of equal rotations, and the engine trims it like any other envelope.
fn offset(solid: &Profile, radius: f64, tolerance: Tolerance, cancel: &Cancel) -> Result<Envelope, Stop> {
    let body = |origin: V3| (Surface::helical(Frame { origin, ..Frame::END }, None), Twist::rotation(origin, V3::z(), 1.0));
    let kinematics = Kinematics::timed(body(V3::zeros()), body(V3::y() * radius), Slide::Given);
    let window = Window::Box(solid.bounds().grown(2.0 * radius + 0.1 * solid.bounds().size()));
    Envelope::trace(Family::new(solid, kinematics, (-PI - 0.3, PI + 0.31), window), tolerance, cancel)
}

/// The greatest radius of a circle that fits everywhere along the own pieces of a closed `solid`:
/// zero if there is a hollow corner, and `None` if there is no limit.
pub fn largest_circle(solid: &Profile) -> Option<f64> {
    let solid = solid.with_corners();
    if solid.segments.iter().any(|s| s.studied && s.corner().is_some_and(|turn| turn < -2e-3)) {
        return Some(0.0);
    }
    let size = solid.bounds().size();
    let projector = Projector::new(solid.clone());
    // The circle shrinks until it passes through the nearest other point of the body.
    let fitting = |u: f64| {
        let (curve_point, mut radius) = (solid.at(u), 100.0 * size);
        for _ in 0..40 {
            let foot = projector.foot(curve_point.point + curve_point.normal() * radius);
            let chord = foot.point - curve_point.point;
            if foot.distance.abs() > radius - 1e-8 * size || chord.dot(&curve_point.normal()) <= 0.0 {
                break;
            }
            radius = chord.norm_squared() / (2.0 * chord.dot(&curve_point.normal()));
        }
        radius
    };
    let places: Vec<f64> =
        solid.stations(size / 40.0, 0.1).windows(2).map(|w| (w[0] + w[1]) / 2.0).filter(|&u| solid.segment(u).studied).collect();
    let best = (0..places.len()).map(|i| (i, fitting(places[i]))).min_by(|a, b| a.1.total_cmp(&b.1))?;
    let refined = scalar::minimum(fitting, places[best.0.saturating_sub(1)], places[(best.0 + 1).min(places.len() - 1)], 20).1;
    Some(best.1.min(refined)).filter(|radius| *radius < 99.0 * size)
}
