//! Writing a file of any format.
//!
//! Each format is a folder with a `write`, and a `spell` that gives the text of a letter or refuses one that the
//! format cannot hold. MONA has no `spell`, as its letters have no names. Only the letters in use are spelled,
//! but for Mata and Timbuk, which list all.

use std::io::Write;

use otf_core::{
    Alphabet, Checkpoint, Dfa, EndMarkers, Lease, Letter, LetterSlots, Nfa, OutputDfa, OutputNfa,
};

use crate::notation::Meaning;
use crate::sink::Sink;
use crate::spelling::{CONTROL, Labels, Refusal, stored_name};
use crate::view::{self, View};
use crate::{
    BitOrder, Format, Notation, WriteError, att, ba, bits, dot, mata, mona, timbuk, walnut,
};

/// What the text of a short letter takes in memory.
const LABEL_BYTES: usize = 48;

/// Writes a DFA.
///
/// ```
/// use otf_core::{Checkpoint, Dfa};
/// use otf_formats::{Format, Notation, write_dfa};
///
/// let dfa = Dfa::from_table(["a"], [[1], [0]], [1])?;
/// let mut text = Vec::new();
/// write_dfa(&dfa, &Notation::new(Format::Att), &mut text, &mut Checkpoint::unlimited())?;
/// assert_eq!(text, b"0\t1\ta\ta\n1\t0\ta\ta\n1\n");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// Before anything is written, if [`Notation::check`] refuses the letters, or if a move leads to a
/// state that does not exist. While writing, if `output` fails, or at a limit of the checkpoint's
/// budget.
pub fn write_dfa(
    dfa: &Dfa,
    notation: &Notation,
    mut output: impl Write,
    checkpoint: &mut Checkpoint,
) -> Result<(), WriteError> {
    dfa.check_targets()?;
    write(dfa, notation, Sink::new(&mut output, checkpoint))
}

/// Writes an NFA.
///
/// BA, Walnut and AT&T text have one start state. An NFA with several or none gains a state.
///
/// # Errors
/// Before anything is written, if [`Notation::check`] refuses the letters. While writing, if `output`
/// fails, or at a limit of the checkpoint's budget.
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
        return write(&rooted, notation, Sink::new(&mut output, checkpoint));
    }
    write(nfa, notation, Sink::new(&mut output, checkpoint))
}

/// Writes a DFA with outputs, as Walnut's word automaton or as DOT.
///
/// # Errors
/// Like [`write_dfa`], and if [`Notation::check_outputs`] refuses the format. Walnut's format needs
/// exactly one output for each state.
pub fn write_output_dfa(
    dfa: &OutputDfa<i32>,
    notation: &Notation,
    mut output: impl Write,
    checkpoint: &mut Checkpoint,
) -> Result<(), WriteError> {
    dfa.dfa().check_targets()?;
    write_with_outputs(dfa, notation, Sink::new(&mut output, checkpoint))
}

/// Writes an NFA with outputs, as Walnut's word automaton or as DOT.
///
/// # Errors
/// Like [`write_output_dfa`].
pub fn write_output_nfa(
    nfa: &OutputNfa<i32>,
    notation: &Notation,
    mut output: impl Write,
    checkpoint: &mut Checkpoint,
) -> Result<(), WriteError> {
    if notation.format() == Format::Walnut && nfa.nfa().initial() != [Dfa::START] {
        let _lease = checkpoint.reserve(4 * nfa.nfa().memory())?;
        let markers = EndMarkers::of([nfa])?;
        let rooted = markers.unmark_nfa(&view::rooted(&markers.mark_nfa(nfa), checkpoint)?);
        return write_with_outputs(&rooted, notation, Sink::new(&mut output, checkpoint));
    }
    write_with_outputs(nfa, notation, Sink::new(&mut output, checkpoint))
}

/// Writes the symbol table that OpenFst needs beside AT&T text over these letters. Number 0 is
/// epsilon, and the symbols of a table that was read keep their numbers.
///
/// # Errors
/// If AT&T text cannot hold one of the letters, if `output` fails, or at a limit of the checkpoint's
/// budget.
pub fn write_symbols(
    alphabet: &Alphabet,
    notation: &Notation,
    mut output: impl Write,
    checkpoint: &mut Checkpoint,
) -> Result<(), WriteError> {
    let notation = notation.clone().with_format(Format::Att).with_symbol_table();
    notation.check(alphabet)?;
    let mut sink = Sink::new(&mut output, checkpoint);
    att::write_symbols(alphabet, &notation, &mut sink)?;
    sink.finish()
}

impl Notation {
    /// Checks that an automaton over these letters can be written, so that a program can fail before
    /// it does any work.
    ///
    /// # Errors
    /// As a writer would: if a letter would not read back the same, if Walnut's format lacks a header,
    /// or if the guards of `@NFA-bits` would be too large.
    pub fn check(&self, alphabet: &Alphabet) -> Result<(), WriteError> {
        match (self.format(), &self.meaning) {
            (Format::Walnut, _) if self.tracks().is_none() => return Err(WriteError::NoTracks),
            (Format::Mata | Format::Mona, Meaning::Bits(_)) => return Ok(()),
            (Format::Mona, Meaning::Assignments(_)) => {}
            (Format::Mona, _) => return Err(WriteError::NoBits),
            (_, Meaning::Bits(_)) => return Err(WriteError::OnlyGuards),
            _ => {}
        }
        let spell = speller(alphabet, self);
        if !alphabet.is_numbered() {
            return alphabet.letters().try_for_each(|letter| spell(letter).map(drop));
        }
        // Formats treat all numbers alike, but for 0, a table's epsilon, and those beyond the tracks.
        let beyond = self.tracks().map(|tracks| tracks.letter_count().to_string());
        let epsilon = self.symbols.as_ref().and_then(|table| table.name(0));
        let names = [Some("0"), epsilon, beyond.as_deref()].into_iter().flatten();
        names.filter_map(|name| alphabet.find(name)).try_for_each(|letter| spell(letter).map(drop))
    }

