//! An end mill, from its drawing to the paths that grind it.

mod measure;
mod sizes;

pub use sizes::{BACK_DIAMETER, BACK_HELIX, PARAMETERS};

use super::cutter::Order;
use super::parameters::*;
use super::reader::{Reader, convenient};
use crate::model::*;
use crate::profiles::standard_wheels::{StandardWheel, WheelShape, standard_width};
use crate::tools::ground::edge::{Edge, Helix};
use crate::tools::ground::end_mill::{EndMill, LEAST_ECCENTRIC_HELIX};
use crate::tools::ground::fluted_blank::Flutes;
use crate::tools::ground::{CornerShape, EndTeeth, ReliefShape, Step};
use measure::{hold_against_order, measure_end, measure_side};
use sizes::*;
use std::f64::consts::TAU;

/// The proposed land spans this share of the pitch, but no more than so many radians.
const LAND_SHARE: f64 = 0.3;
const WIDEST_LAND: f64 = 0.85;
/// A flute that spans more than so many radians takes two passes, of which the first spans so many.
const WIDEST_FLUTE: f64 = 1.55;
const FIRST_PASS: f64 = 1.35;
/// The flute wheels that are tried, in order: each bevel in degrees, and the least width as a share
/// of the diameter. More bevel makes a narrower flute, and a narrow wheel can lean for a wider one.
const WHEELS: [(f64, f64); 9] = [
    (0.0, 0.7),
    (10.0, 0.7),
    (20.0, 0.7),
    (30.0, 0.7),
    (45.0, 0.7),
    (60.0, 0.5),
    (0.0, 0.5),
    (0.0, 0.4),
    (0.0, 0.3),
];
/// The usual diameters of shanks, in mm.
const SHANKS: [f64; 13] = [
    3.0, 4.0, 6.0, 8.0, 10.0, 12.0, 14.0, 16.0, 18.0, 20.0, 25.0, 32.0, 40.0,
];
/// In degrees. Index angles must add up to a turn within this.
const WHOLE_TURN: f64 = 0.011;
/// The share of the radius that a corner may take.
const LARGEST_CORNER: f64 = 0.6;

/// One number for each flute, from a list that is repeated as often as it fits.
fn for_each_flute(setting: &Setting, list: Parameter<FreeText>, usual: f64) -> Result<Vec<f64>> {
    let (text, flutes) = (setting.text(list), setting.count(FLUTES));
    // Between bare numbers a comma parts them; beside a space or a semicolon it may be a decimal
    // mark.
    let separators: &[char] = if text.trim().contains([' ', ';']) {
        &[' ', ';', '/']
    } else {
        &[',', '/']
    };
    let cells = text
        .split(separators)
        .map(|cell| cell.trim_matches([',', '°']))
        .filter(|cell| !cell.is_empty());
    let number = |text: &str| {
        parse_number(text).ok_or_else(|| Error::in_field(list, msg!(is_not_number, text)))
    };
    let mut numbers: Vec<f64> = cells.map(number).collect::<Result<_>>()?;
    if numbers.is_empty() {
        numbers.push(usual);
    }
    require(
        flutes.is_multiple_of(numbers.len()),
        list,
        msg!(list_does_not_fit_flutes, count = numbers.len(), flutes),
    )?;
    Ok(numbers.into_iter().cycle().take(flutes).collect())
}

