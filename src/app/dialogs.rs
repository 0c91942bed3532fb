//! Modal questions and messages, and choosing files.

use super::App;
use super::commands::Leave;
use super::importer::{Importer, Target};
use super::recovery::Orphan;
use super::wizard::Wizard;
use crate::exchange::export;
use crate::exchange::export::FORMATS;
use crate::model::{Error, Scheme};
use crate::present::language::tr;
use crate::project::machine::Machine;
use egui::{Context, Ui};
use std::path::PathBuf;
use std::time::{Duration, Instant};

/// What a file is being chosen for.
#[derive(Clone)]
pub enum Purpose {
    Open,
    Save(Option<Leave>),
    Import(Target),
    /// Another wheel in stock.
    Wheel,
    Export(&'static str, export::Options),
}

pub enum Dialog {
    Message {
        title: &'static str,
        lines: Vec<String>,
        then: Option<Box<Dialog>>,
    },
    Unsaved(Leave),
    Path {
        text: String,
        purpose: Purpose,
    },
    /// `changed` tells a file that someone else has changed from one that merely exists.
    Overwrite {
        path: PathBuf,
        purpose: Purpose,
        changed: bool,
    },
    Recover(Orphan),
    Import(Box<Importer>),
    Wizard(Box<Wizard>),
    /// A scheme that cannot take the project's part, and the way to its example.
    Unsuited(&'static Scheme, Leave),
    Export {
        format: usize,
        options: export::Options,
        machine: Machine,
    },
}

impl Purpose {
    fn title(&self) -> &'static str {
        match self {
            Self::Open => "Open a project",
            Self::Save(_) => "Save the project",
            Self::Import(_) => "Load a drawing or a table",
            Self::Wheel => "Add a wheel in stock",
            Self::Export(..) => "Export to a file",
        }
    }

    /// The extension of a file that is to be written.
    fn writes(&self) -> Option<&'static str> {
        match self {
            Self::Save(_) => Some("ron"),
            Self::Export(extension, _) => Some(extension),
            _ => None,
        }
    }
}

/// A row of buttons; the index of the one that was pressed. Escape presses the last.
pub fn buttons(ui: &mut Ui, labels: &[&str]) -> Option<usize> {
    buttons_if(ui, labels, true)
}

/// The same, with a first button that may have to wait.
pub fn buttons_if(ui: &mut Ui, labels: &[&str], is_ready: bool) -> Option<usize> {
    ui.add_space(8.0);
    let button = |ui: &mut Ui, i: usize| ui.add_enabled(is_ready || i > 0, egui::Button::new(tr(labels[i]))).clicked();
    let pressed: Vec<bool> = ui.horizontal(|ui| (0..labels.len()).map(|i| button(ui, i)).collect()).inner;
    pressed
        .iter()
        .position(|&pressed| pressed)
        .or(ui.input(|input| input.key_pressed(egui::Key::Escape)).then_some(labels.len() - 1))
}

pub fn is_warning(note: &str) -> bool {
    note.starts_with("Warning")
}

/// A line about a file that was read.
pub fn note(ui: &mut Ui, note: &str) {
    ui.colored_label(if is_warning(note) { ui.visuals().warn_fg_color } else { ui.visuals().text_color() }, tr(note));
}

impl App {
    /// Asks for a path, which can be typed or picked in the desktop's own dialog.
    pub(super) fn choose_file(&mut self, purpose: Purpose) {
        let here = std::env::current_dir().unwrap_or_default();
        let text = match (self.session.path(), purpose.writes()) {
            (Some(path), Some(extension)) => path.with_extension(extension),
            (None, Some(extension)) => here.join("untitled").with_extension(extension),
            (path, None) => path.and_then(|path| path.parent()).filter(|dir| dir.is_absolute()).unwrap_or(&here).join(""),
        };
        self.dialog = Some(Dialog::Path { text: text.display().to_string(), purpose });
    }

