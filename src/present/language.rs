//! Words a message in a language and a unit of length. This is the last step before it is shown.
//!
//! Each folder of `assets/locales` is one language, in Fluent files. `build.rs` embeds them all.

use crate::geometry::V2;
use crate::model::{Error, INCH, MICRONS_PER_MM, Message, MessageId, Unit, fixed, msg};
use fluent_bundle::concurrent::FluentBundle;
use fluent_bundle::{FluentArgs, FluentResource, FluentValue};
use std::cell::Cell;
use std::sync::{LazyLock, OnceLock};

/// The code of each language, and its messages.
const SOURCES: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/languages.rs"));

/// An inch is 25.4 mm, so two more decimals show it no less finely.
const MORE_DECIMALS_IN_INCHES: usize = 2;
/// Results are shown to 0.1 µm, which is the default tolerance, and angles to as many places.
const RESULT_DECIMALS: usize = 4;

/// A language, by its code.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Language(&'static str);

/// How messages are worded for someone.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Locale {
    pub language: Language,
    /// Lengths are shown in inches. Deviations stay in µm.
    pub inches: bool,
}

thread_local! {
    static CURRENT: Cell<Locale> = const { Cell::new(Locale::PLAIN) };
}

impl Default for Language {
    fn default() -> Self {
        Self::ENGLISH
    }
}

impl Language {
    pub const ENGLISH: Self = Self("en");

    pub fn all() -> impl Iterator<Item = Self> {
        SOURCES.iter().map(|(code, _)| Self(code))
    }

    pub fn with_code(code: &str) -> Option<Self> {
        Self::all().find(|language| language.0 == code)
    }

    pub fn code(self) -> &'static str {
        self.0
    }

    /// What its speakers call it.
    pub fn name(self) -> String {
        Locale {
            language: self,
            ..Locale::PLAIN
        }
        .word(msg!(language_name))
    }

    /// Its messages, which are parsed when they are first needed.
    fn bundle(self) -> &'static FluentBundle<FluentResource> {
        static BUNDLES: LazyLock<Vec<OnceLock<FluentBundle<FluentResource>>>> =
            LazyLock::new(|| SOURCES.iter().map(|_| OnceLock::new()).collect());
        let index = Self::all()
            .position(|language| language == self)
            .unwrap_or_default();
        BUNDLES[index].get_or_init(|| {
            let (code, source) = SOURCES[index];
            // The build has refused any file that does not parse.
            let resource =
                FluentResource::try_new(source.into()).unwrap_or_else(|(partial, _)| partial);
            let mut bundle = FluentBundle::new_concurrent(code.parse().into_iter().collect());
            // Marks of text direction would show as boxes in the window and in terminals.
            bundle.set_use_isolating(false);
            bundle.add_resource_overriding(resource);
            bundle
        })
    }

    fn format(self, id: &str, arguments: Option<&FluentArgs>) -> Option<String> {
        let bundle = self.bundle();
        let pattern = bundle.get_message(id)?.value()?;
        Some(
            bundle
                .format_pattern(pattern, arguments, &mut Vec::new())
                .into(),
        )
    }

    /// The entry for one of a family of things, such as the lessons, if the language has it.
    /// The id is the parts joined by underscores.
    pub fn look_up(self, parts: &[&str]) -> Option<String> {
        self.format(&parts.join("_").replace('-', "_"), None)
    }
}

impl Locale {
    /// English and millimetres: for data files, and for programs that read Axode's output.
    pub const PLAIN: Self = Self {
        language: Language::ENGLISH,
        inches: false,
    };

    /// The user's, on this thread.
    pub fn current() -> Self {
        CURRENT.get()
    }

    /// Makes this the user's, on the calling thread.
    pub fn adopt(self) {
        CURRENT.set(self);
    }

    pub fn word(self, message: impl Into<Message>) -> String {
        self.text(&message.into())
    }

    fn text(self, message: &Message) -> String {
        match message {
            Message::Catalogued(id, arguments) => self.catalogued(*id, arguments),
            Message::Verbatim(text) => text.clone(),
            Message::Joined(separator, parts) => {
                let parts: Vec<String> = parts.iter().map(|part| self.text(part)).collect();
                parts.join(separator)
            }
            Message::Count(count) => count.to_string(),
            Message::Number { value, decimals } => number(*value, *decimals),
            Message::Length {
                millimetres,
                decimals,
            } => self.length(*millimetres, *decimals),
            Message::Size { millimetres } => self.size(*millimetres),
            Message::Place { at, decimals } => self.place(*at, *decimals),
            Message::Quantity { unit, value } => self.quantity(*unit, *value),
        }
    }

