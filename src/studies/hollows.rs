//! The report of what a round tool leaves in hollows that are tighter than itself.

use crate::envelope::offset::{self, Clearing};
use crate::geometry::*;
use crate::model::{
    Fault, Finding, MICRONS_PER_MM, Offer, Solution, Topic, Unit, figure, msg, say,
};

/// Only so many hollows get a finding each, so that a toothed profile does not flood the list.
const MOST_FINDINGS: usize = 8;

/// In millimetres. Offers are rounded down to micrometres, so a smaller radius would become zero.
const LEAST_OFFERED_RADIUS: f64 = 1e-3;

/// Adds what the tool leaves, a finding for each hollow that keeps more than `allowed`, and an
/// offer to set `radius_parameter` to the largest radius that fits them all.
pub fn report_hollows(
    clearing: &Clearing,
    radius_parameter: &'static str,
    plot: &'static str,
    allowed: f64,
    solution: &mut Solution,
) {
    let largest = offset::largest_circle(&clearing.solid);
    if let Some(radius) = largest {
        solution.put(
            Topic::Tool,
            "largest_tool_radius",
            msg!(largest_radius_that_fits),
            Unit::Length,
            radius,
        );
    }
    let most_uncut = clearing.left.max_uncut();
    solution.put(
        Topic::Checks,
        figure::MAX_UNCUT,
        msg!(most_left_uncut),
        Unit::Fine,
        most_uncut,
    );

    let advice = match largest {
        Some(radius) if radius > 0.0 => {
            msg!(largest_radius_that_fits_is, radius = say::length(radius, 4))
        }
        _ => msg!(no_round_tool_fits_sharp_hollow_corner).into(),
    };
    for hollow in clearing
        .left
        .stretches(1.0, allowed)
        .into_iter()
        .take(MOST_FINDINGS)
    {
        let Some(worst) = hollow.iter().max_by(|a, b| a.offset.total_cmp(&b.offset)) else {
            continue;
        };
        let place = worst.curve_point.point;
        let message = msg!(
            hollow_is_tighter_than_tool,
            place = say::place(place, 3),
            uncut = say::size(worst.offset)
        );
        let points: Vec<V2> = hollow
            .iter()
            .map(|sample| sample.curve_point.point)
            .collect();
        solution.findings.push(Finding {
            place: Some(place),
            on_part: points.iter().map(|point| point.push(0.0)).collect(),
            marks: vec![(plot, points)],
            ..Finding::new(
                Fault::TightHollow {
                    uncut: Some(worst.offset),
                },
                message,
                &advice,
            )
        });
    }

    if let Some(radius) =
        largest.filter(|radius| *radius > LEAST_OFFERED_RADIUS && most_uncut > allowed)
    {
        solution.offers.push(Offer {
            parameter: radius_parameter,
            value: (radius * MICRONS_PER_MM).floor() / MICRONS_PER_MM,
            reason: msg!(largest_that_fits_every_hollow),
        });
    }
}
