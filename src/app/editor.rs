//! The floating window in which a drawn profile is edited with the pointer.

use super::{App, axes, colour, fields};
use crate::geometry::*;
use crate::model::{Form, Given, Material, Style, Unit};
use crate::present::language::tr;
use crate::present::picture::palette;
use crate::present::units;
use crate::project::Source;
use egui::{Context, Painter, Pos2, Shape as Drawn, Stroke, Ui};
use egui_plot::{AxisHints, PlotBounds, PlotPoint, PlotResponse};

pub struct Editor {
    /// What a click adds; with nothing, nodes are moved.
    adding: Option<Addition>,
    snap: f64,
    tangent: bool,
    /// The radius that is offered for a corner beside a curve.
    fillet: f64,
    chosen: Option<usize>,
    /// The node under the pointer, which a drag takes in place of the view.
    hovered: Option<usize>,
    /// The skeleton as it was when the drag began, so that passing through a bad place loses nothing.
    dragged: Option<Skeleton>,
    /// The last change could not be made.
    refused: bool,
    fitted: bool,
    /// The radius of the blank's circle, on which the ends of a groove stay.
    blank: Option<f64>,
    /// Where the nodes are on the screen.
    pub nodes: Vec<Pos2>,
}

impl Editor {
    pub fn new() -> Self {
        let snap = if units::in_inches() { 0.127 } else { 0.1 };
        Self {
            adding: None,
            snap,
            tangent: true,
            fillet: 1.0,
            chosen: None,
            hovered: None,
            dragged: None,
            refused: false,
            fitted: false,
            blank: None,
            nodes: Vec::new(),
        }
    }

    fn toolbar(&mut self, ui: &mut Ui, outline: &mut Outline) {
        let is_open = !outline.is_closed();
        self.adding.take_if(|_| !is_open);
        ui.horizontal_wrapped(|ui| {
            for (adding, label) in [
                (None, "Move nodes"),
                (Some(Addition::Line), "Add lines"),
                (Some(Addition::Arc), "Add tangent arcs"),
                (Some(Addition::Spline), "Add a spline"),
            ] {
                if ui
                    .add_enabled(is_open || adding.is_none(), egui::Button::selectable(self.adding == adding, tr(label)))
                    .clicked()
                {
                    self.adding = adding;
                }
            }
            let mirror = ui.button(tr("Mirror")).on_hover_text(tr("About x = 0. A half that ends there is made whole."));
            if mirror.clicked() {
                *outline = outline.made_whole().unwrap_or_else(|_| outline.image());
            }
            self.fitted &= !(ui.button(tr("Fit")).clicked() || mirror.clicked());
        });
        ui.horizontal_wrapped(|ui| {
            if ui.checkbox(&mut self.tangent, tr("Keep tangency")).changed() {
                self.chosen = None;
            }
            let label = ui.label(tr("Snap to"));
            ui.add(fields::length(&mut self.snap, 0.01).range(0.0..=100.0)).labelled_by(label.id);
            if let Some(radius) = self.blank {
                let (label, mut diameter) = (ui.label(tr("Blank diameter")), 2.0 * radius);
                let field = fields::length(&mut diameter, 0.01).range(1e-3..=LARGEST_SIZE);
                if ui.add(field).labelled_by(label.id).on_hover_text(tr("Both ends of the groove stay on this circle.")).changed()
                {
                    let resized = outline.ending_on_circle(diameter / 2.0);
                    self.refused = resized.is_none();
                    *outline = resized.unwrap_or_else(|| outline.clone());
                }
            }
            if self.refused {
                ui.colored_label(ui.visuals().warn_fg_color, tr("There is no room for that while the joints are kept smooth."));
            }
        });
    }

