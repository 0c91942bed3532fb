//! What regrinding does to a cutter that is shaped like a gear.
//!
//! The cutter's flanks are ground by its own rack, which sinks by the clearance angle. So the
//! reground edge is that rack's envelope further in. The centre distance is then reset, by the
//! secant method, to give the same tooth thickness. The change of the rake face is left out.

use super::pair::{Outcome, Pair, compare, traced_profiles};
use super::parameters::{CLEARANCE_ANGLE, REGROUND, TOOL_TEETH};
use super::presentation::Presentation;
use super::rolling::Meshing;
use super::{edges, gears, plots};
use crate::body::{Back, Body, END_COORDINATES, Layout};
use crate::envelope::Envelope;
use crate::envelope::deviation::Deviation;
use crate::geometry::*;
use crate::model::{
    Curve, Given, Job, MICRONS_PER_MM, MessageId, Plot, PlotAxis, Result, Solution, Style, Topic,
    Unit, msg,
};
use std::f64::consts::TAU;
use std::sync::Arc;

/// The cutter's pitch radius: where, on the line of centres, its teeth move across the part's as
/// fast as the part's own do.
pub fn pitch_radius(pair: &Pair, mesh: Meshing) -> f64 {
    let (centre, side) = (
        pair.tool.motion.centre,
        if mesh == Meshing::External { -1.0 } else { 1.0 },
    );
    let slip = |radius: f64| {
        let point = centre + V3::y() * side * radius;
        (pair.tool.motion.velocity(point) - pair.part.motion.velocity(point)).dot(
            &V3::y()
                .cross(&pair.part.surface.sweep.velocity(point))
                .normalize(),
        )
    };
    let parallel = centre.y / (pair.tool.motion.spin - 1.0).abs();
    Some(scalar::root(
        slip,
        (0.5 * parallel, slip(0.5 * parallel)),
        (1.2 * parallel, slip(1.2 * parallel)),
    ))
    .filter(|r| *r > 0.0 && *r < 5.0 * parallel)
    .unwrap_or(parallel)
}

/// Presents a shaper, with its regrinding if that is asked for.
pub fn present_with_regrinding(outcome: &Outcome, job: &Job, mesh: Meshing) -> Result<Solution> {
    let pair = outcome.pair;
    let reground = Reground::of(outcome, job, mesh)?;

    let part_curves = Reground::curves(reground.as_ref(), job)?;
    let mut solution = outcome.present_as(
        job,
        Presentation {
            part_curves,
            ..Presentation::default()
        },
    )?;
    gears::report(outcome, job, &mut solution);
    let sweep = pair.tool.surface.sweep.twist();
    edges::of_gear_cutter(
        outcome,
        job,
        pitch_radius(&pair, mesh),
        sweep.spin / sweep.advance,
        true,
        &mut solution,
    );
    if let Some(reground) = reground {
        reground.report(outcome, &mut solution);
    }
    Ok(solution)
}

/// What the reground cutter makes.
pub struct Reground {
    cut: Arc<Envelope>,
    centre_distance: f64,
    /// The radius at which the tooth thickness is held, and the height of the part's teeth.
    gauge_radius: f64,
    tooth_height: f64,
}

/// The side of its axis on which the cutter works: −1 towards the part's axis, and 1 away from it.
fn working_side(mesh: Meshing) -> f64 {
    if mesh == Meshing::External { -1.0 } else { 1.0 }
}

/// The cutter's edge once its grinding rack has sunk by `sunk`.
fn worn_edge(
    pair: Pair,
    edge: &Profile,
    sunk: f64,
    mesh: Meshing,
    job: &Job,
) -> Result<Option<Profile>> {
    let (rolling, count, side) = (
        pitch_radius(&pair, mesh),
        job.setting.count(TOOL_TEETH),
        working_side(mesh),
    );
    // The grinding rack is the standard one, where the part has a reference circle to tell what
    // that is.
    let part_rolling = pair.tool.motion.centre.y + side * rolling;
    let radius = rolling
        * job
            .given_profile
            .pitch_radius
            .map_or(1.0, |reference| reference / part_rolling);
    let grinding = |depth: f64| {
        let teeth = Layout::Row {
            pitch: Some(TAU * radius / count as f64),
            back: Back::Above,
            lands: true,
        };
        let pitch_line = Frame {
            origin: V3::y() * (radius - depth),
            ..Frame::END
        };
        let rack = Body::new(
            Surface::extruded(pitch_line, V3::z()),
            teeth,
            END_COORDINATES,
        );
        let layout = Layout::Round {
            count,
            hollow: false,
            facing: 0.0,
        };
        let cutter = Body::new(Surface::helical(Frame::END, None), layout, END_COORDINATES);
        Pair {
            part: cutter.moving(Twist::rotation(V3::zeros(), V3::z(), 1.0)),
            tool: rack.moving(Twist::translation(V3::x() * -radius)),
            ..pair
        }
    };
    let upright = edge.mapped(|point| point * side);
    let Some(rack) = traced_profiles(&grinding(0.0).form(&upright, job)?).pop() else {
        return Ok(None);
    };
    let ample_blank = 2.0 * upright.range(|point| point.norm()).1;
    let worn = traced_profiles(&grinding(sunk).cut(&rack, ample_blank, job)?).pop();
    Ok(worn.map(|worn| worn.mapped(|point| point * side)))
}

