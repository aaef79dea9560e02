//! What the main loop keeps from pass to pass, and its single steps.

use fixedbitset::FixedBitSet;
use otf_core::{
    Checkpoint, Dfa, MetastateList, Nfa, OwnCount, Phase, Registry, Resolution, StateId, StateSet,
    Stop, Universe,
};

use crate::batch::Batch;
use crate::partial::PartialDfa;

pub(crate) struct Search<'r, R: ?Sized> {
    pub(crate) registry: &'r mut R,
    pub(crate) dfa: PartialDfa,
    accepting: StateSet,
    /// The paper's queue `Q`. It is a stack, which closes cycles early and so finds merges early.
    stack: MetastateList,
    /// The state that was put for each set on the stack, which saves the paper's `get(C)`.
    stack_ids: Vec<StateId>,
    /// The answers to the latest [`Self::get_or_put`].
    resolution: Resolution,
    /// The states of the DFA that the state limit applies to.
    own: OwnCount,
    /// By the registry's id, those that have raised that count.
    counted: FixedBitSet,
}

impl<'r, R: Registry + ?Sized> Search<'r, R> {
    pub(crate) fn start(
        nfa: &Nfa,
        registry: &'r mut R,
        checkpoint: &mut Checkpoint,
    ) -> Result<Self, Stop> {
        let universe = Universe::of(nfa);
        let accepting = StateSet::of(universe, nfa.accepting());
        let mut stack = MetastateList::new(universe);
        stack.push_sorted(nfa.initial());
        let mut resolution = Resolution::new(universe);
        registry.resolve_all(&stack, &mut resolution, checkpoint)?;
        assert_eq!(resolution.created().count(), 1, "the registry must be empty");
        let dfa = PartialDfa::new(nfa.alphabet().clone(), stack.get(0).meets(&accepting));
        let (mut own, mut counted) = (OwnCount::new(nfa, checkpoint), FixedBitSet::new());
        if own.add_set(stack.get(0)) {
            counted.grow_and_insert(Dfa::START.index());
        }
        let stack_ids = vec![Dfa::START];
        Ok(Self { registry, dfa, accepting, stack, stack_ids, resolution, own, counted })
    }

    pub(crate) fn has_unexplored(&self) -> bool {
        !self.stack_ids.is_empty()
    }

    /// Moves up to `limit` states from the stack into the batch. The top one comes last, so its
    /// successors are pushed last and the search stays depth-first.
    pub(crate) fn pop(&mut self, limit: usize, batch: &mut Batch) {
        batch.clear();
        let rest = self.stack.len().saturating_sub(limit);
        (rest..self.stack.len()).for_each(|at| batch.sets.push(self.stack.get(at)));
        batch.ids.extend(self.stack_ids.drain(rest..));
        self.stack.truncate(rest);
    }

    /// Looks each set up in the registry, and puts those that it does not know.
    pub(crate) fn get_or_put(
        &mut self,
        sets: &MetastateList,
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
        Ok(())
    }

    /// Adds a state to the DFA for each set that was just put, and pushes it on the stack.
    pub(crate) fn add_and_push_new_states(&mut self) {
        for (id, set) in self.resolution.created() {
            self.dfa.add_state(set.meets(&self.accepting));
            self.stack.push(set);
            self.stack_ids.push(id);
            if self.own.add_set(set) {
                self.counted.grow_and_insert(id.index());
            }
        }
    }

    /// Appends the DFA state of each set that was just looked up.
    pub(crate) fn append_targets(&mut self, targets: &mut Vec<StateId>) {
        targets.extend(self.resolution.states().iter().map(|&id| self.dfa.locate(id)));
    }

    /// Minimizes the DFA, and tells the registry which states were merged.
    pub(crate) fn minimize_and_unify(&mut self, checkpoint: &mut Checkpoint) -> Result<(), Stop> {
        let merges = self.dfa.minimize(checkpoint)?;
        self.own.remove(
            merges.iter().filter(|merge| self.counted.contains(merge.merged.index())).count(),
        );
        self.registry.unify_all(merges, checkpoint)
    }

    fn own_state_count(&self) -> usize {
        self.own.among(self.dfa.state_count())
    }

    pub(crate) fn finish(self, checkpoint: &mut Checkpoint) -> Result<Dfa, Stop> {
        let states = self.own_state_count();
        checkpoint
            .count(|counts| counts.intermediate_states = counts.intermediate_states.max(states))?;
        Ok(self.dfa.finish())
    }

    /// Counts a minimization, and returns to the phase that it interrupted.
    pub(crate) fn report_minimization(
        &self,
        phase: Phase,
        checkpoint: &mut Checkpoint,
    ) -> Result<(), Stop> {
        checkpoint.count(|counts| {
            counts.minimizations += 1;
            counts.intermediate_states = counts.intermediate_states.max(self.own_state_count());
        })?;
        checkpoint.enter(phase);
        self.report(0, checkpoint)
    }

    pub(crate) fn report(&self, explored: usize, checkpoint: &mut Checkpoint) -> Result<(), Stop> {
        checkpoint.count(|counts| {
            counts.explored += explored;
            counts.queued = self.stack.len();
            counts.states = self.own_state_count();
            counts.kept = self.registry.held();
        })
    }

    pub(crate) fn memory(&self) -> usize {
        self.registry.memory()
            + self.dfa.memory()
            + self.stack.memory()
            + size_of_val(&*self.stack_ids)
    }
}
