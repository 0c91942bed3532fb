//! Proposes a shaper cutter for a gear or a ring.
//!
//! Numbers of teeth, tip radii and shifts are tried in order of custom, against the closed forms
//! for involute gears, until one has a long enough range of shift. The closed forms only choose:
//! the engine then cuts with the chosen cutter, and decides its life.

use super::cutter::{
    BOTTOM_CLEARANCE, Blank, Cutter, CutterMesh, Process, no_cutter, solve_with, stated_shift,
    stated_tip_radius,
};
use super::parameters::*;
use super::{Designed, generated, impossible, requirement, without_tool};
use crate::forming::parameters::CLEARANCE_ANGLE;
use crate::model::{Fault, GearData, Job, Result, Solution, Toothing, involute, msg, say};
use crate::profiles::gear_tools::tight_mesh_distance;
use crate::profiles::gears::involute_flank;
use crate::tools::gear_check::Requirement;
use std::cmp::Reverse;

/// Cutters are made to these nominal diameters, each up to some module. All are in mm.
const NOMINAL_DIAMETERS: [(f64, f64); 4] = [(0.8, 50.0), (1.5, 75.0), (4.5, 100.0), (6.0, 125.0)];
/// The fewest and the most teeth of such a cutter.
const USUAL_TEETH: (f64, f64) = (20.0, 100.0);
/// The multiples of that number which are tried.
const OTHER_SIZES: [f64; 8] = [1.0, 1.25, 0.75, 1.6, 0.55, 2.0, 2.8, 0.4];
/// Inside a ring: the largest share of its teeth, and the factor by which that is then lessened.
const MOST_TEETH_INSIDE: f64 = 0.66;
const FEWER: f64 = 0.88;
const FEWEST_TEETH: f64 = 6.0;
/// In modules.
const ROUNDINGS: [f64; 4] = [0.25, 0.15, 0.08, 0.04];
const SHIFT_STEP: f64 = 0.05;
/// So many of those steps are tried each way from the usual shift.
const SHIFT_STEPS: i32 = 16;
/// A cutter is taken once it has this share of the range of shift that its width allows, or of the
/// greatest range that is asked for.
const ENOUGH_LIFE: f64 = 0.7;
const GREATEST_RANGE: f64 = 0.6;
/// In modules. A narrower tip wears too fast.
const NARROWEST_TIP: f64 = 0.15;
/// The two roundings may take this share of the tip.
const ROUNDED_SHARE: f64 = 0.95;
/// Undercut reaches up the flank by about half as far as the cutter's tip overshoots the base
/// circle, along the line of action.
const UNDERCUT_SHARE: f64 = 0.6;
/// In modules. The closed forms keep this far inside each limit, so that the engine agrees.
const MARGIN: f64 = 0.004;

#[derive(Clone, Copy)]
struct Candidate {
    toothing: Toothing,
    tip_radius: f64,
    rounding: f64,
}

/// Whether a pinion's tips clear a ring's while they roll, and while the pinion is fed in radially.
fn clears_ring_tips(
    ring: Toothing,
    ring_tip: f64,
    pinion: Toothing,
    pinion_tip: f64,
    distance: f64,
) -> bool {
    /// In radians of the ring's turn.
    const SPARE: f64 = 2e-4;

    let ratio = pinion.teeth / ring.teeth;
    let cos_at_tips = [
        pinion.base_radius() / pinion_tip,
        ring.base_radius() / ring_tip,
    ];
    let working = involute(((ring.base_radius() - pinion.base_radius()) / distance).acos());
    let [pinion_lead, ring_lead] = cos_at_tips.map(|cos| involute(cos.min(1.0).acos()) - working);
    let clears = |of_pinion: f64, of_ring: f64| {
        (of_pinion + pinion_lead) * ratio >= of_ring + ring_lead + SPARE
    };

    // The tip circles cross at these angles from the line of centres.
    let squares = ring_tip.powi(2) - pinion_tip.powi(2);
    let rolling = clears(
        ((squares - distance.powi(2)) / (2.0 * distance * pinion_tip)).acos(),
        ((squares + distance.powi(2)) / (2.0 * distance * ring_tip)).acos(),
    );
    // The tips overlap most, across that line, at these.
    let cosines = (cos_at_tips[0] / cos_at_tips[1]).powi(2);
    let feeding = clears(
        ((1.0 - cosines) / (1.0 - ratio.powi(2))).sqrt().asin(),
        ((1.0 / cosines - 1.0) / (ratio.powi(-2) - 1.0))
            .sqrt()
            .asin(),
    );
    rolling && feeding
}

