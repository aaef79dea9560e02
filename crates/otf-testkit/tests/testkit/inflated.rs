//! Where the oracle can tell, an inflated automaton has the language that it claims.

use otf_generate::Seed;
use otf_testkit::{Inflated, oracle};

#[test]
fn inflating_keeps_the_language() {
    for (dfa_states, seed) in [1, 4, 10, 25].into_iter().flat_map(|n| (0..5).map(move |s| (n, s))) {
        let Inflated { nfa, dfa, .. } = Inflated::new(dfa_states, 150, Seed(seed));
        assert!(nfa.state_count() >= 150 && 2 * dfa.state_count() >= dfa_states);
        assert_eq!(oracle::canonize(&nfa), dfa);
    }
}
