//! The lines and labels that are painted flat over the solids of the 3D view.

use crate::app::widgets::colour;
use crate::envelope::{Envelope, Vertex};
use crate::geometry::V3;
use crate::model::{Finding, Guide, Message, MessageId, Role, Scene, msg};
use crate::present::language::tr;
use crate::present::picture::camera::Camera;
use crate::present::picture::palette;
use egui::{Align2, Color32, FontId, Painter, Pos2, Rect, Shape, Stroke, Visuals, vec2};

const DARK_BACKGROUND: Color32 = Color32::from_rgb(52, 56, 63);
const LABEL_FONT: FontId = FontId::proportional(11.0);
/// In screen points.
const CONTACT_WIDTH: f32 = 3.0;
/// The opacity of lines that only help the eye.
const FAINT: f32 = 0.55;
/// A guide that runs further off the screen than this is drawn solid. Zoomed far in, it would have
/// millions of dashes.
const FURTHEST_DASH: f32 = 5000.0;
/// A sliding speed below this has no direction, and gets no arrow.
const STANDSTILL: f64 = 1e-9;
/// The legend lists a deviation's colour once it is the allowed deviation divided by this, which
/// is about when the tint can be seen.
const VISIBLE_FRACTION: f64 = 5.0;

pub struct Overlay<'a> {
    painter: &'a Painter,
    rect: Rect,
    camera: Camera,
    ink: Color32,
    strong_ink: Color32,
    background: Color32,
}

impl<'a> Overlay<'a> {
    pub fn new(painter: &'a Painter, rect: Rect, camera: Camera, visuals: &Visuals) -> Self {
        Self {
            painter,
            rect,
            camera,
            ink: visuals.text_color(),
            strong_ink: visuals.strong_text_color(),
            background: if visuals.dark_mode {
                DARK_BACKGROUND
            } else {
                Color32::WHITE
            },
        }
    }

    fn screen(&self, point: V3) -> Pos2 {
        let projected = self.camera.project(point);
        self.rect.center()
            + vec2(projected.x as f32, -projected.y as f32) * self.rect.height() / 2.0
    }

    fn on_screen(&self, points: &[V3]) -> Vec<Pos2> {
        points.iter().map(|&point| self.screen(point)).collect()
    }

    /// Covers the view with its background.
    pub fn fill(&self, opacity: f32) {
        self.painter
            .rect_filled(self.rect, 4.0, self.background.gamma_multiply(opacity));
    }

    /// The contact lies between the two bodies, so it is drawn over them.
    pub fn contact(&self, lines: &[Vec<V3>], spots: &[V3]) {
        let ink = colour(palette::CONTACT);
        for line in lines {
            let stroke = Stroke::new(CONTACT_WIDTH, ink);
            self.painter.add(Shape::line(self.on_screen(line), stroke));
        }
        for &spot in spots {
            self.painter.circle(
                self.screen(spot),
                4.0,
                ink,
                Stroke::new(1.0, Color32::WHITE),
            );
        }
    }

    /// A guide with a label is dashed, and labelled at its last point that is well inside the view.
    pub fn guides(&self, guides: &[Guide]) {
        let stroke = Stroke::new(1.0, self.ink.gamma_multiply(FAINT));
        for guide in guides {
            let points = self.on_screen(&guide.points);
            let is_near = points
                .iter()
                .all(|point| self.rect.expand(FURTHEST_DASH).contains(*point));
            let Some(label) = guide.label.filter(|_| is_near) else {
                self.painter.add(Shape::line(points, stroke));
                continue;
            };
            self.painter
                .extend(Shape::dashed_line(&points, stroke, 12.0, 5.0));
            let inside = points
                .iter()
                .rfind(|point| self.rect.shrink(30.0).contains(**point));
            if let Some(&corner) = inside.or(points.last()) {
                self.label(corner, label);
            }
        }
    }

    fn label(&self, corner: Pos2, label: MessageId) {
        let text = self.painter.layout_no_wrap(tr(label), LABEL_FONT, self.ink);
        let backing = Rect::from_min_size(corner, text.size()).expand(2.0);
        self.painter
            .rect_filled(backing, 3.0, self.background.gamma_multiply(0.7));
        self.painter.galley(corner, text, self.ink);
    }

