//! Sketches of the studies: tool paths, linked rotations, marks and cutting edges.

use super::outlines::*;
use super::pad::*;
use crate::geometry::{polar, v2};
use crate::present::picture::palette::{GREY, PART, TOOL};

const ORIGIN: Spot = (0.0, 0.0);
const TOOL_RADIUS: Quantity = ("R", &["tool_radius"]);
const TIP_RADIUS: Quantity = ("R", &["tip_radius"]);
const INSERT_RADIUS: Quantity = ("r", &["insert_radius"]);
const WIDTH: Quantity = ("b", &["width", "face_width"]);

fn wave(x: f64) -> f64 {
    -24.0 - 8.0 * (x / 20.0).cos()
}

/// Rows to and fro over a surface, seen from above.
fn passes(pad: &mut Pad, count: i32) {
    pad.second_view();
    pad.part(block(46.0, 36.0));
    for row in 0..count {
        let y = 72.0 * (f64::from(row) + 0.5) / f64::from(count) - 36.0;
        pad.feed((-42.0, y), (42.0, y));
    }
    pad.height(WIDTH, (46.0, -36.0), (46.0, 36.0), 56.0);
}

pub fn circle_on_contour(pad: &mut Pad) {
    let (cam, cutter) = ((-14.0, 0.0), (42.0, 0.0));
    let lobed =
        |size: f64| circle(1.0).mapped(|way| way * (size + 5.0 * (3.0 * way.y.atan2(way.x)).cos()));
    pad.only_view();
    pad.part(lobed(33.0).at(cam));
    pad.centre(cam);
    pad.dashed(GREY, lobed(51.0).at(cam));
    pad.tool(milling_cutter(18.0, 8).at(cutter));
    pad.motion(arc(62.0, 24.0, 48.0).at(cam));
    pad.radius(TOOL_RADIUS, cutter, 18.0, -25.0);
}

pub fn rows(pad: &mut Pad) {
    let ball = (0.0, -19.0);
    let lean = 90.0 - pad.degrees("tilt", 0.0).clamp(-50.0, 50.0);
    pad.part(graph(60.0, wave).backed(-52.0));
    let mut mill = arc(13.0, 90.0, 270.0);
    mill.0.extend([v2(50.0, -13.0), v2(50.0, 13.0)]);
    pad.tool(mill.turned(lean).at(ball));
    pad.axis(towards(ball, 26.0, lean), 34.0, lean);
    pad.angle(TILT, ball, 60.0, lean, 90.0);
    pad.radius(TOOL_RADIUS, ball, 13.0, 160.0);
    passes(pad, 6);
    pad.length(("l", &["length"]), (-46.0, 36.0), (46.0, 36.0), 8.0);
}

pub fn face_mill(pad: &mut Pad) {
    const LEAN: f64 = 12.0;
    let face = (-12.0, -20.0);
    pad.part(
        graph(60.0, |x| -22.0 - (x - 20.0).powi(2) / 260.0)
            .backed(-54.0)
            .at((0.0, -5.0)),
    );
    let body = polygon(&[(0.0, 32.0), (12.0, 28.0), (12.0, 8.0), (36.0, 8.0)]).revolved();
    pad.tool(body.turned(90.0 - LEAN).at(face));
    pad.axis(towards(face, 20.0, 90.0 - LEAN), 28.0, 90.0 - LEAN);
    let [heel, toe] = [-32.0, 32.0].map(|side| towards(face, side, -LEAN));
    pad.length(("D", &["cutter_diameter"]), heel, toe, 52.0);
    pad.feed((36.0, -8.0), (62.0, -10.0));
    passes(pad, 3);
    pad.dashed(TOOL, circle(22.0));
}

/// A cutter on the right of a part, on a parallel axis.
fn cutter_beside(pad: &mut Pad, part: Spot, outline: Figure) {
    let cutter = (36.0, 8.0);
    pad.turning(part, 13.0, 100.0, 240.0);
    pad.dashed(TOOL, circle(42.0).at(cutter));
    pad.tool(outline.at(cutter));
    pad.turning(cutter, 13.0, 100.0, 240.0);
    pad.radius(TIP_RADIUS, cutter, 42.0, 10.0);
    pad.length(CENTRE_DISTANCE, part, cutter, -50.0);
}

pub fn polygon_turning(pad: &mut Pad) {
    let part = (-31.0, 8.0);
    pad.only_view();
    let corners = (0..6).map(|corner| polar(29.0, f64::from(60 * corner).to_radians()));
    pad.part(Figure(corners.collect()).at(part));
    let arm = [(30.0, -8.0), (42.0, 0.0), (26.0, 0.0), (12.0, 20.0)];
    let arms = [180.0, 300.0, 60.0].map(|degrees| polygon(&arm).turned(degrees).0);
    cutter_beside(pad, part, Figure(arms.concat()));
}

