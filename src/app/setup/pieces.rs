//! The table of a drawn profile's pieces.

use crate::app::widgets::{colour, fields};
use crate::geometry::{Bounds, Outline, Piece, Point, V2, v2};
use crate::model::{MICRONS_PER_MM, Message, Unit, msg, piece_name};
use crate::present::language::{Locale, tr};
use crate::present::picture::palette;
use crate::present::units;
use egui::{RichText, Ui, Vec2, vec2};

/// More rows than this scroll within the table.
const MOST_ROWS: usize = 12;
const CELL: Vec2 = vec2(62.0, 22.0);
const FIRST_COLUMN_WIDTH: f32 = 82.0;
const GAP: f32 = 4.0;
/// A drag of about this many points moves a node across the profile.
const POINTS_ACROSS: f64 = 500.0;
/// A smaller profile is dragged as if it had this size in millimetres, so that a point can move.
const LEAST_SIZE: f64 = 0.01;
/// A line that is added goes on straight, for this share of the last piece's chord.
const ADDED_SHARE: f64 = 0.25;

/// A change to the number of pieces, which must wait until the rows have been drawn.
enum Edit {
    Split(usize),
    Remove(usize),
}

/// A piece, or an inner point of a spline.
#[derive(Clone, Copy)]
struct Row {
    piece: usize,
    inner_point: Option<usize>,
}

fn rows_of(outline: &Outline) -> Vec<Row> {
    let mut rows = Vec::new();
    for (index, piece) in outline.pieces.iter().enumerate() {
        if let Piece::Spline { through } = piece {
            let inner = 0..through.len().saturating_sub(1);
            rows.extend(inner.map(|point| Row {
                piece: index,
                inner_point: Some(point),
            }));
        }
        rows.push(Row {
            piece: index,
            inner_point: None,
        });
    }
    rows
}

fn first_column<T>(ui: &mut Ui, add: impl FnOnce(&mut Ui) -> T) -> T {
    let layout = egui::Layout::left_to_right(egui::Align::Center);
    let cell = ui.allocate_ui_with_layout(vec2(FIRST_COLUMN_WIDTH, CELL.y), layout, |ui| {
        ui.set_min_width(FIRST_COLUMN_WIDTH);
        add(ui)
    });
    cell.inner
}

fn midpoint(a: V2, b: V2) -> Point {
    ((a.x + b.x) / 2.0, (a.y + b.y) / 2.0)
}

struct Table {
    /// The start of the outline, and then the end of each piece.
    joints: Vec<V2>,
    drag_speed: f64,
    edit: Option<Edit>,
}

impl Table {
    fn cell(&self, ui: &mut Ui, value: &mut f64, name: Message) {
        let name = tr(name);
        let in_full = *value / units::scale(Unit::Length).0;
        // As many decimals as the cell has room for; its tooltip has them all.
        let decimals = if Locale::current().inches { 4 } else { 3 };
        let field = ui.add_sized(
            CELL,
            fields::bare(value, Unit::Length, self.drag_speed, decimals),
        );
        field.widget_info(|| egui::WidgetInfo {
            label: Some(name.clone()),
            ..egui::WidgetInfo::drag_value(true, in_full)
        });
        field.on_hover_text(format!("{name}: {in_full}"));
    }

    fn point_cells(&self, ui: &mut Ui, (x, y): &mut Point, name: &Message) {
        self.cell(ui, x, msg!(x_of_point, name));
        self.cell(ui, y, msg!(y_of_point, name));
    }

