//! Sets of states, and their successors.

use crate::{Automaton, Letter, State};

/// A bitmap without its empty words: state `s` is bit `s % 64` of the word at position `s / 64`.
pub(crate) type Set = Vec<(u32, u64)>;

pub(crate) fn members(set: &[(u32, u64)]) -> impl Iterator<Item = State> {
    set.iter().flat_map(|&(position, mut word)| {
        std::iter::from_fn(move || {
            let lowest = (word != 0).then_some(word.trailing_zeros())?;
            word -= 1 << lowest;
            Some(State(64 * position + lowest))
        })
    })
}

/// Room to work on sets of one automaton's states. Between calls it is empty.
pub(crate) struct Sets<'a> {
    automaton: &'a Automaton,
    bitmap: Vec<u64>,
    by_letter: Vec<Vec<State>>,
}

impl<'a> Sets<'a> {
    pub(crate) fn new(automaton: &'a Automaton) -> Self {
        let bitmap = vec![0; automaton.accepting.len().div_ceil(64)];
        Self { automaton, bitmap, by_letter: vec![Vec::new(); automaton.letter_bound()] }
    }

    /// The set of these states, and of all that the lists `below`, by state, lead to from them.
    pub(crate) fn collect(&mut self, open: &mut Vec<State>, below: &[Vec<State>]) -> Set {
        let mut positions = Vec::new();
        while let Some(state) = open.pop() {
            let (word, bit) = (&mut self.bitmap[state.index() / 64], 1 << (state.0 % 64));
            positions.extend((*word == 0).then_some(state.0 / 64));
            if let Some(lower) = below.get(state.index()).filter(|_| *word & bit == 0) {
                open.extend(lower);
            }
            *word |= bit;
        }
        positions.iter().map(|&at| (at, std::mem::take(&mut self.bitmap[at as usize]))).collect()
    }

    /// The non-empty successors of a set of states, in the order of their letters.
    pub(crate) fn successors(&mut self, states: impl Iterator<Item = State>) -> Vec<(Letter, Set)> {
        let (mut targets, mut letters) = (std::mem::take(&mut self.by_letter), Vec::new());
        states.flat_map(|state| self.automaton.moves_of(state)).for_each(|&(_, letter, target)| {
            letters.extend(targets[letter.0 as usize].is_empty().then_some(letter));
            targets[letter.0 as usize].push(target);
        });
        letters.sort_unstable();
        let sets = letters.iter().map(|&a| (a, self.collect(&mut targets[a.0 as usize], &[])));
        let sets = sets.collect();
        self.by_letter = targets;
        sets
    }

    pub(crate) fn is_subset(&mut self, smaller: &Set, larger: &Set) -> bool {
        larger.iter().for_each(|&(at, word)| self.bitmap[at as usize] = word);
        let holds = smaller.iter().all(|&(at, word)| word & !self.bitmap[at as usize] == 0);
        larger.iter().for_each(|&(at, _)| self.bitmap[at as usize] = 0);
        holds
    }
}
