//! A threaded tool that meshes with the part through their common rack.

use super::*;
use crate::envelope::Slide;
use crate::forming::auxiliary::{AuxiliaryOutcome, Crossing, ViaAuxiliary, report_collision};
use crate::forming::pair::Pair;
use crate::forming::sliding::{tool_axis, worm};
use crate::forming::{classify, gears, loft, scene};
use crate::model::{Hobbing, Job, Unit};

/// The rack's pitch square to its teeth, the direction in which that is measured, and its heading in degrees.
pub(super) fn across_teeth(rack: &Pair) -> (f64, V3, f64) {
    let across = V3::y().cross(&rack.tool.surface.sweep.twist().axis);
    let pitch = if let Layout::Row { pitch: Some(pitch), .. } = rack.tool.layout { pitch } else { 0.0 };
    (pitch * across.x, across, across.x.atan2(across.z).to_degrees())
}

/// The helical tool whose thread, at this signed lead angle, lies in the rack's teeth.
pub(super) fn thread(rack: &Pair, starts: usize, lead_angle: f64, envelops: bool) -> Body {
    let ((pitch, across, heading), side) = (across_teeth(rack), if envelops { -1.0 } else { 1.0 });
    let radius = starts as f64 * pitch / TAU / lead_angle.sin().abs();
    let (axis, p) = (tool_axis(heading + side * lead_angle.to_degrees(), 0.0).0, radius * lead_angle.tan());
    let origin = rack.tool.surface.frame.origin + V3::y() * side * radius;
    // Turning a thread looks the same as moving it back along its axis.
    let spin = -rack.tool.motion.velocity(origin).dot(&across) / axis.dot(&across) / p;
    worm(origin, axis, V3::y() * -side, p, starts, envelops).moving(Twist::rotation(origin, axis, spin))
}

pub(super) fn lead_angle(job: &Job, rack: &Pair) -> Result<f64> {
    let sine = job.setting.number("starts") * across_teeth(rack).0 / TAU / job.setting.number("tool_pitch_radius");
    if sine >= 0.999 {
        return Err(Error::in_field("tool_pitch_radius", "it is too small to carry this many threads of this pitch"));
    }
    Ok(sine.asin() * if job.setting.word("tool_hand") == "left" { -1.0 } else { 1.0 })
}

/// When and where each point of the rack is touched by the part and by the tool at once.
fn path_of_contact(solved: &AuxiliaryOutcome, crossings: &[Crossing]) -> Vec<Vec<(f64, V3)>> {
    let (part, tool) = (solved.via.first.part.surface.sweep.twist(), solved.via.tool);
    let drift = tool.motion.axis * (-tool.motion.spin * tool.surface.sweep.twist().advance);
    let lag = if part.spin == 0.0 { 0.0 } else { -1.0 / part.advance };
    let meet = |c: &Crossing| {
        let t = (c.of_part.t + lag * c.on_tool.z) / (1.0 - lag * drift.z);
        (t, c.on_tool + drift * t)
    };
    crossings.chunk_by(|a, b| a.origin == b.origin).map(|run| run.iter().map(meet).collect()).collect()
}

