//! Whether a DFA is minimal. This needs no certificate.

use std::{collections::BTreeSet, fmt};

use crate::sets::{Sets, members};
use crate::{Automaton, State};

/// How a DFA compares with the others of its language.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Minimality {
    /// No DFA has fewer states.
    Minimal,
    /// It has a dead state and no missing move, and no DFA without missing moves has fewer states.
    MinimalComplete,
    /// It is neither.
    NotMinimal,
}

impl fmt::Display for Minimality {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(match self {
            Self::Minimal => "the DFA is minimal",
            Self::MinimalComplete => "the DFA is minimal among complete ones: it has a dead state",
            Self::NotMinimal => "the DFA is not minimal",
        })
    }
}

pub(crate) fn minimality(dfa: &Automaton) -> Minimality {
    // BA and AT&T text can write the empty language only with a second state, which has no moves.
    let is_padded = dfa.accepting.len() == 2 && dfa.moves_of(State(1)).is_empty();
    let letters = |state| dfa.moves_of(state).iter().map(|m| m.1);
    let is_complete = dfa.states().all(|state| letters(state).eq(letters(State(0))));
    let has_dead_state = dfa.accepting.len() > 1 && dfa.reversed().reachable().contains(&false);
    match (!dfa.reachable().contains(&false) && all_differ(&dfa.reversed()), has_dead_state) {
        _ if is_padded && dfa.without_dead_ends().initial.is_empty() => Minimality::Minimal,
        (true, false) => Minimality::Minimal,
        (true, true) if is_complete => Minimality::MinimalComplete,
        _ => Minimality::NotMinimal,
    }
}

/// Hopcroft's algorithm on the `reversed` DFA. Two states are parted only if one accepts and the
/// other does not, or if a letter leads just one of them into some block.
fn all_differ(reversed: &Automaton) -> bool {
    let (mut sets, mut block_of) = (Sets::new(reversed), vec![0; reversed.accepting.len()]);
    let mut blocks = vec![BTreeSet::from_iter(reversed.states())];
    let (mut splitters, mut done) = (vec![sets.collect(&mut reversed.initial.clone(), &[])], 0);
    loop {
        for splitter in splitters {
            let mut marked = Vec::from_iter(members(&splitter).map(|s| (block_of[s.index()], s)));
            marked.sort_unstable();
            for inside in marked.chunk_by(|a, b| a.0 == b.0) {
                let (new, block) = (blocks.len(), &mut blocks[inside[0].0]);
                // The smaller half becomes a new block, which will get its turn.
                let mut half = BTreeSet::from_iter(inside.iter().map(|&(_, state)| state));
                if 2 * half.len() > block.len() {
                    half = &*block - &half;
                }
                half.iter().for_each(|s| (_, block_of[s.index()]) = (block.remove(s), new));
                blocks.extend((!half.is_empty()).then_some(half));
            }
        }
        let Some(block) = blocks.get(done) else { return blocks.len() >= block_of.len() };
        splitters = sets.successors(block.iter().copied()).into_iter().map(|s| s.1).collect();
        done += 1;
    }
}
