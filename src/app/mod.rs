//! The window. It edits the document and presents solutions; it never solves on its own thread.
//!
//! The modules follow what the user sees: `menus` at the top, `setup` on the left, `view` in the
//! middle, `plots` on the right and `results` below, with `layout` sharing out the room. Over them
//! come the `lesson` strip, the `explorer`, and the `dialogs` of `start` and `files`.
//!
//! State holds messages, not text. Each frame words them anew, so a change of language or unit
//! reaches everything at once.

mod background;
mod commands;
mod dialogs;
mod explorer;
mod files;
mod launch;
mod layout;
mod lesson;
mod menus;
mod plots;
mod preferences;
mod presenting;
mod results;
mod session;
mod setup;
mod start;
#[cfg(test)]
mod tests;
mod view;
mod widgets;

pub use launch::run;

use crate::model::{Error, Note, Solution, msg};
use crate::present::language::tr;
use crate::present::picture::FONT;
use crate::project::Document;
use background::{Solver, Task};
use dialogs::Dialog;
use egui::{Color32, Context, Ui};
use files::recovery::Recovery;
use preferences::{Preferences, PreferencesFile};
use session::Session;
use std::path::PathBuf;
use std::sync::Arc;
use std::time::Duration;

/// The last good solution, and the document that it belongs to.
#[derive(Clone)]
struct Shown {
    solution: Arc<Solution>,
    document: Document,
    solving_time: Duration,
    /// Only its picture is that of the document yet.
    is_preview: bool,
}

/// What the user is pointing at, shared by the plots, the inspector and the 3D view.
#[derive(Default)]
struct Pointing {
    /// The place on the traced profile that is under the pointer.
    hovered: Option<f64>,
    /// The place that a click has held.
    pinned: Option<f64>,
    /// The index of the finding that has been clicked.
    finding: Option<usize>,
    /// The parameter whose field is under the pointer.
    parameter: Option<&'static str>,
}

impl Pointing {
    fn place(&self) -> Option<f64> {
        self.hovered.or(self.pinned)
    }
}

/// The last thing that was done, for the menu bar.
struct Status {
    note: Note,
    /// The note goes when the document is no longer this one.
    document: Document,
}

struct App {
    session: Session,
    solver: Solver,
    shown: Option<Shown>,
    /// Why the document as it now stands has no solution.
    error: Option<Error>,
    pointing: Pointing,
    viewport: view::Viewport,
    plots: plots::Plots,
    dialog: Option<Dialog>,
    /// The questions that come back when the dialogs over them have closed.
    waiting_wizard: Option<start::wizard::Wizard>,
    explorer: Option<explorer::Explorer>,
    editor: Option<setup::editor::Editor>,
    gallery: Option<start::gallery::Gallery>,
    lesson: Option<lesson::Progress>,
    /// Large type and thick lines, and no panel of numbers.
    presenting: bool,
    preferences: Preferences,
    preferences_file: Option<PreferencesFile>,
    /// Work in the background, which ends by changing the app.
    task: Option<Task>,
    recovery: Recovery,
    status: Option<Status>,
    /// The window's title, as the desktop last got it.
    title: String,
    /// The user has chosen to quit, and has been asked about unsaved work.
    may_close: bool,
}

fn set_style(context: &Context) {
    // It stands second in each family, for the symbols and letters that egui's fonts lack.
    const FALLBACK: &str = "dejavu";
    let mut fonts = egui::FontDefinitions::default();
    fonts
        .font_data
        .insert(FALLBACK.into(), Arc::new(egui::FontData::from_static(FONT)));
    for family in fonts.families.values_mut() {
        family.insert(1.min(family.len()), FALLBACK.into());
    }
    context.set_fonts(fonts);
    context.all_styles_mut(|style| {
        style.spacing.item_spacing = egui::vec2(7.0, 4.0);
        style.interaction.selectable_labels = false;
        let ink = Color32::from_gray(if style.visuals.dark_mode { 200 } else { 45 });
        style.visuals.widgets.noninteractive.fg_stroke.color = ink;
    });
}

