//! The document: a scheme, its parameters and its given profile. It holds inputs only.

pub mod best_setting;
mod changes;
pub mod examples;
pub mod file;
pub mod machine;
mod pitch;
pub mod starts;
pub mod switching;

use crate::catalog;
use crate::envelope::Cancel;
use crate::forming::terms;
use crate::geometry::{Outline, Tolerance};
use crate::model::{
    COMMON, Error, Given, GivenProfile, Job, Parameter, Result, Scheme, Setting, Solution, Unit, Value, guarded, profile_of,
    unknown,
};
use crate::profiles::Template;
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

/// The newest version of the file format. Format 2 adds the machine, and is otherwise format 1.
pub const FORMAT: u32 = 2;

/// A set-up that can be changed, solved and saved.
#[derive(Clone, Debug, PartialEq)]
pub struct Project(pub(crate) Document);

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields, rename = "Project")]
pub(crate) struct Document {
    pub format: u32,
    #[serde(default)]
    pub title: String,
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub notes: String,
    pub scheme: String,
    pub given: Given,
    #[serde(default)]
    pub parameters: BTreeMap<String, Value>,
    #[serde(default)]
    pub profile: Source,
    /// The points of a surface that is given as a grid.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub grid: Vec<(f64, f64, f64)>,
    /// What a given tool's cut is compared with.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub drawing: Option<Outline>,
    /// Other wheels in stock, which the search tries beside the given one.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub wheels: Vec<Wheel>,
    #[serde(default, skip_serializing_if = "machine::Machine::is_default")]
    pub machine: machine::Machine,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Wheel {
    pub name: String,
    pub profile: Outline,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) enum Source {
    /// The scheme's numbers say all.
    #[default]
    Unneeded,
    /// The id of a ready-made profile, whose numbers are among the parameters.
    ReadyMade(String),
    Drawn(Outline),
}

impl Document {
    pub fn scheme(&self) -> Result<&'static Scheme> {
        catalog::scheme(&self.scheme)
    }

