//! The pane of findings and values.

use super::App;
use super::commands::Command;
use super::files::Leave;
use super::widgets::{colour, with_warning_sign};
use crate::model::{Figure, Message, Offer, Severity, Solution, Table, Value, msg, say};
use crate::present::language::tr;
use crate::present::picture::palette;
use crate::present::{units, values};
use egui::{Label, RichText, ScrollArea, Ui};

/// The opacity of results that belong to other inputs: plainly stale, but still readable.
const STALE_OPACITY: f32 = 0.35;
/// Stale results start to fade after half of this many seconds, so a drag does not flicker.
const FADING_TIME: f32 = 1.0;

/// The line that says that all is well, if it is.
fn all_clear(solution: &Solution) -> Option<RichText> {
    let label = if solution.findings.is_empty() {
        msg!(no_findings_label)
    } else {
        msg!(only_notes_label)
    };
    let text = RichText::new(tr(label)).color(colour(palette::piece(0)));
    solution.faults().next().is_none().then_some(text)
}

/// A text in the colour of a severity, after its sign, which tells it without the colour too.
fn rated(ui: &Ui, severity: Severity, text: impl Into<Message>) -> RichText {
    let visuals = ui.visuals();
    let (sign, ink) = match severity {
        Severity::Note => ('ℹ', visuals.hyperlink_color),
        Severity::Warning => ('⚠', visuals.warn_fg_color),
        Severity::Error => ('✖', visuals.error_fg_color),
    };
    RichText::new(format!("{sign} {}", tr(text))).color(ink)
}

fn group_heading(ui: &mut Ui, group: &values::Group) {
    ui.horizontal(|ui| {
        ui.strong(tr(group.heading));
        ui.add(egui::Separator::default().horizontal());
    });
}

/// One value, beside that of the pinned result if that reads differently.
fn value_row(ui: &mut Ui, figure: &Figure, pinned: Option<&Solution>) {
    let text = units::text(figure.unit, figure.value);
    let pinned_text = pinned
        .and_then(|pinned| pinned.value(figure.name))
        .map(|value| units::text(figure.unit, value))
        .filter(|pinned_text| *pinned_text != text);
    egui::Sides::new().shrink_left().wrap().height(15.0).show(
        ui,
        |ui| ui.label(tr(figure.label)).on_hover_text(figure.name),
        |ui| {
            ui.add_space(8.0);
            if let Some(pinned_text) = pinned_text {
                ui.weak(format!("({pinned_text})"));
            }
            ui.add(Label::new(RichText::new(text).strong()).selectable(true))
        },
    );
}

fn table_section(ui: &mut Ui, table: &Table) {
    let rows = |ui: &mut Ui| {
        for row in units::cells(table) {
            for cell in row {
                ui.label(cell);
            }
            ui.end_row();
        }
    };
    let header = egui::CollapsingHeader::new(tr(table.title)).id_salt(table.name);
    header.show(ui, |ui| {
        ScrollArea::horizontal().show(ui, |ui| {
            egui::Grid::new(table.name).striped(true).show(ui, rows)
        })
    });
}

impl App {
    /// Results fade while they belong to other inputs.
    pub fn opacity_of_results(&self, context: &egui::Context) -> f32 {
        let is_stale = self.current().is_none() || self.task.is_some();
        let seconds = if is_stale { FADING_TIME } else { 0.0 };
        let age =
            context.animate_bool_with_time(egui::Id::unique("stale_results"), is_stale, seconds);
        if self.error.is_some() {
            STALE_OPACITY
        } else {
            egui::lerp(1.0..=STALE_OPACITY, (2.0 * age - 1.0).max(0.0))
        }
    }

    pub fn results(&mut self, ui: &mut Ui) {
        ui.add_space(4.0);
        if let Some(error) = &self.error {
            let text = RichText::new(with_warning_sign(error));
            ui.label(text.color(ui.visuals().error_fg_color).strong());
        }
        ui.multiply_opacity(self.opacity_of_results(ui.ctx()));
        let Some(solution) = self.last_solution() else {
            return;
        };
        let column = |id: &str| ScrollArea::vertical().id_salt(id).auto_shrink(false);
        ui.columns_const(|[left, right]| {
            column("findings").show(left, |ui| ui.vertical(|ui| self.verdict(ui, &solution)));
            column("values").show(right, |ui| {
                for group in values::grouped(&solution) {
                    group_heading(ui, &group);
                    for figure in group.figures {
                        value_row(ui, figure, self.plots.pinned.as_deref());
                    }
                    ui.add_space(4.0);
                }
            });
        });
    }

    pub fn results_in_one_line(&self, ui: &mut Ui) {
        let solution = self.last_solution();
        let gravest = solution
            .as_deref()
            .and_then(|solution| solution.faults().next());
        let text = if let Some(error) = &self.error {
            rated(ui, Severity::Error, error)
        } else if let Some(finding) = gravest {
            let line = say::joined(
                ": ",
                [finding.fault.heading().into(), finding.message.clone()],
            );
            rated(ui, finding.severity, line)
        } else {
            let all_clear = solution.as_deref().and_then(all_clear);
            all_clear.unwrap_or_else(|| RichText::new(tr(msg!(solving))).weak())
        };
        ui.add(Label::new(text).truncate());
    }

