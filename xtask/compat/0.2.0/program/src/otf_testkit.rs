//! Written by `cargo xtask compat --record`. Do not edit.

fn arbitrary_seeded(cases: u32) -> proptest::test_runner::Config {
    otf_testkit::arbitrary::seeded(cases)
}

fn arbitrary_nfa(max_states: usize) -> impl proptest::strategy::Strategy<Value = otf_core::Nfa> {
    otf_testkit::arbitrary::nfa(max_states)
}

fn arbitrary_nfa_over(
    max_states: usize,
    letters: usize,
) -> impl proptest::strategy::Strategy<Value = otf_core::Nfa> {
    otf_testkit::arbitrary::nfa_over(max_states, letters)
}

fn arbitrary_nfa_with_outputs(
    max_states: usize,
) -> impl proptest::strategy::Strategy<Value = otf_core::OutputNfa<u8>> {
    otf_testkit::arbitrary::nfa_with_outputs(max_states)
}

fn arbitrary_dfa(max_states: usize) -> impl proptest::strategy::Strategy<Value = otf_core::Dfa> {
    otf_testkit::arbitrary::dfa(max_states)
}

fn arbitrary_spread(nfa: &otf_core::Nfa, states: usize) -> otf_core::Nfa {
    otf_testkit::arbitrary::spread(nfa, states)
}

fn oracle_Set(value: otf_testkit::oracle::Set) -> std::collections::BTreeSet<otf_core::StateId> {
    value
}

fn oracle_successor(
    nfa: &otf_core::Nfa,
    set: &otf_testkit::oracle::Set,
    letter: otf_core::Letter,
) -> otf_testkit::oracle::Set {
    otf_testkit::oracle::successor(nfa, set, letter)
}

fn oracle_refine(nfa: &otf_core::Nfa, classes: &[usize]) -> Vec<usize> {
    otf_testkit::oracle::refine(nfa, classes)
}

fn oracle_languages(nfa: &otf_core::Nfa, sets: &[otf_testkit::oracle::Set]) -> Vec<usize> {
    otf_testkit::oracle::languages(nfa, sets)
}

fn oracle_canonize(nfa: &otf_core::Nfa) -> otf_core::Dfa {
    otf_testkit::oracle::canonize(nfa)
}

fn oracle_canonize_outputs<O: Ord + Clone>(
    automaton: &otf_core::OutputNfa<O>,
    keep: otf_core::Keep,
) -> otf_core::OutputDfa<O> {
    otf_testkit::oracle::canonize_outputs::<O>(automaton, keep)
}

fn oracle_words(letters: usize, length: usize) -> Vec<Vec<otf_core::Letter>> {
    otf_testkit::oracle::words(letters, length)
}

fn oracle_simulation(
    nfa: &otf_core::Nfa,
) -> std::collections::BTreeSet<(otf_core::StateId, otf_core::StateId)> {
    otf_testkit::oracle::simulation(nfa)
}

fn oracle_includes(larger: &otf_core::Nfa, smaller: &otf_core::Nfa) -> bool {
    otf_testkit::oracle::includes(larger, smaller)
}

mod Violation {
    fn _shape(value: otf_testkit::Violation) {
        match value {
            otf_testkit::Violation { .. } => {}
        }
    }

    fn _traits0(
        value: otf_testkit::Violation,
    ) -> impl Clone
    + Eq
    + PartialEq
    + Send
    + Sync
    + Unpin
    + std::error::Error
    + std::fmt::Debug
    + std::fmt::Display
    + std::panic::RefUnwindSafe
    + std::panic::UnwindSafe {
        value
    }
}

fn check_registry<R: otf_core::Registry>(
    new: impl Fn(&otf_core::Nfa) -> R,
) -> Result<(), otf_testkit::Violation> {
    otf_testkit::check_registry::<R>(new)
}

fn check_registry_with(
    lend: impl Fn(&otf_core::Nfa, &mut dyn FnMut(&otf_core::Nfa, &mut dyn otf_core::Registry)),
) -> Result<(), otf_testkit::Violation> {
    otf_testkit::check_registry_with(lend)
}

mod Inflated {
    fn _shape(value: otf_testkit::Inflated) {
        match value {
            otf_testkit::Inflated { nfa, dfa, .. } => {
                let _: otf_core::Nfa = nfa;
                let _: otf_core::Dfa = dfa;
            }
        }
    }

    fn new(
        dfa_states: usize,
        nfa_states: usize,
        seed: otf_generate::Seed,
    ) -> otf_testkit::Inflated {
        otf_testkit::Inflated::new(dfa_states, nfa_states, seed)
    }

    fn _traits0(
        value: otf_testkit::Inflated,
    ) -> impl Clone
    + Send
    + Sync
    + Unpin
    + std::fmt::Debug
    + std::panic::RefUnwindSafe
    + std::panic::UnwindSafe {
        value
    }
}
