//! The replay of a round tool or a face mill against a flat profile.
//!
//! A round tool is measured by the distance of its centre, and must also pass every part of the
//! profile. A face mill is measured along one diameter, so the sides of its pass are not checked.

use crate::envelope::Cancel;
use crate::forming::parameters::{WORK_SIDE, WorkSide};
use crate::geometry::*;
use crate::model::{Fault, Job, Material, Result, Solution, Toolpath, figure};
use crate::studies::contour::MachineKind;
use crate::studies::{contour, face, turning};
use crate::verify::Agreement;
use crate::verify::replay::{Allowance, Gap, MOTION, Words, replay};

/// The distance from a profile: negative behind it, but never past its ends.
fn distance_from(profile: &Profile) -> impl Fn(V2) -> f64 + Sync + use<> {
    let projector = Projector::new(profile.with_corners());
    let is_open = !profile.is_closed();
    move |point| {
        let foot = projector.foot(point);
        if is_open && projector.is_end(foot.u) {
            foot.distance.abs()
        } else {
            foot.distance
        }
    }
}

/// A round tool on a profile, and where the axes put its centre.
struct RoundTool<Centre> {
    profile: Profile,
    radius: f64,
    centre: Centre,
}

impl<Centre: Fn(&Words) -> V2 + Sync> RoundTool<Centre> {
    /// It must not gouge, and must form all of the profile unless a finding says otherwise.
    fn check(&self, solution: &Solution, path: &Toolpath, cancel: &Cancel) -> Result<Agreement> {
        let distance = distance_from(&self.profile);
        let gap = |words: &Words| {
            let centre = (self.centre)(words);
            Gap {
                width: distance(centre) - self.radius,
                place: centre,
            }
        };
        let followed = replay(path, Allowance::of(path), gap, cancel)?;
        let is_known_to_miss =
            solution.has_fault(|fault| matches!(fault, Fault::TightHollow { .. } | Fault::Feed));
        Ok(if is_known_to_miss {
            followed
        } else {
            followed.and(self.coverage(path))
        })
    }

    /// The track of the centre on the part, as chords.
    fn track(&self, path: &Toolpath) -> Profile {
        /// An even move of a rotary axis is a curve on the part. So many chords cut its sag to a
        /// four-thousandth.
        const ROTARY_CHORDS: usize = 64;

        let chords = if path.axes.contains(&'C') {
            ROTARY_CHORDS
        } else {
            1
        };
        let along_move = |index: usize| {
            spaced(0.0, 1.0, chords)
                .map(move |share| (self.centre)(&Words::during_move(path, index, share)))
        };
        let centres: Vec<V2> = (1..path.moves.len()).flat_map(along_move).collect();
        let steps = centres.windows(2).filter(|ends| ends[0] != ends[1]);
        Profile::of(steps.map(|ends| Shape::Line(ends[0], ends[1])))
    }

    /// How far points of the profile stay from the tool throughout the path.
    fn coverage(&self, path: &Toolpath) -> Agreement {
        /// In path tolerances: one each for the path, for the chords of the track, and for what a
        /// hollow may keep without a finding.
        const SLACK: f64 = 3.0;
        /// The profile is tested in so many steps over its size, and whenever it has turned by so
        /// many radians. A shorter stretch that is left out can be missed.
        const STEPS: f64 = 200.0;
        const GREATEST_TURN: f64 = 0.1;

        let track = Projector::new(self.track(path));
        let allowed = self.radius + SLACK * path.tolerance;
        let places = self
            .profile
            .stations(self.profile.bounds().size() / STEPS, GREATEST_TURN);
        let excess = |point: V2| ((track.foot(point).distance.abs() - allowed).max(0.0), point);
        Agreement::of(
            MOTION,
            places.into_iter().map(|u| excess(self.profile.at(u).point)),
        )
    }
}

