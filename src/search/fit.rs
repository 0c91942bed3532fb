//! The setting in which one wheel best meets some targets, or best fits a drawn groove.
//!
//! The sum of the squared misses is reduced by damped Gauss–Newton steps (Levenberg–Marquardt),
//! with slopes by finite differences. It starts from the present setting and, unless that meets
//! the targets, from the best of a grid of others. Each descent is local, so a setting that is far
//! from all the starts is missed; and a drawing is fitted in least squares, not in its worst place.

use crate::envelope::Cancel;
use crate::forming::parameters::{
    AXIAL_SHIFT, AXIS_ANGLE, BLANK_RADIUS, CENTRE_DISTANCE, DrawnSection, GROOVE_TURN, LEAD,
    SECTION, TARGET_CORE_DIAMETER, TARGET_GROOVE_WIDTH, TARGET_RAKE_ANGLE,
};
use crate::forming::terms;
use crate::geometry::*;
use crate::model::{
    Error, Fault, Finding, OrAuto, Parameter, Result, Setting, Solution, figure, msg, timed,
};
use crate::project::best_setting::rounded;
use crate::project::{Document, FULL_ACCURACY};
use nalgebra::{DMatrix, DVector};
use rayon::prelude::*;

/// The parameters of a setting, in order.
pub const NAMES: [&str; 4] = [
    CENTRE_DISTANCE.name,
    AXIS_ANGLE.name,
    AXIAL_SHIFT.name,
    GROOVE_TURN.name,
];

/// The index of the groove's turn. It is the last, since no target depends on it.
const TURN: usize = 3;

/// A target is met within this many mm, or degrees. Misses are counted in these units.
const LENGTH_ALLOWANCE: f64 = 1e-3;
const ANGLE_ALLOWANCE: f64 = 1e-2;

/// Misses from a drawing are counted in µm, like those from a length.
const MICRONS_PER_MM: f64 = 1e3;

/// A drawing is compared at the ends of so many equal steps along it.
const DRAWING_STEPS: usize = 60;

/// Added to the rank of a flawed groove. It is less than the 1 that any miss adds, so a flawed
/// groove that meets the targets beats a sound one that does not.
const FLAW_PENALTY: f64 = 0.5;

/// The root radius that is assumed where nothing gives one, as a share of the blank's.
const USUAL_ROOT: f64 = 0.7;

/// The longest step of the centre distance, in depths of the groove. This and the next two change
/// the groove by like amounts.
const DISTANCE_STEP: f64 = 0.3;

/// The longest step of the axis angle, in degrees.
const ANGLE_STEP: f64 = 5.0;

/// The longest step sideways, by the wheel's shift or the groove's turn, in depths of the groove.
const SIDEWAYS_STEP: f64 = 0.5;

/// The tolerance while searching, in depths of the groove. The result is refined at full accuracy.
const ROUGH_TOLERANCE: f64 = 2e-4;

/// The other starts are only ranked, so they are solved this many times coarser still.
const RANKING_COARSENESS: f64 = 10.0;

/// The tolerance, in mm, of the groove by which its turn is first guessed.
const ALIGNING_TOLERANCE: f64 = 1e-2;

/// A descent has at most so many steps, which limits the time spent on one that does not converge.
const MOST_STEPS: usize = 25;

/// A descent ends when every miss is under this share of its allowance, which leaves room to round.
const CLOSE_ENOUGH: f64 = 0.02;

/// The finite difference for slopes, as a share of the longest step. It must move the groove by
/// more than the tracing's error.
const SLOPE_STEP: f64 = 2e-3;

/// The dampings that are tried in turn, as shares of the trace of the normal matrix. The first only
/// makes it invertible; the last gives a short step straight downhill.
const DAMPINGS: [f64; 8] = [1e-11, 1e-7, 1e-5, 1e-4, 1e-3, 1e-2, 1e-1, 1.0];

