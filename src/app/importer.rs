//! The preview in which a contour of a file is picked and placed.

use super::chart::{Marks, PlotView};
use super::{dialogs, fields};
use crate::error::{Error, Result};
use crate::exchange::files;
use crate::exchange::import::{Imported, LengthUnit, Options, Sheet};
use crate::geometry::*;
use crate::language::tr;
use crate::project::{Document, guarded, profile_of};
use crate::schemes::Given;
use crate::schemes::Unit;
use crate::solution::{Curve, Plot, Stroke, Style};
use egui::Ui;
use std::path::Path;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Target {
    Profile,
    Drawing,
}

pub struct Importer {
    name: String,
    bytes: Vec<u8>,
    target: Target,
    options: Options,
    sheet: Result<Sheet>,
    /// What the options gave when they were last tried.
    preview: Option<(Options, Result<Imported>, Vec<Plot>)>,
    views: [PlotView; 2],
}

impl Importer {
    pub fn open(path: &Path, target: Target) -> Result<Self> {
        Ok(Self::new(path.file_name().unwrap_or_default().to_string_lossy().into(), files::read(path)?, target))
    }

    pub fn new(name: String, bytes: Vec<u8>, target: Target) -> Self {
        let mut options = Options::default();
        let sheet = Sheet::read(&bytes, name.to_lowercase().ends_with(".dxf"), &options);
        // Here the user sees what is taken, so the largest contour may be offered where none is sure.
        options.contour = sheet
            .as_ref()
            .ok()
            .filter(|sheet| !sheet.contours.is_empty())
            .map(|sheet| sheet.pick(&options).map_or(1, |index| index + 1));
        Self { name, bytes, target, options, sheet, preview: None, views: Default::default() }
    }

    pub fn apply(self, document: &mut Document) -> Result<()> {
        let outline = self.preview.map_or_else(|| Err(Error::new("nothing was read")), |(_, imported, _)| imported)?.outline;
        if self.target == Target::Drawing {
            document.drawing = Some(outline);
            return Ok(());
        }
        document.set_profile(outline)
    }

    fn refresh(&mut self, document: &Document) {
        if self.preview.as_ref().is_some_and(|(old, ..)| (old.columns, old.polar) != (self.options.columns, self.options.polar)) {
            self.sheet = Sheet::read(&self.bytes, false, &self.options);
        }
        let sheet = self.sheet.as_ref().map_err(Error::clone);
        let imported = sheet.clone().and_then(|sheet| guarded(|| sheet.import(&self.options)));
        let profile = imported.as_ref().map_err(Error::clone).and_then(|imported| profile_of(&imported.outline, "profile"));
        let mut curves = Vec::new();
        if let Ok(sheet) = sheet {
            let place = |contour: &crate::exchange::import::Contour| {
                Stroke::of(contour.sketch().into_iter().map(|p| sheet.place(p, &self.options)))
            };
            curves.push(Curve::new(
                "The rest of the file",
                Style::Context,
                sheet.contours.iter().take(2000).map(place).collect(),
            ));
        }
        let mut plots = Vec::new();
        if let (Ok(profile), Ok(imported)) = (&profile, &imported) {
            let size = profile.bounds().size();
            let pieces = profile.segments.chunk_by(|a, b| a.origin == b.origin).map(|segments| Stroke {
                origin: Some(segments[0].origin),
                ..Stroke::of(Profile { segments: segments.to_vec() }.sketch())
            });
            curves.push(Curve::new("Taken", Style::Pieces, pieces.collect()));
            // The hatching shows which side this scheme will take for material.
            let given = if self.target == Target::Drawing { Given::Part } else { document.given };
            if let Ok(scheme) = document.scheme() {
                let oriented = scheme.side(given).material.oriented(profile);
                let mut sites: Vec<Site> = oriented.stations(size / 200.0, 0.05).into_iter().map(|u| oriented.at(u)).collect();
                sites.dedup_by(|a, b| (a.point - b.point).norm() < size / 35.0);
                let ticks = sites
                    .iter()
                    .map(|site| Stroke::of([site.point, site.point - (site.normal() + site.tangent * 0.6) * size / 35.0]));
                curves.push(Curve::new(
                    "Material",
                    if given == Given::Part { Style::Part } else { Style::Tool },
                    ticks.collect(),
                ));
            }
            if !imported.residuals.is_empty() {
                let points =
                    imported.residuals.iter().zip(1..).map(|((_, residual), number)| v2(f64::from(number), residual * 1e3));
                plots.push(Plot::chart(
                    "residual",
                    "Residual",
                    ["point", "residual, µm"],
                    vec![Curve::line("Residual", Style::Series(0), points)],
                ));
            }
        }
        plots.insert(0, Plot::section("preview", "Preview", ["x", "y"], curves));
        self.preview = Some((self.options.clone(), profile.and(imported), plots));
    }

