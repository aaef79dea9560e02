//! The subset construction as textbooks show it.
//!
//! The one in `otf-powerset` is built for speed: it knows no epsilon moves, numbers its states by
//! the threads' timing, and does not say which set a state is.

use indexmap::IndexSet;
use otf_core::{Checkpoint, Dfa, FastHash, Move, Nfa, Phase, StateId, Stop};

use crate::closure::Closure;

/// The bytes of a set's place in the table and in the result, without its members.
const BYTES_PER_SET: usize = 96;

/// The result of [`subsets`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Subsets {
    /// The subset automaton.
    pub dfa: Dfa,
    /// For each of its states, the states of the NFA that it stands for, in order.
    pub sets: Vec<Vec<StateId>>,
}

impl Subsets {
    /// Sends the missing moves to the empty set, which is added last if it is needed.
    ///
    /// # Errors
    /// If the table does not fit the checkpoint's memory limit.
    pub fn complete(&mut self, checkpoint: &mut Checkpoint) -> Result<(), Stop> {
        if self.dfa.is_complete() {
            return Ok(());
        }
        let empty =
            self.sets.iter().position(Vec::is_empty).map(StateId::new).unwrap_or_else(|| {
                self.sets.push(Vec::new());
                self.dfa.add_state(false)
            });
        let _lease = checkpoint
            .reserve((self.sets.len() + 2).saturating_mul(4 * self.dfa.alphabet().len()))?;
        let letters = Vec::from_iter(self.dfa.alphabet().letters());
        for state in self.dfa.states() {
            let targets =
                letters.iter().map(|&letter| self.dfa.next(state, letter).unwrap_or(empty));
            self.dfa.set_row(state, &letters, Vec::from_iter(targets));
        }
        Ok(())
    }
}

/// The subset automaton of `nfa` with these epsilon moves, each from its first state to its second.
///
/// Every set is closed under the epsilon moves, and nothing is trimmed or merged. The states are
/// numbered breadth-first, in the order of the letters. The empty set is left out, unless it is the start.
///
/// ```
/// use otf_ops::{Checkpoint, Dfa, StateId, subsets};
///
/// // State 0 reads `a` and state 1 reads `b`. An epsilon move leads from 0 to 1.
/// let nfa = Dfa::from_table(['a', 'b'], [[Some(0), None], [None, Some(1)]], [1])?.to_nfa();
/// let [p, q] = [0, 1].map(StateId::new);
/// let result = subsets(&nfa, &[(p, q)], &mut Checkpoint::unlimited())?;
/// assert_eq!(result.sets, [vec![p, q], vec![q]]);
/// assert!(result.dfa.accepts_word("aab".chars()));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// At a limit of the checkpoint's budget, or with [`Stop::Invalid`] if an epsilon move has a state
/// that `nfa` lacks.
pub fn subsets(
    nfa: &Nfa,
    epsilon_moves: &[(StateId, StateId)],
    checkpoint: &mut Checkpoint,
) -> Result<Subsets, Stop> {
    let closure = Closure::new(nfa, epsilon_moves)?;
    let _lease = checkpoint.reserve(closure.memory() + nfa.memory())?;
    checkpoint.call(|checkpoint| construct(nfa, closure, checkpoint))
}

fn construct(
    nfa: &Nfa,
    mut closure: Closure,
    checkpoint: &mut Checkpoint,
) -> Result<Subsets, Stop> {
    checkpoint.enter(Phase::Determinize);
    let accepts = |set: &[StateId]| set.iter().any(|&state| nfa.is_accepting(state));
    let start = closure.of(nfa.initial().iter().copied(), checkpoint)?;
    let (mut dfa, mut members) = (Dfa::new(nfa.alphabet().clone(), accepts(&start)), start.len());
    let mut sets = IndexSet::<_, FastHash>::from_iter([start]);
    let (mut moves, mut letters, mut targets) = (Vec::<Move>::new(), Vec::new(), Vec::new());
    let (mut done, mut lease) = (0, checkpoint.reserve(0)?);
    while let Some(set) = sets.get_index(done) {
        moves.clear();
        moves.extend(set.iter().flat_map(|&state| nfa.moves(state)));
        moves.sort_unstable();
        checkpoint.tick(set.len() + 4 * moves.len())?;
        letters.clear();
        for same in moves.chunk_by(|a, b| a.letter == b.letter) {
            let successor = closure.of(same.iter().map(|step| step.target), checkpoint)?;
            let (position, is_new) = sets.insert_full(successor);
            if is_new {
                dfa.add_state(accepts(&sets[position]));
                members += sets[position].capacity();
            }
            letters.push(same[0].letter);
            targets.push(StateId::new(position));
            let for_sets = members * size_of::<StateId>() + sets.len() * BYTES_PER_SET;
            checkpoint.hold(&mut lease, for_sets + dfa.memory())?;
        }
        dfa.set_row(StateId::new(done), &letters, targets.drain(..));
        done += 1;
        checkpoint.count(|counts| {
            (counts.states, counts.explored, counts.queued) = (sets.len(), done, sets.len() - done);
        })?;
    }
    Ok(Subsets { dfa, sets: sets.into_iter().collect() })
}
