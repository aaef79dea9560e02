//! What is written reads back as the same language, or is not written at all.

use otf_core::{Alphabet, Checkpoint, Nfa};
use otf_formats::{
    AttDialect, DotLabels, Format, Notation, ReadOptions, Symbols, write_dfa, write_nfa,
    write_symbols,
};
use otf_testkit::{arbitrary, oracle};
use proptest::prelude::*;

use crate::support::{document, options, same_language, try_read, written};

pub(crate) fn notations() -> Vec<(Notation, ReadOptions)> {
    let plain = [Format::Ba, Format::Mata, Format::Timbuk, Format::Dot].map(Notation::new);
    let others = [
        document("@NFA").notation,
        document("@NFA\n%Symbol-Vars 1").notation,
        Notation::new(Format::Dot).with_dot_labels(DotLabels::List),
        Notation::new(Format::Dot).with_dot_labels(DotLabels::Ranges),
    ];
    let mut all: Vec<_> = plain.into_iter().chain(others).map(|n| (n, options())).collect();
    for &dialect in AttDialect::ALL {
        all.push((
            Notation::new(Format::Att).with_att_dialect(dialect),
            options().att_dialect(dialect),
        ));
    }
    all
}

/// Returns how many notations refused the letters.
fn check(nfa: &Nfa) -> usize {
    let (dfa, mut checkpoint, mut refusals) = (oracle::canonize(nfa), Checkpoint::unlimited(), 0);
    for (notation, told) in notations() {
        let (mut text, mut minimal) = (Vec::new(), Vec::new());
        let result = write_nfa(nfa, &notation, &mut text, &mut checkpoint);
        assert_eq!(result.is_ok(), notation.check(nfa.alphabet()).is_ok());
        if result.is_err() {
            assert!(text.is_empty());
            refusals += 1;
            continue;
        }
        write_dfa(&dfa, &notation, &mut minimal, &mut checkpoint).unwrap();
        for text in [text, minimal].map(|text| String::from_utf8(text).unwrap()) {
            let read = try_read(&text, &told).unwrap_or_else(|error| panic!("{text}{error}"));
            assert!(same_language(&read.nfa, nfa), "{text}");
            let read = try_read(&text, &options()).unwrap_or_else(|error| panic!("{text}{error}"));
            assert!(same_language(&read.nfa, nfa), "{text}");
        }
    }
    refusals
}

fn named(nfa: &Nfa, names: impl IntoIterator<Item = impl AsRef<str>>) -> Nfa {
    nfa.with_transitions(Alphabet::new(names), nfa.transitions())
}

fn hostile_name() -> impl Strategy<Value = String> {
    let pieces = [
        "a",
        "x",
        "0",
        "1",
        "é",
        "ε",
        " ",
        "\t",
        "\n",
        "\u{a0}",
        "\u{feff}",
        ",",
        ", ",
        "-",
        ">",
        "->",
        "\"",
        "\\",
        "\\n",
        "%",
        "#",
        "//",
        "@",
        "(",
        ")",
        "[",
        "{",
        "&",
        "!",
        ":",
        ":1",
        ";",
        "*",
        "--",
        "@0@",
        "<eps>",
        "@_SPACE_@",
        "_TAB_",
        "\\true",
        "\\false",
        "true",
        "Ops",
        "Transitions",
        "Infinity",
        "4294967295",
        "digraph",
        "&amp;",
        "()",
        "0.5",
    ];
    proptest::collection::vec(proptest::sample::select(pieces.to_vec()), 0..4)
        .prop_map(|p| p.concat())
}

#[test]
fn no_word_the_empty_word_and_all_words_survive() {
    for text in
        ["0\n1", "0", "a,p->p\nq", "a,p->q\np", "a,p->p\nb,p->p", "@NFA", "@NFA\n%Final p\np a p"]
    {
        assert_eq!(check(&document(text).nfa), 0, "{text}");
    }
}

