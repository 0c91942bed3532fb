//! The facets that a cutter on a parallel axis leaves on a cylinder.
//!
//! Each pass of an edge leaves a stretch of its trochoid, and two passes meet in a ridge half way
//! between them. While the cutter is fed past a section it profiles it once in each turn, and
//! helical edges do so a little further round each time. The widest gap has the highest ridge.

use super::{CYLINDER_FEED, EDGE_HELIX, PART_RADIUS, RATIO, TIPS, TOOL_WIDTH};
use crate::geometry::*;
use crate::model::{
    Curve, Error, Job, Machining, MessageId, Plot, PlotAxis, Result, Setting, Solution, Style,
    Topic, Unit, figure, msg,
};
use crate::studies::cycle::{Cycle, Infeed, TWO_SPINDLES};
use crate::studies::linked::TIP_RADIUS;
use crate::studies::linked::spindles::Spindles;
use crate::studies::plots::{MICRONS, cut_end_section, in_microns};
use crate::studies::ridge_estimate;
use std::f64::consts::TAU;

/// Half a facet is tabulated in so many steps. Interpolating a parabola then errs by less than a
/// ten-thousandth of its height.
const TABLE_STEPS: usize = 64;

struct Faceting {
    radius: f64,
    feed: f64,
    spindles: Spindles,
    /// The angle on the part from one edge's cut to the next, within one turn.
    pitch: f64,
    /// The rising angles at which the turns cut within one pitch, and the end of that pitch.
    cuts: Vec<f64>,
}

pub fn solve(job: &Job) -> Result<Solution> {
    Ok(Faceting::solve(&job.setting)?.present())
}

impl Faceting {
    fn solve(setting: &Setting) -> Result<Self> {
        /// Bounds the time. Further profilings could only make the facets lower.
        const MOST_PROFILINGS: f64 = 2000.0;

        let feed = setting.number(CYLINDER_FEED);
        let profilings = (setting.number(TOOL_WIDTH) / feed)
            .floor()
            .min(MOST_PROFILINGS) as usize;
        if profilings == 0 {
            return Err(Error::in_field(
                CYLINDER_FEED,
                msg!(feed_is_longer_than_cutter),
            ));
        }
        let [radius, tip_radius, tips, ratio] =
            [PART_RADIUS, TIP_RADIUS, TIPS, RATIO].map(|parameter| setting.number(parameter));
        let spindles = Spindles {
            distance: radius + tip_radius,
            tip_radius,
            tips,
            ratio,
        };
        let pitch = TAU / (ratio * tips);

        // Each turn meets the section with another stretch of the edge, which the helix turns on.
        let shift = feed * setting.radians(EDGE_HELIX).tan() / tip_radius / ratio;
        let mut cuts: Vec<f64> = (0..profilings)
            .map(|turn| (turn as f64 * shift).rem_euclid(pitch))
            .chain([pitch])
            .collect();
        cuts.sort_by(f64::total_cmp);
        Ok(Self {
            radius,
            feed,
            spindles,
            pitch,
            cuts,
        })
    }

    fn cuts_in_one_turn(&self) -> f64 {
        self.spindles.ratio * self.spindles.tips
    }

    fn widest_gap(&self) -> f64 {
        self.cuts
            .windows(2)
            .map(|pair| pair[1] - pair[0])
            .fold(0.0, f64::max)
    }

    /// The height of one cut above the cylinder, at an angle from where it touches.
    fn rise(&self, angle: f64) -> f64 {
        let time = self.spindles.time_until(|tip| bearing(tip).abs() - angle);
        self.spindles.tip_at(time).norm() - self.radius
    }

    fn estimate(&self) -> f64 {
        let curvature = 1.0 / self.radius + 1.0 / self.spindles.tip_radius;
        ridge_estimate(self.radius * self.widest_gap(), curvature)
    }

