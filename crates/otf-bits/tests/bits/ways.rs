//! Each way, forced on a few bits.

use otf_bits::{Automaton, Budget, Checkpoint, Config, Format, Stop, Verdict};
use otf_formats::BitReading;
use otf_strategy::Algorithm;
use otf_testkit::{arbitrary, oracle};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

use crate::samples::*;

/// A move whose guard has too many paths, so that all guards are written by their factors.
fn long_move() -> String {
    let pairs = (0..24).map(|pair| format!("(a{} | !a{})", 100 + 2 * pair, 101 + 2 * pair));
    format!("%Final z\nq0 {} z\n", Vec::from_iter(pairs).join(" & "))
}

/// The product has states between from which no letter can be finished.
#[test]
fn a_reversed_intersection_is_counted_and_written_alike_in_each_way() {
    let first = "@NFA-bits\n%Initial q0\n%Final q1\n\
        q0 !a1 & !a2 & (a3 | !a3) q2\nq2 a1 & a2 & a3 q2\nq1 a1 & a2 & a3 q2\nq0 a1 & a2 & a3 q2\n\
        q2 !a1 & a2 & (a3 | !a3) q0\nq2 !a1 & !a2 & !a3 q1\nq2 !a1 & a2 & (a3 | !a3) q1\n";
    let second = "@NFA-bits\n%Initial q0\n%Final q0\n\
        q0 a1 & !a2 & !a3 q0\nq0 !a1 & !a2 & !a3 q0\nq1 !a1 & a2 & a3 q0\nq0 a1 & a2 & (a3 | !a3) q2\n";
    let [of_classes, of_bits] = [BitReading::Classes, BitReading::Bits].map(|way| {
        let both = read(first, way).intersection(&read(second, way), &mut Checkpoint::unlimited());
        let reversed = both.unwrap().reverse();
        let reread = read(&written(&reversed, Format::Mata), BitReading::Classes);
        (reversed.state_count(), canonical(&reread))
    });
    assert_eq!(of_classes, of_bits);
}

