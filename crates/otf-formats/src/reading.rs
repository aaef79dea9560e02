//! The state that all readers share while they read one text.
//!
//! Besides the options, it collects the outputs of states, which flags had an effect, *notes* (warnings
//! that go with the result) and *doubts* (ambiguities that only a flag can settle). A doubt makes the
//! reading fail, but only at the end, so that one message can name all the flags needed.

use std::cell::RefCell;

use otf_core::StateId;

use crate::error::{invalid, refuse};
use crate::note::{Flag, Subject};
use crate::syntax::{quote, shell_word};
use crate::{Note, OutputReading, ReadError, ReadOptions};

pub(crate) struct Reading<'o> {
    pub(crate) options: &'o ReadOptions,
    findings: RefCell<Findings>,
}

#[derive(Default)]
struct Findings {
    used_flags: Vec<Flag>,
    used_epsilon: Vec<String>,
    notes: Vec<Note>,
    outputs: Vec<(StateId, i32)>,
    /// At most one for each flag: the first that was met.
    doubts: Vec<Doubt>,
}

/// A question that only a flag can settle. The reader goes on, so as to find the other questions.
struct Doubt {
    flag: Flag,
    line: usize,
    text: String,
}

impl<'o> Reading<'o> {
    pub(crate) fn new(options: &'o ReadOptions) -> Self {
        Self { options, findings: RefCell::default() }
    }

    /// Records that the text has something for this flag to act on. A flag that was given but never
    /// marked gets a note that it has no effect.
    pub(crate) fn mark_used(&self, flag: Flag) {
        let used = &mut self.findings.borrow_mut().used_flags;
        if !used.contains(&flag) {
            used.push(flag);
        }
    }

    /// Whether a name that looks special is to be ordinary. This marks `--literal` as used, so ask
    /// only on meeting such a name.
    pub(crate) fn is_literal(&self) -> bool {
        self.mark_used(Flag::Literal);
        self.options.literal
    }

    /// Whether the options declare a name in the text to be the empty word.
    pub(crate) fn is_epsilon(&self, name: &str) -> bool {
        let Some(label) = self.options.epsilon.iter().find(|label| *label == name) else {
            return false;
        };
        let used = &mut self.findings.borrow_mut().used_epsilon;
        if !used.contains(label) {
            used.push(label.clone());
        }
        true
    }

    pub(crate) fn note(&self, line: usize, text: impl ToString) {
        self.add_note(Subject::Line(line), text.to_string());
    }

    pub(crate) fn add_note(&self, subject: Subject, text: String) {
        self.findings.borrow_mut().notes.push(Note { subject, text });
    }

    /// Says that a name which may mean the empty word is read as a letter.
    pub(crate) fn note_possible_epsilon(&self, name: &str, line: usize) {
        if !self.is_epsilon(name) && !self.is_literal() {
            let (shown, word) = (quote(name), shell_word(name));
            let advice = format!("if it is the empty word, pass --epsilon {word}");
            self.note(line, format_args!("{shown} is read as a letter; {advice}"));
        }
    }

    /// Says that the label 0 is read as epsilon, on a guess that OpenFst wrote it.
    pub(crate) fn note_zero_as_epsilon(&self, line: usize) {
        self.note(line, "`0` is read as OpenFst's epsilon; if it is a letter, pass --literal");
    }

    /// Records that the text cannot be read without `flag`, or another that `text` names.
    pub(crate) fn doubt(&self, flag: Flag, line: usize, text: impl FnOnce() -> String) {
        let doubts = &mut self.findings.borrow_mut().doubts;
        if doubts.iter().all(|doubt| doubt.flag != flag) {
            doubts.push(Doubt { flag, line, text: text() });
        }
    }

    /// Turns the doubt that `flag` settles into a note, which says what was done instead.
    pub(crate) fn tolerate(&self, flag: Flag, instead: &str) {
        let Findings { doubts, notes, .. } = &mut *self.findings.borrow_mut();
        for Doubt { line, text, .. } in doubts.extract_if(.., |doubt| doubt.flag == flag) {
            let text = format!("{text}. As it is, {instead}");
            notes.push(Note { subject: Subject::Line(line), text });
        }
    }

    /// Fails if there is any doubt. The one message has all doubts, and the notes that name a line.
    pub(crate) fn settle(&self) -> Result<(), ReadError> {
        let Findings { doubts, notes, .. } = &*self.findings.borrow();
        let Some((first, others)) = doubts.split_first() else { return Ok(()) };
        let others = others.iter().map(|doubt| (doubt.line, &doubt.text));
        let notes = notes.iter().filter_map(|note| Some((note.line()?, &note.text)));
        let more = others.chain(notes).map(|(line, text)| format!("\n  also, line {line}: {text}"));
        Err(invalid(first.line, first.text.clone() + &more.collect::<String>()))
    }

