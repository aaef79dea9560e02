//! Short texts that users give or are shown: names of choices, and quotations.

use crate::invisible::is_invisible;
use crate::remedy::{IntoMessage, Message};

/// Why a short text is not a format, a header, a letter or the like.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct SyntaxError(Message);

impl SyntaxError {
    pub(crate) fn new(cause: impl IntoMessage) -> Self {
        Self(cause.into_message())
    }

    /// The text with its remedies.
    pub fn message(&self) -> Message {
        self.0.clone()
    }
}

/// A piece of input, short and printable enough for a message.
pub(crate) fn quote(text: &str) -> String {
    let mut quoted = String::from("`");
    for c in text.chars().take(60) {
        if is_invisible(c) { quoted.extend(c.escape_default()) } else { quoted.push(c) }
    }
    quoted + if text.chars().nth(60).is_some() { "...`" } else { "`" }
}

/// Defines an enum whose variants users choose by name.
macro_rules! named_enum {
    ($(#[$meta:meta])* $name:ident { $($(#[$doc:meta])* $variant:ident = $text:literal,)+ }) => {
        $(#[$meta])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum $name {
            $($(#[$doc])* $variant,)+
        }

        impl $name {
            /// Every variant.
            pub const ALL: &[Self] = &[$(Self::$variant),+];

            /// The name that is parsed and displayed.
            pub fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => $text,)+
                }
            }
        }

        impl std::fmt::Display for $name {
            fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                formatter.pad(self.name())
            }
        }

        impl std::str::FromStr for $name {
            type Err = $crate::syntax::SyntaxError;

            fn from_str(text: &str) -> Result<Self, Self::Err> {
                let found = Self::ALL.iter().find(|known| known.name().eq_ignore_ascii_case(text));
                found.copied().ok_or_else(|| {
                    $crate::syntax::SyntaxError::new(format!("expected one of: {}", [$($text),+].join(", ")))
                })
            }
        }
    };
}
pub(crate) use named_enum;
