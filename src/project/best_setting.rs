//! "Find a setting": the one that cuts a given part exactly, as far as can be from those that do not.

use super::Document;
use crate::envelope::Cancel;
use crate::geometry::{Tolerance, scalar, spaced};
use crate::model::{Finding, Given, Job, Parameter, Result, Solution, Value, length_text};
use rayon::prelude::*;

/// The first look is this coarse; whatever it finds is judged again at the project's own tolerance.
const ROUGH: f64 = 2e-3;
const NO_TOOL: f64 = 1e6;

/// The parameters that set the tool without changing the part. The centre distance comes last, and is moved
/// only if nothing else helps, since it changes the size of the tool.
pub fn free(document: &Document) -> Vec<&'static Parameter> {
    let has = |name: &str| document.parameter(name).is_ok();
    let names: &[&str] = match document.scheme() {
        Ok(scheme) if scheme.is_study() || has("tool_teeth") || has("tool_lead") => &[],
        _ if has("teeth") => &["pitch_radius"],
        _ if has("tool_pitch_radius") || has("pitch_radius") || has("auxiliary_angle") => &[],
        // A wheel whose diameter is stated is the one that the user has.
        _ if document.number("tool_diameter", None).is_some() => &["axis_angle", "groove_turn"],
        _ => &["axis_angle", "groove_turn", "centre_distance"],
    };
    names.iter().filter_map(|name| document.parameter(name).ok()).collect()
}

/// Zero for a solution with no findings, and otherwise the size of its worst fault. A transition curve in a
/// sharp hollow cannot be avoided, and is not to be bought smaller with a spoilt flank, so it counts for far less.
fn fault(solution: &Solution) -> f64 {
    let unmeasured = solution.value("max_uncut").map_or(NO_TOOL, |uncut| uncut.min(1e-4));
    let size = |finding: &Finding| match finding.kind {
        "transition" => finding.size.unwrap_or(1e-3) * 1e-7,
        "no_contact" | "undercut" => finding.size.unwrap_or(unmeasured) + 1e-6,
        // Such as a pointed tooth, which is the part's own.
        _ => 1e-15,
    };
    solution.findings.iter().map(size).fold(0.0, f64::max)
}

struct Search<'a> {
    document: &'a Document,
    cancel: &'a Cancel,
    names: Vec<&'static str>,
    start: Vec<f64>,
    /// How far each parameter may go from its start.
    reach: Vec<f64>,
}

impl Search<'_> {
    fn fault(&self, at: &[f64], tolerance: f64) -> f64 {
        if (0..at.len()).any(|i| (at[i] - self.start[i]).abs() > self.reach[i] * (1.0 + 1e-9)) {
            return f64::MAX;
        }
        self.document.with(&self.names, at).probe(tolerance, self.cancel).map_or(f64::MAX, |solution| fault(&solution))
    }

    /// The settings with their faults, best first. Among equals the nearest to the start wins.
    fn ranked(&self, settings: Vec<Vec<f64>>, tolerance: f64) -> Vec<(f64, Vec<f64>)> {
        let away = |at: &[f64]| (0..at.len()).map(|i| ((at[i] - self.start[i]) / self.reach[i]).powi(2)).sum::<f64>();
        let mut ranked: Vec<_> = settings.into_par_iter().map(|at| (self.fault(&at, tolerance), at)).collect();
        ranked.sort_by(|a, b| a.0.total_cmp(&b.0).then(away(&a.1).total_cmp(&away(&b.1))));
        ranked
    }

    /// A pattern search in the first `count` parameters. Diagonal steps let it follow a valley.
    fn descend(&self, mut best: (f64, Vec<f64>), count: usize) -> (f64, Vec<f64>) {
        let mut step = 0.1;
        for _ in 0..30 {
            if best.0 == 0.0 || step < 2e-4 {
                break;
            }
            let neighbour = |code: usize| {
                let moved = |i: usize| if i < count { ((code / 3usize.pow(i as u32) + 1) % 3) as f64 - 1.0 } else { 0.0 };
                (0..best.1.len()).map(|i| best.1[i] + moved(i) * step * self.reach[i]).collect()
            };
            let tolerance = (best.0 / 20.0).min(ROUGH);
            let next = self.ranked((1..3usize.pow(count as u32)).map(neighbour).collect(), tolerance).swap_remove(0);
            if next.0 < 0.98 * best.0 { best = (self.fault(&next.1, 0.0), next.1) } else { step /= 2.0 }
        }
        best
    }

    /// How far one parameter can go down and up from a sound setting, and stay sound.
    fn room(&self, at: &[f64], i: usize) -> (f64, f64) {
        let towards = |sense: f64| {
            let most = self.reach[i] - sense * (at[i] - self.start[i]);
            let sound = |by: f64| {
                let mut moved = at.to_vec();
                moved[i] += sense * by;
                self.fault(&moved, 0.0) == 0.0
            };
            let bad = [0.125, 0.25, 0.5, 1.0].into_iter().find(|share| !sound(share * most));
            let (good, halvings) = bad.filter(|share| *share > 0.2).map_or((0.0, 7), |share| (share * most / 2.0, 4));
            bad.map_or(most, |share| scalar::limit(sound, good, share * most, halvings))
        };
        rayon::join(|| towards(-1.0), || towards(1.0))
    }
}

