//! The export dialog, with the machine that programs are written for.

use super::Purpose;
use crate::app::dialogs::{Answer, Buttons, Dialog, Notice};
use crate::app::widgets::drawing_preview::DrawingPreview;
use crate::app::widgets::{describe_list, error_label, fields, warning_label};
use crate::app::{App, Shown};
use crate::exchange::export::{self, DRAWING_FORMATS, DxfVersion, FORMATS, TOOL_DRAWING, VIEW_3D};
use crate::model::{Message, MessageId, Note, Solution, Unit, msg, say};
use crate::present::language::{Locale, tr};
use crate::project::Document;
use crate::project::machine::{Dialect, Machine, ProgramUnit, Radial};
use egui::{Context, Ui};
use std::path::PathBuf;
use std::sync::Arc;

/// The format of a program for a machine, whose real extension depends on the control.
const PROGRAM: &str = "ngc";
/// The tolerances, in millimetres, that the writers use for a mesh and for a curve or a surface
/// unless they are given another.
const MESH_TOLERANCE: f64 = 0.01;
const CURVE_TOLERANCE: f64 = 0.001;

pub struct Exporter {
    /// An index into [`FORMATS`].
    format: usize,
    /// The extension of the tool's drawing, if that is chosen instead.
    drawing_format: Option<&'static str>,
    preview: DrawingPreview,
    options: export::Options,
    machine: Machine,
}

/// A row of the form's grid. Returns the number if it was changed.
fn number_row(ui: &mut Ui, label: MessageId, shown: f64, unit: Unit) -> Option<f64> {
    /// A drag of this many points doubles the number.
    const POINTS_TO_DOUBLE: f64 = 50.0;
    /// A smaller number is dragged as if it had this size, so that a zero can move.
    const LEAST_DRAGGED: f64 = 0.1;
    /// Enough to show the finest tolerance in inches.
    const DECIMALS: i32 = 7;
    let mut number = shown;
    let speed = shown.max(LEAST_DRAGGED) / POINTS_TO_DOUBLE;
    let field = fields::labelled(
        ui,
        label,
        fields::number(&mut number, unit, speed, DECIMALS),
    );
    ui.end_row();
    field.changed().then_some(number)
}

/// A row of the form's grid. Returns the choice if it was changed.
fn choice_row<T: Copy + PartialEq>(
    ui: &mut Ui,
    label: MessageId,
    shown: T,
    choices: impl IntoIterator<Item = (T, impl Into<Message>)>,
) -> Option<T> {
    let mut chosen = shown;
    ui.label(tr(label));
    ui.horizontal(|ui| {
        for (choice, name) in choices {
            ui.radio_value(&mut chosen, choice, tr(name));
        }
    });
    ui.end_row();
    (chosen != shown).then_some(chosen)
}

fn axis_letters_row(ui: &mut Ui, machine: &Machine) -> Option<String> {
    let mut letters = machine.axis_letters.clone().unwrap_or_default();
    let field = egui::TextEdit::singleline(&mut letters).hint_text("C=-A, Y=Z, Z=-Y");
    let field = fields::labelled(ui, msg!(other_axis_letters), field);
    ui.end_row();
    field.changed().then_some(letters)
}

fn machine_rows(ui: &mut Ui, machine: &mut Machine) {
    const FEED: Unit = Unit::Other(msg!(mm_per_min));
    const ROTARY_FEED: Unit = Unit::Other(msg!(degrees_per_min));
    const SPEED: Unit = Unit::Other(msg!(per_min_1));
    let dialects = Dialect::ALL.map(|dialect| (dialect, say::verbatim(dialect.name())));
    let units = [
        (ProgramUnit::Mm, msg!(millimetres)),
        (ProgramUnit::Inch, msg!(inches)),
    ];
    let radials = [
        (Radial::Radius, msg!(radius)),
        (Radial::Diameter, msg!(diameter)),
    ];
    // Only what the user changes is stated, so the rest goes on following the defaults.
    let changes = Machine {
        dialect: choice_row(ui, msg!(control), machine.dialect(), dialects),
        program_units: choice_row(
            ui,
            msg!(program_in),
            machine.program_units.unwrap_or_default(),
            units,
        ),
        lathe_x: choice_row(ui, msg!(x_of_lathe), machine.lathe_x(), radials),
        decimals: number_row(ui, msg!(decimals), machine.decimals() as f64, Unit::Count)
            .map(|count| count.round() as usize),
        feed: number_row(ui, msg!(feed), machine.feed(), FEED),
        approach_feed: number_row(ui, msg!(approach_feed), machine.approach_feed(), FEED),
        rotary_feed: number_row(
            ui,
            msg!(greatest_rotary_feed),
            machine.rotary_feed(),
            ROTARY_FEED,
        ),
        spindle_speed: number_row(ui, msg!(spindle_speed), machine.spindle_speed(), SPEED),
        safe_distance: number_row(
            ui,
            msg!(safe_distance),
            machine.safe_distance(),
            Unit::Length,
        ),
        axis_letters: axis_letters_row(ui, machine),
    };
    *machine = machine.changed_by(&changes);
}

