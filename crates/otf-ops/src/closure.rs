//! Following epsilon moves.

use otf_core::{Checkpoint, Groups, Nfa, StateId, Stop};

/// Closes sets under the epsilon moves.
pub(crate) struct Closure {
    targets: Groups<StateId>,
    /// All false between two sets.
    is_member: Vec<bool>,
}

impl Closure {
    pub(crate) fn new(nfa: &Nfa, epsilon_moves: &[(StateId, StateId)]) -> Result<Self, Stop> {
        nfa.check_epsilon_moves(epsilon_moves)?;
        let by_source = epsilon_moves.iter().map(|&(source, target)| (source.index(), target));
        Ok(Self {
            targets: Groups::new(nfa.state_count(), by_source),
            is_member: vec![false; nfa.state_count()],
        })
    }

    pub(crate) fn memory(&self) -> usize {
        self.targets.memory()
    }

    pub(crate) fn of(
        &mut self,
        seeds: impl Iterator<Item = StateId>,
        checkpoint: &mut Checkpoint,
    ) -> Result<Vec<StateId>, Stop> {
        let mut is_new =
            |state: &StateId| !std::mem::replace(&mut self.is_member[state.index()], true);
        let (mut set, mut done, mut work) = (Vec::from_iter(seeds.filter(&mut is_new)), 0, 16);
        while let Some(state) = set.get(done) {
            let targets = self.targets.get(state.index());
            set.extend(targets.iter().copied().filter(&mut is_new));
            (done, work) = (done + 1, work + 4 + targets.len());
        }
        set.iter().for_each(|state| self.is_member[state.index()] = false);
        set.sort_unstable();
        checkpoint.tick(work)?;
        Ok(set)
    }
}
