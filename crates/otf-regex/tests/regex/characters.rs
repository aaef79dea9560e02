//! Patterns over characters against the `regex` crate, and tables of any DFA.

use std::collections::HashSet;

use otf_regex::otf_core::Alphabet;
use otf_regex::{
    Budget, ByteTable, ByteTableError, Checkpoint, Dfa, Keep, PatternId, Patterns, Scope, Syntax,
};
use otf_testkit::{arbitrary, oracle};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use regex::Regex;

const ATOMS: &[&str] = &[
    "a",
    "b",
    "ab",
    "",
    "é",
    "(?i:É)",
    "[ab]",
    "[^a]",
    ".",
    "(?s:.)",
    r"\n",
    r"\s",
    "[à-\u{10400}]",
    "[a&&b]",
    r"(?-u:\w)",
];
const ANCHORS: &[&str] = &[
    "^",
    "$",
    "(?m:^)",
    "(?mR:$)",
    r"\b",
    r"\B",
    r"\<",
    r"\>",
    r"\b{start-half}",
    r"\b{end-half}",
    r"(?-u:\b)",
    r"(?-u:\B)",
];
const CHARACTERS: &[char] = &['a', 'a', 'b', '\n', '\r', ' ', 'é', 'É', '—', '\u{10400}'];

fn pattern(leaf: impl Strategy<Value = &'static str> + 'static) -> impl Strategy<Value = String> {
    leaf.prop_map(String::from).prop_recursive(3, 8, 3, |inner| {
        let counts = select(&["*", "+", "?", "{2}", "{0}", "{0,2}"][..]);
        prop_oneof![
            2 => vec(inner.clone(), 2..4).prop_map(|parts| parts.concat()),
            1 => vec(inner.clone(), 2..4).prop_map(|parts| format!("({})", parts.join("|"))),
            2 => (inner, counts).prop_map(|(body, count)| format!("(?:{body}){count}")),
        ]
    })
}

fn texts() -> impl Strategy<Value = Vec<String>> {
    vec(vec(select(CHARACTERS), 0..4).prop_map(String::from_iter), 30)
}

fn over_characters(sources: impl IntoIterator<Item: AsRef<str>>) -> Patterns {
    Patterns::with_syntax(sources, Syntax::new().characters(true)).unwrap()
}

/// For each number of characters that follow a match, the patterns that have one after `start`.
fn matches_by_rest(sources: &[String], start: &str) -> impl Fn(&str) -> Vec<Vec<PatternId>> {
    let leaving = |left| {
        let regex =
            |source| Regex::new(&format!(r"\A{start}(?:{source})(?s:.){{{left}}}\z")).unwrap();
        Vec::from_iter(sources.iter().map(regex))
    };
    let all = [0, 1, 2, 3].map(leaving);
    move |text| {
        let matching = |own: &Vec<Regex>| {
            PatternId::first(own.len()).filter(|id| own[id.index()].is_match(text)).collect()
        };
        all.iter().map(matching).collect()
    }
}

fn check(patterns: &Patterns, sources: &[String], texts: &[String]) -> Result<(), TestCaseError> {
    let checkpoint = &mut Checkpoint::unlimited();
    let (from_start, anywhere) =
        (matches_by_rest(sources, ""), matches_by_rest(sources, "(?s:.)*"));
    for scope in [Scope::Whole, Scope::Search, Scope::Suffix] {
        let patterns = patterns.clone().scope(scope);
        let (nfa, dfa) = (patterns.nfa(checkpoint).unwrap(), patterns.dfa(checkpoint).unwrap());
        let all = patterns.dfa_with_outputs(Keep::All, checkpoint).unwrap();
        let reversed = patterns.reversed_nfa(checkpoint).unwrap();
        let least = patterns.table_with_outputs(Keep::Least, checkpoint).unwrap();
        prop_assert_eq!(&oracle::canonize(&dfa.to_nfa()), &dfa);
        prop_assert_eq!(&oracle::canonize_outputs(&all.to_nfa(), Keep::All), &all);
        for text in texts {
            let expected = match scope {
                Scope::Whole => from_start(text).swap_remove(0),
                Scope::Suffix => anywhere(text).swap_remove(0),
                _ => {
                    anywhere(text).into_iter().rfind(|found| !found.is_empty()).unwrap_or_default()
                }
            };
            let word = || text.chars();
            let answers = [
                nfa.accepts_word(word()),
                dfa.accepts_word(word()),
                reversed.accepts_word(word().rev()),
            ];
            prop_assert_eq!(answers, [!expected.is_empty(); 3], "{:?} {:?}", scope, text);
            prop_assert_eq!(all.outputs_of_word(word()), &expected[..], "{:?} {:?}", scope, text);
            prop_assert_eq!(&patterns.matches(text, checkpoint).unwrap(), &expected);
            prop_assert_eq!(least.matches(text), Keep::Least.of(&expected));
        }
    }
    Ok(())
}

