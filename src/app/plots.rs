//! The column of plots. egui_plot gives the axes and the gestures; the curves are drawn over it, thinned to the pixel.

use super::{Pointing, colour, fields, inspector};
use crate::geometry::{Bounds, V2, v2};
use crate::language::tr;
use crate::picture::palette::{self, Pen};
use crate::solution::{Finding, Plot, Solution, Style};
use egui::{FontId, Painter, Pos2, Shape, Stroke, Ui, vec2};
use egui_plot::{PlotBounds, PlotPoint};

const CLOSE_UP: &str = "close_up";
const INSPECTOR: &str = "inspector";

/// The curves that can be shown or hidden.
#[derive(Clone, Copy, Default)]
struct Layers {
    raw: bool,
    positions: bool,
    magnified: bool,
}

/// What is drawn on a plot besides its own curves.
#[derive(Default)]
pub struct Marks<'a> {
    layers: Layers,
    place: Option<f64>,
    finding: &'a [V2],
    /// While the motion plays, only the positions up to this time are shown.
    moment: Option<f64>,
    /// The same plot of a pinned result.
    pinned: Option<&'a Plot>,
}

/// One plot's own zoom.
#[derive(Default)]
pub struct PlotView {
    /// The user has panned or zoomed, so the view no longer follows the result.
    free: bool,
    focus: Option<Bounds>,
    frame: Option<egui::Vec2>,
    /// The points that have been clicked, while measuring.
    measured: Option<Vec<V2>>,
}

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

/// The strokes that are results, as against construction and context.
fn results(plot: &Plot) -> impl Iterator<Item = &crate::solution::Stroke> {
    let counts = |style: Style| {
        matches!(style, Style::Pieces | Style::Part | Style::Tool | Style::Series(_)) || !plot.true_scale && style != Style::Guide
    };
    plot.curves.iter().filter(move |curve| counts(curve.style)).flat_map(|curve| &curve.strokes)
}

/// Cells for a spreadsheet, with an empty row between strokes.
fn cells(plot: &Plot) -> String {
    let rows =
        |stroke: &crate::solution::Stroke| stroke.points.iter().map(|p| format!("{:.6}\t{:.6}\n", p.x, p.y)).collect::<String>();
    format!("{}\t{}\n", tr(plot.axis_label(0)), tr(plot.axis_label(1))) + &results(plot).map(rows).collect::<Vec<_>>().join("\n")
}

fn draw(painter: &Painter, points: impl Iterator<Item = Pos2>, pen: Pen) {
    let stroke = Stroke::new(pen.width, colour(pen.colour).gamma_multiply(pen.opacity));
    let (area, mut points) = (painter.clip_rect().expand(20.0), points.collect::<Vec<_>>());
    if pen.dots || points.len() == 1 {
        return points.into_iter().for_each(|at| _ = painter.circle_filled(at, 3.5, stroke.color));
    }
    let last = points.last().copied();
    points.dedup_by(|a, b| a.distance(*b) < 1.5 && Some(*a) != last);
    for run in points.chunk_by(|a, b| area.intersects(egui::Rect::from_two_pos(*a, *b))).filter(|run| run.len() > 1) {
        // Zoomed far in, a dashed line would have millions of dashes off the screen.
        if pen.dashed && run.iter().all(|p| area.expand(4000.0).contains(*p)) {
            painter.extend(Shape::dashed_line(run, stroke, 6.0, 4.0));
        } else {
            painter.add(Shape::line(run.to_vec(), stroke));
        }
    }
}

