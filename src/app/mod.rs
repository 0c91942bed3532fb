//! The window. It edits the document and presents solutions; it never solves on its own thread.

mod axes;
mod background;
mod chart;
mod commands;
mod dialogs;
mod editor;
mod explorer;
mod exporting;
mod fields;
mod gallery;
mod importer;
mod inspector;
mod layout;
mod measure;
mod panel;
mod pieces;
mod plots;
mod preferences;
mod recovery;
mod render;
mod results;
mod session;
mod sketch;
mod starting;
mod teaching;
#[cfg(test)]
mod tests;
mod viewport;
mod wizard;

use crate::model::{Error, Result, Solution, guarded};
use crate::present::language::{Language, tr};
use crate::present::picture::FONT;
use crate::present::picture::palette::Rgb;
use crate::present::units;
use crate::project::Document;
use background::{Solver, Task};
use dialogs::Dialog;
use egui::{Color32, Ui};
use preferences::Preferences;
use recovery::Recovery;
use session::Session;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

fn colour([r, g, b]: Rgb) -> Color32 {
    Color32::from_rgb(r, g, b)
}

/// The last good solution, and the document that it belongs to.
#[derive(Clone)]
struct Shown {
    solution: Arc<Solution>,
    document: Document,
    took: Duration,
}

/// What the user is pointing at, shared by the plots, the inspector and the 3D view.
#[derive(Default)]
struct Pointing {
    /// Places on the traced profile.
    hovered: Option<f64>,
    pinned: Option<f64>,
    finding: Option<usize>,
    /// The parameter whose field is under the pointer.
    parameter: Option<&'static str>,
}

impl Pointing {
    fn place(&self) -> Option<f64> {
        self.hovered.or(self.pinned)
    }
}

struct App {
    session: Session,
    solver: Solver,
    shown: Option<Shown>,
    /// Why the document as it now stands has no solution.
    error: Option<Error>,
    pointing: Pointing,
    viewport: viewport::Viewport,
    plots: plots::Plots,
    dialog: Option<Dialog>,
    /// The questions that come back when the dialogs over them have closed.
    waiting_wizard: Option<wizard::Wizard>,
    explorer: Option<explorer::Explorer>,
    editor: Option<editor::Editor>,
    gallery: Option<gallery::Gallery>,
    lesson: Option<teaching::Progress>,
    /// Large type and thick lines, and no panel of numbers.
    presenting: bool,
    preferences: Preferences,
    /// Their file, and what it holds.
    remembered: Option<(PathBuf, Preferences)>,
    /// Work in the background, which ends by changing the app.
    task: Option<Task>,
    recovery: Recovery,
    /// The last thing that was done, for the menu bar, and the document that it was said of.
    status: Option<(String, Document)>,
    title: String,
    may_close: bool,
}

/// A wheel standing in the groove that it has cut.
fn icon() -> egui::IconData {
    use crate::present::picture::palette::{PART, TOOL};
    let pixel = |i: u32| {
        let from = |y: f64| (f64::from(i % 64) - 31.5).hypot(f64::from(i / 64) - y);
        let ([r, g, b], depth) =
            if from(19.0) < 19.5 { (TOOL, 18.0 - from(19.0)) } else { (PART, (24.0 - from(39.5)).min(from(19.0) - 20.0)) };
        [r, g, b, (depth.clamp(0.0, 1.0) * 255.0) as u8]
    };
    egui::IconData { rgba: (0..64 * 64).flat_map(pixel).collect(), width: 64, height: 64 }
}

/// Opens the window and returns when it is closed.
pub fn run(path: Option<&Path>, language: Option<Language>, inches: bool) -> Result<()> {
    let session = path.map_or_else(Session::first, Session::open)?;
    let has = |name: &str| std::env::var_os(name).is_some_and(|value| !value.is_empty());
    let advice = "Run it on a desktop, over `ssh -X` or under `xvfb-run`; `axode solve` and `axode export` need no window.";
    if cfg!(all(unix, not(target_os = "macos"))) && !has("DISPLAY") && !has("WAYLAND_DISPLAY") {
        return Err(Error::new(format!("there is no display to open the window on. {advice}")));
    }
    let has_opened = Arc::new(AtomicBool::new(false));
    let start = |multisampling: u16| {
        let viewport = egui::ViewportBuilder::default()
            .with_inner_size([1440.0, 900.0])
            .with_min_inner_size([900.0, 560.0])
            .with_icon(icon())
            .with_app_id("axode");
        let options = eframe::NativeOptions { viewport, depth_buffer: 24, multisampling, ..Default::default() };
        let (session, home) = (session.clone(), dirs::data_local_dir().map(|dir| dir.join("axode")));
        // The windowing libraries panic where a system library or a pixel format is missing.
        guarded(|| {
            let outcome = eframe::run_native(
                "Axode",
                options,
                Box::new(|context| {
                    has_opened.store(true, Ordering::Relaxed);
                    let mut app = App::new(&context.egui_ctx, session, home);
                    app.preferences.language = language.unwrap_or(app.preferences.language);
                    app.preferences.inches |= inches;
                    app.gallery = (path.is_none() && app.preferences.gallery_at_start && app.dialog.is_none())
                        .then(|| gallery::Gallery::new(&context.egui_ctx));
                    Ok(Box::new(app))
                }),
            );
            Ok(outcome.map_err(|error| error.to_string()))
        })
    };
    // A display without multisampling answers with an error or with a panic, after which the windowing library is unusable.
    let is_plain = has(NO_MULTISAMPLING);
    let usual_hook = std::panic::take_hook();
    let speaks = has_opened.clone();
    std::panic::set_hook(Box::new(move |panic| {
        if speaks.load(Ordering::Relaxed) {
            usual_hook(panic);
        }
    }));
    let outcome = start(if is_plain { 0 } else { 4 });
    if !has_opened.load(Ordering::Relaxed) && !is_plain {
        return start_again().map_err(|why| Error::new(format!("cannot open the window on this display: {why}. {advice}")));
    }
    outcome?.map_err(|why| Error::new(format!("cannot open the window on this display: {why}. {advice}")))
}

