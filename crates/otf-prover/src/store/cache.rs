//! Definitions that need not be read again.

use std::collections::HashMap;

use crate::files::Found;

pub(super) struct Cache<T>(HashMap<String, (Origin, T)>);

enum Origin {
    /// It was defined in this run, and has no file.
    Memory,
    /// It holds while these files are as they were, or lacking.
    Files(Vec<Option<Found>>),
}

impl<T> Default for Cache<T> {
    fn default() -> Self {
        Self(HashMap::new())
    }
}

impl<T: Clone> Cache<T> {
    pub(super) fn get(&self, name: &str, files: &[Option<Found>]) -> Option<T> {
        match self.0.get(name)? {
            (Origin::Files(earlier), _) if earlier != files => None,
            (_, value) => Some(value.clone()),
        }
    }

    /// Says whether it replaces a definition.
    pub(super) fn remember(&mut self, name: &str, files: &[Option<Found>], value: T) -> bool {
        self.0.insert(name.into(), (Origin::Files(files.into()), value)).is_some()
    }

    pub(super) fn keep_unsaved(&mut self, name: &str, value: T) {
        self.0.insert(name.into(), (Origin::Memory, value));
    }

    pub(super) fn unsaved(&self) -> impl Iterator<Item = &str> {
        self.0
            .iter()
            .filter(|(_, (origin, _))| matches!(origin, Origin::Memory))
            .map(|(name, _)| &**name)
    }

    /// Forgets those of some definitions that can be read again.
    pub(super) fn forget(&mut self, is_meant: impl Fn(&T) -> bool) {
        self.0.retain(|_, (origin, value)| matches!(origin, Origin::Memory) || !is_meant(value));
    }
}
