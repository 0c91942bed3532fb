//! "Find a setting": the one that cuts a given part exactly, as far as can be from those that do
//! not.
//!
//! The badness of a setting is the size of its worst finding. A coarse grid about the present
//! setting is ranked by it, and a pattern search descends from the best point. If that ends with no
//! findings, each parameter is moved to the middle of the range in which there are none.
//!
//! The search is local. It can miss an exact region that is narrower than a step of the grid or
//! beyond its bounds, and it looks for gaps in a margin at a few points only.

use super::{Document, FULL_ACCURACY, SETTING_DECIMALS, round_to};
use crate::envelope::Cancel;
use crate::forming::parameters::{
    AXIS_ANGLE, CENTRE_DISTANCE, GROOVE_TURN, PITCH_RADIUS, TEETH, TOOL_DIAMETER, TOOL_LEAD,
    TOOL_PITCH_RADIUS, TOOL_TEETH,
};
use crate::geometry::{scalar, spaced};
use crate::model::{
    Fault, Finding, Given, Message, Parameter, Result, Solution, Value, figure, msg, say,
};
use crate::schemes::methods;
use rayon::prelude::*;

/// The badness of a setting that gives no tool, in mm: more than any fault that can be measured.
const NO_TOOL: f64 = 1e6;

/// The most that a fault too small to measure counts for, in mm: the default tolerance.
const UNMEASURED_FAULT: f64 = 1e-4;

/// Added to a spoilt flank's fault, in mm, so that it outweighs a transition curve of up to 10 mm.
const SPOILT_FLANK_PENALTY: f64 = 1e-6;

/// A transition curve in a sharp hollow cannot be avoided. Its size counts only this much, so that
/// the search never spoils a flank to make it smaller.
const TRANSITION_WEIGHT: f64 = 1e-7;

/// The size, in mm, that is assumed for a transition curve that has none.
const UNMEASURED_TRANSITION: f64 = 1e-3;

/// The badness of a finding that no setting changes: not zero, but less than any other.
const FAULT_OF_PART: f64 = 1e-15;

/// How far an angle is searched either way, in degrees.
const ANGLE_BOUND: f64 = 30.0;

/// How far a pitch radius is searched either way, in depths of the groove. It may pass tip and
/// root.
const PITCH_RADIUS_BOUND: f64 = 1.5;

/// The same for a shaper's centre distance, which moves the part's pitch circle by only a share.
const SHAPER_DISTANCE_BOUND: f64 = 3.0;

/// The same for a wheel's centre distance, as a share of the wheel's radius.
const WHEEL_DISTANCE_BOUND: f64 = 0.5;

/// The length, in mm, that stands in for a depth or a radius that the solution lacks.
const FALLBACK_SIZE: f64 = 1.0;

/// A shallower groove, in mm, counts as this deep, so that the bounds do not shrink to nothing.
const LEAST_GROOVE_DEPTH: f64 = 1e-2;

/// A setting may pass its bound by this share, so that a rounding error does not exclude the bound.
const BOUND_SLACK: f64 = 1e-9;

/// The tolerance of the first look, in mm. What it finds is judged again at full accuracy.
const ROUGH_TOLERANCE: f64 = 2e-3;

/// The steps of the coarse grid in the first parameter (3° of an axis angle), and in each other.
const FIRST_GRID_STEPS: usize = 20;
const OTHER_GRID_STEPS: usize = 6;

/// So many of the grid's best settings are judged again, since the rough look may misrank them.
const SHORTLIST: usize = 8;

/// The pattern search's first step, as a share of each bound: one step of the coarse grid.
const FIRST_STEP: f64 = 0.1;

/// Its least step, which for an angle is about half of the 0.01° to which it is then rounded.
const LEAST_STEP: f64 = 2e-4;

/// It has at most so many rounds, which limits the time spent in a long valley.
const MOST_ROUNDS: usize = 30;

/// Neighbours are solved at least this many times finer than the badness that they must beat.
const FINER_THAN_BADNESS: f64 = 20.0;

/// A step counts if it leaves less than this share of the badness. Less gain may be tracing error.
const STEP_GAIN: f64 = 0.98;

/// A wheel of another size is chosen only if it leaves less than this share of the badness.
const OTHER_WHEEL_GAIN: f64 = 0.7;

/// A setting that leaves this share of the present badness, or more, is no better.
const NO_GAIN: f64 = 0.999;

