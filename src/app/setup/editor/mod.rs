//! The floating window in which a drawn profile is edited with the pointer.
//!
//! What is moved is the profile's [`Skeleton`]: its corners without their fillets, which are put
//! back after each change.

mod canvas;

use crate::app::App;
use crate::app::widgets::{fields, floating_window, warning_label};
use crate::exchange::import::Wanted;
use crate::forming::form::Form;
use crate::geometry::{Addition, LARGEST_SIZE, Outline, Piece, Point, Skeleton, unit, v2};
use crate::model::{Given, Material, Message, msg, say};
use crate::present::language::{Locale, tr};
use crate::project::Source;
use egui::{Context, Pos2, Ui};
use std::ops::RangeInclusive;

/// The first step of the grid, in millimetres; for a user of inches it is 0.005 in.
const FIRST_SNAP: f64 = 0.1;
const FIRST_SNAP_FOR_INCHES: f64 = 0.127;
const SNAPS: RangeInclusive<f64> = 0.0..=100.0;
/// The finest step and the least fillet, in millimetres: the default tolerance.
const FINEST: f64 = 1e-4;
/// The least diameter of the blank, in millimetres, as for any length in a project.
const LEAST_DIAMETER: f64 = 1e-3;
/// Millimetres for each point that a field is dragged.
const DRAG_SPEED: f64 = 0.01;
/// A groove's ends lie on one circle if their radii differ by less than this share. It allows
/// for the rounding of a drawing's coordinates.
const SAME_RADIUS: f64 = 1e-3;

pub struct Editor {
    /// What a click adds; with nothing, nodes are moved.
    adding: Option<Addition>,
    snap: f64,
    keeps_tangency: bool,
    /// The radius that is offered for a corner beside a curve.
    fillet: f64,
    chosen: Option<usize>,
    /// The node under the pointer, which a drag moves in place of the view.
    hovered: Option<usize>,
    /// The skeleton as it was when the drag began, so passing through a bad place loses nothing.
    dragged: Option<Skeleton>,
    /// There was no room for the last change.
    is_refused: bool,
    /// The view has been framed about the profile, and is now the user's to move.
    is_framed: bool,
    /// The radius of the blank's circle, on which the ends of a groove stay.
    blank: Option<f64>,
    /// Where the nodes are on the screen.
    pub nodes: Vec<Pos2>,
}

fn is_end(outline: &Outline, node: Point) -> bool {
    node == outline.start || Some(node) == outline.pieces.last().and_then(Piece::end)
}

/// Returns whether the length was changed.
fn length_field(ui: &mut Ui, label: impl Into<Message>, value: &mut f64, least: f64) -> bool {
    let field = fields::length(value, DRAG_SPEED)
        .range(least..=LARGEST_SIZE)
        .clamp_existing_to_range(false);
    fields::labelled(ui, label, field).changed()
}

impl Editor {
    pub fn new() -> Self {
        Self {
            adding: None,
            snap: if Locale::current().inches {
                FIRST_SNAP_FOR_INCHES
            } else {
                FIRST_SNAP
            },
            keeps_tangency: true,
            fillet: 1.0,
            chosen: None,
            hovered: None,
            dragged: None,
            is_refused: false,
            is_framed: false,
            blank: None,
            nodes: Vec::new(),
        }
    }

    /// Adopts a changed outline, or notes that there is none.
    fn apply(&mut self, outline: &mut Outline, changed: Option<Outline>) {
        self.is_refused = changed.is_none();
        if let Some(changed) = changed {
            *outline = changed;
        }
    }

    /// Finds the blank's circle from the ends of a groove.
    fn follow_blank(&mut self, outline: &Outline, is_groove: bool) {
        if !is_groove || outline.is_closed() {
            self.blank = None;
            return;
        }
        let joints = outline.joints();
        let start = joints[0].norm();
        let end = joints[joints.len() - 1].norm();
        // While a groove is being drawn on, its ends differ and the circle stays where it was.
        if (start - end).abs() < SAME_RADIUS * start {
            self.blank = Some(start);
        }
    }

    fn tools(&mut self, ui: &mut Ui, outline: &mut Outline) {
        let tools = [
            (None, msg!(move_nodes)),
            (Some(Addition::Line), msg!(add_lines)),
            (Some(Addition::Arc), msg!(add_tangent_arcs)),
            (Some(Addition::Spline), msg!(add_a_spline)),
        ];
        let is_open = !outline.is_closed();
        if !is_open {
            self.adding = None;
        }
        for (adding, label) in tools {
            let button = egui::Button::selectable(self.adding == adding, tr(label));
            if ui
                .add_enabled(is_open || adding.is_none(), button)
                .clicked()
            {
                self.adding = adding;
            }
        }
        if ui
            .button(tr(msg!(mirror)))
            .on_hover_text(tr(msg!(about_x_0)))
            .clicked()
        {
            *outline = outline
                .joined_to_image()
                .unwrap_or_else(|_| outline.image());
            self.is_framed = false;
        }
        if ui.button(tr(msg!(fit))).clicked() {
            self.is_framed = false;
        }
    }

