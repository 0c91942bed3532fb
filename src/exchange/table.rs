//! Tables of points: delimited text, pasted cells and workbooks.

use super::import::{Contour, Figure, LengthUnit, MOST_POINTS, Options, Sheet};
use crate::error::{Error, Result};
use crate::geometry::*;
use calamine::Reader;

/// A row's number in its file, and its cells.
type Row = (usize, Vec<String>);

/// A number with a decimal point or comma, and perhaps with its thousands set apart.
fn number(cell: &str) -> Option<f64> {
    let cell = cell.trim().trim_start_matches(['\'', '=']).trim_matches('"').trim_end_matches('°').replace(['−', '–'], "-");
    let groups: Vec<&str> = cell.split([' ', '\u{a0}', '\u{202f}', '\'']).collect();
    let grouped = groups[1..].iter().all(|group| group.find(['.', ',']).unwrap_or(group.len()) == 3)
        && groups[..groups.len() - 1].iter().all(|g| !g.contains(['.', ',']));
    let cell = if grouped { groups.concat() } else { cell };
    let plain = match (cell.rfind('.'), cell.rfind(',')) {
        (Some(point), Some(comma)) if point > comma && point - comma == 4 => cell.replace(',', ""),
        (Some(point), Some(comma)) if comma > point && comma - point == 4 => cell.replace('.', "").replace(',', "."),
        _ => cell.replace(',', "."),
    };
    plain.parse().ok().filter(|n: &f64| n.is_finite() && !plain.ends_with('.') || plain.ends_with('.') && !cell.ends_with(','))
}

fn numbers_in(cells: &[String]) -> usize {
    cells.iter().filter(|cell| number(cell).is_some()).count()
}

fn split(text: &str, separator: u8) -> Vec<Row> {
    let lines = text.lines().zip(1..).filter(|(line, _)| !line.trim_start().starts_with("//"));
    let cells = |line: &str| match separator {
        b' ' => line.split_whitespace().map(String::from).collect(),
        _ if !line.contains('"') => line.split(char::from(separator)).map(|cell| cell.trim().into()).collect(),
        _ => {
            let mut reader = csv::ReaderBuilder::new()
                .delimiter(separator)
                .has_headers(false)
                .buffer_capacity(256)
                .from_reader(line.as_bytes());
            reader
                .records()
                .next()
                .and_then(|record| record.ok())
                .map_or(vec![], |record| record.iter().map(|cell| cell.trim().into()).collect())
        }
    };
    lines.map(|(line, number)| (number, cells(line))).collect()
}

pub fn read_text(text: &str, options: &Options) -> Result<Sheet> {
    read_rows(&rows_of(text)?, options, "line")
}

/// The last three numbers of each row, below any titles.
pub fn read_triples(text: &str) -> Result<Vec<(f64, f64, f64)>> {
    let rows = rows_of(text)?
        .into_iter()
        .skip_while(|row| numbers_in(&row.1) < 3)
        .filter(|row| row.1.iter().any(|cell| !cell.is_empty()));
    let triple = |(line, cells): Row| match cells
        .iter()
        .filter(|cell| !cell.is_empty())
        .map(|cell| number(cell))
        .collect::<Vec<_>>()[..]
    {
        [Some(x), Some(y), Some(z)] | [Some(_), Some(x), Some(y), Some(z)] => Ok((x, y, z)),
        _ => Err(Error::new(format!("line {line}: it must hold x, y and z, and nothing else but an index before them"))),
    };
    rows.map(triple).collect()
}

fn rows_of(text: &str) -> Result<Vec<Row>> {
    if text.lines().count() > 2 * MOST_POINTS {
        return Err(too_many());
    }
    let sample: String = text.lines().take(300).flat_map(|line| [line, "\n"]).collect();
    let score = |separator: u8| split(&sample, separator).iter().filter(|row| numbers_in(&row.1) >= 2).count();
    // A comma may be a decimal mark, so it comes last among equals.
    let separator = [b',', b' ', b'|', b';', b'\t'].into_iter().max_by_key(|&separator| score(separator)).unwrap_or(b',');
    Ok(split(text, separator))
}

