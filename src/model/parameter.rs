//! Parameters, each declared once. Panels, `--set`, validation and the manual all come from this.

use super::{Error, Given, Result, Unit};
use crate::geometry::LARGEST_SIZE;
use serde::{Deserialize, Serialize};
use std::fmt;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Group {
    Part,
    Tool,
    Setting,
    /// Only the search for a setting reads it.
    Target,
    Accuracy,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(untagged, expecting = "a number, or a word in quotes")]
pub enum Value {
    Number(f64),
    Word(String),
}

impl Value {
    pub fn auto() -> Self {
        Self::Word("auto".into())
    }
}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Number(number) => number.fmt(f),
            Self::Word(word) => word.fmt(f),
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Parameter {
    pub name: &'static str,
    pub label: &'static str,
    pub help: &'static str,
    pub unit: Unit,
    pub group: Group,
    pub range: (f64, f64),
    /// `None` makes `auto` the default.
    pub default: Option<f64>,
    /// May be left to follow from the other parameters or from a ready-made profile.
    pub auto: bool,
    /// The words that it takes in place of numbers; the first is the default.
    pub choices: &'static [&'static str],
    /// It only has a meaning when this body is the given one.
    pub only: Option<Given>,
}

impl Parameter {
    pub const fn new(name: &'static str, label: &'static str, unit: Unit, default: f64, help: &'static str) -> Self {
        let range = match unit {
            Unit::Angle => (-180.0, 180.0),
            Unit::Count => (1.0, 1000.0),
            Unit::Modules => (0.0, 5.0),
            _ => (1e-3, LARGEST_SIZE),
        };
        Self {
            name,
            label,
            help,
            unit,
            group: Group::Setting,
            range,
            default: Some(default),
            auto: false,
            choices: &[],
            only: None,
        }
    }

    pub const fn length(name: &'static str, label: &'static str, default: f64, help: &'static str) -> Self {
        Self::new(name, label, Unit::Length, default, help)
    }

    pub const fn angle(name: &'static str, label: &'static str, default: f64, help: &'static str) -> Self {
        Self::new(name, label, Unit::Angle, default, help)
    }

    pub const fn count(name: &'static str, label: &'static str, default: f64, help: &'static str) -> Self {
        Self::new(name, label, Unit::Count, default, help)
    }

    pub const fn choice(name: &'static str, label: &'static str, choices: &'static [&'static str], help: &'static str) -> Self {
        Self { choices, ..Self::new(name, label, Unit::Ratio, 0.0, help) }
    }

    /// `example` holds the default.
    pub const fn text(name: &'static str, label: &'static str, example: &'static [&'static str], help: &'static str) -> Self {
        Self { unit: Unit::Text, ..Self::choice(name, label, example, help) }
    }

    pub const fn within(self, min: f64, max: f64) -> Self {
        Self { range: (min, max), ..self }
    }

    pub const fn signed(self) -> Self {
        self.within(-LARGEST_SIZE, LARGEST_SIZE)
    }

    pub const fn or_zero(self) -> Self {
        self.within(0.0, self.range.1)
    }

    pub const fn at(self, default: f64) -> Self {
        Self { default: Some(default), ..self }
    }

    pub const fn or_auto(self) -> Self {
        Self { auto: true, ..self }
    }

    pub const fn auto(self) -> Self {
        Self { auto: true, default: None, ..self }
    }

    pub const fn of(self, group: Group) -> Self {
        Self { group, ..self }
    }

    pub const fn only(self, given: Given) -> Self {
        Self { only: Some(given), ..self }
    }

    pub fn default_value(&self) -> Value {
        match self.choices.first() {
            Some(word) => Value::Word((*word).into()),
            None => self.default.map_or_else(Value::auto, Value::Number),
        }
    }

    /// What it accepts, in words.
    pub fn accepts(&self) -> String {
        if self.unit == Unit::Text {
            return "any text".into();
        } else if !self.choices.is_empty() {
            return format!("one of {}", self.choices.join(", "));
        }
        let kind = if self.unit == Unit::Count { "a whole number" } else { "a number" };
        let unit = if self.unit == Unit::Angle { "°".into() } else { format!(" {}", self.unit.symbol()) };
        format!("{kind} from {} to {}{}{}", self.range.0, self.range.1, unit.trim_end(), if self.auto { ", or auto" } else { "" })
    }

    pub fn check(&self, value: &Value) -> Result<()> {
        let valid = match value {
            _ if self.unit == Unit::Text => true,
            Value::Word(word) => self.choices.contains(&word.as_str()) || self.auto && word == "auto",
            Value::Number(number) => {
                let whole = self.unit != Unit::Count || number.fract() == 0.0;
                self.choices.is_empty() && whole && (self.range.0..=self.range.1).contains(number)
            }
        };
        if valid { Ok(()) } else { Err(Error::in_field(self.name, format!("must be {}, not {value}", self.accepts()))) }
    }
}

impl Value {
    pub fn number(&self) -> Option<f64> {
        if let Self::Number(number) = self { Some(*number) } else { None }
    }

    /// A number multiplied, or a word as it is.
    pub fn times(&self, factor: f64) -> Self {
        self.number().map_or_else(|| self.clone(), |number| Self::Number(number * factor))
    }
}
