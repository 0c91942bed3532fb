//! Proposes a skiving cutter for a ring.
//!
//! The cutter stands as a helical pinion would on crossed axes. Its flanks are the edges that the
//! engine finds for the ring's involutes on the rake cone, so the new cutter is exact. Numbers of
//! teeth and shifts are tried in order, until one cuts the ring with no finding. A cutter in stock
//! has the edge of the ring that it was made for.

use super::cutter::{
    BOTTOM_CLEARANCE, Blank, CrossedMesh, Cutter, CutterMesh, Process, no_cutter, solve_with,
    stated_shift, stated_tip_radius,
};
use super::parameters::*;
use super::{generated, requirement, unless_refused, without_tool};
use crate::forming::pair::traced_profiles;
use crate::forming::parameters::{PASS_STOCK, TEETH};
use crate::geometry::*;
use crate::model::{
    Fault, GearData, Job, OrAuto, Parameter, Result, Setting, Solution, Toothing, Value, involute,
    msg, require,
};
use crate::profiles::gears::{involute_flank, plain_space};
use crate::tools::gear_check::Requirement;
use crate::tools::gear_cutter::GearCutter;

/// In degrees. The shaft angle gives the cutting speed, and below the least there is hardly any.
const USUAL_SHAFT_ANGLE: f64 = 20.0;
const LEAST_SHAFT_ANGLE: f64 = 3.0;
/// In modules: the layer that one pass takes off a flank.
const USUAL_PASS: f64 = 0.1;
/// A cutter has at most this share of the ring's teeth. These multiples of the usual number are
/// tried.
const MOST_TEETH: f64 = 0.5;
const OTHER_SIZES: [f64; 5] = [1.0, 0.8, 1.4, 0.64, 0.5];
/// A cutter is seldom larger than so many mm and so many modules together, or has fewer teeth.
const LARGEST_CUTTER: (f64, f64) = (70.0, 16.0);
const FEWEST_TEETH: f64 = 8.0;
/// In modules: the shifts that are tried, beyond the ring's own, and the tip radii.
const SHIFTS: [f64; 3] = [0.0, -0.25, -0.5];
const ROUNDINGS: [f64; 3] = [0.2, 0.1, 0.05];
const SHIFT_STEP: f64 = 0.05;
/// In degrees, at the tips.
pub const USUAL_CLEARANCE: f64 = 10.0;
const CLEARANCES: [f64; 4] = [USUAL_CLEARANCE, 13.0, 16.0, 19.0];
/// In modules. The edge is found for a space that is so much deeper, and so much taller at the
/// tips, so that it runs on past both ends of the working flank.
const BEYOND_ROOT: f64 = 0.05;
const BEYOND_TIP: f64 = 0.15;
/// The helix angle changes the working angles so little that it settles in a few steps.
const HELIX_STEPS: usize = 8;

/// The cutter's teeth, with the helix that gives this shaft angle in radians.
fn with_helix_for(ring: Toothing, mut cutter: Toothing, shaft_angle: f64) -> Option<Toothing> {
    cutter.helix_angle = ring.helix_angle + shaft_angle;
    for _ in 0..HELIX_STEPS {
        cutter.helix_angle += shaft_angle - CrossedMesh::of(ring, cutter)?.shaft_angle;
    }
    Some(cutter)
}

/// The ring that a cutter was made for. It differs from the one to be cut only in its size.
fn made_for(required: &Requirement, job: &Job) -> (Requirement, Job) {
    let gear = required.gear;
    let teeth = job.setting.given(MADE_FOR).unwrap_or(gear.toothing.teeth);
    let toothing = Toothing {
        teeth,
        ..gear.toothing
    };
    let larger_by = toothing.pitch_radius() - gear.toothing.pitch_radius();
    let gear = GearData {
        toothing,
        tip_radius: gear.tip_radius + larger_by,
        root_radius: gear.root_radius + larger_by,
        form_radius: gear.form_radius + larger_by,
        ..gear
    };
    let mut job = job.clone();
    job.setting.set(TEETH, teeth);
    (Requirement { gear, ..*required }, job)
}

/// A right flank that rises, carried on down to a radius as the involute that it ends like.
fn extended(flank: &Profile, lowest: f64) -> Profile {
    let foot = flank.at(0.0);
    let radius = foot.point.norm();
    let leans_in = foot.point.perp(&foot.tangent) > 0.0;
    let base = if leans_in {
        foot.point.dot(&foot.tangent).min(radius)
    } else {
        radius
    };
    let half_angle = involute((base / radius).acos()) - bearing(foot.point);
    let below = involute_flank(base, half_angle, -1.0, lowest.min(radius), radius);
    below
        .segments
        .into_iter()
        .chain(flank.segments.iter().copied())
        .collect()
}

