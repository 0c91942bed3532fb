//! A plot's legend, which stands in rows of its own above the frame.

use super::chart::Marks;
use crate::app::widgets::colour;
use crate::model::Plot;
use crate::present::picture::palette::Pen;
use egui::{FontId, Rect, Sense, Shape, Ui, vec2};

const TYPE_SIZE: f32 = 11.0;
/// The room for the sample of a curve's line, and the gap after it, in screen points.
const SAMPLE: f32 = 16.0;
const GAP: f32 = 4.0;

/// Returns the height that it took.
pub fn show(ui: &mut Ui, plot: &Plot, marks: &Marks) -> f32 {
    let entries = plot.legend(|curve| marks.shows(curve));
    if entries.is_empty() {
        return 0.0;
    }
    let top = ui.cursor().top();
    let size = vec2(ui.available_width(), TYPE_SIZE);
    let rows = egui::Layout::left_to_right(egui::Align::Min).with_main_wrap(true);
    ui.allocate_ui_with_layout(size, rows, |ui| {
        ui.spacing_mut().item_spacing = vec2(10.0, 0.0);
        for (label, pen) in entries {
            entry(ui, label, pen, size.x);
        }
    });
    ui.cursor().top() - top
}

fn entry(ui: &mut Ui, label: String, pen: Pen, widest: f32) {
    let ink = ui.visuals().text_color();
    let text = ui.painter().layout(
        label,
        FontId::proportional(TYPE_SIZE),
        ink,
        widest - SAMPLE - GAP,
    );
    let (rect, _) = ui.allocate_exact_size(text.size() + vec2(SAMPLE + GAP, 0.0), Sense::hover());
    let sample = Rect::from_min_size(rect.min, vec2(SAMPLE, rect.height()));
    let ends = [sample.left_center(), sample.right_center()];
    let stroke = egui::Stroke::new(pen.width, colour(pen.colour));
    let painter = ui.painter();
    if pen.dots {
        painter.circle_filled(sample.center(), 3.5, stroke.color);
    } else if pen.dashed {
        painter.extend(Shape::dashed_line(&ends, stroke, 6.0, 4.0));
    } else {
        painter.line_segment(ends, stroke);
    }
    painter.galley(rect.min + vec2(SAMPLE + GAP, 0.0), text, ink);
}