/// The project as it is if only its sharp hollows are missed, which no setting helps; or else at the best setting of some parameters.
pub fn sound(document: &Document, names: &[&str], cancel: &Cancel) -> Result<Document> {
    let is_unavoidable = |finding: &Finding| !matches!(finding.kind, "no_contact" | "undercut" | "unchecked");
    if document.probe(0.0, cancel)?.findings.iter().all(is_unavoidable) {
        return Ok(document.clone());
    }
    let parameters = names.iter().map(|name| document.parameter(name)).collect::<Result<_>>()?;
    Ok(find(document, parameters, cancel)?.document)
}

pub fn find(document: &Document, parameters: Vec<&'static Parameter>, cancel: &Cancel) -> Result<Found> {
    let now = document.probe(0.0, cancel)?;
    let names: Vec<_> = parameters.iter().map(|parameter| parameter.name).collect();
    let start: Vec<f64> = names.iter().map(|name| document.number(name, Some(&now)).unwrap_or(0.0)).collect();
    let reach = |name: &str| match name {
        "centre_distance" if document.parameters.contains_key("tool_teeth") => {
            3.0 * now.value("groove_depth").unwrap_or(1.0).max(1e-2)
        }
        "centre_distance" => 0.5 * now.value("tool_radius").unwrap_or(1.0),
        "pitch_radius" => 1.5 * now.value("groove_depth").unwrap_or(1.0).max(1e-2),
        _ => 30.0,
    };
    let search = Search { document, cancel, reach: names.iter().map(|name| reach(name)).collect(), names, start };
    let first = search.names.iter().filter(|name| **name != "centre_distance").count().max(1);

    let mut best = (fault(&now), search.start.clone());
    if best.0 > 0.0 {
        let mut settings = vec![search.start.clone()];
        for i in 0..first {
            let shifted = |at: &Vec<f64>| {
                let steps = spaced(-search.reach[i], search.reach[i], if i == 0 { 20 } else { 6 });
                steps.map(|by| [&at[..i], &[at[i] + by], &at[i + 1..]].concat()).collect::<Vec<_>>()
            };
            settings = settings.iter().flat_map(shifted).collect();
        }
        let hopeful = search.ranked(settings, ROUGH).into_iter().take(8).map(|(_, at)| at).chain([best.1]).collect();
        best = search.descend(search.ranked(hopeful, 0.0).swap_remove(0), first);
        cancel.progress(0.4)?;
        if search.names.len() > first {
            let smaller = search.descend(best.clone(), search.names.len());
            // A different wheel must earn its place.
            best = if smaller.0 < 0.7 * best.0 { smaller } else { best };
        }
    }
    cancel.progress(0.6)?;

    let (mut at, mut verdict) = (best.1, Vec::new());
    if best.0 == 0.0 {
        for i in (0..first).cycle().take(2 * first - 1) {
            let (down, up) = search.room(&at, i);
            let middle = [&at[..i], &[at[i] + (up - down) / 2.0], &at[i + 1..]].concat();
            at = if search.fault(&middle, 0.0) == 0.0 { middle } else { at };
        }
    }
    let kept = |digits: i32| Some(rounded(&at, digits)).filter(|at| search.fault(at, 0.0) <= 1.01 * best.0);
    let at = kept(2).or_else(|| kept(4)).unwrap_or_else(|| at.clone());
    // A setting that is no better is not worth the change, which would also fix what was left to `auto`.
    let stays = best.0 > 0.0 && search.fault(&at, 0.0) >= 0.999 * fault(&now);
    let (at, found) =
        if stays { (search.start.clone(), document.clone()) } else { (at.clone(), document.with(&search.names, &at)) };
    if best.0 == 0.0 {
        verdict.push("This setting cuts the part exactly.".into());
        for (i, parameter) in parameters.iter().enumerate().take(first) {
            let (down, up) = search.room(&at, i);
            let [from, to] = [at[i] - down, at[i] + up].map(|value| parameter.unit.text(value));
            verdict.push(match down + up > 0.0 {
                true => format!("{} can be anything from {from} to {to}, if the rest stays.", parameter.label),
                false => format!("{} has next to no margin.", parameter.label),
            });
        }
    } else {
        let size = found.probe(0.0, cancel)?.findings.iter().filter_map(|f| f.size).reduce(f64::max);
        let left = match size {
            _ if best.0 >= NO_TOOL => "gives no usable tool".into(),
            Some(size) => format!("is off by {}", length_text(size)),
            None => "is off by less than the tolerance".into(),
        };
        verdict.push(format!("No setting was found that cuts the part exactly. The least bad one {left}; its findings say why."));
    }
    cancel.check()?;
    let setting = search.names.iter().copied().zip(at.iter().copied()).collect();
    Ok(Found { document: found, setting, reached: best.0 == 0.0, verdict })
}

