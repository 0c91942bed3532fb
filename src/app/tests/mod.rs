//! The panels, driven as a user would drive them.

mod editing;
mod files;
mod solving;
mod starting;
mod teaching;
mod wording;

use super::*;
use crate::model::{Result, Value};
use crate::project::{Project, Source};
use egui::{Key, Modifiers, Role};
use egui_kittest::Harness;
use egui_kittest::kittest::Queryable;
use std::path::Path;

struct Window(Harness<'static, App>);

impl Window {
    fn of(session: Session, home: Option<PathBuf>) -> Self {
        let mut window = Self(
            Harness::builder()
                .with_size([1440.0, 1100.0])
                .build_eframe(|context| App::new(&context.egui_ctx, session, home)),
        );
        window.settle();
        window
    }

    fn example(name: &str) -> Self {
        Self::of(Session::of(Project::example(name).unwrap()), None)
    }

    fn app(&self) -> &App {
        self.0.state()
    }

    fn settle(&mut self) {
        self.0.run_steps(3);
        let is_previewing =
            |app: &App| matches!(&app.dialog, Some(Dialog::Import(importer)) if importer.is_busy());
        while self.app().solver.is_busy() || self.app().task.is_some() || is_previewing(self.app())
        {
            std::thread::sleep(Duration::from_millis(2));
            self.0.step();
        }
        self.0.run_steps(3);
    }

    fn click(&mut self, label: &str) {
        self.0
            .query_all_by_label(label)
            .next()
            .or_else(|| self.0.query_all_by_label_contains(label).next())
            .unwrap_or_else(|| panic!("no {label}"))
            .click();
        self.settle();
    }

    fn shows(&self, text: &str) -> bool {
        self.0.query_all_by_label_contains(text).next().is_some()
    }

    fn press(&mut self, modifiers: Modifiers, key: Key) {
        self.0.key_press_modifiers(modifiers, key);
        self.settle();
    }

    fn replace_text(&mut self, text: &str) {
        self.press(Modifiers::COMMAND, Key::A);
        self.0.event(egui::Event::Text(text.into()));
        self.press(Modifiers::NONE, Key::Enter);
    }

    fn enter(&mut self, label: &str, text: &str) {
        self.0
            .get_by_role_and_label(Role::SpinButton, label)
            .focus();
        self.settle();
        self.replace_text(text);
    }

    fn with_path(&mut self, key: Key, path: &Path) {
        self.press(Modifiers::COMMAND, key);
        self.replace_text(&path.display().to_string());
    }

    fn value(&self, name: &str) -> f64 {
        self.app()
            .shown
            .as_ref()
            .unwrap()
            .solution
            .value(name)
            .unwrap()
    }

    fn parameter(&self, name: &str) -> &Value {
        &self.app().session.document.parameters[name]
    }
}
