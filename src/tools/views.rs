//! The two views of a fluted cutter on its drawing, in first-angle projection.
//!
//! They follow the draughtsman's conventions, and are no true projection of the body: the side view
//! shows the generating surface, as if a row of edges lay in the plane of the paper, and the end
//! view shows one transverse section of the gashes, with a tip at the top.

use super::fluted::{FACES_PER_GASH, Fluted, RELIEF};
use super::mounting::{Bore, Mounting};
use crate::body::circle;
use crate::geometry::*;
use crate::model::{Dimension, LineKind, Margin, View, msg};
use std::f64::consts::{FRAC_PI_2, PI, TAU};

/// A centre line runs on beyond the body by this share of the body's size.
const OVERRUN: f64 = 0.05;
/// Curves are drawn as chords over at most so many radians, which the eye takes for smooth.
const CHORD_ANGLE: f64 = 0.03;
/// The chords in the round floor of a gash, and in each of its walls.
const FACE_CHORDS: usize = 12;
/// The share of its size within which the outline is simplified for the side view.
const OUTLINE_TOLERANCE: f64 = 1e-4;
/// Radians. A smaller bend of the outline leaves no line round the body.
const LEAST_DRAWN_BEND: f64 = 0.1;
/// With more lines round the body than this, they would merge into grey.
const MOST_LINES_ROUND: usize = 80;

impl Fluted {
    /// From the side, half in section if it has a bore, and from its end.
    pub fn views(&self) -> Vec<View> {
        vec![self.side_view(), self.end_view()]
    }

    fn tip_radius(&self) -> f64 {
        self.outline.range(|point| point.y).1
    }

    /// The generating surface's axial section, from one end face to the other, at some angle about
    /// the axis from the top. It has only whole teeth.
    fn section_at(&self, angle: f64) -> Profile {
        let tolerance = OUTLINE_TOLERANCE * self.outline.bounds().size();
        let Some(thread) = self.thread else {
            return loft::simplified(&self.outline, tolerance);
        };
        let (from, to) = self.ends;
        let (start, end) = (self.outline.start(), self.outline.end());
        let on_screw = thread.advance * self.backwards * angle;
        let first = ((from - start.x - on_screw) / thread.pitch).ceil();
        let last = ((to - end.x - on_screw) / thread.pitch).floor();
        let tooth = loft::simplified(&self.outline, tolerance);

        let mut shapes = Vec::new();
        let mut reached = v2(from, start.y);
        for index in first as i64..=last as i64 {
            let shift = v2(on_screw + thread.pitch * index as f64, 0.0);
            if (start + shift - reached).norm() > tolerance {
                shapes.push(Shape::Line(reached, start + shift));
            }
            let moved = tooth.mapped(|point| point + shift);
            shapes.extend(moved.segments.iter().map(|segment| segment.shape));
            reached = end + shift;
        }
        shapes.push(Shape::Line(reached, v2(to, reached.y)));
        Profile::of(shapes)
    }

    fn side_view(&self) -> View {
        let mut view = View::new(msg!(view_from_side));
        let upper = self.section_at(0.0);
        let lower = self.section_at(PI).mapped(|point| v2(point.x, -point.y));
        let is_in_section = matches!(self.mounting, Mounting::Arbor { .. });

        // The outside is seen between these angles from the top.
        let seen = (if is_in_section { FRAC_PI_2 } else { 0.0 }, PI);
        self.draw_lines_round(&mut view, seen);
        self.draw_gash_lines(&mut view, seen);

        let tip = self.tip_radius();
        let at_tip = |half: &Profile| half.at(half.least(|point| -point.y.abs()).0).point.x;
        view.dimensions.push(Dimension::Diameter {
            ends: [v2(at_tip(&lower), -tip), v2(at_tip(&upper), tip)],
            margin: Margin::Left,
        });
        view.dimensions.push(Dimension::Length {
            ends: [lower.start(), lower.end()],
            margin: Margin::Below,
        });

        let (from, to) = match self.mounting {
            Mounting::Arbor { bore, hub } => draw_on_arbor(&mut view, &upper, &lower, bore, hub),
            Mounting::Shank { radius, length } => {
                draw_on_shank(&mut view, &upper, &lower, radius, length)
            }
        };
        let overrun = OVERRUN * self.size();
        let axis = [v2(from - overrun, 0.0), v2(to + overrun, 0.0)];
        view.polyline(LineKind::Centre, &axis);
        view.draw(LineKind::Outline, upper);
        view.draw(LineKind::Outline, lower);
        view
    }

