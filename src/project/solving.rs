//! Making a [`Job`] of a document, and solving it.
//!
//! The stated values are checked first. The profile is then built, and fills in what was left to
//! `auto`; last, each pair of shop terms is resolved from whichever of the two is given.

use super::{Document, Source};
use crate::envelope::Cancel;
use crate::forming::findings;
use crate::forming::parameters::{GROOVE_TURN, HELIX_ANGLE, LEAD};
use crate::forming::terms;
use crate::geometry::Tolerance;
use crate::model::{
    ALLOWED_DEVIATION, Error, Field, Given, GivenProfile, Job, Result, Scene, Scheme, Setting,
    Solution, TOLERANCE, Topic, Unit, guarded, msg, profile_of, require,
};
use std::sync::Arc;

/// A stated lead agrees with that of a ready-made gear within this share, as when it is copied.
const SAME_LEAD: f64 = 1e-6;

/// As the `tolerance` of [`Document::probe`], this leaves the project's tolerance as it is.
pub const FULL_ACCURACY: f64 = 0.0;

impl Document {
    pub fn job(&self, meshes: bool, cancel: Cancel) -> Result<Job> {
        let scheme = self.scheme()?;
        if self.given == Given::Tool && scheme.is_study() {
            return Err(Error::in_field(
                Field::unlabelled("given"),
                msg!(this_scheme_starts_from_part),
            ));
        }
        let mut setting = self.stated_setting()?;
        let given_profile = self.given_profile(&setting)?;
        check_lead_against_helix(scheme, &setting, &given_profile)?;

        let helix_belongs_to_profile = self.helix_belongs_to_profile();
        let lead_follows_helix = scheme.cuts_grooves()
            && !helix_belongs_to_profile
            && setting.given(HELIX_ANGLE).is_some();
        for (name, value) in &given_profile.implied {
            if *name != LEAD.name || !lead_follows_helix {
                setting.imply(name, value);
            }
        }
        let drawing = self.drawing.as_ref().filter(|_| self.takes_drawing());
        let mut job = Job {
            given: self.given,
            tolerance: Tolerance(setting.number(TOLERANCE)),
            setting,
            given_profile,
            grid: self.grid.clone(),
            drawing: drawing
                .map(|outline| profile_of(outline, Field::DRAWING))
                .transpose()?,
            grinding: self.grinding_input()?,
            meshes,
            curves: true,
            cancel,
        };
        terms::resolve_terms(scheme, &mut job, helix_belongs_to_profile)?;
        Ok(job)
    }

    /// A job that is only read, for its profile or for what `auto` comes to.
    pub(super) fn inputs(&self) -> Result<Job> {
        self.job(false, Cancel::default())
    }

    /// The checked value of every parameter, with the signs that the hand gives.
    fn stated_setting(&self) -> Result<Setting> {
        let mut setting = Setting::default();
        for parameter in self.declared()? {
            let stored = self.parameters.get(parameter.name).cloned();
            let value = stored.unwrap_or_else(|| parameter.default_value());
            self.check(parameter, &value)?;
            setting.insert(parameter.name, value);
        }
        if self.hand_belongs_to_scheme() {
            terms::apply_hand(&mut setting)?;
        }
        Ok(setting)
    }

    fn given_profile(&self, setting: &Setting) -> Result<GivenProfile> {
        if let Source::Drawn(outline) = &self.profile {
            return profile_of(outline, Field::PROFILE).map(GivenProfile::of);
        }
        match self.template()? {
            Some(template) => template.make(setting, self.scheme()?.side(self.given).slot),
            None => Ok(GivenProfile::default()),
        }
    }

    /// Solves. A fault in Axode itself comes back as an error too, so that the document survives
    /// it.
    pub fn solve(&self, meshes: bool, cancel: Cancel) -> Result<Solution> {
        self.solve_job(&cancel, |job| Job { meshes, ..job })
    }

    /// Solves as the window does. A slow scheme hands `preview` a coarse picture on the way.
    pub fn solve_with_preview(
        &self,
        cancel: &Cancel,
        preview: Arc<dyn Fn(Scene) + Send + Sync>,
    ) -> Result<Solution> {
        self.solve_job(cancel, |mut job| {
            job.grinding.preview = Some(preview);
            Job {
                meshes: true,
                ..job
            }
        })
    }

    /// Solves for values and findings alone, no finer than `tolerance`.
    pub fn probe(&self, tolerance: f64, cancel: &Cancel) -> Result<Solution> {
        self.solve_job(cancel, |job| Job {
            curves: false,
            tolerance: Tolerance(job.tolerance.0.max(tolerance)),
            ..job
        })
    }

    /// Solves a job that `adjust` has changed, once a setting that is left to be found has been
    /// found.
    pub fn solve_job(&self, cancel: &Cancel, adjust: impl FnOnce(Job) -> Job) -> Result<Solution> {
        let outcome = guarded(|| {
            let found = self.with_found_setting(cancel)?;
            let job = found.as_ref().unwrap_or(self).job(false, cancel.clone())?;
            let allowed_deviation = job.setting.number(ALLOWED_DEVIATION);
            let mut solution = terms::solve_in_all_terms(self.scheme()?, &adjust(job))?;
            if let Some(turn) = found.and_then(|found| found.number(GROOVE_TURN.name, None)) {
                solution.put(
                    Topic::Setting,
                    GROOVE_TURN.name,
                    GROOVE_TURN.label,
                    Unit::Angle,
                    turn,
                );
            }
            self.name_space_in(&mut solution);
            solution.report_undefined();
            solution.findings = findings::settle(solution.findings, allowed_deviation);
            Ok(solution)
        });
        outcome.map_err(|error| self.relabelled(error))
    }

    /// Checks a solution of this project against material removal, and adds the outcome to it.
    pub fn verify(&self, solution: &mut Solution, cancel: &Cancel) -> Result<()> {
        solution.verify(&self.job(false, cancel.clone())?)
    }
}

/// In a rolling scheme the helix can be stated in two ways, which must not disagree.
fn check_lead_against_helix(
    scheme: &Scheme,
    setting: &Setting,
    profile: &GivenProfile,
) -> Result<()> {
    let (Some(lead), Some(helix)) = (setting.given(LEAD), setting.given(HELIX_ANGLE)) else {
        return Ok(());
    };
    if !has_rolled_helix(scheme) {
        return Ok(());
    }
    let is_same_lead = |implied: f64| (implied - lead).abs() <= SAME_LEAD * implied.abs();
    let agrees = match profile.implied.iter().find(|(name, _)| *name == LEAD.name) {
        // Only a gear's lead follows from the helix angle; that of a spline is a mere default.
        Some((_, implied)) => {
            profile.involute.is_none() || implied.number().is_some_and(is_same_lead)
        }
        None => helix == 0.0,
    };
    require(agrees, LEAD, msg!(lead_disagrees_with_helix_angle))
}

/// Whether the scheme has a helix angle that is meant on the part's pitch circle.
pub(super) fn has_rolled_helix(scheme: &Scheme) -> bool {
    scheme.has(HELIX_ANGLE.name) && !scheme.cuts_grooves()
}
