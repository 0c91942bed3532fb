//! A project solved at every setting of a grid.
//!
//! Cells are solved in parallel and from coarse to fine, so that a map can be shown while it fills.
//! Nothing is known of the settings between the cells.

use crate::envelope::Cancel;
use crate::forming::parameters::{AXIS_ANGLE, GROOVE_TURN};
use crate::geometry::lerp;
use crate::model::{
    Error, Fault, Figure, Parameter, Result, Severity, Solution, Unit, Value, msg, parse_number,
};
use crate::project::{Document, round_to};
use rayon::prelude::*;
use std::sync::OnceLock;

/// A grid of 500 × 500. The limit keeps a mistyped count from filling the memory.
const MOST_SETTINGS: usize = 250_000;

/// A varied value is rounded to this many decimals, so that 0.3 is not 0.30000000000000004.
const VALUE_DECIMALS: i32 = 9;

/// An unsolved cell looks for a stand-in up to 2¹¹ cells away, which is more than a map is wide.
const COARSER_LEVELS: usize = 11;

/// The values of one parameter: `count` of them, evenly spaced, with both ends.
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
        let malformed = || Error::new(msg!(vary_is_malformed, text));
        let (name, numbers) = text.split_once('=').ok_or_else(malformed)?;
        let parameter = document.parameter(name.trim())?;
        match numbers
            .split(':')
            .map(parse_number)
            .collect::<Option<Vec<_>>>()
            .as_deref()
        {
            Some(&[from, to, count]) if count >= 1.0 && count.fract() == 0.0 => Ok(Self {
                parameter,
                from,
                to,
                count: count as usize,
            }),
            _ => Err(malformed()),
        }
    }

    pub fn at(&self, index: usize) -> f64 {
        let value = lerp(
            self.from,
            self.to,
            index as f64 / (self.count - 1).max(1) as f64,
        );
        if self.parameter.unit == Unit::Count {
            value.round()
        } else {
            // Adding zero turns −0 into 0.
            round_to(value, VALUE_DECIMALS) + 0.0
        }
    }
}

/// What one setting gave. A setting that is refused has only its error.
#[derive(Default)]
pub struct Cell {
    pub values: Vec<Figure>,
    /// The warnings and errors: one of each kind, in the order of their keys.
    pub findings: Vec<Fault>,
    /// The notes, likewise.
    pub notes: Vec<Fault>,
    /// That of the gravest finding.
    pub severity: Option<Severity>,
    pub error: Option<Error>,
    /// The wanted curve, if the grid keeps them.
    pub curve: Vec<Vec<[f64; 2]>>,
}

/// Other threads may read the cells while they are being filled.
pub struct Grid {
    pub document: Document,
    pub ranges: Vec<Range>,
    /// The last range runs fastest.
    pub cells: Vec<OnceLock<Cell>>,
    /// The turn of the groove that was found with an axis angle of `auto`. It stays while that
    /// angle is varied.
    found_turn: OnceLock<f64>,
}

impl Cell {
    pub fn value(&self, name: &str) -> Option<f64> {
        self.values
            .iter()
            .find(|figure| figure.name == name)
            .map(|figure| figure.value)
    }

    fn of(solution: Solution) -> Self {
        let kinds = |are_faults: bool| {
            let findings = solution
                .findings
                .iter()
                .filter(|finding| finding.is_fault() == are_faults);
            let mut faults = Vec::from_iter(findings.map(|finding| finding.fault));
            faults.sort_by_key(|fault| fault.key());
            faults.dedup_by_key(|fault| fault.key());
            faults
        };
        Self {
            curve: solution.curve(solution.wanted).unwrap_or_default(),
            findings: kinds(true),
            notes: kinds(false),
            severity: solution
                .findings
                .iter()
                .map(|finding| finding.severity)
                .max(),
            values: solution.values,
            error: None,
        }
    }
}

impl Grid {
    pub fn new(document: &Document, ranges: Vec<Range>) -> Result<Self> {
        for (
            i,
            Range {
                parameter,
                from,
                to,
                ..
            },
        ) in ranges.iter().enumerate()
        {
            if !parameter.choices.is_empty() {
                return Err(Error::in_field(*parameter, msg!(words_cannot_be_varied)));
            } else if ranges[..i]
                .iter()
                .any(|other| other.parameter.name == parameter.name)
            {
                return Err(Error::in_field(*parameter, msg!(is_varied_twice)));
            }
            parameter.check(&Value::Number(*from))?;
            parameter.check(&Value::Number(*to))?;
        }
        let count = ranges
            .iter()
            .fold(1usize, |count, range| count.saturating_mul(range.count));
        if count > MOST_SETTINGS {
            return Err(Error::new(msg!(too_many_settings, limit = MOST_SETTINGS)));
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
            *index = cell % range.count;
            cell /= range.count;
        }
        indices
    }

