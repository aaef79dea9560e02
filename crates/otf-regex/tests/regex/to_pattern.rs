//! Patterns from automata, read back by the `regex` crate.

use std::num::NonZeroUsize;
use std::time::Duration;

use otf_core::{Alphabet, Budget, CharSet, Checkpoint, Dfa, Nfa, StateId, Stop, Transition};
use otf_regex::{ToPatternError, Verdict, compile, equivalent, to_pattern};
use otf_strategy::minimal_dfa;
use otf_testkit::{arbitrary, oracle};
use proptest::prelude::*;
use regex::Regex;

const LONG: usize = 100_000;

fn pattern(nfa: &Nfa) -> Result<String, ToPatternError> {
    to_pattern(nfa, 1 << 20, &mut Checkpoint::unlimited())
}

fn read(pattern: &str) -> Regex {
    Regex::new(&format!("^(?:{pattern})$")).unwrap()
}

/// The automaton that starts in state 0, with moves on characters or on classes in brackets.
fn automaton<S: AsRef<str>>(
    moves: impl IntoIterator<Item = (usize, S, usize)>,
    accepting: impl IntoIterator<Item = usize>,
) -> Nfa {
    let moves = Vec::from_iter(moves);
    let alphabet = Alphabet::new(moves.iter().map(|own| &own.1));
    let states = 1 + moves.iter().map(|own| own.0.max(own.2)).max().unwrap_or(0);
    let transitions = moves.iter().map(|(source, name, target)| Transition {
        source: StateId::new(*source),
        letter: alphabet.find(name.as_ref()).unwrap(),
        target: StateId::new(*target),
    });
    let accepting = accepting.into_iter().map(StateId::new);
    let nfa = Nfa::new(alphabet.clone(), states, transitions, [Dfa::START], accepting);
    nfa.with_alphabet(&alphabet.named_characters().unwrap())
}

fn chain(
    length: usize,
    name: impl Fn(usize) -> &'static str,
) -> impl Iterator<Item = (usize, &'static str, usize)> {
    (0..length).map(move |state| (state, name(state), state + 1))
}

/// A sequence of `a` and `b` without a long period.
fn irregular(position: usize) -> &'static str {
    ["a", "b"][(position * position / 7 + position.isqrt()).count_ones() as usize % 2]
}

/// The automaton of a pattern of ASCII characters, by this crate's reader.
fn compiled(pattern: &str) -> Nfa {
    let bytes = compile(pattern).unwrap().to_nfa();
    let name = |byte: usize| char::from(byte as u8).to_string();
    let moves =
        bytes.transitions().map(|t| (t.source.index(), name(t.letter.index()), t.target.index()));
    automaton(moves, bytes.accepting().map(StateId::index))
}

fn any_nfa() -> impl Strategy<Value = Nfa> {
    prop_oneof![arbitrary::nfa(7), arbitrary::dfa(7).prop_map(|dfa| dfa.to_nfa())]
}

fn any_pattern() -> impl Strategy<Value = String> {
    let leaf =
        prop::sample::select(&["a", "b", "c", "[ab]", "ab", "()"][..]).prop_map(String::from);
    leaf.prop_recursive(4, 14, 3, |inner| {
        let count =
            prop::sample::select(&["?", "*", "+", "{2}", "{3}", "{2,3}", "{0,2}", "{2,}"][..]);
        prop_oneof![
            prop::collection::vec(inner.clone(), 2..4).prop_map(|parts| parts.concat()),
            prop::collection::vec(inner.clone(), 2..4)
                .prop_map(|parts| format!("({})", parts.join("|"))),
            (inner, count).prop_map(|(base, count)| format!("({base}){count}")),
        ]
    })
}

/// Compares words of all lengths.
fn is_pattern_of(pattern: &str, nfa: &Nfa) -> bool {
    equivalent(&compiled(pattern), nfa, &mut Checkpoint::unlimited()) == Ok(Verdict::Holds)
}

