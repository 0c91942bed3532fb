//! A wheel's path, from a table of the axes or from a program that Axode wrote; and as a table.

use super::table::{number_in, rows_of, unit_of_heading};
use crate::files;
use crate::geometry::Path;
use crate::model::{Error, Field, INCH, Note, Result, fixed, msg, say, unknown};
use crate::project::Document;
use crate::project::grinding::{COLUMNS, IS_ANGLE, NEEDED_COLUMNS, Row};
use crate::project::machine::{Machine, is_rotary};

const PROGRAM_EXTENSIONS: [&str; 3] = ["ngc", "nc", "mpf"];
/// The axes of a program, each with its column and its sign there.
const LETTERS: [(char, usize, f64); 6] = [
    ('X', 6, 1.0),
    ('Y', 2, 1.0),
    ('Z', 0, -1.0),
    ('B', 3, 1.0),
    ('C', 1, -1.0),
    ('A', 5, 1.0),
];
/// The G codes that Axode writes, and that move nothing or move all axes evenly.
const PLAIN_CODES: [f64; 10] = [0.0, 1.0, 17.0, 40.0, 64.0, 90.0, 93.0, 94.0, 97.0, 642.0];
/// The rake depends on the slope between rows that may be a hundredth of a millimetre apart.
const DECIMALS: usize = 9;

fn on_line(error: Error, number: usize) -> Error {
    error.within(msg!(line_number, number))
}

/// A heading's column, and what its numbers are multiplied by.
fn column_of(heading: &str) -> Result<(usize, f64)> {
    let lower = heading.to_lowercase();
    let name = lower
        .split(['(', '[', ','])
        .next()
        .unwrap_or_default()
        .trim();
    let name = name.replace([' ', '-'], "_").replace("center", "centre");
    let Some(column) = COLUMNS.iter().position(|known| *known == name) else {
        return Err(unknown(msg!(column_word), heading, COLUMNS.into_iter()));
    };
    let unit = &lower[lower.find(['(', '[', ',']).unwrap_or(lower.len())..];
    let factor = unit_of_heading(unit, IS_ANGLE[column]);
    factor
        .map(|factor| (column, factor))
        .ok_or_else(|| Error::new(msg!(column_has_unknown_unit, heading)))
}

fn columns_of(headings: &[String]) -> Result<Vec<(usize, f64)>> {
    let filled = headings
        .iter()
        .rposition(|cell| !cell.is_empty())
        .map_or(0, |last| last + 1);
    let columns: Vec<(usize, f64)> = headings[..filled]
        .iter()
        .map(|cell| column_of(cell))
        .collect::<Result<_>>()?;
    for (index, column) in COLUMNS.into_iter().enumerate() {
        match columns.iter().filter(|found| found.0 == index).count() {
            0 if index < NEEDED_COLUMNS => return Err(Error::new(msg!(path_lacks_column, column))),
            0 | 1 => {}
            _ => return Err(Error::new(msg!(column_stands_twice, column))),
        }
    }
    Ok(columns)
}

fn row_of(cells: &[String], columns: &[(usize, f64)]) -> Result<Row> {
    if let Some(index) = (columns.len()..cells.len()).find(|&index| !cells[index].is_empty()) {
        return Err(Error::new(msg!(cell_has_no_heading, column = index + 1)));
    }
    let mut row = Row([0.0; COLUMNS.len()]);
    for (index, &(column, factor)) in columns.iter().enumerate() {
        let cell = cells.get(index).map_or("", String::as_str);
        let no_number = || Error::new(msg!(axis_needs_number, column = COLUMNS[column], cell));
        row.0[column] = number_in(cell).ok_or_else(no_number)? * factor;
    }
    row.check().map(|()| row)
}

fn read_table(text: &str) -> Result<Vec<Row>> {
    let mut rows = rows_of(text)?;
    rows.retain(|row| !row.is_blank() && !row.is_comment());
    // A title fills one cell, and the headings come straight before the numbers.
    let first_numbers = rows.iter().position(|row| row.count_of_numbers() > 1);
    let names_axis = |cell: &String| column_of(cell).is_ok();
    let before = &rows[..first_numbers.unwrap_or(rows.len())];
    let Some(at) = before
        .iter()
        .position(|row| row.cells.iter().filter(|cell| names_axis(cell)).count() > 1)
    else {
        let columns = say::list(&COLUMNS[..NEEDED_COLUMNS]);
        return Err(on_line(
            Error::new(msg!(path_needs_headings, columns)),
            rows.first().map_or(1, |row| row.number),
        ));
    };
    let columns = columns_of(&rows[at].cells).map_err(|error| on_line(error, rows[at].number))?;
    let numbered = rows[at + 1..].iter().zip(1_usize..);
    let read = numbered.map(|(row, number)| {
        let located = |error: Error| on_line(error.within(msg!(row_of_path, number)), row.number);
        row_of(&row.cells, &columns).map_err(located)
    });
    read.collect()
}

