//! Automata on both sides of the limits of the fast path for tiny ones.

use otf_core::{Alphabet, Budget, Checkpoint, Letter, Nfa, Stop, Transition, size_threshold};
use otf_generate::{chain, nth_from_end};
use otf_strategy::{Config, canonize};
use otf_testkit::{arbitrary, oracle};
use proptest::prelude::*;

/// Compares `auto` with the oracle. Returns whether it started no contender.
fn check(nfa: &Nfa) -> bool {
    let mut checkpoint = Checkpoint::unlimited();
    let result = canonize(nfa, &Config::new(), &mut checkpoint).unwrap();
    assert_eq!(result.dfa, oracle::canonize(nfa));
    checkpoint.watch().snapshot().tasks.len() == 1
}

proptest! {
    #![proptest_config(arbitrary::seeded(size_threshold(1000, 100) as u32))]

    #[test]
    fn states_and_letters_may_lie_anywhere_in_their_words(
        nfa in arbitrary::nfa_over(8, 3),
        states in 62..67_usize,
        letters in proptest::sample::select(vec![3, 64, 65, 200, 256, 257]),
    ) {
        let spread = arbitrary::spread(&nfa, states);
        let moved = |t: Transition| Transition { letter: Letter::new(t.letter.index() * (letters - 1) / 2), ..t };
        check(&spread.with_transitions(Alphabet::numbered(letters), spread.transitions().map(moved)));
    }

    #[test]
    fn a_dfa_of_a_full_word_is_minimized(dfa in arbitrary::dfa(66)) {
        check(&dfa.to_nfa());
    }
}

#[test]
fn sixty_four_metastates_need_no_contender() {
    assert!((62..66).all(|length| check(&chain(length))));
    assert_eq!(check(&nth_from_end(6)), size_threshold(1, 0) == 1);
    assert!(!check(&nth_from_end(7)));
}

#[test]
fn the_state_limit_holds() {
    let run = |limit| {
        let mut checkpoint = Checkpoint::new(Budget::new().states(limit));
        canonize(&nth_from_end(3), &Config::new(), &mut checkpoint)
            .map(|done| done.dfa.state_count())
    };
    assert_eq!([0, 7, 8].map(run), [Err(Stop::States(0)), Err(Stop::States(7)), Ok(8)]);
}
