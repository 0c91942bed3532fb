//! Places a view's dimensions, in the manner of ISO 129.
//!
//! Lengths are stacked outside the view, each beyond the shorter ones that it overlaps, so their
//! texts never meet. A radius or an angle is tried in several places and takes the least crowded,
//! which in a very busy view may still touch a line.

use super::crowding::Crowding;
use super::sheet::*;
use super::views::Placement;
use crate::geometry::*;
use crate::model::{Dimension, Margin};

/// All in millimetres on the paper.
pub const ARROW_LENGTH: f64 = 3.0;
const ARROW_HALF_WIDTH: f64 = 0.45;
/// An extension line runs on so far beyond the dimension line.
pub const OVERSHOOT: f64 = 1.5;
/// Between a dimension line and its text.
pub const TEXT_GAP: f64 = 1.0;
/// From the view to the first dimension line, and from each to the next.
const FIRST_TIER: f64 = 8.0;
const TIER: f64 = 7.0;
/// Arrows stand outside a dimension that is shorter than this, each on a tail.
const ROOM_FOR_ARROWS: f64 = 2.5 * ARROW_LENGTH;
const TAIL: f64 = ARROW_LENGTH + 2.0;
/// Dimensions that overlap by less than this are a chain, and stand in one tier.
const CHAINED: f64 = 0.01;
/// The lengths that are tried for a radius's leader, or beyond the ends of an angle.
const REACHES: [f64; 5] = [7.0, 11.0, 16.0, 22.0, 29.0];

pub const DIAMETER_SIGN: char = 'Ø';

/// `direction` is the way that it points.
fn arrowhead(tip: V2, direction: V2) -> Mark {
    let base = tip - direction * ARROW_LENGTH;
    let side = left(direction) * ARROW_HALF_WIDTH;
    Mark::Arrowhead([tip, base + side, base - side])
}

fn length_text(millimetres: f64) -> String {
    trimmed(millimetres / length_unit(), length_decimals())
}

/// A length or a diameter on the paper, before it has a tier.
struct Length {
    ends: [V2; 2],
    margin: Margin,
    is_diameter: bool,
}

/// The direction in which a margin's dimensions measure, and the one away from the view.
fn directions(margin: Margin) -> (V2, V2) {
    match margin {
        Margin::Above => (V2::x(), V2::y()),
        Margin::Below => (V2::x(), -V2::y()),
        Margin::Left => (V2::y(), -V2::x()),
        Margin::Right => (V2::y(), V2::x()),
    }
}

impl Length {
    /// The places of its ends along its line, in order.
    fn span(&self) -> (f64, f64) {
        let [a, b] = self.ends.map(|end| end.dot(&directions(self.margin).0));
        (a.min(b), a.max(b))
    }

    /// In a tier, counted from zero, outside a body.
    fn placed(&self, tier: usize, body: Bounds, scale: f64) -> PlacedDimension {
        let (along, outwards) = directions(self.margin);
        let edge = body.min.dot(&outwards).max(body.max.dot(&outwards));
        let level = edge + FIRST_TIER + TIER * tier as f64;
        let on_line = |place: f64| along * place + outwards * level;
        let (from, to) = self.span();
        let value = (to - from) / scale;
        let mut words = length_text(value);
        if self.is_diameter {
            words.insert(0, DIAMETER_SIGN);
        }

        let has_room_for_arrows = to - from >= ROOM_FOR_ARROWS;
        let tail = if has_room_for_arrows { 0.0 } else { TAIL };
        let mut line = (from - tail, to + tail);
        let mut middle = (from + to) / 2.0;
        let width = width_of(&words, TEXT) + 2.0 * TEXT_GAP;
        // A text that is too long stands beyond the end that is further from the view's middle.
        if width > to - from && middle < body.centre().dot(&along) - CHAINED {
            line.0 = from - tail.min(ARROW_LENGTH) - width;
            middle = line.0 + width / 2.0;
        } else if width > to - from {
            line.1 = to + tail.min(ARROW_LENGTH) + width;
            middle = line.1 - width / 2.0;
        }

        let pointing = if has_room_for_arrows { along } else { -along };
        let mut lines = vec![
            Mark::polyline(&[on_line(line.0), on_line(line.1)]),
            arrowhead(on_line(from), -pointing),
            arrowhead(on_line(to), pointing),
        ];
        for end in self.ends {
            let beyond = on_line(end.dot(&along)) + outwards * OVERSHOOT;
            lines.push(Mark::polyline(&[end, beyond]));
        }
        let baseline = on_line(middle) + left(along) * TEXT_GAP;
        PlacedDimension {
            measured: Measured::Length {
                ends: self.ends,
                along,
                on_line: on_line(self.ends[1].dot(&along)),
                is_diameter: self.is_diameter,
            },
            value,
            scale,
            lines,
            text: Text {
                is_upright: along == V2::y(),
                ..Text::new(baseline, TEXT, Anchor::Middle, words)
            },
        }
    }
}