/// Rounding a setting may multiply its badness by this much.
const ROUNDING_LOSS: f64 = 1.01;

/// A setting is rounded to this many decimals where that does no harm, so that it is easy to set.
const CONVENIENT_DECIMALS: i32 = 2;

/// A margin is tried at these shares of the way to the bound, up to the first that is not exact.
const MARGIN_TRIALS: [f64; 4] = [0.125, 0.25, 0.5, 1.0];

/// Its end is then found by so many halvings, within a sixteenth of its size.
const MARGIN_HALVINGS: usize = 4;

/// A margin that is short of the first trial may be tiny, so it gets more.
const NARROW_MARGIN_HALVINGS: usize = 7;

/// The shares of the work that are reported as done after each descent.
const PROGRESS_AFTER_FIRST_DESCENT: f64 = 0.4;
const PROGRESS_AFTER_DESCENTS: f64 = 0.6;

/// What a search came to.
pub struct Found {
    pub document: Document,
    /// The parameters that were searched, with their new values.
    pub setting: Vec<(&'static str, Value)>,
    /// The part is cut exactly, or the targets are met.
    pub reached: bool,
    pub verdict: Vec<Message>,
}

/// The parameters that set the tool without changing the part. The centre distance comes last, and
/// is moved only if nothing else helps, since it changes the size of the tool.
pub fn free(document: &Document) -> Vec<&'static Parameter> {
    let has = |name: &str| document.parameter(name).is_ok();
    let is_study = document.scheme().is_ok_and(|scheme| scheme.is_study());
    let names: &[&str] = if is_study || has(TOOL_TEETH.name) || has(TOOL_LEAD.name) {
        &[]
    } else if has(TEETH.name) {
        &[PITCH_RADIUS.name]
    } else if [
        TOOL_PITCH_RADIUS.name,
        PITCH_RADIUS.name,
        methods::AUXILIARY_ANGLE.name,
    ]
    .into_iter()
    .any(has)
    {
        &[]
    } else if document.number(TOOL_DIAMETER.name, None).is_some() {
        // A wheel whose diameter is stated is the one that the user has.
        &[AXIS_ANGLE.name, GROOVE_TURN.name]
    } else {
        &[AXIS_ANGLE.name, GROOVE_TURN.name, CENTRE_DISTANCE.name]
    };
    names
        .iter()
        .filter_map(|name| document.parameter(name).ok())
        .collect()
}

/// Zero for a solution with no findings, and otherwise the weighted size of the worst. Notes count
/// too, since an exact setting is better than one that is merely allowed.
fn badness(solution: &Solution) -> f64 {
    let unmeasured = solution
        .value(figure::MAX_UNCUT)
        .map_or(NO_TOOL, |uncut| uncut.min(UNMEASURED_FAULT));
    let weighted = |finding: &Finding| match finding.fault {
        Fault::Transition { .. } => {
            finding.size().unwrap_or(UNMEASURED_TRANSITION) * TRANSITION_WEIGHT
        }
        Fault::NoContact { .. } | Fault::Undercut { .. } => {
            finding.size().unwrap_or(unmeasured) + SPOILT_FLANK_PENALTY
        }
        _ => FAULT_OF_PART,
    };
    solution.findings.iter().map(weighted).fold(0.0, f64::max)
}

/// How far a parameter may go from its present value, either way.
fn bound(name: &str, document: &Document, present: &Solution) -> f64 {
    let size = |figure: &str| present.value(figure).unwrap_or(FALLBACK_SIZE);
    let groove_depth = size(figure::GROOVE_DEPTH).max(LEAST_GROOVE_DEPTH);
    if name == CENTRE_DISTANCE.name && document.parameters.contains_key(TOOL_TEETH.name) {
        SHAPER_DISTANCE_BOUND * groove_depth
    } else if name == CENTRE_DISTANCE.name {
        WHEEL_DISTANCE_BOUND * size(figure::TOOL_RADIUS)
    } else if name == PITCH_RADIUS.name {
        PITCH_RADIUS_BOUND * groove_depth
    } else {
        ANGLE_BOUND
    }
}

/// A setting with its `i`th parameter moved.
fn moved(setting: &[f64], i: usize, by: f64) -> Vec<f64> {
    let mut moved = setting.to_vec();
    moved[i] += by;
    moved
}

