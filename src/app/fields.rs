//! Fields for numbers and parameters.

use crate::model::{Parameter, Unit, Value, typed};
use crate::present::language::tr;
use crate::present::units;
use egui::{DragValue, Ui};
use std::cell::Cell;

thread_local! {
    /// For how many more passes an Escape counts. egui takes a field's text once more, a pass after it has cancelled it.
    static ESCAPED: Cell<u8> = const { Cell::new(0) };
    static WARNING: Cell<Option<String>> = const { Cell::new(None) };
}

/// To be called before each pass. Returns the warning, if any, about what was typed since the last.
pub fn begin_pass(context: &egui::Context) -> Option<String> {
    ESCAPED.set(if context.input(|input| input.key_pressed(egui::Key::Escape)) { 3 } else { ESCAPED.get().saturating_sub(1) });
    WARNING.take()
}

fn taken(typed: &str, unit: Unit) -> Option<f64> {
    if ESCAPED.get() > 0 {
        return None;
    }
    let (number, typed) = (typed::parse(typed, unit, units::scale(unit).0), typed.trim());
    WARNING.set(match number {
        Some(_) => typed::doubt(typed, unit),
        None if matches!(typed, "" | "–") => None,
        None => Some(format!("“{typed}” is not a number, so nothing was changed")),
    });
    number
}

pub fn suffix(unit: Unit) -> String {
    match units::scale(unit).1 {
        symbol @ ("" | "°") => symbol.into(),
        symbol => format!(" {}", tr(symbol)),
    }
}

/// A field that shows at most so many decimals of the user's unit. A drag changes it by about `speed` for each point.
pub fn bare(value: &mut f64, unit: Unit, speed: f64, decimals: i32) -> DragValue<'_> {
    let (scale, whole) = (units::scale(unit).0, 10f64.powi(decimals));
    // Merely leaving the field must not round the value. An unseen space tells its own text from the same digits typed anew.
    let text = move |value: f64| {
        let rounded = (value * whole).round() / whole + 0.0;
        format!("{rounded}{}", if (rounded - value).abs() < 1e-9 { "" } else { " " })
    };
    let held = *value / scale;
    let parser = move |typed: &str| if typed == text(held) { Some(held) } else { taken(typed, unit) };
    let access = move |new: Option<f64>| {
        if let Some(new) = new.filter(|new| *new != *value / scale) {
            *value = if scale == 1.0 { new } else { (new * scale * 1e10).round() / 1e10 };
        }
        *value / scale
    };
    DragValue::from_get_set(access)
        .speed(if scale == 1.0 { speed } else { speed / 20.0 })
        .update_while_editing(false)
        .max_decimals(15)
        .custom_formatter(move |value, _| text(value))
        .custom_parser(parser)
}

pub fn number(value: &mut f64, unit: Unit, speed: f64, decimals: i32) -> DragValue<'_> {
    bare(value, unit, speed, decimals).suffix(suffix(unit))
}

pub fn length(value: &mut f64, speed: f64) -> DragValue<'_> {
    number(value, Unit::Length, speed, 6)
}

/// The switch beside a number that can be left to follow. Returns whether it was clicked.
pub fn auto_toggle(ui: &mut Ui, is_auto: bool) -> bool {
    ui.selectable_label(is_auto, tr("auto")).on_hover_text(tr("Let it follow from the other numbers.")).clicked()
}

/// One row of a grid, for a number that must be given. It is blank while its value is `auto`.
pub fn question(ui: &mut Ui, asked: &Parameter, value: &mut Value, faulty: bool) {
    parameter(ui, &Parameter { auto: false, default: None, ..*asked }, value, None, faulty);
}

