//! Fields for numbers and parameters. They show and take the user's unit, and store millimetres.

use crate::model::{Message, Parameter, Unit, Value, msg, typed};
use crate::present::language::{choice_label, tr};
use crate::present::units;
use egui::{Align, DragValue, Response, Ui};
use std::cell::Cell;

/// What a field shows while it has no number.
const BLANK: &str = "–";
/// The size of a parameter's field, which holds six decimals and a unit.
const FIELD_SIZE: [f32; 2] = [96.0, 18.0];
/// Decimals of a number that the user has stated: a nanometre, for a length.
pub const STATED_DECIMALS: i32 = 6;
/// Decimals of a number that follows from others, which are as many as a result has.
pub const IMPLIED_DECIMALS: i32 = 4;
/// Decimals of a tolerance, whose least value is itself a nanometre.
const FINE_DECIMALS: i32 = 9;
/// A number that its text misses by less than this, in the unit shown, is shown in full.
const SHOWN_IN_FULL: f64 = 1e-9;
/// Inches are stored as whole steps of this many to a millimetre, which drops the noise of the
/// multiplication: 7.125 in is saved as 180.975.
const STORED_STEPS_PER_MM: f64 = 1e10;
/// A drag in inches is this many times slower: a round number near 25.4, so its steps stay round.
const INCH_SLOWING: f64 = 20.0;
/// egui reads a field's text once more, a pass after Escape has cancelled it. So an Escape counts
/// for this many passes.
const ESCAPE_PASSES: u8 = 3;

// A field's parser can return only a number, so what else it needs and finds is kept here.
thread_local! {
    static ESCAPE_PASSES_LEFT: Cell<u8> = const { Cell::new(0) };
    static WARNING: Cell<Option<Message>> = const { Cell::new(None) };
}

/// To be called before each pass. Returns the warning, if any, about what was typed since the last.
pub fn begin_pass(context: &egui::Context) -> Option<Message> {
    let is_escaped = context.input(|input| input.key_pressed(egui::Key::Escape));
    ESCAPE_PASSES_LEFT.set(if is_escaped {
        ESCAPE_PASSES
    } else {
        ESCAPE_PASSES_LEFT.get().saturating_sub(1)
    });
    WARNING.take()
}

/// The number that was typed, in the unit shown.
fn parse(typed: &str, unit: Unit) -> Option<f64> {
    if ESCAPE_PASSES_LEFT.get() > 0 {
        return None;
    }
    let number = typed::parse(typed, unit, units::scale(unit).0);
    let typed = typed.trim();
    WARNING.set(match number {
        Some(_) => typed::doubt(typed, unit),
        None if typed.is_empty() || typed == BLANK => None,
        None => Some(msg!(is_not_number_so_nothing, typed)),
    });
    number
}

/// The unit's symbol, as it follows a number.
pub fn suffix(unit: Unit) -> String {
    let symbol = tr(units::scale(unit).1);
    if symbol.is_empty() || unit == Unit::Angle {
        symbol
    } else {
        format!(" {symbol}")
    }
}

/// The power of ten that is nearest to a number, as a speed that keeps a dragged value round.
pub fn nearest_power_of_ten(number: f64) -> f64 {
    10f64.powf(number.log10().round())
}

/// A field without a symbol, which shows at most so many decimals of the user's unit. A drag
/// changes it by about `speed` for each point.
pub fn bare(value: &mut f64, unit: Unit, speed: f64, decimals: i32) -> DragValue<'_> {
    let (scale, _) = units::scale(unit);
    let is_converted = scale != 1.0;
    let steps_per_unit = 10f64.powi(decimals);
    // Merely leaving the field must not round the value. So a rounded text ends in an unseen
    // space, which tells it from the same digits typed anew.
    let text = move |value: f64| {
        let rounded = (value * steps_per_unit).round() / steps_per_unit + 0.0;
        let mark = if (rounded - value).abs() < SHOWN_IN_FULL {
            ""
        } else {
            " "
        };
        format!("{rounded}{mark}")
    };
    let held = *value / scale;
    let parser = move |typed: &str| {
        if typed == text(held) {
            Some(held)
        } else {
            parse(typed, unit)
        }
    };
    let access = move |new: Option<f64>| {
        if let Some(new) = new.filter(|new| *new != *value / scale) {
            *value = if is_converted {
                (new * scale * STORED_STEPS_PER_MM).round() / STORED_STEPS_PER_MM
            } else {
                new
            };
        }
        *value / scale
    };
    DragValue::from_get_set(access)
        .speed(if is_converted {
            speed / INCH_SLOWING
        } else {
            speed
        })
        .update_while_editing(false)
        .max_decimals(f64::DIGITS as usize)
        .custom_formatter(move |value, _| text(value))
        .custom_parser(parser)
}

