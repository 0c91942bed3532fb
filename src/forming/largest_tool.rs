//! The largest wheel that a hollow takes.
//!
//! The wheel's axis is moved away from the work until the wheel is as flat as the hollow that it
//! touches, at any of a few places on each piece. A wheel just below that size is then traced, in
//! case it strikes the part elsewhere. A tighter spot between those places can be missed.

use super::BEFORE_JOINT;
use super::distance::at_distance;
use super::encounter::Encounter;
use super::pair::{Outcome, Pair};
use super::sliding::with_distance;
use crate::body::Body;
use crate::envelope::roots::{Judge, touches_from_inside};
use crate::envelope::{Link, Vertex, conditions};
use crate::geometry::*;
use crate::model::{Given, Job, Result, Solution, Topic, Unit, msg};

/// Curvature varies slowly along a segment, so its ends and three places between them do.
const STEPS_PER_PIECE: usize = 4;
/// The contact lies within so many radians, about a quarter turn, of where the part faces the
/// wheel.
const FACING_TURN: f64 = 1.5;
/// A contact whose function is smaller than this has not moved with the wheel.
const STILL_A_ROOT: f64 = 1e-8;
/// The search starts with the axis moved in by this share of the wheel's least radius.
const SMALLEST_WHEEL: f64 = 0.98;
/// It moves out by this share of that radius, and by `GROWTH` times more in each step.
const FIRST_STEP: f64 = 0.02;
/// See `FIRST_STEP`.
const GROWTH: f64 = 1.5;
/// So many steps take even the smallest wheel beyond `FURTHEST_MOVE`.
const MOST_STEPS: i32 = 40;
/// In millimetres. No wheel is that large, so the diameter then sets no limit.
const FURTHEST_MOVE: f64 = 2000.0;
/// These find the limit of curvature to rounding.
const HALVINGS: usize = 40;
/// At the limit itself the contact is singular, so the wheel is traced this share of the range
/// below it.
const BELOW_LIMIT: f64 = 1e-3;
/// Each of these costs a trace; they find the limit to 0.03 % of the range.
const TRACED_HALVINGS: usize = 12;

/// Solves, and for a given part also finds the largest wheel that touches all of it without
/// undercut.
pub fn with_largest_tool(
    job: &Job,
    place: impl Fn(&Job) -> Result<Pair>,
) -> Result<(Solution, Outcome)> {
    let outcome = at_distance(job, place)?.run(job)?;
    let mut solution = with_distance(outcome.present(job)?, &outcome.pair);
    if job.given == Given::Part {
        match largest_tool(&outcome, job)? {
            Some(radius) => solution.put(
                Topic::Tool,
                "largest_tool_diameter",
                msg!(largest_safe_diameter),
                Unit::Length,
                2.0 * radius,
            ),
            None => solution.remark(msg!(wheel_diameter_sets_no_limit_here)),
        }
    }
    Ok((solution, outcome))
}

/// The wheel's radius at the first place that a larger one would undercut.
fn largest_tool(outcome: &Outcome, job: &Job) -> Result<Option<f64>> {
    let (pair, frame) = (outcome.pair, outcome.pair.tool.surface.frame);
    let moved = |by: f64| Body {
        surface: Surface::revolved(Frame {
            origin: frame.origin - frame.y * by,
            ..frame
        }),
        ..pair.tool
    };
    let profile = &outcome.envelope.family.profile;
    let places: Vec<f64> = (0..profile.segments.len())
        .filter(|&i| profile.segments[i].studied && profile.segments[i].corner().is_none())
        .flat_map(|i| spaced(i as f64, i as f64 + 1.0 - BEFORE_JOINT, STEPS_PER_PIECE))
        .collect();
    let judge = Judge::new(&outcome.envelope);
    let facing = |u: f64| {
        judge
            .roots(u, (-FACING_TURN, FACING_TURN))
            .into_iter()
            .min_by(|a, b| a.vertex.t.abs().total_cmp(&b.vertex.t.abs()))
    };
    let start: Vec<_> = places
        .iter()
        .filter_map(|&u| facing(u))
        .map(|root| root.vertex)
        .collect();
    // The wheel's radius at a place that it would undercut.
    let undercut = |by: f64| {
        let family = Encounter {
            given: &pair.part,
            chain: &outcome.chain,
            wanted: &moved(by),
            blank: None,
        }
        .family(1.0)
        .ok()?;
        let contact = |old: &Vertex| {
            // At the limit three roots merge, and a search would slide off the one that stands
            // still.
            let contact = family.contact(profile.at(old.u));
            let t = if contact.value(old.t).abs() < STILL_A_ROOT {
                old.t
            } else {
                contact.root_near(old.t, 1.0).unwrap_or(old.t)
            };
            Some(family.vertex(old.u, t, Link::Contact))
                .filter(|vertex| touches_from_inside(&family, vertex))
        };
        start.iter().find_map(contact).map(|vertex| vertex.at.y)
    };
    let smallest = start.iter().map(|v| v.at.y).fold(f64::MAX, f64::min);
    let (near, far) = (-SMALLEST_WHEEL * smallest, FURTHEST_MOVE);
    if start.is_empty() || undercut(near).is_some() {
        return Ok(None);
    }
    let Some(beyond) = (0..MOST_STEPS)
        .map(|step| near + FIRST_STEP * smallest * GROWTH.powi(step))
        .take_while(|by| *by < far)
        .find(|&by| undercut(by).is_some())
    else {
        return Ok(None);
    };
    let by = scalar::limit(|by| undercut(by).is_some(), beyond, near, HALVINGS);
    // Curvature is not the only limit: a wheel just below it must clear the rest of the part too.
    let clear = |by: f64| {
        Pair {
            tool: moved(by),
            ..pair
        }
        .form(&outcome.chain, job)
        .is_ok_and(|envelope| {
            conditions::of_given_part(&envelope)
                .iter()
                .all(|failure| failure.condition == conditions::Condition::Transition)
        })
    };
    let margin = BELOW_LIMIT * (by - near);
    let safe = if clear(by - margin) {
        by
    } else {
        scalar::limit(clear, near, by, TRACED_HALVINGS)
    };
    job.cancel.check()?;
    Ok(undercut(by)
        .map(|radius| radius - (by - safe))
        .filter(|_| safe > near))
}
