//! The pane of plots: which are shown, and where.

use super::chart::{Layers, Marks, PlotView, cells};
use super::{Pointing, fields, inspector};
use crate::geometry::Bounds;
use crate::model::{Finding, Solution, Style};
use crate::present::language::tr;
use egui::{Ui, vec2};

const CLOSE_UP: &str = "close_up";
const INSPECTOR: &str = "inspector";

/// A plot's name and title.
type Named = (&'static str, &'static str);

#[derive(Default)]
pub struct Plots {
    /// Which plot each slot shows; `None` takes the usual one.
    chosen: [Option<&'static str>; 3],
    views: [PlotView; 3],
    enlarged: Option<usize>,
    layers: Layers,
    /// The plot that a lesson puts first.
    leading: &'static str,
    pub pinned: Option<std::sync::Arc<Solution>>,
}

impl Plots {
    pub fn start_afresh(&mut self) {
        *self = Self { layers: self.layers, leading: self.leading, pinned: self.pinned.take(), ..Self::default() };
    }

    pub fn lead_with(&mut self, plot: &'static str, raw: bool, positions: bool) {
        *self = Self { layers: Layers { raw, positions, magnified: false }, leading: plot, ..Self::default() };
    }

    /// Brings a finding's place into the first slot, or goes back to the whole.
    pub fn reveal(&mut self, finding: Option<&Finding>) {
        self.views[0] = PlotView::default();
        if let Some((plot, points)) = finding.and_then(|finding| finding.marks.first()) {
            let bounds = Bounds::of(points.iter().copied());
            let margin =
                bounds.size().max(20.0 * finding.and_then(|finding| finding.size).unwrap_or(0.0).min(0.1 * bounds.size()));
            (self.chosen[0], self.enlarged) = (Some(*plot), self.enlarged.map(|_| 0));
            self.views[0].focus = (margin > 1e-3).then(|| bounds.grown(margin));
        }
    }

    /// The list from which a slot's plot is chosen, and its buttons.
    fn heading(&mut self, ui: &mut Ui, slot: usize, (name, title): Named, names: &[Named], solution: &Solution) {
        ui.horizontal(|ui| {
            let list = egui::ComboBox::from_id_salt(("slot", slot))
                .width((ui.available_width() - 150.0).clamp(110.0, 210.0))
                .truncate()
                .height(500.0)
                .selected_text(egui::RichText::new(tr(title)).strong())
                .show_ui(ui, |ui| {
                    for &(other, title) in names {
                        if ui.selectable_label(other == name, tr(title)).clicked() {
                            (self.chosen[slot], self.views[slot]) = (Some(other), PlotView::default());
                        }
                    }
                });
            fields::name_list(&list.response, "Plot", title);
            if ui.selectable_label(self.enlarged.is_some(), tr("Enlarge")).clicked() {
                self.enlarged = self.enlarged.xor(Some(slot));
            }
            let view = &mut self.views[slot];
            if let Some(plot) = solution.plots.iter().find(|plot| plot.name == name) {
                ui.menu_button(tr("…"), |ui| {
                    let measure = egui::Button::selectable(view.measured.is_some(), tr("Measure"));
                    if ui.add_enabled(plot.true_scale, measure).clicked() {
                        view.measured = view.measured.take().xor(Some(vec![]));
                    }
                    if ui.button(tr("Copy the coordinates")).clicked() {
                        ui.ctx().copy_text(cells(plot));
                    }
                });
            }
            if (view.free || view.focus.is_some()) && ui.button(tr("Fit")).clicked() {
                *view = PlotView::default();
            }
        });
    }

