//! Plots, text and lines as SVG.

use super::camera::Camera;
use super::palette::{self, Pen, Rgb};
use crate::geometry::*;
use crate::model::{Plot, Scene, Style};

pub const INK: Rgb = [30, 32, 36];

pub struct Svg {
    pub size: V2,
    body: String,
}

fn hex([r, g, b]: Rgb) -> String {
    format!("#{r:02x}{g:02x}{b:02x}")
}

/// Text that stays text.
fn escaped(text: &str) -> String {
    let printable: String =
        text.chars().map(|c| if c.is_control() || c == '\u{fffe}' || c == '\u{ffff}' { ' ' } else { c }).collect();
    printable.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}

/// The least of 1, 2, 5, 10, 20… that is no less than `rough`.
pub fn round_step(rough: f64) -> f64 {
    let power = 10f64.powf(rough.log10().floor());
    [1.0, 2.0, 5.0].into_iter().map(|k| k * power).find(|step| *step >= rough).unwrap_or(10.0 * power)
}

/// Round numbers within a range, about `count` of them, each with its text, which is in units of `scale`.
fn ticks(from: f64, to: f64, count: f64, scale: f64) -> Vec<(f64, String)> {
    let (from, to) = (from / scale, to / scale);
    let step = round_step((to - from) / count.max(1.0));
    let digits = (-step.log10()).ceil().max(0.0) as usize;
    ((from / step).ceil() as i64..=(to / step).floor() as i64)
        .take(50)
        .map(|i| (i as f64 * step * scale, format!("{:.digits$}", i as f64 * step)))
        .collect()
}

impl Svg {
    pub fn new(width: f64, height: f64) -> Self {
        Self { size: v2(width, height), body: String::new() }
    }