    fn moved(&self, skeleton: &Skeleton, from: Point, to: Point) -> Option<Outline> {
        let mut sharp = skeleton.sharp.clone();
        let is_end = from == sharp.start || Some(from) == sharp.pieces.last().and_then(Piece::end);
        let on_blank = self.blank.filter(|_| is_end).map(|radius| unit(v2(to.0, to.1)) * radius);
        let to = on_blank.map_or(to, |point| (point.x, point.y));
        if self.tangent {
            sharp = sharp.smoothly_moved(from, to)?;
        } else {
            _ = sharp.move_node(from, to);
        }
        Skeleton { sharp, ..skeleton.clone() }.rounded()
    }

    /// The fields of the chosen node. Returns what was asked for, if anything: an outline, or `None` if there is no such.
    fn chosen_node(&mut self, ui: &mut Ui, mut skeleton: Skeleton, outline: &Outline) -> Option<Option<Outline>> {
        let Some((from, piece)) = self.chosen.and_then(|i| skeleton.nodes().get(i).copied()) else {
            ui.weak(tr(match self.adding {
                None => {
                    "Drag a node, or click it to type its place. Double-click a piece to add one. The ticks are in the material."
                }
                Some(_) => "Click to draw on from the ringed end, or click the other end to draw from there.",
            }));
            return None;
        };
        let field = |ui: &mut Ui, name: &str, value: &mut f64, least: f64| {
            let label = ui.label(tr(name));
            let field = fields::length(value, 0.01).range(least..=LARGEST_SIZE).clamp_existing_to_range(false);
            ui.add(field).labelled_by(label.id).changed()
        };
        let (mut to, mut asked) = (from, None);
        if field(ui, "x", &mut to.0, -LARGEST_SIZE) | field(ui, "y", &mut to.1, -LARGEST_SIZE) {
            let is_end = from == outline.start || Some(from) == outline.pieces.last().and_then(Piece::end);
            if let Some(radius) = self.blank.filter(|_| is_end) {
                // The coordinate that was typed holds, and the other follows round the circle.
                let other = |typed: f64, old: f64| (radius * radius - typed * typed).max(0.0).sqrt().copysign(old);
                to = if to.0 == from.0 { (other(to.1, from.0), to.1) } else { (to.0, other(to.0, from.1)) };
            }
            asked = Some(self.moved(&skeleton, from, to));
        }
        let corner = outline.pieces.iter().position(|piece| piece.end() == Some(from)).filter(|i| i + 1 < outline.pieces.len());
        if let Some(piece) = piece.filter(|&piece| self.tangent && skeleton.takes_fillet(piece)) {
            asked = field(ui, "Fillet", &mut skeleton.fillets[piece], 0.0).then(|| skeleton.rounded()).or(asked);
        } else if let Some(corner) = corner {
            field(ui, "Fillet", &mut self.fillet, 1e-4);
            asked = ui.button(tr("Round the corner")).clicked().then(|| outline.filleted(corner, self.fillet)).or(asked);
        }
        let deletes = !ui.ctx().egui_wants_keyboard_input() && ui.input(|input| input.key_pressed(egui::Key::Delete));
        if ui.button(tr("Remove the node")).clicked() || deletes {
            skeleton.remove_node(from);
            (asked, self.chosen) = (Some(skeleton.rounded()), None);
        }
        asked
    }

    fn canvas(&mut self, ui: &mut Ui, bounds: Bounds) -> PlotResponse<()> {
        let scale = units::scale(Unit::Length).0;
        let plot = egui_plot::Plot::new("editor")
            .height((ui.ctx().content_rect().height() - 260.0).clamp(160.0, 360.0))
            .data_aspect(1.0)
            .grid_color(axes::grid_colour(ui))
            .custom_x_axes(vec![axes::labelled(AxisHints::new_x(), "", scale)])
            .custom_y_axes(vec![axes::labelled(AxisHints::new_y().min_thickness(26.0), "", scale)])
            .x_grid_spacer(axes::marks(46.0, scale))
            .y_grid_spacer(axes::marks(46.0, scale));
        let plot = plot.show_x(false).show_y(false).allow_double_click_reset(false).allow_boxed_zoom(false).allow_scroll(false);
        plot.allow_drag(self.hovered.is_none() && self.dragged.is_none()).show(ui, |plot| {
            let scroll = if plot.response().hovered() { plot.ctx().input(|input| input.smooth_scroll_delta.y) } else { 0.0 };
            let (half, zoom) = ((0.6 * bounds.size()).max(1e-3) * v2(1.6, 1.0), (scroll * 0.004).exp());
            if !std::mem::replace(&mut self.fitted, true) {
                plot.set_plot_bounds(PlotBounds::from_min_max((bounds.centre() - half).into(), (bounds.centre() + half).into()));
            } else if scroll != 0.0 && (1e-4..1e6).contains(&(plot.plot_bounds().width() / f64::from(zoom))) {
                plot.zoom_bounds_around_hovered(egui::Vec2::splat(zoom));
            }
        })
    }