    /// The stretch of the part that a finding concerns, with a ring around it.
    pub fn finding(&self, finding: &Finding, scene: &Scene, time: f64) {
        let Some(part) = scene.solids.iter().find(|solid| solid.role == Role::Part) else {
            return;
        };
        let machine_from_part = part.pose(time);
        let in_machine = |point: &V3| (machine_from_part * nalgebra::Point3::from(*point)).coords;
        let points: Vec<Pos2> = finding
            .on_part
            .iter()
            .map(|point| self.screen(in_machine(point)))
            .collect();
        let bounds = Rect::from_points(&points);
        let ink = colour(palette::GOUGE);
        self.painter.add(Shape::line(points, Stroke::new(5.0, ink)));
        if bounds.is_finite() {
            let radius = bounds.size().length() / 2.0 + 12.0;
            self.painter
                .circle_stroke(bounds.center(), radius, Stroke::new(2.0, ink));
        }
    }

    /// `direction` is a unit vector, which is `length` points long when it is seen from the side.
    fn arrow(&self, from: Pos2, direction: V3, length: f32, symbol: char, stroke: Stroke) {
        let [right, up, _] = self.camera.axes();
        let shaft = vec2(right.dot(&direction) as f32, -up.dot(&direction) as f32) * length;
        self.painter.arrow(from, shaft, stroke);
        let beyond_tip = from + shaft + shaft.normalized() * 8.0;
        self.painter.text(
            beyond_tip,
            Align2::CENTER_CENTER,
            symbol,
            FontId::proportional(13.0),
            stroke.color,
        );
    }

    /// The two vectors of the contact equation n · v = 0, at a point of contact.
    pub fn normal_and_velocity(&self, envelope: &Envelope, vertex: &Vertex) {
        const LENGTH: f32 = 70.0;
        let touch = envelope.family.touch(vertex);
        let at = self.screen(touch.point);
        let sliding = touch.velocity.try_normalize(STANDSTILL).unwrap_or_default();
        self.arrow(
            at,
            touch.normal,
            LENGTH,
            'n',
            Stroke::new(2.0, self.strong_ink),
        );
        self.arrow(
            at,
            sliding,
            LENGTH,
            'v',
            Stroke::new(2.0, colour(palette::piece(0))),
        );
        self.painter.circle(
            at,
            4.5,
            colour(palette::CONTACT),
            Stroke::new(1.5, self.background),
        );
    }

    /// The directions of the axes, in the lower left corner.
    pub fn triad(&self) {
        let origin = self.rect.left_bottom() + vec2(42.0, -42.0);
        for (direction, symbol) in [(V3::x(), 'x'), (V3::y(), 'y'), (V3::z(), 'z')] {
            self.arrow(origin, direction, 26.0, symbol, Stroke::new(1.0, self.ink));
        }
    }

    /// What the colours mean, along the top.
    pub fn legend(
        &self,
        scene: &Scene,
        allowed_deviation: f64,
        operations: Option<Vec<(usize, Message)>>,
    ) {
        if scene.solids.is_empty() {
            return;
        }
        let deviates = |sign: f32| {
            let parts = scene.solids.iter().filter(|solid| solid.role == Role::Part);
            let mut deviations = parts.flat_map(|part| part.mesh.tags.iter().flatten());
            deviations
                .any(|deviation| f64::from(sign * deviation) > allowed_deviation / VISIBLE_FRACTION)
        };
        let mut keys = vec![
            (msg!(key_part), palette::PART),
            (msg!(key_tool), palette::TOOL),
            (msg!(key_contact), palette::CONTACT),
        ];
        keys.extend(deviates(1.0).then_some((msg!(key_uncut), palette::UNCUT)));
        keys.extend(deviates(-1.0).then_some((msg!(key_gouged), palette::GOUGE)));
        let mut dot = self.rect.left_top() + vec2(12.0, 14.0);
        let mut keys: Vec<(Message, _)> = keys
            .into_iter()
            .map(|(label, rgb)| (label.into(), rgb))
            .collect();
        if let Some(named) = operations {
            keys = named
                .into_iter()
                .map(|(number, name)| (name, palette::piece(number)))
                .collect();
        }
        for (label, rgb) in keys {
            let text = self.painter.layout_no_wrap(tr(label), LABEL_FONT, self.ink);
            if dot.x + text.size().x + 12.0 > self.rect.right() {
                dot = egui::pos2(self.rect.left() + 12.0, dot.y + 18.0);
            }
            let backing =
                Rect::from_min_size(dot - vec2(7.0, 8.0), vec2(text.size().x + 19.0, 16.0));
            self.painter
                .rect_filled(backing, 3.0, self.background.gamma_multiply(0.8));
            self.painter.circle_filled(dot, 4.0, colour(rgb));
            self.painter
                .galley(dot + vec2(8.0, -text.size().y / 2.0), text, self.ink);
            dot.x += backing.width() + 3.0;
        }
    }
}
