//! Blanks beyond ASCII, which are padding in some places and part of a letter in others.

use otf_core::Checkpoint;
use otf_formats::{AttDialect, Format, Notation, Symbols, write_nfa};

use crate::support::{SAMPLES, canonical, document, letters, notes, options, try_read, written};

fn blanks() -> impl Iterator<Item = char> {
    ('\u{a0}'..='\u{3000}').filter(|c| c.is_whitespace()).chain(['\u{200b}', '\u{feff}'])
}

fn names(blank: char) -> [String; 4] {
    [format!("a{blank}"), format!("{blank}a"), format!("a{blank}b"), blank.into()]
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
        ("0\t1\ta\n1\n0\t1\ta\u{a0}\n", r"at the end of the letter `a\u{a0}` counts"),
        ("digraph { __start0 -> p\np [shape=doublecircle]\np -> p [label=a\u{a0}] }", "counts"),
    ] {
        let [note] = &notes(text, &options())[..] else { panic!("{text:?}") };
        assert!(
            note.starts_with("line 3: the no-break space U+00A0") && note.contains(effect),
            "{note}"
        );
    }
}

#[test]
fn tabs_alone_do_not_show_that_graphviz_wrote_a_graph() {
    let graph = |defaults: &str| {
        format!(
            "digraph {{\n\t{defaults};\n\t__start0 -> p;\n\tq [shape=doublecircle];\n\tp -> q\u{a0} [label=a];\n}}\n"
        )
    };
    for (defaults, note) in [
        ("node [shape=circle]", None),
        ("graph [rankdir=LR]", None),
        (r#"graph [label="\N"]"#, None),
        (r#"node [xlabel="\N"]"#, None),
        (r#"node [label=""]"#, Some("line 5: the no-break space U+00A0 is read as padding")),
    ] {
        assert_eq!(canonical(graph(defaults), &options()), "0;a,0->1;1;", "{defaults}");
        let notes = notes(&graph(defaults), &options());
        assert_eq!(notes.first().and_then(|note| note.split(';').next()), note);
    }
    let rewritten = graph("graph [rankdir=LR];\n\tnode [color=red,\n\t\tlabel=\"\\N\"\n\t]");
    assert!(!document(&rewritten).nfa.accepts_word(["a"]));
    assert!(notes(&rewritten, &options())[0].contains(r"of the state `q\u{a0}` counts"));
}

#[test]
fn a_number_has_none() {
    let dropping = options().drop_weights(true);
    for text in [
        "0\t1\ta\t0.5~\n1\n",
        "0\t1\ta\t~0.5\n1\n",
        "0\t1\ta~0.5\n1\n",
        "0\t1\ta\tInfinity~\n0\t1\tb\n1\n",
        "0\t1\ta\ta\t0.5~\n1\t0.5~\n",
        "1\t2\t0~\n2\t3\t~7\n3\n",
        "0\t1\t7~\t7\n1\n",
    ] {
        let expected = canonical(text.replace('~', " "), &dropping);
        assert!(expected.contains("->"), "{expected}");
        for blank in blanks() {
            assert_eq!(canonical(text.replace('~', &blank.to_string()), &dropping), expected);
        }
    }
    assert_eq!(notes("0\t1\ta\t0.5\u{a0}\n1\n", &dropping), [""; 0]);
    let table = Symbols::read("7\u{a0}\t1\n".as_bytes(), &mut Checkpoint::unlimited()).unwrap();
    let read = try_read("0\t1\t7\u{a0}\n1\n", &options().symbols(table)).unwrap();
    assert!(read.nfa.accepts_word(["7"]));
    for (name, dialect) in [("7\u{a0}", AttDialect::Foma), ("a\u{a0}7", AttDialect::Acceptor)] {
        let nfa = document(&format!("@NFA-explicit\n%Initial p\n%Final q\np \"{name}\" q")).nfa;
        let notation = Notation::new(Format::Att).with_att_dialect(dialect);
        assert!(write_nfa(&nfa, &notation, &mut Vec::new(), &mut Checkpoint::unlimited()).is_err());
    }
}

#[test]
fn no_setting_keeps_padding() {
    let (text, literal) = ("p\na\u{a0},p->q\nq", options().literal(true));
    assert_eq!(canonical(text, &literal), "0;a,0->1;1;");
    assert_eq!(notes(text, &literal)[0], notes(text, &options())[0]);
}

#[test]
fn other_invisible_characters_count_and_get_a_note() {
    for (text, kind) in [
        ("p\na,p->q\n~\n", "state"),
        ("p\na,p->q\n~,p->q\nq", "letter"),
        ("@NFA-explicit\n%Initial p\n%Final ~\np a q", "state"),
        ("@NFA-explicit\n%Initial p\np ~ q\n%Final q", "letter"),
        ("@NFA-explicit\n%Initial p\n%Epsilon ~\np e q\n%Final q", "letter"),
        ("@NFA-bits\n%Initial p\n%Final ~\np a1 q", "state"),
        ("@NFA-BDD\n%Initial p\n%Final ~\n%Symbol-Vars 1\np 1 q", "state"),
        ("Final States q Transitions\nx -> p\na(p) -> ~", "state"),
        ("Final States q Transitions\nx -> p\n~(p) -> q", "letter"),
        ("0\t1\ta\n1\n0\t1\t~\n", "letter"),
        ("digraph { __start0 -> p\np [shape=doublecircle]\np -> \"~\" [label=a] }", "state"),
        ("digraph { __start0 -> p\np [shape=doublecircle]\np -> p [label=\"~\"] }", "letter"),
    ] {
        for c in ['\u{7f}', '\u{ad}', '\u{200e}', '\u{2060}'] {
            for (name, end) in [(format!("q{c}"), "end"), (format!("{c}q"), "start")] {
                let text = text.replace('~', &name);
                let [note] = &notes(&text, &options())[..] else { panic!("{text:?}") };
                let what = format!("U+{:04X} at the {end} of the {kind}", u32::from(c));
                assert!(note.starts_with("line 3: ") && note.contains(&what), "{note}");
                assert_eq!(notes(&text, &options().literal(true)), [""; 0]);
            }
        }
    }
    let guarded = "@NFA-bits\n%Initial p\np (a1\u{200e} & !a1) q\n%Final q";
    assert!(canonical(guarded, &options()).contains(r"`a1\u{200e}` is no variable"));
}
