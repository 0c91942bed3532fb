//! The second and the third method, for tools of revolution.

use crate::body::{AXIAL_COORDINATES, Back, Body, Layout};
use crate::forming::auxiliary::{AuxiliaryOutcome, Crossing, ViaAuxiliary, report_collision};
use crate::forming::pair::Pair;
use crate::forming::parameters::{
    AXIAL_SHIFT, AXIS_ANGLE, BLANK_HEIGHT, BLANK_RADIUS, CENTRE_DISTANCE, GROOVES, HAND, HELIX_ANGLE, LEAD, MESHING_DISTANCE,
    PIN_DIAMETER, PITCH_HELIX_ANGLE, PITCH_RADIUS, SECTION, SECTION_RADIUS, TEETH, TILT, TOOL_SIDE, TOOL_TEETH, TOOTH_LEAD,
};
use crate::forming::rolling::{Meshing, rack_and_part, shaper};
use crate::forming::sides::{GROOVE, PRISM, SHAFT, SPACE, WHEEL};
use crate::forming::sliding::{DISC_ADVICE, ROUND_ADVICE, bar, disc, groove, prism, shaft, sliding_pair, tool_axis};
use crate::forming::{gears, loft, scene};
use crate::geometry::*;
use crate::model::{
    Curve, Diagram, Finding, Job, Parameter, Plot, Result, Scheme, Side, Slot, Solution, Style, Unit, length_text,
};

const METHODS: &str = "Second and third methods";

const AUXILIARY: Parameter = Parameter::choice(
    "auxiliary",
    "Auxiliary motion",
    &["translation", "rotation"],
    "The motion in which the surface T envelops the part: a bar's stroke, or a wheel's turn.",
);
const AUXILIARY_ANGLE: Parameter =
    Parameter::angle("auxiliary_angle", "Auxiliary angle", 60.0, "The axis angle of T, as for a bar tool or a wheel.");
const AUXILIARY_DISTANCE: Parameter = Parameter::length(
    "auxiliary_distance",
    "Auxiliary distance",
    300.0,
    "The centre distance of T, if its motion is a rotation.",
);
const RADIUS: Parameter = Parameter::length(
    "tool_pitch_radius",
    "Tool's pitch radius",
    40.0,
    "From the tool's axis to the pitch line that rolls on the part.",
);
const DISC: Side = Side { name: "disc", slot: Slot::None, ..WHEEL };

pub const SCHEMES: &[Scheme] = &[
    Scheme {
        id: "second-method-groove",
        title: "Second method: a wheel for a groove through T",
        family: METHODS,
        about: "T envelops the part in the auxiliary motion, and the wheel envelops T. They cut the part only where the two characteristics on T meet.",
        diagram: Diagram::Outside,
        part: GROOVE,
        tool: WHEEL,
        parameters: &[
            HELIX_ANGLE,
            LEAD,
            HAND,
            GROOVES,
            BLANK_RADIUS,
            SECTION,
            SECTION_RADIUS,
            AUXILIARY,
            AUXILIARY_ANGLE,
            AUXILIARY_DISTANCE,
            CENTRE_DISTANCE,
            AXIS_ANGLE,
            TILT,
            AXIAL_SHIFT,
        ],
        solve: |job| second_method(job, groove(job, false)?),
    },
    Scheme {
        id: "second-method-shaft",
        title: "Second method: a wheel for a shaft through T",
        family: METHODS,
        about: "T envelops the turning part in the auxiliary motion, and the wheel envelops T. They cut the part only where the two characteristics on T meet.",
        diagram: Diagram::Outside,
        part: SHAFT,
        tool: WHEEL,
        parameters: &[
            BLANK_RADIUS,
            AUXILIARY,
            AUXILIARY_ANGLE.at(0.0),
            AUXILIARY_DISTANCE,
            CENTRE_DISTANCE,
            AXIS_ANGLE,
            TILT,
            AXIAL_SHIFT,
        ],
        solve: |job| second_method(job, shaft(Back::Axis)),
    },
    Scheme {
        id: "revolved-rack",
        title: "Third method: the revolved rack",
        family: METHODS,
        about: "The rack of the first method is revolved about an axis along it, into a comb of rings that rolls with the part and is fed along its teeth.",
        diagram: Diagram::Outside,
        part: SPACE,
        tool: Side { name: "ring", ..DISC },
        parameters: &[
            TEETH,
            PITCH_HELIX_ANGLE,
            TOOTH_LEAD,
            HAND,
            BLANK_RADIUS.auto(),
            PITCH_RADIUS,
            RADIUS,
            Parameter::angle("skew", "Skew", 0.0, "Turns the tool's axis about y, away from square to the rack's teeth.")
                .within(-45.0, 45.0),
            TOOL_SIDE,
            PIN_DIAMETER,
        ],
        solve: revolved_rack,
    },
    Scheme {
        id: "generating-disc",
        title: "Third method: the generating disc",
        family: METHODS,
        about: "One tooth of the shaper that has line contact with the part is revolved, into a disc that grinds or rolls the part while it moves as that tooth does.",
        diagram: Diagram::Outside,
        part: SPACE,
        tool: DISC,
        parameters: &[TEETH, BLANK_RADIUS.auto(), TOOL_TEETH.at(60.0), MESHING_DISTANCE, RADIUS.at(25.0), PIN_DIAMETER],
        solve: |job| {
            let first = shaper(job, Meshing::External)?;
            let pole = first.tool.surface.frame.origin * job.setting.number("teeth")
                / (job.setting.number("teeth") + job.setting.number("tool_teeth"));
            let frame = Frame { origin: pole + V3::y() * job.setting.number("tool_pitch_radius"), x: V3::x(), y: -V3::y() };
            third_method(job, first, revolved(frame, None, Back::Axis).moving(first.tool.motion), true)
        },
    },
    Scheme {
        id: "third-method-prism",
        title: "Third method: a cone wheel on inclined planes",
        family: METHODS,
        about: "The first method gives the part's own surface. Turned about an inclined axis, each of its planes envelops a cone.",
        diagram: Diagram::OnSlab,
        part: PRISM,
        tool: WHEEL,
        parameters: &[BLANK_HEIGHT, CENTRE_DISTANCE.at(40.0).signed(), AXIS_ANGLE.at(90.0), TILT, AXIAL_SHIFT],
        solve: |job| {
            let part = prism(None);
            let copy = Body { layout: Layout::Row { pitch: None, back: Back::Above, lands: false }, ..part };
            third_method(job, sliding_pair(job, part, copy, ROUND_ADVICE), disc(&job.setting, 1.0, -1.0), false)
        },
    },
];

