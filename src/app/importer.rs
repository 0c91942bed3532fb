//! The preview in which a contour of a file is picked and placed.

use super::chart::{Marks, PlotView};
use super::wizard::Wizard;
use super::{dialogs, fields};
use crate::body::END_COORDINATES;
use crate::exchange::import::{Figure, Imported, LengthUnit, Options, Sheet, Survey, Wanted, Which, placed};
use crate::files;
use crate::geometry::*;
use crate::model::{Curve, Error, Form, Given, Plot, Result, Stroke, Style, Unit, guarded, profile_of};
use crate::present::language::tr;
use crate::project::Document;
use egui::Ui;
use std::path::Path;
use std::sync::Arc;
use std::sync::mpsc::{Receiver, channel};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Target {
    Profile,
    Drawing,
}

/// What a click on the drawing picks.
#[derive(Clone, Copy, PartialEq)]
enum Picking {
    Space,
    Tooth,
    /// With its first end, once that has been clicked.
    Stretch(Option<V2>),
}

/// A file, and what it is read for.
struct Source {
    name: String,
    bytes: Vec<u8>,
    body: Given,
    wanted: Wanted,
    /// What the coordinates of the profile mean.
    hint: String,
}

/// What some options make of the file.
struct Preview {
    options: Options,
    sheet: Result<Arc<(Sheet, Survey)>>,
    imported: Result<Imported>,
    /// The file in its own coordinates; then the profile as it will be used, and its residuals.
    plots: Vec<Plot>,
}

pub struct Importer {
    source: Arc<Source>,
    pub target: Target,
    /// The questions to go back to, if the file is read for a new project.
    pub wizard: Option<Wizard>,
    options: Options,
    picking: Picking,
    preview: Preview,
    /// The preview of newer options, while it is being made.
    coming: Option<Receiver<Preview>>,
    pub views: [PlotView; 3],
}

impl Source {
    fn read(&self, options: &Options) -> Result<Arc<(Sheet, Survey)>> {
        let sheet = Sheet::read(&self.bytes, self.name.to_lowercase().ends_with(".dxf"), options)?;
        let survey = guarded(|| Ok(Survey::of(&sheet, options, self.wanted.form)))?;
        Ok(Arc::new((sheet, survey)))
    }

    fn preview(&self, options: Options, sheet: Result<Arc<(Sheet, Survey)>>) -> Preview {
        let read = sheet.as_ref().map_err(Error::clone);
        let imported = read.clone().and_then(|read| guarded(|| read.0.import(&read.1, &options, &self.wanted)));
        let profile = imported.as_ref().map_err(Error::clone).and_then(|imported| profile_of(&imported.outline, "profile"));
        let taken = imported.as_ref().ok().zip(profile.as_ref().ok());
        let mut plots = Vec::from_iter(read.ok().map(|read| file_plot(&read.0, &read.1, &options, taken)));
        if let Some((imported, profile)) = taken {
            plots.push(self.profile_plot(profile));
            if !imported.residuals.is_empty() {
                let points =
                    imported.residuals.iter().zip(1..).map(|((_, residual), number)| v2(f64::from(number), residual * 1e3));
                let curve = Curve::line("Residual", Style::Series(0), points);
                plots.push(Plot::chart("residual", "Residual", ["point", "residual, µm"], vec![curve]));
            }
        }
        Preview { options, sheet, imported: profile.and(imported), plots }
    }

