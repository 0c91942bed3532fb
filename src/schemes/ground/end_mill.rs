//! An end mill, from its drawing to the paths that grind it.

use super::cutter::{Finished, Order};
use super::parameters::*;
use super::reader::{Reader, convenient};
use super::sections::{SECTION_TURN, SECTION_Z};
use crate::geometry::*;
use crate::model::*;
use crate::profiles::standard_wheels::{StandardWheel, WheelShape, standard_width};
use crate::tools::ground::edge::{Edge, Helix};
use crate::tools::ground::end_mill::{EndMill, LEAST_ECCENTRIC_HELIX};
use crate::tools::ground::fluted_blank::Flutes;
use crate::tools::ground::measure::runs_by;
use crate::tools::ground::{CornerShape, EndTeeth, ReliefShape, Step};
use std::f64::consts::TAU;

choices! { enum HelixKind { ByAngle = "by-angle", ConstantLead = "constant-lead" } }
choices! { enum Land { Flat = "flat", Eccentric = "eccentric" } }
choices! { enum Cup { Cup = "11v9", Dish = "12v9" } }
choices! { enum Corner { Chamfer = "chamfer", Radius = "radius" } }

const OFFERED: [Listed; 7] = [
    FLUTING,
    PRIMARY,
    SECONDARY,
    GASH,
    END_RELIEF,
    SECONDARY_END,
    CORNER,
];
const OPERATIONS: Parameter<FreeText> = operations(&[
    "flutes,primary-relief,secondary-relief,gash,end-relief,secondary-end-relief,corner",
]);

pub const BACK_DIAMETER: Parameter<OrAuto> =
    size("back_diameter", msg!(back_diameter), msg!(ground_back_help)).within(0.1, 100.0);
pub const BACK_HELIX: Parameter<OrAuto> = Parameter::angle(
    "back_helix_angle",
    msg!(back_helix_angle),
    0.0,
    msg!(ground_back_help),
)
.within(0.0, 65.0)
.auto()
.of(Group::Part);
const FLUTES: Parameter<Number> = Parameter::count("flutes", msg!(flutes), 4.0, msg!(flutes_help))
    .within(2.0, 16.0)
    .of(Group::Part);
const HELIX_KIND: Parameter<HelixKind> =
    Parameter::choice("helix_kind", msg!(helix_kind), msg!(helix_kind_help)).of(Group::Part);
const HELIX_HAND: Parameter<Hand> =
    Parameter::choice("hand", msg!(hand_of_helix), msg!(ground_hand_help)).of(Group::Part);
const PITCHES: Parameter<FreeText> = Parameter::text(
    "index_angles",
    msg!(index_angles),
    &[""],
    msg!(index_angles_help),
)
.of(Group::Part);
const HELIX_OFFSETS: Parameter<FreeText> = Parameter::text(
    "helix_offsets",
    msg!(helix_offsets),
    &[""],
    msg!(helix_offsets_help),
)
.of(Group::Part);

const fn angle(
    name: &'static str,
    label: MessageId,
    usual: f64,
    help: MessageId,
    of: Listed,
) -> Parameter<Number> {
    Parameter::angle(name, label, usual, help)
        .within(1.0, 45.0)
        .of(of.group())
}
const RELIEF_KIND: Parameter<Land> =
    Parameter::choice("relief_kind", msg!(relief_kind), msg!(relief_kind_help)).of(PRIMARY.group());
