//! The tables of a drawing, and how they run on from one column of a sheet to the next.

use super::sheet::*;
use crate::geometry::*;
use crate::model::{DataTable, Message, MessageId, fixed, msg};
use crate::present::language::{capitalised, tr};
use crate::present::picture::lettering::{CAPITAL_HEIGHT, wrapped};

/// All in millimetres.
pub const TABLE_WIDTH: f64 = 120.0;
pub const BETWEEN_TABLES: f64 = 4.0;
/// From one line of text to the next.
pub const LINE: f64 = 4.0;
/// Between a text and the rule beside it, and above and below a row's lines.
pub const PADDING: f64 = 1.5;
const ROW_PADDING: f64 = 0.5;

/// The widths of the columns.
const LABEL_AND_VALUE: [f64; 2] = [82.0, 38.0];
const ARC_COLUMNS: [f64; 6] = [10.0, 22.0, 22.0, 22.0, 22.0, 22.0];

#[derive(Clone)]
struct Cell {
    width: f64,
    anchor: Anchor,
    lines: Vec<String>,
}

#[derive(Clone)]
struct Row(Vec<Cell>);

#[derive(Clone)]
pub struct Table {
    /// These are repeated wherever the table runs on.
    head: Vec<Row>,
    rows: Vec<Row>,
}

/// The lines of a paragraph in ordinary letters.
pub fn lines_within(words: &str, width: f64) -> Vec<String> {
    wrapped(words, TEXT / CAPITAL_HEIGHT, width)
}

impl Cell {
    fn new(width: f64, anchor: Anchor, words: &str) -> Self {
        Self {
            width,
            anchor,
            lines: lines_within(words, width - 2.0 * PADDING),
        }
    }
}

impl Row {
    fn title(title: impl Into<Message>) -> Self {
        let words = capitalised(&tr(title));
        Self(vec![Cell::new(TABLE_WIDTH, Anchor::Middle, &words)])
    }

    fn height(&self) -> f64 {
        let lines = self.0.iter().map(|cell| cell.lines.len()).max();
        LINE * lines.unwrap_or(0).max(1) as f64 + 2.0 * ROW_PADDING
    }

    /// From its upper left corner, with the rule beneath it.
    fn draw(&self, sheet: &mut Sheet, corner: V2, rule: Layer) {
        let bottom = corner.y - self.height();
        let mut x = corner.x;
        for cell in &self.0 {
            if x > corner.x {
                sheet.line(Layer::Thin, &[v2(x, corner.y), v2(x, bottom)]);
            }
            let indent = match cell.anchor {
                Anchor::Start => PADDING,
                Anchor::Middle => cell.width / 2.0,
                Anchor::End => cell.width - PADDING,
            };
            for (line, index) in cell.lines.iter().zip(0..) {
                let top = corner.y - ROW_PADDING - LINE * f64::from(index);
                let at = v2(x + indent, top - (LINE + TEXT) / 2.0);
                let text = Text::new(at, TEXT, cell.anchor, line);
                sheet.write(text.fitted(cell.width - 2.0 * PADDING));
            }
            x += cell.width;
        }
        sheet.line(rule, &[v2(corner.x, bottom), v2(x, bottom)]);
    }
}

impl Table {
    pub fn of_data(table: &DataTable) -> Self {
        let [label_width, value_width] = LABEL_AND_VALUE;
        let row = |(label, value): &(MessageId, Message)| {
            Row(vec![
                Cell::new(label_width, Anchor::Start, &capitalised(&tr(label))),
                Cell::new(value_width, Anchor::End, &tr(value)),
            ])
        };
        Self {
            head: vec![Row::title(table.title)],
            rows: table.rows.iter().map(row).collect(),
        }
    }

    /// The start of each chain, and then the end, the radius and the centre of each segment.
    pub fn of_arcs(chains: &[Vec<Bow>], within: f64) -> Self {
        /// Rounding takes at most a twentieth of the tolerance, and is never coarser than results.
        const LEAST_DECIMALS: f64 = 4.0;
        let unit = length_unit();
        let decimals = (1.0 - (within / unit).log10()).ceil().max(LEAST_DECIMALS);
        let number = |length: f64| fixed(length / unit, decimals as usize);
        let row = |anchor: Anchor, mut words: Vec<String>| {
            words.resize(ARC_COLUMNS.len(), String::new());
            let cell = |(width, words): (f64, &String)| Cell {
                width,
                anchor,
                lines: vec![words.clone()],
            };
            Row(ARC_COLUMNS.into_iter().zip(&words).map(cell).collect())
        };

        let mut rows = Vec::new();
        let mut count = 0;
        for chain in chains {
            let start = chain[0].from;
            rows.push(row(
                Anchor::End,
                vec!["–".into(), number(start.x), number(start.y)],
            ));
            for bow in chain {
                count += 1;
                let mut words = vec![count.to_string(), number(bow.to.x), number(bow.to.y)];
                if bow.sweep != 0.0 {
                    let centre = bow.centre();
                    words.extend([(bow.to - centre).norm(), centre.x, centre.y].map(number));
                }
                rows.push(row(Anchor::End, words));
            }
        }
        let headings = [
            msg!(arc_number),
            msg!(arc_end_x),
            msg!(arc_end_y),
            msg!(arc_radius),
            msg!(arc_centre_x),
            msg!(arc_centre_y),
        ];
        let headings = row(Anchor::Middle, headings.map(tr).into());
        Self {
            head: vec![Row::title(msg!(table_of_arcs)), headings],
            rows,
        }
    }

    pub fn height(&self) -> f64 {
        self.head.iter().chain(&self.rows).map(Row::height).sum()
    }

    /// Draws as many rows as fit at the top of some room, and takes them off the table and their
    /// height off the room.
    pub fn draw_into(&mut self, sheet: &mut Sheet, room: &mut Bounds) {
        let corner = v2(room.min.x, room.max.y);
        let mut bottom = corner.y - self.head.iter().map(Row::height).sum::<f64>();
        let fits = |row: &&Row| {
            bottom -= row.height();
            bottom >= room.min.y
        };
        let count = self.rows.iter().take_while(fits).count();
        if count == 0 {
            return;
        }
        let mut at = corner;
        let head = self.head.iter().map(|row| (row.clone(), Layer::Outline));
        for (row, rule) in head.chain(self.rows.drain(..count).map(|row| (row, Layer::Thin))) {
            row.draw(sheet, at, rule);
            at.y -= row.height();
        }
        let border = Bounds::of([corner, at + v2(TABLE_WIDTH, 0.0)]);
        sheet.add(Layer::Outline, Mark::rectangle(border));
        room.max.y = at.y - BETWEEN_TABLES;
    }

    pub fn is_empty(&self) -> bool {
        self.rows.is_empty()
    }
}
