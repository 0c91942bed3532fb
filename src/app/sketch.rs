//! A small diagram of what the setting's numbers mean. The one under the pointer lights up.

use super::colour;
use crate::model::{Diagram, Scheme, Solution};
use crate::present::language::tr;
use crate::present::picture::palette::{CONTACT, PART, TOOL};
use crate::project::Document;
use egui::{Align2, Color32, FontId, Painter, Pos2, Shape, Stroke, Ui, Vec2, vec2};

struct Sketch<'a> {
    painter: Painter,
    document: &'a Document,
    solution: Option<&'a Solution>,
    lit: Option<&'a str>,
    ink: Color32,
}

impl Sketch<'_> {
    fn has(&self, name: &str) -> bool {
        self.document.parameters.contains_key(name)
    }

    fn angle(&self, name: &str) -> f32 {
        self.document.number(name, self.solution).unwrap_or(0.0).clamp(-180.0, 180.0).to_radians() as f32
    }

    fn ink(&self, name: &str) -> Color32 {
        if self.lit == Some(name) { colour(CONTACT) } else { self.ink }
    }

    fn label(&self, name: &str, at: Pos2, anchor: Align2) {
        let text = self.document.parameter(name).map_or(name.into(), |parameter| parameter.label.to_lowercase());
        self.painter.text(at, anchor, tr(text), FontId::proportional(10.5), self.ink(name));
    }

    /// A dimension line with its label, if the project has that parameter.
    fn dimension(&self, name: &str, from: Pos2, to: Pos2, label: Pos2, anchor: Align2) {
        if self.has(name) {
            let (stroke, tick) = (Stroke::new(1.0, self.ink(name)), (to - from).normalized().rot90() * 3.0);
            [[from, to], [from - tick, from + tick], [to - tick, to + tick]]
                .into_iter()
                .for_each(|line| _ = self.painter.line_segment(line, stroke));
            self.label(name, label, anchor);
        }
    }

    fn disc(&self, centre: Pos2, radius: f32, rgb: [u8; 3]) {
        self.painter.circle(centre, radius, colour(rgb).gamma_multiply(0.25), Stroke::new(1.2, colour(rgb)));
        self.painter.circle_filled(centre, 1.5, colour(rgb));
    }

    fn ring(&self, centre: Pos2, radius: f32, rgb: [u8; 3]) {
        self.painter.circle_stroke(centre, radius, Stroke::new(6.0, colour(rgb).gamma_multiply(0.4)));
        self.painter.circle_filled(centre, 1.5, colour(rgb));
    }

    fn block(&self, centre: Pos2, along: Vec2, half: Vec2, rgb: [u8; 3]) {
        let corners = [(-1.0, -1.0), (1.0, -1.0), (1.0, 1.0), (-1.0, 1.0)]
            .map(|(a, b)| centre + along * half.x * a - along.rot90() * half.y * b);
        self.painter.add(Shape::convex_polygon(corners.into(), colour(rgb).gamma_multiply(0.25), Stroke::new(1.2, colour(rgb))));
    }

    /// Seen along the part's axis, with y up.
    fn end_view(&self, at: Pos2, diagram: Diagram) {
        let up = |y: f32| at - vec2(0.0, y);
        let (part, tool) = match diagram {
            Diagram::Outside | Diagram::None => {
                self.disc(up(-22.0), 19.0, PART);
                self.disc(up(17.0), 23.0, TOOL);
                (-22.0, 17.0)
            }
            Diagram::Inside | Diagram::Around => {
                let inside = diagram == Diagram::Inside;
                self.ring(up(0.0), 33.0, if inside { PART } else { TOOL });
                self.disc(up(16.0), 15.0, if inside { TOOL } else { PART });
                if inside { (0.0, 16.0) } else { (16.0, 0.0) }
            }
            Diagram::UnderBar => {
                self.disc(up(-12.0), 26.0, PART);
                self.block(up(22.0), Vec2::X, vec2(34.0, 11.0), TOOL);
                (-12.0, 11.0)
            }
            Diagram::OnSlab => {
                self.block(up(-24.0), Vec2::X, vec2(34.0, 11.0), PART);
                self.disc(up(9.0), 25.0, TOOL);
                (-16.0, 9.0)
            }
        };
        let name = ["centre_distance", "pitch_radius", "tool_pitch_radius"].into_iter().find(|name| self.has(name)).unwrap_or("");
        // A pitch radius runs from its own body's centre to where the two roll.
        let (part, tool) = match (name, diagram) {
            ("pitch_radius", Diagram::Outside) => (part, -4.5),
            ("pitch_radius", Diagram::OnSlab) => (-24.0, part),
            ("tool_pitch_radius", Diagram::Outside) => (-4.5, tool),
            _ => (part, tool),
        };
        let side = vec2(41.0, 0.0);
        self.dimension(
            name,
            up(part) + side,
            up(tool) + side,
            up((part + tool) / 2.0) + side + vec2(5.0, 0.0),
            Align2::LEFT_CENTER,
        );
    }

    /// Seen from the tool, with z to the right and x up; or from the side, for a tilt.
    fn crossing(&self, at: Pos2, name: &str) {
        let angle = self.angle(name);
        let axis = vec2(angle.cos(), -angle.sin());
        self.block(at, Vec2::X, vec2(42.0, 13.0), PART);
        let shift = if self.has("axial_shift") { 11.0 } else { 0.0 };
        self.block(at + axis * shift, axis, vec2(4.0, 30.0), TOOL);
        for (direction, rgb) in [(Vec2::X * 50.0, PART), (axis * 42.0, TOOL)] {
            self.painter.extend(Shape::dashed_line(
                &[at - direction * 0.9, at + direction],
                Stroke::new(1.0, colour(rgb)),
                6.0,
                3.0,
            ));
        }
        let arc = (0..=16).map(|i| at + Vec2::angled(-angle * i as f32 / 16.0) * 34.0).collect();
        self.painter.add(Shape::line(arc, Stroke::new(1.2, self.ink(name))));
        self.label(name, at + vec2(54.0, if angle >= 0.0 { -42.0 } else { 42.0 }), Align2::RIGHT_CENTER);
        self.dimension(
            "axial_shift",
            at,
            at + axis * shift,
            at + vec2(-46.0, if angle >= 0.0 { 42.0 } else { -42.0 }),
            Align2::LEFT_CENTER,
        );
    }
}

pub fn show(ui: &mut Ui, scheme: &Scheme, document: &Document, solution: Option<&Solution>, lit: Option<&str>) {
    let (response, painter) = ui.allocate_painter(vec2(ui.available_width(), 100.0), egui::Sense::hover());
    let sketch = Sketch { painter, document, solution, lit, ink: ui.visuals().text_color() };
    sketch.painter.rect_filled(response.rect, 4.0, ui.visuals().extreme_bg_color);
    sketch.end_view(response.rect.left_center() + vec2(44.0, 0.0), scheme.diagram);
    let angles = if lit == Some("tilt") { ["tilt", "axis_angle"] } else { ["axis_angle", "tilt"] };
    if let Some(name) = angles.into_iter().find(|name| sketch.has(name)) {
        sketch.crossing(response.rect.right_center() - vec2(60.0, 0.0), name);
    }
    response.on_hover_text(tr(scheme.about));
}
