//! Patterns against the `regex` crate.

use otf_regex::{Budget, ByteTable, Checkpoint, Keep, PatternId, Patterns, Scope, Stop, compile};
use otf_testkit::{arbitrary, oracle};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use regex::bytes::Regex;

const ATOMS: &[&str] = &[
    "a",
    "a",
    "b",
    "b",
    "ab",
    "",
    "é",
    "(?i:É)",
    "[ab]",
    "[^a]",
    ".",
    "(?s:.)",
    "(?-u:.)",
    r"(?-u:\xC3)",
    r"\n",
    r"\r",
    r"\s",
    "[à-\u{10400}]",
    "[a&&b]",
    r"(?-u:\W)",
];
const ANCHORS: &[&str] = &[
    "^",
    "$",
    r"\A",
    r"\z",
    "(?m:^)",
    "(?m:$)",
    "(?mR:^)",
    "(?mR:$)",
    r"(?-u:\b)",
    r"(?-u:\B)",
    r"(?-u:\b{start})",
    r"(?-u:\b{end})",
    r"(?-u:\b{start-half})",
    r"(?-u:\b{end-half})",
];
const PIECES: &[&[u8]] = &[
    b"a",
    b"a",
    b"b",
    b"b",
    b"\n",
    b"\r",
    b" ",
    "é".as_bytes(),
    "É".as_bytes(),
    "\u{10400}".as_bytes(),
    b"\xC3",
    b"\xA9",
];

fn pattern() -> impl Strategy<Value = String> {
    let leaf = prop_oneof![3 => select(ATOMS), 1 => select(ANCHORS)].prop_map(String::from);
    leaf.prop_recursive(3, 8, 3, |inner| {
        let counts = select(&["*", "+", "?", "*?", "{2}", "{0}", "{2,}", "{0,2}", "{1,3}"][..]);
        prop_oneof![
            2 => vec(inner.clone(), 2..4).prop_map(|parts| parts.concat()),
            1 => vec(inner.clone(), 2..4).prop_map(|parts| format!("({})", parts.join("|"))),
            2 => (inner, counts).prop_map(|(body, count)| format!("(?:{body}){count}")),
        ]
    })
}

fn text() -> impl Strategy<Value = Vec<u8>> {
    vec(select(PIECES), 0..5).prop_map(|pieces| pieces.concat())
}

/// A pattern in the three scopes, and for each number of bytes that may follow its match.
struct Oracle {
    whole: Regex,
    /// Matches if the pattern does with so many bytes left.
    before: Vec<Regex>,
    /// Likewise from the start of the text.
    prefix: Vec<Regex>,
}

impl Oracle {
    fn new(pattern: &str, longest: usize) -> Self {
        let from = |start| {
            let leaving =
                |left| Regex::new(&format!(r"{start}(?:{pattern})(?s-u:.){{{left}}}\z")).unwrap();
            (0..=longest).map(leaving).collect()
        };
        Self {
            whole: Regex::new(&format!(r"\A(?:{pattern})\z")).unwrap(),
            before: from(""),
            prefix: from(r"\A"),
        }
    }
}

fn expected(oracles: &[Oracle], scope: Scope, text: &[u8]) -> Vec<PatternId> {
    let such_that = |holds: &dyn Fn(&Oracle) -> bool| {
        Vec::from_iter(PatternId::first(oracles.len()).filter(|id| holds(&oracles[id.index()])))
    };
    let ending = |left: usize| such_that(&|oracle| oracle.before[left].is_match(text));
    match scope {
        Scope::Whole => such_that(&|oracle| oracle.whole.is_match(text)),
        Scope::Suffix => ending(0),
        _ => (0..=text.len()).rev().map(ending).find(|found| !found.is_empty()).unwrap_or_default(),
    }
}

fn check(patterns: &Patterns, sources: &[String], texts: &[Vec<u8>]) -> Result<(), TestCaseError> {
    let longest = texts.iter().map(Vec::len).max().unwrap_or(0);
    let oracles = Vec::from_iter(sources.iter().map(|source| Oracle::new(source, longest)));
    let checkpoint = &mut Checkpoint::unlimited();
    for scope in [Scope::Whole, Scope::Search, Scope::Suffix] {
        let patterns = patterns.clone().scope(scope);
        let (dfa, table) = (patterns.dfa(checkpoint).unwrap(), patterns.table(checkpoint).unwrap());
        let (nfa, with_outputs) =
            (patterns.nfa(checkpoint).unwrap(), patterns.nfa_with_outputs(checkpoint).unwrap());
        let reversed = patterns.reversed_nfa(checkpoint).unwrap();
        let all = patterns.dfa_with_outputs(Keep::All, checkpoint).unwrap();
        let least = patterns.table_with_outputs(Keep::Least, checkpoint).unwrap();
        for text in texts {
            let matching = expected(&oracles, scope, text);
            let answers = [dfa.accepts_word(text), table.is_match(text), nfa.accepts_word(text)];
            prop_assert_eq!(answers, [!matching.is_empty(); 3], "{:?} {:?}", scope, text);
            prop_assert_eq!(all.outputs_of_word(text), &matching[..], "{:?} {:?}", scope, text);
            prop_assert_eq!(&with_outputs.outputs_of_word(text), &matching);
            prop_assert_eq!(least.matches(text), Keep::Least.of(&matching));
            prop_assert_eq!(&patterns.matches(text, checkpoint).unwrap(), &matching);
            prop_assert_eq!(reversed.accepts_word(text.iter().rev()), !matching.is_empty());
            if scope == Scope::Whole {
                let longest = (0..=text.len()).find_map(|left| {
                    let first =
                        oracles.iter().position(|oracle| oracle.prefix[left].is_match(text))?;
                    Some((PatternId::new(first), text.len() - left))
                });
                prop_assert_eq!(least.longest_prefix(text), longest);
                prop_assert_eq!(
                    table.longest_prefix(text),
                    longest.map(|(_, length)| (PatternId::new(0), length))
                );
            }
        }
    }
    Ok(())
}

