//! Reading and writing project files.

use super::{Document, FORMAT, Project, Source};
use crate::files;
use crate::model::{Error, Field, Result, msg, profile_of, say};
use ron::extensions::Extensions;
use serde::Deserialize;
use std::path::Path;

/// Read before anything else, since a newer file may have fields that this version would call
/// misspelt.
#[derive(Deserialize)]
#[serde(rename = "Project")]
struct Version {
    format: u32,
}

fn options() -> ron::Options {
    ron::Options::default()
        .with_default_extension(Extensions::IMPLICIT_SOME | Extensions::UNWRAP_VARIANT_NEWTYPES)
}

/// Says an error to be on the first line that holds `needle` and is no comment.
fn located(error: Error, text: &str, needle: &str) -> Error {
    match text
        .lines()
        .position(|line| line.contains(needle) && !line.trim_start().starts_with("//"))
    {
        Some(index) => on_line(error, index),
        None => error,
    }
}

fn on_line(error: Error, index: usize) -> Error {
    error.within(msg!(line_number, number = index + 1))
}

fn quoted(name: &str) -> String {
    format!("\"{name}\"")
}

fn check_format(text: &str) -> Result<()> {
    match options().from_str(text) {
        Ok(Version { format }) if !(1..=FORMAT).contains(&format) => {
            let error = Error::new(msg!(project_format_is_unknown, format, newest = FORMAT));
            Err(located(error, text, "format"))
        }
        // A text without a format is reported when the whole of it is parsed.
        _ => Ok(()),
    }
}

fn parse(text: &str) -> Result<Document> {
    options().from_str(text).map_err(|error| {
        let line = error.span.start.line;
        let may_be_newer = matches!(error.code, ron::Error::NoSuchStructField { .. });
        let why = say::verbatim(error.code);
        Error::new(if may_be_newer {
            msg!(project_is_invalid_or_newer, line, why)
        } else {
            msg!(project_is_invalid, line, why)
        })
    })
}

/// The checks of a document that has just been parsed. Its `text` gives the errors their lines.
impl Document {
    /// Every name is known, and no parameter is given twice.
    fn check_names(&self, text: &str) -> Result<()> {
        self.scheme()
            .map_err(|error| located(error, text, "scheme:"))?;
        self.template()
            .map_err(|error| located(error, text, "ReadyMade"))?;
        for name in self.parameters.keys() {
            let parameter = self
                .parameter(name)
                .map_err(|error| located(error, text, &quoted(name)))?;
            let key = quoted(name) + ":";
            let mut entries = text
                .lines()
                .enumerate()
                .filter(|(_, line)| line.trim_start().starts_with(&key));
            if let Some((index, _)) = entries.nth(1) {
                return Err(on_line(
                    Error::in_field(parameter, msg!(parameter_is_given_twice)),
                    index,
                ));
            }
        }
        Ok(())
    }

    /// Values out of range are kept, so that they can be corrected in the window; but they must be
    /// finite.
    fn check_finite(&self, text: &str) -> Result<()> {
        for (name, value) in &self.parameters {
            if value.number().is_some_and(|number| !number.is_finite()) {
                let error = Error::in_field(self.parameter(name)?, msg!(parameter_is_not_finite));
                return Err(located(error, text, &quoted(name)));
            }
        }
        // Building the profile gives the error that names the faulty piece.
        if let Source::Drawn(outline) = &self.profile
            && !outline.is_finite()
        {
            profile_of(outline, Field::PROFILE)?;
        }
        if let Some(outline) = &self.drawing
            && !outline.is_finite()
        {
            profile_of(outline, Field::DRAWING)?;
        }
        Ok(())
    }

    /// A file may give a diameter in place of the radius that is stored, but not both.
    fn store_diameters_as_radii(&mut self, text: &str) -> Result<()> {
        for (name, value) in &self.parameters.clone() {
            let radius = self.stored_as(name).0;
            if radius == name {
                continue;
            }
            if self.stored_number(radius).is_some() {
                let error =
                    Error::in_field(self.parameter(name)?, msg!(radius_is_given_too, radius));
                return Err(located(error, text, &quoted(name)));
            }
            self.parameters.remove(name);
            self.store(name, value);
        }
        Ok(())
    }
}

impl Project {
    /// Reads the text of a project file.
    pub fn from_text(text: &str) -> Result<Self> {
        let text = text.trim_start_matches('\u{feff}');
        check_format(text)?;
        let mut document = parse(text)?;
        document.check_names(text)?;
        document.check_finite(text)?;
        document
            .machine
            .check()
            .map_err(|error| located(error, text, "machine:"))?;
        document
            .check_paths()
            .map_err(|error| located(error, text, "path:"))?;
        document.store_diameters_as_radii(text)?;
        document.format = FORMAT;
        document.tidy()?;
        Ok(Self(document))
    }

    /// The text of the project's file: one parameter and one piece to a line.
    pub fn to_text(&self) -> String {
        let style = ron::ser::PrettyConfig::new()
            .depth_limit(3)
            .new_line("\n")
            .compact_structs(false);
        // The oldest format that holds the project, so that an older Axode can open it where
        // possible.
        let oldest_format = match &self.0 {
            document if document.has_grinding_input() => 4,
            document if !document.tools.is_empty() => 3,
            document if !document.machine.is_default() => 2,
            _ => 1,
        };
        let document = Document {
            format: oldest_format,
            ..self.0.clone()
        };
        // Serialising plain structs, strings and numbers cannot fail.
        options()
            .to_string_pretty(&document, style)
            .unwrap_or_default()
            + "\n"
    }

    pub fn open(path: impl AsRef<Path>) -> Result<Self> {
        let path = path.as_ref();
        let text = files::decode(&files::read(path)?, None);
        Self::from_text(&text).map_err(|error| error.within(path.display()))
    }

    /// Writes the file whole or not at all.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<()> {
        files::write(path.as_ref(), self.to_text().as_bytes())
    }
}
