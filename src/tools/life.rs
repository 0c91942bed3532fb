//! How often a gear tool can be reground, and how it is set each time.
//!
//! The reground edges cut the gear by the engine, fed in until the teeth have their thickness. The
//! last good regrind is found by halving, so a bad stretch between two good ones can be missed,
//! unless it holds one of the quarters of the life, which are all tried.

use super::gear_check::{GearCheck, Requirement};
use crate::envelope::Envelope;
use crate::forming::plots;
use crate::geometry::*;
use crate::model::{
    Curve, Fault, Finding, Hobbing, Job, MICRONS_PER_MM, Message, MessageId, Plot, PlotAxis,
    Result, Severity, Solution, Style, Table, TableColumn, Topic, Unit, msg, say,
};
use rayon::prelude::*;
use std::collections::BTreeMap;
use std::sync::Arc;

/// The thickness follows the infeed almost linearly, so two corrections settle it.
const MOST_CORRECTIONS: usize = 3;
/// The life is tried at so many even steps.
const STATIONS: usize = 4;
/// With fewer regrinds than this a tool is hardly worth making, and the user is told why.
const FEW_REGRINDS: usize = 3;

/// How a tool stands in the machine.
#[derive(Clone, Copy)]
pub struct Placing {
    pub tool_diameter: f64,
    pub centre_distance: f64,
    /// In degrees, where it changes with the regrinds.
    pub shaft_angle: Option<f64>,
}

/// What a tool cuts, and the runs of the engine that led there.
pub struct Cut {
    pub gear: Arc<Envelope>,
    pub inner_steps: Vec<Arc<Envelope>>,
    pub hobbing: Option<Hobbing>,
}

/// A gear tool that has been ground back by `ground_off`, and is fed `deeper` than its nominal
/// setting for that state. `None` means that it has no edge there, or does not mesh.
pub trait GearTool: Sync {
    /// The pieces of its profile that cut the involutes.
    fn main_edges(&self) -> [usize; 2];
    fn placing(&self, ground_off: f64, deeper: f64) -> Option<Placing>;
    fn cut(&self, ground_off: f64, deeper: f64) -> Result<Option<Cut>>;
}

/// A tool in one state, set to give the drawn thickness.
pub struct State {
    pub deeper: f64,
    pub cut: Cut,
    pub check: GearCheck,
}

impl State {
    pub fn of(
        tool: &impl GearTool,
        ground_off: f64,
        required: &Requirement,
        job: &Job,
    ) -> Result<Option<Self>> {
        let mut per_infeed = required.gear.toothing.pressure_angle.sin();
        let mut deeper = 0.0;
        let mut state: Option<Self> = None;
        for _ in 0..=MOST_CORRECTIONS {
            let Some(cut) = tool.cut(ground_off, deeper)? else {
                break;
            };
            let Some(check) = required.check(&cut.gear, tool.main_edges()) else {
                break;
            };
            let excess = check.mean_excess;
            if let Some(last) = &state {
                if excess.abs() >= last.check.mean_excess.abs() {
                    break;
                }
                per_infeed = (last.check.mean_excess - excess) / (deeper - last.deeper);
            }
            let is_settled = excess.abs() <= job.tolerance.0;
            state = Some(Self { deeper, cut, check });
            deeper += excess / per_infeed;
            if is_settled || !deeper.is_finite() {
                break;
            }
        }
        Ok(state)
    }
}

/// How far a tool's body lets it be ground back, and why no further.
pub struct UsableLength {
    pub length: f64,
    pub reason: MessageId,
}

pub struct Life {
    /// What each regrind takes off.
    step: f64,
    pub regrinds: usize,
    /// The good states that have been tried, by their number of regrinds.
    states: BTreeMap<usize, State>,
    /// Why the tool cannot be reground once more.
    end: Message,
}

impl Life {
    /// `new` must cut a good gear.
    pub fn of(
        tool: &impl GearTool,
        new: State,
        usable: UsableLength,
        step: f64,
        required: &Requirement,
        job: &Job,
    ) -> Result<Self> {
        let tried = |regrinds: usize| -> Result<(usize, Result<State, Message>)> {
            let state = State::of(tool, step * regrinds as f64, required, job)?;
            let fault_of = |state: &State| {
                required
                    .findings(&state.check, msg!(regrinding))
                    .into_iter()
                    .next()
            };
            let verdict = state
                .ok_or(msg!(tool_cuts_no_teeth).into())
                .and_then(|state| match fault_of(&state) {
                    Some(finding) => Err(finding.message),
                    None => Ok(state),
                });
            Ok((regrinds, verdict))
        };
        let most = (usable.length.max(0.0) / step) as usize;
        let mut life = Self {
            step,
            regrinds: most,
            states: BTreeMap::from([(0, new)]),
            end: usable.reason.into(),
        };
        loop {
            // The last regrind that may still be good is always tried, with the stations before it
            // or else the middle of what is in doubt.
            let good = life.states.keys().copied().max().unwrap_or(0);
            let stations = (1..=STATIONS).map(|station| life.regrinds * station / STATIONS);
            let mut next: Vec<usize> = if good == 0 || good == life.regrinds {
                stations.collect()
            } else {
                vec![(good + life.regrinds).div_ceil(2), life.regrinds]
            };
            next.dedup();
            next.retain(|regrinds| !life.states.contains_key(regrinds));
            if next.is_empty() {
                return Ok(life);
            }
            for (regrinds, verdict) in next
                .into_par_iter()
                .map(tried)
                .collect::<Result<Vec<_>>>()?
            {
                match verdict {
                    Ok(state) => drop(life.states.insert(regrinds, state)),
                    Err(why) if regrinds <= life.regrinds => {
                        life.regrinds = regrinds - 1;
                        life.end = msg!(one_more_regrind_would_fail, why);
                    }
                    Err(_) => {}
                }
            }
            life.states.retain(|regrinds, _| *regrinds <= life.regrinds);
        }
    }