const RELIEF: Parameter<Number> = angle(
    "primary_relief_angle",
    msg!(primary_relief_angle),
    9.0,
    msg!(side_relief_help),
    PRIMARY,
);
const RELIEF_WIDTH: Parameter<OrAuto> = size(
    "primary_relief_width",
    msg!(primary_relief_width),
    msg!(primary_width_help),
)
.within(0.001, 100.0)
.of(PRIMARY.group());
const CUP: Parameter<Cup> = Parameter::choice(
    "relief_wheel",
    msg!(cup_for_reliefs),
    msg!(cup_for_reliefs_help),
)
.of(PRIMARY.group());
const CUP_DIAMETER: Parameter<OrAuto> = size(
    "relief_wheel_diameter",
    msg!(wheel_diameter),
    msg!(cup_diameter_help),
)
.within(20.0, 300.0)
.of(PRIMARY.group());
const SECOND_RELIEF: Parameter<OrAuto> = angle(
    "secondary_relief_angle",
    msg!(secondary_relief_angle),
    0.0,
    msg!(second_relief_help),
    SECONDARY,
)
.auto();
const GASH_ANGLE: Parameter<Number> = angle(
    "gash_angle",
    msg!(gash_angle),
    35.0,
    msg!(gash_angle_help),
    GASH,
)
.within(10.0, 70.0);
const AXIAL_RAKE: Parameter<OrAuto> = angle(
    "axial_rake",
    msg!(axial_rake),
    0.0,
    msg!(axial_rake_help),
    GASH,
)
.within(-65.0, 30.0)
.auto();
const DISH: Parameter<Number> = angle(
    "dish_angle",
    msg!(dish_angle),
    2.0,
    msg!(dish_angle_help),
    END_RELIEF,
)
.within(0.0, 10.0);
const END_ANGLE: Parameter<Number> = angle(
    "end_relief_angle",
    msg!(end_relief_angle),
    7.0,
    msg!(end_relief_help),
    END_RELIEF,
);
const SECOND_END_ANGLE: Parameter<Number> = angle(
    "secondary_end_relief_angle",
    msg!(secondary_end_relief_angle),
    18.0,
    msg!(end_relief_help),
    SECONDARY_END,
);
const END_LAND: Parameter<OrAuto> = size(
    "end_relief_width",
    msg!(end_relief_width),
    msg!(end_relief_width_help),
)
.within(0.001, 100.0)
.of(SECONDARY_END.group());
const CORNER_KIND: Parameter<Corner> =
    Parameter::choice("corner", msg!(corner_kind), msg!(corner_kind_help)).of(CORNER.group());
const CORNER_SIZE: Parameter<OrAuto> =
    size("corner_size", msg!(corner_size), msg!(corner_size_help))
        .within(0.002, 50.0)
        .of(CORNER.group());

pub const PARAMETERS: &[Parameter] = parameters![
    DIAMETER,
    BACK_DIAMETER,
    FLUTE_LENGTH,
    FLUTES,
    CORE,
    BACK_CORE,
    HELIX,
    BACK_HELIX,
    HELIX_KIND,
    HELIX_HAND,
    CUT_HAND,
    RAKE,
    LAND,
    PITCHES,
    HELIX_OFFSETS,
    SHANK_DIAMETER,
    SHANK_START,
    OVERALL_LENGTH,
    OPERATIONS,
    WHEEL_DIAMETER,
    WHEEL_WIDTH,
    BEVEL,
    WHEEL_CORNER,
    RUN_OUT,
    RELIEF_KIND,
    RELIEF,
    RELIEF_WIDTH,
    CUP,
    CUP_DIAMETER,
    SECOND_RELIEF,
    GASH_ANGLE,
    AXIAL_RAKE,
    DISH,
    END_ANGLE,
    SECOND_END_ANGLE,
    END_LAND,
    CORNER_KIND,
    CORNER_SIZE,
    SECTION_Z,
    SECTION_TURN,
];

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
/// How far the solid may be from what was asked: an angle in degrees, and the corner and the primary
/// relief's width as shares of themselves.
const ANGLE_LIMIT: f64 = 1.0;
const CORNER_LIMIT: f64 = 0.04;
const WIDTH_LIMIT: f64 = 0.2;
/// A stretch of the blank that is narrower than this share of the radius does not rub.
const NARROWEST_RUBBING: f64 = 4e-3;
/// The share of the radius that a corner may take.
const LARGEST_CORNER: f64 = 0.6;
/// The end is relieved if a section this share of the radius deep has less than this share of the area.
const UNDER_END: f64 = 4e-4;
const MOST_LEFT_OF_END: f64 = 0.01;

