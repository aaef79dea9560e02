//! Automata over classes of characters in every format.

use otf_core::{Alphabet, CharSet, Checkpoint, Dfa, Nfa};
use otf_formats::{AttDialect, Format, Notation, Symbols, Tracks, align, write_symbols};
use otf_testkit::{arbitrary, oracle};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

use crate::round_trip::notations;
use crate::support::{document, options, try_read, written};

/// ASCII, and some characters that are invisible or look like epsilon.
fn characters() -> Vec<char> {
    ('\0'..='\x7f')
        .chain("\u{85}\u{a0}éεϵλ\u{200b}\u{2028}\u{feff}字😀\u{10ffff}".chars())
        .collect()
}

fn have_one_language(a: &Nfa, b: &Nfa) -> bool {
    let [a, b] = Nfa::over_common_classes([a, b]);
    oracle::canonize(&a) == oracle::canonize(&b)
}

fn check(nfa: &Nfa) {
    let with_table =
        Notation::new(Format::Att).with_att_dialect(AttDialect::OpenFst).with_symbol_table();
    let (mut table, checkpoint) = (Vec::new(), &mut Checkpoint::unlimited());
    write_symbols(nfa.alphabet(), &with_table, &mut table, checkpoint).unwrap();
    let told = options().symbols(Symbols::read(&table[..], checkpoint).unwrap());
    let untold = notations().into_iter().map(|(notation, _)| (notation, options()));
    // AT&T text has its own rules for this digit, which some tools take for epsilon.
    let has_zero = nfa.alphabet().find("0").is_some();
    for (notation, options) in untold.chain([(with_table, told)]) {
        if notation.check(nfa.alphabet()).is_err() {
            assert!(notation.format() == Format::Att && has_zero);
            continue;
        }
        let text = written(nfa, &notation);
        let read = try_read(&text, &options).unwrap_or_else(|error| panic!("{text}{error}"));
        assert!(have_one_language(&read.nfa, nfa), "{text}");
        assert!(
            has_zero || read.notes.iter().all(|note| note.line().is_none()),
            "{text}{:?}",
            read.notes
        );
    }
}

#[test]
fn each_character_goes_round_alone_and_in_classes() {
    for character in characters() {
        let own = CharSet::from(character);
        for set in [own.complement(), own.union(&'m'.into()), own] {
            let alphabet = Alphabet::of_characters([set]);
            let nfa = Dfa::from_table([0], [[Some(1)], [None]], [1]).unwrap().to_nfa();
            check(&nfa.with_transitions(alphabet, nfa.transitions()));
        }
    }
}

proptest! {
    #![proptest_config(arbitrary::seeded(100))]

    #[test]
    fn automata_over_classes_go_round(
        nfa in vec((select(characters()), 0..4_usize), 1..4).prop_flat_map(|starts| {
            let range = |&(first, more): &(char, usize)| (first..=char::MAX).take(1 + more * more).collect::<CharSet>();
            let alphabet = Alphabet::of_characters(starts.iter().map(range).chain([CharSet::all()]));
            arbitrary::nfa_over(4, alphabet.len()).prop_map(move |nfa| nfa.with_transitions(alphabet.clone(), nfa.transitions()))
        }),
    ) {
        check(&nfa);
    }
}

#[test]
fn names_are_classes_only_if_the_whole_file_shows_it() {
    let accepts_b = |text: &str, options| try_read(text, &options).unwrap().nfa.accepts_word(['b']);
    assert!(accepts_b("[a-c],p->q\nx,p->q", options()));
    assert!(!accepts_b("[a-c],p->q\nx,p->q", options().literal(true)));
    for other in ["[0]", "[EOS]", "go", "a"] {
        assert!(!accepts_b(&format!("[a-c],p->q\n{other},p->q"), options()));
    }
}

#[test]
fn classes_meet_single_characters_and_other_names() {
    let pair = [document("[a-c],p->q\nq"), document("b,p->q\ngo,p->q\nq")];
    let [first, second] = align(&pair[0], &pair[1], &mut Checkpoint::unlimited()).unwrap();
    assert!(first.nfa.alphabet().names().eq(["[[ac]]", "b", "go"]));
    assert_eq!(
        [&first, &second].map(|own| ["a", "b", "go"].map(|letter| own.nfa.accepts_word([letter]))),
        [[true, true, false], [false, true, true]]
    );
}

#[test]
fn the_digits_of_one_track_are_characters() {
    let walnut = document("{2, 1}\n0 0\n1 -> 1\n1 1\n2 -> 1\n");
    let text = walnut.over_characters(&[CharSet::all()]).unwrap();
    assert!(text.nfa.accepts_word("122".chars()) && !text.nfa.accepts_word("21".chars()));
    assert_eq!(text.over_digits(walnut.notation.tracks().unwrap()).unwrap().nfa, walnut.nfa);
    assert!(text.over_digits(&"msd_11".parse::<Tracks>().unwrap()).is_err());
    for refused in ["msd_2 msd_2\n0 1\n", "97,p->q", "@NFA-bits\n%Initial q\nq a1 q"] {
        assert!(document(refused).over_characters(&[CharSet::all()]).is_err(), "{refused}");
    }
}
