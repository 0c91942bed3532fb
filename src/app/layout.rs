//! How the window is shared out among its panels.

use super::App;
use super::widgets::describe;
use crate::model::msg;
use crate::present::language::tr;
use egui::{CursorIcon, Panel, Rect, Ui, vec2};
use serde::{Deserialize, Serialize};

/// The width that a pane's first row must leave free for the button in its corner.
const BUTTON_WIDTH: f32 = 22.0;

/// The panels that can be dragged, by their index in the preferences.
const LEFT: usize = 0;
const RIGHT: usize = 1;
const BOTTOM: usize = 2;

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
            _ if maximised.is_some() => msg!(restore_the_panels),
            Self::View => msg!(maximise_3d_view),
            Self::Plots => msg!(maximise_the_plots),
            Self::Results => msg!(maximise_the_results),
        });
        let top_margin = if self == Self::View { 0.0 } else { 4.0 };
        let corner = ui.max_rect().right_top() + vec2(-BUTTON_WIDTH, top_margin);
        let rect = Rect::from_min_size(corner, vec2(BUTTON_WIDTH, 18.0));
        let button = ui.place(rect, egui::Button::selectable(maximised.is_some(), ""));
        // The icon is four corner brackets.
        let stroke = egui::Stroke::new(1.3, ui.visuals().text_color());
        for quadrant in [
            vec2(-1.0, -1.0),
            vec2(1.0, -1.0),
            vec2(1.0, 1.0),
            vec2(-1.0, 1.0),
        ] {
            let bracket = [vec2(2.0, 5.0), vec2(5.0, 5.0), vec2(5.0, 2.0)];
            ui.painter().line(
                bracket.map(|at| rect.center() + at * quadrant).into(),
                stroke,
            );
        }
        describe(&button, egui::Role::Button, || name.clone());
        if button.on_hover_text(name).clicked() {
            *maximised = maximised.xor(Some(self));
        }
    }
}

/// A pane's first row of controls, which wraps short of its button.
pub fn toolbar(ui: &mut Ui, add: impl FnOnce(&mut Ui)) {
    ui.scope(|ui| {
        ui.set_max_width(ui.available_width() - BUTTON_WIDTH - 2.0);
        ui.horizontal_wrapped(add);
    });
}

impl App {
    fn pane(&mut self, ui: &mut Ui, pane: Pane, can_render: bool) {
        ui.take_available_space();
        let opacity = self.opacity_of_results(ui.ctx());
        pane.button(ui, &mut self.preferences.maximised);
        match (pane, &self.shown) {
            (Pane::Results, _) => {
                let room = ui.max_rect().with_max_x(ui.max_rect().max.x - BUTTON_WIDTH);
                self.results(&mut ui.new_child(egui::UiBuilder::new().max_rect(room)));
            }
            (Pane::Plots, Some(shown)) => {
                ui.multiply_opacity(opacity);
                let moment = self.viewport.moment();
                self.plots
                    .show(ui, shown, &mut self.pointing, moment, self.presenting);
            }
            (Pane::View, Some(shown)) => {
                self.viewport
                    .show(ui, shown, &self.pointing, opacity, can_render)
            }
            (_, None) => {}
        }
    }

    pub fn panes(&mut self, ui: &mut Ui, can_render: bool) {
        let whole = ui.available_size();
        let stored = self.preferences.panels;
        let size_of = |panel: usize, usual: f32| stored[panel].map_or(usual, f32::from);
        let mut sizes = [None; 3];
        if !self.presenting {
            let panel = Panel::left("scheme")
                .default_size(size_of(LEFT, 322.0))
                .size_range(290.0..=520.0);
            let shown = panel.show(ui, |ui| {
                // Another scheme has other fields, so it does not inherit the scroll.
                egui::ScrollArea::vertical()
                    .id_salt(&self.session.document.scheme)
                    .auto_shrink(false)
                    .show(ui, |ui| self.setup_panel(ui));
            });
            sizes[LEFT] = Some(shown.response.rect.width());
        }
        if self.lesson.is_some() {
            Panel::top("lesson").show(ui, |ui| self.lesson_strip(ui));
        }
        let maximised = self.preferences.maximised;
        if self.presenting && maximised != Some(Pane::Results) {
            Panel::bottom("results_presented").show(ui, |ui| self.results_in_brief(ui));
        }
        if maximised.is_none() {
            let panel = if self.presenting {
                Panel::right("plots_presented")
                    .resizable(false)
                    .exact_size(0.5 * whole.x)
            } else {
                Panel::right("plots")
                    .default_size(size_of(RIGHT, 0.31 * whole.x))
                    .size_range(260.0..=0.6 * whole.x)
            };
            let shown = panel.show(ui, |ui| self.pane(ui, Pane::Plots, can_render));
            sizes[RIGHT] = Some(shown.response.rect.width());
        }
        if !self.presenting && maximised.is_none() {
            let panel = Panel::bottom("results").default_size(size_of(BOTTOM, 0.26 * whole.y));
            let shown = panel
                .resizable(true)
                .min_size(90.0)
                .show(ui, |ui| self.pane(ui, Pane::Results, can_render));
            sizes[BOTTOM] = Some(shown.response.rect.height());
        } else if !self.presenting && maximised != Some(Pane::Results) {
            // A fault must not go unseen because its panel is hidden.
            Panel::bottom("warning").show(ui, |ui| self.results_in_one_line(ui));
        }
        let central = maximised.unwrap_or(Pane::View);
        egui::CentralPanel::default().show(ui, |ui| self.pane(ui, central, can_render));
        self.remember(ui.ctx(), sizes);
    }

    /// Notes the panels' sizes while a border is dragged, and stores the preferences afterwards.
    fn remember(&mut self, context: &egui::Context, sizes: [Option<f32>; 3]) {
        if !context.input(|input| input.pointer.any_down()) {
            if let Some(file) = &mut self.preferences_file {
                file.update(&self.preferences);
            }
            return;
        }
        let cursor = context.output(|output| output.cursor_icon);
        let is_resizing = matches!(
            cursor,
            CursorIcon::ResizeHorizontal | CursorIcon::ResizeVertical
        );
        if is_resizing && !self.presenting {
            for (stored, size) in self.preferences.panels.iter_mut().zip(sizes) {
                *stored = size.map(|size| size as u16).or(*stored);
            }
        }
    }
}
