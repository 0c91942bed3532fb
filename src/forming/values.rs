//! The sizes that every pair reports, measured on the exact curves.

use super::pair::Outcome;
use crate::body::{Body, Layout};
use crate::geometry::*;
use crate::model::{Given, Role, Solution, Topic, Unit, figure, msg};

/// What is asked first of a tool that was found, and of a part that was cut. A scheme has only
/// some of these.
const LEADING_FOR_TOOL: [&str; 6] = [
    figure::TOOL_RADIUS,
    "tool_width",
    "axis_angle",
    "groove_turn",
    figure::CENTRE_DISTANCE,
    figure::MAX_UNCUT,
];
const LEADING_FOR_CUT: [&str; 6] = [
    figure::ROOT_RADIUS,
    figure::GROOVE_DEPTH,
    figure::GROOVE_WIDTH,
    figure::RAKE_ANGLE,
    figure::MAX_UNCUT,
    figure::MAX_GOUGE,
];

pub fn measure(outcome: &Outcome, collision_depth: Option<f64>, solution: &mut Solution) {
    if let Some((_, deviation)) = &outcome.comparison {
        let gouge = collision_depth
            .into_iter()
            .fold(deviation.max_gouge(), f64::max);
        solution.put(
            Topic::Checks,
            figure::MAX_UNCUT,
            msg!(most_left_uncut),
            Unit::Fine,
            deviation.max_uncut(),
        );
        solution.put(
            Topic::Checks,
            figure::MAX_GOUGE,
            msg!(deepest_gouge),
            Unit::Fine,
            gouge,
        );
    }
    if outcome.given == Given::Part && outcome.tool_role == Role::Tool {
        tool(outcome, solution);
    }
    part(outcome, solution);
    solution.leading = match outcome.given {
        Given::Part => LEADING_FOR_TOOL.into(),
        Given::Tool => LEADING_FOR_CUT.into(),
    };
}

fn tool(outcome: &Outcome, solution: &mut Solution) {
    let (Some(profile), body) = (&outcome.tool, &outcome.pair.tool) else {
        return;
    };
    let (low, high) = profile.range(|p| body.level(p));
    if body.surface.is_revolved() || matches!(body.layout, Layout::Round { .. }) {
        let label = if body.is_hollow() {
            msg!(tool_bore_radius)
        } else {
            msg!(tool_outside_radius)
        };
        solution.put(
            Topic::Tool,
            figure::TOOL_RADIUS,
            label,
            Unit::Length,
            high.abs(),
        );
    }
    solution.put(
        Topic::Tool,
        "tool_height",
        msg!(tool_profile_height),
        Unit::Length,
        high - low,
    );
    if matches!(body.layout, Layout::Row { .. }) && body.drawn == Section::Generating {
        let (from, to) = profile.range(|p| p.x);
        solution.put(
            Topic::Tool,
            "tool_width",
            msg!(tool_profile_width),
            Unit::Length,
            to - from,
        );
    }
}

/// The space that a chain stands for, without lands: the chain itself, a stretch of it, or what
/// lies between it and its neighbour if it is a tooth.
pub fn bare_space(body: &Body, chain: &Profile) -> Profile {
    /// An end that climbs by less than this sine may be on a land.
    const LEVEL: f64 = 0.3;
    /// A chain whose ends both lie below this share of its height is a tooth, and no space.
    const HIGHEST_FOOT: f64 = 0.7;
    let course = body.course();
    let (low, high) = chain.range(|point| course.level(point));
    let repeats = matches!(
        body.layout,
        Layout::Round { count: 2.., .. } | Layout::Row { pitch: Some(_), .. }
    );
    let is_tooth = repeats
        && course.level(chain.start()).max(course.level(chain.end()))
            < lerp(low, high, HIGHEST_FOOT);
    if !is_tooth
        && [0.0, chain.span()]
            .iter()
            .all(|&u| course.climb(chain.at(u)).abs() > LEVEL)
    {
        return chain.clone();
    }
    let mut both = chain.clone();
    if is_tooth {
        // The solid starts with the chain, and goes on through a land to the next tooth.
        let solid = body.solid(chain, 1, false).segments;
        let next = solid
            .iter()
            .skip(chain.segments.len())
            .position(|segment| segment.origin != Origin::Body)
            .unwrap_or(0);
        both = solid
            .into_iter()
            .take(2 * chain.segments.len() + next)
            .collect();
    }
    let spaces = Spaces::of(both, course, 0.0);
    match (spaces.all.first(), spaces.all.last()) {
        (Some(first), Some(last)) if is_tooth || spaces.land_length() > 0.0 => {
            spaces.stretch((first.edges.0, last.edges.1))
        }
        _ => chain.clone(),
    }
}

fn part(outcome: &Outcome, solution: &mut Solution) {
    let body = &outcome.pair.part;
    let chains = outcome.part_chains();
    let deepest = |chain: &Profile| chain.least(|p| body.level(p)).1;
    let Some((mut root, chain)) = chains
        .iter()
        .map(|chain| (deepest(chain), chain))
        .min_by(|a, b| a.0.total_cmp(&b.0))
    else {
        return;
    };
    if outcome.given == Given::Tool {
        root = outcome
            .envelope
            .least(|v| body.level(v.at))
            .map_or(root, |v| body.level(v.at));
    }
    let root = if body.is_hollow() { -root } else { root };
    let round = matches!(body.layout, Layout::Round { .. });
    if round || body.surface.is_revolved() {
        solution.put(
            Topic::Part,
            figure::ROOT_RADIUS,
            msg!(root_radius),
            Unit::Length,
            root,
        );
    }
    // A tool that cuts all round leaves nothing of the blank, and the depth is then from the
    // crests.
    let crest = if round && body.drawn == Section::Generating {
        body.blank_for(chain)
    } else {
        outcome.blank
    };
    solution.put(
        Topic::Part,
        figure::GROOVE_DEPTH,
        msg!(groove_depth),
        Unit::Length,
        (crest - root).abs(),
    );
    if chain.is_closed() {
        return;
    }
    let chain = &bare_space(body, chain);
    solution.put(
        Topic::Part,
        figure::GROOVE_WIDTH,
        msg!(groove_width),
        Unit::Length,
        (chain.end() - chain.start()).norm(),
    );
    if round && body.drawn != Section::Axial && outcome.envelope.family.kinematics.is_sliding() {
        solution.put(
            Topic::Part,
            figure::GROOVE_ANGLE,
            msg!(angle_that_groove_spans),
            Unit::Angle,
            chain.sweep_angle().abs().to_degrees(),
        );
        // Between the wall and the radius at each edge of the groove; positive where the wall is
        // hooked.
        let (start, end) = (chain.at(0.0), chain.at(chain.span()));
        let inwards = if body.is_hollow() { 1.0 } else { -1.0 };
        let rakes = [
            turn(start.point * inwards, start.tangent),
            turn(-end.tangent, end.point * inwards),
        ]
        .map(f64::to_degrees);
        solution.put(
            Topic::Part,
            figure::RAKE_ANGLE,
            msg!(rake_angle_steeper_wall),
            Unit::Angle,
            rakes[0].max(rakes[1]),
        );
        solution.put(
            Topic::Part,
            "heel_angle",
            msg!(same_at_other_wall),
            Unit::Angle,
            rakes[0].min(rakes[1]),
        );
    }
}
