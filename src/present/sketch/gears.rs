//! Sketches of the schemes that generate: racks, shaper and skiving cutters, hobs and their kin.

use super::outlines::*;
use super::pad::*;
use crate::present::picture::palette::{GREY, PART, TOOL};

const ORIGIN: Spot = (0.0, 0.0);
/// The centre and the pitch radius of a gear that rolls on the line y = 6.
const GEAR: Spot = (0.0, -23.0);
const GEAR_RADIUS: f64 = 29.0;
const PITCH_POINT: Spot = (0.0, 6.0);
/// Half the face width and the radius of a gear that is seen from the tool.
const FACE: Spot = (17.0, 42.0);

/// With a space at the top.
fn rolling_gear(pad: &mut Pad) {
    pad.part(gear(GEAR_RADIUS, 0.5).at(GEAR));
    pad.turning(GEAR, 15.0, 200.0, 340.0);
}

fn gear_from_tool(pad: &mut Pad) {
    pad.second_view();
    pad.part(block(FACE.0, FACE.1));
    pad.tooth_lines(PART, FACE, 0.0, |line| line);
}

fn gear_under_rack(pad: &mut Pad) {
    rolling_gear(pad);
    pad.tool(teeth(4, 0.0).backed(-16.0).upside_down().at(PITCH_POINT));
    pad.axis(PITCH_POINT, 52.0, 0.0);
    pad.feed((-14.0, 31.0), (-42.0, 31.0));
    pad.height(PITCH_RADIUS, GEAR, PITCH_POINT, 54.0);
}

/// A tool over a gear's face, with its teeth along the gear's, and its axis or travel at an angle.
fn crossing_gear(pad: &mut Pad, half: Spot, degrees: f64, measured_from: f64) {
    gear_from_tool(pad);
    pad.tool(block(half.0, half.1).turned(degrees));
    pad.tooth_lines(TOOL, half, -degrees, |line| line.turned(degrees));
    pad.axis(ORIGIN, 62.0, 0.0);
    pad.axis(ORIGIN, 52.0, degrees);
    pad.angle(SWIVEL, ORIGIN, 47.0, measured_from, degrees);
}

pub fn rack_cutter(pad: &mut Pad) {
    gear_under_rack(pad);
    pad.second_view();
    pad.part(block(22.0, GEAR_RADIUS + ADDENDUM).at(GEAR));
    pad.axis(GEAR, 36.0, 0.0);
    pad.tool(polygon(&[
        (22.0, 3.4),
        (36.0, 6.0),
        (36.0, 44.0),
        (22.0, 44.0),
    ]));
    pad.stroke((-22.0, 24.0), (14.0, 24.0));
}

pub fn worm_on_rack(pad: &mut Pad) {
    let (pitch_line, worm) = ((0.0, -14.0), (0.0, 8.0));
    pad.part(teeth(5, 0.5).backed(-20.0).at((-10.0, pitch_line.1)));
    pad.tool(screw(3, 22.0).at(worm));
    pad.axis(worm, 48.0, 0.0);
    pad.spinning((-43.0, worm.1), 0.0);
    pad.feed((-14.0, -43.0), (14.0, -43.0));
    pad.height(CENTRE_DISTANCE, pitch_line, worm, 56.0);
    pad.second_view();
    pad.part(block(30.0, 52.0));
    pad.tooth_lines(PART, (30.0, 52.0), 0.0, |line| line);
    pad.swivelled(screw(3, 14.0), pad.degrees("axis_angle", 85.0));
}

fn two_gears(pad: &mut Pad) {
    let cutter = (0.0, 28.0);
    rolling_gear(pad);
    pad.tool(gear(22.0, 0.0).turned(180.0).at(cutter));
    pad.turning(cutter, 11.0, 160.0, 20.0);
    pad.height(CENTRE_DISTANCE, GEAR, cutter, 44.0);
}

