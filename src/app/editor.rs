//! The floating window in which a drawn profile is edited with the pointer.

use super::{App, colour, fields};
use crate::geometry::*;
use crate::language::tr;
use crate::picture::palette;
use crate::project::Source;
use crate::schemes::Material;
use egui::{Context, Shape as Drawn, Stroke, Ui};
use egui_plot::{PlotBounds, PlotPoint};

#[derive(Clone, Copy, PartialEq)]
enum Tool {
    Move,
    Line,
    Arc,
    Spline,
}

pub struct Editor {
    tool: Tool,
    snap: f64,
    tangent: bool,
    chosen: Option<usize>,
    /// The node under the pointer, which a drag takes in place of the view.
    hovered: Option<usize>,
    /// The skeleton as it was when the drag began, so that passing through a bad place loses nothing.
    dragged: Option<Skeleton>,
    fitted: bool,
}

/// The profile and its mirror image, if one end is on the y axis; otherwise the image alone.
fn mirrored(profile: &Profile) -> Outline {
    let half = profile.reversed_if(profile.start().x.abs() < profile.end().x.abs());
    let image = half.mapped(|p| v2(-p.x, p.y)).reversed();
    if half.end().x.abs() > SAME_POINT || profile.is_closed() {
        return Outline::of(&image);
    }
    let (mut whole, other) = (Outline::of(&half), Outline::of(&image));
    whole.pieces.extend(other.pieces);
    whole
}

impl Editor {
    pub fn new() -> Self {
        Self { tool: Tool::Move, snap: 0.1, tangent: true, chosen: None, hovered: None, dragged: None, fitted: false }
    }

    fn append(&self, outline: &mut Outline, end: Option<Site>, to: V2) {
        let point = (to.x, to.y);
        match (self.tool, outline.pieces.last_mut(), end) {
            (Tool::Spline, Some(Piece::Spline { through }), _) => through.push(point),
            (Tool::Spline, ..) => outline.pieces.push(Piece::Spline { through: vec![point] }),
            (Tool::Arc, _, Some(end)) if (1e-3..1.57).contains(&turn(end.tangent, to - end.point).abs()) => {
                let radius = (to - end.point).norm() / 2.0 / turn(end.tangent, to - end.point).sin();
                outline.pieces.push(Piece::Arc { to: point, radius });
            }
            _ => outline.pieces.push(Piece::Line { to: point }),
        }
    }

    fn toolbar(&mut self, ui: &mut Ui, outline: &mut Outline, profile: Option<&Profile>) {
        ui.horizontal_wrapped(|ui| {
            for (tool, label) in [
                (Tool::Move, "Move nodes"),
                (Tool::Line, "Add lines"),
                (Tool::Arc, "Add tangent arcs"),
                (Tool::Spline, "Add a spline"),
            ] {
                ui.selectable_value(&mut self.tool, tool, tr(label));
            }
            let mirror = ui.button(tr("Mirror")).on_hover_text(tr("About x = 0. A half that ends there is made whole."));
            profile.filter(|_| mirror.clicked()).into_iter().for_each(|profile| *outline = mirrored(profile));
            self.fitted &= !(ui.button(tr("Fit")).clicked() || mirror.clicked());
        });
        ui.horizontal_wrapped(|ui| {
            if ui.checkbox(&mut self.tangent, tr("Keep fillets tangent")).changed() {
                self.chosen = None;
            }
            let label = ui.label(tr("Snap to"));
            ui.add(fields::number(&mut self.snap, " mm").range(0.0..=100.0).speed(0.01)).labelled_by(label.id);
        });
    }

    fn chosen_node(&self, ui: &mut Ui, skeleton: &mut Skeleton) {
        ui.horizontal(|ui| {
            ui.set_min_height(20.0);
            let mut field = |name: &str, value: &mut f64, least: f64| {
                let label = ui.label(tr(name));
                ui.add(fields::number(value, " mm").speed(0.01).range(least..=LARGEST_SIZE).clamp_existing_to_range(false))
                    .labelled_by(label.id);
            };
            let Some((point, piece)) = self.chosen.and_then(|i| skeleton.nodes().into_iter().nth(i)) else {
                return drop(
                    ui.weak(tr("Drag a node, or click it to type its place and its fillet. The ticks are in the material.")),
                );
            };
            field("x", &mut point.0, -LARGEST_SIZE);
            field("y", &mut point.1, -LARGEST_SIZE);
            if let Some(piece) = piece.filter(|&piece| self.tangent && skeleton.takes_fillet(piece)) {
                field("Fillet", &mut skeleton.fillets[piece], 0.0);
            }
        });
    }