    fn show(&mut self, ui: &mut Ui, outline: &mut Outline, material: Material) {
        self.toolbar(ui, outline);
        let profile = Some(outline.sound_pieces()).filter(|profile| !profile.segments.is_empty());
        let skeleton = Skeleton::of(outline, self.tangent);
        let nodes: Vec<V2> = skeleton.nodes().iter().map(|(p, _)| v2(p.0, p.1)).collect();
        let PlotResponse { response, transform, .. } =
            self.canvas(ui, Bounds::of(nodes.iter().copied().chain(profile.iter().flat_map(Profile::sketch))));
        response.widget_info(|| egui::WidgetInfo::labeled(egui::Role::Image, true, "Profile to edit"));
        let screen = |p: V2| transform.position_from_point(&PlotPoint::new(p.x, p.y));
        let nearest = |at: Pos2| {
            (0..nodes.len())
                .filter(|&i| screen(nodes[i]).distance(at) < 9.0)
                .min_by_key(|&i| screen(nodes[i]).distance(at) as u32)
        };
        let (pressed_at, is_new) =
            ui.input(|input| (input.pointer.press_origin(), input.pointer.any_pressed() || !input.pointer.any_down()));
        if is_new {
            (self.hovered, self.dragged) = (pressed_at.or(response.hover_pos()).and_then(nearest), None);
        }
        let mut asked = None;
        if let Some(at) = response.interact_pointer_pos() {
            let (free, step) = (transform.value_from_position(at), self.snap.max(1e-4));
            let (free, last) = (v2(free.x, free.y), nodes.len() - 1);
            let to = free.map(|value| ((value / step).round() * step * 1e9).round() / 1e9 + 0.0);
            match (self.adding, self.hovered) {
                (_, Some(node)) if response.dragged() => {
                    let start = self.dragged.get_or_insert(skeleton.clone()).clone();
                    self.chosen = Some(node);
                    asked = start.nodes().get(node).map(|(from, _)| self.moved(&start, *from, (to.x, to.y)));
                }
                (None, None) if response.double_clicked() => {
                    let foot = profile.as_ref().map(|profile| (Projector::new(profile.clone()).foot(free), profile));
                    let near = foot.filter(|(foot, _)| screen(foot.point).distance(at) < 9.0);
                    if let Some(Origin::Piece(index)) = near.map(|(foot, profile)| profile.segment(foot.u).origin) {
                        outline.split(index, Some(free));
                    }
                }
                (Some(addition), None) if response.clicked() => {
                    let near_blank = self.blank.map(|radius| unit(free) * radius).filter(|on| screen(*on).distance(at) < 9.0);
                    outline.extend(addition, near_blank.unwrap_or(to), self.chosen == Some(0));
                    self.chosen.take_if(|node| *node != 0);
                }
                (adding, node) if response.clicked() => {
                    (self.chosen, self.refused) = (node.filter(|node| adding.is_none() || [0, last].contains(node)), false);
                }
                _ => {}
            }
        }
        let typed = ui.vertical(|ui| {
            ui.set_min_height(42.0);
            ui.horizontal_wrapped(|ui| self.chosen_node(ui, skeleton, outline)).inner
        });
        if let Some(changed) = asked.or(typed.inner) {
            self.refused = changed.is_none();
            *outline = changed.unwrap_or_else(|| outline.clone());
        }
        let painter = ui.painter().with_clip_rect(*transform.frame());
        if let Some(radius) = self.blank {
            let circle = spaced(0.0, std::f64::consts::TAU, 720).map(|angle| screen(polar(radius, angle)));
            painter.add(Drawn::line(circle.collect(), Stroke::new(1.0, colour(palette::PART))));
        }
        profile.iter().for_each(|profile| draw_profile(&painter, &screen, profile, material));
        self.nodes = nodes.into_iter().map(screen).collect();
        self.draw_nodes(&painter, ui.visuals().strong_text_color());
    }

