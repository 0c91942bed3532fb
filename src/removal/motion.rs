//! Where a point of the wanted body is, as the given body sees it, and for how long that can matter.

use super::solid::Solid;
use crate::body::{Back, Body, Layout, Setup};
use crate::geometry::*;
use std::f64::consts::{PI, TAU};

/// A body that turns out of its own section's plane has left the mesh long before a quarter turn, where that plane is edge on.
const NEARLY_EDGE_ON: f64 = 1.45;

/// The times at which a point is looked at first.
pub struct Passage {
    pub from: f64,
    pub to: f64,
    pub steps: usize,
}

/// Both surfaces only slide along themselves, so the one motion is the wanted surface's own sweep.
pub fn is_sliding(setup: &Setup) -> bool {
    setup.given.motion.is_rest() && setup.wanted.motion.is_rest()
}

fn moved(point: V3, twist: &Twist, time: f64) -> V3 {
    let shifted = point + twist.axis * twist.advance * time;
    if twist.spin == 0.0 {
        return shifted;
    }
    let ((sin, cos), arm) = (scalar::sin_cos(twist.spin * time), shifted - twist.centre);
    let sideways = twist.axis.cross(&arm);
    shifted + sideways * sin + twist.axis.cross(&sideways) * (1.0 - cos)
}

/// The point of a surface's own section from which its sweep reaches a point in space.
pub fn in_section(surface: &Surface, point: V3) -> V2 {
    let (frame, twist) = (surface.frame, surface.sweep.twist());
    let (arm, normal) = (point - frame.origin, frame.normal());
    if surface.is_revolved()
        && twist.axis.cross(&frame.x).norm() < 1e-12
        && (twist.centre - frame.origin).cross(&frame.x).norm() < 1e-9
    {
        v2(arm.dot(&frame.x), arm.cross(&frame.x).norm())
    } else if twist.advance != 0.0 && (twist.spin == 0.0 || twist.axis.cross(&normal).norm() < 1e-12) {
        frame.coordinates(moved(point, &twist, -arm.dot(&normal) / (twist.advance * twist.axis.dot(&normal))))
    } else {
        // Tapered and flared surfaces, and helices cut askew, are defined by this very search.
        surface.flatten(point, point).0
    }
}

pub fn seen_by_given(setup: &Setup, at: V2, time: f64) -> V2 {
    let Setup { given, wanted, .. } = setup;
    let point = wanted.surface.point(at);
    if is_sliding(setup) {
        return in_section(&given.surface, moved(point, &wanted.surface.sweep.twist(), time));
    }
    if given.edge {
        // Only the edge cuts, and the feed brings to its face whichever point of this helix lies there.
        let in_wanted = |point: V3| moved(moved(point, &given.motion, time), &wanted.motion, -time);
        let (own, origin) = (given.surface.frame, in_wanted(given.surface.frame.origin));
        let face = Frame { origin, x: in_wanted(own.origin + own.x) - origin, y: in_wanted(own.origin + own.y) - origin };
        let feed = Surface { frame: face, ..given.surface }.reached_by(&wanted.surface.sweep, point);
        return face.coordinates(wanted.surface.sweep.carry(point, point, feed).0);
    }
    in_section(&given.surface, moved(moved(point, &wanted.motion, time), &given.motion, -time))
}

/// The same for a hob that has been fed along the part's teeth.
pub fn seen_by_hob(hob: &Body, part: &Body, at: V2, time: f64, feed: f64) -> V2 {
    let point = moved(part.surface.point(at), &part.surface.sweep.twist(), feed);
    in_section(&hob.surface, moved(moved(point, &part.motion, time), &hob.motion, -time))
}

pub fn passage(setup: &Setup, solid: &Solid, at: V2) -> Passage {
    /// Samples in a radian of turning, and the least and the most in all.
    const PER_RADIAN: f64 = 8.0;
    const STEPS: (usize, usize) = (40, 200_000);
    let ((from, to), spin) = if is_sliding(setup) {
        (along_sweep(setup, solid, at), setup.wanted.surface.sweep.twist().spin.abs())
    } else {
        (in_time(setup, solid, at), setup.given.motion.spin.abs() + setup.wanted.motion.spin.abs())
    };
    Passage { from, to, steps: (((to - from) * spin * PER_RADIAN) as usize).clamp(STEPS.0, STEPS.1) }
}