/// The angle that a space spans at a radius.
fn space_angle(cut: &Envelope, radius: f64) -> f64 {
    match cut.zeros(|vertex| vertex.at.norm() - radius)[..] {
        [first, .., last] => turn(first.at, last.at).abs(),
        _ => 0.0,
    }
}

impl Reground {
    /// `None` if no regrinding is asked for, or the new cutter makes no part.
    pub fn of(outcome: &Outcome, job: &Job, mesh: Meshing) -> Result<Option<Self>> {
        /// The secant starts from the sunk depth and this multiple of it.
        const SECOND_GUESS: f64 = 1.05;
        /// The thickness follows the distance almost linearly, so this many steps are ample.
        const MOST_STEPS: usize = 4;

        let pair = outcome.pair;
        let sunk = job.setting.number(REGROUND) * job.setting.radians(CLEARANCE_ANGLE).tan();
        let (Some(edge), Some(new_part), true) = (&outcome.tool, outcome.part.first(), sunk > 0.0)
        else {
            return Ok(None);
        };
        let Some(worn) = worn_edge(pair, edge, sunk, mesh, job)? else {
            return Ok(None);
        };
        let blank = if outcome.given == Given::Part {
            pair.oversize(&outcome.chain)
        } else {
            outcome.blank
        };
        let cut_at = |shift: f64| {
            let tool = pair.tool.shifted(V3::y() * shift);
            Pair { tool, ..pair }.cut(&worn, blank, job)
        };

        let (low, high) = new_part.range(|point| point.norm());
        let reference = job
            .given_profile
            .pitch_radius
            .filter(|radius| (low..high).contains(radius));
        let gauge_radius = reference.unwrap_or((low + high) / 2.0);
        let wanted_angle = outcome
            .cut
            .as_deref()
            .map_or(0.0, |cut| space_angle(cut, gauge_radius));
        let excess_of = |cut: &Envelope| space_angle(cut, gauge_radius) - wanted_angle;

        let mut last_shift = SECOND_GUESS * working_side(mesh) * sunk;
        let mut last_excess = excess_of(&cut_at(last_shift)?);
        let mut shift = working_side(mesh) * sunk;
        let mut cut = cut_at(shift)?;
        for _ in 0..MOST_STEPS {
            let excess = excess_of(&cut);
            let step = excess * (shift - last_shift) / (excess - last_excess);
            if !(job.tolerance.0..sunk).contains(&step.abs()) {
                break;
            }
            (last_shift, last_excess) = (shift, excess);
            shift -= step;
            cut = cut_at(shift)?;
        }
        let centre_distance = pair.tool.motion.centre.y + shift;
        Ok(Some(Self {
            cut: Arc::new(cut),
            centre_distance,
            gauge_radius,
            tooth_height: high - low,
        }))
    }

    /// The reground cut, if there is one, for the plot of the part.
    pub fn curves(reground: Option<&Self>, job: &Job) -> Result<Vec<Curve>> {
        let Some(reground) = reground else {
            return Ok(Vec::new());
        };
        let curve = plots::result(
            "reground_section",
            Style::Series(0),
            &reground.cut,
            Section::Generating,
            job,
        )?;
        Ok(vec![curve.labelled(msg!(reground))])
    }

    pub fn report(self, outcome: &Outcome, solution: &mut Solution) {
        /// Mid-flank is this share of the tooth's height on either side of the gauge radius.
        const MID_FLANK: f64 = 0.2;

        solution.put(
            Topic::Setting,
            "reground_centre_distance",
            msg!(centre_distance_when_reground),
            Unit::Length,
            self.centre_distance,
        );
        let from_drawing = |cut: &[Profile]| {
            let drawing = outcome.finished_part()?;
            compare(&outcome.pair.part, drawing, drawing, cut)
        };
        if let (Some(new), Some(worn)) = (
            from_drawing(&outcome.part),
            from_drawing(&traced_profiles(&self.cut)),
        ) {
            let is_mid_flank = |point: V2| {
                (point.norm() - self.gauge_radius).abs() < MID_FLANK * self.tooth_height
            };
            let flank = worn
                .samples
                .iter()
                .filter(|sample| is_mid_flank(sample.curve_point.point));
            let flank_error = flank.map(|sample| sample.offset.abs()).fold(0.0, f64::max);
            solution.put(
                Topic::Checks,
                "reground_flank_error",
                msg!(reground_error_in_mid_flank),
                Unit::Fine,
                flank_error,
            );
            solution.put(
                Topic::Checks,
                "reground_error",
                msg!(reground_greatest_error),
                Unit::Fine,
                worn.max_uncut().max(worn.max_gouge()),
            );

            let line = |label: MessageId, style: Style, deviation: &Deviation| {
                let points = deviation
                    .samples
                    .iter()
                    .map(|sample| v2(sample.length, sample.offset * MICRONS_PER_MM));
                Curve::line(label, style, points)
            };
            let curves = vec![
                line(msg!(new), Style::Tool, &new),
                line(msg!(reground), Style::Series(0), &worn),
            ];
            let axes = [
                PlotAxis::length(msg!(along_the_profile)),
                PlotAxis::plain(msg!(uncut_gouged_microns)),
            ];
            solution
                .plots
                .push(Plot::chart("regrinding", msg!(regrinding), axes, curves));
        }
        solution.envelopes.push(self.cut);
    }
}
