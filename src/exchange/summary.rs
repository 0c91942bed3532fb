//! A solution as text for people, and as JSON and tables for programs.
//!
//! The text is in the user's language and unit. JSON and tables are in English and millimetres.

use crate::model::{Finding, Severity, Solution, Table, TableColumn, Unit, fixed, msg, say};
use crate::present::language::{plain, tr};
use crate::present::{titles, units, values};
use crate::project::Document;
use crate::search::grid::Grid;
use serde_json::{Map, Value, json};
use std::collections::BTreeSet;

pub fn json(solution: &Solution) -> Value {
    let values = solution
        .values
        .iter()
        .map(|figure| (figure.name.into(), json!(figure.value)));
    let curves = solution
        .named_curves()
        .map(|(name, _)| (name.into(), json!(solution.curve(name))));
    json!({
        "values": Map::from_iter(values),
        "curves": Map::from_iter(curves),
        "tables": Map::from_iter(solution.tables.iter().map(table_as_json)),
        "findings": Vec::from_iter(solution.findings.iter().map(finding_as_json)),
        "remarks": Vec::from_iter(solution.remarks.iter().map(plain)),
    })
}

fn table_as_json(table: &Table) -> (String, Value) {
    let row = |row: &Vec<f64>| {
        let cells = table.columns.iter().zip(row);
        Map::from_iter(cells.map(|(column, number)| (column.name.into(), json!(number))))
    };
    (
        table.name.into(),
        json!(Vec::from_iter(table.rows.iter().map(row))),
    )
}

/// The headings are the columns' ids.
pub fn table_as_csv(table: &Table) -> String {
    let headings: Vec<&str> = table.columns.iter().map(|column| column.name).collect();
    let cell = |(column, number): (&TableColumn, &f64)| {
        fixed(*number, if column.unit == Unit::Count { 0 } else { 5 })
    };
    let row = |row: &Vec<f64>| Vec::from_iter(table.columns.iter().zip(row).map(cell)).join(",");
    let lines = [headings.join(",")]
        .into_iter()
        .chain(table.rows.iter().map(row));
    lines.map(|line| line + "\n").collect()
}

/// Its title and id, and its cells in columns.
fn table_lines(table: &Table) -> Vec<String> {
    let cells = units::cells(table);
    let width = |column: usize| {
        cells
            .iter()
            .map(|row| row[column].chars().count())
            .max()
            .unwrap_or(0)
    };
    let widths: Vec<usize> = (0..table.columns.len()).map(width).collect();
    let line = |row: &Vec<String>| {
        row.iter()
            .zip(&widths)
            .map(|(cell, width)| format!("  {cell:>width$}"))
            .collect()
    };
    let title = tr(msg!(label_and_id, label = table.title, id = table.name));
    [title].into_iter().chain(cells.iter().map(line)).collect()
}

fn finding_as_json(finding: &Finding) -> Value {
    let place_of = |finding: &Finding| finding.place.map(|place| [place.x, place.y]);
    json!({
        "kind": finding.kind(),
        "severity": finding.severity(),
        "message": plain(&finding.message),
        "advice": plain(&finding.advice),
        "size": finding.size(),
        "size_of": finding.size_of(),
        "place": place_of(finding),
        "mirror_place": finding.twin.as_deref().and_then(place_of),
    })
}

pub fn text(document: &Document, solution: &Solution) -> String {
    let mut lines = Vec::new();
    if !document.title.is_empty() {
        lines.push(titles::title(document));
    }
    lines.extend([tr(document.subtitle()), String::new()]);
    lines.extend(value_lines(solution));
    lines.extend(solution.tables.iter().flat_map(table_lines));
    lines.push(String::new());

    let curves = solution.named_curves().map(|(name, curve)| {
        msg!(
            curve_with_points,
            name,
            count = curve.polylines().concat().len()
        )
    });
    lines.push(tr(msg!(summary_curves, curves = say::list(curves))));
    if !solution.next_jobs.is_empty() {
        let jobs = say::list(solution.next_jobs.iter().map(|job| job.id));
        lines.push(tr(msg!(summary_next_jobs, jobs)));
    }
    lines.extend(solution.remarks.iter().map(tr));
    for offer in &solution.offers {
        // `--set` takes millimetres, whatever unit is shown.
        let value = say::number(offer.value);
        lines.push(tr(msg!(
            try_setting,
            parameter = offer.parameter,
            value,
            reason = offer.reason
        )));
    }
    lines.push(String::new());

    lines.push(tr(if solution.findings.is_empty() {
        msg!(summary_no_findings)
    } else {
        msg!(summary_findings)
    }));
    for finding in &solution.findings {
        let (message, advice) = (tr(&finding.message), tr(&finding.advice));
        let (severity, kind) = (tr(finding.severity.label()), finding.kind());
        let size = finding.named_size().map(tr).unwrap_or_default();
        lines.extend([
            format!("  {severity}, {kind}: {size}")
                .trim_end_matches([':', ' '])
                .into(),
            format!("    {message}"),
            format!("    {advice}"),
        ]);
    }
    lines
        .iter()
        .flat_map(|line| [line.trim_end(), "\n"])
        .collect()
}

/// The label, the value and the id of each result, in columns under their headings.
fn value_lines(solution: &Solution) -> Vec<String> {
    let groups = values::grouped(solution);
    let figures = groups.iter().flat_map(|group| &group.figures);
    let label_widths = figures.map(|figure| tr(figure.label).chars().count());
    let width = label_widths.max().unwrap_or(0);
    let mut lines = Vec::new();
    for group in &groups {
        lines.push(tr(group.heading));
        for figure in &group.figures {
            let (label, value) = (tr(figure.label), units::text(figure.unit, figure.value));
            lines.push(format!("  {label:width$}  {value:>14}  {}", figure.name));
        }
    }
    lines
}

/// A row for each setting: the parameters, the values, the kinds of its findings, any error, and
/// the severity of the gravest finding.
pub fn table(grid: &Grid) -> String {
    let figures = grid.figures();
    // Writing to memory cannot fail.
    let mut table = csv::Writer::from_writer(Vec::new());
    let parameter_names = grid.ranges.iter().map(|range| range.parameter.name);
    let names = parameter_names.chain(figures.iter().map(|figure| figure.name));
    table
        .write_record(names.chain(["findings", "error", "severity"]))
        .unwrap_or(());
    for (index, cell) in grid.cells.iter().enumerate() {
        let Some(cell) = cell.get() else { continue };
        let mut row: Vec<String> = grid.setting(index).iter().map(f64::to_string).collect();
        for figure in &figures {
            row.push(
                cell.value(figure.name)
                    .map_or(String::new(), |value| format!("{value:.7}")),
            );
        }
        let kinds: BTreeSet<&str> = cell
            .notes
            .iter()
            .chain(&cell.findings)
            .map(|fault| fault.key())
            .collect();
        row.push(Vec::from_iter(kinds).join(" "));
        row.push(cell.error.as_ref().map_or(String::new(), plain));
        row.push(cell.severity.map_or("", Severity::key).into());
        table.write_record(row).unwrap_or(());
    }
    String::from_utf8_lossy(&table.into_inner().unwrap_or_default()).into()
}
