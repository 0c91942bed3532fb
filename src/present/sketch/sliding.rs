//! Sketches of the schemes in which a part slides along itself: grooves, threads, shafts and
//! prisms.

use super::outlines::*;
use super::pad::*;
use crate::present::picture::palette::{PART, TOOL};

const ORIGIN: Spot = (0.0, 0.0);
/// Half the length and the radius of a part that is seen from the tool.
const BAR: Spot = (46.0, 15.0);

/// The second view's part, with grooves that lie in the plane of a wheel at this swivel angle.
fn grooved_bar(pad: &mut Pad, swivel: f64) {
    pad.second_view();
    pad.part(block(BAR.0, BAR.1));
    pad.tooth_lines(PART, BAR, swivel - 90.0, |line| line);
    pad.feed((-26.0, -23.0), (-50.0, -23.0));
    pad.spinning((-56.0, 0.0), 0.0);
}

fn plain_bar(pad: &mut Pad) {
    pad.second_view();
    pad.part(block(BAR.0, BAR.1));
    pad.spinning((-56.0, 0.0), 0.0);
}

/// The edge of a turned part with a groove in its middle.
fn waisted(half_length: f64, radius: f64) -> Figure {
    graph(half_length, |x| radius - (7.0 - x * x / 16.0).max(0.0))
}

/// A bush in section, with its bore's edge as given.
fn bush(pad: &mut Pad, bore: Figure, outside: f64) {
    let wall = bore.backed(outside);
    pad.part(wall.clone().upside_down());
    pad.part(wall);
    pad.axis(ORIGIN, 56.0, 0.0);
}

pub fn wheel_in_groove(pad: &mut Pad) {
    let (part, wheel) = ((0.0, -33.0), (0.0, 19.0));
    pad.part(fluted(23.0, 3).at(part));
    pad.centre(part);
    pad.tool(disc(37.0, 5.0).at(wheel));
    pad.axis(wheel, 26.0, 0.0);
    pad.spinning((16.0, wheel.1), 0.0);
    pad.height(CENTRE_DISTANCE, part, wheel, -36.0);
    pad.height(TOOL_DIAMETER, (0.0, -18.0), (0.0, 56.0), 36.0);
    let swivel = pad.degrees("axis_angle", 55.0);
    grooved_bar(pad, swivel);
    pad.swivelled(disc(34.0, 4.0), swivel);
}

pub fn finger_cutter(pad: &mut Pad) {
    let part = (0.0, -28.0);
    pad.part(fluted(28.0, 4).at(part));
    pad.centre(part);
    let flank = [
        (0.0, 1.0),
        (2.0, 4.0),
        (8.0, 7.5),
        (20.0, 9.0),
        (20.0, 5.0),
        (52.0, 5.0),
    ];
    pad.tool(polygon(&flank).revolved().turned(90.0).at((0.0, -8.0)));
    pad.axis((0.0, 22.0), 36.0, 90.0);
    pad.spinning((0.0, 51.0), 90.0);
    grooved_bar(pad, 55.0);
    pad.axis(ORIGIN, 62.0, 0.0);
    pad.tool(circle(9.0));
    pad.turning(ORIGIN, 21.0, 60.0, 130.0);
    pad.angle(("β", &["helix_angle"]), ORIGIN, 50.0, -35.0, 0.0);
}

pub fn bar_in_groove(pad: &mut Pad) {
    let part = (0.0, -24.0);
    pad.part(fluted(28.0, 4).at(part));
    pad.centre(part);
    pad.tool(polygon(&[(-8.0, 6.0), (-3.0, -4.0), (3.0, -4.0), (8.0, 6.0)]).backed(44.0));
    let swivel = pad.degrees("axis_angle", 55.0);
    grooved_bar(pad, swivel);
    pad.swivelled(block(5.0, 36.0), swivel);
    pad.stroke(
        towards(ORIGIN, 39.0, swivel + 90.0),
        towards(ORIGIN, 56.0, swivel + 90.0),
    );
}

/// A ribbed tool beside a screw, on parallel axes.
fn ribs_on_screw(pad: &mut Pad, tool: Spot, radius: f64) -> Spot {
    let part = (0.0, tool.1 - radius - 14.0);
    pad.part(screw(5, 14.0).at(part));
    pad.axis(part, 62.0, 0.0);
    pad.tool(ribs(2, radius).at(tool));
    pad.axis(tool, 50.0, 0.0);
    pad.spinning((-38.0, tool.1), 0.0);
    part
}

pub fn ribbed_wheel(pad: &mut Pad) {
    let wheel = (0.0, 18.0);
    pad.only_view();
    let part = ribs_on_screw(pad, wheel, 34.0);
    pad.spinning((-64.0, part.1), 0.0);
    pad.feed((-10.0, -53.0), (20.0, -53.0));
    pad.height(CENTRE_DISTANCE, (62.0, part.1), (50.0, wheel.1), 74.0);
    pad.height(TOOL_DIAMETER, (-20.0, -18.6), (-20.0, 54.6), -80.0);
}

