//! An automaton under construction, whose states and letters a reader gives by name.

use otf_core::{Checkpoint, DraftLetter, Lease, Nfa, NfaBuilder, StateId, Stop, Transition};

use crate::error::refuse;
use crate::invisible::{is_hidden, odd_end};
use crate::load::line_after;
use crate::names::{Names, Numbered};
use crate::{ReadError, limits};

/// What a letter costs beside its name: an entry in the builder and one in the alphabet.
pub(crate) const LETTER_BYTES: usize = 96;

/// A builder that finds states and letters by name, and declares its memory.
pub(crate) struct Draft<'t> {
    pub(crate) builder: NfaBuilder,
    text: &'t str,
    states: Names<'t, StateId>,
    hidden_state: Option<&'t str>,
    letters: Names<'t, DraftLetter>,
    /// The line on which each letter is first met.
    lines: Vec<(Box<str>, usize)>,
    latest: Option<DraftLetter>,
    letter_bytes: usize,
    lease: Lease,
}

/// What a reader found. Epsilon is still a letter here.
pub(crate) struct Raw {
    pub(crate) nfa: Nfa,
    /// The names that the file declares to be epsilon, besides [`EMPTY_WORD`].
    ///
    /// [`EMPTY_WORD`]: crate::spelling::EMPTY_WORD
    pub(crate) epsilon: Vec<String>,
    /// Whether every other name is surely a letter, however it looks.
    pub(crate) is_certain: bool,
    /// Whether every letter is a class of characters, even if some overlap.
    pub(crate) has_classes: bool,
    /// Whether the text gave some move more than once.
    pub(crate) has_repeats: bool,
    /// Each letter with the line on which it is first met. Empty if letters are computed.
    pub(crate) lines: Vec<(Box<str>, usize)>,
    /// The first state whose name begins or ends with an invisible character, and its line.
    pub(crate) hidden_state: Option<(Box<str>, usize)>,
}

impl Raw {
    pub(crate) fn computed(nfa: Nfa) -> Self {
        Self {
            nfa,
            epsilon: Vec::new(),
            is_certain: false,
            has_classes: false,
            has_repeats: false,
            lines: Vec::new(),
            hidden_state: None,
        }
    }

    /// Replaces each move by one for every letter that `names` gives for its label and line.
    pub(crate) fn relabel(
        self,
        mut names: impl FnMut(&str, usize) -> Result<Vec<String>, ReadError>,
        checkpoint: &mut Checkpoint,
    ) -> Result<Self, ReadError> {
        let (old, mut draft) = (&self.nfa, Draft::new("", checkpoint)?);
        let mut moves = 0;
        let by_letter = old.transitions_by_letter();
        for state in old.states() {
            draft.builder.add_state();
            if old.is_accepting(state) {
                draft.builder.add_accepting(state);
            }
        }
        old.initial().iter().for_each(|&state| draft.builder.add_initial(state));
        for (label, line) in &self.lines {
            let ends = old.alphabet().find(label).map_or(&[][..], |l| by_letter.get(l.index()));
            let names = names(label, *line)?;
            moves += names.len() * ends.len().max(1);
            if moves > limits::EXPANSION.max(old.transition_count() + self.lines.len()) {
                refuse!(*line, "the labels stand for more than {} moves", limits::EXPANSION);
            }
            for name in names {
                let letter = draft.decoded_letter(&name, *line);
                ends.iter().for_each(|&(from, to)| draft.builder.add_move(from, letter, to));
                checkpoint.tick(ends.len())?;
                draft.account(checkpoint)?;
            }
        }
        Ok(Self { hidden_state: self.hidden_state, ..draft.finish(checkpoint)? })
    }
}