    pub fn show(
        &mut self,
        ui: &mut Ui,
        solution: &std::sync::Arc<Solution>,
        pointing: &mut Pointing,
        moment: Option<f64>,
        presenting: bool,
    ) {
        let has = |style: Style| solution.plots.iter().flat_map(|plot| &plot.curves).any(|curve| curve.style == style);
        ui.add_space(4.0);
        super::layout::toolbar(ui, |ui| {
            let Layers { raw, positions, magnified } = &mut self.layers;
            let toggles = [
                (
                    raw,
                    Style::Raw,
                    "Raw envelope",
                    "Every branch of the contact equation before trimming, with its cusps and loops.",
                ),
                (positions, Style::Family, "Positions", "The family of positions that the result envelops."),
                (magnified, Style::Magnified, "Magnified deviation", "The deviation, enlarged and laid over the drawing."),
            ];
            for (shown, _, label, help) in toggles.into_iter().filter(|toggle| has(toggle.1)) {
                ui.checkbox(shown, tr(label)).on_hover_text(tr(help));
            }
            if ui
                .selectable_label(self.pinned.is_some(), tr("Pin"))
                .on_hover_text(tr("Keeps this result in grey, to compare with the next."))
                .clicked()
            {
                self.pinned = self.pinned.take().xor(Some(solution.clone()));
            }
        });
        let mut names: Vec<Named> = solution.plots.iter().map(|plot| (plot.name, plot.title)).collect();
        names.splice(1.min(names.len())..1.min(names.len()), solution.close_up.as_ref().map(|_| (CLOSE_UP, "Insert and chip")));
        names.extend((!solution.envelopes.is_empty()).then_some((INSPECTOR, "Contact inspector")));
        let compared = names.iter().any(|(name, _)| *name == "deviation");
        let first = solution
            .plots
            .iter()
            .find(|plot| plot.curves.iter().any(|curve| curve.style == Style::Magnified))
            .map(|plot| plot.name);
        let mut usual: Vec<&str> = first.into_iter().chain(["tool_profile", "deviation"]).filter(|_| compared).collect();
        if names.iter().any(|(name, _)| *name == "wear_error") {
            usual = vec!["worn_profiles", "wear_change", "wear_error"];
        }
        usual.extend(names.iter().map(|(name, _)| *name).filter(|name| !compared && *name != "normal_section"));
        if names.iter().any(|(name, _)| *name == self.leading) {
            usual.retain(|name| *name != self.leading);
            usual.insert(0, self.leading);
        }
        let whole = ui.available_rect_before_wrap();
        let is_wide = whole.aspect_ratio() > 1.15;
        // Plots that are too low show nothing, so a small pane has fewer. A class sees only the one that its lesson is about.
        let most = if is_wide || whole.height() > 500.0 { 3 } else { 2 };
        let most = if presenting && !self.leading.is_empty() { 1 } else { most };
        let slots: Vec<usize> = self.enlarged.map_or((0..usual.len().min(most)).collect(), |slot| vec![slot]);
        let before = pointing.hovered.take();
        // In a column one above the other; in a wide pane the first stands beside the rest.
        let count = slots.len();
        let beside = usize::from(count > 1 && is_wide);
        let (first, column) = whole.split_left_right_at_fraction(0.55 * beside as f32);
        for (i, slot) in slots.into_iter().enumerate() {
            let wanted = [self.chosen[slot], usual.get(slot).copied()];
            let Some(&shown) = wanted.iter().find_map(|wanted| names.iter().find(|(name, _)| Some(*name) == *wanted)) else {
                continue;
            };
            let height = column.height() / (count - beside) as f32;
            let rect = match i.checked_sub(beside) {
                Some(row) => egui::Rect::from_min_size(column.min + vec2(0.0, row as f32 * height), vec2(column.width(), height)),
                None => first.with_max_x(first.max.x - 12.0),
            };
            let ui = &mut ui.new_child(egui::UiBuilder::new().id_salt(slot).max_rect(rect));
            self.heading(ui, slot, shown, &names, solution);
            let (name, room) = (shown.0, (ui.available_height() - 5.0).max(40.0));
            let place = pointing.hovered.or(before).or(pointing.pinned);
            let close_up = solution.close_up.as_ref().filter(|_| name == CLOSE_UP).and_then(|close_up| close_up.0(place));
            if let Some(plot) = close_up.as_ref().or(solution.plots.iter().find(|plot| plot.name == name)) {
                let found =
                    pointing.finding.and_then(|index| solution.findings.get(index)?.marks.iter().find(|mark| mark.0 == name));
                let pinned = self.pinned.iter().flat_map(|old| &old.plots).find(|plot| plot.name == name);
                let marks =
                    Marks { layers: self.layers, place, finding: found.map_or(&[], |mark| &mark.1), moment, pinned, x_unit: "" };
                let (hovered, clicked) = self.views[slot].show(ui, ("plot", slot), plot, room, &marks);
                pointing.hovered = pointing.hovered.or(hovered);
                if clicked {
                    pointing.pinned = hovered;
                }
            } else if let Some(envelope) = solution.envelopes.first() {
                inspector::show(ui, &mut self.views[slot], slot, envelope, place, room);
            }
        }
        if pointing.hovered != before {
            ui.ctx().request_repaint();
        }
    }
}