proptest! {
    #![proptest_config(arbitrary::seeded(150))]

    #[test]
    fn each_way_has_the_sizes_and_words_of_the_listed_automaton(sample in sample(), words in vec(vec(0..32_usize, 0..4), 20)) {
        let run = &mut Checkpoint::unlimited();
        let expected = oracle::canonize(&sample.listed);
        let shortest = [otf_ops::shortest_accepted(&sample.listed), otf_ops::shortest_rejected(&sample.listed, run)?];
        for way in WAYS {
            let nfa = read(&sample.text, way);
            prop_assert_eq!(minimal(&nfa).state_count(), expected.state_count());
            prop_assert_eq!(nfa.canonize(&Config::new().complete(true), run)?.state_count(), expected.complete_state_count());
            let found = [nfa.shortest_accepted(run)?, nfa.shortest_rejected(run)?];
            prop_assert_eq!(&found.map(|word| word.map(|own| Vec::from_iter(own.iter().map(|text| listed_letter(text))))), &shortest);
            let reread = read(&canonical(&nfa), way);
            for word in &words {
                for automaton in [&nfa, &reread] {
                    prop_assert_eq!(automaton.accepts(word.iter().map(|&letter| shown_letter(letter)))?, sample.listed.accepts_word(word));
                }
            }
        }
    }

    #[test]
    fn limits_and_lower_bounds_count_own_states(sample in sample(), other in sample(), algorithm in select(Algorithm::ALL)) {
        let (nfa, expected) = (read(&sample.text, BitReading::Bits), oracle::canonize(&sample.listed));
        let limited = |states| Checkpoint::new(Budget::new().states(states));
        let config = Config::new().algorithm(algorithm);
        // Four states have 15 sets that are not empty, however many lie between the bits.
        let mut run = limited(15);
        prop_assert_eq!(nfa.canonize(&config, &mut run)?.state_count(), expected.state_count());
        prop_assert!(run.watch().snapshot().lower_bound <= Some(expected.complete_state_count()));
        if expected.state_count() > 1 {
            let limit = expected.state_count() - 1;
            prop_assert_eq!(nfa.canonize(&config, &mut limited(limit)).unwrap_err(), Stop::States(limit));
        }
        let other = read(&other.text, BitReading::Bits);
        prop_assert!(nfa.intersection(&other, &mut limited(16)).is_ok());
        prop_assert!(nfa.includes(&other, &mut limited(64)).is_ok());
    }

    #[test]
    fn each_way_gives_the_same_bytes(sample in sample()) {
        let run = &mut Checkpoint::unlimited();
        let results = WAYS.map(|way| {
            let nfa = read(&sample.text, way);
            let complete = nfa.canonize(&Config::new().complete(true), run).unwrap();
            let reduced = nfa.reduce(run).unwrap();
            assert!(reduced.state_count() <= nfa.state_count());
            let others = [nfa.clone(), nfa.star(), nfa.reverse(), nfa.complement(run).unwrap(), read(&written(&reduced, Format::Mata), way)];
            (written(&nfa, Format::Mata), written(&complete, Format::Mata), others.each_ref().map(canonical))
        });
        prop_assert_eq!(&results[0], &results[1]);
        prop_assert_eq!(&results[0], &results[2]);
    }

    #[test]
    fn two_automata_meet_in_any_ways(first in sample(), second in sample(), ways in vec(select(&WAYS[..]), 2)) {
        let run = &mut Checkpoint::unlimited();
        let mut results = Vec::new();
        for ways in [[BitReading::Classes; 2], [ways[0], ways[1]]] {
            let (a, b) = (read(&first.text, ways[0]), read(&second.text, ways[1]));
            let operations = [Automaton::union, Automaton::intersection, Automaton::difference, Automaton::concatenation];
            results.push(operations.map(|operation| canonical(&operation(&a, &b.reverse(), run).unwrap())));
            let is_included = otf_strategy::includes(&first.listed, &second.listed, run)? == Verdict::Holds;
            match a.includes(&b, run)? {
                Verdict::Holds => prop_assert!(is_included),
                Verdict::Fails(word) => prop_assert!(!a.accepts(&word)? && b.accepts(&word)?),
            }
            let are_equal = oracle::canonize(&first.listed) == oracle::canonize(&second.listed);
            prop_assert_eq!(a.equivalent(&b, run)? == Verdict::Holds, are_equal);
        }
        prop_assert_eq!(&results[0], &results[1]);
    }

    #[test]
    fn monas_format_goes_round(sample in sample(), way in select(&WAYS[..])) {
        let [of_classes, of_bits] = [BitReading::Auto, BitReading::Bits].map(|way| written(&minimal(&read(&sample.text, way)), Format::Mona));
        prop_assert_eq!(&of_classes, &of_bits);
        let (nfa, reread) = (read(&sample.text, way), read(&of_bits, way));
        prop_assert_eq!(canonical(&reread), canonical(&nfa));
        prop_assert_eq!(reread.equivalent(&nfa, &mut Checkpoint::unlimited())?, Verdict::Holds);
        prop_assert_eq!(written(&minimal(&read(&of_bits, BitReading::Auto)), Format::Mona), of_bits);
    }
}

proptest! {
    #![proptest_config(arbitrary::seeded(40))]

    #[test]
    fn guards_by_their_factors_depend_on_no_way_and_no_order(sample in sample()) {
        let text = sample.text + &long_move();
        let results = WAYS.map(|way| canonical(&read(&text, way)));
        prop_assert!(results.iter().all(|own| *own == results[0] && own.len() < 200_000));
        let reread = read(&results[0], BitReading::Bits);
        prop_assert_eq!(&canonical(&reread.reverse().reverse()), &results[0]);
        let backwards = read(&canonical(&reread.reverse()), BitReading::Bits).reverse();
        prop_assert_eq!(&canonical(&backwards), &results[0]);
        prop_assert_eq!(reread.equivalent(&read(&text, BitReading::Classes), &mut Checkpoint::unlimited())?, Verdict::Holds);
    }
}

#[test]
fn a_complement_meets_the_state_limit_as_over_plain_letters() {
    // One word of one letter takes two states, and its complement the dead one too.
    let plain = otf_core::Dfa::from_table(['a', 'b'], [[Some(1), None], [None, None]], [1]);
    let plain = plain.unwrap().to_nfa();
    for (limit, expected) in [(1, Err(Stop::States(1))), (2, Ok(3)), (3, Ok(3))] {
        let limited = || Checkpoint::new(Budget::new().states(limit));
        let result = otf_ops::complement(&plain, &mut limited());
        assert_eq!(result.map(|nfa| nfa.state_count()), expected);
        for way in WAYS {
            let nfa = read("@NFA-bits\n%Initial p\n%Final q\np a1 & a2 q\n", way);
            let result = nfa.complement(&mut limited());
            assert_eq!(result.map(|nfa| nfa.state_count()), expected, "{way:?}");
        }
    }
}