impl<'t> Draft<'t> {
    pub(crate) fn new(text: &'t str, checkpoint: &mut Checkpoint) -> Result<Self, Stop> {
        Ok(Self {
            builder: NfaBuilder::new(),
            text,
            hidden_state: None,
            states: Names::new(text.len()),
            letters: Names::new(text.len()),
            lines: Vec::new(),
            latest: None,
            letter_bytes: 0,
            lease: checkpoint.reserve(0)?,
        })
    }

    #[inline]
    pub(crate) fn find_state(&self, name: &str) -> Option<StateId> {
        self.states.get(name)
    }

    /// The state of a name, which is a slice of the text.
    #[inline]
    pub(crate) fn state(&mut self, name: &'t str) -> StateId {
        self.find_state(name).unwrap_or_else(|| {
            let state = self.builder.add_state();
            self.states.insert(name, state);
            if self.hidden_state.is_none() && odd_end(name, is_hidden).is_some() {
                self.hidden_state = Some(name);
            }
            state
        })
    }

    #[inline]
    pub(crate) fn find_letter(&self, name: &str) -> Option<DraftLetter> {
        self.letters.get(name)
    }

    #[inline]
    pub(crate) fn letter(&mut self, name: &'t str, line: usize) -> DraftLetter {
        self.find_letter(name).unwrap_or_else(|| self.alias(name, name, line))
    }

    /// The letter `name`, which the text spells as `label`.
    pub(crate) fn alias(&mut self, label: &'t str, name: &str, line: usize) -> DraftLetter {
        let letter = self.decoded_letter(name, line);
        self.letters.insert(label, letter);
        letter
    }

    /// A letter whose name is no piece of the text.
    pub(crate) fn decoded_letter(&mut self, name: &str, line: usize) -> DraftLetter {
        let letter = self.builder.letter(name);
        // The builder numbers its letters in the order in which it meets them.
        if self.latest < Some(letter) {
            self.latest = Some(letter);
            self.lines.push((name.into(), line));
            self.letter_bytes += LETTER_BYTES + 3 * name.len();
        }
        letter
    }

    #[inline]
    pub(crate) fn state_names(&self) -> &Names<'t, StateId> {
        &self.states
    }

    #[inline]
    pub(crate) fn numbered_state(&mut self, name: Numbered) -> StateId {
        *self.states.slot(name).get_or_insert_with(|| self.builder.add_state())
    }

    /// Applies the limits to what has been added.
    #[inline]
    pub(crate) fn account(&mut self, checkpoint: &mut Checkpoint) -> Result<(), Stop> {
        if self.builder.state_count().max(self.lines.len()) > limits::NAMES {
            return Err(Stop::States(limits::NAMES));
        }
        let moves = self.builder.move_count() * size_of::<Transition>();
        let names = self.states.memory() + self.letters.memory() + self.letter_bytes;
        checkpoint.tick(1)?;
        checkpoint.hold(&mut self.lease, moves + names)
    }

    pub(crate) fn finish(mut self, checkpoint: &mut Checkpoint) -> Result<Raw, ReadError> {
        self.account(checkpoint)?;
        let _lease =
            reserve_nfa(self.builder.state_count(), self.builder.move_count(), checkpoint)?;
        let (given, nfa) = (self.builder.move_count(), self.builder.build());
        let has_repeats = nfa.transition_count() < given;
        let hidden_state = self.hidden_state.map(|name| {
            let start = name.as_ptr().addr().wrapping_sub(self.text.as_ptr().addr());
            (name.into(), line_after(self.text.as_bytes().get(..start).unwrap_or_default()))
        });
        Ok(Raw { lines: self.lines, has_repeats, hidden_state, ..Raw::computed(nfa) })
    }
}

/// Declares an NFA that is about to be built, and accounts for the work.
pub(crate) fn reserve_nfa(
    states: usize,
    moves: usize,
    checkpoint: &mut Checkpoint,
) -> Result<Lease, Stop> {
    checkpoint.tick(states + moves)?;
    checkpoint.reserve(8 * (states + moves))
}
