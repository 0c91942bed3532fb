//! What already stands in a view, so that a new text can be put where it is least in the way.

use super::sheet::{Mark, Sheet, Text, polygon};
use crate::geometry::*;

/// In millimetres: the clear space round a text.
const CLEARANCE: f64 = 0.7;

/// What it costs to write over each kind of thing, and for a new line to cross an old one.
const OVER_TEXT: f64 = 100.0;
const OVER_LINE: f64 = 10.0;
const OVER_HATCHING: f64 = 4.0;
const CROSSING: f64 = 1.0;

#[derive(Default)]
pub struct Crowding {
    texts: Vec<Bounds>,
    chords: Vec<[V2; 2]>,
    hatched: Vec<Vec<V2>>,
}

fn chords_of(mark: &Mark) -> Vec<[V2; 2]> {
    let points = match mark {
        Mark::Line(bows) => polygon(bows),
        Mark::Arrowhead(corners) => corners.to_vec(),
        Mark::Hatching(_) | Mark::Text(_) => Vec::new(),
    };
    points.windows(2).map(|ends| [ends[0], ends[1]]).collect()
}

fn passes_through([from, to]: [V2; 2], area: &Bounds) -> bool {
    let half = (area.max - area.min) / 2.0;
    let normal = left(to - from);
    let is_within_reach = normal.dot(&(area.centre() - from)).abs() <= normal.abs().dot(&half);
    is_within_reach && Bounds::of([from, to]).meets(area)
}

fn cross(first: [V2; 2], second: [V2; 2]) -> bool {
    let parts = |[from, to]: [V2; 2], [a, b]: [V2; 2]| {
        (to - from).perp(&(a - from)) * (to - from).perp(&(b - from)) < 0.0
    };
    parts(first, second) && parts(second, first)
}

impl Crowding {
    pub fn of(sheet: &Sheet) -> Self {
        Self::of_marks(&Vec::from_iter(sheet.all_marks().map(|(_, mark)| mark)))
    }

    pub fn of_marks(marks: &[Mark]) -> Self {
        let mut crowding = Self::default();
        marks.iter().for_each(|mark| crowding.add(mark));
        crowding
    }

    pub fn add(&mut self, mark: &Mark) {
        match mark {
            Mark::Text(text) => self.texts.push(text.bounds()),
            Mark::Hatching(bows) => self.hatched.push(polygon(bows)),
            _ => self.chords.extend(chords_of(mark)),
        }
    }

    /// How much a text and the lines that belong to it would be in the way.
    pub fn cost(&self, text: &Text, lines: &[Mark]) -> f64 {
        let area = text.bounds().grown(CLEARANCE);
        let texts = self.texts.iter().filter(|other| other.meets(&area)).count();
        let is_over_line = self.chords.iter().any(|old| passes_through(*old, &area));
        let is_hatched = |outline: &Vec<V2>| encloses(outline, area.centre());
        let mut cost = OVER_TEXT * texts as f64
            + OVER_LINE * f64::from(is_over_line)
            + OVER_HATCHING * f64::from(self.hatched.iter().any(is_hatched));
        for chord in lines.iter().flat_map(chords_of) {
            let struck = self.texts.iter().any(|other| passes_through(chord, other));
            let crossings = self.chords.iter().filter(|old| cross(**old, chord)).count();
            cost += OVER_LINE * f64::from(struck) + CROSSING * crossings as f64;
        }
        cost
    }

    /// The first of the cheapest ways to place a text with its lines, and whether it can be read.
    pub fn best<T>(
        &self,
        ways: impl IntoIterator<Item = T>,
        parts: impl Fn(&T) -> (&Text, &[Mark]),
    ) -> Option<(T, bool)> {
        let costed = ways.into_iter().map(|way| {
            let (text, lines) = parts(&way);
            (self.cost(text, lines), way)
        });
        let (cost, way) = costed.min_by(|a, b| a.0.total_cmp(&b.0))?;
        Some((way, cost < OVER_LINE))
    }
}
