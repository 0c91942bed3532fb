//! The values, findings and plots of a surface that is cut in rows.

use super::milling::{Cut, Uncut};
use super::spacing::{Ridge, STATION_STEPS};
use super::tilt::TiltGain;
use super::{LEAD_TILT, Milled, scene};
use crate::body::END_COORDINATES;
use crate::geometry::*;
use crate::model::{
    ALLOWED_DEVIATION, Curve, Fault, Finding, Job, Measure, Move, Offer, Plot, PlotAxis, Solution,
    Stroke, Style, Topic, Unit, figure, msg, say,
};
use crate::studies::plots::{laws, marks_chart};
use std::sync::Arc;

const ROWS_PLOT: &str = "rows";

pub fn present(milled: &Milled, job: &Job) -> Solution {
    let mut solution = Solution {
        wanted: "cutter_positions",
        ..Solution::default()
    };
    report_rows(milled, &mut solution);
    solution.plots = vec![plan(milled), scallop_chart(milled)];
    if let Some(uncut) = milled.uncut {
        report_uncut(uncut, &mut solution);
    }
    if let Some(gain) = &milled.tilt_gain {
        report_tilt(gain, milled.request.tilt, &mut solution);
    }
    solution.plots.extend(laws_of_middle_row(milled));
    solution.toolpath = Some(Arc::new(milled.toolpath()));
    if job.meshes {
        solution.scene = scene::scene(milled, job.setting.number(ALLOWED_DEVIATION));
    }
    solution
}

fn report_rows(Milled { rows, cuts, .. }: &Milled, solution: &mut Solution) {
    let positions: usize = cuts.iter().map(Vec::len).sum();
    let move_length = |ends: &[Cut]| (ends[1].position.tip - ends[0].position.tip).norm();
    let length = cuts
        .iter()
        .map(|row| row.windows(2).map(move_length).sum::<f64>())
        .sum();
    solution.leading = vec!["rows", "max_scallop", "path_length"];
    solution.put(
        Topic::Setting,
        "rows",
        msg!(rows),
        Unit::Count,
        rows.len() as f64,
    );
    solution.put(
        Topic::Setting,
        "points",
        msg!(cutter_positions),
        Unit::Count,
        positions as f64,
    );
    solution.put(
        Topic::Setting,
        "path_length",
        msg!(length_of_all_rows),
        Unit::Length,
        length,
    );

    let spacing = rows[1]
        .ridges
        .iter()
        .map(|ridge| ridge.spacing)
        .fold(f64::MAX, f64::min);
    let ridges = rows.iter().flat_map(|row| &row.ridges);
    let highest = ridges.clone().map(|ridge| ridge.height).fold(0.0, f64::max);
    let estimate = ridges.map(|ridge| ridge.estimate).fold(0.0, f64::max);
    solution.put(
        Topic::Setting,
        "row_spacing",
        msg!(least_row_spacing),
        Unit::Length,
        spacing,
    );
    solution.put(
        Topic::Checks,
        "max_scallop",
        msg!(highest_scallop_from_real_cuts),
        Unit::Fine,
        highest,
    );
    solution.put(
        Topic::Checks,
        "scallop_estimate",
        msg!(same_by_ridge_estimate),
        Unit::Fine,
        estimate,
    );
}

fn report_uncut(
    Uncut {
        lifted_positions,
        thickness,
        place,
    }: Uncut,
    solution: &mut Solution,
) {
    solution.put(
        Topic::Checks,
        figure::MAX_UNCUT,
        msg!(most_left_uncut),
        Unit::Fine,
        thickness,
    );
    let message = msg!(
        cutter_is_lifted,
        count = lifted_positions,
        uncut = say::size(thickness),
        place = say::place(place.xy(), 2)
    );
    let finding = Finding::new(
        Fault::undercut(thickness),
        message,
        msg!(take_smaller_cutter),
    )
    .measuring(Measure::ResidualStock);
    solution.findings.push(Finding {
        on_part: vec![place],
        ..finding.at(ROWS_PLOT, place.xy())
    });
}

fn report_tilt(gain: &TiltGain, set_tilt: Option<f64>, solution: &mut Solution) {
    /// In degrees. A tilt this near the best is the offer, already adopted.
    const SAME_TILT: f64 = 1e-6;

    let TiltGain {
        best_tilt,
        ref counts,
        rows_with_ball,
    } = *gain;
    solution.put(
        Topic::Setting,
        "best_tilt",
        msg!(least_tilt_that_does_not_gouge),
        Unit::Angle,
        best_tilt,
    );
    solution.put(
        Topic::Setting,
        "rows_at_best_tilt",
        msg!(rows_at_that_tilt),
        Unit::Count,
        counts[0].y,
    );
    solution.put(
        Topic::Setting,
        "rows_with_ball",
        msg!(rows_with_ball_of_this_size),
        Unit::Count,
        rows_with_ball,
    );
    if set_tilt.is_none_or(|tilt| (tilt - best_tilt).abs() > SAME_TILT) {
        let reason = msg!(matches_curvatures_best);
        solution.offers.push(Offer {
            parameter: LEAD_TILT.name,
            value: best_tilt,
            reason,
        });
    }

    let curves = vec![
        Curve::line(msg!(this_cutter), Style::Tool, counts.iter().copied()),
        Curve::line(
            msg!(a_ball),
            Style::Guide,
            counts.iter().map(|count| v2(count.x, rows_with_ball)),
        ),
    ];
    let axes = [msg!(tilt_degrees), msg!(axis_number_of_rows)].map(PlotAxis::plain);
    solution.plots.push(Plot::chart(
        "tilt_gain",
        msg!(what_tilting_gains),
        axes,
        curves,
    ));
}

/// The rows, seen from above.
fn plan(milled: &Milled) -> Plot {
    let strokes = |point: fn(&Cut) -> V3| {
        milled
            .cuts
            .iter()
            .map(|row| Stroke::of(row.iter().map(|cut| point(cut).xy())))
            .collect()
    };
    let curves = vec![
        Curve::new(
            msg!(contact_points),
            Style::Part,
            strokes(|cut| cut.contact),
        )
        .named("contact_points"),
        Curve::new(
            msg!(cutter_tip),
            Style::Tool,
            strokes(|cut| cut.position.tip),
        )
        .named("cutter_positions"),
    ];
    Plot::section(ROWS_PLOT, msg!(rows_from_above), END_COORDINATES, curves)
}

fn scallop_chart(Milled { patch, rows, .. }: &Milled) -> Plot {
    let along_middle_row = |measure: fn(&Ridge) -> f64| {
        let stations = spaced(0.0, 1.0, STATION_STEPS).zip(&rows[rows.len() / 2].ridges);
        stations.map(move |(u, ridge)| v2(patch.point(u, 0.5).x, measure(ridge)))
    };
    let heights = along_middle_row(|ridge| ridge.height);
    let estimates = along_middle_row(|ridge| ridge.estimate);
    marks_chart(
        "scallop",
        msg!(scallop_along_middle_row),
        PlotAxis::length(msg!(x)),
        heights,
        estimates,
    )
}

fn laws_of_middle_row(milled: &Milled) -> Vec<Plot> {
    let row = &milled.cuts[milled.cuts.len() / 2];
    let moves: Vec<Move> = milled.moves_along(row).collect();
    let contacts: Vec<f64> = row.iter().map(|cut| cut.contact.x).collect();
    laws(
        milled.axes(),
        &moves,
        &contacts,
        PlotAxis::length(msg!(x_of_contact_in_middle_row)),
    )
}
