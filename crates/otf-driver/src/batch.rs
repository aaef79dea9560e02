//! The states that one pass of the main loop explores.

use otf_core::{Groups, Letter, MetastateList, StateId, Universe};
use otf_powerset::Origin;

use crate::partial::PartialDfa;

/// The states that are being explored, and their moves in the order that the kernel found them.
pub(crate) struct Batch {
    pub(crate) sets: MetastateList,
    /// The registry's id for each set.
    pub(crate) ids: Vec<StateId>,
    /// For each move, its letter and the position of its source in `sets`.
    pub(crate) origins: Vec<Origin>,
    /// For each move, the DFA state that it leads to.
    pub(crate) targets: Vec<StateId>,
    letters: Vec<Letter>,
    by_source: Groups<(Origin, StateId)>,
}

impl Batch {
    pub(crate) fn new(universe: Universe) -> Self {
        let (ids, origins, targets, letters, by_source) = Default::default();
        Self { sets: MetastateList::new(universe), ids, origins, targets, letters, by_source }
    }

    pub(crate) fn clear(&mut self) {
        self.sets.clear();
        self.ids.clear();
        self.origins.clear();
        self.targets.clear();
    }

    /// Gives each state its moves in the DFA, which marks it explored.
    pub(crate) fn record_moves(&mut self, dfa: &mut PartialDfa) {
        self.sort_moves_by_source();
        let Self { ids, origins, targets, letters, .. } = self;
        letters.clear();
        letters.extend(origins.iter().map(|origin| origin.letter()));
        let mut start = 0;
        for (source, &id) in ids.iter().enumerate() {
            let end = start
                + origins[start..].iter().take_while(|origin| origin.source() == source).count();
            dfa.explore(id, &letters[start..end], &targets[start..end]);
            start = end;
        }
    }

    fn sort_moves_by_source(&mut self) {
        let Self { ids, origins, targets, by_source, .. } = self;
        if !origins.is_sorted_by_key(|origin| origin.source()) {
            let moves =
                origins.iter().zip(&*targets).map(|(&origin, &to)| (origin.source(), (origin, to)));
            by_source.refill(ids.len(), moves);
            for (at, &(origin, target)) in by_source.items().iter().enumerate() {
                (origins[at], targets[at]) = (origin, target);
            }
        }
    }
}
