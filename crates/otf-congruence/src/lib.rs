#![doc = include_str!("../README.md")]

mod rules;

use otf_core::{
    Checkpoint, Merge, Metastate, MetastateList, Nfa, Registry, StateId, Stop, Universe,
};
use otf_lattice::Lattices;
use otf_powerset::MetastateStore;

use crate::rules::Rules;

/// A registry that asks CCL first. If that fails, it looks up the metastate's *normal form*: the
/// largest set that the equivalences within small classes prove to have the same language.
///
/// The [crate's docs](crate) have an example.
#[derive(Clone, Debug)]
pub struct Congruence {
    lattices: Lattices<'static>,
    largest_class: usize,
    /// The set that was put for each state.
    sets: MetastateList,
    classes: Vec<Class>,
    rules: Rules,
    /// Normal forms, and the sets that were found through one, with their states.
    known: MetastateStore,
    states: Vec<StateId>,
    /// The states that have not been merged into another.
    live: usize,
    /// The merges that the rules do not reflect yet.
    pending: usize,
}

#[derive(Clone, Debug)]
enum Class {
    /// The states that were merged into this one.
    Small(Vec<StateId>),
    Large,
    Merged,
}

impl Congruence {
    /// An empty registry in which classes of up to 16 metastates take part in the closure.
    pub fn new(universe: Universe) -> Self {
        Self::with_largest_class(universe, 16)
    }

    /// An empty registry in which classes of up to `largest_class` metastates take part.
    pub fn with_largest_class(universe: Universe, largest_class: usize) -> Self {
        Self {
            lattices: Lattices::ccl(universe),
            largest_class,
            sets: MetastateList::new(universe),
            classes: Vec::new(),
            rules: Rules::new(universe),
            known: MetastateStore::new(universe),
            states: Vec::new(),
            live: 0,
            pending: 0,
        }
    }

    fn remember_normal_form(&mut self, state: StateId) {
        let (_, is_new) = self.known.intern(self.rules.normal_form(self.sets.get(state.index())));
        if is_new {
            self.states.push(state);
        }
    }

    /// Derives the rules and all normal forms anew.
    fn rebuild(&mut self, checkpoint: &mut Checkpoint) -> Result<(), Stop> {
        let universe = self.sets.universe();
        (self.rules, self.known, self.pending) =
            (Rules::new(universe), MetastateStore::new(universe), 0);
        self.states.clear();
        for (state, class) in self.classes.iter().enumerate() {
            if let Class::Small(others) = class
                && !others.is_empty()
            {
                let members = others.iter().map(|other| other.index()).chain([state]);
                self.rules.add_class(members.map(|member| self.sets.get(member)));
                checkpoint.tick(256 * others.len())?;
            }
        }
        for state in StateId::first(self.classes.len()) {
            if !matches!(self.classes[state.index()], Class::Merged) {
                self.remember_normal_form(state);
                checkpoint.tick(1024)?;
            }
        }
        Ok(())
    }
}

impl Registry for Congruence {
    fn get(&mut self, set: Metastate<'_>) -> Option<StateId> {
        let find = |known: &MetastateStore, set| known.id_of(set).map(|id| self.states[id.index()]);
        if let Some(state) = find(&self.known, set).or_else(|| self.lattices.get(set)) {
            return Some(state);
        }
        let normal = Some(self.rules.normal_form(set)).filter(|&normal| normal != set)?;
        let state = find(&self.known, normal).or_else(|| self.lattices.get(normal))?;
        self.known.intern(set);
        self.states.push(state);
        Some(state)
    }

    fn put(&mut self, set: Metastate<'_>, state: StateId) {
        self.lattices.put(set, state);
        self.sets.push(set);
        self.classes.push(Class::Small(Vec::new()));
        self.live += 1;
        self.remember_normal_form(state);
    }

    fn unify(&mut self, kept: StateId, merged: StateId) {
        self.unify_all(&[Merge { kept, merged }], &mut Checkpoint::unlimited())
            .expect("an unlimited run does not stop");
    }

    fn unify_all(&mut self, merges: &[Merge], checkpoint: &mut Checkpoint) -> Result<(), Stop> {
        self.lattices.unify_all(merges, checkpoint)?;
        for &Merge { kept, merged } in merges {
            let gone = std::mem::replace(&mut self.classes[merged.index()], Class::Merged);
            match (&mut self.classes[kept.index()], gone) {
                (Class::Small(own), Class::Small(others))
                    if own.len() + others.len() + 2 <= self.largest_class =>
                {
                    own.extend(others.into_iter().chain([merged]));
                }
                (own, _) => *own = Class::Large,
            }
        }
        self.live -= merges.len();
        self.pending += merges.len();
        // Old rules stay true, so a rebuild can wait until there are enough merges to justify it.
        if 4 * self.pending >= self.live { self.rebuild(checkpoint) } else { Ok(()) }
    }

    fn is_for(&self, nfa: &Nfa) -> bool {
        self.lattices.is_for(nfa)
    }

    fn held(&self) -> usize {
        self.lattices.held()
    }

    fn memory(&self) -> usize {
        let lists = size_of_val(&*self.classes) + size_of_val(&*self.states);
        self.lattices.memory()
            + self.sets.memory()
            + self.rules.memory()
            + self.known.memory()
            + lists
    }
}