    fn draw_nodes(&self, painter: &Painter, ink: egui::Color32) {
        let nodes = &self.nodes;
        painter.add(Drawn::line(nodes.to_vec(), Stroke::new(1.0, colour(palette::GREY).gamma_multiply(0.4))));
        for (i, node) in nodes.iter().enumerate().take(2000) {
            let fill = if Some(i) == self.chosen { colour(palette::CONTACT) } else { ink };
            painter.circle_filled(*node, if Some(i) == self.hovered { 6.0 } else { 4.0 }, fill);
        }
        if self.adding.is_some() {
            let growing = nodes[if self.chosen == Some(0) { 0 } else { nodes.len() - 1 }];
            painter.circle_stroke(growing, 9.0, Stroke::new(1.5, colour(palette::CONTACT)));
        }
    }
}

/// Its pieces in their colours, and ticks into the material.
fn draw_profile(painter: &Painter, screen: &dyn Fn(V2) -> Pos2, profile: &Profile, material: Material) {
    for segment in &profile.segments {
        let (pen, steps) = (palette::pen(Style::Pieces, Some(segment.origin)), 2000 / profile.segments.len());
        let points = spaced(0.0, 1.0, steps.clamp(1, 32)).map(|u| screen(segment.shape.at(u).point));
        painter.add(Drawn::line(points.collect(), Stroke::new(pen.width, colour(pen.colour))));
    }
    let oriented = material.oriented(profile);
    let places = oriented.stations(profile.bounds().size() / 30.0, 1.0);
    for curve_point in places.iter().step_by(places.len() / 80 + 1).map(|&u| oriented.at(u)) {
        let inwards = egui::vec2(-curve_point.normal().x as f32, curve_point.normal().y as f32);
        painter.line_segment(
            [screen(curve_point.point), screen(curve_point.point) + inwards * 9.0],
            Stroke::new(1.0, colour(palette::GREY)),
        );
    }
}

impl App {
    pub(super) fn show_editor(&mut self, context: &Context) {
        if self.editor.is_none() {
            return;
        }
        let (document, mut open) = (&mut self.session.document, false);
        let form = crate::exchange::import::Wanted::by(document, document.given, &[]).ok().and_then(|wanted| wanted.form);
        let material = form.map_or(Material::Below, Form::material);
        let is_groove = matches!(form, Some(Form::Space { .. })) && document.given == Given::Part;
        if let (Some(editor), Source::Drawn(outline)) = (&mut self.editor, &mut document.profile) {
            let joints = outline.joints();
            let [start, end] = [joints[0], joints[joints.len() - 1]].map(|point| point.norm());
            let is_on_circle = is_groove && !outline.is_closed() && (start - end).abs() < 1e-3 * start;
            // While a groove is being drawn on, the circle stays where it was.
            editor.blank = if is_on_circle { Some(start) } else { editor.blank.filter(|_| is_groove && !outline.is_closed()) };
            open = true;
            let window = egui::Window::new(tr("Profile editor")).open(&mut open).default_pos([336.0, 64.0]).default_width(560.0);
            window.resizable([true, false]).show(context, |ui| editor.show(ui, outline, material));
        }
        self.editor.take_if(|_| !open);
    }
}