    /// The lines that the outline's corners and its tip leave round the body.
    fn draw_lines_round(&self, view: &mut View, (first, last): (f64, f64)) {
        let section = self.section_at(PI).with_corners();
        let is_bend = |segment: &&Segment| {
            let turn = segment.corner().unwrap_or(0.0);
            turn.abs() > LEAST_DRAWN_BEND
        };
        let bends = section.segments.iter().filter(is_bend);
        let mut corners: Vec<V2> = bends.map(|corner| corner.shape.start()).collect();
        if let Some(thread) = self.thread {
            // One line for each crest shows the hand of the thread.
            let crest = self.outline.at(self.outline.least(|point| -point.y).0);
            let start = crest.point.x + thread.advance * self.backwards * PI;
            let index = |end: f64| (end - start) / thread.pitch;
            let crests = index(self.ends.0).ceil() as i64..=index(self.ends.1).floor() as i64;
            let place = |index: i64| v2(start + thread.pitch * index as f64, crest.point.y);
            corners = crests.map(place).collect();
        }
        if corners.len() > MOST_LINES_ROUND {
            return;
        }
        let advance = self.thread.map_or(0.0, |thread| thread.advance) * self.backwards;
        for corner in corners {
            let point = |angle: f64| v2(corner.x + advance * (angle - PI), corner.y * angle.cos());
            let points: Vec<V2> = spaced(first, last, FACE_CHORDS)
                .map(point)
                .filter(|point| (self.ends.0..=self.ends.1).contains(&point.x))
                .collect();
            if points.len() > 1 {
                view.polyline(LineKind::Thin, &points);
            }
        }
    }

    /// Where each rake face meets the cylinder of the outline's lowest point.
    fn draw_gash_lines(&self, view: &mut View, (first, last): (f64, f64)) {
        let radius = self.outline.range(|point| point.y).0;
        let twist = self.gashes.twist * (self.ends.1 - self.ends.0);
        let chords = (twist.abs() / CHORD_ANGLE).ceil().max(1.0) as usize;
        for row in 0..self.gashes.count {
            let lag = self.gashes.face(radius) + self.gashes.pitch() * row as f64;
            let angle_at =
                |along: f64| (self.backwards * (lag + self.gashes.twist * along)).rem_euclid(TAU);
            let places: Vec<f64> = spaced(self.ends.0, self.ends.1, chords).collect();
            let is_hidden = |along: &f64| !(first..last).contains(&angle_at(*along));
            for seen in places.split(is_hidden).filter(|seen| seen.len() > 1) {
                let point = |&along: &f64| v2(along, radius * angle_at(along).cos());
                view.polyline(LineKind::Thin, &seen.iter().map(point).collect::<Vec<_>>());
            }
        }
    }

    fn end_view(&self) -> View {
        let mut view = View::new(msg!(view_from_end));
        let (root, tip) = self.outline.range(|point| point.y);
        let pitch = self.gashes.pitch();
        let top = self.gashes.face(tip);
        let seen = |(lag, radius): (f64, f64)| polar(radius, -self.backwards * (lag - top));
        let relief_chords = (pitch / CHORD_ANGLE).ceil() as usize;
        let face_of_row = |edge_radius: f64, row: usize, face: usize| {
            let chords = FACE_CHORDS.max(if face == RELIEF { relief_chords } else { 0 });
            spaced(face as f64, face as f64 + 1.0, chords).map(move |faces| {
                let (lag, radius) = self.round_tooth(edge_radius, faces);
                seen((lag + pitch * row as f64, radius))
            })
        };

        let mut outline = Vec::new();
        for row in 0..self.gashes.count {
            for face in 0..FACES_PER_GASH {
                outline.extend(face_of_row(tip, row, face).skip(1));
            }
            let root_relief: Vec<V2> = face_of_row(root, row, RELIEF).collect();
            view.polyline(LineKind::Thin, &root_relief);
        }
        outline.push(outline[0]);
        view.polyline(LineKind::Outline, &outline);

        if self.cam_drop > 0.0 {
            // The cam drop is gauged where the relief, carried on, would reach the next edge.
            let carried_on = |lag: f64| seen((lag, tip - self.sink() * (lag - top)));
            let lags = spaced(self.heel(tip).0, top + pitch, FACE_CHORDS);
            view.polyline(LineKind::Thin, &lags.map(carried_on).collect::<Vec<_>>());
            view.draw(LineKind::Centre, circle(tip, false));
            view.dimensions.push(Dimension::Length {
                ends: [v2(0.0, tip - self.cam_drop), v2(0.0, tip)],
                margin: Margin::Left,
            });
        }
        if let Mounting::Arbor { bore, hub } = self.mounting {
            if let Some((radius, _)) = hub {
                view.draw(LineKind::Outline, circle(radius, false));
            }
            draw_bore_from_end(&mut view, bore);
        }
        draw_centre_lines(&mut view, tip);
        view
    }
}

