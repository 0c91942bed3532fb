//! A profile formed by a circle or a point, on five kinds of machine.

use super::{MOTION_FAMILY, PATH_TOLERANCE, cylinder, laws, polyline, solid, subdivide, turned};
use crate::body::END_COORDINATES;
use crate::envelope::offset;
use crate::envelope::offset::Clearing;
use crate::forming::sides::MOTION;
use crate::geometry::*;
use crate::model::{
    Curve, Diagram, Finding, Group, Job, Material, Move, Offer, Parameter, Plot, Result, Role, Scheme, Side, Slot, Solution,
    Stroke, Style, Toolpath, Unit, WayIn, length_text,
};
use nalgebra::Isometry3;
use std::sync::Arc;

pub const SCHEMES: &[Scheme] = &[Scheme {
    id: "contour-by-circle",
    title: "A profile formed by a circle or a point",
    family: MOTION_FAMILY,
    about: "The centre of an end mill or wheel keeps one radius off the profile. It rolls round ridges, and leaves its own radius in hollows that are tighter than it.",
    diagram: Diagram::Outside,
    part: Side::new(
        "profile",
        "(x, y) from the table's axis: a closed outline, or an open one with the tool above",
        Slot::Disc,
        Material::Inside,
    ),
    tool: MOTION,
    parameters: &[
        Parameter::choice(
            "side",
            "Tool works",
            &["outside", "inside"],
            "Inside makes a closed outline a pocket, and puts the tool below an open one.",
        )
        .of(Group::Part),
        Parameter::length("tool_radius", "Tool radius", 8.0, "0 is a point, such as a cutter's tip.")
            .within(0.0, 2000.0)
            .of(Group::Tool),
        Parameter::choice(
            "machine",
            "Machine",
            &["slides", "table-slide", "arm-slide", "table-arm", "three-motions"],
            "Two slides; a rotary table and a slide; a slide carried by a rotation; a table and a swinging arm; or a table and two slides.",
        ),
        Parameter::length("slide_offset", "Slide offset", 0.0, "How far a single slide passes from the axis of rotation.")
            .signed(),
        Parameter::length("arm_length", "Arm length", 120.0, "From a swinging arm's pivot to the tool."),
        Parameter::length("pivot_distance", "Pivot distance", 140.0, "From the table's axis to that pivot, along x."),
        Parameter::angle(
            "contact_angle",
            "Contact direction",
            0.0,
            "With three motions, the direction from the contact to the tool's centre, from +x.",
        ),
        PATH_TOLERANCE,
    ],
    solve,
}];

#[derive(Clone, Copy)]
enum Machine {
    Slides,
    /// A slide at an offset from a rotation: of the part (1), or of the slide itself (−1).
    Slide(f64, f64),
    Arm {
        length: f64,
        pivot: f64,
    },
    Three(f64),
}

/// Values of the axes, with angles in radians. The last is always the rotation, if there is one.
type Axes = [f64; 3];

impl Machine {
    fn letters(self) -> Vec<char> {
        match self {
            Self::Slides => vec!['X', 'Y'],
            Self::Slide(..) => vec!['X', 'C'],
            Self::Arm { .. } => vec!['A', 'C'],
            Self::Three(_) => vec!['X', 'Y', 'C'],
        }
    }

    /// The tool's centre in the machine, and the turn of the part.
    fn pose(self, [a, b, turn]: Axes) -> (V2, f64) {
        match self {
            Self::Slides | Self::Three(_) => (v2(a, b), turn),
            Self::Slide(offset, 1.0) => (v2(a, offset), turn),
            Self::Slide(offset, _) => (rotated(v2(a, offset), turn), 0.0),
            Self::Arm { length, pivot } => (v2(pivot - length * a.cos(), length * a.sin()), turn),
        }
    }

