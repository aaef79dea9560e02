//! Finding the states of a DFA that accept some word.

use fixedbitset::FixedBitSet;
use otf_core::{Checkpoint, Dfa, Groups, Stop, size_threshold};

/// Sweeps settle most automata without an inverse of the transitions.
const SWEEPS: usize = size_threshold(8, 1);

pub(crate) fn live_states(dfa: &Dfa, checkpoint: &mut Checkpoint) -> Result<FixedBitSet, Stop> {
    let mut live = FixedBitSet::with_capacity(dfa.state_count());
    let mut open = Vec::new();
    for state in dfa.states() {
        if dfa.is_accepting(state) { live.insert(state.index()) } else { open.push(state) }
    }
    for _ in 0..SWEEPS {
        let before = open.len();
        open.reverse();
        for state in &open {
            let targets = dfa.row(*state).targets();
            live.set(state.index(), targets.iter().any(|target| live.contains(target.index())));
            checkpoint.tick(1 + targets.len())?;
        }
        open.retain(|state| !live.contains(state.index()));
        if open.len() == before || open.is_empty() {
            return Ok(live);
        }
    }
    let moves = open.iter().flat_map(|&s| dfa.row(s).targets().iter().map(move |t| (t.index(), s)));
    let _lease = checkpoint.reserve(12 * dfa.state_count() + 4 * moves.clone().count())?;
    let sources = Groups::new(dfa.state_count(), moves);
    let mut stack: Vec<_> = dfa.states().filter(|state| live.contains(state.index())).collect();
    while let Some(state) = stack.pop() {
        let sources = sources.get(state.index());
        stack.extend(sources.iter().filter(|source| !live.put(source.index())));
        checkpoint.tick(1 + sources.len())?;
    }
    Ok(live)
}
