//! Findings and values.

use super::commands::Command;
use super::{App, colour};
use crate::forming::terms::RESULT_DIAMETERS;
use crate::model::{Figure, Solution, Value};
use crate::present::language::tr;
use crate::present::picture::palette;
use crate::present::units;
use egui::{RichText, Ui};

/// The values, with each radius replaced by its diameter.
fn in_shop_terms(solution: &Solution) -> Vec<&Figure> {
    let named = |name: &str| solution.values.iter().find(|figure| figure.name == name);
    let mut figures: Vec<&Figure> = Vec::new();
    for figure in &solution.values {
        let diameter = RESULT_DIAMETERS.iter().find(|pair| pair.0 == figure.name).and_then(|pair| named(pair.1));
        // A flute's root is called its core.
        let figure = diameter
            .map_or(figure, |diameter| named("core_diameter").filter(|_| diameter.name == "root_diameter").unwrap_or(diameter));
        let is_second_name = figure.name == "root_diameter" && named("core_diameter").is_some();
        if !is_second_name && figures.iter().all(|known| known.name != figure.name) {
            figures.push(figure);
        }
    }
    figures
}

impl App {
    /// The opacity of the results. They fade while they belong to other inputs, but too slowly to flicker during a drag.
    pub(super) fn freshness(&self, context: &egui::Context) -> f32 {
        const FADED: f32 = 0.35;
        const SECONDS: f32 = 1.0;
        let is_stale = self.current().is_none() || self.task.is_some();
        let age =
            context.animate_bool_with_time(egui::Id::unique("stale_results"), is_stale, if is_stale { SECONDS } else { 0.0 });
        if self.error.is_some() { FADED } else { egui::lerp(1.0..=FADED, (2.0 * age - 1.0).max(0.0)) }
    }

    pub(super) fn results(&mut self, ui: &mut Ui) {
        ui.add_space(4.0);
        if let Some(error) = &self.error {
            ui.label(RichText::new(tr(format!("⚠ {error}"))).color(ui.visuals().error_fg_color).strong());
        }
        ui.multiply_opacity(self.freshness(ui.ctx()));
        let Some(solution) = self.shown.as_ref().map(|shown| shown.solution.clone()) else { return };
        ui.columns_const(|[findings, values]| {
            egui::ScrollArea::vertical()
                .id_salt("findings")
                .auto_shrink(false)
                .show(findings, |ui| ui.vertical(|ui| self.findings(ui, &solution)));
            egui::ScrollArea::vertical().id_salt("values").auto_shrink(false).show(values, |ui| {
                for figure in in_shop_terms(&solution) {
                    egui::Sides::new().shrink_left().truncate().height(15.0).show(
                        ui,
                        |ui| ui.label(tr(figure.label)).on_hover_text(tr(figure.name)),
                        |ui| {
                            ui.add_space(8.0);
                            let old = self.plots.pinned.as_ref().and_then(|pinned| pinned.value(figure.name));
                            if let Some(old) = old.filter(|old| figure.unit.text(*old) != figure.unit.text(figure.value)) {
                                ui.weak(format!("({})", units::text(figure.unit, old)));
                            }
                            ui.add(
                                egui::Label::new(RichText::new(units::text(figure.unit, figure.value)).strong()).selectable(true),
                            )
                        },
                    );
                }
            });
        });
    }

    /// The results in one line.
    pub(super) fn warning(&self, ui: &mut Ui) {
        let findings = self.shown.as_ref().map_or(&[][..], |shown| &shown.solution.findings);
        let (text, ink) = match (&self.error, findings.first()) {
            (Some(error), _) => (tr(format!("⚠ {error}")), ui.visuals().error_fg_color),
            (_, Some(finding)) => {
                (units::said(format!("⚠ {}: {}", finding.heading(), finding.message)), ui.visuals().warn_fg_color)
            }
            _ if self.shown.is_none() => (tr("Solving…"), ui.visuals().weak_text_color()),
            _ => (tr("✔ No findings"), colour(palette::piece(0))),
        };
        ui.add(egui::Label::new(RichText::new(text).color(ink)).truncate());
    }

    fn findings(&mut self, ui: &mut Ui, solution: &Solution) {
        for offer in &solution.offers {
            let Ok(parameter) = self.session.document.parameter(offer.parameter) else { continue };
            let (label, value) = match self.session.document.diameter_for(parameter) {
                Some(diameter) => (diameter.label, 2.0 * offer.value),
                None => (parameter.label, offer.value),
            };
            if ui
                .button(units::said(format!("Set {} to {}", label.to_lowercase(), parameter.unit.text(value))))
                .on_hover_text(units::said(&offer.reason))
                .clicked()
            {
                self.session.document.parameters.insert(parameter.name.into(), Value::Number(offer.value));
            }
        }
        if solution.findings.is_empty() {
            ui.label(RichText::new(tr("✔ No findings")).color(colour(palette::piece(0))).strong());
        }
        for (index, finding) in solution.findings.iter().enumerate() {
            let chosen = self.pointing.finding == Some(index);
            let heading = RichText::new(tr(format!("⚠ {}", finding.heading()))).color(ui.visuals().warn_fg_color).strong();
            let heading = ui.selectable_label(chosen, heading).on_hover_text(tr("Show the place in the plots and in 3D."));
            let text = ui.add(egui::Label::new(units::said(&finding.message)).sense(egui::Sense::click()));
            if heading.clicked() || text.clicked() {
                self.pointing.finding = (!chosen).then_some(index);
                self.plots.reveal(Some(finding).filter(|_| !chosen));
            }
            // Findings of one kind share their advice.
            if chosen || solution.findings.get(index + 1).is_none_or(|next| next.advice != finding.advice) {
                ui.weak(units::said(&finding.advice));
            }
        }
        solution.remarks.iter().for_each(|remark| drop(ui.label(units::said(remark))));
        if solution.can_be_verified() {
            self.command_button(ui, Command::Verify, false);
        }
    }
}
