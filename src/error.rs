//! The one error that leaves the library.

use crate::envelope::Stop;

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
