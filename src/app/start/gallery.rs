//! The examples as pictures, by the job to be done or by a search, and the recent files.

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
use egui::{ColorImage, Context, Galley, TextureHandle, Ui, Vec2, vec2};
use std::collections::HashMap;
use std::sync::Arc;
use std::sync::mpsc::{Receiver, channel};

const PICTURE_POINTS: Vec2 = vec2(150.0, 100.0);
/// Twice the size on the screen, so that a picture is sharp on a dense display.
const PICTURE_PIXELS: [u32; 2] = [300, 200];
/// Between a card's edge and its title.
const CAPTION_MARGIN: Vec2 = vec2(2.0, 3.0);

/// What most people come for, under its headings.
const COMMON_JOBS: [(MessageId, &[&str]); 4] = [
    (
        msg!(gear_tools_heading),
        &[
            "gear-hob",
            "gear-shaper-cutter",
            "ring-skiving-cutter",
            "spline-hob",
            "cutter-for-helical-gear",
            "rack-cuts-gear",
        ],
    ),
    (
        msg!(ground_family),
        &[
            "tapered-end-mill",
            "unequal-end-mill",
            "twist-drill",
            "wheel-along-path",
            "step-drill-blank",
            "wheel-for-varying-flute",
        ],
    ),
    (
        msg!(wheels_heading),
        &[
            "wheel-for-end-mill",
            "wheel-for-twist-drill",
            "end-mill-from-stock-wheel",
            "ribbed-wheel-for-thread",
            "wheel-for-ball-screw",
            "wheel-for-worm",
        ],
    ),
    (
        msg!(form_tools_heading),
        &[
            "circular-form-tool",
            "flat-form-tool",
            "thread-mill-for-nut",
            "ring-for-lead-screw",
            "broach-for-spline-hub",
            "tap-for-nut",
        ],
    ),
];

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Tab {
    Common,
    FindTool,
    SeeCut,
    Study,
}

const TABS: [(Tab, MessageId); 4] = [
    (Tab::Common, msg!(common_jobs)),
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

    fn named(name: &str) -> Option<Self> {
        Self::all().find(|example| example.name == name)
    }

    /// The common jobs first, since they are seen first.
    fn in_order_of_need() -> impl Iterator<Item = Self> {
        let common = || {
            COMMON_JOBS
                .iter()
                .flat_map(|(_, names)| names.iter().copied())
        };
        let others = Self::all().filter(move |example| common().all(|name| name != example.name));
        common().filter_map(Self::named).chain(others)
    }

    /// Whether each word of a search is in its name, title, notes or scheme. English always counts.
    fn matches(&self, search: &str) -> bool {
        let document = self.document;
        let texts = [
            self.name.into(),
            document.title.clone(),
            document.notes.clone(),
            titles::title(document),
            titles::notes(document),
            tr(document.subtitle()),
        ];
        let text = folded(&texts.join(" "));
        folded(search)
            .split_whitespace()
            .all(|word| text.contains(word))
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
        let camera = Camera::first(&scene, f64::from(PICTURE_POINTS.x / PICTURE_POINTS.y));
        let pixels = raster::scene(&scene, &camera, 1.0, PICTURE_PIXELS).ok()?;
        let size = PICTURE_PIXELS.map(|side| side as usize);
        Some(ColorImage::from_rgba_premultiplied(size, pixels.data()))
    }
}

/// In small letters and without apostrophes, of which keyboards have several.
fn folded(text: &str) -> String {
    text.to_lowercase().replace(['\'', '’', 'ʼ'], "")
}

/// The examples under the headings of their schemes' families.
fn by_family(examples: impl Iterator<Item = Example>) -> Vec<(MessageId, Vec<Example>)> {
    let mut families: Vec<(MessageId, Vec<Example>)> = Vec::new();
    for example in examples {
        match families
            .iter_mut()
            .find(|(family, _)| *family == example.scheme.family)
        {
            Some((_, members)) => members.push(example),
            None => families.push((example.scheme.family, vec![example])),
        }
    }
    families
}

fn caption(ui: &Ui, example: &Example) -> Arc<Galley> {
    let width = PICTURE_POINTS.x - 2.0 * CAPTION_MARGIN.x;
    ui.painter().layout(
        titles::title(example.document),
        egui::FontId::proportional(12.0),
        ui.visuals().text_color(),
        width,
    )
}

