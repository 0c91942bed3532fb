//! The sizes that every pair reports, measured on the exact curves.

use super::body::Layout;
use super::pair::Outcome;
use super::{Given, Unit};
use crate::geometry::*;
use crate::solution::Solution;

pub fn measure(outcome: &Outcome, solution: &mut Solution) {
    if let Some((_, deviation)) = &outcome.comparison {
        solution.put("max_uncut", "Most left uncut", Unit::Fine, deviation.max_uncut());
        solution.put("max_gouge", "Deepest gouge", Unit::Fine, deviation.max_gouge());
    }
    if outcome.given == Given::Part {
        tool(outcome, solution);
    }
    part(outcome, solution);
}

fn tool(outcome: &Outcome, solution: &mut Solution) {
    let (Some(profile), body) = (&outcome.tool, &outcome.pair.tool) else { return };
    let (low, high) = profile.range(|p| body.level(p));
    if body.surface.is_revolved() || matches!(body.layout, Layout::Round { .. }) {
        let label = if body.is_hollow() { "Tool bore radius" } else { "Tool tip radius" };
        solution.put("tool_radius", label, Unit::Length, high.abs());
    }
    solution.put("tool_height", "Tool profile height", Unit::Length, high - low);
    if matches!(body.layout, Layout::Row { .. }) && body.drawn == Section::Own {
        let (from, to) = profile.range(|p| p.x);
        solution.put("tool_width", "Tool profile width", Unit::Length, to - from);
    }
}

fn part(outcome: &Outcome, solution: &mut Solution) {
    let body = &outcome.pair.part;
    let chains = if outcome.given == Given::Part { std::slice::from_ref(&outcome.chain) } else { &outcome.part };
    let deepest = |chain: &Profile| chain.least(|p| body.level(p)).1;
    let Some((mut root, chain)) = chains.iter().map(|chain| (deepest(chain), chain)).min_by(|a, b| a.0.total_cmp(&b.0)) else {
        return;
    };
    if outcome.given == Given::Tool {
        root = outcome.envelope.least(|v| body.level(v.at)).map_or(root, |v| body.level(v.at));
    }
    let root = if body.is_hollow() { -root } else { root };
    let round = matches!(body.layout, Layout::Round { .. });
    if round || body.surface.is_revolved() {
        solution.put("root_radius", "Root radius", Unit::Length, root);
    }
    solution.put("groove_depth", "Groove depth", Unit::Length, (outcome.blank - root).abs());
    if chain.is_closed() {
        return;
    }
    solution.put("groove_width", "Groove width", Unit::Length, (chain.end() - chain.start()).norm());
    if round && body.drawn != Section::Axial && outcome.envelope.family.kinematics.sliding {
        solution.put("groove_angle", "Angle that the groove spans", Unit::Angle, chain.sweep_angle().abs().to_degrees());
        // Between the wall and the radius at each edge of the groove; positive where the wall is hooked.
        let (start, end) = (chain.at(0.0), chain.at(chain.span()));
        let inwards = if body.is_hollow() { 1.0 } else { -1.0 };
        let rakes = [turn(start.point * inwards, start.tangent), turn(-end.tangent, end.point * inwards)].map(f64::to_degrees);
        solution.put("rake_angle", "Rake angle (steeper wall)", Unit::Angle, rakes[0].max(rakes[1]));
        solution.put("heel_angle", "The same at the other wall", Unit::Angle, rakes[0].min(rakes[1]));
    }
}
