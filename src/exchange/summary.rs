//! A solution as JSON and as text for people, and a sweep as a table.

use crate::model::{Finding, Solution};
use crate::present::language::tr;
use crate::present::units;
use crate::project::Document;
use crate::search::grid::Grid;
use serde_json::{Map, Value, json};
use std::fmt::Write;

pub fn json(solution: &Solution) -> Value {
    let values: Map<String, Value> = solution.values.iter().map(|figure| (figure.name.into(), json!(figure.value))).collect();
    let curves: Map<String, Value> =
        solution.named_curves().map(|(name, _)| (name.into(), json!(solution.curve(name)))).collect();
    let finding = |f: &Finding| json!({"kind": f.kind, "message": f.message, "advice": f.advice, "size": f.size, "place": f.place.map(|p| [p.x, p.y])});
    json!({"values": values, "curves": curves, "findings": solution.findings.iter().map(finding).collect::<Vec<_>>(), "remarks": solution.remarks})
}

pub fn text(document: &Document, solution: &Solution) -> String {
    let mut out = String::new();
    let mut line = |text: String| writeln!(out, "{}", text.trim_end()).unwrap_or(());
    if !document.title.is_empty() {
        line(tr(&document.title));
    }
    line(tr(document.subtitle()));
    line(String::new());
    let width = solution.values.iter().map(|figure| tr(figure.label).chars().count()).max().unwrap_or(0);
    for figure in &solution.values {
        line(format!("  {:width$}  {:>14}  {}", tr(figure.label), units::text(figure.unit, figure.value), figure.name));
    }
    let curves: Vec<String> =
        solution.named_curves().map(|(name, curve)| format!("{name} ({} points)", curve.polylines().concat().len())).collect();
    line(tr(format!("\nCurves: {}", curves.join(", "))));
    solution.remarks.iter().for_each(|remark| line(units::said(remark)));
    for offer in &solution.offers {
        line(tr(format!("Try --set {}={}: {}.", offer.parameter, offer.value, offer.reason)));
    }
    line(tr(if solution.findings.is_empty() { "\nNo findings." } else { "\nFindings:" }));
    for finding in &solution.findings {
        line(format!("  {}: {}\n    {}", finding.kind, units::said(&finding.message), units::said(&finding.advice)));
    }
    out
}

/// A row for each setting: the parameters, the values, the kinds of finding, and the reason if it was refused.
pub fn table(grid: &Grid) -> String {
    let (figures, mut table) = (grid.figures(), csv::Writer::from_writer(Vec::new()));
    let names = grid.ranges.iter().map(|range| range.parameter.name).chain(figures.iter().map(|figure| figure.name));
    table.write_record(names.chain(["findings", "error"])).unwrap_or(());
    for (index, cell) in grid.cells.iter().enumerate().filter_map(|(index, cell)| Some((index, cell.get()?))) {
        let values = figures.iter().map(|figure| cell.value(figure.name).map_or(String::new(), |value| format!("{value:.7}")));
        let words = [cell.findings.join(" "), cell.error.clone().unwrap_or_default()];
        table.write_record(grid.setting(index).iter().map(f64::to_string).chain(values).chain(words)).unwrap_or(());
    }
    String::from_utf8_lossy(&table.into_inner().unwrap_or_default()).into()
}