    /// The notes, with one for each flag that had no effect.
    pub(crate) fn into_notes(self) -> Vec<Note> {
        let Findings { used_flags, used_epsilon, mut notes, .. } = self.findings.into_inner();
        let options = self.options;
        let given = [
            (Flag::Digits, !options.systems.is_empty()),
            (Flag::AcceptOutput, !options.accept_outputs.is_empty()),
            (Flag::Tracks, options.tracks.is_some()),
            (Flag::Outputs, options.outputs == OutputReading::Always),
            (Flag::Literal, options.literal),
            (Flag::Automaton, options.automaton.is_some()),
            (Flag::AttDialect, options.att_dialect.is_some()),
            (Flag::Symbols, options.symbols.is_some()),
            (Flag::Side, options.side.is_some()),
            (Flag::Pairs, options.pairs),
            (Flag::DropWeights, options.drop_weights),
            (Flag::DotLabels, options.dot_labels.is_some()),
            (Flag::Initial, !options.initial.is_empty()),
        ];
        let flags = given.into_iter().filter(|(flag, given)| *given && !used_flags.contains(flag));
        let labels = options.epsilon.iter().filter(|label| !used_epsilon.contains(label));
        let unused = flags
            .map(|(flag, _)| (flag, String::new()))
            .chain(labels.map(|label| (Flag::Epsilon, format!(" {}", shell_word(label)))));
        notes.extend(unused.map(|(flag, value)| Note {
            subject: Subject::UnusedFlag(flag),
            text: format!("{}{value} has no effect on this input", flag.name()),
        }));
        notes
    }

    /// Records an output of a state, and says whether it makes the state of an acceptor accept.
    pub(crate) fn add_output(
        &self,
        state: StateId,
        output: i32,
        line: usize,
    ) -> Result<bool, ReadError> {
        let chosen = &self.options.accept_outputs;
        if !chosen.is_empty() {
            self.mark_used(Flag::AcceptOutput);
            return Ok(chosen.contains(&output));
        }
        match (self.options.outputs, output) {
            (OutputReading::Refuse, 0 | 1) => return Ok(output == 1),
            (OutputReading::Refuse, _) => refuse!(
                line,
                "the output {output} makes this an automaton with outputs; \
                 choose the outputs that accept with --accept-output"
            ),
            (OutputReading::Detect, 0 | 1) => {}
            _ => self.declare_outputs(line)?,
        }
        self.findings.borrow_mut().outputs.push((state, output));
        Ok(output == 1)
    }

    /// Records that the text is an automaton with outputs, whichever those are, as `line` shows.
    pub(crate) fn declare_outputs(&self, line: usize) -> Result<(), ReadError> {
        if !self.options.accept_outputs.is_empty() {
            return Ok(());
        }
        if self.options.outputs == OutputReading::Refuse {
            refuse!(
                line,
                "this is an automaton with outputs; choose the outputs that accept with --accept-output"
            );
        }
        self.mark_used(Flag::Outputs);
        Ok(())
    }

    /// Whether the text is read as an automaton with outputs.
    pub(crate) fn has_outputs(&self) -> bool {
        self.findings.borrow().used_flags.contains(&Flag::Outputs)
    }

    /// The outputs that have been recorded since the last call.
    pub(crate) fn take_outputs(&self) -> Vec<(StateId, i32)> {
        std::mem::take(&mut self.findings.borrow_mut().outputs)
    }

    /// Whether the automaton at `position`, which begins on `line`, is the one to read.
    pub(crate) fn selects(&self, position: usize, line: usize) -> Result<bool, ReadError> {
        match self.options.automaton {
            None if position > 1 => {
                refuse!(line, "a second automaton begins here; choose one with --automaton N")
            }
            None => Ok(true),
            Some(chosen) => {
                self.mark_used(Flag::Automaton);
                Ok(position == chosen.get())
            }
        }
    }

    /// Refuses a choice beyond the `count` automata of a file.
    pub(crate) fn check_choice(&self, count: usize) -> Result<(), ReadError> {
        match self.options.automaton {
            Some(chosen) if chosen.get() > count => {
                refuse!(1, "--automaton asks for number {chosen}, but the file holds {count}")
            }
            _ => Ok(()),
        }
    }
}
