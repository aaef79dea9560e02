//! A transducer's pairs as letters.

use otf_core::Checkpoint;
use otf_formats::{AttDialect, Format, ReadOptions, Symbols, write_symbols};
use otf_testkit::arbitrary;
use proptest::prelude::*;

use crate::support::{options, same_language, try_read, written};

fn pairs() -> ReadOptions {
    options().pairs(true)
}

#[test]
fn pairs_are_named_by_their_sides_and_written_back() {
    let text = "0\t1\t@0@\tb\n0\t1\t:\t\\\n0\t1\ta\ta\n0\t1\ta\t@0@\n0\t1\ta\tb\n1\n";
    let read = try_read(text, &pairs()).unwrap();
    assert!(read.nfa.alphabet().names().eq([":b", "\\::\\\\", "a", "a:", "a:b"]));
    assert_eq!(read.find_letter("a:a").unwrap(), read.nfa.alphabet().find("a"));
    assert_eq!(written(&read.nfa, &read.notation), text);

    let as_ba = written(&read.nfa, &read.notation.clone().with_format(Format::Ba));
    let back = try_read(as_ba, &pairs()).unwrap();
    assert_eq!(written(&back.nfa, &back.notation.with_format(Format::Att)), text);

    let refusal = read.notation.with_att_dialect(AttDialect::Acceptor).check(read.nfa.alphabet());
    assert!(refusal.unwrap_err().to_string().contains("`write_dialect=\"openfst\"`"));
}

#[test]
fn an_empty_side_gets_the_epsilon_of_openfst() {
    for text in ["0\t1\t5\t0\n1\n", "0\t1\ta\t<eps>\n1\n"] {
        let read = try_read(text, &pairs()).unwrap();
        assert!(read.nfa.alphabet().names().all(|name| name.ends_with(':')));
        assert_eq!(written(&read.nfa, &read.notation), text);
    }
}

proptest! {
    #![proptest_config(arbitrary::seeded(300))]

    #[test]
    fn pairs_survive_every_dialect_with_two_labels(
        arcs in proptest::collection::vec((0..3, 0..3, 0..9_usize, 0..9_usize), 1..6),
    ) {
        const LABELS: [&str; 9] = ["-1", "0.0", "inf", "@0@", "0", "1", "a", ":", "a:\\"];
        let lines = arcs.iter().map(|&(from, to, a, b)| format!("{from}\t{to}\t{}\t{}\n", LABELS[a], LABELS[b]));
        let text = lines.collect::<String>() + "1\n2\n";
        let read = try_read(text, &pairs().att_dialect(AttDialect::Foma)).unwrap();
        for dialect in [AttDialect::Foma, AttDialect::Hfst] {
            let text = written(&read.nfa, &read.notation.clone().with_att_dialect(dialect));
            prop_assert!(same_language(&try_read(&text, &pairs()).unwrap().nfa, &read.nfa), "{}", text);
        }
        let notation = read.notation.with_att_dialect(AttDialect::OpenFst).with_symbol_table();
        let (mut table, mut checkpoint) = (Vec::new(), Checkpoint::unlimited());
        write_symbols(read.nfa.alphabet(), &notation, &mut table, &mut checkpoint).unwrap();
        let options = pairs().format(Format::Att).symbols(Symbols::read(&table[..], &mut checkpoint).unwrap());
        let text = written(&read.nfa, &notation);
        prop_assert!(same_language(&try_read(&text, &options).unwrap().nfa, &read.nfa), "{}", text);
    }
}
