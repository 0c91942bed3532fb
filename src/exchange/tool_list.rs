//! A list of tools in stock, from delimited text.
//!
//! The first row names the columns: `name`, and parameters of the tool. An empty cell states
//! nothing. Any other column is an error, since a misspelt one would be passed over in silence.

use crate::files;
use crate::model::{Error, Field, Result, msg, unknown};
use crate::project::{Document, StockTool};
use std::path::Path;

const NAME: &str = "name";
const SEPARATORS: [u8; 3] = [b',', b';', b'\t'];
/// Each tool is followed through its life, so a longer list would take minutes.
const MOST_TOOLS: usize = 1000;

fn on_line(error: Error, record: &csv::StringRecord) -> Error {
    error.within(msg!(
        line_number,
        number = record.position().map_or(1, csv::Position::line)
    ))
}

/// The headings in lower case, each of them known and none of them twice.
fn columns(headings: &csv::StringRecord, document: &Document) -> Result<Vec<String>> {
    let parameters = document.tool_parameters()?;
    let known = parameters
        .iter()
        .map(|parameter| parameter.name)
        .chain([NAME]);
    let columns: Vec<String> = headings.iter().map(str::to_lowercase).collect();
    for (index, column) in columns
        .iter()
        .enumerate()
        .filter(|(_, column)| !column.is_empty())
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
            .rposition(|column| !column.is_empty())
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
    let first_row = text
        .lines()
        .find(|line| !line.trim().is_empty() && !line.starts_with('#'))
        .unwrap_or_default();
    let count = |separator: &u8| first_row.bytes().filter(|byte| byte == separator).count();
    let separator = SEPARATORS.into_iter().max_by_key(count).unwrap_or(b',');
    let mut reader = csv::ReaderBuilder::new();
    reader
        .delimiter(separator)
        .has_headers(false)
        .flexible(true)
        .trim(csv::Trim::All);
    // Text in memory cannot fail to be read.
    let records = reader.from_reader(text.as_bytes()).into_records().flatten();
    let records = records.filter(|record| record.iter().any(|cell| !cell.is_empty()));
    let mut records = records.skip_while(|record| record[0].starts_with('#'));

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
