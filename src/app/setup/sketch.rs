//! Paints the sketch of the setting, with its legend. The number under the pointer lights up.

use crate::app::widgets::colour;
use crate::geometry::V2;
use crate::model::{Result, Solution};
use crate::present::language::tr;
use crate::present::picture::palette::CONTACT;
use crate::present::sketch::{self, FILL_SHARE, Item, SIZE, SYMBOL_SIZE};
use crate::project::Document;
use egui::{Align2, Color32, FontId, Mesh, Painter, Pos2, RichText, Shape, Stroke, Ui, vec2};

/// In points.
const OUTLINE_WIDTH: f32 = 1.1;
const LINE_WIDTH: f32 = 0.8;
const LIT_WIDTH: f32 = 1.8;
const DASH: f32 = 5.0;
const GAP: f32 = 2.5;
const LEGEND_SIZE: f32 = 10.5;

struct Canvas {
    painter: Painter,
    /// Where the sketch's origin is on the screen.
    corner: Pos2,
    scale: f32,
    paper: Color32,
}

impl Canvas {
    fn on_screen(&self, point: &V2) -> Pos2 {
        self.corner + vec2(point.x as f32, -point.y as f32) * self.scale
    }

    fn path(&self, points: &[V2]) -> Vec<Pos2> {
        points.iter().map(|point| self.on_screen(point)).collect()
    }

    /// The toolkit fills only convex shapes, so a body is cut into triangles.
    fn fill(&self, loops: &[Vec<V2>], tint: Color32) {
        let corners = loops.concat();
        let coordinates = Vec::from_iter(corners.iter().flat_map(|corner| [corner.x, corner.y]));
        let holes = Vec::from_iter((1..loops.len()).map(|hole| loops[..hole].concat().len()));
        let triangles = earcutr::earcut(&coordinates, &holes, 2).unwrap_or_default();
        let mut mesh = Mesh::default();
        for corner in self.path(&corners) {
            mesh.colored_vertex(corner, tint);
        }
        mesh.indices = triangles.into_iter().map(|index| index as u32).collect();
        self.painter.add(mesh);
    }

    /// `pen` is for what has no colour of its own.
    fn paint(&self, item: &Item, pen: Stroke) {
        match item {
            Item::Body { colour: rgb, loops } => {
                let ink = colour(*rgb);
                self.fill(loops, self.paper.lerp_to_gamma(ink, FILL_SHARE as f32));
                for outline in loops {
                    self.painter
                        .line(self.path(outline), Stroke::new(OUTLINE_WIDTH, ink));
                }
            }
            Item::Line {
                colour: rgb,
                points,
                is_dashed,
            } => {
                let pen = Stroke::new(pen.width, rgb.map_or(pen.color, colour));
                if *is_dashed {
                    self.painter
                        .extend(Shape::dashed_line(&self.path(points), pen, DASH, GAP));
                } else {
                    self.painter.line(self.path(points), pen);
                }
            }
            Item::Arrowhead {
                colour: rgb,
                corners,
            } => {
                let ink = rgb.map_or(pen.color, colour);
                self.painter
                    .add(Shape::convex_polygon(self.path(corners), ink, Stroke::NONE));
            }
        }
    }
}

/// `lit` is the parameter whose field is under the pointer.
pub fn show(
    ui: &mut Ui,
    document: &Document,
    solution: Option<&Solution>,
    lit: Option<&str>,
) -> Result<()> {
    let sketch = sketch::sketch(document, solution)?;
    let width = ui.available_width();
    let scale = (width / SIZE.x as f32).min(1.0);
    let size = vec2(SIZE.x as f32, SIZE.y as f32) * scale;
    let (response, painter) = ui.allocate_painter(vec2(width, size.y), egui::Sense::hover());
    let canvas = Canvas {
        painter,
        corner: response.rect.center_bottom() - vec2(size.x / 2.0, 0.0),
        scale,
        paper: ui.visuals().extreme_bg_color,
    };
    canvas.painter.rect_filled(response.rect, 4.0, canvas.paper);

    let plain = Stroke::new(LINE_WIDTH, ui.visuals().text_color());
    let pen_for = |name: &str| {
        if lit == Some(name) {
            Stroke::new(LIT_WIDTH, colour(CONTACT))
        } else {
            plain
        }
    };
    sketch
        .items
        .iter()
        .for_each(|item| canvas.paint(item, plain));
    for callout in &sketch.callouts {
        let pen = pen_for(callout.name);
        callout
            .items
            .iter()
            .for_each(|item| canvas.paint(item, pen));
        let (at, font) = (
            canvas.on_screen(&callout.at),
            FontId::proportional(SYMBOL_SIZE as f32),
        );
        canvas
            .painter
            .text(at, Align2::CENTER_CENTER, callout.symbol, font, pen.color);
    }
    response.on_hover_text(tr(document.scheme()?.about));

    // One paragraph, so that the legend is as high whichever entry is lit.
    let mut legend = egui::text::LayoutJob::default();
    for callout in &sketch.callouts {
        let entry = format!("{} – {}", callout.symbol, tr(callout.label).to_lowercase());
        let entry = RichText::new(entry.replace(' ', "\u{a0}") + "    ").size(LEGEND_SIZE);
        let entry = entry.color(pen_for(callout.name).color);
        entry.append_to(
            &mut legend,
            ui.style(),
            Default::default(),
            egui::Align::Center,
        );
    }
    if !sketch.callouts.is_empty() {
        ui.label(legend);
    }
    Ok(())
}
