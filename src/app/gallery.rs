//! The examples as pictures, arranged by the job to be done, and the recent files.

use super::App;
use super::commands::Leave;
use crate::catalog;
use crate::model::{Given, Scheme};
use crate::present::language::tr;
use crate::present::picture::camera::Camera;
use crate::present::picture::raster;
use crate::project::{Document, examples};
use egui::{ColorImage, Context, TextureHandle, Ui, vec2};
use std::collections::HashMap;
use std::sync::mpsc::{Receiver, channel};

const PICTURE: [u32; 2] = [300, 200];
const JOBS: [&str; 3] = ["Find the tool for a part", "See what a tool cuts", "Study a motion or an edge"];

pub struct Gallery {
    pub open: bool,
    job: usize,
    pictures: HashMap<&'static str, TextureHandle>,
    arriving: Receiver<(&'static str, ColorImage)>,
}

fn job_of(document: &Document) -> usize {
    if document.scheme().is_ok_and(Scheme::is_study) { 2 } else { usize::from(document.given == Given::Tool) }
}

/// In the order of the schemes.
fn listed() -> impl Iterator<Item = (&'static Scheme, &'static str, &'static Document)> {
    let of = |scheme: &'static Scheme| {
        let own = examples::all().iter().filter(|(_, project)| project.0.scheme == scheme.id);
        own.map(move |(name, project)| (scheme, *name, &project.0))
    };
    catalog::schemes().flat_map(of)
}

fn picture(document: &Document) -> Option<ColorImage> {
    let scene = document.solve(true, Default::default()).ok()?.scene;
    let mut camera = Camera::oblique(&scene);
    camera.fit(&scene, 1.5, false);
    let pixels = raster::scene(&scene, &camera, 1.0, PICTURE).ok()?;
    Some(ColorImage::from_rgba_premultiplied(PICTURE.map(|side| side as usize), pixels.data()))
}

impl Gallery {
    pub fn new(context: &Context) -> Self {
        let ((sender, arriving), context) = (channel(), context.clone());
        std::thread::spawn(move || {
            for (name, image) in listed().filter_map(|(_, name, document)| Some((name, picture(document)?))) {
                if sender.send((name, image)).is_err() {
                    return;
                }
                context.request_repaint();
            }
        });
        Self { open: true, job: 0, pictures: HashMap::new(), arriving }
    }

    fn card(&self, ui: &mut Ui, name: &str, document: &Document) -> bool {
        let (size, title) = (vec2(150.0, 100.0), tr(&document.title));
        let (rect, response) = ui.allocate_exact_size(size + vec2(0.0, 48.0), egui::Sense::click());
        let frame = egui::Rect::from_min_size(rect.min, size);
        ui.painter().rect_filled(
            rect.expand(2.0),
            4.0,
            if response.hovered() { ui.visuals().selection.bg_fill } else { ui.visuals().faint_bg_color },
        );
        self.pictures
            .get(name)
            .into_iter()
            .for_each(|texture| egui::Image::new((texture.id(), size)).corner_radius(3).paint_at(ui, frame));
        let text = ui.painter().layout(title.clone(), egui::FontId::proportional(12.0), ui.visuals().text_color(), size.x - 4.0);
        ui.painter().with_clip_rect(rect.intersect(ui.clip_rect())).galley(
            frame.left_bottom() + vec2(2.0, 3.0),
            text,
            ui.visuals().text_color(),
        );
        response.widget_info(|| egui::WidgetInfo::labeled(egui::Role::Button, true, &title));
        response.on_hover_text(tr(&document.notes)).clicked()
    }

    fn cards(&mut self, ui: &mut Ui) -> Option<Leave> {
        for (name, image) in self.arriving.try_iter() {
            self.pictures.insert(name, ui.ctx().load_texture(name, image, egui::TextureOptions::LINEAR));
        }
        ui.horizontal_wrapped(|ui| {
            JOBS.iter().enumerate().for_each(|(i, job)| drop(ui.selectable_value(&mut self.job, i, tr(job))))
        });
        let (shown, mut chosen) = (listed().filter(|entry| job_of(entry.2) == self.job).collect::<Vec<_>>(), None);
        let height = 0.62 * ui.ctx().content_rect().height();
        egui::ScrollArea::vertical().id_salt(self.job).auto_shrink(false).min_scrolled_height(height).max_height(height).show(
            ui,
            |ui| {
                for family in shown.chunk_by(|a, b| a.0.family == b.0.family) {
                    ui.strong(tr(family[0].0.family));
                    ui.horizontal_wrapped(|ui| {
                        ui.spacing_mut().item_spacing = vec2(10.0, 10.0);
                        chosen = family
                            .iter()
                            .filter(|(_, name, document)| self.card(ui, name, document))
                            .map(|entry| entry.1)
                            .last()
                            .or(chosen);
                    });
                }
            },
        );
        chosen.map(Leave::Example)
    }
}

impl App {
    pub(super) fn show_gallery(&mut self, context: &Context) {
        let Some(gallery) = self.gallery.as_mut().filter(|gallery| gallery.open) else { return };
        let modal = egui::Modal::new(egui::Id::unique("gallery")).show(context, |ui| {
            ui.set_width((context.content_rect().width() - 80.0).min(980.0));
            ui.heading(tr("What do you want to do?"));
            let mut chosen = gallery.cards(ui);
            ui.separator();
            ui.horizontal_wrapped(|ui| {
                gallery.open = !ui.button(tr("Close")).clicked();
                ui.checkbox(&mut self.preferences.gallery_at_start, tr("Show this at the start"));
                for path in &self.preferences.recent {
                    if ui
                        .link(path.file_name().unwrap_or_default().to_string_lossy())
                        .on_hover_text(path.display().to_string())
                        .clicked()
                    {
                        chosen = Some(Leave::Open(path.clone()));
                    }
                }
            });
            chosen
        });
        gallery.open &= !modal.should_close() && modal.inner.is_none();
        modal.inner.into_iter().for_each(|leave| self.ask_to_leave(context, leave));
    }
}