    fn show(&mut self, ui: &mut Ui, outline: &mut Outline, material: Material) {
        let profile = outline.profile().ok();
        self.toolbar(ui, outline, profile.as_ref());
        let before = Skeleton::of(outline, self.tangent);
        let mut skeleton = before.clone();
        let nodes: Vec<V2> = before.clone().nodes().iter().map(|(p, _)| v2(p.0, p.1)).collect();
        let bounds = Bounds::of(nodes.iter().copied().chain(profile.iter().flat_map(Profile::sketch)));
        let plot = egui_plot::Plot::new("editor")
            .height(340.0)
            .data_aspect(1.0)
            .show_x(false)
            .show_y(false)
            .allow_double_click_reset(false);
        let shown = plot
            .allow_drag(self.hovered.is_none() && self.dragged.is_none())
            .allow_boxed_zoom(false)
            .allow_scroll(false)
            .show(ui, |plot| {
                let scroll = if plot.response().hovered() { plot.ctx().input(|input| input.smooth_scroll_delta.y) } else { 0.0 };
                let half = (0.65 * bounds.size()).max(1e-3) * v2(1.5, 1.0);
                if !std::mem::replace(&mut self.fitted, true) {
                    plot.set_plot_bounds(PlotBounds::from_min_max(
                        (bounds.centre() - half).into(),
                        (bounds.centre() + half).into(),
                    ));
                } else if scroll != 0.0 && (1e-4..1e6).contains(&(plot.plot_bounds().width() / f64::from((scroll * 0.004).exp())))
                {
                    plot.zoom_bounds_around_hovered(egui::Vec2::splat((scroll * 0.004).exp()));
                }
            });
        let (response, painter) = (shown.response, ui.painter().with_clip_rect(*shown.transform.frame()));
        let screen = |p: V2| shown.transform.position_from_point(&PlotPoint::new(p.x, p.y));
        let snapped = |at: egui::Pos2| {
            let at = shown.transform.value_from_position(at);
            v2(at.x, at.y).map(|value| ((value / self.snap.max(1e-4)).round() * self.snap.max(1e-4) * 1e9).round() / 1e9 + 0.0)
        };
        response.widget_info(|| egui::WidgetInfo::labeled(egui::Role::Image, true, "Profile to edit"));
        let nearest = |at: egui::Pos2| {
            (0..nodes.len())
                .filter(|&i| screen(nodes[i]).distance(at) < 9.0)
                .min_by_key(|&i| screen(nodes[i]).distance(at) as u32)
        };
        let pointer = response.interact_pointer_pos().map(snapped);
        if !ui.input(|input| input.pointer.any_down()) {
            (self.hovered, self.dragged) = (response.hover_pos().and_then(nearest).filter(|_| self.tool == Tool::Move), None);
        }
        if let (Some(node), Some(to), true) = (self.hovered, pointer, response.dragged()) {
            skeleton = self.dragged.get_or_insert(skeleton).clone();
            self.chosen = Some(node);
            let ends_meet = nodes[0] == nodes[nodes.len() - 1] && (node == 0 || node == nodes.len() - 1);
            let moved = |i: usize| i == node || ends_meet && (i == 0 || i == nodes.len() - 1);
            skeleton.nodes().into_iter().enumerate().filter(|(i, _)| moved(*i)).for_each(|(_, (point, _))| *point = (to.x, to.y));
        } else if response.clicked() && self.tool == Tool::Move {
            self.chosen = response.interact_pointer_pos().and_then(nearest);
        }
        self.chosen_node(ui, &mut skeleton);
        if let Some(rounded) = (skeleton != before).then(|| skeleton.rounded()).flatten() {
            *outline = rounded;
        } else if let Some(to) = pointer.filter(|_| response.clicked() && self.tool != Tool::Move) {
            self.append(outline, profile.as_ref().map(|profile| profile.at(profile.span())), to);
        }

        let grey = Stroke::new(1.0, colour(palette::GREY));
        painter.add(Drawn::line(nodes.iter().copied().map(screen).collect(), Stroke::new(1.0, grey.color.gamma_multiply(0.4))));
        if let Some(profile) = &profile {
            for segment in &profile.segments {
                let (pen, steps) =
                    (palette::pen(crate::solution::Style::Pieces, Some(segment.origin)), 2000 / profile.segments.len());
                let points = spaced(0.0, 1.0, steps.clamp(1, 32)).map(|u| screen(segment.shape.at(u).point));
                painter.add(Drawn::line(points.collect(), Stroke::new(pen.width, colour(pen.colour))));
            }
            let oriented = material.oriented(profile);
            let places = oriented.stations(bounds.size() / 30.0, 1.0);
            for site in places.iter().step_by(places.len() / 80 + 1).map(|&u| oriented.at(u)) {
                let inwards = egui::vec2(-site.normal().x as f32, site.normal().y as f32);
                painter.line_segment([screen(site.point), screen(site.point) + inwards * 9.0], grey);
            }
        }
        for (i, node) in nodes.iter().enumerate().take(2000) {
            let fill = if Some(i) == self.chosen { colour(palette::CONTACT) } else { ui.visuals().strong_text_color() };
            painter.circle_filled(screen(*node), if Some(i) == self.hovered { 6.0 } else { 4.0 }, fill);
        }
    }
}

impl App {
    pub(super) fn show_editor(&mut self, context: &Context) {
        let (document, mut open) = (&mut self.session.document, false);
        let material = document.scheme().map_or(Material::Below, |scheme| scheme.side(document.given).material);
        if let (Some(editor), Source::Drawn(outline)) = (&mut self.editor, &mut document.profile) {
            open = true;
            let window = egui::Window::new(tr("Profile editor")).open(&mut open).default_pos([336.0, 64.0]).default_width(560.0);
            window.resizable([true, false]).show(context, |ui| editor.show(ui, outline, material));
        }
        self.editor.take_if(|_| !open);
    }
}
