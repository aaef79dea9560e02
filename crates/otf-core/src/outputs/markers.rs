//! Turning automata with outputs into plain acceptors, and back.

use super::{OutputDfa, OutputNfa};
use crate::{Alphabet, Dfa, Groups, Letter, Nfa, StateId, Stop, Transition};

/// One more letter, its *marker*, for each output. The marked automaton accepts a word followed by a
/// marker exactly if the word has that output, so every algorithm for acceptors serves unchanged.
///
/// Its letters are numbers: first the positions of the real letters, then the markers in the order
/// of their outputs. It has one more state, the only one that accepts, which has no moves.
#[doc(hidden)]
#[derive(Clone, Debug)]
pub struct EndMarkers<O> {
    alphabet: Alphabet,
    marked_alphabet: Alphabet,
    /// In order, without repetitions.
    outputs: Vec<O>,
}

impl<O: Ord + Clone> EndMarkers<O> {
    fn new(alphabet: Alphabet, outputs: Vec<&O>) -> Result<Self, Stop> {
        let outputs = std::collections::BTreeSet::from_iter(outputs);
        let marked_alphabet = alphabet.numbered_with(outputs.len()).map_err(Stop::Invalid)?;
        Ok(Self { alphabet, marked_alphabet, outputs: outputs.into_iter().cloned().collect() })
    }

    /// Markers that serve all these automata, whose letters are matched by name.
    ///
    /// # Errors
    /// If letters and markers together are too many for an alphabet.
    pub fn of<const N: usize>(automata: [&OutputNfa<O>; N]) -> Result<Self, Stop> {
        let alphabet = Alphabet::joined(automata.map(|own| own.nfa.alphabet()));
        Self::new(alphabet, automata.iter().flat_map(|own| own.outputs.items()).collect())
    }

    /// Markers that serve a DFA.
    ///
    /// # Errors
    /// Like [`Self::of`].
    pub fn of_dfa(automaton: &OutputDfa<O>) -> Result<Self, Stop> {
        Self::new(automaton.dfa.alphabet().clone(), automaton.outputs.items().iter().collect())
    }

    /// The real letters.
    pub fn alphabet(&self) -> &Alphabet {
        &self.alphabet
    }

    fn marker(&self, output: &O) -> Letter {
        let position = self.outputs.binary_search(output).expect("each output has a marker");
        Letter::new(self.alphabet.len() + position)
    }

    /// The output of a marker, or `None` for a real letter.
    fn output(&self, letter: Letter) -> Option<O> {
        Some(self.outputs[letter.index().checked_sub(self.alphabet.len())?].clone())
    }

    /// The acceptor for one of the automata that the markers were made for.
    pub fn mark_nfa(&self, automaton: &OutputNfa<O>) -> Nfa {
        let nfa = automaton.nfa.matched_to(&self.alphabet);
        let (moves, end) = (nfa.transitions(), StateId::new(nfa.state_count()));
        let marks = automaton.all_outputs().map(|(source, output)| Transition {
            source,
            letter: self.marker(output),
            target: end,
        });
        let initial = nfa.initial().iter().copied();
        Nfa::new(self.marked_alphabet.clone(), end.index() + 1, moves.chain(marks), initial, [end])
    }

    /// The acceptor for the DFA that the markers were made for, whose targets must exist.
    pub fn mark_dfa(&self, automaton: &OutputDfa<O>) -> Dfa {
        let dfa = &automaton.dfa;
        let mut marked = Dfa::new(self.marked_alphabet.clone(), false);
        dfa.states().skip(1).for_each(|_| _ = marked.add_state(false));
        let (end, mut letters) = (marked.add_state(true), Vec::new());
        for state in dfa.states() {
            let (row, outputs) = (dfa.row(state), automaton.outputs(state));
            letters.clear();
            letters.extend(
                row.letters().iter().copied().chain(outputs.iter().map(|o| self.marker(o))),
            );
            let targets = row.targets().iter().copied().chain(outputs.iter().map(|_| end));
            marked.set_row(state, &letters, targets);
        }
        marked
    }

    /// The inverse of [`Self::mark_nfa`], for any NFA of such a language in which markers and only
    /// markers lead to the accepting states.
    pub fn unmark_nfa(&self, marked: &Nfa) -> OutputNfa<O> {
        let kept = Vec::from_iter(marked.states().filter(|&state| !marked.is_accepting(state)));
        let mut image = vec![None; marked.state_count()];
        StateId::first(kept.len()).zip(&kept).for_each(|(new, old)| image[old.index()] = Some(new));
        let new = |state: StateId| image[state.index()];
        let moves = marked.transitions().filter_map(|t| {
            Some(Transition { source: new(t.source)?, target: new(t.target)?, ..t })
        });
        let initial = marked.initial().iter().filter_map(|&state| new(state));
        let nfa = Nfa::new(self.alphabet.clone(), kept.len(), moves, initial, []);
        let marks = marked.transitions();
        OutputNfa::new(nfa, marks.filter_map(|t| Some((new(t.source)?, self.output(t.letter)?))))
    }

    /// The inverse of [`Self::mark_dfa`], for a canonical DFA. Its accepting state leads nowhere, so
    /// without it the others are still in breadth-first order.
    pub fn unmark_dfa(&self, marked: &Dfa) -> OutputDfa<O> {
        let end = marked.accepting().next().map_or(usize::MAX, StateId::index);
        let new = |state: StateId| StateId::new(state.index() - usize::from(state.index() > end));
        let (mut dfa, mut outputs) = (Dfa::new(self.alphabet.clone(), false), Groups::default());
        for state in marked.states().filter(|state| state.index() != end) {
            let row = marked.row(state);
            let real = row.letters().partition_point(|letter| letter.index() < self.alphabet.len());
            let (letters, markers) = row.letters().split_at(real);
            let own = if state == Dfa::START { state } else { dfa.add_state(false) };
            dfa.set_accepting(own, !markers.is_empty());
            dfa.set_row(own, letters, row.targets()[..real].iter().map(|&target| new(target)));
            outputs.push(markers.iter().filter_map(|&marker| self.output(marker)));
        }
        OutputDfa { dfa, outputs }
    }
}
