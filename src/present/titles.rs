//! A project's title and notes. They are the user's own words, and only an example's are
//! translated.

use super::language::{Language, Locale};
use crate::project::{Document, examples};

pub fn title(document: &Document) -> String {
    shown(document, "title", |document| &document.title)
}

pub fn notes(document: &Document) -> String {
    shown(document, "notes", |document| &document.notes)
}

/// The translation of a text that is still as the example of this scheme has it, or else the text.
fn shown(document: &Document, key: &str, text_of: fn(&Document) -> &String) -> String {
    let language = Locale::current().language;
    let is_source = |example: &Document| {
        example.scheme == document.scheme && text_of(example) == text_of(document)
    };
    // The examples are written in English, and reading them all takes a moment.
    let examples = if language == Language::ENGLISH {
        &[]
    } else {
        examples::all()
    };
    let source = examples.iter().find(|(_, example)| is_source(&example.0));
    let translation = source.and_then(|(name, _)| language.look_up(&["example", name, key]));
    translation.unwrap_or_else(|| text_of(document).clone())
}