/// To the digits that a machine can be set to. Adding zero turns −0 into 0.
pub fn rounded(values: &[f64], decimals: i32) -> Vec<f64> {
    values
        .iter()
        .map(|&value| round_to(value, decimals) + 0.0)
        .collect()
}

#[derive(Clone)]
struct Trial {
    setting: Vec<f64>,
    badness: f64,
}

impl Trial {
    fn is_exact(&self) -> bool {
        self.badness == 0.0
    }
}

struct Search<'a> {
    document: &'a Document,
    cancel: &'a Cancel,
    names: Vec<&'static str>,
    /// So many of the first parameters are searched before a centre distance is moved.
    preferred: usize,
    start: Trial,
    /// How far each parameter may go from its start.
    bounds: Vec<f64>,
}

impl<'a> Search<'a> {
    fn new(document: &'a Document, names: Vec<&'static str>, cancel: &'a Cancel) -> Result<Self> {
        let present = document.probe(FULL_ACCURACY, cancel)?;
        let number = |name: &&str| document.number(name, Some(&present)).unwrap_or(0.0);
        let start = Trial {
            setting: names.iter().map(number).collect(),
            badness: badness(&present),
        };
        let bounds = names
            .iter()
            .map(|name| bound(name, document, &present))
            .collect();
        let preferred = names
            .iter()
            .filter(|name| **name != CENTRE_DISTANCE.name)
            .count()
            .max(1);
        Ok(Self {
            document,
            cancel,
            names,
            preferred,
            start,
            bounds,
        })
    }

    /// How far the `i`th parameter of a setting is from its start.
    fn offset(&self, setting: &[f64], i: usize) -> f64 {
        setting[i] - self.start.setting[i]
    }

    /// A setting that is out of bounds, or is refused, is as bad as can be.
    fn badness(&self, setting: &[f64], tolerance: f64) -> f64 {
        let is_out =
            |i: usize| self.offset(setting, i).abs() > self.bounds[i] * (1.0 + BOUND_SLACK);
        if (0..setting.len()).any(is_out) {
            return f64::MAX;
        }
        let solution = self
            .document
            .with(&self.names, setting)
            .probe(tolerance, self.cancel);
        solution.map_or(f64::MAX, |solution| badness(&solution))
    }

    fn trial(&self, setting: Vec<f64>, tolerance: f64) -> Trial {
        Trial {
            badness: self.badness(&setting, tolerance),
            setting,
        }
    }

    fn is_exact(&self, setting: &[f64]) -> bool {
        self.badness(setting, FULL_ACCURACY) == 0.0
    }

    /// The settings, best first. Among equals the nearest to the start wins.
    fn ranked(&self, settings: Vec<Vec<f64>>, tolerance: f64) -> Vec<Trial> {
        let remoteness = |trial: &Trial| {
            let share = |i: usize| self.offset(&trial.setting, i) / self.bounds[i];
            (0..trial.setting.len())
                .map(|i| share(i).powi(2))
                .sum::<f64>()
        };
        let mut trials: Vec<_> = settings
            .into_par_iter()
            .map(|setting| self.trial(setting, tolerance))
            .collect();
        trials.sort_by(|a, b| {
            a.badness
                .total_cmp(&b.badness)
                .then(remoteness(a).total_cmp(&remoteness(b)))
        });
        trials
    }

    /// The best of the start and of a coarse grid over the preferred parameters.
    fn best_of_grid(&self) -> Trial {
        let mut grid = vec![self.start.setting.clone()];
        for i in 0..self.preferred {
            let steps = if i == 0 {
                FIRST_GRID_STEPS
            } else {
                OTHER_GRID_STEPS
            };
            let offsets = spaced(-self.bounds[i], self.bounds[i], steps);
            grid = grid
                .iter()
                .flat_map(|setting| offsets.clone().map(move |by| moved(setting, i, by)))
                .collect();
        }
        let shortlist = self
            .ranked(grid, ROUGH_TOLERANCE)
            .into_iter()
            .take(SHORTLIST);
        let settings = shortlist
            .chain([self.start.clone()])
            .map(|trial| trial.setting);
        self.ranked(settings.collect(), FULL_ACCURACY)
            .swap_remove(0)
    }

