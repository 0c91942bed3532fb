//! A row of a table, and the numbers in its cells.

use super::headings;

/// Stands for a cell that a workbook marks as a date, which must not pass for a coordinate.
pub const DATE_CELL: &str = "<date>";

/// Words in a row's first cell that mark it as a total of the others.
const TOTALS: [&str; 6] = ["total", "sum", "mean", "average", "разом", "итого"];

pub struct Row {
    /// As the file counts it, from 1.
    pub number: usize,
    pub cells: Vec<String>,
}

impl Row {
    pub fn value(&self, column: usize) -> Option<f64> {
        number_in(self.cells.get(column)?)
    }

    pub fn count_of_numbers(&self) -> usize {
        self.cells
            .iter()
            .filter(|cell| number_in(cell).is_some())
            .count()
    }

    /// Whether it holds enough numbers for a point.
    pub fn is_data(&self) -> bool {
        self.count_of_numbers() >= 2 && !self.is_comment()
    }

    pub fn is_blank(&self) -> bool {
        self.cells.iter().all(|cell| cell.is_empty())
    }

    pub fn is_total(&self) -> bool {
        headings::words(self.first_cell())
            .iter()
            .any(|word| TOTALS.contains(&word.as_str()))
    }

    /// A spreadsheet's errors, such as `#DIV/0!`, also start with a hash, and are no comments.
    pub fn is_comment(&self) -> bool {
        let cell = self.first_cell();
        let is_one_capital_word = !cell.contains(' ') && !cell.contains(char::is_lowercase);
        let is_error = is_one_capital_word && (cell.ends_with(['!', '?']) || cell.contains('/'));
        cell.starts_with('#') && !is_error
    }

    fn first_cell(&self) -> &str {
        self.cells.first().map_or("", String::as_str)
    }
}

/// A number with a decimal point or comma, and perhaps with its thousands set apart.
pub fn number_in(cell: &str) -> Option<f64> {
    /// From a separator of thousands to the decimal mark: three digits, and the separator itself.
    const GROUP_WIDTH: usize = 4;
    // Spreadsheets protect a number with an apostrophe, or by writing it as ="1.5".
    let bare = cell
        .trim()
        .trim_start_matches(['\'', '='])
        .trim_matches('"');
    let cell = without_group_spaces(bare.trim_end_matches('°').replace(['−', '–'], "-"));
    let plain = match (cell.rfind('.'), cell.rfind(',')) {
        (Some(point), Some(comma)) if point == comma + GROUP_WIDTH => cell.replace(',', ""),
        (Some(point), Some(comma)) if comma == point + GROUP_WIDTH => {
            cell.replace('.', "").replace(',', ".")
        }
        _ => cell.replace(',', "."),
    };
    let number: f64 = plain.parse().ok()?;
    // "12." is a number, but "12," is one with a separator that was not split off.
    let is_number = if plain.ends_with('.') {
        !cell.ends_with(',')
    } else {
        number.is_finite()
    };
    is_number.then_some(number)
}

/// Turns "1 234,5" and "1'234.5" into one word each. Two numbers side by side stay apart.
fn without_group_spaces(cell: String) -> String {
    const MARKS: [char; 2] = ['.', ','];
    let groups: Vec<&str> = cell.split([' ', '\u{a0}', '\u{202f}', '\'']).collect();
    let has_three_digits = |group: &&str| group.find(MARKS).unwrap_or(group.len()) == 3;
    let mark_is_last = groups[..groups.len() - 1]
        .iter()
        .all(|group| !group.contains(MARKS));
    if groups[1..].iter().all(has_three_digits) && mark_is_last {
        groups.concat()
    } else {
        cell
    }
}
