//! The pane of plots: which are shown, and where.

pub mod chart;
mod inspector;
mod legend;
mod measure;
mod painting;

use super::widgets::describe_list;
use super::widgets::drawing_preview::DrawingPreview;
use super::{Pointing, Shown, layout};
use crate::exchange::export::{Options, TOOL_DRAWING, has_tool_drawing};
use crate::geometry::{Bounds, V2};
use crate::model::{Finding, MessageId, Plot, Solution, Style, msg};
use crate::present::aids::{self, Aid};
use crate::present::language::tr;
use crate::present::lessons::Step;
use chart::{Layers, Marks, PlotView};
use egui::{Rect, Ui, vec2};
use std::sync::Arc;

const SLOTS: usize = 3;

// The plots that the window adds to those of a solution.
const CLOSE_UP: &str = "close_up";
const INSPECTOR: &str = "inspector";
// The plots of a solution that are not shown in the order in which it lists them.
const DEVIATION: &str = "deviation";
const NORMAL_SECTION: &str = "normal_section";
const TOOL_PROFILE: &str = "tool_profile";
const WEAR_ERROR: &str = "wear_error";
const WEAR_PLOTS: [&str; 3] = ["worn_profiles", "wear_change", WEAR_ERROR];

/// An entry of the list from which a slot's plot is chosen.
#[derive(Clone, Copy)]
struct Entry {
    name: &'static str,
    title: MessageId,
}

#[derive(Default)]
pub struct Plots {
    /// Which plot each slot shows; `None` stands for the usual one.
    chosen: [Option<&'static str>; SLOTS],
    views: [PlotView; SLOTS],
    /// The slot that has the whole pane.
    enlarged: Option<usize>,
    layers: Layers,
    drawing: DrawingPreview,
    /// The plot that a lesson puts first.
    leading: Option<&'static str>,
    /// The lines that a lesson adds.
    aids: &'static [Aid],
    /// An earlier result, which is kept for comparison.
    pub pinned: Option<Arc<Solution>>,
}

fn entries_of(solution: &Solution) -> Vec<Entry> {
    let entry = |plot: &Plot| Entry {
        name: plot.name,
        title: plot.title,
    };
    let mut entries: Vec<Entry> = solution.plots.iter().map(entry).collect();
    if solution.close_up.is_some() {
        entries.insert(
            1.min(entries.len()),
            Entry {
                name: CLOSE_UP,
                title: msg!(insert_and_chip),
            },
        );
    }
    if !solution.envelopes.is_empty() {
        entries.push(Entry {
            name: INSPECTOR,
            title: msg!(contact_inspector),
        });
    }
    if has_tool_drawing(solution) {
        entries.push(Entry {
            name: TOOL_DRAWING,
            title: msg!(tool_drawing_title),
        });
    }
    entries
}

fn has_style(plot: &Plot, style: Style) -> bool {
    plot.curves.iter().any(|curve| curve.style == style)
}

fn plot_named<'a>(solution: &'a Solution, name: &str) -> Option<&'a Plot> {
    solution.plots.iter().find(|plot| plot.name == name)
}

fn is_wide(pane: Rect) -> bool {
    pane.aspect_ratio() > 1.15
}

/// Shares a pane among plots: one above the other, or in a wide pane the first beside the rest.
fn share_out(pane: Rect, count: usize) -> Vec<Rect> {
    let mut rects = Vec::new();
    let mut column = pane;
    if count > 1 && is_wide(pane) {
        let (first, rest) = pane.split_left_right_at_fraction(0.55);
        rects.push(first.with_max_x(first.max.x - 12.0));
        column = rest;
    }
    let rows = count - rects.len();
    let size = vec2(column.width(), column.height() / rows as f32);
    for row in 0..rows {
        rects.push(Rect::from_min_size(
            column.min + vec2(0.0, row as f32 * size.y),
            size,
        ));
    }
    rects
}

/// What to show of a plot so that a fault is seen in its surroundings.
fn surroundings(stretch: Bounds, fault_size: f64) -> Option<Bounds> {
    /// The margin is the stretch's size, or more if the fault is deep: so many times its depth.
    const DEPTHS: f64 = 20.0;
    /// A depth counts up to this share of the stretch, so the stretch never shrinks to a dot.
    const DEEPEST: f64 = 0.1;
    /// A stretch smaller than this, in millimetres, is one point, and the whole plot is shown.
    const LEAST_MARGIN: f64 = 1e-3;
    let margin = stretch
        .size()
        .max(DEPTHS * fault_size.min(DEEPEST * stretch.size()));
    (margin > LEAST_MARGIN).then(|| stretch.grown(margin))
}

