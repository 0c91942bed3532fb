//! The dialog in which a contour of a file is picked and placed.

mod forms;
mod picking;
mod preview;

use crate::app::App;
use crate::app::background;
use crate::app::dialogs::{Answer, Buttons, Dialog};
use crate::app::plots::chart::{Marks, PlotView};
use crate::app::start::wizard::Wizard;
use crate::app::widgets::{error_label, note_label};
use crate::exchange::import::{Imported, Options};
use crate::files;
use crate::forming::form::Form;
use crate::model::{Given, Message, Note, Result, msg, say};
use crate::present::language::tr;
use crate::project::Document;
use egui::{Context, ScrollArea, Ui};
use picking::Picking;
use preview::{Input, Preview, Source};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::mpsc::{Receiver, channel};

/// What the contour is to become.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Target {
    Profile,
    Drawing,
}

pub struct Importer {
    source: Arc<Source>,
    pub target: Target,
    /// The questions to go back to, if the file is read for a new project.
    pub wizard: Option<Wizard>,
    options: Options,
    picking: Picking,
    preview: Preview,
    /// The preview of newer options, while it is being worked out.
    next_preview: Option<Receiver<Preview>>,
    /// One for each of the preview's plots.
    pub views: [PlotView; 3],
}

impl Importer {
    fn open(path: &Path, document: &Document, target: Target) -> Result<Self> {
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        let input = Input {
            name: say::verbatim(&name),
            is_named_dxf: name.to_lowercase().ends_with(".dxf"),
            bytes: files::read(path)?,
        };
        Self::new(input, document, target)
    }

    fn new(input: Input, document: &Document, target: Target) -> Result<Self> {
        let body = if target == Target::Drawing {
            Given::Part
        } else {
            document.given
        };
        let source = Source::new(input, document, body)?;
        Ok(Self {
            target,
            wizard: None,
            options: Options::default(),
            picking: Picking::usual_for(source.wanted.form),
            preview: source.preview(Options::default(), None),
            next_preview: None,
            views: Default::default(),
            source: Arc::new(source),
        })
    }

    pub fn name(&self) -> &Message {
        &self.source.input.name
    }

    pub fn is_busy(&self) -> bool {
        self.next_preview.is_some() || self.options != self.preview.options
    }

    pub fn imported(&self) -> Result<Imported> {
        self.preview.imported.clone()
    }

    /// Adopts a preview that has arrived, and starts another if the options have changed. That
    /// needs a thread, as a scan takes seconds to fit.
    fn refresh(&mut self, context: &Context) {
        if let Some(preview) = self
            .next_preview
            .as_ref()
            .and_then(|next| next.try_recv().ok())
        {
            self.preview = preview;
            self.next_preview = None;
        }
        if self.next_preview.is_some() || self.options == self.preview.options {
            return;
        }
        let reading = self.preview.reading_for(&self.options);
        let source = self.source.clone();
        let options = self.options.clone();
        let context = context.clone();
        let (sender, receiver) = channel();
        self.next_preview = Some(receiver);
        background::spawn(move || {
            if sender.send(source.preview(options, reading)).is_ok() {
                context.request_repaint();
            }
        });
    }

    fn plots(&mut self, ui: &mut Ui, height: f32) {
        let Some((file, others)) = self.preview.plots.split_first() else {
            return;
        };
        let first_end = Vec::from_iter(self.picking.first_end());
        ui.columns_const(|[left, right]| {
            let marks = Marks {
                finding: vec![&first_end],
                ..Marks::default()
            };
            self.views[0].show(left, ("preview", 0), file, height, &marks);
            let height = height / others.len().max(1) as f32;
            for (index, plot) in (1..).zip(others) {
                self.views[index].show(right, ("preview", index), plot, height, &Marks::default());
            }
        });
        if let Some(at) = self.views[0].clicked {
            self.click(at);
        }
    }

