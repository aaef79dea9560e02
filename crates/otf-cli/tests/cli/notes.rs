//! Notes where the result is probably not what was meant.

use insta::assert_snapshot;

use crate::sandbox::Sandbox;

const SMALL: &str = "p\na,p->q\nq\n";

#[test]
fn notes_on_the_input_name_its_file_and_keep_the_status() {
    let sandbox = Sandbox::with(&[
        ("small.ba", SMALL),
        ("named.ba", "p\nε,p->q\na,q->r\nr\n"),
        ("weighted.att", "0 1 a a 2\n1\n"),
        ("none.ba", "0\n0,0->0\n1,0->0\n"),
    ]);
    assert_snapshot!(sandbox.transcript(&[
        "accepts named.ba a",
        "accepts named.ba a --epsilon ε",
        "accepts small.ba a --initial q",
        "equiv small.ba weighted.att --drop-weights",
        "equiv small.ba weighted.att --drop-weights --epsilon e --first-pairs",
        "canonize none.ba -q --tracks msd_2",
    ]));
}

#[test]
fn a_word_automaton_keeps_its_states_with_the_advised_flag() {
    let word = "msd_2\n\n0 1\n0 -> 0\n1 -> 1\n\n1 0\n0 -> 1\n1 -> 1\n";
    let sandbox = Sandbox::with(&[("Z.txt", word), ("acceptor.txt", "msd_2\n\n0 1\n0 -> 0\n")]);
    for command in ["canonize", "reduce"] {
        assert!(sandbox.run(&format!("{command} Z.txt -q")).contains("--outputs all"));
        assert!(!sandbox.run(&format!("{command} acceptor.txt -q")).contains("note"));
    }
    assert_eq!(sandbox.run("canonize Z.txt -q --outputs all"), format!("status 0\n{word}"));
}

#[test]
fn an_extension_that_promises_another_format_is_noted() {
    let sandbox = Sandbox::with(&[("in", SMALL)]);
    assert_snapshot!(sandbox.transcript(&[
        "convert in -o out.svg",
        "convert in -o out.json.gz",
        "convert in -o out.fst",
        "convert in -o out.fst --to att",
        "convert in -o out.ba --to dot",
        "convert in -o out.txt --to ba",
        "convert in -o out.vtf --to mata",
        "convert in -o out.result",
    ]));
}