impl Candidate {
    /// How many conditions it fails, once it has lost so much shift; `None` if it cannot be made or
    /// does not mesh.
    fn faults(&self, gear: Toothing, data: &GearData, lost_shift: f64) -> Option<usize> {
        let cutter = Toothing {
            shift: self.toothing.shift - lost_shift,
            ..self.toothing
        };
        let tip = self.tip_radius - lost_shift * cutter.module;
        let distance = tight_mesh_distance(gear, cutter)?;
        let (outward, margin) = (gear.outward(), MARGIN * cutter.module);

        let land = 2.0 * tip * cutter.half_angle(tip);
        let tip_angle = (cutter.roll_length(tip) / cutter.base_radius()).atan();
        let rounded = 2.0 * self.rounding * (1.0 - tip_angle.sin()) / tip_angle.cos();
        if rounded > ROUNDED_SHARE * land || tip - self.rounding <= cutter.base_radius() {
            return None;
        }
        let between_bases = (distance.powi(2)
            - (gear.base_radius() + outward * cutter.base_radius()).powi(2))
        .sqrt();
        let end_of_involute = cutter.roll_length(tip - self.rounding) + self.rounding;
        let generated_to = between_bases - outward * end_of_involute;
        let form_radius = gear.radius_at(generated_to.max(-UNDERCUT_SHARE * generated_to));
        let holds = [
            land >= NARROWEST_TIP * cutter.module,
            data.is_below_form(form_radius + outward * margin),
            (distance - outward * tip - data.root_radius).abs() <= data.root_tolerance - margin,
            // Below its base circle the cutter has no involute, and would trim the gear's tips.
            outward * (between_bases - gear.roll_length(data.tip_radius)) >= 0.0,
            !gear.is_internal || clears_ring_tips(gear, data.tip_radius, cutter, tip, distance),
        ];
        Some(holds.iter().filter(|holds| !**holds).count())
    }
}

fn teeth_to_try(gear: Toothing) -> Vec<f64> {
    let nominal = NOMINAL_DIAMETERS
        .into_iter()
        .find(|(module, _)| gear.module <= *module);
    let usual = nominal
        .map_or(0.0, |(_, diameter)| diameter / gear.module)
        .clamp(USUAL_TEETH.0, USUAL_TEETH.1);
    let most = if gear.is_internal {
        (MOST_TEETH_INSIDE * gear.teeth).max(FEWEST_TEETH)
    } else {
        f64::MAX
    };
    let usual = usual.min(most);
    // In a ring a tooth more or less can decide, so the smaller sizes are tried more finely.
    let fewer = |teeth: &f64| {
        Some(teeth * FEWER).filter(|teeth| gear.is_internal && *teeth >= FEWEST_TEETH)
    };
    let others = OTHER_SIZES.map(|multiple| multiple * usual);
    let mut counts = Vec::new();
    for teeth in std::iter::successors(Some(usual), fewer)
        .chain(others)
        .filter(|teeth| *teeth <= most)
        .map(f64::round)
    {
        if !counts.contains(&teeth) {
            counts.push(teeth);
        }
    }
    counts
}

/// A stated helix must be the gear's.
fn check_helix(generated: Toothing, job: &Job) -> Designed<Toothing> {
    /// In degrees: as closely as it is marked on a cutter.
    const SAME_HELIX: f64 = 0.01;

    let needed = (-generated.outward() * generated.helix_angle).to_degrees();
    let is_other = |stated: &f64| (stated - needed).abs() > SAME_HELIX;
    match job.setting.given(CUTTER_HELIX).filter(is_other) {
        Some(stated) => impossible(
            Fault::NO_CONTACT,
            msg!(
                helix_angles_differ,
                stated = say::degrees(stated, 2),
                needed = say::degrees(needed, 2)
            ),
            msg!(take_cutter_of_that_helix),
        ),
        None => Ok(generated),
    }
}

