//! Checking a registry against its contract.

use std::num::NonZeroUsize;

use otf_core::{
    Budget, Checkpoint, Merge, MetastateList, Nfa, Registry, Resolution, StateId, Universe,
};
use otf_driver::{Interval, determinize};
use otf_generate::{Modular, ModularModel, Seed, TabakovVardi};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::TestRunner;

use crate::arbitrary;
use crate::oracle::{self, Set};

/// How a registry broke its contract, with a smallest input that shows it.
#[derive(Clone, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct Violation(String);

/// As plain text, so that `unwrap` is readable.
impl std::fmt::Debug for Violation {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter.write_str(&self.0)
    }
}

/// Checks a registry, given a function that makes an empty one for an automaton.
///
/// It plays random sequences of gets, puts and unifications, single and batched, and judges each
/// answer by true language equivalence. Then it canonizes automata with the driver and compares
/// with the oracle. The inputs are the same every time.
///
/// # Errors
/// If the registry answers with a state of another language or one that was never put, does not
/// find a set that was put, or makes the driver fail or build a wrong DFA.
pub fn check_registry<R: Registry>(new: impl Fn(&Nfa) -> R) -> Result<(), Violation> {
    check_registry_with(|nfa, check| check(nfa, &mut new(nfa)))
}

/// [`check_registry`] for a registry that borrows data, or that needs the automaton changed first.
///
/// `lend` gets an automaton and a function `check`. It must call `check` with an automaton of the
/// same language, and an empty registry for that automaton.
///
/// ```
/// use otf_core::Universe;
/// use otf_powerset::OneToOne;
///
/// otf_testkit::check_registry_with(|nfa, check| {
///     let trimmed = nfa.trim();
///     check(&trimmed, &mut OneToOne::new(Universe::of(&trimmed)));
/// })?;
/// # Ok::<(), otf_testkit::Violation>(())
/// ```
///
/// # Errors
/// Like [`check_registry`], and if `lend` does not call `check`.
pub fn check_registry_with(
    lend: impl Fn(&Nfa, &mut dyn FnMut(&Nfa, &mut dyn Registry)),
) -> Result<(), Violation> {
    let with = |nfa: &Nfa, check: &dyn Fn(&Nfa, &mut dyn Registry) -> Result<(), String>| {
        let mut result = Err("the registry was not lent".to_owned());
        lend(nfa, &mut |nfa, registry| result = check(nfa, registry));
        result
    };
    let end_to_end = |nfa: &Nfa, interval| {
        let expected = oracle::canonize(nfa);
        with(nfa, &|nfa, registry| {
            // Even subset construction stays below this, so only a registry that forgets reaches it.
            let mut checkpoint = Checkpoint::new(Budget::new().states(1 << 16));
            let threshold = Interval::new(NonZeroUsize::MIN.saturating_add(interval));
            let dfa = determinize(nfa, registry, threshold, &mut checkpoint)
                .map_err(|stop| stop.to_string())?;
            (oracle::canonize(&dfa.to_nfa()) == expected)
                .then_some(())
                .ok_or("the driver's DFA has another language".into())
        })
    };

    let cases = (arbitrary::nfa(7), any::<bool>(), vec(step(), 0..60), 0..4_usize);
    let outcome =
        TestRunner::new(arbitrary::seeded(300)).run(&cases, |(nfa, is_spread, steps, interval)| {
            // In a large universe, sets are lists instead of bitmaps.
            let nfa = if is_spread { arbitrary::spread(&nfa, 600) } else { nfa };
            with(&nfa, &|nfa, registry| play(nfa, registry, &steps))
                .map_err(TestCaseError::fail)?;
            end_to_end(&nfa, interval).map_err(TestCaseError::fail)
        });
    outcome.map_err(|error| Violation(error.to_string()))?;
    for seed in (0..4).map(Seed) {
        let modular = Modular::new(48, ModularModel::Closed).generate(seed);
        let random = TabakovVardi::new(20).acceptance_density(0.2).generate(seed);
        for (name, nfa) in [("modular", modular), ("Tabakov-Vardi", random)] {
            end_to_end(&nfa, 30).map_err(|cause| {
                Violation(format!("{cause}, on a {name} automaton with {seed:?}"))
            })?;
        }
    }
    Ok(())
}

/// One call to the registry. A set is given as a bit mask over the first eight useful states.
#[derive(Clone, Debug)]
enum Step {
    GetOrPut(u8),
    ResolveAll(Vec<u8>),
    /// Unifies one of the possible pairs.
    Unify(usize),
    UnifyAll,
}

