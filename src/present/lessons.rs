//! The lessons, which are data in `assets/lessons.ron`.

use super::aids::Aid;
use super::language::{Language, Locale};
use crate::model::Result;
use crate::project::{Document, Project};
use serde::Deserialize;
use std::collections::BTreeMap;
use std::sync::LazyLock;

/// What the 3D view shows.
#[derive(Clone, Copy, Default, PartialEq, Eq, Deserialize)]
pub enum Surfaces {
    #[default]
    Bodies,
    WithAuxiliary,
    /// The axodes lie inside the bodies, which would hide them.
    AxodesAlone,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Step {
    example: String,
    #[serde(default)]
    set: BTreeMap<String, String>,
    /// The plot that comes first.
    #[serde(default)]
    pub plot: String,
    #[serde(default)]
    pub raw: bool,
    #[serde(default)]
    pub positions: bool,

    /// The lines that the text mentions, and that the part's section does not have anyway.
    #[serde(default)]
    pub draws: Vec<Aid>,
    /// The values that the text mentions.
    #[serde(default)]
    pub values: Vec<String>,
    #[serde(default)]
    pub surfaces: Surfaces,
    /// The text refers to the solution's remarks, so a presentation shows them too.
    #[serde(default)]
    pub remarks: bool,
    /// The class of the motion is stated.
    #[serde(default)]
    pub class: bool,
    /// The share of the way along the result that is pointed at, until the user points elsewhere.
    #[serde(default)]
    pub points_at: Option<f64>,
    /// A parameter and its range.
    pub slider: (String, f64, f64),
}

/// A value of the last step's model, after some changes.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Answer {
    #[serde(default)]
    set: BTreeMap<String, String>,
    pub value: String,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Lesson {
    /// Its texts in `lessons.ftl` are named after this.
    id: String,
    pub steps: Vec<Step>,

    pub answer: Answer,
}

const FILE: &str = include_str!("../../assets/lessons.ron");

impl Lesson {
    pub fn all() -> &'static [Self] {
        static ALL: LazyLock<Vec<Lesson>> =
            LazyLock::new(|| ron::from_str(FILE).unwrap_or_default());
        &ALL
    }

    fn text(&self, part: &[&str]) -> String {
        let id = [&["lesson", self.id.as_str()], part].concat();
        Locale::current()
            .language
            .look_up(&id)
            .or_else(|| Language::ENGLISH.look_up(&id))
            .unwrap_or_default()
    }

    pub fn title(&self) -> String {
        self.text(&[])
    }

    pub fn step_text(&self, index: usize) -> String {
        self.text(&["step", &(index + 1).to_string()])
    }

    pub fn question(&self) -> String {
        self.text(&["question"])
    }

    pub fn explanation(&self) -> String {
        self.text(&["answer"])
    }

    /// The model of a step. One past the last step is that of the answer.
    pub fn document(&self, index: usize) -> Result<Document> {
        let step = &self.steps[index.min(self.steps.len() - 1)];
        let mut project = Project::example(&step.example)?;
        for (name, value) in step
            .set
            .iter()
            .chain(self.answer.set.iter().filter(|_| index >= self.steps.len()))
        {
            project.set(name, value)?;
        }
        Ok(project.0)
    }
}

#[test]
fn every_step_solves_along_its_slider_and_every_question_has_an_answer() {
    let solve = |document: &Document| document.solve(true, Default::default()).unwrap();
    assert!(ron::from_str::<Vec<Lesson>>(FILE).unwrap().len() >= 12);
    for lesson in Lesson::all() {
        for (index, step) in lesson.steps.iter().enumerate() {
            let (document, (name, from, to)) = (lesson.document(index).unwrap(), &step.slider);
            let (solution, title) = (solve(&document), &lesson.id);
            let shown = ["", "inspector"].contains(&step.plot.as_str())
                || solution.plots.iter().any(|plot| plot.name == step.plot);
            assert!(shown, "{title}: no plot {}", step.plot);
            assert!(
                document
                    .number(name, Some(&solution))
                    .is_some_and(|now| (*from..=*to).contains(&now)),
                "{title}: {name}"
            );
            [from, to]
                .into_iter()
                .for_each(|end| drop(solve(&document.with(&[name], &[*end]))));
            assert!(
                !lesson.step_text(index).is_empty(),
                "{title}: step {index} has no text"
            );
        }
        assert!(
            [lesson.title(), lesson.question(), lesson.explanation()]
                .iter()
                .all(|text| !text.is_empty()),
            "{}",
            lesson.id
        );
        assert!(
            solve(&lesson.document(lesson.steps.len()).unwrap())
                .value(&lesson.answer.value)
                .is_some(),
            "{}",
            lesson.id
        );
    }
}
