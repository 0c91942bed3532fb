//! The questions that lead to a new project, or to a new setting for a part of another size.

use crate::app::App;
use crate::app::dialogs::{Answer, Buttons, Dialog};
use crate::app::files::Purpose;
use crate::app::files::importer::Target;
use crate::app::session::Session;
use crate::app::widgets::fields::ParameterRow;
use crate::app::widgets::{error_label, note_label};
use crate::exchange::import::Imported;
use crate::model::{Error, Given, Message, Note, Result, Unit, Value, msg, say};
use crate::present::language::tr;
use crate::project::Project;
use crate::project::starts::{Draft, JOBS, Start};
use egui::{Context, Ui};

pub struct Wizard {
    pub draft: Draft,
    /// The project is open already, and only its setting is in question.
    pub is_for_open_project: bool,
    drawing: Option<Drawing>,
    /// Why the last attempt gave no project.
    error: Option<Error>,
}

/// The file that the part came from, and what was found in it.
struct Drawing {
    name: Message,
    notes: Vec<Note>,
}

impl Wizard {
    fn for_new_project(start: &'static Start) -> Result<Self> {
        let draft = start.draft(tr(start.title))?;
        Ok(Self {
            draft,
            is_for_open_project: false,
            drawing: None,
            error: None,
        })
    }

    pub fn for_open_project(draft: Draft) -> Self {
        Self {
            draft,
            is_for_open_project: true,
            drawing: None,
            error: None,
        }
    }

    pub fn use_drawing(&mut self, name: Message, imported: Imported) -> Result<()> {
        let mut notes = imported.notes.clone();
        notes.retain(|note| note.is_warning);
        notes.extend(imported.summary().map(Note::remark));
        if let Some(pitch) = imported.pitch {
            notes.push(Note::remark(msg!(
                the_pitch_is,
                pitch = say::length(pitch, 4)
            )));
        }
        let is_counted = imported.count.is_some();
        let mut document = self.draft.ready_for_drawing();
        imported.adopt(&mut document)?;
        self.draft.take_drawn(document, is_counted);
        self.drawing = Some(Drawing { name, notes });
        self.error = None;
        Ok(())
    }

    fn jobs(&mut self, ui: &mut Ui) {
        for start in JOBS {
            let is_chosen = start.id == self.draft.start.id;
            if ui.radio(is_chosen, tr(start.title)).clicked() && !is_chosen {
                self.change_job(start);
            }
        }
    }

    fn change_job(&mut self, start: &'static Start) {
        let had_drawing = self.drawing.is_some();
        match Self::for_new_project(start) {
            Ok(wizard) => {
                *self = wizard;
                self.error = had_drawing.then(|| Error::new(msg!(drawing_was_read_for_other_job)));
            }
            Err(error) => self.error = Some(error),
        }
    }

    /// Where the part comes from. Returns whether a drawing is asked for.
    fn source(&self, ui: &mut Ui) -> bool {
        if let Some(drawing) = &self.drawing {
            let row = ui.horizontal_wrapped(|ui| {
                ui.strong(tr(&drawing.name));
                ui.button(tr(msg!(load_another))).clicked()
            });
            for note in &drawing.notes {
                note_label(ui, note);
            }
            return row.inner;
        }
        ui.label(tr(match self.draft.document.given {
            _ if self.draft.lacks_drawing() => msg!(drop_dxf_drawing_or_table),
            Given::Part => msg!(type_part_numbers),
            Given::Tool => msg!(type_wheel_numbers),
        }));
        ui.button(tr(msg!(load_a_drawing))).clicked()
    }

