//! The menu bar, with the state of the work at its right end.

use super::App;
use super::commands::Command;
use super::files::Leave;
use super::widgets::{file_link, with_warning_sign};
use crate::catalog;
use crate::model::{MessageId, Note, msg, say};
use crate::present::language::{Language, tr};
use crate::present::lessons::Lesson;
use crate::present::titles;
use crate::project::examples;
use egui::{RichText, Ui};

/// Seconds between repaints while a percentage is counting up.
const PROGRESS_INTERVAL: f32 = 0.2;
const MILLISECONDS_PER_SECOND: f64 = 1e3;

const FILE_MENU: &[&[Command]] = &[
    &[Command::New, Command::Open, Command::Save, Command::SaveAs],
    &[
        Command::ImportProfile,
        Command::ImportDrawing,
        Command::Export,
    ],
    &[Command::Quit],
];
const EDIT_MENU: &[&[Command]] = &[
    &[Command::Undo, Command::Redo],
    &[Command::Verify, Command::Explore, Command::Search],
];

impl App {
    pub fn menu_bar(&mut self, ui: &mut Ui) {
        egui::MenuBar::new().ui(ui, |ui| {
            ui.menu_button(tr(msg!(file)), |ui| self.file_menu(ui));
            ui.menu_button(tr(msg!(edit)), |ui| self.command_groups(ui, EDIT_MENU));
            ui.menu_button(tr(msg!(view)), |ui| self.view_menu(ui));
            ui.menu_button(tr(msg!(examples)), |ui| self.examples_menu(ui));
            ui.menu_button(tr(msg!(lessons)), |ui| self.lessons_menu(ui));
            self.command_button(ui, Command::Gallery);
            ui.with_layout(egui::Layout::right_to_left(egui::Align::Center), |ui| {
                self.progress(ui);
                if self.presenting {
                    ui.weak(tr(msg!(presentation_keys)));
                }
                if let Some(status) = &self.status {
                    status_line(ui, &status.note);
                }
            });
        });
    }

    fn command_groups(&mut self, ui: &mut Ui, groups: &[&[Command]]) {
        for (index, group) in groups.iter().enumerate() {
            if index > 0 {
                ui.separator();
            }
            for &command in *group {
                self.menu_item(ui, command);
            }
        }
    }

    fn file_menu(&mut self, ui: &mut Ui) {
        self.command_groups(ui, FILE_MENU);
        if !self.preferences.recent.is_empty() {
            ui.separator();
        }
        for path in self.preferences.recent.clone() {
            if file_link(ui, &path) {
                self.ask_to_leave(ui.ctx(), Leave::Open(path));
            }
        }
    }

    fn view_menu(&mut self, ui: &mut Ui) {
        let preferences = &mut self.preferences;
        ui.radio_value(&mut preferences.dark, None, tr(msg!(theme_of_desktop)));
        ui.radio_value(&mut preferences.dark, Some(true), tr(msg!(dark)));
        ui.radio_value(&mut preferences.dark, Some(false), tr(msg!(light)));
        ui.separator();
        for language in Language::all() {
            ui.radio_value(&mut preferences.language, language, language.name());
        }
        ui.separator();
        ui.radio_value(&mut preferences.inches, false, tr(msg!(millimetres)));
        ui.radio_value(&mut preferences.inches, true, tr(msg!(inches)));
        ui.separator();
        self.menu_item(ui, Command::Present);
    }

    fn examples_menu(&mut self, ui: &mut Ui) {
        let mut families: Vec<MessageId> = catalog::schemes().map(|scheme| scheme.family).collect();
        families.dedup();
        for family in families {
            ui.menu_button(tr(family), |ui| self.examples_of_family(ui, family));
        }
    }

    fn examples_of_family(&mut self, ui: &mut Ui, family: MessageId) {
        for (name, project) in examples::all() {
            let document = &project.0;
            if !document
                .scheme()
                .is_ok_and(|scheme| scheme.family == family)
            {
                continue;
            }
            let button = ui
                .button(titles::title(document))
                .on_hover_text(titles::notes(document));
            if button.clicked() {
                self.ask_to_leave(ui.ctx(), Leave::Example(name));
            }
        }
    }

    fn lessons_menu(&mut self, ui: &mut Ui) {
        for lesson in Lesson::all() {
            if ui.button(lesson.title()).clicked() {
                self.ask_to_leave(ui.ctx(), Leave::Lesson(lesson));
            }
        }
    }

    /// What is running in the background, or how the last solving ended.
    fn progress(&mut self, ui: &mut Ui) {
        if let Some(progress) = self.task.as_ref().map(|task| task.progress()) {
            ui.ctx().request_repaint_after_secs(PROGRESS_INTERVAL);
            if ui.button(tr(msg!(stop))).clicked() {
                self.task = None;
            }
            ui.label(tr(progress));
        } else if let Some(shown) = self.current() {
            let milliseconds = shown.solving_time.as_secs_f64() * MILLISECONDS_PER_SECOND;
            ui.weak(tr(msg!(
                solved_in_ms,
                milliseconds = say::decimal(milliseconds, 1)
            )));
        } else if self.error.is_some() && !self.solver.is_busy() {
            ui.colored_label(ui.visuals().error_fg_color, tr(msg!(not_solved)));
        } else {
            ui.ctx().request_repaint_after_secs(PROGRESS_INTERVAL);
            ui.weak(match self.solver.percent() {
                Some(percent) => tr(msg!(solving_percent, percent)),
                None => tr(msg!(solving)),
            });
        }
    }
}

fn status_line(ui: &mut Ui, note: &Note) {
    let text = if note.is_warning {
        RichText::new(with_warning_sign(&note.message)).color(ui.visuals().warn_fg_color)
    } else {
        RichText::new(tr(&note.message))
    };
    ui.add(egui::Label::new(text).truncate());
}
