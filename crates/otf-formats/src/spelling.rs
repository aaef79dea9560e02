//! The rules on names that all readers and writers share, such as those for epsilon.
//!
//! If `otf` can tell which tool wrote a file, it reads that tool's spelling of epsilon as the empty word.
//! Other labels that look like epsilon stay letters, and get a note. They
//! are `ε`, `ϵ`, `ɛ`, `𝜀`, `𝜖`, `λ`, their HTML entities, `eps`, `epsilon`, `<eps>`, `<epsilon>`, `@epsilon`,
//! `\epsilon`, `\varepsilon`, `()`, `@0@` and `@_EPSILON_SYMBOL_@`, in any letter case, and `00` in a drawing
//! of unknown origin.

use std::borrow::Cow;

use otf_core::{Alphabet, CharSet, Letter, LetterSlots, is_visible};

use crate::Format;
use crate::remedy::Message;

/// How a name is written, or the rule that forbids it.
pub(crate) type Spelling<'a> = Result<Cow<'a, str>, Refusal>;

/// The rule that a name breaks, and what would help.
pub(crate) struct Refusal(pub(crate) &'static str, pub(crate) Option<Message>);

impl From<&'static str> for Refusal {
    fn from(cause: &'static str) -> Self {
        Self(cause, None)
    }
}

/// The text of the letters that a writer needs.
pub(crate) struct Labels {
    pub(crate) slots: LetterSlots,
    /// By slot.
    pub(crate) texts: Vec<Box<str>>,
}

impl Labels {
    #[inline]
    pub(crate) fn of(&self, letter: Letter) -> &str {
        &self.texts[self.slots.of(letter)]
    }
}

pub(crate) const CONTROL: &str = "a name cannot hold a control character";

/// The name that a reader gives the empty word. No text holds it.
pub(crate) const EMPTY_WORD: &str = "\0";

pub(crate) const FOMA_EPSILON: &[&str] = &["@0@", "@_EPSILON_SYMBOL_@"];
/// What OpenFst's tables usually call number 0.
pub(crate) const OPENFST_EPSILON: &[&str] = &["<eps>", "<epsilon>"];
pub(crate) const LTTOOLBOX_EPSILON: &[&str] = &["ε"];
pub(crate) const AUTOMATA_LIB_EPSILON: &[&str] = &["ε"];
pub(crate) const PYFOMA_EPSILON: &[&str] = &["&#x03f5;", "ϵ"];
pub(crate) const PYFORMLANG_EPSILON: &[&str] = &["ɛ", "epsilon"];
pub(crate) const FADO_EPSILON: &[&str] = &["&epsilon;", "@epsilon"];
pub(crate) const VTF_EPSILON: &str = "()";
/// Mata's epsilon is its greatest symbol, and is often printed as that.
pub(crate) const MATA_EPSILON_NUMBER: &str = "4294967295";
pub(crate) const MATA_EPSILON: &[&str] = &["<eps>", MATA_EPSILON_NUMBER];
/// Only in drawings. Elsewhere it is a common letter, so [`EPSILON`] lacks it.
pub(crate) const HFST_DRAWN_EPSILON: &str = "00";

/// How tools and people spell the empty word.
const EPSILON: &[&[&str]] = &[
    FOMA_EPSILON,
    OPENFST_EPSILON,
    LTTOOLBOX_EPSILON,
    AUTOMATA_LIB_EPSILON,
    PYFOMA_EPSILON,
    PYFORMLANG_EPSILON,
    FADO_EPSILON,
    &[VTF_EPSILON, "eps", "𝜀", "𝜖", "λ", "&#949;", "&#x3b5;", "&#x03b5;", "&lambda;"],
    &["\\epsilon", "\\varepsilon"],
];

/// Whether some tool takes this name for the empty word.
pub(crate) fn looks_like_epsilon(name: &str) -> bool {
    EPSILON.iter().copied().flatten().any(|known| known.eq_ignore_ascii_case(name))
}

/// The name under which a letter is written. A character that a format would misread is given by its code.
pub(crate) fn stored_name(alphabet: &Alphabet, letter: Letter, format: Format) -> Cow<'_, str> {
    let name = alphabet.spell(letter);
    let special = match format {
        Format::Ba => ",%",
        Format::Timbuk => "(),:",
        Format::Mata => "\\",
        Format::Walnut | Format::Att | Format::Dot | Format::Mona => "",
    };
    match alphabet.characters(letter).and_then(CharSet::only) {
        Some(only) if !is_visible(only) || special.contains(only) || looks_like_epsilon(&name) => {
            CharSet::from(only).class_name().into()
        }
        _ => name,
    }
}

/// Whether foma and HFST take a label for any symbol, or for a flag diacritic.
pub(crate) fn is_special_to_foma(label: &str) -> bool {
    matches!(label, "@_IDENTITY_SYMBOL_@" | "@_UNKNOWN_SYMBOL_@" | "@_DEFAULT_SYMBOL_@")
        || matches!(
            label.as_bytes(),
            [b'@', b'P' | b'N' | b'R' | b'D' | b'C' | b'U' | b'E', b'.', .., b'@']
        )
}