fn stacked(mut lengths: Vec<Length>, body: Bounds, scale: f64) -> Vec<PlacedDimension> {
    let size = |length: &Length| length.span().1 - length.span().0;
    lengths.sort_by(|a, b| size(a).total_cmp(&size(b)));
    let mut taken: Vec<(Margin, (f64, f64), usize)> = Vec::new();
    let mut placed = Vec::new();
    for length in lengths {
        let along = directions(length.margin).0;
        let line = length.placed(0, body, scale).lines[0].bounds();
        let (from, to) = (line.min.dot(&along), line.max.dot(&along));
        let overlapped = taken.iter().filter(|(margin, other, _)| {
            *margin == length.margin && to.min(other.1) - from.max(other.0) > CHAINED
        });
        let tier = overlapped.map(|(.., tier)| tier + 1).max().unwrap_or(0);
        taken.push((length.margin, (from, to), tier));
        placed.push(length.placed(tier, body, scale));
    }
    placed
}

/// A leader along the radius, from either side of the arc, with its text on a shoulder.
fn ways_for_radius(centre: V2, on_arc: V2, scale: f64) -> Vec<PlacedDimension> {
    let value = (on_arc - centre).norm() / scale;
    let words = format!("R{}", length_text(value));
    let shoulder = width_of(&words, TEXT) + 2.0 * TEXT_GAP;
    let way = |reach: f64, direction: V2| {
        let knee = on_arc + direction * reach;
        let end = knee + v2(shoulder.copysign(direction.x), 0.0);
        let baseline = (knee + end) / 2.0 + v2(0.0, TEXT_GAP);
        PlacedDimension {
            measured: Measured::Radius { centre, on_arc },
            value,
            scale,
            lines: vec![
                Mark::polyline(&[on_arc, knee, end]),
                arrowhead(on_arc, -direction),
            ],
            text: Text::new(baseline, TEXT, Anchor::Middle, &words),
        }
    };
    let outwards = unit(on_arc - centre);
    let both_sides = |reach: f64| [way(reach, outwards), way(reach, -outwards)];
    REACHES.into_iter().flat_map(both_sides).collect()
}