proptest! {
    #![proptest_config(arbitrary::seeded(150))]

    #[test]
    fn the_regex_crate_reads_the_same_words(nfa in any_nfa(), characters in prop::sample::subsequence(Vec::from_iter("\0\n -.0\\]^a{é\u{2028}\u{10ffff}".chars()), 3), is_wide: bool) {
        let letters = nfa.alphabet().len();
        let mut sets = Vec::from_iter(characters.iter().copied().map(CharSet::from));
        sets[0] = if is_wide { CharSet::all() } else { sets[0].clone() };
        let alphabet = Alphabet::of_characters(&sets[..letters]);
        let nfa = nfa.with_transitions(alphabet, nfa.transitions());
        let text = pattern(&nfa)?;
        prop_assert!(text.trim() == text && !text.contains(['\n', '\u{2028}']), "{:?}", text);
        let regex = read(&text);
        for word in oracle::words(3, 4) {
            let word = String::from_iter(word.iter().map(|letter| characters[letter.index()]));
            prop_assert_eq!(regex.is_match(&word), nfa.accepts_word(word.chars()), "{} on {:?}", text, word);
        }
    }

    #[test]
    fn automata_keep_their_language(nfa in any_nfa()) {
        let text = pattern(&nfa)?;
        prop_assert!(is_pattern_of(&text, &nfa), "{}", text);
        let threads = &mut Checkpoint::new(Budget::new().threads(NonZeroUsize::new(3).unwrap()));
        prop_assert_eq!(to_pattern(&nfa, text.len(), threads), Ok(text.clone()));
        prop_assert_eq!(to_pattern(&nfa, text.len() - 1, threads), Err(ToPatternError::TooLong(text.len() - 1)));
    }

    #[test]
    fn patterns_keep_their_language(source in any_pattern()) {
        let nfa = compiled(&source);
        match to_pattern(&nfa, 2000, &mut Checkpoint::unlimited()) {
            Ok(text) => prop_assert!(is_pattern_of(&text, &nfa), "{}", text),
            Err(error) => prop_assert_eq!(error, ToPatternError::TooLong(2000)),
        }
    }
}

#[test]
fn everyday_patterns_come_back_from_their_minimal_dfas() {
    for source in [
        "[ab]*ab",
        "[ab]*abb",
        "[ab]*a[ab]{8}",
        "ab*",
        "[0-9]{4}(-[0-9]{2}){2}",
        "[a-z]{1,100}@[a-z]+",
        "(0|1(01*0)*1)*",
        "t[ao]ps?",
        "(ab){2,40}",
        r"([0-9]{1,3}\.){3}[0-9]{1,3}",
        r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([Ee][+\-]?[0-9]+)?",
        "[ ]a b[ ]",
        "()",
        r"[^\s\S]",
    ] {
        let text = pattern(&compiled(source)).unwrap();
        assert!(
            text.len() <= source.len() && is_pattern_of(&text, &compiled(source)),
            "{source}: {text}"
        );
    }
    let (plain, any) = (CharSet::from_iter(['"', '\\']).complement().name(), r"[^\n]");
    let moves = [(0, "\"", 1), (1, &plain, 1), (1, "\\", 2), (2, any, 1), (1, "\"", 3)];
    let string = minimal_dfa(&automaton(moves, [3])).to_nfa();
    assert_eq!(pattern(&string).unwrap(), r#""([^"\\]|\\.)*""#);
}

#[test]
fn long_chains_need_no_deep_stack() {
    assert_eq!(pattern(&automaton(chain(LONG, |_| "a"), 1..=LONG)).unwrap(), "a{1,100000}");
    let periodic = automaton(chain(LONG / 10, |state| ["a", "b"][state % 2]), [LONG / 10]);
    assert_eq!(pattern(&periodic).unwrap(), "(ab){5000}");
}

#[test]
fn a_huge_dfa_is_not_needed() {
    let moves = chain(61, |state| if state == 0 { "a" } else { "[a-b]" }).chain([(0, "[a-b]", 0)]);
    assert_eq!(pattern(&automaton(moves, [61])).unwrap(), "[ab]*a[ab]{60}");
}

#[test]
fn nesting_stays_within_what_readers_take() {
    for length in [55, 62, 80, 90, 600] {
        let prefixes = automaton(chain(length, irregular), 0..=length);
        let text = pattern(&prefixes).unwrap();
        assert!(read(&text).is_match("") && is_pattern_of(&text, &prefixes));
    }
    let brackets = chain(300, |_| "a").chain((0..300).map(|state| (state + 1, "b", state)));
    let result = to_pattern(&automaton(brackets, [0]), 5000, &mut Checkpoint::unlimited());
    assert_eq!(result, Err(ToPatternError::TooDeep(240)));
}

#[test]
fn limits_are_obeyed() {
    let moves = (0..2 * 499).map(|number| (number / 2, ["0", "1"][number % 2], number % 499));
    let multiples = automaton(moves, [0]);
    let within =
        |max_bytes, budget| to_pattern(&multiples, max_bytes, &mut Checkpoint::new(budget));
    assert_eq!(
        within(10_000, Budget::new().memory(20 << 20)),
        Err(ToPatternError::TooLong(10_000))
    );
    assert_eq!(
        within(usize::MAX, Budget::new().memory(1 << 19)),
        Err(Stop::Memory(1 << 19).into())
    );
    assert_eq!(
        within(100, Budget::new().time(Duration::ZERO)),
        Err(Stop::Time(Duration::ZERO).into())
    );
}
