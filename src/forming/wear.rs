//! What becomes of a groove as its wheel is dressed smaller, or is set slightly wrong.
//!
//! Each step of wear is solved anew. The errors of the setting are first-order estimates from the
//! normals at the contact, which hold for errors of some micrometres or minutes.

use super::pair::{Outcome, Pair, compare, traced_profiles};
use super::plots;
use crate::body::Body;
use crate::envelope::deviation::{Deviation, Sample};
use crate::geometry::*;
use crate::model::{
    Curve, Fault, Finding, Given, Group, Job, MICRONS_PER_MM, Number, Parameter, Plot, PlotAxis,
    Result, Solution, Stroke, Style, Topic, Unit, figure, msg, require, say,
};
use std::sync::Arc;

/// The errors vary slowly, so about this many points of each piece show them.
const POINTS_PER_PIECE: usize = 40;

pub const WEAR: Parameter<Number> =
    Parameter::length("wear", msg!(wear_of_diameter), 0.0, msg!(wear_help))
        .or_zero()
        .of(Group::Tool)
        .only(Given::Part);
pub const WEAR_STEPS: Parameter<Number> = Parameter::count(
    "wear_steps",
    msg!(steps_of_wear),
    4.0,
    msg!(wear_steps_help),
)
.within(1.0, 50.0)
.of(Group::Tool)
.only(Given::Part);

/// A small shift of the tool moves the cut surface by its share along the normal at the contact.
/// The contact itself moves too, but only along the surface, so to first order nothing need be
/// solved again.
pub fn setting_errors(outcome: &Outcome, job: &Job, solution: &mut Solution) {
    let (envelope, axis) = (&outcome.envelope, outcome.pair.tool.surface.frame.x);
    let outwards = if outcome.given == Given::Part {
        1.0
    } else {
        -1.0
    };
    let minute = (1.0_f64 / 60.0).to_radians();
    let (mut series, mut length): ([Stroke; 3], f64) = Default::default();
    for (origin, run) in envelope
        .chains
        .iter()
        .flat_map(|chain| envelope.runs(chain))
    {
        for (i, vertex) in run.iter().enumerate() {
            length += (vertex.at - run[i.saturating_sub(1)].at).norm();
            let forms = outcome.given == Given::Tool || matches!(origin, Origin::Piece(_));
            if forms && (i % (run.len() / POINTS_PER_PIECE + 1) == 0 || i + 1 == run.len()) {
                let touch = envelope.family.touch(vertex);
                // How the contact point moves, in µm, for each of the three errors.
                let moves = [
                    V3::y(),
                    axis,
                    V3::y().cross(&touch.point) * minute * MICRONS_PER_MM,
                ];
                for (stroke, by) in series.iter_mut().zip(moves) {
                    stroke
                        .points
                        .push(v2(length, outwards * touch.normal.normalize().dot(&by)));
                    stroke.places.push(vertex.u);
                }
            }
        }
    }
    let names = [
        ("error_by_distance", msg!(error_per_micron_of_distance)),
        ("error_by_shift", msg!(error_per_micron_of_shift)),
        ("error_by_angle", msg!(error_per_minute_of_angle)),
    ];
    for ((name, label), stroke) in names
        .into_iter()
        .zip(&series)
        .filter(|(_, stroke)| !stroke.points.is_empty())
    {
        solution.put(
            Topic::Checks,
            name,
            label,
            Unit::Fine,
            stroke.points.iter().map(|p| p.y.abs()).fold(0.0, f64::max) / MICRONS_PER_MM,
        );
    }
    if job.meshes {
        let labels = [
            msg!(one_micron_of_distance),
            msg!(one_micron_of_shift),
            msg!(one_minute_of_angle),
        ]
        .into_iter()
        .enumerate();
        let curves = labels
            .zip(series)
            .map(|((i, label), stroke)| Curve::new(label, Style::Series(i), vec![stroke]))
            .collect();
        let axes = [
            PlotAxis::length(msg!(along_the_result)),
            PlotAxis::plain(msg!(uncut_gouged_microns)),
        ];
        solution.plots.push(Plot::chart(
            "setting_errors",
            msg!(errors_of_setting),
            axes,
            curves,
        ));
    }
}

/// The exact wheel at one step of wear, and what it and the uncorrected profile cut.
struct WornWheel {
    diameter: f64,
    curve: Curve,
    /// Its profile against the new one, both at the new diameter.
    correction: Option<Deviation>,
    /// The cut of the new profile at this diameter, against the drawing.
    uncorrected: Option<Deviation>,
    /// The most that the exact profile leaves uncut; `None` if it cuts no groove.
    uncut: Option<f64>,
}

