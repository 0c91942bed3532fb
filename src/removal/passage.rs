//! The range of time in which a point of the wanted body can be inside the given one.
//!
//! A sliding point is bounded by where it passes a cylinder around the given body, and a rolling
//! one by a turn or by the bodies' sizes. Every range has a margin, so that no closest approach
//! lies at an end. A body that comes round to the point again after that is not followed.

use super::motion::is_sliding;
use super::solid::Solid;
use crate::body::{Back, Body, Layout, Setup};
use crate::geometry::*;
use std::f64::consts::{PI, TAU};

/// Radians. A body that turns out of its generating plane has left the mesh long before a quarter
/// turn, where that plane is edge on.
const NEARLY_EDGE_ON: f64 = 1.45;
/// A body turns out of that plane if less than this share of its spin lies within it.
const OUT_OF_PLANE: f64 = 0.1;
/// A rate of turning, in radians for each unit of time, that only rounding can have left.
const NO_TURNING: f64 = 1e-9;
/// Half a turn with a margin, in radians: of a revolved surface, and of a rolling body.
const HALF_REVOLUTION: f64 = PI + 0.2;
const HALF_ROLL: f64 = PI + 0.1;
/// The factors that give a margin: to every range along a sweep, and to a lead or a travel.
const SWEEP_MARGIN: f64 = 1.05;
const TRAVEL_MARGIN: f64 = 1.1;
/// A tapered body is followed for this share of the way to its apex, where it has no section.
const SHORT_OF_APEX: f64 = 0.9;
/// Where nothing bounds a straight sweep, it is followed for so many sizes of the given profile
/// beyond that body's origin.
const UNBOUNDED_SIZES: f64 = 4.0;

/// The times at which a point is looked at first.
pub struct Passage {
    pub from: f64,
    pub to: f64,
    pub steps: usize,
}

/// The passage of a point of the wanted body's generating section.
pub fn of(setup: &Setup, solid: &Solid, at: V2) -> Passage {
    /// Steps in a radian of turning. Over so small an angle a path is close to its chords.
    const PER_RADIAN: f64 = 8.0;
    /// The fewest steps, for a motion that hardly turns, and the most, which bounds the work.
    const FEWEST_STEPS: usize = 40;
    const MOST_STEPS: usize = 200_000;
    let Setup { given, wanted, .. } = setup;
    let ((from, to), spin) = if is_sliding(setup) {
        (
            along_sweep(setup, solid, at),
            wanted.surface.sweep.twist().spin.abs(),
        )
    } else {
        (
            in_time(setup, solid, at),
            given.motion.spin.abs() + wanted.motion.spin.abs(),
        )
    };
    let steps = ((to - from) * spin * PER_RADIAN) as usize;
    Passage {
        from,
        to,
        steps: steps.clamp(FEWEST_STEPS, MOST_STEPS),
    }
}

fn is_endless_row(body: &Body) -> bool {
    matches!(body.layout, Layout::Row { pitch: Some(_), .. })
}

/// A range of distances along the wanted surface's axis, counted from the point.
struct Window {
    middle: f64,
    half_width: f64,
}

/// A point of the axis, and the radius, of a cylinder along the given body's sweep that holds the
/// body. A hollow body and a straight endless rack have none.
fn bounding_cylinder(given: &Body, solid: &Solid) -> Option<(V3, f64)> {
    let surface = given.surface;
    let bounds = solid.bounds();
    match given.layout {
        Layout::Row {
            back: Back::Above,
            pitch: Some(_),
            ..
        }
        | Layout::Round { hollow: true, .. } => None,
        _ if surface.is_revolved() => Some((surface.frame.origin, bounds.max.y)),
        _ if surface.sweep.twist().spin != 0.0 => Some((surface.frame.origin, solid.radius())),
        _ if is_endless_row(given) => None,
        _ => Some((surface.frame.point(bounds.centre()), bounds.size())),
    }
}

/// The narrowest window in which a sliding point passes the given body, if the body has bounds.
fn passing_window(setup: &Setup, solid: &Solid, point: V3) -> Option<Window> {
    /// The sine of the angle within which two axes are parallel, so that neither leaves the other.
    const PARALLEL: f64 = 1e-9;
    let given = &setup.given;
    let path = setup.wanted.surface.sweep.twist();
    let given_axis = given.surface.sweep.twist().axis;
    let cos = path.axis.dot(&given_axis);
    let sin = path.axis.cross(&given_axis).norm();
    // The point runs along a line, or winds about one at some radius.
    let on_line = if path.spin == 0.0 { point } else { path.centre };
    let winding_radius = if path.spin == 0.0 {
        0.0
    } else {
        (point - path.centre).cross(&path.axis).norm()
    };
    let through_cylinder = bounding_cylinder(given, solid)
        .filter(|_| sin > PARALLEL)
        .map(|(centre, radius)| {
            // The middle is where that line comes nearest to the cylinder's axis.
            let nearest = (centre - on_line).dot(&(path.axis - given_axis * cos)) / (sin * sin);
            Window {
                middle: nearest + (on_line - point).dot(&path.axis),
                half_width: (radius + winding_radius * cos.abs()) / sin,
            }
        });
    // A wheel is bounded by its faces as well.
    let past_wheel = (given.surface.is_revolved() && !is_endless_row(given)).then(|| {
        let bounds = solid.bounds();
        let centre = given.surface.frame.point(v2(bounds.centre().x, 0.0));
        let half_thickness = (bounds.max.x - bounds.min.x) / 2.0;
        Window {
            middle: (centre - point).dot(&path.axis),
            half_width: half_thickness * cos.abs() + bounds.max.y * sin,
        }
    });
    through_cylinder
        .into_iter()
        .chain(past_wheel)
        .min_by(|a, b| a.half_width.total_cmp(&b.half_width))
}

