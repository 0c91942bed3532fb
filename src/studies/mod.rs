//! Given the part and a simple tool: how the machine must move, the marks that it leaves, and what happens at the edge.

pub mod arched;
mod chip;
pub mod contour;
mod cutter;
pub mod face;
pub mod linked;
pub mod marks;
mod milling;
pub mod patch;
pub mod rows;
pub mod turning;

use crate::geometry::*;
use crate::model::{Curve, Group, Move, Parameter, Plot, Role, Solid, Style, Unit};
use nalgebra::Isometry3;
use std::f64::consts::TAU;

const MOTION_FAMILY: &str = "Finding the motion, and its marks";
const EDGE_FAMILY: &str = "At the cutting edge";

/// It also serves the studies whose even motions are exact, and which so have no tolerance to ask for.
pub const PATH_TOLERANCE_DEFAULT: f64 = 0.001;

pub const PATH_TOLERANCE: Parameter = Parameter::new(
    "path_tolerance",
    "Path tolerance",
    Unit::Fine,
    PATH_TOLERANCE_DEFAULT,
    "How far the cut may stray while the axes move evenly from one point of the table to the next.",
)
.within(5e-5, 0.5)
.of(Group::Accuracy);

/// Places between `from` and `to`, the first left out, so close that `strays` is within tolerance over each step.
fn subdivide<T: Copy>(
    from: (f64, T),
    to: (f64, T),
    at: &impl Fn(f64, &T) -> T,
    strays: &impl Fn(&T, &T, &T) -> bool,
    out: &mut Vec<(f64, T)>,
) {
    let half = (from.0 + to.0) / 2.0;
    let middle = (half, at(half, &from.1));
    if (to.0 - from.0).abs() > 1e-6 && out.len() < 2_000_000 && strays(&from.1, &middle.1, &to.1) {
        subdivide(from, middle, at, strays, out);
        subdivide(middle, (to.0, at(to.0, &middle.1)), at, strays, out);
    } else {
        out.push(to);
    }
}

/// A solid of revolution about z, from its outline as (z, radius).
pub fn turned(role: Role, outline: &[V2], path: Vec<(f64, Isometry3<f64>)>) -> Solid {
    let closed: Vec<V2> = outline.iter().chain(outline.first()).copied().collect();
    let profile = Profile::of(closed.windows(2).filter(|w| w[0] != w[1]).map(|w| Shape::Line(w[0], w[1])));
    let surface = Surface::revolved(Frame { origin: V3::zeros(), x: V3::z(), y: V3::y() });
    solid(role, Swept { surface, loops: vec![profile.reversed_if(area(&closed) < 0.0)], range: (0.0, TAU) }, path)
}

pub fn solid(role: Role, body: Swept, path: Vec<(f64, Isometry3<f64>)>) -> Solid {
    let mesh = body.mesh(Fineness::Screen, |segment, _| (segment.origin != Origin::Body).then_some(0.0));
    Solid { role, mesh, motion: Twist::REST, body: Some(body), path }
}

pub fn cylinder(radius: f64, from: f64, to: f64) -> [V2; 4] {
    [v2(from, 0.0), v2(from, radius), v2(to, radius), v2(to, 0.0)]
}

pub fn polyline(profile: &Profile, sag: f64) -> Vec<V2> {
    profile.flattened(sag).into_iter().map(|u| profile.at(u).point).collect()
}

/// The slides' and the rotary axes' laws against some measure of progress.
pub fn laws(axes: &[char], moves: &[Move], progress: &[f64], along: &'static str) -> Vec<Plot> {
    let chart = |name: &'static str, title: &'static str, unit: &'static str, letters: &str| {
        let law = |(i, letter): (usize, &char)| {
            Curve::line(letter.to_string(), Style::Series(i), progress.iter().zip(moves).map(|(s, step)| v2(*s, step.at[i])))
        };
        let curves: Vec<Curve> = axes.iter().enumerate().filter(|(_, letter)| letters.contains(**letter)).map(law).collect();
        (!curves.is_empty()).then(|| Plot::chart(name, title, [along, unit], curves))
    };
    [chart("slides", "Laws of the slides", "mm", "XYZ"), chart("rotations", "Laws of the rotary axes", "degrees", "ABC")]
        .into_iter()
        .flatten()
        .collect()
}
