//! The state that all readers share while they read one text.
//!
//! Besides the options, it collects the outputs of states, which settings had an effect, *notes* (warnings
//! that go with the result) and *doubts* (ambiguities that only a setting can settle). A doubt makes the
//! reading fail, but only at the end, so that one message can name all the settings needed.

use std::cell::RefCell;

use otf_core::StateId;

use crate::error::{invalid, refuse};
use crate::invisible::{BYTE_ORDER_MARK, is_unicode_blank, named, odd_end};
use crate::note::Subject;
use crate::remedy::{IntoMessage, Message, Setting, message};
use crate::syntax::quote;
use crate::{Note, OutputReading, ReadError, ReadOptions, Rewrite};

const CHOOSE_OUTPUTS: &str = " an automaton with outputs; choose the outputs that accept with ";

pub(crate) struct Reading<'o> {
    pub(crate) options: &'o ReadOptions,
    findings: RefCell<Findings>,
}

#[derive(Default)]
struct Findings {
    used_settings: Vec<Setting>,
    state_names: Vec<(StateId, String)>,
    used_epsilon: Vec<String>,
    notes: Vec<Note>,
    outputs: Vec<(StateId, i32)>,
    rewrite: Option<Rewrite>,
    has_noted_padding: bool,
    noted_ends: Vec<Named>,
    /// At most one for each setting: the first that was met.
    doubts: Vec<Doubt>,
}

/// What a name stands for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Named {
    Letter,
    State,
}

/// A question that only a setting can settle. The reader goes on, so as to find the other questions.
struct Doubt {
    setting: Setting,
    line: usize,
    text: Message,
}

impl<'o> Reading<'o> {
    pub(crate) fn new(options: &'o ReadOptions) -> Self {
        Self { options, findings: RefCell::default() }
    }

    /// Records that the text has something for this setting to act on. A setting that was given but never
    /// marked gets a note that it has no effect.
    pub(crate) fn mark_used(&self, setting: Setting) {
        let used = &mut self.findings.borrow_mut().used_settings;
        if !used.contains(&setting) {
            used.push(setting);
        }
    }

