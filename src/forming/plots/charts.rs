//! The charts of a solved pair: the deviation from the drawing, and the curvatures and the sliding
//! along the contact.

use crate::envelope::Vertex;
use crate::forming::pair::{Outcome, Pair};
use crate::geometry::*;
use crate::model::{
    ALLOWED_DEVIATION, Curve, Given, Job, MICRONS_PER_MM, MessageId, Plot, PlotAxis, Stroke, Style,
    msg,
};
use std::f64::consts::TAU;

pub fn deviation(outcome: &Outcome, job: &Job) -> Option<Plot> {
    let (drawing, deviation) = outcome.comparison.as_ref()?;
    let (allowed, length) = (
        job.setting.number(ALLOWED_DEVIATION) * MICRONS_PER_MM,
        deviation.samples.last()?.length,
    );
    let band = [-allowed, allowed].map(|level| Stroke::of([v2(0.0, level), v2(length, level)]));
    let mut strokes: Vec<Stroke> = Vec::new();
    for pair in deviation.samples.windows(2) {
        let origin = Some(drawing.segment((pair[0].u + pair[1].u) / 2.0).origin);
        let continues = strokes.last().is_some_and(|last| last.origin == origin);
        if !continues {
            strokes.push(Stroke {
                origin,
                ..Stroke::default()
            });
        }
        let stroke = strokes.last_mut()?;
        for sample in &pair[usize::from(continues)..] {
            stroke
                .points
                .push(v2(sample.length, sample.offset * MICRONS_PER_MM));
            stroke.places.extend(
                (outcome.given == Given::Part).then(|| outcome.place_of(sample.curve_point.point)),
            );
        }
    }
    let style = if outcome.given == Given::Part {
        Style::Pieces
    } else {
        Style::Part
    };
    let curves = vec![
        Curve::new(msg!(allowed), Style::Guide, band.into()),
        Curve::new(msg!(deviation), style, strokes),
    ];
    Some(Plot::chart(
        "deviation",
        msg!(deviation),
        [
            PlotAxis::length(msg!(along_the_drawing)),
            PlotAxis::plain(msg!(uncut_gouged_microns)),
        ],
        curves,
    ))
}

/// What the sliding is measured for, and the time that this takes.
fn sliding_period(outcome: &Outcome) -> (MessageId, f64) {
    let Pair { part, tool, .. } = outcome.pair;
    let one_turn = |twist: Twist| (twist.spin != 0.0).then(|| TAU / twist.spin.abs());
    if outcome.envelope.family.kinematics.is_sliding() {
        match one_turn(tool.surface.sweep.twist()) {
            Some(time) => (msg!(mm_per_turn_of_tool), time),
            None => (msg!(mm_per_mm_of_tool_stroke), 1.0),
        }
    } else {
        match one_turn(part.motion) {
            Some(time) => (msg!(mm_per_turn_of_part), time),
            None => (
                msg!(mm_per_turn_of_tool),
                one_turn(tool.motion).unwrap_or(1.0),
            ),
        }
    }
}

/// The part's curvature, the tool's, and the speed of sliding, at one link of the result.
fn at_contact(
    outcome: &Outcome,
    from: &Vertex,
    to: &Vertex,
    total_length: f64,
) -> [Option<f64>; 3] {
    /// Near a cusp the curvature has no bound. Radii under the result's length divided by this are
    /// left off the chart.
    const TIGHTEST: f64 = 400.0;

    let family = &outcome.envelope.family;
    let touch = family.touch(from);
    let velocity = if family.kinematics.is_sliding() {
        outcome.pair.tool.surface.sweep.velocity(touch.point)
    } else {
        touch.velocity
    };
    let curvatures = outcome.envelope.curvatures(from, to);
    let given = curvatures.and_then(|curvatures| curvatures.given);
    let wanted = curvatures.map(|curvatures| curvatures.wanted);
    let (of_part, of_tool) = if outcome.given == Given::Part {
        (given, wanted)
    } else {
        (wanted, given)
    };
    let charted = |curvature: Option<f64>| {
        curvature.filter(|curvature| curvature.abs() * total_length < TIGHTEST)
    };
    [charted(of_part), charted(of_tool), Some(velocity.norm())]
}

/// Curvatures and sliding against the length along the result.
pub fn along_contact(outcome: &Outcome) -> [Plot; 2] {
    const POINTS_PER_PIECE: usize = 40;
    /// A link shorter than this share of the result gives a curvature that is mostly rounding.
    const SHORTEST_LINK: f64 = 1e-5;

    let envelope = &outcome.envelope;
    let (sliding_label, period) = sliding_period(outcome);
    let total_length: f64 = envelope.chains.iter().map(|chain| chain.length()).sum();
    let runs: Vec<_> = envelope
        .chains
        .iter()
        .flat_map(|chain| envelope.runs(chain))
        .collect();
    let mut series: [Vec<Stroke>; 3] = Default::default();
    let mut length = 0.0;
    // Where two branches make one curve, it comes in many short runs.
    for piece in runs.chunk_by(|a, b| a.0 == b.0) {
        let stride = piece.iter().map(|(_, run)| run.len()).sum::<usize>() / POINTS_PER_PIECE + 1;
        let mut strokes: [Stroke; 3] = Default::default();
        for (index, link) in piece.iter().flat_map(|(_, run)| run.windows(2)).enumerate() {
            let step = (link[1].at - link[0].at).norm();
            length += step;
            if index % stride != 0 || step < SHORTEST_LINK * total_length {
                continue;
            }
            let [of_part, of_tool, speed] = at_contact(outcome, &link[0], &link[1], total_length);
            let values = [of_part, of_tool, speed.map(|speed| speed * period)];
            for (stroke, value) in strokes.iter_mut().zip(values) {
                stroke
                    .points
                    .extend(value.map(|value| v2(length - step / 2.0, value)));
                stroke.places.extend(value.map(|_| link[0].u));
            }
        }
        for (all, stroke) in series.iter_mut().zip(strokes) {
            all.extend((stroke.points.len() > 1).then_some(stroke));
        }
    }
    let [of_part, of_tool, sliding] = series;
    let curvatures = vec![
        Curve::new(msg!(part), Style::Part, of_part),
        Curve::new(msg!(tool), Style::Tool, of_tool),
    ];
    let sliding = vec![Curve::new(msg!(sliding), Style::Contact, sliding)];
    let along = PlotAxis::length(msg!(along_the_result));
    [
        Plot::chart(
            "curvature",
            msg!(curvature),
            [along, PlotAxis::plain(msg!(across_contact_1_per_mm))],
            curvatures,
        ),
        Plot::chart(
            "sliding",
            msg!(sliding),
            [along, PlotAxis::plain(sliding_label)],
            sliding,
        ),
    ]
}
