//! The table of a drawn profile's pieces.

use super::{colour, fields};
use crate::geometry::{Outline, Piece, Point, v2};
use crate::model::{Unit, piece_name};
use crate::present::language::tr;
use crate::present::picture::palette;
use crate::present::units;
use egui::Ui;

/// More rows than this scroll within the table.
const ROWS: usize = 12;
const CELL: [f32; 2] = [62.0, 22.0];

enum Edit {
    Split(usize),
    Remove(usize),
}

fn cell(ui: &mut Ui, value: &mut f64, name: String, speed: f64) {
    let held = *value / units::scale(Unit::Length).0;
    let field = ui.add_sized(CELL, fields::bare(value, Unit::Length, speed, if units::in_inches() { 4 } else { 3 }));
    field.widget_info(|| egui::WidgetInfo { label: Some(name.clone()), ..egui::WidgetInfo::drag_value(true, held) });
    field.on_hover_text(tr(format!("{name}: {held}")));
}

fn point(ui: &mut Ui, point: &mut Point, name: &str, speed: f64) {
    cell(ui, &mut point.0, format!("x of {name}"), speed);
    cell(ui, &mut point.1, format!("y of {name}"), speed);
}

fn first_column(ui: &mut Ui, add: impl FnOnce(&mut Ui)) {
    ui.allocate_ui_with_layout(egui::vec2(82.0, CELL[1]), egui::Layout::left_to_right(egui::Align::Center), |ui| {
        ui.set_min_width(82.0);
        add(ui);
    });
}

/// The menu behind a piece's name.
fn menu(ui: &mut Ui, piece: &mut Piece, index: usize, (from, to): (Point, Point), is_only: bool) -> Option<Edit> {
    let (chord, middle) = (v2(to.0 - from.0, to.1 - from.1).norm(), ((from.0 + to.0) / 2.0, (from.1 + to.1) / 2.0));
    for other in
        [Piece::Line { to }, Piece::Arc { to, radius: (chord * 1e3).round() / 1e3 }, Piece::Spline { through: vec![middle, to] }]
    {
        if piece_name(&other) != piece_name(piece)
            && ui.button(tr(format!("Change to {}", piece_name(&other).to_lowercase()))).clicked()
        {
            *piece = other;
        }
    }
    if let Piece::Spline { through } = piece {
        let before = through.iter().rev().nth(1).copied().unwrap_or(from);
        if ui.button(tr("Add a point")).clicked() {
            through.insert(through.len().saturating_sub(1), ((before.0 + to.0) / 2.0, (before.1 + to.1) / 2.0));
        }
    }
    ui.separator();
    let split = ui.button(tr("Split in two")).clicked().then_some(Edit::Split(index));
    ui.add_enabled(!is_only, egui::Button::new(tr("Remove"))).clicked().then_some(Edit::Remove(index)).or(split)
}

pub fn table(ui: &mut Ui, outline: &mut Outline) {
    let ends: Vec<Point> = outline.joints().into_iter().map(|p| (p.x, p.y)).collect();
    let size = crate::geometry::Bounds::of(ends.iter().map(|p| v2(p.0, p.1))).size().max(0.01);
    let speed = 10f64.powf((size / 500.0).log10().round());
    // Each row is a piece, or an inner point of a spline.
    let inner = |piece: &Piece| if let Piece::Spline { through } = piece { through.len().saturating_sub(1) } else { 0 };
    let rows: Vec<(usize, Option<usize>)> =
        outline.pieces.iter().enumerate().flat_map(|(i, p)| (0..inner(p)).map(Some).chain([None]).map(move |k| (i, k))).collect();
    ui.spacing_mut().item_spacing.x = 4.0;
    ui.horizontal(|ui| {
        first_column(ui, |ui| drop(ui.weak(tr("Piece, to"))));
        ["x", "y", "radius"]
            .into_iter()
            .for_each(|heading| drop(ui.add_sized(CELL, egui::Label::new(egui::RichText::new(tr(heading)).weak()))));
    });
    ui.horizontal(|ui| {
        first_column(ui, |ui| drop(ui.label(tr("Start"))));
        point(ui, &mut outline.start, "the start", speed);
    });
    let (mut edit, is_only) = (None, outline.pieces.len() == 1);
    let height = (CELL[1] + 4.0) * rows.len().min(ROWS) as f32;
    egui::ScrollArea::vertical().min_scrolled_height(height).max_height(height).show_rows(
        ui,
        CELL[1],
        rows.len(),
        |ui, range| {
            for &(index, through) in &rows[range] {
                let (piece, name) = (&mut outline.pieces[index], format!("piece {}", index + 1));
                ui.horizontal(|ui| {
                    if let (Piece::Spline { through: points }, Some(k)) = (&mut *piece, through) {
                        first_column(ui, |ui| drop(ui.weak(tr("through"))));
                        return points
                            .get_mut(k)
                            .into_iter()
                            .for_each(|at| point(ui, at, &format!("point {} of {name}", k + 1), speed));
                    }
                    first_column(ui, |ui| {
                        let text = egui::RichText::new(tr(format!("{} {}", index + 1, piece_name(piece))))
                            .color(colour(palette::piece(index)));
                        ui.menu_button(text, |ui| {
                            edit = menu(ui, piece, index, (ends[index], ends[index + 1]), is_only).or(edit.take())
                        });
                    });
                    piece.points_mut().pop().into_iter().for_each(|end| point(ui, end, &name, speed));
                    if let Piece::Arc { radius, .. } | Piece::Involute { base_radius: radius, .. } = piece {
                        cell(ui, radius, format!("radius of {name}"), speed);
                    }
                });
            }
        },
    );
    if ui.button(tr("Add a line")).clicked() {
        let (before, last) = (ends[ends.len().saturating_sub(2)], ends[ends.len() - 1]);
        outline.pieces.push(Piece::Line { to: (last.0 + (last.0 - before.0) / 4.0, last.1 + (last.1 - before.1) / 4.0) });
    }
    match edit {
        Some(Edit::Remove(index)) => drop(outline.pieces.remove(index)),
        Some(Edit::Split(index)) => outline.split(index, None),
        None => {}
    }
}
