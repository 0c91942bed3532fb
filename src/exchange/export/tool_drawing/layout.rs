//! Shares out the sheets of a drawing.
//!
//! The data tables stand on the right, the notes at the foot, the whole tool at the top, and the
//! enlarged profile below it. The table of arcs goes under the data, or else beside the profile, or
//! else on further sheets, as do data that overflow.

use super::sheet::*;
use super::tables::{BETWEEN_TABLES, LINE, TABLE_WIDTH, Table, lines_within};
use super::title_block::{FRAME, TITLE_BLOCK, TitleBlock};
use super::views::{self, scale_text};
use crate::geometry::*;
use crate::model::{Message, ToolDrawing, msg, say};
use crate::present::language::{capitalised, tr};

/// In millimetres: the clear space round views and notes.
const MARGIN: f64 = 5.0;
/// The whole tool takes at most this share of the height that it shares with the profile.
const SHARE_OF_VIEWS: f64 = 0.6;
/// A further sheet has so many columns of tables.
const COLUMNS: usize = 3;

/// All that a drawing says.
pub struct Content<'a> {
    pub drawing: &'a ToolDrawing,
    /// The unbroken stretches of the profile, and how near they keep to it.
    pub arcs: Vec<Vec<Bow>>,
    pub within: f64,
    pub project: String,
    pub date: String,
    pub warnings: Vec<Message>,
}

pub struct Sheets {
    pub sheets: Vec<Sheet>,
    /// Of the whole tool, or of the profile if that is all that is drawn.
    pub main_scale: f64,
}

/// Writes the warnings in a box at the top of some room, which then ends below them.
fn warn(sheet: &mut Sheet, warnings: &[Message], room: &mut Bounds) {
    let width = room.max.x - room.min.x - MARGIN;
    let mut baseline = room.max.y - (LINE - TEXT);
    for line in warnings
        .iter()
        .flat_map(|text| lines_within(&tr(text), width))
    {
        baseline -= LINE;
        let at = v2(room.min.x + MARGIN / 2.0, baseline);
        let text = Text::new(at, TEXT, Anchor::Start, line);
        sheet.add(Layer::Warning, Mark::Text(text));
    }
    if !warnings.is_empty() {
        let border = Bounds::of([v2(room.min.x, baseline - TEXT), room.max]);
        sheet.add(Layer::Warning, Mark::rectangle(border));
        room.max.y = border.min.y - MARGIN;
    }
}

/// Writes numbered notes beside the title block, and returns the height of their top.
fn write_notes(sheet: &mut Sheet, notes: &[Message]) -> f64 {
    const INDENT: f64 = 6.0;
    let x = FRAME.min.x + MARGIN;
    let width = TITLE_BLOCK.min.x - MARGIN - x - INDENT;
    let paragraphs = Vec::from_iter(notes.iter().map(|note| lines_within(&tr(note), width)));
    let top = FRAME.min.y + MARGIN / 2.0 + LINE * paragraphs.concat().len() as f64;
    let mut baseline = top - TEXT;
    for (lines, number) in paragraphs.into_iter().zip(1..) {
        let number = format!("{number}.");
        sheet.write(Text::new(v2(x, baseline), TEXT, Anchor::Start, number));
        for line in lines {
            sheet.write(Text::new(
                v2(x + INDENT, baseline),
                TEXT,
                Anchor::Start,
                line,
            ));
            baseline -= LINE;
        }
    }
    top
}

/// Further sheets, for what is left of some tables.
fn run_on(mut tables: Vec<Table>, warnings: &[Message]) -> Vec<Sheet> {
    let mut sheets = Vec::new();
    tables.retain(|table| !table.is_empty());
    while !tables.is_empty() {
        let mut sheet = Sheet::default();
        let mut room = FRAME.grown(-MARGIN);
        warn(&mut sheet, warnings, &mut room);
        let step = (room.max.x - room.min.x - TABLE_WIDTH) / (COLUMNS - 1) as f64;
        for index in 0..COLUMNS {
            let mut column = room;
            column.min.x += step * index as f64;
            if column.min.x + TABLE_WIDTH > TITLE_BLOCK.min.x {
                column.min.y = TITLE_BLOCK.max.y + BETWEEN_TABLES;
            }
            fill(&mut sheet, &mut column, &mut tables);
        }
        sheets.push(sheet);
    }
    sheets
}

/// Draws tables down a column until it is full, and leaves what did not fit.
fn fill(sheet: &mut Sheet, column: &mut Bounds, tables: &mut Vec<Table>) {
    while let Some(table) = tables.first_mut() {
        table.draw_into(sheet, column);
        if !table.is_empty() {
            return;
        }
        tables.remove(0);
    }
}

pub fn lay_out(content: &Content) -> Sheets {
    let Content { drawing, arcs, .. } = content;
    let mut sheet = Sheet::default();
    let height = |room: &Bounds| room.max.y - room.min.y;

    let mut column = Bounds {
        min: v2(
            FRAME.max.x - TABLE_WIDTH,
            TITLE_BLOCK.max.y + BETWEEN_TABLES,
        ),
        max: FRAME.max,
    };
    let mut tables: Vec<Table> = drawing.tables.iter().map(Table::of_data).collect();
    fill(&mut sheet, &mut column, &mut tables);

    let mut notes = drawing.notes.clone();
    if !arcs.is_empty() {
        notes.push(msg!(note_on_arcs, within = say::size(content.within)));
    }
    let foot = write_notes(&mut sheet, &notes).max(TITLE_BLOCK.max.y);
    let mut room =
        Bounds::of([v2(FRAME.min.x, foot), v2(column.min.x, FRAME.max.y)]).grown(-MARGIN);
    warn(&mut sheet, &content.warnings, &mut room);

    let mut scales = Vec::new();
    if !drawing.views.is_empty() {
        let mut upper = room;
        upper.min.y = room.max.y - SHARE_OF_VIEWS * height(&room);
        let whole = views::fitted(&drawing.views, &[], upper, 1.0);
        room.max.y = whole.sheet.bounds().min.y - MARGIN;
        scales.push(whole.scale);
        sheet.append(whole.sheet);
    }

    let mut arc_table = Table::of_arcs(arcs, content.within);
    let profile_view = std::slice::from_ref(&drawing.profile_view);
    let mut profile = views::fitted(profile_view, arcs, room, 0.0);
    if tables.is_empty() && arc_table.height() <= height(&column) {
        arc_table.draw_into(&mut sheet, &mut column);
    } else if arc_table.height() <= height(&room) {
        let mut narrower = room;
        narrower.min.x += TABLE_WIDTH + MARGIN;
        let beside = views::fitted(profile_view, arcs, narrower, 0.0);
        // One sheet is better than two, but not at the price of a profile that is hard to read.
        if beside.scale >= profile.scale / 2.0 {
            profile = beside;
            arc_table.draw_into(&mut sheet, &mut room);
        }
    }
    scales.push(profile.scale);
    sheet.append(profile.sheet);

    tables.push(arc_table);
    let mut sheets = vec![sheet];
    sheets.extend(run_on(tables, &content.warnings));

    scales.dedup();
    let title_block = TitleBlock {
        name: capitalised(&tr(drawing.name)),
        project: content.project.clone(),
        scales: Vec::from_iter(scales.iter().map(|scale| scale_text(*scale))).join(", "),
        date: content.date.clone(),
    };
    let count = sheets.len();
    for (sheet, number) in sheets.iter_mut().zip(1..) {
        title_block.draw(sheet, number, count);
    }
    Sheets {
        sheets,
        main_scale: scales[0],
    }
}
