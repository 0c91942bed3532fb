//! A small diagram of what the setting's numbers mean. The one under the pointer lights up.
//!
//! Only its angle is to scale. All sizes are screen points.

use crate::app::widgets::colour;
use crate::forming::parameters::{
    AXIAL_SHIFT, AXIS_ANGLE, CENTRE_DISTANCE, PITCH_RADIUS, TILT, TOOL_PITCH_RADIUS,
};
use crate::model::{Scheme, Solution, Stance};
use crate::present::language::tr;
use crate::present::picture::palette::{CONTACT, PART, Rgb, TOOL};
use crate::project::Document;
use egui::{Align2, Color32, FontId, Painter, Pos2, Shape, Stroke, Ui, Vec2, vec2};

const OUTLINE_WIDTH: f32 = 1.2;
const FILL_OPACITY: f32 = 0.25;
const CENTRE_RADIUS: f32 = 1.5;
/// Half the size of a rack or a slab.
const BAR: Vec2 = vec2(34.0, 11.0);

struct Sketch<'a> {
    painter: Painter,
    document: &'a Document,
    solution: Option<&'a Solution>,
    /// The parameter whose field is under the pointer.
    lit: Option<&'a str>,
    ink: Color32,
}

/// The heights, in the end view, that a dimension line joins.
#[derive(Clone, Copy)]
struct Levels {
    part: f32,
    tool: f32,
}

