//! Asks for a path, which can be typed or picked in the desktop's own dialog.

use super::importer::Target;
use super::{Leave, PROJECT_EXTENSION};
use crate::app::App;
use crate::app::dialogs::{Answer, Buttons, Dialog};
use crate::exchange::export;
use crate::model::{Error, MessageId, msg};
use crate::present::language::tr;
use egui::text::{CCursor, CCursorRange};
use egui::{Context, TextEdit, Ui};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

/// A desktop without a file dialog answers just as Cancel does, only sooner than a person could.
const QUICKEST_CANCEL: Duration = Duration::from_millis(400);
const IMPORTED_EXTENSIONS: [&str; 6] = ["dxf", "DXF", "csv", "tsv", "txt", "xlsx"];

/// What a file is being chosen for.
#[derive(Clone)]
pub enum Purpose {
    Open,
    /// With the step that is waiting for the project to be saved.
    Save(Option<Leave>),
    Import(Target),
    /// Another wheel in stock.
    Wheel,
    /// Hobs or shaper cutters in stock.
    ToolList,
    /// A table of the axes, or a program.
    WheelPath,
    Blank,
    Export {
        extension: &'static str,
        options: export::Options,
    },
}

impl Purpose {
    fn title(&self) -> MessageId {
        match self {
            Self::Open => msg!(open_a_project),
            Self::Save(_) => msg!(save_the_project),
            Self::Import(_) => msg!(load_drawing_or_table),
            Self::Wheel => msg!(add_wheel_in_stock),
            Self::ToolList => msg!(load_list_of_tools),
            Self::WheelPath => msg!(load_path),
            Self::Blank => msg!(load_blank),
            Self::Export { .. } => msg!(export_to_file),
        }
    }

    /// The extension of a file that is to be written; `None` for one that is to be read.
    fn written_extension(&self) -> Option<&'static str> {
        match self {
            Self::Save(_) => Some(PROJECT_EXTENSION),
            Self::Export { extension, .. } => Some(extension),
            _ => None,
        }
    }

    fn desktop_dialog(&self, suggestion: &Path) -> rfd::FileDialog {
        let folder = suggestion
            .parent()
            .filter(|_| !suggestion.is_dir())
            .unwrap_or(suggestion);
        let dialog = rfd::FileDialog::new()
            .set_title(tr(self.title()))
            .set_directory(folder);
        if let Some(extension) = self.written_extension() {
            let name = suggestion.file_name().unwrap_or_default().to_string_lossy();
            dialog
                .add_filter(extension, &[extension])
                .set_file_name(name)
        } else if matches!(self, Self::Open) {
            dialog.add_filter(tr(msg!(axode_projects)), &[PROJECT_EXTENSION])
        } else {
            dialog
                .add_filter(tr(msg!(drawings_and_tables)), &IMPORTED_EXTENSIONS)
                .add_filter(tr(msg!(all_files)), &["*"])
        }
    }
}

/// The field of the path. Returns whether Enter was pressed in it.
fn path_field(ui: &mut Ui, text: &mut String) -> bool {
    let label = ui.label(tr(msg!(path)));
    let field = ui
        .add(TextEdit::singleline(text).desired_width(f32::INFINITY))
        .labelled_by(label.id);
    let is_entered = field.lost_focus() && ui.input(|input| input.key_pressed(egui::Key::Enter));
    if !is_entered && ui.memory(|memory| memory.focused().is_none()) {
        field.request_focus();
        // The suggestion is selected, so typing replaces it and End keeps it.
        let mut state = TextEdit::load_state(ui.ctx(), field.id).unwrap_or_default();
        let all = CCursorRange::two(CCursor::new(0), CCursor::new(text.chars().count()));
        state.cursor.set_char_range(Some(all));
        state.store(ui.ctx(), field.id);
    }
    is_entered
}

