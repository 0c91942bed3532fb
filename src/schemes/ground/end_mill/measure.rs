//! The reliefs, end teeth and corner of a ground end mill, measured and held against its order.

use super::sizes::*;
use crate::geometry::*;
use crate::model::*;
use crate::schemes::ground::cutter::Finished;
use crate::schemes::ground::parameters::*;
use crate::tools::ground::end_mill::EndMill;
use crate::tools::ground::measure::runs_by;
use crate::tools::ground::{CornerShape, Step};
use std::f64::consts::TAU;

/// How far the solid may be from what was asked: an angle in degrees, and the corner and the
/// primary relief's width as shares of themselves.
const ANGLE_LIMIT: f64 = 1.0;
const CORNER_LIMIT: f64 = 0.04;
const WIDTH_LIMIT: f64 = 0.2;
/// A stretch of the blank that is narrower than this share of the radius does not rub.
const NARROWEST_RUBBING: f64 = 4e-3;
/// The end is relieved if a section this share of the radius deep has less than this share of the
/// area.
const UNDER_END: f64 = 4e-4;
const MOST_LEFT_OF_END: f64 = 0.01;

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
pub fn measure_side(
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

pub fn measure_end(ground: &Finished, mill: &EndMill, solution: &mut Solution) -> Result<()> {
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

/// Finds the operations that leave no surface where they are measured, or another size than was
/// asked.
pub fn hold_against_order(mill: &EndMill, solution: &mut Solution) {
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
