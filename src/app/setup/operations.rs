//! The parts of the left panel for grinding: a cutter's operations, a wheel's path, the blank, and
//! the operations that a project has kept.

use super::section;
use crate::app::App;
use crate::app::files::Purpose;
use crate::model::{Group, MessageId, Parameter, Result, Value, list_of_steps, listed_steps, msg};
use crate::present::language::tr;
use crate::present::picture::palette;
use crate::schemes::ground::along_path::{self, BLANK_SHAPE};
use egui::collapsing_header::CollapsingState;
use egui::{Align, Button, Color32, Layout, Sense, Ui, vec2};

const SWATCH: f32 = 9.0;
const BUTTON: f32 = 18.0;
const NAME_WIDTH: f32 = 130.0;

/// What the user asks of one entry of a list.
#[derive(Clone, Copy)]
enum Change {
    Up,
    Down,
    Remove,
}

impl Change {
    /// Its sign is drawn, since the font has no arrows.
    fn paint(self, ui: &Ui, button: &egui::Response) {
        let lines: [[f32; 4]; 2] = match self {
            Self::Up => [[-4.0, 2.0, 0.0, -2.0], [0.0, -2.0, 4.0, 2.0]],
            Self::Down => [[-4.0, -2.0, 0.0, 2.0], [0.0, 2.0, 4.0, -2.0]],
            Self::Remove => [[-3.0, -3.0, 3.0, 3.0], [-3.0, 3.0, 3.0, -3.0]],
        };
        let visuals = ui.visuals();
        let ink = if button.enabled() {
            visuals.text_color()
        } else {
            visuals.weak_text_color().gamma_multiply(0.4)
        };
        for [x, y, to_x, to_y] in lines {
            let ends = [vec2(x, y), vec2(to_x, to_y)].map(|end| button.rect.center() + end);
            ui.painter().line_segment(ends, egui::Stroke::new(1.5, ink));
        }
    }

    fn apply<T>(self, list: &mut Vec<T>, index: usize) {
        match self {
            Self::Up => list.swap(index - 1, index),
            Self::Down => list.swap(index, index + 1),
            Self::Remove => drop(list.remove(index)),
        }
    }
}

/// The colour of an operation's surfaces. One that is switched off has no number.
fn swatch(ui: &mut Ui, number: Option<usize>) {
    let (rect, _) = ui.allocate_exact_size(vec2(SWATCH, SWATCH), Sense::hover());
    if let Some([red, green, blue]) = number.map(palette::piece) {
        ui.painter()
            .rect_filled(rect, 2.0, Color32::from_rgb(red, green, blue));
    }
}

fn change_buttons(ui: &mut Ui, index: usize, count: usize, may_go: bool) -> Option<Change> {
    let buttons = [
        (Change::Remove, msg!(remove), may_go),
        (Change::Down, msg!(grind_later), index + 1 < count),
        (Change::Up, msg!(grind_earlier), index > 0),
    ];
    let row = ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
        let mut asked = None;
        for (change, help, is_possible) in buttons {
            let button = ui.add_enabled(
                is_possible,
                Button::new("").min_size(vec2(BUTTON, BUTTON)).small(),
            );
            change.paint(ui, &button);
            crate::app::widgets::describe(&button, egui::Role::Button, || tr(help));
            asked = asked.or(button.on_hover_text(tr(help)).clicked().then_some(change));
        }
        asked
    });
    row.inner
}

