//! Replacing a document's given profile.
//!
//! A ready-made profile decides the parameters that are `auto`, such as the lead and the pitch
//! radius. When it goes they keep its numbers; when one comes they are handed back to it.

use super::solving::has_rolled_helix;
use super::{Document, Source};
use crate::envelope::Cancel;
use crate::forming::parameters::{CENTRE_DISTANCE, HELIX_ANGLE, LEAD, PITCH_RADIUS};
use crate::geometry::Outline;
use crate::model::{ExtraInput, Field, Group, Job, Result, Value, figure, msg, require};

impl Document {
    /// Replaces the given profile. What a ready-made one implied is kept as numbers.
    pub fn set_profile(&mut self, outline: Outline) -> Result<()> {
        let has_profile = self.scheme()?.side(self.given).has_profile();
        require(has_profile, Field::PROFILE, msg!(scheme_needs_no_profile))?;
        self.leave_gear_data()?;
        self.keep_implied_numbers();
        self.profile = Source::Drawn(outline);
        self.tidy()
    }

    /// A scheme that needs a gear's data gives way to its twin for any profile. The tool keeps the
    /// size that was proposed for it, and what the twin cannot leave to `auto` gets its number.
    fn leave_gear_data(&mut self) -> Result<()> {
        let ExtraInput::GearData { for_drawings } = self.scheme()?.part.extra else {
            return Ok(());
        };
        let solution = self.solve(false, Cancel::default()).unwrap_or_default();
        self.scheme = for_drawings.into();
        self.tools.clear();
        for parameter in self.declared()? {
            if self
                .parameters
                .get(parameter.name)
                .is_some_and(|value| parameter.check(value).is_ok())
            {
                continue;
            }
            let found = solution
                .value(parameter.name)
                .filter(|_| parameter.group != Group::Part && !parameter.auto);
            let value = found
                .map(Value::Number)
                .filter(|value| parameter.check(value).is_ok());
            self.parameters.insert(
                parameter.name.into(),
                value.unwrap_or_else(|| parameter.default_value()),
            );
        }
        self.tidy()
    }

    /// Turns a ready-made profile into pieces that can be edited.
    pub fn explode(&mut self) -> Result<()> {
        self.set_profile(Outline::of(&self.inputs()?.given_profile.profile))
    }

    /// Gives numbers to what follows from a ready-made profile, which is about to go.
    pub(super) fn keep_implied_numbers(&mut self) {
        let (Ok(job), Ok(scheme)) = (self.inputs(), self.scheme()) else {
            return;
        };
        let distance = self.implied_centre_distance();
        let lead_follows_helix = scheme.cuts_grooves()
            && !self.helix_belongs_to_profile()
            && !self.is_auto(HELIX_ANGLE.name);
        for &(name, _) in &job.given_profile.implied {
            let stays_auto = name == LEAD.name && lead_follows_helix;
            if !stays_auto
                && self.is_auto(name)
                && let Some(value) = job.setting.value(name)
            {
                self.parameters.insert(name.into(), value.clone());
            }
        }
        if scheme.cuts_grooves() && !lead_follows_helix {
            self.store(HELIX_ANGLE.name, &Value::auto());
        }
        if has_rolled_helix(scheme) {
            self.keep_helix_or_lead(&job);
        }
        if let Some(distance) = distance {
            self.store(CENTRE_DISTANCE.name, &Value::Number(distance));
        }
    }

    /// A centre distance that follows from the profile's pitch circle, and would be lost with it.
    fn implied_centre_distance(&self) -> Option<f64> {
        if !self.is_auto(CENTRE_DISTANCE.name) || self.partner(CENTRE_DISTANCE.name).is_some() {
            return None;
        }
        let solution = self.solve(false, Cancel::default()).ok()?;
        solution
            .value(figure::CENTRE_DISTANCE)
            .or(self.implied(CENTRE_DISTANCE.name, &solution))
    }

    /// A rolled part's helix angle was meant on the profile's pitch circle. It can stay only if the
    /// part rolls on that same circle, or is straight; otherwise the lead says it.
    fn keep_helix_or_lead(&mut self, job: &Job) {
        let (Some(helix), Some(lead)) = (job.setting.given(HELIX_ANGLE), job.setting.given(LEAD))
        else {
            return;
        };
        let profile_circle = job.given_profile.pitch_radius;
        let rolls_on_it =
            profile_circle.is_some() && profile_circle == job.setting.given(PITCH_RADIUS);
        let helix_still_holds = if helix == 0.0 {
            lead == 0.0
        } else {
            rolls_on_it
        };
        if helix_still_holds {
            self.store(LEAD.name, &Value::auto());
        } else {
            self.store(HELIX_ANGLE.name, &Value::Number(0.0));
        }
    }

    pub fn set_template(&mut self, id: &str) -> Result<()> {
        let mut changed = Self {
            profile: Source::ReadyMade(id.into()),
            ..self.clone()
        };
        let Some(template) = changed.template()? else {
            return Ok(());
        };
        // Its numbers are chosen to go together, so they all start afresh.
        for parameter in template.parameters {
            changed
                .parameters
                .insert(parameter.name.into(), parameter.default_value());
        }
        changed.tidy()?;
        changed.leave_implied_to_auto();
        *self = changed;
        Ok(())
    }

    /// Lets a ready-made profile decide all that it can.
    pub(super) fn leave_implied_to_auto(&mut self) {
        let Ok(job) = self.with_consistent_helix().inputs() else {
            return;
        };
        let template = self.template().ok().flatten();
        let of_template = template.map_or(&[][..], |template| template.parameters);
        let mut names: Vec<&str> = job
            .given_profile
            .implied
            .iter()
            .map(|(name, _)| *name)
            .collect();
        names.retain(|name| of_template.iter().all(|parameter| parameter.name != *name));
        if self.helix_belongs_to_profile() {
            // A flute whose helix follows from the lead cannot also imply that lead.
            names.retain(|name| *name != LEAD.name || !self.is_auto(HELIX_ANGLE.name));
        } else if names.contains(&LEAD.name) {
            names.push(HELIX_ANGLE.name);
        }
        for name in names {
            if self
                .parameter(name)
                .is_ok_and(|parameter| parameter.check(&Value::auto()).is_ok())
            {
                self.parameters.insert(name.into(), Value::auto());
            }
        }
    }

    /// The document without a lead that could contradict its helix angle.
    fn with_consistent_helix(&self) -> Self {
        let mut document = self.clone();
        if self.number(HELIX_ANGLE.name, None).is_some()
            && self.parameter(LEAD.name).is_ok_and(|lead| lead.auto)
        {
            document.store(LEAD.name, &Value::auto());
        }
        document
    }
}
