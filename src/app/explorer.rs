//! The floating window of maps and sweeps.

use super::chart::{Marks, PlotView};
use super::{App, axes, colour, fields};
use crate::body::END_COORDINATES;
use crate::envelope::Cancel;
use crate::geometry::{V2, v2};
use crate::model::{Curve, Group, Parameter, Plot, Result, Solution, Stroke, Style, Unit};
use crate::present::language::tr;
use crate::present::picture::palette;
use crate::present::picture::palette::Rgb;
use crate::present::units;
use crate::project::Document;
use crate::search::grid::{Cell, Grid, Range};
use egui::{Color32, ComboBox, Context, Ui};
use egui_plot::{AxisHints, PlotImage, PlotPoint, Points};
use std::sync::Arc;

/// A map only has to show where the borders run. The setting that is adopted is solved in full.
const MAP_TOLERANCE: f64 = 1e-3;
/// Settings along each axis at first. Its steps divide a round range evenly.
const COUNT: usize = 81;
const SCALE: [Rgb; 4] = [[62, 38, 112], [44, 114, 142], [64, 180, 120], [246, 226, 60]];
const KINDS: [(&str, &str, Rgb); 4] = [
    ("no_contact", "no contact", [204, 90, 160]),
    ("undercut", "undercut", [222, 110, 30]),
    ("transition", "transition", [232, 200, 70]),
    ("", "other finding", [90, 150, 220]),
];
const SOUND: Rgb = [20, 158, 115];

#[derive(Clone, Copy, PartialEq)]
enum Shows {
    Findings,
    Curves,
    Value(&'static str),
}

pub struct Explorer {
    across: Range,
    up: Option<Range>,
    shows: Shows,
    run: Option<(Arc<Grid>, Cancel)>,
    /// The map, and the number of cells and the colouring that it was painted with.
    picture: Option<(egui::TextureHandle, usize, Shows)>,
    view: PlotView,
}

impl Drop for Explorer {
    fn drop(&mut self) {
        self.stop();
    }
}

/// A range about the present value that is likely to be of interest.
fn around(parameter: &'static Parameter, document: &Document, solution: Option<&Solution>, count: usize) -> Range {
    let now = document.number(parameter.name, solution).unwrap_or(1.0);
    let depth = solution.and_then(|solution| solution.value("groove_depth")).unwrap_or(f64::MAX);
    let half = match parameter.unit {
        Unit::Angle => 20.0,
        Unit::Count => (0.5 * now).ceil(),
        _ if now == 0.0 => 1.0,
        _ => (0.2 * now.abs()).min(depth.max(1e-3)),
    };
    let [from, to] = [now - half, now + half].map(|end| ((end * 1e3).round() / 1e3).clamp(parameter.range.0, parameter.range.1));
    Range { parameter, from, to, count }
}

fn numeric(document: &Document) -> Vec<&'static Parameter> {
    let mut all = document.declared().unwrap_or_default();
    all.retain(|p| p.choices.is_empty() && !matches!(p.group, Group::Accuracy | Group::Target));
    all.sort_by_key(|p| (p.group != Group::Setting, p.unit != Unit::Angle));
    all
}

/// Of the map or the plot, so that its window fits on a small screen.
fn height(ui: &Ui) -> f32 {
    (ui.ctx().content_rect().height() - 280.0).clamp(160.0, 380.0)
}

fn shade(share: f64) -> Rgb {
    let at = share.clamp(0.0, 0.9999) * (SCALE.len() - 1) as f64;
    palette::mix(SCALE[at as usize], SCALE[at as usize + 1], at.fract())
}

fn key(ui: &mut Ui, fill: Color32, text: &str) {
    let (square, _) = ui.allocate_exact_size(egui::Vec2::splat(11.0), egui::Sense::hover());
    ui.painter().rect_filled(square, 2.0, fill);
    ui.label(tr(text));
}

impl Explorer {
    pub fn new(document: &Document, solution: Option<&Solution>) -> Option<Self> {
        let mut ranges = numeric(document).into_iter().map(|parameter| around(parameter, document, solution, COUNT));
        Some(Self {
            across: ranges.next()?,
            up: ranges.next(),
            shows: Shows::Findings,
            run: None,
            picture: None,
            view: PlotView::default(),
        })
    }

    fn stop(&self) {
        self.run.iter().for_each(|(_, cancel)| cancel.cancel());
    }