/// The window for a given body without bounds. All repeats with each turn of a helical surface.
fn repeating_window(setup: &Setup, point: V3) -> Window {
    let twists = [&setup.wanted, &setup.given].map(|body| body.surface.sweep.twist());
    let helices = twists.iter().filter(|twist| twist.spin != 0.0);
    let lead = helices
        .map(|twist| TAU * (twist.advance / twist.spin).abs())
        .fold(0.0, f64::max);
    let half_width = if lead > 0.0 {
        TRAVEL_MARGIN * lead
    } else {
        UNBOUNDED_SIZES * setup.chain.bounds().size()
            + (setup.given.surface.frame.origin - point).norm()
    };
    Window {
        middle: 0.0,
        half_width,
    }
}

/// The stretch of the wanted surface's sweep in which a point can be inside the given body.
fn along_sweep(setup: &Setup, solid: &Solid, at: V2) -> (f64, f64) {
    let wanted = &setup.wanted.surface;
    if wanted.is_revolved() {
        return (-HALF_REVOLUTION, HALF_REVOLUTION);
    }
    let point = wanted.point(at);
    let window =
        passing_window(setup, solid, point).unwrap_or_else(|| repeating_window(setup, point));
    let advance = wanted.sweep.twist().advance;
    let middle = window.middle / advance;
    let half = SWEEP_MARGIN * window.half_width / advance.abs();
    (middle - half, middle + half)
}

/// The rate at which a body turns in its generating plane.
fn turning_in_plane(body: &Body) -> f64 {
    body.motion.omega().dot(&body.surface.frame.normal())
}

/// When the given body's studied tooth faces the wanted one.
fn meshing_time(setup: &Setup) -> f64 {
    let given = &setup.given;
    let middle = setup.chain.at(setup.chain.span() / 2.0).point;
    let speed_along_x = given.motion.advance * given.motion.axis.dot(&given.surface.frame.x);
    match given.layout {
        Layout::Round { facing, count, .. }
            if count > 1 && turning_in_plane(given).abs() > NO_TURNING =>
        {
            unwrapped(facing - bearing(middle), 0.0) / turning_in_plane(given)
        }
        Layout::Row { .. } if given.motion.spin == 0.0 && speed_along_x != 0.0 => {
            -middle.x / speed_along_x
        }
        _ => 0.0,
    }
}

/// The longest time, either side of meshing, for which both bodies keep a usable section.
fn longest_half_passage(setup: &Setup) -> f64 {
    let mut half = f64::MAX;
    for body in [&setup.given, &setup.wanted] {
        let Twist { spin, advance, .. } = body.motion;
        if spin != 0.0 && turning_in_plane(body).abs() < OUT_OF_PLANE * spin.abs() {
            half = half.min(NEARLY_EDGE_ON / spin.abs());
        }
        if let Sweep::Taper { apex_distance, .. } = body.surface.sweep
            && advance != 0.0
        {
            half = half.min(SHORT_OF_APEX * apex_distance / advance.abs());
        }
    }
    half
}

/// The time in which the given body travels clear of a point, or else half the slower turn.
fn clearing_time(setup: &Setup, solid: &Solid, at: V2) -> f64 {
    let Setup {
        given,
        wanted,
        chain,
        ..
    } = setup;
    let speed = given.motion.advance.abs().max(wanted.motion.advance.abs());
    if speed > 0.0 {
        let size = if is_endless_row(given) {
            chain.bounds().size()
        } else {
            solid.radius()
        };
        return TRAVEL_MARGIN * (size + at.norm()) / speed;
    }
    let spins = [given, wanted].map(|body| body.motion.spin.abs());
    let slowest = spins
        .into_iter()
        .filter(|spin| *spin > 0.0)
        .fold(f64::MAX, f64::min);
    HALF_ROLL / slowest
}

/// One whole passage of a point through the given body.
fn in_time(setup: &Setup, solid: &Solid, at: V2) -> (f64, f64) {
    let meshing = meshing_time(setup);
    let rate = turning_in_plane(&setup.wanted);
    let is_single = matches!(setup.given.layout, Layout::Row { pitch: None, .. });
    let (middle, half) = match setup.wanted.layout {
        // Teeth that repeat meet a point once in each of its turns, and every turn is alike.
        Layout::Round { facing, .. } if !is_single && rate.abs() > NO_TURNING => {
            let facing_time = unwrapped(facing - bearing(at), meshing * rate) / rate;
            (facing_time, HALF_ROLL / rate.abs())
        }
        _ => (meshing, clearing_time(setup, solid, at)),
    };
    let half = longest_half_passage(setup).min(half);
    (middle - half, middle + half)
}
