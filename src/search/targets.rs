//! "Use the wheel I have": the setting at which a given wheel meets target sizes, or best fits a drawn groove.

use crate::envelope::Cancel;
use crate::forming::terms;
use crate::geometry::*;
use crate::model::{Error, Result, Solution, length_text, timed};
use crate::project::best_setting::Found;
use crate::project::best_setting::rounded;
use crate::project::{Document, Wheel};
use nalgebra::{DMatrix, DVector};
use rayon::prelude::*;

const NAMES: [&str; 4] = ["centre_distance", "axis_angle", "axial_shift", "groove_turn"];
/// A target is met within 1 µm or 0.01°. Misses are counted in these units.
const TARGETS: [(&str, &str, f64); 3] = [
    ("target_core_diameter", "core_diameter", 1e-3),
    ("target_rake_angle", "rake_angle", 1e-2),
    ("target_groove_width", "groove_width", 1e-3),
];

struct Fit<'a> {
    document: Document,
    cancel: &'a Cancel,
    /// The value, its target and its unit of miss. With none, the drawing is fitted.
    targets: Vec<(&'static str, f64, f64)>,
    /// A step of like effect in each parameter.
    scale: [f64; 4],
}

#[derive(Clone)]
struct Trial {
    at: Vec<f64>,
    misses: DVector<f64>,
    /// The groove has a fault of its own, such as a lost land.
    flawed: bool,
}

impl Trial {
    fn is_met(&self) -> bool {
        self.misses.amax() <= 1.0
    }

    fn rank(&self) -> f64 {
        (if self.is_met() { 0.0 } else { 1.0 + self.misses.norm() }) + 0.5 * f64::from(self.flawed)
    }
}

impl Fit<'_> {
    fn solve(&self, at: &[f64], tolerance: f64) -> Option<Solution> {
        self.document.with(&NAMES, at).probe(tolerance, self.cancel).ok()
    }

    fn trial(&self, at: Vec<f64>, tolerance: f64) -> Option<Trial> {
        let solution = self.solve(&at, tolerance)?;
        let misses: Option<Vec<f64>> = if self.targets.is_empty() {
            let offset = |length: f64| Some(timed(&solution.offsets, length, lerp)? * 1e3);
            spaced(0.0, solution.offsets.last()?.0, 60).map(offset).collect()
        } else {
            self.targets.iter().map(|(name, target, unit)| Some((solution.value(name)? - target) / unit)).collect()
        };
        let flawed = solution.findings.iter().any(|finding| matches!(finding.kind, "no_land" | "cut_through"));
        Some(Trial { at, misses: DVector::from_vec(misses?), flawed })
    }

    /// Damped Gauss–Newton steps, each the shortest that will do, so that spare freedom is left unused.
    fn refine(&self, start: Vec<f64>, tolerance: f64) -> Option<Trial> {
        let (mut now, count) = (self.trial(start, tolerance)?, if self.targets.is_empty() { 4 } else { 3 });
        for _ in 0..25 {
            if now.misses.amax() < 0.02 {
                break;
            }
            let moved = |by: &dyn Fn(usize) -> f64| {
                (0..4).map(|i| now.at[i] + if i < count { by(i) * self.scale[i] } else { 0.0 }).collect()
            };
            let slope = |j: usize| {
                let towards = |step: f64| {
                    Some((self.trial(moved(&|i| if i == j { step } else { 0.0 }), tolerance)?.misses - &now.misses) / step)
                };
                towards(2e-3).or_else(|| towards(-2e-3))
            };
            let Some(columns) = (0..count).map(slope).collect::<Option<Vec<_>>>() else { break };
            let slopes = DMatrix::from_columns(&columns);
            let (square, downhill) = (slopes.transpose() * &slopes, -slopes.transpose() * &now.misses);
            let better = [1e-11, 1e-7, 1e-5, 1e-4, 1e-3, 1e-2, 1e-1, 1.0].into_iter().find_map(|damping| {
                let step = (&square + DMatrix::identity(count, count) * damping * square.trace()).lu().solve(&downhill)?;
                let step = &step / step.amax().max(1.0);
                self.trial(moved(&|i| step[i]), tolerance).filter(|next| next.misses.norm() < 0.995 * now.misses.norm())
            });
            let Some(next) = better else { break };
            now = next;
        }
        Some(now)
    }

    /// Turns the cut groove on to the drawn one.
    fn aligned(&self, mut at: Vec<f64>, drawing: Option<&Profile>) -> Vec<f64> {
        let middle = |groove: &Profile| groove.bearings()[0] + groove.sweep_angle() / 2.0;
        if let Some((drawing, cut)) = drawing.and_then(|drawing| Some((drawing, self.solve(&at, 1e-2)?.result?))) {
            at[3] = unwrapped(at[3].to_radians() + middle(&cut) - middle(drawing), 0.0).to_degrees();
        }
        at
    }
}