/// The two flanks of the edge that is conjugate to the ring which it was made for, each as a right
/// one that rises.
fn flanks(cutting: CutterMesh, tip_radius: f64) -> Result<Option<[Profile; 2]>> {
    let (required, job) = made_for(cutting.required, cutting.job);
    let mesh = CutterMesh {
        required: &required,
        job: &job,
        ..cutting
    };
    let Some(setting @ (distance, _)) = mesh.setting(0.0) else {
        return Ok(None);
    };
    let (gear, ring) = (&required.gear, required.toothing());
    let tip = (gear.tip_radius - BEYOND_TIP * ring.module)
        .max(ring.base_radius())
        .min(gear.tip_radius);
    let Ok(space) = plain_space(ring, tip, distance + tip_radius + BEYOND_ROOT * ring.module)
    else {
        return Ok(None);
    };
    let (pair, _) = mesh.pair(Profile::default(), setting)?;
    let envelope = unless_refused(
        pair.form(&pair.part.oriented(&space.profile), mesh.job),
        mesh.job,
    )?;
    let (Some(edge), Some(involute)) = (
        envelope.and_then(|envelope| traced_profiles(&envelope).pop()),
        space.involute,
    ) else {
        return Ok(None);
    };
    let is_flank = |segment: &Segment| involute.flanks.map(Origin::Piece).contains(&segment.origin);
    let runs = edge
        .segments
        .chunk_by(|a, b| a.origin == b.origin)
        .filter(|run| is_flank(&run[0]));
    let runs: Vec<Profile> = runs
        .map(|run| Profile {
            segments: run.to_vec(),
        })
        .collect();
    // The edge runs anticlockwise, so it rises on the right and falls on the left.
    Ok(match &runs[..] {
        [right, left] => Some([
            right.clone(),
            left.reversed().mapped(|point| v2(-point.x, point.y)),
        ]),
        _ => None,
    })
}

fn stated_or(job: &Job, parameter: Parameter<OrAuto>, usual: &[f64]) -> Vec<f64> {
    job.setting
        .given(parameter)
        .map_or(usual.to_vec(), |stated| vec![stated])
}

/// Cutters of one toothing, each with its number of faults. Each has more clearance than the last
/// if that one rubbed, and otherwise a sharper tip.
fn attempts<'a>(mesh: CutterMesh<'a>) -> Result<Vec<(usize, Cutter<'a>)>> {
    let (gear, toothing, job) = (&mesh.required.gear, mesh.toothing, mesh.job);
    let mut attempts = Vec::new();
    let Some((distance, _)) = mesh.setting(0.0).filter(|(distance, _)| *distance > 0.0) else {
        return Ok(attempts);
    };
    let radii = [
        gear.tip_radius - distance - BOTTOM_CLEARANCE * toothing.module,
        stated_tip_radius(toothing, &job.setting).unwrap_or(gear.root_radius - distance),
    ];
    let Some(flanks) = flanks(mesh, radii[1])?.filter(|_| radii[0] > 0.0) else {
        return Ok(attempts);
    };
    let mut roundings = stated_or(job, TIP_ROUNDING, &ROUNDINGS)
        .into_iter()
        .peekable();
    let mut clearances = stated_or(job, SKIVING_CLEARANCE, &CLEARANCES)
        .into_iter()
        .peekable();
    while let Some((&rounding, &clearance)) = roundings.peek().zip(clearances.peek()) {
        let blank = Blank::of(toothing.module, clearance, &job.setting);
        let flanks = flanks
            .each_ref()
            .map(|flank| extended(flank, blank.below_root(radii[0])));
        let body = blank.with_teeth(
            toothing,
            flanks,
            radii,
            rounding * toothing.module,
            &job.setting,
        );
        let body = GearCutter {
            is_stroked: false,
            ..body
        }
        .with_root_land();
        let cutter = body.map(|body| Cutter { mesh, body });
        let faults = cutter.as_ref().map(Cutter::faults).transpose()?.flatten();
        let Some((cutter, faults)) = cutter.zip(faults) else {
            roundings.next();
            continue;
        };
        attempts.push((faults.len(), cutter));
        let rubs = |fault: &Fault| matches!(fault, Fault::Clearance | Fault::Collision { .. });
        if faults
            .iter()
            .any(|fault| matches!(fault, Fault::FormDiameter { .. }))
        {
            roundings.next();
        } else if !faults.is_empty() && faults.iter().all(rubs) {
            clearances.next();
        } else {
            break;
        }
    }
    Ok(attempts)
}

/// In degrees: the one that is stated, or that a stated helix gives, or else the usual one.
fn shaft_angle(ring: Toothing, setting: &Setting) -> Result<f64> {
    // Against the ring's helix, the shaft angle leaves the cutter's teeth nearly straight.
    let usual = if ring.helix_angle > 0.0 {
        -USUAL_SHAFT_ANGLE
    } else {
        USUAL_SHAFT_ANGLE
    };
    let stated = setting.given(SHAFT_ANGLE);
    let Some(helix) = setting.given(SKIVING_HELIX) else {
        let needs_helix = setting.given(CUTTER_DIAMETER).is_some();
        require(!needs_helix, SKIVING_HELIX, msg!(diameter_needs_helix))?;
        let angle = stated.unwrap_or(usual);
        let why = msg!(skiving_needs_shaft_angle);
        return require(angle.abs() >= LEAST_SHAFT_ANGLE, SHAFT_ANGLE, why).map(|()| angle);
    };
    require(stated.is_none(), SHAFT_ANGLE, msg!(helix_fixes_shaft_angle))?;
    let angle = helix - ring.helix_angle.to_degrees();
    let why = msg!(helix_leaves_no_shaft_angle);
    require(angle.abs() >= LEAST_SHAFT_ANGLE, SKIVING_HELIX, why).map(|()| angle)
}

