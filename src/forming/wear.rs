//! What becomes of a groove as its wheel is dressed smaller, or is set slightly wrong.

use super::pair::{Outcome, Pair, compare, traced_profiles};
use super::plots;
use crate::body::Body;
use crate::envelope::deviation::Deviation;
use crate::geometry::*;
use crate::model::{
    Curve, Error, Finding, Given, Group, Job, Parameter, Plot, Result, Solution, Stroke, Style, Unit, length_text,
};
use std::sync::Arc;

pub const WEAR: Parameter = Parameter::length(
    "wear",
    "Wear of the diameter",
    0.0,
    "Also finds the wheel's profile as it is dressed smaller by up to this much, and the error if it keeps the new one.",
)
.or_zero()
.of(Group::Tool)
.only(Given::Part);
pub const WEAR_STEPS: Parameter = Parameter::count("wear_steps", "Steps of wear", 4.0, "How many worn profiles are found.")
    .within(1.0, 50.0)
    .of(Group::Tool)
    .only(Given::Part);

/// A small shift of the tool moves the cut surface by its share along the normal at the contact. The contact
/// itself moves too, but only along the surface, so to first order nothing need be solved again.
pub fn setting_errors(outcome: &Outcome, job: &Job, solution: &mut Solution) {
    let (envelope, axis) = (&outcome.envelope, outcome.pair.tool.surface.frame.x);
    let (outwards, minute) = (if outcome.given == Given::Part { 1.0 } else { -1.0 }, (1.0_f64 / 60.0).to_radians());
    let (mut series, mut length): ([Stroke; 3], f64) = Default::default();
    for (origin, run) in envelope.chains.iter().flat_map(|chain| envelope.runs(chain)) {
        for (i, vertex) in run.iter().enumerate() {
            length += (vertex.at - run[i.saturating_sub(1)].at).norm();
            let forms = outcome.given == Given::Tool || matches!(origin, Origin::Piece(_));
            if forms && (i % (run.len() / 40 + 1) == 0 || i + 1 == run.len()) {
                let touch = envelope.family.touch(vertex);
                let moves = [V3::y(), axis, V3::y().cross(&touch.point) * minute * 1e3];
                for (stroke, by) in series.iter_mut().zip(moves) {
                    stroke.points.push(v2(length, outwards * touch.normal.normalize().dot(&by)));
                    stroke.places.push(vertex.u);
                }
            }
        }
    }
    let names = [
        ("error_by_distance", "Error for 1 µm of centre distance"),
        ("error_by_shift", "Error for 1 µm of axial shift"),
        ("error_by_angle", "Error for 1′ of axis angle"),
    ];
    for ((name, label), stroke) in names.into_iter().zip(&series).filter(|(_, stroke)| !stroke.points.is_empty()) {
        solution.put(name, label, Unit::Fine, stroke.points.iter().map(|p| p.y.abs()).fold(0.0, f64::max) / 1e3);
    }
    if job.meshes {
        let labels = ["+1 µm of distance", "+1 µm of shift", "+1′ of angle"].into_iter().enumerate();
        let curves = labels.zip(series).map(|((i, label), stroke)| Curve::new(label, Style::Series(i), vec![stroke])).collect();
        let axes = ["along the result, mm", "uncut (+), gouged (−), µm"];
        solution.plots.push(Plot::chart("setting_errors", "Errors of the setting", axes, curves));
    }
}

/// The wheel follows its wear towards the part, so the root stays where it is.
pub fn series(outcome: &Outcome, job: &Job, solution: &mut Solution) -> Result<()> {
    let (pair, wear, steps) = (outcome.pair, job.setting.number("wear") / 2.0, job.setting.count("wear_steps"));
    let (Some(new), true) = (&outcome.tool, wear > 0.0) else { return Ok(()) };
    let (least, greatest) = new.range(|p| p.y);
    if wear > 0.9 * least {
        return Err(Error::in_field("wear", format!("the wheel would be gone; it can lose {:.3} mm at most", 1.8 * least)));
    }
    let mut worn = Curve::new("Worn", Style::Series(0), vec![]).named("worn_profiles");
    let (mut changes, mut errors, mut worst) = (vec![], vec![], 0.0_f64);
    for (step, by) in spaced(0.0, wear, steps).enumerate() {
        let frame = pair.tool.surface.frame;
        let surface = Surface::revolved(Frame { origin: frame.origin + frame.y * by, ..frame });
        let (nearer, label) = (Pair { tool: Body { surface, ..pair.tool }, ..pair }, format!("Ø {:.3}", 2.0 * (greatest - by)));
        let envelope = if step == 0 { outcome.envelope.clone() } else { Arc::new(nearer.form(&outcome.chain, job)?) };
        let largest = plots::result("", Style::Series(step), &envelope, Section::Generating, job)?;
        let exact = Vec::from_iter(nearer.found_tool(&envelope));
        let curve = exact.iter().fold(largest, |curve, made| nearer.as_made(curve, made));
        let raised: Vec<_> = exact.iter().map(|profile| profile.mapped(|p| p + V2::y() * by)).collect();
        if let Some(change) = Deviation::measure(&pair.working_part(new.clone()), &raised) {
            changes.push(Curve::line(
                &label,
                Style::Series(step),
                change.samples.iter().map(|s| v2(s.curve_point.point.x, s.offset * 1e3)),
            ));
        }
        worn.exact.extend(exact.iter().cloned());
        worn.strokes.extend(curve.strokes);
        let cut = |tool: &Profile| -> Result<_> {
            let cut = nearer.cut(tool, pair.oversize(&outcome.chain), job)?;
            Ok(compare(&pair.part, &outcome.chain, &outcome.drawn, &traced_profiles(&cut)))
        };
        if let Some(deviation) = cut(&new.mapped(|p| p - V2::y() * by))? {
            worst = worst.max(deviation.max_uncut()).max(deviation.max_gouge());
            errors.push(Curve::line(&label, Style::Series(step), deviation.samples.iter().map(|s| v2(s.length, s.offset * 1e3))));
        }
        // A setting that suits the new wheel need not suit a smaller one.
        let left = exact.last().map(cut).transpose()?.flatten().map(|deviation| deviation.max_uncut());
        let limit = solution.value("max_uncut").unwrap_or(0.0) + 2.0 * job.tolerance.noticeable();
        if left.is_none_or(|left| left > limit) && solution.findings.iter().all(|finding| finding.kind != "wear") {
            let outcome = left.map_or("cannot cut the groove".into(), |left| format!("leaves {} uncut", length_text(left)));
            let message = format!("At {label} even the corrected wheel {outcome}.");
            solution
                .findings
                .push(Finding { size: left, ..Finding::new("wear", message, "Find a new setting for that diameter.") });
        }
    }
    solution.put("wear_error", "Error if the worn wheel is not corrected", Unit::Fine, worst);
    solution.plots.extend([
        Plot::section("worn_profiles", "Worn profiles", pair.tool.axes, vec![worn]),
        Plot::chart("wear_change", "Correction of the profile", ["along the axis, mm", "fuller than the new wheel, µm"], changes),
        Plot::chart("wear_error", "Error without correction", ["along the drawing, mm", "uncut (+), gouged (−), µm"], errors),
    ]);
    Ok(())
}