pub fn number(value: &mut f64, unit: Unit, speed: f64, decimals: i32) -> DragValue<'_> {
    bare(value, unit, speed, decimals).suffix(suffix(unit))
}

pub fn length(value: &mut f64, speed: f64) -> DragValue<'_> {
    number(value, Unit::Length, speed, STATED_DECIMALS)
}

/// A field after its label.
pub fn labelled(ui: &mut Ui, label: impl Into<Message>, field: impl egui::Widget) -> Response {
    let label = ui.label(tr(label));
    ui.add(field).labelled_by(label.id)
}

pub fn auto_label() -> String {
    choice_label(Value::auto().word())
}

/// The switch beside a number that can be left to follow. Returns whether it was clicked.
pub fn auto_toggle(ui: &mut Ui, is_auto: bool) -> bool {
    let toggle = ui.selectable_label(is_auto, auto_label());
    toggle
        .on_hover_text(tr(msg!(let_it_follow_from_other_numbers)))
        .clicked()
}

/// A parameter's label and field, as one row of a grid.
pub struct ParameterRow {
    pub parameter: Parameter,
    /// What `auto` stands for at the moment.
    pub implied: Option<f64>,
    /// The present error blames this parameter.
    pub is_faulty: bool,
}

impl ParameterRow {
    /// For a number that must be given. Its field is blank while its value is `auto`.
    pub fn question(asked: &Parameter, is_faulty: bool) -> Self {
        let mut parameter = *asked;
        parameter.auto = false;
        parameter.default = None;
        Self {
            parameter,
            implied: None,
            is_faulty,
        }
    }

    /// Returns whether the pointer is on the row.
    pub fn show(&self, ui: &mut Ui, value: &mut Value) -> bool {
        let label = self.label(ui, value);
        let is_text = self.parameter.unit == Unit::Text;
        // The grid centres what it is asked for, so a formula of several lines asks for the whole
        // row.
        let (height, align) = if is_text {
            (ui.available_height(), Align::Min)
        } else {
            (FIELD_SIZE[1], Align::Center)
        };
        let size = egui::vec2(ui.available_width(), height);
        // Ids that count widgets would hand the caret to another field when a message comes or
        // goes.
        let id = ui.scope_id().with(self.parameter.name);
        let row = ui.allocate_ui_with_layout(size, egui::Layout::left_to_right(align), |ui| {
            if self.is_faulty {
                let outline = egui::Stroke::new(1.5, ui.visuals().error_fg_color);
                ui.visuals_mut().widgets.inactive.bg_stroke = outline;
            }
            let field = |ui: &mut Ui| {
                if is_text {
                    text_field(ui, value)
                } else if self.parameter.choices.is_empty() {
                    self.number_field(ui, value)
                } else {
                    self.choice_field(ui, value)
                }
            };
            ui.scope_builder(egui::UiBuilder::new().scope_id(id), field)
                .inner
        });
        ui.end_row();
        let field = row.inner.labelled_by(label.id);
        field.hovered() || field.dragged() || label.hovered()
    }

