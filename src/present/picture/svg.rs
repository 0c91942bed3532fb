//! Plots, text and lines as SVG.

use super::camera::Camera;
use super::palette::{self, Pen, Rgb};
use crate::geometry::*;
use crate::model::{Curve, Plot, Scene, Style};
use crate::present::language::tr;

pub const INK: Rgb = [30, 32, 36];

/// Points nearer than this many pixels are merged, which cannot be seen and keeps the file small.
const SAME_PIXEL: f64 = 0.3;

/// Lines are this much thinner than in the window, since a page is also printed.
const PEN_SCALE: f32 = 0.8;

const GRID_OPACITY: f32 = 0.25;

/// No axis has more ticks than this, even if its range is not finite.
const MOST_TICKS: usize = 50;

/// In pixels: the type of a guide's name, and the width of a contact line over the solids.
const GUIDE_TYPE_SIZE: f64 = 12.0;
/// A guide is labelled at an end that leaves this much room to the picture's right and lower edges.
const LABEL_ROOM: V2 = V2::new(110.0, 12.0);
const CONTACT_WIDTH: f32 = 3.5;
/// A point of contact is drawn as a small ring of so many chords.
const SPOT_CHORDS: usize = 12;

/// The layout of a plot, in multiples of its type size.
mod em {
    use crate::geometry::V2;

    /// Room beside the frame for the numbers and the name of the y axis, and above it for the
    /// title.
    pub const LEFT_AND_TOP: V2 = V2::new(5.5, 2.2);
    /// Room for half of the last number of the x axis, and below for its numbers and its name.
    pub const RIGHT_AND_BOTTOM: V2 = V2::new(1.0, 3.4);
    /// The least step between numbers that stand side by side, and between those in a column.
    pub const TICK_WIDTH: f64 = 7.0;
    pub const TICK_HEIGHT: f64 = 3.5;
    /// From a tick of the y axis to the end of its number's baseline, which centres the digits.
    pub const BESIDE_TICK: V2 = V2::new(-0.4, 0.35);
    /// From one baseline to the next.
    pub const LINE: f64 = 1.3;
    /// Between a text and the edge beside it.
    pub const PADDING: f64 = 0.6;
    /// From the left edge to the baseline of the y axis's name, which is turned upright.
    pub const Y_NAME_BASELINE: f64 = 1.2;
    pub const TITLE: f64 = 1.2;
    /// The length of the sample of a line in the legend.
    pub const SAMPLE: f64 = 1.6;
    /// The mean width of a letter, with some to spare for Cyrillic.
    pub const LETTER: f64 = 0.63;
}

/// A picture that is being written. Its coordinates are pixels from the top left corner.
pub struct Svg {
    pub size: V2,
    body: String,
}

/// Where a plot lies on the page.
struct PlotArea {
    /// The box of the curves, in pixels.
    frame: Bounds,
    /// The same box in the plot's coordinates.
    shown: Bounds,
    type_size: f64,
}

impl PlotArea {
    fn pixel(&self, point: V2) -> V2 {
        let Self { frame, shown, .. } = self;
        let size = frame.max - frame.min;
        let share = (point - shown.min).component_div(&(shown.max - shown.min));
        v2(
            frame.min.x + share.x * size.x,
            frame.max.y - share.y * size.y,
        )
    }
}

/// Curves that only show the construction are left out.
fn is_printed(curve: &Curve) -> bool {
    !matches!(
        curve.style,
        Style::Raw | Style::Cusps | Style::Family | Style::Magnified
    )
}

fn hex([r, g, b]: Rgb) -> String {
    format!("#{r:02x}{g:02x}{b:02x}")
}

/// Text with nothing left in it that XML forbids or would read as markup.
pub fn escaped(text: &str) -> String {
    let printable: String = text
        .chars()
        .map(|c| {
            if c.is_control() || c == '\u{fffe}' || c == '\u{ffff}' {
                ' '
            } else {
                c
            }
        })
        .collect();
    printable
        .replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
        .replace('"', "&quot;")
}

/// The least of 1, 2, 5, 10, 20… that is no less than `rough`.
pub fn round_step(rough: f64) -> f64 {
    let power = 10f64.powf(rough.log10().floor());
    [1.0, 2.0, 5.0]
        .into_iter()
        .map(|k| k * power)
        .find(|step| *step >= rough)
        .unwrap_or(10.0 * power)
}

/// Round numbers within a range, about `count` of them, each with its text, which is in units of
/// `scale`.
fn ticks(from: f64, to: f64, count: f64, scale: f64) -> Vec<(f64, String)> {
    let [from, to] = [from / scale, to / scale];
    let step = round_step((to - from) / count.max(1.0));
    let digits = (-step.log10()).ceil().max(0.0) as usize;
    let multiples = (from / step).ceil() as i64..=(to / step).floor() as i64;
    let values = multiples.take(MOST_TICKS).map(|i| i as f64 * step);
    values
        .map(|value| (value * scale, format!("{value:.digits$}")))
        .collect()
}

