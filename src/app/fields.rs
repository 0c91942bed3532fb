//! Fields for numbers and parameters.

use crate::geometry::Formula;
use crate::language::tr;
use crate::project::parse_number;
use crate::schemes::{Parameter, Unit, Value};
use crate::units::{self, INCH};
use egui::{DragValue, Ui};

/// A number with a decimal point or comma, a sum such as 20*pi/tan(pi/6), or an angle such as 38°30′15″. A length
/// may name its unit, as in 3/8 in; it comes back in units of `scale` millimetres.
fn parse(text: &str, scale: f64) -> Option<f64> {
    let text = text.trim();
    for (name, size) in [("mm", 1.0), ("мм", 1.0), ("in", INCH), ("inch", INCH), ("дюйм", INCH)] {
        if let Some(number) = text.strip_suffix(name) {
            return plain(number).map(|number| if size == scale { number } else { number * size / scale });
        }
    }
    plain(text)
}

fn plain(text: &str) -> Option<f64> {
    let worked_out = || Formula::parse_in(text, &[]).ok().map(|formula| formula.value(&[])).filter(|number| number.is_finite());
    let Some((degrees, rest)) = text.split_once('°') else { return parse_number(text).or_else(worked_out) };
    let mut parts = rest.split(['\'', '′', '"', '″']).map(str::trim).filter(|part| !part.is_empty()).map(parse_number);
    let fraction = parts.next().unwrap_or(Some(0.0))? / 60.0 + parts.next().unwrap_or(Some(0.0))? / 3600.0;
    parse_number(degrees).map(|degrees| degrees + fraction.copysign(degrees))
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
    let text = move |value: f64| ((value * whole).round() / whole + 0.0).to_string();
    let held = *value / scale;
    // Merely leaving the field must not round the value.
    let parser = move |typed: &str| if typed.trim() == text(held) { Some(held) } else { parse(typed, scale) };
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

/// One row of a grid. `implied` is what `auto` stands for at the moment. Returns whether the pointer is on it.
pub fn parameter(ui: &mut Ui, parameter: &Parameter, value: &mut Value, implied: Option<f64>, faulty: bool) -> bool {
    let help = format!("{}\n\n`{}`: {}.", parameter.help, parameter.name, parameter.accepts());
    let text = egui::RichText::new(tr(parameter.label));
    let label = ui
        .label(if faulty { text.color(ui.visuals().error_fg_color).strong() } else { text })
        .interact(egui::Sense::click())
        .on_hover_text(tr(&help));
    label.context_menu(|ui| {
        if ui.button(tr("Reset to default")).clicked() {
            *value = parameter.default_value();
        }
    });
    // A formula may take several lines, which must all lie below the row before.
    let align = if parameter.unit == Unit::Text { egui::Align::Min } else { egui::Align::Center };
    let row = ui.allocate_ui_with_layout(egui::vec2(ui.available_width(), 18.0), egui::Layout::left_to_right(align), |ui| {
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
        if stated.is_none() && implied.is_none() {
            field = field.custom_formatter(|_, _| "–".into()).custom_parser(|typed| parse(typed, units::scale(parameter.unit).0));
        }
        let field = ui.add_sized([96.0, 18.0], field).labelled_by(label.id);
        if field.changed() {
            // A drag stops at the limits. A typed number is kept as typed, and refused in words if need be.
            *value = Value::Number(if field.dragged() { shown.clamp(parameter.range.0, parameter.range.1) } else { shown });
        }
        if parameter.auto && (stated.is_none() || implied.is_some() || parameter.default.is_none()) {
            let toggle =
                ui.selectable_label(stated.is_none(), tr("auto")).on_hover_text(tr("Let it follow from the other numbers."));
            if toggle.clicked() {
                *value = if stated.is_some() { Value::auto() } else { Value::Number(shown) };
            }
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