    /// Whether a name that looks special is to be ordinary. This marks [`Setting::Literal`] as used, so ask
    /// only on meeting such a name.
    pub(crate) fn is_literal(&self) -> bool {
        self.mark_used(Setting::Literal);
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

    pub(crate) fn note(&self, line: usize, text: impl IntoMessage) {
        self.add_note(Subject::Line(line), text);
    }

    pub(crate) fn add_note(&self, subject: Subject, text: impl IntoMessage) {
        self.findings.borrow_mut().notes.push(Note { subject, message: text.into_message() });
    }

    /// Says that a name which may mean the empty word is read as a letter.
    pub(crate) fn note_possible_epsilon(&self, name: &str, line: usize) {
        if !self.is_epsilon(name) && !self.is_literal() {
            let advice = " is read as a letter; if it is the empty word, pass ";
            self.note(line, message![quote(name), advice, Setting::Epsilon.to(name)]);
        }
    }

    /// Says how something is read, unless [`Setting::Literal`] confirms that.
    pub(crate) fn note_unless_literal(&self, line: usize, text: String) {
        if !self.is_literal() {
            self.note(line, message![text, "; ", Setting::Literal, " confirms that"]);
        }
    }

    /// Says that a line of UTF-16 looks like another encoding, if there is one.
    pub(crate) fn note_joined(&self, line: Option<usize>) {
        if let Some(line) = line.filter(|_| !self.is_literal()) {
            let text = "this is read as UTF-16, but looks like a file in another encoding that was \
                joined to it; save all parts as UTF-8, or if it is UTF-16, pass ";
            self.note(line, message![text, Setting::Literal]);
        }
    }

    /// Says, once for each kind of name, that one begins or ends with an odd character.
    #[inline]
    pub(crate) fn note_ends(&self, kind: Named, name: &str, line: usize, is_odd: fn(char) -> bool) {
        let Some((c, end)) = odd_end(name, is_odd) else { return };
        if self.findings.borrow().noted_ends.contains(&kind) {
            return;
        }
        self.findings.borrow_mut().noted_ends.push(kind);
        let kind = match kind {
            Named::Letter => "letter",
            Named::State => "state",
        };
        let (c, name) = (named(c), quote(name));
        self.note_unless_literal(line, format!("{c} at the {end} of the {kind} {name} counts"));
    }

    /// Says, once, that a blank beyond ASCII is dropped beside `letter`, which is a slice of `text`.
    /// The format's own tools would keep it.
    #[inline]
    pub(crate) fn note_padding(&self, text: &str, letter: &str, line: usize) {
        let start = letter.as_ptr().addr().wrapping_sub(text.as_ptr().addr());
        let Some((before, rest)) = text.split_at_checked(start) else { return };
        let before = before.chars().next_back().filter(|&c| c != BYTE_ORDER_MARK);
        let after = rest.get(letter.len()..).and_then(|after| after.chars().next());
        if let Some(blank) = after.into_iter().chain(before).find(|&c| is_unicode_blank(c))
            && !std::mem::replace(&mut self.findings.borrow_mut().has_noted_padding, true)
        {
            let (blank, letter) = (named(blank), quote(letter));
            self.note(
                line,
                format!("{blank} beside {letter} is read as padding, not as part of the letter"),
            );
        }
    }

    /// Records that the automaton will lack something of the text. The last such record counts.
    pub(crate) fn mark_rewrite(&self, rewrite: Rewrite) {
        self.findings.borrow_mut().rewrite = Some(rewrite);
    }

    pub(crate) fn rewrite(&self) -> Option<Rewrite> {
        self.findings.borrow().rewrite
    }

    /// Says that the label 0 is read as epsilon, on a guess that OpenFst wrote it.
    pub(crate) fn note_zero_as_epsilon(&self, line: usize) {
        let text = "`0` is read as OpenFst's epsilon; if it is a letter, pass ";
        self.note(line, message![text, Setting::Literal]);
    }

    /// Records that the text cannot be read without `setting`, or another that `text` names.
    pub(crate) fn doubt(&self, setting: Setting, line: usize, text: impl FnOnce() -> Message) {
        let doubts = &mut self.findings.borrow_mut().doubts;
        if doubts.iter().all(|doubt| doubt.setting != setting) {
            doubts.push(Doubt { setting, line, text: text() });
        }
    }

    /// Turns the doubt that `setting` settles into a note, which says what was done instead.
    pub(crate) fn tolerate(&self, setting: Setting, instead: &str) {
        let Findings { doubts, notes, .. } = &mut *self.findings.borrow_mut();
        for Doubt { line, text, .. } in doubts.extract_if(.., |doubt| doubt.setting == setting) {
            let message = message![text, ". As it is, ", instead];
            notes.push(Note { subject: Subject::Line(line), message });
        }
    }

    /// Fails if there is any doubt. The one message has all doubts, and the notes that name a line.
    pub(crate) fn settle(&self) -> Result<(), ReadError> {
        let Findings { doubts, notes, .. } = &*self.findings.borrow();
        let Some((first, others)) = doubts.split_first() else { return Ok(()) };
        let others = others.iter().map(|doubt| (doubt.line, &doubt.text));
        let notes = notes.iter().filter_map(|note| Some((note.line()?, &note.message)));
        let more = others
            .chain(notes)
            .map(|(line, text)| message![format!("\n  also, line {line}: "), text.clone()]);
        Err(invalid(first.line, more.fold(first.text.clone(), Message::and)))
    }

    /// The notes, with one for each setting that had no effect.
    pub(crate) fn into_notes(self) -> Vec<Note> {
        let Findings { used_settings, used_epsilon, mut notes, .. } = self.findings.into_inner();
        let options = self.options;
        let given = [
            (Setting::Digits, !options.systems.is_empty()),
            (Setting::AcceptOutput, !options.accept_outputs.is_empty()),
            (Setting::Tracks, options.tracks.is_some()),
            (Setting::Outputs, options.outputs == OutputReading::Always),
            (Setting::Literal, options.literal),
            (Setting::Automaton, options.automaton.is_some()),
            (Setting::AttDialect, options.att_dialect.is_some()),
            (Setting::Symbols, options.symbols.is_some()),
            (Setting::Side, options.side.is_some()),
            (Setting::Pairs, options.pairs),
            (Setting::DropWeights, options.drop_weights),
            (Setting::DotLabels, options.dot_labels.is_some()),
            (Setting::Initial, !options.initial.is_empty()),
        ];
        let settings =
            given.into_iter().filter(|(setting, given)| *given && !used_settings.contains(setting));
        let labels = options.epsilon.iter().filter(|label| !used_epsilon.contains(label));
        let unused = settings
            .map(|(setting, _)| (setting, message![setting]))
            .chain(labels.map(|label| (Setting::Epsilon, message![Setting::Epsilon.to(label)])));
        notes.extend(unused.map(|(setting, named)| Note {
            subject: Subject::Unused(setting),
            message: named.and(" has no effect on this input"),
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
            self.mark_used(Setting::AcceptOutput);
            return Ok(chosen.contains(&output));
        }
        match (self.options.outputs, output) {
            (OutputReading::Refuse, 0 | 1) => return Ok(output == 1),
            (OutputReading::Refuse, _) => refuse!(
                line,
                [format!("the output {output} makes this"), CHOOSE_OUTPUTS, Setting::AcceptOutput]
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
            refuse!(line, ["this is", CHOOSE_OUTPUTS, Setting::AcceptOutput]);
        }
        self.mark_used(Setting::Outputs);
        Ok(())
    }

    /// Whether the text is read as an automaton with outputs.
    pub(crate) fn has_outputs(&self) -> bool {
        self.findings.borrow().used_settings.contains(&Setting::Outputs)
    }

    /// Records the names of the states, if they are wanted.
    pub(crate) fn name_states(&self, names: impl FnOnce() -> Vec<(StateId, String)>) {
        if self.options.keep_states {
            self.findings.borrow_mut().state_names = names();
        }
    }

    pub(crate) fn take_state_names(&self) -> Vec<(StateId, String)> {
        std::mem::take(&mut self.findings.borrow_mut().state_names)
    }

    /// The outputs that have been recorded since the last call.
    pub(crate) fn take_outputs(&self) -> Vec<(StateId, i32)> {
        std::mem::take(&mut self.findings.borrow_mut().outputs)
    }

    /// Whether the automaton at `position`, which begins on `line`, is the one to read.
    pub(crate) fn selects(&self, position: usize, line: usize) -> Result<bool, ReadError> {
        match self.options.automaton {
            None if position > 1 => {
                refuse!(
                    line,
                    [
                        "a second automaton begins here; choose one, as in ",
                        Setting::Automaton.to(1)
                    ]
                )
            }
            None => Ok(true),
            Some(chosen) => {
                self.mark_used(Setting::Automaton);
                Ok(position == chosen.get())
            }
        }
    }

    /// Refuses a choice beyond the `count` automata of a file.
    pub(crate) fn check_choice(&self, count: usize) -> Result<(), ReadError> {
        match self.options.automaton {
            Some(chosen) if chosen.get() > count => {
                let cause = format!(" asks for number {chosen}, but the file holds {count}");
                refuse!(1, [Setting::Automaton, cause])
            }
            _ => Ok(()),
        }
    }
}
