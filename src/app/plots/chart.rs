//! One plot, and what the pointer does on it.
//!
//! egui_plot gives the axes and the gestures. The curves are painted over it.

use super::painting::Canvas;
use super::{legend, measure};
use crate::app::widgets::axes::{self, Axis};
use crate::app::widgets::describe;
use crate::geometry::{Bounds, V2};
use crate::model::{Message, Plot, Stroke, Style, msg, say};
use crate::present::language::{Locale, tr};
use egui::{Pos2, Ui, vec2};
use egui_plot::{PlotBounds, PlotResponse, PlotTransform};

/// The pointer is on a curve that is nearer than this, in screen points.
const HOVER_RADIUS: f32 = 24.0;
/// A measured point snaps to a result that is nearer than this, in screen points.
const SNAP_RADIUS: f32 = 10.0;
/// A place is marked only where a plot has a point within this share of a segment from it. Further
/// off, that stretch of the profile has been trimmed away.
const SAME_PLACE: f64 = 0.13;
/// How far the wheel can zoom in and out, as shares of the first view's width. The limits guard
/// against a view that collapses or overflows.
const NARROWEST_VIEW: f64 = 1e-6;
const WIDEST_VIEW: f64 = 1e3;
/// A frame whose size has changed by more screen points than this is fitted again at once.
const RESIZED: f32 = 8.0;

/// However long the legend is, the frame keeps so many screen points.
const LEAST_HEIGHT: f32 = 40.0;

/// The curves that can be shown or hidden.
#[derive(Clone, Copy, Default)]
pub struct Layers {
    pub raw: bool,
    pub positions: bool,
    pub magnified: bool,
}

/// What is drawn on a plot besides its curves.
#[derive(Default)]
pub struct Marks<'a> {
    pub layers: Layers,
    /// The place on the traced profile that the user points at, in any plot.
    pub place: Option<f64>,
    /// The stretches that the chosen finding concerns.
    pub finding: Vec<&'a [V2]>,
    /// While the motion plays, only the positions up to this time are shown.
    pub moment: Option<f64>,
    /// The same plot of a pinned result.
    pub pinned: Option<&'a Plot>,
    /// The symbols that follow the axes' labels, for labels that name no unit.
    pub units: [Message; 2],
}

/// One plot's zoom, and the state of the pointer on it.
#[derive(Default)]
pub struct PlotView {
    /// The user has panned or zoomed, so the view no longer follows the result.
    pub is_moved: bool,
    /// What to show in place of the whole result.
    pub focus: Option<Bounds>,
    /// The points that have been clicked, while measuring.
    pub measured: Option<Vec<V2>>,
    /// The point that was clicked in this pass.
    pub clicked: Option<V2>,
    /// Where the plot last stood on the screen.
    pub transform: Option<PlotTransform>,
}

/// A point of a curve, and the place on the traced profile that it comes from.
#[derive(Clone, Copy)]
struct TracedPoint {
    point: V2,
    place: f64,
}

/// The strokes that are results, as against construction and context.
pub fn results(plot: &Plot) -> impl Iterator<Item = &Stroke> {
    let is_result = |style: Style| match style {
        Style::Pieces | Style::Part | Style::Tool | Style::Series(_) => true,
        Style::Guide => false,
        _ => !plot.true_scale,
    };
    plot.curves
        .iter()
        .filter(move |curve| is_result(curve.style))
        .flat_map(|curve| &curve.strokes)
}

fn traced_points(plot: &Plot) -> impl Iterator<Item = TracedPoint> {
    let has_places =
        |style: Style| !(plot.true_scale && matches!(style, Style::Family | Style::Tool));
    plot.curves
        .iter()
        .filter(move |curve| has_places(curve.style))
        .flat_map(|curve| &curve.strokes)
        .flat_map(|stroke| stroke.points.iter().zip(&stroke.places))
        .map(|(&point, &place)| TracedPoint { point, place })
}

fn point_under(plot: &Plot, canvas: &Canvas, pointer: Pos2) -> Option<TracedPoint> {
    let distance = |traced: &TracedPoint| canvas.screen(traced.point).distance(pointer);
    let nearest = traced_points(plot).min_by(|a, b| distance(a).total_cmp(&distance(b)));
    nearest.filter(|nearest| distance(nearest) < HOVER_RADIUS)
}

fn point_of_place(plot: &Plot, place: f64) -> Option<TracedPoint> {
    let distance = |traced: &TracedPoint| (traced.place - place).abs();
    let nearest = traced_points(plot).min_by(|a, b| distance(a).total_cmp(&distance(b)));
    nearest.filter(|nearest| distance(nearest) < SAME_PLACE)
}

/// The point of a result that a click is meant for, or else the click itself.
fn snapped(plot: &Plot, canvas: &Canvas, clicked: V2) -> V2 {
    let pointer = canvas.screen(clicked);
    let points = results(plot).flat_map(|stroke| &stroke.points).copied();
    let near = points.filter(|point| canvas.screen(*point).distance(pointer) < SNAP_RADIUS);
    let nearest = near.min_by(|a, b| (a - clicked).norm().total_cmp(&(b - clicked).norm()));
    nearest.unwrap_or(clicked)
}

