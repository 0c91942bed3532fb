//! The centre distance that follows from a found tool's diameter, or from the core that a given
//! tool is to leave.
//!
//! Where the two bodies come nearest depends on the whole setting, so the distance is found by the
//! secant method. The radius follows it almost one to one, and two or three traces do. Of several
//! distances that give the size, only the one nearest to the first guess is found.

use super::intake::prepare_profile;
use super::pair::{Pair, traced_profiles};
use super::parameters::{BLANK_RADIUS, CENTRE_DISTANCE, CORE_PERCENT, TOOL_DIAMETER};
use super::terms::AGREEMENT;
use crate::geometry::*;
use crate::model::{Error, Field, Given, Job, OrAuto, Parameter, Result, msg, say};

/// What stands for a centre distance: a found tool's radius, or the radius of the core that a given
/// tool leaves.
struct Gauge {
    parameter: Parameter<OrAuto>,
    wanted: f64,
    /// The parameter's number for a radius of 1.
    per_radius: f64,
}

impl Gauge {
    fn of(job: &Job) -> Option<Self> {
        let (parameter, per_radius) = match job.given {
            Given::Part => (TOOL_DIAMETER, 2.0),
            Given::Tool => (CORE_PERCENT, 100.0 / job.setting.given(BLANK_RADIUS)?),
        };
        Some(Self {
            parameter,
            wanted: job.setting.given(parameter)? / per_radius,
            per_radius,
        })
    }

    /// The distance for bodies that touch on the line of centres, and how the radius changes with
    /// it there.
    fn first_guess(
        &self,
        Pair { part, tool, .. }: &Pair,
        chain: &Profile,
        given: Given,
    ) -> (f64, f64) {
        if given == Given::Tool {
            return (self.wanted + chain.range(|point| point.y).1, 1.0);
        }
        let root = chain.least(|point| part.level(point)).1.abs();
        match (part.is_hollow(), tool.is_hollow()) {
            (true, _) => (root - self.wanted, -1.0),
            (_, true) => (self.wanted - root, 1.0),
            _ => (self.wanted + root, 1.0),
        }
    }
}

/// The radius that a gauge stands for, if the pair has one.
fn gauged_radius(pair: &Pair, chain: &Profile, job: &Job) -> Result<Option<f64>> {
    Ok(match (job.given, pair.blank) {
        (Given::Tool, Some(blank)) => pair
            .cut(chain, blank, job)?
            .least(|vertex| vertex.at.norm())
            .map(|vertex| vertex.at.norm()),
        _ => traced_profiles(&pair.form(chain, job)?)
            .pop()
            .map(|tool| tool.range(|point| pair.tool.level(point)).1.abs()),
    })
}

/// The pair at the centre distance that is given, or that follows from the tool's diameter or from
/// the core. `place` builds the pair for a setting.
pub fn at_distance(job: &Job, place: impl Fn(&Job) -> Result<Pair>) -> Result<Pair> {
    /// The secant method needs three at most, unless no distance gives the size.
    const MOST_STEPS: usize = 12;
    /// A secant flatter than this is spoilt by a jump of the nearest point, and the first slope is
    /// used.
    const FLATTEST_SECANT: f64 = 0.1;

    let stated = job.setting.given(CENTRE_DISTANCE);
    let Some(gauge) = Gauge::of(job) else {
        let why = if job.given == Given::Part {
            msg!(give_it_or_tool_diameter)
        } else {
            msg!(give_a_number)
        };
        return stated
            .ok_or_else(|| Error::in_field(CENTRE_DISTANCE, why))
            .and_then(|_| place(job));
    };
    let mut moved = job.clone();
    let mut pair_at = |distance: f64| {
        moved.setting.set(CENTRE_DISTANCE, distance);
        place(&moved)
    };
    let unplaced = pair_at(0.0)?;
    let chain =
        prepare_profile(unplaced.bodies(job.given).0, job.profile()?, Field::PROFILE)?.chain;
    let (first, slope) = gauge.first_guess(&unplaced, &chain, job.given);
    let unreachable = || Error::in_field(gauge.parameter, msg!(no_centre_distance_gives_this_size));
    let (mut distance, mut last) = (stated.unwrap_or(first), None);
    for _ in 0..MOST_STEPS {
        let pair = pair_at(distance)?;
        let radius = gauged_radius(&pair, &chain, job)?.ok_or_else(unreachable)?;
        let excess = radius - gauge.wanted;
        let allowed = if stated.is_some() {
            AGREEMENT * gauge.wanted
        } else {
            job.tolerance.0 / 4.0
        };
        if excess.abs() < allowed {
            return Ok(pair);
        } else if stated.is_some() {
            let why = msg!(
                disagrees_with_centre_distance,
                implied = say::quantity(gauge.parameter.unit, radius * gauge.per_radius)
            );
            return Err(Error::in_field(gauge.parameter, why));
        }
        let secant = last
            .replace((distance, excess))
            .map(|(before, was)| (excess - was) / (distance - before));
        distance -= excess
            / secant
                .filter(|secant| secant * slope > FLATTEST_SECANT)
                .unwrap_or(slope);
    }
    Err(unreachable())
}
