//! The values, findings, plots, toolpath and scene of a contour.

use super::machine::{Machine, Pose};
use super::motion::Motion;
use super::{Contouring, Outcome, TOOL_RADIUS};
use crate::body::END_COORDINATES;
use crate::geometry::*;
use crate::model::{
    Curve, Fault, Finding, Machining, Message, Move, Plot, PlotAxis, Role, Scene, Solution, Stroke,
    Style, Toolpath, Topic, Unit, WayIn, msg, say,
};
use crate::studies::cutters::end_mill;
use crate::studies::hollows::report_hollows;
use crate::studies::plots::{laws, polyline};
use crate::studies::solids::{closing_lines, cylinder, shown_as, solid, stock_ahead, turned};
use nalgebra::Isometry3;
use std::sync::Arc;

const PATH_PLOT: &str = "path";

/// However coarse the path tolerance, a hollow is reported once it keeps so many times the least
/// noticeable fault.
const HOLLOW_LIMIT: f64 = 10.0;

pub fn present(contouring: &Contouring, outcome: &Outcome, tolerance: Tolerance) -> Solution {
    let mut solution = Solution {
        wanted: "centre_path",
        ..Solution::default()
    };
    let allowed = contouring
        .path_tolerance
        .min(tolerance.noticeable() * HOLLOW_LIMIT);
    report_hollows(
        &contouring.clearing,
        TOOL_RADIUS.name,
        PATH_PLOT,
        allowed,
        &mut solution,
    );
    solution.plots.push(path_plot(contouring, tolerance));

    let smaller_tool = msg!(advice_take_smaller_tool);
    if contouring.clearing.paths.len() > 1 {
        let message = msg!(tool_cannot_pass_neck_of_profile);
        solution.findings.push(Finding::new(
            Fault::TightHollow { uncut: None },
            message,
            smaller_tool,
        ));
    }
    match outcome {
        Outcome::NoPath => {
            let message = msg!(tool_is_too_large_to_touch);
            solution
                .findings
                .push(Finding::new(Fault::NO_CONTACT, message, smaller_tool));
        }
        Outcome::OutOfReach(point) => solution.findings.push(out_of_reach(*point)),
        Outcome::Followed(motion) => present_motion(contouring, motion, &mut solution),
    }
    solution
}

fn path_plot(contouring: &Contouring, tolerance: Tolerance) -> Plot {
    let paths = &contouring.clearing.paths;
    let strokes = paths
        .iter()
        .map(|path| Stroke::of(polyline(path, tolerance.sag())))
        .collect();
    let centres = Curve::new(msg!(tool_centre), Style::Tool, strokes).named("centre_path");
    let profile = polyline(&contouring.profile, contouring.path_tolerance);
    let curves = vec![
        Curve::line(msg!(profile_label), Style::Part, profile),
        Curve {
            exact: paths.clone(),
            ..centres
        },
    ];
    Plot::section(PATH_PLOT, msg!(profile_and_path), END_COORDINATES, curves)
}

fn out_of_reach(point: V2) -> Finding {
    let message = msg!(
        machine_cannot_bring_tool_to_place,
        place = say::place(point, 3),
        radius = say::length(point.norm(), 3)
    );
    Finding::new(Fault::OutOfReach, message, msg!(change_slide_offset)).at(PATH_PLOT, point)
}

fn present_motion(contouring: &Contouring, motion: &Motion, solution: &mut Solution) {
    let Motion {
        points,
        lengths,
        lead_in,
        lead_out,
        ..
    } = motion;
    let machine = contouring.machine;
    solution.leading = vec!["path_length", "largest_tool_radius", "max_uncut"];
    solution.put(
        Topic::Setting,
        "path_length",
        msg!(length_of_centre_path),
        Unit::Length,
        motion.length(),
    );
    solution.put(
        Topic::Setting,
        "points",
        msg!(points_in_table),
        Unit::Count,
        points.len() as f64,
    );

    let travel = |i: usize| {
        if i == 0 {
            lead_in.length
        } else {
            lengths[i] - lengths[i - 1]
        }
    };
    let cut = |i: usize| Move::cut(machine.words(points[i].1)).over(travel(i));
    let cuts: Vec<Move> = (0..points.len()).map(cut).collect();
    let along = PlotAxis::length(msg!(along_centre_path));
    solution
        .plots
        .extend(laws(&machine.letters(), &cuts, lengths, along));

    let enter = Move::rapid(machine.words(lead_in.axes));
    let leave = Move::lead(machine.words(lead_out.axes)).over(lead_out.length);
    let radius = say::exact_length(contouring.tool_radius);
    solution.toolpath = Some(Arc::new(Toolpath {
        machining: Machining::Contour,
        axes: machine.letters(),
        moves: [enter].into_iter().chain(cuts).chain([leave]).collect(),
        lathe: false,
        way_in: WayIn::FromAbove,
        tolerance: contouring.path_tolerance,
        datum: vec![msg!(tool_centre_is_programmed, radius), datum(machine)],
    }));
    solution.scene = scene(contouring, motion);
}

