//! Minimizing an acyclic DFA in linear time, after Revuz.
//!
//! A depth-first search finishes a state after all its successors, whose classes are then known. Two
//! finished states have the same language exactly if both or neither accept, and each letter leads
//! them to the same class. The first state of a class to finish represents it, and is its *leader*.

use std::hash::BuildHasher;

use hashbrown::HashTable;
use otf_core::{Checkpoint, Dfa, FastHash, StateId, Stop};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Visit {
    NotYet,
    OnPath,
    /// Finished, and it accepts no word.
    Dead,
    Live,
}

/// The leaders so far, to be looked up by their moves.
///
/// A leader's *greatest successor* is the highest-numbered leader that its moves lead to. Most
/// leaders share theirs with no other, so an array indexed by it finds them, at an entry that is
/// likely to be in the cache. Only the other leaders go into the hash table.
struct Register {
    /// For each state, the first leader whose greatest successor it is. The start means "none".
    by_successor: Vec<StateId>,
    /// The other leaders, each with the hash of its moves.
    hashed: HashTable<(u32, StateId)>,
}

/// The classes of the reachable states of an acyclic DFA.
pub(crate) struct Classes {
    visits: Vec<Visit>,
    leaders: Vec<StateId>,
}

impl Classes {
    /// Returns `None` at the first cycle.
    pub(crate) fn of(dfa: &Dfa, checkpoint: &mut Checkpoint) -> Result<Option<Self>, Stop> {
        let mut classes =
            Self { visits: vec![Visit::NotYet; dfa.state_count()], leaders: Vec::new() };
        let mut register = Register { by_successor: Vec::new(), hashed: HashTable::new() };
        let mut lease = checkpoint.reserve(dfa.state_count())?;
        // The stack of the search: each state, and how many of its moves have been followed.
        let mut path = vec![(Dfa::START, 0_u32)];
        classes.visits[Dfa::START.index()] = Visit::OnPath;
        while let Some((state, followed)) = path.last_mut() {
            checkpoint.tick(2)?;
            if let Some(&target) = dfa.row(*state).targets().get(*followed as usize) {
                *followed += 1;
                match classes.visits[target.index()] {
                    Visit::OnPath => return Ok(None),
                    Visit::NotYet => {
                        classes.visits[target.index()] = Visit::OnPath;
                        path.push((target, 0));
                    }
                    Visit::Dead | Visit::Live => {}
                }
                continue;
            }
            let state = *state;
            path.pop();
            classes.leaders.resize(dfa.state_count(), Dfa::START);
            register.by_successor.resize(dfa.state_count(), Dfa::START);
            classes.finish(state, dfa, &mut register);
            checkpoint.hold(
                &mut lease,
                9 * dfa.state_count() + 8 * path.len() + 27 * register.hashed.capacity(),
            )?;
        }
        Ok(Some(classes))
    }

    /// The leader of a state's class, or `None` if the state accepts no word.
    ///
    /// The start is its own leader: every other state that it reaches has a shorter longest word.
    pub(crate) fn leader(&self, state: StateId) -> Option<StateId> {
        (self.visits[state.index()] == Visit::Live).then(|| self.leaders[state.index()])
    }

    /// Finds the class of a state whose successors are all finished.
    fn finish(&mut self, state: StateId, dfa: &Dfa, register: &mut Register) {
        let moves = |state| {
            dfa.row(state)
                .iter()
                .filter_map(|(letter, target)| Some((letter, self.leader(target)?)))
        };
        let accepts = dfa.is_accepting(state);
        let greatest = moves(state).map(|(_, successor)| successor).max();
        if !accepts && greatest.is_none() {
            self.visits[state.index()] = Visit::Dead;
            return;
        }
        let is_alike = |other| dfa.is_accepting(other) == accepts && moves(other).eq(moves(state));
        let leader = match greatest.map(|successor| &mut register.by_successor[successor.index()]) {
            Some(first) if *first == Dfa::START => {
                *first = state;
                state
            }
            Some(first) if is_alike(*first) => *first,
            _ => {
                let hasher = FastHash::default();
                let mix = |hash, step| hasher.hash_one((hash, step));
                let hash = moves(state).fold(u64::from(accepts), mix) as u32;
                let spread = |hash: u32| u64::from(hash) << 32 | u64::from(hash);
                let is_match = |&(known, other): &(u32, StateId)| known == hash && is_alike(other);
                let entry = register.hashed.entry(spread(hash), is_match, |known| spread(known.0));
                entry.or_insert((hash, state)).get().1
            }
        };
        (self.visits[state.index()], self.leaders[state.index()]) = (Visit::Live, leader);
    }
}
