//! The editor's plot: what it draws, and what the pointer does on it.

use super::{Editor, FINEST};
use crate::app::widgets::axes::{self, Axis};
use crate::app::widgets::{colour, describe};
use crate::geometry::{
    Bounds, Origin, Outline, Profile, Projector, Skeleton, V2, polar, spaced, unit, v2,
};
use crate::model::{Material, Style, Unit, msg};
use crate::present::language::tr;
use crate::present::picture::palette;
use crate::present::units;
use egui::{Color32, Painter, Pos2, Response, Shape, Stroke, Ui};
use egui_plot::{PlotBounds, PlotResponse, PlotTransform};
use std::f64::consts::TAU;
use std::ops::Range;

/// The pointer is on something that is nearer than this, in screen points.
const PICK_RADIUS: f32 = 9.0;
/// The first view's half height, as a share of the profile's size, and its least in millimetres.
const FRAMED_SHARE: f64 = 0.6;
const LEAST_HALF_HEIGHT: f64 = 1e-3;
/// About the plot's width over its height.
const ASPECT: f64 = 1.6;
/// The widths of view that the wheel can zoom to, in millimetres: from the default tolerance to
/// ten times the largest profile.
const VIEW_WIDTHS: Range<f64> = 1e-4..1e6;
/// A snapped coordinate is rounded to this many steps a millimetre, so 3 × 0.1 is saved as 0.3.
const STORED_STEPS_PER_MM: f64 = 1e9;
/// No more nodes or chords than this are drawn, which keeps a scanned profile quick to drag.
const MOST_DRAWN: usize = 2000;
/// Enough chords for one segment, and for the blank's circle, to look smooth.
const CHORDS_PER_SEGMENT: usize = 32;
const CHORDS_PER_CIRCLE: usize = 720;

/// The plot as it stands in this frame.
struct Canvas {
    response: Response,
    transform: PlotTransform,
    /// Of the pieces that are sound, if any are.
    profile: Option<Profile>,
    nodes: Vec<V2>,
}

impl Canvas {
    fn screen(&self, point: V2) -> Pos2 {
        axes::to_screen(&self.transform, point)
    }

    fn is_under(&self, point: V2, pointer: Pos2) -> bool {
        self.screen(point).distance(pointer) < PICK_RADIUS
    }

    fn node_under(&self, pointer: Pos2) -> Option<usize> {
        let near = (0..self.nodes.len()).filter(|&index| self.is_under(self.nodes[index], pointer));
        near.min_by_key(|&index| self.screen(self.nodes[index]).distance(pointer) as u32)
    }

    fn piece_under(&self, pointer: Pos2) -> Option<usize> {
        let profile = self.profile.as_ref()?;
        let foot =
            Projector::new(profile.clone()).foot(axes::from_screen(&self.transform, pointer));
        match profile.segment(foot.u).origin {
            Origin::Piece(index) if self.is_under(foot.point, pointer) => Some(index),
            _ => None,
        }
    }

    fn draw_pieces(&self, painter: &Painter, profile: &Profile) {
        let chords = (MOST_DRAWN / profile.segments.len()).clamp(1, CHORDS_PER_SEGMENT);
        for segment in &profile.segments {
            let pen = palette::pen(Style::Pieces, Some(segment.origin));
            let points = spaced(0.0, 1.0, chords).map(|u| self.screen(segment.shape.at(u).point));
            painter.add(Shape::line(
                points.collect(),
                Stroke::new(pen.width, colour(pen.colour)),
            ));
        }
    }

    /// Ticks that point into the material.
    fn draw_ticks(&self, painter: &Painter, profile: &Profile, material: Material) {
        /// So many ticks fit across the profile, and no more than these are drawn along it.
        const TICKS_ACROSS: f64 = 30.0;
        const MOST_TICKS: usize = 80;
        /// A tight bend gets a tick for each turn of so many radians.
        const TURN: f64 = 1.0;
        let oriented = material.oriented(profile);
        let places = oriented.stations(profile.bounds().size() / TICKS_ACROSS, TURN);
        for &u in places.iter().step_by(places.len() / MOST_TICKS + 1) {
            let foot = oriented.at(u);
            // The normal points outwards, and the screen's y points down.
            let inwards = egui::vec2(-foot.normal().x as f32, foot.normal().y as f32);
            let start = self.screen(foot.point);
            painter.line_segment(
                [start, start + inwards * 9.0],
                Stroke::new(1.0, colour(palette::GREY)),
            );
        }
    }
}

impl Editor {
    pub(super) fn canvas(
        &mut self,
        ui: &mut Ui,
        skeleton: &Skeleton,
        outline: &mut Outline,
        material: Material,
    ) {
        let profile = Some(outline.sound_pieces()).filter(|profile| !profile.segments.is_empty());
        let nodes: Vec<V2> = skeleton
            .nodes()
            .iter()
            .map(|&((x, y), _)| v2(x, y))
            .collect();
        let sketch = profile.iter().flat_map(Profile::sketch);
        let bounds = Bounds::of(nodes.iter().copied().chain(sketch));
        let PlotResponse {
            response,
            transform,
            ..
        } = self.plot(ui, bounds);
        describe(&response, egui::Role::Image, || tr(msg!(profile_to_edit)));
        let canvas = Canvas {
            response,
            transform,
            profile,
            nodes,
        };

        self.follow_pointer(ui, &canvas);
        if let Some(pointer) = canvas.response.interact_pointer_pos() {
            self.act(&canvas, pointer, skeleton, outline);
        }

        let painter = ui.painter().with_clip_rect(*canvas.transform.frame());
        if let Some(radius) = self.blank {
            let circle = spaced(0.0, TAU, CHORDS_PER_CIRCLE)
                .map(|angle| canvas.screen(polar(radius, angle)));
            painter.add(Shape::line(
                circle.collect(),
                Stroke::new(1.0, colour(palette::PART)),
            ));
        }
        if let Some(profile) = &canvas.profile {
            canvas.draw_pieces(&painter, profile);
            canvas.draw_ticks(&painter, profile, material);
        }
        self.nodes = canvas
            .nodes
            .iter()
            .map(|&node| canvas.screen(node))
            .collect();
        self.draw_nodes(&painter, ui.visuals().strong_text_color());
    }

