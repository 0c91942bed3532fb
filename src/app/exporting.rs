//! The form of the export dialog, with the machine that programs are written for.

use super::{App, fields};
use crate::exchange::export;
use crate::exchange::export::{DxfVersion, FORMATS, VIEW_3D};
use crate::model::Unit;
use crate::present::language::tr;
use crate::present::units;
use crate::project::machine::{Dialect, Machine, ProgramUnit, Radial};
use egui::Ui;

fn number_row(ui: &mut Ui, label: &str, shown: f64, unit: Unit) -> Option<f64> {
    let (label, mut number) = (ui.label(tr(label)), shown);
    let changed = ui.add(fields::number(&mut number, unit, shown.max(0.1) / 50.0, 7)).labelled_by(label.id).changed();
    ui.end_row();
    changed.then_some(number)
}

fn choice_row<T: Copy + PartialEq>(ui: &mut Ui, label: &str, shown: T, choices: &[(T, &str)]) -> Option<T> {
    let mut chosen = shown;
    ui.label(tr(label));
    ui.horizontal(|ui| choices.iter().for_each(|(choice, name)| drop(ui.radio_value(&mut chosen, *choice, tr(name)))));
    ui.end_row();
    (chosen != shown).then_some(chosen)
}

fn machine_rows(ui: &mut Ui, machine: &mut Machine) {
    const PER_MINUTE: Unit = Unit::Other("mm/min");
    let units = [(ProgramUnit::Mm, "Millimetres"), (ProgramUnit::Inch, "Inches")];
    let changes = Machine {
        dialect: choice_row(ui, "Control", machine.dialect(), &Dialect::ALL.map(|dialect| (dialect, dialect.name()))),
        program_units: choice_row(ui, "Program in", machine.program_units.unwrap_or_default(), &units),
        lathe_x: choice_row(ui, "X of a lathe", machine.lathe_x(), &[(Radial::Radius, "Radius"), (Radial::Diameter, "Diameter")]),
        decimals: number_row(ui, "Decimals", machine.decimals() as f64, Unit::Count).map(|count| count.round() as usize),
        feed: number_row(ui, "Feed", machine.feed(), PER_MINUTE),
        approach_feed: number_row(ui, "Approach feed", machine.approach_feed(), PER_MINUTE),
        rotary_feed: number_row(ui, "Greatest rotary feed", machine.rotary_feed(), Unit::Other("°/min")),
        spindle_speed: number_row(ui, "Spindle speed", machine.spindle_speed(), Unit::Other("1/min")),
        safe_distance: number_row(ui, "Safe distance", machine.safe_distance(), Unit::Length),
        axis_letters: {
            let (label, mut list) = (ui.label(tr("Other axis letters")), machine.axis_letters.clone().unwrap_or_default());
            let changed =
                ui.add(egui::TextEdit::singleline(&mut list).hint_text("C=-A, Y=Z, Z=-Y")).labelled_by(label.id).changed();
            ui.end_row();
            changed.then_some(list)
        },
    };
    *machine = machine.changed_by(&changes);
}

impl App {
    /// Shows the form, and returns whether what it holds can be exported.
    pub(super) fn export_form(
        &self,
        ui: &mut Ui,
        format: &mut usize,
        options: &mut export::Options,
        machine: &mut Machine,
    ) -> bool {
        ui.heading(tr("Export"));
        let Some(solution) = self.shown.as_ref().map(|shown| &shown.solution) else { return false };
        ui.horizontal_top(|ui| {
            ui.vertical(|ui| {
                for (i, (extension, content)) in FORMATS.iter().enumerate() {
                    if ui.radio_value(format, i, tr(format!("{} (.{extension})", tr(content)))).changed() {
                        *options = export::Options::default();
                    }
                }
            });
            ui.add_space(16.0);
            let extension = FORMATS[*format].0;
            let names: Vec<&str> = match extension {
                "stl" | "step" => vec!["part", "tool"],
                "svg" | "png" => solution.plots.iter().map(|plot| plot.name).chain([VIEW_3D]).collect(),
                _ => solution.named_curves().map(|(name, _)| name).collect(),
            };
            let is_motion = solution.toolpath.is_some() && options.curve.is_none() && extension == "ngc";
            egui::Grid::new("export").show(ui, |ui| {
                what_row(ui, names, options);
                if matches!(extension, "dxf" | "ngc" | "step" | "stl") && !is_motion {
                    let shown = options.within.unwrap_or(if extension == "stl" { 0.01 } else { 0.001 });
                    options.within = number_row(ui, "Within", shown, Unit::Length).or(options.within);
                }
                if extension == "dxf" {
                    let versions = [(DxfVersion::R2010, "R2010"), (DxfVersion::R12, "R12, for old dressers")];
                    let chosen = choice_row(ui, "Version", options.dxf_version.unwrap_or_default(), &versions);
                    options.dxf_version = chosen.or(options.dxf_version);
                }
                if extension == "ngc" && !is_motion {
                    let shown = options.dresser_radius.unwrap_or(0.0);
                    options.dresser_radius = number_row(ui, "Dresser radius", shown, Unit::Length).or(options.dresser_radius);
                }
                if extension == "ngc" {
                    machine_rows(ui, machine);
                }
            });
        });
        let extension = FORMATS[*format].0;
        if units::in_inches() && matches!(extension, "dxf" | "csv" | "stl" | "step") {
            ui.colored_label(ui.visuals().warn_fg_color, tr("The file will be in millimetres."));
        }
        if extension != "ngc" {
            return true;
        }
        ui.add_space(6.0);
        ui.weak(tr("The machine is saved with the project. Only LinuxCNC's interpreter has read Axode's programs."));
        machine.check().inspect_err(|error| drop(ui.colored_label(ui.visuals().error_fg_color, tr(error.to_string())))).is_ok()
    }
}

fn what_row(ui: &mut Ui, names: Vec<&str>, options: &mut export::Options) {
    ui.label(tr("What"));
    let text = |name: Option<&str>| name.map_or("the wanted one".into(), |name| name.replace('_', " "));
    let list = egui::ComboBox::from_id_salt("what").selected_text(tr(text(options.curve.as_deref()))).show_ui(ui, |ui| {
        for name in [None].into_iter().chain(names.into_iter().map(Some)) {
            ui.selectable_value(&mut options.curve, name.map(String::from), tr(text(name)));
        }
    });
    fields::name_list(&list.response, "What to export", &text(options.curve.as_deref()));
    ui.end_row();
}