    /// The profile, hatched on the side that this scheme will take for material.
    fn profile_plot(&self, profile: &Profile) -> Plot {
        let tick = profile.bounds().size() / 35.0;
        let pieces = profile.segments.chunk_by(|a, b| a.origin == b.origin).map(|segments| Stroke {
            origin: Some(segments[0].origin),
            ..Stroke::of(Profile { segments: segments.to_vec() }.sketch())
        });
        let mut curves = vec![Curve::new("Taken", Style::Pieces, pieces.collect())];
        if let Some(form) = self.wanted.form {
            let oriented = form.material().oriented(profile);
            let mut curve_points: Vec<CurvePoint> =
                oriented.stations(tick / 6.0, 0.05).into_iter().map(|u| oriented.at(u)).collect();
            curve_points.dedup_by(|a, b| (a.point - b.point).norm() < tick);
            let ticks = curve_points.iter().map(|curve_point| {
                Stroke::of([curve_point.point, curve_point.point - (curve_point.normal() + curve_point.tangent * 0.6) * tick])
            });
            curves.push(Curve::new(
                "Material",
                if self.body == Given::Part { Style::Part } else { Style::Tool },
                ticks.collect(),
            ));
        }
        Plot::section("preview", "Preview", END_COORDINATES, curves)
    }
}

/// The whole file, framed about the chosen contour, with what is taken of it and the point that becomes the origin.
fn file_plot(sheet: &Sheet, survey: &Survey, options: &Options, taken: Option<(&Imported, &Profile)>) -> Plot {
    const MOST_DRAWN: usize = 2000;
    let strokes = sheet.contours.iter().take(MOST_DRAWN).map(|contour| Stroke::of(contour.sketch()));
    let mut curves = vec![Curve::new("The rest of the file", Style::Context, strokes.collect())];
    let candidates = survey.candidates(sheet, options);
    let frame = candidates.iter().fold(Bounds::EMPTY, |frame, &i| frame.union(&sheet.contours[i].bounds()));
    if let Some((imported, profile)) = taken {
        let file_from_profile = imported.profile_from_file.inverse();
        let in_file = |point: V2| placed(&file_from_profile, point);
        curves.push(Curve::line("Taken", Style::Series(0), profile.sketch().into_iter().map(in_file)));
        curves.push(Curve::line("Origin", Style::Contact, [in_file(V2::zeros())]));
    }
    let frame = (!frame.is_empty()).then(|| frame.grown(0.05 * frame.size()));
    Plot { frame, true_scale: true, ..Plot::chart("file", "The file", ["x in the file", "y in the file"], curves) }
}

impl Importer {
    pub fn open(path: &Path, document: &Document, target: Target) -> Result<Self> {
        Self::new(path.file_name().unwrap_or_default().to_string_lossy().into(), files::read(path)?, document, target)
    }

    pub fn new(name: String, bytes: Vec<u8>, document: &Document, target: Target) -> Result<Self> {
        let body = if target == Target::Drawing { Given::Part } else { document.given };
        let side = document.scheme()?.side(body);
        let hint = format!("The {} is given as {}.", side.name, side.coordinates);
        let source = Source { name, bytes, hint, wanted: Wanted::by(document, body, &[])?, body };
        let options = Options::default();
        let preview = source.preview(options.clone(), source.read(&options));
        let takes_tooth = matches!(source.wanted.form, Some(Form::Tooth { .. } | Form::Rack { above: true }));
        let picking = match source.wanted.form {
            _ if takes_tooth => Picking::Tooth,
            Some(Form::Space { .. } | Form::Rack { .. }) => Picking::Space,
            _ => Picking::Stretch(None),
        };
        Ok(Self {
            source: Arc::new(source),
            target,
            wizard: None,
            options,
            picking,
            preview,
            coming: None,
            views: Default::default(),
        })
    }

    pub fn name(&self) -> &str {
        &self.source.name
    }

    pub fn is_busy(&self) -> bool {
        self.coming.is_some() || self.options != self.preview.options
    }

    pub fn imported(&self) -> Result<Imported> {
        self.preview.imported.clone()
    }

    /// Takes a preview that has arrived, and starts another if the options have changed. A scan takes seconds to fit.
    fn refresh(&mut self, context: &egui::Context) {
        if let Some(preview) = self.coming.as_ref().and_then(|coming| coming.try_recv().ok()) {
            (self.preview, self.coming) = (preview, None);
        }
        if self.coming.is_none() && self.options != self.preview.options {
            let reading = |options: &Options| (options.columns, options.polar, options.units);
            let known = (reading(&self.options) == reading(&self.preview.options)).then(|| self.preview.sheet.clone());
            let (source, options, context) = (self.source.clone(), self.options.clone(), context.clone());
            let (sender, coming) = channel();
            self.coming = Some(coming);
            std::thread::spawn(move || {
                let sheet = known.unwrap_or_else(|| source.read(&options));
                if sender.send(source.preview(options, sheet)).is_ok() {
                    context.request_repaint();
                }
            });
        }
    }

