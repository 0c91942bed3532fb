//! The working angles of shapers, skiving cutters and hobs.
//!
//! At points along the edge, the wedge between the rake face and the flank is held against the
//! tool's velocity through the work, at moments while that point is in the blank. The least angle
//! can lie between those points or moments.

use super::angles;
use super::angles::{Reading, Wedge};
use super::pair::Outcome;
use super::parameters::{CLEARANCE_ANGLE, LEAST_CLEARANCE, PASS_STOCK, RAKE_ANGLE, ROLLING_SPEED};
use crate::body::Body;
use crate::geometry::*;
use crate::model::{Given, Job, Solution, msg};
use std::f64::consts::PI;

/// So many moments of a point's way through the mesh are tried.
const MOMENTS: usize = 48;
/// Steps that close in on the moment at which a skiving edge touches the finished flank.
const TOUCH_REFINEMENTS: usize = 8;
/// A tooth of a gear-shaped cutter is in the blank within so many radians of the line of centres.
const CUTTER_SWING: f64 = PI / 3.0;
/// The same for a tooth of a hob.
const HOB_SWING: f64 = 0.8;

/// Points along the pieces that form the part, with the length up to each. What only grazes the
/// part's edges is left out. `avoids_corners` is for a skiving tooth, at whose corners it is
/// unclear which side is cutting.
fn edge_points(edge: &Profile, given: Given, avoids_corners: bool) -> Vec<(f64, CurvePoint)> {
    /// The arc length is tabled so many times in the edge's size, and wherever it has turned by so
    /// many radians.
    const TABLE_STEPS: f64 = 100.0;
    const TABLE_TURN: f64 = 0.05;
    /// A piece is short, and a corner is avoided, within the edge's size divided by this.
    const SHORT_PIECES: f64 = 80.0;
    /// Of a run of short pieces, so many in the edge's size are measured.
    const MEASURED_SHORT_PIECES: f64 = 40.0;
    const POINTS_IN_SIZE: f64 = 36.0;
    /// The share of a piece that keeps a point off its joint, where the tangent jumps.
    const OFF_JOINT: f64 = 1e-3;

    let size = edge.bounds().size();
    let mut length_before = 0.0;
    let mut points: Vec<(f64, CurvePoint)> = Vec::new();
    for segments in edge.segments.chunk_by(|a, b| a.origin == b.origin) {
        let piece = ByArcLength::new(
            Profile {
                segments: segments.to_vec(),
            },
            size / TABLE_STEPS,
            TABLE_TURN,
        );
        let length = piece.length();
        let is_far_from_last = points
            .last()
            .is_none_or(|last| length_before - last.0 > size / MEASURED_SHORT_PIECES);
        let forms_part = given == Given::Tool || matches!(segments[0].origin, Origin::Piece(_));
        if forms_part && (length > size / SHORT_PIECES || is_far_from_last) {
            let inset = if avoids_corners {
                (size / SHORT_PIECES / length).min(0.5)
            } else {
                OFF_JOINT
            };
            let shares = spaced(
                inset,
                1.0 - inset,
                (POINTS_IN_SIZE * length / size) as usize + 1,
            );
            points.extend(shares.map(|share| (length_before + share * length, piece.at(share))));
        }
        length_before += length;
    }
    points
}

/// The times, of so many about zero, at which a point of the tool is within the blank.
fn in_the_cut(outcome: &Outcome, tool: &Body, point: V3, half: f64) -> Vec<f64> {
    let (part, rim) = (
        &outcome.pair.part,
        outcome.pair.part.level(V2::y() * outcome.blank),
    );
    spaced(-half, half, MOMENTS)
        .filter(|&t| part.level(tool.motion.after(t).point(point).xy()) < rim)
        .collect()
}

/// The times at which a point of a skiving edge can meet stock. It comes in through the space that
/// earlier passes have made, touches the finished flank, and cuts on its way out. `sense` is the
/// way that time runs, and `stock` how thick a layer the pass takes.
fn leaving(
    outcome: &Outcome,
    finished: &Projector,
    point: V3,
    times: Vec<f64>,
    sense: f64,
    stock: f64,
) -> Vec<f64> {
    let (part, tool) = (&outcome.pair.part, &outcome.pair.tool);
    let gap = |t: f64| {
        let seen = part
            .motion
            .after(-t)
            .point(tool.motion.after(t).point(point));
        finished
            .foot(part.surface.flatten(seen, V3::zeros()).0)
            .distance
            .abs()
    };
    let Some((nearest, _)) = times
        .iter()
        .map(|&t| gap(t))
        .enumerate()
        .min_by(|a, b| a.1.total_cmp(&b.1))
    else {
        return times;
    };
    let touch = scalar::minimum(
        gap,
        times[nearest.saturating_sub(1)],
        times[(nearest + 1).min(times.len() - 1)],
        TOUCH_REFINEMENTS,
    )
    .0;
    let mut kept: Vec<f64> = times
        .into_iter()
        .filter(|&t| (t - touch) * sense > 0.0 && gap(t) <= stock)
        .chain([touch])
        .collect();
    kept.sort_by(f64::total_cmp);
    kept
}

