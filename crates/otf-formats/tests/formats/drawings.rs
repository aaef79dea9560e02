//! DOT in the manner of each tool that draws automata.

use otf_formats::{DotLabels, Side};

use crate::support::{canonical, check, document, letters, notes, options, try_read, written};

const A_OR_B: &str = "0;a,0->1;b,0->1;1;";
/// The empty word and `a`.
const MAYBE_A: &str = "0;a,0->1;0;1;";

/// A drawing with one edge for each label, from the start to an accepting state.
fn drawing(head: &str, edge: &str, labels: &[&str]) -> String {
    let edges = labels.iter().map(|label| format!("{edge} [label=\"{label}\"];\n"));
    format!("digraph {head}\n{}}}", edges.collect::<String>())
}

fn openfst(labels: &[&str]) -> String {
    drawing("FST { 1 [shape=doublecircle, style=solid] 2 [style=bold]", "2 -> 1", labels)
}

fn foma(label: &str) -> String {
    let head = "A { node [shape=circle,style=filled] 0 node [shape=doublecircle,style=filled] 1";
    drawing(head, "0 -> 1", &[label])
}

fn hfst(label: &str) -> String {
    let head = "H { node [style=filled,fillcolor=yellow] q0 q1 [shape=doublecircle]";
    drawing(head, "q0 -> q1", &[label])
}

fn pyfoma(label: &str) -> String {
    let head = "FST { node [style=filled] 1 [shape=doublecircle] 0 [style=\"filled, bold\"]";
    drawing(head, "0 -> 1", &[label])
}

fn mata(label: &str) -> String {
    let head = "finiteAutomaton { 1 [shape=doublecircle] i0 [shape=none] i0 -> 0";
    drawing(head, "0 -> 1", &[label])
}

