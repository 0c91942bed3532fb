//! A project solved at every setting of a grid.

use crate::envelope::Cancel;
use crate::geometry::lerp;
use crate::model::parse_number;
use crate::model::{Error, Figure, Parameter, Result, Solution, Unit, Value};
use crate::project::Document;
use rayon::prelude::*;
use std::sync::OnceLock;

const MOST_SETTINGS: usize = 250_000;

#[derive(Clone, Copy, Debug)]
pub struct Range {
    pub parameter: &'static Parameter,
    pub from: f64,
    pub to: f64,
    pub count: usize,
}

impl Range {
    /// Reads `NAME=FROM:TO:COUNT`.
    pub fn parse(text: &str, document: &Document) -> Result<Self> {
        let malformed = || Error::new(format!("--vary needs NAME=FROM:TO:COUNT with a whole count from 1, not `{text}`"));
        let (name, numbers) = text.split_once('=').ok_or_else(malformed)?;
        let parameter = document.parameter(name.trim())?;
        match numbers.split(':').map(parse_number).collect::<Option<Vec<_>>>().as_deref() {
            Some(&[from, to, count]) if count >= 1.0 && count.fract() == 0.0 => {
                Ok(Self { parameter, from, to, count: count as usize })
            }
            _ => Err(malformed()),
        }
    }

    pub fn at(&self, index: usize) -> f64 {
        let value = lerp(self.from, self.to, index as f64 / (self.count - 1).max(1) as f64);
        if self.parameter.unit == Unit::Count { value.round() } else { (value * 1e9).round() / 1e9 + 0.0 }
    }
}

/// What one setting gave. A setting that is refused has only its error.
#[derive(Default)]
pub struct Cell {
    pub values: Vec<Figure>,
    pub findings: Vec<&'static str>,
    pub error: Option<String>,
    /// The wanted curve, if the grid keeps them.
    pub curve: Vec<Vec<[f64; 2]>>,
}

/// Other threads may read the cells while they are being filled.
pub struct Grid {
    pub document: Document,
    pub ranges: Vec<Range>,
    /// The last range runs fastest.
    pub cells: Vec<OnceLock<Cell>>,
    /// The turn of the groove that was found with an axis angle of `auto`. It stays while that angle is varied.
    found_turn: OnceLock<f64>,
}

impl Cell {
    pub fn value(&self, name: &str) -> Option<f64> {
        self.values.iter().find(|figure| figure.name == name).map(|figure| figure.value)
    }

    fn of(solution: Solution) -> Self {
        let mut findings: Vec<_> = solution.findings.iter().map(|finding| finding.kind).collect();
        findings.sort_unstable();
        findings.dedup();
        Self { curve: solution.curve(solution.wanted).unwrap_or_default(), values: solution.values, findings, error: None }
    }
}

impl Grid {
    pub fn new(document: &Document, ranges: Vec<Range>) -> Result<Self> {
        for (i, Range { parameter, from, to, .. }) in ranges.iter().enumerate() {
            if !parameter.choices.is_empty() {
                return Err(Error::in_field(parameter.name, "it takes words, so it cannot be varied over a range"));
            } else if ranges[..i].iter().any(|other| other.parameter.name == parameter.name) {
                return Err(Error::in_field(parameter.name, "it is varied twice"));
            }
            [from, to].into_iter().try_for_each(|end| parameter.check(&Value::Number(*end)))?;
        }
        let count = ranges.iter().fold(1usize, |count, range| count.saturating_mul(range.count));
        if count > MOST_SETTINGS {
            return Err(Error::new(format!("that is more than the limit of {MOST_SETTINGS} settings; lower the counts")));
        }
        Ok(Self {
            document: document.clone(),
            ranges,
            cells: (0..count).map(|_| OnceLock::new()).collect(),
            found_turn: OnceLock::new(),
        })
    }

    fn indices(&self, mut cell: usize) -> Vec<usize> {
        let mut indices = vec![0; self.ranges.len()];
        for (index, range) in indices.iter_mut().zip(&self.ranges).rev() {
            (*index, cell) = (cell % range.count, cell / range.count);
        }
        indices
    }

    pub fn setting(&self, cell: usize) -> Vec<f64> {
        self.ranges.iter().zip(self.indices(cell)).map(|(range, index)| range.at(index)).collect()
    }

    /// `document` with the setting of a cell.
    pub fn applied(&self, document: &Document, cell: usize) -> Document {
        let turned = document.with(&["groove_turn"], self.found_turn.get().map_or(&[], std::slice::from_ref));
        turned.with(&self.ranges.iter().map(|range| range.parameter.name).collect::<Vec<_>>(), &self.setting(cell))
    }

    /// Solves on all cores, from coarse to fine: every 16th setting of each range comes before every 8th.
    pub fn fill(&self, tolerance: f64, curves: bool, cancel: &Cancel) {
        if self.ranges.iter().any(|range| range.parameter.name == "axis_angle") {
            let found = self.document.with_found_setting(cancel).ok().flatten();
            if let Some(turn) = found.and_then(|found| found.number("groove_turn", None)) {
                self.found_turn.get_or_init(|| turn);
            }
        }
        let mut order: Vec<usize> = (0..self.cells.len()).collect();
        order.sort_by_cached_key(|&cell| {
            std::cmp::Reverse(self.indices(cell).into_iter().fold(0, |all, i| all | i).trailing_zeros())
        });
        // Threads of its own, so that the window's solver does not queue behind a long map.
        let work = || {
            order.into_iter().take_while(|_| cancel.check().is_ok()).par_bridge().for_each(|cell| {
                let document = self.applied(&self.document, cell);
                let outcome = if curves { document.solve(false, cancel.clone()) } else { document.probe(tolerance, cancel) };
                let made = outcome.map_or_else(|error| Cell { error: Some(error.to_string()), ..Cell::default() }, Cell::of);
                if cancel.check().is_ok() {
                    self.cells[cell].get_or_init(|| if curves { made } else { Cell { curve: vec![], ..made } });
                }
            })
        };
        match rayon::ThreadPoolBuilder::new().build() {
            Ok(pool) => pool.install(work),
            Err(_) => work(),
        }
    }

    /// A cell, or while it is unsolved the coarser one that stands for it.
    pub fn nearest(&self, cell: usize) -> Option<&Cell> {
        self.cells[cell].get().or_else(|| {
            let indices = self.indices(cell);
            let coarser =
                |bits: usize| self.ranges.iter().zip(&indices).fold(0, |at, (range, i)| at * range.count + (i >> bits << bits));
            (1..12).find_map(|bits| self.cells[coarser(bits)].get())
        })
    }

    /// Every value that any setting has, in the order of first appearance.
    pub fn figures(&self) -> Vec<&Figure> {
        let mut figures: Vec<&Figure> = Vec::new();
        for figure in self.cells.iter().filter_map(OnceLock::get).flat_map(|cell| &cell.values) {
            let varied = self.ranges.iter().any(|range| range.parameter.name == figure.name);
            if !varied && figures.iter().all(|known| known.name != figure.name) {
                figures.push(figure);
            }
        }
        figures
    }
}