/// The stretches that a finding and its twin mark in a plot.
fn stretches_of<'a>(finding: &'a Finding, plot: &str) -> Vec<&'a [V2]> {
    let marks = finding.with_twin().flat_map(|side| &side.marks);
    marks
        .filter(|(name, _)| *name == plot)
        .map(|(_, points)| &points[..])
        .collect()
}

impl Plots {
    pub fn start_afresh(&mut self) {
        *self = Self {
            layers: self.layers,
            leading: self.leading,
            aids: self.aids,
            pinned: self.pinned.take(),
            ..Self::default()
        };
    }

    pub fn follow_lesson(&mut self, step: &'static Step) {
        *self = Self {
            layers: Layers {
                raw: step.raw,
                positions: step.positions,
                magnified: false,
            },
            leading: Some(step.plot.as_str()).filter(|plot| !plot.is_empty()),
            aids: &step.draws,
            ..Self::default()
        };
    }

    /// Brings a finding's place into the first slot, or goes back to the whole.
    pub fn reveal(&mut self, finding: Option<&Finding>) {
        self.views[0] = PlotView::default();
        let Some(finding) = finding else { return };
        let Some((plot, points)) = finding.marks.first() else {
            return;
        };
        self.chosen[0] = Some(*plot);
        self.enlarged = self.enlarged.and(Some(0));
        let stretch = Bounds::of(points.iter().copied());
        let around = surroundings(stretch, finding.fault.size().unwrap_or(0.0));
        self.views[0].focus = around.map(|around| {
            let margin = around.max.x - stretch.max.x;
            Bounds::of(stretches_of(finding, plot).concat()).grown(margin)
        });
    }

