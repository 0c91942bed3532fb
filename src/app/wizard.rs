//! The questions from which a new project is made, or a new setting for a part of another size.

use super::{dialogs, fields};
use crate::model::{Error, Given, Value};
use crate::present::language::tr;
use crate::project::starts::{Draft, STARTS};
use egui::Ui;

pub struct Wizard {
    pub draft: Draft,
    /// The project is open already, and only its setting is in question.
    pub is_for_open_project: bool,
    /// The file that the part came from, and what was found in it.
    pub drawing: Option<(String, Vec<String>)>,
    /// Why the last attempt made no project.
    pub error: Option<Error>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Answer {
    Finish,
    LoadDrawing,
    Cancel,
}

impl Wizard {
    pub fn of(draft: Draft, is_for_open_project: bool) -> Self {
        Self { draft, is_for_open_project, drawing: None, error: None }
    }

    fn jobs(&mut self, ui: &mut Ui) {
        for start in STARTS {
            if ui.radio(start.id == self.draft.start.id, tr(start.title)).clicked() && start.id != self.draft.start.id {
                match start.draft() {
                    Ok(draft) => {
                        let dropped = self
                            .drawing
                            .is_some()
                            .then(|| Error::new("The drawing was read for the other job; load it again for this one."));
                        *self = Self { error: dropped, ..Self::of(draft, false) };
                    }
                    Err(error) => self.error = Some(error),
                }
            }
        }
    }

    /// Returns whether a drawing is asked for.
    fn source(&mut self, ui: &mut Ui) -> bool {
        let hint = match (&self.drawing, self.draft.document.given) {
            (Some((name, _)), _) => {
                return ui.horizontal_wrapped(|ui| (ui.strong(name), ui.button(tr("Load another…"))).1.clicked()).inner;
            }
            _ if self.draft.lacks_drawing() => "Drop a DXF drawing or a table of the part here.",
            (_, Given::Part) => "Type the part's numbers, or drop its DXF drawing or table here.",
            (_, Given::Tool) => "Type the wheel's numbers, or drop its DXF drawing or table here.",
        };
        ui.label(tr(hint));
        ui.button(tr("Load a drawing…")).clicked()
    }

    fn questions(&mut self, ui: &mut Ui) {
        egui::Grid::new("questions").min_col_width(170.0).show(ui, |ui| {
            for (parameter, is_open) in self.draft.questions() {
                let stated = self.draft.document.value(parameter.name).filter(|_| !is_open);
                let mut value = stated.unwrap_or_else(Value::auto);
                let before = value.clone();
                let is_faulty =
                    self.error.as_ref().and_then(Error::field) == Some(self.draft.document.stored_as(parameter.name).0);
                fields::question(ui, parameter, &mut value, is_faulty);
                if value != before {
                    self.draft.document.assign(parameter.name, &value);
                    self.draft.note_answer(parameter.name);
                    self.error = None;
                }
            }
        });
    }

    pub fn show(&mut self, ui: &mut Ui) -> Option<Answer> {
        let mut loads = false;
        if self.is_for_open_project {
            ui.heading(tr("Derive a setting for this part?"));
            ui.label(tr("The new part differs from the old in its size or its teeth, so the old lead and setting are unlikely to suit it."));
            ui.add_space(6.0);
            self.questions(ui);
        } else {
            ui.heading(tr("What do you want to make?"));
            ui.add_space(4.0);
            ui.horizontal_top(|ui| {
                ui.vertical(|ui| {
                    ui.set_width(290.0);
                    self.jobs(ui);
                });
                ui.vertical(|ui| {
                    loads = self.source(ui);
                    self.drawing.iter().flat_map(|(_, notes)| notes).for_each(|note| dialogs::note(ui, note));
                    ui.add_space(6.0);
                    self.questions(ui);
                });
            });
        }
        let open: Vec<String> =
            self.draft.questions().iter().filter(|question| question.1).map(|question| tr(question.0.label)).collect();
        ui.add_space(6.0);
        match &self.error {
            Some(error) => ui.colored_label(ui.visuals().error_fg_color, tr(error.to_string())),
            None if open.is_empty() => ui.weak(tr("The machine's setting will be derived from these numbers.")),
            None => ui.weak(format!("{} {}.", tr("Still needed:"), open.join("; "))),
        };
        let labels = if self.is_for_open_project { ["Derive the setting", "Keep the old setting"] } else { ["Create", "Cancel"] };
        let pressed = dialogs::buttons_if(ui, &labels, open.is_empty() && !self.draft.lacks_drawing());
        pressed.map(|index| [Answer::Finish, Answer::Cancel][index]).or(loads.then_some(Answer::LoadDrawing))
    }
}