/// An arc at several radii, with its text at its middle or beyond either end.
fn ways_for_angle(vertex: V2, mut ends: [V2; 2], scale: f64) -> Vec<PlacedDimension> {
    if turn(ends[0] - vertex, ends[1] - vertex) < 0.0 {
        ends.reverse();
    }
    let rays = ends.map(|end| unit(end - vertex));
    let value = turn(rays[0], rays[1]);
    let words = format!("{}°", trimmed(value.to_degrees(), ANGLE_DECIMALS));
    let half_text = v2(width_of(&words, TEXT), TEXT) / 2.0;
    let beside = |point: V2, direction: V2| {
        let middle = point + direction * (direction.abs().dot(&half_text) + TEXT_GAP);
        Text::centred(middle, TEXT, &words)
    };

    let at_radius = |radius: f64| {
        let has_room_for_arrows = radius * value >= ROOM_FOR_ARROWS;
        let tail = if has_room_for_arrows {
            0.0
        } else {
            TAIL / radius
        };
        let ray = |angle: f64| rotated(rays[0], angle);
        let on_arc = |angle: f64| vertex + ray(angle) * radius;
        let pointing = if has_room_for_arrows { 1.0 } else { -1.0 };
        let arc = Bow {
            from: on_arc(-tail),
            to: on_arc(value + tail),
            sweep: value + 2.0 * tail,
        };
        let mut lines = vec![
            Mark::Line(vec![arc]),
            arrowhead(on_arc(0.0), -left(rays[0]) * pointing),
            arrowhead(on_arc(value), left(rays[1]) * pointing),
        ];
        for (end, ray) in ends.into_iter().zip(rays) {
            let overshoot = OVERSHOOT.copysign(radius - (end - vertex).norm());
            lines.push(Mark::polyline(&[end, vertex + ray * (radius + overshoot)]));
        }
        let texts = [
            beside(on_arc(value / 2.0), ray(value / 2.0)),
            beside(arc.to, left(rays[1])),
            beside(arc.from, -left(rays[0])),
        ];
        let measured = Measured::Angle {
            vertex,
            ends,
            on_line: on_arc(value / 2.0),
        };
        let own_lines = Crowding::of_marks(&lines);
        let is_clear = |text: &Text| own_lines.cost(text, &[]) == 0.0;
        let way = |text: Text| PlacedDimension {
            measured,
            value,
            scale,
            lines: lines.clone(),
            text,
        };
        let (mut clear, struck): (Vec<Text>, Vec<Text>) = texts.into_iter().partition(is_clear);
        if clear.is_empty() {
            clear = struck;
        }
        clear.into_iter().map(way).collect::<Vec<_>>()
    };
    let nearest = (ends[0] - vertex).norm().min((ends[1] - vertex).norm());
    let beyond = REACHES.map(|reach| nearest + reach);
    let within = REACHES.map(|reach| nearest - reach);
    let radii = [nearest].into_iter().chain(within).chain(beyond);
    let radii = radii.filter(|radius| *radius >= REACHES[0]);
    radii.flat_map(at_radius).collect()
}

/// Adds the dimensions to a sheet that holds only their view's lines.
pub fn add(sheet: &mut Sheet, dimensions: &[Dimension], placement: Placement) {
    let scale = placement.scale;
    let on_paper = |point: V2| placement.on_paper(point);
    let mut lengths = Vec::new();
    let mut others = Vec::new();
    for dimension in dimensions {
        match *dimension {
            Dimension::Length { ends, margin } | Dimension::Diameter { ends, margin } => {
                lengths.push(Length {
                    ends: ends.map(on_paper),
                    margin,
                    is_diameter: matches!(dimension, Dimension::Diameter { .. }),
                });
            }
            Dimension::Radius { centre, on_arc } => {
                others.push(ways_for_radius(on_paper(centre), on_paper(on_arc), scale));
            }
            Dimension::Angle { vertex, ends } => {
                others.push(ways_for_angle(on_paper(vertex), ends.map(on_paper), scale));
            }
        }
    }
    // A size of nothing, such as a hub that is left out, is not drawn.
    lengths.retain(|length| length.span().1 - length.span().0 > SAME_POINT * scale);
    let body = sheet.bounds();
    sheet.dimensions.extend(stacked(lengths, body, scale));

    let mut crowding = Crowding::of(sheet);
    for mut ways in others {
        ways.retain(|way| way.value > SAME_POINT);
        if let Some((way, _)) = crowding.best(ways, |way| (&way.text, &way.lines)) {
            way.marks().for_each(|mark| crowding.add(&mark));
            sheet.dimensions.push(way);
        }
    }
}