proptest! {
    #![proptest_config(arbitrary::seeded(60))]

    #[test]
    fn patterns_match_as_in_the_regex_crate(
        sources in vec(pattern(prop_oneof![2 => select(ATOMS), 1 => select(ANCHORS)]), 0..3),
        texts in texts(),
    ) {
        check(&over_characters(&sources), &sources, &texts)?;
    }

    #[test]
    fn words_match_like_their_patterns(words in vec("[aéÉ]{0,3}", 0..5), texts in texts()) {
        check(&Patterns::character_words(&words), &words, &texts)?;
    }

    #[test]
    fn the_dfa_of_a_word_list_is_that_of_its_tree(words in vec("[ab29éÉ]{0,4}", 0..40)) {
        let run = &mut Checkpoint::unlimited();
        for list in [Patterns::words(&words), Patterns::character_words(&words)] {
            let of_tree = oracle::canonize(&list.nfa(run)?);
            prop_assert_eq!(list.dfa(run)?, otf_minimize::merge_characters(of_tree, run)?);
        }
    }

    #[test]
    fn characters_and_bytes_give_one_table(source in pattern(select(ATOMS))) {
        let checkpoint = &mut Checkpoint::unlimited();
        let both = [Patterns::new([&source]).unwrap(), over_characters([&source])];
        let expected = both[0].table(checkpoint).unwrap();
        for patterns in both {
            let dfa = patterns.dfa(checkpoint).unwrap();
            prop_assert_eq!(&ByteTable::from_dfa(&dfa, checkpoint).unwrap(), &expected);
        }
    }

    #[test]
    fn one_language_has_one_dfa(source in pattern(select(ATOMS)), other in pattern(select(ATOMS))) {
        let padded = format!("(?:{source})(?:{other}[a&&b])?");
        let dfas = [source, padded].map(|own| over_characters([own]).dfa(&mut Checkpoint::unlimited()).unwrap());
        prop_assert_eq!(HashSet::from(dfas).len(), 1);
    }
}

#[test]
fn a_search_for_a_long_repeat_of_a_large_class_stays_small() {
    let patterns = over_characters([r"\w{1,100}@\w+"]).scope(Scope::Search);
    let dfa = patterns.dfa(&mut Checkpoint::new(Budget::new().states(500))).unwrap();
    assert_eq!((dfa.state_count(), dfa.alphabet().len()), (4, 3));
}

#[test]
fn single_bytes_are_refused_and_boundaries_are_not() {
    let errors = |syntax: Syntax| {
        let errors = syntax.errors([r"a(?-u:\xE9)", r"\b", "("]);
        Vec::from_iter(errors.map(|error| (error.pattern.index(), error.characters_help)))
    };
    assert_eq!(errors(Syntax::new().characters(true)), [(0, false), (2, false)]);
    assert_eq!(errors(Syntax::new()), [(1, true), (2, false)]);
    assert_eq!(
        over_characters(["(?s).*"]).matches(b"\xE9", &mut Checkpoint::unlimited()),
        Ok(vec![])
    );
}

#[test]
fn a_table_takes_characters_or_bytes_and_nothing_else() {
    let table = |names: [&str; 2]| {
        let dfa = Dfa::from_table(names, [[Some(1), Some(0)], [None, None]], [1]).unwrap();
        ByteTable::from_dfa(&dfa, &mut Checkpoint::unlimited())
    };
    assert!(table(["0", "1"]).unwrap().is_match("10"));
    assert!(table(["0", "97"]).unwrap().is_match("a\0"));
    assert_eq!(table(["a", "[b-z]"]), Err(ByteTableError::Letter("[b-z]".into())));
    assert_eq!(table(["a", "97"]), Err(ByteTableError::Letter("97".into())));
    let empty = Dfa::new(Alphabet::numbered(0), true);
    assert!(ByteTable::from_dfa(&empty, &mut Checkpoint::unlimited()).unwrap().is_match(""));
}

#[test]
fn a_negated_class_lacks_its_members_around_the_surrogates() {
    let classes = [
        r"[^\uD7FF\uE000]",
        r"[^\x00-\uD7FF\uE000-\uFFFF]",
        r"[a[^\p{Cn}\p{Co}]]",
        r"(?x)[^\x {D7FF}\x {E000}]",
        r"\P{C}",
        r"[\P{C}--a]",
        r"\p{gc!=C}",
    ];
    for (class, has_characters) in
        classes.into_iter().flat_map(|class| [(class, false), (class, true)])
    {
        let patterns =
            Patterns::with_syntax([class], Syntax::new().characters(has_characters)).unwrap();
        let table = patterns.table(&mut Checkpoint::unlimited()).unwrap();
        assert_eq!(
            ["\u{d7ff}", "\u{e000}", "😀"].map(|text| table.is_match(text)),
            [false, false, true],
            "{class}"
        );
    }
}

#[test]
fn an_unequal_sign_negates_a_property() {
    for (class, is_greek) in [(r"\p{sc!=Greek}", false), (r"\P{sc!=Greek}", true)] {
        let table = Patterns::new([class]).unwrap().table(&mut Checkpoint::unlimited()).unwrap();
        assert_eq!(["λ", "a"].map(|text| table.is_match(text)), [is_greek, !is_greek], "{class}");
    }
}

#[test]
fn large_classes_that_cut_each_other_give_the_minimal_table() {
    let sources =
        [r"\w\d?", r"\p{Greek}+|\p{Lu}x", r"[^\p{Han}]\s", "[\u{7f}-\u{800}\u{d7ff}-\u{10040}]y"];
    let table =
        |patterns: Patterns| patterns.table_with_outputs(Keep::Least, &mut Checkpoint::unlimited());
    assert!(table(over_characters(sources)) == table(Patterns::new(sources).unwrap()));
}
