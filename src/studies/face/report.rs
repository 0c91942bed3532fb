//! The values, findings, plots and scene of face milling.

use super::milling::{FaceMilling, Form};
use super::pass::{Gouge, Pass};
use super::toolpath::Program;
use crate::body::Coordinate;
use crate::geometry::*;
use crate::model::{
    Curve, Fault, Finding, MessageId, Plot, PlotAxis, Role, Scene, Solution, Style, Topic, Unit,
    figure, msg, say,
};
use crate::studies::cutters::face_mill;
use crate::studies::plots::{MICRONS, in_microns, laws, polyline};
use crate::studies::solids::{closing_lines, cylinder, shown_as, solid, stock_ahead, turned};
use nalgebra::Isometry3;
use std::sync::Arc;

const PATH_PLOT: &str = "path";

pub fn present(milling: &FaceMilling, form: &Form, pass: &Pass) -> Solution {
    let mut solution = Solution {
        wanted: "centre_path",
        ..Solution::default()
    };
    report_form(milling, form, &mut solution);
    solution.findings.extend(pass.gouge.map(gouge_finding));

    let program = Program::new(milling, pass);
    let contacts: Vec<f64> = pass
        .positions
        .iter()
        .map(|(_, position)| position.contact.x)
        .collect();
    let along = PlotAxis::length(msg!(x_of_contact));
    solution.plots = vec![
        path_plot(milling, pass),
        error_across(milling),
        error_along(milling),
    ];
    solution
        .plots
        .extend(laws(&program.axes, &program.cuts(0.0), &contacts, along));
    solution.toolpath = Some(Arc::new(program.toolpath()));
    solution.scene = scene(milling, pass);
    solution
}

fn report_form(milling: &FaceMilling, form: &Form, solution: &mut Solution) {
    let error = form.error;
    solution.put(
        Topic::Setting,
        "lag",
        msg!(lag_at_side_of_pass),
        Unit::Length,
        milling.lag(),
    );
    solution.leading = vec![
        figure::FORM_ERROR,
        "diameter_for_tolerance",
        "passes_for_tolerance",
    ];
    solution.put(
        Topic::Checks,
        figure::FORM_ERROR,
        msg!(form_error_across_width),
        Unit::Fine,
        error,
    );
    if let Some(radius) = form.least_radius {
        solution.put(
            Topic::Tool,
            "diameter_for_tolerance",
            msg!(least_diameter_for_tolerance),
            Unit::Length,
            2.0 * radius,
        );
    }
    if let Some(passes) = form.fewest_passes {
        solution.put(
            Topic::Setting,
            "passes_for_tolerance",
            msg!(or_passes_with_this_cutter),
            Unit::Count,
            passes,
        );
    }
    if error > milling.form_tolerance {
        let message = msg!(
            form_error_exceeds_tolerance,
            error = say::size(error),
            allowed = say::size(milling.form_tolerance)
        );
        let advice = msg!(take_larger_cutter_or_more_passes);
        solution
            .findings
            .push(Finding::new(Fault::FormError { error }, message, advice));
    }
}

fn gouge_finding(Gouge { depth, place }: Gouge) -> Finding {
    let message = msg!(
        cutter_face_cuts_into_hollow,
        depth = say::size(depth),
        x = say::length(place.x, 2)
    );
    let advice = msg!(face_mill_suits_convex_and_straight_profiles);
    Finding::new(Fault::undercut(depth), message, advice).at(PATH_PLOT, place)
}

fn path_plot(milling: &FaceMilling, pass: &Pass) -> Plot {
    let centres = pass.positions.iter().map(|(_, position)| position.centre);
    let curves = vec![
        Curve::line(
            msg!(profile_label),
            Style::Part,
            polyline(&milling.profile, milling.path_tolerance),
        ),
        Curve::line(msg!(centre_of_tips_circle), Style::Tool, centres).named("centre_path"),
    ];
    Plot::section(
        PATH_PLOT,
        msg!(profile_and_path),
        [Coordinate::X, Coordinate::Z],
        curves,
    )
}

