//! The exploration loop.

use otf_core::{
    Checkpoint, Dfa, Groups, InvalidInput, Letter, MetastateList, Nfa, Phase, Registry, Resolution,
    StateId, StateSet, Stop, Universe,
};
use otf_powerset::{Kernel, Origin};

use crate::Threshold;
use crate::partial::PartialDfa;

/// Builds a DFA with the language of `nfa`, using an empty `registry` for that automaton.
///
/// The result is not minimal in general. The empty metastate is no state of it, so it is partial,
/// and it has no dead state if `nfa` is trim and accepts something.
///
/// Fails with [`Stop::Invalid`] if the registry says that it is not [for](Registry::is_for) this
/// automaton. Ours do if they were made for another, or for the order of another.
///
/// # Panics
/// If the registry is not empty, or answers with a state that it was never given.
pub fn determinize<R: Registry + ?Sized>(
    nfa: &Nfa,
    registry: &mut R,
    threshold: impl Threshold,
    checkpoint: &mut Checkpoint,
) -> Result<Dfa, Stop> {
    checkpoint.call(|checkpoint| explore(nfa, registry, threshold, checkpoint))
}

fn explore<R: Registry + ?Sized>(
    nfa: &Nfa,
    registry: &mut R,
    mut threshold: impl Threshold,
    checkpoint: &mut Checkpoint,
) -> Result<Dfa, Stop> {
    if !registry.is_for(nfa) {
        return Err(Stop::Invalid(InvalidInput::OtherAutomaton));
    }
    let mut lease = checkpoint.reserve(0)?;
    let mut kernel = Kernel::new(nfa);
    let mut search = Search::start(nfa, registry, checkpoint)?;
    let mut batch = Batch::new(Universe::of(nfa));
    while !search.stack_ids.is_empty() {
        // Lattices form only behind a search that goes deep, and a large batch goes broad.
        let size = if threshold.is_ever_reached() {
            kernel.frugal_batch_size()
        } else {
            kernel.batch_size()
        };
        search.pop(size.min(threshold.batch_limit().get()), &mut batch);
        kernel.successors(&batch.sets, checkpoint, |successors, checkpoint| {
            search.resolve(successors.sets(), &mut batch.targets, checkpoint)?;
            batch.origins.extend_from_slice(successors.origins());
            checkpoint.hold(&mut lease, search.memory())
        })?;
        batch.record_moves(&mut search.dfa);
        search.report(batch.ids.len(), checkpoint)?;

        let states = search.dfa.state_count();
        if (0..batch.ids.len()).filter(|_| threshold.is_reached(states)).count() > 0 {
            search.minimize(checkpoint)?;
            threshold.minimized(search.dfa.state_count());
        }
    }
    let states = search.dfa.state_count();
    checkpoint
        .count(|counts| counts.intermediate_states = counts.intermediate_states.max(states))?;
    Ok(search.dfa.finish())
}

struct Search<'r, R: ?Sized> {
    registry: &'r mut R,
    dfa: PartialDfa,
    accepting: StateSet,
    /// The paper's queue `Q`. It is a stack, which closes cycles early and so finds merges early.
    stack: MetastateList,
    stack_ids: Vec<StateId>,
    resolution: Resolution,
}

impl<'r, R: Registry + ?Sized> Search<'r, R> {
    fn start(nfa: &Nfa, registry: &'r mut R, checkpoint: &mut Checkpoint) -> Result<Self, Stop> {
        let universe = Universe::of(nfa);
        let accepting = StateSet::of(universe, nfa.accepting());
        let mut stack = MetastateList::new(universe);
        stack.push_sorted(nfa.initial());
        let mut resolution = Resolution::new(universe);
        registry.resolve_all(&stack, &mut resolution, checkpoint)?;
        assert_eq!(resolution.created().count(), 1, "the registry must be empty");
        let dfa = PartialDfa::new(nfa.alphabet().clone(), stack.get(0).meets(&accepting));
        Ok(Self { registry, dfa, accepting, stack, stack_ids: vec![Dfa::START], resolution })
    }

    /// Takes up to `limit` states off the stack. The top comes last, so its successors are the next top.
    fn pop(&mut self, limit: usize, batch: &mut Batch) {
        batch.clear();
        let rest = self.stack.len().saturating_sub(limit);
        (rest..self.stack.len()).for_each(|at| batch.sets.push(self.stack.get(at)));
        batch.ids.extend(self.stack_ids.drain(rest..));
        self.stack.truncate(rest);
    }

    /// Appends the DFA state of each set to `targets`. A new one is put, and pushed on the stack.
    fn resolve(
        &mut self,
        sets: &MetastateList,
        targets: &mut Vec<StateId>,
        checkpoint: &mut Checkpoint,
    ) -> Result<(), Stop> {
        self.resolution.next_batch();
        self.registry.resolve_all(sets, &mut self.resolution, checkpoint)?;
        assert_eq!(
            self.resolution.states().len(),
            sets.len(),
            "the registry must answer each set once"
        );
        assert!(self.resolution.has_only_created_states(), "the registry must not invent states");
        for (id, set) in self.resolution.created() {
            self.dfa.add_state(set.meets(&self.accepting));
            self.stack.push(set);
            self.stack_ids.push(id);
        }
        targets.extend(self.resolution.states().iter().map(|&id| self.dfa.locate(id)));
        Ok(())
    }

    fn minimize(&mut self, checkpoint: &mut Checkpoint) -> Result<(), Stop> {
        let phase = checkpoint.enter(Phase::Reduce);
        let merges = self.dfa.minimize(checkpoint)?;
        self.registry.unify_all(merges, checkpoint)?;
        checkpoint.count(|counts| {
            counts.minimizations += 1;
            counts.intermediate_states = counts.intermediate_states.max(self.dfa.state_count());
        })?;
        checkpoint.enter(phase);
        self.report(0, checkpoint)
    }

    fn report(&self, explored: usize, checkpoint: &mut Checkpoint) -> Result<(), Stop> {
        checkpoint.count(|counts| {
            counts.explored += explored;
            counts.queued = self.stack.len();
            counts.states = self.dfa.state_count();
            counts.kept = self.registry.held();
        })
    }

    fn memory(&self) -> usize {
        self.registry.memory()
            + self.dfa.memory()
            + self.stack.memory()
            + size_of_val(&*self.stack_ids)
    }
}

/// The states that are being explored, and their moves in the order that the kernel found them.
struct Batch {
    sets: MetastateList,
    ids: Vec<StateId>,
    origins: Vec<Origin>,
    targets: Vec<StateId>,
    letters: Vec<Letter>,
    by_source: Groups<(Origin, StateId)>,
}

impl Batch {
    fn new(universe: Universe) -> Self {
        let (ids, origins, targets, letters, by_source) = Default::default();
        Self { sets: MetastateList::new(universe), ids, origins, targets, letters, by_source }
    }

    fn clear(&mut self) {
        self.sets.clear();
        self.ids.clear();
        self.origins.clear();
        self.targets.clear();
    }

    fn record_moves(&mut self, dfa: &mut PartialDfa) {
        let Self { ids, origins, targets, letters, by_source, .. } = self;
        if !origins.is_sorted_by_key(|origin| origin.source()) {
            let moves =
                origins.iter().zip(&*targets).map(|(&origin, &to)| (origin.source(), (origin, to)));
            by_source.refill(ids.len(), moves);
            for (at, &(origin, target)) in by_source.items().iter().enumerate() {
                (origins[at], targets[at]) = (origin, target);
            }
        }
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
}