impl Sketch<'_> {
    fn has(&self, name: &str) -> bool {
        self.document.parameters.contains_key(name)
    }

    fn ink(&self, name: &str) -> Color32 {
        if self.lit == Some(name) {
            colour(CONTACT)
        } else {
            self.ink
        }
    }

    fn label(&self, name: &str, at: Pos2, anchor: Align2) {
        let parameter = self.document.parameter(name);
        let text = parameter.map_or(name.into(), |parameter| tr(parameter.label).to_lowercase());
        self.painter
            .text(at, anchor, text, FontId::proportional(10.5), self.ink(name));
    }

    /// A dimension line, and its label from `label_start` rightwards.
    fn dimension(&self, name: &str, from: Pos2, to: Pos2, label_start: Pos2) {
        let tick = (to - from).normalized().rot90() * 3.0;
        for line in [
            [from, to],
            [from - tick, from + tick],
            [to - tick, to + tick],
        ] {
            self.painter
                .line_segment(line, Stroke::new(1.0, self.ink(name)));
        }
        self.label(name, label_start, Align2::LEFT_CENTER);
    }

    fn disc(&self, centre: Pos2, radius: f32, rgb: Rgb) {
        let ink = colour(rgb);
        self.painter.circle(
            centre,
            radius,
            ink.gamma_multiply(FILL_OPACITY),
            Stroke::new(OUTLINE_WIDTH, ink),
        );
        self.painter.circle_filled(centre, CENTRE_RADIUS, ink);
    }

    fn ring(&self, centre: Pos2, radius: f32, rgb: Rgb) {
        let ink = colour(rgb);
        self.painter
            .circle_stroke(centre, radius, Stroke::new(6.0, ink.gamma_multiply(0.4)));
        self.painter.circle_filled(centre, CENTRE_RADIUS, ink);
    }

    fn block(&self, centre: Pos2, direction: Vec2, half_size: Vec2, rgb: Rgb) {
        let along = direction * half_size.x;
        let across = direction.rot90() * half_size.y;
        let corners = [
            across - along,
            across + along,
            along - across,
            -along - across,
        ];
        let ink = colour(rgb);
        self.painter.add(Shape::convex_polygon(
            corners.map(|corner| centre + corner).into(),
            ink.gamma_multiply(FILL_OPACITY),
            Stroke::new(OUTLINE_WIDTH, ink),
        ));
    }

    /// Draws the two bodies, and returns the heights of their centres or of a bar's face.
    fn bodies(&self, centre: Pos2, diagram: Stance) -> Levels {
        let at = |height: f32| centre - vec2(0.0, height);
        match diagram {
            Stance::Outside => {
                self.disc(at(-22.0), 19.0, PART);
                self.disc(at(17.0), 23.0, TOOL);
                Levels {
                    part: -22.0,
                    tool: 17.0,
                }
            }
            Stance::Inside => {
                self.ring(at(0.0), 33.0, PART);
                self.disc(at(16.0), 15.0, TOOL);
                Levels {
                    part: 0.0,
                    tool: 16.0,
                }
            }
            Stance::Around => {
                self.ring(at(0.0), 33.0, TOOL);
                self.disc(at(16.0), 15.0, PART);
                Levels {
                    part: 16.0,
                    tool: 0.0,
                }
            }
            Stance::UnderBar | Stance::OnSlab | Stance::None => {
                self.disc(at(-12.0), 26.0, PART);
                self.block(at(22.0), Vec2::X, BAR, TOOL);
                Levels {
                    part: -12.0,
                    tool: 11.0,
                }
            }
        }
    }

    /// Seen along the part's axis, with y up.
    fn end_view(&self, centre: Pos2, diagram: Stance) {
        /// The height at which two discs roll on each other.
        const PITCH_POINT: f32 = -4.5;
        let Levels { part, tool } = self.bodies(centre, diagram);
        let distances = [
            CENTRE_DISTANCE.name,
            PITCH_RADIUS.name,
            TOOL_PITCH_RADIUS.name,
        ];
        let Some(name) = distances.into_iter().find(|name| self.has(name)) else {
            return;
        };
        // A pitch radius runs from its body's centre to where the two roll.
        let (from, to) = match diagram {
            Stance::Outside if name == PITCH_RADIUS.name => (part, PITCH_POINT),
            Stance::Outside if name == TOOL_PITCH_RADIUS.name => (PITCH_POINT, tool),
            _ => (part, tool),
        };
        let beside = |height: f32| centre + vec2(41.0, -height);
        self.dimension(
            name,
            beside(from),
            beside(to),
            beside((from + to) / 2.0) + vec2(5.0, 0.0),
        );
    }

    /// Seen from the tool, with z to the right and x up; or from the side, for a tilt.
    fn crossing(&self, centre: Pos2, name: &str) {
        const ARC_CHORDS: u8 = 16;
        let degrees = self.document.number(name, self.solution).unwrap_or(0.0);
        let angle = degrees.clamp(-180.0, 180.0).to_radians() as f32;
        let tool_axis = Vec2::angled(-angle);
        let is_shifted = self.has(AXIAL_SHIFT.name);
        let tool_centre = if is_shifted {
            centre + tool_axis * 11.0
        } else {
            centre
        };
        self.block(centre, Vec2::X, vec2(42.0, 13.0), PART);
        self.block(tool_centre, tool_axis, vec2(4.0, 30.0), TOOL);
        for (axis, rgb) in [(Vec2::X * 50.0, PART), (tool_axis * 42.0, TOOL)] {
            let ends = [centre - axis * 0.9, centre + axis];
            self.painter.extend(Shape::dashed_line(
                &ends,
                Stroke::new(1.0, colour(rgb)),
                6.0,
                3.0,
            ));
        }
        let shares = (0..=ARC_CHORDS).map(|chord| f32::from(chord) / f32::from(ARC_CHORDS));
        let arc = shares.map(|share| centre + Vec2::angled(-angle * share) * 34.0);
        self.painter.add(Shape::line(
            arc.collect(),
            Stroke::new(OUTLINE_WIDTH, self.ink(name)),
        ));
        // The angle's label is on the side of its arc, and the shift's on the other.
        let to_arc_side = if angle >= 0.0 { -42.0 } else { 42.0 };
        self.label(name, centre + vec2(54.0, to_arc_side), Align2::RIGHT_CENTER);
        if is_shifted {
            self.dimension(
                AXIAL_SHIFT.name,
                centre,
                tool_centre,
                centre + vec2(-46.0, -to_arc_side),
            );
        }
    }
}

pub fn show(
    ui: &mut Ui,
    scheme: &Scheme,
    document: &Document,
    solution: Option<&Solution>,
    lit: Option<&str>,
) {
    let size = vec2(ui.available_width(), 100.0);
    let (response, painter) = ui.allocate_painter(size, egui::Sense::hover());
    painter.rect_filled(response.rect, 4.0, ui.visuals().extreme_bg_color);
    let sketch = Sketch {
        painter,
        document,
        solution,
        lit,
        ink: ui.visuals().text_color(),
    };
    sketch.end_view(
        response.rect.left_center() + vec2(44.0, 0.0),
        scheme.diagram.stance(),
    );
    let mut angles = [AXIS_ANGLE.name, TILT.name];
    if lit == Some(TILT.name) {
        angles.reverse();
    }
    if let Some(name) = angles.into_iter().find(|name| sketch.has(name)) {
        sketch.crossing(response.rect.right_center() - vec2(60.0, 0.0), name);
    }
    response.on_hover_text(tr(scheme.about));
}
