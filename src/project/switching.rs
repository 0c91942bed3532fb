//! Taking a project to another scheme, with its part and its title.
//!
//! The part's numbers are carried over, the tool's come from the other scheme's example, and the
//! setting is derived anew.

use super::{Document, Source, examples};
use crate::envelope::Cancel;
use crate::forming::form::Form;
use crate::forming::parameters::{
    CENTRE_DISTANCE, HAND, HELIX_ANGLE, LEAD, PITCH_RADIUS, TOOL_DIAMETER, TOOL_TEETH,
};
use crate::model::{
    Error, Field, Given, Group, Parameter, Result, Scheme, Stance, Value, figure, msg,
};
use crate::schemes::hob;

/// The most teeth that a tool inside a ring gets, as a share of the ring's, to keep their tips
/// clear.
const MOST_TEETH_INSIDE: f64 = 0.45;

/// The name and the project of the example that stands for a scheme.
pub fn example_of(scheme: &Scheme, given: Given) -> Option<(&'static str, &'static Document)> {
    let documents = examples::all()
        .iter()
        .map(|(name, project)| (*name, &project.0));
    let mut of_scheme = documents.filter(|(_, document)| document.scheme == scheme.id);
    let same_direction = of_scheme
        .clone()
        .find(|(_, document)| document.given == given);
    same_direction.or_else(|| of_scheme.next())
}

impl Document {
    /// Whether the part, as a drawn profile, means the same in another scheme.
    fn part_suits(&self, other: &Scheme) -> bool {
        let Ok(present) = self.scheme() else {
            return false;
        };
        if !present.part.has_profile() || !other.part.has_profile() {
            return false;
        }
        let job = self.inputs().ok();
        let word = |name: &str| job.as_ref().map_or("", |job| job.setting.word_named(name));
        match (
            present.form(Given::Part, word),
            other.form(Given::Part, |_| ""),
        ) {
            (Form::Space { hollow, .. }, Form::Space { hollow: wanted, .. }) => hollow == wanted,
            (Form::Chain { above }, Form::Space { hollow, .. }) => {
                present.cuts_grooves() && other.cuts_grooves() && above == hollow
            }
            (Form::Outline { .. }, Form::Outline { .. }) => true,
            (
                Form::Chain { above } | Form::Rack { above },
                Form::Chain { above: wanted } | Form::Rack { above: wanted },
            ) => {
                let is_same_kind = present.part.is_revolved == other.part.is_revolved
                    && present.is_free() == other.is_free();
                above == wanted && is_same_kind && !present.cuts_grooves()
            }
            _ => false,
        }
    }

    fn template_suits(&self, other: &Scheme) -> bool {
        let slot = other.side(self.given).slot;
        matches!(self.template(), Ok(Some(template)) if template.slots.contains(&slot))
    }

    /// Whether [`Self::in_scheme`] can keep the part.
    pub fn suits(&self, other: &Scheme) -> bool {
        !other.needs_gear_data() && self.part_suits(other)
            || self.given == Given::Part && self.template_suits(other)
    }

    /// The same part under the same title in another scheme, in a setting that is derived for it. A
    /// given tool is kept where the other scheme takes the same kind; otherwise the part that it
    /// cuts becomes the given one.
    pub fn in_scheme(&self, other: &'static Scheme, cancel: &Cancel) -> Result<Self> {
        let present = self.scheme()?;
        if other.id == present.id {
            return Ok(self.clone());
        } else if !self.suits(other) {
            return Err(Error::in_field(
                Field::SCHEME,
                msg!(scheme_does_not_suit_part, scheme = other.id),
            ));
        }
        let solution = self.solve(false, cancel.clone());
        let is_same_tool = present.tool.name == other.tool.name
            && present.tool.coordinates == other.tool.coordinates;
        let keeps_tool = self.given == Given::Tool && is_same_tool;
        let mut source = self.clone();
        if self.given == Given::Tool && !keeps_tool {
            source.swap(solution.as_ref().map_err(Error::clone)?)?;
        }
        if source.given == Given::Part && !source.template_suits(other) {
            source.explode()?;
        }
        let mut changed = Self {
            scheme: other.id.into(),
            parameters: Default::default(),
            tools: Vec::new(),
            ..source.clone()
        };
        changed.tidy()?;
        changed.carry_parameters(&source, keeps_tool)?;
        let lead = solution
            .ok()
            .and_then(|solution| solution.value(figure::LEAD));
        changed.carry_count_and_helix(&source, lead)?;
        if changed.has_derivable_setting() {
            changed.derive_setting(cancel)?;
        }
        Ok(changed)
    }

