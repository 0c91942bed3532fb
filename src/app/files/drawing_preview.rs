//! The tool's drawing in the export dialog, as it will be written.

use crate::app::widgets::error_label;
use crate::exchange::export::{self, Options};
use crate::model::{Result, Solution, guarded, msg};
use crate::present::language::{Locale, tr};
use crate::project::Document;
use egui::{ColorImage, Context, TextureHandle, TextureOptions, Ui};
use std::sync::{Arc, OnceLock};

/// In points. The picture has twice as many pixels, so that its thin lines stay even.
const WIDTH: f32 = 440.0;
const HEIGHT: f32 = WIDTH * 297.0 / 420.0;
const PIXELS_ACROSS: u32 = 2 * WIDTH as u32;

/// The first sheet, and the number of sheets.
type Drawn = Result<(TextureHandle, usize)>;

#[derive(Default)]
pub struct DrawingPreview {
    /// The options that it was last asked for with, and where another thread puts the answer.
    asked: Option<(Options, Arc<OnceLock<Drawn>>)>,
}

fn draw(context: &Context, document: &Document, solution: &Solution, options: &Options) -> Drawn {
    let (picture, count) = export::drawing_preview(document, solution, options, PIXELS_ACROSS)?;
    let size = [picture.width(), picture.height()].map(|side| side as usize);
    let image = ColorImage::from_rgba_premultiplied(size, picture.data());
    Ok((
        context.load_texture("drawing", image, TextureOptions::LINEAR),
        count,
    ))
}

impl DrawingPreview {
    /// Starts to draw, unless the picture is up to date or an earlier one is still being drawn.
    fn refresh(
        &mut self,
        context: &Context,
        document: &Document,
        solution: &Arc<Solution>,
        options: &Options,
    ) {
        let is_outdated = |(asked, answer): &(Options, Arc<OnceLock<Drawn>>)| {
            asked != options && answer.get().is_some()
        };
        if !self.asked.as_ref().is_none_or(is_outdated) {
            return;
        }
        let answer = Arc::new(OnceLock::new());
        self.asked = Some((options.clone(), answer.clone()));
        let (context, locale) = (context.clone(), Locale::current());
        let (document, solution, options) = (document.clone(), solution.clone(), options.clone());
        std::thread::spawn(move || {
            locale.adopt();
            answer.get_or_init(|| guarded(|| draw(&context, &document, &solution, &options)));
            context.request_repaint();
        });
    }

    pub fn show(
        &mut self,
        ui: &mut Ui,
        document: &Document,
        solution: &Arc<Solution>,
        options: &Options,
    ) {
        self.refresh(ui.ctx(), document, solution, options);
        let size = egui::vec2(WIDTH, HEIGHT);
        ui.allocate_ui(size, |ui| {
            ui.set_min_height(HEIGHT + ui.spacing().interact_size.y + ui.spacing().item_spacing.y);
            match self.asked.as_ref().and_then(|(_, answer)| answer.get()) {
                Some(Ok((picture, count))) => {
                    ui.image((picture.id(), size));
                    ui.weak(tr(msg!(wrote_tool_drawing, count)));
                }
                Some(Err(error)) => error_label(ui, error),
                None => {
                    ui.weak("…");
                }
            }
        });
    }
}
