//! Taking a project to another scheme, with its part and its title.

use super::{Document, Source, examples};
use crate::envelope::Cancel;
use crate::model::{Diagram, Error, Form, Given, Group, Result, Scheme, Value};

/// The name and the project of the example that stands for a scheme.
pub fn example_of(scheme: &Scheme, given: Given) -> Option<(&'static str, &'static Document)> {
    let all =
        || examples::all().iter().map(|(name, project)| (*name, &project.0)).filter(|(_, document)| document.scheme == scheme.id);
    all().find(|(_, document)| document.given == given).or(all().next())
}

impl Document {
    /// Whether the part, as a drawn profile, means the same in another scheme.
    fn part_suits(&self, other: &Scheme) -> bool {
        let Ok(own) = self.scheme() else { return false };
        let job = self.job(false, Cancel::default()).ok();
        let word = |name: &str| job.as_ref().map_or("", |job| job.setting.word(name));
        let is_radial = |scheme: &Scheme| scheme.part.coordinates.contains("radius)") && !scheme.cuts_grooves();
        match (own.form(Given::Part, word), other.form(Given::Part, |_| "")) {
            _ if own.part.coordinates.is_empty() || other.part.coordinates.is_empty() => false,
            (Form::Space { hollow, .. }, Form::Space { hollow: wanted, .. }) => hollow == wanted,
            (Form::Chain { above }, Form::Space { hollow, .. }) => own.cuts_grooves() && other.cuts_grooves() && above == hollow,
            (Form::Outline { .. }, Form::Outline { .. }) => true,
            (Form::Chain { above } | Form::Rack { above }, Form::Chain { above: wanted } | Form::Rack { above: wanted }) => {
                above == wanted
                    && is_radial(own) == is_radial(other)
                    && !own.cuts_grooves()
                    && own.has("part_sweep") == other.has("part_sweep")
            }
            _ => false,
        }
    }

    fn template_suits(&self, other: &Scheme) -> bool {
        self.template()
            .is_ok_and(|template| template.is_some_and(|template| template.slots.contains(&other.side(self.given).slot)))
    }

    /// Whether [`Self::in_scheme`] can keep the part.
    pub fn suits(&self, other: &Scheme) -> bool {
        self.part_suits(other) || self.given == Given::Part && self.template_suits(other)
    }

    /// The same part under the same title in another scheme, in a setting that is derived for it. A given tool is kept
    /// where the other scheme takes the same kind; otherwise the part that it cuts becomes the given one.
    pub fn in_scheme(&self, other: &'static Scheme, cancel: &Cancel) -> Result<Self> {
        let own = self.scheme()?;
        if other.id == own.id {
            return Ok(self.clone());
        } else if !self.suits(other) {
            return Err(Error::in_field(
                "scheme",
                format!("`{}` cannot take this project's part; start from one of its examples", other.id),
            ));
        }
        let (mut source, solution) = (self.clone(), self.solve(false, cancel.clone()));
        let keeps_tool =
            self.given == Given::Tool && (own.tool.name, own.tool.coordinates) == (other.tool.name, other.tool.coordinates);
        if self.given == Given::Tool && !keeps_tool {
            source.swap(solution.as_ref().map_err(Error::clone)?)?;
        }
        if source.given == Given::Part && !source.template_suits(other) {
            source.explode()?;
        }
        let mut changed = Self { scheme: other.id.into(), parameters: Default::default(), ..source.clone() };
        changed.tidy()?;
        // The example knows a fair tool for the scheme. Its part, and the distances that go with that, are left behind.
        let example = example_of(other, source.given).map(|(_, example)| example);
        for parameter in changed.declared()? {
            let is_parts = parameter.group == Group::Part || !other.has(parameter.name);
            let is_distance = ["centre_distance", "pitch_radius", "tool_module"].contains(&parameter.name) && parameter.auto;
            let value = match () {
                () if is_parts || keeps_tool => source.parameters.get(parameter.name).cloned(),
                () if is_distance => Some(Value::auto()),
                () if parameter.name == "tool_diameter" && own.diagram == other.diagram => {
                    source.parameters.get(parameter.name).cloned()
                }
                () => example.and_then(|example| example.parameters.get(parameter.name).cloned()),
            };
            changed
                .parameters
                .extend(value.filter(|value| parameter.check(value).is_ok()).map(|value| (parameter.name.into(), value)));
        }
        changed.carry_count_and_helix(&source, solution.ok().and_then(|solution| solution.value("lead")))?;
        if changed.has_derivable_setting() {
            changed.derive_setting(cancel)?;
        }
        Ok(changed)
    }

    /// Schemes count spaces under different names, and mean a helix angle on different circles, but a lead is a lead.
    fn carry_count_and_helix(&mut self, source: &Self, lead: Option<f64>) -> Result<()> {
        let (scheme, setting) = (self.scheme()?, source.job(false, Cancel::default())?.setting);
        let count = source.scheme()?.count_parameter(Given::Part).and_then(|name| setting.given(name));
        let is_ready_made = self.given == Given::Part && matches!(self.profile, Source::ReadyMade(_));
        if let Some((name, count)) = scheme.count_parameter(Given::Part).zip(count) {
            self.store(name, &Value::Number(count));
            if let Some(tool_teeth) = self.number("tool_teeth", None).filter(|_| self.given == Given::Part) {
                let fitting = match scheme.diagram {
                    Diagram::Inside => tool_teeth.min((0.45 * count).ceil()),
                    Diagram::Around => tool_teeth.max(count + 1.0),
                    _ => tool_teeth,
                };
                self.store("tool_teeth", &Value::Number(fitting));
            }
        }
        let lead = lead.or(setting.given("lead")).unwrap_or(0.0);
        if !scheme.has("lead") && lead != 0.0 && count.is_some() && self.parameter("helix_angle").is_err() {
            return Err(Error::in_field("scheme", format!("`{}` cuts straight teeth only, and this part is helical", scheme.id)));
        } else if is_ready_made {
            self.leave_implied_to_auto();
        } else if scheme.has("lead") && !(scheme.cuts_grooves() && source.scheme()?.cuts_grooves()) {
            let is_straight_and_rolled = lead == 0.0 && !scheme.cuts_grooves();
            self.store("lead", &if is_straight_and_rolled { Value::auto() } else { Value::Number(lead) });
            for name in ["helix_angle", "hand"] {
                self.parameters.extend(self.parameter(name).ok().map(|parameter| (name.into(), parameter.default_value())));
            }
        }
        Ok(())
    }
}
