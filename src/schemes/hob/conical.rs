//! The conical hob, whose thread is different on every turn.

use super::*;
use crate::body::AXIAL_COORDINATES;
use crate::forming::auxiliary::{AuxiliaryOutcome, ViaAuxiliary};
use crate::forming::intake::prepare_profile;
use crate::forming::pair::{Pair, traced_profiles};
use crate::forming::rolling::rack_and_part;
use crate::forming::{loft, scene};
use crate::model::{Given, Job, Unit};

pub(super) fn conical_hob(job: &Job) -> Result<Solution> {
    if job.given == Given::Tool {
        return Err(Error::new("no one section describes a conical hob, so it cannot be given; give the part"));
    }
    let rack = rack_and_part(job)?;
    let outcome = rack.run_from(job, prepare_profile(&rack.part, job.profile()?, "profile")?, |rack| Ok(Some(rack.clone())))?;
    let straight = thread(&rack, job.setting.count("starts"), lead_angle(job, &rack)?, false);
    let (sin, cos) = job.setting.radians("tilt").sin_cos();
    let (axis, down) = (straight.motion.axis * cos + V3::y() * sin, straight.motion.axis * sin - V3::y() * cos);
    let motion = Twist { axis, ..straight.motion };
    let frame = Frame { origin: motion.centre, x: axis, y: down };
    // The flare stands for "does not slide along itself"; only the section is ever asked of it.
    let surface = Surface {
        sweep: Sweep::Flare { turning: Twist { spin: 1.0, ..motion }, radius: 0.0, growth: 0.0 },
        ..Surface::revolved(frame)
    };
    let tool = Body::new(surface, Layout::Row { pitch: None, back: Back::Below, lands: false }, AXIAL_COORDINATES).moving(motion);
    let tooth = outcome.tool.clone();
    // The section that is `angle` round the thread faces the part once the rack has moved on by as much.
    let section = |angle: f64, job: &Job| {
        let Some(tooth) = &tooth else { return Ok(None) };
        let Layout::Row { pitch, .. } = rack.tool.layout else { return Ok(None) };
        let mut gap = Body { layout: Layout::Row { pitch, back: Back::Below, lands: true }, ..rack.tool };
        let slide = rack.tool.motion.velocity(V3::zeros()).dot(&across_teeth(&rack).1) * -angle / motion.spin;
        gap.surface.frame.origin += straight.motion.axis * slide / straight.motion.axis.dot(&across_teeth(&rack).1);
        Pair { part: gap, tool, ..rack }.form(&tooth.reversed(), job).map(Some)
    };
    let second = section(job.setting.radians("position"), job)?.map(std::sync::Arc::new);
    let found = second.as_ref().and_then(|second| traced_profiles(second).pop());
    let solved =
        AuxiliaryOutcome { via: ViaAuxiliary { first: rack, tool }, outcome, second: second.clone(), back: None, tool: None };
    let mut solution = solved.present(job, "Hob, axial section", 0.0)?;
    solution.remarks.push("The part's sections and deviation are those that the rack cuts.".into());
    let names = [
        [("first_flank_lead", "Lead of the first flank"), ("first_flank_base_radius", "Its base radius")],
        [("second_flank_lead", "Lead of the second flank"), ("second_flank_base_radius", "Its base radius")],
    ];
    for (piece, [lead, base]) in job.given_profile.involute.iter().flat_map(|gear| gear.flanks).zip(names) {
        let Some(second) = second.as_ref().filter(|_| found.is_some()) else { continue };
        let Some((vertex, _)) = second.links().find(|(a, b)| second.family.source(a, b).origin == Origin::Piece(piece)) else {
            continue;
        };
        // A helicoid's normal has a moment about the axis of p times its part along it.
        let touch = second.family.touch(vertex);
        let moment = (touch.point - motion.centre).cross(&touch.normal).dot(&axis);
        solution.put(lead.0, lead.1, Unit::Length, -TAU * moment / touch.normal.dot(&axis));
        solution.put(base.0, base.1, Unit::Length, moment.abs() / touch.normal.cross(&axis).norm());
    }
    if job.meshes {
        // The section changes so slowly along the thread that three of them give all the eye needs.
        let rough = Job { tolerance: Tolerance(2e-3 * across_teeth(&rack).0), ..job.clone() };
        let mut keys = Vec::new();
        for angle in [-1.5 * TAU, 0.0, 1.5 * TAU] {
            keys.extend(section(angle, &rough)?.and_then(|envelope| loft::row(&envelope, &frame, 40)));
        }
        if let [before, middle, after] = &keys[..] {
            let blend = |s: f64| {
                let (turn, weights) =
                    (Twist { spin: 1.0, ..motion }.after(1.5 * TAU * s), [s * (s - 1.0) / 2.0, 1.0 - s * s, s * (s + 1.0) / 2.0]);
                let point = |i: usize| {
                    (
                        turn.point(before[i].0 * weights[0] + middle[i].0 * weights[1] + after[i].0 * weights[2]),
                        turn.vector(middle[i].1),
                        Some(0.0),
                    )
                };
                (0..middle.len()).map(point).collect()
            };
            let solid = loft::sheet(
                &spaced(-1.0, 1.0, 200).map(blend).collect::<Vec<_>>(),
                job.setting.count("starts"),
                Role::Tool,
                motion,
            );
            solution.scene.guides.extend(scene::axis("tool axis", motion, &solid.mesh.points));
            solution.scene.solids.push(solid);
        }
    }
    Ok(solution)
}