/// The stretch of the wanted surface's sweep in which a point can be inside the given body.
fn along_sweep(setup: &Setup, solid: &Solid, at: V2) -> (f64, f64) {
    let (given, wanted) = (setup.given.surface, setup.wanted.surface);
    if wanted.is_revolved() {
        // A little over a turn, so that no closest approach lies at an end.
        return (-PI - 0.2, PI + 0.2);
    }
    let (own, other, point) = (wanted.sweep.twist(), given.sweep.twist(), wanted.point(at));
    let (bounds, is_endless_row) = (solid.bounds(), matches!(setup.given.layout, Layout::Row { pitch: Some(_), .. }));
    // The given body lies within a cylinder about a line of its own sweep, unless it is hollow or an endless rack.
    let cylinder = match setup.given.layout {
        Layout::Row { back: Back::Above, pitch: Some(_), .. } | Layout::Round { hollow: true, .. } => None,
        _ if given.is_revolved() => Some((given.frame.origin, bounds.max.y)),
        _ if other.spin != 0.0 => Some((given.frame.origin, solid.radius())),
        _ => (!is_endless_row).then(|| (given.frame.point(bounds.centre()), bounds.size())),
    };
    // The point winds about its own axis, or runs along a line.
    let (line, wander) = if own.spin == 0.0 { (point, 0.0) } else { (own.centre, (point - own.centre).cross(&own.axis).norm()) };
    let (cos, sin) = (own.axis.dot(&other.axis), own.axis.cross(&other.axis).norm());
    let mut stretches: Vec<(f64, f64)> = Vec::new();
    if let Some((centre, radius)) = cylinder.filter(|_| sin > 1e-9) {
        let nearest = (centre - line).dot(&(own.axis - other.axis * cos)) / (sin * sin) + (line - point).dot(&own.axis);
        stretches.push((nearest, (radius + wander * cos.abs()) / sin));
    }
    if given.is_revolved() && !is_endless_row {
        let middle = given.frame.point(v2(bounds.centre().x, 0.0));
        stretches.push(((middle - point).dot(&own.axis), (bounds.max.x - bounds.min.x) / 2.0 * cos.abs() + bounds.max.y * sin));
    }
    // Otherwise all repeats with each turn of whichever surface is helical.
    let lead = [own, other]
        .iter()
        .filter(|twist| twist.spin != 0.0)
        .map(|twist| TAU * (twist.advance / twist.spin).abs())
        .fold(0.0, f64::max);
    let endless =
        (0.0, if lead > 0.0 { 1.1 * lead } else { 4.0 * setup.chain.bounds().size() + (given.frame.origin - point).norm() });
    let (middle, half) = stretches.into_iter().min_by(|a, b| a.1.total_cmp(&b.1)).unwrap_or(endless);
    let half = 1.05 * half / own.advance.abs();
    (middle / own.advance - half, middle / own.advance + half)
}

/// The rate at which a body turns in the plane of its own section.
fn turning_in_plane(body: &Body) -> f64 {
    body.motion.omega().dot(&body.surface.frame.normal())
}

/// When the given body's studied tooth faces the wanted one.
fn meshing_time(setup: &Setup) -> f64 {
    let (given, middle) = (&setup.given, setup.chain.at(setup.chain.span() / 2.0).point);
    let along = given.motion.advance * given.motion.axis.dot(&given.surface.frame.x);
    match given.layout {
        Layout::Round { facing, count, .. } if count > 1 && turning_in_plane(given).abs() > 1e-9 => {
            unwrapped(facing - bearing(middle), 0.0) / turning_in_plane(given)
        }
        Layout::Row { .. } if given.motion.spin == 0.0 && along != 0.0 => -middle.x / along,
        _ => 0.0,
    }
}

/// One whole passage of a point through the given body.
fn in_time(setup: &Setup, solid: &Solid, at: V2) -> (f64, f64) {
    let (given, wanted, meshing) = (&setup.given, &setup.wanted, meshing_time(setup));
    let mut half = f64::MAX;
    for body in [given, wanted] {
        if body.motion.spin != 0.0 && turning_in_plane(body).abs() < 0.1 * body.motion.spin.abs() {
            half = half.min(NEARLY_EDGE_ON / body.motion.spin.abs());
        }
        // A tapered body that travels ends at its apex.
        if let (Sweep::Taper { apex_distance, .. }, true) = (body.surface.sweep, body.motion.advance != 0.0) {
            half = half.min(0.9 * apex_distance / body.motion.advance.abs());
        }
    }
    let is_single = matches!(given.layout, Layout::Row { pitch: None, .. });
    let speed = given.motion.advance.abs().max(wanted.motion.advance.abs());
    match wanted.layout {
        // Teeth that repeat meet a point once in each of its turns, and every turn is alike.
        Layout::Round { facing, .. } if !is_single && turning_in_plane(wanted).abs() > 1e-9 => {
            let rate = turning_in_plane(wanted);
            let (facing_time, half) = (unwrapped(facing - bearing(at), meshing * rate) / rate, half.min((PI + 0.1) / rate.abs()));
            (facing_time - half, facing_time + half)
        }
        _ => {
            let size = if matches!(given.layout, Layout::Row { pitch: Some(_), .. }) {
                setup.chain.bounds().size()
            } else {
                solid.radius()
            };
            let slowest = [given, wanted]
                .map(|body| body.motion.spin.abs())
                .into_iter()
                .filter(|spin| *spin > 0.0)
                .fold(f64::MAX, f64::min);
            let passing = if speed > 0.0 { 1.1 * (size + at.norm()) / speed } else { (PI + 0.1) / slowest };
            (meshing - half.min(passing), meshing + half.min(passing))
        }
    }
}
