//! Whether a cut gear is the one on the drawing.
//!
//! The flanks are compared with the involute, as a gear inspector does, between the form diameter
//! and the tip. Below that the root is whatever the tool generates, and only its diameter counts.
//! The cut is read at the engine's own points, which lie within the tolerance of its chords.

use crate::envelope::Envelope;
use crate::geometry::*;
use crate::model::{
    Curve, Fault, Finding, GearData, MICRONS_PER_MM, MessageId, Plot, PlotAxis, Severity, Solution,
    Stroke, Style, Toothing, Topic, Unit, figure, msg, say,
};

/// A chamfer may start so many modules lower than it is drawn, since it moves with the thickness.
const CHAMFER_SLACK: f64 = 0.1;
/// It must have this share of its drawn height.
const LEAST_CHAMFER: f64 = 0.5;
/// The thickness is gauged on this share of the flank, from its foot, since a tool may trim the
/// tips.
const GAUGED_SHARE: f64 = 0.85;
/// In mm. A limit that a tool was designed to meet is met within the tracing's error.
const AT_LIMIT: f64 = 1e-3;

/// What a tool has to make.
#[derive(Clone, Copy)]
pub struct Requirement {
    pub gear: GearData,
    /// Left on each flank for finishing.
    pub stock: f64,
    /// The radial height of the chamfer at the tips.
    pub chamfer: f64,
    pub allowed_deviation: f64,
}

/// A point of the cut, and how much too much material it has along the flank's normal.
#[derive(Clone, Copy, Default)]
pub struct Reading {
    pub at: V2,
    pub excess: f64,
}

pub struct GearCheck {
    pub root: V2,
    /// Where the finished involute starts, on the flank that has less of it.
    pub form: V2,
    /// Below that the flank is hollowed out, and has no fillet.
    pub is_undercut: bool,
    /// The hollow is deeper than the stock, so the finishing tool runs out into it.
    pub clears_finishing: bool,
    /// Where the flank that the tool's main edge cuts ends, and the top of the tooth.
    pub tip_form_radius: f64,
    pub crest: V2,
    /// The working stretch of each flank, from the tip down.
    pub flanks: [Vec<Reading>; 2],
    /// How much thicker than drawn each flank is on the whole.
    pub mean_excess: f64,
    pub most: Reading,
    pub least: Reading,
}

/// The points of one flank from the tip to the root, each with whether a main edge cut it.
type Flank = Vec<(V2, bool)>;

impl Requirement {
    /// The teeth that the tool leaves.
    pub fn toothing(&self) -> Toothing {
        self.gear.toothing.with_stock(self.stock)
    }

    /// A radius, counted so that it grows from the root to the tip.
    fn level(&self, radius: f64) -> f64 {
        self.gear.toothing.outward() * radius
    }

    fn lost_height(&self, crest: V2) -> f64 {
        self.level(self.gear.tip_radius) - self.level(crest.norm())
    }

    /// `side` is the sign of the flank's bearings, and `middle` the bearing of the space.
    fn excess(&self, at: V2, side: f64, middle: f64) -> f64 {
        let toothing = self.toothing();
        let angle = toothing.half_space(at.norm()) - side * (bearing(at) - middle);
        angle * toothing.base_radius() * toothing.cos_base_helix()
    }

    fn flanks(&self, cut: &Envelope, main_edges: [usize; 2]) -> Option<[Flank; 2]> {
        let [chain] = &cut.chains[..] else {
            return None;
        };
        let mut points = Flank::new();
        for (origin, run) in cut.runs(chain) {
            let is_main = main_edges.map(Origin::Piece).contains(&origin);
            points.extend(run.iter().map(|vertex| (vertex.at, is_main)));
        }
        let level = |index: &usize| self.level(points[*index].0.norm());
        let deepest = (0..points.len()).min_by(|a, b| level(a).total_cmp(&level(b)))?;
        let second = points[deepest..].iter().rev().copied().collect();
        points.truncate(deepest + 1);
        Some([points, second])
    }