    fn contours(&mut self, ui: &mut Ui) {
        let Some(read) = self.preview.sheet.as_ref().ok().filter(|read| read.0.contours.len() > 1).cloned() else { return };
        let (sheet, survey) = &*read;
        let taken = survey.choose(sheet, &self.options).ok();
        // Those that may be the part come first, under the numbers that messages know them by.
        let likely = survey.candidates(sheet, &Options::default());
        let mut order: Vec<usize> = (0..sheet.contours.len()).collect();
        order.sort_by_key(|index| (!likely.contains(index), !survey.may_be_part(*index)));
        ui.strong(tr(format!("{} contours", sheet.contours.len())));
        egui::ScrollArea::vertical().max_height(190.0).min_scrolled_height(190.0).show_rows(
            ui,
            34.0,
            sheet.contours.len(),
            |ui, rows| {
                for &index in &order[rows] {
                    if ui.radio(taken == Some(index), format!("{}: {}", index + 1, tr(survey.describe(sheet, index)))).clicked() {
                        self.choose_contour(index);
                    }
                }
            },
        );
        ui.separator();
    }

    fn choose_contour(&mut self, index: usize) {
        self.options.contour = Some(index + 1);
        self.unpick();
    }

    fn unpick(&mut self) {
        let options = &mut self.options;
        (options.space, options.tooth, options.stretch, options.longer) = (None, None, None, false);
    }

    /// A click chooses the contour nearest to it; on the contour that is chosen already, it picks.
    fn click(&mut self, at: V2) {
        let Ok(read) = self.preview.sheet.clone() else { return };
        let (sheet, survey) = &*read;
        let taken = survey.choose(sheet, &self.options).ok();
        let away =
            |i: &usize| sheet.contours[*i].sketch().windows(2).map(|w| foot_on_chord(at, w[0], w[1]).1).fold(f64::MAX, f64::min);
        let is_on_taken = taken
            .is_some_and(|i| sheet.contours[i].bounds().grown(0.1 * sheet.contours[i].bounds().size()).meets(&Bounds::of([at])));
        if !is_on_taken {
            let drawn = (0..sheet.contours.len()).filter(|&i| survey.may_be_part(i));
            return drawn
                .map(|i| (away(&i), i))
                .min_by(|a, b| a.0.total_cmp(&b.0))
                .into_iter()
                .for_each(|(_, i)| self.choose_contour(i));
        }
        if self.picking == Picking::Stretch(None) {
            self.picking = Picking::Stretch(Some(at));
            return;
        }
        self.unpick();
        match self.picking {
            Picking::Space => self.options.space = Some(Which::Near(at.into())),
            Picking::Tooth => self.options.tooth = Some(Which::Near(at.into())),
            Picking::Stretch(first) => {
                self.options.stretch = first.map(|first| [first.x, first.y, at.x, at.y]);
                self.picking = Picking::Stretch(None);
            }
        }
    }

    fn picking_form(&mut self, ui: &mut Ui) {
        ui.horizontal_wrapped(|ui| {
            ui.label(tr("A click picks"));
            for (picking, label) in
                [(Picking::Space, "a space"), (Picking::Tooth, "a tooth"), (Picking::Stretch(None), "a stretch")]
            {
                if ui
                    .selectable_label(std::mem::discriminant(&self.picking) == std::mem::discriminant(&picking), tr(label))
                    .clicked()
                {
                    self.picking = picking;
                }
            }
        });
        if let Picking::Stretch(first) = self.picking {
            ui.weak(tr(if first.is_some() { "Now click its other end." } else { "Click its two ends on the drawing." }));
        }
        ui.horizontal_wrapped(|ui| {
            if self.options.stretch.is_some() {
                ui.checkbox(&mut self.options.longer, tr("The longer way round"));
            } else if matches!(self.source.wanted.form, Some(Form::Space { .. } | Form::Rack { above: false })) {
                ui.checkbox(&mut self.options.lands, tr("Form the lands too"))
                    .on_hover_text(tr("The tool then also cuts half of each land beside the space."));
            }
            if self.options.picks() && ui.button(tr("Undo the pick")).clicked() {
                self.unpick();
            }
        });
    }

