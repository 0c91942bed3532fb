//! Excel workbooks. Each worksheet that holds a table of points gives one contour.

use super::row::{DATE_CELL, Row};
use super::{MOST_ROWS, read_rows, too_many_points, unit_ratio};
use crate::exchange::import::{Contour, Figure, Options, Sheet, Skipped};
use crate::model::{Error, Note, Result, msg, say};
use calamine::{DataRef, Reader, SheetType, Xlsx, XlsxError};
use std::io::Cursor;

/// Cells further to the right are ignored, so that a stray one cannot make every row enormous.
const MOST_COLUMNS: usize = 64;

pub fn read_workbook(bytes: &[u8], options: &Options) -> Result<Sheet> {
    let mut book = Xlsx::new(Cursor::new(bytes)).map_err(unreadable)?;
    let mut whole = Sheet::default();
    let mut first_error = None;
    for calamine::Sheet { name, typ, .. } in book.sheets_metadata().to_vec() {
        if typ != SheetType::WorkSheet {
            whole.skip(Skipped::SheetWithoutCells);
            continue;
        }
        let rows = rows_of(&mut book, &name)?;
        match read_rows(&rows, options, |number| msg!(workbook_row, number)) {
            Ok(table) => add_table(&mut whole, table, &name, options),
            Err(error) => {
                whole
                    .notes
                    .push(Note::remark(msg!(sheet_was_left_out, name, error)));
                first_error.get_or_insert(error.within(msg!(sheet_named, name)));
            }
        }
    }
    if whole.contours.is_empty() {
        return Err(first_error.unwrap_or_else(|| Error::new(msg!(workbook_has_no_sheets))));
    }
    Ok(whole)
}

fn unreadable(error: XlsxError) -> Error {
    Error::new(msg!(workbook_is_unreadable, error = say::verbatim(error)))
}

/// Reads cell by cell, since one stray cell in a far corner would make the whole range enormous.
fn rows_of(book: &mut Xlsx<Cursor<&[u8]>>, worksheet: &str) -> Result<Vec<Row>> {
    let mut reader = book.worksheet_cells_reader(worksheet).map_err(unreadable)?;
    let mut rows: Vec<Row> = Vec::new();
    while let Some(cell) = reader.next_cell().map_err(unreadable)? {
        let (row, column) = cell.get_position();
        let (number, column) = (row as usize + 1, column as usize);
        if rows.last().is_none_or(|last| last.number != number) {
            rows.push(Row {
                number,
                cells: Vec::new(),
            });
        }
        if rows.len() > MOST_ROWS {
            return Err(too_many_points());
        }
        if let Some(Row { cells, .. }) = rows.last_mut().filter(|_| column < MOST_COLUMNS) {
            cells.resize(cells.len().max(column + 1), String::new());
            cells[column] = cell_text(cell.get_value());
        }
    }
    Ok(rows)
}

fn cell_text(value: &DataRef) -> String {
    match value {
        DataRef::DateTime(_) | DataRef::DateTimeIso(_) | DataRef::DurationIso(_) => {
            DATE_CELL.into()
        }
        other => calamine::Data::from(other.clone()).to_string(),
    }
}

/// The first table sets the workbook's unit, and the others are converted to it.
fn add_table(whole: &mut Sheet, table: Sheet, worksheet: &str, options: &Options) {
    if whole.contours.is_empty() {
        whole.unit = table.unit;
    }
    let scale = if options.units.is_some() {
        1.0
    } else {
        unit_ratio(table.unit, whole.unit)
    };
    for mut contour in table.contours {
        if let Figure::Points(points) = &mut contour.figure {
            points.iter_mut().for_each(|point| *point *= scale);
        }
        whole.contours.push(Contour {
            layer: worksheet.into(),
            ..contour
        });
    }
    whole.notes.extend(table.notes);
}