    fn browse(&mut self, context: &Context, text: String, purpose: Purpose) {
        let (start, path) = (Instant::now(), PathBuf::from(&text));
        let folder = if path.is_dir() { Some(path.as_path()) } else { path.parent() };
        let dialog = rfd::FileDialog::new().set_title(tr(purpose.title())).set_directory(folder.unwrap_or(&path));
        let (dialog, writes) = match (&purpose, purpose.writes()) {
            (_, Some(extension)) => (
                dialog.add_filter(extension, &[extension]).set_file_name(path.file_name().unwrap_or_default().to_string_lossy()),
                true,
            ),
            (Purpose::Open, _) => (dialog.add_filter("Axode projects", &["ron"]), false),
            _ => (
                dialog
                    .add_filter("Drawings and tables", &["dxf", "DXF", "csv", "tsv", "txt", "xlsx"])
                    .add_filter("All files", &["*"]),
                false,
            ),
        };
        let again = context.clone();
        let work = move |_: &_| Ok((if writes { dialog.save_file() } else { dialog.pick_file() }, start.elapsed()));
        self.start(context, "Choosing a file", work, move |app, (chosen, took)| match chosen {
            Some(path) if !writes || path.extension().is_some() => app.use_file(&again, path, purpose),
            Some(path) => app.accept_path(&again, &path.display().to_string(), purpose),
            None => {
                app.dialog = Some(Dialog::Path { text, purpose });
                // A desktop without a file dialog answers just as Cancel does, only at once.
                if took < Duration::from_millis(400) {
                    app.report(Err(Error::new(
                        "This desktop offers no file dialog. Type the path instead, or drop the file on the window.",
                    )));
                }
            }
        });
    }

    fn accept_path(&mut self, context: &Context, text: &str, purpose: Purpose) {
        let text = text.trim().trim_matches(['"', '\'']);
        let mut path = text.strip_prefix("~/").and_then(|rest| Some(dirs::home_dir()?.join(rest))).unwrap_or_else(|| text.into());
        if let Some(extension) = purpose.writes().filter(|_| path.extension().is_none()) {
            path.set_extension(extension);
        }
        if purpose.writes().is_none() && !path.is_file() {
            self.dialog = Some(Dialog::Path { text: text.into(), purpose });
            return self.report(Err(Error::new(format!("There is no file {}.", path.display()))));
        }
        let is_studied = self.session.path() == Some(&path) && matches!(purpose, Purpose::Save(_));
        if purpose.writes().is_some() && path.exists() && (!is_studied || self.session.is_overtaken()) {
            self.dialog = Some(Dialog::Overwrite { path, purpose, changed: is_studied });
        } else {
            self.use_file(context, path, purpose);
        }
    }

    pub(super) fn show_dialog(&mut self, context: &Context) {
        if self.dialog.is_none() && self.task.is_none() {
            self.dialog = self.waiting_wizard.take().map(|wizard| Dialog::Wizard(Box::new(wizard)));
        }
        let Some(dialog) = self.dialog.take() else { return };
        let kind = egui::Id::unique(("dialog", std::mem::discriminant(&dialog)));
        egui::Modal::new(kind).frame(egui::Frame::popup(&context.global_style()).inner_margin(14.0)).show(context, |ui| {
            ui.set_width(match &dialog {
                Dialog::Import(_) => (context.content_rect().width() - 70.0).min(1120.0),
                Dialog::Wizard(wizard) if !wizard.is_for_open_project => 700.0,
                Dialog::Export { .. } => 720.0,
                _ => 470.0,
            });
            if let Some(dialog) = self.dialog_body(ui, dialog) {
                self.dialog.get_or_insert(dialog);
            }
        });
    }