    /// Finishing makes involute of an undercut that is shallower than the stock, and stops at a
    /// fillet. The undercut leaves the flank so slowly that the place is found between the points.
    fn end_of_finishing(&self, end_of_main: Reading, below: impl Iterator<Item = Reading>) -> V2 {
        let (deepest, highest) = (-self.stock, self.allowed_deviation);
        let cleans_up = |reading: Reading| (deepest..highest).contains(&reading.excess);
        if self.stock == 0.0 || !cleans_up(end_of_main) {
            return end_of_main.at;
        }
        let mut last = end_of_main;
        for next in below {
            if !cleans_up(next) {
                let limit = next.excess.clamp(deepest, highest);
                let share = (limit - last.excess) / (next.excess - last.excess);
                return last.at.lerp(&next.at, share);
            }
            last = next;
        }
        last.at
    }

    /// `None` unless the cut is one space, both flanks of which the main edges have touched.
    pub fn check(&self, cut: &Envelope, main_edges: [usize; 2]) -> Option<GearCheck> {
        let flanks = self.flanks(cut, main_edges)?;
        let first_side = (bearing(flanks[0][0].0) - bearing(flanks[1][0].0)).signum();
        let sides = [first_side, -first_side];
        let slack = if self.chamfer > 0.0 {
            CHAMFER_SLACK * self.gear.toothing.module
        } else {
            0.0
        };
        let by_level = |a: &V2, b: &V2| self.level(a.norm()).total_cmp(&self.level(b.norm()));
        let first_main = |flank: &Flank| {
            flank
                .iter()
                .find(|(_, is_main)| *is_main)
                .map(|(at, _)| *at)
        };
        let tip_form = flanks.iter().filter_map(first_main).min_by(by_level)?;
        let crest = flanks.iter().map(|flank| flank[0].0).min_by(by_level)?;
        let drawn_top = self.level(self.gear.tip_radius) - self.chamfer - slack + AT_LIMIT;
        let top_of_main = drawn_top.min(self.level(tip_form.norm()));
        // Tips that are cut down are a fault of their own, and their new land is no flank.
        let top = if self.lost_height(crest) > self.allowed_deviation {
            top_of_main
        } else {
            drawn_top
        };
        let last_main = |flank: &Flank| flank.iter().rposition(|(_, is_main)| *is_main);
        let ends = [last_main(&flanks[0])?, last_main(&flanks[1])?];

        let working = |which: usize, middle: f64| -> Vec<Reading> {
            let points = flanks[which][..=ends[which]].iter().map(|(at, _)| *at);
            let counts =
                |at: &V2| self.level(at.norm()) <= top && !self.gear.is_below_form(at.norm());
            points
                .filter(counts)
                .map(|at| Reading {
                    at,
                    excess: self.excess(at, sides[which], middle),
                })
                .collect()
        };
        // Where the space lies round the gear is of no account, so the flanks share their error.
        let lowest = self.level(self.gear.form_radius);
        let mean_excess = |which: usize| {
            let mut gauged = working(which, 0.0);
            gauged.retain(|reading| {
                self.level(reading.at.norm()) <= lerp(lowest, top_of_main, GAUGED_SHARE)
            });
            extremes(&gauged).map(|(least, most)| (least.excess + most.excess) / 2.0)
        };
        let (first, second) = (mean_excess(0)?, mean_excess(1)?);
        let per_radian = self.gear.toothing.base_radius() * self.gear.toothing.cos_base_helix();
        let middle = first_side * (second - first) / 2.0 / per_radian;
        let readings = [0, 1].map(|which| working(which, middle));
        let (least, most) = extremes(&readings.concat())?;

        let form_of = |which: usize| {
            let reading = |&(at, _): &(V2, bool)| Reading {
                at,
                excess: self.excess(at, sides[which], middle),
            };
            let end_of_main = reading(&flanks[which][ends[which]]);
            self.end_of_finishing(
                end_of_main,
                flanks[which][ends[which]..].iter().map(reading),
            )
        };
        let is_hollowed_by = |depth: f64, which: usize| {
            let mut below = flanks[which][ends[which]..].iter();
            below.any(|(at, _)| self.excess(*at, sides[which], middle) < -depth)
        };
        Some(GearCheck {
            is_undercut: (0..2).any(|which| is_hollowed_by(self.allowed_deviation, which)),
            clears_finishing: (0..2).all(|which| is_hollowed_by(self.stock, which)),
            root: cut.least(|vertex| self.level(vertex.at.norm()))?.at,
            form: [0, 1].map(form_of).into_iter().max_by(by_level)?,
            tip_form_radius: tip_form.norm(),
            crest,
            flanks: readings,
            mean_excess: (first + second) / 2.0,
            most,
            least,
        })
    }

