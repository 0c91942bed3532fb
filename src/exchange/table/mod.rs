//! Tables of points: delimited text, pasted cells and workbooks.
//!
//! Each is first split into rows of cells. Titles, comments, repeated headings and totals are
//! passed over. Any other row that lacks a coordinate is an error, so no point is lost in silence.

mod headings;
mod layout;
mod polar;
mod row;
mod text;
mod workbook;

pub use headings::unit_of_heading;
pub use row::number_in;
pub use text::{read_text, read_triples, rows_of};
pub use workbook::read_workbook;

use super::import::{Contour, Figure, LengthUnit, MOST_POINTS, Options, Sheet, Skipped};
use crate::geometry::*;
use crate::model::{Error, Message, Note, Result, msg, say};
use headings::{AngleUnit, Heading, Quantity};
use layout::Layout;
use polar::PolarRow;
use row::{DATE_CELL, Row};

/// This leaves room for a blank line after every point.
const MOST_ROWS: usize = 2 * MOST_POINTS;
/// A last point within this share of the table's size from the first is that point again, rounded.
const CLOSING_GAP: f64 = 1e-5;
/// An error quotes so many letters of a cell, which keeps it on one line.
const QUOTED_LETTERS: usize = 30;

fn too_many_points() -> Error {
    Error::new(msg!(table_has_too_many_points, limit = MOST_POINTS))
}

/// What a length in one unit is multiplied by to be in another. No unit means millimetres.
fn unit_ratio(from: Option<LengthUnit>, to: Option<LengthUnit>) -> f64 {
    from.map_or(1.0, LengthUnit::millimetres) / to.map_or(1.0, LengthUnit::millimetres)
}

/// `name_row` says "line 3" or "row 3", as the kind of file has it.
fn read_rows(rows: &[Row], options: &Options, name_row: fn(usize) -> Message) -> Result<Sheet> {
    let layout = Layout::of(rows)?;
    let columns = layout.coordinate_columns(options)?;
    let header = layout.header();
    let mut sheet = Sheet {
        unit: layout.stated_unit(),
        ..Sheet::default()
    };
    let mut pairs = Vec::new();
    // The row above the data is looked at too, since it may be a first point with a faulty cell.
    for (i, row) in rows.iter().enumerate().skip(layout.first.saturating_sub(1)) {
        if row.is_blank() || row.is_comment() {
            continue;
        }
        let is_above = i < layout.first;
        let repeats_header = || header.is_some_and(|header| header.cells == row.cells);
        match columns.map(|column| row.value(column)) {
            _ if !is_above && row.is_total() => sheet.skip(Skipped::RowOfTotals),
            [Some(a), Some(b)] if !is_above => pairs.push([a, b]),
            [None, None] if is_above || i > layout.last || repeats_header() => {}
            _ if is_above && row.cells.len() != layout.width => {}
            [first, _] => {
                let faulty_column = columns[usize::from(first.is_some())];
                return Err(not_a_number(row, faulty_column).within(name_row(row.number)));
            }
        }
    }
    if pairs.len() > MOST_POINTS {
        return Err(too_many_points());
    }
    let points = points_of(
        &pairs,
        columns.map(|column| layout.heading(column)),
        options,
        &mut sheet,
    );
    sheet.contours.push(contour_through(points)?);
    Ok(sheet)
}

fn not_a_number(row: &Row, column: usize) -> Error {
    let found = match row.cells.get(column).map_or("", String::as_str) {
        DATE_CELL => msg!(a_date).into(),
        text => say::verbatim(String::from_iter(text.chars().take(QUOTED_LETTERS))),
    };
    Error::new(msg!(cell_is_not_number, column = column + 1, found))
}

fn contour_through(mut points: Vec<V2>) -> Result<Contour> {
    points.dedup();
    if points.len() < 2 {
        return Err(Error::new(msg!(holds_only_one_point)));
    }
    let gap = (points[0] - points[points.len() - 1]).norm();
    let closed = points.len() > 3 && gap < CLOSING_GAP * Bounds::of(points.iter().copied()).size();
    Ok(Contour {
        layer: String::new(),
        auxiliary: false,
        spans_layers: false,
        closed,
        figure: Figure::Points(points),
    })
}

/// Turns the numbers of two columns into points in the sheet's unit, as their headings say.
fn points_of(
    pairs: &[[f64; 2]],
    headings: [Heading; 2],
    options: &Options,
    sheet: &mut Sheet,
) -> Vec<V2> {
    let headed_angle = headings
        .iter()
        .position(|heading| heading.quantity == Quantity::Angle);
    let angle_column = headed_angle.or(options.polar.then_some(1));
    let lengths = || {
        (0..2)
            .filter(|&i| angle_column != Some(i))
            .map(|i| &headings[i])
    };
    sheet.unit = lengths()
        .find_map(|heading| heading.length_unit)
        .or(sheet.unit);
    let scales = headings.each_ref().map(|heading| {
        let column_unit = heading.length_unit.filter(|_| options.units.is_none());
        unit_ratio(column_unit.or(sheet.unit), sheet.unit)
            * if heading.is_diameter { 0.5 } else { 1.0 }
    });
    if lengths().any(|heading| heading.is_diameter) {
        sheet.notes.push(Note::remark(msg!(diameters_were_halved)));
    }
    for (i, heading) in headings.iter().enumerate() {
        let Some(word) = &heading.unknown_unit else {
            continue;
        };
        if angle_column == Some(i) {
            sheet
                .notes
                .push(Note::warning(msg!(unknown_unit_of_angle, word)));
        } else if options.units.is_none() {
            sheet
                .notes
                .push(Note::warning(msg!(unknown_unit_of_length, word)));
        }
    }
    sheet.notes.dedup();

    if let Some(angle) = angle_column {
        sheet
            .notes
            .push(Note::remark(msg!(points_are_taken_as_polar)));
        let radius = 1 - angle;
        let unit = headings[angle].angle_unit.unwrap_or(AngleUnit::Degrees);
        let row = |pair: &[f64; 2]| PolarRow {
            radius: pair[radius] * scales[radius],
            angle: unit.radians(pair[angle]),
        };
        return polar::points(&Vec::from_iter(pairs.iter().map(row)), &mut sheet.notes);
    }
    // A profile of revolution has its radius second, whichever column holds it.
    let is_radial = headings[0].quantity == Quantity::Radius || headings[0].is_diameter;
    let radius_first =
        is_radial && headings[1].quantity == Quantity::Axial && options.columns.is_none();
    let [x, y] = if radius_first { [1, 0] } else { [0, 1] };
    pairs
        .iter()
        .map(|pair| v2(pair[x] * scales[x], pair[y] * scales[y]))
        .collect()
}