    /// The ready-made profiles that suit the given body.
    pub fn templates(&self) -> Result<impl Iterator<Item = &'static Template> + Clone + use<>> {
        let slot = self.scheme()?.side(self.given).slot;
        Ok(catalog::templates().filter(move |template| template.slots.contains(&slot)))
    }

    pub fn template(&self) -> Result<Option<&'static Template>> {
        let Source::ReadyMade(id) = &self.profile else { return Ok(None) };
        let mut fitting = self.templates()?;
        let ids = fitting.clone().map(|template| template.id);
        fitting.find(|template| template.id == id).map(Some).ok_or_else(|| unknown("ready-made profile", id, ids))
    }

    /// The parameters that this project has. One that both the scheme and the profile need is listed once.
    pub fn declared(&self) -> Result<Vec<&'static Parameter>> {
        let (mut all, of_profile): (Vec<&Parameter>, _) = (Vec::new(), self.template()?.map_or(&[][..], |t| t.parameters));
        let gives_way =
            |parameter: &&Parameter| parameter.yields_to_profile() && of_profile.iter().any(|own| own.name == parameter.name);
        for parameter in
            self.scheme()?.parameters.iter().filter(|parameter| !gives_way(parameter)).chain(of_profile).chain(COMMON)
        {
            if parameter.only.is_none_or(|only| only == self.given) && all.iter().all(|known| known.name != parameter.name) {
                all.push(parameter);
            }
        }
        Ok(all)
    }

    fn number_or(&self, name: &str, default: f64) -> f64 {
        if let Some(Value::Number(number)) = self.parameters.get(name) { *number } else { default }
    }

    pub fn tolerance(&self) -> Tolerance {
        Tolerance(self.number_or("tolerance", Tolerance::DEFAULT.0))
    }

    pub fn allowed_deviation(&self) -> f64 {
        self.number_or("allowed_deviation", 1.0).max(1e-4)
    }

    pub fn takes_drawing(&self) -> bool {
        self.given == Given::Tool || self.scheme == "rows-on-ruled"
    }

    pub fn takes_grid(&self) -> bool {
        self.scheme == "rows-on-grid"
    }

    /// The scheme, and what is found from what.
    pub fn subtitle(&self) -> String {
        let describe =
            |s: &Scheme| format!("{}: from the {} to the {}", s.title, s.side(self.given).name, s.side(self.given.other()).name);
        self.scheme().map_or(String::new(), describe)
    }

    /// Gives every parameter a value and drops those that no longer belong.
    pub fn tidy(&mut self) -> Result<()> {
        let old = std::mem::take(&mut self.parameters);
        for parameter in self.declared()? {
            let is_given = |name: &str| old.get(name).is_some_and(|value| value.number().is_some());
            let follows = parameter.auto
                && self.partner(parameter.name).is_some_and(|partner| is_given(partner) && !self.is_of_profile(partner));
            let default = || if follows { Value::auto() } else { parameter.default_value() };
            self.parameters.insert(parameter.name.into(), old.get(parameter.name).cloned().unwrap_or_else(default));
        }
        Ok(())
    }

    /// Whether it is a ready-made profile's helix angle, which a stated lead overrides.
    fn is_of_profile(&self, name: &str) -> bool {
        name == "helix_angle" && self.parameter(name).is_ok_and(|parameter| !parameter.yields_to_profile())
    }

    pub fn job(&self, meshes: bool, cancel: Cancel) -> Result<Job> {
        if self.given == Given::Tool && self.scheme()?.is_study() {
            return Err(Error::in_field("given", "this scheme starts from the part"));
        }
        let mut setting = Setting::default();
        for parameter in self.declared()? {
            let value = self.parameters.get(parameter.name).cloned().unwrap_or_else(|| parameter.default_value());
            parameter.check(&value)?;
            setting.0.insert(parameter.name, value);
        }
        if self.has_own_hand() {
            terms::apply_hand(&mut setting)?;
        }
        let given_profile = match (&self.profile, self.template()?) {
            (Source::Drawn(outline), _) => GivenProfile::of(profile_of(outline, "profile")?),
            (_, template) => template
                .map_or(Ok(GivenProfile::default()), |template| template.make(&setting, self.scheme()?.side(self.given).slot))?,
        };
        // In a rolling scheme the helix can be said in two ways, which must not disagree.
        if let (Some(lead), Some(helix), true) = (
            setting.given("lead"),
            setting.given("helix_angle"),
            self.scheme()?.has("helix_angle") && !self.scheme()?.cuts_grooves(),
        ) {
            let implied = given_profile.implied.iter().find(|(name, _)| *name == "lead").map(|(_, value)| value);
            if implied.map_or(helix != 0.0, |implied| {
                given_profile.involute.is_some() && !matches!(implied, Value::Number(n) if (n - lead).abs() <= 1e-6 * n.abs())
            }) {
                return Err(Error::in_field(
                    "lead",
                    "it disagrees with the helix angle; set the lead to auto, or for a drawn part the helix angle to 0",
                ));
            }
        }
        let helix_is_the_profiles = self.is_of_profile("helix_angle");
        let has_own_helix = self.scheme()?.cuts_grooves() && !helix_is_the_profiles && setting.given("helix_angle").is_some();
        let implied = given_profile.implied.iter().filter(|(name, _)| *name != "lead" || !has_own_helix);
        implied.for_each(|(name, value)| setting.imply(name, value));
        let drawing =
            self.drawing.as_ref().filter(|_| self.takes_drawing()).map(|outline| profile_of(outline, "drawing")).transpose()?;
        let mut job = Job {
            given: self.given,
            tolerance: Tolerance(setting.number("tolerance")),
            setting,
            given_profile,
            grid: self.grid.clone(),
            drawing,
            meshes,
            curves: true,
            cancel,
        };
        terms::resolve_terms(self.scheme()?, &mut job, helix_is_the_profiles)?;
        Ok(job)
    }

    /// Solves. A fault in Axode itself comes back as an error too, so that the document survives it.
    pub fn solve(&self, meshes: bool, cancel: Cancel) -> Result<Solution> {
        self.solve_job(&cancel, |job| Job { meshes, ..job })
    }

    /// Solves a job that `adjust` has changed, once a setting that is left to be found has been found.
    pub fn solve_job(&self, cancel: &Cancel, adjust: impl FnOnce(Job) -> Job) -> Result<Solution> {
        guarded(|| {
            let found = self.with_found_setting(cancel)?;
            let mut solution =
                terms::solve_in_all_terms(self.scheme()?, &adjust(found.as_ref().unwrap_or(self).job(false, cancel.clone())?))?;
            if let Some(turn) = found.and_then(|found| found.number("groove_turn", None)) {
                solution.put("groove_turn", "Turn of the groove", Unit::Angle, turn);
            }
            solution.report_undefined();
            Ok(solution)
        })
    }

    /// Checks a solution of this project against material removal, and adds the outcome to it.
    pub fn verify(&self, solution: &mut Solution, cancel: &Cancel) -> Result<()> {
        solution.verify(&self.scheme, &self.job(false, cancel.clone())?)
    }

    /// Replaces the given profile. What a ready-made one implied is kept as numbers.
    pub fn set_profile(&mut self, outline: Outline) -> Result<()> {
        if self.scheme()?.side(self.given).coordinates.is_empty() {
            return Err(Error::in_field("profile", "this scheme takes none: its numbers say all"));
        }
        self.freeze();
        self.profile = Source::Drawn(outline);
        self.tidy()
    }

    /// Gives numbers to what follows from a ready-made profile, which is about to go.
    fn freeze(&mut self) {
        let (Ok(job), Ok(scheme)) = (self.job(false, Cancel::default()), self.scheme()) else { return };
        let distance = (self.is_auto("centre_distance") && self.partner("centre_distance").is_none())
            .then(|| {
                let solution = self.solve(false, Cancel::default()).ok()?;
                solution.value("centre_distance").or(self.implied("centre_distance", &solution))
            })
            .flatten();
        let lead_follows = scheme.cuts_grooves() && !self.is_of_profile("helix_angle") && !self.is_auto("helix_angle");
        for (name, _) in job.given_profile.implied.iter().filter(|(name, _)| *name != "lead" || !lead_follows) {
            if let Some(value) = job.setting.0.get(name).filter(|_| self.is_auto(name)) {
                self.parameters.insert((*name).into(), value.clone());
            }
        }
        if scheme.cuts_grooves() && !lead_follows {
            self.parameters.insert("helix_angle".into(), Value::auto());
        }
        if let Some(helix) = job.setting.given("helix_angle").filter(|_| scheme.has("helix_angle") && !scheme.cuts_grooves()) {
            // The helix angle was meant on the profile's own pitch circle, which is lost with it.
            let same_circle = helix == 0.0 && job.setting.number("lead") == 0.0
                || job.given_profile.pitch_radius.is_some()
                    && job.given_profile.pitch_radius == job.setting.given("pitch_radius")
                    && helix != 0.0;
            let (name, value) = if same_circle { ("lead", Value::auto()) } else { ("helix_angle", Value::Number(0.0)) };
            self.parameters.extend(job.setting.given("lead").map(|_| (name.into(), value)));
        }
        // A centre distance that followed from the profile's pitch circle must not be lost with it.
        self.parameters.extend(distance.map(|distance| ("centre_distance".into(), Value::Number(distance))));
    }

    /// Turns a ready-made profile into pieces that can be edited.
    pub fn explode(&mut self) -> Result<()> {
        self.set_profile(Outline::of(&self.job(false, Cancel::default())?.given_profile.profile))
    }

    pub fn set_template(&mut self, id: &str) -> Result<()> {
        let mut changed = Self { profile: Source::ReadyMade(id.into()), ..self.clone() };
        let Some(template) = changed.template()? else { return Ok(()) };
        // Its numbers are made to go together, so they all start afresh.
        changed.parameters.extend(template.parameters.iter().map(|p| (p.name.into(), p.default_value())));
        changed.tidy()?;
        changed.leave_implied_to_auto();
        *self = changed;
        Ok(())
    }

    /// Lets a ready-made profile decide all that it can.
    fn leave_implied_to_auto(&mut self) {
        let Ok(job) = Self { parameters: self.without_own_helix(), ..self.clone() }.job(false, Cancel::default()) else { return };
        let is_its_own = |name: &str| {
            self.template().is_ok_and(|template| template.is_some_and(|t| t.parameters.iter().any(|p| p.name == name)))
        };
        let mut names: Vec<&str> =
            job.given_profile.implied.iter().map(|(name, _)| *name).filter(|name| !is_its_own(name)).collect();
        // A flute whose helix follows from the lead cannot also imply that lead.
        names.retain(|name| *name != "lead" || !(self.is_of_profile("helix_angle") && self.is_auto("helix_angle")));
        if names.contains(&"lead") && !self.is_of_profile("helix_angle") {
            names.push("helix_angle");
        }
        names.retain(|name| self.parameter(name).is_ok_and(|parameter| parameter.check(&Value::auto()).is_ok()));
        self.parameters.extend(names.into_iter().map(|name| (name.into(), Value::auto())));
    }

    /// The parameters with a helix that cannot contradict itself.
    fn without_own_helix(&self) -> BTreeMap<String, Value> {
        let mut parameters = self.parameters.clone();
        if self.number("helix_angle", None).is_some() && self.parameter("lead").is_ok_and(|lead| lead.auto) {
            parameters.insert("lead".into(), Value::auto());
        }
        parameters
    }

    /// Takes the result as the given profile, and seeks what was given.
    pub fn swap(&mut self, solution: &Solution) -> Result<()> {
        let result = solution.result.as_ref().ok_or_else(|| Error::new("there is no result to take as the given profile"))?;
        let before = self.job(false, Cancel::default())?.given_profile.profile;
        let mut swapped = self.clone();
        // A given tool has its size, and stands where it was found.
        for name in ["centre_distance", "axis_angle", "groove_turn"]
            .into_iter()
            .filter(|name| self.is_auto(name) && solution.implied.iter().any(|known| known.0 == *name))
        {
            self.number(name, Some(solution)).into_iter().for_each(|number| swapped.assign(name, &Value::Number(number)));
        }
        swapped.freeze();
        swapped.drawing = (self.given == Given::Part).then(|| Outline::of(&before));
        (swapped.given, swapped.profile) = (self.given.other(), Source::Drawn(Outline::of(result)));
        // One that followed from a given hob's module would be lost with that hob.
        if let (Some(value), Some(radius)) = (swapped.parameters.get_mut("pitch_radius"), solution.value("pitch_radius")) {
            *value = if *value == Value::auto() { Value::Number(radius) } else { value.clone() };
        }
        for name in ["blank_radius", "blank_height"] {
            swapped.parameters.extend(solution.blank.map(|blank| (name.into(), Value::Number((blank * 1e9).round() / 1e9))));
        }
        swapped.parameters.extend(solution.as_given.iter().map(|(name, value)| ((*name).into(), value.clone())));
        swapped.tidy()?;
        *self = swapped;
        Ok(())
    }
}

impl Project {
    /// Sets a parameter from text, as `--set NAME=VALUE` does. Where two parameters say the same, such as the lead and
    /// the helix angle, the other then follows.
    pub fn set(&mut self, name: &str, value: &str) -> Result<()> {
        self.0.change(&[(name, value)])
    }

    /// Solves as the window does, meshes included.
    pub fn solve(&self) -> Result<Solution> {
        self.0.solve(true, Cancel::default())
    }
}
