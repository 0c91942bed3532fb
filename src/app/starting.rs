//! The steps that give the project another part or another scheme, and what is asked on the way.

use super::App;
use super::commands::Leave;
use super::dialogs::{Dialog, Purpose};
use super::importer::{Importer, Target};
use super::session::Session;
use super::wizard::{Answer, Wizard};
use crate::model::{Result, Scheme};
use crate::project::starts::{Draft, STARTS};
use crate::project::switching::example_of;
use crate::project::{Document, Project};
use egui::Context;
use std::path::PathBuf;

impl App {
    pub(super) fn ask_what_to_make(&mut self) -> Result<()> {
        self.dialog = Some(Dialog::Wizard(Box::new(Wizard::of(STARTS[0].draft()?, false))));
        Ok(())
    }

    pub(super) fn answer_wizard(&mut self, context: &Context, wizard: Box<Wizard>, answer: Answer) {
        match answer {
            Answer::Cancel => {}
            Answer::LoadDrawing => {
                self.waiting_wizard = Some(*wizard);
                self.choose_file(Purpose::Import(Target::Profile));
            }
            Answer::Finish => {
                let (draft, again) = (wizard.draft.clone(), context.clone());
                let work = move |cancel: &_| Ok(draft.finish(&[], cancel));
                self.start(context, "Deriving the setting", work, move |app, outcome| match outcome {
                    Ok(document) if wizard.is_for_open_project => app.session.document = document,
                    Ok(document) => app.replace_session(&again, Session::recovered(Project(document))),
                    Err(error) => app.dialog = Some(Dialog::Wizard(Box::new(Wizard { error: Some(error), ..*wizard }))),
                });
            }
        }
    }

    /// Opens the preview of a file, for the questions that are waiting for one or else for the open project.
    pub(super) fn read_profile(&mut self, context: &Context, path: PathBuf, target: Target) {
        let wizard = self.waiting_wizard.take();
        let document = wizard.as_ref().map_or_else(|| self.session.document.clone(), |wizard| wizard.draft.ready_for_drawing());
        let work = move |_: &_| Ok(Importer::open(&path, &document, target));
        self.start(context, "Reading", work, |app, importer| match importer {
            Ok(mut importer) => {
                importer.wizard = wizard;
                app.dialog = Some(Dialog::Import(Box::new(importer)));
            }
            Err(error) => {
                app.waiting_wizard = wizard;
                app.report(Err(error));
            }
        });
    }

    pub(super) fn use_import(&mut self, mut importer: Importer) -> Result<()> {
        let imported = importer.imported()?;
        let is_counted = imported.count.is_some();
        if let Some(wizard) = importer.wizard.take() {
            let wizard = self.waiting_wizard.insert(wizard);
            let mut document = wizard.draft.ready_for_drawing();
            let notes = imported
                .notes
                .iter()
                .filter(|note| super::dialogs::is_warning(note))
                .cloned()
                .chain(imported.summary())
                .chain(imported.pitch.map(|pitch| format!("The pitch is {pitch:.4} mm.")))
                .collect();
            imported.adopt(&mut document)?;
            wizard.draft.take_drawn(document, is_counted);
            (wizard.drawing, wizard.error) = (Some((importer.name().into(), notes)), None);
        } else if importer.target == Target::Drawing {
            self.session.document.drawing = Some(imported.outline);
        } else {
            let before = self.session.document.clone();
            let tool_diameter = self.shown.as_ref().and_then(|shown| shown.solution.value("tool_diameter")).map(f64::round);
            let pitch = imported.pitch;
            imported.adopt(&mut self.session.document)?;
            if let Some(note) = pitch.and_then(|pitch| self.session.document.follow_pitch(pitch, &[])) {
                self.say(note);
            }
            let document = &self.session.document;
            if document.has_derivable_setting() && document.has_other_part_than(&before) {
                let draft = Draft::for_new_part(document.clone(), tool_diameter, is_counted);
                self.waiting_wizard = Some(Wizard::of(draft, true));
            }
        }
        Ok(())
    }

    /// Keeps the part where the scheme can take it, and otherwise asks.
    pub(super) fn change_scheme(&mut self, context: &Context, scheme: &'static Scheme) {
        let before = self.session.document.clone();
        if !before.suits(scheme) {
            let leave = example_of(scheme, before.given).map(|(name, _)| Leave::Example(name));
            self.dialog = leave.map(|leave| Dialog::Unsuited(scheme, leave));
            return;
        }
        let work = move |cancel: &_| before.in_scheme(scheme, cancel).map(|changed| (before, changed));
        self.start(context, "Deriving the setting", work, |app, (before, changed): (Document, Document)| {
            if before == app.session.document {
                app.session.document = changed;
            }
        });
    }
}