/// Each letter of a block with its number.
fn words_of(line: &str) -> Result<Vec<(char, f64)>> {
    let code = line.split(['(', ';', '%']).next().unwrap_or_default();
    let is_setting = |word: &&str| word.starts_with("CTOL=");
    let word = |text: &str| {
        let mut letters = text.chars();
        let read = letters.next().zip(letters.as_str().parse::<f64>().ok());
        read.ok_or_else(|| Error::new(msg!(program_word_is_unknown, word = text)))
    };
    code.split_whitespace()
        .filter(|word| !is_setting(word))
        .map(word)
        .collect()
}

/// The moves up to the first change of wheel, rapid ones included, and whether more follow.
fn read_program(text: &str, machine: &Machine) -> Result<(Vec<Row>, bool)> {
    let has_tilt = machine.axis_letters.is_none();
    let letters = &LETTERS[..LETTERS.len() - usize::from(!has_tilt)];
    let addresses = machine.addresses(&Vec::from_iter(letters.iter().map(|axis| axis.0)))?;
    let (mut rows, mut row) = (Vec::new(), Row([0.0; COLUMNS.len()]));
    let (mut is_known, mut scale) = ([false; LETTERS.len()], 1.0);
    for (line, number) in text.lines().zip(1..) {
        for (letter, value) in words_of(line).map_err(|error| on_line(error, number))? {
            match (
                letter,
                addresses
                    .iter()
                    .position(|address| address.letter == letter),
            ) {
                (_, Some(axis)) => {
                    let (standard, column, sign) = letters[axis];
                    let scale = if is_rotary(standard) { 1.0 } else { scale };
                    row.0[column] = value * scale * sign * addresses[axis].sign;
                    is_known[axis] = true;
                }
                ('G', _) if value == 20.0 || value == 700.0 => scale = INCH,
                ('G', _) if value == 21.0 || value == 710.0 => scale = 1.0,
                ('G', _) if PLAIN_CODES.contains(&value) => {}
                ('M', _) if value == 0.0 && !rows.is_empty() => return Ok((rows, true)),
                ('M', _) if value == 2.0 || value == 30.0 => return Ok((rows, false)),
                ('F' | 'S' | 'M' | 'N' | 'O' | 'P' | 'Q', _) => {}
                _ => {
                    let word = format!("{letter}{value}");
                    return Err(on_line(
                        Error::new(msg!(program_word_is_unknown, word)),
                        number,
                    ));
                }
            }
        }
        row.check().map_err(|error| on_line(error, number))?;
        if is_known[..NEEDED_COLUMNS].iter().all(|known| *known) && rows.last() != Some(&row) {
            rows.push(row);
        }
    }
    Err(Error::new(msg!(program_has_no_end)))
}

/// The rows, and what there is to say about them.
pub fn load(file: &std::path::Path, document: &Document) -> Result<(Vec<Row>, Option<Note>)> {
    document.require_path_scheme(Field::PATH)?;
    let text = files::decode(&files::read(file)?, None);
    let text = text
        .trim_start_matches('\u{feff}')
        .replace("\r\n", "\n")
        .replace('\r', "\n");
    let extension = file
        .extension()
        .unwrap_or_default()
        .to_string_lossy()
        .to_lowercase();
    let read = if PROGRAM_EXTENSIONS.contains(&extension.as_str()) {
        read_program(&text, &document.machine)
    } else {
        read_table(&text).map(|rows| (rows, false))
    };
    let checked = read.and_then(|(rows, has_more)| match rows.len() {
        0 | 1 => Err(Error::new(msg!(path_needs_two_rows))),
        _ => Ok((
            rows,
            has_more.then(|| Note::warning(msg!(only_first_wheel_was_read))),
        )),
    });
    checked.map_err(|error| error.within(file.display()))
}

/// With the columns that the path uses.
pub fn as_csv(path: &Path) -> String {
    let rows: Vec<Row> = path.rows.iter().map(Row::of).collect();
    let is_used =
        |column: &usize| *column < NEEDED_COLUMNS || rows.iter().any(|row| row.0[*column] != 0.0);
    let columns: Vec<usize> = (0..COLUMNS.len()).filter(is_used).collect();
    let line = |cell: &dyn Fn(usize) -> String| {
        Vec::from_iter(columns.iter().map(|&column| cell(column))).join(",") + "\n"
    };
    let mut text = line(&|column| COLUMNS[column].into());
    text.extend(
        rows.iter()
            .map(|row| line(&|column| fixed(row.0[column], DECIMALS))),
    );
    text
}