/// A step counts if it leaves less than this share of the misses, so that a descent does not crawl.
const STEP_GAIN: f64 = 0.995;

/// The other starts lean the wheel's plane off the helix by these angles, in degrees.
const START_LEANS: [f64; 6] = [-14.0, -8.0, -3.0, 3.0, 8.0, 14.0];

/// They shift its faces up to this share of the blank's radius past the crossing of the axes.
const START_OVERHANG: f64 = 0.7;

/// The equal steps over that range of shifts.
const START_SHIFT_STEPS: usize = 8;

/// So many starts are refined at once. It is fixed, so that all computers give the same result.
const BATCH: usize = 2;

/// The most batches. A drawing gets fewer, since it is seldom met and so would use them all.
const BATCHES_FOR_TARGETS: usize = 10;
const BATCHES_FOR_DRAWING: usize = 3;

/// The result is rounded to this many decimals, which moves it by far less than the allowances.
const RESULT_DECIMALS: i32 = 5;

/// A size that the groove should have.
pub struct Target {
    pub figure: &'static str,
    pub value: f64,
    allowance: f64,
}

impl Target {
    fn all_in(setting: &Setting) -> Vec<Self> {
        let target = |parameter: Parameter<OrAuto>, figure, allowance| {
            setting.given(parameter).map(|value| Self {
                figure,
                value,
                allowance,
            })
        };
        let targets = [
            target(
                TARGET_CORE_DIAMETER,
                figure::CORE_DIAMETER,
                LENGTH_ALLOWANCE,
            ),
            target(TARGET_RAKE_ANGLE, figure::RAKE_ANGLE, ANGLE_ALLOWANCE),
            target(TARGET_GROOVE_WIDTH, figure::GROOVE_WIDTH, LENGTH_ALLOWANCE),
        ];
        targets.into_iter().flatten().collect()
    }

    fn miss(&self, solution: &Solution) -> Option<f64> {
        Some((solution.value(self.figure)? - self.value) / self.allowance)
    }
}

pub struct Trial {
    pub setting: Vec<f64>,
    misses: DVector<f64>,
    /// The groove has a fault whatever its targets, such as a lost land.
    is_flawed: bool,
}

impl Trial {
    pub fn is_met(&self) -> bool {
        self.misses.amax() <= 1.0
    }

    /// Lower is better, and zero cannot be bettered.
    pub fn rank(&self) -> f64 {
        let miss = if self.is_met() {
            0.0
        } else {
            1.0 + self.misses.norm()
        };
        miss + FLAW_PENALTY * f64::from(self.is_flawed)
    }
}

pub struct Fit<'a> {
    pub document: Document,
    /// With none, the drawing is fitted.
    pub targets: Vec<Target>,
    cancel: &'a Cancel,
    wheel: Profile,
    /// The drawing, if it is fitted and is an end section.
    drawn_section: Option<Profile>,
    blank_radius: f64,
    /// About where the groove's root should be.
    root_radius: f64,
    lead: f64,
}

impl<'a> Fit<'a> {
    pub fn new(document: Document, cancel: &'a Cancel) -> Result<Self> {
        let job = document.job(false, cancel.clone())?;
        let targets = Target::all_in(&job.setting);
        if targets.is_empty() && job.drawing.is_none() {
            return Err(Error::in_field(
                TARGET_CORE_DIAMETER,
                msg!(give_at_least_one_target),
            ));
        }
        let blank_radius = job.setting.needed(BLANK_RADIUS)?;
        let wheel = job.profile()?.clone();
        let core = job.setting.given(TARGET_CORE_DIAMETER);
        if core.is_some_and(|core| core >= 2.0 * blank_radius) {
            return Err(Error::in_field(
                TARGET_CORE_DIAMETER,
                msg!(must_be_less_than_blank_diameter),
            ));
        }
        let is_end_section = job.setting.is(SECTION, DrawnSection::End);
        let drawn_section = job.drawing.filter(|_| targets.is_empty() && is_end_section);
        let root_radius = match (core, &drawn_section) {
            (Some(core), _) => core / 2.0,
            (None, Some(groove)) => groove.range(|p| p.norm()).0,
            (None, None) => USUAL_ROOT * blank_radius,
        };
        let lead = job.setting.needed(LEAD)?;
        Ok(Self {
            document,
            targets,
            cancel,
            wheel,
            drawn_section,
            blank_radius,
            root_radius,
            lead,
        })
    }