fn step() -> impl Strategy<Value = Step> {
    // Small sets have more different languages.
    let mask = any::<[u8; 3]>().prop_map(|[a, b, c]| a & (b | c));
    prop_oneof![
        8 => mask.clone().prop_map(Step::GetOrPut),
        2 => vec(mask, 0..6).prop_map(Step::ResolveAll),
        5 => (0..64_usize).prop_map(Step::Unify),
        1 => Just(Step::UnifyAll),
    ]
}

/// What the registry has been told.
struct Model<'n> {
    nfa: &'n Nfa,
    /// For each state, the set that was asked for when it was created.
    sets: Vec<Set>,
    live: Vec<StateId>,
}

impl Model<'_> {
    fn judge(&mut self, set: Set, answer: StateId, is_new: bool) -> Result<(), String> {
        if is_new {
            if self.sets.contains(&set) {
                return Err(format!("{set:?} was put, and is not found"));
            }
            self.sets.push(set);
            self.live.push(answer);
            return Ok(());
        }
        let own =
            self.sets.get(answer.index()).ok_or(format!("the answer {answer:?} was never put"))?;
        self.same_language(&set, own)
    }

    fn same_language(&self, asked: &Set, given: &Set) -> Result<(), String> {
        match oracle::languages(self.nfa, &[asked.clone(), given.clone()])[..] {
            [a, b] if a == b => Ok(()),
            _ => {
                Err(format!("unsound: {asked:?} was answered with {given:?}, of another language"))
            }
        }
    }

    /// Each live state that is not the first of its language, with that first one.
    fn possible_merges(&self) -> Vec<Merge> {
        let languages = oracle::languages(self.nfa, &self.sets);
        let first = |state: StateId| {
            self.live.iter().find(|other| languages[other.index()] == languages[state.index()])
        };
        let merges =
            self.live.iter().filter_map(|&merged| Some(Merge { kept: *first(merged)?, merged }));
        let mut merges: Vec<_> = merges.filter(|merge| merge.kept != merge.merged).collect();
        merges.sort_unstable();
        merges
    }
}

fn play(nfa: &Nfa, registry: &mut dyn Registry, steps: &[Step]) -> Result<(), String> {
    let (universe, useful) = (Universe::of(nfa), nfa.useful_states());
    let list = |masks: &[u8]| {
        let mut list = MetastateList::new(universe);
        for mask in masks {
            let members = useful.iter().zip(0..8).filter(|(_, bit)| mask >> bit & 1 == 1);
            list.push_sorted(&members.map(|(&state, _)| state).collect::<Vec<_>>());
        }
        list
    };
    let mut model = Model { nfa, sets: Vec::new(), live: Vec::new() };
    let (mut resolution, mut checkpoint) = (Resolution::new(universe), Checkpoint::unlimited());
    for step in steps {
        resolution.next_batch();
        let mut asked = list(&[]);
        match step {
            &Step::GetOrPut(mask) => {
                asked = list(&[mask]);
                match registry.get(asked.get(0)) {
                    Some(state) => resolution.found(state),
                    None => registry.put(asked.get(0), resolution.create(asked.get(0))),
                }
            }
            Step::ResolveAll(masks) => {
                asked = list(masks);
                registry
                    .resolve_all(&asked, &mut resolution, &mut checkpoint)
                    .map_err(|stop| stop.to_string())?;
            }
            Step::Unify(choice) => {
                let merges = model.possible_merges();
                if let Some(&Merge { kept, merged }) = merges.get(choice % merges.len().max(1)) {
                    let (kept, merged) =
                        if choice & 32 == 0 { (kept, merged) } else { (merged, kept) };
                    registry.unify(kept, merged);
                    model.live.retain(|&state| state != merged);
                }
            }
            Step::UnifyAll => {
                let merges = model.possible_merges();
                registry.unify_all(&merges, &mut checkpoint).map_err(|stop| stop.to_string())?;
                model.live.retain(|&state| merges.iter().all(|merge| merge.merged != state));
            }
        }
        if resolution.states().len() != asked.len() {
            return Err("a batch needs one answer for each set".into());
        }
        for (set, &answer) in asked.iter().zip(resolution.states()) {
            let created = resolution
                .created()
                .find(|&(state, _)| state == answer && state.index() == model.sets.len());
            if let Some((_, explored)) = created {
                model.same_language(&set.iter().collect(), &explored.iter().collect())?;
            }
            model.judge(set.iter().collect(), answer, created.is_some())?;
        }
    }
    Ok(())
}