impl App {
    /// A cutter's operations, each with its own parameters. `list` holds their words.
    pub(super) fn steps_section(
        &mut self,
        ui: &mut Ui,
        list: &'static Parameter,
        all: &[&'static Parameter],
    ) {
        let mut offered: Vec<(&str, MessageId)> = Vec::new();
        for parameter in all {
            if let Group::Step(word, name) = parameter.group {
                offered.extend((!offered.contains(&(word, name))).then_some((word, name)));
            }
        }
        let text = self
            .session
            .document
            .value(list.name)
            .map_or(String::new(), |value| value.to_string());
        let before = listed_steps(&text);
        let mut steps = before.clone();
        section(list.label)
            .default_open(true)
            .show_unindented(ui, |ui| {
                let mut change = None;
                for (index, &(word, is_on)) in before.iter().enumerate() {
                    let name = offered
                        .iter()
                        .find(|step| step.0 == word)
                        .map(|step| step.1);
                    let own: Vec<&Parameter> = all
                        .iter()
                        .copied()
                        .filter(|p| matches!(p.group, Group::Step(of, _) if of == word))
                        .collect();
                    let mut state = CollapsingState::load_with_default_open(
                        ui.ctx(),
                        ui.scope_id().with((word, "step")),
                        false,
                    );
                    if self
                        .error
                        .as_ref()
                        .is_some_and(|error| own.iter().any(|parameter| error.blames(*parameter)))
                    {
                        state.set_open(true);
                    }
                    // Every cutter has its flutes, which are the first that is offered.
                    let may_go = word != offered[0].0;
                    let header = state.show_header(ui, |ui| {
                        swatch(
                            ui,
                            offered
                                .iter()
                                .position(|step| step.0 == word)
                                .filter(|_| is_on),
                        );
                        let label = name.map_or(word.into(), tr);
                        ui.add_enabled(
                            may_go || !is_on,
                            egui::Checkbox::new(&mut steps[index].1, label),
                        );
                        change = change.or(change_buttons(ui, index, before.len(), may_go)
                            .map(|change| (change, index)));
                    });
                    header.body_unindented(|ui| self.parameter_grid(ui, word, &own));
                }
                if let Some((change, index)) = change {
                    change.apply(&mut steps, index);
                }
                offered.retain(|(word, _)| before.iter().all(|step| step.0 != *word));
                ui.add_enabled_ui(!offered.is_empty(), |ui| {
                    ui.menu_button(tr(msg!(add_operation)), |ui| {
                        let chosen = offered
                            .iter()
                            .filter(|(_, name)| ui.button(tr(*name)).clicked());
                        steps.extend(chosen.map(|(word, _)| (*word, true)));
                    });
                });
                if let Some(error) = self.error.as_ref().filter(|error| error.blames(list)) {
                    ui.colored_label(ui.visuals().error_fg_color, tr(error));
                }
            });
        if steps != before {
            self.session
                .document
                .assign(list.name, &Value::Word(list_of_steps(&steps)));
        }
    }

    pub(super) fn path_section(&mut self, ui: &mut Ui, laws: &[&'static Parameter]) {
        section(msg!(wheel_path))
            .default_open(true)
            .show_unindented(ui, |ui| {
                let count = self.session.document.path.len();
                if count == 0 {
                    ui.weak(tr(msg!(path_by_formulas)));
                    self.parameter_grid(ui, "laws", laws);
                } else {
                    ui.label(tr(msg!(path_is_a_table, count)));
                }
                ui.horizontal_wrapped(|ui| {
                    if ui
                        .button(tr(msg!(load_path_button)))
                        .on_hover_text(tr(msg!(load_path_help)))
                        .clicked()
                    {
                        self.choose_file(Purpose::WheelPath);
                    }
                    if count > 0 && ui.button(tr(msg!(use_formulas))).clicked() {
                        self.session.document.path.clear();
                    }
                });
            });
    }

    pub(super) fn blank_section(&mut self, ui: &mut Ui, parameters: &[&'static Parameter]) {
        section(msg!(part))
            .default_open(true)
            .show_unindented(ui, |ui| {
                let shape = self
                    .session
                    .document
                    .value(BLANK_SHAPE.name)
                    .map_or(String::new(), |value| value.to_string());
                let is_faulty = |parameter: &Parameter| {
                    self.error
                        .as_ref()
                        .is_some_and(|error| error.blames(parameter))
                };
                let matters = |parameter: &&Parameter| {
                    along_path::describes(parameter.name, &shape) || is_faulty(parameter)
                };
                let shown = Vec::from_iter(parameters.iter().copied().filter(matters));
                self.parameter_grid(ui, "blank", &shown);
                if ui
                    .button(tr(msg!(load_blank_button)))
                    .on_hover_text(tr(msg!(load_blank_help)))
                    .clicked()
                {
                    self.choose_file(Purpose::Blank);
                }
            });
    }

    pub(super) fn kept_section(&mut self, ui: &mut Ui) -> Result<()> {
        let document = &mut self.session.document;
        let shown = section(msg!(earlier_operations))
            .default_open(true)
            .show_unindented(ui, |ui| {
                let (count, mut number, mut change) = (document.operations.len(), 0, None);
                for (index, kept) in document.operations.iter_mut().enumerate() {
                    ui.horizontal(|ui| {
                        swatch(ui, kept.is_on.then_some(number));
                        number += usize::from(kept.is_on);
                        let switch = ui.checkbox(&mut kept.is_on, "");
                        let name = ui.add(
                            egui::TextEdit::singleline(&mut kept.name).desired_width(NAME_WIDTH),
                        );
                        crate::app::widgets::describe(&switch, egui::Role::CheckBox, || {
                            kept.name.clone()
                        });
                        crate::app::widgets::describe(&name, egui::Role::TextInput, || {
                            tr(msg!(name_of_operation))
                        });
                        change = change
                            .or(change_buttons(ui, index, count, true)
                                .map(|change| (change, index)));
                    });
                }
                if let Some((change, index)) = change {
                    change.apply(&mut document.operations, index);
                }
                if ui
                    .button(tr(msg!(keep_operation)))
                    .on_hover_text(tr(msg!(keep_operation_help)))
                    .clicked()
                {
                    let kept =
                        document.as_operation(tr(msg!(operation_number, number = count + 1)))?;
                    document.operations.push(kept);
                }
                Ok(())
            });
        shown.body_returned.unwrap_or(Ok(()))
    }
}