/// The cross through the middle of a round body that is seen from its end.
pub fn draw_centre_lines(view: &mut View, radius: f64) {
    let reach = radius * (1.0 + 2.0 * OVERRUN);
    view.polyline(LineKind::Centre, &[v2(-reach, 0.0), v2(reach, 0.0)]);
    view.polyline(LineKind::Centre, &[v2(0.0, -reach), v2(0.0, reach)]);
}

/// A bore about the origin, with its diameter and the two sizes of its keyway.
pub fn draw_bore_from_end(view: &mut View, bore: Bore) {
    let radius = bore.diameter / 2.0;
    view.draw(LineKind::Outline, bore.outline());
    view.dimensions.push(Dimension::Diameter {
        ends: [v2(-radius, 0.0), v2(radius, 0.0)],
        margin: Margin::Below,
    });
    if let Some(keyway) = bore.keyway {
        let corner = v2(keyway.width / 2.0, keyway.height - radius);
        view.dimensions.push(Dimension::Length {
            ends: [v2(-corner.x, corner.y), corner],
            margin: Margin::Above,
        });
        view.dimensions.push(Dimension::Length {
            ends: [v2(0.0, -radius), corner],
            margin: Margin::Right,
        });
    }
}

/// The end faces, hubs and bore, with the upper half cut through the keyway. It returns the two
/// ends of the whole tool.
fn draw_on_arbor(
    view: &mut View,
    upper: &Profile,
    lower: &Profile,
    bore: Bore,
    hub: Option<(f64, f64)>,
) -> (f64, f64) {
    let radius = bore.diameter / 2.0;
    let floor = bore.keyway.map_or(radius, |keyway| keyway.height - radius);
    let (hub_radius, hub_length) = hub.unwrap_or((floor, 0.0));
    let (from, to) = (upper.start().x, upper.end().x);
    let (first, last) = (from - hub_length, to + hub_length);

    let mut inside = vec![
        upper.end(),
        v2(to, hub_radius),
        v2(last, hub_radius),
        v2(last, floor),
        v2(first, floor),
        v2(first, hub_radius),
        v2(from, hub_radius),
        upper.start(),
    ];
    inside.dedup();
    view.polyline(LineKind::Outline, &inside);
    let closing = inside.windows(2).map(|ends| Shape::Line(ends[0], ends[1]));
    let edges = upper.segments.iter().map(|segment| segment.shape);
    view.hatched.push(Profile::of(edges.chain(closing)));
    if let Some(keyway) = bore.keyway {
        let wall_foot = (radius.powi(2) - (keyway.width / 2.0).powi(2)).sqrt();
        let ends = [v2(first, wall_foot), v2(last, wall_foot)];
        view.polyline(LineKind::Outline, &ends);
    }

    for (face, end) in [(lower.start(), first), (lower.end(), last)] {
        view.polyline(LineKind::Outline, &[face, v2(face.x, 0.0)]);
        view.polyline(LineKind::Outline, &[v2(end, 0.0), v2(end, floor)]);
        if hub.is_some() {
            let collar = [v2(face.x, -hub_radius), v2(end, -hub_radius), v2(end, 0.0)];
            view.polyline(LineKind::Outline, &collar);
        }
    }
    if hub.is_some() {
        view.dimensions.extend([
            Dimension::Diameter {
                ends: [v2(last, -hub_radius), v2(last, hub_radius)],
                margin: Margin::Right,
            },
            Dimension::Length {
                ends: [upper.end(), v2(last, hub_radius)],
                margin: Margin::Above,
            },
            Dimension::Length {
                ends: [v2(first, -hub_radius), v2(last, -hub_radius)],
                margin: Margin::Below,
            },
        ]);
    }
    (first, last)
}

/// The end faces and the shank. It returns the two ends of the whole tool.
fn draw_on_shank(
    view: &mut View,
    upper: &Profile,
    lower: &Profile,
    radius: f64,
    length: f64,
) -> (f64, f64) {
    let (from, to) = (upper.start().x, upper.end().x);
    let last = to + length;
    view.polyline(LineKind::Outline, &[lower.start(), upper.start()]);
    let shoulder = [
        v2(to, lower.end().y.min(-radius)),
        v2(to, upper.end().y.max(radius)),
    ];
    view.polyline(LineKind::Outline, &shoulder);
    let shank = [
        v2(to, radius),
        v2(last, radius),
        v2(last, -radius),
        v2(to, -radius),
    ];
    view.polyline(LineKind::Outline, &shank);
    view.dimensions.extend([
        Dimension::Diameter {
            ends: [shank[2], shank[1]],
            margin: Margin::Right,
        },
        Dimension::Length {
            ends: [lower.start(), shank[2]],
            margin: Margin::Below,
        },
    ]);
    (from, last)
}