    pub fn finish(&self) -> String {
        let (width, height) = (self.size.x, self.size.y);
        let head =
            format!(r#"width="{width}" height="{height}" viewBox="0 0 {width} {height}" font-family="DejaVu Sans, sans-serif""#);
        format!("<svg xmlns=\"http://www.w3.org/2000/svg\" {head}>\n{}</svg>\n", self.body)
    }

    pub fn paper(&mut self) {
        self.body += "<rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>\n";
    }

    pub fn image(&mut self, png: &[u8]) {
        let data = base64::Engine::encode(&base64::engine::general_purpose::STANDARD, png);
        self.body +=
            &format!("<image width=\"{}\" height=\"{}\" href=\"data:image/png;base64,{data}\"/>\n", self.size.x, self.size.y);
    }

    /// `anchor` is `start`, `middle` or `end`.
    pub fn text(&mut self, at: V2, size: f64, anchor: &str, colour: Rgb, text: &str) {
        let (fill, text) = (hex(colour), escaped(&crate::present::language::tr(text)));
        self.body += &format!(
            "<text x=\"{:.1}\" y=\"{:.1}\" font-size=\"{size}\" text-anchor=\"{anchor}\" fill=\"{fill}\">{text}</text>\n",
            at.x, at.y
        );
    }

    pub fn line(&mut self, points: impl IntoIterator<Item = V2>, pen: Pen) {
        let (mut points, colour): (Vec<V2>, _) = (points.into_iter().collect(), hex(pen.colour));
        if pen.dots || points.len() == 1 {
            points.iter().for_each(|p| {
                self.body += &format!("<circle cx=\"{:.2}\" cy=\"{:.2}\" r=\"2.5\" fill=\"{colour}\"/>\n", p.x, p.y)
            });
            return;
        }
        let last = points.last().copied();
        points.dedup_by(|a, b| (*a - *b).norm() < 0.3 && Some(*a) != last);
        let points: String = points.iter().map(|p| format!("{:.2},{:.2} ", p.x, p.y)).collect();
        let look = format!(
            "stroke=\"{colour}\" stroke-width=\"{}\" opacity=\"{}\"{}",
            pen.width * 0.8,
            pen.opacity,
            if pen.dashed { " stroke-dasharray=\"6 4\"" } else { "" }
        );
        self.body += &format!("<polyline fill=\"none\" stroke-linejoin=\"round\" {look} points=\"{}\"/>\n", points.trim_end());
    }

    /// A plot with its title, grid and legend, within a box of the page.
    pub fn plot(&mut self, plot: &Plot, outer: Bounds, type_size: f64) {
        let frame = Bounds { min: outer.min + v2(5.5, 2.2) * type_size, max: outer.max - v2(1.0, 3.4) * type_size };
        let size = frame.max - frame.min;
        let shown = plot.framed(plot.focus(), size.x, size.y);
        let place = |p: V2| {
            let share = (p - shown.min).component_div(&(shown.max - shown.min));
            v2(frame.min.x + share.x * size.x, frame.max.y - share.y * size.y)
        };
        let grid = Pen { opacity: 0.25, ..palette::pen(Style::Context, None) };
        for (x, label) in ticks(shown.min.x, shown.max.x, size.x / type_size / 7.0, plot.axis_scale(0)) {
            self.line([place(v2(x, shown.min.y)), place(v2(x, shown.max.y))], grid);
            self.text(place(v2(x, shown.min.y)) + v2(0.0, 1.3 * type_size), type_size, "middle", INK, &label);
        }
        for (y, label) in
            ticks(shown.min.y, shown.max.y, size.y / type_size / if plot.true_scale { 7.0 } else { 3.5 }, plot.axis_scale(1))
        {
            self.line([place(v2(shown.min.x, y)), place(v2(shown.max.x, y))], grid);
            self.text(place(v2(shown.min.x, y)) + v2(-0.4, 0.35) * type_size, type_size, "end", INK, &label);
        }
        self.line(
            [frame.min, v2(frame.max.x, frame.min.y), frame.max, v2(frame.min.x, frame.max.y), frame.min],
            palette::pen(Style::Context, None),
        );
        self.text(v2(frame.min.x, frame.min.y - 0.6 * type_size), 1.2 * type_size, "start", INK, plot.title);
        self.text(v2(frame.centre().x, outer.max.y - 0.6 * type_size), type_size, "middle", INK, &plot.axis_label(0));
        self.body +=
            &format!("<g transform=\"translate({:.1} {:.1}) rotate(-90)\">", outer.min.x + 1.2 * type_size, frame.centre().y);
        self.text(V2::zeros(), type_size, "middle", INK, &plot.axis_label(1));
        let id = format!("frame{}", self.body.len());
        let rect = format!("x=\"{}\" y=\"{}\" width=\"{}\" height=\"{}\"", frame.min.x, frame.min.y, size.x, size.y);
        self.body += &format!("</g>\n<clipPath id=\"{id}\"><rect {rect}/></clipPath><g clip-path=\"url(#{id})\">\n");
        let mut legend = v2(frame.min.x + 0.6 * type_size, frame.min.y);
        for curve in plot
            .curves
            .iter()
            .filter(|curve| !matches!(curve.style, Style::Raw | Style::Cusps | Style::Family | Style::Magnified))
        {
            for stroke in &curve.strokes {
                self.line(stroke.points.iter().copied().map(place), palette::pen(curve.style, stroke.origin));
            }
            if !matches!(curve.style, Style::Pieces | Style::Context) {
                legend.y += 1.3 * type_size;
                self.text(legend, type_size, "start", palette::pen(curve.style, None).colour, &curve.label);
            }
        }
        self.body += "</g>\n";
    }

    /// The contact lines and axes of a scene, to lie over its shaded solids.
    pub fn scene_lines(&mut self, scene: &Scene, camera: &Camera) {
        let size = self.size;
        let place = |p: &V3| camera.pixel(*p, size).xy();
        for (name, line) in scene.guides.iter().filter(|(name, _)| !name.is_empty()) {
            self.line(line.iter().map(place), palette::pen(Style::Guide, None));
            line.last().into_iter().for_each(|end| self.text(place(end), 12.0, "start", palette::GREY, name));
        }
        for line in scene.contact_at(0.0) {
            self.line(line.iter().map(place), Pen { width: 3.5, ..palette::pen(Style::Contact, None) });
        }
    }
}
