//! Whether a cutter's tips strike those of a ring, while they roll or while the cutter is fed in.
//!
//! The first shows in the envelope, as an undercut from afar. For the second, some points of the
//! cutter's tooth are drawn back along the line of centres at many moments of the mesh, so an
//! overlap between those points can be missed.

use crate::forming::loft;
use crate::forming::pair::{Outcome, Pair};
use crate::geometry::*;
use crate::model::{Fault, Finding, Solution, msg, say};
use std::f64::consts::PI;

pub fn report_interference(outcome: &Outcome, solution: &mut Solution) {
    let (Some(tool), Some(ring)) = (&outcome.tool, outcome.finished_part()) else {
        return;
    };
    let is_remote = |finding: &&Finding| {
        matches!(
            finding.fault,
            Fault::Undercut {
                is_remote: true,
                ..
            }
        )
    };
    if let Some(undercut) = solution.findings.iter().find(is_remote).cloned() {
        solution.findings.push(Finding {
            fault: Fault::TipInterference {
                depth: undercut.size(),
            },
            message: msg!(tool_tips_strike_ring_tips).into(),
            advice: msg!(take_tool_with_fewer_teeth).into(),
            ..undercut
        });
    }
    solution
        .findings
        .extend(feed_interference(outcome, tool, ring));
}

/// How far the `tooth`, drawn back along −y at some time, overlaps the nearer tip of the ring; and
/// that tip.
fn overlap(outcome: &Outcome, tooth: &[V2], ring: &Profile, time: f64) -> (f64, V2) {
    let Pair { part, tool, .. } = &outcome.pair;
    let (machine_from_part, machine_from_tool) = (part.motion.after(time), tool.motion.after(time));
    let side = -time.signum();
    let ring_tip = if side * ring.start().x > side * ring.end().x {
        ring.start()
    } else {
        ring.end()
    };
    let tip_in_machine = machine_from_part.point(part.surface.frame.point(ring_tip));
    let depth = |point: &V2| {
        let point = machine_from_tool.point(tool.surface.point(*point));
        // A helical ring has its tip elsewhere in the section in which this point lies.
        let travel = part.surface.sweep.travel_to(point, &part.surface.frame);
        let tip = part
            .surface
            .sweep
            .carry(tip_in_machine, V3::zeros(), -travel)
            .0
            .xy();
        let is_behind_tip = point.y > tip.y && tip.y > 0.0 && point.xy().norm() > tip.norm();
        if is_behind_tip {
            side * (point.x - tip.x)
        } else {
            f64::MIN
        }
    };
    (tooth.iter().map(depth).fold(f64::MIN, f64::max), ring_tip)
}

fn feed_interference(outcome: &Outcome, tool: &Profile, ring: &Profile) -> Option<Finding> {
    /// So many moments of half a turn of the ring are tried, and the worst is then closed in on.
    const MOMENTS: usize = 240;
    const REFINEMENTS: usize = 20;

    let pieces = tool.segments.chunk_by(|a, b| a.origin == b.origin);
    let corners = pieces.map(|piece| piece[0].shape.start());
    let tooth: Vec<V2> = loft::some_points(tool).into_iter().chain(corners).collect();
    let depth_at = |time: f64| overlap(outcome, &tooth, ring, time).0;

    let step = PI / MOMENTS as f64;
    let coarse = spaced(-PI / 2.0, PI / 2.0, MOMENTS)
        .max_by(|a, b| depth_at(*a).total_cmp(&depth_at(*b)))?;
    let fine = scalar::minimum(
        |time| -depth_at(time),
        coarse - step,
        coarse + step,
        REFINEMENTS,
    )
    .0;
    let (depth, tip) = overlap(outcome, &tooth, ring, fine);
    let depth = depth.max(depth_at(coarse));

    let message = msg!(fed_in_or_drawn_out_radially, size = say::size(depth));
    let finding = Finding::new(
        Fault::FeedInterference { depth },
        message,
        msg!(take_tool_with_fewer_teeth_enlarge),
    );
    // The tool and the ring are each within the tolerance, so their errors can add.
    (depth > 2.0 * outcome.envelope.tolerance.noticeable())
        .then(|| outcome.on_section(finding, tip, vec![tip]))
}
