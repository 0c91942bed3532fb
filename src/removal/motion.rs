//! Where a point of the wanted body is, as the given body sees it.
//!
//! The point is moved by Rodrigues' formula, written out here a second time, and then brought along
//! the given surface into its generating section. For tapers, flares, helices cut askew and cutting
//! edges, that last step is shared with the engine, so a fault in it would not show.

use crate::body::{Body, Setup};
use crate::geometry::*;

/// The sine of the angle within which two axes are parallel, but for rounding.
const PARALLEL: f64 = 1e-12;
/// A centre within this many mm of an axis lies on it, but for rounding.
const ON_AXIS: f64 = 1e-9;

/// Both surfaces only slide along themselves, so the one motion is the wanted surface's sweep.
pub fn is_sliding(setup: &Setup) -> bool {
    setup.given.motion.is_rest() && setup.wanted.motion.is_rest()
}

/// A point after a twist has carried it for some time.
fn moved(point: V3, twist: &Twist, time: f64) -> V3 {
    let shifted = point + twist.axis * twist.advance * time;
    if twist.spin == 0.0 {
        return shifted;
    }
    let (sin, cos) = scalar::sin_cos(twist.spin * time);
    let sideways = twist.axis.cross(&(shifted - twist.centre));
    shifted + sideways * sin + twist.axis.cross(&sideways) * (1.0 - cos)
}

/// The point of a surface's generating section that its sweep carries to a point in space.
pub fn in_section(surface: &Surface, point: V3) -> V2 {
    let frame = surface.frame;
    let twist = surface.sweep.twist();
    let arm = point - frame.origin;
    let is_along = |direction: V3| twist.axis.cross(&direction).norm() < PARALLEL;
    let turns_about_x = surface.is_revolved()
        && is_along(frame.x)
        && (twist.centre - frame.origin).cross(&frame.x).norm() < ON_AXIS;
    if turns_about_x {
        return v2(arm.dot(&frame.x), arm.cross(&frame.x).norm());
    }
    let square_to_plane = frame.normal();
    let rises_steadily = twist.advance != 0.0 && (twist.spin == 0.0 || is_along(square_to_plane));
    if rises_steadily {
        let rate = twist.advance * twist.axis.dot(&square_to_plane);
        return frame.coordinates(moved(point, &twist, -arm.dot(&square_to_plane) / rate));
    }
    // Tapered and flared surfaces, and helices cut askew, are defined by this very search.
    surface.flatten(point, point).0
}

/// Where a point of the wanted body's generating section is at some time, in the given body's.
pub fn seen_by_given(setup: &Setup, at: V2, time: f64) -> V2 {
    let Setup { given, wanted, .. } = setup;
    let point = wanted.surface.point(at);
    if is_sliding(setup) {
        return in_section(
            &given.surface,
            moved(point, &wanted.surface.sweep.twist(), time),
        );
    }
    if given.edge {
        // Only the edge cuts, and the feed brings to its face whichever point of this helix lies
        // there.
        let wanted_from_given =
            |point: V3| moved(moved(point, &given.motion, time), &wanted.motion, -time);
        let face_in_given = given.surface.frame;
        let origin = wanted_from_given(face_in_given.origin);
        let [x, y] = [face_in_given.x, face_in_given.y]
            .map(|axis| wanted_from_given(face_in_given.origin + axis) - origin);
        let face = Frame { origin, x, y };
        let feed = Surface {
            frame: face,
            ..given.surface
        }
        .reached_by(&wanted.surface.sweep, point);
        return face.coordinates(wanted.surface.sweep.carry(point, point, feed).0);
    }
    let in_machine = moved(point, &wanted.motion, time);
    in_section(&given.surface, moved(in_machine, &given.motion, -time))
}

/// The same for a hob that has been fed along the part's teeth.
pub fn seen_by_hob(hob: &Body, part: &Body, at: V2, time: f64, feed: f64) -> V2 {
    let point = moved(part.surface.point(at), &part.surface.sweep.twist(), feed);
    let in_machine = moved(point, &part.motion, time);
    in_section(&hob.surface, moved(in_machine, &hob.motion, -time))
}