impl App {
    pub fn choose_file(&mut self, purpose: Purpose) {
        let here = std::env::current_dir().unwrap_or_default();
        let suggestion = match (self.session.path(), purpose.written_extension()) {
            (Some(path), Some(extension)) => path.with_extension(extension),
            (None, Some(extension)) => here.join("untitled").with_extension(extension),
            (path, None) => {
                let folder = path
                    .and_then(Path::parent)
                    .filter(|folder| folder.is_absolute());
                // Joining nothing adds the separator, after which a name can be typed.
                folder.unwrap_or(&here).join("")
            }
        };
        self.dialog = Some(Dialog::Path {
            text: suggestion.display().to_string(),
            purpose,
        });
    }

    pub fn path_dialog(
        &mut self,
        ui: &mut Ui,
        mut text: String,
        purpose: Purpose,
    ) -> Option<Dialog> {
        ui.heading(tr(purpose.title()));
        let is_entered = path_field(ui, &mut text);
        let pressed = Buttons::three(msg!(ok_button), msg!(browse), msg!(cancel)).show(ui);
        match pressed.or(is_entered.then_some(Answer::Accept)) {
            None => return Some(Dialog::Path { text, purpose }),
            Some(Answer::Accept) => self.accept_path(ui.ctx(), &text, purpose),
            Some(Answer::Alternative) => self.browse(ui.ctx(), text, purpose),
            Some(Answer::Cancel) => {}
        }
        None
    }

    fn browse(&mut self, context: &Context, text: String, purpose: Purpose) {
        let started = Instant::now();
        let dialog = purpose.desktop_dialog(Path::new(&text));
        let is_written = purpose.written_extension().is_some();
        let work = move |_: &_| {
            let chosen = if is_written {
                dialog.save_file()
            } else {
                dialog.pick_file()
            };
            Ok((chosen, started.elapsed()))
        };
        let later = context.clone();
        self.start_task(
            context,
            msg!(choosing_a_file),
            work,
            move |app, (chosen, open_for)| match chosen {
                // With the extension added it is another file, which may exist already.
                Some(path) if is_written && path.extension().is_none() => {
                    app.accept_path(&later, &path.display().to_string(), purpose)
                }
                Some(path) => app.use_file(&later, path, purpose),
                None => {
                    app.dialog = Some(Dialog::Path { text, purpose });
                    if open_for < QUICKEST_CANCEL {
                        app.show_error(Error::new(msg!(this_desktop_offers_no_file_dialog)));
                    }
                }
            },
        );
    }

    fn accept_path(&mut self, context: &Context, text: &str, purpose: Purpose) {
        let text = text.trim().trim_matches(['"', '\'']);
        let in_home = text
            .strip_prefix("~/")
            .and_then(|rest| Some(dirs::home_dir()?.join(rest)));
        let mut path = in_home.unwrap_or_else(|| text.into());
        if let Some(extension) = purpose.written_extension() {
            if path.extension().is_none() {
                path.set_extension(extension);
            }
            let is_project_file =
                self.session.path() == Some(&path) && matches!(purpose, Purpose::Save(_));
            if path.exists() && (!is_project_file || self.session.is_overtaken()) {
                self.dialog = Some(Dialog::Overwrite {
                    path,
                    purpose,
                    is_overtaken: is_project_file,
                });
                return;
            }
        } else if !path.is_file() {
            self.dialog = Some(Dialog::Path {
                text: text.into(),
                purpose,
            });
            return self.show_error(Error::new(msg!(there_is_no_file, file = path.display())));
        }
        self.use_file(context, path, purpose);
    }

    pub fn overwrite_dialog(
        &mut self,
        ui: &mut Ui,
        path: PathBuf,
        purpose: Purpose,
        is_overtaken: bool,
    ) -> Option<Dialog> {
        ui.heading(tr(msg!(replace_the_file)));
        let file = path.display();
        ui.label(tr(if is_overtaken {
            msg!(file_was_changed_by_someone_else, file)
        } else {
            msg!(file_exists_already, file)
        }));
        match Buttons::three(msg!(replace), msg!(choose_another_name), msg!(cancel)).show(ui) {
            None => {
                return Some(Dialog::Overwrite {
                    path,
                    purpose,
                    is_overtaken,
                });
            }
            Some(Answer::Accept) => self.use_file(ui.ctx(), path, purpose),
            Some(Answer::Alternative) => self.choose_file(purpose),
            Some(Answer::Cancel) => {}
        }
        None
    }
}