    pub fn setting(&self, cell: usize) -> Vec<f64> {
        self.ranges
            .iter()
            .zip(self.indices(cell))
            .map(|(range, index)| range.at(index))
            .collect()
    }

    /// `document` with the setting of a cell.
    pub fn applied(&self, document: &Document, cell: usize) -> Document {
        let names: Vec<_> = self
            .ranges
            .iter()
            .map(|range| range.parameter.name)
            .collect();
        let setting = self.setting(cell);
        match self.found_turn.get() {
            Some(&turn) => document
                .with(&[GROOVE_TURN.name], &[turn])
                .with(&names, &setting),
            None => document.with(&names, &setting),
        }
    }

    fn varies(&self, name: &str) -> bool {
        self.ranges.iter().any(|range| range.parameter.name == name)
    }

    /// The cells with every 16th setting of each range before every 8th, and so on.
    fn coarse_to_fine(&self) -> Vec<usize> {
        let coarseness = |cell: usize| {
            let bits_of_any_index = self
                .indices(cell)
                .into_iter()
                .fold(0, |bits, index| bits | index);
            bits_of_any_index.trailing_zeros()
        };
        let mut order: Vec<usize> = (0..self.cells.len()).collect();
        order.sort_by_cached_key(|&cell| std::cmp::Reverse(coarseness(cell)));
        order
    }

    fn solve(&self, cell: usize, tolerance: f64, curves: bool, cancel: &Cancel) -> Cell {
        let document = self.applied(&self.document, cell);
        let outcome = if curves {
            document.solve(false, cancel.clone())
        } else {
            document.probe(tolerance, cancel)
        };
        match outcome {
            Ok(solution) if curves => Cell::of(solution),
            Ok(solution) => Cell {
                curve: Vec::new(),
                ..Cell::of(solution)
            },
            Err(error) => Cell {
                error: Some(error),
                ..Cell::default()
            },
        }
    }

    /// Solves every cell, on all cores. With `curves`, the project's tolerance replaces
    /// `tolerance`.
    pub fn fill(&self, tolerance: f64, curves: bool, cancel: &Cancel) {
        if self.varies(AXIS_ANGLE.name)
            && let Ok(Some(found)) = self.document.with_found_setting(cancel)
            && let Some(turn) = found.number(GROOVE_TURN.name, None)
        {
            self.found_turn.get_or_init(|| turn);
        }
        let order = self
            .coarse_to_fine()
            .into_iter()
            .take_while(|_| cancel.check().is_ok());
        let work = || {
            order.par_bridge().for_each(|cell| {
                let solved = self.solve(cell, tolerance, curves, cancel);
                // A cancelled solution says nothing about its setting.
                if cancel.check().is_ok() {
                    self.cells[cell].get_or_init(|| solved);
                }
            })
        };
        // A separate pool, so that the window's solver does not queue behind a long map.
        match rayon::ThreadPoolBuilder::new().build() {
            Ok(pool) => pool.install(work),
            Err(_) => work(),
        }
    }

    /// A cell, or while it is unsolved the coarser one that stands for it.
    pub fn nearest(&self, cell: usize) -> Option<&Cell> {
        self.cells[cell].get().or_else(|| {
            let indices = self.indices(cell);
            let coarser = |level: usize| {
                let rounded_down = indices.iter().map(|index| index >> level << level);
                self.ranges
                    .iter()
                    .zip(rounded_down)
                    .fold(0, |cell, (range, index)| cell * range.count + index)
            };
            (1..=COARSER_LEVELS).find_map(|level| self.cells[coarser(level)].get())
        })
    }

    /// Every value that any setting has, in the order of first appearance.
    pub fn figures(&self) -> Vec<&Figure> {
        let mut figures: Vec<&Figure> = Vec::new();
        for figure in self
            .cells
            .iter()
            .filter_map(OnceLock::get)
            .flat_map(|cell| &cell.values)
        {
            if !self.varies(figure.name) && figures.iter().all(|known| known.name != figure.name) {
                figures.push(figure);
            }
        }
        figures
    }
}
