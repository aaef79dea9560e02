//! Removing epsilon moves.
//!
//! There are three ways: copying moves, copying or redirecting them (both in `rows.rs`), and subset
//! construction (`subsets.rs`). Each is linear on some automata and quadratic or worse on others. So
//! they take turns, each with an *allowance* of moves that doubles until one of them finishes. The
//! cost is within a constant factor of the best one's.
//!
//! | way | suits |
//! |---|---|
//! | copying | short epsilon paths, as in Levenshtein automata |
//! | copying or redirecting | states that many epsilon moves enter: unions, concatenations, stars, Thompson automata |
//! | subset construction, without the members that add no word (`pruning.rs`) | chains of optional parts |

mod network;
mod pruning;
mod rows;
mod subsets;
#[cfg(test)]
mod tests;

use std::collections::BTreeSet;

use self::network::Network;
use self::rows::Policy;
use self::subsets::Subsets;
use crate::{Alphabet, Checkpoint, InvalidInput, Letter, Nfa, StateId, Stop, size_threshold};

/// The first allowance is this many moves, plus [`GROWTH`] for each state and move of the input.
const FREE_MOVES: usize = size_threshold(1 << 14, 1);
const GROWTH: usize = size_threshold(4, 0);
/// A move has to be stored, sorted and worked on later, so it is worth this many steps on sets.
const STEPS_PER_MOVE: usize = size_threshold(64, 16);

impl Nfa {
    /// The automaton in which the moves on `letters` read the empty word. Its alphabet lacks those
    /// letters, and its states need not be these.
    ///
    /// Unions, concatenations and stars cost time and memory in proportion to their size.
    ///
    /// ```
    /// use otf_core::{Checkpoint, NfaBuilder};
    ///
    /// let mut builder = NfaBuilder::new();
    /// let (start, end, skip) = (builder.add_state(), builder.add_state(), builder.letter("skip"));
    /// builder.add_initial(start);
    /// builder.add_move(start, skip, end);
    /// builder.add_accepting(end);
    /// let nfa = builder.build();
    ///
    /// let skip = nfa.alphabet().find("skip").unwrap();
    /// assert!(nfa.remove_epsilon(&[skip], &mut Checkpoint::unlimited())?.accepts(&[]));
    /// # Ok::<(), otf_core::Stop>(())
    /// ```
    ///
    /// # Errors
    /// If the run reaches a limit of the `checkpoint`, or is cancelled, and with [`Stop::Invalid`] if
    /// a letter is not of the alphabet.
    pub fn remove_epsilon(
        &self,
        letters: &[Letter],
        checkpoint: &mut Checkpoint,
    ) -> Result<Nfa, Stop> {
        let (own, erased) = (self.alphabet(), BTreeSet::from_iter(letters.iter().copied()));
        if let Some(&last) = erased.last().filter(|last| last.index() >= own.len()) {
            return Err(Stop::Invalid(InvalidInput::UnknownLetter(last)));
        }
        let count = own.len() - erased.len();
        let alphabet = match erased.first() {
            None => own.clone(),
            Some(first) if own.is_numbered() && first.index() == count => Alphabet::numbered(count),
            _ => own.only(own.letters().filter(|letter| !erased.contains(letter))),
        };
        let edges = self.transitions().filter(|t| erased.contains(&t.letter));
        remove(self, alphabet, &Vec::from_iter(edges.map(|t| (t.source, t.target))), checkpoint)
    }

    /// An equivalent of this automaton with these epsilon moves. If there are any, it has other states.
    #[doc(hidden)]
    pub fn with_epsilon_moves(
        self,
        moves: &[(StateId, StateId)],
        checkpoint: &mut Checkpoint,
    ) -> Result<Nfa, Stop> {
        if moves.is_empty() {
            return Ok(self);
        }
        self.check_epsilon_moves(moves)?;
        remove(&self, self.alphabet().clone(), moves, checkpoint)
    }

    /// Fails if one of these moves has a state that the automaton lacks.
    #[doc(hidden)]
    pub fn check_epsilon_moves(&self, moves: &[(StateId, StateId)]) -> Result<(), Stop> {
        let mut states = moves.iter().map(|&(from, to)| from.max(to));
        let unknown = states.find(|state| state.index() >= self.state_count());
        unknown.map_or(Ok(()), |state| Err(Stop::Invalid(InvalidInput::UnknownState(state))))
    }
}

/// An automaton over `alphabet` for `nfa` with the epsilon moves `edges`.
fn remove(
    nfa: &Nfa,
    alphabet: Alphabet,
    edges: &[(StateId, StateId)],
    checkpoint: &mut Checkpoint,
) -> Result<Nfa, Stop> {
    let moves = nfa.transition_count() + edges.len();
    let _lease = checkpoint.reserve(160 * nfa.state_count() + 24 * moves)?;
    let network = Network::new(nfa, alphabet, edges, checkpoint)?;
    let mut allowance = FREE_MOVES + GROWTH * (nfa.state_count() + moves);
    let mut subsets = None;
    let mut may_determinize = true;
    loop {
        let determinizer = may_determinize.then_some(&mut subsets);
        match take_turns(&network, determinizer, allowance, checkpoint) {
            Ok(Some(nfa)) => return Ok(nfa),
            Ok(None) => allowance = allowance.saturating_mul(2),
            // The other ways may get by with the memory that the sets have held.
            Err(Stop::Memory(_)) if subsets.is_some() => (subsets, may_determinize) = (None, false),
            Err(stop) => return Err(stop),
        }
    }
}

/// Gives each way one turn. Subset construction is begun in `subsets` if it takes part.
fn take_turns<'n>(
    network: &'n Network,
    subsets: Option<&mut Option<Subsets<'n>>>,
    allowance: usize,
    checkpoint: &mut Checkpoint,
) -> Result<Option<Nfa>, Stop> {
    for policy in [Policy::AlwaysCopy, Policy::CopyOrRedirect] {
        if let Some(nfa) = rows::remove(network, policy, allowance, checkpoint)? {
            return Ok(Some(nfa));
        }
    }
    let subsets = match subsets {
        None => return Ok(None),
        Some(Some(begun)) => begun,
        Some(unbegun) => unbegun.insert(Subsets::new(network, checkpoint)?),
    };
    subsets.resume(allowance.saturating_mul(STEPS_PER_MOVE), checkpoint)
}