/// With this variable set, the window does without multisampling.
const NO_MULTISAMPLING: &str = "AXODE_NO_MULTISAMPLING";

/// Runs the program afresh, with the same arguments and without multisampling.
fn start_again() -> std::io::Result<()> {
    let mut command = std::process::Command::new(std::env::current_exe()?);
    command.args(std::env::args_os().skip(1)).env(NO_MULTISAMPLING, "1");
    #[cfg(unix)]
    return Err(std::os::unix::process::CommandExt::exec(&mut command));
    #[cfg(not(unix))]
    std::process::exit(command.status()?.code().unwrap_or(2))
}

impl App {
    /// `home` is the folder for preferences and recovery files.
    fn new(context: &egui::Context, session: Session, home: Option<PathBuf>) -> Self {
        let mut fonts = egui::FontDefinitions::default();
        fonts.font_data.insert("dejavu".into(), Arc::new(egui::FontData::from_static(FONT)));
        fonts.families.values_mut().for_each(|family| family.insert(1.min(family.len()), "dejavu".into()));
        context.set_fonts(fonts);
        context.all_styles_mut(|style| {
            style.spacing.item_spacing = egui::vec2(7.0, 4.0);
            style.interaction.selectable_labels = false;
            style.visuals.widgets.noninteractive.fg_stroke.color =
                Color32::from_gray(if style.visuals.dark_mode { 200 } else { 45 });
        });
        let remembered =
            home.as_ref().map(|home| home.join("preferences.ron")).map(|path| (path.clone(), Preferences::load(&path)));
        let mut preferences = remembered.as_ref().map(|known| known.1.clone()).unwrap_or_default();
        session.path().into_iter().for_each(|path| preferences.used(path));
        let recovery = Recovery::new(home);
        Self {
            session,
            solver: Solver::new(context),
            shown: None,
            error: None,
            pointing: Pointing::default(),
            viewport: viewport::Viewport::default(),
            plots: plots::Plots::default(),
            dialog: recovery.orphan().map(Dialog::Recover),
            waiting_wizard: None,
            explorer: None,
            editor: None,
            gallery: None,
            lesson: None,
            presenting: false,
            preferences,
            remembered,
            task: None,
            recovery,
            status: None,
            title: String::new(),
            may_close: false,
        }
    }

    /// Puts a line into the menu bar, until the document next changes.
    fn say(&mut self, status: String) {
        self.status = Some((status, self.session.document.clone()));
    }

    fn receive(&mut self) {
        if let Some(answer) = self.solver.answer() {
            self.error = answer.as_ref().err().cloned();
            if let Ok(shown) = answer {
                let is_new_job = |old: &Shown| {
                    (&old.document.scheme, old.document.given, &old.document.title)
                        != (&shown.document.scheme, shown.document.given, &shown.document.title)
                };
                if self.shown.as_ref().is_none_or(is_new_job) {
                    self.viewport.start_afresh(&shown.solution.scene);
                    self.plots.start_afresh();
                    self.pointing.pinned = None;
                }
                self.pointing.finding = None;
                self.shown = Some(shown);
            }
        }
        if let Some(finish) = self.task.as_ref().and_then(Task::finished) {
            self.task = None;
            finish(self);
        }
    }

    fn show(&mut self, ui: &mut Ui, can_render: bool) {
        let context = ui.ctx().clone();
        self.preferences.language.adopt();
        units::adopt(self.preferences.inches);
        context.set_theme(
            self.preferences.dark.map_or(egui::ThemePreference::System, |dark| egui::Theme::from_dark_mode(dark).into()),
        );
        self.status.take_if(|(_, said_of)| *said_of != self.session.document);
        if let Some(warning) = fields::begin_pass(&context) {
            self.say(format!("⚠ {warning}"));
        }
        self.receive();
        self.take_input(&context);
        egui::Panel::top("menu").show(ui, |ui| self.menu_bar(ui));
        self.panes(ui, can_render);
        self.show_editor(&context);
        self.show_gallery(&context);
        self.show_explorer(&context);
        self.show_dialog(&context);

        if !context.input(|input| input.pointer.any_down()) && !context.egui_wants_keyboard_input() {
            self.session.end_gesture();
        }
        self.solver.request(&self.session.document);
        if let Err(error) = self.recovery.keep(&self.session, &context) {
            self.say(format!("No autosave: {error}"));
        }
        let title = format!("{}{} – Axode", tr(self.session.name()), if self.session.is_changed() { " •" } else { "" });
        if title != self.title {
            context.send_viewport_cmd(egui::ViewportCommand::Title(title.clone()));
            self.title = title;
        }
    }
}

impl eframe::App for App {
    fn ui(&mut self, ui: &mut Ui, frame: &mut eframe::Frame) {
        self.show(ui, frame.gl().is_some());
    }

    fn on_exit(&mut self, _: Option<&eframe::glow::Context>) {
        render::release();
        if self.may_close || !self.session.is_changed() {
            self.recovery.discard();
        }
    }
}
