//! Draws the solids with three-d, inside an egui paint callback.

use super::shading::{Buffers, Lens, Shaders};
use crate::geometry::HalfSpace;
use crate::model::Solution;
use crate::present::picture::camera::Camera;
use crate::present::picture::stage::{Figure, Look, Stage};
use egui::PaintCallbackInfo;
use std::cell::RefCell;
use std::convert::Infallible;
use std::sync::Arc;
use three_d::{ClearState, RenderTarget, ScissorBox};

/// In screen points.
const EDGE_WIDTH: f32 = 1.1;

/// All that one frame needs.
pub struct Picture {
    pub solution: Arc<Solution>,
    pub allowed_deviation: f64,
    pub camera: Camera,
    pub time: f64,
    pub look: Look,
}

/// The figures of a solution, which are kept while only the camera moves.
struct Staged {
    solution: Arc<Solution>,
    stage: Stage,
    /// The look, the part's opening and the time that the figures are for.
    moment: Option<(Look, Option<HalfSpace>, f64)>,
    figures: Vec<(Figure, Buffers)>,
}

struct Renderer {
    context: three_d::Context,
    shaders: Shaders,
    staged: Option<Staged>,
}

thread_local! {
    // GL objects cannot cross threads, and a callback must be able to.
    static RENDERER: RefCell<Option<Renderer>> = const { RefCell::new(None) };
}

/// Frees the GL objects while their context still lives.
pub fn release() {
    RENDERER.take();
}

pub fn callback(rect: egui::Rect, picture: Picture) -> egui::PaintCallback {
    let paint = move |info: PaintCallbackInfo, painter: &eframe::egui_glow::Painter| {
        RENDERER.with_borrow_mut(|renderer| {
            if renderer.is_none() {
                let context = three_d::Context::from_gl_context(painter.gl().clone());
                *renderer = context.ok().and_then(Renderer::new);
            }
            if let Some(renderer) = renderer {
                renderer.draw(&info, &picture);
            }
        });
    };
    egui::PaintCallback {
        rect,
        callback: Arc::new(eframe::egui_glow::CallbackFn::new(paint)),
    }
}

impl Staged {
    fn of(picture: &Picture) -> Self {
        Self {
            solution: picture.solution.clone(),
            stage: Stage::new(&picture.solution.scene, picture.allowed_deviation),
            moment: None,
            figures: Vec::new(),
        }
    }

    /// Brings the figures to the picture's moment, and uploads only the models that are new.
    fn update(&mut self, context: &three_d::Context, picture: &Picture) {
        let moment = (picture.look, picture.camera.opening, picture.time);
        if self.moment.replace(moment) == Some(moment) {
            return;
        }
        let (look, opening, time) = moment;
        let mut old = std::mem::take(&mut self.figures);
        for figure in self
            .stage
            .figures(&self.solution.scene, &look, opening, time)
        {
            let buffers = match old
                .iter()
                .position(|(_, buffers)| Arc::ptr_eq(&buffers.model, &figure.model))
            {
                Some(index) => old.swap_remove(index).1,
                None => Buffers::of(context, &figure.model),
            };
            self.figures.push((figure, buffers));
        }
    }

    fn lens(&self, info: &PaintCallbackInfo, camera: Camera) -> Option<Lens> {
        let area = info.viewport_in_pixels();
        let (width, height) = (area.width_px as f32, area.height_px as f32);
        let reach = self
            .figures
            .iter()
            .map(|(figure, _)| figure.reach())
            .fold(0.0, f64::max);
        // One more half height leaves room for what is lifted towards the viewer.
        let half_depth = 1.0 + (reach + camera.target.norm()) / camera.half_height;
        (width > 0.0 && height > 0.0).then(|| Lens {
            camera,
            viewport: three_d::Viewport {
                x: area.left_px,
                y: area.from_bottom_px,
                width: area.width_px as u32,
                height: area.height_px as u32,
            },
            to_box: three_d::vec3(height / width, 1.0, -half_depth.recip() as f32),
            half_edge: EDGE_WIDTH * info.pixels_per_point / height,
        })
    }
}

impl Renderer {
    fn new(context: three_d::Context) -> Option<Self> {
        Some(Self {
            shaders: Shaders::new(&context)?,
            context,
            staged: None,
        })
    }

    fn draw(&mut self, info: &PaintCallbackInfo, picture: &Picture) {
        self.staged
            .take_if(|staged| !Arc::ptr_eq(&staged.solution, &picture.solution));
        let staged = self.staged.get_or_insert_with(|| Staged::of(picture));
        staged.update(&self.context, picture);
        let Some(lens) = staged.lens(info, picture.camera) else {
            return;
        };

        let scissor = scissor_box(info);
        let [width, height] = info.screen_size_px;
        let target = RenderTarget::screen(&self.context, width, height);
        target.clear_partially(scissor, ClearState::depth(1.0));
        let paint = || {
            for (figure, buffers) in &staged.figures {
                self.shaders.paint(figure, buffers, &lens);
            }
            Ok::<(), Infallible>(())
        };
        target.write_partially(scissor, paint).ok();
    }
}

fn scissor_box(info: &PaintCallbackInfo) -> ScissorBox {
    let clip = info.clip_rect_in_pixels();
    ScissorBox {
        x: clip.left_px,
        y: clip.from_bottom_px,
        width: clip.width_px.max(0) as u32,
        height: clip.height_px.max(0) as u32,
    }
}