/// A gear inside a ring, either of which may be the tool.
fn gear_in_ring(pad: &mut Pad, is_ring_the_part: bool) {
    let inner = (0.0, 18.0);
    let [ring, pinion] = if is_ring_the_part {
        [PART, TOOL]
    } else {
        [TOOL, PART]
    };
    pad.body(ring, [circle(53.0), gear(40.0, 0.0)]);
    pad.body(pinion, [gear(22.0, 0.0).at(inner)]);
    pad.turning(inner, 11.0, 20.0, 160.0);
    pad.turning(ORIGIN, 26.0, 235.0, 305.0);
    pad.height(CENTRE_DISTANCE, ORIGIN, inner, 58.0);
}

/// A shaper cutter from the side, on its upright spindle.
fn stroking(pad: &mut Pad, face: Spot, radius: f64) {
    pad.tool(cutter_on_spindle(radius).turned(90.0).at(face));
    pad.axis((face.0, face.1 + 14.0), 26.0, 90.0);
    pad.stroke(
        (face.0 - 15.0, face.1 + 15.0),
        (face.0 - 15.0, face.1 + 40.0),
    );
    let corner = (face.0 + radius, face.1);
    pad.angle(CLEARANCE, corner, 28.0, 90.0, 104.0);
}

pub fn shaper(pad: &mut Pad) {
    two_gears(pad);
    pad.second_view();
    pad.part(block(32.0, 16.0).at((-24.0, -20.0)));
    pad.tooth_lines(PART, (32.0, 16.0), 90.0, |line| line.at((-24.0, -20.0)));
    pad.axis((-24.0, -20.0), 28.0, 90.0);
    stroking(pad, (27.0, 0.0), 24.0);
}

pub fn ring_shaper(pad: &mut Pad) {
    gear_in_ring(pad, true);
    pad.second_view();
    for side in [-46.0, 46.0] {
        pad.part(block(8.0, 16.0).at((side, -20.0)));
    }
    pad.tooth_lines(PART, (38.0, 16.0), 90.0, |line| line.at((0.0, -20.0)));
    pad.line(PART, block(38.0, 16.0).backed(16.0).at((0.0, -20.0)));
    stroking(pad, (18.0, 0.0), 24.0);
}

pub fn enveloping_shaper(pad: &mut Pad) {
    pad.only_view();
    gear_in_ring(pad, false);
}

/// A cutter that rolls on the line y = −14.
fn rolling_cutter(pad: &mut Pad) {
    let cutter = (0.0, 15.0);
    pad.tool(gear(29.0, 0.0).turned(180.0).at(cutter));
    pad.turning(cutter, 15.0, 160.0, 20.0);
    pad.axis((0.0, -14.0), 86.0, 0.0);
    pad.feed((40.0, 34.0), (70.0, 34.0));
    pad.height(TOOL_PITCH_RADIUS, (0.0, -14.0), cutter, -44.0);
}

pub fn shaper_on_rack(pad: &mut Pad) {
    pad.only_view();
    pad.part(teeth(7, 0.5).backed(-22.0).at((0.0, -14.0)));
    rolling_cutter(pad);
}

pub fn cup_cutter(pad: &mut Pad) {
    let axis = (0.0, -33.0);
    pad.only_view();
    pad.part(ribs(7, 19.0).at((5.0, axis.1)));
    pad.axis(axis, 96.0, 0.0);
    pad.spinning((-84.0, axis.1), 0.0);
    rolling_cutter(pad);
    pad.height(PITCH_RADIUS, axis, (0.0, -14.0), 100.0);
}