    /// The axes that bring the tool to a site of its path, on the turn nearest to `before`. Not a number if it cannot reach.
    fn axes(self, curve_point: CurvePoint, before: &Axes) -> Axes {
        let radius = curve_point.point.norm();
        let mut axes = match self {
            Self::Slides => [curve_point.point.x, curve_point.point.y, 0.0],
            Self::Slide(offset, sense) => {
                let along = (radius * radius - offset * offset).sqrt();
                [along, 0.0, sense * turn(curve_point.point, v2(along, offset))]
            }
            Self::Arm { length, pivot } => {
                let swing = ((pivot * pivot + length * length - radius * radius) / (2.0 * pivot * length)).acos();
                [swing, 0.0, turn(curve_point.point, self.pose([swing, 0.0, 0.0]).0)]
            }
            Self::Three(direction) => {
                let angle = direction - turn(V2::x(), curve_point.normal());
                [rotated(curve_point.point, angle).x, rotated(curve_point.point, angle).y, angle]
            }
        };
        axes[2] = unwrapped(axes[2], before[2]);
        axes
    }

    /// The tool's centre on the part.
    fn on_part(self, axes: Axes) -> V2 {
        let (centre, angle) = self.pose(axes);
        rotated(centre, -angle)
    }

    /// The axes as they are programmed. A table that turns the part anticlockwise takes the tool clockwise round it,
    /// and the arm's angle grows clockwise too.
    fn words(self, [a, b, turn]: Axes) -> Vec<f64> {
        match self {
            Self::Slides => vec![a, b],
            Self::Slide(_, sense) => vec![a, -sense * turn.to_degrees()],
            Self::Arm { .. } => vec![-a.to_degrees(), -turn.to_degrees()],
            Self::Three(_) => vec![a, b, -turn.to_degrees()],
        }
    }

    /// Where the axes have their zeros.
    fn datum(self) -> String {
        match self {
            Self::Slides => "X and Y are the profile's own.".into(),
            Self::Slide(offset, _) => {
                format!("C turns about the profile's origin. At C0 the slide runs along the profile's x, at y = {offset} mm.")
            }
            Self::Arm { length, pivot } => format!(
                "C turns about the profile's origin. A swings an arm of {length} mm anticlockwise about a pivot at x = {pivot} mm, parallel to C, and at A0 it points at the origin."
            ),
            Self::Three(_) => "X0 Y0 is the table's axis and the profile's origin. At C0, X and Y are the profile's own.".into(),
        }
    }

    /// The axes for a place off the path, from which an even move to `on_path` keeps a tool of this radius out of the body.
    fn lead(self, curve_point: CurvePoint, on_path: Axes, body: &Projector, radius: f64, tolerance: f64) -> Axes {
        /// In millimetres; a larger tool leads in by half its radius.
        const SHORTEST_LEAD: f64 = 2.0;
        let off = |length: f64| {
            self.axes(CurvePoint { point: curve_point.point + curve_point.normal() * length, ..curve_point }, &on_path)
        };
        let is_clear = |length: f64| {
            let (off, mut shares) = (off(length), spaced(0.0, 1.0, 32));
            let centre = |share: f64| self.on_part([0, 1, 2].map(|i| lerp(on_path[i], off[i], share)));
            off.iter().all(|value| value.is_finite())
                && shares.all(|share| body.foot(centre(share)).distance >= radius - tolerance)
        };
        off(offset::longest_lead(SHORTEST_LEAD.max(radius / 2.0), is_clear))
    }
}