    /// What an audience can take in: each finding's name and size, and the main results. They wrap,
    /// so the panel is as high as they need.
    pub fn results_in_brief(&self, ui: &mut Ui) {
        if let Some(error) = &self.error {
            ui.label(rated(ui, Severity::Error, error));
        }
        ui.multiply_opacity(self.opacity_of_results(ui.ctx()));
        let Some(solution) = self.last_solution() else {
            return;
        };
        let item = |ui: &mut Ui, text: RichText| {
            ui.add(Label::new(text).extend());
            ui.add_space(8.0);
        };
        ui.horizontal_wrapped(|ui| {
            if let Some(text) = all_clear(&solution) {
                item(ui, text);
            }
            for finding in &solution.findings {
                let line = say::joined(
                    ": ",
                    [
                        finding.fault.heading().into(),
                        finding.named_size().unwrap_or_default(),
                    ],
                );
                item(ui, rated(ui, finding.severity, line));
            }
        });
        let groups = values::grouped(&solution);
        let main = groups
            .iter()
            .take(1)
            .flat_map(|group| group.figures.iter().copied());
        let taught = self.values_of_lesson(&solution);
        ui.horizontal_wrapped(|ui| {
            for figure in if taught.is_empty() {
                main.collect()
            } else {
                taught
            } {
                let value = units::text(figure.unit, figure.value);
                item(ui, format!("{}: {value}", tr(figure.label)).into());
            }
        });
        let cites_remarks = self.step_of_lesson().is_some_and(|step| step.remarks);
        let remarks = solution.remarks.iter().filter(|_| cites_remarks);
        for remark in self.class_remark(&solution).into_iter().chain(remarks) {
            ui.label(tr(remark));
        }
    }

    /// All that a solution says in words.
    fn verdict(&mut self, ui: &mut Ui, solution: &Solution) {
        for offer in &solution.offers {
            self.offer_button(ui, offer);
        }
        if let Some(text) = all_clear(solution) {
            ui.label(text.strong());
        }
        for index in 0..solution.findings.len() {
            self.finding(ui, solution, index);
        }
        let class = self
            .class_remark(solution)
            .filter(|class| !solution.remarks.contains(class));
        for remark in class.into_iter().chain(&solution.remarks) {
            ui.label(tr(remark));
        }
        if solution.can_be_verified() {
            self.command_button(ui, Command::Verify);
        }
        for job in &solution.next_jobs {
            if ui
                .button(tr(job.label))
                .on_hover_text(tr(msg!(next_job_tooltip)))
                .clicked()
            {
                self.ask_to_leave(ui.ctx(), Leave::NextJob(job.id));
            }
        }
        for table in &solution.tables {
            table_section(ui, table);
        }
    }

    fn offer_button(&mut self, ui: &mut Ui, offer: &Offer) {
        let document = &mut self.session.document;
        let Ok(parameter) = document.parameter(offer.parameter) else {
            return;
        };
        let (label, value) = match document.diameter_for(parameter) {
            Some(diameter) => (diameter.label, 2.0 * offer.value),
            None => (parameter.label, offer.value),
        };
        let label = tr(label).to_lowercase();
        let text = tr(msg!(
            set_to,
            label,
            value = say::quantity(parameter.unit, value)
        ));
        if ui.button(text).on_hover_text(tr(offer.reason)).clicked() {
            document
                .parameters
                .insert(parameter.name.into(), Value::Number(offer.value));
        }
    }

    fn finding(&mut self, ui: &mut Ui, solution: &Solution, index: usize) {
        let finding = &solution.findings[index];
        let is_chosen = self.pointing.finding == Some(index);
        let row = ui.horizontal_wrapped(|ui| {
            let heading = rated(ui, finding.severity, finding.fault.heading()).strong();
            let hint = say::joined(
                ". ",
                [
                    finding.severity.label(),
                    msg!(show_place_in_plots_and_in_3d),
                ],
            );
            let heading = ui
                .selectable_label(is_chosen, heading)
                .on_hover_text(tr(hint));
            if let Some(size) = finding.named_size() {
                ui.add(Label::new(tr(size)).extend())
                    .on_hover_text(tr(finding.measure.help()));
            }
            heading
        });
        let heading = row.inner;
        let text = ui.add(Label::new(tr(&finding.message)).sense(egui::Sense::click()));
        if heading.clicked() || text.clicked() {
            self.pointing.finding = (!is_chosen).then_some(index);
            self.plots.reveal((!is_chosen).then_some(finding));
        }
        // Findings of one kind share their advice, which follows the last of them.
        let next = solution.findings.get(index + 1);
        if is_chosen || next.is_none_or(|next| next.advice != finding.advice) {
            ui.weak(tr(&finding.advice));
        }
    }
}