    /// Shows a dialog, and hands it back if it is to stay open.
    fn dialog_body(&mut self, ui: &mut Ui, mut dialog: Dialog) -> Option<Dialog> {
        let context = &ui.ctx().clone();
        let choice = match &mut dialog {
            Dialog::Message { title, lines, .. } => {
                ui.heading(tr(*title));
                egui::ScrollArea::vertical()
                    .max_height(320.0)
                    .show(ui, |ui| lines.iter().for_each(|line| drop(ui.add(egui::Label::new(tr(line)).selectable(true)))));
                buttons(ui, &["Close"])
                    .or((*title == "Exported" && ui.input(|input| input.key_pressed(egui::Key::Enter))).then_some(0))
            }
            Dialog::Unsaved(_) => {
                ui.heading(tr("Save your changes?"));
                ui.label(tr(format!("“{}” has changes that are not saved.", self.session.name())));
                buttons(ui, &["Save", "Discard", "Cancel"])
            }
            Dialog::Path { text, purpose } => {
                ui.heading(tr(purpose.title()));
                let label = ui.label(tr("Path"));
                let field = ui.add(egui::TextEdit::singleline(text).desired_width(f32::INFINITY)).labelled_by(label.id);
                let entered = field.lost_focus() && ui.input(|input| input.key_pressed(egui::Key::Enter));
                if !entered && ui.memory(|memory| memory.focused().is_none()) {
                    field.request_focus();
                    // Typing replaces the suggestion, and End keeps it.
                    let mut state = egui::TextEdit::load_state(context, field.id).unwrap_or_default();
                    let ends = [0, text.chars().count()].map(egui::text::CCursor::new);
                    state.cursor.set_char_range(Some(egui::text::CCursorRange::two(ends[0], ends[1])));
                    state.store(context, field.id);
                }
                buttons(ui, &["OK", "Browse…", "Cancel"]).or(entered.then_some(0))
            }
            Dialog::Overwrite { path, changed, .. } => {
                ui.heading(tr("Replace the file?"));
                let why = if *changed { "was changed by someone else after you opened it" } else { "exists already" };
                ui.label(tr(format!("{} {why}.", path.display())));
                buttons(ui, &["Replace", "Choose another name", "Cancel"])
            }
            Dialog::Recover(orphan) => {
                ui.heading(tr("Recover unsaved work?"));
                ui.label(tr(format!(
                    "Axode was stopped with unsaved changes to “{}” ({}).",
                    orphan.project.0.title,
                    orphan.project.0.subtitle()
                )));
                buttons(ui, &["Recover", "Discard", "Ask me next time"])
            }
            Dialog::Import(importer) => importer.show(ui),
            Dialog::Wizard(wizard) => {
                let Some(answer) = wizard.show(ui) else { return Some(dialog) };
                if let Dialog::Wizard(wizard) = dialog {
                    self.answer_wizard(context, wizard, answer);
                }
                return None;
            }
            Dialog::Unsuited(scheme, _) => {
                ui.heading(tr("This scheme cannot take your part"));
                ui.label(tr(format!(
                    "“{}” needs a part of another kind. Its example can be opened as a separate project.",
                    tr(scheme.title)
                )));
                buttons(ui, &["Open the example", "Cancel"])
            }
            Dialog::Export { format, options, machine } => {
                let is_ready = self.export_form(ui, format, options, machine);
                buttons_if(ui, &["Choose the file…", "Cancel"], is_ready)
            }
        };
        match (dialog, choice) {
            (dialog, None) => return Some(dialog),
            (Dialog::Message { then, .. }, _) => return then.map(|dialog| *dialog),
            (Dialog::Unsaved(leave), Some(0)) => self.save(context, Some(leave)),
            (Dialog::Unsaved(leave), Some(1)) => self.leave(context, leave),
            (Dialog::Path { text, purpose }, Some(0)) => self.accept_path(context, &text, purpose),
            (Dialog::Path { text, purpose }, Some(1)) => self.browse(context, text, purpose),
            (Dialog::Overwrite { path, purpose, .. }, Some(0)) => self.use_file(context, path, purpose),
            (Dialog::Overwrite { purpose, .. }, Some(1)) => self.choose_file(purpose),
            (Dialog::Recover(orphan), Some(0)) => self.session = orphan.adopt(&mut self.recovery),
            (Dialog::Recover(orphan), Some(1)) => orphan.discard(),
            (Dialog::Import(importer), Some(0)) => {
                let outcome = self.use_import(*importer);
                self.report(outcome);
            }
            (Dialog::Import(importer), _) => self.waiting_wizard = importer.wizard,
            (Dialog::Unsuited(_, leave), Some(0)) => self.ask_to_leave(context, leave),
            (Dialog::Export { format, options, machine }, Some(0)) => {
                let options = export::Options { camera: Some(self.viewport.camera), ..options };
                let mut extension = FORMATS[format].0;
                if extension == "ngc" {
                    extension = machine.dialect().extension();
                    self.session.document.machine = machine;
                }
                self.choose_file(Purpose::Export(extension, options));
            }
            _ => {}
        }
        None
    }
}