/// Adds what a circle of this radius leaves in the hollows of a profile, and the largest that would not.
pub fn report_hollows(clearing: &Clearing, parameter: &'static str, plot: &'static str, limit: f64, solution: &mut Solution) {
    let largest = offset::largest_circle(&clearing.solid);
    largest.into_iter().for_each(|radius| solution.put("largest_tool_radius", "Largest radius that fits", Unit::Length, radius));
    solution.put("max_uncut", "Most left uncut", Unit::Fine, clearing.left.max_uncut());
    for run in clearing.left.stretches(1.0, limit).into_iter().take(8) {
        let Some(worst) = run.iter().max_by(|a, b| a.offset.total_cmp(&b.offset)) else { continue };
        let at = worst.curve_point.point;
        let message = format!(
            "The hollow near ({:.3}, {:.3}) is tighter than the tool, which stays clear of it and leaves up to {}.",
            at.x,
            at.y,
            length_text(worst.offset)
        );
        let advice = largest
            .filter(|r| *r > 0.0)
            .map_or("No round tool fits a sharp hollow corner; round it, or accept the tool's radius there.".into(), |r| {
                format!("The largest radius that fits is {r:.4} mm.")
            });
        let points: Vec<V2> = run.iter().map(|sample| sample.curve_point.point).collect();
        let finding = Finding {
            place: Some(at),
            on_part: points.iter().map(|p| p.push(0.0)).collect(),
            marks: vec![(plot, points)],
            ..Finding::new("tight_hollow", message, advice)
        };
        solution.findings.push(finding.sized(worst.offset));
    }
    if let Some(radius) = largest.filter(|radius| *radius > 1e-3 && clearing.left.max_uncut() > limit) {
        solution.offers.push(Offer {
            parameter,
            value: (radius * 1e3).floor() / 1e3,
            reason: "the largest that fits every hollow".into(),
        });
    }
}