/// The shift with which a cutter of the stated teeth and diameter cuts the drawn root.
fn shift_for_root(pinion: Toothing, required: &Requirement, setting: &Setting) -> Option<f64> {
    /// The centre distance falls by nearly a module for each unit of shift, so this soon settles.
    const STEPS: usize = 12;

    let (ring, teeth) = (required.toothing(), setting.given(CUTTER_TEETH)?);
    let wanted = required.gear.root_radius - setting.given(CUTTER_DIAMETER)? / 2.0;
    (0..STEPS).try_fold(ring.shift, |shift, _| {
        let mesh = CrossedMesh::of(
            ring,
            Toothing {
                teeth,
                shift,
                ..pinion
            },
        )?;
        Some(shift + (mesh.distance - wanted) / pinion.module)
    })
}

/// `generated` has the cutter's module and pressure angle.
fn propose<'a>(
    generated: Toothing,
    required: &'a Requirement,
    job: &'a Job,
) -> Result<Option<Cutter<'a>>> {
    let ring = required.toothing();
    let shaft_angle = shaft_angle(ring, &job.setting)?;
    let stated_helix = job.setting.given(SKIVING_HELIX).map(f64::to_radians);
    let pinion = Toothing {
        helix_angle: stated_helix.unwrap_or_default(),
        is_internal: false,
        ..generated
    };
    let most = (MOST_TEETH * ring.teeth).round().max(FEWEST_TEETH);
    let usual = (LARGEST_CUTTER.0 / ring.module + LARGEST_CUTTER.1).min(most);
    let sizes = OTHER_SIZES.map(|multiple| (multiple * usual).round());
    let usual_teeth: Vec<f64> = sizes
        .into_iter()
        .filter(|teeth| (FEWEST_TEETH..=most).contains(teeth))
        .collect();
    let usual_shifts = SHIFTS.map(|more| (ring.shift / SHIFT_STEP).round() * SHIFT_STEP + more);
    let shifts = stated_shift(pinion, &job.setting)?
        .or_else(|| shift_for_root(pinion, required, &job.setting))
        .map_or(usual_shifts.into(), |shift| vec![shift]);

    let mut best: Option<(usize, Cutter)> = None;
    for teeth in stated_or(job, CUTTER_TEETH, &usual_teeth) {
        require(
            teeth < ring.teeth,
            CUTTER_TEETH,
            msg!(inner_body_must_have_fewer_teeth),
        )?;
        let made_for = job.setting.given(MADE_FOR).unwrap_or(ring.teeth);
        require(
            teeth < made_for,
            MADE_FOR,
            msg!(inner_body_must_have_fewer_teeth),
        )?;
        for &shift in &shifts {
            let sized = Toothing {
                teeth,
                shift,
                ..pinion
            };
            let toothing = match stated_helix {
                Some(_) => Some(sized),
                None => with_helix_for(ring, sized, shaft_angle.to_radians()),
            };
            let Some(toothing) = toothing else {
                continue;
            };
            let attempts = attempts(CutterMesh {
                process: Process::Skiving,
                toothing,
                required,
                job,
            })?;
            best = best
                .into_iter()
                .chain(attempts)
                .min_by_key(|(faults, _)| *faults);
            if let Some((0, cutter)) = best {
                return Ok(Some(cutter));
            }
        }
    }
    Ok(best.map(|(_, cutter)| cutter))
}

pub fn solve(job: &Job) -> Result<Solution> {
    let required = requirement(job)?;
    let usual_stock = USUAL_PASS * required.gear.toothing.module;
    let mut job = job.clone();
    job.setting
        .imply(PASS_STOCK.name, &Value::Number(usual_stock));
    let mut solution = match generated(&required, &job) {
        Ok(generated) => match propose(generated, &required, &job)? {
            Some(cutter) => solve_with(&cutter)?,
            None => {
                let body = |job: &Job| {
                    Ok(propose(generated, &required, job)?.map(|cutter| cutter.body.disc))
                };
                without_tool(no_cutter(&job, body)?, &job)
            }
        },
        Err(finding) => without_tool(*finding, &job),
    };
    let is_in_stock = job.setting.given(CUTTER_DIAMETER).is_some();
    if is_in_stock && job.setting.given(MADE_FOR).is_none() {
        solution.remark(msg!(cutter_is_taken_as_made_for_ring));
    }
    let teeth = required.gear.toothing.teeth;
    solution.implied.push((MADE_FOR.name, teeth));
    solution.implied.push((PASS_STOCK.name, usual_stock));
    Ok(solution)
}
