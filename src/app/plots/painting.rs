//! Paints a plot's curves, thinned to the pixel, and the marks and words over them.

use super::chart::{Marks, results};
use crate::app::widgets::{axes, colour};
use crate::geometry::V2;
use crate::model::{Curve, Message, Plot, Stroke, Style};
use crate::present::language::tr;
use crate::present::picture::palette::{self, Pen};
use crate::present::units;
use egui::{Align2, FontId, Painter, Pos2, Rect, Shape, Ui, Visuals, vec2};
use egui_plot::PlotTransform;

/// Points of a curve that are nearer than this on the screen are drawn as one.
const THINNING: f32 = 1.5;
/// Chords this many screen points outside the frame are still drawn, as a wide pen can show.
const OVERDRAW: f32 = 20.0;
/// A line that runs further off the screen than this is drawn solid. Zoomed far in, it would have
/// millions of dashes.
const FURTHEST_DASH: f32 = 4000.0;
/// The opacity of the wide strokes under the curves: a finding's stretch and a pinned result.
const UNDERLAY_OPACITY: f32 = 0.45;

pub struct Canvas<'a> {
    painter: Painter,
    transform: PlotTransform,
    visuals: &'a Visuals,
}

impl Marks<'_> {
    pub fn shows(&self, curve: &Curve) -> bool {
        match curve.style {
            Style::Raw | Style::Cusps => self.layers.raw,
            Style::Family => self.layers.positions || self.moment.is_some(),
            Style::Magnified => self.layers.magnified,
            _ => true,
        }
    }

    /// Whether the motion has got as far as a stroke of the family of positions.
    fn has_passed(&self, position: &Stroke) -> bool {
        let time = position.places.first();
        self.moment
            .is_none_or(|now| time.is_some_and(|&time| time <= now))
    }
}

impl<'a> Canvas<'a> {
    pub fn new(ui: &'a Ui, transform: PlotTransform) -> Self {
        let painter = ui.painter().with_clip_rect(transform.frame().shrink(1.0));
        Self {
            painter,
            transform,
            visuals: ui.visuals(),
        }
    }

    pub fn screen(&self, point: V2) -> Pos2 {
        axes::to_screen(&self.transform, point)
    }

    fn on_screen(&self, points: &[V2]) -> Vec<Pos2> {
        points.iter().map(|&point| self.screen(point)).collect()
    }

    fn line(&self, points: &[V2], pen: Pen) {
        let ink = colour(pen.colour).gamma_multiply(pen.opacity);
        let mut points = self.on_screen(points);
        if pen.dots || points.len() == 1 {
            for point in points {
                self.painter.circle_filled(point, 3.5, ink);
            }
            return;
        }
        let last = points.last().copied();
        points.dedup_by(|next, kept| next.distance(*kept) < THINNING && Some(*next) != last);
        let area = self.painter.clip_rect().expand(OVERDRAW);
        let runs = points.chunk_by(|a, b| area.intersects(Rect::from_two_pos(*a, *b)));
        let stroke = egui::Stroke::new(pen.width, ink);
        for run in runs.filter(|run| run.len() > 1) {
            if pen.dashed
                && run
                    .iter()
                    .all(|point| area.expand(FURTHEST_DASH).contains(*point))
            {
                self.painter
                    .extend(Shape::dashed_line(run, stroke, 6.0, 4.0));
            } else {
                self.painter.add(Shape::line(run.to_vec(), stroke));
            }
        }
    }

    pub fn plot(&self, plot: &Plot, marks: &Marks) {
        let underlay = |style: Style, width: f32| Pen {
            width,
            opacity: UNDERLAY_OPACITY,
            ..palette::pen(style, None)
        };
        for stretch in &marks.finding {
            self.line(stretch, underlay(Style::Magnified, 12.0));
        }
        for stroke in marks.pinned.into_iter().flat_map(results) {
            self.line(&stroke.points, underlay(Style::Context, 4.0));
        }
        for curve in plot.curves.iter().filter(|curve| marks.shows(curve)) {
            for stroke in &curve.strokes {
                if curve.style != Style::Family || marks.has_passed(stroke) {
                    self.line(&stroke.points, palette::pen(curve.style, stroke.origin));
                }
            }
        }

        for stretch in marks.finding.iter().filter(|stretch| !stretch.is_empty()) {
            let around = Rect::from_points(&self.on_screen(stretch)).expand(9.0);
            let stroke = egui::Stroke::new(1.5, colour(palette::GOUGE));
            self.painter
                .rect_stroke(around, 8.0, stroke, egui::StrokeKind::Middle);
        }
    }

    /// Marks the point that the user points at.
    pub fn spot(&self, point: V2) {
        let rim = egui::Stroke::new(1.5, self.visuals.extreme_bg_color);
        self.painter
            .circle(self.screen(point), 4.5, colour(palette::CONTACT), rim);
    }

    /// Writes a point's coordinates in the lower right corner.
    pub fn coordinates(&self, plot: &Plot, point: V2) {
        let [x, y] = [0, 1].map(|axis| match plot.axes[axis].is_length {
            true => units::coordinate(point[axis]),
            false => format!("{:.4}", point[axis]),
        });
        let ink = self.visuals.strong_text_color();
        let text = self
            .painter
            .layout_no_wrap(format!("{x}, {y}"), FontId::monospace(11.0), ink);
        let corner = self.transform.frame().right_bottom() - text.size() - vec2(5.0, 3.0);
        let backing = Rect::from_min_size(corner, text.size()).expand(2.0);
        self.painter
            .rect_filled(backing, 2.0, self.visuals.extreme_bg_color);
        self.painter.galley(corner, text, ink);
    }

    /// Joins the measured points, and writes their reading in the upper right corner.
    pub fn measurement(&self, points: &[V2], reading: Message) {
        let pen = palette::pen(Style::Contact, None);
        self.line(points, pen);
        self.line(points, Pen { dots: true, ..pen });
        let corner = self.transform.frame().right_top() + vec2(-5.0, 3.0);
        let ink = self.visuals.strong_text_color();
        self.painter.text(
            corner,
            Align2::RIGHT_TOP,
            tr(reading),
            FontId::proportional(12.0),
            ink,
        );
    }
}