pub fn read_workbook(bytes: &[u8], options: &Options) -> Result<Sheet> {
    let unreadable = |error: calamine::XlsxError| Error::new(format!("it is not a workbook that can be read: {error}"));
    let mut book = calamine::Xlsx::new(std::io::Cursor::new(bytes)).map_err(unreadable)?;
    let (mut found, mut fault) = (Sheet::default(), None);
    for name in book.sheet_names() {
        // Cell by cell, since one stray cell in a far corner would make the whole range enormous.
        let (mut reader, mut rows) = (book.worksheet_cells_reader(&name).map_err(unreadable)?, Vec::<Row>::new());
        while let Some(cell) = reader.next_cell().map_err(unreadable)? {
            let (row, column) = (cell.get_position().0 as usize + 1, cell.get_position().1 as usize);
            if rows.last().is_none_or(|last| last.0 != row) {
                rows.push((row, Vec::new()));
            }
            if rows.len() > 2 * MOST_POINTS {
                return Err(too_many());
            }
            if let Some((_, cells)) = rows.last_mut().filter(|_| column < 64) {
                cells.resize(cells.len().max(column + 1), String::new());
                cells[column] = calamine::Data::from(cell.get_value().clone()).to_string();
            }
        }
        match read_rows(&rows, options, "row") {
            Ok(sheet) => {
                found.contours.extend(sheet.contours.into_iter().map(|contour| Contour { layer: name.clone(), ..contour }));
                found.notes.extend(sheet.notes);
                found.unit = found.unit.or(sheet.unit);
            }
            Err(error) => {
                found.notes.push(format!("Sheet {name} was left out: {error}."));
                fault = fault.or(Some(error.within(format!("sheet {name}"))));
            }
        }
    }
    if found.contours.is_empty() { Err(fault.unwrap_or_else(|| Error::new("the workbook has no sheets"))) } else { Ok(found) }
}

fn too_many() -> Error {
    Error::new(format!("it has more than the limit of {MOST_POINTS} points"))
}

fn words(heading: &str) -> Vec<String> {
    heading
        .to_lowercase()
        .replace('°', " deg ")
        .split(|c: char| !c.is_alphabetic())
        .filter(|word| !word.is_empty())
        .map(String::from)
        .collect()
}

fn says(heading: &str, any: &[&str]) -> bool {
    words(heading).iter().any(|word| any.contains(&word.as_str()))
}

const ANGLE: &[&str] = &["angle", "theta", "phi", "θ", "φ", "deg", "degrees", "кут", "угол", "град", "winkel"];

/// A spreadsheet's errors, such as `#DIV/0!`, also start with a hash, and must not pass for comments.
fn is_comment(cell: &str) -> bool {
    let is_error =
        !cell.contains(' ') && !cell.contains(char::is_lowercase) && (cell.ends_with(['!', '?']) || cell.contains('/'));
    cell.starts_with('#') && !is_error
}

