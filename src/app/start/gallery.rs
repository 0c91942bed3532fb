//! The examples as pictures, arranged by the job to be done, and the recent files.

use crate::app::files::Leave;
use crate::app::widgets::{describe, file_link};
use crate::app::{App, background};
use crate::catalog;
use crate::model::{Given, MessageId, Scheme, msg};
use crate::present::language::tr;
use crate::present::picture::camera::Camera;
use crate::present::picture::raster;
use crate::present::titles;
use crate::project::{Document, examples};
use egui::{ColorImage, Context, TextureHandle, Ui, Vec2, vec2};
use std::collections::HashMap;
use std::sync::mpsc::{Receiver, channel};

const PICTURE_POINTS: Vec2 = vec2(150.0, 100.0);
/// Twice the size on the screen, so that a picture is sharp on a dense display.
const PICTURE_PIXELS: [u32; 2] = [300, 200];
/// Room for a title of three lines under a picture.
const CAPTION_HEIGHT: f32 = 48.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Tab {
    FindTool,
    SeeCut,
    Study,
}

const TABS: [(Tab, MessageId); 3] = [
    (Tab::FindTool, msg!(find_tool_for_part)),
    (Tab::SeeCut, msg!(see_what_tool_cuts)),
    (Tab::Study, msg!(study_motion_or_edge)),
];

struct Example {
    name: &'static str,
    scheme: &'static Scheme,
    document: &'static Document,
}

impl Example {
    /// In the order of the schemes.
    fn all() -> impl Iterator<Item = Self> {
        catalog::schemes().flat_map(|scheme| {
            let all = examples::all().iter();
            let of_scheme = all.filter(|(_, project)| project.0.scheme == scheme.id);
            of_scheme.map(move |(name, project)| Self {
                name,
                scheme,
                document: &project.0,
            })
        })
    }

    fn tab(&self) -> Tab {
        match self.document.given {
            _ if self.scheme.is_study() => Tab::Study,
            Given::Part => Tab::FindTool,
            Given::Tool => Tab::SeeCut,
        }
    }

    fn picture(&self) -> Option<ColorImage> {
        let scene = self.document.solve(true, Default::default()).ok()?.scene;
        let mut camera = Camera::oblique(&scene);
        camera.fit(
            &scene,
            f64::from(PICTURE_POINTS.x / PICTURE_POINTS.y),
            false,
        );
        let pixels = raster::scene(&scene, &camera, 1.0, PICTURE_PIXELS).ok()?;
        let size = PICTURE_PIXELS.map(|side| side as usize);
        Some(ColorImage::from_rgba_premultiplied(size, pixels.data()))
    }
}

pub struct Gallery {
    pub open: bool,
    tab: Tab,
    pictures: HashMap<&'static str, TextureHandle>,
    /// The pictures come one by one, as a thread solves the examples.
    arriving: Receiver<(&'static str, ColorImage)>,
}

impl Gallery {
    pub fn new(context: &Context) -> Self {
        let (sender, arriving) = channel();
        let context = context.clone();
        background::spawn(move || {
            for example in Example::all() {
                let Some(picture) = example.picture() else {
                    continue;
                };
                if sender.send((example.name, picture)).is_err() {
                    return;
                }
                context.request_repaint();
            }
        });
        Self {
            open: true,
            tab: Tab::FindTool,
            pictures: HashMap::new(),
            arriving,
        }
    }

    /// Returns whether it was clicked.
    fn card(&self, ui: &mut Ui, example: &Example) -> bool {
        let size = PICTURE_POINTS + vec2(0.0, CAPTION_HEIGHT);
        let (rect, response) = ui.allocate_exact_size(size, egui::Sense::click());
        let visuals = ui.visuals();
        let fill = if response.hovered() {
            visuals.selection.bg_fill
        } else {
            visuals.faint_bg_color
        };
        ui.painter().rect_filled(rect.expand(2.0), 4.0, fill);

        let frame = egui::Rect::from_min_size(rect.min, PICTURE_POINTS);
        if let Some(texture) = self.pictures.get(example.name) {
            egui::Image::new((texture.id(), PICTURE_POINTS))
                .corner_radius(3)
                .paint_at(ui, frame);
        }

        let title = titles::title(example.document);
        let ink = visuals.text_color();
        let painter = ui.painter().with_clip_rect(rect.intersect(ui.clip_rect()));
        let caption = painter.layout(
            title.clone(),
            egui::FontId::proportional(12.0),
            ink,
            size.x - 4.0,
        );
        painter.galley(frame.left_bottom() + vec2(2.0, 3.0), caption, ink);
        describe(&response, egui::Role::Button, || title.clone());
        response
            .on_hover_text(titles::notes(example.document))
            .clicked()
    }

    /// The cards of the chosen tab, by family. Returns the name of the one that was clicked.
    fn cards(&self, ui: &mut Ui) -> Option<&'static str> {
        let examples: Vec<Example> = Example::all()
            .filter(|example| example.tab() == self.tab)
            .collect();
        let mut chosen = None;
        for family in examples.chunk_by(|a, b| a.scheme.family == b.scheme.family) {
            ui.strong(tr(family[0].scheme.family));
            ui.horizontal_wrapped(|ui| {
                ui.spacing_mut().item_spacing = vec2(10.0, 10.0);
                for example in family {
                    if self.card(ui, example) {
                        chosen = Some(example.name);
                    }
                }
            });
        }
        chosen
    }

    fn show(&mut self, ui: &mut Ui) -> Option<&'static str> {
        for (name, image) in self.arriving.try_iter() {
            let texture = ui
                .ctx()
                .load_texture(name, image, egui::TextureOptions::LINEAR);
            self.pictures.insert(name, texture);
        }
        ui.heading(tr(msg!(what_do_you_want_to_do)));
        ui.horizontal_wrapped(|ui| {
            for (tab, label) in TABS {
                ui.selectable_value(&mut self.tab, tab, tr(label));
            }
        });
        let height = 0.62 * ui.ctx().content_rect().height();
        let area = egui::ScrollArea::vertical()
            .id_salt(self.tab)
            .auto_shrink(false);
        area.min_scrolled_height(height)
            .max_height(height)
            .show(ui, |ui| self.cards(ui))
            .inner
    }
}

impl App {
    pub fn show_gallery(&mut self, context: &Context) {
        let Some(gallery) = self.gallery.as_mut().filter(|gallery| gallery.open) else {
            return;
        };
        let preferences = &mut self.preferences;
        let modal = egui::Modal::new(egui::Id::unique("gallery")).show(context, |ui| {
            ui.set_width((context.content_rect().width() - 80.0).min(980.0));
            let mut chosen = gallery.show(ui).map(Leave::Example);
            ui.separator();
            ui.horizontal_wrapped(|ui| {
                gallery.open = !ui.button(tr(msg!(close))).clicked();
                ui.checkbox(
                    &mut preferences.gallery_at_start,
                    tr(msg!(show_this_at_start)),
                );
                for path in &preferences.recent {
                    if file_link(ui, path) {
                        chosen = Some(Leave::Open(path.clone()));
                    }
                }
            });
            chosen
        });
        if modal.should_close() || modal.inner.is_some() {
            gallery.open = false;
        }
        if let Some(leave) = modal.inner {
            self.ask_to_leave(context, leave);
        }
    }
}
