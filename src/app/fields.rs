//! Fields for numbers and parameters.

use crate::geometry::Formula;
use crate::language::tr;
use crate::project::parse_number;
use crate::schemes::{Parameter, Unit, Value};
use egui::{DragValue, Ui};

/// A number with a decimal point or comma, a sum such as 20*pi/tan(pi/6), inches such as 3/8 in, or an angle such as 38°30′15″.
pub fn parse(text: &str) -> Option<f64> {
    let text = text.trim().trim_end_matches("mm").trim_end_matches("мм");
    if let Some(inches) = text.strip_suffix("in") {
        return parse(inches).map(|inches| 25.4 * inches);
    }
    let worked_out = || Formula::parse_in(text, &[]).ok().map(|formula| formula.value(&[])).filter(|number| number.is_finite());
    let Some((degrees, rest)) = text.split_once('°') else { return parse_number(text).or_else(worked_out) };
    let mut parts = rest.split(['\'', '′', '"', '″']).map(str::trim).filter(|part| !part.is_empty()).map(parse_number);
    let fraction = parts.next().unwrap_or(Some(0.0))? / 60.0 + parts.next().unwrap_or(Some(0.0))? / 3600.0;
    parse_number(degrees).map(|degrees| degrees + fraction.copysign(degrees))
}

pub fn number<'a>(value: &'a mut f64, suffix: &str) -> DragValue<'a> {
    // The text shows at most six decimals, and merely leaving the field must not round the value to them.
    let text = |value: f64| ((value * 1e6).round() / 1e6 + 0.0).to_string();
    let held = *value;
    let parser = move |typed: &str| if typed.trim() == text(held) { Some(held) } else { parse(typed) };
    DragValue::new(value)
        .suffix(tr(suffix))
        .update_while_editing(false)
        .max_decimals(15)
        .custom_formatter(move |value, _| text(value))
        .custom_parser(parser)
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
    let row = ui.horizontal(|ui| {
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
        let suffix = match parameter.unit.symbol() {
            symbol @ ("" | "°") => symbol.into(),
            symbol => format!(" {symbol}"),
        };
        let speed = match parameter.unit {
            Unit::Angle | Unit::Count => 0.1,
            Unit::Modules | Unit::Ratio => 0.005,
            _ => 10f64.powf((shown.abs().max(if parameter.unit == Unit::Fine { 1e-5 } else { 1.0 }) / 300.0).log10().round()),
        };
        let mut field = number(&mut shown, &suffix).speed(speed);
        if parameter.unit == Unit::Count {
            field = field.max_decimals(0);
        }
        if stated.is_none() && implied.is_none() {
            field = field.custom_formatter(|_, _| "–".into()).custom_parser(parse);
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
