//! Parameters, each declared once. Panels, `--set`, validation and the manual all come from this.

use super::Given;
use crate::error::{Error, Result};
use crate::geometry::LARGEST_SIZE;
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;
use std::fmt;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unit {
    Length,
    /// A length that is small enough to be shown in µm. It is still stored in millimetres.
    Fine,
    /// A gear's module, which is in millimetres whatever other lengths are shown in.
    Module,
    Angle,
    Count,
    Modules,
    Ratio,
    Other(&'static str),
    /// Free text, such as a formula.
    Text,
}

/// With so many decimals, and no sign on a zero.
pub fn fixed(value: f64, digits: usize) -> String {
    format!("{:.digits$}", if value.abs() < 0.5 / 10f64.powi(digits as i32) { 0.0 } else { value })
}

impl Unit {
    pub fn symbol(self) -> &'static str {
        match self {
            Self::Length | Self::Fine | Self::Module => "mm",
            Self::Angle => "°",
            Self::Modules => "× m",
            Self::Count | Self::Ratio | Self::Text => "",
            Self::Other(symbol) => symbol,
        }
    }

    /// A result as people read it.
    pub fn text(self, value: f64) -> String {
        match self {
            Self::Fine => format!("{} µm", fixed(value * 1e3, 2)),
            Self::Angle => format!("{}°", fixed(value, 4)),
            Self::Count => fixed(value, 0),
            _ => format!("{} {}", fixed(value, 4), self.symbol()).trim_end().into(),
        }
    }
}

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

/// Checked values for every parameter of a project.
#[derive(Clone, Debug, Default)]
pub struct Setting(pub BTreeMap<&'static str, Value>);

impl Setting {
    /// `None` if it is left to `auto`, or is no parameter of this project.
    pub fn given(&self, name: &str) -> Option<f64> {
        if let Some(Value::Number(number)) = self.0.get(name) { Some(*number) } else { None }
    }

    /// A parameter that has no `auto`. One that the project does not have counts as zero.
    pub fn number(&self, name: &str) -> f64 {
        self.given(name).unwrap_or(0.0)
    }

    /// A parameter that may be `auto`, where nothing else is left to take it from.
    pub fn needed(&self, name: &str) -> Result<f64> {
        self.given(name).ok_or_else(|| Error::in_field(name, "give a number: this profile does not imply one"))
    }

    pub fn radians(&self, name: &str) -> f64 {
        self.number(name).to_radians()
    }

    pub fn count(&self, name: &str) -> usize {
        self.number(name).max(1.0) as usize
    }

    pub fn word(&self, name: &str) -> &str {
        if let Some(Value::Word(word)) = self.0.get(name) { word } else { "" }
    }

    pub fn text(&self, name: &str) -> String {
        self.0.get(name).map_or(String::new(), Value::to_string)
    }

    /// Fills in a parameter that was left to `auto`.
    pub fn imply(&mut self, name: &str, implied: &Value) {
        if let Some(value) = self.0.get_mut(name).filter(|value| **value == Value::auto()) {
            *value = implied.clone();
        }
    }
}
