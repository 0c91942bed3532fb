//! What regrinding does to a cutter that is shaped like a gear.

use super::pair::{Outcome, Pair, compare, traced_profiles};
use super::rolling::Meshing;
use super::{edges, gears, plots};
use crate::body::{Back, Body, END_COORDINATES, Layout};
use crate::envelope::Envelope;
use crate::envelope::deviation::Deviation;
use crate::geometry::*;
use crate::model::{Curve, Given, Job, Plot, Result, Solution, Style, Unit};
use std::f64::consts::TAU;
use std::sync::Arc;

/// The cutter's pitch radius: where, on the line of centres, its teeth move across the part's as fast as the part's own do.
pub fn pitch_radius(pair: &Pair, mesh: Meshing) -> f64 {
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

/// Solves a gear-shaped cutter, with its regrinding if that is asked for.
pub fn solve_with_regrinding(job: &Job, pair: Pair, mesh: Meshing) -> Result<Solution> {
    let outcome = pair.run(job)?;
    let mut solution = outcome.present(job)?;
    gears::report(&outcome, job, &mut solution);
    let sweep = pair.tool.surface.sweep.twist();
    edges::of_gear_cutter(&outcome, job, pitch_radius(&pair, mesh), sweep.spin / sweep.advance, true, &mut solution);
    regrind(&outcome, job, mesh, &mut solution).map(|()| solution)
}

/// The cutter's flanks are ground by its own rack, which sinks by the clearance angle. So the reground
/// edge is that rack's envelope further in. The centre distance is then reset to give the same tooth thickness.
pub fn regrind(outcome: &Outcome, job: &Job, mesh: Meshing, solution: &mut Solution) -> Result<()> {
    let (pair, sunk) = (outcome.pair, job.setting.number("reground") * job.setting.radians("clearance_angle").tan());
    let (Some(edge), Some(new), true) = (&outcome.tool, outcome.part.first(), sunk > 0.0) else { return Ok(()) };
    let (rolling, count, sign) =
        (pitch_radius(&pair, mesh), job.setting.count("tool_teeth"), if mesh == Meshing::External { -1.0 } else { 1.0 });
    // The grinding rack is the standard one, where the part has a reference circle to tell what that is.
    let radius = rolling
        * job.given_profile.pitch_radius.map_or(1.0, |reference| reference / (pair.tool.motion.centre.y + sign * rolling));
    let grinding = |by: f64| {
        let layout = Layout::Row { pitch: Some(TAU * radius / count as f64), back: Back::Above, lands: true };
        let rack = Body::new(
            Surface::extruded(Frame { origin: V3::y() * (radius - by), ..Frame::END }, V3::z()),
            layout,
            END_COORDINATES,
        );
        let cutter =
            Body::new(Surface::helical(Frame::END, None), Layout::Round { count, hollow: false, facing: 0.0 }, END_COORDINATES);
        Pair {
            part: cutter.moving(Twist::rotation(V3::zeros(), V3::z(), 1.0)),
            tool: rack.moving(Twist::translation(V3::x() * -radius)),
            ..pair
        }
    };
    let upright = edge.mapped(|p| p * sign);
    let Some(rack) = traced_profiles(&grinding(0.0).form(&upright, job)?).pop() else { return Ok(()) };
    let Some(worn) = traced_profiles(&grinding(sunk).cut(&rack, 2.0 * upright.range(|p| p.norm()).1, job)?).pop() else {
        return Ok(());
    };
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
    let gauge = job.given_profile.pitch_radius.filter(|radius| (low..high).contains(radius)).unwrap_or((low + high) / 2.0);
    let width = |envelope: &Envelope| match envelope.zeros(|v| v.at.norm() - gauge)[..] {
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
        plots::result("reground_section", Style::Series(0), &cut, Section::Generating, job)?.labelled("Reground"),
    );
    let changes = [&outcome.part, &traced_profiles(&cut)].map(|cut| compare(&pair.part, reference, reference, cut));
    if let [Some(new), Some(worn)] = changes {
        let chart = |label: &str, style: Style, d: &Deviation| {
            Curve::line(label, style, d.samples.iter().map(|s| v2(s.length, s.offset * 1e3)))
        };
        let flank = worn.samples.iter().filter(|s| (s.curve_point.point.norm() - gauge).abs() < 0.2 * (high - low));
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
