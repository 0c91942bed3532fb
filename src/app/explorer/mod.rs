//! The floating window in which a project is solved over a range of one or two parameters.

mod map;
mod sweep;

use super::plots::chart::PlotView;
use super::widgets::{describe, fields, floating_window, warning_label};
use super::{App, background};
use crate::envelope::Cancel;
use crate::model::{Group, MessageId, Parameter, Result, Solution, Unit, figure, msg};
use crate::present::language::tr;
use crate::project::Document;
use crate::search::grid::{Grid, Range};
use egui::{ComboBox, Context, Ui};
use map::Map;
use std::sync::Arc;

/// In millimetres. A map only has to show where the borders run; the setting that is adopted is
/// solved in full.
const MAP_TOLERANCE: f64 = 1e-3;
/// Settings along each axis at first. Its 80 steps divide a round range evenly.
const FIRST_COUNT: usize = 81;
/// The most along each axis, at which a map has about a cell for each screen point.
const MOST_COUNT: usize = 300;
/// What a range's end changes by for each point of a drag.
const DRAG_SPEED: f64 = 0.1;
/// Seconds between repaints while the cells are being filled.
const REPAINT_INTERVAL: f32 = 0.05;
const LIST_HEIGHT: f32 = 420.0;

/// What is shown of each setting.
#[derive(Clone, Copy, PartialEq)]
enum Subject {
    /// In a map.
    Findings,
    /// In a sweep.
    Curves,
    Value(&'static str),
}

/// A grid that is being filled, or has been.
#[derive(Clone)]
struct Run {
    grid: Arc<Grid>,
    cancel: Cancel,
}

pub struct Explorer {
    across: Range,
    /// With this it is a map, and without it a sweep.
    up: Option<Range>,
    subject: Subject,
    run: Option<Run>,
    map: Map,
    sweep_view: PlotView,
}

impl Drop for Explorer {
    fn drop(&mut self) {
        self.stop();
    }
}

/// A range about the present value that is likely to be of interest.
fn range_around(
    parameter: &'static Parameter,
    document: &Document,
    solution: Option<&Solution>,
    count: usize,
) -> Range {
    /// Degrees to each side, which hold the usable settings of a wheel about its helix angle.
    const ANGLE_SPAN: f64 = 20.0;
    /// A length goes to each side by this share of itself, or by the groove's depth if that is
    /// less: moved further, the tool would leave the groove.
    const LENGTH_SHARE: f64 = 0.2;
    /// The least depth that counts, in millimetres, so that the range keeps a width.
    const LEAST_DEPTH: f64 = 1e-3;
    /// The ends are rounded to three decimals.
    const STEPS_PER_UNIT: f64 = 1e3;
    let present = document.number(parameter.name, solution).unwrap_or(1.0);
    let depth = solution
        .and_then(|solution| solution.value(figure::GROOVE_DEPTH))
        .unwrap_or(f64::MAX);
    let half_span = match parameter.unit {
        Unit::Angle => ANGLE_SPAN,
        Unit::Count => (0.5 * present).ceil(),
        _ if present == 0.0 => 1.0,
        _ => (LENGTH_SHARE * present.abs()).min(depth.max(LEAST_DEPTH)),
    };
    let (least, greatest) = parameter.range;
    let end =
        |value: f64| ((value * STEPS_PER_UNIT).round() / STEPS_PER_UNIT).clamp(least, greatest);
    Range {
        parameter,
        from: end(present - half_span),
        to: end(present + half_span),
        count,
    }
}

/// The parameters that can be varied, with the setting's angles first.
fn variable(document: &Document) -> Vec<&'static Parameter> {
    let mut parameters = document.declared().unwrap_or_default();
    parameters.retain(|parameter| {
        parameter.choices.is_empty() && !matches!(parameter.group, Group::Accuracy | Group::Target)
    });
    parameters.sort_by_key(|parameter| {
        (
            parameter.group != Group::Setting,
            parameter.unit != Unit::Angle,
        )
    });
    parameters
}

/// The height of the map or the plot, so that its window fits on a small screen.
fn plot_height(ui: &Ui) -> f32 {
    (ui.ctx().content_rect().height() - 280.0).clamp(160.0, 380.0)
}