fn read_rows(rows: &[Row], options: &Options, called: &str) -> Result<Sheet> {
    let is_data = |row: &Row| numbers_in(&row.1) >= 2 && !is_comment(&row.1[0]);
    let (Some(first), Some(last)) = (rows.iter().position(is_data), rows.iter().rposition(is_data)) else {
        return Err(Error::new("it holds no rows of two or more numbers, so it is neither a table of points nor a DXF drawing"));
    };
    let data: Vec<&Row> = rows[first..=last].iter().filter(|row| is_data(row)).collect();
    let width = data[data.len() / 2].1.len();
    let cell = |row: &Row, column: usize| row.1.get(column).and_then(|cell| number(cell));
    let mut columns: Vec<usize> =
        (0..width).filter(|&c| 10 * data.iter().filter(|row| cell(row, c).is_some()).count() > data.len()).collect();
    // A title may hold numbers too, such as a date and a size.
    let first = (first..=last)
        .find(|&i| is_data(&rows[i]) && (rows[i].1.len() == width || columns.iter().all(|&c| cell(&rows[i], c).is_some())))
        .unwrap_or(first);
    let blank = |row: &Row| row.1.iter().all(|cell| cell.is_empty());
    let header = rows[..first]
        .iter()
        .rev()
        .find(|row| !blank(row))
        .filter(|row| row.1.len() > columns[columns.len().saturating_sub(1).min(1)..].first().copied().unwrap_or(0));
    let heading = |column: usize| {
        header.filter(|row| row.1.len() <= width + 1).and_then(|row| row.1.get(column)).map_or("", String::as_str)
    };
    let values =
        |column: usize| data.iter().filter(|row| row.0 >= rows[first].0).filter_map(|row| cell(row, column)).collect::<Vec<_>>();

    let named =
        |names: &[&str]| (0..width).find(|&c| words(heading(c)).first().is_some_and(|word| names.contains(&word.as_str())));
    let chosen = match (options.columns, named(&["x", "х"]), named(&["y", "у"])) {
        (Some(columns), ..) => columns.map(|column| column.saturating_sub(1)),
        (None, Some(x), Some(y)) if values(y).windows(2).any(|w| w[0] != w[1]) || columns.len() == 2 => [x, y],
        _ => {
            let counts = |c: usize| values(c).windows(2).all(|w| w[1] > w[0] && w[1].fract() == 0.0) && !says(heading(c), ANGLE);
            let is_index = columns.len() > 2
                && counts(columns[0])
                && values(columns[0]).windows(2).filter(|w| w[1] - w[0] == 1.0).count() * 2 >= data.len() - 1;
            columns.drain(..usize::from(is_index));
            while let Some(flat) = columns
                .iter()
                .rposition(|&c| values(c).windows(2).all(|w| (w[0] - w[1]).abs() < 0.01))
                .filter(|_| columns.len() > 2)
            {
                columns.remove(flat);
            }
            columns[..].try_into().map_err(|_| {
                let listed: Vec<String> = columns.iter().map(|c| (c + 1).to_string()).collect();
                Error::new(format!(
                    "columns {} hold numbers, and it is not clear which two are the coordinates; choose them (--columns 1,2)",
                    listed.join(", ")
                ))
            })?
        }
    };
    let mut sheet = Sheet::default();
    let angle_in = chosen.iter().position(|&c| says(heading(c), ANGLE)).or(options.polar.then_some(1));
    let mut points = Vec::new();
    let start = first.saturating_sub(1);
    for (i, row) in rows.iter().enumerate().skip(start).filter(|(_, row)| !blank(row) && !is_comment(&row.1[0])) {
        let pair = chosen.map(|column| cell(row, column));
        match pair {
            [Some(a), Some(b)] if i >= first => points.push(angle_in.map_or(v2(a, b), |at| {
                let (angle, radius) = if at == 0 { (a, b) } else { (b, a) };
                rotated(v2(radius, 0.0), if says(heading(chosen[at]), &["rad", "radians"]) { angle } else { angle.to_radians() })
            })),
            [None, None] if i < first || i > last || header.is_some_and(|header| header.1 == row.1) => {}
            _ if i < first && row.1.len() != width => {}
            _ => {
                let column = chosen[usize::from(pair[0].is_some())];
                let found: String = row.1.get(column).map_or("", String::as_str).chars().take(30).collect();
                return Err(Error::new(format!("{called} {}: column {} must be a number, not `{found}`", row.0, column + 1)));
            }
        }
        if says(&row.1[0], &["total", "sum", "mean", "average", "разом", "итого"]) {
            points.truncate(points.len() - usize::from(pair.iter().all(Option::is_some)));
            *sheet.skipped.entry("row of totals".into()).or_default() += 1;
        }
    }
    if points.len() > MOST_POINTS {
        return Err(too_many());
    }
    if angle_in.is_some() {
        sheet.notes.push("The points are taken as polar, with the angle anticlockwise from +x.".into());
    }
    let length = heading(chosen[usize::from(angle_in == Some(0))]);
    sheet.unit =
        LengthUnit::ALL.into_iter().find(|unit| words(length).iter().skip(1).any(|word| unit.names().contains(&word.as_str())));
    points.dedup();
    if points.len() < 2 {
        return Err(Error::new("it holds only one point"));
    }
    let closed =
        points.len() > 3 && (points[0] - points[points.len() - 1]).norm() < 1e-5 * Bounds::of(points.iter().copied()).size();
    sheet.contours.push(Contour {
        layer: String::new(),
        auxiliary: false,
        spans_layers: false,
        closed,
        figure: Figure::Points(points),
    });
    Ok(sheet)
}