/// What a format can hold of a solution: the name by which each thing is asked for, and its label.
fn subjects(extension: &str, solution: &Solution) -> Vec<(&'static str, Message)> {
    match extension {
        "stl" | "step" => vec![("part", msg!(part).into()), ("tool", msg!(tool).into())],
        "svg" | "png" => {
            let plots = solution
                .plots
                .iter()
                .map(|plot| (plot.name, plot.title.into()));
            plots.chain([(VIEW_3D, msg!(view_3d).into())]).collect()
        }
        // Curves of different plots can have one label, so their ids tell them apart.
        _ => {
            let curves = solution
                .named_curves()
                .map(|(id, curve)| (id, msg!(label_and_id, label = curve.label, id)));
            let tables = solution.tables.iter().filter(|_| extension == "csv");
            let paths = solution.named_paths().iter().filter(|_| extension == "csv");
            curves
                .chain(paths.map(|path| {
                    (
                        path.name,
                        msg!(label_and_id, label = path.label, id = path.name),
                    )
                }))
                .chain(tables.map(|table| (table.name, table.title.into())))
                .collect()
        }
    }
}

impl Exporter {
    pub fn new(machine: Machine) -> Self {
        Self {
            format: 0,
            drawing_format: None,
            preview: DrawingPreview::default(),
            options: export::Options::default(),
            machine,
        }
    }