/// The row of the grid for one axis.
struct AxisRow<'a> {
    title: MessageId,
    is_optional: bool,
    document: &'a Document,
    solution: Option<&'a Solution>,
}

impl AxisRow<'_> {
    fn show(&self, ui: &mut Ui, mut range: Option<Range>) -> Option<Range> {
        self.parameter_list(ui, &mut range);
        if let Some(Range {
            parameter,
            from,
            to,
            count,
        }) = &mut range
        {
            for (label, end) in [(msg!(range_from), from), (msg!(range_to), to)] {
                let field =
                    fields::number(end, parameter.unit, DRAG_SPEED, fields::STATED_DECIMALS);
                fields::labelled(ui, label, field);
            }
            let field = ui.add(egui::DragValue::new(count).range(2..=MOST_COUNT));
            describe(&field, egui::Role::SpinButton, || {
                tr(msg!(count_of_range, axis = self.title))
            });
            ui.label(tr(msg!(settings_after_count, count = *count)));
        }
        ui.end_row();
        range
    }

    fn parameter_list(&self, ui: &mut Ui, range: &mut Option<Range>) {
        let label = ui.label(tr(self.title));
        let chosen = range.map_or(msg!(nothing_a_sweep), |range| range.parameter.label);
        let count = range.map_or(FIRST_COUNT, |range| range.count);
        let list = ComboBox::from_id_salt(self.title)
            .width(170.0)
            .height(LIST_HEIGHT);
        let list = list.selected_text(tr(chosen)).show_ui(ui, |ui| {
            let can_be_dropped = self.is_optional && range.is_some();
            if can_be_dropped
                && ui
                    .selectable_label(false, tr(msg!(nothing_a_sweep)))
                    .clicked()
            {
                *range = None;
            }
            for parameter in variable(self.document) {
                if ui
                    .selectable_label(parameter.label == chosen, tr(parameter.label))
                    .clicked()
                {
                    *range = Some(range_around(parameter, self.document, self.solution, count));
                }
            }
        });
        list.response.labelled_by(label.id);
    }
}

impl Explorer {
    pub fn new(document: &Document, solution: Option<&Solution>) -> Option<Self> {
        let mut ranges = variable(document)
            .into_iter()
            .map(|parameter| range_around(parameter, document, solution, FIRST_COUNT));
        Some(Self {
            across: ranges.next()?,
            up: ranges.next(),
            subject: Subject::Findings,
            run: None,
            map: Map::default(),
            sweep_view: PlotView::default(),
        })
    }

    /// Whether the document has all the parameters that are varied. Another scheme may not.
    fn suits(&self, document: &Document) -> bool {
        let computed = self.run.iter().flat_map(|run| &run.grid.ranges);
        let mut ranges = computed.chain(&self.up).chain([&self.across]);
        ranges.all(|range| document.parameter(range.parameter.name).is_ok())
    }

    fn stop(&self) {
        if let Some(run) = &self.run {
            run.cancel.cancel();
        }
    }

    fn start(&mut self, document: &Document) -> Result<()> {
        let ranges = self.up.into_iter().chain([self.across]).collect();
        let run = Run {
            grid: Arc::new(Grid::new(document, ranges)?),
            cancel: Cancel::default(),
        };
        self.stop();
        self.run = Some(run.clone());
        self.map = Map::default();
        self.sweep_view = PlotView::default();
        let is_sweep = self.up.is_none();
        if !matches!(self.subject, Subject::Value(_)) {
            self.subject = if is_sweep {
                Subject::Curves
            } else {
                Subject::Findings
            };
        }
        background::spawn(move || run.grid.fill(MAP_TOLERANCE, is_sweep, &run.cancel));
        Ok(())
    }