    pub fn ground_off(&self) -> f64 {
        self.step * self.regrinds as f64
    }

    pub fn last(&self) -> &State {
        &self.states[&self.regrinds]
    }

    pub fn first(&self) -> &State {
        &self.states[&0]
    }

    /// The correction of the infeed is small and smooth, so it is interpolated between the states
    /// that were tried.
    fn deeper(&self, regrinds: usize) -> f64 {
        let before = self.states.range(..=regrinds).next_back();
        let after = self.states.range(regrinds..).next();
        match before.zip(after) {
            Some(((&from, first), (&to, second))) if to > from => lerp(
                first.deeper,
                second.deeper,
                (regrinds - from) as f64 / (to - from) as f64,
            ),
            _ => before.map_or(0.0, |(_, state)| state.deeper),
        }
    }

    fn settings(&self, tool: &impl GearTool) -> Table {
        let column = |name, label, unit| TableColumn { name, label, unit };
        let mut columns = vec![
            column("regrind", msg!(regrind_number), Unit::Count),
            column("ground_off", msg!(ground_off), Unit::Length),
            column("tool_diameter", msg!(outside_diameter), Unit::Length),
            column("centre_distance", msg!(centre_distance), Unit::Length),
        ];
        let row = |regrinds: usize| {
            let ground_off = self.step * regrinds as f64;
            let placing = tool.placing(ground_off, self.deeper(regrinds))?;
            let always = [
                regrinds as f64,
                ground_off,
                placing.tool_diameter,
                placing.centre_distance,
            ];
            Some(always.into_iter().chain(placing.shaft_angle).collect())
        };
        let rows: Vec<Vec<f64>> = (0..=self.regrinds).filter_map(row).collect();
        if rows.first().is_some_and(|row| row.len() > columns.len()) {
            columns.push(column("axis_angle", msg!(shaft_angle), Unit::Angle));
        }
        Table {
            name: "regrinds",
            title: msg!(setting_for_each_regrind),
            columns,
            rows,
        }
    }

    fn chart(&self) -> Plot {
        let point = |(regrinds, state): (&usize, &State)| {
            v2(
                self.step * *regrinds as f64,
                state.check.greatest_error() * MICRONS_PER_MM,
            )
        };
        let curve = Curve::line(
            msg!(profile_error),
            Style::Series(0),
            self.states.iter().map(point),
        );
        let axes = [
            PlotAxis::length(msg!(ground_off_axis)),
            PlotAxis::plain(msg!(microns)),
        ];
        Plot::chart("regrinding", msg!(error_over_regrinds), axes, vec![curve])
    }

    /// What the tool cuts after its last regrind, for the plot of the gear.
    pub fn last_cut(&self, job: &Job) -> Result<Curve> {
        let curve = plots::result(
            "reground_section",
            Style::Series(0),
            &self.last().cut.gear,
            Section::Generating,
            job,
        )?;
        Ok(curve.labelled(msg!(at_last_regrind)))
    }

    pub fn report(&self, tool: &impl GearTool, solution: &mut Solution) {
        let last = self.last();
        solution.put(
            Topic::Tool,
            "regrinds",
            msg!(number_of_regrinds),
            Unit::Count,
            self.regrinds as f64,
        );
        solution.put(
            Topic::Tool,
            "usable_length",
            msg!(usable_tooth_length),
            Unit::Length,
            self.ground_off(),
        );
        let worst = self
            .states
            .values()
            .map(|state| state.check.greatest_error())
            .fold(0.0, f64::max);
        solution.put(
            Topic::Checks,
            "reground_error",
            msg!(greatest_error_over_life),
            Unit::Fine,
            worst,
        );
        let mut put = |name, label, at: V2| {
            solution.put(Topic::Checks, name, label, Unit::Length, 2.0 * at.norm())
        };
        put(
            "reground_root_diameter",
            msg!(root_diameter_at_last_regrind),
            last.check.root,
        );
        put(
            "reground_form_diameter",
            msg!(form_diameter_at_last_regrind),
            last.check.form,
        );
        if let Some(placing) = tool.placing(self.ground_off(), last.deeper) {
            solution.put(
                Topic::Setting,
                "reground_centre_distance",
                msg!(centre_distance_at_last_regrind),
                Unit::Length,
                placing.centre_distance,
            );
        }
        let sentence = say::sentences([
            msg!(
                tool_can_be_reground,
                count = self.regrinds,
                step = say::length(self.step, 2)
            ),
            self.end.clone(),
        ]);
        if self.regrinds < FEW_REGRINDS {
            solution.findings.push(
                Finding::new(Fault::ShortLife, sentence, msg!(short_life_advice))
                    .rated(Severity::Note),
            );
        } else {
            solution.remark(sentence);
        }
        solution.tables.push(self.settings(tool));
        solution.plots.push(self.chart());
        solution.envelopes.push(last.cut.gear.clone());
        solution
            .envelopes
            .extend(last.cut.inner_steps.iter().cloned());
        solution.hobbings.extend(last.cut.hobbing.clone());
    }
}
