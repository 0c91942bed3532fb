//! Polygon turning: each pass of a tip leaves one side.
//!
//! A side is the stretch of the tip's trochoid around its nearest approach, up to where it leaves
//! the blank or meets the next side. What the rest of the trochoid may cut is not considered.

use super::spindles::Spindles;
use super::{AXES_DISTANCE, BAR_RADIUS, RATIO, TIP_RADIUS, TIPS, sampled};
use crate::geometry::*;
use crate::model::{
    Curve, Error, Fault, Finding, Job, Machining, Plot, PlotAxis, Result, Setting, Solution, Style,
    Topic, Unit, msg,
};
use crate::studies::cycle::{Cycle, Infeed, TWO_SPINDLES};
use crate::studies::plots::{MICRONS, end_section, in_microns};
use std::f64::consts::{PI, TAU};

struct Polygon {
    /// A whole number.
    sides: f64,
    /// The side on +y, running anticlockwise.
    side: Vec<V2>,
    outline: Vec<V2>,
}

/// Why a setting gives no polygon.
enum Obstacle {
    TipsMissBlank,
    TipsCrossAxis,
    PassesNeverRepeat,
}

pub fn solve(job: &Job) -> Result<Solution> {
    let spindles = read(&job.setting)?;
    let blank_radius = job.setting.number(BAR_RADIUS);
    let sag = job.tolerance.sag();
    let trochoid = sampled(|time| spindles.tip_at(time), -PI, PI, sag);
    let polygon = Polygon::cut_by(&spindles, blank_radius, sag);

    let mut solution = Solution {
        wanted: "end_section",
        ..Solution::default()
    };
    let tip_path = Curve::line(msg!(path_of_tip), Style::Guide, trochoid).named("tip_path");
    match polygon {
        Ok(polygon) => {
            polygon.report(&spindles, tip_path, &mut solution);
            cycle(&spindles, polygon.sides, blank_radius).present(&mut solution);
            solution.scene = spindles.scene(polygon.outline);
        }
        Err(obstacle) => {
            solution.findings.push(obstacle.finding());
            solution.plots.push(end_section(vec![tip_path]));
        }
    }
    Ok(solution)
}

fn read(setting: &Setting) -> Result<Spindles> {
    /// A slower cutter as good as stands still, and would turn the part round.
    const LEAST_RATIO: f64 = 0.05;
    /// In millimetres for each radian. At a speed of zero the trochoid has a cusp in place of a
    /// side.
    const LEAST_SPEED: f64 = 1e-6;

    let distance = setting.number(AXES_DISTANCE);
    let tip_radius = setting.number(TIP_RADIUS);
    let ratio = setting.number(RATIO);
    let speed_over_part = ratio * tip_radius - (tip_radius - distance);
    if ratio.abs() < LEAST_RATIO || speed_over_part.abs() < LEAST_SPEED {
        return Err(Error::in_field(
            RATIO,
            msg!(tips_would_not_move_across_part),
        ));
    }
    Ok(Spindles {
        distance,
        tip_radius,
        tips: setting.number(TIPS),
        ratio,
    })
}

/// The turns of the part in which the tips make so many passes. It has the sign of the ratio.
fn turns_for(passes: f64, spindles: &Spindles) -> f64 {
    passes / (spindles.ratio * spindles.tips)
}

/// The number of passes after which the tips return to the same places on the part.
fn count_sides(spindles: &Spindles) -> Option<f64> {
    /// A part with more sides than degrees counts as round.
    const MOST_SIDES: u32 = 360;
    /// In turns. It lets a ratio such as a third be typed with seven decimals.
    const WHOLE_TURN: f64 = 1e-6;

    (1..=MOST_SIDES).map(f64::from).find(|&passes| {
        let turns = turns_for(passes, spindles);
        (turns - turns.round()).abs() < WHOLE_TURN
    })
}

