//! Automata whose classes nobody could list.

use otf_bits::{Automaton, Budget, Checkpoint, Config, Format, ReadOptions, Stop, Verdict};
use otf_formats::BitReading;
use otf_strategy::Algorithm;

use crate::samples::{canonical, minimal, read, written};

/// A fixed shuffle of the bits, if 37 does not divide their number.
fn scattered(bit: usize, bits: usize) -> String {
    format!("a{}", bit * 37 % bits)
}

fn file(initial: &str, lines: impl IntoIterator<Item = String>) -> String {
    format!(
        "@NFA-bits\n%Initial {initial}\n%Final end\nend \\true end\n{}",
        String::from_iter(lines)
    )
}

fn one_guard(guard: &str) -> Automaton {
    read(&format!("@NFA-bits\n%Initial p\n%Final q\np {guard} q\n"), BitReading::Auto)
}

fn goals_in_turn(bits: usize) -> Automaton {
    let state = |at: usize| if at == bits { "end".into() } else { format!("q{at}") };
    let lines = (0..bits)
        .map(|at| format!("q{at} \\true q{at}\nq{at} {} {}\n", scattered(at, bits), state(at + 1)));
    read(&file("q0", lines), BitReading::Auto)
}

/// Some bit is set, and in the next letter its partner is not.
fn unanswered(pairs: usize) -> Automaton {
    let name = |bit| scattered(bit, 2 * pairs);
    let lines = (0..pairs)
        .map(|at| format!("wait {} q{at}\nq{at} !{} end\n", name(2 * at), name(2 * at + 1)));
    read(&file("wait", lines.chain(["wait \\true wait\n".into()])), BitReading::Auto)
}

#[test]
fn sizes_limits_and_words_are_in_whole_letters() {
    let nfa = goals_in_turn(60);
    let mut enough = Checkpoint::new(Budget::new().states(61));
    assert_eq!(
        (nfa.state_count(), nfa.canonize(&Config::new(), &mut enough).unwrap().state_count()),
        (61, 61)
    );
    let mut too_few = Checkpoint::new(Budget::new().states(60));
    assert_eq!(nfa.canonize(&Config::new(), &mut too_few).unwrap_err(), Stop::States(60));
    assert!(too_few.watch().snapshot().lower_bound <= Some(61));
    let word = nfa.shortest_accepted(&mut enough).unwrap().unwrap();
    assert_eq!(
        (word.len(), nfa.accepts(&word), nfa.accepts(&word[1..])),
        (60, Ok(true), Ok(false))
    );
}

#[test]
fn a_state_limit_stops_a_blow_up_soon() {
    for algorithm in [Algorithm::Auto, Algorithm::Sc, Algorithm::Otf, Algorithm::LearnS] {
        let mut run = Checkpoint::new(Budget::new().states(100).memory(1 << 26));
        let result = unanswered(12).canonize(&Config::new().algorithm(algorithm), &mut run);
        assert_eq!(result.unwrap_err(), Stop::States(100), "{algorithm:?}");
        assert!(run.watch().snapshot().lower_bound <= Some(4097));
    }
}

#[test]
fn a_stopped_run_has_a_lower_bound_in_own_states() {
    // The eighth letter from the end meets a guard, which takes 256 states.
    let steps = String::from_iter((1..8).map(|at| format!("q{at} \\true q{}\n", at + 1)));
    let text =
        format!("@NFA-bits\n%Initial q0\n%Final q8\nq0 \\true q0\nq0 a1 & a2 | a3 q1\n{steps}");
    let nfa = read(&text, BitReading::Bits);
    for algorithm in [Algorithm::Brz, Algorithm::LearnS] {
        let mut run = Checkpoint::new(Budget::new().states(100));
        let result = nfa.canonize(&Config::new().algorithm(algorithm), &mut run);
        assert_eq!(result.unwrap_err(), Stop::States(100));
        let bound = run.watch().snapshot().lower_bound.unwrap();
        assert!((101..=256).contains(&bound), "{algorithm:?}: {bound}");
    }
}

#[test]
fn bits_that_meet_in_a_state_are_read_together() {
    let dfa = minimal(&unanswered(9));
    assert_eq!(dfa.state_count(), 513);
    // That is about a node for each state and bit. By name there would be ten times as many.
    assert!(written(&dfa, Format::Mona).lines().count() < 513 * 18 * 2);
}

