//! Tables of points: delimited text, pasted cells and workbooks.

use super::headings::{self, AngleUnit, Heading, Quantity};
use super::import::{Contour, Figure, LengthUnit, MOST_POINTS, Options, Sheet};
use crate::geometry::*;
use crate::model::{Error, Result};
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
    for calamine::Sheet { name, typ, .. } in book.sheets_metadata().to_vec() {
        if typ != calamine::SheetType::WorkSheet {
            *found.skipped.entry("sheet without cells".into()).or_default() += 1;
            continue;
        }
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
                cells[column] = cell_text(cell.get_value());
            }
        }
        match read_rows(&rows, options, "row") {
            Ok(sheet) => {
                // The first table sets the workbook's unit, and the others are brought to it.
                if found.contours.is_empty() {
                    found.unit = sheet.unit;
                }
                let scale = if options.units.is_some() { 1.0 } else { ratio(sheet.unit, found.unit) };
                for mut contour in sheet.contours {
                    if let Figure::Points(points) = &mut contour.figure {
                        points.iter_mut().for_each(|point| *point *= scale);
                    }
                    found.contours.push(Contour { layer: name.clone(), ..contour });
                }
                found.notes.extend(sheet.notes);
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

/// A workbook stores a date as a number, which must not pass for a coordinate.
fn cell_text(value: &calamine::DataRef) -> String {
    match value {
        calamine::DataRef::DateTime(_) | calamine::DataRef::DateTimeIso(_) | calamine::DataRef::DurationIso(_) => "a date".into(),
        other => calamine::Data::from(other.clone()).to_string(),
    }
}

/// What a length in one unit is multiplied by to be in another. No unit means millimetres.
fn ratio(from: Option<LengthUnit>, to: Option<LengthUnit>) -> f64 {
    from.map_or(1.0, LengthUnit::millimetres) / to.map_or(1.0, LengthUnit::millimetres)
}

/// The text above each column. A row of units under the names is joined to them.
fn heading_texts(above: &[Row], width: usize) -> Vec<String> {
    let mut filled = above.iter().rev().filter(|row| !is_blank(row)).map(|row| &row.1);
    let nearest = filled.next().filter(|cells| (2..=width + 1).contains(&cells.len()));
    // A column without a unit has a dash there, or nothing.
    let holds_units = |cells: &&Vec<String>| match cells.iter().filter(|cell| headings::is_unit(cell)).count() {
        1 => cells.iter().filter(|cell| cell.contains(char::is_alphanumeric)).count() <= 1,
        units => units > 1,
    };
    let names = nearest.filter(holds_units).and(filled.next()).filter(|cells| cells.len() > 1);
    let text =
        |cells: Option<&Vec<String>>, column: usize| cells.and_then(|cells| cells.get(column)).cloned().unwrap_or_default();
    (0..width).map(|column| format!("{} {}", text(names, column), text(nearest, column)).trim().into()).collect()
}

/// The unit that a title states, as in "Units: inch".
fn stated_unit(above: &[Row]) -> Option<LengthUnit> {
    const UNIT_WORDS: [&str; 8] = ["unit", "units", "einheit", "einheiten", "unité", "unités", "одиниці", "единицы"];
    above.iter().find_map(|row| {
        let words = headings::words(&row.1.join(" "));
        let at = words.iter().position(|word| UNIT_WORDS.contains(&word.as_str()))?;
        headings::length_unit(&words[at + 1..])
    })
}

/// Turns the pairs of numbers in two columns into points, as their headings say. The points are in the sheet's unit.
fn points_of(pairs: Vec<[f64; 2]>, headings: [Heading; 2], options: &Options, sheet: &mut Sheet) -> Vec<V2> {
    let angle_in = headings.iter().position(|heading| heading.quantity == Quantity::Angle).or(options.polar.then_some(1));
    let lengths = || (0..2).filter(|&i| angle_in != Some(i)).map(|i| &headings[i]);
    sheet.unit = lengths().find_map(|heading| heading.length_unit).or(sheet.unit);
    let scales = headings.each_ref().map(|heading| {
        let own_unit = heading.length_unit.filter(|_| options.units.is_none());
        ratio(own_unit.or(sheet.unit), sheet.unit) * if heading.is_diameter { 0.5 } else { 1.0 }
    });
    if lengths().any(|heading| heading.is_diameter) {
        sheet.notes.push("A column holds diameters, which were halved.".into());
    }
    for (i, heading) in headings.iter().enumerate() {
        match &heading.unknown_unit {
            Some(word) if angle_in == Some(i) => {
                sheet.notes.push(format!("Warning: `{word}` is no unit of angle that Axode knows, so degrees are assumed."));
            }
            Some(word) if options.units.is_none() => {
                sheet.notes.push(format!("Warning: `{word}` is no unit of length that Axode knows; check the units."));
            }
            _ => {}
        }
    }
    sheet.notes.dedup();
    if let Some(angle) = angle_in {
        sheet.notes.push("The points are taken as polar, with the angle anticlockwise from +x.".into());
        let (radius, unit) = (1 - angle, headings[angle].angle_unit.unwrap_or(AngleUnit::Degrees));
        let rows: Vec<(f64, f64)> = pairs.iter().map(|pair| (pair[radius] * scales[radius], unit.radians(pair[angle]))).collect();
        return super::polar::points(&rows, &mut sheet.notes);
    }
    // A profile of revolution has its radius second, whichever column holds it.
    let is_radial = headings[0].quantity == Quantity::Radius || headings[0].is_diameter;
    let radius_first = is_radial && headings[1].quantity == Quantity::Axial && options.columns.is_none();
    let [x, y] = if radius_first { [1, 0] } else { [0, 1] };
    pairs.iter().map(|pair| v2(pair[x] * scales[x], pair[y] * scales[y])).collect()
}

fn is_blank(row: &Row) -> bool {
    row.1.iter().all(|cell| cell.is_empty())
}

fn is_total(row: &Row) -> bool {
    let totals = ["total", "sum", "mean", "average", "разом", "итого"];
    headings::words(&row.1[0]).iter().any(|word| totals.contains(&word.as_str()))
}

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
    let header = rows[..first].iter().rev().find(|row| !is_blank(row));
    let headings: Vec<Heading> = heading_texts(&rows[..first], width).iter().map(|text| Heading::of(text)).collect();
    let heading = |column: usize| headings.get(column).cloned().unwrap_or_default();
    let values =
        |column: usize| data.iter().filter(|row| row.0 >= rows[first].0).filter_map(|row| cell(row, column)).collect::<Vec<_>>();

    let named = |quantity: Quantity| headings.iter().position(|heading| heading.quantity == quantity);
    let chosen = match (options.columns, named(Quantity::X), named(Quantity::Y)) {
        (Some(columns), ..) => columns.map(|column| column.saturating_sub(1)),
        (None, Some(x), Some(y)) if values(y).windows(2).any(|w| w[0] != w[1]) || columns.len() == 2 => [x, y],
        _ => {
            let counts = |c: usize| {
                values(c).windows(2).all(|w| w[1] > w[0] && w[1].fract() == 0.0) && heading(c).quantity != Quantity::Angle
            };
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
    let mut sheet = Sheet { unit: stated_unit(&rows[..first]), ..Sheet::default() };
    let mut pairs = Vec::new();
    let start = first.saturating_sub(1);
    for (i, row) in rows.iter().enumerate().skip(start).filter(|(_, row)| !is_blank(row) && !is_comment(&row.1[0])) {
        let pair = chosen.map(|column| cell(row, column));
        match pair {
            _ if i >= first && is_total(row) => *sheet.skipped.entry("row of totals".into()).or_default() += 1,
            [Some(a), Some(b)] if i >= first => pairs.push([a, b]),
            [None, None] if i < first || i > last || header.is_some_and(|header| header.1 == row.1) => {}
            _ if i < first && row.1.len() != width => {}
            _ => {
                let column = chosen[usize::from(pair[0].is_some())];
                let found: String = row.1.get(column).map_or("", String::as_str).chars().take(30).collect();
                return Err(Error::new(format!("{called} {}: column {} must be a number, not `{found}`", row.0, column + 1)));
            }
        }
    }
    if pairs.len() > MOST_POINTS {
        return Err(too_many());
    }
    let mut points = points_of(pairs, chosen.map(heading), options, &mut sheet);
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
