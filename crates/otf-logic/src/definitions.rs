//! What the names in a formula stand for.

use std::collections::HashMap;

use otf_core::Checkpoint;
use otf_numeration::{Relation, System, SystemName, Word};

/// A definition, or `None` if the name has none.
pub type LookUp<T> = Result<Option<T>, Box<dyn std::error::Error + Send + Sync>>;

/// The source of a formula's predicates, words, numeration systems and macros.
pub trait Definitions {
    /// The predicate `$name`. A call binds its variables in their order.
    ///
    /// # Errors
    /// Like the other methods, if the definition cannot be had.
    fn predicate(&mut self, name: &str, checkpoint: &mut Checkpoint) -> LookUp<Relation>;

    /// The word `name[…]`.
    ///
    /// # Errors
    /// If the definition cannot be had.
    fn word(&mut self, name: &str, checkpoint: &mut Checkpoint) -> LookUp<Word>;

    /// A system such as `msd_fib`. Where this gives none, the [built-in one](System::built_in) is taken.
    ///
    /// # Errors
    /// If the definition cannot be had.
    fn system(&mut self, name: &SystemName, checkpoint: &mut Checkpoint) -> LookUp<System>;

    /// The text that `#name(…)` stands for, in which `%0`, `%1` and so on stand for the arguments.
    ///
    /// # Errors
    /// If the definition cannot be had.
    fn macro_text(&mut self, name: &str, checkpoint: &mut Checkpoint) -> LookUp<String>;
}

/// Definitions in memory.
#[derive(Clone, Debug, Default)]
pub struct Library {
    predicates: HashMap<String, Relation>,
    words: HashMap<String, Word>,
    systems: HashMap<String, System>,
    macros: HashMap<String, String>,
}

impl Library {
    /// One with only the built-in systems.
    pub fn new() -> Self {
        Self::default()
    }

    /// Defines `$name`, in the place of any earlier predicate of that name.
    pub fn define(&mut self, name: &str, predicate: Relation) {
        self.predicates.insert(name.into(), predicate);
    }

    /// Likewise a word.
    pub fn define_word(&mut self, name: &str, word: Word) {
        self.words.insert(name.into(), word);
    }

    /// Likewise a system, under its name and for both directions.
    pub fn define_system(&mut self, system: System) {
        self.systems.insert(system.name().stem().into(), system);
    }

    /// Likewise a macro.
    pub fn define_macro(&mut self, name: &str, text: &str) {
        self.macros.insert(name.into(), text.into());
    }
}

impl Definitions for Library {
    fn predicate(&mut self, name: &str, _: &mut Checkpoint) -> LookUp<Relation> {
        Ok(self.predicates.get(name).cloned())
    }

    fn word(&mut self, name: &str, _: &mut Checkpoint) -> LookUp<Word> {
        Ok(self.words.get(name).cloned())
    }

    fn system(&mut self, name: &SystemName, _: &mut Checkpoint) -> LookUp<System> {
        Ok(self.systems.get(name.stem()).map(|system| system.directed(name.direction())))
    }

    fn macro_text(&mut self, name: &str, _: &mut Checkpoint) -> LookUp<String> {
        Ok(self.macros.get(name).cloned())
    }
}