pub fn circular_broach(pad: &mut Pad) {
    let broach = (0.0, 12.0);
    pad.part(polygon(&[(-34.0, -27.0), (34.0, -21.0)]).backed(-50.0));
    pad.tool(milling_cutter(42.0, 20).at(broach));
    pad.turning(broach, 20.0, 20.0, 160.0);
    pad.feed((38.0, -36.0), (64.0, -36.0));
    pad.height(TOOL_PITCH_RADIUS, (0.0, -24.0), broach, -52.0);
    pad.second_view();
    let apex = (-62.0, 0.0);
    pad.part(polygon(&[(0.0, 20.0), (56.0, 34.0)]).revolved());
    pad.body(GREY, [polygon(&[(0.0, 6.0), (56.0, 11.4)]).revolved()]);
    pad.dashed(GREY, polygon(&[(0.0, 6.0), apex, (0.0, -6.0)]));
    pad.length(("R", &["cone_distance"]), apex, (28.0, 0.0), 42.0);
    pad.length(("b", &["face_width"]), (0.0, -20.0), (56.0, -20.0), -22.0);
}

pub fn inclined_shaper(pad: &mut Pad) {
    two_gears(pad);
    pad.second_view();
    let (part, face) = ((-10.0, -26.0), (6.0, 20.0));
    let tilt = pad.degrees("tilt", 10.0).clamp(-45.0, 45.0);
    pad.part(block(20.0, 26.0).at(part));
    pad.axis(part, 34.0, 0.0);
    pad.tool(cutter_on_spindle(24.0).turned(tilt).at(face));
    pad.axis(face, 44.0, tilt);
    pad.angle(TILT, face, 42.0, 0.0, tilt);
    pad.stroke((-48.0, 10.0), (-14.0, 10.0));
}

pub fn crown_gear(pad: &mut Pad) {
    let (apex, cone) = ((0.0, 26.0), 28.0);
    let along = |distance: f64, degrees: f64| towards(apex, distance, degrees);
    pad.only_view();
    pad.part(polygon(&[
        along(44.0, 0.0),
        along(84.0, 0.0),
        along(84.0, -2.0 * cone),
        along(44.0, -2.0 * cone),
    ]));
    pad.tool(polygon(&[(-88.0, 26.0), (88.0, 26.0)]).backed(40.0));
    pad.axis((0.0, 30.0), 28.0, 90.0);
    pad.spinning((0.0, 50.0), 90.0);
    pad.axis(along(50.0, -cone), 50.0, -cone);
    pad.spinning(along(90.0, -cone), -cone);
    pad.dashed(GREY, polygon(&[apex, along(44.0, -2.0 * cone)]));
    pad.angle(("δ", &["cone_angle"]), apex, 52.0, -cone, 0.0);
}

pub fn crank_pin(pad: &mut Pad) {
    let (part, tool) = ((-36.0, 0.0), (24.0, 0.0));
    pad.only_view();
    pad.dashed(PART, circle(16.0).at(part));
    pad.part(circle(20.0).at(towards(part, 16.0, 60.0)));
    pad.tool(circle(40.0).at(towards(tool, 16.0, 60.0)));
    pad.dashed(TOOL, circle(16.0).at(tool));
    pad.turning(part, 26.0, 170.0, 240.0);
    pad.turning(tool, 26.0, 20.0, 110.0);
    pad.length(CENTRE_DISTANCE, part, tool, -38.0);
}

fn is_enveloping(pad: &Pad) -> bool {
    pad.is_set("tool_side", "enveloping")
}

/// A gear under a hob or its like, whose outline is given. Of one that surrounds the gear, only
/// the wall that cuts is shown.
fn gear_under_worm(pad: &mut Pad, outline: Figure) {
    let worm = (0.0, 26.0);
    rolling_gear(pad);
    if is_enveloping(pad) {
        let axis = (0.0, -46.0);
        pad.tool(teeth(3, 0.0).backed(-20.0).upside_down().at(PITCH_POINT));
        pad.axis(axis, 48.0, 0.0);
        pad.spinning((-42.0, axis.1), 0.0);
        pad.height(PITCH_RADIUS, GEAR, PITCH_POINT, -50.0);
        pad.height(TOOL_PITCH_RADIUS, axis, PITCH_POINT, 54.0);
        return;
    }
    pad.tool(outline.at(worm));
    pad.axis(worm, 48.0, 0.0);
    pad.spinning((-42.0, worm.1), 0.0);
    pad.height(PITCH_RADIUS, GEAR, PITCH_POINT, -56.0);
    pad.height(TOOL_PITCH_RADIUS, PITCH_POINT, worm, -56.0);
    pad.height(CENTRE_DISTANCE, GEAR, worm, 54.0);
}