    fn start(&mut self, document: &Document) -> Result<()> {
        let grid = Arc::new(Grid::new(document, self.up.into_iter().chain([self.across]).collect())?);
        self.stop();
        let (cancel, is_sweep) = (Cancel::default(), self.up.is_none());
        (self.run, self.picture, self.view) = (Some((grid.clone(), cancel.clone())), None, PlotView::default());
        self.shows = match self.shows {
            Shows::Findings if is_sweep => Shows::Curves,
            Shows::Curves if !is_sweep => Shows::Findings,
            other => other,
        };
        std::thread::spawn(move || grid.fill(MAP_TOLERANCE, is_sweep, &cancel));
        Ok(())
    }

    fn ranges(&mut self, ui: &mut Ui, document: &Document, solution: Option<&Solution>) {
        let mut rows = [Some(self.across), self.up];
        egui::Grid::new("ranges").show(ui, |ui| {
            for (title, row) in ["Across", "Up"].into_iter().zip(&mut rows) {
                let label = ui.label(tr(title));
                let chosen = row.map_or("Nothing: a sweep", |range| range.parameter.label);
                let list = ComboBox::from_id_salt(title).width(170.0).height(420.0).selected_text(tr(chosen)).show_ui(ui, |ui| {
                    row.take_if(|_| title == "Up" && ui.selectable_label(false, tr("Nothing: a sweep")).clicked());
                    for parameter in numeric(document) {
                        if ui.selectable_label(parameter.label == chosen, tr(parameter.label)).clicked() {
                            *row = Some(around(parameter, document, solution, row.map_or(COUNT, |range| range.count)));
                        }
                    }
                });
                list.response.labelled_by(label.id);
                if let Some(Range { parameter, from, to, count }) = row {
                    for (word, end) in [("from", from), ("to", to)] {
                        let label = ui.label(tr(word));
                        ui.add(fields::number(end, parameter.unit, 0.1, 6)).labelled_by(label.id);
                    }
                    let field = ui.add(egui::DragValue::new(count).range(2..=300));
                    field.widget_info(|| egui::WidgetInfo::labeled(egui::Role::SpinButton, true, format!("{title} count")));
                    ui.label(tr("settings"));
                }
                ui.end_row();
            }
        });
        (self.across, self.up) = (rows[0].unwrap_or(self.across), rows[1]);
    }

    fn choose_result(&mut self, ui: &mut Ui, grid: &Grid) {
        let first = if grid.ranges.len() == 1 {
            (Shows::Curves, "Curves laid over one another")
        } else {
            (Shows::Findings, "Which condition fails")
        };
        let choices: Vec<_> = [first].into_iter().chain(grid.figures().iter().map(|f| (Shows::Value(f.name), f.label))).collect();
        let (label, chosen) =
            (ui.label(tr("Show")), choices.iter().find(|choice| choice.0 == self.shows).map_or("…", |choice| choice.1));
        let list = ComboBox::from_id_salt("shows").width(220.0).height(420.0).selected_text(tr(chosen)).show_ui(ui, |ui| {
            for (shows, label) in choices {
                if ui.selectable_value(&mut self.shows, shows, tr(label)).clicked() {
                    self.view = PlotView::default();
                }
            }
        });
        list.response.labelled_by(label.id);
    }

    fn sweep(&mut self, ui: &mut Ui, grid: &Grid) {
        let range = grid.ranges[0];
        let solved = || grid.cells.iter().enumerate().filter_map(|(i, cell)| Some((i, range.at(i), cell.get()?)));
        let plot = if let Shows::Value(name) = self.shows {
            let figure = grid.figures().into_iter().find(|figure| figure.name == name);
            let (scale, unit) =
                figure.map_or((1.0, ""), |f| if f.unit == Unit::Fine { (1e-3, "µm") } else { units::scale(f.unit) });
            let point =
                |(_, x, cell): (usize, f64, &Cell)| Some(v2(x / units::scale(range.parameter.unit).0, cell.value(name)? / scale));
            let faulty = solved().filter(|(_, _, cell)| !cell.findings.is_empty()).filter_map(point).map(|at| Stroke::of([at]));
            let line = Curve::line(figure.map_or("", |figure| figure.label), Style::Series(0), solved().filter_map(point));
            Plot::chart(
                "sweep",
                "Sweep",
                [range.parameter.label, unit],
                vec![line, Curve::new("With findings", Style::Tool, faulty.collect())],
            )
        } else {
            // More than a handful of curves cannot be told apart.
            let shown = solved().filter(|(i, ..)| (0..5).any(|k| k * (range.count - 1) / 4 == *i));
            let curve = |(n, (_, x, cell)): (usize, (usize, f64, &Cell))| {
                let strokes = cell.curve.iter().map(|line| Stroke::of(line.iter().map(|&p| V2::from(p))));
                Curve::new(units::text(range.parameter.unit, x), Style::Series(n), strokes.collect())
            };
            Plot::section("sweep", "Sweep", END_COORDINATES, shown.enumerate().map(curve).collect())
        };
        let x_unit = if plot.true_scale { "" } else { units::scale(range.parameter.unit).1 };
        self.view.show(ui, ("sweep", 0), &plot, height(ui), &Marks { x_unit, ..Marks::default() });
    }