    pub fn follows_drawing(&self) -> bool {
        self.targets.is_empty()
    }

    /// So many of the first parameters are searched.
    pub fn unknowns(&self) -> usize {
        if self.follows_drawing() {
            NAMES.len()
        } else {
            TURN
        }
    }

    fn depth(&self) -> f64 {
        self.blank_radius - self.root_radius
    }

    /// A setting moved by some shares of the longest step in each of the unknowns.
    fn moved(&self, setting: &[f64], shares: &DVector<f64>) -> Vec<f64> {
        let sideways = SIDEWAYS_STEP * self.depth();
        let longest = [
            DISTANCE_STEP * self.depth(),
            ANGLE_STEP,
            sideways,
            (sideways / self.blank_radius).to_degrees(),
        ];
        let step = |i: usize| shares.get(i).map_or(0.0, |share| share * longest[i]);
        (0..NAMES.len()).map(|i| setting[i] + step(i)).collect()
    }

    fn solve(&self, setting: &[f64], tolerance: f64) -> Option<Solution> {
        self.document
            .with(&NAMES, setting)
            .probe(tolerance, self.cancel)
            .ok()
    }

    /// `None` if the setting is refused, or gives no groove to measure.
    fn trial(&self, setting: Vec<f64>, tolerance: f64) -> Option<Trial> {
        let solution = self.solve(&setting, tolerance)?;
        let misses: Option<Vec<f64>> = if self.follows_drawing() {
            let (length, _) = *solution.offsets.last()?;
            let offset = |along: f64| Some(timed(&solution.offsets, along, lerp)? * MICRONS_PER_MM);
            spaced(0.0, length, DRAWING_STEPS).map(offset).collect()
        } else {
            self.targets
                .iter()
                .map(|target| target.miss(&solution))
                .collect()
        };
        let is_flaw =
            |finding: &Finding| matches!(finding.fault, Fault::NoLand { .. } | Fault::CutThrough);
        Some(Trial {
            setting,
            misses: DVector::from_vec(misses?),
            is_flawed: solution.findings.iter().any(is_flaw),
        })
    }

    /// How the misses change with each unknown: forwards, or backwards where forwards is refused.
    fn slopes(&self, from: &Trial, tolerance: f64) -> Option<DMatrix<f64>> {
        let difference = |unknown: usize, step: f64| {
            let mut shares = DVector::zeros(self.unknowns());
            shares[unknown] = step;
            let beside = self.trial(self.moved(&from.setting, &shares), tolerance)?;
            Some((beside.misses - &from.misses) / step)
        };
        let column =
            |unknown| difference(unknown, SLOPE_STEP).or_else(|| difference(unknown, -SLOPE_STEP));
        let columns: Option<Vec<_>> = (0..self.unknowns()).map(column).collect();
        Some(DMatrix::from_columns(&columns?))
    }

    /// The least damped step that gains. It is the shortest that will do, so that spare freedom is
    /// left unused.
    fn step(&self, from: &Trial, tolerance: f64) -> Option<Trial> {
        let slopes = self.slopes(from, tolerance)?;
        let normal_matrix = slopes.transpose() * &slopes;
        let downhill = -slopes.transpose() * &from.misses;
        DAMPINGS.into_iter().find_map(|damping| {
            let identity = DMatrix::identity(self.unknowns(), self.unknowns());
            let damped = &normal_matrix + identity * damping * normal_matrix.trace();
            let shares = damped.lu().solve(&downhill)?;
            let limited = &shares / shares.amax().max(1.0);
            let next = self.trial(self.moved(&from.setting, &limited), tolerance)?;
            (next.misses.norm() < STEP_GAIN * from.misses.norm()).then_some(next)
        })
    }

