//! Curves and charts that several studies show.

use crate::body::END_COORDINATES;
use crate::geometry::*;
use crate::model::{Curve, MICRONS_PER_MM, MessageId, Move, Plot, PlotAxis, Style, msg, say};

pub const MICRONS: PlotAxis = PlotAxis::plain(msg!(microns));

/// Points of a profile whose chords stay within `sag` of it.
pub fn polyline(profile: &Profile, sag: f64) -> Vec<V2> {
    profile
        .flattened(sag)
        .into_iter()
        .map(|u| profile.at(u).point)
        .collect()
}

/// The points of a chart, with their heights changed from millimetres to micrometres.
pub fn in_microns(points: impl IntoIterator<Item = V2>) -> impl Iterator<Item = V2> {
    points
        .into_iter()
        .map(|point| v2(point.x, point.y * MICRONS_PER_MM))
}

pub fn end_section(curves: Vec<Curve>) -> Plot {
    Plot::section("end_section", msg!(end_section), END_COORDINATES, curves)
}

/// The end section of a part that is shown as one curve.
pub fn cut_end_section(section: &[V2]) -> Plot {
    let cut = Curve::line(msg!(cut), Style::Part, section.iter().copied());
    end_section(vec![cut.named("end_section")])
}

/// A chart of the heights of marks, given in millimetres, beside their estimate.
pub fn marks_chart(
    name: &'static str,
    title: MessageId,
    along: PlotAxis,
    heights: impl IntoIterator<Item = V2>,
    estimates: impl IntoIterator<Item = V2>,
) -> Plot {
    let curves = vec![
        Curve::line(msg!(from_real_cuts), Style::Part, in_microns(heights)),
        Curve::line(
            msg!(ridge_estimate_formula),
            Style::Guide,
            in_microns(estimates),
        ),
    ];
    Plot::chart(name, title, [along, MICRONS], curves)
}

/// The laws of the slides and of the rotary axes, against the `progress` at each move.
pub fn laws(axes: &[char], moves: &[Move], progress: &[f64], along: PlotAxis) -> Vec<Plot> {
    let law = |(axis, letter): (usize, &char)| {
        let points = progress
            .iter()
            .zip(moves)
            .map(|(done, step)| v2(*done, step.at[axis]));
        Curve::line(say::verbatim(letter), Style::Series(axis), points)
    };
    let chart = |name: &'static str, title: MessageId, unit: MessageId, letters: &str| {
        let shown = axes
            .iter()
            .enumerate()
            .filter(|(_, letter)| letters.contains(**letter));
        let curves: Vec<Curve> = shown.map(law).collect();
        (!curves.is_empty())
            .then(|| Plot::chart(name, title, [along, PlotAxis::plain(unit)], curves))
    };
    let slides = chart("slides", msg!(laws_of_slides), msg!(mm), "XYZ");
    let rotations = chart("rotations", msg!(laws_of_rotary_axes), msg!(degrees), "ABC");
    slides.into_iter().chain(rotations).collect()
}
