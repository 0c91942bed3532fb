//! Changing a project's numbers, so that what depends on one follows it.
//!
//! Two rules run through this file. A radius may be entered as its diameter, but is stored as the
//! radius. And of two partners that say the same, such as the lead and the helix angle, the one
//! that is set last has the number, and the other is `auto`.

use super::Document;
use crate::forming::parameters::{
    AXIS_ANGLE, GROOVE_TURN, HAND, HandOrAuto, LEAD, PIN_DIAMETER, SIZE_OVER_PINS,
};
use crate::forming::terms::{AGREEMENT, DISTANCE_AND_CORE, HELIX_PAIR, PAIRS};
use crate::model::{
    Error, Given, Parameter, Result, Solution, Unit, Value, msg, parse_number, typed, unknown,
};

impl Document {
    /// A parameter, or the diameter that stands for one.
    pub fn parameter(&self, name: &str) -> Result<&'static Parameter> {
        let declared = self.declared()?;
        let mut all = declared
            .iter()
            .copied()
            .chain(declared.iter().filter_map(|parameter| parameter.diameter));
        let names = all.clone().map(|parameter| parameter.name);
        all.find(|parameter| parameter.name == name)
            .ok_or_else(|| unknown(msg!(parameter_word), name, names))
    }

    /// The name under which a parameter is stored, and what its number is multiplied by there.
    pub fn stored_as<'a>(&self, name: &'a str) -> (&'a str, f64) {
        // Most names are not of diameters, and need no search.
        if !name.ends_with("_diameter") {
            return (name, 1.0);
        }
        let declared = self.declared().unwrap_or_default();
        let is_declared = declared.iter().any(|parameter| parameter.name == name);
        let is_its_radius = |parameter: &Parameter| {
            parameter
                .diameter
                .is_some_and(|diameter| diameter.name == name)
        };
        match declared.iter().find(|parameter| is_its_radius(parameter)) {
            Some(radius) if !is_declared => (radius.name, 0.5),
            _ => (name, 1.0),
        }
    }

    /// The diameter by which a radius is entered, unless the project has a parameter of that name.
    pub fn diameter_for(&self, radius: &Parameter) -> Option<&'static Parameter> {
        radius
            .diameter
            .filter(|diameter| self.stored_as(diameter.name).0 == radius.name)
    }

    /// Checks a stored value. The error is about the diameter, if that is what the user sees.
    pub(super) fn check(&self, parameter: &Parameter, value: &Value) -> Result<()> {
        parameter.check(value).map_err(|error| {
            let diameter = self
                .diameter_for(parameter)
                .map(|diameter| diameter.as_diameter_of(parameter));
            let of_diameter = diameter.and_then(|diameter| diameter.check(&value.times(2.0)).err());
            of_diameter.unwrap_or(error).stored_as(parameter)
        })
    }

    /// The error with its field labelled as this project's scheme labels it.
    pub(super) fn relabelled(&self, error: Error) -> Error {
        let name = error.field().filter(|_| error.is_shown_as_stored());
        match name.and_then(|name| self.parameter(name).ok()) {
            Some(parameter) => error.shown_as(parameter),
            None => error,
        }
    }

    pub fn value(&self, name: &str) -> Option<Value> {
        let (stored, factor) = self.stored_as(name);
        Some(self.parameters.get(stored)?.times(1.0 / factor))
    }

    /// The number that a parameter has, or comes to if it is `auto`.
    pub fn number(&self, name: &str, solution: Option<&Solution>) -> Option<f64> {
        self.value(name)?
            .number()
            .or_else(|| self.implied(name, solution?))
    }

    /// What `auto` would stand for.
    pub fn implied(&self, name: &str, solution: &Solution) -> Option<f64> {
        let (stored, factor) = self.stored_as(name);
        Some(solution.implied(self.parameter(stored).ok()?)? / factor)
    }

    pub fn is_auto(&self, name: &str) -> bool {
        self.parameters.get(name) == Some(&Value::auto())
    }

    /// The parameter that says the same as this one in other terms, and can give way to it.
    pub fn partner(&self, name: &str) -> Option<&'static str> {
        let applies = |pair: &&[&str; 2]| match **pair {
            // The helix of a rolled part is on its pitch circle, and follows other rules.
            HELIX_PAIR => self.scheme().is_ok_and(|scheme| scheme.cuts_grooves()),
            DISTANCE_AND_CORE => self.given == Given::Tool,
            _ => true,
        };
        let can_be_auto = |other: &&str| {
            let declared = self.declared().unwrap_or_default();
            declared
                .iter()
                .any(|parameter| parameter.name == *other && parameter.auto)
        };
        let pairs = PAIRS
            .iter()
            .filter(|pair| pair.contains(&name))
            .filter(applies);
        pairs
            .map(|&[first, second]| if first == name { second } else { first })
            .find(can_be_auto)
    }

    pub(super) fn store(&mut self, name: &str, value: &Value) {
        let (stored, factor) = self.stored_as(name);
        self.parameters.insert(stored.into(), value.times(factor));
    }

    /// Sets a parameter, and lets those that would contradict it follow.
    pub fn assign(&mut self, name: &str, value: &Value) {
        if let Some(number) = value.number() {
            if let Some(partner) = self.partner(name) {
                self.parameters.insert(partner.into(), Value::auto());
            }
            if number < 0.0 && HELIX_PAIR.contains(&name) && self.hand_belongs_to_scheme() {
                self.store(HAND.name, &Value::auto());
            }
        } else if name == HAND.name && self.hand_belongs_to_scheme() {
            self.change_hand(value);
        }
        self.store(name, value);
    }

    /// The hand is the scheme's, and not that of a ready-made thread.
    pub(super) fn hand_belongs_to_scheme(&self) -> bool {
        self.parameter(HAND.name)
            .is_ok_and(|parameter| parameter.yields_to_profile)
    }

    /// The signs of the helix follow a new hand, and a wheel swings over with them.
    fn change_hand(&mut self, hand: &Value) {
        let left = Value::of(HandOrAuto::Left);
        let helix = HELIX_PAIR.map(|name| self.stored_number(name));
        let is_negative = helix.iter().flatten().any(|number| *number < 0.0);
        let was_left = is_negative || self.parameters.get(HAND.name) == Some(&left);
        let is_auto = *hand == Value::auto();
        let is_reversed = !is_auto && (*hand == left) != was_left;
        let is_straight = helix.contains(&Some(0.0));
        let swings =
            is_reversed && !is_straight && self.scheme().is_ok_and(|scheme| scheme.cuts_grooves());
        // Only without a stated hand does the sign say it.
        let sign = if is_auto && was_left { -1.0 } else { 1.0 };
        for (name, value) in &mut self.parameters {
            let Value::Number(number) = value else {
                continue;
            };
            if HELIX_PAIR.contains(&name.as_str()) {
                // Adding zero turns −0 into 0.
                *number = sign * number.abs() + 0.0;
            } else if name == AXIS_ANGLE.name && swings {
                *number = -*number;
            }
        }
    }

    /// As [`Self::assign`], for a field of the window: what is no longer left to follow keeps the
    /// number that it shows.
    pub fn edit(&mut self, name: &str, value: &Value, solution: Option<&Solution>) {
        let is_drawn = || self.template().is_ok_and(|template| template.is_none());
        let kept = match value {
            // The turn of the groove is found together with the axis angle.
            Value::Number(_) if name == AXIS_ANGLE.name && self.is_auto(name) => {
                Some(GROOVE_TURN.name)
            }
            Value::Number(_) if name == SIZE_OVER_PINS.name => Some(PIN_DIAMETER.name),
            // A ready-made profile supplies a lead that is `auto`.
            Value::Word(_) if name != LEAD.name || is_drawn() => self.partner(name),
            _ => None,
        };
        if let Some(kept) = kept
            && self.is_auto(kept)
            && let Some(number) = self.number(kept, solution)
        {
            self.store(kept, &Value::Number(number));
        }
        self.assign(name, value);
    }

    /// A parameter's name and value from text. A core that is typed with a per cent sign is the
    /// other of its pair.
    pub fn parsed(&self, name: &str, text: &str) -> Result<(&'static str, Value)> {
        let mut parameter = self.parameter(name)?;
        let mut text = text.trim();
        if let Some(percentage) = text.strip_suffix('%')
            && let Some(partner) = self
                .partner(name)
                .and_then(|partner| self.parameter(partner).ok())
            && partner.unit == Unit::Percent
        {
            parameter = partner;
            text = percentage;
        }
        let is_numeric = parameter.choices.is_empty() && parameter.unit != Unit::Text;
        let number = parse_number(text)
            .or_else(|| typed::parse(text, parameter.unit, 1.0).filter(|_| is_numeric));
        let value = number.map_or_else(|| Value::Word(text.into()), Value::Number);
        let stored = self.parameter(self.stored_as(parameter.name).0)?;
        let entered = if stored.name == parameter.name {
            *parameter
        } else {
            parameter.as_diameter_of(stored)
        };
        entered.check(&value)?;
        Ok((parameter.name, value))
    }

    /// Makes several changes at once. None of them gives way to another, so a contradiction among
    /// them is an error, here or when the project is solved.
    pub fn change(&mut self, changes: &[(&str, &str)]) -> Result<()> {
        let mut stated: Vec<(&str, Value)> = Vec::new();
        for (name, text) in changes {
            let (name, value) = self.parsed(name, text)?;
            stated.retain(|(earlier, _)| *earlier != name);
            stated.push((name, value));
        }
        // Numbers come last, so that a radius may be set to auto while its diameter is given.
        stated.sort_by_key(|(_, value)| value.number().is_some());
        self.assign_together(&stated);
        for (name, value) in &stated {
            if let Some(number) = value.number()
                && let Some(kept) = self.number(name, None)
                && (kept - number).abs() > AGREEMENT * number.abs()
            {
                return Err(Error::in_field(
                    self.parameter(name)?,
                    msg!(radius_and_diameter_disagree),
                ));
            }
        }
        Ok(())
    }

    /// Assigns each value, and then restores those that gave way to a later one.
    pub(super) fn assign_together(&mut self, values: &[(&str, Value)]) {
        for (name, value) in values {
            self.assign(name, value);
        }
        for (name, value) in values {
            self.store(name, value);
        }
    }

    /// A copy in which these parameters have these numbers.
    pub fn with(&self, names: &[&str], values: &[f64]) -> Self {
        let mut changed = self.clone();
        for (name, value) in names.iter().zip(values) {
            changed.assign(name, &Value::Number(*value));
        }
        changed
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::project::Project;

    #[test]
    fn stating_a_size_as_it_is_shown_keeps_the_gear_under_finishing_stock() {
        for (example, name) in [
            ("pre-grinding-hob", SIZE_OVER_PINS.name),
            ("gear-shaper-cutter", "span"),
            ("ring-skiving-cutter", "span"),
            ("ring-skiving-cutter", SIZE_OVER_PINS.name),
        ] {
            let mut document = Project::example(example).unwrap().0;
            document.assign("finishing_stock", &Value::Number(0.05));
            let before = document.solve(false, Default::default()).unwrap();
            let shown = document.implied(name, &before).unwrap();
            assert!((shown - before.value(name).unwrap()).abs() > 0.09);
            document.edit(name, &Value::Number(shown), Some(&before));
            let after = document.solve(false, Default::default()).unwrap();
            let moved = after.value("span").unwrap() - before.value("span").unwrap();
            assert!(moved.abs() < 2e-4, "{example}, {name}: {moved}");
        }
    }
}