proptest! {
    #![proptest_config(arbitrary::seeded(100))]

    #[test]
    fn patterns_match_as_in_the_regex_crate(sources in vec(pattern(), 0..4), texts in vec(text(), 30)) {
        check(&Patterns::new(&sources).unwrap(), &sources, &texts)?;
    }

    #[test]
    fn words_match_like_their_patterns(words in vec("[ab]{0,3}", 0..5), texts in vec(vec(b'a'..=b'c', 0..5), 10)) {
        check(&Patterns::words(&words), &words, &texts)?;
    }
}

proptest! {
    #![proptest_config(arbitrary::seeded(20))]

    #[test]
    fn results_are_canonical(sources in vec(pattern(), 1..3), scope in select(&[Scope::Whole, Scope::Search][..])) {
        let (patterns, checkpoint) = (Patterns::new(&sources).unwrap().scope(scope), &mut Checkpoint::unlimited());
        let (dfa, least) = (patterns.dfa(checkpoint).unwrap(), patterns.dfa_with_outputs(Keep::Least, checkpoint).unwrap());
        prop_assert_eq!(oracle::canonize(&dfa.to_nfa()), dfa);
        prop_assert_eq!(oracle::canonize_outputs(&least.to_nfa(), Keep::All), least);
    }
}

#[test]
fn every_anchor_agrees_between_all_kinds_of_neighbours() {
    let sides = ["", "a", "_", " ", "\n", "\r"];
    for (anchor, before) in ANCHORS.iter().flat_map(|anchor| sides.map(|side| (anchor, side))) {
        let pattern = format!("{before}{anchor}(?s-u:.)?");
        let (dfa, oracle) = (compile(&pattern).unwrap(), Oracle::new(&pattern, 0));
        for text in sides.map(|after| format!("{before}{after}")) {
            assert_eq!(
                dfa.accepts_word(text.bytes()),
                oracle.whole.is_match(text.as_bytes()),
                "{pattern:?} {text:?}"
            );
        }
    }
}

#[test]
fn a_large_class_has_exactly_its_characters() {
    let table = Patterns::new([r"\w"]).unwrap().table(&mut Checkpoint::unlimited()).unwrap();
    for character in '\0'..=char::MAX {
        let is_match = table.is_match(character.encode_utf8(&mut [0; 4]));
        assert_eq!(is_match, regex_syntax::is_word_character(character), "{character:?}");
    }
    assert!(!table.is_match(b"\xC1\xA1") && !table.is_match(b"\xC3"));
}

#[test]
fn large_patterns_are_scanned_in_turn_and_the_first_match_counts() {
    let patterns =
        Patterns::new(["c", "b", "ab", "bc"].map(|text| format!(r"{text}|\w{{300}}"))).unwrap();
    let matches = |scope| {
        let checkpoint = &mut Checkpoint::new(Budget::new().memory(40 << 20));
        let found = patterns.clone().scope(scope).matches("abc", checkpoint).unwrap();
        Vec::from_iter(found.iter().map(|pattern| pattern.index()))
    };
    assert_eq!(
        [Scope::Search, Scope::Suffix, Scope::Whole].map(matches),
        [vec![1, 2], vec![0, 3], vec![]]
    );
}

#[test]
fn a_large_repeat_meets_the_memory_limit() {
    let checkpoint = &mut Checkpoint::new(Budget::new().memory(1 << 20));
    assert_eq!(Patterns::new(["a{3000000}"]).unwrap().dfa(checkpoint), Err(Stop::Memory(1 << 20)));
}

#[test]
fn a_search_that_names_its_patterns_stays_small() {
    let checkpoint = &mut Checkpoint::new(Budget::new().states(20_000));
    let mut states = |patterns: Patterns| {
        patterns
            .scope(Scope::Search)
            .table_with_outputs(Keep::All, checkpoint)
            .unwrap()
            .state_count()
    };
    assert_eq!(
        states(Patterns::words((100..200).map(|number| format!("x{number}")))),
        1 + 3 + 10 + 100
    );
    assert_eq!(states(Patterns::new(["a[ab]{30}", "c"]).unwrap()), 1 + 31 + 2);
}

#[test]
fn a_search_for_the_least_pattern_does_not_remember_the_others() {
    let patterns = Patterns::new(('A'..='Z').map(|first| format!("(?s-u){first}.*z"))).unwrap();
    let checkpoint = &mut Checkpoint::new(Budget::new().states(20_000));
    let table = patterns.scope(Scope::Search).table_with_outputs(Keep::Least, checkpoint).unwrap();
    assert_eq!(
        (table.state_count(), table.matches("DBCzAz")),
        (2 + 2 * 26, &[PatternId::new(1)][..])
    );
}

#[test]
fn bytes_that_no_state_tells_apart_share_a_column() {
    let table =
        Patterns::new(["(a|x)+", "[ax]b"]).unwrap().table(&mut Checkpoint::unlimited()).unwrap();
    assert_eq!((table.class_count(), table.moves().len()), (3, 3 * table.state_count()));
    assert_eq!(table.classes()[usize::from(b'a')], table.classes()[usize::from(b'x')]);
    assert_eq!(table.next(ByteTable::START, b'b'), ByteTable::DEAD);
}
