//! The strip in which a lesson runs, above the live model.

use super::widgets::fields;
use super::{App, Shown};
use crate::model::{Figure, Message, Solution, Unit, Value, msg};
use crate::present::language::tr;
use crate::present::lessons::{Lesson, Step};
use crate::present::units;
use egui::{Button, RichText, Ui};

#[derive(Clone, Copy)]
pub struct Progress {
    lesson: &'static Lesson,
    /// After the steps come the question, and then its answer.
    stage: usize,
}

fn large(text: String) -> RichText {
    RichText::new(text).size(15.0)
}

impl App {
    pub fn teach(&mut self, lesson: &'static Lesson, stage: usize) {
        let last_step = lesson.steps.len() - 1;
        // The question is asked of the last step's model; its answer has a model to itself.
        let is_question = stage == lesson.steps.len();
        match lesson.document(if is_question { last_step } else { stage }) {
            Ok(document) => self.session.present(document),
            Err(error) => self.show_error(error),
        }
        let step = &lesson.steps[stage.min(last_step)];
        self.plots.follow_lesson(step);
        self.viewport.show_surfaces(step.surfaces);
        self.pointing.pinned = None;
        self.lesson = Some(Progress { lesson, stage });
    }

    /// Goes one page on or back, if there is one. Returns whether a lesson is running.
    pub fn turn_page(&mut self, onwards: bool) -> bool {
        let Some(Progress { lesson, stage }) = self.lesson else {
            return false;
        };
        let question = lesson.steps.len();
        // The question and its answer are one page.
        let next = if onwards {
            Some(stage + 1)
        } else {
            stage.min(question).checked_sub(1)
        };
        if let Some(next) = next.filter(|next| *next <= question + 1) {
            self.teach(lesson, next);
        }
        true
    }

    /// The step that is being read. The question and the answer are none.
    pub fn step_of_lesson(&self) -> Option<&'static Step> {
        let Progress { lesson, stage } = self.lesson?;
        lesson.steps.get(stage)
    }

    /// The values that the present step mentions.
    pub fn values_of_lesson<'a>(&self, solution: &'a Solution) -> Vec<&'a Figure> {
        let names = self
            .step_of_lesson()
            .into_iter()
            .flat_map(|step| &step.values);
        names
            .filter_map(|name| solution.values.iter().find(|figure| figure.name == name))
            .collect()
    }

    /// The class of the motion, if the present step is about that.
    pub fn class_remark<'a>(&self, solution: &'a Solution) -> Option<&'a Message> {
        solution
            .class_remark
            .as_ref()
            .filter(|_| self.step_of_lesson().is_some_and(|step| step.class))
    }

    /// Points at the place that the step speaks of, unless the user holds another.
    fn point_for(&mut self, step: &Step) {
        let place = |shown: &Shown| {
            let envelope = shown.solution.envelopes.first()?;
            let links = envelope
                .links()
                .filter(|(from, to)| envelope.family.is_from_studied_piece(from, to));
            let places = Vec::from_iter(links.map(|(from, _)| from.u));
            places
                .get((step.points_at? * places.len() as f64) as usize)
                .copied()
        };
        if self.pointing.pinned.is_none() && step.points_at.is_some() {
            self.pointing.pinned = self.current().and_then(place);
        }
    }

    pub fn end_lesson(&mut self) {
        self.viewport.show_surfaces(Default::default());
        self.lesson = None;
        self.plots = Default::default();
    }

    pub fn lesson_strip(&mut self, ui: &mut Ui) {
        let Some(progress @ Progress { lesson, stage }) = self.lesson else {
            return;
        };
        ui.add_space(4.0);
        ui.horizontal_wrapped(|ui| self.lesson_heading(ui, progress));
        if let Some(step) = lesson.steps.get(stage) {
            ui.label(large(lesson.step_text(stage)));
            self.lesson_slider(ui, step);
            self.point_for(step);
        } else {
            ui.label(large(lesson.question()));
            if stage > lesson.steps.len() {
                self.lesson_answer(ui, lesson);
            }
        }
        ui.add_space(4.0);
    }

    fn lesson_heading(&mut self, ui: &mut Ui, Progress { lesson, stage }: Progress) {
        let question = lesson.steps.len();
        // The question and its answer are one page.
        let page = stage.min(question);
        ui.label(large(lesson.title()).strong());
        ui.weak(format!("{} / {}", page + 1, question + 1));
        if ui
            .add_enabled(stage > 0, Button::new(tr(msg!(back))))
            .clicked()
        {
            self.turn_page(false);
        }
        let onwards = if stage < question {
            msg!(next)
        } else {
            msg!(ask_the_model)
        };
        if ui
            .add_enabled(stage <= question, Button::new(tr(onwards)))
            .clicked()
        {
            self.turn_page(true);
        }
        if ui.button(tr(msg!(end_the_lesson))).clicked() {
            self.end_lesson();
        }
    }

    fn lesson_slider(&mut self, ui: &mut Ui, step: &Step) {
        let (name, from, to) = &step.slider;
        let solution = self.last_solution();
        let document = &mut self.session.document;
        let Ok(parameter) = document.parameter(name) else {
            return;
        };
        let Some(stored) = document.number(name, solution.as_deref()) else {
            return;
        };
        let (scale, _) = units::scale(parameter.unit);
        let mut shown = stored / scale;
        let mut slider = egui::Slider::new(&mut shown, from / scale..=to / scale)
            .clamping(egui::SliderClamping::Edits)
            .suffix(fields::suffix(parameter.unit))
            .text(tr(parameter.label));
        if parameter.unit == Unit::Count {
            slider = slider.integer();
        }
        ui.spacing_mut().slider_width = 360.0;
        if ui.add(slider).changed() {
            document
                .parameters
                .insert(name.clone(), Value::Number(shown * scale));
        }
    }

    fn lesson_answer(&self, ui: &mut Ui, lesson: &Lesson) {
        let Some(shown) = self.current() else { return };
        let values = &shown.solution.values;
        if let Some(figure) = values
            .iter()
            .find(|figure| figure.name == lesson.answer.value)
        {
            let value = units::text(figure.unit, figure.value);
            ui.label(large(format!("{}: {value}", tr(figure.label))).strong());
            ui.label(large(lesson.explanation()));
        }
    }
}
