//! What there is to say, before any language or unit is applied.
//!
//! A message is the id of an entry in `assets/locales/en`, with typed arguments. Lengths stay
//! numbers of millimetres, and the user's own words stay as they are, until `present` words it.

use super::{Error, Unit, Value};
use crate::geometry::V2;

/// A message without arguments, which can stand in a constant.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct MessageId(&'static str);

#[derive(Clone, Debug, PartialEq)]
pub enum Message {
    /// An entry of the catalogue, and its arguments by name.
    Catalogued(MessageId, Vec<(&'static str, Message)>),
    /// Text that no language changes: a file name, an id, a symbol, or the user's own words.
    Verbatim(String),
    /// Parts with a separator between them.
    Joined(&'static str, Vec<Message>),
    /// A whole number, which can choose between singular and plural.
    Count(i64),
    /// A number without a unit. With no decimals stated, it has all that it needs.
    Number {
        value: f64,
        decimals: Option<usize>,
    },
    Length {
        millimetres: f64,
        decimals: Option<usize>,
    },
    /// The size of a fault, which is given in µm when it is small.
    Size {
        millimetres: f64,
    },
    Place {
        at: V2,
        decimals: usize,
    },
    /// A result, with the decimals and the symbol that are usual for its unit.
    Quantity {
        unit: Unit,
        value: f64,
    },
}

/// The items that `build.rs` makes of the English messages. One that is unused is a warning.
#[allow(non_upper_case_globals, non_camel_case_types)]
pub mod ids {
    use super::{Message, MessageId};
    include!(concat!(env!("OUT_DIR"), "/message_ids.rs"));
}

/// `msg!(id)` is a [`MessageId`], and `msg!(id, count, depth = say::size(depth))` a [`Message`].
macro_rules! msg {
    ($id:ident) => {
        $crate::model::ids::$id
    };
    ($id:ident, $($name:ident $(= $value:expr)?),+ $(,)?) => {
        $crate::model::ids::$id { $($name: $crate::model::msg!(@argument $name $($value)?)),+ }.filled()
    };
    (@argument $name:ident) => {
        $crate::model::Argument::to_message(&$name)
    };
    (@argument $name:ident $value:expr) => {
        $crate::model::Argument::to_message(&$value)
    };
}
pub(crate) use msg;

impl MessageId {
    pub fn as_str(self) -> &'static str {
        self.0
    }
}

impl Message {
    pub const EMPTY: Self = Self::Verbatim(String::new());
}

impl Default for Message {
    fn default() -> Self {
        Self::EMPTY
    }
}

impl From<MessageId> for Message {
    fn from(id: MessageId) -> Self {
        Self::Catalogued(id, Vec::new())
    }
}

impl From<&MessageId> for Message {
    fn from(id: &MessageId) -> Self {
        Self::from(*id)
    }
}

impl From<&Message> for Message {
    fn from(message: &Message) -> Self {
        message.clone()
    }
}

/// Something to tell the user about a step that has succeeded.
#[derive(Clone, Debug, PartialEq)]
pub struct Note {
    pub message: Message,
    /// The user should look before going on.
    pub is_warning: bool,
}

impl Note {
    pub fn remark(message: impl Into<Message>) -> Self {
        Self {
            message: message.into(),
            is_warning: false,
        }
    }

    pub fn warning(message: impl Into<Message>) -> Self {
        Self {
            message: message.into(),
            is_warning: true,
        }
    }
}

/// What can be put into a message. A bare `f64` cannot: it must say what it is, through [`say`].
pub trait Argument {
    fn to_message(&self) -> Message;
}

impl<T: Argument + ?Sized> Argument for &T {
    fn to_message(&self) -> Message {
        T::to_message(self)
    }
}

impl Argument for Message {
    fn to_message(&self) -> Message {
        self.clone()
    }
}

impl Argument for MessageId {
    fn to_message(&self) -> Message {
        self.into()
    }
}

impl Argument for Error {
    fn to_message(&self) -> Message {
        self.into()
    }
}

macro_rules! counts {
    ($($integer:ty),*) => {$(
        impl Argument for $integer {
            fn to_message(&self) -> Message {
                Message::Count(i64::try_from(*self).unwrap_or(i64::MAX))
            }
        }
    )*};
}
counts!(usize, u32, u64, u128);

macro_rules! verbatim {
    ($($text:ty),*) => {$(
        impl Argument for $text {
            fn to_message(&self) -> Message {
                say::verbatim(self)
            }
        }
    )*};
}
verbatim!(
    str,
    String,
    char,
    Value,
    std::path::Display<'_>,
    std::io::Error
);

/// The typed arguments of a message.
pub mod say {
    use super::{Argument, Message, Unit, V2};

    pub fn verbatim(text: impl std::fmt::Display) -> Message {
        Message::Verbatim(text.to_string())
    }

    /// With as many digits as it has, as for a number that the user typed.
    pub fn number(value: f64) -> Message {
        Message::Number {
            value,
            decimals: None,
        }
    }

    pub fn decimal(value: f64, decimals: usize) -> Message {
        Message::Number {
            value,
            decimals: Some(decimals),
        }
    }

    pub fn degrees(angle: f64, decimals: usize) -> Message {
        Message::Joined("", vec![decimal(angle, decimals), verbatim('°')])
    }

    /// `decimals` is for millimetres; inches get more.
    pub fn length(millimetres: f64, decimals: usize) -> Message {
        Message::Length {
            millimetres,
            decimals: Some(decimals),
        }
    }

    /// A length with as many digits as it has, as for one that the user typed.
    pub fn exact_length(millimetres: f64) -> Message {
        Message::Length {
            millimetres,
            decimals: None,
        }
    }

    pub fn size(millimetres: f64) -> Message {
        Message::Size { millimetres }
    }

    pub fn place(at: V2, decimals: usize) -> Message {
        Message::Place { at, decimals }
    }

    pub fn quantity(unit: Unit, value: f64) -> Message {
        Message::Quantity { unit, value }
    }

    pub fn joined(
        separator: &'static str,
        parts: impl IntoIterator<Item = impl Argument>,
    ) -> Message {
        let parts = parts.into_iter().map(|part| part.to_message());
        Message::Joined(
            separator,
            parts.filter(|part| *part != Message::EMPTY).collect(),
        )
    }

    /// With commas between the items.
    pub fn list(items: impl IntoIterator<Item = impl Argument>) -> Message {
        joined(", ", items)
    }

    pub fn sentences(sentences: impl IntoIterator<Item = impl Argument>) -> Message {
        joined(" ", sentences)
    }
}
