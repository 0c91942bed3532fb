//! The sketch of the setting on a page, with the value of each of its symbols beside it.

use crate::geometry::*;
use crate::present::language::tr;
use crate::present::picture::palette::{self, Pen, Rgb};
use crate::present::picture::svg::{INK, Svg};
use crate::present::sketch::{FILL_SHARE, Item, SIZE, SYMBOL_SIZE, Sketch};

const WHITE: Rgb = [255; 3];
/// In points.
const OUTLINE_WIDTH: f32 = 1.0;
const LINE_WIDTH: f32 = 0.6;
const LEGEND_GAP: f64 = 10.0;

fn pen(colour: Rgb, width: f32, dashed: bool) -> Pen {
    Pen {
        colour,
        width,
        opacity: 1.0,
        dashed,
        dots: false,
    }
}

/// `corner` is its upper left corner, and `right` the x at which the legend's values end.
pub fn draw(page: &mut Svg, sketch: &Sketch, corner: V2, right: f64, type_size: f64) {
    let on_page = |point: &V2| corner + v2(point.x, SIZE.y - point.y);
    let path = |points: &[V2]| Vec::from_iter(points.iter().map(on_page));
    let of_callouts = sketch.callouts.iter().flat_map(|callout| &callout.items);
    for item in sketch.items.iter().chain(of_callouts) {
        match item {
            Item::Body { colour, loops } => {
                let loops = Vec::from_iter(loops.iter().map(|outline| path(outline)));
                page.area(&loops, palette::mix(WHITE, *colour, FILL_SHARE));
                for outline in loops {
                    page.line(outline, pen(*colour, OUTLINE_WIDTH, false));
                }
            }
            Item::Line {
                colour,
                points,
                is_dashed,
            } => {
                page.line(
                    path(points),
                    pen(colour.unwrap_or(INK), LINE_WIDTH, *is_dashed),
                );
            }
            Item::Arrowhead { colour, corners } => {
                page.area(&[path(corners)], colour.unwrap_or(INK))
            }
        }
    }

    let left = corner.x + SIZE.x + LEGEND_GAP;
    let line = 1.6 * type_size;
    let mut y = corner.y + (SIZE.y - line * sketch.callouts.len() as f64) / 2.0;
    for callout in &sketch.callouts {
        let baseline = on_page(&callout.at) + v2(0.0, SYMBOL_SIZE / 3.0);
        page.text(baseline, SYMBOL_SIZE - 1.0, "middle", INK, callout.symbol);
        y += line;
        let (label, value) = (tr(callout.label), tr(&callout.value));
        let indent = left + 2.0 * type_size;
        let size = super::pages::size_beside(&label, &value, right - indent);
        page.text(v2(left, y), type_size, "start", INK, callout.symbol);
        page.text(v2(indent, y), size, "start", INK, &label);
        page.text(v2(right, y), type_size, "end", INK, &value);
    }
}
