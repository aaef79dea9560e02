//! Subset construction on sets of one word.

use otf_core::{Letter, LetterSlots, Nfa, StateId};

use super::{MAX_STATES, Set, SetsByLetter, members};

/// A DFA whose states are numbered breadth-first, and all accept some word. The one exception is
/// the start, if the language is empty.
///
/// The moves of state `s` are `moves[starts[s]..starts[s + 1]]`. Those into it form a list, which
/// begins at `latest_into[s]`.
pub(super) struct SubsetAutomaton {
    count: usize,
    accepting: Set,
    starts: [u16; MAX_STATES + 1],
    latest_into: [u16; MAX_STATES],
    moves: Vec<Step>,
}

#[derive(Clone, Copy)]
struct Step {
    letter: Letter,
    source: u8,
    target: u8,
    /// The previous move into the same target, or [`NO_MOVE`].
    earlier: u16,
}

/// Beyond the 64 times 256 moves that there can be.
const NO_MOVE: u16 = u16::MAX;

impl Default for SubsetAutomaton {
    fn default() -> Self {
        let (starts, latest_into) = ([0; MAX_STATES + 1], [NO_MOVE; MAX_STATES]);
        Self { count: 0, accepting: 0, starts, latest_into, moves: Vec::with_capacity(128) }
    }
}

impl SubsetAutomaton {
    /// Fills an empty automaton. Returns `None` if that takes more than `limit` states.
    pub(super) fn explore(
        &mut self,
        nfa: &Nfa,
        slots: &LetterSlots,
        limit: usize,
        successors: &mut SetsByLetter,
    ) -> Option<()> {
        let accepting = set_of(nfa.accepting());
        let live = live_states(nfa, accepting);
        let mut sets = [0; MAX_STATES];
        *sets[..limit].first_mut()? = set_of(nfa.initial().iter().copied()) & live;
        self.count = 1;
        let mut source = 0;
        while source < self.count {
            self.accepting |= Set::from(sets[source] & accepting != 0) << source;
            for step in members(sets[source]).flat_map(|state| nfa.moves(StateId::new(state))) {
                successors.insert(Letter::new(slots.of(step.letter)), step.target.index());
            }
            while let Some((letter, set)) = successors.pop_first() {
                let set = set & live;
                if set == 0 {
                    continue;
                }
                let target = sets[..self.count].iter().position(|&known| known == set);
                let target = target.unwrap_or(self.count);
                *sets[..limit].get_mut(target)? = set;
                self.count = self.count.max(target + 1);
                let earlier =
                    std::mem::replace(&mut self.latest_into[target], self.moves.len() as u16);
                self.moves.push(Step {
                    letter,
                    source: source as u8,
                    target: target as u8,
                    earlier,
                });
            }
            source += 1;
            self.starts[source] = self.moves.len() as u16;
        }
        Some(())
    }

    pub(super) fn state_count(&self) -> usize {
        self.count
    }

    pub(super) fn move_count(&self) -> usize {
        self.moves.len()
    }

    pub(super) fn accepting(&self) -> Set {
        self.accepting
    }

    /// Letters and targets, in the order of the letters.
    pub(super) fn moves_from(&self, state: usize) -> impl Iterator<Item = (Letter, usize)> + Clone {
        let moves = &self.moves[self.starts[state].into()..self.starts[state + 1].into()];
        moves.iter().map(|step| (step.letter, step.target.into()))
    }

    /// Letters and sources.
    pub(super) fn moves_into(&self, state: usize) -> impl Iterator<Item = (Letter, usize)> {
        let step = |at: u16| self.moves.get(usize::from(at));
        std::iter::successors(step(self.latest_into[state]), move |later| step(later.earlier))
            .map(|step| (step.letter, step.source.into()))
    }
}

fn set_of(states: impl Iterator<Item = StateId>) -> Set {
    states.fold(0, |set, state| set | 1 << state.index())
}

/// The states that accept some word.
fn live_states(nfa: &Nfa, accepting: Set) -> Set {
    let mut live = accepting;
    loop {
        let before = live;
        for state in nfa.states().rev().filter(|state| before >> state.index() & 1 == 0) {
            let leads_on = nfa.moves(state).iter().any(|step| live >> step.target.index() & 1 == 1);
            live |= Set::from(leads_on) << state.index();
        }
        if live == before {
            return live;
        }
    }
}