/// Cells for a spreadsheet, with an empty row between strokes.
pub fn cells(plot: &Plot) -> String {
    let row = |point: &V2| {
        let [x, y] = [0, 1].map(|axis| point[axis] / plot.axis_scale(axis));
        format!("{x:.7}\t{y:.7}\n")
    };
    let rows = |stroke: &Stroke| stroke.points.iter().map(row).collect();
    let blocks: Vec<String> = results(plot).map(rows).collect();
    format!(
        "{}\t{}\n{}",
        plot.axis_label(0),
        plot.axis_label(1),
        blocks.join("\n")
    )
}

fn axes_of(plot: &Plot, units: &[Message; 2]) -> [Axis; 2] {
    // Inches have more digits. A chart's numbers stand closer up its side, but a section's grid
    // must be square.
    let along = if Locale::current().inches {
        54.0
    } else {
        axes::MARK_SPACING
    };
    let spacings = [along, if plot.true_scale { along } else { 24.0 }];
    [0, 1].map(|axis| Axis {
        label: tr(say::list([
            &say::verbatim(plot.axis_label(axis)),
            &units[axis],
        ])),
        scale: plot.axis_scale(axis),
        spacing: spacings[axis],
    })
}

impl PlotView {
    fn frame_size(&self) -> Option<egui::Vec2> {
        self.transform.map(|transform| transform.frame().size())
    }

    /// The axes and the grid, which follow the result until the user pans or zooms.
    fn frame(
        &mut self,
        ui: &mut Ui,
        id: (&str, usize),
        plot: &Plot,
        height: f32,
        marks: &Marks,
    ) -> PlotResponse<()> {
        let size = self
            .frame_size()
            .unwrap_or(vec2(ui.available_width(), height))
            .max(egui::Vec2::ONE);
        let focus = self.focus.unwrap_or_else(|| plot.focus());
        let fitted = plot.framed(focus, size.x.into(), size.y.into());
        let mut widget = axes::with_axes(egui_plot::Plot::new(id), axes_of(plot, &marks.units))
            .height(height)
            .allow_double_click_reset(false)
            .grid_color(axes::grid_colour(ui));
        if plot.true_scale {
            widget = widget.data_aspect(1.0);
        }
        let shown = widget.show(ui, |plot_ui| {
            let zoom = axes::wheel_zoom(plot_ui);
            let width = plot_ui.plot_bounds().width() / (fitted.max.x - fitted.min.x);
            let has_room = |zoom: &f32| {
                if *zoom > 1.0 {
                    width > NARROWEST_VIEW
                } else {
                    width < WIDEST_VIEW
                }
            };
            if !self.is_moved {
                plot_ui.set_plot_bounds(PlotBounds::from_min_max(
                    fitted.min.into(),
                    fitted.max.into(),
                ));
            } else if let Some(zoom) = zoom.filter(has_room) {
                plot_ui.zoom_bounds_around_hovered(egui::Vec2::splat(zoom));
            }
            self.is_moved |= zoom.is_some();
        });
        let response = &shown.response;
        let is_pinched = response.hovered() && ui.input(|input| input.zoom_delta() != 1.0);
        self.is_moved |= response.dragged() || is_pinched;
        if response.double_clicked() && self.measured.is_none() {
            *self = Self::default();
        }
        let new_size = shown.transform.frame().size();
        if self
            .frame_size()
            .is_none_or(|old_size| (old_size - new_size).length() > RESIZED)
        {
            ui.ctx().request_repaint();
        }
        self.transform = Some(shown.transform);
        shown
    }

    /// Returns the place on the traced profile that is under the pointer.
    pub fn show(
        &mut self,
        ui: &mut Ui,
        id: (&str, usize),
        plot: &Plot,
        height: f32,
        marks: &Marks,
    ) -> Option<f64> {
        let height = (height - legend::show(ui, plot, marks)).max(LEAST_HEIGHT);
        let PlotResponse {
            response,
            transform,
            ..
        } = self.frame(ui, id, plot, height, marks);
        describe(&response, egui::Role::Image, || {
            tr(msg!(plot_of, title = tr(plot.title).to_lowercase()))
        });
        let canvas = Canvas::new(ui, transform);
        canvas.plot(plot, marks);

        let pointer = response.hover_pos();
        let at_pointer = pointer.map(|pointer| axes::from_screen(&transform, pointer));
        let hovered = pointer.and_then(|pointer| point_under(plot, &canvas, pointer));
        let marked = marks.place.and_then(|place| point_of_place(plot, place));
        if let Some(traced) = hovered.or(marked) {
            canvas.spot(traced.point);
        }
        let point_of = |traced: Option<TracedPoint>| traced.map(|traced| traced.point);
        if let Some(point) = point_of(hovered).or(at_pointer).or(point_of(marked)) {
            canvas.coordinates(plot, point);
        }

        self.clicked = at_pointer.filter(|_| response.clicked());
        if let Some(points) = &mut self.measured {
            if let Some(clicked) = self.clicked {
                measure::add(points, snapped(plot, &canvas, clicked));
            }
            canvas.measurement(points, measure::reading(points));
        }
        hovered.map(|traced| traced.place)
    }
}
