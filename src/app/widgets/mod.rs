//! The small parts that several panels share.

pub mod axes;
pub mod drawing_preview;
pub mod fields;

use crate::model::{Error, Message, MessageId, Note};
use crate::present::language::tr;
use crate::present::picture::palette::Rgb;
use egui::{Color32, Response, RichText, Role, Ui, WidgetInfo};
use std::path::Path;

/// Where a floating window first stands: beside the left panel and under the toolbars.
const FLOATING_CORNER: [f32; 2] = [336.0, 64.0];

pub fn colour([r, g, b]: Rgb) -> Color32 {
    Color32::from_rgb(r, g, b)
}

pub fn with_warning_sign(message: impl Into<Message>) -> String {
    format!("⚠ {}", tr(message))
}

/// A note that can be selected and copied.
pub fn note_label(ui: &mut Ui, note: &Note) {
    let visuals = ui.visuals();
    let ink = if note.is_warning {
        visuals.warn_fg_color
    } else {
        visuals.text_color()
    };
    ui.add(egui::Label::new(RichText::new(tr(&note.message)).color(ink)).selectable(true));
}

pub fn error_label(ui: &mut Ui, error: &Error) {
    ui.colored_label(ui.visuals().error_fg_color, tr(error));
}

pub fn warning_label(ui: &mut Ui, warning: MessageId) {
    ui.colored_label(ui.visuals().warn_fg_color, tr(warning));
}

/// A file's name as a link. Returns whether it was clicked.
pub fn file_link(ui: &mut Ui, path: &Path) -> bool {
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    ui.link(name)
        .on_hover_text(path.display().to_string())
        .clicked()
}

/// A window over the panes, which stays where it is when the language changes.
pub fn floating_window(title: MessageId, width: f32, open: &mut bool) -> egui::Window<'_> {
    egui::Window::new(tr(title))
        .id(egui::Id::unique(title))
        .open(open)
        .default_pos(FLOATING_CORNER)
        .default_width(width)
        .resizable([true, false])
}

/// Names something without a label for screen readers. The name is worded only if one asks.
pub fn describe(response: &Response, role: Role, name: impl Fn() -> String) {
    response.widget_info(|| WidgetInfo::labeled(role, true, name()));
}

/// Names a list that has no label beside it for screen readers.
pub fn describe_list(list: &Response, name: MessageId, chosen: &str) {
    list.widget_info(|| WidgetInfo {
        current_text_value: Some(chosen.into()),
        ..WidgetInfo::labeled(Role::ComboBox, true, tr(name))
    });
}