/// One number for each flute, from a list that is repeated as often as it fits.
fn for_each_flute(setting: &Setting, list: Parameter<FreeText>, usual: f64) -> Result<Vec<f64>> {
    let (text, flutes) = (setting.text(list), setting.count(FLUTES));
    // Between bare numbers a comma parts them; beside a space or a semicolon it may be a decimal mark.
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

fn put_angle(solution: &mut Solution, parameter: Parameter, radians: f64) {
    solution.put(
        Topic::Tool,
        parameter.name,
        parameter.label,
        Unit::Angle,
        radians.to_degrees(),
    );
}

/// The reliefs behind the first edge, and whether any tooth's back is left to rub.
fn measure_side(
    ground: &Finished,
    mill: &EndMill,
    solution: &mut Solution,
    edges_from: f64,
) -> Result<()> {
    let (gauging, edge) = (ground.gauging(), ground.edge());
    // The end reliefs reach deepest at the heel.
    let z = (edges_from + edge.radii[0]).min(edge.length);
    let slice = gauging.section(z)?;
    let at_edge = gauging.wanted_edge(0, z);
    let foremost = |step: Step| {
        runs_by(&slice, step).min_by(|a, b| {
            (a.first().at - at_edge)
                .norm()
                .total_cmp(&(b.first().at - at_edge).norm())
        })
    };
    for (step, angle) in [
        (Step::PrimaryRelief, RELIEF.declaration()),
        (Step::SecondaryRelief, SECOND_RELIEF.declaration()),
    ] {
        if let Some(run) = foremost(step) {
            put_angle(solution, angle, turn(at_edge, run.first().normal.xy()));
        }
    }
    if let Some(run) = foremost(Step::PrimaryRelief) {
        let width = (run.last().at - run.first().at).norm() * edge.radii[0] / edge.radius(z);
        solution.put(
            Topic::Tool,
            RELIEF_WIDTH.name,
            RELIEF_WIDTH.label,
            Unit::Length,
            width,
        );
    }
    for (z, slice) in [
        (z, slice.clone()),
        (edge.length, gauging.section(edge.length)?),
    ] {
        let lands = slice
            .runs()
            .filter(|run| run.maker.operation().is_none())
            .map(Run::length);
        let widest = lands.fold(0.0, f64::max);
        if widest > NARROWEST_RUBBING * edge.radii[0] {
            let message = msg!(
                back_of_tooth_rubs,
                width = say::length(widest, 2),
                z = say::length(z, 2)
            );
            let is_relieved = mill.steps.contains(&Step::PrimaryRelief);
            let severity = if is_relieved {
                Severity::Warning
            } else {
                Severity::Note
            };
            solution.findings.push(
                Finding::new(Fault::Clearance, message, msg!(relieve_back_of_tooth))
                    .rated(severity),
            );
            break;
        }
    }
    Ok(())
}

fn measure_end(ground: &Finished, mill: &EndMill, solution: &mut Solution) -> Result<()> {
    let (gauging, end, radius) = (ground.gauging(), &mill.end, ground.edge().radii[0]);
    // Half-way in, the edge lies this deep. Each relief is met a little behind its start.
    let half_way = (radius - end.corner_size) / 2.0 * end.dish.tan();
    let primary_depth = end.land * end.reliefs[0].tan();
    if let Some((dish, relief)) =
        gauging.end_angles(Step::EndRelief, half_way + primary_depth / 10.0)?
    {
        put_angle(solution, DISH.declaration(), dish);
        put_angle(solution, END_ANGLE.declaration(), relief);
        let under_end = gauging.section(UNDER_END * radius)?;
        if under_end.area() > MOST_LEFT_OF_END * TAU / 2.0 * radius * radius {
            solution.findings.push(Finding::new(
                Fault::Clearance,
                msg!(end_is_not_relieved),
                msg!(add_gash),
            ));
        }
    }
    if let Some((_, relief)) =
        gauging.end_angles(Step::SecondaryEndRelief, half_way + 1.1 * primary_depth)?
    {
        put_angle(solution, SECOND_END_ANGLE.declaration(), relief);
    }
    let in_gash = [0.5, 0.8]
        .map(|share| 2.0 * half_way + share * ground.edge().core_radii[0] * end.gash_angle.tan());
    if let Some((rake, angle)) = gauging.gash_angles(in_gash)? {
        put_angle(solution, AXIAL_RAKE.declaration(), rake);
        put_angle(solution, GASH_ANGLE.declaration(), angle);
    }
    if end.corner_size > 0.0 {
        let [a, b, c] = [0.15, 0.45, 0.8].map(|share| gauging.outermost(share * end.corner_size));
        let (a, b, c) = (a?, b?, c?);
        let size = match end.corner {
            CornerShape::Radius => {
                (b - a).norm() * (c - b).norm() * (c - a).norm()
                    / (2.0 * (b - a).perp(&(c - a)).abs())
            }
            // Where the chamfer's line meets the end, from the corner that it has replaced.
            CornerShape::Chamfer => {
                ground.edge().radius(end.corner_size) - (a.x - a.y * (c.x - a.x) / (c.y - a.y))
            }
        };
        let label = if end.corner == CornerShape::Radius {
            msg!(corner_radius)
        } else {
            msg!(corner_chamfer)
        };
        solution.put(Topic::Tool, CORNER_SIZE.name, label, Unit::Length, size);
    }
    Ok(())
}

/// Finds the operations that leave no surface where they are measured, or another size than was asked.
fn hold_against_order(mill: &EndMill, solution: &mut Solution) {
    let (end, has_second) = (&mill.end, mill.steps.contains(&Step::SecondaryRelief));
    let angle = |listed: Listed, parameter: Parameter, radians: f64| {
        (listed, parameter, radians.to_degrees(), ANGLE_LIMIT)
    };
    let length = |listed: Listed, parameter: Parameter<OrAuto>, size: f64, share: f64| {
        (listed, parameter.declaration(), size, share * size)
    };
    let mut asked = vec![
        angle(PRIMARY, RELIEF.declaration(), mill.reliefs[0]),
        angle(SECONDARY, SECOND_RELIEF.declaration(), mill.reliefs[1]),
        angle(GASH, GASH_ANGLE.declaration(), end.gash_angle),
        angle(END_RELIEF, END_ANGLE.declaration(), end.reliefs[0]),
        angle(
            SECONDARY_END,
            SECOND_END_ANGLE.declaration(),
            end.reliefs[1],
        ),
        length(CORNER, CORNER_SIZE, end.corner_size, CORNER_LIMIT),
    ];
    asked.extend(has_second.then(|| length(PRIMARY, RELIEF_WIDTH, mill.relief_width, WIDTH_LIMIT)));
    for (listed, parameter, wanted, limit) in asked
        .into_iter()
        .filter(|asked| mill.steps.contains(&asked.0.step))
    {
        let (what, step) = (parameter.label, listed.name);
        let finding = match solution.value(parameter.name) {
            None => Finding::new(
                Fault::Clearance,
                msg!(step_leaves_no_surface, step),
                msg!(check_neighbouring_steps),
            )
            .rated(Severity::Note),
            Some(size) if (size - wanted).abs() > limit => {
                let fault = match parameter.unit {
                    Unit::Angle => Fault::Clearance,
                    _ => Fault::FormError {
                        error: (size - wanted).abs(),
                    },
                };
                let [size, wanted] =
                    [size, wanted].map(|value| say::quantity(parameter.unit, value));
                Finding::new(
                    fault,
                    msg!(solid_misses_size, what, size, wanted),
                    msg!(check_neighbouring_steps),
                )
            }
            Some(_) => continue,
        };
        solution.findings.push(finding);
    }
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