    /// What is wrong with a cut gear. `advice` is what to do about a flank that is off.
    pub fn findings(&self, check: &GearCheck, advice: MessageId) -> Vec<Finding> {
        let diameter = |radius: f64| say::length(2.0 * radius, 3);
        let mut findings = Vec::new();
        let mut report = |fault, at: V2, message, advice: MessageId| {
            findings.push(Finding::new(fault, message, advice).at("end_section", at))
        };

        let Reading { at, excess } = check.most;
        if excess > self.allowed_deviation {
            report(
                Fault::Uncut { thickness: excess },
                at,
                msg!(
                    flank_is_left_proud,
                    size = say::size(excess),
                    diameter = diameter(at.norm())
                ),
                advice,
            );
        }
        let Reading { at, excess } = check.least;
        if -excess > self.allowed_deviation {
            report(
                Fault::Gouge { depth: -excess },
                at,
                msg!(
                    flank_is_cut_into,
                    size = say::size(-excess),
                    diameter = diameter(at.norm())
                ),
                advice,
            );
        }
        let lost_height = self.lost_height(check.crest);
        if lost_height > self.allowed_deviation {
            report(
                Fault::Pointed { lost_height },
                check.crest,
                msg!(
                    tips_are_cut_down,
                    cut = diameter(check.crest.norm()),
                    drawn = diameter(self.gear.tip_radius)
                ),
                msg!(tips_are_cut_down_advice),
            );
        }
        let cut_chamfer = self.level(self.gear.tip_radius) - self.level(check.tip_form_radius);
        if self.chamfer > 0.0 && cut_chamfer < LEAST_CHAMFER * self.chamfer {
            let message = msg!(
                chamfer_is_not_cut,
                cut = say::length(cut_chamfer.max(0.0), 3),
                drawn = say::length(self.chamfer, 3)
            );
            report(
                Fault::Uncut {
                    thickness: self.chamfer - cut_chamfer.max(0.0),
                },
                check.crest,
                message,
                msg!(chamfer_is_not_cut_advice),
            );
        }
        let shortfall = self.level(check.form.norm()) - self.level(self.gear.form_radius);
        if shortfall > AT_LIMIT {
            let [cut, needed] = [check.form.norm(), self.gear.form_radius].map(diameter);
            let message = if self.gear.is_form_stated {
                msg!(involute_ends_short, cut, needed)
            } else {
                msg!(involute_ends_short_of_mate, cut, needed)
            };
            report(
                Fault::FormDiameter { shortfall },
                check.form,
                message,
                if check.is_undercut {
                    msg!(undercut_gear_advice)
                } else {
                    msg!(high_fillet_advice)
                },
            );
        }
        let error = (check.root.norm() - self.gear.root_radius).abs();
        if error > self.gear.root_tolerance + AT_LIMIT {
            let message = msg!(
                root_is_out_of_tolerance,
                cut = diameter(check.root.norm()),
                drawn = diameter(self.gear.root_radius),
                tolerance = diameter(self.gear.root_tolerance)
            );
            report(
                Fault::RootDiameter { error },
                check.root,
                message,
                msg!(root_is_out_of_tolerance_advice),
            );
        }
        findings
    }

    /// The finding for a cut in which no space with two flanks can be made out.
    pub fn no_teeth() -> Finding {
        Finding::new(
            Fault::NO_CONTACT,
            msg!(tool_cuts_no_teeth),
            msg!(check_tool_against_gear),
        )
        .rated(Severity::Error)
    }

