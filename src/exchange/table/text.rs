//! Tables as delimited text: CSV files and pasted cells.
//!
//! The separator is the one that gives the most rows of two or more numbers at the start of the
//! text.

use super::row::{Row, number_in};
use super::{MOST_ROWS, read_rows, too_many_points};
use crate::exchange::import::{Options, Sheet};
use crate::model::{Error, Result, msg};

/// The last of several that do equally well is chosen. A comma may be a decimal mark, so it is
/// first.
const SEPARATORS: [u8; 5] = [b',', b' ', b'|', b';', b'\t'];
/// So many lines decide the separator: more than any title takes, and few enough to split five
/// times.
const SAMPLED_LINES: usize = 300;

pub fn read_text(text: &str, options: &Options) -> Result<Sheet> {
    read_rows(&rows_of(text)?, options, |number| msg!(line_number, number))
}

/// The x, y and z in each row below any titles. An index may stand before them.
pub fn read_triples(text: &str) -> Result<Vec<(f64, f64, f64)>> {
    let below_titles = rows_of(text)?
        .into_iter()
        .skip_while(|row| row.count_of_numbers() < 3);
    let triple = |row: Row| {
        let filled = row.cells.iter().filter(|cell| !cell.is_empty());
        match filled.map(|cell| number_in(cell)).collect::<Vec<_>>()[..] {
            [Some(x), Some(y), Some(z)] | [Some(_), Some(x), Some(y), Some(z)] => Ok((x, y, z)),
            _ => Err(Error::new(msg!(
                line_must_hold_three_numbers,
                line = row.number
            ))),
        }
    };
    below_titles
        .filter(|row| !row.is_blank())
        .map(triple)
        .collect()
}

pub fn rows_of(text: &str) -> Result<Vec<Row>> {
    if text.lines().count() > MOST_ROWS {
        return Err(too_many_points());
    }
    let sample: String = text
        .lines()
        .take(SAMPLED_LINES)
        .flat_map(|line| [line, "\n"])
        .collect();
    let score = |separator: &u8| {
        split(&sample, *separator)
            .iter()
            .filter(|row| row.count_of_numbers() >= 2)
            .count()
    };
    let separator = SEPARATORS.into_iter().max_by_key(score).unwrap_or(b',');
    Ok(split(text, separator))
}

fn split(text: &str, separator: u8) -> Vec<Row> {
    let lines = text
        .lines()
        .zip(1..)
        .filter(|(line, _)| !line.trim_start().starts_with("//"));
    lines
        .map(|(line, number)| Row {
            number,
            cells: cells_of(line, separator),
        })
        .collect()
}

fn cells_of(line: &str, separator: u8) -> Vec<String> {
    /// In bytes. A reader is made for each line, and the default of 8 kB would cost more than
    /// reading.
    const BUFFER: usize = 256;
    if separator == b' ' {
        return line.split_whitespace().map(String::from).collect();
    } else if !line.contains('"') {
        return line
            .split(char::from(separator))
            .map(|cell| cell.trim().into())
            .collect();
    }
    let mut reader = csv::ReaderBuilder::new()
        .delimiter(separator)
        .has_headers(false)
        .buffer_capacity(BUFFER)
        .from_reader(line.as_bytes());
    match reader.records().next() {
        Some(Ok(record)) => record.iter().map(|cell| cell.trim().into()).collect(),
        _ => Vec::new(),
    }
}
