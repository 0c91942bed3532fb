//! The strip in which a lesson runs, above the live model.

use super::App;
use crate::model::{Unit, Value};
use crate::present::language::tr;
use crate::present::lessons::Lesson;
use crate::present::units;
use egui::{RichText, Ui};

#[derive(Clone, Copy)]
pub struct Progress {
    lesson: &'static Lesson,
    /// After the steps come the question, and then its answer.
    stage: usize,
}

impl App {
    pub(super) fn teach(&mut self, lesson: &'static Lesson, stage: usize) {
        let last = lesson.steps.len() - 1;
        let step = &lesson.steps[stage.min(last)];
        let outcome =
            lesson.document(if stage == last + 1 { last } else { stage }).map(|document| self.session.present(document));
        self.plots.lead_with(&step.plot, step.raw, step.positions);
        self.lesson = Some(Progress { lesson, stage });
        self.report(outcome);
    }

    pub(super) fn lesson_strip(&mut self, ui: &mut Ui) {
        let Some(Progress { lesson, stage }) = self.lesson else { return };
        let (count, large) = (lesson.steps.len(), |text: &str| RichText::new(text).size(15.0));
        ui.add_space(4.0);
        ui.horizontal(|ui| {
            ui.label(large(lesson.title.get()).strong());
            ui.weak(format!("{} / {}", stage.min(count) + 1, count + 1));
            if ui.add_enabled(stage > 0, egui::Button::new(tr("Back"))).clicked() {
                self.teach(lesson, stage.min(count) - 1);
            }
            if ui
                .add_enabled(stage <= count, egui::Button::new(tr(if stage < count { "Next" } else { "Ask the model" })))
                .clicked()
            {
                self.teach(lesson, stage + 1);
            }
            if ui.button(tr("End the lesson")).clicked() {
                self.lesson = None;
                self.plots.lead_with("", false, false);
            }
        });
        let solution = self.shown.as_ref().map(|shown| shown.solution.clone());
        if let Some(step) = lesson.steps.get(stage) {
            ui.label(large(step.text.get()));
            let (document, (name, from, to)) = (&mut self.session.document, &step.slider);
            if let (Ok(parameter), Some(mut value)) = (document.parameter(name), document.number(name, solution.as_deref())) {
                ui.spacing_mut().slider_width = 360.0;
                let scale = units::scale(parameter.unit).0;
                value /= scale;
                let slider = egui::Slider::new(&mut value, from / scale..=to / scale).clamping(egui::SliderClamping::Edits);
                let slider = if parameter.unit == Unit::Count { slider.integer() } else { slider };
                if ui.add(slider.suffix(super::fields::suffix(parameter.unit)).text(tr(parameter.label))).changed() {
                    document.parameters.insert(name.clone(), Value::Number(value * scale));
                }
            }
        } else {
            ui.label(large(lesson.question.get()));
            let figure = self.current().and_then(|shown| shown.solution.values.iter().find(|f| f.name == lesson.answer.value));
            if let Some(figure) = figure.filter(|_| stage > count) {
                ui.label(large(&format!("{}: {}", tr(figure.label), units::text(figure.unit, figure.value))).strong());
                ui.label(large(lesson.answer.why.get()));
            }
        }
        ui.add_space(4.0);
    }
}
