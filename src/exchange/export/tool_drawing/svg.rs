//! Sheets as SVG, one below the other, from which PNG and PDF are made too.

use super::sheet::*;
use crate::geometry::*;
use crate::present::picture::lettering::CAPITAL_HEIGHT;
use crate::present::picture::svg::escaped;
use std::f64::consts::{FRAC_PI_4, PI};

fn colour(layer: Layer) -> &'static str {
    if layer == Layer::Warning {
        "#c82814"
    } else {
        "#000"
    }
}

/// SVG's y runs down the sheet.
fn place(point: V2) -> String {
    format!("{:.3} {:.3}", point.x, PAPER.y - point.y)
}

fn path(bows: &[Bow]) -> String {
    let mut steps = String::from_iter(bows.first().map(|bow| format!("M{}", place(bow.from))));
    for bow in bows {
        if bow.sweep == 0.0 {
            steps += &format!("L{}", place(bow.to));
        } else {
            let radius = (bow.from - bow.centre()).norm();
            let [is_long, is_clockwise] = [bow.sweep.abs() > PI, bow.sweep < 0.0].map(u8::from);
            let to = place(bow.to);
            steps += &format!("A{radius:.3} {radius:.3} 0 {is_long} {is_clockwise} {to}");
        }
    }
    steps
}

/// The lines that hatch a closed outline.
fn hatching(outline: &[Bow]) -> String {
    // Turned like this, the hatching is level.
    let turned = polygon(outline).into_iter();
    let corners: Vec<V2> = turned.map(|point| rotated(point, -FRAC_PI_4)).collect();
    let Bounds { min, max } = Bounds::of(corners.iter().copied());
    let mut steps = String::new();
    for line in (min.y / HATCH_SPACING).ceil() as i64..=(max.y / HATCH_SPACING).floor() as i64 {
        let y = line as f64 * HATCH_SPACING;
        let edges = corners.iter().zip(corners.iter().cycle().skip(1));
        let mut crossings: Vec<f64> = edges
            .filter(|(from, to)| (from.y > y) != (to.y > y))
            .map(|(from, to)| lerp(from.x, to.x, (y - from.y) / (to.y - from.y)))
            .collect();
        crossings.sort_by(f64::total_cmp);
        for inside in crossings.as_chunks::<2>().0 {
            let [from, to] = inside.map(|x| place(rotated(v2(x, y), FRAC_PI_4)));
            steps += &format!("M{from}L{to}");
        }
    }
    steps
}

fn element(layer: Layer, mark: &Mark) -> String {
    let colour = colour(layer);
    let stroked = |steps: String| {
        let width = layer.line_width();
        let mut look = format!(r#"fill="none" stroke="{colour}" stroke-width="{width}""#);
        if !layer.dashes().is_empty() {
            let dashes = Vec::from_iter(layer.dashes().iter().map(f64::to_string)).join(" ");
            look += &format!(r#" stroke-dasharray="{dashes}""#);
        }
        format!("<path {look} d=\"{steps}\"/>\n")
    };
    match mark {
        Mark::Line(bows) => stroked(path(bows)),
        Mark::Hatching(outline) => stroked(hatching(outline)),
        Mark::Arrowhead(corners) => {
            let corners = corners.map(place).join("L");
            format!("<path fill=\"{colour}\" d=\"M{corners}Z\"/>\n")
        }
        Mark::Text(text) => {
            let anchor = match text.anchor {
                Anchor::Start => "start",
                Anchor::Middle => "middle",
                Anchor::End => "end",
            };
            let turn = if text.is_upright { " rotate(-90)" } else { "" };
            let size = text.height / CAPITAL_HEIGHT;
            let look = format!(r#"font-size="{size:.3}" text-anchor="{anchor}" fill="{colour}""#);
            let (at, words) = (place(text.at), escaped(&text.words));
            format!("<text transform=\"translate({at}){turn}\" {look}>{words}</text>\n")
        }
    }
}

/// It prints at full size.
pub fn write(sheets: &[Sheet]) -> String {
    let (width, height) = (PAPER.x, PAPER.y * sheets.len() as f64);
    let size = format!(r#"width="{width}mm" height="{height}mm" viewBox="0 0 {width} {height}""#);
    let namespace = r#"xmlns="http://www.w3.org/2000/svg""#;
    let font = r#"font-family="DejaVu Sans, sans-serif""#;
    let ends = r#"stroke-linecap="round" stroke-linejoin="round""#;
    let mut text = format!("<svg {namespace} {size} {font} {ends}>\n");
    text += &format!("<rect width=\"{width}\" height=\"{height}\" fill=\"#fff\"/>\n");
    for (sheet, index) in sheets.iter().zip(0..) {
        let top = PAPER.y * f64::from(index);
        text += &format!("<g transform=\"translate(0 {top})\">\n");
        text.extend(sheet.all_marks().map(|(layer, mark)| element(layer, &mark)));
        text += "</g>\n";
    }
    text + "</svg>\n"
}