impl Svg {
    pub fn new(width: f64, height: f64) -> Self {
        Self {
            size: v2(width, height),
            body: String::new(),
        }
    }

    pub fn finish(&self) -> String {
        let (width, height) = (self.size.x, self.size.y);
        let size = format!(r#"width="{width}" height="{height}" viewBox="0 0 {width} {height}""#);
        let namespace = r#"xmlns="http://www.w3.org/2000/svg""#;
        let font = r#"font-family="DejaVu Sans, sans-serif""#;
        format!("<svg {namespace} {size} {font}>\n{}</svg>\n", self.body)
    }

    pub fn paper(&mut self) {
        self.body += "<rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>\n";
    }

    pub fn image(&mut self, png: &[u8]) {
        let data = base64::Engine::encode(&base64::engine::general_purpose::STANDARD, png);
        let size = format!(r#"width="{}" height="{}""#, self.size.x, self.size.y);
        self.body += &format!("<image {size} href=\"data:image/png;base64,{data}\"/>\n");
    }

    /// `anchor` is `start`, `middle` or `end`.
    pub fn text(&mut self, at: V2, size: f64, anchor: &str, colour: Rgb, text: &str) {
        let place = format!(r#"x="{:.1}" y="{:.1}""#, at.x, at.y);
        let look = format!(
            r#"font-size="{size}" text-anchor="{anchor}" fill="{}""#,
            hex(colour)
        );
        self.body += &format!("<text {place} {look}>{}</text>\n", escaped(text));
    }

    /// Fills what some loops enclose. One inside another is a hole.
    pub fn area(&mut self, loops: &[Vec<V2>], colour: Rgb) {
        let mut steps = String::new();
        for corners in loops {
            steps.push('M');
            steps.extend(corners.iter().map(|p| format!("{:.2},{:.2} ", p.x, p.y)));
            steps.push('Z');
        }
        let look = format!(r#"fill="{}" fill-rule="evenodd""#, hex(colour));
        self.body += &format!("<path {look} d=\"{steps}\"/>\n");
    }

    pub fn line(&mut self, points: impl IntoIterator<Item = V2>, pen: Pen) {
        let mut points: Vec<V2> = points.into_iter().collect();
        let colour = hex(pen.colour);
        if pen.dots || points.len() == 1 {
            for point in points {
                let centre = format!(r#"cx="{:.2}" cy="{:.2}""#, point.x, point.y);
                self.body += &format!("<circle {centre} r=\"2.5\" fill=\"{colour}\"/>\n");
            }
            return;
        }
        let last = points.last().copied();
        points.dedup_by(|a, b| (*a - *b).norm() < SAME_PIXEL && Some(*a) != last);
        let points: String = points
            .iter()
            .map(|p| format!("{:.2},{:.2} ", p.x, p.y))
            .collect();
        let width = pen.width * PEN_SCALE;
        let dashes = if pen.dashed {
            r#" stroke-dasharray="6 4""#
        } else {
            ""
        };
        let stroke = format!(r#"stroke-linejoin="round" stroke="{colour}" stroke-width="{width}""#);
        let look = format!(r#"fill="none" {stroke} opacity="{}"{dashes}"#, pen.opacity);
        self.body += &format!("<polyline {look} points=\"{}\"/>\n", points.trim_end());
    }

    /// A plot with its title, grid and legend, within a box of the page.
    pub fn plot(&mut self, plot: &Plot, outer: Bounds, type_size: f64) {
        let mut frame = Bounds {
            min: outer.min + em::LEFT_AND_TOP * type_size,
            max: outer.max - em::RIGHT_AND_BOTTOM * type_size,
        };
        let padding = em::PADDING * type_size;
        let title_at = v2(frame.min.x, frame.min.y - padding);
        frame.min.y += self.legend(plot, frame, type_size);
        let size = frame.max - frame.min;
        let area = PlotArea {
            frame,
            shown: plot.framed(plot.focus(), size.x, size.y),
            type_size,
        };
        self.grid(plot, &area);

        self.text(
            title_at,
            em::TITLE * type_size,
            "start",
            INK,
            &tr(plot.title),
        );
        let x_name_at = v2(frame.centre().x, outer.max.y - padding);
        self.text(x_name_at, type_size, "middle", INK, &plot.axis_label(0));
        let (x, y) = (
            outer.min.x + em::Y_NAME_BASELINE * type_size,
            frame.centre().y,
        );
        self.body += &format!("<g transform=\"translate({x:.1} {y:.1}) rotate(-90)\">");
        self.text(V2::zeros(), type_size, "middle", INK, &plot.axis_label(1));

        // The length so far gives each plot of a page a different id.
        let id = format!("frame{}", self.body.len());
        let corner = format!(r#"x="{}" y="{}""#, frame.min.x, frame.min.y);
        let rectangle = format!(r#"<rect {corner} width="{}" height="{}"/>"#, size.x, size.y);
        self.body += &format!("</g>\n<clipPath id=\"{id}\">{rectangle}</clipPath>");
        self.body += &format!("<g clip-path=\"url(#{id})\">\n");
        self.curves(plot, &area);
        self.body += "</g>\n";
    }

    /// The frame, and the lines of the grid with their numbers.
    fn grid(&mut self, plot: &Plot, area: &PlotArea) {
        let &PlotArea {
            frame,
            shown,
            type_size,
        } = area;
        let frame_pen = palette::pen(Style::Context, None);
        let grid_pen = Pen {
            opacity: GRID_OPACITY,
            ..frame_pen
        };
        let ticks_of = |axis: usize, spacing: f64| {
            let count = (frame.max[axis] - frame.min[axis]) / type_size / spacing;
            ticks(
                shown.min[axis],
                shown.max[axis],
                count,
                plot.axis_scale(axis),
            )
        };
        for (x, label) in ticks_of(0, em::TICK_WIDTH) {
            let foot = area.pixel(v2(x, shown.min.y));
            self.line([foot, area.pixel(v2(x, shown.max.y))], grid_pen);
            self.text(
                foot + v2(0.0, em::LINE * type_size),
                type_size,
                "middle",
                INK,
                &label,
            );
        }
        // At true scale the cells of the grid are square.
        let y_spacing = if plot.true_scale {
            em::TICK_WIDTH
        } else {
            em::TICK_HEIGHT
        };
        for (y, label) in ticks_of(1, y_spacing) {
            let start = area.pixel(v2(shown.min.x, y));
            self.line([start, area.pixel(v2(shown.max.x, y))], grid_pen);
            self.text(
                start + em::BESIDE_TICK * type_size,
                type_size,
                "end",
                INK,
                &label,
            );
        }
        let Bounds { min, max } = frame;
        self.line(
            [min, v2(max.x, min.y), max, v2(min.x, max.y), min],
            frame_pen,
        );
    }

    /// Writes the legend in rows at the top of `room`, and returns the height that it took.
    fn legend(&mut self, plot: &Plot, room: Bounds, type_size: f64) -> f64 {
        let (sample, gap, row) = (
            em::SAMPLE * type_size,
            em::PADDING * type_size,
            em::LINE * type_size,
        );
        let mut at = room.min;
        let mut height = 0.0;
        for (label, pen) in plot.legend(is_printed) {
            let width = sample + gap + label.chars().count() as f64 * em::LETTER * type_size;
            if at.x > room.min.x && at.x + width > room.max.x {
                at = v2(room.min.x, at.y + row);
            }
            let middle = at + v2(sample, type_size) / 2.0;
            let half = v2(sample / 2.0, 0.0);
            self.line(
                if pen.dots {
                    vec![middle]
                } else {
                    vec![middle - half, middle + half]
                },
                pen,
            );
            let baseline = middle + half + v2(gap, em::BESIDE_TICK.y * type_size);
            self.text(baseline, type_size, "start", INK, &label);
            at.x += width + gap;
            height = at.y + row + gap / 2.0 - room.min.y;
        }
        height
    }

    fn curves(&mut self, plot: &Plot, area: &PlotArea) {
        for curve in plot.curves.iter().filter(|curve| is_printed(curve)) {
            for stroke in &curve.strokes {
                let pixels = stroke.points.iter().map(|point| area.pixel(*point));
                self.line(pixels, palette::pen(curve.style, stroke.origin));
            }
        }
    }

    /// The contact lines and axes of a scene, to lie over its shaded solids.
    pub fn scene_lines(&mut self, scene: &Scene, camera: &Camera) {
        let size = self.size;
        let place = |p: &V3| camera.pixel(*p, size).xy();
        for guide in &scene.shown_guides(false) {
            let Some(label) = guide.label else {
                self.line(
                    guide.points.iter().map(place),
                    palette::pen(Style::Context, None),
                );
                continue;
            };
            self.line(
                guide.points.iter().map(place),
                palette::pen(Style::Guide, None),
            );
            let is_inside =
                |at: &V2| at.inf(&(size - LABEL_ROOM)).sup(&V2::repeat(LABEL_ROOM.y)) == *at;
            if let Some(end) = guide.points.iter().map(place).rfind(is_inside) {
                self.text(end, GUIDE_TYPE_SIZE, "start", INK, &tr(label));
            }
        }
        let ring = |spot: V3| {
            let [right, up, _] = camera
                .axes()
                .map(|axis| axis * f64::from(CONTACT_WIDTH) * 2.0 * camera.half_height / size.y);
            spaced(0.0, std::f64::consts::TAU, SPOT_CHORDS)
                .map(|angle| spot + right * angle.cos() + up * angle.sin())
                .collect()
        };
        for line in scene
            .contact_at(0.0)
            .into_iter()
            .chain(scene.spots_at(0.0).into_iter().map(ring))
        {
            self.line(
                line.iter().map(place),
                Pen {
                    width: CONTACT_WIDTH,
                    ..palette::pen(Style::Contact, None)
                },
            );
        }
    }
}