impl Polygon {
    fn cut_by(spindles: &Spindles, blank_radius: f64, sag: f64) -> Result<Self, Obstacle> {
        /// The blank that stays between two sides is drawn with so many chords.
        const LAND_CHORDS: usize = 24;

        if spindles.distance - spindles.tip_radius >= blank_radius {
            return Err(Obstacle::TipsMissBlank);
        }
        if spindles.distance <= spindles.tip_radius {
            return Err(Obstacle::TipsCrossAxis);
        }
        let sides = count_sides(spindles).ok_or(Obstacle::PassesNeverRepeat)?;

        let end = spindles.time_until(|tip| {
            let outside_blank = tip.norm() - blank_radius;
            let past_next_side = (bearing(tip).abs() - PI / sides) * blank_radius;
            outside_blank.max(past_next_side)
        });
        let mut side = sampled(|time| spindles.tip_at(time), -end, end, sag);
        if side[0].x < 0.0 {
            side.reverse();
        }

        let corner = side[side.len() - 1];
        let land_angles = spaced(bearing(corner), TAU / sides - bearing(corner), LAND_CHORDS);
        let land: Vec<V2> = land_angles
            .map(|angle| polar(corner.norm(), angle))
            .collect();
        let sector = |index: usize| {
            side.iter()
                .chain(&land)
                .map(move |&point| rotated(point, TAU * index as f64 / sides))
        };
        let outline = (0..sides as usize).flat_map(sector).collect();
        Ok(Self {
            sides,
            side,
            outline,
        })
    }

    fn report(&self, spindles: &Spindles, tip_path: Curve, solution: &mut Solution) {
        let Spindles {
            distance,
            tip_radius,
            ..
        } = *spindles;
        let to_side = distance - tip_radius;
        let Bounds { min, max } = Bounds::of(self.side.iter().copied());
        solution.leading = vec!["across_flats", "flatness"];
        solution.put(Topic::Part, "sides", msg!(sides), Unit::Count, self.sides);
        solution.put(
            Topic::Part,
            "across_flats",
            msg!(twice_distance_to_side),
            Unit::Length,
            2.0 * to_side,
        );
        solution.put(
            Topic::Part,
            "side_length",
            msg!(length_of_side),
            Unit::Length,
            max.x - min.x,
        );
        solution.put(
            Topic::Checks,
            "flatness",
            msg!(flatness_error_of_side),
            Unit::Fine,
            max.y - min.y,
        );
        let is_convex = self.side[self.side.len() - 1].y < to_side;
        solution.remark(if is_convex {
            msg!(sides_are_convex)
        } else {
            msg!(sides_are_hollow)
        });

        let curves = vec![
            tip_path,
            Curve::line(msg!(part), Style::Context, self.outline.iter().copied()),
            Curve::line(msg!(one_side), Style::Part, self.side.iter().copied())
                .named("end_section"),
        ];
        let frame = Some(Bounds::of(self.outline.iter().copied()));
        solution.plots.push(Plot {
            frame,
            ..end_section(curves)
        });

        let errors = self
            .side
            .iter()
            .map(|point| v2(point.x, point.y - distance + tip_radius));
        let curve = Curve::line(msg!(side), Style::Part, in_microns(errors));
        let axes = [PlotAxis::length(msg!(x)), MICRONS];
        solution.plots.push(Plot::chart(
            "flatness",
            msg!(flatness_of_side),
            axes,
            vec![curve],
        ));
    }
}

impl Obstacle {
    fn finding(&self) -> Finding {
        match self {
            Self::TipsMissBlank => Finding::new(
                Fault::NO_CONTACT,
                msg!(tips_never_reach_blank),
                msg!(lessen_centre_distance),
            ),
            Self::TipsCrossAxis => Finding::new(
                Fault::CutThrough,
                msg!(tips_pass_through_part_axis),
                msg!(enlarge_centre_distance),
            ),
            Self::PassesNeverRepeat => Finding::new(
                Fault::NO_CONTACT,
                msg!(at_this_ratio_passes_never_repeat),
                msg!(take_ratio_of_small_whole_numbers),
            ),
        }
    }
}

/// The part turns anticlockwise, until each side has had its pass.
fn cycle(spindles: &Spindles, sides: f64, blank_radius: f64) -> Cycle {
    let turns = turns_for(sides, spindles).abs().round().max(1.0);
    Cycle {
        machining: Machining::Polygon,
        axes: "CA",
        from: vec![0.0; 2],
        to: vec![-360.0 * turns, 360.0 * spindles.ratio * turns],
        travel: TAU * blank_radius * turns,
        infeed: Infeed {
            letter: 'Y',
            at_depth: spindles.distance,
            touching: blank_radius + spindles.tip_radius,
        },
        datum: TWO_SPINDLES,
    }
}
