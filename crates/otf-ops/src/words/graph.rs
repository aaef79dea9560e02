//! An automaton with what is known of the lengths of its paths.

use otf_core::{Checkpoint, Groups, Lease, Nfa, StateId, Stop};

use crate::paths::{distances_to_acceptance, longest_paths};

#[derive(Debug)]
pub(super) struct Graph {
    pub(super) trimmed: Nfa,
    /// The predecessors of each state.
    sources: Groups<StateId>,
    /// By state: the lengths of the shortest and the longest word to it, and of the shortest from it.
    earliest: Vec<usize>,
    latest: Vec<usize>,
    remaining: Vec<usize>,
    _lease: Lease,
}

impl Graph {
    pub(super) fn new(nfa: &Nfa, checkpoint: &mut Checkpoint) -> Result<Self, Stop> {
        let by_state = 4 * nfa.state_count() * size_of::<usize>();
        let mut lease = checkpoint.reserve(3 * nfa.memory() + by_state)?;
        let trimmed = nfa.trim();
        let (reversed, mut sources, mut own) = (trimmed.reverse(), Groups::default(), Vec::new());
        for state in reversed.states() {
            own.extend(reversed.moves(state).iter().map(|step| step.target));
            checkpoint.tick(16 * (1 + own.len()))?;
            own.sort_unstable();
            own.dedup();
            sources.push(own.drain(..));
        }
        // In a trimmed automaton every state has a distance.
        let [earliest, remaining] = [&reversed, &trimmed].map(|nfa| {
            distances_to_acceptance(nfa).into_iter().flatten().map(|own| own as usize).collect()
        });
        let latest = longest_paths(&trimmed);
        lease.shrink_to(trimmed.memory() + sources.memory() + by_state);
        Ok(Self { trimmed, sources, earliest, latest, remaining, _lease: lease })
    }

    pub(super) fn sources(&self, state: StateId) -> &[StateId] {
        self.sources.get(state.index())
    }

    /// False only if no word of this length leads to the state.
    pub(super) fn may_be_at(&self, state: StateId, position: usize) -> bool {
        (self.earliest[state.index()]..=self.latest[state.index()]).contains(&position)
    }

    /// The length of the shortest word that is accepted from a state.
    pub(super) fn remaining(&self, state: StateId) -> usize {
        self.remaining[state.index()]
    }
}
