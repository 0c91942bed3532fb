//! Skiving cutters, and what regrinding does to any cutter that is shaped like a gear.

use super::hob::CROSSED;
use super::pair::{Outcome, Pair, compare, profiles};
use super::rolling::{self, CENTRES, HELIX, Meshing, OWN_LEAD, PIN, RAKE_OFFSET, RING, SHAPER, SPACE, TEETH, TOOL_TEETH};
use super::shapes::Slot;
use super::sliding::{ANGLE, BLANK, BORE};
use super::{Diagram, Given, Group, Job, Parameter, Scheme, Side, Unit, gears, loft, plots};
use crate::body::{Back, Body, Layout};
use crate::cutting::angles::LEAST_CLEARANCE;
use crate::error::Result;
use crate::geometry::*;
use crate::schemes::terms::HAND;
use crate::solution::{Curve, Finding, Plot, Role, Solution, Style, length_text};
use std::f64::consts::{PI, TAU};
use std::sync::Arc;

pub const CLEARANCE: Parameter = Parameter::angle(
    "clearance_angle",
    "Tip clearance",
    6.0,
    "The cutter's teeth sink towards its axis at this angle behind the rake face.",
)
.within(0.0, 30.0)
.of(Group::Tool);
pub const REGROUND: Parameter = Parameter::length(
    "reground",
    "Reground by",
    0.0,
    "Also shows the part that the cutter makes once this much is ground off its face.",
)
.within(0.0, 200.0)
.of(Group::Tool);
pub const ROLLING_SPEED: Parameter = Parameter::new(
    "rolling_speed",
    "Rolling ÷ stroke speed",
    Unit::Ratio,
    0.003,
    "For the working angles: the speed of the pitch circles against that of the stroke.",
)
.within(0.0, 0.5);
const RAKE: Parameter = Parameter::angle(
    "rake_angle",
    "Rake angle",
    0.0,
    "Hollows the rake face into a cone, which passes through its plane at the tool's pitch circle.",
)
.within(-25.0, 25.0)
.of(Group::Tool);
const WIDTH: Parameter =
    Parameter::length("tool_width", "Tool's width", 8.0, "How far the cutter's teeth reach back from the rake face, along +e.")
        .of(Group::Tool);
const CROSSING: Parameter =
    Parameter { help: "Between the two axes; it makes the cutting speed.", ..ANGLE.at(20.0).within(-50.0, 50.0) };
const CUTTER: Side = Side {
    name: "cutter",
    coordinates: "(along y × e, y) from the tool's axis: the edge of one tooth, seen along that axis",
    ..SHAPER
};

pub const SCHEMES: &[Scheme] = &[
    Scheme {
        id: "skiving-ring",
        title: "Skiving an internal part",
        family: CROSSED,
        about: "The cutter's centre is at (0, centre_distance, 0) and its axis e is crossed with the part's. It turns the same way by teeth / tool_teeth · t, and is fed along the part's teeth.",
        diagram: Diagram::Inside,
        part: RING,
        tool: Side { slot: Slot::InnerShaper, ..CUTTER },
        parameters: &[
            TEETH.at(60.0),
            HELIX,
            OWN_LEAD,
            HAND,
            BORE.auto(),
            TOOL_TEETH,
            RAKE_OFFSET,
            RAKE,
            CLEARANCE.at(10.0),
            WIDTH,
            REGROUND,
            CENTRES,
            CROSSING,
            PIN,
            LEAST_CLEARANCE,
        ],
        solve: |job| skiving(job, Meshing::Internal),
    },
    Scheme {
        id: "skiving-part",
        title: "Skiving an external part",
        family: CROSSED,
        about: "The cutter's centre is at (0, centre_distance, 0) and its axis e is crossed with the part's. It turns backwards by teeth / tool_teeth · t, and is fed along the part's teeth.",
        diagram: Diagram::Outside,
        part: SPACE,
        tool: CUTTER,
        parameters: &[
            TEETH,
            HELIX,
            OWN_LEAD,
            HAND,
            BLANK.auto(),
            TOOL_TEETH,
            RAKE_OFFSET,
            RAKE,
            CLEARANCE.at(10.0),
            WIDTH,
            REGROUND,
            CENTRES,
            CROSSING,
            PIN,
            LEAST_CLEARANCE,
        ],
        solve: |job| skiving(job, Meshing::External),
    },
];

/// The cutter's pitch radius: where, on the line of centres, its teeth move across the part's as fast as the part's own do.
fn pitch_radius(pair: &Pair, mesh: Meshing) -> f64 {
    let (centre, side) = (pair.tool.motion.centre, if mesh == Meshing::External { -1.0 } else { 1.0 });
    let slip = |radius: f64| {
        let point = centre + V3::y() * side * radius;
        (pair.tool.motion.velocity(point) - pair.part.motion.velocity(point))
            .dot(&V3::y().cross(&pair.part.surface.sweep.velocity(point)).normalize())
    };
    let parallel = centre.y / (pair.tool.motion.spin - 1.0).abs();
    Some(scalar::root(slip, (0.5 * parallel, slip(0.5 * parallel)), (1.2 * parallel, slip(1.2 * parallel))))
        .filter(|r| *r > 0.0 && *r < 5.0 * parallel)
        .unwrap_or(parallel)
}