pub fn thread_mill(pad: &mut Pad) {
    let (part, mill) = ((0.0, -12.0), (0.0, 24.0));
    pad.part(circle(22.0).at(part));
    pad.centre(part);
    pad.tool(milling_cutter(16.0, 5).at(mill));
    pad.centre(mill);
    pad.motion(arc(36.0, 125.0, 200.0).at(part));
    pad.height(CENTRE_DISTANCE, part, mill, 34.0);
    pad.second_view();
    pad.tool(block(22.0, 7.0).at((44.0, 22.0)));
    ribs_on_screw(pad, (0.0, 22.0), 14.0);
    pad.feed((-10.0, 48.0), (14.0, 48.0));
}

fn nut_from_end(pad: &mut Pad, tool: Figure) {
    let centre = (0.0, 17.0);
    pad.body(PART, [circle(50.0), circle(37.0)]);
    pad.tool(tool.at(centre));
    pad.centre(ORIGIN);
    pad.turning(centre, 10.0, 20.0, 160.0);
    pad.height(CENTRE_DISTANCE, ORIGIN, centre, 56.0);
}

pub fn thread_mill_in_nut(pad: &mut Pad) {
    nut_from_end(pad, milling_cutter(22.0, 5));
    pad.motion(arc(24.0, 200.0, 340.0));
    pad.second_view();
    bush(pad, teeth(3, 0.0).at((0.0, 32.0)), 48.0);
    pad.tool(block(24.0, 8.0).at((44.0, 16.0)));
    pad.tool(ribs(2, 16.0).at((0.0, 16.0)));
    pad.axis((18.0, 16.0), 54.0, 0.0);
    pad.feed((44.0, 34.0), (66.0, 34.0));
}

pub fn whirling(pad: &mut Pad) {
    let part = (0.0, 14.0);
    pad.body(TOOL, [circle(52.0), circle(37.0)]);
    for insert in 0..6 {
        let tip = polygon(&[(-8.0, 41.0), (-7.0, 33.0), (0.0, 29.0), (0.0, 41.0)]);
        pad.tool(tip.turned(60.0 * f64::from(insert)));
    }
    pad.part(circle(15.0).at(part));
    pad.centre(part);
    pad.turning(ORIGIN, 46.0, 255.0, 205.0);
    pad.height(CENTRE_DISTANCE, ORIGIN, part, 58.0);
    let swivel = pad.degrees("axis_angle", 10.0);
    grooved_bar(pad, swivel);
    pad.swivelled(block(6.0, 42.0), swivel);
}

pub fn wheel_in_nut(pad: &mut Pad) {
    nut_from_end(pad, circle(22.0));
    pad.second_view();
    bush(pad, teeth(3, 0.0).at((0.0, 32.0)), 46.0);
    let quill = [
        (-4.0, 16.0),
        (0.0, 22.0),
        (4.0, 16.0),
        (4.0, 4.0),
        (36.0, 4.0),
    ];
    pad.swivelled(polygon(&quill).revolved(), pad.degrees("axis_angle", 5.0));
}

pub fn broach(pad: &mut Pad) {
    pad.only_view();
    bush(pad, polygon(&[(-16.0, 19.0), (16.0, 19.0)]), 46.0);
    // The teeth rise from the pulling end, on the left, to the full size.
    let mut edge = vec![(-112.0, 8.0), (-70.0, 8.0)];
    for tooth in 0..13 {
        let x = 12.0 * f64::from(tooth) - 64.0;
        let tip = (13.0 + f64::from(tooth)).min(22.0);
        edge.extend([
            (x, tip - 5.0),
            (x, tip),
            (x + 4.0, tip - 0.5),
            (x + 9.0, tip - 5.0),
        ]);
    }
    edge.push((106.0, 17.0));
    pad.tool(polygon(&edge).revolved());
    pad.axis(ORIGIN, 120.0, 0.0);
    pad.feed((-60.0, 30.0), (-100.0, 30.0));
}

/// A tool at the project's tilt, resting on some height. It returns the tool's centre.
fn tilted_on(pad: &mut Pad, tool: Figure, floor: f64) -> Spot {
    let tilt = pad.degrees("tilt", 0.0);
    let tool = tool.turned(tilt);
    let centre = (0.0, floor - tool.lowest());
    pad.tool(tool.at(centre));
    pad.axis(centre, 32.0, tilt);
    pad.spinning(towards(centre, -22.0, tilt), tilt);
    pad.angle(TILT, centre, 30.0, 0.0, tilt);
    centre
}

pub fn wheel_on_shaft(pad: &mut Pad) {
    let part = (0.0, -34.0);
    pad.part(waisted(40.0, 20.0).revolved().at(part));
    pad.axis(part, 48.0, 0.0);
    let wheel = tilted_on(pad, disc(34.0, 7.0), -21.0);
    pad.height(CENTRE_DISTANCE, part, wheel, -54.0);
    plain_bar(pad);
    pad.swivelled(disc(34.0, 6.0), pad.degrees("axis_angle", 0.0));
}