    fn present(&self) -> Solution {
        let height = self.rise(self.widest_gap() / 2.0);
        let with_straight_edges = self.rise(self.pitch / 2.0);
        let profilings = (self.cuts.len() - 1) as f64;
        let mut solution = Solution {
            wanted: "end_section",
            ..Solution::default()
        };
        solution.leading = vec!["facet_height", "facets"];
        solution.put(
            Topic::Checks,
            "facet_height",
            msg!(facet_height_from_real_cuts),
            Unit::Fine,
            height,
        );
        solution.put(
            Topic::Checks,
            "facet_estimate",
            msg!(same_by_ridge_estimate),
            Unit::Fine,
            self.estimate(),
        );
        solution.put(
            Topic::Checks,
            figure::STRAIGHT_FACET_HEIGHT,
            msg!(with_straight_edges),
            Unit::Fine,
            with_straight_edges,
        );
        solution.put(
            Topic::Part,
            "facets",
            msg!(cuts_in_one_turn),
            Unit::Count,
            self.cuts_in_one_turn(),
        );
        solution.put(
            Topic::Setting,
            "profilings",
            msg!(times_that_each_section_is_profiled),
            Unit::Count,
            profilings,
        );

        let table = RiseTable::of(self);
        let section = self.section(&table);
        solution.plots = vec![self.unrolled(&table), cut_end_section(&section)];
        self.cycle().present(&mut solution);
        solution.scene = self.spindles.scene(section);
        solution
    }

    /// The facets over two pitches, beside those of straight edges and the estimate.
    fn unrolled(&self, table: &RiseTable) -> Plot {
        /// Enough chords to show some tens of facets in each pitch.
        const CHORDS: usize = 600;

        let shown = 2.0 * self.pitch;
        let curve = |label: MessageId, style: Style, cuts: &[f64]| {
            let heights = spaced(0.0, shown, CHORDS)
                .map(|angle| v2(angle * self.radius, table.height(cuts, angle)));
            Curve::line(label, style, in_microns(heights))
        };
        let level = [0.0, shown * self.radius].map(|around| v2(around, self.estimate()));
        let curves = vec![
            curve(msg!(straight_edges), Style::Tool, &[0.0, self.pitch]),
            curve(msg!(these_edges), Style::Part, &self.cuts),
            Curve::line(
                msg!(ridge_estimate_formula),
                Style::Guide,
                in_microns(level),
            ),
        ];
        let axes = [PlotAxis::length(msg!(around_the_part)), MICRONS];
        Plot::chart("facets", msg!(facets_unrolled), axes, curves)
    }

    fn section(&self, table: &RiseTable) -> Vec<V2> {
        /// So many chords show the facets of one pitch.
        const CHORDS_PER_PITCH: f64 = 32.0;
        /// These keep the section round with few cuts, and light with many.
        const LEAST_CHORDS: f64 = 720.0;
        const MOST_CHORDS: f64 = 20_000.0;

        let chords = (self.cuts_in_one_turn() * CHORDS_PER_PITCH).clamp(LEAST_CHORDS, MOST_CHORDS);
        let point = |angle: f64| polar(self.radius + table.height(&self.cuts, angle), angle);
        spaced(0.0, TAU, chords as usize).map(point).collect()
    }

    fn cycle(&self) -> Cycle {
        /// The stock is not known, so the blank is taken to be so many times the part's radius.
        const BLANK: f64 = 1.1;

        let Spindles {
            distance,
            tip_radius,
            ratio,
            ..
        } = self.spindles;
        Cycle {
            machining: Machining::Facets,
            axes: "CAZ",
            from: vec![0.0; 3],
            to: vec![-360.0, 360.0 * ratio, self.feed],
            travel: TAU * self.radius,
            infeed: Infeed {
                letter: 'Y',
                at_depth: distance,
                touching: BLANK * self.radius + tip_radius,
            },
            datum: TWO_SPINDLES,
        }
    }
}

/// The rise of one cut over half a pitch, for curves with too many points to solve for each.
struct RiseTable {
    pitch: f64,
    rises: Vec<f64>,
}

impl RiseTable {
    fn of(facets: &Faceting) -> Self {
        let angles = spaced(0.0, facets.pitch / 2.0, TABLE_STEPS);
        Self {
            pitch: facets.pitch,
            rises: angles.map(|angle| facets.rise(angle)).collect(),
        }
    }

    /// The height, at some angle round the part, that the nearest of the `cuts` leaves.
    fn height(&self, cuts: &[f64], angle: f64) -> f64 {
        /// Just short of the table's end, so that a next entry always exists.
        const LAST_PLACE: f64 = TABLE_STEPS as f64 - 0.001;

        let within_pitch = angle.rem_euclid(self.pitch);
        let from_cut = cuts
            .iter()
            .map(|cut| (within_pitch - cut).abs())
            .fold(f64::MAX, f64::min);
        let place = (from_cut / self.pitch * (2 * TABLE_STEPS) as f64).min(LAST_PLACE);
        lerp(
            self.rises[place as usize],
            self.rises[place as usize + 1],
            place.fract(),
        )
    }
}
