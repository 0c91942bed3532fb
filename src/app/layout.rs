//! How the window is shared out among its panels.

use super::App;
use crate::present::language::tr;
use egui::{Panel, Ui, vec2};
use serde::{Deserialize, Serialize};

/// A part of the window that can take the room of the others.
#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
pub enum Pane {
    View,
    Plots,
    Results,
}

impl Pane {
    /// The button that maximises this pane or restores the others, in its upper right corner.
    fn button(self, ui: &mut Ui, maximised: &mut Option<Self>) {
        let name = tr(match self {
            _ if maximised.is_some() => "Restore the panels",
            Self::View => "Maximise the 3D view",
            Self::Plots => "Maximise the plots",
            Self::Results => "Maximise the results",
        });
        let corner = ui.max_rect().right_top() + vec2(-BUTTON, if self == Self::View { 0.0 } else { 4.0 });
        let rect = egui::Rect::from_min_size(corner, vec2(BUTTON, 18.0));
        let button = ui.place(rect, egui::Button::selectable(maximised.is_some(), "")).on_hover_text(&name);
        for [x, y] in [[-1.0, -1.0], [1.0, -1.0], [1.0, 1.0], [-1.0, 1.0]] {
            let bracket = [vec2(2.0 * x, 5.0 * y), vec2(5.0 * x, 5.0 * y), vec2(5.0 * x, 2.0 * y)].map(|at| rect.center() + at);
            ui.painter().line(bracket.into(), egui::Stroke::new(1.3, ui.visuals().text_color()));
        }
        button.widget_info(|| egui::WidgetInfo::labeled(egui::Role::Button, true, &name));
        if button.clicked() {
            *maximised = maximised.xor(Some(self));
        }
    }
}

/// The width that a pane's first row must leave free.
const BUTTON: f32 = 22.0;

/// A pane's first row of controls, which wraps short of its button.
pub fn toolbar(ui: &mut Ui, add: impl FnOnce(&mut Ui)) {
    ui.scope(|ui| {
        ui.set_max_width(ui.available_width() - BUTTON - 2.0);
        ui.horizontal_wrapped(add);
    });
}

impl App {
    fn pane(&mut self, ui: &mut Ui, pane: Pane, can_render: bool) {
        ui.take_available_space();
        let dim = self.freshness(ui.ctx());
        pane.button(ui, &mut self.preferences.maximised);
        match (pane, &self.shown) {
            (Pane::Results, _) => {
                let room = ui.max_rect().with_max_x(ui.max_rect().max.x - BUTTON);
                self.results(&mut ui.new_child(egui::UiBuilder::new().max_rect(room)));
            }
            (Pane::Plots, Some(shown)) => {
                ui.multiply_opacity(dim);
                self.plots.show(ui, &shown.solution, &mut self.pointing, self.viewport.moment(), self.presenting);
            }
            (Pane::View, Some(shown)) => self.viewport.show(ui, shown, &self.pointing, dim, can_render),
            (_, None) => {}
        }
    }

    pub(super) fn panes(&mut self, ui: &mut Ui, can_render: bool) {
        let width = ui.available_width();
        let (usual, mut sizes) = ([322.0, 0.31 * width, 0.26 * ui.available_height()], [None; 3]);
        let size = [0, 1, 2].map(|i| self.preferences.panels[i].map_or(usual[i], f32::from));
        if !self.presenting {
            let panel = Panel::left("scheme").default_size(size[0]).size_range(290.0..=520.0).show(ui, |ui| {
                egui::ScrollArea::vertical().auto_shrink(false).show(ui, |ui| self.scheme_panel(ui));
            });
            sizes[0] = Some(panel.response.rect.width());
        }
        if self.lesson.is_some() {
            Panel::top("lesson").show(ui, |ui| self.lesson_strip(ui));
        }
        let maximised = self.preferences.maximised;
        if maximised.is_none() {
            let plots = Panel::right("plots").default_size(size[1]).size_range(260.0..=0.6 * width);
            sizes[1] = Some(plots.show(ui, |ui| self.pane(ui, Pane::Plots, can_render)).response.rect.width());
            let (id, height) = if self.presenting { ("results_presented", 110.0) } else { ("results", size[2]) };
            let results = Panel::bottom(id).resizable(true).default_size(height).min_size(90.0);
            sizes[2] = Some(results.show(ui, |ui| self.pane(ui, Pane::Results, can_render)).response.rect.height());
        } else if maximised != Some(Pane::Results) {
            // A fault must not go unseen because its panel is hidden.
            Panel::bottom("warning").show(ui, |ui| self.warning(ui));
        }
        egui::CentralPanel::default().show(ui, |ui| self.pane(ui, maximised.unwrap_or(Pane::View), can_render));
        self.remember(ui.ctx(), sizes);
    }

    fn remember(&mut self, context: &egui::Context, sizes: [Option<f32>; 3]) {
        use egui::CursorIcon::{ResizeHorizontal, ResizeVertical};
        if !context.input(|input| input.pointer.any_down()) {
            if let Some((path, stored)) = self.remembered.as_mut().filter(|known| known.1 != self.preferences) {
                *stored = self.preferences.clone();
                stored.store(path);
            }
        } else if !self.presenting && matches!(context.output(|output| output.cursor_icon), ResizeHorizontal | ResizeVertical) {
            for (kept, size) in self.preferences.panels.iter_mut().zip(sizes) {
                *kept = size.map(|size| size as u16).or(*kept);
            }
        }
    }
}
