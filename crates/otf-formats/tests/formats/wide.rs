//! Numbered alphabets are written like lists, at the cost of their moves alone.

use otf_core::{Alphabet, Budget, Checkpoint, Letter, Nfa};
use otf_formats::{AttDialect, Format, Notation, Symbols, align, read, write_nfa};
use otf_testkit::arbitrary;
use proptest::prelude::*;

use crate::support::{options, try_read};

fn tight() -> Checkpoint {
    Checkpoint::new(Budget::new().memory(1 << 20))
}

fn text_or_error(nfa: &Nfa, notation: &Notation) -> Result<Vec<u8>, String> {
    let mut text = Vec::new();
    write_nfa(nfa, notation, &mut text, &mut tight()).map_err(|error| error.to_string())?;
    Ok(text)
}

fn notations() -> Vec<Notation> {
    let table = Symbols::read(&b"17 0\na 1\n"[..], &mut tight()).unwrap();
    let with_table = try_read("0 1 a a\n1", &options().symbols(table)).unwrap().notation;
    let bits = try_read("@NFA-bits\np a1 q", &options()).unwrap().notation;
    let plain = Notation::new(Format::Att);
    let tracks = plain.clone().with_tracks("msd_5 msd_8".parse().unwrap());
    let dialects = AttDialect::ALL.iter().map(|&dialect| plain.clone().with_att_dialect(dialect));
    let bases = [with_table, bits, tracks].into_iter().chain(dialects);
    bases.flat_map(|base| Format::ALL.iter().map(move |&f| base.clone().with_format(f))).collect()
}

proptest! {
    #![proptest_config(arbitrary::seeded(100))]

    #[test]
    fn a_count_is_written_or_refused_like_a_list(nfa in arbitrary::nfa(4), count in 3..60_usize, shift in 0..2_usize) {
        let spread = |letter: Letter| Some(Letter::new((letter.index() * count / 3 + shift) % count));
        let [numbered, listed] = [Alphabet::numbered(count), Alphabet::of(0..count)].map(|all| nfa.map_letters(all, spread));
        for notation in notations() {
            prop_assert_eq!(text_or_error(&numbered, &notation), text_or_error(&listed, &notation));
            let fits = text_or_error(&listed, &notation).is_ok();
            prop_assert_eq!(notation.check(numbered.alphabet()).is_ok(), fits);
        }
    }
}

#[test]
fn one_move_over_many_tracks_needs_little_memory() {
    let text = format!("{}\n\n0 1\n{} -> 0\n", ["msd_2"; 22].join(" "), ["1"; 22].join(" "));
    let document = read(text.as_bytes(), &options(), &mut tight()).unwrap();
    let [document, _] = align(&document, &document, &mut tight()).unwrap();
    let written = |format| {
        let text = text_or_error(&document.nfa, &document.notation.clone().with_format(format));
        text.map(|text| String::from_utf8(text).unwrap())
    };
    assert_eq!(written(Format::Walnut).unwrap(), text);
    for format in [Format::Ba, Format::Att, Format::Dot] {
        assert!(written(format).unwrap().contains("4194303"), "{format}");
    }
    assert!(written(Format::Timbuk).unwrap_err().contains("memory"), "it lists every letter");
}
