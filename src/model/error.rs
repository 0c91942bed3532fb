//! The one error that leaves the library.

use super::{Message, MessageId, Parameter, msg, say};
use crate::envelope::Stop;
use crate::geometry::{Outline, Profile};

/// Why a project could not be read, changed, solved or saved. The text names the field, or the
/// file and line.
#[derive(Clone, Debug, PartialEq)]
pub struct Error(Box<Details>);

#[derive(Clone, Debug, PartialEq)]
struct Details {
    /// The file and the line, outermost first.
    places: Vec<Message>,
    field: Option<Field>,
    reason: Message,
}

impl Eq for Error {}

pub type Result<T, E = Error> = std::result::Result<T, E>;

/// The input that an error blames.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Field {
    /// Its name in a project file, or that of its flag.
    name: &'static str,
    caption: Caption,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Caption {
    Labelled { label: MessageId, id: &'static str },
    Word(MessageId),
    Name,
}

impl Field {
    pub const PROFILE: Self = Self::word("profile", msg!(profile_word));
    pub const DRAWING: Self = Self::word("drawing", msg!(drawing_word));
    pub const GRID: Self = Self::word("grid", msg!(grid_word));
    pub const SCHEME: Self = Self::word("scheme", msg!(scheme_word));

    const fn word(name: &'static str, word: MessageId) -> Self {
        Self {
            name,
            caption: Caption::Word(word),
        }
    }

    /// A flag or a key that has a field with this label in the window.
    pub const fn labelled(name: &'static str, label: MessageId) -> Self {
        Self {
            name,
            caption: Caption::Labelled { label, id: name },
        }
    }

    /// A flag or a key that has no field in the window.
    pub const fn unlabelled(name: &'static str) -> Self {
        Self {
            name,
            caption: Caption::Name,
        }
    }

    fn caption(self) -> Message {
        match self.caption {
            Caption::Labelled { label, id } => msg!(label_and_id, label, id),
            Caption::Word(word) => word.into(),
            Caption::Name => say::verbatim(self.name),
        }
    }
}

impl<Kind> From<&Parameter<Kind>> for Field {
    fn from(parameter: &Parameter<Kind>) -> Self {
        Self::labelled(parameter.name, parameter.label)
    }
}

impl<Kind> From<Parameter<Kind>> for Field {
    fn from(parameter: Parameter<Kind>) -> Self {
        Self::from(&parameter)
    }
}

impl Error {
    pub(crate) fn new(reason: impl Into<Message>) -> Self {
        Self(Box::new(Details {
            places: Vec::new(),
            field: None,
            reason: reason.into(),
        }))
    }

    pub(crate) fn in_field(field: impl Into<Field>, reason: impl Into<Message>) -> Self {
        let mut error = Self::new(reason);
        error.0.field = Some(field.into());
        error
    }

    /// The same error, said to be in a file or on a line.
    pub(crate) fn within(mut self, place: impl super::Argument) -> Self {
        self.0.places.insert(0, place.to_message());
        self
    }

    /// The same error, with its field called as this parameter is. Schemes label one parameter
    /// differently, and the window shows some radii as diameters.
    pub(crate) fn shown_as(mut self, parameter: &Parameter) -> Self {
        if let Some(field) = &mut self.0.field {
            field.caption = Field::from(parameter).caption;
        }
        self
    }

    /// The same error, blaming the parameter under which the value is stored.
    pub(crate) fn stored_as(mut self, parameter: &Parameter) -> Self {
        if let Some(field) = &mut self.0.field {
            field.name = parameter.name;
        }
        self
    }

    /// Whether the field is called by the name under which it is stored.
    pub(crate) fn is_shown_as_stored(&self) -> bool {
        let is_same = |field: Field| matches!(field.caption, Caption::Labelled { id, .. } if id == field.name);
        self.0.field.is_some_and(is_same)
    }

    pub(crate) fn blames(&self, field: impl Into<Field>) -> bool {
        self.field() == Some(field.into().name)
    }

    /// The parameter at fault, or `profile` or `drawing`.
    pub fn field(&self) -> Option<&str> {
        self.0.field.map(|field| field.name)
    }
}

impl From<&Error> for Message {
    fn from(Error(details): &Error) -> Self {
        let places = details.places.iter().cloned();
        let caption = details.field.map(Field::caption);
        say::joined(": ", places.chain(caption).chain([details.reason.clone()]))
    }
}

impl From<Error> for Message {
    fn from(error: Error) -> Self {
        Self::from(&error)
    }
}

impl From<Stop> for Error {
    fn from(stop: Stop) -> Self {
        Self::new(match stop {
            Stop::Cancelled => msg!(cancelled),
            Stop::TooComplex => msg!(this_set_up_needs_more),
        })
    }
}

/// Blames a field unless a condition holds.
pub fn require(holds: bool, field: impl Into<Field>, reason: impl Into<Message>) -> Result<()> {
    if holds {
        Ok(())
    } else {
        Err(Error::in_field(field, reason))
    }
}

/// An error for a name that is not known, with the nearest that is.
pub fn unknown<'a>(what: MessageId, name: &str, known: impl Iterator<Item = &'a str>) -> Error {
    /// A name that shares less than this with the typed one is no likely slip of the finger.
    const LEAST_LIKENESS: f64 = 0.6;
    let known: Vec<&str> = known.collect();
    let likeness = |other: &str| strsim::normalized_damerau_levenshtein(name, other);
    let nearest = known
        .iter()
        .max_by(|a, b| likeness(a).total_cmp(&likeness(b)));
    let likely = nearest.filter(|nearest| likeness(nearest) > LEAST_LIKENESS);
    Error::new(say::sentences([
        msg!(unknown_name, what, name),
        likely.map_or(Message::EMPTY, |name| msg!(did_you_mean, name)),
        msg!(choice_is, known = say::list(&known)),
    ]))
}

/// Runs some work, and turns a panic in it into an error.
pub fn guarded<T>(work: impl FnOnce() -> Result<T>) -> Result<T> {
    std::panic::catch_unwind(std::panic::AssertUnwindSafe(work)).unwrap_or_else(|panic| {
        let formatted = panic.downcast_ref::<String>().map(String::as_str);
        let text = formatted.or(panic.downcast_ref::<&str>().copied());
        let why = text.map_or(msg!(no_reason_given).into(), say::verbatim);
        Err(Error::new(msg!(axode_itself_failed_on_this_input, why)))
    })
}

/// The exact profile of an outline. `field` is blamed for a faulty piece.
pub fn profile_of(outline: &Outline, field: impl Into<Field>) -> Result<Profile> {
    outline.profile().map_err(|(index, fault)| {
        Error::in_field(
            field,
            msg!(faulty_piece, number = index + 1, why = Message::from(fault)),
        )
    })
}
