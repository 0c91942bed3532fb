//! The values of a project's parameters, as a scheme reads them.

use super::{Error, Result, Value};
use std::collections::BTreeMap;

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