fn revolved(frame: Frame, pitch: Option<f64>, back: Back) -> Body {
    Body::new(Surface::revolved(frame), Layout::Row { pitch, back, lands: pitch.is_some() }, AXIAL_COORDINATES)
}

fn second_method(job: &Job, part: Body) -> Result<Solution> {
    let setting = &job.setting;
    let axis = tool_axis(setting.number("auxiliary_angle"), 0.0).0;
    let auxiliary = match setting.word("auxiliary") {
        "rotation" => {
            revolved(Frame { origin: V3::y() * setting.number("auxiliary_distance"), x: axis, y: -V3::y() }, None, Back::Axis)
        }
        _ => bar(setting.number("auxiliary_angle")),
    };
    let solved =
        ViaAuxiliary { first: sliding_pair(job, part, auxiliary, DISC_ADVICE), tool: disc(setting, 1.0, -1.0) }.run(job)?;
    let mut solution = solved.present(job, "Tool profile", 0.0)?;
    characteristics(&solved, job, &mut solution);
    Ok(solution)
}

/// Compares the two characteristics on T: they coincide, cross, or miss each other.
fn characteristics(solved: &AuxiliaryOutcome, job: &Job, solution: &mut Solution) {
    let (surface, crossings) = (solved.via.first.tool.surface, solved.crossings());
    let along = |point: V3| -surface.sweep.travel_to(point, &surface.frame) * surface.sweep.velocity(point).norm();
    let (mut length, mut lines) = (0.0, [Vec::new(), Vec::new()]);
    for (i, crossing) in crossings.iter().enumerate() {
        let flat = |c: &Crossing| surface.flatten(c.on_part, V3::zeros()).0;
        length += (flat(crossing) - flat(&crossings[i.saturating_sub(1)])).norm();
        lines[0].push(v2(length, along(crossing.on_part)));
        lines[1].push(v2(length, along(crossing.on_tool)));
    }
    let gaps: Vec<f64> = lines[0].iter().zip(&lines[1]).map(|(a, b)| a.y - b.y).collect();
    let meets = |i: &usize| (gaps[*i] > 0.0) != (gaps[i + 1] > 0.0);
    let points: Vec<V3> = (0..gaps.len().saturating_sub(1))
        .filter(meets)
        .map(|i| crossings[i].on_part.lerp(&crossings[i + 1].on_part, gaps[i] / (gaps[i] - gaps[i + 1])))
        .collect();
    // Two lines that cross are close together too, near their crossing.
    let widest = (100.0 * job.tolerance.noticeable()).min(1e-2 * length);
    let coincide = !gaps.is_empty() && gaps.iter().all(|gap| gap.abs() < widest);
    if solution.findings.iter().any(|finding| finding.kind == "overflow") {
        // What lies beyond the end of the tool is not undercut, and its contact is not known.
        solution.findings.retain(|finding| finding.kind != "undercut");
    }
    let tool_axis = solved.via.tool.surface.sweep.twist().axis;
    if surface.sweep.twist().spin == 0.0 && tool_axis.cross(&surface.sweep.twist().axis).norm() < 1e-9 {
        let message = "The tool's axis lies along the feed, so the feed cannot carry the contact over the part.";
        solution.findings.retain(|finding| finding.kind != "undercut");
        return solution.findings.push(Finding::new(
            "no_contact",
            message,
            "Turn the tool's axis away from the auxiliary motion.",
        ));
    }
    if coincide {
        solution
            .remarks
            .push("Line contact: the two characteristics on T coincide, and the tool is that of the first method.".into());
    } else if points.is_empty() && gaps.iter().all(|gap| gap.abs() > SAME_POINT) {
        let least = gaps
            .iter()
            .map(|gap| gap.abs())
            .reduce(f64::min)
            .map_or(String::new(), |gap| format!(", by {} at the least", length_text(gap)));
        let message = format!("The two characteristics on T miss each other{least}, so the tool does not touch the part.");
        solution.findings.push(Finding::new("no_contact", message, "Shift or turn the tool until they cross."));
    } else {
        solution.remarks.push("Point contact: the two characteristics on T cross. A feed along T must carry the point over the part, whose sections assume that feed.".into());
        // Fed along T, the point runs down the part's characteristic.
        solution.scene.guides.push(("path of the contact point", crossings.iter().map(|c| c.on_part).collect()));
        solution.scene.spots = points.clone();
    }
    if !coincide {
        solution.put("contact_points", "Points of contact", Unit::Count, points.len() as f64);
    }
    solution.scene.contact.extend(
        solved.second.iter().flat_map(|second| scene::contact_paths(second)).map(|path| path.into_iter().map(|p| p.1).collect()),
    );
    let [of_part, of_tool] = lines;
    let curves = vec![Curve::line("With the part", Style::Part, of_part), Curve::line("With the tool", Style::Tool, of_tool)];
    solution.plots.push(Plot::chart(
        "characteristics",
        "Characteristics on T",
        ["along T's profile, mm", "along T's sweep, mm"],
        curves,
    ));
}