    fn label(&self, ui: &mut Ui, value: &mut Value) -> Response {
        let parameter = &self.parameter;
        let mut text = egui::RichText::new(tr(parameter.label));
        if self.is_faulty {
            text = text.color(ui.visuals().error_fg_color).strong();
        }
        let help = tr(parameter.help);
        let help = format!(
            "{help}\n\n`{}`: {}.",
            parameter.name,
            tr(parameter.accepts())
        );
        // Tab must go from field to field, so the label takes clicks but no focus.
        let label = ui
            .label(text)
            .interact(egui::Sense::CLICK)
            .on_hover_text(help);
        label.context_menu(|ui| {
            if ui.button(tr(msg!(reset_to_default))).clicked() {
                *value = parameter.default_value();
            }
        });
        label
    }

    fn choice_field(&self, ui: &mut Ui, value: &mut Value) -> Response {
        let list = egui::ComboBox::from_id_salt(self.parameter.name)
            .width(84.0)
            .truncate()
            .selected_text(choice_label(&value.to_string()));
        let shown = list.show_ui(ui, |ui| {
            for &word in self.parameter.choices {
                ui.selectable_value(value, Value::Word(word.into()), choice_label(word));
            }
        });
        shown.response
    }

    fn number_field(&self, ui: &mut Ui, value: &mut Value) -> Response {
        let Parameter {
            unit,
            default,
            range: (least, greatest),
            ..
        } = self.parameter;
        let stated = value.number();
        let known = stated.or(self.implied);
        let mut shown = known.or(default).unwrap_or(1f64.clamp(least, greatest));
        let decimals = match stated {
            None => IMPLIED_DECIMALS,
            Some(_) if unit == Unit::Fine => FINE_DECIMALS,
            Some(_) => STATED_DECIMALS,
        };
        let speed = drag_speed(unit, shown);
        let mut field = number(&mut shown, unit, speed, decimals);
        if unit == Unit::Count {
            field = field.max_decimals(0);
        }
        // A blank field holds a stand-in, and typing that very number is a change too.
        let was_typed = Cell::new(false);
        if known.is_none() {
            let parser = |typed: &str| parse(typed, unit).inspect(|_| was_typed.set(true));
            field = field
                .custom_formatter(|_, _| BLANK.into())
                .custom_parser(parser);
        }
        let field = ui.add_sized(FIELD_SIZE, field);
        if field.changed() || was_typed.get() {
            // A drag stops at the limits. A typed number is kept, and refused in words if need be.
            *value = Value::Number(if field.dragged() {
                shown.clamp(least, greatest)
            } else {
                shown
            });
        }
        let has_something_to_follow = self.implied.is_some() || default.is_none();
        let has_toggle = self.parameter.auto && (stated.is_none() || has_something_to_follow);
        if has_toggle && auto_toggle(ui, stated.is_none()) {
            *value = if stated.is_some() {
                Value::auto()
            } else {
                Value::Number(shown)
            };
        }
        field
    }
}

fn text_field(ui: &mut Ui, value: &mut Value) -> Response {
    let mut text = value.to_string();
    let field = ui.add(
        egui::TextEdit::multiline(&mut text)
            .desired_rows(1)
            .return_key(None),
    );
    if field.changed() {
        *value = Value::Word(text);
    }
    field
}

/// By how much a parameter changes for each point that it is dragged.
fn drag_speed(unit: Unit, value: f64) -> f64 {
    /// Degrees or teeth for each point: slow enough to stop on a whole number.
    const COARSE: f64 = 0.1;
    /// For ratios, which mostly lie between 0 and 1.
    const FINE: f64 = 0.005;
    /// A drag of about this many points doubles a length.
    const POINTS_TO_DOUBLE: f64 = 300.0;
    /// A smaller tolerance is dragged as if it had this size in millimetres, so that it moves.
    const LEAST_TOLERANCE: f64 = 1e-5;
    let least = match unit {
        Unit::Angle | Unit::Count => return COARSE,
        Unit::Modules | Unit::Ratio => return FINE,
        Unit::Fine => LEAST_TOLERANCE,
        _ => 1.0,
    };
    nearest_power_of_ten(value.abs().max(least) / POINTS_TO_DOUBLE)
}
