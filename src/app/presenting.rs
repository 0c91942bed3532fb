//! Presentation mode: large type, no panel of numbers, and the keys of a presenter's remote.

use super::App;
use egui::{Context, Key, Modifiers};

/// How much larger everything is drawn for a projector.
const ZOOM: f32 = 1.5;
const ONWARDS: [Key; 3] = [Key::ArrowRight, Key::ArrowDown, Key::PageDown];
const BACKWARDS: [Key; 3] = [Key::ArrowLeft, Key::ArrowUp, Key::PageUp];
/// Outside a lesson a key steps the motion, by this share of its whole time.
const STEP_OF_MOTION: f64 = 1.0 / 32.0;

impl App {
    pub fn set_presenting(&mut self, context: &Context, presenting: bool) {
        self.presenting = presenting;
        context.set_zoom_factor(if presenting { ZOOM } else { 1.0 });
    }

    pub fn handle_presenter_keys(&mut self, context: &Context) {
        let is_covered = self.gallery.as_ref().is_some_and(|gallery| gallery.open)
            || egui::Popup::is_any_open(context);
        if !self.presenting || is_covered || context.text_edit_focused() {
            return;
        }
        let is_pressed = |key| context.input_mut(|input| input.consume_key(Modifiers::NONE, key));
        if is_pressed(Key::Escape) {
            self.set_presenting(context, false);
        } else if ONWARDS.into_iter().any(is_pressed) {
            self.step(true);
        } else if BACKWARDS.into_iter().any(is_pressed) {
            self.step(false);
        }
    }

    fn step(&mut self, onwards: bool) {
        if !self.turn_page(onwards)
            && let Some(solution) = self.last_solution()
        {
            let share = if onwards {
                STEP_OF_MOTION
            } else {
                -STEP_OF_MOTION
            };
            self.viewport.step(solution.scene.span, share);
        }
    }
}