/// One row of a grid. `implied` is what `auto` stands for at the moment. Returns whether the pointer is on it.
pub fn parameter(ui: &mut Ui, parameter: &Parameter, value: &mut Value, implied: Option<f64>, faulty: bool) -> bool {
    let help = format!("{}\n\n`{}`: {}.", parameter.help, parameter.name, parameter.accepts());
    let text = egui::RichText::new(tr(parameter.label));
    let label = ui
        .label(if faulty { text.color(ui.visuals().error_fg_color).strong() } else { text })
        // Tab must go from field to field, so the label takes clicks but no focus.
        .interact(egui::Sense::CLICK)
        .on_hover_text(tr(&help));
    label.context_menu(|ui| {
        if ui.button(tr("Reset to default")).clicked() {
            *value = parameter.default_value();
        }
    });
    // The grid centres what it is asked for, so a formula of several lines asks for the whole row.
    let (height, align) =
        if parameter.unit == Unit::Text { (ui.available_height(), egui::Align::Min) } else { (18.0, egui::Align::Center) };
    let row = ui.allocate_ui_with_layout(egui::vec2(ui.available_width(), height), egui::Layout::left_to_right(align), |ui| {
        if faulty {
            ui.visuals_mut().widgets.inactive.bg_stroke = egui::Stroke::new(1.5, ui.visuals().error_fg_color);
        }
        if parameter.unit == Unit::Text {
            let mut text = value.to_string();
            let field = ui.add(egui::TextEdit::multiline(&mut text).desired_rows(1).return_key(None)).labelled_by(label.id);
            if field.changed() {
                *value = Value::Word(text);
            }
            return field.hovered();
        } else if !parameter.choices.is_empty() {
            let list =
                egui::ComboBox::from_id_salt(parameter.name).width(84.0).selected_text(tr(value.to_string())).show_ui(ui, |ui| {
                    parameter
                        .choices
                        .iter()
                        .for_each(|&word| drop(ui.selectable_value(value, Value::Word(word.into()), tr(word))));
                });
            return list.response.labelled_by(label.id).hovered();
        }
        let stated = if let Value::Number(number) = value { Some(*number) } else { None };
        let mut shown = stated.or(implied).or(parameter.default).unwrap_or(1f64.clamp(parameter.range.0, parameter.range.1));
        let speed = match parameter.unit {
            Unit::Angle | Unit::Count => 0.1,
            Unit::Modules | Unit::Ratio => 0.005,
            _ => 10f64.powf((shown.abs().max(if parameter.unit == Unit::Fine { 1e-5 } else { 1.0 }) / 300.0).log10().round()),
        };
        let decimals = if stated.is_none() {
            4
        } else if parameter.unit == Unit::Fine {
            9
        } else {
            6
        };
        let mut field = number(&mut shown, parameter.unit, speed, decimals);
        if parameter.unit == Unit::Count {
            field = field.max_decimals(0);
        }
        // A blank field holds a stand-in, and typing that very number is a change too.
        let was_typed = Cell::new(false);
        if stated.is_none() && implied.is_none() {
            let parser = |typed: &str| taken(typed, parameter.unit).inspect(|_| was_typed.set(true));
            field = field.custom_formatter(|_, _| "–".into()).custom_parser(parser);
        }
        let field = ui.add_sized([96.0, 18.0], field).labelled_by(label.id);
        if field.changed() || was_typed.get() {
            // A drag stops at the limits. A typed number is kept as typed, and refused in words if need be.
            *value = Value::Number(if field.dragged() { shown.clamp(parameter.range.0, parameter.range.1) } else { shown });
        }
        let may_follow = parameter.auto && (stated.is_none() || implied.is_some() || parameter.default.is_none());
        if may_follow && auto_toggle(ui, stated.is_none()) {
            *value = if stated.is_some() { Value::auto() } else { Value::Number(shown) };
        }
        field.hovered() || field.dragged()
    });
    ui.end_row();
    row.inner || label.hovered()
}

/// Gives a list that has no label beside it a name for screen readers.
pub fn name_list(list: &egui::Response, name: &str, value: &str) {
    list.widget_info(|| egui::WidgetInfo {
        current_text_value: Some(value.into()),
        ..egui::WidgetInfo::labeled(egui::Role::ComboBox, true, name)
    });
}
