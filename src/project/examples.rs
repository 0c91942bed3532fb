//! The example projects, built into the program.

use super::Project;
use crate::model::{Result, msg, unknown};
use std::sync::LazyLock;

/// The name and text of each file in `projects/`.
const FILES: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/examples.rs"));

/// The one that the first start shows.
pub const FIRST: &str = "wheel-cuts-groove";

/// Each example's name and project, read once.
pub fn all() -> &'static [(&'static str, Project)] {
    static ALL: LazyLock<Vec<(&str, Project)>> = LazyLock::new(|| {
        Project::examples()
            .filter_map(|name| Some((name, Project::example(name).ok()?)))
            .collect()
    });
    &ALL
}

impl Project {
    /// The names of the built-in examples.
    pub fn examples() -> impl Iterator<Item = &'static str> {
        FILES.iter().map(|(name, _)| *name)
    }

    /// A file if there is one, or else the example of that name.
    pub(crate) fn find(path: &std::path::Path) -> Result<Self> {
        let is_example = |name: &str| Self::examples().any(|example| example == name);
        match path.to_str() {
            Some(name) if !path.exists() && is_example(name) => Self::example(name),
            _ => Self::open(path),
        }
    }

    pub fn example(name: &str) -> Result<Self> {
        let Some((_, text)) = FILES.iter().find(|(known, _)| *known == name) else {
            return Err(unknown(msg!(example_word), name, Self::examples()));
        };
        Self::from_text(text).map_err(|error| error.within(name))
    }
}
