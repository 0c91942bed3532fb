//! What the user can ask for, and the keys that ask for it.

use super::App;
use super::dialogs::Dialog;
use super::explorer::Explorer;
use super::files::exporter::Exporter;
use super::files::importer::Target;
use super::files::{Leave, Purpose};
use super::start::gallery::Gallery;
use crate::model::{MessageId, Note, msg};
use crate::present::language::tr;
use egui::{Button, Context, Key, KeyboardShortcut, Modifiers, Ui, ViewportCommand};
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

impl Command {
    /// Those with Shift come first, since a shortcut without Shift matches their keys too.
    const ALL: [Self; 15] = [
        Self::SaveAs,
        Self::Redo,
        Self::ImportDrawing,
        Self::New,
        Self::Open,
        Self::Save,
        Self::ImportProfile,
        Self::Export,
        Self::Quit,
        Self::Undo,
        Self::Verify,
        Self::Explore,
        Self::Search,
        Self::Gallery,
        Self::Present,
    ];

    fn label_and_shortcut(self) -> (MessageId, KeyboardShortcut) {
        let alone = |key| KeyboardShortcut::new(Modifiers::NONE, key);
        let control = |key| KeyboardShortcut::new(Modifiers::COMMAND, key);
        let shifted = |key| KeyboardShortcut::new(Modifiers::COMMAND | Modifiers::SHIFT, key);
        match self {
            Self::New => (msg!(new_menu), control(Key::N)),
            Self::Open => (msg!(open), control(Key::O)),
            Self::Save => (msg!(save), control(Key::S)),
            Self::SaveAs => (msg!(save_as), shifted(Key::S)),
            Self::ImportProfile => (msg!(load_a_profile), control(Key::I)),
            Self::ImportDrawing => (msg!(load_a_drawing), shifted(Key::I)),
            Self::Export => (msg!(export), control(Key::E)),
            Self::Quit => (msg!(quit), control(Key::Q)),
            Self::Undo => (msg!(undo), control(Key::Z)),
            Self::Redo => (msg!(redo), shifted(Key::Z)),
            Self::Verify => (msg!(check_by_material_removal), alone(Key::F5)),
            Self::Explore => (msg!(map_or_sweep), alone(Key::F6)),
            Self::Search => (msg!(find_a_setting), alone(Key::F7)),
            Self::Gallery => (msg!(gallery), control(Key::G)),
            Self::Present => (msg!(presentation_mode), alone(Key::F11)),
        }
    }

    fn shortcut(self) -> KeyboardShortcut {
        self.label_and_shortcut().1
    }
}

impl App {
    fn is_enabled(&self, command: Command) -> bool {
        match command {
            Command::Undo => self.session.can_undo(),
            Command::Redo => self.session.can_redo(),
            Command::Export | Command::Verify => self.current().is_some(),
            Command::ImportDrawing => self.session.document.takes_drawing(),
            Command::Search => self.session.document.search_name().is_some(),
            _ => true,
        }
    }

    fn label_of(&self, command: Command) -> String {
        let (label, _) = command.label_and_shortcut();
        match command {
            Command::Search => tr(self.session.document.search_name().unwrap_or(label)),
            _ => tr(label),
        }
    }

    pub fn command_button(&mut self, ui: &mut Ui, command: Command) {
        self.offer(ui, command, Button::new(self.label_of(command)));
    }

    /// A command's button with its shortcut beside it.
    pub fn menu_item(&mut self, ui: &mut Ui, command: Command) {
        let shortcut = ui.ctx().format_shortcut(&command.shortcut());
        self.offer(
            ui,
            command,
            Button::new(self.label_of(command)).shortcut_text(shortcut),
        );
    }

    fn offer(&mut self, ui: &mut Ui, command: Command, button: Button) {
        if ui.add_enabled(self.is_enabled(command), button).clicked() {
            self.execute(ui.ctx(), command);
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
                self.dialog = Some(Dialog::Export(Exporter::new(machine)));
            }
            Command::Undo => self.session.undo(),
            Command::Redo => self.session.redo(),
            Command::Explore => {
                let solution = self.last_solution();
                self.explorer = Explorer::new(&self.session.document, solution.as_deref());
            }
            Command::Gallery => {
                self.gallery
                    .get_or_insert_with(|| Gallery::new(context))
                    .reopen();
            }
            Command::Present => self.set_presenting(context, !self.presenting),
            Command::Search => self.search(context),
            Command::Verify => self.verify(context),
        }
    }

    fn search(&mut self, context: &Context) {
        let document = self.session.document.clone();
        let work = move |cancel: &_| document.optimise(cancel).map(|found| (found, document));
        self.start_task(context, msg!(searching), work, |app, (found, searched)| {
            let title = if found.reached {
                msg!(found)
            } else {
                msg!(not_reached)
            };
            let lines = if searched == app.session.document {
                app.session.document = found.document;
                [found.verdict, vec![msg!(setting_has_been_adopted).into()]].concat()
            } else {
                vec![msg!(project_was_changed_during_search).into()]
            };
            app.dialog = Some(Dialog::notice(
                title,
                lines.into_iter().map(Note::remark).collect(),
            ));
        });
    }

    fn verify(&mut self, context: &Context) {
        let Some(mut shown) = self.current().cloned() else {
            return;
        };
        let work = move |cancel: &_| {
            shown
                .document
                .verify(Arc::make_mut(&mut shown.solution), cancel)?;
            Ok(shown)
        };
        self.start_task(context, msg!(removing_material), work, |app, shown| {
            if shown.document == app.session.document {
                app.shown = Some(shown);
            }
        });
    }

    /// Acts on the close button, shortcuts, dropped files and pasted text.
    pub fn handle_input(&mut self, context: &Context) {
        let is_closing = context.input(|input| input.viewport().close_requested());
        if is_closing && self.session.is_changed() && !self.may_close {
            context.send_viewport_cmd(ViewportCommand::CancelClose);
            self.dialog = Some(Dialog::Unsaved(Leave::Quit));
        }
        let dropped = context.input(|input| {
            input
                .raw
                .dropped_files
                .first()
                .map(|file| file.path().to_owned())
        });
        if let Some(path) = &dropped {
            self.make_way_for_dropped(path);
        }
        if self.dialog.is_some() {
            return;
        }
        self.handle_presenter_keys(context);
        let is_typing = context.egui_wants_keyboard_input();
        for command in Command::ALL {
            // A text field has an undo and a redo for itself.
            if is_typing && matches!(command, Command::Undo | Command::Redo) {
                continue;
            }
            let is_pressed = context.input_mut(|input| input.consume_shortcut(&command.shortcut()));
            if is_pressed && self.is_enabled(command) {
                self.execute(context, command);
            }
        }
        if let Some(path) = dropped {
            self.use_dropped(context, path);
        }
        if !is_typing && let Some(text) = pasted_text(context) {
            self.read_pasted(context, text);
        }
    }
}

fn pasted_text(context: &Context) -> Option<String> {
    context.input(|input| {
        input.events.iter().find_map(|event| match event {
            egui::Event::Paste(text) => Some(text.clone()),
            _ => None,
        })
    })
}
