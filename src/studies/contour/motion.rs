//! The table of axes that carries the tool's centre along its path, and the leads at its ends.
//!
//! Steps are halved until the even move between two points stays on the path at its quarters.

use super::Contouring;
use super::machine::Axes;
use crate::envelope::{Cancel, offset};
use crate::geometry::*;
use crate::model::Result;
use crate::studies::path::{TESTED_SHARE, subdivide};

/// Before any halving, there are so many steps over the size of the path.
const FIRST_STEPS: f64 = 20.0;

/// The most that the path or the rotary axis turns in one step, in radians. Over so short a turn a
/// move bulges only once, so a few tests find how far it strays.
const GREATEST_TURN: f64 = 0.2;

/// The shares of a move at which it is tested.
const TESTED_PLACES: [f64; 3] = [0.25, 0.5, 0.75];

pub struct Motion {
    /// Of the tool's centre, on the part.
    pub path: Profile,
    /// Places on the path, and the axes there.
    pub points: Vec<(f64, Axes)>,
    /// The length of the path up to each point.
    pub lengths: Vec<f64>,
    pub lead_in: Lead,
    pub lead_out: Lead,
}

/// A place off the path, from which an even move to the path's end keeps the tool out of the part.
pub struct Lead {
    pub axes: Axes,
    pub length: f64,
}

impl Motion {
    pub fn along(path: Profile, contouring: &Contouring, cancel: &Cancel) -> Result<Self> {
        let points = table(&path, contouring, cancel)?;
        let lengths = lengths_along(points.iter().map(|(u, _)| path.at(*u).point));
        let body = Projector::new(contouring.clearing.solid.with_corners());
        let ends = [points[0], points[points.len() - 1]];
        let [lead_in, lead_out] = ends.map(|(u, axes)| lead(path.at(u), axes, &body, contouring));
        Ok(Self {
            path,
            points,
            lengths,
            lead_in,
            lead_out,
        })
    }

    pub fn length(&self) -> f64 {
        self.lengths[self.lengths.len() - 1]
    }
}

fn table(path: &Profile, contouring: &Contouring, cancel: &Cancel) -> Result<Vec<(f64, Axes)>> {
    let machine = contouring.machine;
    let projector = Projector::new(path.clone());
    let axes_at = |u: f64, before: &Axes| machine.axes(path.at(u), before);
    let strays = |start: &Axes, middle: &Axes, end: &Axes| {
        let turn_to = |axes: &Axes| (axes.rotation - start.rotation).abs();
        let leaves_path = |share: f64| {
            let centre = machine.on_part(start.towards(end, share));
            projector.foot(centre).distance.abs() > TESTED_SHARE * contouring.path_tolerance
        };
        turn_to(end).max(turn_to(middle)) > GREATEST_TURN
            || TESTED_PLACES.into_iter().any(leaves_path)
    };

    let mut points = vec![(0.0, axes_at(0.0, &Axes::default()))];
    for &u in &path.stations(path.bounds().size() / FIRST_STEPS, GREATEST_TURN)[1..] {
        cancel.check()?;
        let last = points[points.len() - 1];
        subdivide(
            last,
            (u, axes_at(u, &last.1)),
            &axes_at,
            &strays,
            &mut points,
        );
    }
    points.dedup_by(|a, b| a.1 == b.1);
    Ok(points)
}

/// The lead along the normal at one `end` of the path, where the axes are `on_path`.
fn lead(end: CurvePoint, on_path: Axes, body: &Projector, contouring: &Contouring) -> Lead {
    /// In millimetres, where there is room. A larger tool leads in by half its radius.
    const SHORTEST_LEAD: f64 = 2.0;
    /// A lead is tested for collisions in so many steps.
    const STEPS: usize = 32;

    let Contouring {
        machine,
        tool_radius,
        path_tolerance,
        ..
    } = *contouring;
    let axes_off_path = |length: f64| {
        machine.axes(
            CurvePoint {
                point: end.point + end.normal() * length,
                ..end
            },
            &on_path,
        )
    };
    let is_clear = |length: f64| {
        let off_path = axes_off_path(length);
        let is_clear_at = |share: f64| {
            let centre = machine.on_part(on_path.towards(&off_path, share));
            body.foot(centre).distance >= tool_radius - path_tolerance
        };
        off_path.are_finite() && spaced(0.0, 1.0, STEPS).all(is_clear_at)
    };
    let axes = axes_off_path(offset::longest_lead(
        SHORTEST_LEAD.max(tool_radius / 2.0),
        is_clear,
    ));
    Lead {
        axes,
        length: (machine.on_part(axes) - machine.on_part(on_path)).norm(),
    }
}
