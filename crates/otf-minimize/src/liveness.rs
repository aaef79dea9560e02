//! Finding the *live* states of a DFA: those that accept some word.
//!
//! The textbook way searches backward from the accepting states, which needs the inverse of the
//! transitions. Most automata are done sooner by a few *sweeps*: passes over all states that mark
//! each one with a live successor. The backward search runs only if the sweeps do not finish.

use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicU64};

use otf_core::{Checkpoint, Dfa, Groups, StateId, Stop, size_threshold};

use crate::chunks::states_per_chunk;

/// The sweeps that are tried before the backward search.
const SWEEPS: usize = size_threshold(8, 1);

/// A bitmap of the states known to be live. The spare bits of the last word are set, so that a full
/// bitmap is all ones. Each word is written by one thread at a time.
pub(crate) struct Live(Vec<AtomicU64>);

impl Live {
    #[inline]
    pub(crate) fn contains(&self, state: StateId) -> bool {
        self.0[state.index() / 64].load(Relaxed) >> (state.index() % 64) & 1 != 0
    }

    pub(crate) fn is_full(&self) -> bool {
        self.0.iter().all(|word| word.load(Relaxed) == u64::MAX)
    }

    #[inline]
    fn insert(&self, state: StateId) {
        let word = &self.0[state.index() / 64];
        word.store(word.load(Relaxed) | 1 << (state.index() % 64), Relaxed);
    }

    /// Adds the states that have a live successor, and says whether there were any.
    ///
    /// If a search numbered the states, most moves lead to higher numbers. A backward sweep then
    /// marks a whole path in one pass.
    fn sweep(
        &self,
        dfa: &Dfa,
        is_backward: bool,
        checkpoint: &mut Checkpoint,
    ) -> Result<bool, Stop> {
        let (chunk, has_grown) =
            (states_per_chunk(dfa).next_multiple_of(64), AtomicBool::new(false));
        let chunks = dfa.state_count().div_ceil(chunk);
        let in_sweep_order =
            |at: usize, count: usize| if is_backward { count - 1 - at } else { at };
        checkpoint.share(0..chunks, |index, checkpoint| {
            let first = in_sweep_order(index, chunks) * chunk;
            let (count, mut work, mut has_added) = (chunk.min(dfa.state_count() - first), 0, false);
            for state in (0..count).map(|at| StateId::new(first + in_sweep_order(at, count))) {
                if !self.contains(state) {
                    let targets = dfa.row(state).targets();
                    if targets.iter().any(|&target| self.contains(target)) {
                        self.insert(state);
                        has_added = true;
                    }
                    work += 1 + targets.len();
                }
            }
            has_grown.fetch_or(has_added, Relaxed);
            checkpoint.tick(work + count / 8)
        })?;
        Ok(has_grown.into_inner())
    }
}

pub(crate) fn live_states(dfa: &Dfa, checkpoint: &mut Checkpoint) -> Result<Live, Stop> {
    let is_set = |index| index >= dfa.state_count() || dfa.is_accepting(StateId::new(index));
    let word = |first| (0..64).fold(0, |word, bit| word | u64::from(is_set(first + bit)) << bit);
    let live = Live((0..dfa.state_count()).step_by(64).map(word).map(AtomicU64::new).collect());
    for sweep in 0..SWEEPS {
        if live.is_full() || !live.sweep(dfa, sweep % 2 == 0, checkpoint)? {
            return Ok(live);
        }
    }
    search_backward(dfa, &live, checkpoint)?;
    Ok(live)
}

/// Adds every state from which a state of `live` can be reached.
fn search_backward(dfa: &Dfa, live: &Live, checkpoint: &mut Checkpoint) -> Result<(), Stop> {
    let open = dfa.states().filter(|&state| !live.contains(state));
    let moves = open.flat_map(|s| dfa.row(s).targets().iter().map(move |t| (t.index(), s)));
    let _lease = checkpoint.reserve(12 * dfa.state_count() + 4 * moves.clone().count())?;
    let sources = Groups::new(dfa.state_count(), moves);
    let mut stack: Vec<_> = dfa.states().filter(|&state| live.contains(state)).collect();
    while let Some(state) = stack.pop() {
        let sources = sources.get(state.index());
        for &source in sources {
            if !live.contains(source) {
                live.insert(source);
                stack.push(source);
            }
        }
        checkpoint.tick(1 + sources.len())?;
    }
    Ok(())
}
