//! The sizes that every pair reports, measured on the exact curves.

use super::pair::Outcome;
use crate::body::{Body, Layout};
use crate::geometry::*;
use crate::model::{Given, Solution, Unit};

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
    if matches!(body.layout, Layout::Row { .. }) && body.drawn == Section::Generating {
        let (from, to) = profile.range(|p| p.x);
        solution.put("tool_width", "Tool profile width", Unit::Length, to - from);
    }
}

/// The space that a chain stands for, without lands: the chain itself, a stretch of it, or what lies between it and its
/// neighbour if it is a tooth.
pub fn bare_space(body: &Body, chain: &Profile) -> Profile {
    /// An end that climbs by less than this sine may be on a land.
    const LEVEL: f64 = 0.3;
    let course = body.course();
    let (low, high) = chain.range(|point| course.level(point));
    let repeats = matches!(body.layout, Layout::Round { count: 2.., .. } | Layout::Row { pitch: Some(_), .. });
    let is_tooth = repeats && course.level(chain.start()).max(course.level(chain.end())) < lerp(low, high, 0.7);
    if !is_tooth && [0.0, chain.span()].iter().all(|&u| course.climb(chain.at(u)).abs() > LEVEL) {
        return chain.clone();
    }
    let mut both = chain.clone();
    if is_tooth {
        // The solid starts with the chain, and goes on through a land to the next tooth.
        let solid = body.solid(chain, 1, false).segments;
        let next = solid.iter().skip(chain.segments.len()).position(|segment| segment.origin != Origin::Body).unwrap_or(0);
        both = solid.into_iter().take(2 * chain.segments.len() + next).collect();
    }
    let spaces = Spaces::of(both, course, 0.0);
    match (spaces.all.first(), spaces.all.last()) {
        (Some(first), Some(last)) if is_tooth || spaces.land_length() > 0.0 => spaces.stretch((first.edges.0, last.edges.1)),
        _ => chain.clone(),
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
    // A tool that cuts all round leaves nothing of the blank, and the depth is then from the crests.
    let crest = if round && body.drawn == Section::Generating { body.blank_for(chain) } else { outcome.blank };
    solution.put("groove_depth", "Groove depth", Unit::Length, (crest - root).abs());
    if chain.is_closed() {
        return;
    }
    let chain = &bare_space(body, chain);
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