impl App {
    /// `home` is the folder for preferences and recovery files.
    fn new(context: &Context, session: Session, home: Option<PathBuf>) -> Self {
        set_style(context);
        let preferences_file = home.as_deref().map(PreferencesFile::read_in);
        let mut preferences = preferences_file
            .as_ref()
            .map(PreferencesFile::content)
            .unwrap_or_default();
        if let Some(path) = session.path() {
            preferences.add_recent(path);
        }
        let recovery = Recovery::new(home);
        Self {
            session,
            solver: Solver::new(context),
            shown: None,
            error: None,
            pointing: Pointing::default(),
            viewport: view::Viewport::default(),
            plots: plots::Plots::default(),
            dialog: recovery.orphan().map(Dialog::Recover),
            waiting_wizard: None,
            explorer: None,
            editor: None,
            gallery: None,
            lesson: None,
            presenting: false,
            preferences,
            preferences_file,
            task: None,
            recovery,
            status: None,
            title: String::new(),
            may_close: false,
        }
    }

    /// What is shown, if it belongs to the document as it now stands.
    fn current(&self) -> Option<&Shown> {
        self.shown
            .as_ref()
            .filter(|shown| !shown.is_preview && shown.document == self.session.document)
    }

    /// The last good solution, which may belong to an earlier state of the document.
    fn last_solution(&self) -> Option<Arc<Solution>> {
        self.shown.as_ref().map(|shown| shown.solution.clone())
    }

    /// Puts a line into the menu bar, until the document next changes.
    fn set_status(&mut self, note: Note) {
        self.status = Some(Status {
            note,
            document: self.session.document.clone(),
        });
    }

    /// Collects what the other threads have finished.
    fn receive(&mut self) {
        if let Some((document, scene)) = self.solver.preview() {
            let mut solution = self.last_solution().as_deref().cloned().unwrap_or_default();
            solution.scene = scene;
            let solution = Arc::new(solution);
            self.adopt_solution(Shown {
                solution,
                document,
                solving_time: Duration::ZERO,
                is_preview: true,
            });
        }
        match self.solver.answer() {
            Some(Ok(shown)) => self.adopt_solution(shown),
            Some(Err(error)) => self.error = Some(error),
            None => {}
        }
        if let Some(finish) = self.task.as_ref().and_then(Task::finished) {
            self.task = None;
            finish(self);
        }
    }

    fn adopt_solution(&mut self, shown: Shown) {
        let new = &shown.document;
        let is_same_job = |old: &Document| {
            old.scheme == new.scheme && old.given == new.given && old.title == new.title
        };
        if !self
            .shown
            .as_ref()
            .is_some_and(|old| is_same_job(&old.document))
        {
            self.viewport.start_afresh(&shown.solution.scene);
            self.plots.start_afresh();
            self.pointing.pinned = None;
        }
        self.pointing.finding = None;
        self.error = None;
        self.shown = Some(shown);
    }

    fn update_title(&mut self, context: &Context) {
        let name = self.session.name();
        let title = tr(if self.session.is_changed() {
            msg!(window_title_unsaved, name)
        } else {
            msg!(window_title, name)
        });
        if title != self.title {
            context.send_viewport_cmd(egui::ViewportCommand::Title(title.clone()));
            self.title = title;
        }
    }

    /// One frame.
    fn show(&mut self, ui: &mut Ui, can_render: bool) {
        let context = ui.ctx().clone();
        self.preferences.apply(&context);
        self.status
            .take_if(|status| status.document != self.session.document);
        if let Some(warning) = widgets::fields::begin_pass(&context) {
            self.set_status(Note::warning(warning));
        }
        self.receive();
        self.handle_input(&context);

        egui::Panel::top("menu").show(ui, |ui| self.menu_bar(ui));
        self.panes(ui, can_render);
        self.show_editor(&context);
        self.show_gallery(&context);
        self.show_explorer(&context);
        self.show_dialog(&context);

        if !context.input(|input| input.pointer.any_down()) && !context.egui_wants_keyboard_input()
        {
            self.session.end_gesture();
        }
        self.solver.request(&self.session.document);
        if let Err(error) = self.recovery.keep(&self.session, &context) {
            self.set_status(Note::warning(msg!(no_autosave, error)));
        }
        self.update_title(&context);
    }
}

impl eframe::App for App {
    fn ui(&mut self, ui: &mut Ui, frame: &mut eframe::Frame) {
        self.show(ui, frame.gl().is_some());
    }

    fn on_exit(&mut self, _: Option<&eframe::glow::Context>) {
        view::release_renderer();
        if self.may_close || !self.session.is_changed() {
            self.recovery.discard();
        }
    }
}