/// What a search came to.
pub struct Found {
    pub document: Document,
    /// The parameters that were searched, with their new values.
    pub setting: Vec<(&'static str, f64)>,
    /// The part is cut exactly, or the targets are met.
    pub reached: bool,
    pub verdict: Vec<String>,
}

/// To the digits that a machine can be set to.
pub fn rounded(values: &[f64], digits: i32) -> Vec<f64> {
    values.iter().map(|value| (value * 10f64.powi(digits)).round() / 10f64.powi(digits) + 0.0).collect()
}

impl Document {
    pub fn with(&self, names: &[&str], values: &[f64]) -> Self {
        let mut changed = self.clone();
        names.iter().zip(values).for_each(|(name, value)| changed.assign(name, &Value::Number(*value)));
        changed
    }

    /// Solves for values and findings alone, no finer than `tolerance`.
    pub fn probe(&self, tolerance: f64, cancel: &Cancel) -> Result<Solution> {
        self.solve_job(cancel, |job| Job { curves: false, tolerance: Tolerance(job.tolerance.0.max(tolerance)), ..job })
    }

    /// The project with numbers for an axis angle that is `auto` and for the turn of the groove that goes with it;
    /// `None` if there is nothing to find.
    pub fn with_found_setting(&self, cancel: &Cancel) -> Result<Option<Self>> {
        if self.given == Given::Tool || !self.is_auto("axis_angle") {
            return Ok(None);
        }
        let first_guess = self.job(false, cancel.clone())?.setting.number("axis_angle");
        let names: Vec<_> = ["axis_angle", "groove_turn"].into_iter().filter(|name| self.is_auto(name)).collect();
        sound(&self.with(&names, &rounded(&[first_guess, 0.0], 2)), &names, cancel).map(Some)
    }

    /// A parameter's number if the part can be cut with it, or else the best that can be found.
    pub fn sound_number(&self, name: &str, cancel: &Cancel) -> Result<f64> {
        Ok(sound(self, &[name], cancel)?.number(name, None).unwrap_or(0.0))
    }
}
