//! Parameters, each declared once. Panels, `--set`, validation and the manual all come from this.
//!
//! A declaration is also the handle by which a [`Setting`](super::Setting) is read. Its kind says
//! what reading gives: [`Number`], [`OrAuto`], [`FreeText`], or an enum made by [`choices!`].

use super::{Error, Given, Message, MessageId, Result, Unit, msg, say};
use crate::geometry::LARGEST_SIZE;
use serde::{Deserialize, Serialize};
use std::fmt;
use std::marker::PhantomData;

/// The kind of a parameter that always has a number.
#[derive(Clone, Copy, Debug)]
pub struct Number;

/// The kind of a parameter that has a number, or is left to `auto`.
#[derive(Clone, Copy, Debug)]
pub struct OrAuto;

/// The kind of a parameter that holds any text, such as a formula.
#[derive(Clone, Copy, Debug)]
pub struct FreeText;

/// The kind of a parameter in a list, where all kinds stand together.
#[derive(Clone, Copy, Debug)]
pub struct AnyKind;

/// The kinds that have a range.
pub trait Numeric: Copy {}
impl Numeric for Number {}
impl Numeric for OrAuto {}

/// The kind of a parameter that takes one of some words. The first is the default.
pub trait Choice: Copy + PartialEq + 'static {
    const ALL: &'static [Self];
    const WORDS: &'static [&'static str];

    fn word(self) -> &'static str;
}

/// Declares an enum for a parameter that takes words. Each word needs an entry in `choices.ftl`.
macro_rules! choices {
    ($(#[$meta:meta])* $visibility:vis enum $name:ident { $($variant:ident = $word:literal),+ $(,)? }) => {
        $(#[$meta])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        $visibility enum $name { $($variant),+ }

        impl $crate::model::Choice for $name {
            const ALL: &'static [Self] = &[$(Self::$variant),+];
            const WORDS: &'static [&'static str] = &[$($word),+];

            fn word(self) -> &'static str {
                Self::WORDS[self as usize]
            }
        }
    };
}
pub(crate) use choices;

/// A list of parameters of any kinds, for a scheme or a ready-made profile.
macro_rules! parameters {
    ($($parameter:expr),* $(,)?) => {
        &[$($parameter.declaration()),*]
    };
}
pub(crate) use parameters;

