//! Modal questions and messages. At most one is open at a time.

use super::App;
use super::files::exporter::Exporter;
use super::files::importer::Importer;
use super::files::recovery::Orphan;
use super::files::{Leave, Purpose};
use super::start::wizard::Wizard;
use super::widgets::note_label;
use crate::model::{Error, MessageId, Note, Result, Scheme, msg};
use crate::present::language::tr;
use egui::{Context, Key, Ui};
use std::path::PathBuf;

pub enum Dialog {
    Notice(Notice),
    /// Whether to save the project before leaving it.
    Unsaved(Leave),
    /// The path of a file, as it is being typed.
    Path {
        text: String,
        purpose: Purpose,
    },
    Overwrite {
        path: PathBuf,
        purpose: Purpose,
        /// Someone else has changed the project's file, as against another file that merely exists.
        is_overtaken: bool,
    },
    Recover(Orphan),
    Import(Box<Importer>),
    Export(Exporter),
    Wizard(Box<Wizard>),
    /// A scheme that cannot take the project's part, and the way to its example.
    Unsuited(&'static Scheme, Leave),
}

/// Something to be read and closed.
pub struct Notice {
    title: MessageId,
    lines: Vec<Note>,
    /// The dialog that comes back when this one closes.
    covered: Option<Box<Dialog>>,
    closes_on_enter: bool,
}

/// Which of a dialog's buttons was pressed.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Answer {
    Accept,
    /// The other way to go on, in a dialog that has one.
    Alternative,
    Cancel,
}

/// The row of buttons that ends a dialog. Escape presses Cancel.
pub struct Buttons {
    labels: Vec<(Answer, MessageId)>,
    can_accept: bool,
}

impl Buttons {
    pub fn two(accept: MessageId, cancel: MessageId) -> Self {
        Self {
            labels: vec![(Answer::Accept, accept), (Answer::Cancel, cancel)],
            can_accept: true,
        }
    }

    pub fn three(accept: MessageId, alternative: MessageId, cancel: MessageId) -> Self {
        let mut buttons = Self::two(accept, cancel);
        buttons.labels.insert(1, (Answer::Alternative, alternative));
        buttons
    }

    fn close() -> Self {
        Self {
            labels: vec![(Answer::Cancel, msg!(close))],
            can_accept: false,
        }
    }

    pub fn accepting_if(self, can_accept: bool) -> Self {
        Self { can_accept, ..self }
    }

    pub fn show(self, ui: &mut Ui) -> Option<Answer> {
        let mut pressed = None;
        ui.add_space(8.0);
        ui.horizontal(|ui| {
            for (answer, label) in self.labels {
                let is_enabled = self.can_accept || answer != Answer::Accept;
                if ui
                    .add_enabled(is_enabled, egui::Button::new(tr(label)))
                    .clicked()
                {
                    pressed = Some(answer);
                }
            }
        });
        pressed.or(ui
            .input(|input| input.key_pressed(Key::Escape))
            .then_some(Answer::Cancel))
    }
}

impl Notice {
    pub fn new(title: MessageId, lines: Vec<Note>) -> Self {
        Self {
            title,
            lines,
            covered: None,
            closes_on_enter: false,
        }
    }

    /// For a notice that ends a run of dialogs which the keyboard alone can answer.
    pub fn closing_on_enter(self) -> Self {
        Self {
            closes_on_enter: true,
            ..self
        }
    }

    /// Returns whether it was closed.
    fn show(&self, ui: &mut Ui) -> bool {
        ui.heading(tr(self.title));
        egui::ScrollArea::vertical()
            .max_height(320.0)
            .show(ui, |ui| {
                for line in &self.lines {
                    note_label(ui, line);
                }
            });
        let is_entered = self.closes_on_enter && ui.input(|input| input.key_pressed(Key::Enter));
        Buttons::close().show(ui).is_some() || is_entered
    }
}

impl Dialog {
    pub fn notice(title: MessageId, lines: Vec<Note>) -> Self {
        Self::Notice(Notice::new(title, lines))
    }

    fn width(&self, context: &Context) -> f32 {
        match self {
            Self::Import(_) => (context.content_rect().width() - 70.0).min(1120.0),
            Self::Wizard(wizard) if !wizard.is_for_open_project => 700.0,
            Self::Export(_) => 800.0,
            _ => 470.0,
        }
    }
}

impl App {
    /// Shows an error over whatever dialog is open.
    pub fn show_error(&mut self, error: Error) {
        let notice = Notice::new(msg!(that_did_not_work), vec![Note::remark(error)]);
        let covered = self.dialog.take().map(Box::new);
        self.dialog = Some(Dialog::Notice(Notice { covered, ..notice }));
    }

    /// Shows the error of a step, if it has failed.
    pub fn report(&mut self, outcome: Result<()>) {
        if let Err(error) = outcome {
            self.show_error(error);
        }
    }

    pub fn show_dialog(&mut self, context: &Context) {
        if self.dialog.is_none() && self.task.is_none() {
            self.dialog = self
                .waiting_wizard
                .take()
                .map(|wizard| Dialog::Wizard(Box::new(wizard)));
        }
        let Some(dialog) = self.dialog.take() else {
            return;
        };
        let id = egui::Id::unique(("dialog", std::mem::discriminant(&dialog)));
        let frame = egui::Frame::popup(&context.global_style()).inner_margin(14.0);
        egui::Modal::new(id).frame(frame).show(context, |ui| {
            ui.set_width(dialog.width(context));
            if let Some(dialog) = self.dialog_body(ui, dialog) {
                self.dialog.get_or_insert(dialog);
            }
        });
    }

    /// Shows a dialog and acts on its answer. Like each of the functions that it calls, it hands
    /// the dialog back if that is to stay open.
    fn dialog_body(&mut self, ui: &mut Ui, dialog: Dialog) -> Option<Dialog> {
        match dialog {
            Dialog::Notice(notice) if notice.show(ui) => notice.covered.map(|dialog| *dialog),
            Dialog::Notice(_) => Some(dialog),
            Dialog::Unsaved(leave) => self.unsaved_dialog(ui, leave),
            Dialog::Path { text, purpose } => self.path_dialog(ui, text, purpose),
            Dialog::Overwrite {
                path,
                purpose,
                is_overtaken,
            } => self.overwrite_dialog(ui, path, purpose, is_overtaken),
            Dialog::Recover(orphan) => self.recovery_dialog(ui, orphan),
            Dialog::Import(importer) => self.import_dialog(ui, importer),
            Dialog::Export(exporter) => self.export_dialog(ui, exporter),
            Dialog::Wizard(wizard) => self.wizard_dialog(ui, wizard),
            Dialog::Unsuited(scheme, leave) => self.unsuited_dialog(ui, scheme, leave),
        }
    }
}
