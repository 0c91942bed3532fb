//! The values of a project's parameters, as a scheme reads them.
//!
//! A value is read through its declaration, so a misspelt name does not compile. A parameter that
//! may be `auto` has no plain number: its reader must say what stands in for it.

use super::{Choice, Error, FreeText, Number, Numeric, Parameter, Result, Value, msg};
use std::collections::BTreeMap;

/// Checked values for every parameter of a project.
#[derive(Clone, Debug, Default)]
pub struct Setting(BTreeMap<&'static str, Value>);

impl Setting {
    pub fn insert(&mut self, name: &'static str, value: Value) {
        self.0.insert(name, value);
    }

    pub fn value(&self, name: &str) -> Option<&Value> {
        self.0.get(name)
    }

    /// The word that the parameter of this name has; empty if it has a number, or is absent.
    pub fn word_named(&self, name: &str) -> &str {
        self.value(name).map_or("", Value::word)
    }

    /// `None` if it is left to `auto`, or is no parameter of this project.
    pub fn given(&self, parameter: Parameter<impl Numeric>) -> Option<f64> {
        self.value(parameter.name)?.number()
    }

    /// A parameter that may be `auto`, where nothing else is left to take it from.
    pub fn needed(&self, parameter: Parameter<impl Numeric>) -> Result<f64> {
        let missing = || Error::in_field(parameter, msg!(give_number_this_profile_does_not));
        self.given(parameter).ok_or_else(missing)
    }

    /// # Panics
    /// If the scheme does not list the parameter, or lets it be `auto` and has not worked it out.
    /// No input can cause either.
    pub fn number(&self, parameter: Parameter<Number>) -> f64 {
        self.given(parameter)
            .unwrap_or_else(|| self.unreadable(parameter.name))
    }

    /// For code that also serves schemes without this parameter, in which `absent` stands for it.
    pub fn number_or(&self, parameter: Parameter<Number>, absent: f64) -> f64 {
        self.value(parameter.name)
            .map_or(absent, |_| self.number(parameter))
    }

    pub fn radians(&self, parameter: Parameter<Number>) -> f64 {
        self.number(parameter).to_radians()
    }

    pub fn count(&self, parameter: Parameter<Number>) -> usize {
        self.number(parameter) as usize
    }

    pub fn choice<Kind: Choice>(&self, parameter: Parameter<Kind>) -> Kind {
        let chosen = Kind::ALL.iter().find(|choice| self.is(parameter, **choice));
        *chosen.unwrap_or_else(|| self.unreadable(parameter.name))
    }

    /// False too if it is no parameter of this project.
    pub fn is<Kind: Choice>(&self, parameter: Parameter<Kind>, choice: Kind) -> bool {
        matches!(self.value(parameter.name), Some(Value::Word(word)) if word == choice.word())
    }

    pub fn text(&self, parameter: Parameter<FreeText>) -> String {
        self.value(parameter.name)
            .unwrap_or_else(|| self.unreadable(parameter.name))
            .to_string()
    }

    pub fn is_auto(&self, name: &str) -> bool {
        self.value(name) == Some(&Value::auto())
    }

    pub fn set(&mut self, parameter: Parameter<impl Numeric>, number: f64) {
        self.insert(parameter.name, Value::Number(number));
    }

    /// Fills in a parameter that was left to `auto`.
    pub fn imply(&mut self, name: &'static str, implied: &Value) {
        if self.is_auto(name) {
            self.insert(name, implied.clone());
        }
    }

    fn unreadable(&self, name: &str) -> ! {
        match self.value(name) {
            Some(value) => panic!("the scheme reads `{name}` while it is `{value}`"),
            None => panic!("the scheme reads `{name}`, which is not among its parameters"),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::{TOLERANCE, guarded};

    #[test]
    fn neither_auto_nor_an_absent_parameter_reads_as_a_number() {
        let mut setting = Setting::default();
        let read = |setting: &Setting| guarded(|| Ok(setting.number(TOLERANCE)));
        assert!(
            read(&setting)
                .unwrap_err()
                .to_string()
                .contains("not among its parameters")
        );
        assert_eq!(setting.number_or(TOLERANCE, 7.0), 7.0);

        setting.insert(TOLERANCE.name, Value::auto());
        assert!(
            read(&setting).is_err() && guarded(|| Ok(setting.number_or(TOLERANCE, 7.0))).is_err()
        );
        assert_eq!(
            setting.needed(TOLERANCE).unwrap_err().field(),
            Some("tolerance")
        );

        setting.imply(TOLERANCE.name, &Value::Number(0.5));
        setting.imply(TOLERANCE.name, &Value::Number(0.25));
        assert_eq!(read(&setting), Ok(0.5));
    }
}