    fn catalogued(self, id: MessageId, arguments: &[(&'static str, Message)]) -> String {
        let value = |argument: &Message| match argument {
            Message::Count(count) => FluentValue::from(*count),
            other => FluentValue::from(self.text(other)),
        };
        let arguments: FluentArgs = arguments
            .iter()
            .map(|(name, argument)| (*name, value(argument)))
            .collect();
        // A test fails if a language lacks a message. While a translation is unfinished, English
        // stands in.
        let worded = |language: Language| language.format(id.as_str(), Some(&arguments));
        worded(self.language)
            .or_else(|| worded(Language::ENGLISH))
            .unwrap_or_else(|| id.as_str().into())
    }

    /// A length without its symbol.
    pub fn bare_length(self, millimetres: f64, decimals: Option<usize>) -> String {
        /// A typed length is rarely a round number of inches. This many decimals give it to 3 nm.
        const TYPED_DECIMALS: usize = 7;
        /// Even a whole number of millimetres is shown to a ten-thousandth of an inch.
        const LEAST_DECIMALS: usize = 2;
        match decimals {
            _ if !self.inches => number(millimetres, decimals),
            Some(decimals) => fixed(
                millimetres / INCH,
                decimals.max(LEAST_DECIMALS) + MORE_DECIMALS_IN_INCHES,
            ),
            None => fixed(millimetres / INCH, TYPED_DECIMALS)
                .trim_end_matches('0')
                .trim_end_matches('.')
                .into(),
        }
    }

    pub fn length_symbol(self) -> MessageId {
        if self.inches { msg!(inch) } else { msg!(mm) }
    }

    fn length(self, millimetres: f64, decimals: Option<usize>) -> String {
        format!(
            "{} {}",
            self.bare_length(millimetres, decimals),
            self.word(self.length_symbol())
        )
    }

    fn microns(self, millimetres: f64, decimals: usize) -> String {
        format!(
            "{} {}",
            fixed(millimetres * MICRONS_PER_MM, decimals),
            self.word(msg!(microns))
        )
    }

    /// About three digits, in the unit that suits the size.
    fn size(self, millimetres: f64) -> String {
        match millimetres.abs() * MICRONS_PER_MM {
            ..1.0 => self.microns(millimetres, 2),
            ..100.0 => self.microns(millimetres, 1),
            _ => self.length(millimetres, Some(3)),
        }
    }

    fn place(self, at: V2, decimals: usize) -> String {
        let [x, y] = [at.x, at.y].map(|coordinate| self.bare_length(coordinate, Some(decimals)));
        format!("({x}, {y})")
    }

    fn quantity(self, unit: Unit, value: f64) -> String {
        match unit {
            Unit::Length => self.length(value, Some(RESULT_DECIMALS)),
            Unit::Fine => self.microns(value, 2),
            Unit::Angle => format!("{}°", fixed(value, RESULT_DECIMALS)),
            Unit::Count => fixed(value, 0),
            _ => format!(
                "{} {}",
                fixed(value, RESULT_DECIMALS),
                self.word(unit.symbol())
            )
            .trim_end()
            .into(),
        }
    }

    /// A coordinate without its symbol, as finely as a result.
    pub fn coordinate(self, millimetres: f64) -> String {
        self.bare_length(millimetres, Some(RESULT_DECIMALS))
    }
}

fn number(value: f64, decimals: Option<usize>) -> String {
    decimals.map_or_else(|| value.to_string(), |decimals| fixed(value, decimals))
}

/// A message in the user's language and unit.
pub fn tr(message: impl Into<Message>) -> String {
    Locale::current().word(message)
}

/// A message in English and millimetres, whatever the user has chosen.
pub fn plain(message: impl Into<Message>) -> String {
    Locale::PLAIN.word(message)
}

/// One of the words that a parameter takes, in the user's language.
pub fn choice_label(word: &str) -> String {
    Locale::current()
        .language
        .look_up(&["choice", word])
        .unwrap_or_else(|| word.into())
}

/// The text with a capital first letter, for a name that starts a heading.
pub fn capitalised(text: &str) -> String {
    let mut letters = text.chars();
    letters
        .next()
        .into_iter()
        .flat_map(char::to_uppercase)
        .chain(letters)
        .collect()
}

impl std::fmt::Display for Error {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        f.write_str(&plain(self))
    }
}

impl std::error::Error for Error {}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::catalog;
    use crate::geometry::v2;
    use crate::model::say;

    fn locale(code: &str, inches: bool) -> Locale {
        Locale {
            language: Language::with_code(code).unwrap(),
            inches,
        }
    }

    #[test]
    fn a_noun_agrees_with_its_number() {
        let worded = |code: &str| {
            [1_usize, 2, 5, 11, 21].map(|teeth| locale(code, false).word(msg!(it_has_teeth, teeth)))
        };
        assert_eq!(
            worded("en"),
            ["1 tooth", "2 teeth", "5 teeth", "11 teeth", "21 teeth"]
                .map(|count| format!("it has {count}"))
        );
        assert_eq!(
            worded("uk"),
            ["1 зуб", "2 зуби", "5 зубів", "11 зубів", "21 зуб"]
                .map(|count| format!("він має {count}"))
        );
    }

    #[test]
    fn lengths_and_places_follow_the_unit_and_nothing_else_does() {
        let message = say::list([
            say::length(2.54, 3),
            say::exact_length(38.1),
            say::place(v2(25.4, -12.7), 3),
            say::size(0.003),
            say::size(0.254),
            say::quantity(Unit::Module, 0.396875),
            say::verbatim("Bush 25.4 mm, left"),
        ]);
        assert_eq!(
            plain(&message),
            "2.540 mm, 38.1 mm, (25.400, -12.700), 3.0 µm, 0.254 mm, 0.3969 mm, Bush 25.4 mm, left"
        );
        assert_eq!(
            locale("en", true).word(&message),
            "0.10000 inch, 1.5 inch, (1.00000, -0.50000), 3.0 µm, 0.01000 inch, 0.3969 mm, Bush 25.4 mm, left"
        );
        assert_eq!(
            locale("uk", true).word(&message),
            "0.10000 дюйм, 1.5 дюйм, (1.00000, -0.50000), 3.0 мкм, 0.01000 дюйм, 0.3969 мм, Bush 25.4 mm, left"
        );
    }

    #[test]
    fn every_word_that_a_parameter_takes_has_a_label() {
        let lists = catalog::schemes()
            .map(|scheme| scheme.parameters)
            .chain(catalog::templates().map(|template| template.parameters));
        for parameter in lists
            .flatten()
            .filter(|parameter| parameter.unit != Unit::Text)
        {
            for word in parameter.choices {
                assert!(
                    Language::ENGLISH.look_up(&["choice", word]).is_some(),
                    "choices.ftl lacks `{word}`"
                );
            }
        }
    }
}
