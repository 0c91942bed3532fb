//! The one error that leaves the library.

use crate::envelope::Stop;
use crate::geometry::{Outline, Profile};

/// Why a project could not be read, changed, solved or saved. The text names the field, or the file and line.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{message}")]
pub struct Error {
    message: String,
    field: Option<String>,
}

pub type Result<T> = std::result::Result<T, Error>;

impl Error {
    pub(crate) fn new(message: impl Into<String>) -> Self {
        Self { message: message.into(), field: None }
    }

    pub(crate) fn in_field(field: &str, why: impl std::fmt::Display) -> Self {
        Self { message: format!("{field}: {why}"), field: Some(field.into()) }
    }

    /// The same error, said to be in a file or on a line.
    pub(crate) fn within(self, place: impl std::fmt::Display) -> Self {
        Self { message: format!("{place}: {}", self.message), ..self }
    }

    /// The parameter at fault, or `profile` or `drawing`.
    pub fn field(&self) -> Option<&str> {
        self.field.as_deref()
    }
}

impl From<Stop> for Error {
    fn from(stop: Stop) -> Self {
        Self::new(match stop {
            Stop::Cancelled => "cancelled",
            Stop::TooComplex => {
                "this set-up needs more than two million points; check that the lead and the sizes are as meant, or raise the tolerance"
            }
        })
    }
}

/// An error for a name that is not known, with the nearest that is.
pub fn unknown<'a>(what: &str, name: &str, known: impl Iterator<Item = &'a str>) -> Error {
    let known: Vec<&str> = known.collect();
    let likeness = |other: &str| strsim::normalized_damerau_levenshtein(name, other);
    let nearest = known.iter().max_by(|a, b| likeness(a).total_cmp(&likeness(b))).filter(|best| likeness(best) > 0.6);
    let hint = nearest.map_or(String::new(), |best| format!(" Did you mean `{best}`?"));
    Error::new(format!("unknown {what} `{name}`.{hint} The choice is: {}", known.join(", ")))
}

/// Runs some work, and turns a panic in it into an error.
pub fn guarded<T>(work: impl FnOnce() -> Result<T>) -> Result<T> {
    std::panic::catch_unwind(std::panic::AssertUnwindSafe(work)).unwrap_or_else(|panic| {
        let why = panic
            .downcast_ref::<String>()
            .map(String::as_str)
            .or(panic.downcast_ref::<&str>().copied())
            .unwrap_or("no reason given");
        Err(Error::new(format!(
            "Axode itself failed on this input ({why}). The project is unharmed; please report it with the file."
        )))
    })
}

pub fn profile_of(outline: &Outline, field: &str) -> Result<Profile> {
    outline.profile().map_err(|(index, why)| Error::in_field(field, format!("piece {}: {}", index + 1, String::from(why))))
}