fn solve(job: &Job) -> Result<Solution> {
    let (setting, drawn) = (&job.setting, job.profile()?);
    let (radius, inside, allowed) =
        (setting.number("tool_radius"), setting.word("side") == "inside", setting.number("path_tolerance"));
    let profile = if drawn.is_closed() { Material::Inside } else { Material::Below }.oriented(drawn).reversed_if(inside);
    let clearing = Clearing::new(&profile, radius, Tolerance(job.tolerance.0.min(allowed / 2.0)), &job.cancel)?;
    let machine = match setting.word("machine") {
        "table-slide" => Machine::Slide(setting.number("slide_offset"), 1.0),
        "arm-slide" => Machine::Slide(setting.number("slide_offset"), -1.0),
        "table-arm" => Machine::Arm { length: setting.number("arm_length"), pivot: setting.number("pivot_distance") },
        "three-motions" => Machine::Three(setting.radians("contact_angle")),
        _ => Machine::Slides,
    };
    let mut solution = Solution { wanted: "centre_path", ..Solution::default() };
    report_hollows(&clearing, "tool_radius", "path", allowed.min(job.tolerance.noticeable() * 10.0), &mut solution);
    let strokes = clearing.paths.iter().map(|path| Stroke::of(polyline(path, job.tolerance.sag()))).collect();
    let centres =
        Curve { exact: clearing.paths.clone(), ..Curve::new("Tool's centre", Style::Tool, strokes).named("centre_path") };
    solution.plots.push(Plot::section(
        "path",
        "Profile and path",
        END_COORDINATES,
        vec![Curve::line("Profile", Style::Part, polyline(&profile, allowed)), centres],
    ));
    let Some(path) =
        clearing.paths.iter().max_by(|a, b| a.bounds().size().total_cmp(&b.bounds().size())).map(Profile::with_corners)
    else {
        solution.findings.push(Finding::new(
            "no_contact",
            "The tool is too large to touch this profile anywhere.",
            "Take a smaller tool.",
        ));
        return Ok(solution);
    };
    if clearing.paths.len() > 1 {
        let message = "The tool cannot pass a neck of the profile, so its path falls apart. The table and the laws are for the longest part only.";
        solution.findings.push(Finding::new("tight_hollow", message, "Take a smaller tool."));
    }

    let projector = Projector::new(path.clone());
    let at = |u: f64, before: &Axes| machine.axes(path.at(u), before);
    let strays = |a: &Axes, middle: &Axes, b: &Axes| {
        let off = |share: f64| projector.foot(machine.on_part([0, 1, 2].map(|i| lerp(a[i], b[i], share)))).distance.abs();
        (b[2] - a[2]).abs().max((middle[2] - a[2]).abs()) > 0.2
            || [0.25, 0.5, 0.75].into_iter().any(|share| off(share) > 0.7 * allowed)
    };
    let stations = path.stations(path.bounds().size() / 20.0, 0.2);
    let (low, high) = (path.least(|p| p.norm()).0, path.least(|p| -p.norm()).0);
    let through_axis = matches!(machine, Machine::Slide(..) | Machine::Arm { .. }) && path.at(low).point.norm() < 1e-3;
    if let Some(u) = [low, high].into_iter().find(|&u| through_axis || at(u, &[0.0; 3]).iter().any(|value| !value.is_finite())) {
        let place = path.at(u).point;
        let message = format!(
            "This machine cannot bring the tool to ({:.3}, {:.3}), which is {:.3} mm from the axis of rotation.",
            place.x,
            place.y,
            place.norm()
        );
        let finding = Finding::new(
            "out_of_reach",
            message,
            "Change the slide's offset, the arm's length or its pivot, or move the profile.",
        );
        solution.findings.push(Finding { place: Some(place), marks: vec![("path", vec![place])], ..finding });
        return Ok(solution);
    }
    let mut steps = vec![(0.0, at(0.0, &[0.0; 3]))];
    for &u in &stations[1..] {
        job.cancel.check()?;
        let last = steps[steps.len() - 1];
        subdivide(last, (u, at(u, &last.1)), &at, &strays, &mut steps);
    }
    steps.dedup_by(|a, b| a.1 == b.1);
    let progress = lengths_along(steps.iter().map(|step| path.at(step.0).point));
    let cuts: Vec<Move> = (0..steps.len())
        .map(|i| Move::cut(machine.words(steps[i].1)).over(progress[i] - progress[i.saturating_sub(1)]))
        .collect();
    let body = Projector::new(clearing.solid.with_corners());
    let [(enter, lead_in), (leave, lead_out)] = [steps[0], steps[steps.len() - 1]].map(|(u, on_path)| {
        let off = machine.lead(path.at(u), on_path, &body, radius, allowed);
        (machine.words(off), (machine.on_part(off) - machine.on_part(on_path)).norm())
    });
    let mut moves = [&[Move::rapid(enter)], &cuts[..], &[Move::lead(leave).over(lead_out)]].concat();
    moves[1].travel = Some(lead_in);
    let toolpath = Toolpath {
        axes: machine.letters(),
        moves,
        lathe: false,
        way_in: WayIn::FromAbove,
        tolerance: allowed,
        datum: vec![format!("The centre of a tool of radius {radius} mm is programmed."), machine.datum()],
    };
    solution.put("path_length", "Length of the centre's path", Unit::Length, progress[progress.len() - 1]);
    solution.put("points", "Points in the table", Unit::Count, steps.len() as f64);
    solution.plots.extend(laws(&toolpath.axes, &cuts, &progress, "along the centre's path, mm"));
    solution.toolpath = Some(Arc::new(toolpath));

    let (size, poses) =
        (profile.bounds().size(), || progress.iter().zip(&steps).map(|(time, (u, axes))| (*time, *u, machine.pose(*axes))));
    let mut loops = vec![clearing.solid.clone()];
    if area(&clearing.solid.sketch()) < 0.0 {
        let Bounds { min, max } = profile.bounds().grown(0.2 * size);
        let corners = [min, v2(max.x, min.y), max, v2(min.x, max.y), min];
        loops.push(corners.windows(2).map(|w| Segment::body(Shape::Line(w[0], w[1]), false)).collect());
    }
    let part = Swept { surface: Surface::helical(Frame::END, None), loops, range: (-0.15 * size, 0.0) };
    let scene = &mut solution.scene;
    scene.solids.push(solid(
        Role::Part,
        part,
        poses().map(|(time, _, (_, angle))| (time, Isometry3::rotation(V3::z() * angle))).collect(),
    ));
    let carried = poses().map(|(time, _, (centre, _))| (time, Isometry3::translation(centre.x, centre.y, 0.0))).collect();
    scene.solids.push(turned(Role::Tool, &cylinder(radius.max(0.005 * size), -0.18 * size, 0.2 * size), carried));
    scene.track = poses()
        .map(|(time, u, (centre, angle))| (time, (centre - rotated(path.at(u).normal(), angle) * radius).push(0.0)))
        .collect();
    scene.span = (0.0, progress[progress.len() - 1]);
    Ok(solution)
}