pub fn milled_cylinder(pad: &mut Pad) {
    let part = (-36.0, 8.0);
    pad.only_view();
    let corners = (0..12).map(|corner| polar(31.0, f64::from(30 * corner + 15).to_radians()));
    pad.part(Figure(corners.collect()).at(part));
    cutter_beside(pad, part, milling_cutter(42.0, 8));
    pad.radius(("r", &["part_radius"]), part, 31.0, 60.0);
}

pub fn elliptic_boring(pad: &mut Pad) {
    const LEAN: f64 = 38.0;
    let ellipse = circle(38.0).mapped(|point| v2(point.x, point.y * 0.72));
    if pad.is_set("side", "outside") {
        pad.part(ellipse);
    } else {
        pad.body(PART, [block(50.0, 44.0), ellipse]);
    }
    pad.centre(ORIGIN);
    pad.radius(("a", &["major_radius"]), ORIGIN, 38.0, 180.0);
    pad.radius(("b", &["minor_radius"]), ORIGIN, 27.0, 90.0);
    pad.second_view();
    if pad.is_set("side", "outside") {
        pad.part(block(30.0, 27.0));
    } else {
        for side in [-35.5, 35.5] {
            pad.part(block(30.0, 8.5).at((0.0, side)));
        }
    }
    pad.tool(disc(34.0, 2.5).turned(LEAN));
    pad.axis(ORIGIN, 56.0, 0.0);
    pad.axis(ORIGIN, 56.0, LEAN);
    pad.spinning(towards(ORIGIN, 20.0, LEAN), LEAN);
    pad.feed((-36.0, 12.0), (-62.0, 12.0));
}

pub fn sphere_milling(pad: &mut Pad) {
    const LEAN: f64 = 40.0;
    let centre = (0.0, -18.0);
    pad.only_view();
    pad.part(block(30.0, 10.0).at((-54.0, centre.1)));
    pad.part(circle(32.0).at(centre));
    let cup = [
        (24.0, 21.0),
        (24.0, 25.0),
        (46.0, 25.0),
        (46.0, 6.0),
        (70.0, 6.0),
        (70.0, -6.0),
        (46.0, -6.0),
        (46.0, -25.0),
        (24.0, -25.0),
        (24.0, -21.0),
        (38.0, -21.0),
        (38.0, 21.0),
    ];
    pad.tool(polygon(&cup).turned(LEAN).at(centre));
    pad.axis((-20.0, centre.1), 78.0, 0.0);
    pad.axis(towards(centre, 44.0, LEAN), 44.0, LEAN);
    pad.spinning((-92.0, centre.1), 0.0);
    pad.spinning(towards(centre, 80.0, LEAN), LEAN);
    pad.height(
        ("D", &["sphere_diameter"]),
        (0.0, -50.0),
        (0.0, 14.0),
        -108.0,
    );
    pad.height(
        ("d", &["neck_diameter"]),
        (-60.0, -28.0),
        (-60.0, -8.0),
        -60.0,
    );
}

pub fn contour_turning(pad: &mut Pad) {
    let (axis, insert) = ((0.0, -28.0), (0.0, 0.0));
    let radius = |x: f64| 21.0 - 5.0 * (x / 22.0).cos();
    pad.only_view();
    pad.part(graph(84.0, radius).revolved().at(axis));
    pad.axis(axis, 100.0, 0.0);
    pad.spinning((-94.0, axis.1), 0.0);
    pad.dashed(GREY, graph(84.0, radius).at((0.0, axis.1 + 7.0)));
    pad.tool(block(8.0, 24.0).at((0.0, 28.0)));
    pad.tool(circle(12.0).at(insert));
    pad.feed((-18.0, 30.0), (-50.0, 30.0));
    pad.radius(INSERT_RADIUS, insert, 12.0, 30.0);
    let surface = axis.1 + radius(84.0);
    pad.length(
        ("t", &["depth"]),
        (84.0, surface),
        (84.0, surface + 7.0),
        -10.0,
    );
}

pub fn cutter_head(pad: &mut Pad) {
    let head = (-26.0, 0.0);
    pad.only_view();
    pad.part(block(44.0, 20.0).at((34.0, 0.0)));
    for tooth in -1..4 {
        pad.line(
            PART,
            arc(50.0, -23.5, 23.5).at((head.0 + 14.0 * f64::from(tooth), 0.0)),
        );
    }
    pad.dashed(TOOL, circle(50.0).at(head));
    for blade in 0..8 {
        pad.tool(block(3.5, 5.0).at(towards(head, 50.0, 45.0 * f64::from(blade))));
    }
    pad.turning(head, 26.0, 200.0, 300.0);
    pad.radius(("R", &["head_radius"]), head, 50.0, 157.0);
    pad.height(WIDTH, (78.0, -20.0), (78.0, 20.0), 90.0);
}
