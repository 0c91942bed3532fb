//! Where a table's numbers are: its rows of data, its headings, and the columns of coordinates.
//!
//! Columns that the user names come first, and then those headed x and y. Failing that, a leading
//! index and any constant columns are set aside, and exactly two must remain.

use super::headings::{self, Heading, Quantity};
use super::row::Row;
use crate::exchange::import::{LengthUnit, Options};
use crate::model::{Error, Result, msg, say};

/// A column is one of numbers if more than one data row in so many has a number there. The share is
/// low, so that a column with faulty cells is reported, and not passed over.
const ROWS_FOR_EACH_NUMBER: usize = 10;
/// In the file's units. A column whose neighbours all differ by less is a constant, such as the z
/// of a measured section with its noise.
const CONSTANT_STEP: f64 = 0.01;
/// They introduce a table's unit in its title.
const UNIT_WORDS: [&str; 8] = [
    "unit",
    "units",
    "einheit",
    "einheiten",
    "unité",
    "unités",
    "одиниці",
    "единицы",
];

pub struct Layout<'a> {
    rows: &'a [Row],
    /// The indices of the first and the last row of data.
    pub first: usize,
    pub last: usize,
    /// The number of cells in a usual row.
    pub width: usize,
    /// The rows with two or more numbers, including any titles that have so many.
    data: Vec<&'a Row>,
    numeric_columns: Vec<usize>,
    headings: Vec<Heading>,
}

impl<'a> Layout<'a> {
    pub fn of(rows: &'a [Row]) -> Result<Self> {
        let (Some(first), Some(last)) = (
            rows.iter().position(Row::is_data),
            rows.iter().rposition(Row::is_data),
        ) else {
            return Err(Error::new(msg!(holds_no_rows_of_numbers)));
        };
        let data: Vec<&Row> = rows[first..=last]
            .iter()
            .filter(|row| row.is_data())
            .collect();
        let width = data[data.len() / 2].cells.len();
        let is_numeric = |column: &usize| {
            let filled = data
                .iter()
                .filter(|row| row.value(*column).is_some())
                .count();
            ROWS_FOR_EACH_NUMBER * filled > data.len()
        };
        let numeric_columns: Vec<usize> = (0..width).filter(is_numeric).collect();
        // A title may hold numbers too, such as a date and a size.
        let is_like_the_rest = |row: &Row| {
            row.cells.len() == width
                || numeric_columns
                    .iter()
                    .all(|&column| row.value(column).is_some())
        };
        let first = (first..=last)
            .find(|&i| rows[i].is_data() && is_like_the_rest(&rows[i]))
            .unwrap_or(first);
        let headings = heading_texts(&rows[..first], width)
            .iter()
            .map(|text| Heading::of(text))
            .collect();
        Ok(Self {
            rows,
            first,
            last,
            width,
            data,
            numeric_columns,
            headings,
        })
    }

    /// The nearest filled row above the data.
    pub fn header(&self) -> Option<&'a Row> {
        self.rows[..self.first]
            .iter()
            .rev()
            .find(|row| !row.is_blank())
    }

    pub fn heading(&self, column: usize) -> Heading {
        self.headings.get(column).cloned().unwrap_or_default()
    }

    /// The unit that a title states, as in "Units: inch".
    pub fn stated_unit(&self) -> Option<LengthUnit> {
        self.rows[..self.first].iter().find_map(|row| {
            let words = headings::words(&row.cells.join(" "));
            let at = words
                .iter()
                .position(|word| UNIT_WORDS.contains(&word.as_str()))?;
            headings::length_unit(&words[at + 1..])
        })
    }

    /// The indices of the two columns that hold the coordinates.
    pub fn coordinate_columns(&self, options: &Options) -> Result<[usize; 2]> {
        if let Some(numbers) = options.columns {
            return Ok(numbers.map(|number| number.saturating_sub(1)));
        }
        let headed = |quantity: Quantity| {
            self.headings
                .iter()
                .position(|heading| heading.quantity == quantity)
        };
        if let (Some(x), Some(y)) = (headed(Quantity::X), headed(Quantity::Y)) {
            // A section in the plane of x and z has a constant y.
            let y_varies = self.values(y).windows(2).any(|w| w[0] != w[1]);
            if y_varies || self.numeric_columns.len() == 2 {
                return Ok([x, y]);
            }
        }
        let mut columns = self.numeric_columns.clone();
        if columns.len() > 2 && self.is_index(columns[0]) {
            columns.remove(0);
        }
        while columns.len() > 2 {
            let Some(constant) = columns.iter().rposition(|&column| self.is_constant(column))
            else {
                break;
            };
            columns.remove(constant);
        }
        columns[..].try_into().map_err(|_| {
            let numbers = say::list(columns.iter().map(|column| column + 1));
            Error::new(msg!(columns_are_ambiguous, columns = numbers))
        })
    }

    fn values(&self, column: usize) -> Vec<f64> {
        let below_titles = self
            .data
            .iter()
            .filter(|row| row.number >= self.rows[self.first].number);
        below_titles.filter_map(|row| row.value(column)).collect()
    }

    /// Whether a column numbers the rows: it rises in whole numbers, and mostly by one.
    fn is_index(&self, column: usize) -> bool {
        let values = self.values(column);
        let rises_in_whole_numbers = values
            .windows(2)
            .all(|w| w[1] > w[0] && w[1].fract() == 0.0);
        let steps_of_one = values.windows(2).filter(|w| w[1] - w[0] == 1.0).count();
        let is_angle = self.heading(column).quantity == Quantity::Angle;
        rises_in_whole_numbers && !is_angle && steps_of_one * 2 >= self.data.len() - 1
    }

    fn is_constant(&self, column: usize) -> bool {
        self.values(column)
            .windows(2)
            .all(|w| (w[0] - w[1]).abs() < CONSTANT_STEP)
    }
}

/// The text above each column. A row of units under the names is joined to them.
fn heading_texts(above: &[Row], width: usize) -> Vec<String> {
    let mut filled = above.iter().rev().filter(|row| !row.is_blank());
    let nearest = filled
        .next()
        .filter(|row| (2..=width + 1).contains(&row.cells.len()));
    let names = nearest
        .filter(|row| holds_units(row))
        .and(filled.next())
        .filter(|row| row.cells.len() > 1);
    let text = |row: Option<&Row>, column: usize| {
        row.and_then(|row| row.cells.get(column))
            .cloned()
            .unwrap_or_default()
    };
    (0..width)
        .map(|column| {
            format!("{} {}", text(names, column), text(nearest, column))
                .trim()
                .into()
        })
        .collect()
}

/// Whether a row is one of units. A column without a unit has a dash there, or nothing.
fn holds_units(row: &Row) -> bool {
    match row
        .cells
        .iter()
        .filter(|cell| headings::is_unit(cell))
        .count()
    {
        1 => {
            row.cells
                .iter()
                .filter(|cell| cell.contains(char::is_alphanumeric))
                .count()
                <= 1
        }
        units => units > 1,
    }
}
