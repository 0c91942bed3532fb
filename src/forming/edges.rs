//! The working angles of shapers, skiving cutters and hobs.

use super::angles;
use super::angles::{Reading, Wedge};
use super::pair::Outcome;
use crate::body::Body;
use crate::geometry::*;
use crate::model::{Given, Job, Solution};
use std::f64::consts::PI;

/// Sites along the pieces that form the part, with the length up to each. What only grazes its edges is left out.
/// `shy` keeps off the corners, at which it is unclear which side of a skiving tooth is cutting.
fn curve_points(edge: &Profile, given: Given, shy: bool) -> Vec<(f64, CurvePoint)> {
    let (size, mut before, mut curve_points) = (edge.bounds().size(), 0.0, Vec::new());
    for segments in edge.segments.chunk_by(|a, b| a.origin == b.origin) {
        let piece = ByArcLength::new(Profile { segments: segments.to_vec() }, size / 100.0, 0.05);
        let length = piece.length();
        // Of a profile in hundreds of pieces, only some are asked.
        let is_due =
            length > size / 80.0 || curve_points.last().is_none_or(|last: &(f64, CurvePoint)| before - last.0 > size / 40.0);
        if is_due && (given == Given::Tool || matches!(segments[0].origin, Origin::Piece(_))) {
            let inset = if shy { (size / 80.0 / length).min(0.5) } else { 1e-3 };
            let shares = spaced(inset, 1.0 - inset, (36.0 * length / size) as usize + 1);
            curve_points.extend(shares.map(|share| (before + share * length, piece.at(share))));
        }
        before += length;
    }
    curve_points
}

/// The times, of so many about zero, at which a point of the tool is within the blank.
fn in_the_cut(outcome: &Outcome, tool: &Body, point: V3, half: f64) -> Vec<f64> {
    let (part, rim) = (&outcome.pair.part, outcome.pair.part.level(V2::y() * outcome.blank));
    spaced(-half, half, 48).filter(|&t| part.level(tool.motion.after(t).point(point).xy()) < rim).collect()
}

/// The times at which a point of a skiving edge can meet stock. It comes in through the space that earlier
/// passes have made, touches the finished flank, and cuts on its way out. `sense` is the way that time runs.
fn leaving(outcome: &Outcome, finished: &Projector, point: V3, times: Vec<f64>, sense: f64) -> Vec<f64> {
    let (part, tool) = (&outcome.pair.part, &outcome.pair.tool);
    let gap = |t: f64| {
        let seen = part.motion.after(-t).point(tool.motion.after(t).point(point));
        finished.foot(part.surface.flatten(seen, V3::zeros()).0).distance.abs()
    };
    let Some((nearest, _)) = times.iter().map(|&t| gap(t)).enumerate().min_by(|a, b| a.1.total_cmp(&b.1)) else { return times };
    let touch = scalar::minimum(gap, times[nearest.saturating_sub(1)], times[(nearest + 1).min(times.len() - 1)], 8).0;
    let mut kept: Vec<f64> = times.into_iter().filter(|&t| (t - touch) * sense > 0.0).chain([touch]).collect();
    kept.sort_by(f64::total_cmp);
    kept
}