fn skiving(job: &Job, mesh: Meshing) -> Result<Solution> {
    let mut pair = rolling::edge_tool(job, mesh)?;
    let radius = pitch_radius(&pair, mesh);
    pair.tool.surface.dish = Dish { slope: -job.setting.radians("rake_angle").tan(), radius };
    // Behind the edge the teeth follow the part's.
    let (frame, width) = (pair.tool.surface.frame, job.setting.number("tool_width"));
    let pitch_point = pair.tool.motion.centre + V3::y() * if mesh == Meshing::External { -radius } else { radius };
    let along = pair.part.surface.sweep.velocity(pitch_point);
    let twist = along.dot(&frame.normal().cross(&(pitch_point - pair.tool.motion.centre)))
        / (radius * radius * along.dot(&frame.normal()));
    let taken = super::take(pair.bodies(job.given).0, job.profile()?, "profile")?;
    // Either side of the rake face, the surface that has line contact with the part.
    let flat = Pair { tool: Body { surface: Surface::helical(frame, None), ..pair.tool }, ..pair };
    let sections = || if job.meshes && job.given == Given::Part { loft::rows(flat, &taken.0, width, job) } else { Ok(vec![]) };
    let (outcome, rows) = rayon::join(|| pair.run_from(job, taken.clone(), |tool| Ok(Some(tool.clone()))), sections);
    let (outcome, rows) = (outcome?, rows?);
    let mut solution = outcome.present(job)?;
    gears::report(&outcome, job, &mut solution);
    solution.put("tool_pitch_radius", "Tool's pitch radius", Unit::Length, radius);
    solution.put("tool_helix_angle", "Tool's helix angle", Unit::Angle, (twist * radius).atan().to_degrees());
    regrind(&outcome, job, mesh, &mut solution)?;
    super::edges::of_gear_cutter(&outcome, job, radius, twist, false, &mut solution);
    let (Some(edge), Some(part)) = (&outcome.tool, outcome.finished_part()) else { return Ok(solution) };

    let sink = job.setting.radians("clearance_angle").tan();
    let behind =
        |p: V2, depth: f64| pair.tool.surface.point(rotated(p - unit(p) * sink * depth, twist * depth)) + frame.normal() * depth;
    let sites = loft::some_points(edge);
    let points: Vec<V3> =
        [0.1, 0.3, 0.6, 1.0].into_iter().flat_map(|share| sites.iter().map(move |site| behind(*site, share * width))).collect();
    let half = PI / 2.0 / pair.tool.motion.spin.abs();
    let (depth, at) = loft::intrusion(&pair.part, part, pair.tool.motion, &points, spaced(-half, half, 60));
    if depth > 1e-3 {
        let message =
            format!("Behind its edge the cutter's body runs into the finished part, by at least {}.", length_text(depth));
        let finding = Finding::new(
            "collision",
            message,
            "Give the cutter more clearance or less width, move its rake face along +e, or give it fewer teeth.",
        );
        solution.findings.push(outcome.on_section(finding.sized(depth), at, vec![at]));
    }
    if job.meshes {
        let count = job.setting.count("tool_teeth");
        let body = Surface::helical(frame, (twist.abs() > 1e-9).then(|| 1.0 / twist));
        let ends = if twist.abs() > 1e-9 { [0.0, width * twist] } else { [0.0, width] };
        let mut cutter = super::scene::tool_solid(
            &Body { surface: body, ..pair.tool },
            edge,
            (ends[0].min(ends[1]), ends[0].max(ends[1])),
            pair.tool.motion,
        );
        // The mesh is shown with its clearance and its hollow face, which no plain sweep has.
        for point in &mut cutter.mesh.points {
            let (at, depth) = (frame.coordinates(*point), (*point - frame.origin).dot(&frame.normal()));
            *point = pair.tool.surface.point(at - unit(at) * sink * depth) + frame.normal() * depth;
        }
        solution.scene.solids.retain(|solid| solid.role != Role::Tool);
        solution.scene.solids.push(cutter);
        if job.given == Given::Part {
            solution.scene.solids.push(loft::sheet(&rows, count, Role::Auxiliary, pair.tool.motion));
        }
    }
    Ok(solution)
}

/// Solves a gear-shaped cutter, with its regrinding if that is asked for.
pub fn solve_with_regrinding(job: &Job, pair: Pair, mesh: Meshing) -> Result<Solution> {
    let outcome = pair.run(job)?;
    let mut solution = outcome.present(job)?;
    gears::report(&outcome, job, &mut solution);
    let sweep = pair.tool.surface.sweep.twist();
    super::edges::of_gear_cutter(&outcome, job, pitch_radius(&pair, mesh), sweep.spin / sweep.advance, true, &mut solution);
    regrind(&outcome, job, mesh, &mut solution).map(|()| solution)
}