    /// It is no fault of the tool, since shaved and lightly loaded gears are made so.
    fn finishing_step(&self, check: &GearCheck) -> Finding {
        Finding::new(
            Fault::Uncut {
                thickness: self.stock,
            },
            msg!(finishing_leaves_step),
            msg!(finishing_leaves_step_advice),
        )
        .at("end_section", check.form)
        .rated(Severity::Note)
    }

    pub fn report(&self, check: &GearCheck, solution: &mut Solution) {
        let mut put =
            |name, label, unit, value| solution.put(Topic::Checks, name, label, unit, value);
        put(
            figure::MAX_UNCUT,
            msg!(most_above_involute),
            Unit::Fine,
            check.most.excess.max(0.0),
        );
        put(
            figure::MAX_GOUGE,
            msg!(most_below_involute),
            Unit::Fine,
            (-check.least.excess).max(0.0),
        );
        let mut put = |name, label, radius: f64| {
            solution.put(Topic::Part, name, label, Unit::Length, 2.0 * radius)
        };
        put(
            "required_form_diameter",
            msg!(required_form_diameter),
            self.gear.form_radius,
        );
        if self.stock == 0.0 {
            // The two flanks of a skived space end at different diameters, and the worse counts.
            put(
                "root_form_diameter",
                msg!(form_diameter_transition_curve_starts),
                check.form.norm(),
            );
        } else {
            put(
                "finished_form_diameter",
                msg!(form_diameter_after_finishing),
                check.form.norm(),
            );
            solution.remark(msg!(
                sizes_include_stock,
                stock = say::exact_length(self.stock)
            ));
            if !check.clears_finishing {
                solution.findings.push(self.finishing_step(check));
            }
        }
        if self.level(self.gear.tip_radius) - self.level(check.tip_form_radius) > AT_LIMIT {
            solution.put(
                Topic::Part,
                "tip_form_diameter",
                msg!(tip_form_diameter),
                Unit::Length,
                2.0 * check.tip_form_radius,
            );
        }
        if !self.gear.is_form_stated {
            solution.remark(msg!(form_diameter_is_of_mate));
        }
    }

    /// The error of both flanks of each of some gears, within the band that is allowed.
    pub fn chart(&self, checks: &[(MessageId, &GearCheck)]) -> Plot {
        let mut curves = Vec::new();
        for (index, (label, check)) in checks.iter().enumerate() {
            let point =
                |reading: &Reading| v2(2.0 * reading.at.norm(), reading.excess * MICRONS_PER_MM);
            let strokes = check
                .flanks
                .iter()
                .map(|flank| Stroke::of(flank.iter().map(point)));
            curves.push(Curve::new(
                *label,
                Style::Series(2 * index),
                strokes.collect(),
            ));
        }
        let ends = [self.gear.form_radius, self.gear.tip_radius];
        let limit = |sign: f64| {
            Stroke::of(
                ends.map(|radius| v2(2.0 * radius, sign * self.allowed_deviation * MICRONS_PER_MM)),
            )
        };
        curves.push(Curve::new(
            msg!(allowed_deviation),
            Style::Guide,
            vec![limit(1.0), limit(-1.0)],
        ));
        let axes = [
            PlotAxis::length(msg!(diameter_on_gear)),
            PlotAxis::plain(msg!(above_involute_microns)),
        ];
        Plot::chart("profile_error", msg!(profile_error), axes, curves)
    }
}

/// The readings with the least and with the most material.
fn extremes(readings: &[Reading]) -> Option<(Reading, Reading)> {
    let by_excess = |a: &&Reading, b: &&Reading| a.excess.total_cmp(&b.excess);
    Some((
        *readings.iter().min_by(by_excess)?,
        *readings.iter().max_by(by_excess)?,
    ))
}

impl GearCheck {
    pub fn greatest_error(&self) -> f64 {
        self.most.excess.max(-self.least.excess)
    }
}