    fn form(&mut self, ui: &mut Ui) {
        let options = &mut self.options;
        let sheet = self.sheet.as_ref().ok();
        if let Some(sheet) = sheet.filter(|sheet| sheet.contours.len() > 1) {
            ui.strong(tr(format!("{} contours", sheet.contours.len())));
            egui::ScrollArea::vertical().max_height(150.0).show_rows(ui, 34.0, sheet.contours.len(), |ui, rows| {
                for index in rows {
                    ui.radio_value(&mut options.contour, Some(index + 1), tr(sheet.contours[index].describe()));
                }
            });
            ui.separator();
        }
        let bounds = sheet.and_then(|sheet| sheet.contours.get(options.contour.unwrap_or(1) - 1)).map(|contour| contour.bounds());
        egui::Grid::new("placing").show(ui, |ui| {
            ui.label(tr("Units"));
            let declared = sheet
                .and_then(|sheet| sheet.unit)
                .map_or("millimetres (assumed)".into(), |unit| format!("{} (declared)", unit.names()[0]));
            let text = |unit: Option<LengthUnit>| unit.map_or(declared.clone(), |unit| unit.names()[0].into());
            let list = egui::ComboBox::from_id_salt("units").selected_text(tr(text(options.units))).show_ui(ui, |ui| {
                for unit in [None].into_iter().chain(LengthUnit::ALL.map(Some)) {
                    ui.selectable_value(&mut options.units, unit, tr(text(unit)));
                }
            });
            fields::name_list(&list.response, "Units", &text(options.units));
            ui.end_row();
            let label = ui.label(tr("Origin"));
            ui.horizontal(|ui| {
                let origin = options.origin.get_or_insert_default();
                for value in origin.iter_mut() {
                    ui.add(fields::number(value, Unit::Ratio, bounds.map_or(1.0, |b| b.size()) / 200.0, 6)).labelled_by(label.id);
                }
                if let Some(bounds) = bounds.filter(|_| {
                    ui.button(tr("Middle")).on_hover_text(tr("Puts the origin in the middle of the contour.")).clicked()
                }) {
                    *origin = bounds.centre().into();
                }
            });
            ui.end_row();
            let label = ui.label(tr("Turn"));
            ui.add(fields::number(&mut options.turn, Unit::Angle, 1.0, 6).range(-360.0..=360.0)).labelled_by(label.id);
            ui.end_row();
        });
        ui.checkbox(&mut options.flip, tr("Upside down"))
            .on_hover_text(tr("Puts the material on the other side of the profile."));
        ui.checkbox(&mut options.mirror, tr("Half a profile: mirror about x = 0"));
        ui.horizontal(|ui| {
            let mut stated = options.fit.is_some();
            ui.checkbox(&mut stated, tr("Fit a smooth curve within"))
                .on_hover_text(tr("For a table, the tolerance otherwise follows from the scatter of its points."));
            options.fit = stated.then(|| options.fit.unwrap_or(0.002));
            options.fit.iter_mut().for_each(|fit| drop(ui.add(fields::length(fit, 1e-4).range(1e-6..=10.0))));
        });
        let is_table = !self.name.to_lowercase().ends_with(".dxf");
        if is_table {
            ui.checkbox(&mut options.polar, tr("Polar: radius, then angle"));
            ui.horizontal(|ui| {
                let mut stated = options.columns.is_some();
                ui.checkbox(&mut stated, tr("Choose the columns"));
                options.columns = stated.then(|| options.columns.unwrap_or([1, 2]));
                options.columns.iter_mut().flatten().for_each(|column| drop(ui.add(egui::DragValue::new(column).range(1..=64))));
            });
        }
    }

    /// The index of the button that was pressed: 0 takes the profile.
    pub fn show(&mut self, ui: &mut Ui, document: &Document) -> Option<usize> {
        ui.heading(tr(&self.name));
        if let Ok(scheme) = document.scheme() {
            let side = scheme.side(if self.target == Target::Drawing { Given::Part } else { document.given });
            ui.weak(tr(format!("The {} is given as {}.", side.name, side.coordinates)));
        }
        ui.horizontal_top(|ui| {
            ui.vertical(|ui| {
                ui.set_width(290.0);
                self.form(ui);
            });
            if self.preview.as_ref().is_none_or(|(old, ..)| *old != self.options) {
                self.refresh(document);
            }
            ui.vertical(|ui| {
                let plots = self.preview.as_ref().map_or(&[][..], |(.., plots)| plots);
                for (i, (plot, view)) in plots.iter().zip(&mut self.views).enumerate() {
                    view.show(
                        ui,
                        ("preview", i),
                        plot,
                        if i > 0 { 120.0 } else { 480.0 - 120.0 * plots.len() as f32 },
                        &Marks::default(),
                    );
                }
            });
        });
        match self.preview.as_ref().map(|(_, imported, _)| imported) {
            Some(Ok(imported)) => {
                for note in &imported.notes {
                    ui.colored_label(
                        if note.starts_with("Warning") { ui.visuals().warn_fg_color } else { ui.visuals().text_color() },
                        tr(note),
                    );
                }
                dialogs::buttons(ui, &["Use this profile", "Cancel"])
            }
            failed => {
                ui.colored_label(
                    ui.visuals().error_fg_color,
                    tr(failed.and_then(|outcome| outcome.as_ref().err()).map_or(String::new(), Error::to_string)),
                );
                dialogs::buttons(ui, &["Cancel"]).map(|_| 1)
            }
        }
    }
}
