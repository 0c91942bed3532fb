//! The values, findings and plots of the cutter head.

use super::blade::Blade;
use super::relief::{ENTRY, EXIT, Edge, MID_FACE, Relieving, least_clearance};
use super::toolpath::{LINKED_AXES, toolpath};
use super::{BLADES, Blades, Cutting, scene};
use crate::body::END_COORDINATES;
use crate::forming::angles::{self, Angles, Reading};
use crate::forming::parameters::LEAST_CLEARANCE;
use crate::geometry::*;
use crate::model::{
    ALLOWED_DEVIATION, Curve, Fault, Finding, Job, MessageId, Plot, PlotAxis, Solution, Stroke,
    Style, Topic, Unit, msg, say,
};
use crate::studies::plots::{laws, polyline};
use std::sync::Arc;

/// The name of both the blade's curve and its plot.
const BLADE: &str = "blade";

pub fn present(cutting: &Cutting, relieving: &Relieving, blade: &Blade, job: &Job) -> Solution {
    let setting = &job.setting;
    let mut solution = Solution {
        wanted: BLADE,
        ..Solution::default()
    };
    report_relieving(relieving, &mut solution);
    report_rake_error(
        blade.rake_error,
        setting.number(ALLOWED_DEVIATION),
        &mut solution,
    );

    let (readings, advice) = match setting.choice(BLADES) {
        Blades::TwoSided => (
            &relieving.two_sided,
            msg!(use_separate_blades_relieved_obliquely),
        ),
        Blades::Separate => (&relieving.separate.readings, angles::MORE_CLEARANCE),
    };
    solution.plots = vec![
        blade_plot(cutting, blade, job.tolerance),
        angle_chart(
            "clearance_at",
            msg!(clearance_at_entry_mid_face),
            readings,
            |angles| angles.clearance,
        ),
        angle_chart(
            "rake_at",
            msg!(rake_at_entry_mid_face),
            readings,
            |angles| angles.rake,
        ),
    ];
    let swing_label = msg!(swing_phi_degrees);
    angles::report(
        readings,
        setting.number(LEAST_CLEARANCE),
        BLADE,
        swing_label,
        advice,
        &mut solution,
    );

    let swings = cutting.pass_swings();
    let toolpath = toolpath(cutting, &swings);
    let degrees: Vec<f64> = swings.iter().map(|swing| swing.to_degrees()).collect();
    let cuts = &toolpath.moves[1..];
    solution.plots.extend(laws(
        &LINKED_AXES,
        cuts,
        &degrees,
        PlotAxis::plain(swing_label),
    ));
    solution.toolpath = Some(Arc::new(toolpath));
    if job.meshes {
        solution.scene = scene::scene(cutting, blade, &job.setting, &swings);
    }
    solution
}

fn report_relieving(relieving: &Relieving, solution: &mut Solution) {
    solution.leading = vec![
        "two_sided_clearance",
        "separate_clearance",
        "relieving_direction",
    ];
    let mut put =
        |name, label, degrees| solution.put(Topic::Tool, name, label, Unit::Angle, degrees);
    let tau = |edge, moment| relieving.tau(edge, moment);
    put(
        "max_plane_angle",
        msg!(greatest_tau),
        relieving.greatest_tau,
    );
    put(
        "outer_entry_angle",
        msg!(tau_on_outer_edge_at_entry),
        tau(Edge::Outer, ENTRY),
    );
    put(
        "outer_exit_angle",
        msg!(tau_on_outer_edge_at_exit),
        tau(Edge::Outer, EXIT),
    );
    put(
        "inner_entry_angle",
        msg!(tau_on_inner_edge_at_entry),
        tau(Edge::Inner, ENTRY),
    );
    put(
        "inner_exit_angle",
        msg!(tau_on_inner_edge_at_exit),
        tau(Edge::Inner, EXIT),
    );
    put(
        "tip_entry_angle",
        msg!(tau_on_tip_at_entry),
        tau(Edge::Tip, ENTRY),
    );
    put(
        "tip_exit_angle",
        msg!(tau_on_tip_at_exit),
        tau(Edge::Tip, EXIT),
    );

    let Relieving {
        two_sided,
        separate,
        ..
    } = relieving;
    put(
        "plan_angle",
        msg!(least_plan_angle_of_side),
        separate.plan_angle.to_degrees(),
    );
    put(
        "two_sided_clearance",
        msg!(two_sided_blade_least_clearance),
        least_clearance(two_sided),
    );
    put(
        "side_clearance",
        msg!(separate_blades_side_clearance),
        separate.side_clearance,
    );
    put(
        "separate_tip_clearance",
        msg!(separate_blades_tip_clearance),
        separate.tip_clearance,
    );
    put(
        "relieving_direction",
        msg!(separate_blades_relieving_direction),
        separate.lean.to_degrees(),
    );
    put(
        "separate_clearance",
        msg!(separate_blades_least_clearance),
        least_clearance(&separate.readings),
    );
}

fn report_rake_error(error: f64, allowed: f64, solution: &mut Solution) {
    solution.put(
        Topic::Checks,
        "rake_error",
        msg!(profile_error_at_ends_of_face),
        Unit::Fine,
        error,
    );
    if error > allowed {
        let message = msg!(rake_leaves_error_at_ends_of_face, error = say::size(error));
        solution.findings.push(Finding::new(
            Fault::FormError { error },
            message,
            msg!(lessen_tip_rake),
        ));
    }
}

/// The blade in its rake face, and the sections that it really cuts.
fn blade_plot(cutting: &Cutting, blade: &Blade, tolerance: Tolerance) -> Plot {
    let Cutting {
        head, half_face, ..
    } = *cutting;
    let section = |z: f64| Stroke::of(blade.edge.iter().map(|&point| head.cut_by(point, z)));
    let mut sections = vec![section(half_face / 2.0), section(half_face)];
    // Without rake, the two ends are alike.
    if head.rake != 0.0 {
        sections.push(section(-half_face));
    }
    let outline = Curve::line(
        msg!(blade),
        Style::Tool,
        polyline(&blade.profile, tolerance.sag()),
    );
    let curves = vec![
        Curve::new(msg!(half_way_out_and_at_ends), Style::Part, sections).named("end_sections"),
        Curve {
            exact: vec![blade.profile.reversed()],
            ..outline.named(BLADE)
        },
    ];
    Plot::section(
        BLADE,
        msg!(blade_and_end_sections_across_face),
        END_COORDINATES,
        curves,
    )
}

/// One working angle along the edge, at entry, in the middle of the face, and at exit.
fn angle_chart(
    name: &'static str,
    title: MessageId,
    readings: &[Reading],
    angle: fn(&Angles) -> f64,
) -> Plot {
    let moments = [
        (ENTRY, msg!(entry)),
        (MID_FACE, msg!(mid_face)),
        (EXIT, msg!(exit)),
    ];
    let curves = moments
        .into_iter()
        .enumerate()
        .map(|(series, (moment, label))| {
            let points = readings
                .iter()
                .map(|reading| v2(reading.length, angle(&reading.working[moment].1)));
            Curve::line(label, Style::Series(series), points)
        });
    let axes = [
        PlotAxis::length(msg!(along_blade_edges)),
        PlotAxis::plain(msg!(degrees)),
    ];
    Plot::chart(name, title, axes, curves.collect())
}