pub fn hob(pad: &mut Pad) {
    gear_under_worm(pad, screw(3, 20.0));
    if !is_enveloping(pad) {
        for gash in [15.0, 22.0, 30.0, 37.0] {
            pad.line(TOOL, polygon(&[(-33.8, gash), (33.8, gash)]));
        }
    }
    crossing_gear(pad, (34.0, 20.0), 76.0, 90.0);
    pad.feed((34.0, -26.0), (60.0, -26.0));
}

pub fn revolved_rack(pad: &mut Pad) {
    gear_under_worm(pad, ribs(3, 20.0));
    pad.feed((0.0, 55.0), (-28.0, 55.0));
    crossing_gear(pad, (34.0, 20.0), 90.0 - pad.degrees("skew", 0.0), 90.0);
    pad.feed((34.0, -26.0), (60.0, -26.0));
}

pub fn conical_hob(pad: &mut Pad) {
    const TAPER: f64 = 12.0;
    pad.only_view();
    rolling_gear(pad);
    let middle = (0.0, 24.0);
    let edge = teeth(4, 0.0).upside_down().at((0.0, -18.0));
    pad.tool(edge.turned(-TAPER).revolved().turned(TAPER).at(middle));
    pad.axis(middle, 74.0, TAPER);
    pad.spinning(towards(middle, -58.0, TAPER), TAPER);
    pad.angle(TILT, middle, 68.0, 0.0, TAPER);
    pad.height(PITCH_RADIUS, GEAR, PITCH_POINT, -76.0);
    pad.height(TOOL_PITCH_RADIUS, PITCH_POINT, middle, -76.0);
}

pub fn disc_shaver(pad: &mut Pad) {
    if is_enveloping(pad) {
        gear_in_ring(pad, false);
    } else {
        two_gears(pad);
        pad.height(PITCH_RADIUS, GEAR, PITCH_POINT, -44.0);
    }
    crossing_gear(pad, (9.0, 34.0), pad.degrees("crossing_angle", 15.0), 0.0);
    pad.stroke((32.0, -34.0), (60.0, -34.0));
}

pub fn rack_shaver(pad: &mut Pad) {
    gear_under_rack(pad);
    crossing_gear(
        pad,
        (40.0, 11.0),
        90.0 - pad.degrees("crossing_angle", 15.0),
        90.0,
    );
    pad.stroke((-34.0, -36.0), (-28.0, -8.0));
}

fn skiving_cutter(pad: &mut Pad) {
    pad.swivelled(cutter_on_spindle(24.0), pad.degrees("axis_angle", 20.0));
    pad.feed((56.0, -46.0), (28.0, -46.0));
}

pub fn skiving(pad: &mut Pad) {
    two_gears(pad);
    gear_from_tool(pad);
    skiving_cutter(pad);
}

pub fn ring_skiving(pad: &mut Pad) {
    gear_in_ring(pad, true);
    gear_from_tool(pad);
    for side in [-47.0, 47.0] {
        pad.part(block(FACE.0, 6.0).at((0.0, side)));
    }
    skiving_cutter(pad);
}

pub fn generating_disc(pad: &mut Pad) {
    let (shaper, wheel) = ((0.0, 32.0), (0.0, 18.0));
    pad.only_view();
    rolling_gear(pad);
    pad.dashed(TOOL, circle(26.0).at(shaper));
    pad.tool(disc(15.0, 3.5).at(wheel));
    pad.axis(wheel, 14.0, 0.0);
    pad.turning(shaper, 18.0, 140.0, 40.0);
    pad.height(CENTRE_DISTANCE, GEAR, shaper, 56.0);
    pad.height(TOOL_PITCH_RADIUS, PITCH_POINT, wheel, -44.0);
}