pub fn wheel_in_bore(pad: &mut Pad) {
    let wheel = (0.0, 20.0);
    let tilt = pad.degrees("tilt", 0.0);
    bush(
        pad,
        graph(24.0, |x| 34.0 + (6.0 - x * x / 16.0).max(0.0)),
        52.0,
    );
    pad.tool(disc(20.0, 6.0).turned(tilt).at(wheel));
    pad.axis(wheel, 34.0, tilt);
    pad.angle(TILT, wheel, 30.0, 0.0, tilt);
    pad.height(CENTRE_DISTANCE, ORIGIN, wheel, -46.0);
    pad.second_view();
    bush(pad, polygon(&[(-24.0, 34.0), (24.0, 34.0)]), 52.0);
    pad.swivelled(disc(20.0, 6.0), pad.degrees("axis_angle", 0.0));
}

pub fn tangential_tool(pad: &mut Pad) {
    let part = (0.0, -18.0);
    pad.part(circle(30.0).at(part));
    pad.dashed(PART, circle(22.0).at(part));
    pad.turning(part, 13.0, 160.0, 20.0);
    pad.tool(polygon(&[
        (0.0, 4.0),
        (62.0, 10.0),
        (62.0, 28.0),
        (7.0, 24.0),
    ]));
    pad.feed((50.0, 38.0), (14.0, 38.0));
    plain_bar(pad);
    pad.swivelled(block(14.0, 34.0), pad.degrees("axis_angle", 0.0));
}

/// The part of a form tool, and the tool's angles at its edge, which is at the origin.
fn form_turning(pad: &mut Pad, tool: Figure, rake: f64, clearance: f64) {
    let part = (-26.0, 0.0);
    pad.part(circle(26.0).at(part));
    pad.turning(part, 15.0, 150.0, 30.0);
    pad.tool(tool);
    pad.axis((4.0, 0.0), 62.0, 0.0);
    pad.angle(RAKE, ORIGIN, 24.0, -rake, 0.0);
    pad.angle(CLEARANCE, ORIGIN, 44.0, -90.0, clearance - 90.0);
}

fn form_tool_from_above(pad: &mut Pad) {
    let part = (0.0, 26.0);
    pad.second_view();
    pad.part(waisted(44.0, 22.0).revolved().at(part));
    pad.axis(part, 54.0, 0.0);
    pad.tool(waisted(20.0, 22.0).upside_down().at(part).backed(-46.0));
    pad.feed((34.0, -42.0), (34.0, -14.0));
}

pub fn circular_form_tool(pad: &mut Pad) {
    let (radius, clearance) = (33.0, 16.0);
    let centre = towards(ORIGIN, radius, clearance);
    let mut outline = arc(radius, 180.0 + clearance, 460.0).at(centre);
    outline.0.extend(polygon(&[towards(ORIGIN, 22.0, -14.0)]).0);
    form_turning(pad, outline, 14.0, clearance);
    pad.centre(centre);
    pad.length(
        TOOL_DIAMETER,
        (centre.0 - radius, centre.1),
        (centre.0 + radius, centre.1),
        36.0,
    );
    form_tool_from_above(pad);
}

pub fn flat_form_tool(pad: &mut Pad) {
    let (face, foot) = (towards(ORIGIN, 36.0, -14.0), towards(ORIGIN, 40.0, -74.0));
    let outline = polygon(&[ORIGIN, face, (face.0 + foot.0, face.1 + foot.1), foot]);
    form_turning(pad, outline, 14.0, 16.0);
    form_tool_from_above(pad);
}

fn on_prism(pad: &mut Pad, tool: Figure) {
    let top = [
        (-46.0, -18.0),
        (-14.0, -18.0),
        (-6.0, -30.0),
        (6.0, -30.0),
        (14.0, -18.0),
        (46.0, -18.0),
    ];
    pad.part(polygon(&top).backed(-52.0));
    let centre = tilted_on(pad, tool.clone(), -30.0);
    // The tool's height is counted from the origin of the part's profile.
    pad.centre((0.0, -44.0));
    pad.height(CENTRE_DISTANCE, (0.0, -44.0), centre, -56.0);
    pad.second_view();
    pad.part(block(BAR.0, 24.0));
    pad.tooth_lines(PART, (BAR.0, 8.0), 0.0, |line| line);
    pad.feed((-28.0, -32.0), (-54.0, -32.0));
    pad.swivelled(tool, pad.degrees("axis_angle", 90.0));
}

pub fn cutter_on_prism(pad: &mut Pad) {
    on_prism(pad, disc(34.0, 8.0));
}

pub fn cone_wheel(pad: &mut Pad) {
    on_prism(pad, polygon(&[(-7.0, 34.0), (7.0, 20.0)]).revolved());
}

pub fn free(pad: &mut Pad) {
    let part = (0.0, -36.0);
    pad.part(block(40.0, 16.0).at(part));
    pad.axis(part, 48.0, 0.0);
    let tool = tilted_on(pad, block(12.0, 26.0), -20.0);
    pad.height(CENTRE_DISTANCE, part, tool, -54.0);
    plain_bar(pad);
    pad.stroke((-26.0, -23.0), (-50.0, -23.0));
    pad.swivelled(block(12.0, 26.0), pad.degrees("axis_angle", 0.0));
}