    /// Checks that this format can hold an automaton with outputs.
    ///
    /// # Errors
    /// Unless the format is DOT, or is Walnut's and has at least one track.
    pub fn check_outputs(&self) -> Result<(), WriteError> {
        match self.format() {
            Format::Dot => Ok(()),
            Format::Walnut if self.tracks().is_some_and(|tracks| !tracks.is_empty()) => Ok(()),
            Format::Walnut => Err(WriteError::NoTracks),
            format => Err(WriteError::NoOutputs(format)),
        }
    }
}

/// Gives the text of a letter. Every refusal of a letter comes from here.
fn speller(
    alphabet: &Alphabet,
    notation: &Notation,
) -> impl Fn(Letter) -> Result<Box<str>, WriteError> {
    let (format, epsilon) = (notation.format(), att::epsilon(alphabet, notation));
    move |letter| {
        let name = &*stored_name(alphabet, letter, format);
        let spelling = match format {
            _ if name.is_empty() => Err("a name cannot be empty".into()),
            // HFST has an escape for the tab, so this format looks for control characters itself.
            Format::Att => att::spell(name, epsilon, notation),
            _ if name.contains(char::is_control) => Err(CONTROL.into()),
            Format::Ba => ba::spell(name, notation),
            Format::Walnut => walnut::spell(name, notation),
            Format::Mata | Format::Mona => mata::spell(name, notation),
            Format::Timbuk => timbuk::spell(name),
            Format::Dot => dot::spell(name, notation),
        };
        spelling.map(Box::from).map_err(|Refusal(cause, advice)| WriteError::Letter {
            name: name.into(),
            format,
            cause,
            advice,
        })
    }
}

/// Spells the letters that the text will hold, which are all if the format lists them.
pub(crate) fn labels(
    view: &impl View,
    notation: &Notation,
    checkpoint: &mut Checkpoint,
) -> Result<(Labels, Lease), WriteError> {
    let alphabet = view.letters();
    notation.check(alphabet)?;
    let slots = match notation.format() {
        Format::Mata | Format::Timbuk => LetterSlots::all(alphabet),
        // AT&T text may need the first letter for the empty language.
        _ => LetterSlots::new(alphabet, alphabet.letters().take(1).chain(view.move_letters())),
    };
    let (spell, lease) =
        (speller(alphabet, notation), checkpoint.reserve(LABEL_BYTES * slots.count())?);
    let texts = slots.letters().map(|letter| {
        checkpoint.tick(LABEL_BYTES)?;
        spell(letter)
    });
    Ok((Labels { texts: texts.collect::<Result<_, _>>()?, slots }, lease))
}

fn write(view: &impl View, notation: &Notation, mut sink: Sink<'_>) -> Result<(), WriteError> {
    match (notation.format(), &notation.meaning) {
        (Format::Mata, Meaning::Assignments(classes)) if classes.is_writable() => {}
        (Format::Mata | Format::Mona, Meaning::Assignments(classes)) => {
            notation.check(view.letters())?;
            let letters = bits::BitLetters::Classes(classes.clone());
            let (order, nfa) = bits::spelled(view, &letters, sink.checkpoint)?;
            return write_spelled(&nfa, &order, notation.format(), sink);
        }
        (format @ (Format::Mata | Format::Mona), Meaning::Bits(order)) => {
            return write_spelled(view, order, format, sink);
        }
        _ => {}
    }
    let (labels, _lease) = labels(view, notation, sink.checkpoint)?;
    let write = match notation.format() {
        Format::Ba => ba::write,
        Format::Walnut => walnut::write,
        Format::Mata => mata::write,
        Format::Att => att::write,
        Format::Timbuk => timbuk::write,
        Format::Dot => dot::write,
        Format::Mona => return Err(WriteError::NoBits),
    };
    write(view, &labels, notation, &mut sink)?;
    sink.finish()
}

fn write_spelled(
    view: &impl View,
    order: &BitOrder,
    format: Format,
    mut sink: Sink<'_>,
) -> Result<(), WriteError> {
    let write = if format == Format::Mona { mona::write } else { mata::write_spelled };
    write(view, order, &mut sink)?;
    sink.finish()
}

fn write_with_outputs(
    view: &impl View,
    notation: &Notation,
    mut sink: Sink<'_>,
) -> Result<(), WriteError> {
    notation.check_outputs()?;
    let (labels, _lease) = labels(view, notation, sink.checkpoint)?;
    if notation.format() == Format::Dot {
        dot::write(view, &labels, notation, &mut sink)?;
        return sink.finish();
    }
    for state in 0..view.size() {
        match view.outputs(state).unwrap_or_default() {
            [] => return Err(WriteError::StateWithoutOutput),
            [_] => {}
            &[first, second, ..] => return Err(WriteError::SeveralOutputs(first, second)),
        }
    }
    walnut::write(view, &labels, notation, &mut sink)?;
    sink.finish()
}
