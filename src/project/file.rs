//! Reading and writing project files.

use super::{Document, FORMAT, Project};
use crate::files;
use crate::model::{Error, Result};
use ron::extensions::Extensions;
use serde::Deserialize;
use std::path::Path;

/// Read before anything else, since a newer file may have fields that this version would call misspelt.
#[derive(Deserialize)]
#[serde(rename = "Project")]
struct Version {
    format: u32,
}

fn options() -> ron::Options {
    ron::Options::default().with_default_extension(Extensions::IMPLICIT_SOME | Extensions::UNWRAP_VARIANT_NEWTYPES)
}

/// Says an error to be on the first line that holds `needle`.
fn located(error: Error, text: &str, needle: &str) -> Error {
    match text.lines().position(|line| line.contains(needle) && !line.trim_start().starts_with("//")) {
        Some(index) => error.within(format!("line {}", index + 1)),
        None => error,
    }
}

impl Project {
    /// Reads the text of a project file.
    pub fn from_text(text: &str) -> Result<Self> {
        let text = text.trim_start_matches('\u{feff}');
        if let Some(format) =
            options().from_str::<Version>(text).ok().map(|v| v.format).filter(|format| !(1..=FORMAT).contains(format))
        {
            let why =
                format!("the project has format {format}, and this Axode reads formats 1 to {FORMAT}; a newer Axode may open it");
            return Err(located(Error::new(why), text, "format"));
        }
        let mut document: Document = options().from_str(text).map_err(|error| {
            let (line, why) = (error.span.start.line, error.code);
            Error::new(match why {
                ron::Error::NoSuchStructField { .. } => {
                    format!("line {line}: not a valid Axode project, unless a newer Axode saved it: {why}")
                }
                _ => format!("line {line}: not a valid Axode project: {why}"),
            })
        })?;
        let quoted = |word: &str| format!("\"{word}\"");
        document.scheme().map_err(|error| located(error, text, "scheme:"))?;
        document.template().map_err(|error| located(error, text, "ReadyMade"))?;
        for name in document.parameters.keys() {
            document.parameter(name).map_err(|error| located(error, text, &quoted(name)))?;
            let mut lines =
                text.lines().enumerate().filter(|(_, line)| line.trim_start().starts_with(&format!("{}:", quoted(name))));
            if let Some((index, _)) = lines.nth(1) {
                return Err(Error::in_field(name, "it is given twice").within(format!("line {}", index + 1)));
            }
        }
        // Values out of range are kept, so that they can be mended in the window; but they must be numbers.
        let broken = document.parameters.iter().find(|(_, value)| matches!(value, super::Value::Number(n) if !n.is_finite()));
        if let Some((name, _)) = broken {
            return Err(located(Error::in_field(name, "it is not a number"), text, &quoted(name)));
        }
        for (outline, field) in [
            (if let super::Source::Drawn(o) = &document.profile { Some(o) } else { None }, "profile"),
            (document.drawing.as_ref(), "drawing"),
        ] {
            if let Some(outline) = outline.filter(|outline| !outline.is_finite()) {
                super::profile_of(outline, field)?;
            }
        }
        document.machine.check().map_err(|error| located(error, text, "machine:"))?;
        let diameters: Vec<String> =
            document.parameters.keys().filter(|name| document.stored_as(name).0 != *name).cloned().collect();
        for name in diameters {
            let radius = document.stored_as(&name).0;
            if document.parameters.get(radius).is_some_and(|value| value.number().is_some()) {
                return Err(located(
                    Error::in_field(&name, format!("`{radius}` is given too; keep one of the two")),
                    text,
                    &quoted(&name),
                ));
            }
            document.parameters.remove(&name).into_iter().for_each(|value| document.store(&name, &value));
        }
        document.format = FORMAT;
        document.tidy()?;
        Ok(Self(document))
    }

    /// The text of the project's file: one parameter and one piece to a line.
    pub fn to_text(&self) -> String {
        let style = ron::ser::PrettyConfig::new().depth_limit(3).new_line("\n").compact_structs(false);
        // The oldest format that holds the project, so that an older Axode can open it where possible.
        let oldest_format = if self.0.machine.is_default() { 1 } else { 2 };
        // Serialising plain structs, strings and numbers cannot fail.
        options().to_string_pretty(&Document { format: oldest_format, ..self.0.clone() }, style).unwrap_or_default() + "\n"
    }

    pub fn open(path: impl AsRef<Path>) -> Result<Self> {
        let path = path.as_ref();
        Self::from_text(&files::decode(&files::read(path)?, None)).map_err(|error| error.within(path.display()))
    }

    /// Writes the file whole or not at all.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<()> {
        files::write(path.as_ref(), self.to_text().as_bytes())
    }
}