impl PlotView {
    /// Returns the place under the pointer, and whether the plot was clicked.
    pub fn show(&mut self, ui: &mut Ui, id: (&str, usize), plot: &Plot, height: f32, marks: &Marks) -> (Option<f64>, bool) {
        let frame = self.frame.unwrap_or(vec2(ui.available_width(), height));
        let wanted = plot.framed(self.focus.unwrap_or_else(|| plot.focus()), frame.x.max(1.0).into(), frame.y.max(1.0).into());
        let axis = |hints: egui_plot::AxisHints<'static>, index: usize| {
            vec![
                hints
                    .label(egui::RichText::new(tr(plot.axis_label(index))).small())
                    .formatter(|mark, _| format!("{:.*}", (-mark.step_size.log10()).ceil().max(0.0) as usize, mark.value + 0.0))
                    .label_spacing(if index == 0 { 36.0..=44.0 } else { 14.0..=20.0 }),
            ]
        };
        let mut widget = egui_plot::Plot::new(id)
            .height(height)
            .show_x(false)
            .show_y(false)
            .allow_scroll(false)
            .allow_double_click_reset(false);
        widget = widget
            .custom_x_axes(axis(egui_plot::AxisHints::new_x(), 0))
            .custom_y_axes(axis(egui_plot::AxisHints::new_y().min_thickness(26.0), 1));
        widget = widget.grid_color(ui.visuals().weak_text_color().gamma_multiply(0.7));
        let marks_every = |points: f64| {
            move |input: egui_plot::GridInput| {
                // egui_plot's base step is the least that it would draw a line for, 8 points.
                let step = crate::picture::svg::round_step(input.base_step_size / 8.0 * points);
                let marks = (input.bounds.0 / step).ceil() as i64..=(input.bounds.1 / step).floor() as i64;
                marks.take(200).map(|i| egui_plot::GridMark { value: i as f64 * step, step_size: step }).collect()
            }
        };
        widget = widget.x_grid_spacer(marks_every(46.0)).y_grid_spacer(marks_every(if plot.true_scale { 46.0 } else { 24.0 }));
        if plot.true_scale {
            widget = widget.data_aspect(1.0);
        }
        let free = self.free;
        let shown = widget.show(ui, |plot_ui| {
            let scroll =
                if plot_ui.response().hovered() { plot_ui.ctx().input(|input| input.smooth_scroll_delta.y) } else { 0.0 };
            let size = plot_ui.plot_bounds().width() / (wanted.max.x - wanted.min.x);
            if !free {
                plot_ui.set_plot_bounds(PlotBounds::from_min_max(wanted.min.into(), wanted.max.into()));
            } else if scroll > 0.0 && size > 1e-6 || scroll < 0.0 && size < 1e3 {
                plot_ui.zoom_bounds_around_hovered(egui::Vec2::splat((scroll * 0.004).exp()));
            }
            scroll != 0.0
        });
        let (response, transform) = (shown.response, shown.transform);
        response
            .widget_info(|| egui::WidgetInfo::labeled(egui::Role::Image, true, format!("Plot of {}", plot.title.to_lowercase())));
        self.free |= shown.inner || response.dragged() || response.hovered() && ui.input(|input| input.zoom_delta() != 1.0);
        if response.double_clicked() && self.measured.is_none() {
            *self = Self::default();
        }
        if self.frame.replace(transform.frame().size()).is_none_or(|old| (old - transform.frame().size()).length() > 8.0) {
            ui.ctx().request_repaint();
        }

        let painter = ui.painter().with_clip_rect(transform.frame().shrink(1.0));
        let screen = |p: &V2| transform.position_from_point(&PlotPoint::new(p.x, p.y));
        let mut keys = Vec::new();
        let is_shown = |style: Style| match style {
            Style::Raw | Style::Cusps => marks.layers.raw,
            Style::Family => marks.layers.positions || marks.moment.is_some(),
            Style::Magnified => marks.layers.magnified,
            _ => true,
        };
        draw(
            &painter,
            marks.finding.iter().map(screen),
            Pen { width: 12.0, opacity: 0.45, ..palette::pen(Style::Magnified, None) },
        );
        for stroke in marks.pinned.into_iter().flat_map(results) {
            draw(
                &painter,
                stroke.points.iter().map(screen),
                Pen { width: 4.0, opacity: 0.45, ..palette::pen(Style::Context, None) },
            );
        }
        for curve in plot.curves.iter().filter(|curve| is_shown(curve.style)) {
            let is_past = |times: &[f64]| {
                curve.style != Style::Family || marks.moment.is_none_or(|now| times.first().is_some_and(|&t| t <= now))
            };
            for stroke in curve.strokes.iter().filter(|stroke| is_past(&stroke.places)) {
                draw(&painter, stroke.points.iter().map(screen), palette::pen(curve.style, stroke.origin));
            }
            if !matches!(curve.style, Style::Pieces | Style::Context)
                && curve.strokes.iter().any(|stroke| !stroke.points.is_empty())
            {
                keys.push(painter.layout_no_wrap(
                    tr(curve.label.clone()),
                    FontId::proportional(10.5),
                    colour(palette::pen(curve.style, None).colour),
                ));
            }
        }
        let mut at = transform.frame().left_top() + vec2(6.0, 4.0);
        for key in keys {
            painter.rect_filled(
                egui::Rect::from_min_size(at, key.size()).expand2(vec2(3.0, 0.0)),
                0.0,
                ui.visuals().extreme_bg_color.gamma_multiply(0.85),
            );
            painter.galley(at, key.clone(), ui.visuals().text_color());
            at.y += key.size().y;
        }
        if !marks.finding.is_empty() {
            let bounds = egui::Rect::from_points(&marks.finding.iter().map(screen).collect::<Vec<_>>());
            painter.rect_stroke(bounds.expand(9.0), 8.0, Stroke::new(1.5, colour(palette::GOUGE)), egui::StrokeKind::Middle);
        }