fn best_for<'a>(document: Document, cancel: &'a Cancel) -> Result<Option<(Fit<'a>, Trial)>> {
    let job = document.job(false, cancel.clone())?;
    let given = |&(target, name, unit): &(&str, &'static str, f64)| Some((name, job.setting.given(target)?, unit));
    let targets: Vec<_> = TARGETS.iter().filter_map(given).collect();
    if targets.is_empty() && job.drawing.is_none() {
        return Err(Error::in_field("target_core_diameter", "give at least one target, or a drawing of the groove to fit"));
    }
    let (blank, wheel) = (job.setting.needed("blank_radius")?, job.profile()?);
    if job.setting.given("target_core_diameter").is_some_and(|core| core >= 2.0 * blank) {
        return Err(Error::in_field("target_core_diameter", "must be less than the blank's diameter"));
    }
    let drawing = job.drawing.as_ref().filter(|_| targets.is_empty() && job.setting.word("section") == "end");
    let root = job.setting.given("target_core_diameter").map(|core| core / 2.0);
    let root = root.or(drawing.map(|groove| groove.range(|p| p.norm()).0)).unwrap_or(0.7 * blank);
    let (depth, lead) = (blank - root, job.setting.number("lead"));
    let scale = [0.3 * depth, 5.0, 0.5 * depth, (0.5 * depth / blank).to_degrees()];
    let (fit, rough) = (Fit { document, cancel, targets, scale }, 2e-4 * depth);

    let now = fit.document.probe(rough, cancel).ok();
    let own = NAMES.map(|name| fit.document.number(name, now.as_ref()).unwrap_or(0.0)).to_vec();
    let mut best = fit.refine(fit.aligned(own.clone(), drawing), rough);
    if best.as_ref().is_none_or(|trial| trial.rank() > 0.0) {
        // Other starts: the wheel's plane near the helix, and its rim either side of the crossing of the axes.
        let square = terms::square_to_helix(lead, blank);
        let ((from, to), radius) = (wheel.range(|p| p.x), wheel.range(|p| p.y).1);
        let starts: Vec<Vec<f64>> = [-14.0, -8.0, -3.0, 3.0, 8.0, 14.0]
            .into_iter()
            .flat_map(|lean| spaced(-to - 0.7 * blank, -from + 0.7 * blank, 8).map(move |shift| (lean, shift)))
            .map(|(lean, shift)| vec![root + radius, square + lean, shift, own[3]])
            .collect();
        let mut starts: Vec<Trial> =
            starts.into_par_iter().filter_map(|at| fit.trial(fit.aligned(at, drawing), 10.0 * rough)).collect();
        starts.sort_by(|a, b| a.misses.norm().total_cmp(&b.misses.norm()));
        for batch in starts.chunks(2).take(if fit.targets.is_empty() { 3 } else { 10 }) {
            let found: Vec<_> = batch.par_iter().filter_map(|start| fit.refine(start.at.clone(), rough)).collect();
            best = best.into_iter().chain(found).min_by(|a, b| a.rank().total_cmp(&b.rank()));
            if best.as_ref().is_some_and(|trial| trial.rank() == 0.0) {
                break;
            }
        }
    }
    let best = best.and_then(|trial| fit.trial(rounded(&fit.refine(trial.at, 0.0)?.at, 5), 0.0));
    cancel.check()?;
    Ok(best.map(|trial| (fit, trial)))
}

pub fn find(document: &Document, cancel: &Cancel) -> Result<Found> {
    let mut found = Vec::new();
    for (i, wheel) in [None].into_iter().chain(document.wheels.iter().map(Some)).enumerate() {
        cancel.progress(i as f64 / (document.wheels.len() + 1) as f64)?;
        let mut candidate = document.clone();
        if let Some(Wheel { profile, .. }) = wheel {
            candidate.set_profile(profile.clone())?;
        }
        let best = best_for(candidate, cancel).map_err(|error| wheel.map_or(error.clone(), |wheel| error.within(&wheel.name)))?;
        found.extend(best.map(|(fit, trial)| (fit, trial, wheel)));
    }
    let Some((fit, trial, wheel)) = found.into_iter().min_by(|a, b| a.1.rank().total_cmp(&b.1.rank())) else {
        return Err(Error::new("no setting was found in which the wheel cuts an open groove; check its size and the blank's"));
    };
    let (chosen, mut verdict) = (fit.document.with(&NAMES, &trial.at), Vec::new());
    let solution = chosen.probe(0.0, cancel)?;
    if !document.wheels.is_empty() {
        verdict.push(format!("The best wheel is {}.", wheel.map_or("the project's own", |wheel| &wheel.name)));
    }
    let off = ["max_uncut", "max_gouge"].iter().filter_map(|name| solution.value(name)).fold(0.0, f64::max);
    let reached = if fit.targets.is_empty() { off <= document.allowed_deviation() } else { trial.is_met() };
    verdict.push(match (fit.targets.is_empty(), reached) {
        (true, true) => format!("The best fit is within {} of the drawing.", length_text(off)),
        (true, false) => format!("The best fit is still {} off the drawing, which is more than is allowed.", length_text(off)),
        (false, true) => "The targets are met.".into(),
        (false, false) => "No setting was found that meets the targets. This is the nearest.".into(),
    });
    for (name, target, _) in &fit.targets {
        let figure = solution.values.iter().find(|figure| figure.name == *name);
        verdict
            .extend(figure.map(|f| format!("{}: {}, for a target of {}.", f.label, f.unit.text(f.value), f.unit.text(*target))));
    }
    let setting = NAMES.into_iter().zip(trial.at).take(if fit.targets.is_empty() { 4 } else { 3 }).collect();
    Ok(Found { document: chosen, setting, reached, verdict })
}