    /// The plots that the slots show until the user chooses others.
    fn usual(&self, solution: &Solution, entries: &[Entry]) -> Vec<&'static str> {
        let has = |name: &str| entries.iter().any(|entry| entry.name == name);
        let mut usual = Vec::new();
        if has(WEAR_ERROR) {
            usual.extend(WEAR_PLOTS);
        } else if has(DEVIATION) {
            let compared = solution
                .plots
                .iter()
                .find(|plot| has_style(plot, Style::Magnified));
            usual.extend(compared.map(|plot| plot.name));
            usual.extend([TOOL_PROFILE, DEVIATION]);
        }
        if !has(DEVIATION) {
            usual.extend(
                entries
                    .iter()
                    .map(|entry| entry.name)
                    .filter(|name| ![NORMAL_SECTION, TOOL_DRAWING].contains(name)),
            );
        }
        if let Some(leading) = self.leading.filter(|name| has(name)) {
            usual.retain(|name| *name != leading);
            usual.insert(0, leading);
        }
        usual
    }

    fn most_slots(&self, pane: Rect, presenting: bool) -> usize {
        if presenting && self.leading.is_some() {
            // A class sees only the plot that its lesson is about. The inspector needs a profile
            // beside it to point at.
            if self.leading == Some(INSPECTOR) {
                2
            } else {
                1
            }
        } else if !presenting && (is_wide(pane) || pane.height() > 500.0) {
            SLOTS
        } else {
            // Plots that are too low show nothing.
            2
        }
    }

    fn toolbar(&mut self, ui: &mut Ui, solution: &Arc<Solution>) {
        let mut layer = |shown: &mut bool, style: Style, label: MessageId, help: MessageId| {
            if solution.plots.iter().any(|plot| has_style(plot, style)) {
                ui.checkbox(shown, tr(label)).on_hover_text(tr(help));
            }
        };
        let Layers {
            raw,
            positions,
            magnified,
        } = &mut self.layers;
        layer(
            raw,
            Style::Raw,
            msg!(raw_envelope),
            msg!(raw_envelope_tooltip),
        );
        layer(
            positions,
            Style::Family,
            msg!(positions),
            msg!(positions_tooltip),
        );
        layer(
            magnified,
            Style::Magnified,
            msg!(magnified_deviation),
            msg!(magnified_deviation_tooltip),
        );
        let pin = ui.selectable_label(self.pinned.is_some(), tr(msg!(pin)));
        if pin
            .on_hover_text(tr(msg!(keeps_this_result_in_grey)))
            .clicked()
        {
            self.pinned = self.pinned.take().xor(Some(solution.clone()));
        }
    }

    fn plot_list(
        &mut self,
        ui: &mut Ui,
        slot: usize,
        shown: Entry,
        entries: &[Entry],
        presenting: bool,
    ) {
        let title = tr(shown.title);
        let wrap_mode = if presenting {
            egui::TextWrapMode::Wrap
        } else {
            egui::TextWrapMode::Truncate
        };
        let list = egui::ComboBox::from_id_salt(("slot", slot))
            .width((ui.available_width() - 150.0).clamp(110.0, 210.0))
            .wrap_mode(wrap_mode)
            .height(500.0)
            .selected_text(egui::RichText::new(&title).strong());
        let list = list.show_ui(ui, |ui| {
            for entry in entries {
                if ui
                    .selectable_label(entry.name == shown.name, tr(entry.title))
                    .clicked()
                {
                    self.chosen[slot] = Some(entry.name);
                    self.views[slot] = PlotView::default();
                }
            }
        });
        describe_list(&list.response, msg!(plot), &title);
    }

    fn slot_buttons(&mut self, ui: &mut Ui, slot: usize, plot: Option<&Plot>) {
        if ui
            .selectable_label(self.enlarged.is_some(), tr(msg!(enlarge)))
            .clicked()
        {
            self.enlarged = self.enlarged.xor(Some(slot));
        }
        let view = &mut self.views[slot];
        if let Some(plot) = plot {
            ui.menu_button("…", |ui| {
                let measure = egui::Button::selectable(view.measured.is_some(), tr(msg!(measure)));
                if ui.add_enabled(plot.true_scale, measure).clicked() {
                    view.measured = view.measured.take().xor(Some(Vec::new()));
                }
                if ui.button(tr(msg!(copy_the_coordinates))).clicked() {
                    ui.ctx().copy_text(chart::cells(plot));
                }
            });
        }
        if (view.is_moved || view.focus.is_some()) && ui.button(tr(msg!(fit))).clicked() {
            *view = PlotView::default();
        }
    }

    /// `moment` is the time that the motion has been played to.
    pub fn show(
        &mut self,
        ui: &mut Ui,
        shown: &Shown,
        pointing: &mut Pointing,
        moment: Option<f64>,
        presenting: bool,
    ) {
        let solution = &shown.solution;
        ui.add_space(4.0);
        layout::toolbar(ui, |ui| self.toolbar(ui, solution));
        let entries = entries_of(solution);
        let usual = self.usual(solution, &entries);
        let pane = ui.available_rect_before_wrap();
        let slots = match self.enlarged {
            Some(slot) => slot..slot + 1,
            None => 0..usual.len().min(self.most_slots(pane, presenting)),
        };
        let hovered_before = pointing.hovered.take();
        for (rect, slot) in share_out(pane, slots.len()).into_iter().zip(slots) {
            let listed = |name: &str| entries.iter().find(|entry| entry.name == name).copied();
            let chosen = self.chosen[slot].and_then(listed);
            let Some(entry) = chosen.or_else(|| listed(usual.get(slot)?)) else {
                continue;
            };
            let ui = &mut ui.new_child(egui::UiBuilder::new().id_salt(slot).max_rect(rect));
            let plot = plot_named(solution, entry.name);
            ui.horizontal(|ui| {
                self.plot_list(ui, slot, entry, &entries, presenting);
                if !presenting {
                    self.slot_buttons(ui, slot, plot);
                }
            });

            let height = (ui.available_height() - 5.0).max(40.0);
            let place = pointing.hovered.or(hovered_before).or(pointing.pinned);
            let close_up = solution
                .close_up
                .as_ref()
                .filter(|_| entry.name == CLOSE_UP)
                .and_then(|close_up| close_up.0(place));
            let aided = plot.and_then(|plot| aids::drawn_in(plot, self.aids, solution));
            let view = &mut self.views[slot];
            if let Some(plot) = close_up.as_ref().or(aided.as_ref()).or(plot) {
                let finding = pointing
                    .finding
                    .and_then(|index| solution.findings.get(index));

                let marks = Marks {
                    layers: self.layers,
                    place,
                    finding: finding
                        .map_or(Vec::new(), |finding| stretches_of(finding, entry.name)),
                    moment,
                    pinned: self
                        .pinned
                        .as_ref()
                        .and_then(|old| plot_named(old, entry.name)),
                    ..Marks::default()
                };
                let hovered = view.show(ui, ("plot", slot), plot, height, &marks);
                pointing.hovered = pointing.hovered.or(hovered);
                if view.clicked.is_some() {
                    pointing.pinned = hovered;
                }
            } else if entry.name == TOOL_DRAWING {
                let (room, of) = (ui.available_size(), (&shown.document, solution));
                self.drawing.show(ui, room, of, &Options::default());
            } else if let Some(envelope) = solution.envelopes.first() {
                inspector::show(ui, view, slot, envelope, place, height);
            }
        }
        if pointing.hovered != hovered_before {
            ui.ctx().request_repaint();
        }
    }
}