    /// The axes and the grid, which pan and zoom.
    fn plot(&mut self, ui: &mut Ui, bounds: Bounds) -> PlotResponse<()> {
        let (scale, _) = units::scale(Unit::Length);
        let axis = || Axis {
            label: String::new(),
            scale,
            spacing: axes::MARK_SPACING,
        };
        let plot = axes::with_axes(egui_plot::Plot::new("editor"), [axis(), axis()])
            .height((ui.ctx().content_rect().height() - 260.0).clamp(160.0, 360.0))
            .data_aspect(1.0)
            .grid_color(axes::grid_colour(ui))
            .allow_double_click_reset(false)
            .allow_boxed_zoom(false)
            .allow_drag(self.hovered.is_none() && self.dragged.is_none());
        plot.show(ui, |plot| {
            if !self.is_framed {
                self.is_framed = true;
                let half = (FRAMED_SHARE * bounds.size()).max(LEAST_HALF_HEIGHT) * v2(ASPECT, 1.0);
                let (min, max) = (bounds.centre() - half, bounds.centre() + half);
                plot.set_plot_bounds(PlotBounds::from_min_max(min.into(), max.into()));
            } else if let Some(zoom) = axes::wheel_zoom(plot)
                && VIEW_WIDTHS.contains(&(plot.plot_bounds().width() / f64::from(zoom)))
            {
                plot.zoom_bounds_around_hovered(egui::Vec2::splat(zoom));
            }
        })
    }

    /// Finds the node under the pointer. While a button is held, it stays the one that was pressed.
    fn follow_pointer(&mut self, ui: &Ui, canvas: &Canvas) {
        let is_held = ui.input(|input| input.pointer.any_down() && !input.pointer.any_pressed());
        if !is_held {
            let pressed_at = ui.input(|input| input.pointer.press_origin());
            let pointer = pressed_at.or(canvas.response.hover_pos());
            self.hovered = pointer.and_then(|pointer| canvas.node_under(pointer));
            self.dragged = None;
        }
    }

    fn snapped(&self, point: V2) -> V2 {
        let step = self.snap.max(FINEST);
        point.map(|coordinate| {
            let on_grid = (coordinate / step).round() * step;
            // Adding zero turns −0 into 0.
            (on_grid * STORED_STEPS_PER_MM).round() / STORED_STEPS_PER_MM + 0.0
        })
    }

    /// Does what a drag, a click or a double click asks for.
    fn act(&mut self, canvas: &Canvas, pointer: Pos2, skeleton: &Skeleton, outline: &mut Outline) {
        let response = &canvas.response;
        let exact = axes::from_screen(&canvas.transform, pointer);
        let snapped = self.snapped(exact);
        match (self.adding, self.hovered) {
            (_, Some(node)) if response.dragged() => {
                let before = self.dragged.get_or_insert_with(|| skeleton.clone()).clone();
                self.chosen = Some(node);
                if let Some(&(from, _)) = before.nodes().get(node) {
                    self.apply(outline, self.moved(&before, from, (snapped.x, snapped.y)));
                }
            }
            (None, None) if response.double_clicked() => {
                if let Some(piece) = canvas.piece_under(pointer) {
                    outline.split(piece, Some(exact));
                }
            }
            (Some(addition), None) if response.clicked() => {
                let on_blank = self.blank.map(|radius| unit(exact) * radius);
                let to = on_blank
                    .filter(|point| canvas.is_under(*point, pointer))
                    .unwrap_or(snapped);
                let is_at_start = self.chosen == Some(0);
                outline.extend(addition, to, is_at_start);
                self.chosen = is_at_start.then_some(0);
            }
            (adding, node) if response.clicked() => {
                // A profile grows only from its ends.
                let ends = [0, canvas.nodes.len() - 1];
                self.chosen = node.filter(|node| adding.is_none() || ends.contains(node));
                self.is_refused = false;
            }
            _ => {}
        }
    }

    fn draw_nodes(&self, painter: &Painter, ink: Color32) {
        let nodes = &self.nodes;
        let faint = colour(palette::GREY).gamma_multiply(0.4);
        painter.add(Shape::line(nodes.to_vec(), Stroke::new(1.0, faint)));
        for (index, node) in nodes.iter().enumerate().take(MOST_DRAWN) {
            let fill = if Some(index) == self.chosen {
                colour(palette::CONTACT)
            } else {
                ink
            };
            let radius = if Some(index) == self.hovered {
                6.0
            } else {
                4.0
            };
            painter.circle_filled(*node, radius, fill);
        }
        if self.adding.is_some() {
            let growing_end = nodes[if self.chosen == Some(0) {
                0
            } else {
                nodes.len() - 1
            }];
            painter.circle_stroke(
                growing_end,
                PICK_RADIUS,
                Stroke::new(1.5, colour(palette::CONTACT)),
            );
        }
    }
}