/// The heading under which the window shows a parameter.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Group {
    Part,
    Tool,
    /// The shape of a gear tool's teeth.
    ToolTeeth,
    Regrinding,
    Setting,
    /// A formula for one axis, which a loaded table replaces.
    Law,
    /// The list of a cutter's operations.
    Steps,
    /// One of those operations, by its word in that list and its name.
    Step(&'static str, MessageId),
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

    pub fn of(choice: impl Choice) -> Self {
        Self::Word(choice.word().into())
    }

    pub fn number(&self) -> Option<f64> {
        if let Self::Number(number) = self {
            Some(*number)
        } else {
            None
        }
    }

    /// The word, or an empty text for a number.
    pub fn word(&self) -> &str {
        if let Self::Word(word) = self {
            word
        } else {
            ""
        }
    }

    /// A number multiplied, or a word as it is.
    pub fn times(&self, factor: f64) -> Self {
        self.number()
            .map_or_else(|| self.clone(), |number| Self::Number(number * factor))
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
pub struct Parameter<Kind = AnyKind> {
    /// Its id in project files and after `--set`.
    pub name: &'static str,
    pub label: MessageId,
    pub help: MessageId,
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
    /// For a radius, the diameter by which it is entered and shown.
    pub diameter: Option<&'static Parameter>,
    /// A ready-made profile's parameter of the same name takes its place.
    pub yields_to_profile: bool,
    /// A ready-made profile works it out, in place of the scheme's parameter of the same name.
    pub replaces_schemes: bool,
    pub kind: PhantomData<Kind>,
}

/// Unless a parameter states its range, it is at least this: a micrometre, for a length.
const LEAST_POSITIVE: f64 = 1e-3;

impl Parameter<Number> {
    pub const fn new(
        name: &'static str,
        label: MessageId,
        unit: Unit,
        default: f64,
        help: MessageId,
    ) -> Self {
        let range = match unit {
            Unit::Angle => (-180.0, 180.0),
            Unit::Count => (1.0, 1000.0),
            Unit::Modules => (0.0, 5.0),
            _ => (LEAST_POSITIVE, LARGEST_SIZE),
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
            diameter: None,
            yields_to_profile: false,
            replaces_schemes: false,
            kind: PhantomData,
        }
    }

    pub const fn length(
        name: &'static str,
        label: MessageId,
        default: f64,
        help: MessageId,
    ) -> Self {
        Self::new(name, label, Unit::Length, default, help)
    }

    pub const fn angle(
        name: &'static str,
        label: MessageId,
        default: f64,
        help: MessageId,
    ) -> Self {
        Self::new(name, label, Unit::Angle, default, help)
    }

    pub const fn count(
        name: &'static str,
        label: MessageId,
        default: f64,
        help: MessageId,
    ) -> Self {
        Self::new(name, label, Unit::Count, default, help)
    }
}

impl<Kind: Choice> Parameter<Kind> {
    pub const fn choice(name: &'static str, label: MessageId, help: MessageId) -> Self {
        let plain = Parameter::new(name, label, Unit::Ratio, 0.0, help);
        Self {
            choices: Kind::WORDS,
            ..plain.of_kind()
        }
    }
}

impl Parameter<FreeText> {
    /// `example` holds the default.
    pub const fn text(
        name: &'static str,
        label: MessageId,
        example: &'static [&'static str; 1],
        help: MessageId,
    ) -> Self {
        let plain = Parameter::new(name, label, Unit::Text, 0.0, help);
        Self {
            choices: example,
            ..plain.of_kind()
        }
    }
}

impl<Kind: Numeric> Parameter<Kind> {
    pub const fn within(self, min: f64, max: f64) -> Self {
        Self {
            range: (min, max),
            ..self
        }
    }

    pub const fn signed(self) -> Self {
        self.within(-LARGEST_SIZE, LARGEST_SIZE)
    }

    pub const fn or_zero(self) -> Self {
        self.within(0.0, self.range.1)
    }

    /// With another default.
    pub const fn at(self, default: f64) -> Self {
        Self {
            default: Some(default),
            ..self
        }
    }

    /// It is a radius, which the user enters and sees as this diameter. A project stores the
    /// radius.
    pub const fn entered_as(self, diameter: &'static Parameter) -> Self {
        Self {
            diameter: Some(diameter),
            ..self
        }
    }

    /// It also takes `auto`.
    pub const fn or_auto(self) -> Parameter<OrAuto> {
        Parameter {
            auto: true,
            ..self.of_kind()
        }
    }

    /// It takes `auto`, which is also its default.
    pub const fn auto(self) -> Parameter<OrAuto> {
        Parameter {
            default: None,
            ..self.or_auto()
        }
    }
}

impl<Kind: Copy> Parameter<Kind> {
    const fn of_kind<Other>(self) -> Parameter<Other> {
        let Self {
            name,
            label,
            help,
            unit,
            group,
            range,
            default,
            auto,
            choices,
            only,
            diameter,
            yields_to_profile,
            replaces_schemes,
            ..
        } = self;
        Parameter {
            name,
            label,
            help,
            unit,
            group,
            range,
            default,
            auto,
            choices,
            only,
            diameter,
            yields_to_profile,
            replaces_schemes,
            kind: PhantomData,
        }
    }

    /// The parameter without its kind, as lists hold it.
    pub const fn declaration(self) -> Parameter {
        self.of_kind()
    }

    pub const fn of(self, group: Group) -> Self {
        Self { group, ..self }
    }

    pub const fn only(self, given: Given) -> Self {
        Self {
            only: Some(given),
            ..self
        }
    }

    /// A ready-made profile's parameter of the same name takes its place.
    pub const fn yielding_to_profile(self) -> Self {
        Self {
            yields_to_profile: true,
            ..self
        }
    }

    pub const fn replacing_schemes(self) -> Self {
        Self {
            replaces_schemes: true,
            ..self
        }
    }

    pub const fn labelled(self, label: MessageId) -> Self {
        Self { label, ..self }
    }

    pub const fn explained(self, help: MessageId) -> Self {
        Self { help, ..self }
    }
}

impl Parameter {
    pub fn default_value(&self) -> Value {
        match self.choices.first() {
            Some(word) => Value::Word((*word).into()),
            None => self.default.map_or_else(Value::auto, Value::Number),
        }
    }

    /// This parameter as the diameter of a radius, which gives it its range.
    pub fn as_diameter_of(&self, radius: &Self) -> Self {
        let (least, greatest) = radius.range;
        Self {
            range: (2.0 * least, 2.0 * greatest),
            auto: radius.auto,
            ..*self
        }
    }

    /// A number in the parameter's unit.
    fn said(&self, number: f64) -> Message {
        match self.unit {
            Unit::Length => say::exact_length(number),
            Unit::Angle => say::joined("", [say::number(number), self.unit.symbol()]),
            _ => say::joined(" ", [say::number(number), self.unit.symbol()]),
        }
    }

    /// What it accepts, in words. A limit that only keeps the arithmetic sound is not mentioned.
    pub fn accepts(&self) -> Message {
        let (least, greatest) = self.range;
        let is_open = |limit: f64| limit.abs() >= LARGEST_SIZE;
        let (from, to) = (self.said(least), self.said(greatest));
        let numbers = if self.unit == Unit::Text {
            return msg!(any_text).into();
        } else if !self.choices.is_empty() {
            let as_typed = self.choices.iter().map(|word| format!("`{word}`"));
            return msg!(one_of, choices = say::list(as_typed));
        } else if self.unit == Unit::Count {
            msg!(whole_number_in_range, from, to)
        } else if is_open(least) {
            msg!(any_number).into()
        } else if is_open(greatest) {
            msg!(number_at_least, from)
        } else {
            msg!(number_in_range, from, to)
        };
        if self.auto {
            msg!(numbers_or_auto, numbers)
        } else {
            numbers
        }
    }

    pub fn check(&self, value: &Value) -> Result<()> {
        let (least, greatest) = self.range;
        let is_valid = match value {
            _ if self.unit == Unit::Text => true,
            Value::Word(word) => {
                self.choices.contains(&word.as_str()) || self.auto && word == "auto"
            }
            Value::Number(number) => {
                let is_whole_enough = self.unit != Unit::Count || number.fract() == 0.0;
                self.choices.is_empty() && is_whole_enough && (least..=greatest).contains(number)
            }
        };
        if is_valid {
            return Ok(());
        }
        let number = value.number().filter(|_| self.choices.is_empty());
        let is_huge =
            greatest >= LARGEST_SIZE && number.is_some_and(|number| number.abs() > greatest);
        let wanted = if is_huge {
            msg!(number_no_larger_than, limit = self.said(greatest))
        } else {
            self.accepts()
        };
        let value = number.map_or(say::verbatim(value), |number| self.said(number));
        Err(Error::in_field(self, msg!(must_be_not, wanted, value)))
    }
}