/// The cutter's flanks are ground by its own rack, which sinks by the clearance angle. So the reground
/// edge is that rack's envelope further in. The centre distance is then reset to give the same tooth thickness.
fn regrind(outcome: &Outcome, job: &Job, mesh: Meshing, solution: &mut Solution) -> Result<()> {
    let (pair, sunk) = (outcome.pair, job.setting.number("reground") * job.setting.radians("clearance_angle").tan());
    let (Some(edge), Some(new), true) = (&outcome.tool, outcome.part.first(), sunk > 0.0) else { return Ok(()) };
    let (rolling, count, sign) =
        (pitch_radius(&pair, mesh), job.setting.count("tool_teeth"), if mesh == Meshing::External { -1.0 } else { 1.0 });
    // The grinding rack is the standard one, where the part has a reference circle to tell what that is.
    let radius =
        rolling * job.made.pitch_radius.map_or(1.0, |reference| reference / (pair.tool.motion.centre.y + sign * rolling));
    let grinding = |by: f64| {
        let layout = Layout::Row { pitch: Some(TAU * radius / count as f64), back: Back::Above, lands: true };
        let rack =
            Body::new(Surface::extruded(Frame { origin: V3::y() * (radius - by), ..Frame::END }, V3::z()), layout, ["x", "y"]);
        let cutter =
            Body::new(Surface::helical(Frame::END, None), Layout::Round { count, hollow: false, facing: 0.0 }, ["x", "y"]);
        Pair {
            part: cutter.moving(Twist::rotation(V3::zeros(), V3::z(), 1.0)),
            tool: rack.moving(Twist::translation(V3::x() * -radius)),
            ..pair
        }
    };
    let upright = edge.mapped(|p| p * sign);
    let Some(rack) = profiles(&grinding(0.0).form(&upright, job)?).pop() else { return Ok(()) };
    let Some(worn) = profiles(&grinding(sunk).cut(&rack, 2.0 * upright.range(|p| p.norm()).1, job)?).pop() else { return Ok(()) };
    let (worn, blank) =
        (worn.mapped(|p| p * sign), if outcome.given == Given::Part { pair.oversize(&outcome.chain) } else { outcome.blank });
    let moved = |by: f64| {
        let mut tool = pair.tool;
        tool.surface.frame.origin.y += by;
        tool.motion.centre.y += by;
        if let Sweep::Twist(twist) = &mut tool.surface.sweep {
            twist.centre.y += by;
        }
        Pair { tool, ..pair }.cut(&worn, blank, job)
    };
    let (low, high) = new.range(|p| p.norm());
    let gauge = job.made.pitch_radius.filter(|radius| (low..high).contains(radius)).unwrap_or((low + high) / 2.0);
    let width = |envelope: &crate::envelope::Envelope| match envelope.zeros(|v| v.at.norm() - gauge)[..] {
        [first, .., last] => turn(first.at, last.at).abs(),
        _ => 0.0,
    };
    let wanted = outcome.cut.as_deref().map_or(0.0, width);
    let (mut last, mut by) = ((1.05 * sign * sunk, width(&moved(1.05 * sign * sunk)?) - wanted), sign * sunk);
    let mut cut = moved(by)?;
    for _ in 0..4 {
        let miss = width(&cut) - wanted;
        let step = miss * (by - last.0) / (miss - last.1);
        if !(job.tolerance.0..sunk).contains(&step.abs()) {
            break;
        }
        (last, by) = ((by, miss), by - step);
        cut = moved(by)?;
    }
    let (cut, reference) = (Arc::new(cut), if outcome.given == Given::Part { &outcome.chain } else { new });
    solution.put("reground_centre_distance", "Centre distance when reground", Unit::Length, pair.tool.motion.centre.y + by);
    solution.add_curve(
        "end_section",
        plots::result("reground_section", Style::Series(0), &cut, Section::Own, job)?.labelled("Reground"),
    );
    let changes = [&outcome.part, &profiles(&cut)].map(|cut| compare(&pair.part, reference, reference, cut));
    if let [Some(new), Some(worn)] = changes {
        let chart = |label: &str, style: Style, d: &crate::envelope::deviation::Deviation| {
            Curve::line(label, style, d.samples.iter().map(|s| v2(s.length, s.offset * 1e3)))
        };
        let flank = worn.samples.iter().filter(|s| (s.site.point.norm() - gauge).abs() < 0.2 * (high - low));
        solution.put(
            "reground_flank_error",
            "Reground: error in mid-flank",
            Unit::Fine,
            flank.map(|s| s.offset.abs()).fold(0.0, f64::max),
        );
        solution.put("reground_error", "Reground: greatest error", Unit::Fine, worn.max_uncut().max(worn.max_gouge()));
        let curves = vec![chart("New", Style::Tool, &new), chart("Reground", Style::Series(0), &worn)];
        solution.plots.push(Plot::chart(
            "regrinding",
            "Regrinding",
            ["along the profile, mm", "uncut (+), gouged (−), µm"],
            curves,
        ));
    }
    solution.envelopes.push(cut);
    Ok(())
}
