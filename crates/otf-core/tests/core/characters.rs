//! Classes of characters against plain lists of characters.

use otf_core::{Alphabet, CharSet, Nfa};
use otf_testkit::arbitrary;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

/// The ends of all ranges, with characters that need escapes and those around the surrogates.
const ENDS: &[char] = &[
    '\0',
    '\n',
    ' ',
    ',',
    '-',
    '\\',
    ']',
    '^',
    'a',
    'b',
    'c',
    'é',
    '\u{d7ff}',
    '\u{e000}',
    char::MAX,
];

/// The ends and their neighbours. Two sets that agree on these are equal.
fn probes() -> impl Iterator<Item = char> + Clone {
    let around = |&end: &char| [-1, 0, 1].map(|step| u32::from(end).checked_add_signed(step));
    ENDS.iter().flat_map(around).flatten().filter_map(char::from_u32)
}

fn ranges() -> impl Strategy<Value = Vec<(char, char)>> {
    let single = select(ENDS).prop_map(|end| (end, end));
    vec(prop_oneof![single, (select(ENDS), select(ENDS))], 0..4)
}

fn set_of(ranges: &[(char, char)]) -> CharSet {
    ranges.iter().map(|&(first, last)| first..=last).collect()
}

fn alphabet() -> impl Strategy<Value = Alphabet> {
    vec(ranges(), 0..4).prop_map(|all| Alphabet::of_characters(all.iter().map(|own| set_of(own))))
}

fn automaton() -> impl Strategy<Value = Nfa> {
    let singles = vec(select(ENDS), 0..4).prop_map(Alphabet::of);
    prop_oneof![3 => alphabet(), 1 => singles].prop_flat_map(|alphabet| {
        arbitrary::nfa_over(4, alphabet.len())
            .prop_map(move |nfa| nfa.with_transitions(alphabet.clone(), nfa.transitions()))
    })
}

proptest! {
    #![proptest_config(arbitrary::seeded(200))]

    #[test]
    fn sets_have_the_characters_of_their_ranges(first in ranges(), second in ranges()) {
        let (a, b) = (set_of(&first), set_of(&second));
        for probe in probes() {
            let [in_a, in_b] = [&first, &second].map(|own| own.iter().any(|&(from, to)| (from..=to).contains(&probe)));
            let sets = [a.clone(), a.complement(), a.union(&b), a.intersection(&b)];
            prop_assert_eq!(sets.map(|set| set.contains(probe)), [in_a, !in_a, in_a || in_b, in_a && in_b]);
        }
        prop_assert_eq!(a.len(), a.ranges().map(Iterator::count).sum::<usize>());
        prop_assert_eq!(a.union(&a.complement()), CharSet::all());
        if !a.is_empty() {
            prop_assert_eq!([a.name(), a.class_name()].map(|name| CharSet::named(&name)), [Some(a.clone()), Some(a.clone())]);
            prop_assert!(a == CharSet::all() || CharSet::parse(&a.to_string()) == Some(a));
        }
    }

    #[test]
    fn two_characters_share_a_letter_if_the_same_sets_have_them(all in vec(ranges(), 0..5)) {
        let sets = Vec::from_iter(all.iter().map(|own| set_of(own)));
        let alphabet = Alphabet::of_characters(&sets);
        let signature = |probe| Vec::from_iter(sets.iter().map(|set| set.contains(probe)));
        for (a, b) in probes().flat_map(|a| probes().map(move |b| (a, b))) {
            prop_assert_eq!(alphabet.letter(a) == alphabet.letter(b), signature(a) == signature(b));
            prop_assert_eq!(alphabet.letter(a).is_some(), signature(a).contains(&true));
        }
        prop_assert!(alphabet.letters().all(|letter| alphabet.letter(&*alphabet.example(letter)) == Some(letter)));
    }

    #[test]
    fn automata_keep_their_words_over_joint_letters(a in automaton(), b in automaton(), words in vec(vec(select(ENDS), 0..4), 40)) {
        let (union, singles) = (a.side_by_side(&b), Alphabet::of(&ENDS[5..]));
        let stored: Nfa = serde_json::from_str(&serde_json::to_string(&union).unwrap()).unwrap();
        for word in &words {
            let expected = a.accepts_word(word) || b.accepts_word(word);
            prop_assert_eq!([&union, &stored].map(|nfa| nfa.accepts_word(word)), [expected; 2]);
            prop_assert_eq!(union.with_alphabet(&singles).accepts_word(word), expected && singles.word(word).is_some());
        }
    }
}

#[test]
fn only_our_own_spelling_makes_a_name_a_class() {
    for name in [
        "[0]",
        "[0,1]",
        "[01]",
        "[EOS]",
        "[[a-c]]",
        r"[\x41]",
        "[]",
        "[a-a]",
        "[z-a]",
        "[^]",
        "ab",
        r"[\ud800]",
    ] {
        assert_eq!(CharSet::named(name), None, "{name}");
    }
    let stored = |names: &[&str]| Alphabet::new(names).stored_characters().is_some();
    assert!(stored(&["[b-z]", "a"]) && !stored(&["[a-z]", "a"]) && !stored(&["[b-z]", "ab"]));
}