    /// All the settings a step away in any of the first `count` parameters, diagonals included.
    fn neighbours(&self, setting: &[f64], count: usize, step: f64) -> Vec<Vec<f64>> {
        // Each digit of a neighbour's number, in base 3, says how one parameter moves.
        let neighbour = |number: usize| {
            let sense = |i: usize| [0.0, 1.0, -1.0][number / 3usize.pow(i as u32) % 3];
            (0..setting.len())
                .map(|i| setting[i] + sense(i) * step * self.bounds[i])
                .collect()
        };
        (1..3usize.pow(count as u32)).map(neighbour).collect()
    }

    /// A pattern search in the first `count` parameters. Diagonal steps let it follow a valley.
    fn descend(&self, mut best: Trial, count: usize) -> Trial {
        let mut step = FIRST_STEP;
        for _ in 0..MOST_ROUNDS {
            if best.is_exact() || step < LEAST_STEP {
                break;
            }
            let tolerance = (best.badness / FINER_THAN_BADNESS).min(ROUGH_TOLERANCE);
            let neighbours = self.neighbours(&best.setting, count, step);
            let next = self.ranked(neighbours, tolerance).swap_remove(0);
            if next.badness < STEP_GAIN * best.badness {
                best = self.trial(next.setting, FULL_ACCURACY);
            } else {
                step /= 2.0;
            }
        }
        best
    }

    fn least_bad(&self) -> Result<Trial> {
        if self.start.is_exact() {
            return Ok(self.start.clone());
        }
        let best = self.descend(self.best_of_grid(), self.preferred);
        self.cancel.progress(PROGRESS_AFTER_FIRST_DESCENT)?;
        if self.names.len() > self.preferred {
            let other_wheel = self.descend(best.clone(), self.names.len());
            if other_wheel.badness < OTHER_WHEEL_GAIN * best.badness {
                return Ok(other_wheel);
            }
        }
        Ok(best)
    }

    /// How far one parameter can go down and up from an exact setting, and stay exact.
    fn margins(&self, setting: &[f64], i: usize) -> (f64, f64) {
        let margin = |sense: f64| {
            let to_bound = self.bounds[i] - sense * self.offset(setting, i);
            let is_exact = |by: f64| self.is_exact(&moved(setting, i, sense * by));
            let mut distances = MARGIN_TRIALS
                .into_iter()
                .map(|share| share * to_bound)
                .enumerate();
            match distances.find(|&(_, by)| !is_exact(by)) {
                None => to_bound,
                Some((0, bad)) => scalar::limit(is_exact, 0.0, bad, NARROW_MARGIN_HALVINGS),
                Some((_, bad)) => scalar::limit(is_exact, bad / 2.0, bad, MARGIN_HALVINGS),
            }
        };
        rayon::join(|| margin(-1.0), || margin(1.0))
    }

    /// Moves each preferred parameter of an exact setting to the middle of its margins. All but the
    /// last are moved twice, since moving the later ones changes their margins.
    fn centred(&self, mut setting: Vec<f64>) -> Vec<f64> {
        for i in (0..self.preferred).chain(0..self.preferred - 1) {
            let (down, up) = self.margins(&setting, i);
            let middle = moved(&setting, i, (up - down) / 2.0);
            if self.is_exact(&middle) {
                setting = middle;
            }
        }
        setting
    }

    /// The setting with as few decimals as leave it about as good.
    fn rounded_off(&self, trial: &Trial) -> Vec<f64> {
        let is_as_good = |setting: &Vec<f64>| {
            self.badness(setting, FULL_ACCURACY) <= ROUNDING_LOSS * trial.badness
        };
        let mut roundings = [CONVENIENT_DECIMALS, SETTING_DECIMALS]
            .into_iter()
            .map(|decimals| rounded(&trial.setting, decimals));
        roundings
            .find(is_as_good)
            .unwrap_or_else(|| trial.setting.clone())
    }

    fn exact_verdict(&self, setting: &[f64], parameters: &[&Parameter]) -> Vec<Message> {
        let mut verdict = vec![msg!(this_setting_cuts_part_exactly).into()];
        for (i, Parameter { label, unit, .. }) in parameters.iter().enumerate().take(self.preferred)
        {
            let (down, up) = self.margins(setting, i);
            let [from, to] =
                [setting[i] - down, setting[i] + up].map(|end| say::quantity(*unit, end));
            verdict.push(if down + up > 0.0 {
                msg!(margin_of_setting, label, from, to)
            } else {
                msg!(setting_has_no_margin, label)
            });
        }
        verdict
    }
}