/// A cutter shaped like a gear. It cuts by its stroke if it has one, and otherwise by the sliding of crossed axes.
/// `twist` is how its teeth turn, for each millimetre back from the rake face.
pub fn of_gear_cutter(outcome: &Outcome, job: &Job, pitch_radius: f64, twist: f64, strokes: bool, solution: &mut Solution) {
    let (Some(edge), tool, part) = (&outcome.tool, &outcome.pair.tool, &outcome.pair.part) else { return };
    let (frame, sink) = (tool.surface.frame, job.setting.radians("clearance_angle").tan());
    let face = Surface { dish: Dish { slope: -job.setting.radians("rake_angle").tan(), radius: pitch_radius }, ..tool.surface };
    let finished = outcome.finished_part().map(|space| Projector::new(space.clone()));
    let reading = |(length, curve_point): (f64, CurvePoint)| {
        // The flank sinks as the rack that grinds it does, at that rack's pressure angle for this point.
        let recession = sink * (1.0 - (curve_point.point.dot(&curve_point.tangent) / pitch_radius).powi(2)).max(0.0).sqrt();
        let along_tooth = frame.normal() + frame.vector(left(curve_point.point)) * twist;
        let point = face.point(curve_point.point);
        let wedge = Wedge::new(
            point,
            face.vector(curve_point.point, curve_point.tangent),
            face.vector(curve_point.point, -curve_point.normal()),
            along_tooth - face.vector(curve_point.point, curve_point.normal()) * recession,
        );
        let velocity = |t: f64| {
            let pose = tool.motion.after(t);
            let (at, rolling) = (pose.point(point), tool.motion.relative_to(&part.motion));
            let stroke = part.surface.sweep.velocity(at) / part.surface.sweep.velocity(at).z;
            let pitch_speed = (tool.motion.spin * pitch_radius).abs();
            pose.inverse().vector(if strokes {
                rolling.velocity(at) / pitch_speed * job.setting.number("rolling_speed") - stroke
            } else {
                rolling.velocity(at)
            })
        };
        // The spindles turn whichever way puts the rake face first.
        let sense = -velocity(0.0).dot(&frame.normal()).signum();
        let mut times = in_the_cut(outcome, tool, point, PI / 3.0 / tool.motion.spin.abs());
        if let Some(finished) = finished.as_ref().filter(|_| !strokes) {
            times = leaving(outcome, finished, point, times, sense);
        }
        let working = times.into_iter().map(|t| (t.to_degrees(), wedge.angles(velocity(t) * sense)));
        Reading { length, place: curve_point.point, fixed: wedge.angles(-along_tooth), working: working.collect() }
    };
    let readings: Vec<Reading> = curve_points(edge, outcome.given, !strokes).into_iter().map(reading).collect();
    angles::report(&readings, job.setting.number("least_clearance"), "tool_profile", "turn of the part, degrees", solution);
}

/// A hob with straight gashes, relieved towards its axis. `edge` is its thread in the plane of the gash.
pub fn of_hob(outcome: &Outcome, job: &Job, tool: &Body, (edge, plane): (&Profile, Frame), solution: &mut Solution) {
    let (axis, screw) = (tool.motion.axis, tool.surface.sweep.twist().scaled(tool.motion.spin.signum()));
    let cam = edge.range(|p| p.y).1 * job.setting.radians("clearance_angle").tan() * if tool.is_hollow() { -1.0 } else { 1.0 };
    let reading = |(length, curve_point): (f64, CurvePoint)| {
        let point = plane.point(curve_point.point);
        let arm = point - tool.motion.centre;
        let inwards = (axis * arm.dot(&axis) - arm).normalize();
        let wedge = Wedge::new(
            point,
            plane.vector(curve_point.tangent),
            plane.vector(-curve_point.normal()),
            inwards * cam - screw.velocity(point),
        );
        let velocity = |t: f64| {
            let pose = tool.motion.after(t);
            pose.inverse().vector(tool.motion.relative_to(&outcome.pair.part.motion).velocity(pose.point(point)))
        };
        let working = in_the_cut(outcome, tool, point, 0.8 / tool.motion.spin.abs())
            .into_iter()
            .map(|t| ((t * tool.motion.spin.abs()).to_degrees(), wedge.angles(velocity(t))));
        Reading { length, place: curve_point.point, fixed: wedge.angles(screw.velocity(point)), working: working.collect() }
    };
    let readings: Vec<Reading> = curve_points(edge, outcome.given, false).into_iter().map(reading).collect();
    angles::report(&readings, job.setting.number("least_clearance"), "cutting_edge", "turn of the hob, degrees", solution);
}