pub struct Gallery {
    pub open: bool,
    tab: Tab,
    search: String,
    /// The search field has yet to be given the keyboard.
    is_just_opened: bool,
    pictures: HashMap<&'static str, TextureHandle>,
    /// The pictures come one by one, as a thread solves the examples.
    arriving: Receiver<(&'static str, ColorImage)>,
}

impl Gallery {
    pub fn new(context: &Context) -> Self {
        let (sender, arriving) = channel();
        let context = context.clone();
        background::spawn(move || {
            for example in Example::in_order_of_need() {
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
            tab: Tab::Common,
            search: String::new(),
            is_just_opened: true,
            pictures: HashMap::new(),
            arriving,
        }
    }

    pub fn reopen(&mut self) {
        self.open = true;
        self.is_just_opened = true;
        self.search.clear();
    }

    /// Returns whether it was clicked.
    fn card(&self, ui: &mut Ui, example: &Example, caption_height: f32) -> bool {
        let size = PICTURE_POINTS + vec2(0.0, caption_height + 2.0 * CAPTION_MARGIN.y);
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
        ui.painter().galley(
            frame.left_bottom() + CAPTION_MARGIN,
            caption(ui, example),
            visuals.text_color(),
        );
        describe(&response, egui::Role::Button, || title.clone());
        response
            .on_hover_text(titles::notes(example.document))
            .clicked()
    }

    /// What the search finds, or else the examples of the chosen tab, under their headings.
    fn groups(&self) -> Vec<(MessageId, Vec<Example>)> {
        if !self.search.trim().is_empty() {
            by_family(Example::in_order_of_need().filter(|example| example.matches(&self.search)))
        } else if self.tab == Tab::Common {
            let examples = |names: &[&str]| {
                names
                    .iter()
                    .filter_map(|name| Example::named(name))
                    .collect()
            };
            COMMON_JOBS
                .map(|(heading, names)| (heading, examples(names)))
                .into()
        } else {
            by_family(Example::all().filter(|example| example.tab() == self.tab))
        }
    }

    /// Returns the name of the example that was clicked.
    fn cards(&self, ui: &mut Ui) -> Option<&'static str> {
        let groups = self.groups();
        if groups.is_empty() {
            ui.weak(tr(msg!(no_example_matches)));
        }
        let mut chosen = None;
        for (heading, examples) in groups {
            ui.strong(tr(heading));
            let heights = examples.iter().map(|example| caption(ui, example).size().y);
            let caption_height = heights.fold(0.0, f32::max);
            ui.horizontal_wrapped(|ui| {
                ui.spacing_mut().item_spacing = vec2(10.0, 10.0);
                for example in &examples {
                    if self.card(ui, example, caption_height) {
                        chosen = Some(example.name);
                    }
                }
            });
        }
        chosen
    }

    /// The tabs and the search field. Returns the first example found, if Enter was pressed.
    fn chooser(&mut self, ui: &mut Ui) -> Option<&'static str> {
        for (tab, label) in TABS {
            if ui
                .selectable_label(self.tab == tab && self.search.is_empty(), tr(label))
                .clicked()
            {
                self.tab = tab;
                self.search.clear();
            }
        }
        let hint = tr(msg!(search_the_examples));
        let field = ui.add(
            egui::TextEdit::singleline(&mut self.search)
                .hint_text(&hint)
                .desired_width(200.0),
        );
        describe(&field, egui::Role::TextInput, || hint.clone());
        if !ui.is_sizing_pass() && std::mem::take(&mut self.is_just_opened) {
            field.request_focus();
        }
        let is_entered =
            field.lost_focus() && ui.input(|input| input.key_pressed(egui::Key::Enter));
        if !is_entered || self.search.trim().is_empty() {
            return None;
        }
        Some(self.groups().first()?.1.first()?.name)
    }

    fn show(&mut self, ui: &mut Ui) -> Option<&'static str> {
        for (name, image) in self.arriving.try_iter() {
            let texture = ui
                .ctx()
                .load_texture(name, image, egui::TextureOptions::LINEAR);
            self.pictures.insert(name, texture);
        }
        ui.heading(tr(msg!(what_do_you_want_to_do)));
        let entered = ui.horizontal_wrapped(|ui| self.chooser(ui)).inner;
        let height = 0.66 * ui.ctx().content_rect().height();
        let area = egui::ScrollArea::vertical()
            .id_salt((self.tab, &self.search))
            .auto_shrink(false);
        area.min_scrolled_height(height)
            .max_height(height)
            .show(ui, |ui| self.cards(ui))
            .inner
            .or(entered)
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
                if ui.button(tr(msg!(start_from_my_part))).clicked() {
                    chosen = Some(Leave::New);
                }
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

#[test]
fn each_common_job_is_an_example() {
    for name in COMMON_JOBS.iter().flat_map(|(_, names)| *names) {
        assert!(Example::named(name).is_some(), "{name}");
    }
}
