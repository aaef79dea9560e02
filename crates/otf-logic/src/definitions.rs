//! What the names in a formula stand for.

use std::collections::HashMap;
use std::sync::Arc;

use otf_core::{Checkpoint, Dfa, Nfa, StateId};
use otf_numeration::{Direction, Relation, System, Track};

/// A definition, or `None` if the name has none.
pub type LookUp<T> = Result<Option<T>, Box<dyn std::error::Error + Send + Sync>>;

/// The source of a formula's words, predicates and numeration systems.
pub trait Definitions {
    /// The predicate `$name`.
    ///
    /// # Errors
    /// Like the other methods, if the definition cannot be had.
    fn predicate(&mut self, name: &str, checkpoint: &mut Checkpoint) -> LookUp<Arc<Predicate>>;

    /// The word `name[…]`.
    ///
    /// # Errors
    /// If the definition cannot be had.
    fn word(&mut self, name: &str, checkpoint: &mut Checkpoint) -> LookUp<Arc<Word>>;

    /// A system such as `fib`. Where this gives none, the [built-in one](System::built_in) is taken.
    ///
    /// # Errors
    /// If the definition cannot be had.
    fn system(
        &mut self,
        name: &str,
        direction: Direction,
        checkpoint: &mut Checkpoint,
    ) -> LookUp<System>;
}

/// An automaton whose tracks a call binds by position.
#[derive(Clone, Debug)]
pub struct Predicate {
    pub(crate) tracks: Vec<Track>,
    pub(crate) nfa: Nfa,
}

impl Predicate {
    /// The automaton has its letters as for [`Relation::new`].
    pub fn new(tracks: Vec<Track>, nfa: Nfa) -> Self {
        Self { tracks, nfa }
    }
}

/// Its arguments are the relation's variables, in their order.
impl From<&Relation> for Predicate {
    fn from(relation: &Relation) -> Self {
        let tracks = relation.tracks().iter().map(|(_, track)| track.clone());
        Self::new(tracks.collect(), relation.dfa().to_nfa())
    }
}

/// An automatic sequence: its letter at some indices is the output of the state that they lead to.
#[derive(Clone, Debug)]
pub struct Word {
    pub(crate) tracks: Vec<Track>,
    pub(crate) dfa: Dfa,
    /// By state.
    pub(crate) outputs: Vec<i32>,
}

impl Word {
    /// The automaton has its letters as for [`Relation::new`]. Which states accept does not matter. Where it
    /// lacks a move, the word has no letter.
    pub fn new(tracks: Vec<Track>, dfa: Dfa, output: impl FnMut(StateId) -> i32) -> Self {
        Self { tracks, outputs: dfa.states().map(output).collect(), dfa }
    }
}

/// Definitions in memory.
#[derive(Clone, Debug, Default)]
pub struct Library {
    predicates: HashMap<String, Arc<Predicate>>,
    words: HashMap<String, Arc<Word>>,
    systems: HashMap<(String, Direction), System>,
}

impl Library {
    /// One with only the built-in systems.
    pub fn new() -> Self {
        Self::default()
    }

    /// Defines `$name`, in the place of any earlier predicate of that name.
    pub fn define(&mut self, name: &str, predicate: impl Into<Predicate>) {
        self.predicates.insert(name.into(), Arc::new(predicate.into()));
    }

    /// Likewise a word.
    pub fn define_word(&mut self, name: &str, word: Word) {
        self.words.insert(name.into(), Arc::new(word));
    }

    /// Likewise a system, under its name and for its direction.
    pub fn define_system(&mut self, system: System) {
        self.systems.insert((system.name().into(), system.direction()), system);
    }
}

impl Definitions for Library {
    fn predicate(&mut self, name: &str, _: &mut Checkpoint) -> LookUp<Arc<Predicate>> {
        Ok(self.predicates.get(name).cloned())
    }

    fn word(&mut self, name: &str, _: &mut Checkpoint) -> LookUp<Arc<Word>> {
        Ok(self.words.get(name).cloned())
    }

    fn system(&mut self, name: &str, direction: Direction, _: &mut Checkpoint) -> LookUp<System> {
        Ok(self.systems.get(&(name.into(), direction)).cloned())
    }
}
