//! Writing a file of any format.

use std::io::Write;

use otf_core::{Alphabet, Checkpoint, Dfa, EndMarkers, Nfa, OutputDfa, OutputNfa};

use crate::sink::Sink;
use crate::spelling::Labels;
use crate::view::{self, View};
use crate::{Format, Notation, WriteError, att, ba, dot, mata, timbuk, walnut};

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
        let markers = EndMarkers::of([nfa]);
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
        spell(alphabet, self).map(drop)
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

/// The text of each letter. Every refusal of a letter comes from here.
fn spell<'a>(alphabet: &'a Alphabet, notation: &Notation) -> Result<Labels<'a>, WriteError> {
    let spell = match notation.format() {
        Format::Ba => ba::spell,
        Format::Walnut => walnut::spell,
        Format::Mata => mata::spell,
        Format::Att => att::spell,
        Format::Timbuk => timbuk::spell,
        Format::Dot => dot::spell,
    };
    spell(alphabet, notation)
}

fn write(view: &impl View, notation: &Notation, mut sink: Sink<'_>) -> Result<(), WriteError> {
    let labels = spell(view.letters(), notation)?;
    let write = match notation.format() {
        Format::Ba => ba::write,
        Format::Walnut => walnut::write,
        Format::Mata => mata::write,
        Format::Att => att::write,
        Format::Timbuk => timbuk::write,
        Format::Dot => dot::write,
    };
    write(view, &labels, notation, &mut sink)?;
    sink.finish()
}

fn write_with_outputs(
    view: &impl View,
    notation: &Notation,
    mut sink: Sink<'_>,
) -> Result<(), WriteError> {
    notation.check_outputs()?;
    let labels = spell(view.letters(), notation)?;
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