fn revolved_rack(job: &Job) -> Result<Solution> {
    let (first, radius) = (rack_and_part(job)?, job.setting.number("tool_pitch_radius"));
    let teeth = first.tool.surface.sweep.twist().axis;
    let axis = tool_axis(teeth.x.atan2(teeth.z).to_degrees() + 90.0 + job.setting.number("skew"), 0.0).0;
    let across = V3::y().cross(&teeth);
    let pitch = if let Layout::Row { pitch, .. } = first.tool.layout {
        pitch.map(|pitch| pitch * across.x / across.dot(&axis))
    } else {
        None
    };
    let (side, back) = if job.setting.word("tool_side") == "enveloping" { (-1.0, Back::Above) } else { (1.0, Back::Axis) };
    let frame = Frame { origin: first.tool.surface.frame.origin + V3::y() * side * radius, x: axis, y: V3::y() * -side };
    third_method(job, first, revolved(frame, pitch, back).moving(first.tool.motion), true)
}

fn third_method(job: &Job, first: Pair, tool: Body, rolls: bool) -> Result<Solution> {
    let solved = ViaAuxiliary { first, tool }.run(job)?;
    let mut solution = solved.present(job, "Tool profile", 0.0)?;
    if rolls {
        gears::report(&solved.outcome, job, &mut solution);
    }
    match (&solved.tool, solved.outcome.finished_part()) {
        (Some(profile), Some(part)) if tool.is_hollow() => {
            let curve_points: Vec<V2> = loft::some_points(profile);
            let turned = |s: f64| {
                curve_points.iter().map(move |&p| tool.surface.sweep.carry(tool.surface.frame.point(p), V3::zeros(), s).0)
            };
            let times = spaced(solution.scene.span.0.min(-0.3), solution.scene.span.1.max(0.3), 8);
            let (depth, at) = loft::intrusion(
                &first.part,
                part,
                tool.motion,
                &spaced(-1.2, 1.2, 60).flat_map(turned).collect::<Vec<_>>(),
                times,
            );
            let message = format!(
                "A ring that curves round the part leaves the first method's body, and cuts at least {} into the part beside the contact.",
                length_text(depth)
            );
            let finding = Finding::new(
                "outside",
                message,
                "It suits only a part with a steep helix, which curves away faster; or take a larger ring.",
            )
            .sized(depth);
            if depth > 5.0 * job.tolerance.noticeable() {
                report_collision(solved.outcome.on_section(finding, at, vec![at]), &mut solution);
            }
        }
        _ => solved.check_inside(&mut solution),
    }
    Ok(solution)
}