fn inexact_verdict(solution: &Solution, badness: f64) -> Message {
    if badness >= NO_TOOL {
        return msg!(least_bad_setting_gives_no_tool).into();
    }
    match solution.faults().filter_map(Finding::size).reduce(f64::max) {
        Some(size) => msg!(least_bad_setting_is_off_by, size = say::size(size)),
        None => msg!(least_bad_setting_is_within_tolerance).into(),
    }
}

pub fn find(
    document: &Document,
    parameters: Vec<&'static Parameter>,
    cancel: &Cancel,
) -> Result<Found> {
    let names = parameters.iter().map(|parameter| parameter.name).collect();
    let search = Search::new(document, names, cancel)?;
    let mut best = search.least_bad()?;
    cancel.progress(PROGRESS_AFTER_DESCENTS)?;
    if best.is_exact() {
        best.setting = search.centred(best.setting);
    }
    let setting = search.rounded_off(&best);

    // A setting that is no better is not worth the change, which would also fix what was `auto`.
    let is_no_better = !best.is_exact()
        && search.badness(&setting, FULL_ACCURACY) >= NO_GAIN * search.start.badness;
    let has_fault = |document: &Document| {
        document
            .probe(FULL_ACCURACY, cancel)
            .map_or(true, |solution| solution.faults().next().is_some())
    };
    let changed = document.with(&search.names, &setting);
    // Nor is a note worth trading for a warning, however much smaller that is.
    let is_graver = !best.is_exact() && has_fault(&changed) && !has_fault(document);
    let (document, setting) = if is_no_better || is_graver {
        (document.clone(), search.start.setting.clone())
    } else {
        (changed, setting)
    };
    let reached = best.is_exact() || !has_fault(&document);
    let verdict = if best.is_exact() {
        search.exact_verdict(&setting, &parameters)
    } else if reached {
        vec![msg!(setting_leaves_only_notes).into()]
    } else {
        vec![inexact_verdict(
            &document.probe(FULL_ACCURACY, cancel)?,
            best.badness,
        )]
    };
    cancel.check()?;
    let setting = search
        .names
        .into_iter()
        .zip(setting.into_iter().map(Value::Number))
        .collect();
    Ok(Found {
        document,
        setting,
        reached,
        verdict,
    })
}

impl Document {
    /// The project as it is, if no setting would help with its findings; or else at the best
    /// setting of some parameters.
    fn with_sound_setting(&self, names: &[&str], cancel: &Cancel) -> Result<Self> {
        let is_avoidable = |finding: &Finding| {
            matches!(
                finding.fault,
                Fault::NoContact { .. } | Fault::Undercut { .. } | Fault::Unchecked
            )
        };
        if !self
            .probe(FULL_ACCURACY, cancel)?
            .findings
            .iter()
            .any(is_avoidable)
        {
            return Ok(self.clone());
        }
        let parameters = names
            .iter()
            .map(|name| self.parameter(name))
            .collect::<Result<_>>()?;
        Ok(find(self, parameters, cancel)?.document)
    }

    /// The project with numbers for an axis angle that is `auto` and for the turn of the groove
    /// that goes with it; `None` if there is nothing to find.
    pub fn with_found_setting(&self, cancel: &Cancel) -> Result<Option<Self>> {
        let is_for_groove = self.given == Given::Part && self.scheme()?.cuts_grooves();
        if !is_for_groove || !self.is_auto(AXIS_ANGLE.name) {
            return Ok(None);
        }
        if let Some(uniform) = self.uniform_twin()? {
            let found = uniform.with_found_setting(cancel)?;
            return Ok(found.map(|found| self.with_numbers_of(&found)));
        }
        let axis_angle = self.job(false, cancel.clone())?.setting.number(AXIS_ANGLE);
        let mut names = vec![AXIS_ANGLE.name, GROOVE_TURN.name];
        names.retain(|name| self.is_auto(name));
        let first_guess = self.with(&names, &rounded(&[axis_angle, 0.0], CONVENIENT_DECIMALS));
        first_guess.with_sound_setting(&names, cancel).map(Some)
    }

    /// A parameter's number if the part can be cut with it, or else the best that can be found.
    pub fn sound_number(&self, name: &str, cancel: &Cancel) -> Result<f64> {
        Ok(self
            .with_sound_setting(&[name], cancel)?
            .number(name, None)
            .unwrap_or(0.0))
    }
}
