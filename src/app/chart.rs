//! One plot. egui_plot gives the axes and the gestures; the curves are drawn over it, thinned to the pixel.

use super::{axes, colour};
use crate::geometry::{Bounds, V2, v2};
use crate::model::{Plot, Stroke, Style};
use crate::present::language::tr;
use crate::present::picture::palette;
use crate::present::picture::palette::Pen;
use crate::present::units;
use egui::{FontId, Painter, Pos2, Shape, Ui, vec2};
use egui_plot::{AxisHints, PlotBounds, PlotPoint};

/// The curves that can be shown or hidden.
#[derive(Clone, Copy, Default)]
pub struct Layers {
    pub raw: bool,
    pub positions: bool,
    pub magnified: bool,
}

/// What is drawn on a plot besides its own curves.
#[derive(Default)]
pub struct Marks<'a> {
    pub layers: Layers,
    pub place: Option<f64>,
    pub finding: &'a [V2],
    /// While the motion plays, only the positions up to this time are shown.
    pub moment: Option<f64>,
    /// The same plot of a pinned result.
    pub pinned: Option<&'a Plot>,
    /// Follows the name of the x axis, where that has no unit of its own.
    pub x_unit: &'a str,
}

/// One plot's own zoom.
#[derive(Default)]
pub struct PlotView {
    /// The user has panned or zoomed, so the view no longer follows the result.
    pub free: bool,
    pub focus: Option<Bounds>,
    frame: Option<egui::Vec2>,
    /// The points that have been clicked, while measuring.
    pub measured: Option<Vec<V2>>,
    /// The point that was clicked in this pass.
    pub clicked: Option<V2>,
    /// Where the plot last stood on the screen.
    pub transform: Option<egui_plot::PlotTransform>,
}

/// The strokes that are results, as against construction and context.
fn results(plot: &Plot) -> impl Iterator<Item = &Stroke> {
    let counts = |style: Style| {
        matches!(style, Style::Pieces | Style::Part | Style::Tool | Style::Series(_)) || !plot.true_scale && style != Style::Guide
    };
    plot.curves.iter().filter(move |curve| counts(curve.style)).flat_map(|curve| &curve.strokes)
}

/// Cells for a spreadsheet, with an empty row between strokes.
pub fn cells(plot: &Plot) -> String {
    let row = |p: &V2| format!("{:.7}\t{:.7}\n", p.x / plot.axis_scale(0), p.y / plot.axis_scale(1));
    let rows = |stroke: &Stroke| stroke.points.iter().map(row).collect::<String>();
    format!("{}\t{}\n", plot.axis_label(0), plot.axis_label(1)) + &results(plot).map(rows).collect::<Vec<_>>().join("\n")
}

fn draw(painter: &Painter, points: impl Iterator<Item = Pos2>, pen: Pen) {
    let stroke = egui::Stroke::new(pen.width, colour(pen.colour).gamma_multiply(pen.opacity));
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
        let axis = |hints: AxisHints<'static>, index: usize| {
            let unit = if index == 0 && !marks.x_unit.is_empty() { format!(", {}", tr(marks.x_unit)) } else { String::new() };
            vec![axes::labelled(hints, &(plot.axis_label(index) + &unit), plot.axis_scale(index))]
        };
        let mut widget = egui_plot::Plot::new(id)
            .height(height)
            .show_x(false)
            .show_y(false)
            .allow_scroll(false)
            .allow_double_click_reset(false);
        widget = widget.custom_x_axes(axis(AxisHints::new_x(), 0)).custom_y_axes(axis(AxisHints::new_y().min_thickness(26.0), 1));
        widget = widget.grid_color(axes::grid_colour(ui));
        widget = widget
            .x_grid_spacer(axes::marks(if units::in_inches() { 54.0 } else { 46.0 }, plot.axis_scale(0)))
            .y_grid_spacer(axes::marks(
                if !plot.true_scale {
                    24.0
                } else if units::in_inches() {
                    54.0
                } else {
                    46.0
                },
                plot.axis_scale(1),
            ));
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
            painter.rect_stroke(
                bounds.expand(9.0),
                8.0,
                egui::Stroke::new(1.5, colour(palette::GOUGE)),
                egui::StrokeKind::Middle,
            );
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
            painter.circle(screen(point), 4.5, colour(palette::CONTACT), egui::Stroke::new(1.5, ui.visuals().extreme_bg_color));
        }
        let free_point = pointer.map(|at| transform.value_from_position(at)).map(|p| v2(p.x, p.y));
        (self.clicked, self.transform) = (free_point.filter(|_| response.clicked()), Some(transform));
        if let Some(point) = nearest.map(|(point, _)| *point).or(free_point).or(marked.map(|(point, _)| *point)) {
            let text = painter.layout_no_wrap(
                [0, 1]
                    .map(|i| if plot.axis_scale(i) == 1.0 { format!("{:.4}", point[i]) } else { units::coordinate(point[i]) })
                    .join(", "),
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
            painter.text(
                corner,
                egui::Align2::RIGHT_TOP,
                units::said(super::measure::reading(points)),
                FontId::proportional(12.0),
                ink,
            );
        }
        (nearest.map(|(_, u)| *u), response.clicked())
    }
}