    /// Copies the part's numbers from `source`. The scheme's example supplies a fair tool, but not
    /// the distances that go with the example's part.
    fn carry_parameters(&mut self, source: &Self, keeps_tool: bool) -> Result<()> {
        let scheme = self.scheme()?;
        let is_same_layout = source.scheme()?.diagram.stance() == scheme.diagram.stance();
        let example = example_of(scheme, source.given).map(|(_, example)| example);
        let distances = [
            CENTRE_DISTANCE.name,
            PITCH_RADIUS.name,
            hob::TOOL_MODULE.name,
        ];
        for parameter @ &Parameter { name, .. } in self.declared()? {
            let value_in = |document: &Self| document.parameters.get(name).cloned();
            let describes_part = parameter.group == Group::Part || !scheme.has(name);
            let value = if describes_part || keeps_tool {
                value_in(source)
            } else if scheme.needs_gear_data() {
                None
            } else if parameter.auto && distances.contains(&name) {
                Some(Value::auto())
            } else if name == TOOL_DIAMETER.name && is_same_layout {
                value_in(source)
            } else {
                example.and_then(value_in)
            };
            if let Some(value) = value.filter(|value| parameter.check(value).is_ok()) {
                self.parameters.insert(name.into(), value);
            }
        }
        Ok(())
    }

    /// Schemes count spaces under different names, and mean a helix angle on different circles. A
    /// lead means the same in all, so the helix is carried as that.
    fn carry_count_and_helix(&mut self, source: &Self, solved_lead: Option<f64>) -> Result<()> {
        let scheme = self.scheme()?;
        let old_setting = source.inputs()?.setting;
        let old_scheme = source.scheme()?;
        let count = old_scheme
            .count_parameter(Given::Part)
            .and_then(|name| old_setting.value(name)?.number());
        if let Some((name, count)) = scheme.count_parameter(Given::Part).zip(count) {
            self.store(name, &Value::Number(count));
            self.fit_tool_teeth(scheme.diagram.stance(), count);
        }

        let lead = solved_lead.or(old_setting.given(LEAD)).unwrap_or(0.0);
        let can_be_helical = scheme.has(LEAD.name) || self.parameter(HELIX_ANGLE.name).is_ok();
        if lead != 0.0 && count.is_some() && !can_be_helical {
            return Err(Error::in_field(
                Field::SCHEME,
                msg!(scheme_cuts_straight_teeth_only, scheme = scheme.id),
            ));
        }
        let helix_means_the_same = scheme.cuts_grooves() && old_scheme.cuts_grooves();
        if self.given == Given::Part && matches!(self.profile, Source::ReadyMade(_)) {
            self.leave_implied_to_auto();
        } else if scheme.has(LEAD.name) && !helix_means_the_same {
            let is_straight_and_rolled = lead == 0.0 && !scheme.cuts_grooves();
            let lead = if is_straight_and_rolled {
                Value::auto()
            } else {
                Value::Number(lead)
            };
            self.store(LEAD.name, &lead);
            for name in [HELIX_ANGLE.name, HAND.name] {
                if let Ok(parameter) = self.parameter(name) {
                    self.store(name, &parameter.default_value());
                }
            }
        }
        Ok(())
    }

    /// Limits the teeth of a tool that is sought, so that it fits inside or round the part.
    fn fit_tool_teeth(&mut self, stance: Stance, part_teeth: f64) {
        if self.given == Given::Part
            && let Some(tool_teeth) = self.number(TOOL_TEETH.name, None)
        {
            let fitting = match stance {
                Stance::Inside => tool_teeth.min((MOST_TEETH_INSIDE * part_teeth).ceil()),
                Stance::Around => tool_teeth.max(part_teeth + 1.0),
                _ => tool_teeth,
            };
            self.store(TOOL_TEETH.name, &Value::Number(fitting));
        }
    }
}
