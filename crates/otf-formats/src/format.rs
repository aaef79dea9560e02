//! The formats by name.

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
            type Err = $crate::SyntaxError;

            fn from_str(text: &str) -> Result<Self, Self::Err> {
                let found = Self::ALL.iter().find(|known| known.name().eq_ignore_ascii_case(text));
                found.copied().ok_or_else(|| {
                    $crate::SyntaxError(format!("expected one of: {}", [$($text),+].join(", ")))
                })
            }
        }
    };
}
pub(crate) use named_enum;

named_enum! {
    /// A file format.
    Format {
        /// The format of RABIT and AutomataLib.
        Ba = "ba",
        /// Walnut's `.txt`.
        Walnut = "walnut",
        /// Mata's format, with explicit letters or with guards over bits.
        Mata = "mata",
        /// The AT&T text of OpenFst, foma and HFST.
        Att = "att",
        /// Timbuk's tree automata, with unary symbols as letters.
        Timbuk = "timbuk",
        /// The language of Graphviz.
        Dot = "dot",
    }
}

impl Format {
    /// The format that a file name's extension, without its dot, stands for.
    pub fn from_extension(extension: &str) -> Option<Self> {
        match extension.to_ascii_lowercase().as_str() {
            "txt" => Some(Self::Walnut),
            "tmb" => Some(Self::Timbuk),
            "gv" => Some(Self::Dot),
            name => name.parse().ok(),
        }
    }
}
