//! The first sheet of the tool's drawing, as it will be written. Another thread draws it.

use super::error_label;
use crate::exchange::export::{self, Options};
use crate::model::{Result, Solution, guarded, msg};
use crate::present::language::{Locale, tr};
use crate::project::Document;
use egui::{ColorImage, Context, TextureHandle, TextureOptions, Ui, Vec2};
use std::sync::{Arc, OnceLock};

/// The height of a sheet over its width.
const SHAPE: f32 = 297.0 / 420.0;
/// A picture's width in pixels is a multiple of this, so that it is not drawn anew at every size.
const PIXEL_STEP: f32 = 880.0;

/// The first sheet, and the number of sheets.
type Drawn = Result<(TextureHandle, usize)>;

/// All that the picture depends on.
#[derive(Clone)]
struct Request {
    solution: Arc<Solution>,
    options: Options,
    locale: Locale,
    pixels_across: u32,
}

impl PartialEq for Request {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.solution, &other.solution)
            && (&self.options, self.locale, self.pixels_across)
                == (&other.options, other.locale, other.pixels_across)
    }
}

#[derive(Default)]
pub struct DrawingPreview {
    /// What it was last asked for, and where another thread puts the answer.
    asked: Option<(Request, Arc<OnceLock<Drawn>>)>,
}

fn draw(context: &Context, document: &Document, request: &Request) -> Drawn {
    let Request {
        solution, options, ..
    } = request;
    let (picture, count) =
        export::drawing_preview(document, solution, options, request.pixels_across)?;
    let size = [picture.width(), picture.height()].map(|side| side as usize);
    let image = ColorImage::from_rgba_premultiplied(size, picture.data());
    Ok((
        context.load_texture("drawing", image, TextureOptions::LINEAR),
        count,
    ))
}

impl DrawingPreview {
    /// Starts to draw, unless the picture is up to date or an earlier one is still being drawn.
    fn refresh(&mut self, context: &Context, document: &Document, request: Request) {
        let is_outdated = |(asked, answer): &(Request, Arc<OnceLock<Drawn>>)| {
            *asked != request && answer.get().is_some()
        };
        if !self.asked.as_ref().is_none_or(is_outdated) {
            return;
        }
        let answer = Arc::new(OnceLock::new());
        self.asked = Some((request.clone(), answer.clone()));
        let (context, document) = (context.clone(), document.clone());
        std::thread::spawn(move || {
            request.locale.adopt();
            answer.get_or_init(|| guarded(|| draw(&context, &document, &request)));
            context.request_repaint();
        });
    }

    /// It is as large as fits into `room`, with a line of text below it.
    pub fn show(
        &mut self,
        ui: &mut Ui,
        room: Vec2,
        (document, solution): (&Document, &Arc<Solution>),
        options: &Options,
    ) {
        let line = ui.spacing().interact_size.y + ui.spacing().item_spacing.y;
        let width = room.x.min((room.y - line) / SHAPE).max(1.0);
        // Twice as many pixels as points keep its thin lines even.
        let pixels_across = (2.0 * width / PIXEL_STEP).ceil() * PIXEL_STEP;
        let largest = ui.input(|input| input.max_texture_side) as f32;
        let request = Request {
            solution: solution.clone(),
            options: options.clone(),
            locale: Locale::current(),
            pixels_across: pixels_across.min(largest) as u32,
        };
        self.refresh(ui.ctx(), document, request);
        let size = egui::vec2(width, SHAPE * width);
        ui.allocate_ui(size, |ui| {
            ui.set_min_height(size.y + line);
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