/// The wheel follows its wear towards the part, so the root stays where it is. `wear` is that of
/// the radius.
fn worn_wheel(
    outcome: &Outcome,
    new: &Profile,
    wear: f64,
    style: Style,
    job: &Job,
) -> Result<WornWheel> {
    let pair = outcome.pair;
    let frame = pair.tool.surface.frame;
    let surface = Surface::revolved(Frame {
        origin: frame.origin + frame.y * wear,
        ..frame
    });
    let nearer = Pair {
        tool: Body {
            surface,
            ..pair.tool
        },
        ..pair
    };
    let envelope = if wear == 0.0 {
        outcome.envelope.clone()
    } else {
        Arc::new(nearer.form(&outcome.chain, job)?)
    };
    let largest = plots::result("", style, &envelope, Section::Generating, job)?;
    let exact = nearer.found_tool(&envelope);

    let at_new_diameter = exact
        .as_ref()
        .map(|profile| profile.mapped(|point| point + V2::y() * wear));
    let cut_by = |tool: &Profile| -> Result<Option<Deviation>> {
        let cut = nearer.cut(tool, pair.oversize(&outcome.chain), job)?;
        Ok(compare(
            &pair.part,
            &outcome.chain,
            &outcome.drawn,
            &traced_profiles(&cut),
        ))
    };
    Ok(WornWheel {
        diameter: 2.0 * (new.range(|point| point.y).1 - wear),
        correction: Deviation::measure(&pair.working_part(new.clone()), at_new_diameter.as_slice()),
        uncorrected: cut_by(&new.mapped(|point| point - V2::y() * wear))?,
        uncut: exact
            .as_ref()
            .map(cut_by)
            .transpose()?
            .flatten()
            .map(|deviation| deviation.max_uncut()),
        curve: exact.iter().fold(largest, |curve, profile| {
            nearer.with_real_ends(curve, profile)
        }),
    })
}

/// Adds the wheel's profiles over its life, if some wear is asked for.
pub fn series(outcome: &Outcome, job: &Job, solution: &mut Solution) -> Result<()> {
    /// The wheel may lose this share of its profile's least radius; the rest must hold it.
    const MOST_WEAR: f64 = 0.9;

    let wear = job.setting.number_or(WEAR, 0.0) / 2.0;
    let Some(new) = outcome.tool.as_ref().filter(|_| wear > 0.0) else {
        return Ok(());
    };
    let most = MOST_WEAR * new.range(|point| point.y).0;
    require(
        wear <= most,
        WEAR,
        msg!(wheel_would_be_gone, most = say::length(2.0 * most, 3)),
    )?;
    let steps = spaced(0.0, wear, job.setting.count(WEAR_STEPS)).enumerate();
    let wheels = steps.map(|(step, wear)| worn_wheel(outcome, new, wear, Style::Series(step), job));
    present(wheels.collect::<Result<_>>()?, outcome, job, solution);
    Ok(())
}

fn present(wheels: Vec<WornWheel>, outcome: &Outcome, job: &Job, solution: &mut Solution) {
    let label =
        |wheel: &WornWheel| say::joined(" ", [say::verbatim('Ø'), say::length(wheel.diameter, 3)]);
    // A setting that suits the new wheel need not suit a smaller one.
    let limit = solution.value(figure::MAX_UNCUT).unwrap_or(0.0) + 2.0 * job.tolerance.noticeable();
    if let Some(wheel) = wheels
        .iter()
        .find(|wheel| wheel.uncut.is_none_or(|uncut| uncut > limit))
    {
        let diameter = label(wheel);
        let message = match wheel.uncut {
            Some(uncut) => msg!(worn_wheel_leaves_uncut, diameter, size = say::size(uncut)),
            None => msg!(worn_wheel_cannot_cut, diameter),
        };
        solution.findings.push(Finding::new(
            Fault::Wear { uncut: wheel.uncut },
            message,
            msg!(find_new_setting_for_that_diameter),
        ));
    }

    let mut profiles = Curve::new(msg!(worn), Style::Series(0), vec![]).named("worn_profiles");
    let (mut corrections, mut errors, mut worst) = (Vec::new(), Vec::new(), 0.0_f64);
    for (step, wheel) in wheels.into_iter().enumerate() {
        let line = |deviation: &Deviation, across: fn(&Sample) -> f64| {
            let points = deviation
                .samples
                .iter()
                .map(|sample| v2(across(sample), sample.offset * MICRONS_PER_MM));
            Curve::line(label(&wheel), Style::Series(step), points)
        };
        if let Some(correction) = &wheel.correction {
            corrections.push(line(correction, |sample| sample.curve_point.point.x));
        }
        if let Some(error) = &wheel.uncorrected {
            worst = worst.max(error.max_uncut()).max(error.max_gouge());
            errors.push(line(error, |sample| sample.length));
        }
        profiles.exact.extend(wheel.curve.exact);
        profiles.strokes.extend(wheel.curve.strokes);
    }
    solution.put(
        Topic::Checks,
        "wear_error",
        msg!(error_if_worn_wheel_is_not_corrected),
        Unit::Fine,
        worst,
    );
    let correction_axes = [
        PlotAxis::length(msg!(along_the_axis)),
        PlotAxis::plain(msg!(fuller_than_new_wheel_microns)),
    ];
    let error_axes = [
        PlotAxis::length(msg!(along_the_drawing)),
        PlotAxis::plain(msg!(uncut_gouged_microns)),
    ];
    solution.plots.extend([
        Plot::section(
            "worn_profiles",
            msg!(worn_profiles),
            outcome.pair.tool.axes,
            vec![profiles],
        ),
        Plot::chart(
            "wear_change",
            msg!(correction_of_profile),
            correction_axes,
            corrections,
        ),
        Plot::chart(
            "wear_error",
            msg!(error_without_correction),
            error_axes,
            errors,
        ),
    ]);
}
