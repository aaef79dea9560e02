//! Walnut's product of two DFAs whose tracks may overlap.

use std::collections::BTreeSet;

use indexmap::IndexSet;
use otf_core::{Alphabet, Checkpoint, Dfa, Groups, Letter, Nfa, Phase, StateId, Stop};

/// Stands for one of an automaton's outputs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Colour(pub(super) u32);

/// An automaton with a colour for each state.
#[derive(Debug)]
pub(super) struct Factor {
    pub(super) nfa: Nfa,
    pub(super) colours: Vec<Colour>,
}

/// A letter of the product, and what each side reads of it.
#[derive(Clone, Copy, Debug)]
pub(super) struct JoinedLetter {
    pub(super) left: Letter,
    pub(super) right: Letter,
    pub(super) joined: Letter,
}

/// Two deterministic automata that run side by side. As in Walnut, a pair of states has a move only
/// where both have one.
#[derive(Debug)]
pub struct Product {
    pub(super) left: Factor,
    pub(super) right: Factor,
    pub(super) accepting: BTreeSet<(Colour, Colour)>,
    pub(super) alphabet: Alphabet,
    /// No letter of the product occurs twice.
    pub(super) joined: Vec<JoinedLetter>,
}

impl Product {
    /// The DFA of the reachable pairs.
    pub(super) fn build(&self, checkpoint: &mut Checkpoint) -> Result<Dfa, Stop> {
        checkpoint.enter(Phase::Determinize);
        let (left, right) = (&self.left.nfa, &self.right.nfa);
        let by_left = self.joined.iter().map(|at| (at.left.index(), (at.right, at.joined)));
        let partners = Groups::new(left.alphabet().len(), by_left);
        let start = (left.initial()[0], right.initial()[0]);
        let mut pairs = IndexSet::with_hasher(ahash::RandomState::with_seed(0));
        pairs.insert(start);
        let mut dfa = Dfa::new(self.alphabet.clone(), self.accepts(start));
        let mut right_targets = vec![None; right.alphabet().len()];
        let (mut row, mut letters) = (Vec::new(), Vec::new());
        let (mut explored, mut lease) = (0, checkpoint.reserve(0)?);
        while let Some(&(left_state, right_state)) = pairs.get_index(explored) {
            let right_moves = right.moves(right_state);
            right_moves.iter().for_each(|m| right_targets[m.letter.index()] = Some(m.target));
            let mut work = 1 + right_moves.len();
            row.clear();
            for left_move in left.moves(left_state) {
                let partners = partners.get(left_move.letter.index());
                work += 1 + partners.len();
                for &(right_letter, joined) in partners {
                    let Some(right_target) = right_targets[right_letter.index()] else { continue };
                    let pair = (left_move.target, right_target);
                    let (index, is_new) = pairs.insert_full(pair);
                    if is_new {
                        dfa.add_state(self.accepts(pair));
                    }
                    row.push((joined, StateId::new(index)));
                }
            }
            right_moves.iter().for_each(|m| right_targets[m.letter.index()] = None);
            row.sort_unstable();
            letters.clear();
            letters.extend(row.iter().map(|&(letter, _)| letter));
            dfa.set_row(StateId::new(explored), &letters, row.iter().map(|&(_, target)| target));
            explored += 1;

            let states = pairs.len();
            checkpoint.count(|counts| {
                (counts.explored, counts.queued) = (explored, states - explored);
                (counts.states, counts.kept) = (states, states);
            })?;
            checkpoint.hold(&mut lease, dfa.memory() + 32 * pairs.capacity())?;
            checkpoint.tick(work)?;
        }
        checkpoint.enter(Phase::Minimize);
        Ok(dfa)
    }

    fn accepts(&self, (left, right): (StateId, StateId)) -> bool {
        let colours = (self.left.colours[left.index()], self.right.colours[right.index()]);
        self.accepting.contains(&colours)
    }
}
