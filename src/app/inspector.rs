//! The contact inspector: f(θ) at the place under the cursor, its roots, and its series.

use super::chart::{Marks, PlotView};
use crate::envelope::Envelope;
use crate::envelope::roots::Verdict;
use crate::geometry::*;
use crate::model::{Curve, Plot, Stroke, Style, length_text};
use crate::present::language::tr;
use egui::Ui;

pub fn show(ui: &mut Ui, view: &mut PlotView, slot: usize, envelope: &Envelope, place: Option<f64>, height: f32) {
    let middle = || envelope.chains.first().map(|chain| chain.vertices[chain.vertices.len() / 2].u);
    let Some(u) = place.or_else(middle).filter(|u| *u <= envelope.family.profile.span()) else {
        ui.weak(tr("Point at a profile to see its contact equation."));
        return;
    };
    let inspection = envelope.inspect(u);
    let turns = envelope.family.kinematics.given_motion.spin != 0.0 || envelope.family.kinematics.wanted_motion.spin != 0.0;
    let (symbol, axis) = if turns { ("θ", "θ, rad") } else { ("s", "s, mm") };
    let reach = Bounds::of(inspection.samples.iter().map(|p| v2(0.0, p.y)).chain([V2::zeros()]));
    let reach = reach.grown(0.15 * reach.size());
    let mut curves = vec![Curve::line(format!("f({symbol}) = n · v"), Style::Part, inspection.samples.iter().copied())];
    for (i, series) in inspection.series.iter().enumerate() {
        let points: Vec<V2> = inspection.samples.iter().map(|p| v2(p.x, series.value(p.x))).collect();
        let strokes = points
            .split(|p| !(reach.min.y..=reach.max.y).contains(&p.y))
            .filter(|run| run.len() > 1)
            .map(|run| Stroke::of(run.iter().copied()));
        curves.push(Curve::new(format!("Degree {}", i + 2), Style::Series([1, 2, 4][i]), strokes.collect()));
    }
    let roots = inspection.roots.iter().map(|root| Stroke::of([v2(root.vertex.t, 0.0)]));
    curves.push(Curve::new("Roots", Style::Contact, roots.collect()));
    let text_height = (0.45 * height).min(170.0);
    view.show(
        ui,
        ("inspector", slot),
        &Plot::chart("inspector", "Contact equation", [axis, "f"], curves),
        height - text_height - 4.0,
        &Marks::default(),
    );
    egui::ScrollArea::vertical()
        .id_salt(("roots", slot))
        .auto_shrink(false)
        .min_scrolled_height(0.0)
        .max_height(text_height)
        .show(ui, |ui| {
            ui.spacing_mut().item_spacing.y = 1.0;
            if inspection.roots.is_empty() {
                ui.label(tr("No root: this point never touches."));
            }
            for root in &inspection.roots {
                let near = root.verdict == Verdict::Trimmed && root.miss < 1e6;
                let text = format!(
                    "{symbol} = {:.6}  {}{}",
                    root.vertex.t,
                    reason(root.verdict),
                    if near { format!(" ({})", length_text(root.miss)) } else { String::new() }
                );
                ui.label(if root.verdict == Verdict::Taken { egui::RichText::new(tr(text)).strong() } else { tr(text).into() });
            }
            for (series, degree) in inspection.series.iter().zip(2..) {
                ui.weak(tr(match series.root {
                    Some((root, exact)) if exact.abs() > 1e-9 => {
                        format!("Degree {degree}: {symbol} = {root:.6}, off by {:.4} %", ((root - exact) / exact).abs() * 100.0)
                    }
                    Some((root, _)) => format!("Degree {degree}: {symbol} = {root:.6}"),
                    None => format!("Degree {degree}: no real root"),
                }));
            }
            if place.is_none() {
                ui.weak(tr("Point at a profile to move along it; click to hold the place."));
            }
        });
}

fn reason(verdict: Verdict) -> &'static str {
    match verdict {
        Verdict::Taken => "taken: it lies on the result",
        Verdict::FromInside => "refused: it touches from inside the material",
        Verdict::Trimmed => "refused: another position cuts this point away",
        Verdict::OutOfReach => "refused: outside the blank, or on the far side",
    }
}
