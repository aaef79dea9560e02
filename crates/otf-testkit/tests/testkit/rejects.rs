//! The suite accepts a plain convexity closure, and rejects it with any one flaw.

use otf_core::{Metastate, Registry, StateId};
use otf_testkit::check_registry;
use otf_testkit::oracle::Set;

#[derive(Clone, Copy, Debug, PartialEq)]
enum Flaw {
    None,
    NoUpperBound,
    NoLowerBound,
    /// Takes the intersection of two equivalent sets for equivalent too.
    Meet,
    ForgetsOnUnify,
    InventsStates,
    /// Confuses states that are 200 apart, which shows only in a large universe.
    Truncates,
}

/// For each state, the sets of its class.
struct Flawed(Flaw, Vec<Vec<Set>>);

impl Flawed {
    fn read(&self, set: Metastate<'_>) -> Set {
        set.iter()
            .map(
                |state| {
                    if self.0 == Flaw::Truncates {
                        StateId::new(state.index() % 200)
                    } else {
                        state
                    }
                },
            )
            .collect()
    }
}

impl Registry for Flawed {
    fn get(&mut self, set: Metastate<'_>) -> Option<StateId> {
        let set = self.read(set);
        let position = self.1.iter().position(|class| {
            let waives = |flaw| self.0 == flaw && class.len() > 1;
            (waives(Flaw::NoUpperBound)
                || set.iter().all(|state| class.iter().any(|member| member.contains(state))))
                && (waives(Flaw::NoLowerBound) || class.iter().any(|member| member.is_subset(&set)))
        });
        position.map(|state| {
            StateId::new(if self.0 == Flaw::InventsStates { self.1.len() + 1 } else { state })
        })
    }

    fn put(&mut self, set: Metastate<'_>, _: StateId) {
        self.1.push(vec![self.read(set)]);
    }

    fn unify(&mut self, kept: StateId, merged: StateId) {
        let sets = std::mem::take(&mut self.1[merged.index()]);
        let class = &mut self.1[kept.index()];
        if self.0 == Flaw::Meet {
            class.push(&class[0] & &sets[0]);
        }
        if self.0 != Flaw::ForgetsOnUnify {
            class.extend(sets);
        }
    }
}

#[test]
fn a_sound_registry_passes() {
    assert_eq!(check_registry(|_| Flawed(Flaw::None, Vec::new())), Ok(()));
}

#[test]
fn each_flaw_is_found() {
    for flaw in [
        Flaw::NoUpperBound,
        Flaw::NoLowerBound,
        Flaw::Meet,
        Flaw::ForgetsOnUnify,
        Flaw::InventsStates,
        Flaw::Truncates,
    ] {
        assert!(check_registry(|_| Flawed(flaw, Vec::new())).is_err(), "{flaw:?}");
    }
}