    /// Returns the cell that was clicked.
    fn map(&mut self, ui: &mut Ui, grid: &Grid, done: usize, now: Option<[f64; 2]>) -> Option<usize> {
        let (up, across, shows) = (grid.ranges[0], grid.ranges[1], self.shows);
        let name = if let Shows::Value(name) = shows { name } else { "" };
        let figure = grid.cells.iter().filter_map(|cell| cell.get()?.values.iter().find(|figure| figure.name == name));
        let (unit, low, high) =
            figure.fold((Unit::Ratio, f64::MAX, f64::MIN), |(_, low, high), f| (f.unit, low.min(f.value), high.max(f.value)));
        // Errors run from nothing to millimetres, and the small ones matter most.
        let spread = |value: f64| if unit == Unit::Fine { (value / MAP_TOLERANCE).asinh() } else { value };
        let fill = |cell: &Cell| match shows {
            Shows::Value(name) => {
                cell.value(name).map(|v| shade((spread(v) - spread(low)) / (spread(high) - spread(low)).max(1e-12)))
            }
            _ if cell.error.is_some() => None,
            _ if cell.findings.is_empty() => Some(SOUND),
            _ => KINDS.iter().find(|kind| kind.0.is_empty() || cell.findings.contains(&kind.0)).map(|kind| kind.2),
        };
        if self.picture.as_ref().is_none_or(|(_, painted, with)| (*painted, *with) != (done, shows)) {
            let flip =
                |range: &Range, i: usize, rising: bool| if (range.to >= range.from) == rising { i } else { range.count - 1 - i };
            let cell =
                |pixel: usize| flip(&up, pixel / across.count, false) * across.count + flip(&across, pixel % across.count, true);
            let pixels =
                (0..grid.cells.len()).map(|pixel| grid.nearest(cell(pixel)).and_then(fill).map_or(Color32::GRAY, colour));
            let image = egui::ColorImage::new([across.count, up.count], pixels.collect());
            self.picture = Some((ui.ctx().load_texture("map", image, egui::TextureOptions::NEAREST), done, shows));
        }
        ui.horizontal_wrapped(|ui| {
            if shows == Shows::Findings {
                key(ui, colour(SOUND), "no findings");
                KINDS.iter().for_each(|kind| key(ui, colour(kind.2), kind.1));
            } else if low <= high {
                for share in [0.0, 1.0 / 3.0, 2.0 / 3.0, 1.0] {
                    let at = spread(low) + share * (spread(high) - spread(low));
                    key(
                        ui,
                        colour(shade(share)),
                        &units::text(unit, if unit == Unit::Fine { at.sinh() * MAP_TOLERANCE } else { at }),
                    );
                }
            }
            key(ui, Color32::GRAY, "no result");
        });
        let texture = self.picture.as_ref()?.0.id();
        let size =
            |range: &Range| ((range.to - range.from).abs() * range.count as f64 / (range.count - 1) as f64).max(1e-6) as f32;
        let title = |range: &Range| format!("{}, {}", tr(range.parameter.label), fields::suffix(range.parameter.unit).trim());
        let axis = |hints: AxisHints<'static>, range: &Range| {
            vec![axes::labelled(hints, title(range).trim_end_matches(", "), units::scale(range.parameter.unit).0)]
        };
        let plot = egui_plot::Plot::new("map")
            .height(height(ui))
            .custom_x_axes(axis(AxisHints::new_x(), &across))
            .custom_y_axes(axis(AxisHints::new_y().min_thickness(26.0), &up))
            .x_grid_spacer(axes::marks(46.0, units::scale(across.parameter.unit).0))
            .y_grid_spacer(axes::marks(30.0, units::scale(up.parameter.unit).0));
        let plot =
            plot.allow_drag(false).allow_zoom(false).allow_scroll(false).allow_boxed_zoom(false).show_x(false).show_y(false);
        let shown = plot.set_margin_fraction(egui::Vec2::ZERO).show(ui, |plot| {
            let centre = PlotPoint::new((across.from + across.to) / 2.0, (up.from + up.to) / 2.0);
            plot.image(PlotImage::new("", texture, centre, [size(&across), size(&up)]));
            for (radius, fill) in [(6.0, Color32::BLACK), (4.0, Color32::WHITE)] {
                plot.points(Points::new("", now.into_iter().collect::<Vec<_>>()).radius(radius).color(fill));
            }
        });
        shown.response.widget_info(|| egui::WidgetInfo::labeled(egui::Role::Image, true, "Map of settings"));
        let index = |range: &Range, at: f64| {
            (((at - range.from) / (range.to - range.from) * (range.count - 1) as f64).round() as usize).min(range.count - 1)
        };
        let pointer = shown.response.hover_pos().map(|at| shown.transform.value_from_position(at));
        let hovered = pointer.map(|at| index(&up, at.y) * across.count + index(&across, at.x));
        let describe = |cell: usize| {
            let (setting, found) = (grid.setting(cell), grid.cells[cell].get()?);
            let kinds =
                if found.findings.is_empty() { "no findings".into() } else { found.findings.join(", ").replace('_', " ") };
            let value = found.value(name).map_or(String::new(), |value| units::text(unit, value) + "; ");
            let said = found.error.as_ref().map_or(value + &tr(kinds), tr);
            Some(format!(
                "{}, {}: {said}",
                units::text(across.parameter.unit, setting[1]),
                units::text(up.parameter.unit, setting[0])
            ))
        };
        let hint = "Click to adopt a setting. The dot is the present one. Faults under 1 µm may not show here.";
        ui.add(egui::Label::new(tr(hovered.and_then(describe).unwrap_or(hint.into()))).truncate());
        hovered.filter(|_| shown.response.clicked())
    }

    fn show(&mut self, ui: &mut Ui, document: &mut Document, solution: Option<&Solution>) -> Result<()> {
        self.ranges(ui, document, solution);
        let run = self.run.clone();
        let done = run.as_ref().map_or(0, |(grid, _)| grid.cells.iter().filter(|cell| cell.get().is_some()).count());
        let row = ui.horizontal(|ui| {
            let started = if ui.button(tr("Compute")).clicked() { self.start(document) } else { Ok(()) };
            let Some((grid, cancel)) = &run else { return started };
            self.choose_result(ui, grid);
            if done < grid.cells.len() && cancel.check().is_ok() {
                ui.ctx().request_repaint_after_secs(0.05);
                if ui.button(tr("Stop")).clicked() {
                    self.stop();
                }
                ui.add(egui::ProgressBar::new(done as f32 / grid.cells.len() as f32).desired_width(110.0).show_percentage());
            }
            started
        });
        let Some((grid, _)) = self.run.clone() else { return row.inner };
        if grid.applied(document, 0) != grid.applied(&grid.document, 0) {
            ui.colored_label(ui.visuals().warn_fg_color, tr("The project has changed since this was computed."));
        }
        if let [up, across] = grid.ranges[..] {
            let within = |r: Range| document.number(r.parameter.name, solution).filter(|v| (v - r.from) * (v - r.to) <= 0.0);
            if let Some(cell) = self.map(ui, &grid, done, within(across).zip(within(up)).map(Into::into)) {
                *document = grid.applied(document, cell);
            }
        } else {
            self.sweep(ui, &grid);
        }
        row.inner
    }
}

impl App {
    pub(super) fn show_explorer(&mut self, context: &Context) {
        let document = &mut self.session.document;
        // Another scheme has other parameters.
        let fits = |explorer: &mut Explorer| {
            let used = explorer.run.iter().flat_map(|(grid, _)| grid.ranges.clone());
            used.chain(explorer.up).chain([explorer.across]).all(|range| document.parameter(range.parameter.name).is_ok())
        };
        let Some(mut explorer) = self.explorer.take_if(fits).or_else(|| self.explorer.take().and(None)) else { return };
        let (mut open, solution) = (true, self.shown.as_ref().map(|shown| &*shown.solution));
        let window = egui::Window::new(tr("Map or sweep")).open(&mut open).default_pos([336.0, 64.0]).default_width(600.0);
        let outcome = window.resizable([true, false]).show(context, |ui| explorer.show(ui, document, solution));
        self.explorer = open.then_some(explorer);
        self.report(outcome.and_then(|window| window.inner).unwrap_or(Ok(())));
    }
}
