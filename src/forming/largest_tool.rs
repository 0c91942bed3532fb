//! The largest wheel that a hollow takes.

use super::encounter::Encounter;
use super::pair::{Outcome, Pair};
use super::sliding::with_distance;
use super::terms::at_distance;
use crate::body::Body;
use crate::envelope::roots::{Judge, touches_from_inside};
use crate::envelope::{Link, Vertex, conditions};
use crate::geometry::*;
use crate::model::{Given, Job, Result, Solution, Unit};

/// Solves, and for a given part also finds the largest wheel that touches all of it without undercut.
pub fn with_largest_tool(job: &Job, place: impl Fn(&Job) -> Result<Pair>) -> Result<Solution> {
    let outcome = at_distance(job, place)?.run(job)?;
    let mut solution = with_distance(outcome.present(job)?, &outcome.pair);
    if job.given == Given::Part {
        match largest_tool(&outcome, job)? {
            Some(radius) => solution.put("largest_tool_diameter", "Largest safe diameter", Unit::Length, 2.0 * radius),
            None => solution.remarks.push("The wheel's diameter sets no limit here.".into()),
        }
    }
    Ok(solution)
}

/// Moves the wheel's axis away from the work until the wheel is as flat as the hollow that it touches.
/// The answer is the wheel's radius at the first place where that happens.
fn largest_tool(outcome: &Outcome, job: &Job) -> Result<Option<f64>> {
    let (pair, frame) = (outcome.pair, outcome.pair.tool.surface.frame);
    let moved =
        |by: f64| Body { surface: Surface::revolved(Frame { origin: frame.origin - frame.y * by, ..frame }), ..pair.tool };
    let profile = &outcome.envelope.family.profile;
    let places: Vec<f64> = (0..profile.segments.len())
        .filter(|&i| profile.segments[i].studied && profile.segments[i].corner().is_none())
        .flat_map(|i| spaced(i as f64, i as f64 + 1.0 - 1e-9, 4))
        .collect();
    let judge = Judge::new(&outcome.envelope);
    let facing = |u: f64| judge.roots(u, (-1.5, 1.5)).into_iter().min_by(|a, b| a.vertex.t.abs().total_cmp(&b.vertex.t.abs()));
    let start: Vec<_> = places.iter().filter_map(|&u| facing(u)).map(|root| root.vertex).collect();
    // The wheel's radius at a place that it would undercut.
    let undercut = |by: f64| {
        let family = Encounter { given: &pair.part, chain: &outcome.chain, wanted: &moved(by), blank: None }.family(1.0).ok()?;
        let contact = |old: &Vertex| {
            // At the limit three roots merge, and a search would slide off the one that stands still.
            let contact = family.contact(profile.at(old.u));
            let t = if contact.value(old.t).abs() < 1e-8 { old.t } else { contact.root_near(old.t, 1.0).unwrap_or(old.t) };
            Some(family.vertex(old.u, t, Link::Contact)).filter(|vertex| touches_from_inside(&family, vertex))
        };
        start.iter().find_map(contact).map(|vertex| vertex.at.y)
    };
    let smallest = start.iter().map(|v| v.at.y).fold(f64::MAX, f64::min);
    let (near, far) = (-0.98 * smallest, 2000.0);
    if start.is_empty() || undercut(near).is_some() {
        return Ok(None);
    }
    let Some(beyond) =
        (0..40).map(|k| near + 0.02 * smallest * 1.5f64.powi(k)).take_while(|by| *by < far).find(|&by| undercut(by).is_some())
    else {
        return Ok(None);
    };
    let by = scalar::limit(|by| undercut(by).is_some(), beyond, near, 40);
    // Curvature is not the only limit: a wheel just below it must clear the rest of the part too.
    let clear = |by: f64| {
        Pair { tool: moved(by), ..pair }.form(&outcome.chain, job).is_ok_and(|envelope| {
            conditions::of_given_part(&envelope).iter().all(|failure| failure.condition == conditions::Condition::Transition)
        })
    };
    let margin = 1e-3 * (by - near);
    let safe = if clear(by - margin) { by } else { scalar::limit(clear, near, by, 12) };
    job.cancel.check()?;
    Ok(undercut(by).map(|radius| radius - (by - safe)).filter(|_| safe > near))
}
