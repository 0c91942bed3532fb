//! Changing a project's numbers, so that what depends on one follows it.

use super::Document;
use crate::forming::terms::{AGREEMENT, PAIRS};
use crate::model::{Error, Given, Parameter, Result, Solution, Unit, Value, parse_number, typed, unknown};

impl Document {
    /// A parameter, or the diameter that stands for one.
    pub fn parameter(&self, name: &str) -> Result<&'static Parameter> {
        let declared = self.declared()?;
        let mut all = declared.iter().copied().chain(declared.iter().filter_map(|parameter| parameter.diameter()));
        let names = all.clone().map(|parameter| parameter.name);
        all.find(|parameter| parameter.name == name).ok_or_else(|| unknown("parameter", name, names))
    }

    /// The name under which a parameter is stored, and what its number is multiplied by there.
    pub fn stored_as<'a>(&self, name: &'a str) -> (&'a str, f64) {
        if !name.ends_with("_diameter") {
            return (name, 1.0);
        }
        let declared = self.declared().unwrap_or_default();
        let radius = declared.iter().find(|parameter| parameter.diameter().is_some_and(|diameter| diameter.name == name));
        radius
            .filter(|_| declared.iter().all(|parameter| parameter.name != name))
            .map_or((name, 1.0), |radius| (radius.name, 0.5))
    }

    /// The diameter by which a radius is entered, unless the project has a parameter of that name.
    pub fn diameter_for(&self, radius: &Parameter) -> Option<&'static Parameter> {
        radius.diameter().filter(|diameter| self.stored_as(diameter.name).0 == radius.name)
    }

    pub fn value(&self, name: &str) -> Option<Value> {
        let (stored, factor) = self.stored_as(name);
        Some(self.parameters.get(stored)?.times(1.0 / factor))
    }

    /// The number that a parameter has, or comes to if it is `auto`.
    pub fn number(&self, name: &str, solution: Option<&Solution>) -> Option<f64> {
        self.value(name)?.number().or_else(|| self.implied(name, solution?))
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
            // The helix of a rolled part is on its pitch circle, and has rules of its own.
            ["lead", _] => self.scheme().is_ok_and(|scheme| scheme.cuts_grooves()),
            ["centre_distance", "core_percent"] => self.given == Given::Tool,
            _ => true,
        };
        let mut others =
            PAIRS.iter().filter(|pair| pair.contains(&name)).filter(applies).map(|pair| pair[usize::from(pair[0] == name)]);
        others.find(|other| {
            self.declared().is_ok_and(|declared| declared.iter().any(|parameter| parameter.name == *other && parameter.auto))
        })
    }

    pub(super) fn store(&mut self, name: &str, value: &Value) {
        let (stored, factor) = self.stored_as(name);
        self.parameters.insert(stored.into(), value.times(factor));
    }

    /// Sets a parameter, and lets those that would contradict it follow.
    pub fn assign(&mut self, name: &str, value: &Value) {
        if let Some(number) = value.number() {
            self.parameters.extend(self.partner(name).map(|partner| (partner.into(), Value::auto())));
            if number < 0.0 && PAIRS[0].contains(&name) && self.has_own_hand() {
                self.store("hand", &Value::auto());
            }
        } else if name == "hand" && self.has_own_hand() {
            self.change_hand(&value.to_string());
        }
        self.store(name, value);
    }

    /// The hand is the scheme's, and not that of a ready-made thread.
    pub(super) fn has_own_hand(&self) -> bool {
        self.parameter("hand").is_ok_and(Parameter::yields_to_profile)
    }

    /// The signs of the helix follow a new hand, and a wheel swings over with them.
    fn change_hand(&mut self, hand: &str) {
        let number = |name: &str| self.parameters.get(name).and_then(Value::number);
        let is_negative = PAIRS[0].iter().any(|name| number(name).is_some_and(|number| number < 0.0));
        let was_left = is_negative || self.parameters.get("hand") == Some(&Value::Word("left".into()));
        let is_straight = PAIRS[0].iter().any(|name| number(name) == Some(0.0));
        let swings = hand != "auto"
            && (hand == "left") != was_left
            && !is_straight
            && self.scheme().is_ok_and(|scheme| scheme.cuts_grooves());
        let sign = if hand == "auto" && was_left { -1.0 } else { 1.0 };
        for (name, value) in &mut self.parameters {
            match value {
                Value::Number(number) if PAIRS[0].contains(&name.as_str()) => *number = sign * number.abs() + 0.0,
                Value::Number(number) if name == "axis_angle" && swings => *number = -*number,
                _ => {}
            }
        }
    }

    /// As [`Self::assign`], for a field of the window: what is no longer left to follow keeps the number that it shows.
    pub fn edit(&mut self, name: &str, value: &Value, solution: Option<&Solution>) {
        let kept = match value {
            Value::Number(_) if name == "axis_angle" && self.is_auto(name) => Some("groove_turn"),
            Value::Word(_) => {
                self.partner(name).filter(|_| self.template().is_ok_and(|template| template.is_none()) || name != "lead")
            }
            Value::Number(_) => None,
        };
        if let Some((kept, number)) =
            kept.filter(|kept| self.is_auto(kept)).and_then(|kept| Some((kept, self.number(kept, solution)?)))
        {
            self.store(kept, &Value::Number(number));
        }
        self.assign(name, value);
    }

    /// A parameter's name and value from text. A core that is typed with a per cent sign is the other of its pair.
    fn parsed(&self, name: &str, text: &str) -> Result<(&'static str, Value)> {
        let (mut parameter, mut text) = (self.parameter(name)?, text.trim());
        if let Some(percent) = text.strip_suffix('%') {
            let other = self.partner(name).filter(|other| other.ends_with("percent"));
            (parameter, text) = if let Some(other) = other { (self.parameter(other)?, percent) } else { (parameter, text) };
        }
        let is_numeric = parameter.choices.is_empty() && parameter.unit != Unit::Text;
        let number = parse_number(text).or_else(|| typed::parse(text, parameter.unit, 1.0).filter(|_| is_numeric));
        let value = number.map_or_else(|| Value::Word(text.into()), Value::Number);
        parameter.check(&value)?;
        let (stored, factor) = self.stored_as(parameter.name);
        self.parameter(stored)?.check(&value.times(factor))?;
        Ok((parameter.name, value))
    }

    /// Makes several changes at once. None of them gives way to another, so a contradiction among them is an error,
    /// here or when the project is solved.
    pub fn change(&mut self, changes: &[(&str, &str)]) -> Result<()> {
        let mut stated: Vec<(&str, Value)> = Vec::new();
        for (name, text) in changes {
            let (name, value) = self.parsed(name, text)?;
            stated.retain(|earlier| earlier.0 != name);
            stated.push((name, value));
        }
        // A radius may be left to auto in the same breath as its diameter is given.
        stated.sort_by_key(|(_, value)| value.number().is_some());
        stated.iter().for_each(|(name, value)| self.assign(name, value));
        stated.iter().for_each(|(name, value)| self.store(name, value));
        for (name, number) in stated.iter().filter_map(|(name, value)| Some((name, value.number()?))) {
            if self.number(name, None).is_some_and(|kept| (kept - number).abs() > AGREEMENT * number.abs()) {
                return Err(Error::in_field(name, "it is given both as a radius and as a diameter, and the two disagree"));
            }
        }
        Ok(())
    }
}
