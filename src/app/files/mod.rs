//! Opening, saving, importing and exporting, and the questions that guard unsaved work.

mod choosing;
pub mod exporter;
pub mod importer;
pub mod recovery;

use crate::exchange::tool_list;
use crate::present::language::Locale;
pub use choosing::Purpose;

use super::App;
use super::background::Solver;
use super::dialogs::{Answer, Buttons, Dialog};
use super::session::Session;
use crate::exchange::import;
use crate::model::{Note, msg};
use crate::present::language::tr;
use crate::present::lessons::Lesson;
use crate::project::Project;
use egui::{Context, Ui, ViewportCommand};
use importer::Target;
use std::path::{Path, PathBuf};

const PROJECT_EXTENSION: &str = "ron";

/// A step that replaces the open document, and so may have to wait for it to be saved.
#[derive(Clone)]
pub enum Leave {
    New,
    Example(&'static str),
    Lesson(&'static Lesson),
    Open(PathBuf),
    /// The job of this id, whose part is the present tool.
    NextJob(&'static str),
    Quit,
}

fn is_project(path: &Path) -> bool {
    path.extension()
        .is_some_and(|extension| extension.eq_ignore_ascii_case(PROJECT_EXTENSION))
}

impl App {
    pub fn ask_to_leave(&mut self, context: &Context, leave: Leave) {
        if self.session.is_changed() {
            self.dialog = Some(Dialog::Unsaved(leave));
        } else {
            self.leave(context, leave);
        }
    }

    pub fn unsaved_dialog(&mut self, ui: &mut Ui, leave: Leave) -> Option<Dialog> {
        ui.heading(tr(msg!(save_your_changes)));
        ui.label(tr(msg!(
            has_changes_that_are_not_saved,
            name = self.session.name()
        )));
        match Buttons::three(msg!(save), msg!(discard), msg!(cancel)).show(ui) {
            None => return Some(Dialog::Unsaved(leave)),
            Some(Answer::Accept) => self.save(ui.ctx(), Some(leave)),
            Some(Answer::Alternative) => self.leave(ui.ctx(), leave),
            Some(Answer::Cancel) => {}
        }
        None
    }

    fn leave(&mut self, context: &Context, leave: Leave) {
        let session = match &leave {
            Leave::New => return self.ask_what_to_make(),
            Leave::Example(name) => Project::example(name).map(Session::of),
            Leave::Lesson(lesson) => lesson.document(0).map(Project).map(Session::of),
            Leave::Open(path) => Session::open(path),
            Leave::NextJob(id) => return self.start_next_job(context, id),
            Leave::Quit => {
                self.may_close = true;
                return context.send_viewport_cmd(ViewportCommand::Close);
            }
        };
        match session {
            Ok(session) => self.replace_session(context, session),
            Err(error) => return self.show_error(error),
        }
        match leave {
            Leave::Lesson(lesson) => self.teach(lesson, 0),
            Leave::Open(path) => self.preferences.add_recent(&path),
            _ => {}
        }
    }

    fn start_next_job(&mut self, context: &Context, id: &'static str) {
        let (document, locale) = (self.session.document.clone(), Locale::current());
        let work = move |cancel: &_| document.next_job(id, &[], |title| locale.word(title), cancel);
        let later = context.clone();
        self.start_task(
            context,
            msg!(deriving_the_setting),
            work,
            move |app, next| app.replace_session(&later, Session::unsaved(Project(next))),
        );
    }

    pub fn replace_session(&mut self, context: &Context, session: Session) {
        self.session = session;
        // Nothing of the last project may pass for a result of this one.
        self.solver = Solver::new(context);
        self.shown = None;
        self.error = None;
        self.status = None;
        self.explorer = None;
        self.editor = None;
        self.end_lesson();
    }

    /// Saves the project, asking for its path if need be, and `then` leaves it.
    pub fn save(&mut self, context: &Context, then: Option<Leave>) {
        let purpose = Purpose::Save(then);
        match self.session.path().map(PathBuf::from) {
            Some(path) if self.session.is_overtaken() => {
                self.dialog = Some(Dialog::Overwrite {
                    path,
                    purpose,
                    is_overtaken: true,
                });
            }
            Some(path) => self.use_file(context, path, purpose),
            None => self.choose_file(purpose),
        }
    }

    fn save_as(&mut self, context: &Context, path: &Path, then: Option<Leave>) {
        if let Err(error) = self.session.save(path) {
            return self.show_error(error);
        }
        self.preferences.add_recent(path);
        self.set_status(Note::remark(msg!(saved, file = path.display())));
        if let Some(leave) = then {
            self.leave(context, leave);
        }
    }

    /// Does with a file what it was chosen for.
    fn use_file(&mut self, context: &Context, path: PathBuf, purpose: Purpose) {
        let wants_grid = self.session.document.takes_grid() && self.waiting_wizard.is_none();
        match purpose {
            Purpose::Open => self.ask_to_leave(context, Leave::Open(path)),
            Purpose::Save(then) => self.save_as(context, &path, then),
            Purpose::Import(_) if wants_grid => {
                let work = move |_: &_| import::load_grid(&path);
                self.start_task(context, msg!(reading), work, |app, grid| {
                    app.session.document.grid = grid
                });
            }
            Purpose::Import(target) => self.read_profile(context, path, target),
            Purpose::Wheel => {
                let work = move |_: &_| import::load_wheel(&path, &Default::default());
                self.start_task(context, msg!(reading), work, |app, wheel| {
                    app.session.document.wheels.push(wheel)
                });
            }
            Purpose::ToolList => {
                let document = self.session.document.clone();
                let work = move |_: &_| tool_list::load(&path, &document);
                self.start_task(context, msg!(reading), work, |app, tools| {
                    app.session.document.tools = tools
                });
            }
            Purpose::WheelPath => {
                let document = self.session.document.clone();
                let work = move |_: &_| crate::exchange::path::load(&path, &document);
                self.start_task(context, msg!(reading), work, |app, (rows, note)| {
                    app.session.document.path = rows;
                    note.into_iter().for_each(|note| app.set_status(note));
                });
            }
            Purpose::Blank => {
                let work = move |_: &_| import::load_blank(&path);
                self.start_task(context, msg!(reading), work, |app, outline| {
                    let outcome = app.session.document.set_blank(outline);
                    app.report(outcome);
                });
            }
            Purpose::Export { options, .. } => self.export(context, path, options),
        }
    }

    /// Closes the two dialogs that give way to the preview of a dropped drawing. The questions of
    /// a new project wait for it.
    pub fn make_way_for_dropped(&mut self, path: &Path) {
        if is_project(path) {
            return;
        }
        match self.dialog.take() {
            Some(Dialog::Wizard(wizard)) if !wizard.is_for_open_project => {
                self.waiting_wizard = Some(*wizard)
            }
            Some(Dialog::Import(importer)) if importer.target == Target::Profile => {
                self.waiting_wizard = importer.wizard
            }
            other => self.dialog = other,
        }
    }

    pub fn use_dropped(&mut self, context: &Context, path: PathBuf) {
        let purpose = if is_project(&path) {
            Purpose::Open
        } else {
            Purpose::Import(Target::Profile)
        };
        self.use_file(context, path, purpose);
    }
}
