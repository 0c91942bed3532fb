//! A list of tools in stock, from delimited text.
//!
//! A row of headings names the columns: `name`, parameters of the tool, and the shop's own notes.
//! An empty cell states nothing. Any other column is an error, since a misspelt one would be passed
//! over in silence.

use crate::files;
use crate::model::{Error, Field, Result, msg, unknown};
use crate::project::{Document, StockTool};
use std::path::Path;

const NAME: &str = "name";
/// Columns with these headings, or with one that starts with `#`, are not read.
const NOTES: [&str; 5] = ["notes", "remarks", "comment", "location", "maker"];
const SEPARATORS: [u8; 3] = [b',', b';', b'\t'];
/// Each tool is followed through its life, so a longer list would take minutes.
const MOST_TOOLS: usize = 1000;

fn on_line(error: Error, record: &csv::StringRecord) -> Error {
    error.within(msg!(
        line_number,
        number = record.position().map_or(1, csv::Position::line)
    ))
}

fn is_note(column: &str) -> bool {
    NOTES.contains(&column) || column.starts_with('#')
}

/// A title, or the `sep=;` that a spreadsheet writes, fills only one cell.
fn is_title(line: &str) -> bool {
    let cells = line.split(SEPARATORS.map(char::from));
    line.starts_with("# ") || cells.filter(|cell| !cell.trim().is_empty()).count() < 2
}

/// The headings in lower case, each of them known and none of them twice.
fn columns(headings: &csv::StringRecord, document: &Document) -> Result<Vec<String>> {
    let parameters = document.tool_parameters()?;
    let known = parameters
        .iter()
        .map(|parameter| parameter.name)
        .chain([NAME]);
    let as_name = |heading: &str| heading.to_lowercase().replace(' ', "_");
    let columns: Vec<String> = headings.iter().map(as_name).collect();
    for (index, column) in columns
        .iter()
        .enumerate()
        .filter(|(_, column)| !column.is_empty() && !is_note(column))
    {
        if !known.clone().any(|name| name == column) {
            return Err(unknown(msg!(column_word), column, known));
        } else if columns[..index].contains(column) {
            return Err(Error::new(msg!(column_stands_twice, column)));
        }
    }
    Ok(columns)
}

fn tool(record: &csv::StringRecord, columns: &[String], document: &Document) -> Result<StockTool> {
    let line = record.position().map_or(0, csv::Position::line);
    let mut tool = StockTool {
        name: format!("#{line}"),
        parameters: Default::default(),
    };
    if record.len()
        < columns
            .iter()
            .rposition(|column| !column.is_empty() && !is_note(column))
            .map_or(0, |last| last + 1)
    {
        return Err(Error::new(msg!(row_has_too_few_cells)));
    }
    for (index, cell) in record
        .iter()
        .enumerate()
        .filter(|(_, cell)| !cell.is_empty())
    {
        match columns.get(index).map_or("", String::as_str) {
            "" => return Err(Error::new(msg!(cell_has_no_heading, column = index + 1))),
            NAME => tool.name = cell.into(),
            column if is_note(column) => {}
            column => {
                let (name, value) = document.parsed(column, cell)?;
                tool.parameters.insert(name.into(), value);
            }
        }
    }
    Ok(tool)
}

fn read(text: &str, document: &Document) -> Result<Vec<StockTool>> {
    // The reader counts lines by their line feeds.
    let text = text
        .trim_start_matches('\u{feff}')
        .replace("\r\n", "\n")
        .replace('\r', "\n");
    let titles = text.lines().take_while(|line| is_title(line)).count();
    let first_row = text.lines().nth(titles).unwrap_or_default();
    let count = |separator: &u8| first_row.bytes().filter(|byte| byte == separator).count();
    let separator = SEPARATORS.into_iter().max_by_key(count).unwrap_or(b',');
    let mut reader = csv::ReaderBuilder::new();
    reader
        .delimiter(separator)
        .has_headers(false)
        .flexible(true)
        .trim(csv::Trim::All);
    // Titles are blanked and not cut off, so that the lines keep their numbers.
    let rows = Vec::from_iter(text.lines().skip(titles)).join("\n");
    let text = " \n".repeat(titles) + &rows;
    // Text in memory cannot fail to be read.
    let records = reader.from_reader(text.as_bytes()).into_records().flatten();
    let mut records = records.filter(|record| record.iter().any(|cell| !cell.is_empty()));

    let headings = records
        .next()
        .ok_or_else(|| Error::new(msg!(list_has_no_tools)))?;
    let columns = columns(&headings, document).map_err(|error| on_line(error, &headings))?;
    let tool_of = |record: csv::StringRecord| {
        tool(&record, &columns, document).map_err(|error| on_line(error, &record))
    };
    let tools: Vec<StockTool> = records
        .take(MOST_TOOLS + 1)
        .map(tool_of)
        .collect::<Result<_>>()?;
    match tools.len() {
        0 => Err(Error::new(msg!(list_has_no_tools))),
        1..=MOST_TOOLS => Ok(tools),
        _ => Err(Error::new(msg!(
            list_has_too_many_tools,
            limit = MOST_TOOLS
        ))),
    }
}

pub fn load(path: &Path, document: &Document) -> Result<Vec<StockTool>> {
    if document.stock_listing().is_none() {
        return Err(Error::in_field(
            Field::unlabelled("tools"),
            msg!(scheme_takes_no_list),
        ));
    }
    read(&files::decode(&files::read(path)?, None), document)
        .map_err(|error| error.within(path.display()))
}