fn teeth(reader: &mut Reader) -> Result<Vec<(Edge, f64)>> {
    let (setting, flutes) = (reader.setting, reader.setting.number(FLUTES));
    let diameter = setting.number(DIAMETER);
    let radii = [diameter / 2.0, reader.or(BACK_DIAMETER, diameter) / 2.0];
    let length = reader.or(FLUTE_LENGTH, convenient(2.5 * diameter));
    require(
        (radii[1] - radii[0]).abs() < length / 2.0,
        BACK_DIAMETER,
        msg!(taper_is_too_steep),
    )?;
    let core_radii = reader.core_radii(radii, (0.46 + 0.04 * flutes).min(0.82), 0.0)?;
    let is_lead = setting.is(HELIX_KIND, HelixKind::ConstantLead);
    require(
        !is_lead || setting.given(BACK_HELIX).is_none(),
        BACK_HELIX,
        msg!(lead_decides_back_helix),
    )?;
    let helices = [
        setting.number(HELIX),
        setting.given(BACK_HELIX).unwrap_or(setting.number(HELIX)),
    ];
    let hand = if setting.choice(HELIX_HAND) == setting.choice(CUT_HAND) {
        1.0
    } else {
        -1.0
    };

    let pitches = for_each_flute(setting, PITCHES, 360.0 / flutes)?;
    let sum: f64 = pitches.iter().sum();
    let is_turn = (sum - 360.0).abs() < WHOLE_TURN && pitches.iter().all(|pitch| *pitch > 0.0);
    require(
        is_turn,
        PITCHES,
        msg!(index_is_no_turn, sum = say::degrees(sum, 2)),
    )?;
    let (mut teeth, mut angle) = (Vec::new(), 0.0_f64);
    for (pitch, offset) in pitches
        .into_iter()
        .zip(for_each_flute(setting, HELIX_OFFSETS, 0.0)?)
    {
        let angles = helices.map(|helix| helix + offset);
        let (least, most) = HELIX.range;
        require(
            angles.iter().all(|helix| (least..=most).contains(helix)),
            HELIX_OFFSETS,
            msg!(offset_helix_is_out_of_range),
        )?;
        let helix = Helix::Angles(angles.map(|helix| hand * helix.to_radians()));
        let mut edge = Edge {
            length,
            radii,
            core_radii,
            helix,
            rake: setting.radians(RAKE),
        };
        if is_lead {
            edge.helix = Helix::Lead {
                twist: edge.twist(0.0),
            };
        }
        teeth.push((edge, angle.to_radians()));
        angle += pitch;
    }
    Ok(teeth)
}

