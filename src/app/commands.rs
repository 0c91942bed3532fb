//! What the user can ask for: the menus, shortcuts, dropped files and pasted text that ask for it.

use super::App;
use super::dialogs::{Dialog, Purpose};
use super::explorer::Explorer;
use super::importer::{Importer, Target};
use super::session::Session;
use crate::catalog;
use crate::exchange::export;
use crate::model::Result;
use crate::present::language::{Language, tr};
use crate::present::lessons::Lesson;
use crate::present::units;
use crate::project::{Document, Project};
use egui::{Context, Key, KeyboardShortcut, Modifiers, Ui, ViewportCommand};
use std::path::PathBuf;
use std::sync::Arc;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Command {
    New,
    Open,
    Save,
    SaveAs,
    ImportProfile,
    ImportDrawing,
    Export,
    Quit,
    Undo,
    Redo,
    Verify,
    Explore,
    Search,
    Gallery,
    Present,
}

const SHIFTED: Modifiers = Modifiers::COMMAND.plus(Modifiers::SHIFT);

/// Each command's label and shortcut. Those with Shift come first, since a plain shortcut matches them too.
const COMMANDS: [(Command, &str, Modifiers, Key); 15] = [
    (Command::SaveAs, "Save as…", SHIFTED, Key::S),
    (Command::Redo, "Redo", SHIFTED, Key::Z),
    (Command::ImportDrawing, "Load a drawing…", SHIFTED, Key::I),
    (Command::New, "New…", Modifiers::COMMAND, Key::N),
    (Command::Open, "Open…", Modifiers::COMMAND, Key::O),
    (Command::Save, "Save", Modifiers::COMMAND, Key::S),
    (Command::ImportProfile, "Load a profile…", Modifiers::COMMAND, Key::I),
    (Command::Export, "Export…", Modifiers::COMMAND, Key::E),
    (Command::Quit, "Quit", Modifiers::COMMAND, Key::Q),
    (Command::Undo, "Undo", Modifiers::COMMAND, Key::Z),
    (Command::Verify, "Check by material removal", Modifiers::NONE, Key::F5),
    (Command::Explore, "Map or sweep…", Modifiers::NONE, Key::F6),
    (Command::Search, "Find a setting", Modifiers::NONE, Key::F7),
    (Command::Gallery, "Gallery…", Modifiers::COMMAND, Key::G),
    (Command::Present, "Presentation mode", Modifiers::NONE, Key::F11),
];