    fn refine(&self, start: Vec<f64>, tolerance: f64) -> Option<Trial> {
        let mut best = self.trial(start, tolerance)?;
        for _ in 0..MOST_STEPS {
            if best.misses.amax() < CLOSE_ENOUGH {
                break;
            }
            let Some(next) = self.step(&best, tolerance) else {
                break;
            };
            best = next;
        }
        Some(best)
    }

    /// Turns the cut groove on to the drawn one.
    fn aligned(&self, mut setting: Vec<f64>) -> Vec<f64> {
        let middle = |groove: &Profile| groove.bearings()[0] + groove.sweep_angle() / 2.0;
        if let Some(drawn) = &self.drawn_section
            && let Some(cut) = self
                .solve(&setting, ALIGNING_TOLERANCE)
                .and_then(|solution| solution.result)
        {
            let turn = setting[TURN].to_radians() + middle(&cut) - middle(drawn);
            setting[TURN] = unwrapped(turn, 0.0).to_degrees();
        }
        setting
    }

    /// Other starts, best first: the wheel's plane near the helix, and its rim either side of the
    /// crossing of the axes.
    fn other_starts(&self, turn: f64, tolerance: f64) -> Vec<Trial> {
        let along_helix = terms::square_to_helix(self.lead, self.blank_radius);
        let (left_face, right_face) = self.wheel.range(|p| p.x);
        let (_, wheel_radius) = self.wheel.range(|p| p.y);
        let overhang = START_OVERHANG * self.blank_radius;
        let mut settings = Vec::new();
        for lean in START_LEANS {
            for shift in spaced(
                -right_face - overhang,
                -left_face + overhang,
                START_SHIFT_STEPS,
            ) {
                settings.push(vec![
                    self.root_radius + wheel_radius,
                    along_helix + lean,
                    shift,
                    turn,
                ]);
            }
        }
        let trial = |setting| self.trial(self.aligned(setting), tolerance);
        let mut starts: Vec<Trial> = settings.into_par_iter().filter_map(trial).collect();
        starts.sort_by(|a, b| a.misses.norm().total_cmp(&b.misses.norm()));
        starts
    }

    /// `None` if no start gives a groove.
    pub fn best(&self) -> Result<Option<Trial>> {
        let rough = ROUGH_TOLERANCE * self.depth();
        let solution = self.document.probe(rough, self.cancel).ok();
        let present =
            NAMES.map(|name| self.document.number(name, solution.as_ref()).unwrap_or(0.0));
        let mut best = self.refine(self.aligned(present.to_vec()), rough);
        if best.as_ref().is_none_or(|trial| trial.rank() > 0.0) {
            let starts = self.other_starts(present[TURN], RANKING_COARSENESS * rough);
            let batches = if self.follows_drawing() {
                BATCHES_FOR_DRAWING
            } else {
                BATCHES_FOR_TARGETS
            };
            for batch in starts.chunks(BATCH).take(batches) {
                let refined: Vec<_> = batch
                    .par_iter()
                    .filter_map(|start| self.refine(start.setting.clone(), rough))
                    .collect();
                best = best
                    .into_iter()
                    .chain(refined)
                    .min_by(|a, b| a.rank().total_cmp(&b.rank()));
                if best.as_ref().is_some_and(|trial| trial.rank() == 0.0) {
                    break;
                }
            }
        }
        let best = best
            .and_then(|trial| self.refine(trial.setting, FULL_ACCURACY))
            .and_then(|trial| self.trial(rounded(&trial.setting, RESULT_DECIMALS), FULL_ACCURACY));
        self.cancel.check()?;
        Ok(best)
    }
}
