//! The numbers along the axes of a plot whose data is in millimetres, or in other units of which `scale` are shown as one.

use crate::present::picture::svg::round_step;
use egui_plot::{AxisHints, GridInput, GridMark};

/// Round numbers about so many points apart.
pub fn marks(points: f64, scale: f64) -> impl Fn(GridInput) -> Vec<GridMark> {
    move |input| {
        // egui_plot's base step is the least that it would draw a line for, 8 points.
        let step = round_step(input.base_step_size / 8.0 * points / scale) * scale;
        let marks = (input.bounds.0 / step).ceil() as i64..=(input.bounds.1 / step).floor() as i64;
        marks.take(200).map(|i| GridMark { value: i as f64 * step, step_size: step }).collect()
    }
}

pub fn labelled(hints: AxisHints<'static>, label: &str, scale: f64) -> AxisHints<'static> {
    let digits = move |step: f64| (-(step / scale).log10() - 1e-9).ceil().max(0.0) as usize;
    hints
        .label(egui::RichText::new(label).small())
        .formatter(move |mark, _| format!("{:.*}", digits(mark.step_size), mark.value / scale + 0.0))
        .label_spacing(14.0..=20.0)
}

pub fn grid_colour(ui: &egui::Ui) -> egui::Color32 {
    ui.visuals().weak_text_color().gamma_multiply(0.7)
}