    fn options(&mut self, ui: &mut Ui, outline: &mut Outline) {
        if ui
            .checkbox(&mut self.keeps_tangency, tr(msg!(keep_tangency)))
            .changed()
        {
            self.chosen = None;
        }
        fields::labelled(
            ui,
            msg!(snap_to),
            fields::length(&mut self.snap, DRAG_SPEED).range(SNAPS),
        );
        if let Some(radius) = self.blank {
            let mut diameter = 2.0 * radius;
            let field =
                fields::length(&mut diameter, DRAG_SPEED).range(LEAST_DIAMETER..=LARGEST_SIZE);
            let field = fields::labelled(ui, msg!(blank_diameter), field);
            if field
                .on_hover_text(tr(msg!(both_ends_of_groove_stay)))
                .changed()
            {
                self.apply(outline, outline.ending_on_circle(diameter / 2.0));
            }
        }
        if self.is_refused {
            warning_label(ui, msg!(there_is_no_room));
        }
    }

    /// The outline with one node of its skeleton moved, if there is room for that.
    fn moved(&self, skeleton: &Skeleton, from: Point, mut to: Point) -> Option<Outline> {
        let mut sharp = skeleton.sharp.clone();
        if let Some(radius) = self.blank.filter(|_| is_end(&sharp, from)) {
            let on_blank = unit(v2(to.0, to.1)) * radius;
            to = (on_blank.x, on_blank.y);
        }
        if self.keeps_tangency {
            sharp = sharp.smoothly_moved(from, to)?;
        } else {
            _ = sharp.move_node(from, to);
        }
        Skeleton {
            sharp,
            ..skeleton.clone()
        }
        .rounded()
    }

    /// The fields of the chosen node, or a hint if there is none.
    fn node_fields(&mut self, ui: &mut Ui, mut skeleton: Skeleton, outline: &mut Outline) {
        let chosen = self
            .chosen
            .and_then(|index| skeleton.nodes().get(index).copied());
        let Some((node, piece)) = chosen else {
            ui.weak(tr(match self.adding {
                None => msg!(drag_node_or_click),
                Some(_) => msg!(click_to_draw_on_from_ringed_end),
            }));
            return;
        };
        if let Some(to) = self.coordinate_fields(ui, node, is_end(outline, node)) {
            self.apply(outline, self.moved(&skeleton, node, to));
        }
        let rounded_piece =
            piece.filter(|&piece| self.keeps_tangency && skeleton.takes_fillet(piece));
        if let Some(piece) = rounded_piece {
            if length_field(ui, msg!(fillet), &mut skeleton.fillets[piece], 0.0) {
                self.apply(outline, skeleton.rounded());
            }
        } else {
            self.corner_fields(ui, node, outline);
        }
        let is_deleted = !ui.ctx().egui_wants_keyboard_input()
            && ui.input(|input| input.key_pressed(egui::Key::Delete));
        if ui.button(tr(msg!(remove_the_node))).clicked() || is_deleted {
            skeleton.remove_node(node);
            self.chosen = None;
            self.apply(outline, skeleton.rounded());
        }
    }

    /// Returns where a node is to go, if one of its coordinates was changed.
    fn coordinate_fields(&self, ui: &mut Ui, from: Point, is_end: bool) -> Option<Point> {
        let (mut x, mut y) = from;
        let is_x_changed = length_field(ui, say::verbatim('x'), &mut x, -LARGEST_SIZE);
        let is_y_changed = length_field(ui, say::verbatim('y'), &mut y, -LARGEST_SIZE);
        if let Some(radius) = self.blank.filter(|_| is_end) {
            // The coordinate that was typed holds, and the other follows round the circle.
            let other = |typed: f64| (radius * radius - typed * typed).max(0.0).sqrt();
            if x == from.0 {
                x = other(y).copysign(from.0);
            } else {
                y = other(x).copysign(from.1);
            }
        }
        (is_x_changed || is_y_changed).then_some((x, y))
    }

    /// Offers to round a corner whose fillet the skeleton does not keep.
    fn corner_fields(&mut self, ui: &mut Ui, node: Point, outline: &mut Outline) {
        let ending_here = outline
            .pieces
            .iter()
            .position(|piece| piece.end() == Some(node));
        let Some(corner) = ending_here.filter(|index| index + 1 < outline.pieces.len()) else {
            return;
        };
        length_field(ui, msg!(fillet), &mut self.fillet, FINEST);
        if ui.button(tr(msg!(round_the_corner))).clicked() {
            self.apply(outline, outline.filleted(corner, self.fillet));
        }
    }

    fn show(&mut self, ui: &mut Ui, outline: &mut Outline, material: Material) {
        ui.horizontal_wrapped(|ui| self.tools(ui, outline));
        ui.horizontal_wrapped(|ui| self.options(ui, outline));
        let skeleton = Skeleton::of(outline, self.keeps_tangency);
        self.canvas(ui, &skeleton, outline, material);
        ui.vertical(|ui| {
            // Two lines, so that the window keeps its size when a node is chosen.
            ui.set_min_height(42.0);
            ui.horizontal_wrapped(|ui| self.node_fields(ui, skeleton, outline));
        });
    }
}

impl App {
    pub fn show_editor(&mut self, context: &Context) {
        let Some(editor) = &mut self.editor else {
            return;
        };
        let document = &mut self.session.document;
        let form = Wanted::by(document, document.given, &[])
            .ok()
            .and_then(|wanted| wanted.form);
        let Source::Drawn(outline) = &mut document.profile else {
            self.editor = None;
            return;
        };
        let is_groove = matches!(form, Some(Form::Space { .. })) && document.given == Given::Part;
        editor.follow_blank(outline, is_groove);
        let material = form.map_or(Material::Below, Form::material);
        let mut is_open = true;
        floating_window(msg!(profile_editor), 560.0, &mut is_open)
            .show(context, |ui| editor.show(ui, outline, material));
        if !is_open {
            self.editor = None;
        }
    }
}
