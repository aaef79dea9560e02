//! Writing a file of any format.

use std::borrow::Cow;
use std::io::Write;

use otf_core::{Alphabet, Checkpoint, Dfa, Nfa};

use crate::notation::Meaning;
use crate::sink::Sink;
use crate::view::{self, View};
use crate::{Format, Notation, WriteError, att, ba, bits, dot, mata, timbuk, walnut};

/// How a name is written, or the rule that forbids it.
pub(crate) type Spelling<'a> = Result<Cow<'a, str>, &'static str>;

/// Writes a DFA. Nothing is written if [`Notation::check`] refuses its letters, or if a move leads
/// to a state that does not exist.
pub fn write_dfa(
    dfa: &Dfa,
    notation: &Notation,
    mut output: impl Write,
    checkpoint: &mut Checkpoint,
) -> Result<(), WriteError> {
    dfa.check_targets()?;
    write(dfa, dfa.alphabet(), notation, Sink::new(&mut output, checkpoint))
}

/// Writes an NFA. Nothing is written if [`Notation::check`] refuses its letters.
///
/// BA, Walnut and AT&T text have one start state. An NFA with several or none gains a state.
pub fn write_nfa(
    nfa: &Nfa,
    notation: &Notation,
    mut output: impl Write,
    checkpoint: &mut Checkpoint,
) -> Result<(), WriteError> {
    let has_one_start = matches!(notation.format(), Format::Ba | Format::Walnut | Format::Att);
    if has_one_start && nfa.initial() != [Dfa::START] {
        let _lease = checkpoint.reserve(2 * nfa.memory())?;
        let rooted = view::rooted(nfa, checkpoint)?;
        return write(&rooted, nfa.alphabet(), notation, Sink::new(&mut output, checkpoint));
    }
    write(nfa, nfa.alphabet(), notation, Sink::new(&mut output, checkpoint))
}

/// Writes the symbol table that OpenFst needs beside AT&T text over these letters. Number 0 is
/// epsilon, and the symbols of a table that was read keep their numbers.
pub fn write_symbols(
    alphabet: &Alphabet,
    notation: &Notation,
    mut output: impl Write,
    checkpoint: &mut Checkpoint,
) -> Result<(), WriteError> {
    let notation = notation.clone().with_format(Format::Att).with_symbol_table();
    let labels = spell(alphabet, &notation)?;
    let mut sink = Sink::new(&mut output, checkpoint);
    notation.symbols.unwrap_or_default().write(&labels, &mut sink)?;
    sink.finish()
}

/// The text of each letter. Every refusal of a writer comes from here.
pub(crate) fn spell<'a>(
    alphabet: &'a Alphabet,
    notation: &Notation,
) -> Result<Vec<Cow<'a, str>>, WriteError> {
    let format = notation.format();
    let each = |spell: &dyn Fn(&'a str) -> Spelling<'a>| {
        let checked = |name: &'a str| match name {
            "" => Err("a name cannot be empty"),
            _ if name.contains(char::is_control) && format != Format::Att => Err(CONTROL),
            _ => spell(name),
        };
        let refusal = |name: &str, cause| WriteError::Letter { name: name.into(), format, cause };
        alphabet.names().map(|name| checked(name).map_err(|cause| refusal(name, cause))).collect()
    };
    match (format, &notation.meaning) {
        (Format::Ba, _) => each(&ba::spell),
        (Format::Walnut, Meaning::Tuples(tracks)) => each(&|name| walnut::spell(name, tracks)),
        (Format::Walnut, _) => Err(WriteError::NoTracks),
        (Format::Mata, Meaning::Assignments(classes)) if !classes.is_writable() => {
            Err(WriteError::GuardSize)
        }
        (Format::Mata, Meaning::Assignments(classes)) => each(&|name| {
            classes.alphabet.find(name).map(|_| name.into()).ok_or("it is no class of the guards")
        }),
        (Format::Mata, _) => each(&mata::spell),
        (Format::Att, _) => each(&att::speller(notation)),
        (Format::Timbuk, _) => each(&timbuk::spell),
        (Format::Dot, _) => each(&dot::spell),
    }
}

pub(crate) const CONTROL: &str = "a name cannot hold a control character";

fn write(
    view: &impl View,
    alphabet: &Alphabet,
    notation: &Notation,
    mut sink: Sink<'_>,
) -> Result<(), WriteError> {
    let labels = spell(alphabet, notation)?;
    match (notation.format(), &notation.meaning) {
        (Format::Ba, _) => ba::write(view, &labels, &mut sink),
        (Format::Walnut, Meaning::Tuples(tracks)) => {
            walnut::write(view, &labels, tracks, &mut sink)
        }
        (Format::Walnut, _) => Err(WriteError::NoTracks),
        (Format::Mata, Meaning::Assignments(classes)) => {
            let guards = bits::Guards::new(classes, alphabet, sink.checkpoint)?;
            mata::write_bits(view, guards, &mut sink)
        }
        (Format::Mata, _) => mata::write(view, &labels, notation.legacy_mata, &mut sink),
        (Format::Att, _) => att::write(view, &labels, notation.att_dialect, &mut sink),
        (Format::Timbuk, _) => timbuk::write(view, &labels, &mut sink),
        (Format::Dot, _) => dot::write(view, &labels, &mut sink),
    }?;
    sink.finish()
}