    /// What was found in the file, with the warnings first.
    fn notes(&self, ui: &mut Ui) {
        match &self.preview.imported {
            Ok(imported) => {
                let mut notes: Vec<&Note> = imported.notes.iter().collect();
                notes.sort_by_key(|note| !note.is_warning);
                for note in notes {
                    note_label(ui, note);
                }
            }
            Err(error) => error_label(ui, error),
        }
    }

    fn show(&mut self, ui: &mut Ui) -> Option<Answer> {
        self.refresh(ui.ctx());
        ui.heading(tr(self.name()));
        if !matches!(self.source.wanted.form, Some(Form::Space { .. })) {
            ui.weak(tr(&self.source.hint));
        }
        let room = ui.ctx().content_rect().height() - 130.0;
        let plot_height = (0.62 * room).min(400.0);
        let notes_height = (0.3 * room).min(190.0);
        ui.horizontal_top(|ui| {
            ui.vertical(|ui| {
                ui.set_width(290.0);
                let area = ScrollArea::vertical().id_salt("options");
                area.min_scrolled_height(plot_height + notes_height)
                    .show(ui, |ui| {
                        self.contour_list(ui);
                        self.picking_form(ui);
                        ui.separator();
                        self.placing_form(ui);
                        self.fitting_form(ui);
                    });
            });
            ui.vertical(|ui| {
                self.plots(ui, plot_height);
                // The dialog keeps its size, or the drawing would jump with each pick.
                let area = ScrollArea::vertical().id_salt("notes").auto_shrink(false);
                area.min_scrolled_height(notes_height)
                    .max_height(notes_height)
                    .show(ui, |ui| self.notes(ui));
            });
        });
        self.refresh(ui.ctx());
        let is_ready = self.preview.imported.is_ok() && !self.is_busy();
        Buttons::two(msg!(use_this_profile), msg!(cancel))
            .accepting_if(is_ready)
            .show(ui)
    }
}

impl App {
    /// Previews a file, for the questions that are waiting for one or else for the open project.
    pub fn read_profile(&mut self, context: &Context, path: PathBuf, target: Target) {
        let wizard = self.waiting_wizard.take();
        let document = match &wizard {
            Some(wizard) => wizard.draft.ready_for_drawing(),
            None => self.session.document.clone(),
        };
        let work = move |_: &_| Ok(Importer::open(&path, &document, target));
        self.start_task(
            context,
            msg!(reading),
            work,
            |app, importer| match importer {
                Ok(importer) => {
                    app.dialog = Some(Dialog::Import(Box::new(Importer { wizard, ..importer })))
                }
                Err(error) => {
                    app.waiting_wizard = wizard;
                    app.show_error(error);
                }
            },
        );
    }

    /// Previews cells that were copied from a spreadsheet.
    pub fn read_pasted(&mut self, context: &Context, text: String) {
        let input = Input {
            name: msg!(the_pasted_cells).into(),
            is_named_dxf: false,
            bytes: text.into_bytes(),
        };
        let document = self.session.document.clone();
        let work = move |_: &_| Importer::new(input, &document, Target::Profile);
        self.start_task(context, msg!(reading), work, |app, importer| {
            app.dialog = Some(Dialog::Import(Box::new(importer)))
        });
    }

    pub fn import_dialog(&mut self, ui: &mut Ui, mut importer: Box<Importer>) -> Option<Dialog> {
        match importer.show(ui) {
            None => return Some(Dialog::Import(importer)),
            Some(Answer::Accept) => {
                let outcome = self.use_import(*importer);
                self.report(outcome);
            }
            Some(_) => self.waiting_wizard = importer.wizard,
        }
        None
    }

    fn use_import(&mut self, mut importer: Importer) -> Result<()> {
        let imported = importer.imported()?;
        if let Some(wizard) = importer.wizard.take() {
            self.waiting_wizard
                .insert(wizard)
                .use_drawing(importer.name().clone(), imported)
        } else if importer.target == Target::Drawing {
            self.session.document.drawing = Some(imported.outline);
            Ok(())
        } else {
            self.change_profile(imported)
        }
    }
}