        let linked = || {
            plot.curves
                .iter()
                .filter(|curve| curve.style != Style::Family && curve.style != Style::Tool || !plot.true_scale)
                .flat_map(|curve| &curve.strokes)
                .flat_map(|s| s.points.iter().zip(&s.places))
        };
        let pointer = response.hover_pos();
        let nearest = pointer.and_then(|at| {
            linked()
                .min_by(|a, b| screen(a.0).distance(at).total_cmp(&screen(b.0).distance(at)))
                .filter(|p| screen(p.0).distance(at) < 24.0)
        });
        let marked = marks
            .place
            .and_then(|u| linked().min_by(|a, b| (a.1 - u).abs().total_cmp(&(b.1 - u).abs())).filter(|p| (p.1 - u).abs() < 0.13));
        if let Some((point, _)) = nearest.or(marked) {
            painter.circle(screen(point), 4.5, colour(palette::CONTACT), Stroke::new(1.5, ui.visuals().extreme_bg_color));
        }
        let free_point = pointer.map(|at| transform.value_from_position(at)).map(|p| v2(p.x, p.y));
        if let Some(point) = nearest.map(|(point, _)| *point).or(free_point).or(marked.map(|(point, _)| *point)) {
            let text = painter.layout_no_wrap(
                tr(format!("{:.4}, {:.4}", point.x, point.y)),
                FontId::monospace(11.0),
                ui.visuals().strong_text_color(),
            );
            let corner = transform.frame().right_bottom() - text.size() - vec2(5.0, 3.0);
            painter.rect_filled(egui::Rect::from_min_size(corner, text.size()).expand(2.0), 2.0, ui.visuals().extreme_bg_color);
            painter.galley(corner, text, ui.visuals().text_color());
        }
        if let Some(points) = &mut self.measured {
            if let Some((at, free)) = pointer.zip(free_point).filter(|_| response.clicked()) {
                let near = results(plot).flat_map(|stroke| &stroke.points).filter(|p| screen(p).distance(at) < 10.0);
                points.truncate(points.len() % 3);
                points.push(near.min_by(|a, b| (*a - free).norm().total_cmp(&(*b - free).norm())).copied().unwrap_or(free));
            }
            let (pen, ink) = (palette::pen(Style::Contact, None), ui.visuals().strong_text_color());
            [pen, Pen { dots: true, ..pen }].into_iter().for_each(|pen| draw(&painter, points.iter().map(screen), pen));
            let corner = transform.frame().right_top() + vec2(-5.0, 3.0);
            painter.text(corner, egui::Align2::RIGHT_TOP, tr(super::measure::reading(points)), FontId::proportional(12.0), ink);
        }
        (nearest.map(|(_, u)| *u), response.clicked())
    }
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

    pub fn show(&mut self, ui: &mut Ui, solution: &std::sync::Arc<Solution>, pointing: &mut Pointing, moment: Option<f64>) {
        let has = |style: Style| solution.plots.iter().flat_map(|plot| &plot.curves).any(|curve| curve.style == style);
        ui.add_space(4.0);
        ui.horizontal_wrapped(|ui| {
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
        let mut names: Vec<(&'static str, &'static str)> = solution.plots.iter().map(|plot| (plot.name, plot.title)).collect();
        names.splice(1.min(names.len())..1.min(names.len()), solution.close_up.as_ref().map(|_| (CLOSE_UP, "Insert and chip")));
        names.extend((!solution.envelopes.is_empty()).then_some((INSPECTOR, "Contact inspector")));
        let compared = names.iter().any(|(name, _)| *name == "deviation");
        let first = solution
            .plots
            .iter()
            .find(|plot| plot.curves.iter().any(|curve| curve.style == Style::Magnified))
            .map(|plot| plot.name);
        let mut usual: Vec<&str> = first.into_iter().chain(["tool_profile", "deviation"]).filter(|_| compared).collect();
        usual.extend(names.iter().map(|(name, _)| *name).filter(|name| !compared && *name != "normal_section"));
        if names.iter().any(|(name, _)| *name == self.leading) {
            usual.retain(|name| *name != self.leading);
            usual.insert(0, self.leading);
        }
        let slots: Vec<usize> = self.enlarged.map_or((0..usual.len().min(3)).collect(), |slot| vec![slot]);
        let (height, before) = (ui.available_height() / slots.len().max(1) as f32, pointing.hovered.take());
        for slot in slots {
            let Some(&(name, title)) = [self.chosen[slot], usual.get(slot).copied()]
                .iter()
                .find_map(|wanted| names.iter().find(|(name, _)| Some(*name) == *wanted))
            else {
                continue;
            };
            let top = ui.cursor().top();
            ui.horizontal(|ui| {
                let list = egui::ComboBox::from_id_salt(("slot", slot))
                    .width(170.0)
                    .truncate()
                    .height(500.0)
                    .selected_text(egui::RichText::new(tr(title)).strong())
                    .show_ui(ui, |ui| {
                        for &(other, title) in &names {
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
            let room = (height - (ui.cursor().top() - top) - 5.0).max(40.0);
            let place = pointing.hovered.or(before).or(pointing.pinned);
            let close_up = solution.close_up.as_ref().filter(|_| name == CLOSE_UP).and_then(|close_up| close_up.0(place));
            if let Some(plot) = close_up.as_ref().or(solution.plots.iter().find(|plot| plot.name == name)) {
                let found =
                    pointing.finding.and_then(|index| solution.findings.get(index)?.marks.iter().find(|mark| mark.0 == name));
                let pinned = self.pinned.iter().flat_map(|old| &old.plots).find(|plot| plot.name == name);
                let marks = Marks { layers: self.layers, place, finding: found.map_or(&[], |mark| &mark.1), moment, pinned };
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