/// Where the axes have their zeros.
fn datum(machine: Machine) -> Message {
    match machine {
        Machine::Slides => msg!(datum_of_two_slides).into(),
        Machine::TableSlide { offset } | Machine::ArmSlide { offset } => {
            msg!(
                datum_of_rotation_and_slide,
                offset = say::exact_length(offset)
            )
        }
        Machine::TableArm { length, pivot } => {
            msg!(
                datum_of_table_and_arm,
                length = say::exact_length(length),
                pivot = say::exact_length(pivot)
            )
        }
        Machine::ThreeMotions { .. } => msg!(datum_of_table_and_two_slides).into(),
    }
}

/// Of the plate that is shown, as a share of the profile's size.
const THICKNESS: f64 = 0.15;

/// The profile as a plate, with a margin round it if it is a pocket.
fn plate(contouring: &Contouring) -> Swept {
    /// As a share of the profile's size.
    const POCKET_MARGIN: f64 = 0.2;

    let bounds = contouring.profile.bounds();
    let outline = &contouring.clearing.solid;
    let mut loops = vec![outline.clone()];
    if area(&outline.sketch()) < 0.0 {
        let Bounds { min, max } = bounds.grown(POCKET_MARGIN * bounds.size());
        loops.push(closing_lines(&[min, v2(max.x, min.y), max, v2(min.x, max.y), min]).collect());
    }
    Swept {
        surface: Surface::helical(Frame::END, None),
        loops,
        range: (-THICKNESS * bounds.size(), 0.0),
    }
}

/// Time is the length along the path.
fn scene(contouring: &Contouring, motion: &Motion) -> Scene {
    /// As a share of the profile's size: a point tool is drawn this thick, so that it can be seen.
    const LEAST_TOOL_RADIUS: f64 = 0.005;
    /// The tool's ends, as shares of the profile's size. It stands out of both faces of the plate.
    const TOOL_BOTTOM: f64 = -0.18;
    const TOOL_TOP: f64 = 0.2;
    /// Where its flutes end, as such a share; and the depth of the stock, in its radii.
    const FLUTES_TOP: f64 = 0.05;
    const STOCK: f64 = 0.6;

    let size = contouring.profile.bounds().size();
    let radius = contouring.tool_radius.max(LEAST_TOOL_RADIUS * size);
    let mut cuts = Vec::new();
    let (mut part_poses, mut tool_poses, mut track) = (Vec::new(), Vec::new(), Vec::new());
    for (&time, &(u, axes)) in motion.lengths.iter().zip(&motion.points) {
        let Pose {
            tool_centre,
            part_turn,
        } = contouring.machine.pose(axes);
        let normal = rotated(motion.path.at(u).normal(), part_turn);
        let centre = motion.path.at(u);
        let finished = centre.point - centre.normal() * contouring.tool_radius;
        cuts.push((
            time,
            (
                finished.push(0.0),
                centre.normal().push(0.0) * STOCK * radius,
            ),
        ));
        part_poses.push((time, Isometry3::rotation(V3::z() * part_turn)));
        tool_poses.push((
            time,
            Isometry3::translation(tool_centre.x, tool_centre.y, 0.0),
        ));
        track.push((
            time,
            (tool_centre - normal * contouring.tool_radius).push(0.0),
        ));
    }
    let tool = cylinder(radius, TOOL_BOTTOM * size, TOOL_TOP * size);
    let mut shown = Mesh::default();
    let mill = end_mill(radius, 0.0, (FLUTES_TOP - TOOL_BOTTOM) * size);
    shown.add_placed(&mill, &Isometry3::translation(0.0, 0.0, TOOL_BOTTOM * size));
    let across =
        move |point: V3, out: V3| vec![(point, out), (point - V3::z() * THICKNESS * size, out)];
    Scene {
        solids: vec![
            solid(Role::Part, plate(contouring), part_poses),
            shown_as(shown, turned(Role::Tool, &tool, tool_poses)),
        ],
        stock: Some(stock_ahead(cuts, across)),
        z_up: true,
        track,
        span: (0.0, motion.length()),
        ..Scene::default()
    }
}