/// A step that replaces the open document, and so may have to wait for it to be saved.
#[derive(Clone)]
pub enum Leave {
    New,
    Example(&'static str),
    Lesson(&'static Lesson),
    Open(PathBuf),
    Quit,
}

impl App {
    /// Shows an error, if there is one, over whatever dialog is open.
    pub(super) fn report(&mut self, outcome: Result<()>) {
        if let Err(error) = outcome {
            self.dialog = Some(Dialog::Message {
                title: "That did not work",
                lines: vec![error.to_string()],
                then: self.dialog.take().map(Box::new),
            });
        }
    }

    /// The solution, if it is that of the document as it now stands.
    pub(super) fn current(&self) -> Option<&super::Shown> {
        self.shown.as_ref().filter(|shown| shown.document == self.session.document)
    }

    fn is_enabled(&self, command: Command) -> bool {
        match command {
            Command::Undo | Command::Redo => self.session.can_step(command == Command::Undo),
            Command::Export | Command::Verify => self.current().is_some(),
            Command::ImportDrawing => self.session.document.takes_drawing(),
            Command::Search => self.session.document.search_name().is_some(),
            _ => true,
        }
    }

    pub(super) fn command_button(&mut self, ui: &mut Ui, command: Command, in_menu: bool) {
        for (_, label, modifiers, key) in COMMANDS.into_iter().filter(|entry| entry.0 == command) {
            let label = self.session.document.search_name().filter(|_| command == Command::Search).unwrap_or(label);
            let shortcut = ui.ctx().format_shortcut(&KeyboardShortcut::new(modifiers, key));
            let button =
                if in_menu { egui::Button::new(tr(label)).shortcut_text(shortcut) } else { egui::Button::new(tr(label)) };
            if ui.add_enabled(self.is_enabled(command), button).clicked() {
                self.execute(ui.ctx(), command);
            }
        }
    }

    fn execute(&mut self, context: &Context, command: Command) {
        match command {
            Command::New => self.ask_to_leave(context, Leave::New),
            Command::Quit => self.ask_to_leave(context, Leave::Quit),
            Command::Open => self.choose_file(Purpose::Open),
            Command::Save => self.save(context, None),
            Command::SaveAs => self.choose_file(Purpose::Save(None)),
            Command::ImportProfile => self.choose_file(Purpose::Import(Target::Profile)),
            Command::ImportDrawing => self.choose_file(Purpose::Import(Target::Drawing)),
            Command::Export => {
                let machine = self.session.document.machine.clone();
                self.dialog = Some(Dialog::Export { format: 0, options: export::Options::default(), machine });
            }
            Command::Undo | Command::Redo => self.session.step(command == Command::Undo),
            Command::Explore => {
                self.explorer = Explorer::new(&self.session.document, self.shown.as_ref().map(|shown| &*shown.solution))
            }
            Command::Gallery => self.gallery.get_or_insert_with(|| super::gallery::Gallery::new(context)).open = true,
            Command::Present => {
                self.presenting ^= true;
                context.set_zoom_factor(if self.presenting { 1.5 } else { 1.0 });
            }
            Command::Search => {
                let document = self.session.document.clone();
                let work = move |cancel: &_| document.optimise(cancel).map(|found| (found, document));
                self.start(context, "Searching", work, |app, (found, before)| {
                    let (title, mut lines) = (
                        if found.reached { "Found" } else { "Not reached" },
                        found.verdict.iter().map(units::said).collect::<Vec<_>>(),
                    );
                    if before == app.session.document {
                        app.session.document = found.document;
                        lines.push("The setting has been adopted; Undo takes it back.".into());
                    } else {
                        lines = vec!["The project was changed during the search, so its result was dropped.".into()];
                    }
                    app.dialog = Some(Dialog::Message { title, lines, then: None });
                });
            }
            Command::Verify => {
                let Some(mut shown) = self.current().cloned() else { return };
                let work = move |cancel: &_| shown.document.verify(Arc::make_mut(&mut shown.solution), cancel).map(|()| shown);
                self.start(context, "Removing material", work, |app, shown| {
                    if shown.document == app.session.document {
                        app.shown = Some(shown);
                    }
                });
            }
        }
    }

    pub(super) fn ask_to_leave(&mut self, context: &Context, leave: Leave) {
        if self.session.is_changed() {
            self.dialog = Some(Dialog::Unsaved(leave));
        } else {
            self.leave(context, leave);
        }
    }

    pub(super) fn leave(&mut self, context: &Context, leave: Leave) {
        let session = match leave {
            Leave::New => {
                let outcome = self.ask_what_to_make();
                return self.report(outcome);
            }
            Leave::Example(name) => Project::example(name).map(Session::of),
            Leave::Lesson(lesson) => lesson.document(0).map(|document| Session::of(Project(document))),
            Leave::Open(ref path) => Session::open(path),
            Leave::Quit => {
                self.may_close = true;
                return context.send_viewport_cmd(ViewportCommand::Close);
            }
        };
        let outcome = session.map(|session| {
            self.replace_session(context, session);
            match &leave {
                Leave::Lesson(lesson) => self.teach(lesson, 0),
                Leave::Open(path) => self.preferences.used(path),
                _ => {}
            }
        });
        self.report(outcome);
    }

    pub(super) fn replace_session(&mut self, context: &Context, session: Session) {
        // Nothing of the last project may pass for a result of this one.
        (self.session, self.shown, self.error, self.status) = (session, None, None, None);
        (self.solver, self.explorer, self.editor, self.lesson) = (super::Solver::new(context), None, None, None);
        self.plots.lead_with("", false, false);
    }

    pub(super) fn save(&mut self, context: &Context, then: Option<Leave>) {
        match self.session.path().map(PathBuf::from) {
            Some(path) if self.session.is_overtaken() => {
                self.dialog = Some(Dialog::Overwrite { path, purpose: Purpose::Save(then), changed: true })
            }
            Some(path) => self.use_file(context, path, Purpose::Save(then)),
            None => self.choose_file(Purpose::Save(then)),
        }
    }

    /// Does with a file what it was chosen for.
    pub(super) fn use_file(&mut self, context: &Context, path: PathBuf, purpose: Purpose) {
        match purpose {
            Purpose::Open => self.ask_to_leave(context, Leave::Open(path)),
            Purpose::Save(then) => match self.session.save(&path) {
                Ok(()) => {
                    self.preferences.used(&path);
                    self.say(format!("Saved {}", path.display()));
                    then.into_iter().for_each(|leave| self.leave(context, leave));
                }
                failed => self.report(failed),
            },
            Purpose::Import(_) if self.session.document.takes_grid() && self.waiting_wizard.is_none() => {
                self.start(
                    context,
                    "Reading",
                    move |_| crate::exchange::import::load_grid(&path),
                    |app, grid| app.session.document.grid = grid,
                );
            }
            Purpose::Wheel => {
                let work = move |_: &_| crate::exchange::import::load_wheel(&path, &Default::default());
                self.start(context, "Reading", work, |app, wheel| app.session.document.wheels.push(wheel));
            }
            Purpose::Import(target) => self.read_profile(context, path, target),
            Purpose::Export(_, options) => {
                // The dialog may have changed the machine, which changes no result.
                let document = self.session.document.clone();
                let is_solved =
                    |shown: &super::Shown| Document { machine: document.machine.clone(), ..shown.document.clone() } == document;
                let Some(shown) = self.shown.clone().filter(is_solved) else { return };
                let written = format!("Wrote {}.", path.display());
                let work = move |cancel: &_| export::export(&document, &shown.solution, &path, &options, cancel);
                self.start(context, "Checking and exporting", work, |app, exported| {
                    app.dialog = Some(Dialog::Message {
                        title: "Exported",
                        lines: [written].into_iter().chain(exported.notes).collect(),
                        then: None,
                    });
                });
            }
        }
    }

    pub(super) fn take_input(&mut self, context: &Context) {
        if context.input(|input| input.viewport().close_requested()) && self.session.is_changed() && !self.may_close {
            context.send_viewport_cmd(ViewportCommand::CancelClose);
            self.dialog = Some(Dialog::Unsaved(Leave::Quit));
        }
        let dropped = context.input(|input| input.raw.dropped_files.first().map(|file| file.path().to_owned()));
        let is_project = |path: &PathBuf| path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("ron"));
        if dropped.as_ref().is_some_and(|path| !is_project(path)) {
            // These two dialogs give way to the preview of a dropped drawing, and the questions wait for it.
            match self.dialog.take() {
                Some(Dialog::Wizard(wizard)) if !wizard.is_for_open_project => self.waiting_wizard = Some(*wizard),
                Some(Dialog::Import(importer)) if importer.target == Target::Profile => self.waiting_wizard = importer.wizard,
                other => self.dialog = other,
            }
        }
        if self.dialog.is_some() {
            return;
        }
        let typing = context.egui_wants_keyboard_input();
        for (command, _, modifiers, key) in COMMANDS {
            let free = !(typing && matches!(command, Command::Undo | Command::Redo));
            if free && context.input_mut(|input| input.consume_key(modifiers, key)) && self.is_enabled(command) {
                self.execute(context, command);
            }
        }
        if let Some(path) = dropped {
            let purpose = if is_project(&path) { Purpose::Open } else { Purpose::Import(Target::Profile) };
            self.use_file(context, path, purpose);
        }
        let pasted = context.input(|input| {
            input.events.iter().find_map(|event| if let egui::Event::Paste(text) = event { Some(text.clone()) } else { None })
        });
        if let Some(text) = pasted.filter(|_| !typing) {
            let (name, document) = (tr("The pasted cells"), self.session.document.clone());
            let work = move |_: &_| Importer::new(name, text.into_bytes(), &document, Target::Profile);
            self.start(context, "Reading", work, |app, importer| app.dialog = Some(Dialog::Import(Box::new(importer))));
        }
    }

    fn examples_menu(&mut self, ui: &mut Ui) {
        let mut families: Vec<&str> = catalog::schemes().map(|scheme| scheme.family).collect();
        families.dedup();
        for family in families {
            ui.menu_button(tr(family), |ui| {
                for (name, project) in crate::project::examples::all()
                    .iter()
                    .filter(|(_, project)| project.0.scheme().is_ok_and(|s| s.family == family))
                {
                    if ui.button(tr(&project.0.title)).on_hover_text(tr(&project.0.notes)).clicked() {
                        self.ask_to_leave(ui.ctx(), Leave::Example(name));
                    }
                }
            });
        }
    }

    pub(super) fn menu_bar(&mut self, ui: &mut Ui) {
        use Command::*;
        egui::MenuBar::new().ui(ui, |ui| {
            let menus: [(&str, &[&[Command]]); 2] = [
                ("File", &[&[New, Open, Save, SaveAs], &[ImportProfile, ImportDrawing, Export], &[Quit]]),
                ("Edit", &[&[Undo, Redo], &[Verify, Explore, Search]]),
            ];
            for (title, groups) in menus {
                ui.menu_button(tr(title), |ui| {
                    for (i, group) in groups.iter().enumerate() {
                        if i > 0 {
                            ui.separator();
                        }
                        group.iter().for_each(|&command| self.command_button(ui, command, true));
                    }
                    for (i, path) in self.preferences.recent.clone().into_iter().enumerate().filter(|_| title == "File") {
                        if i == 0 {
                            ui.separator();
                        }
                        if ui.link(path.file_name().unwrap_or_default().to_string_lossy()).clicked() {
                            self.ask_to_leave(ui.ctx(), Leave::Open(path));
                        }
                    }
                });
            }
            ui.menu_button(tr("View"), |ui| {
                for (dark, label) in [(None, "Theme of the desktop"), (Some(true), "Dark"), (Some(false), "Light")] {
                    ui.radio_value(&mut self.preferences.dark, dark, tr(label));
                }
                ui.separator();
                for (language, label) in [(Language::English, "English"), (Language::Ukrainian, "Українська")] {
                    ui.radio_value(&mut self.preferences.language, language, tr(label));
                }
                ui.separator();
                for (inches, label) in [(false, "Millimetres"), (true, "Inches")] {
                    ui.radio_value(&mut self.preferences.inches, inches, tr(label));
                }
                ui.separator();
                self.command_button(ui, Present, true);
            });
            ui.menu_button(tr("Examples"), |ui| self.examples_menu(ui));
            ui.menu_button(tr("Lessons"), |ui| {
                for lesson in Lesson::all() {
                    if ui.button(lesson.title.get()).clicked() {
                        self.ask_to_leave(ui.ctx(), Leave::Lesson(lesson));
                    }
                }
            });
            self.command_button(ui, Gallery, false);
            ui.with_layout(egui::Layout::right_to_left(egui::Align::Center), |ui| {
                match (&self.task, self.current()) {
                    (Some(task), _) => {
                        ui.ctx().request_repaint_after_secs(0.2);
                        let label = task.text();
                        self.task.take_if(|_| ui.button(tr("Stop")).clicked());
                        ui.label(tr(label))
                    }
                    (_, Some(shown)) => ui.weak(tr(format!("Solved in {:.1} ms", shown.took.as_secs_f64() * 1e3))),
                    _ if self.error.is_some() && !self.solver.is_busy() => {
                        ui.colored_label(ui.visuals().error_fg_color, tr("Not solved"))
                    }
                    _ => {
                        ui.ctx().request_repaint_after_secs(0.2);
                        ui.weak(tr(self.solver.percent().map_or("Solving…".into(), |percent| format!("Solving… {percent} %"))))
                    }
                };
                if let Some((status, _)) = &self.status {
                    let ink = if status.starts_with('⚠') { ui.visuals().warn_fg_color } else { ui.visuals().text_color() };
                    ui.add(egui::Label::new(egui::RichText::new(tr(status)).color(ink)).truncate());
                }
            });
        });
    }
}
