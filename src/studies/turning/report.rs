//! The values and findings of a turning pass.

use super::notches::{Limit, NotchLimits};
use super::schedule::{Schedule, Station};
use super::toolpath::Collision;
use super::{CONTOUR_PLOT, Pass};
use crate::model::{Fault, Finding, Solution, Topic, Unit, msg, say};

const AREA: Unit = Unit::Other(msg!(mm2));
const SECONDS: Unit = Unit::Other(msg!(seconds_symbol));

pub fn missing_chips(schedule: &Schedule) -> Option<Finding> {
    let message = msg!(ridges_stand_higher_than_stock);
    schedule
        .has_gaps
        .then(|| Finding::new(Fault::Feed, message, msg!(lessen_the_step)))
}

pub fn values(pass: &Pass, solution: &mut Solution) {
    let schedule = &pass.schedule;
    let thickness = schedule.greatest(|chip| chip.thickness);
    solution.leading = vec!["max_thickness", "max_cusp", "time_saved"];
    solution.put(
        Topic::Checks,
        "max_thickness",
        msg!(greatest_chip_thickness),
        Unit::Length,
        thickness,
    );
    solution.put(
        Topic::Checks,
        "max_area",
        msg!(greatest_chip_area),
        AREA,
        schedule.greatest(|chip| chip.area),
    );
    solution.put(
        Topic::Checks,
        "max_cusp",
        msg!(highest_cusp),
        Unit::Fine,
        schedule.greatest(|chip| chip.cusp),
    );

    let constant_feed = schedule.constant_feed(&pass.conditions);
    let scheduled = schedule.seconds(Station::feed);
    let constant = schedule.seconds(|_| constant_feed);
    let percent_saved = 100.0 * (1.0 - scheduled / constant);
    solution.put(
        Topic::Setting,
        "scheduled_time",
        msg!(time_on_schedule),
        SECONDS,
        scheduled,
    );
    solution.put(
        Topic::Setting,
        "constant_time",
        msg!(time_at_constant_feed_and_speed),
        SECONDS,
        constant,
    );
    solution.put(
        Topic::Setting,
        "time_saved",
        msg!(time_saved),
        Unit::Percent,
        percent_saved,
    );

    let chip = &schedule.half_way().chip;
    solution.put(
        Topic::Setting,
        "true_feed",
        msg!(half_way_true_feed),
        Unit::Length,
        chip.true_feed,
    );
    solution.put(
        Topic::Checks,
        "chip_thickness",
        msg!(half_way_chip_thickness),
        Unit::Length,
        chip.thickness,
    );
    solution.put(
        Topic::Checks,
        "chip_area",
        msg!(half_way_chip_area),
        AREA,
        chip.area,
    );
    solution.put(
        Topic::Checks,
        "estimated_area",
        msg!(half_way_estimated_area),
        AREA,
        chip.estimated_area(),
    );
    solution.put(
        Topic::Checks,
        "edge_length",
        msg!(half_way_engaged_edge),
        Unit::Length,
        chip.edge_length,
    );
    solution.put(
        Topic::Checks,
        "cusp",
        msg!(half_way_cusp),
        Unit::Fine,
        chip.cusp,
    );
}

/// Adds the limits that the notches set, and a finding for each that the setting breaks.
pub fn notches(pass: &Pass, solution: &mut Solution) {
    /// The depth must stay below the insert's radius, so more than this share of it is no remedy.
    const GREATEST_DEPTH_SHARE: f64 = 0.99;

    let conditions = &pass.conditions;
    let limits = NotchLimits::of(&pass.schedule.stations, &pass.turning);
    if let Some(Limit { length, slope }) = limits.greatest_step {
        solution.put(
            Topic::Setting,
            "greatest_step",
            msg!(greatest_step_for_rear_notch),
            Unit::Length,
            length,
        );
        if conditions.step >= length {
            let message = msg!(
                step_brings_rear_notch_to_tip,
                step = say::exact_length(conditions.step),
                limit = say::length(length, 4),
                slope = say::degrees(slope.to_degrees(), 1)
            );
            solution
                .findings
                .push(Finding::new(Fault::Notch, message, msg!(lessen_the_step)));
        }
    }
    if let Some(Limit { length, slope }) = limits.least_depth {
        solution.put(
            Topic::Setting,
            "least_depth",
            msg!(least_depth_for_front_notch),
            Unit::Length,
            length,
        );
        if conditions.depth <= length {
            let slope = say::degrees(slope.to_degrees(), 1);
            let message = msg!(
                tip_climbs_to_front_notch,
                slope,
                limit = say::length(length, 4)
            );
            let advice = if length < GREATEST_DEPTH_SHARE * conditions.insert_radius {
                msg!(cut_deeper_or_take_smaller_insert)
            } else {
                msg!(no_depth_avoids_that_on_shoulder)
            };
            solution
                .findings
                .push(Finding::new(Fault::Notch, message, advice));
        }
    }
}

pub fn collision(Collision { depth, centre }: Collision) -> Finding {
    let message = msg!(
        insert_collides_on_way_in_or_out,
        depth = say::size(depth),
        z = say::length(centre.x, 2)
    );
    Finding::new(
        Fault::Collision { depth },
        message,
        msg!(take_smaller_insert),
    )
    .at(CONTOUR_PLOT, centre)
}
