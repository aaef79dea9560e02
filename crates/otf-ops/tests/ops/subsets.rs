//! The subset automaton against the textbook's construction.

use otf_core::{Budget, Checkpoint, InvalidInput, StateId, Stop};
use otf_ops::{Trace, subsets};
use otf_testkit::{arbitrary, oracle};
use proptest::prelude::*;

proptest! {
    #![proptest_config(arbitrary::seeded(300))]

    #[test]
    fn sets_and_numbers_are_the_textbooks(nfa in arbitrary::nfa(7), pairs in prop::collection::vec((0..7_usize, 0..7_usize), 0..5)) {
        let known = pairs.into_iter().filter(|&(source, target)| source.max(target) < nfa.state_count());
        let epsilon = Vec::from_iter(known.map(|(source, target)| (StateId::new(source), StateId::new(target))));
        let close = |set: oracle::Set| nfa.states().fold(set, |set, _| {
            &set | &epsilon.iter().filter(|pair| set.contains(&pair.0)).map(|pair| pair.1).collect()
        });
        let result = subsets(&nfa, &epsilon, &mut Checkpoint::unlimited())?;
        let mut sets = vec![close(nfa.initial().iter().copied().collect())];
        for state in result.dfa.states() {
            let set = sets[state.index()].clone();
            prop_assert!(result.sets[state.index()].iter().eq(&set));
            prop_assert_eq!(result.dfa.is_accepting(state), set.iter().any(|&own| nfa.is_accepting(own)));
            for letter in nfa.alphabet().letters() {
                let next = close(oracle::successor(&nfa, &set, letter));
                sets.extend((!next.is_empty() && !sets.contains(&next)).then(|| next.clone()));
                let expected = sets.iter().position(|set| *set == next && !next.is_empty());
                prop_assert_eq!(result.dfa.next(state, letter), expected.map(StateId::new));
            }
        }
        prop_assert_eq!((result.sets.len(), result.dfa.state_count()), (sets.len(), sets.len()));
    }

    #[test]
    fn a_trace_passes_through_those_sets(nfa in arbitrary::nfa(7), has_epsilon: bool, word in prop::collection::vec(0..4_usize, 0..6)) {
        let run = &mut Checkpoint::unlimited();
        let epsilon = Vec::from_iter(nfa.states().zip(nfa.states().rev()).step_by(2).filter(|_| has_epsilon));
        let (all, mut trace) = (subsets(&nfa, &epsilon, run)?, Trace::new(&nfa, &epsilon, run)?);
        let mut state = Some(StateId::new(0));
        for position in word {
            prop_assert_eq!(trace.states(), state.map_or(&[][..], |state| &all.sets[state.index()]));
            let letter = nfa.alphabet().letters().nth(position);
            trace.read(letter, run)?;
            state = state.zip(letter).and_then(|(state, letter)| all.dfa.next(state, letter));
        }
    }
}

#[test]
fn limits_and_unknown_states_are_reported() {
    let (huge, beyond) = (otf_generate::nth_from_end(40), StateId::new(99));
    let within = |budget| subsets(&huge, &[], &mut Checkpoint::new(budget));
    assert_eq!(within(Budget::new().states(100)), Err(Stop::States(100)));
    assert_eq!(within(Budget::new().memory(1 << 20)), Err(Stop::Memory(1 << 20)));
    let result = subsets(&huge, &[(beyond, beyond)], &mut Checkpoint::unlimited());
    assert_eq!(result, Err(Stop::Invalid(InvalidInput::UnknownState(beyond))));
}
