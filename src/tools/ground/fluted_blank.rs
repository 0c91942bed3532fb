//! The first step of every cutter: choosing the flute wheel, fluting, and sizing the blank.

use super::edge::Edge;
use super::flute::{Fluting, Leaning, Shortfall, with_run_outs};
use super::touch::Planner;
use super::{Cutter, Failure, Grinding, Shank, Step};
use crate::envelope::{Blank, Cancel, Workpiece};
use crate::geometry::*;
use crate::profiles::standard_wheels::StandardWheel;

/// The run-out is found by so many halvings, in sections with this share of the radius as
/// tolerance.
const RUN_OUT_HALVINGS: usize = 9;
const ROUGH: f64 = 1e-3;

#[derive(Clone)]
pub struct Flutes {
    /// Each tooth's edge, and the angle by which it is turned.
    pub teeth: Vec<(Edge, f64)>,
    /// The angles that a flute should span, at the tip and at the back.
    pub spans: [f64; 2],
    /// So much of that is left to a second pass on the same path, which is turned towards the heel.
    pub widening: f64,
    /// The wheels that may be used, best first.
    pub wheels: Vec<StandardWheel>,
    pub run_out_radius: f64,
    pub shank: Shank,
}

/// The teeth that share an edge, with their numbers and angles.
pub fn alike(teeth: &[(Edge, f64)]) -> Vec<(Edge, Vec<(usize, f64)>)> {
    let mut groups: Vec<(Edge, Vec<(usize, f64)>)> = Vec::new();
    for (number, &(edge, angle)) in teeth.iter().enumerate() {
        match groups.iter_mut().find(|group| group.0 == edge) {
            Some(group) => group.1.push((number, angle)),
            None => groups.push((edge, vec![(number, angle)])),
        }
    }
    groups
}

fn fluting<'a>(
    edge: &'a Edge,
    grinding: &Grinding,
    standard: StandardWheel,
    cancel: &'a Cancel,
) -> Fluting<'a> {
    Fluting {
        edge,
        standard,
        wheel: grinding.wheel.clone(),
        cancel,
    }
}

impl Flutes {
    /// The first wheel that grinds every flute as wide as wanted, or else the one that comes
    /// nearest; with its leaning for each kind of tooth.
    pub fn best_wheel(&self, cancel: &Cancel) -> Result<(StandardWheel, Vec<Leaning>), Failure> {
        let groups = alike(&self.teeth);
        let spans = self.spans.map(|span| span - self.widening);
        let mut failure = Failure::Wheel(Step::Flutes);
        let mut tried: Vec<(f64, StandardWheel, Grinding, Vec<Leaning>)> = Vec::new();
        let finished = |standard: StandardWheel, grinding: &Grinding, leanings: &[Leaning]| {
            let corrected = |((edge, _), leaning): (&(Edge, _), &Leaning)| {
                fluting(edge, grinding, standard, cancel).corrected(*leaning, spans)
            };
            match groups.iter().zip(leanings).map(corrected).collect() {
                Err(Failure::OutOfReach(_)) => Ok(None),
                outcome => outcome.map(Some),
            }
        };
        for &standard in &self.wheels {
            let Ok(grinding) = Grinding::by(Step::Flutes, standard) else {
                continue;
            };
            if fluting(&groups[0].0, &grinding, standard, cancel).reaches_core() {
                failure = Failure::CutsEdge;
            } else if failure != Failure::CutsEdge {
                failure = Failure::OutOfReach(Step::Flutes);
            }
            let leaning =
                |(edge, _): &(Edge, _)| fluting(edge, &grinding, standard, cancel).leaning(spans);
            let leanings: Option<Vec<Leaning>> =
                groups.iter().map(leaning).collect::<Result<_, _>>()?;
            let Some(mut leanings) = leanings else {
                continue;
            };
            if leanings.iter().all(Leaning::is_as_wanted) {
                let Some(corrected) = finished(standard, &grinding, &leanings)? else {
                    continue;
                };
                leanings = corrected;
                if leanings.iter().all(Leaning::is_as_wanted) {
                    return Ok((standard, leanings));
                }
            }
            tried.push((
                leanings.iter().map(|leaning| leaning.miss).sum(),
                standard,
                grinding,
                leanings,
            ));
        }
        tried.sort_by(|a, b| a.0.total_cmp(&b.0));
        for (_, standard, grinding, leanings) in tried {
            if let Some(leanings) = finished(standard, &grinding, &leanings)? {
                return Ok((standard, leanings));
            }
        }
        Err(failure)
    }

    /// A cutter that has only its flutes.
    pub fn cutter(&self, cancel: &Cancel) -> Result<Cutter, Failure> {
        let (standard, leanings) = self.best_wheel(cancel)?;
        let mut grinding = Grinding::by(Step::Flutes, standard)?;
        let mut true_paths = Vec::new();
        for ((edge, mut teeth), leaning) in alike(&self.teeth).into_iter().zip(&leanings) {
            let widened = teeth
                .iter()
                .map(|&(tooth, angle)| (tooth, angle - self.widening));
            teeth.extend(Vec::from_iter(widened.filter(|_| self.widening > 0.0)));
            let path = fluting(&edge, &grinding, standard, cancel).path(leaning);
            true_paths.push((path.ok_or(Failure::OutOfReach(Step::Flutes))?, teeth));
        }
        let wheel = grinding.wheel.clone();
        let paths_about = |blank: &Blank| {
            let planner = Planner {
                wheel: &wheel,
                blank,
            };
            let whole = |(path, teeth): &(Path, Vec<_>)| {
                (
                    with_run_outs(path.clone(), &planner, self.run_out_radius),
                    teeth.clone(),
                )
            };
            true_paths.iter().map(whole).collect()
        };

        // The shank starts where the wheel has left a bar of its size.
        let edge = &self.teeth[0].0;
        let far = edge.length + 4.0 * (wheel.radius() + self.run_out_radius);
        let radius = self.shank.radius.max(edge.radii[1]);
        let bar = Blank::cylinder(radius, (0.0, far));
        grinding.paths = paths_about(&bar);
        let fluted = Workpiece::new(bar, grinding.operations().collect());
        let is_whole = |z: f64| {
            let section = fluted.section(z, ROUGH * radius, cancel);
            section.is_ok_and(|slice| slice.runs().all(|run| run.maker.operation().is_none()))
        };
        let run_out = scalar::limit(is_whole, far, edge.length, RUN_OUT_HALVINGS);
        let (blank, shank_start) = self.shank.blank(edge, run_out + ROUGH * far);
        grinding.paths = paths_about(&blank);

        let short = leanings.iter().find(|leaning| !leaning.is_as_wanted());
        Ok(Cutter {
            blank,
            shank_start,
            grindings: vec![grinding],
            teeth: self.teeth.clone(),
            shortfall: short.map(|leaning| Shortfall {
                spans: leaning.spans,
            }),
        })
    }
}
