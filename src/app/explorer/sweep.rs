//! The plot of a project over the range of one parameter.

use super::{Subject, plot_height};
use crate::app::plots::chart::{Marks, PlotView};
use crate::body::END_COORDINATES;
use crate::geometry::{V2, v2};
use crate::model::{Curve, MICRONS_PER_MM, Message, Plot, PlotAxis, Stroke, Style, Unit, msg, say};
use crate::present::units;
use crate::search::grid::{Cell, Grid};
use egui::Ui;

const NAME: &str = "sweep";
/// More curves than this cannot be told apart.
const MOST_CURVES: usize = 5;

/// A setting that has been solved.
struct Sample<'a> {
    index: usize,
    setting: f64,
    cell: &'a Cell,
}

fn samples(grid: &Grid) -> impl Iterator<Item = Sample<'_>> {
    grid.cells.iter().enumerate().filter_map(|(index, cell)| {
        Some(Sample {
            index,
            setting: grid.ranges[0].at(index),
            cell: cell.get()?,
        })
    })
}

/// One value against the parameter, and the symbols of the two axes' units.
fn value_plot(grid: &Grid, name: &str) -> (Plot, [Message; 2]) {
    let parameter = grid.ranges[0].parameter;
    let figure = grid
        .figures()
        .into_iter()
        .find(|figure| figure.name == name);
    let label = figure.map_or(msg!(sweep), |figure| figure.label);
    let (x_scale, x_symbol) = units::scale(parameter.unit);
    let (y_scale, y_symbol) = match figure.map_or(Unit::Ratio, |figure| figure.unit) {
        Unit::Fine => (1.0 / MICRONS_PER_MM, msg!(microns).into()),
        unit => units::scale(unit),
    };
    let point = |sample: Sample| {
        Some(v2(
            sample.setting / x_scale,
            sample.cell.value(name)? / y_scale,
        ))
    };
    let faulty = samples(grid).filter(|sample| !sample.cell.findings.is_empty());
    let dots = faulty
        .filter_map(point)
        .map(|point| Stroke::of([point]))
        .collect();
    let curves = vec![
        Curve::line(label, Style::Series(0), samples(grid).filter_map(point)),
        Curve::new(msg!(with_findings), Style::Tool, dots),
    ];
    let axes = [parameter.label, label].map(PlotAxis::plain);
    (
        Plot::chart(NAME, msg!(sweep), axes, curves),
        [x_symbol, y_symbol],
    )
}

/// The wanted curve at some evenly spaced settings.
fn curves_plot(grid: &Grid) -> Plot {
    let range = grid.ranges[0];
    let indices: Vec<usize> = (0..MOST_CURVES)
        .map(|step| step * (range.count - 1) / (MOST_CURVES - 1))
        .collect();
    let shown = samples(grid).filter(|sample| indices.contains(&sample.index));
    let curves = shown.enumerate().map(|(number, sample)| {
        let stroke = |line: &Vec<[f64; 2]>| Stroke::of(line.iter().copied().map(V2::from));
        let label = say::quantity(range.parameter.unit, sample.setting);
        Curve::new(
            label,
            Style::Series(number),
            sample.cell.curve.iter().map(stroke).collect(),
        )
    });
    Plot::section(NAME, msg!(sweep), END_COORDINATES, curves.collect())
}

pub fn show(ui: &mut Ui, view: &mut PlotView, grid: &Grid, subject: Subject) {
    let (plot, units) = match subject {
        Subject::Value(name) => value_plot(grid, name),
        _ => (curves_plot(grid), Default::default()),
    };
    view.show(
        ui,
        (NAME, 0),
        &plot,
        plot_height(ui),
        &Marks {
            units,
            ..Marks::default()
        },
    );
}
