//! Rake, clearance and inclination, from an edge, its two faces and a velocity.

use crate::geometry::*;
use crate::model::{Curve, Finding, Plot, Solution, Stroke, Style, Unit};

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
        let outward = |face: V3, other: V3| along.cross(&face).normalize() * -along.cross(&face).dot(&other).signum();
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

/// Adds the charts along the edge and through the cut, the extreme values, and a finding if the flank rubs.
pub fn report(readings: &[Reading], least: f64, plot: &'static str, time: &'static str, solution: &mut Solution) {
    let all = || readings.iter().flat_map(|reading| reading.working.iter().map(move |(_, angles)| (reading, *angles)));
    let Some((worst, angles)) =
        all().filter(|(_, angles)| angles.clearance.is_finite()).min_by(|a, b| a.1.clearance.total_cmp(&b.1.clearance))
    else {
        return;
    };
    solution.put("min_clearance", "Least working clearance", Unit::Angle, angles.clearance);
    solution.put("min_rake", "Least working rake", Unit::Angle, all().map(|(_, angles)| angles.rake).fold(f64::MAX, f64::min));
    if angles.clearance < least {
        let verdict =
            if angles.clearance < 0.0 { "is negative, so the flank rubs and the edge cannot cut" } else { "is too small" };
        let message = format!(
            "The working clearance near ({:.3}, {:.3}) {verdict}: {:.2}°, against {:.2}° at rest.",
            worst.place.x, worst.place.y, angles.clearance, worst.fixed.clearance
        );
        let finding =
            Finding::new("clearance", message, "Give the tool more clearance there, or relieve it in another direction.");
        solution.findings.push(Finding { place: Some(worst.place), marks: vec![(plot, vec![worst.place])], ..finding });
    }
    type Kind = (&'static str, &'static str, fn(&Angles) -> f64);
    let kinds: [Kind; 3] = [
        ("clearance", "Clearance", |a| a.clearance),
        ("rake", "Rake", |a| a.rake),
        ("inclination", "Inclination", |a| a.inclination),
    ];
    for (name, title, of) in kinds {
        let line = |value: &dyn Fn(&Reading) -> Option<f64>| {
            vec![Stroke::of(readings.iter().filter_map(|r| Some(v2(r.length, value(r).filter(|v| v.is_finite())?))))]
        };
        let extreme =
            |pick: fn(f64, f64) -> f64| line(&|reading| reading.working.iter().map(|(_, angles)| of(angles)).reduce(pick));
        let curves = vec![
            Curve::new("Static", Style::Guide, line(&|reading| Some(of(&reading.fixed)))),
            Curve::new("Least in the cut", Style::Series(0), extreme(f64::min)),
            Curve::new("Greatest in the cut", Style::Series(2), extreme(f64::max)),
        ];
        solution.plots.push(Plot::chart(name, title, ["along the edge, mm", "degrees"], curves));
    }
    let through = |(i, (_, title, of)): (usize, &Kind)| {
        Curve::line(
            *title,
            Style::Series(i),
            worst.working.iter().map(|(t, angles)| v2(*t, of(angles))).filter(|p| p.y.is_finite()),
        )
    };
    solution.plots.push(Plot::chart(
        "through_the_cut",
        "Through the cut, at the worst point",
        [time, "degrees"],
        kinds.iter().enumerate().map(through).collect(),
    ));
}