pub fn contour(job: &Job, solution: &Solution, path: &Toolpath) -> Result<Agreement> {
    let setting = &job.setting;
    let drawn = job.profile()?;
    let material = if drawn.is_closed() {
        Material::Inside
    } else {
        Material::Below
    };
    let centre = |words: &Words| {
        let at_c0 = match setting.choice(contour::MACHINE) {
            MachineKind::TableSlide | MachineKind::ArmSlide => {
                v2(words.value('X'), setting.number(contour::SLIDE_OFFSET))
            }
            MachineKind::TableArm => {
                let pivot = v2(setting.number(contour::PIVOT_DISTANCE), 0.0);
                let arm = v2(-setting.number(contour::ARM_LENGTH), 0.0);
                pivot + rotated(arm, words.radians('A'))
            }
            MachineKind::Slides | MachineKind::ThreeMotions => {
                v2(words.value('X'), words.value('Y'))
            }
        };
        rotated(at_c0, words.radians('C'))
    };
    let profile = material
        .oriented(drawn)
        .reversed_if(setting.is(WORK_SIDE, WorkSide::Inside));
    let radius = setting.number(contour::TOOL_RADIUS);
    RoundTool {
        profile,
        radius,
        centre,
    }
    .check(solution, path, &job.cancel)
}

pub fn turning(job: &Job, solution: &Solution, path: &Toolpath) -> Result<Agreement> {
    let radius = job.setting.number(turning::INSERT_RADIUS);
    let is_inside = job.setting.is(turning::SIDE, WorkSide::Inside);
    let tip_to_centre = v2(radius, if is_inside { -radius } else { radius });
    let centre = |words: &Words| v2(words.value('Z'), words.value('X')) + tip_to_centre;
    let material = if is_inside {
        Material::Above
    } else {
        Material::Below
    };
    let profile = material.oriented(job.profile()?);
    RoundTool {
        profile,
        radius,
        centre,
    }
    .check(solution, path, &job.cancel)
}

pub fn face_mill(job: &Job, solution: &Solution, path: &Toolpath) -> Result<Agreement> {
    /// The face is searched in so many steps across its diameter, and then by so many golden
    /// sections, which narrow two steps a million times.
    const STEPS: usize = 32;
    const SECTIONS: usize = 30;
    /// A sunk cutter may be so many times the reported error off the profile. That error is only
    /// sampled, and can be a little greater between its samples.
    const SINKING_MARGIN: f64 = 1.05;

    let setting = &job.setting;
    let radius = setting.number(face::CUTTER_DIAMETER) / 2.0;
    let insert_radius = setting.number(face::INSERT_RADIUS);
    let profile = Material::Below.oriented(job.profile()?);
    let distance = distance_from(&profile);
    let gap = |words: &Words| {
        let centre = v2(words.value('X'), words.value('Z'));
        // B turns z towards x, which is clockwise in the plane (x, z).
        let face = rotated(V2::x(), -words.radians('B'));
        let height = |from_axis: f64| distance(centre + face * from_axis.clamp(-radius, radius));
        let over_ends = [profile.start(), profile.end()]
            .map(|end| (end - centre).dot(&face).clamp(-radius, radius));
        let samples = spaced(-radius, radius, STEPS).chain(over_ends);
        let lowest = samples
            .min_by(|a, b| height(*a).total_cmp(&height(*b)))
            .unwrap_or(0.0);
        let step = 2.0 * radius / STEPS as f64;
        let refined = scalar::minimum(height, lowest - step, lowest + step, SECTIONS).1;
        Gap {
            width: refined.min(height(lowest)) - insert_radius,
            place: centre + face * lowest,
        }
    };
    let sunk = match setting.choice(face::ERROR_SIDE) {
        face::ErrorSide::Halved => {
            solution.value(figure::FORM_ERROR).unwrap_or(0.0) * SINKING_MARGIN
        }
        face::ErrorSide::Uncut => 0.0,
    };
    let allowed = path.tolerance + sunk;
    replay(
        path,
        Allowance {
            gouge: allowed,
            gap: allowed,
            ..Allowance::of(path)
        },
        gap,
        &job.cancel,
    )
}