#[test]
fn pairs_stay_cheap_among_a_thousand_bits() {
    let pairs =
        Vec::from_iter((0..500).map(|pair| format!("(a{pair} | !a{})", 500 + pair))).join(" & ");
    let expected = format!("@NFA-bits\n%Initial q0\n%Final q1\nq0 {pairs} q1\n");
    assert_eq!(canonical(&one_guard(&pairs)), expected);
}

#[test]
fn parities_and_chains_have_short_formulas() {
    let mut parities = Vec::from_iter((0..32).map(|bit| scattered(bit, 32)));
    while parities.len() > 1 {
        parities = parities
            .chunks(2)
            .map(|own| format!("({0} & !{1} | !{0} & {1})", own[0], own[1]))
            .collect();
    }
    let chain = Vec::from_iter((0..60).map(|bit| format!("(a{bit} | a{})", bit + 1))).join(" & ");
    for guard in [&parities[0], &format!("!{}", parities[0]), &chain] {
        let text = canonical(&one_guard(guard));
        assert!(text.len() < 50_000, "{}", text.len());
        let verdict = read(&text, BitReading::Auto)
            .equivalent(&one_guard(guard), &mut Checkpoint::unlimited());
        assert_eq!(verdict.unwrap(), Verdict::Holds);
    }
}

#[test]
fn two_automata_of_few_classes_may_have_too_many_together() {
    let any_of = |bits: std::ops::Range<usize>| {
        read(
            &file("p", bits.map(|bit| format!("p a{bit} q{bit}\nq{bit} a{bit} end\n"))),
            BitReading::Auto,
        )
    };
    let union = any_of(0..11).union(&any_of(11..22), &mut Checkpoint::unlimited()).unwrap();
    assert_eq!(
        union.equivalent(&any_of(0..22), &mut Checkpoint::unlimited()).unwrap(),
        Verdict::Holds
    );
}

#[test]
fn other_letters_are_refused() {
    let error =
        Automaton::read(&b"a,p->q"[..], &ReadOptions::default(), &mut Checkpoint::unlimited())
            .unwrap_err();
    assert!(matches!(error, otf_bits::Error::NoBits));
}

#[test]
fn a_state_that_is_found_after_the_last_split_counts_too() {
    let moves = [
        "q2 !a0 | a2 q0",
        "q3 \\true q1",
        "q4 !a5 | a1 q0",
        "q3 \\true q2",
        "q1 \\true q5",
        "q3 a4 | a1 q1",
        "q1 \\true q0",
        "q0 !a0 | !a5 q1",
        "q1 \\true q1",
        "q3 a2 | a5 q5",
        "q1 \\true q3",
        "q2 a5 | !a3 q5",
        "q3 a2 q4",
        "q1 !a0 & a0 q4",
        "q4 !a0 | !a5 q5",
    ];
    let nfa = read(
        &format!("@NFA-bits\n%Initial q0\n%Final q2 q4\n{}\n", moves.join("\n")),
        BitReading::Bits,
    );
    for &algorithm in Algorithm::ALL {
        let mut run = Checkpoint::new(Budget::new().states(3));
        let result = nfa.canonize(&Config::new().algorithm(algorithm), &mut run);
        assert_eq!(result.unwrap_err(), Stop::States(3), "{algorithm:?}");
    }
    assert_eq!(minimal(&nfa).state_count(), 4);
}

#[test]
fn observers_see_the_work_by_whole_letters_however_a_run_ends() {
    // Each of the six letters of a word passes through one set for each of its ten bits.
    let guard = Vec::from_iter((0..10).map(|bit| format!("a{bit}"))).join(" & ");
    let steps = String::from_iter((0..6).map(|at| format!("q{at} {guard} q{}\n", at + 1)));
    let text = format!("@NFA-bits\n%Initial q0\n%Final q6\n{steps}");
    let (nfa, config) = (read(&text, BitReading::Bits), Config::new().algorithm(Algorithm::Sc));
    for (limit, stop) in [(7, None), (6, Some(Stop::States(6)))] {
        let mut run = Checkpoint::new(Budget::new().states(limit));
        assert_eq!(nfa.canonize(&config, &mut run).err(), stop);
        let watch = run.watch();
        drop(run);
        let counts = watch.snapshot().tasks[0].counts;
        assert_eq!([counts.states, counts.explored, counts.kept, counts.peak_kept], [7; 4]);
    }
}