/// The best candidate, and the range of shift over which it cuts a good gear.
fn propose(
    generated: Toothing,
    stated_shift: Option<f64>,
    required: &Requirement,
    blank: &Blank,
    job: &Job,
) -> Option<(Candidate, f64)> {
    let (gear, module) = (required.toothing(), generated.module);
    let stated_or = |parameter, usual: Vec<f64>| {
        job.setting
            .given(parameter)
            .map_or(usual, |stated| vec![stated])
    };
    let range = (blank.usable_width * blank.clearance_slope / module).min(GREATEST_RANGE);
    let steps = (range / SHIFT_STEP) as usize;
    let usual_steps = (steps / 2) as f64;
    let either_way = (0..=SHIFT_STEPS).flat_map(|step| [step, -step]).skip(1);
    let usual_shifts = either_way.map(|step| (usual_steps + f64::from(step)) / SHIFT_STEP.recip());
    let shifts = stated_shift.map_or(usual_shifts.collect(), |shift| vec![shift]);

    let candidate = |teeth: f64, rounding: f64, shift: f64| {
        let toothing = Toothing {
            teeth,
            shift,
            helix_angle: -gear.outward() * generated.helix_angle,
            is_internal: false,
            ..generated
        };
        let for_root =
            gear.outward() * (tight_mesh_distance(gear, toothing)? - required.gear.root_radius);
        Some(Candidate {
            toothing,
            tip_radius: stated_tip_radius(toothing, &job.setting).unwrap_or(for_root),
            rounding: rounding * module,
        })
    };
    // The fewest faults when new, and then the most good steps.
    let rank = |candidate: &Candidate| {
        let faults = candidate.faults(gear, &required.gear, 0.0)?;
        let is_good = |step: &usize| {
            candidate.faults(gear, &required.gear, *step as f64 * SHIFT_STEP) == Some(0)
        };
        Some((Reverse(faults), (1..=steps).take_while(is_good).count()))
    };
    let mut best = None;
    for teeth in stated_or(CUTTER_TEETH, teeth_to_try(gear)) {
        for rounding in stated_or(TIP_ROUNDING, ROUNDINGS.into()) {
            for candidate in shifts
                .iter()
                .filter_map(|shift| candidate(teeth, rounding, *shift))
            {
                let Some(rank) = rank(&candidate) else {
                    continue;
                };
                if best.is_none_or(|(_, best_rank)| rank > best_rank) {
                    best = Some((candidate, rank));
                }
            }
            if let Some((candidate, (Reverse(0), good))) = best
                && good as f64 >= ENOUGH_LIFE * steps as f64
            {
                return Some((candidate, good as f64 * SHIFT_STEP));
            }
        }
    }
    best.map(|(candidate, (_, good))| (candidate, good as f64 * SHIFT_STEP))
}

/// Its roots clear the gear's tips in the new state and at the end of its range of shift.
fn build<'a>(
    mesh: CutterMesh<'a>,
    candidate: Candidate,
    range: f64,
    blank: &Blank,
) -> Option<Cutter<'a>> {
    let Candidate {
        toothing,
        tip_radius,
        rounding,
    } = candidate;
    let (gear, module) = (&mesh.required.gear, toothing.module);
    let root_for = |sunk: f64| {
        Some(
            gear.toothing.outward() * (mesh.setting(sunk)?.0 - gear.tip_radius)
                - BOTTOM_CLEARANCE * module
                + sunk,
        )
    };
    let root_radius = root_for(0.0)?.min(root_for(range * module)?);
    let base = toothing.base_radius();
    let flank = involute_flank(
        base,
        toothing.half_angle(base),
        -1.0,
        blank.below_root(root_radius),
        tip_radius + module,
    );
    let body = (root_radius > 0.0).then(|| {
        blank.with_teeth(
            toothing,
            [flank.clone(), flank],
            [root_radius, tip_radius],
            rounding,
            &mesh.job.setting,
        )
    })?;
    Some(Cutter {
        mesh,
        body: body.with_root_land()?,
    })
}

fn design<'a>(
    generated: Toothing,
    required: &'a Requirement,
    job: &'a Job,
) -> Result<Option<Cutter<'a>>> {
    let shift = stated_shift(generated, &job.setting)?;
    let blank = Blank::of(
        generated.module,
        job.setting.number(CLEARANCE_ANGLE),
        &job.setting,
    );
    let proposed = propose(generated, shift, required, &blank, job);
    Ok(proposed.and_then(|(candidate, range)| {
        let mesh = CutterMesh {
            process: Process::Shaping,
            toothing: candidate.toothing,
            required,
            job,
        };
        build(mesh, candidate, range, &blank)
    }))
}

pub fn solve(job: &Job) -> Result<Solution> {
    let required = requirement(job)?;
    let meshing = generated(&required, job).and_then(|generated| check_helix(generated, job));
    let generated = match meshing {
        Ok(generated) => generated,
        Err(finding) => return Ok(without_tool(*finding, job)),
    };
    let body = |job: &Job| Ok(design(generated, &required, job)?.map(|cutter| cutter.body.disc));
    match design(generated, &required, job)? {
        Some(cutter) => solve_with(&cutter),
        None => Ok(without_tool(no_cutter(job, body)?, job)),
    }
}
