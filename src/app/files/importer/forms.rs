//! The fields that place an imported contour, and those that say how a table is read.

use super::Importer;
use crate::app::widgets::{describe_list, fields};
use crate::exchange::import::{Figure, LengthUnit, placed};
use crate::geometry::{V2, turn};
use crate::model::{Unit, msg};
use crate::present::language::tr;
use egui::Ui;
use std::ops::RangeInclusive;

/// From a map of a large part to a micrograph of a small one.
const SCALES: RangeInclusive<f64> = 1e-3..=1e4;
const SCALE_SPEED: f64 = 0.1;
/// A drag of this many points moves the origin across the plot.
const POINTS_ACROSS: f64 = 200.0;
/// The fit's tolerance when it is first switched on, in millimetres: a measuring machine's scatter.
const FIRST_FIT: f64 = 0.002;
/// The fit's tolerances, in millimetres, from the finest that a project has.
const FITS: RangeInclusive<f64> = 1e-6..=10.0;
/// Millimetres of the fit's tolerance for each point of a drag.
const FIT_SPEED: f64 = 1e-4;
/// More columns than a table of points is likely to have.
const MOST_COLUMNS: usize = 64;

/// A check box that gives an option its first value, or removes it.
fn option_box<T>(ui: &mut Ui, option: &mut Option<T>, first: T, label: String) -> egui::Response {
    let mut is_stated = option.is_some();
    let response = ui.checkbox(&mut is_stated, label);
    if response.changed() {
        *option = is_stated.then_some(first);
    }
    response
}

/// The `auto` switch after the fields of an option. Editing a field states the option too.
fn state_or_follow<T>(ui: &mut Ui, option: &mut Option<T>, shown: T, is_edited: bool) {
    let is_toggled = fields::auto_toggle(ui, option.is_none());
    let is_stated = is_edited || is_toggled != option.is_some();
    *option = is_stated.then_some(shown);
}

impl Importer {
    pub fn placing_form(&mut self, ui: &mut Ui) {
        egui::Grid::new("placing").show(ui, |ui| {
            for row in [
                Self::units_row,
                Self::scale_row,
                Self::origin_row,
                Self::turn_row,
            ] {
                row(self, ui);
                ui.end_row();
            }
        });
        ui.checkbox(&mut self.options.flip, tr(msg!(upside_down)))
            .on_hover_text(tr(msg!(puts_material_on_other_side_of_profile)));
        ui.checkbox(
            &mut self.options.mirror,
            tr(msg!(half_profile_mirror_about_x_0)),
        );
    }

    fn units_row(&mut self, ui: &mut Ui) {
        let declared = self
            .preview
            .reading
            .as_ref()
            .ok()
            .and_then(|reading| reading.sheet.unit);
        let text = |chosen: Option<LengthUnit>| match (chosen, declared) {
            (Some(unit), _) => tr(unit.name()),
            (None, Some(unit)) => tr(msg!(declared, unit = unit.name())),
            (None, None) => tr(msg!(millimetres_assumed)),
        };
        let chosen = &mut self.options.units;
        ui.label(tr(msg!(units)));
        let list = egui::ComboBox::from_id_salt("units").selected_text(text(*chosen));
        let list = list.show_ui(ui, |ui| {
            for unit in [None].into_iter().chain(LengthUnit::ALL.map(Some)) {
                ui.selectable_value(chosen, unit, text(unit));
            }
        });
        describe_list(&list.response, msg!(units), &text(*chosen));
    }

    fn scale_row(&mut self, ui: &mut Ui) {
        let label = ui
            .label(tr(msg!(scale)))
            .on_hover_text(tr(msg!(how_many_times_full_size_file)));
        let mut scale = self.options.scale.unwrap_or(1.0);
        let unit = Unit::Other(msg!(scale_to_one));
        let field = fields::number(&mut scale, unit, SCALE_SPEED, fields::STATED_DECIMALS);
        if ui.add(field.range(SCALES)).labelled_by(label.id).changed() {
            self.options.scale = Some(scale);
        }
    }

    fn origin_row(&mut self, ui: &mut Ui) {
        let found = match &self.preview.imported {
            Ok(imported) => placed(&imported.profile_from_file.inverse(), V2::zeros()),
            Err(_) => V2::zeros(),
        };
        let frame = self.preview.plots.first().and_then(|plot| plot.frame);
        let speed = frame.map_or(1.0, |frame| frame.size()) / POINTS_ACROSS;
        let label = ui.label(tr(msg!(origin)));
        ui.horizontal(|ui| {
            let mut origin = self.options.origin.unwrap_or(found.into());
            let mut is_edited = false;
            for coordinate in &mut origin {
                // It is in the file's unit, which is never converted.
                let field =
                    fields::number(coordinate, Unit::Ratio, speed, fields::IMPLIED_DECIMALS);
                is_edited |= ui.add(field).labelled_by(label.id).changed();
            }
            state_or_follow(ui, &mut self.options.origin, origin, is_edited);
        });
    }

    fn turn_row(&mut self, ui: &mut Ui) {
        let found = self.preview.imported.as_ref().map_or(0.0, |imported| {
            let x_of_file = imported.profile_from_file.transform_vector(&V2::x());
            turn(V2::x(), x_of_file).to_degrees()
        });
        let found = if self.options.flip { -found } else { found };
        let label = ui.label(tr(msg!(turn)));
        ui.horizontal(|ui| {
            let mut angle = self.options.turn.unwrap_or(found);
            let field = fields::number(&mut angle, Unit::Angle, 1.0, fields::IMPLIED_DECIMALS);
            let is_edited = ui
                .add(field.range(-360.0..=360.0))
                .labelled_by(label.id)
                .changed();
            state_or_follow(ui, &mut self.options.turn, angle, is_edited);
        });
    }

    pub fn fitting_form(&mut self, ui: &mut Ui) {
        let fit = &mut self.options.fit;
        ui.horizontal(|ui| {
            option_box(ui, fit, FIRST_FIT, tr(msg!(fit_smooth_curve_within)))
                .on_hover_text(tr(msg!(for_table_tolerance_otherwise_follows)));
            if let Some(fit) = fit {
                ui.add(fields::length(fit, FIT_SPEED).range(FITS));
            }
        });
        let has_points = match &self.preview.reading {
            Ok(reading) => reading
                .sheet
                .contours
                .iter()
                .any(|contour| matches!(contour.figure, Figure::Points(_))),
            // Other columns may yet make a table readable.
            Err(_) => !self.source.input.is_named_dxf,
        };
        if has_points {
            self.table_form(ui);
        }
    }

    fn table_form(&mut self, ui: &mut Ui) {
        let options = &mut self.options;
        ui.checkbox(&mut options.chords, tr(msg!(join_points_with_chords)));
        ui.horizontal_wrapped(|ui| {
            ui.label(tr(msg!(closed)));
            ui.selectable_value(&mut options.closed, None, fields::auto_label());
            ui.selectable_value(&mut options.closed, Some(true), tr(msg!(answer_yes)));
            ui.selectable_value(&mut options.closed, Some(false), tr(msg!(answer_no)));
        });
        ui.checkbox(&mut options.polar, tr(msg!(polar_radius_then_angle)));
        ui.horizontal(|ui| {
            option_box(
                ui,
                &mut options.columns,
                [1, 2],
                tr(msg!(choose_the_columns)),
            );
            for column in options.columns.iter_mut().flatten() {
                ui.add(egui::DragValue::new(column).range(1..=MOST_COLUMNS));
            }
        });
    }
}
