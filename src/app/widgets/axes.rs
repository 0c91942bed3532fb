//! The axes, grid and zoom that all of the window's plots share.

use crate::geometry::{V2, v2};
use crate::present::picture::svg::round_step;
use egui::{Pos2, Ui};
use egui_plot::{AxisHints, GridInput, GridMark, Plot, PlotPoint, PlotTransform, PlotUi};

/// Screen points between marks that leave room for a number written along the axis.
pub const MARK_SPACING: f64 = 46.0;
/// egui_plot's base step is the least that it would draw a line for, which is this many points.
const BASE_STEP_POINTS: f64 = 8.0;
/// More marks than any screen has room for. It guards against a range that has collapsed.
const MOST_MARKS: usize = 200;
/// Keeps a step that is a power of ten, but for rounding, from getting one decimal too many.
const DECADE_SLACK: f64 = 1e-9;
/// The logarithm of the zoom for each point that the wheel scrolls.
const ZOOM_PER_POINT: f32 = 0.004;

pub struct Axis {
    pub label: String,
    /// What the data are divided by to be shown.
    pub scale: f64,
    /// About how many screen points lie between marks.
    pub spacing: f64,
}

impl Axis {
    /// Marks at round numbers of the unit that is shown.
    fn marks(&self) -> impl Fn(GridInput) -> Vec<GridMark> + use<> {
        let Self { scale, spacing, .. } = *self;
        move |input| {
            let step =
                round_step(input.base_step_size / BASE_STEP_POINTS * spacing / scale) * scale;
            let (from, to) = input.bounds;
            let multiples = (from / step).ceil() as i64..=(to / step).floor() as i64;
            let mark = |multiple: i64| GridMark {
                value: multiple as f64 * step,
                step_size: step,
            };
            multiples.take(MOST_MARKS).map(mark).collect()
        }
    }

    fn hints(&self, hints: AxisHints<'static>) -> Vec<AxisHints<'static>> {
        let scale = self.scale;
        let number = move |mark: GridMark| {
            let decimals = (-(mark.step_size / scale).log10() - DECADE_SLACK)
                .ceil()
                .max(0.0);
            // Adding zero turns −0 into 0.
            format!("{:.*}", decimals as usize, mark.value / scale + 0.0)
        };
        let label = egui::RichText::new(&self.label).small();
        vec![
            hints
                .label(label)
                .formatter(move |mark, _| number(mark))
                .label_spacing(14.0..=20.0),
        ]
    }
}

/// Gives a plot these axes, and turns off its crosshair and its panning by the wheel.
pub fn with_axes(plot: Plot<'_>, [x, y]: [Axis; 2]) -> Plot<'_> {
    plot.custom_x_axes(x.hints(AxisHints::new_x()))
        .custom_y_axes(y.hints(AxisHints::new_y().min_thickness(26.0)))
        .x_grid_spacer(x.marks())
        .y_grid_spacer(y.marks())
        .show_x(false)
        .show_y(false)
        .allow_scroll(false)
}

pub fn grid_colour(ui: &Ui) -> egui::Color32 {
    ui.visuals().weak_text_color().gamma_multiply(0.7)
}

/// The factor by which the wheel asks to magnify a plot in this frame, if it has turned over it.
pub fn wheel_zoom(plot: &PlotUi) -> Option<f32> {
    let scroll = plot.ctx().input(|input| input.smooth_scroll_delta.y);
    (plot.response().hovered() && scroll != 0.0).then(|| (scroll * ZOOM_PER_POINT).exp())
}

pub fn to_screen(transform: &PlotTransform, point: V2) -> Pos2 {
    transform.position_from_point(&PlotPoint::new(point.x, point.y))
}

pub fn from_screen(transform: &PlotTransform, position: Pos2) -> V2 {
    let point = transform.value_from_position(position);
    v2(point.x, point.y)
}