fn error_chart(
    name: &'static str,
    title: MessageId,
    along: MessageId,
    errors: impl Iterator<Item = V2>,
) -> Plot {
    let curve = Curve::line(msg!(error), Style::Part, in_microns(errors));
    Plot::chart(name, title, [PlotAxis::length(along), MICRONS], vec![curve])
}

/// The error over the whole width, at the contact where it is worst.
fn error_across(milling: &FaceMilling) -> Plot {
    /// Enough chords for the arch of one pass to look smooth.
    const CHORDS_PER_PASS: usize = 40;

    let size_at = |contact: &CurvePoint| milling.error_at_side(*contact).abs();
    let worst = milling
        .contacts()
        .max_by(|a, b| size_at(a).total_cmp(&size_at(b)))
        .unwrap_or_default();
    let sunk = milling.sinking(worst);
    let half_width = milling.width / 2.0;
    let pass_width = milling.pass_width();
    let errors = spaced(-half_width, half_width, CHORDS_PER_PASS * milling.passes).map(|y| {
        let aside = (y + half_width) % pass_width - pass_width / 2.0;
        v2(y, milling.error(worst, milling.radius, aside) - sunk)
    });
    error_chart(
        "across",
        msg!(form_error_across_width_at_worst),
        msg!(y),
        errors,
    )
}

fn error_along(milling: &FaceMilling) -> Plot {
    let errors = milling
        .contacts()
        .map(|contact| v2(contact.point.x, milling.error_at_side(contact)));
    error_chart(
        "along",
        msg!(depth_of_form_error_along_profile),
        msg!(x),
        errors,
    )
}

/// The part, as deep below its profile as it is wide.
fn slab(milling: &FaceMilling) -> Swept {
    let FaceMilling { profile, width, .. } = milling;
    let floor = profile.bounds().min.y - width;
    let (start, end) = (profile.start(), profile.end());
    let underside = [end, v2(end.x, floor), v2(start.x, floor), start];
    let outline = profile
        .segments
        .iter()
        .copied()
        .chain(closing_lines(&underside))
        .collect();
    let surface = Surface::helical(
        Frame {
            origin: V3::zeros(),
            x: V3::x(),
            y: V3::z(),
        },
        None,
    );
    Swept {
        surface,
        loops: vec![outline],
        range: (-width / 2.0, width / 2.0),
    }
}

/// Time is the place on the profile.
fn scene(milling: &FaceMilling, pass: &Pass) -> Scene {
    /// The share of the profile that is cut at time zero. Half way, the cutter would often be
    /// crossing a crest.
    const CUT_AT_TIME_ZERO: f64 = 0.25;
    /// The height of the cutter's body, in its radii.
    const CUTTER_HEIGHT: f64 = 0.3;
    /// The depth of the stock that is shown, in the same radii.
    const STOCK: f64 = 0.08;

    let span = pass.profile.span();
    let in_space = |point: V2| V3::new(point.x, 0.0, point.y);
    let timed = pass
        .positions
        .iter()
        .map(|(u, position)| (u - CUT_AT_TIME_ZERO * span, position));
    let poses = timed.clone().map(|(time, position)| {
        (
            time,
            Isometry3::new(in_space(position.centre), V3::y() * position.tilt),
        )
    });
    let cutter = cylinder(
        milling.radius,
        -milling.insert_radius,
        CUTTER_HEIGHT * milling.radius,
    );
    let depth = STOCK * milling.radius;
    let cuts = timed
        .clone()
        .map(|(time, position)| (time, (in_space(position.contact), V3::z() * depth)));
    let half_width = V3::y() * milling.width / 2.0;
    let across = move |point: V3, up: V3| vec![(point - half_width, up), (point + half_width, up)];
    Scene {
        solids: vec![
            solid(Role::Part, slab(milling), vec![]),
            shown_as(
                face_mill(milling.radius, milling.insert_radius),
                turned(Role::Tool, &cutter, poses.collect()),
            ),
        ],
        stock: Some(stock_ahead(cuts.collect(), across)),
        track: timed
            .map(|(time, position)| (time, in_space(position.contact)))
            .collect(),
        span: (-CUT_AT_TIME_ZERO * span, (1.0 - CUT_AT_TIME_ZERO) * span),
        z_up: true,
        ..Scene::default()
    }
}