    fn extension(&self) -> &'static str {
        self.drawing_format.unwrap_or(FORMATS[self.format].0)
    }

    fn formats(&mut self, ui: &mut Ui, solution: &Solution) {
        let is_drawing = self.drawing_format.is_some();
        if export::has_tool_drawing(solution)
            && ui
                .radio(is_drawing, tr(msg!(format_tool_drawing)))
                .clicked()
            && !is_drawing
        {
            self.drawing_format = Some(DRAWING_FORMATS[0]);
            self.options = export::Options {
                curve: Some(TOOL_DRAWING.into()),
                ..Default::default()
            };
        }
        for (index, (extension, content)) in FORMATS.iter().enumerate() {
            let label = format!("{} (.{extension})", tr(content));
            let is_chosen = !is_drawing && self.format == index;
            if ui.radio(is_chosen, label).clicked() && !is_chosen {
                self.format = index;
                self.drawing_format = None;
                self.options = export::Options::default();
            }
        }
    }

    fn drawing_form(&mut self, ui: &mut Ui, document: &Document, solution: &Arc<Solution>) {
        egui::Grid::new("drawing").show(ui, |ui| {
            let formats =
                DRAWING_FORMATS.map(|format| (format, say::verbatim(format.to_uppercase())));
            let chosen = choice_row(ui, msg!(format_of_drawing), self.extension(), formats);
            self.drawing_format = chosen.or(self.drawing_format);
            let within = &mut self.options.within;
            let shown = within.unwrap_or(CURVE_TOLERANCE);
            *within = number_row(ui, msg!(within), shown, Unit::Length).or(*within);
        });
        let room = egui::vec2(440.0, f32::MAX);
        self.preview
            .show(ui, room, (document, solution), &self.options);
    }

    fn subject_row(&mut self, ui: &mut Ui, solution: &Solution) {
        let subjects = subjects(self.extension(), solution);
        let chosen = &mut self.options.curve;
        let usual = tr(msg!(the_wanted_one));
        let subject = subjects
            .iter()
            .find(|(name, _)| Some(*name) == chosen.as_deref());
        let text = subject.map_or(usual.clone(), |(_, label)| tr(label));
        ui.label(tr(msg!(what)));
        let list = egui::ComboBox::from_id_salt("what")
            .selected_text(&text)
            .show_ui(ui, |ui| {
                ui.selectable_value(chosen, None, usual);
                for (name, label) in subjects {
                    ui.selectable_value(chosen, Some(name.into()), tr(label));
                }
            });
        describe_list(&list.response, msg!(what_to_export), &text);
        ui.end_row();
    }

    fn option_rows(&mut self, ui: &mut Ui, solution: &Solution) {
        let extension = self.extension();
        let options = &mut self.options;
        // A study's program is the motion that it found; any other follows a curve with a dresser.
        let is_dressing =
            extension == PROGRAM && (solution.toolpath.is_none() || options.curve.is_some());
        if is_dressing || matches!(extension, "dxf" | "step" | "stl") {
            let usual = if extension == "stl" {
                MESH_TOLERANCE
            } else {
                CURVE_TOLERANCE
            };
            let shown = options.within.unwrap_or(usual);
            options.within = number_row(ui, msg!(within), shown, Unit::Length).or(options.within);
        }
        if extension == "dxf" {
            let versions = [
                (DxfVersion::R2010, say::verbatim("R2010")),
                (DxfVersion::R12, msg!(r12_for_old_dressers).into()),
            ];
            let shown = options.dxf_version.unwrap_or_default();
            options.dxf_version =
                choice_row(ui, msg!(version), shown, versions).or(options.dxf_version);
        }
        if is_dressing {
            let shown = options.dresser_radius.unwrap_or(0.0);
            options.dresser_radius = number_row(ui, msg!(dresser_radius), shown, Unit::Length)
                .or(options.dresser_radius);
        }
        if extension == PROGRAM {
            machine_rows(ui, &mut self.machine);
        }
    }

    /// Shows the form, and returns whether what it holds can be exported.
    fn form(&mut self, ui: &mut Ui, document: &Document, solution: &Arc<Solution>) -> bool {
        ui.horizontal_top(|ui| {
            ui.vertical(|ui| self.formats(ui, solution));
            ui.add_space(16.0);
            if self.drawing_format.is_some() {
                ui.vertical(|ui| self.drawing_form(ui, document, solution));
                return;
            }
            egui::Grid::new("export").show(ui, |ui| {
                self.subject_row(ui, solution);
                self.option_rows(ui, solution);
            });
        });
        if self.drawing_format.is_some() {
            return true;
        }
        if Locale::current().inches && matches!(self.extension(), "dxf" | "csv" | "stl" | "step") {
            warning_label(ui, msg!(file_will_be_in_millimetres));
        }
        if self.extension() != PROGRAM {
            return true;
        }
        ui.add_space(6.0);
        ui.weak(tr(msg!(machine_is_saved_with_project)));
        self.machine
            .check()
            .inspect_err(|error| error_label(ui, error))
            .is_ok()
    }
}

impl App {
    pub fn export_dialog(&mut self, ui: &mut Ui, mut exporter: Exporter) -> Option<Dialog> {
        ui.heading(tr(msg!(export_label)));
        let is_ready = self
            .last_solution()
            .is_some_and(|solution| exporter.form(ui, &self.session.document, &solution));
        match Buttons::two(msg!(choose_the_file), msg!(cancel))
            .accepting_if(is_ready)
            .show(ui)
        {
            None => return Some(Dialog::Export(exporter)),
            Some(Answer::Accept) => self.choose_exported_file(exporter),
            Some(_) => {}
        }
        None
    }

    fn choose_exported_file(&mut self, exporter: Exporter) {
        let mut extension = exporter.extension();
        if extension == PROGRAM {
            extension = exporter.machine.dialect().extension();
            self.session.document.machine = exporter.machine;
        }
        let options = export::Options {
            camera: Some(self.viewport.camera),
            ..exporter.options
        };
        self.choose_file(Purpose::Export { extension, options });
    }

    pub fn export(&mut self, context: &Context, path: PathBuf, options: export::Options) {
        let document = self.session.document.clone();
        // The dialog may have changed the machine, which changes no result.
        let is_current = |shown: &Shown| {
            let machine = document.machine.clone();
            Document {
                machine,
                ..shown.document.clone()
            } == document
        };
        let Some(shown) = self.shown.clone().filter(is_current) else {
            return;
        };
        let mut lines = vec![Note::remark(msg!(wrote, file = path.display()))];
        let work =
            move |cancel: &_| export::export(&document, &shown.solution, &path, &options, cancel);
        self.start_task(
            context,
            msg!(checking_and_exporting),
            work,
            |app, exported| {
                lines.extend(exported.notes);
                app.dialog = Some(Dialog::Notice(
                    Notice::new(msg!(exported), lines).closing_on_enter(),
                ));
            },
        );
    }
}