#[test]
fn toolkits_for_transducers() {
    check(&[
        (&openfst(&["a", "b"]), A_OR_B),
        (&openfst(&["a:a", "<eps>:<eps>"]), MAYBE_A),
        (&openfst(&["a:a/0", "b:b/Infinity"]), "0;a,0->1;1;"),
        (&openfst(&["0", "97"]), "0;97,0->1;0;1;"),
        (&openfst(&["0:0", "a:a"]), "0;0,0->1;a,0->1;1;"),
        (&foma("a b "), A_OR_B),
        (&foma("a\\n0 "), MAYBE_A),
        (&hfst("a, b "), A_OR_B),
        (&hfst("00, a "), MAYBE_A),
        (&pyfoma("a, b"), A_OR_B),
        (&pyfoma("&#x03f5;/0, a/0"), MAYBE_A),
    ]);
    assert_eq!(letters(&openfst(&[":::", r"\\:\\", "x/1:x/1", ",:,"])), [",", ":", "\\", "x/1"]);
    assert_eq!(
        letters(&foma(r#"\"0\"   , <n> \"?\" \ é\n"#)),
        [" ", ",", "0", "<n>", "?", "\\", "é"]
    );
    assert_eq!(letters(&hfst(r#"0, \\\",  , ,, : "#)), [" ", "\"", ",", "0", ":"]);
}

#[test]
fn pairs_weights_and_wildcards_need_the_flags_of_att_text() {
    for text in [openfst(&["a:b"]), foma("<a:b> "), hfst("a:b "), pyfoma("a:b")] {
        assert!(canonical(&text, &options()).contains("`side"), "{text}");
        assert_eq!(canonical(&text, &options().side(Side::Output)), "0;b,0->1;1;");
        assert_eq!(canonical(&text, &options().pairs(true)), "0;a:b,0->1;1;");
    }
    let blanks = try_read(foma("< :a> <b: > "), &options().pairs(true)).unwrap();
    assert!(blanks.nfa.alphabet().names().eq([" :a", "b: "]));
    let final_weight = "digraph FST { 0 [label=\"0/2\", shape=doublecircle, style=bold] }";
    assert!(canonical(final_weight, &options()).contains("`drop_weights"));
    for text in [openfst(&["a/1.5"]), hfst("a/0,50 "), pyfoma("a/3")] {
        assert!(canonical(&text, &options()).contains("`drop_weights"), "{text}");
        assert_eq!(canonical(&text, &options().drop_weights(true)), "0;a,0->1;1;");
    }
    for (text, name) in [(foma("@ "), "@"), (hfst("?? "), "??"), (pyfoma("."), ".")] {
        assert!(canonical(&text, &options()).contains("`literal"), "{text}");
        assert_eq!(canonical(&text, &options().literal(true)), format!("0;{name},0->1;1;"));
    }
}

#[test]
fn a_transducer_with_a_named_start_is_still_read() {
    let (text, named) = (openfst(&["a:b/2"]), options().initial("2"));
    assert_eq!(canonical(&text, &named), "0;a:b/2,0->1;1;");
    assert_eq!(notes(&text, &named).len(), 2);
}

#[test]
fn what_a_drawing_leaves_open_has_a_note_whose_flag_works() {
    let by_hand = |head| drawing(&format!("{head} b [shape=doublecircle]"), "a -> b", &["0,1"]);
    for text in [
        by_hand("finite_state_machine { dummy [shape=point] dummy -> a"),
        by_hand("FST { a [style=bold]"),
        by_hand("m {").replace('}', "__start0 [shape=none] __start0 -> a }"),
        mata("0, 1"),
    ] {
        assert!(notes(&text, &options())[0].contains("`dot_labels=\"list\"`"), "{text}");
        assert_eq!(canonical(&text, &options().dot_labels(DotLabels::List)), "0;0,0->1;1,0->1;1;");
    }
    let literal = options().literal(true);
    assert!(notes(&hfst("00, 01 "), &options())[0].contains("`literal"));
    assert_eq!(canonical(hfst("00, 01 "), &literal), "0;00,0->1;01,0->1;1;");
    assert_eq!(canonical(hfst("00, ?? "), &literal), "0;??,0->1;0;1;");
    assert!(canonical(openfst(&["1/2"]), &options()).contains("`literal"));
    assert_eq!(canonical(openfst(&["1/2", "a/0"]), &literal), "0;1/2,0->1;a/0,0->1;1;");
}

#[test]
fn labels_that_their_tool_has_cut_are_refused() {
    let alphabet = Vec::from_iter(('a'..='z').map(String::from)).join(", ");
    assert_eq!(letters(&hfst(&format!("{} ", &alphabet[..61]))).len(), 21);
    assert!(canonical(hfst(&format!("{} ", &alphabet[..63])), &options()).contains("cuts off"));
    let as_list = options().dot_labels(DotLabels::List);
    assert!(notes(&hfst(&format!("{} ", &alphabet[..64])), &as_list)[0].contains("cuts off"));
    assert!(canonical(mata(""), &options()).contains("left out"));
    assert!(canonical(pyfoma("('a',)/0.0"), &options()).contains("raw=True"));
    for label in ["1,2,...", "[1-5],7"] {
        assert!(canonical(mata(label), &options()).contains("shortened"));
    }
}

#[test]
fn libraries_for_acceptors() {
    let accepting = "q [shape=doublecircle]";
    let draw =
        |head: &str, labels: &[&str]| drawing(&format!("{head} {accepting}"), "p -> q", labels);
    let automata_lib = "{ n [shape=point, tooltip=\".\"] n -> p";
    let fado = "finite_state_machine { dummy [shape=point] dummy -> p";
    let pyformlang = "{ q [is_final=True, peripheries=2] starting_p [shape=None] starting_p -> p";
    let aalpy = "digraph m { q [shape=doublecircle] p -> q [label=\"a,b\"] \
        __start0 [shape=none] __start0 -> p [label=\"\"] }";
    let plot = "digraph dot { q0 [shape=plaintext] 1 [shape=doublecircle] q0 -> 0 0 -> 1 [label=<a | b>] }";
    let cases = [
        (&*draw(automata_lib, &["a,ε"]), MAYBE_A),
        (&draw(fado, &["a, &epsilon;"]), MAYBE_A),
        (&drawing(pyformlang, "p -> q", &["a", "ɛ"]), MAYBE_A),
        (&mata("a,<eps>"), MAYBE_A),
        (&mata("4294967295,a"), MAYBE_A),
        (&mata("\u{1}a,\u{1}b"), A_OR_B),
        (plot, A_OR_B),
    ];
    check(&cases);
    assert!(cases.iter().all(|(text, _)| notes(text, &options()).is_empty()));
    assert_eq!(letters(aalpy), ["a,b"]);
    assert_eq!(letters(&drawing(pyformlang, "p -> q", &["a,b"])), ["a,b"]);
    assert_eq!(letters(&draw(automata_lib, &["(,),,,a"])), ["(", ")", ",", "a"]);
    assert_eq!(letters(&draw(fado, &["(0, 1), (1, 1)"])), ["(0, 1)", "(1, 1)"]);
}

#[test]
fn our_lists_need_no_comment() {
    let body = "rankdir=LR;\n__start0 [label=\"\" shape=\"none\" width=\"0\" height=\"0\"];\n\
        s0 [shape=\"doublecircle\" label=\"0\"];\n__start0 -> s0;";
    for comment in ["comment=\"labels are lists of letters\";", ""] {
        let text = drawing(&format!("g {{ {comment} {body}"), "s0 -> s0", &[r"a\, b, \\, ε"]);
        assert_eq!(letters(&text), ["\\", "a, b", "ε"]);
        assert_eq!(notes(&text, &options()), [""; 0]);
        let read = document(&text);
        assert!(written(&read.nfa, &read.notation).contains(r"\\, "), "lists stay lists");
    }
    let bare = |label| drawing("g { __start0 -> s0 s1 [shape=doublecircle]", "s0 -> s1", &[label]);
    assert_eq!(letters(&bare("a, b")), ["a", "b"]);
    assert_eq!(letters(&bare("a,b")), ["a,b"]);
    assert_eq!(letters(&bare("(a, b)")), ["(a, b)"]);
}

#[test]
fn hfst_is_known_by_its_comment() {
    let graph = |label| {
        let head =
            "// This graph generated with hfst-fst2txt\ndigraph H {\nq1 [shape=doublecircle]";
        format!("{head}\nq0 -> q1 [label=\"{label}\"];\n}}\n")
    };
    check(&[(&graph("a, b "), A_OR_B), (&graph("00, a "), MAYBE_A)]);
    check(&[
        (&graph("a, b ").replace(" H ", r#" "say "x" y" "#), A_OR_B),
        (&graph("a, b ").replacen(' ', "\u{a0}", 3), A_OR_B),
    ]);
    let archive = graph("c ") + "--\n" + &graph("a, b ");
    assert!(canonical(&archive, &options()).starts_with("line 8: a second automaton"));
    assert_eq!(canonical(&archive, &options().automaton(2.try_into().unwrap())), A_OR_B);
}
