//! The form of a file, apart from its automaton.

use std::sync::Arc;

use otf_core::{Alphabet, Letter};

use crate::bits::{BitLetters, BitOrder, Classes};
use crate::format::MataDialect;
use crate::{AttDialect, DotLabels, Format, Symbols, Tracks};

/// How an automaton is written: a format, its dialect, and what the letters stand for (plain names,
/// Walnut's tuples of digits, or assignments to bits).
#[derive(Clone, Debug)]
#[must_use]
pub struct Notation {
    format: Format,
    pub(crate) meaning: Meaning,
    pub(crate) att_dialect: AttDialect,
    pub(crate) symbols: Option<Symbols>,
    pub(crate) mata_dialect: MataDialect,
    pub(crate) dot_labels: DotLabels,
    /// Whether the names of the letters are those of a transducer's pairs.
    pub(crate) has_pairs: bool,
    pub(crate) source: Option<Source>,
    pub(crate) has_walnuts_spacing: bool,
}

/// The text that was read. A letter of it that looks special can be written back as it came.
#[derive(Clone, Debug)]
pub(crate) struct Source {
    pub(crate) format: Format,
    pub(crate) att_dialect: AttDialect,
    pub(crate) is_literal: bool,
    pub(crate) letters: Alphabet,
}

/// What the names of letters stand for.
#[derive(Clone, Debug)]
pub(crate) enum Meaning {
    Names,
    Tuples(Tracks),
    Assignments(Arc<Classes>),
    /// The letters 0 and 1, several of which spell an assignment.
    Bits(Arc<BitOrder>),
}

impl Meaning {
    pub(crate) fn over_bits(&self) -> Option<BitLetters> {
        match self {
            Self::Assignments(classes) => Some(BitLetters::Classes(classes.clone())),
            Self::Bits(order) => Some(BitLetters::Bits(order.clone())),
            Self::Names | Self::Tuples(_) => None,
        }
    }
}

impl From<BitLetters> for Meaning {
    fn from(letters: BitLetters) -> Self {
        match letters {
            BitLetters::Classes(classes) => Self::Assignments(classes),
            BitLetters::Bits(order) => Self::Bits(order),
        }
    }
}

impl Notation {
    /// The usual dialect of a format, with letters that are just names.
    pub fn new(format: Format) -> Self {
        Self {
            format,
            meaning: Meaning::Names,
            att_dialect: AttDialect::Foma,
            symbols: None,
            mata_dialect: MataDialect::Explicit,
            dot_labels: DotLabels::Letter,
            has_pairs: false,
            source: None,
            has_walnuts_spacing: false,
        }
    }

    /// The format.
    pub fn format(&self) -> Format {
        self.format
    }

    /// The same letters in another format.
    pub fn with_format(self, format: Format) -> Self {
        Self { format, ..self }
    }

    /// Spaces a header as Walnut does: a blank follows each set, and comes before each system but a first.
    #[doc(hidden)]
    pub fn with_walnuts_spacing(self) -> Self {
        Self { has_walnuts_spacing: true, ..self }
    }

    /// The name of the dialect, for the formats that are written in several.
    pub fn dialect(&self) -> Option<&'static str> {
        match self.format {
            Format::Att => Some(self.att_dialect.name()),
            Format::Mata if self.variables().is_some() => Some("bits"),
            Format::Mata => Some(match self.mata_dialect {
                MataDialect::Explicit => "explicit",
                MataDialect::Legacy | MataDialect::Vectors { .. } => "legacy",
            }),
            _ => None,
        }
    }

    /// Writes AT&T text in this dialect.
    pub fn with_att_dialect(self, att_dialect: AttDialect) -> Self {
        Self { att_dialect, ..self }
    }

    /// Writes DOT with an edge for each letter, which is the default, or with lists or ranges of letters,
    /// which draw better but which other tools take for one letter.
    pub fn with_dot_labels(self, dot_labels: DotLabels) -> Self {
        Self { dot_labels, ..self }
    }

    /// What the labels of DOT hold.
    pub fn dot_labels(&self) -> DotLabels {
        self.dot_labels
    }

    /// Declares that AT&T text comes with the table of [`write_symbols`](crate::write_symbols),
    /// so that its labels are names even where they look like numbers.
    pub fn with_symbol_table(self) -> Self {
        Self { symbols: Some(self.symbols.unwrap_or_default()), ..self }
    }

    /// Whether a letter such as `a:b` is a pair of a transducer.
    #[doc(hidden)]
    pub fn has_pairs(&self) -> bool {
        self.has_pairs
    }

    /// Declares whether it is.
    #[doc(hidden)]
    pub fn with_pairs(self, has_pairs: bool) -> Self {
        Self { has_pairs, ..self }
    }

    /// Walnut's header, if the letters are its letter numbers.
    pub fn tracks(&self) -> Option<&Tracks> {
        if let Meaning::Tuples(tracks) = &self.meaning { Some(tracks) } else { None }
    }

    /// Declares that the letters are the letter numbers of this header.
    pub fn with_tracks(self, tracks: Tracks) -> Self {
        Self { meaning: Meaning::Tuples(tracks), ..self }
    }

    /// The variables of `@NFA-bits`, if the letters are classes of assignments to them. A class is
    /// named by `c` and the bits of its least assignment.
    pub fn variables(&self) -> Option<&[String]> {
        match &self.meaning {
            Meaning::Assignments(classes) => Some(&classes.variables),
            Meaning::Bits(order) => Some(&order.variables),
            Meaning::Names | Meaning::Tuples(_) => None,
        }
    }

    /// The order of the bits, if the letters are single ones.
    #[doc(hidden)]
    pub fn bit_order(&self) -> Option<&BitOrder> {
        if let Meaning::Bits(order) = &self.meaning { Some(order) } else { None }
    }

    /// The notation of the reversed automaton.
    #[doc(hidden)]
    pub fn reversed(self) -> Self {
        let meaning = self.bit_order().map(|order| Meaning::Bits(order.reversed().into()));
        Self { meaning: meaning.unwrap_or(self.meaning), ..self }
    }

    /// The text that had this letter, if that was in the format to be written.
    pub(crate) fn source_of(&self, name: &str) -> Option<&Source> {
        let has_it = |source: &&Source| source.letters.find(name).is_some();
        self.source.as_ref().filter(|source| source.format == self.format).filter(has_it)
    }

    /// A letter as a user would write it: a tuple such as `[0,1]`, an assignment such as
    /// `a1&!a2`, or else its name.
    pub fn show_letter(&self, name: &str) -> String {
        let shown = match &self.meaning {
            Meaning::Names | Meaning::Bits(_) => None,
            Meaning::Tuples(tracks) => tracks
                .numbered(name)
                .map(|letter: Letter| format!("[{}]", tracks.join(letter, ","))),
            Meaning::Assignments(classes) => classes.example(name),
        };
        shown.unwrap_or_else(|| name.into())
    }
}
