//! Blanks beyond ASCII, which are padding in some places and part of a letter in others.

use otf_core::Checkpoint;
use otf_formats::Symbols;

use crate::support::{SAMPLES, canonical, document, notes, options, try_read, written};

fn blanks() -> impl Iterator<Item = char> {
    ('\u{a0}'..='\u{3000}').filter(|c| c.is_whitespace()).chain(['\u{200b}', '\u{feff}'])
}

fn names(blank: char) -> [String; 4] {
    [format!("a{blank}"), format!("{blank}a"), format!("a{blank}b"), blank.into()]
}

fn letters(text: &str) -> Vec<String> {
    document(text).nfa.alphabet().names().map(String::from).collect()
}

#[test]
fn a_label_keeps_them() {
    for name in blanks().flat_map(names) {
        for text in [
            format!("digraph {{ __start0 -> p; p -> q [label={name}] }}"),
            format!("digraph {{ __start0 -> p; p -> q [label = {name}, color=red] }}"),
            format!("digraph {{ __start0 -> p; p -> q [label=\"{name}\"] }}"),
            format!("digraph {{ i [shape=point] i -> p; p -> q [label=\"{name}, {name}\"] }}"),
            format!("0\t1\t{name}\n1\n"),
            format!("0\t1\t{name}\t{name}\n1\n"),
            format!("0\t1\t{name}\t{name}\t0.000000\n1\t0.000000\n"),
        ] {
            assert_eq!(letters(&text), [&*name], "{text:?}");
            let read = document(&text);
            assert_eq!(letters(&written(&read.nfa, &read.notation)), [&*name], "{text:?}");
        }
    }
}

#[test]
fn a_symbol_table_keeps_them_and_loses_the_marks_of_joined_files() {
    for name in names('\u{a0}') {
        let table = format!("\u{feff}<eps>\t0\n\u{feff}a\t1\n\u{feff}{name}\t2\u{a0}\n");
        let symbols = Symbols::read(table.as_bytes(), &mut Checkpoint::unlimited()).unwrap();
        let nfa = try_read("0\t1\t2\n1\n", &options().symbols(symbols)).unwrap().nfa;
        assert!(nfa.accepts_word([&*name]) && !nfa.accepts_word(["a"]), "{name:?}");
    }
}

#[test]
fn nodes_that_graphviz_wrote_stay_apart() {
    let text = "digraph {\n\tnode [label=\"\\N\"];\n\t__start0 -> p;\n\tp\u{a0}\t[shape=doublecircle];\n\
                \tp -> p\u{a0}\t[label=a];\n}\n";
    assert_eq!(canonical(text, &options()), "0;a,0->1;1;");
}

#[test]
fn pasted_and_joined_text_keeps_its_meaning() {
    for sample in SAMPLES {
        for line_end in ["\n\u{feff}", "\n\u{a0}\u{a0}", "\u{3000}\n"] {
            let text = sample.replace('\n', line_end);
            assert_eq!(canonical(text, &options()), canonical(sample, &options()), "{line_end:?}");
        }
    }
    for text in [
        "digraph { __start0 -> p ; p -> q [ label = a ] }".replace(' ', "\u{a0}"),
        "digraph { __start0 -> p; p -> q [label=a color=red] }".replace(' ', "\u{a0}"),
        "digraph { __start0 -> p; p -> q [label= \"a\"] }".replace(' ', "\u{a0}"),
        "0\t1\ta\ta\u{a0}\n1\n".into(),
        "0\t1\ta\u{a0}\n1\u{a0}\n".into(),
    ] {
        assert_eq!(letters(&text), ["a"], "{text:?}");
    }
}

#[test]
fn one_beside_a_letter_gets_a_note() {
    for (text, effect) in [
        ("p\na,p->q\na\u{a0},p->p\nq", "is read as padding"),
        ("@NFA-explicit\n%Initial p\np a\u{a0} q\n%Final q", "is read as padding"),
        ("Final States q Transitions\nx -> p\na\u{a0}(p) -> q", "is read as padding"),
        ("0\t1\ta\ta\n1\n0\t0\ta\ta\u{a0}\n", "is read as padding"),
        ("0\t1\ta\n1\n0\t1\ta\u{a0}\n", r"is part of the letter `a\u{a0}`"),
        ("digraph { __start0 -> p\np [shape=doublecircle]\np -> p [label=a\u{a0}] }", "is part of"),
    ] {
        let [note] = &notes(text, &options())[..] else { panic!("{text:?}") };
        assert!(
            note.starts_with("line 3: the no-break space U+00A0") && note.contains(effect),
            "{note}"
        );
    }
}