/// A cutter shaped like a gear. It cuts by its stroke if it has one, and otherwise by the sliding
/// of crossed axes. `twist` is how its teeth turn, for each millimetre back from the rake face.
pub fn of_gear_cutter(
    outcome: &Outcome,
    job: &Job,
    pitch_radius: f64,
    twist: f64,
    strokes: bool,
    solution: &mut Solution,
) {
    let (Some(edge), tool, part) = (&outcome.tool, &outcome.pair.tool, &outcome.pair.part) else {
        return;
    };
    let (frame, sink) = (
        tool.surface.frame,
        job.setting.radians(CLEARANCE_ANGLE).tan(),
    );
    let face = Surface {
        dish: Dish {
            slope: -job.setting.number_or(RAKE_ANGLE, 0.0).to_radians().tan(),
            radius: pitch_radius,
        },
        ..tool.surface
    };
    let finished = outcome
        .finished_part()
        .map(|space| Projector::new(space.clone()));
    let reading = |(length, on_edge): (f64, CurvePoint)| {
        // The flank sinks as the rack that grinds it does, at that rack's pressure angle for this
        // point.
        let recession = sink
            * (1.0 - (on_edge.point.dot(&on_edge.tangent) / pitch_radius).powi(2))
                .max(0.0)
                .sqrt();
        let along_tooth = frame.normal() + frame.vector(left(on_edge.point)) * twist;
        let point = face.point(on_edge.point);
        let wedge = Wedge::new(
            point,
            face.vector(on_edge.point, on_edge.tangent),
            face.vector(on_edge.point, -on_edge.normal()),
            along_tooth - face.vector(on_edge.point, on_edge.normal()) * recession,
        );
        let velocity = |t: f64| {
            let pose = tool.motion.after(t);
            let (at, rolling) = (pose.point(point), tool.motion.relative_to(&part.motion));
            // A helical guide turns the cutter along its own teeth. An inclined one moves along the
            // part's.
            let guide = if tool.edge {
                part.surface.sweep
            } else {
                tool.surface.sweep
            };
            let stroke = guide.velocity(at) / guide.velocity(at).z;
            let pitch_speed = (tool.motion.spin * pitch_radius).abs();
            pose.inverse().vector(if strokes {
                rolling.velocity(at) / pitch_speed * job.setting.number(ROLLING_SPEED) - stroke
            } else {
                rolling.velocity(at)
            })
        };
        // The spindles turn whichever way puts the rake face first.
        let sense = -velocity(0.0).dot(&frame.normal()).signum();
        let mut times = in_the_cut(outcome, tool, point, CUTTER_SWING / tool.motion.spin.abs());
        if let Some(finished) = finished.as_ref().filter(|_| !strokes) {
            let stock = job.setting.given(PASS_STOCK).unwrap_or(f64::MAX);
            times = leaving(outcome, finished, point, times, sense, stock);
        }
        let working = times
            .into_iter()
            .map(|t| (t.to_degrees(), wedge.angles(velocity(t) * sense)));
        Reading {
            length,
            place: on_edge.point,
            fixed: wedge.angles(-along_tooth),
            working: working.collect(),
        }
    };
    let readings: Vec<Reading> = edge_points(edge, outcome.given, !strokes)
        .into_iter()
        .map(reading)
        .collect();
    angles::report(
        &readings,
        job.setting.number(LEAST_CLEARANCE),
        "tool_profile",
        msg!(turn_of_part_degrees),
        angles::MORE_CLEARANCE,
        solution,
    );
}

/// A hob with straight gashes, relieved towards its axis. `edge` is its thread in the plane of the
/// gash.
pub fn of_hob(
    outcome: &Outcome,
    job: &Job,
    tool: &Body,
    (edge, plane): (&Profile, Frame),
    solution: &mut Solution,
) {
    let (axis, screw) = (
        tool.motion.axis,
        tool.surface.sweep.twist().scaled(tool.motion.spin.signum()),
    );
    let cam = edge.range(|p| p.y).1
        * job.setting.radians(CLEARANCE_ANGLE).tan()
        * if tool.is_hollow() { -1.0 } else { 1.0 };
    let reading = |(length, on_edge): (f64, CurvePoint)| {
        let point = plane.point(on_edge.point);
        let arm = point - tool.motion.centre;
        let inwards = (axis * arm.dot(&axis) - arm).normalize();
        let wedge = Wedge::new(
            point,
            plane.vector(on_edge.tangent),
            plane.vector(-on_edge.normal()),
            inwards * cam - screw.velocity(point),
        );
        let velocity = |t: f64| {
            let pose = tool.motion.after(t);
            pose.inverse().vector(
                tool.motion
                    .relative_to(&outcome.pair.part.motion)
                    .velocity(pose.point(point)),
            )
        };
        let working = in_the_cut(outcome, tool, point, HOB_SWING / tool.motion.spin.abs())
            .into_iter()
            .map(|t| {
                (
                    (t * tool.motion.spin.abs()).to_degrees(),
                    wedge.angles(velocity(t)),
                )
            });
        Reading {
            length,
            place: on_edge.point,
            fixed: wedge.angles(screw.velocity(point)),
            working: working.collect(),
        }
    };
    let readings: Vec<Reading> = edge_points(edge, outcome.given, false)
        .into_iter()
        .map(reading)
        .collect();
    angles::report(
        &readings,
        job.setting.number(LEAST_CLEARANCE),
        "cutting_edge",
        msg!(turn_of_hob_degrees),
        angles::MORE_CLEARANCE,
        solution,
    );
}