/// The design, and the flute wheels that are usual for it.
fn design(reader: &mut Reader) -> Result<(EndMill, Vec<StandardWheel>)> {
    let (setting, teeth) = (reader.setting, teeth(reader)?);
    let steps = steps(setting, OPERATIONS, &OFFERED)?;
    let (edge, pitch) = (teeth[0].0, TAU / teeth.len() as f64);
    let (radius, greatest) = (edge.radii[0], 2.0 * edge.radii[0].max(edge.radii[1]));
    let land = reader.land_angle(radius, pitch, (LAND_SHARE * pitch).min(WIDEST_LAND))?;
    let span = pitch - land;
    let wheel_diameter = reader.wheel_diameter(&edge);
    let wheel = |(bevel, width): (f64, f64)| {
        let corner = convenient(0.06 * edge.radii[0].min(edge.radii[1]));
        StandardWheel::disc(
            wheel_diameter,
            standard_width(width * greatest),
            bevel.to_radians(),
            corner,
        )
    };
    let usual = WHEELS.map(wheel).to_vec();
    let flutes = Flutes {
        spans: [span; 2],
        widening: if span > WIDEST_FLUTE {
            span - FIRST_PASS
        } else {
            0.0
        },
        wheels: reader.as_stated(&usual),
        run_out_radius: reader.or(RUN_OUT, greatest),
        shank: reader.shank(
            &edge,
            SHANKS
                .into_iter()
                .find(|shank| *shank >= greatest)
                .unwrap_or(greatest),
        )?,
        teeth,
    };

    let helices = || {
        flutes
            .teeth
            .iter()
            .flat_map(|(edge, _)| [0.0, edge.length].map(|z| edge.helix_angle(z)))
    };
    let is_eccentric = setting.is(RELIEF_KIND, Land::Eccentric);
    let is_steep = helices().all(|helix| helix.abs() >= LEAST_ECCENTRIC_HELIX);
    require(
        is_steep || !is_eccentric,
        RELIEF_KIND,
        msg!(eccentric_needs_helix),
    )?;
    // A chord that falls away at some angle meets the blank again twice that angle on. Unequal
    // flutes leave some lands wider than the usual one.
    let bearings = |z: f64| {
        Vec::from_iter(
            flutes
                .teeth
                .iter()
                .map(|(edge, angle)| edge.bearing(z) + angle),
        )
    };
    let widest_pitch = |z: f64| {
        let bearings = bearings(z);
        let behind = bearings.iter().skip(1).copied().chain([bearings[0] + TAU]);
        behind
            .zip(&bearings)
            .map(|(next, own)| next - own)
            .fold(0.0, f64::max)
    };
    let widest_land = widest_pitch(0.0).max(widest_pitch(edge.length)) - span;
    let clearing = (0.6 * widest_land.to_degrees() + 3.0)
        .max(setting.number(RELIEF) + 8.0)
        .clamp(20.0, 45.0)
        .ceil();
    let second = reader.or(SECOND_RELIEF, clearing);
    let is_steeper = |first: Parameter<Number>, second: f64, step: Step| {
        second > setting.number(first) || !steps.contains(&step)
    };
    require(
        is_steeper(RELIEF, second, Step::SecondaryRelief),
        SECOND_RELIEF,
        msg!(must_exceed_primary),
    )?;
    let second_end = setting.number(SECOND_END_ANGLE);
    require(
        is_steeper(END_ANGLE, second_end, Step::SecondaryEndRelief),
        SECOND_END_ANGLE,
        msg!(must_exceed_primary),
    )?;

    let usual_width = convenient(radius * (0.35 * land).min(0.18));
    let corner_size = reader.or(CORNER_SIZE, convenient(0.04 * radius));
    let largest = (LARGEST_CORNER * radius)
        .min(radius - edge.core_radii[0])
        .min(edge.length / 2.0);
    let has_corner = steps.contains(&Step::Corner);
    require(
        !has_corner || corner_size <= largest,
        CORNER_SIZE,
        msg!(corner_is_too_large, largest = say::length(largest, 3)),
    )?;
    // The gash's face must lean back no further than the edge does.
    let axial_rake = helices().map(f64::to_degrees).fold(4.0, f64::min);
    let end = EndTeeth {
        dish: setting.radians(DISH),
        gash_angle: setting.radians(GASH_ANGLE),
        axial_rake: reader
            .or(
                AXIAL_RAKE,
                if axial_rake < 0.0 {
                    1.15 * axial_rake
                } else {
                    axial_rake
                }
                .floor(),
            )
            .to_radians(),
        reliefs: [END_ANGLE, SECOND_END_ANGLE].map(|angle| setting.radians(angle)),
        land: reader.or(END_LAND, usual_width),
        corner: if setting.is(CORNER_KIND, Corner::Radius) {
            CornerShape::Radius
        } else {
            CornerShape::Chamfer
        },
        corner_size: if has_corner { corner_size } else { 0.0 },
    };
    let cup = if setting.is(CUP, Cup::Dish) {
        WheelShape::Dish
    } else {
        WheelShape::Cup
    };
    let mill = EndMill {
        relief_shape: if is_eccentric {
            ReliefShape::Eccentric
        } else {
            ReliefShape::Flat
        },
        reliefs: [setting.radians(RELIEF), second.to_radians()],
        relief_width: reader.or(RELIEF_WIDTH, usual_width),
        cup: StandardWheel::hollow(
            cup,
            reader.or(CUP_DIAMETER, wheel_diameter.clamp(75.0, 125.0)),
            convenient(0.02 * radius),
        ),
        flutes,
        steps,
        end,
    };
    Ok((mill, usual))
}

pub fn solve(job: &Job) -> Result<Solution> {
    let mut reader = Reader {
        setting: &job.setting,
        solution: Solution::default(),
    };
    let (mill, usual_wheels) = design(&mut reader)?;
    let (order, mut solution) = (
        Order {
            job,
            flutes: &mill.flutes,
            usual_wheels: &usual_wheels,
        },
        reader.solution,
    );
    let ground = match mill.cutter(&job.cancel) {
        Ok(cutter) => order.finished(cutter)?,
        Err(failure) => return order.refused(failure, solution),
    };
    // The side edges begin behind the corner, and behind what the dish takes off them.
    let edges_from = 1.1 * mill.end.corner_size + 0.02 * ground.edge().radii[0];
    solution
        .leading
        .extend([DIAMETER.name, CORE.name, LAND.name]);
    ground.measure(&mut solution, edges_from)?;
    measure_side(&ground, &mill, &mut solution, edges_from)?;
    measure_end(&ground, &mill, &mut solution)?;
    hold_against_order(&mill, &mut solution);
    ground.deliver(solution, msg!(end_mill_name))
}