    fn placing_form(&mut self, ui: &mut Ui) {
        let (options, sheet) = (&mut self.options, self.preview.sheet.as_ref().ok().map(|read| &read.0));
        let placement = self.preview.imported.as_ref().ok().map(|imported| imported.profile_from_file);
        let found_origin = placement.map_or(V2::zeros(), |placement| placed(&placement.inverse(), V2::zeros()));
        let found_turn = placement.map_or(0.0, |placement| turn(V2::x(), placement.transform_vector(&V2::x())).to_degrees());
        let size = self.preview.plots.first().and_then(|plot| plot.frame).map_or(1.0, |frame| frame.size());
        egui::Grid::new("placing").show(ui, |ui| {
            ui.label(tr("Units"));
            let declared = sheet
                .and_then(|sheet| sheet.unit)
                .map_or("millimetres (assumed)".into(), |unit| format!("{} (declared)", unit.name()));
            let text = |unit: Option<LengthUnit>| unit.map_or(declared.clone(), |unit| unit.name().into());
            let list = egui::ComboBox::from_id_salt("units").selected_text(tr(text(options.units))).show_ui(ui, |ui| {
                for unit in [None].into_iter().chain(LengthUnit::ALL.map(Some)) {
                    ui.selectable_value(&mut options.units, unit, tr(text(unit)));
                }
            });
            fields::name_list(&list.response, "Units", &text(options.units));
            ui.end_row();
            let (label, mut scale) = (
                ui.label(tr("Scale")).on_hover_text(tr("How many times full size the file is drawn.")),
                options.scale.unwrap_or(1.0),
            );
            if ui.add(fields::number(&mut scale, Unit::Other(": 1"), 0.1, 6).range(1e-3..=1e4)).labelled_by(label.id).changed() {
                options.scale = Some(scale);
            }
            ui.end_row();
            let label = ui.label(tr("Origin"));
            ui.horizontal(|ui| {
                let mut origin = options.origin.unwrap_or(found_origin.into());
                let changes = origin
                    .each_mut()
                    .map(|value| ui.add(fields::number(value, Unit::Ratio, size / 200.0, 4)).labelled_by(label.id).changed());
                let is_stated = fields::auto_toggle(ui, options.origin.is_none()) != options.origin.is_some();
                options.origin = (is_stated || changes.contains(&true)).then_some(origin);
            });
            ui.end_row();
            let label = ui.label(tr("Turn"));
            ui.horizontal(|ui| {
                let mut turn = options.turn.unwrap_or(if options.flip { -found_turn } else { found_turn });
                let changed =
                    ui.add(fields::number(&mut turn, Unit::Angle, 1.0, 4).range(-360.0..=360.0)).labelled_by(label.id).changed();
                let is_stated = fields::auto_toggle(ui, options.turn.is_none()) != options.turn.is_some();
                options.turn = (is_stated || changed).then_some(turn);
            });
            ui.end_row();
        });
        ui.checkbox(&mut options.flip, tr("Upside down"))
            .on_hover_text(tr("Puts the material on the other side of the profile."));
        ui.checkbox(&mut options.mirror, tr("Half a profile: mirror about x = 0"));
    }

