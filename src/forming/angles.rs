//! Rake, clearance and inclination, from an edge, its two faces and a velocity.
//!
//! The angles are taken in the section square to the edge, from the direction in which the tool
//! really moves through the work.

use crate::geometry::*;
use crate::model::{
    Curve, Fault, Finding, MessageId, Plot, PlotAxis, Solution, Stroke, Style, Topic, Unit, msg,
    say,
};

/// What to do about too little clearance, unless a tool has a better remedy.
pub const MORE_CLEARANCE: MessageId = msg!(give_tool_more_clearance_there);

/// A point of a cutting edge. The normals point out of the tool.
#[derive(Clone, Copy, Debug)]
pub struct Wedge {
    pub point: V3,
    pub along: V3,
    pub rake_face: V3,
    pub flank: V3,
}

/// In degrees, and in the section square to the edge.
#[derive(Clone, Copy, Debug)]
pub struct Angles {
    pub rake: f64,
    pub clearance: f64,
    pub inclination: f64,
}

impl Wedge {
    /// The two faces are given by a direction in each, away from the edge.
    pub fn new(point: V3, along: V3, up_the_rake_face: V3, down_the_flank: V3) -> Self {
        let outward = |face: V3, other: V3| {
            along.cross(&face).normalize() * -along.cross(&face).dot(&other).signum()
        };
        Self {
            point,
            along: along.normalize(),
            rake_face: outward(up_the_rake_face, down_the_flank),
            flank: outward(down_the_flank, up_the_rake_face),
        }
    }

    /// For the tool's velocity through the work.
    pub fn angles(&self, velocity: V3) -> Angles {
        let forward = (velocity - self.along * velocity.dot(&self.along)).normalize();
        let sideways = self.along.cross(&forward);
        let out_of_the_work = sideways * -sideways.dot(&self.flank).signum();
        let degrees = |sine: f64| sine.clamp(-1.0, 1.0).asin().to_degrees();
        Angles {
            rake: degrees(self.rake_face.dot(&out_of_the_work)),
            clearance: degrees(-self.flank.dot(&forward)),
            inclination: degrees(velocity.normalize().dot(&self.along)),
        }
    }
}

/// One point of an edge: its angles at rest, and at each moment at which it is in the cut.
pub struct Reading {
    /// Along the edge.
    pub length: f64,
    /// Where it is on the plot of the edge.
    pub place: V2,
    pub fixed: Angles,
    pub working: Vec<(f64, Angles)>,
}

/// Adds the charts along the edge and through the cut, the extreme values, and a finding if the
/// flank rubs.
pub fn report(
    readings: &[Reading],
    least: f64,
    plot: &'static str,
    time: MessageId,
    advice: MessageId,
    solution: &mut Solution,
) {
    let all = || {
        readings.iter().flat_map(|reading| {
            reading
                .working
                .iter()
                .map(move |(_, angles)| (reading, *angles))
        })
    };
    let Some((worst, angles)) = all()
        .filter(|(_, angles)| angles.clearance.is_finite())
        .min_by(|a, b| a.1.clearance.total_cmp(&b.1.clearance))
    else {
        return;
    };
    solution.put(
        Topic::Checks,
        "min_clearance",
        msg!(least_working_clearance),
        Unit::Angle,
        angles.clearance,
    );
    solution.put(
        Topic::Checks,
        "min_rake",
        msg!(least_working_rake),
        Unit::Angle,
        all()
            .map(|(_, angles)| angles.rake)
            .fold(f64::MAX, f64::min),
    );
    if angles.clearance < least {
        let place = say::place(worst.place, 3);
        let [working, at_rest] =
            [angles, worst.fixed].map(|angles| say::degrees(angles.clearance, 2));
        let message = if angles.clearance < 0.0 {
            msg!(clearance_is_negative, place, working, at_rest)
        } else {
            msg!(clearance_is_too_small, place, working, at_rest)
        };
        let finding = Finding::new(Fault::Clearance, message, advice);
        solution.findings.push(finding.at(plot, worst.place));
    }
    add_charts(readings, worst, time, solution);
}

/// Each angle along the edge, and all three through the cut at the `worst` point.
fn add_charts(readings: &[Reading], worst: &Reading, time: MessageId, solution: &mut Solution) {
    type Kind = (&'static str, MessageId, fn(&Angles) -> f64);
    let kinds: [Kind; 3] = [
        ("clearance", msg!(clearance), |a| a.clearance),
        ("rake", msg!(rake), |a| a.rake),
        ("inclination", msg!(inclination), |a| a.inclination),
    ];
    for (name, title, of) in kinds {
        let line = |value: &dyn Fn(&Reading) -> Option<f64>| {
            vec![Stroke::of(readings.iter().filter_map(|r| {
                Some(v2(r.length, value(r).filter(|v| v.is_finite())?))
            }))]
        };
        let extreme = |pick: fn(f64, f64) -> f64| {
            line(&|reading| {
                reading
                    .working
                    .iter()
                    .map(|(_, angles)| of(angles))
                    .reduce(pick)
            })
        };
        let curves = vec![
            Curve::new(
                msg!(at_rest),
                Style::Guide,
                line(&|reading| Some(of(&reading.fixed))),
            ),
            Curve::new(msg!(least_in_cut), Style::Series(0), extreme(f64::min)),
            Curve::new(msg!(greatest_in_cut), Style::Series(2), extreme(f64::max)),
        ];
        solution.plots.push(Plot::chart(
            name,
            title,
            [
                PlotAxis::length(msg!(along_the_edge)),
                PlotAxis::plain(msg!(degrees)),
            ],
            curves,
        ));
    }
    let through = |(i, (_, title, of)): (usize, &Kind)| {
        Curve::line(
            *title,
            Style::Series(i),
            worst
                .working
                .iter()
                .map(|(t, angles)| v2(*t, of(angles)))
                .filter(|p| p.y.is_finite()),
        )
    };
    solution.plots.push(Plot::chart(
        "through_the_cut",
        msg!(through_cut_at_worst_point),
        [time, msg!(degrees)].map(PlotAxis::plain),
        kinds.iter().enumerate().map(through).collect(),
    ));
}