#[test]
fn what_is_read_literally_is_written_back() {
    let literal = options().literal(true);
    for text in [
        "0\t0\t@_IDENTITY_SYMBOL_@\t@_IDENTITY_SYMBOL_@\n0\t1\t@P.x.y@\t@P.x.y@\n1\n",
        "0\t1\t<eps>\n1\n",
        "0\t1\t0\n0\t1\t007\n1\n",
        "0\t1\t0\t0\n1\n",
        "0\t1\tε\tε\t0.000000\t\n1\t0.000000\n",
        "@NFA-explicit\n%Initial p\n%Final q\np 4294967295 q\np \\true q",
        "p\na #1,p->q\nq",
        "digraph FST { 0 [style=bold, shape=doublecircle] 0 -> 0 [label=\"<eps>\"] }",
    ] {
        let read = try_read(text, &literal).unwrap();
        let again = try_read(written(&read.nfa, &read.notation), &literal).unwrap();
        assert!(read.nfa.transition_count() > 0 && same_language(&again.nfa, &read.nfa), "{text}");
        assert_eq!(again.notation.format(), read.notation.format());
    }
    let unconfirmed = document("0 1 <eps> <eps>\n1 2 @0@ @0@\n2");
    assert!(unconfirmed.notation.check(unconfirmed.nfa.alphabet()).is_err());
    // The leave is for the letters of that text alone.
    let notation = try_read("0\t1\ta\n1\n", &literal).unwrap().notation;
    assert!(notation.check(&Alphabet::new(["<eps>"])).is_err());
}

proptest! {
    #![proptest_config(arbitrary::seeded(400))]

    #[test]
    fn plain_letters_survive(nfa in arbitrary::nfa(5)) {
        prop_assert_eq!(check(&named(&nfa, ["a", "b", "x"])), 0);
        prop_assert_eq!(check(&named(&nfa, ["1", "2", "10"])), 0);
        prop_assert!(check(&nfa) <= 2, "only OpenFst refuses the letter 0");
    }

    #[test]
    fn hostile_letters_survive_or_are_refused(nfa in arbitrary::nfa_over(3, 1), names in proptest::collection::vec(hostile_name(), 8)) {
        for name in &names {
            check(&named(&nfa, [name]));
        }
        let moves = Alphabet::new(&names).letters().flat_map(|letter| {
            nfa.transitions().map(move |t| otf_core::Transition { letter, ..t })
        });
        check(&nfa.with_transitions(Alphabet::new(&names[..]), moves));
    }

    #[test]
    fn walnut_keeps_its_header(nfa in arbitrary::nfa_over(5, 4)) {
        let notation = Notation::new(Format::Walnut).with_tracks("{1, -1} lsd_fib".parse().unwrap());
        let read = document(&written(&nfa, &notation));
        prop_assert_eq!(read.notation.tracks(), notation.tracks());
        prop_assert_eq!(oracle::canonize(&read.nfa), oracle::canonize(&nfa));
    }

    #[test]
    fn a_symbol_table_frees_the_letter_0(nfa in arbitrary::nfa(5)) {
        let notation = Notation::new(Format::Att).with_att_dialect(AttDialect::Acceptor).with_symbol_table();
        let (mut table, mut checkpoint) = (Vec::new(), Checkpoint::unlimited());
        write_symbols(nfa.alphabet(), &notation, &mut table, &mut checkpoint).unwrap();
        let options = options().format(Format::Att).symbols(Symbols::read(&table[..], &mut checkpoint).unwrap());
        let read = try_read(written(&nfa, &notation), &options).unwrap();
        prop_assert_eq!(oracle::canonize(&read.nfa), oracle::canonize(&nfa));
        for &dialect in AttDialect::ALL {
            let text = written(&nfa, &notation.clone().with_att_dialect(dialect));
            prop_assert!(same_language(&document(&text).nfa, &nfa), "{}", text);
        }
    }
}