    fn fitting_form(&mut self, ui: &mut Ui) {
        let options = &mut self.options;
        ui.horizontal(|ui| {
            let mut stated = options.fit.is_some();
            ui.checkbox(&mut stated, tr("Fit a smooth curve within"))
                .on_hover_text(tr("For a table, the tolerance otherwise follows from the scatter of its points."));
            options.fit = stated.then(|| options.fit.unwrap_or(0.002));
            options.fit.iter_mut().for_each(|fit| drop(ui.add(fields::length(fit, 1e-4).range(1e-6..=10.0))));
        });
        let has_points =
            |read: &Arc<(Sheet, Survey)>| read.0.contours.iter().any(|contour| matches!(contour.figure, Figure::Points(_)));
        if !self.preview.sheet.as_ref().map_or(!self.source.name.to_lowercase().ends_with(".dxf"), has_points) {
            return;
        }
        ui.checkbox(&mut options.chords, tr("Join the points with chords"));
        ui.horizontal_wrapped(|ui| {
            ui.label(tr("Closed"));
            for (closed, label) in [(None, "auto"), (Some(true), "yes"), (Some(false), "no")] {
                ui.selectable_value(&mut options.closed, closed, tr(label));
            }
        });
        ui.checkbox(&mut options.polar, tr("Polar: radius, then angle"));
        ui.horizontal(|ui| {
            let mut stated = options.columns.is_some();
            ui.checkbox(&mut stated, tr("Choose the columns"));
            options.columns = stated.then(|| options.columns.unwrap_or([1, 2]));
            options.columns.iter_mut().flatten().for_each(|column| drop(ui.add(egui::DragValue::new(column).range(1..=64))));
        });
    }

    fn plots(&mut self, ui: &mut Ui, height: f32) {
        let first_end = if let Picking::Stretch(first) = self.picking { Vec::from_iter(first) } else { Vec::new() };
        let (plots, mut clicked) = (&self.preview.plots, None);
        ui.columns_const(|[file, profile]| {
            if let Some(plot) = plots.first() {
                self.views[0].show(file, ("preview", 0), plot, height, &Marks { finding: &first_end, ..Marks::default() });
                clicked = self.views[0].clicked;
            }
            let share = height / plots.len().saturating_sub(1).max(1) as f32;
            for (i, plot) in plots.iter().enumerate().skip(1) {
                self.views[i].show(profile, ("preview", i), plot, share, &Marks::default());
            }
        });
        clicked.into_iter().for_each(|at| self.click(at));
    }

    /// The index of the button that was pressed: 0 takes the profile.
    pub fn show(&mut self, ui: &mut Ui) -> Option<usize> {
        self.refresh(ui.ctx());
        ui.heading(&self.source.name);
        if !matches!(self.source.wanted.form, Some(Form::Space { .. })) {
            ui.weak(tr(&self.source.hint));
        }
        let room = ui.ctx().content_rect().height() - 130.0;
        let (plot_height, notes_height) = ((0.62 * room).min(400.0), (0.3 * room).min(190.0));
        ui.horizontal_top(|ui| {
            ui.vertical(|ui| {
                ui.set_width(290.0);
                egui::ScrollArea::vertical().id_salt("options").min_scrolled_height(plot_height + notes_height).show(ui, |ui| {
                    self.contours(ui);
                    self.picking_form(ui);
                    ui.separator();
                    self.placing_form(ui);
                    self.fitting_form(ui);
                });
            });
            ui.vertical(|ui| {
                self.plots(ui, plot_height);
                // The dialog keeps its size, or the drawing would jump under the pointer with each pick.
                let notes = egui::ScrollArea::vertical().id_salt("notes").auto_shrink(false).min_scrolled_height(notes_height);
                notes.max_height(notes_height).show(ui, |ui| match &self.preview.imported {
                    Ok(imported) => {
                        let (warnings, facts): (Vec<_>, Vec<_>) =
                            imported.notes.iter().partition(|note| dialogs::is_warning(note));
                        warnings.into_iter().chain(facts).for_each(|note| dialogs::note(ui, note));
                    }
                    Err(error) => drop(ui.colored_label(ui.visuals().error_fg_color, tr(error.to_string()))),
                });
            });
        });
        self.refresh(ui.ctx());
        dialogs::buttons_if(ui, &["Use this profile", "Cancel"], self.preview.imported.is_ok() && !self.is_busy())
    }
}