    fn questions(&mut self, ui: &mut Ui) {
        ui.add_space(6.0);
        egui::Grid::new("questions")
            .min_col_width(170.0)
            .show(ui, |ui| {
                for (parameter, is_open) in self.draft.questions() {
                    let document = &mut self.draft.document;
                    let (stored_name, _) = document.stored_as(parameter.name);
                    let is_faulty = self.error.as_ref().and_then(Error::field) == Some(stored_name);
                    let stated = document.value(parameter.name).filter(|_| !is_open);
                    let before = stated.unwrap_or_else(|| match parameter.unit {
                        Unit::Text => Value::Word(String::new()),
                        _ => Value::auto(),
                    });
                    let mut value = before.clone();
                    ParameterRow::question(parameter, is_faulty).show(ui, &mut value);
                    if value != before {
                        document.assign(parameter.name, &value);
                        self.draft.note_answer(parameter.name);
                        self.error = None;
                    }
                }
            });
    }

    /// Says what stands in the way of finishing, and returns whether all questions are answered.
    fn footer(&self, ui: &mut Ui) -> bool {
        let mut open = self.draft.questions();
        open.retain(|(_, is_open)| *is_open);
        ui.add_space(6.0);
        if let Some(error) = &self.error {
            error_label(ui, error);
        } else if open.is_empty() {
            ui.weak(tr(msg!(machine_setting_will_be_derived)));
        } else {
            let labels = open.iter().map(|(parameter, _)| parameter.label);
            ui.weak(tr(msg!(
                still_needed,
                questions = say::joined("; ", labels)
            )));
        }
        open.is_empty()
    }

    /// The alternative answer asks for a drawing.
    fn show(&mut self, ui: &mut Ui) -> Option<Answer> {
        let mut wants_drawing = false;
        let buttons = if self.is_for_open_project {
            ui.heading(tr(msg!(derive_setting_for_this_part)));
            ui.label(tr(msg!(new_part_differs_from_old)));
            self.questions(ui);
            Buttons::two(msg!(derive_the_setting), msg!(keep_old_setting))
        } else {
            ui.heading(tr(msg!(what_do_you_want_to_make)));
            ui.add_space(4.0);
            ui.horizontal_top(|ui| {
                ui.vertical(|ui| {
                    ui.set_width(290.0);
                    self.jobs(ui);
                });
                ui.vertical(|ui| {
                    wants_drawing = self.source(ui);
                    self.questions(ui);
                });
            });
            Buttons::two(msg!(create), msg!(cancel))
        };
        let is_ready = self.footer(ui) && !self.draft.lacks_drawing();
        let pressed = buttons.accepting_if(is_ready).show(ui);
        pressed.or(wants_drawing.then_some(Answer::Alternative))
    }
}

impl App {
    pub fn ask_what_to_make(&mut self) {
        match Wizard::for_new_project(&JOBS[0]) {
            Ok(wizard) => self.dialog = Some(Dialog::Wizard(Box::new(wizard))),
            Err(error) => self.show_error(error),
        }
    }

    pub fn wizard_dialog(&mut self, ui: &mut Ui, mut wizard: Box<Wizard>) -> Option<Dialog> {
        match wizard.show(ui) {
            None => return Some(Dialog::Wizard(wizard)),
            Some(Answer::Accept) => self.finish_wizard(ui.ctx(), wizard),
            Some(Answer::Alternative) => {
                self.waiting_wizard = Some(*wizard);
                self.choose_file(Purpose::Import(Target::Profile));
            }
            Some(Answer::Cancel) => {}
        }
        None
    }

    /// Derives the setting. If that fails, the questions come back with the reason.
    fn finish_wizard(&mut self, context: &Context, mut wizard: Box<Wizard>) {
        let draft = wizard.draft.clone();
        let work = move |cancel: &_| Ok(draft.finish(&[], cancel));
        let later = context.clone();
        self.start_task(
            context,
            msg!(deriving_the_setting),
            work,
            move |app, outcome| match outcome {
                Ok(document) if wizard.is_for_open_project => app.session.document = document,
                Ok(document) => app.replace_session(&later, Session::unsaved(Project(document))),
                Err(error) => {
                    wizard.error = Some(error);
                    app.dialog = Some(Dialog::Wizard(wizard));
                }
            },
        );
    }
}