    fn subject_list(&mut self, ui: &mut Ui, grid: &Grid) {
        let mut subjects = vec![match grid.ranges.len() {
            1 => (Subject::Curves, msg!(curves_laid_over_one_another)),
            _ => (Subject::Findings, msg!(which_condition_fails)),
        }];
        let figures = grid.figures();
        subjects.extend(
            figures
                .iter()
                .map(|figure| (Subject::Value(figure.name), figure.label)),
        );
        let chosen = subjects
            .iter()
            .find(|(subject, _)| *subject == self.subject);
        let chosen = chosen.map_or("…".into(), |(_, label)| tr(label));
        let label = ui.label(tr(msg!(show)));
        let list = ComboBox::from_id_salt("subject")
            .width(220.0)
            .height(LIST_HEIGHT);
        let list = list.selected_text(chosen).show_ui(ui, |ui| {
            for (subject, label) in subjects {
                if ui
                    .selectable_value(&mut self.subject, subject, tr(label))
                    .clicked()
                {
                    self.sweep_view = PlotView::default();
                }
            }
        });
        list.response.labelled_by(label.id);
    }

    /// The row that starts, follows and stops a run.
    fn controls(&mut self, ui: &mut Ui, document: &Document) -> Result<()> {
        if ui.button(tr(msg!(compute))).clicked() {
            self.start(document)?;
        }
        let Some(Run { grid, cancel }) = self.run.clone() else {
            return Ok(());
        };
        self.subject_list(ui, &grid);
        let solved = solved_count(&grid);
        if solved < grid.cells.len() && cancel.check().is_ok() {
            ui.ctx().request_repaint_after_secs(REPAINT_INTERVAL);
            if ui.button(tr(msg!(stop))).clicked() {
                self.stop();
            }
            let share = solved as f32 / grid.cells.len() as f32;
            ui.add(
                egui::ProgressBar::new(share)
                    .desired_width(110.0)
                    .show_percentage(),
            );
        }
        Ok(())
    }

    fn outcome(&mut self, ui: &mut Ui, document: &mut Document, solution: Option<&Solution>) {
        let Some(Run { grid, .. }) = &self.run else {
            return;
        };
        // At any one setting the two documents are equal, unless something else has changed.
        if grid.applied(document, 0) != grid.applied(&grid.document, 0) {
            warning_label(ui, msg!(project_has_changed_since_this_was_computed));
        }
        let [up, across] = grid.ranges[..] else {
            return sweep::show(ui, &mut self.sweep_view, grid, self.subject);
        };
        let present_in = |range: Range| {
            let present = document.number(range.parameter.name, solution)?;
            ((present - range.from) * (present - range.to) <= 0.0).then_some(present)
        };
        let present = present_in(across).zip(present_in(up)).map(Into::into);
        if let Some(cell) = self.map.show(ui, grid, self.subject, present) {
            *document = grid.applied(document, cell);
        }
    }

    fn show(
        &mut self,
        ui: &mut Ui,
        document: &mut Document,
        solution: Option<&Solution>,
    ) -> Result<()> {
        egui::Grid::new("ranges").show(ui, |ui| {
            let across = AxisRow {
                title: msg!(across),
                is_optional: false,
                document,
                solution,
            };
            let up = AxisRow {
                title: msg!(up),
                is_optional: true,
                document,
                solution,
            };
            self.across = across.show(ui, Some(self.across)).unwrap_or(self.across);
            self.up = up.show(ui, self.up);
        });
        let started = ui.horizontal(|ui| self.controls(ui, document)).inner;
        self.outcome(ui, document, solution);
        started
    }
}

fn solved_count(grid: &Grid) -> usize {
    grid.cells
        .iter()
        .filter(|cell| cell.get().is_some())
        .count()
}

impl App {
    pub fn show_explorer(&mut self, context: &Context) {
        let solution = self.last_solution();
        let document = &mut self.session.document;
        let explorer = self
            .explorer
            .take()
            .filter(|explorer| explorer.suits(document));
        let Some(mut explorer) = explorer else { return };
        let mut is_open = true;
        let shown = floating_window(msg!(explorer_title), 600.0, &mut is_open)
            .show(context, |ui| {
                explorer.show(ui, document, solution.as_deref())
            });
        self.explorer = is_open.then_some(explorer);
        if let Some(outcome) = shown.and_then(|window| window.inner) {
            self.report(outcome);
        }
    }
}