pub(super) fn solve(
    job: &Job,
    rack: Pair,
    tool: Body,
    title: &'static str,
) -> Result<(AuxiliaryOutcome, Vec<Crossing>, Solution)> {
    let (pitch, p) = (across_teeth(&rack).0, tool.surface.sweep.twist().advance);
    let solved = ViaAuxiliary { first: rack, tool }.run(job)?;
    let mut solution = solved.present(job, title, if tool.drawn == Section::Generating { 2.0 } else { 5.0 } * pitch)?;
    gears::report(&solved.outcome, job, &mut solution);
    let (axis, radius) = (tool.motion.axis, (tool.motion.centre - rack.tool.surface.frame.origin).norm());
    let Layout::Round { count, .. } = tool.layout else { return Err(Error::new("a hob is round")) };
    solution.put("lead_angle", "Lead angle", Unit::Angle, (p / radius).atan().abs().to_degrees());
    solution.put("setting_angle", "Setting angle, from square", Unit::Angle, (-axis.z).atan2(axis.x).to_degrees());
    solution.put("centre_distance", "Centre distance", Unit::Length, tool.motion.centre.y.abs());
    solution.put("axial_pitch", "Axial pitch", Unit::Length, TAU * p.abs() / count as f64);
    solution.put("tool_lead", "Tool's lead", Unit::Length, TAU * p);
    let timed = Kinematics::timed((rack.part.surface, rack.part.motion), (tool.surface, tool.motion), Slide::Given);
    let (class, sentence) = classify::classify(&timed, true);
    solution.put("class", "Class of the scheme", Unit::Count, class.into());
    let contact = if axis.cross(&V3::z()).norm() < 1e-9 {
        "The characteristics on the rack coincide: line contact."
    } else {
        "The characteristics on the rack cross: point contact, so a feed along the teeth is needed."
    };
    solution.remarks.push(format!("{sentence} {contact}"));

    if solved.tool.as_ref().is_some_and(|thread| thread.least(|p| p.norm()).1 < 0.02 * radius) {
        solution.findings.insert(
            0,
            Finding::new(
                "cut_through",
                "The thread reaches down to the tool's own axis, so the tool has no core.",
                "Take a larger tool.",
            ),
        );
    }
    if let (Some(thread), Some(cut), false) = (&solved.tool, &solved.outcome.cut, tool.is_hollow()) {
        solution.hobbing = Some(Hobbing { hob: tool, thread: thread.clone(), cut: cut.clone() });
    }
    let crossings = solved.crossings();
    let flank = job
        .given_profile
        .involute
        .and_then(|gear| solved.tool.as_ref()?.segments.iter().find(|s| s.origin == Origin::Piece(gear.flanks[0])).copied());
    if let (Some(second), Some(segment)) = (&solved.second, flank) {
        // The normals of an involute helicoid all touch its base cylinder.
        let exact = second
            .links()
            .find(|(a, b)| second.family.source(a, b).origin == segment.origin)
            .map(|(a, b)| second.family.between(a, b, 0.5));
        exact
            .into_iter()
            .for_each(|v| solution.put("tool_base_radius", "Tool's base radius", Unit::Length, v.at.perp(&unit(v.normal)).abs()));
    }
    let paths = path_of_contact(&solved, &crossings);
    let sliding = |&(_, point): &(f64, V3)| {
        v2(point.xy().norm(), TAU * (tool.motion.velocity(point) - rack.part.motion.velocity(point)).norm())
    };
    let strokes: Vec<Stroke> = paths.iter().map(|path| Stroke::of(path.iter().map(sliding))).collect();
    let pitch_point = rack.tool.surface.frame.origin;
    solution.put(
        "sliding_per_turn",
        "Sliding at the pitch point, per turn of the part",
        Unit::Length,
        sliding(&(0.0, pitch_point)).y,
    );
    solution.plots.retain(|plot| plot.name != "sliding");
    solution.plots.push(Plot::chart(
        "sliding",
        "Sliding",
        ["radius on the part, mm", "mm per turn of the part"],
        vec![Curve::new("Sliding", Style::Contact, strokes)],
    ));

    if let (Some(profile), Some(part), true) = (&solved.tool, solved.outcome.finished_part(), tool.is_hollow()) {
        let reach = (3.0 * pitch / p.abs()).min(3.0 * TAU);
        let curve_points: Vec<V2> = loft::some_points(profile);
        let carried =
            |s: f64| curve_points.iter().map(move |&at| tool.surface.sweep.carry(tool.surface.frame.point(at), V3::zeros(), s).0);
        let (points, half): (Vec<V3>, _) =
            (spaced(-reach, reach, 60 + (12.0 * reach) as usize).flat_map(carried).collect(), TAU / job.setting.number("teeth"));
        let (depth, at) = loft::intrusion(&rack.part, part, tool.motion, &points, spaced(-half, half, 6));
        let message = format!(
            "The ring curves round the part so closely that it cuts at least {} into it, away from the contact.",
            length_text(depth)
        );
        let advice = "A ring suits only a part with a steep helix. Take a larger ring, or a hob that stands outside the part.";
        if depth > 5.0 * job.tolerance.noticeable() {
            let finding = solved.outcome.on_section(Finding::new("undercut", message, advice).sized(depth), at, vec![at]);
            report_collision(finding, &mut solution);
        }
    }
    if let Some(action) = solution.scene.action.as_mut() {
        solution.scene.guides.retain(|(name, _)| !name.is_empty());
        solution.scene.guides.extend(paths.iter().map(|path| ("", path.iter().map(|p| p.1).collect())));
        let drift = Twist::translation(axis * (-tool.motion.spin * p));
        let lines = solved
            .second
            .iter()
            .flat_map(|second| scene::contact_paths(second))
            .map(|path| path.into_iter().map(|p| p.1).collect());
        (action.carried, action.points) = (Some((drift, lines.collect())), paths);
    }
    Ok((solved, crossings, solution))
}