    fn row(
        &mut self,
        ui: &mut Ui,
        outline: &mut Outline,
        Row {
            piece: index,
            inner_point,
        }: Row,
    ) {
        let piece = &mut outline.pieces[index];
        let name = msg!(piece_number, number = index + 1);
        if let (Piece::Spline { through }, Some(inner)) = (&mut *piece, inner_point) {
            first_column(ui, |ui| ui.weak(tr(msg!(spline_through))));
            if let Some(point) = through.get_mut(inner) {
                self.point_cells(ui, point, &msg!(point_of, number = inner + 1, name));
            }
            return;
        }
        let title = RichText::new(format!("{} {}", index + 1, tr(piece_name(piece))))
            .color(colour(palette::piece(index)));
        first_column(ui, |ui| {
            ui.menu_button(title, |ui| self.menu(ui, piece, index))
        });
        if let Some(end) = piece.points_mut().pop() {
            self.point_cells(ui, end, &name);
        }
        if let Piece::Arc { radius, .. }
        | Piece::Involute {
            base_radius: radius,
            ..
        } = piece
        {
            self.cell(ui, radius, msg!(radius_of, name));
        }
    }

    /// The menu behind a piece's name.
    fn menu(&mut self, ui: &mut Ui, piece: &mut Piece, index: usize) {
        let (start, end) = (self.joints[index], self.joints[index + 1]);
        let to = (end.x, end.y);
        // An arc starts with its chord as its radius, to the micrometre.
        let radius = ((end - start).norm() * MICRONS_PER_MM).round() / MICRONS_PER_MM;
        let kinds = [
            Piece::Line { to },
            Piece::Arc { to, radius },
            Piece::Spline {
                through: vec![midpoint(start, end), to],
            },
        ];
        for other in kinds {
            let kind = tr(piece_name(&other)).to_lowercase();
            if piece_name(&other) != piece_name(piece)
                && ui.button(tr(msg!(change_to, kind))).clicked()
            {
                *piece = other;
            }
        }
        if let Piece::Spline { through } = piece
            && ui.button(tr(msg!(add_a_point))).clicked()
        {
            let before_end = through
                .iter()
                .rev()
                .nth(1)
                .map_or(start, |&(x, y)| v2(x, y));
            through.insert(through.len().saturating_sub(1), midpoint(before_end, end));
        }
        ui.separator();
        if ui.button(tr(msg!(split_in_two))).clicked() {
            self.edit = Some(Edit::Split(index));
        }
        let has_others = self.joints.len() > 2;
        if ui
            .add_enabled(has_others, egui::Button::new(tr(msg!(remove))))
            .clicked()
        {
            self.edit = Some(Edit::Remove(index));
        }
    }

    fn added_line(&self) -> Piece {
        let last = self.joints[self.joints.len() - 1];
        let before = self.joints[self.joints.len().saturating_sub(2)];
        let end = last + (last - before) * ADDED_SHARE;
        Piece::Line { to: (end.x, end.y) }
    }
}

pub fn table(ui: &mut Ui, outline: &mut Outline) {
    let joints = outline.joints();
    let size = Bounds::of(joints.iter().copied()).size().max(LEAST_SIZE);
    let drag_speed = fields::nearest_power_of_ten(size / POINTS_ACROSS);
    let mut table = Table {
        joints,
        drag_speed,
        edit: None,
    };

    ui.spacing_mut().item_spacing.x = GAP;
    ui.horizontal(|ui| {
        first_column(ui, |ui| ui.weak(tr(msg!(piece_to))));
        for heading in ["x", "y", &tr(msg!(radius_column))] {
            ui.add_sized(CELL, egui::Label::new(RichText::new(heading).weak()));
        }
    });
    ui.horizontal(|ui| {
        first_column(ui, |ui| ui.label(tr(msg!(start))));
        table.point_cells(ui, &mut outline.start, &msg!(the_start).into());
    });
    let rows = rows_of(outline);
    let height = (CELL.y + GAP) * rows.len().min(MOST_ROWS) as f32;
    let area = egui::ScrollArea::vertical()
        .min_scrolled_height(height)
        .max_height(height);
    area.show_rows(ui, CELL.y, rows.len(), |ui, visible| {
        for &row in &rows[visible] {
            ui.horizontal(|ui| table.row(ui, outline, row));
        }
    });

    if ui.button(tr(msg!(add_a_line))).clicked() {
        outline.pieces.push(table.added_line());
    }
    match table.edit {
        Some(Edit::Remove(index)) => drop(outline.pieces.remove(index)),
        Some(Edit::Split(index)) => outline.split(index, None),
        None => {}
    }
}
