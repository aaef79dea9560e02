//! Exchanging files with OpenFst, foma, HFST, lttoolbox and Graphviz.
//!
//! A test passes without its tool, unless `OTF_REQUIRE_PEERS` is set.

use std::process::{Command, Stdio};

use otf::formats::{Format, Notation, write_nfa};
use otf::generate::{Seed, TabakovVardi};
use otf::{Checkpoint, Nfa};

use crate::sandbox::Sandbox;

fn is_installed(tool: &str, harmless_flag: &str) -> bool {
    let found = Command::new(tool).arg(harmless_flag).stdin(Stdio::null()).output().is_ok();
    assert!(found || std::env::var_os("OTF_REQUIRE_PEERS").is_none(), "{tool} is not installed");
    found
}

/// Runs a shell script, in which `otf` is the binary, and returns what it prints.
fn script(sandbox: &Sandbox, lines: &str) -> String {
    let text = format!("set -euo pipefail\notf() {{ \"$OTF\" \"$@\"; }}\n{lines}");
    let mut command = Command::new("bash");
    command.args(["-c", &text]).env("OTF", env!("CARGO_BIN_EXE_otf")).current_dir(sandbox.path(""));
    let output = command.stdin(Stdio::null()).output().unwrap();
    assert!(output.status.success(), "{lines}\n{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

/// Sandboxes with an automaton in `in.mata`, and its canonical DFA as BA.
fn cases() -> impl Iterator<Item = (Sandbox, String)> {
    let text = |nfa: Nfa| {
        let mut text = Vec::new();
        write_nfa(&nfa, &Notation::new(Format::Mata), &mut text, &mut Checkpoint::unlimited())
            .unwrap();
        String::from_utf8(text).unwrap()
    };
    let random =
        (0..5).map(move |seed| text(TabakovVardi::new(12).letters(3).generate(Seed(seed))));
    let special = [
        "@NFA\n%Alphabet a\n",
        "@NFA\n%Alphabet a\n%Initial p\n%Final p\n",
        "@NFA\n%Initial p q\n%Final q\np \"\\\"\" q\np é q\nq a\\b p\nq ; q\n",
    ];
    random.chain(special.map(String::from)).map(|text| {
        let sandbox = Sandbox::with(&[("in.mata", &text)]);
        let canonical = script(&sandbox, "otf canonize in.mata -q --to ba");
        (sandbox, canonical)
    })
}

#[test]
fn openfst_agrees_with_our_results() {
    if !is_installed("fstcompile", "--help") {
        return;
    }
    for (sandbox, canonical) in cases() {
        for (dialect, flag) in [("acceptor", "--acceptor"), ("openfst", "--osymbols=table")] {
            let lines = format!(
                "otf convert in.mata -o nfa.att --write-dialect {dialect} --write-symbols table
                 otf canonize nfa.att -q --symbols table --att-dialect {dialect} -o dfa.att
                 fstcompile {flag} --isymbols=table nfa.att | fstdeterminize > theirs.fst
                 fstcompile {flag} --isymbols=table dfa.att ours.fst
                 fstequivalent theirs.fst ours.fst
                 fstprint {flag} --isymbols=table theirs.fst > theirs.att
                 otf canonize theirs.att -q --from att --symbols table --to ba"
            );
            assert_eq!(script(&sandbox, &lines), canonical);
        }
    }
}

#[test]
fn openfst_agrees_on_epsilon_moves() {
    if !is_installed("fstcompile", "--help") {
        return;
    }
    for (sandbox, _) in cases().take(5) {
        // Read as OpenFst's, the letter 0 of foma's text is epsilon.
        let lines = "otf convert in.mata --to att | fstcompile | fstclosure > nfa.fst
             fstprint nfa.fst > nfa.att
             fstdraw nfa.fst | otf equiv - nfa.att >&2
             fstrmepsilon nfa.fst | fstdeterminize > theirs.fst
             fstprint nfa.fst | otf canonize - -q --att-dialect openfst | fstcompile > ours.fst
             fstequivalent theirs.fst ours.fst && echo same";
        assert_eq!(script(&sandbox, lines), "same\n");
    }
}

#[test]
fn foma_minimizes_to_the_same_language() {
    if !is_installed("foma", "-v") {
        return;
    }
    for (sandbox, canonical) in cases() {
        let lines = "otf convert in.mata -o nfa.att
             foma -q -e 'read att nfa.att' -e 'minimize net' -e 'write att theirs.att' -s >&2
             otf canonize theirs.att -q --from att --att-dialect foma --to ba";
        assert_eq!(script(&sandbox, lines), canonical);
    }
}

/// Runs a script on each random case and on letters that need care. It must print the canonical BA.
fn check_round_trip(lines: &str) {
    let odd =
        Sandbox::with(&[("in.mata", "@NFA\n%Initial p\n%Final q\np é q\nq 0 p\nq ; q\nq : p\n")]);
    let canonical = script(&odd, "otf canonize in.mata -q --to ba");
    for (sandbox, canonical) in cases().take(5).chain([(odd, canonical)]) {
        assert_eq!(script(&sandbox, lines), canonical);
    }
}

#[test]
fn drawings_of_openfst_and_foma_need_no_flags() {
    if is_installed("fstdraw", "--help") {
        // Where all names are numbers, a drawing cannot show that 0 is one of them.
        check_round_trip(
            "otf convert in.mata -o nfa.att --write-dialect openfst --write-symbols table
             fstcompile --isymbols=table --osymbols=table nfa.att |
                 fstdraw --isymbols=table --osymbols=table | otf canonize - -q --literal --to ba",
        );
    }
    if is_installed("foma", "-v") {
        check_round_trip(
            "otf convert in.mata -o nfa.att
             foma -q -e 'read att nfa.att' -e 'print dot >nfa.dot' -s >&2
             otf canonize nfa.dot -q --to ba",
        );
    }
}

#[test]
fn hfst_reads_our_text_and_we_read_its_text_and_drawings() {
    if !is_installed("hfst-txt2fst", "--help") {
        return;
    }
    for (dialect, format) in [("foma", "att"), ("hfst", "att"), ("hfst", "dot")] {
        check_round_trip(&format!(
            "otf convert in.mata --write-dialect {dialect} | hfst-txt2fst |
                 hfst-fst2txt --format {format} | otf canonize - -q --to ba"
        ));
    }
}

#[test]
fn lttoolbox_compiles_our_text_and_we_read_its_print() {
    if !is_installed("lt-comp", "--help") {
        return;
    }
    let text = "0 1 c c\n1 2 @0@ @0@\n1 2 0 0\n2 2 é é\n2\n".replace(' ', "\t");
    let sandbox = Sandbox::with(&[("in.att", &text)]);
    let lines = "lt-comp lr in.att theirs.bin >&2
         lt-print theirs.bin | tee theirs.att | otf canonize - -q -o ours.att
         lt-comp lr ours.att ours.bin >&2
         lt-print ours.bin | otf equiv - in.att";
    assert_eq!(script(&sandbox, lines), "equivalent\n");
    assert!(sandbox.read("theirs.att").contains('ε'));
}

#[test]
fn foma_takes_back_the_pairs_of_its_transducer() {
    if !is_installed("foma", "-v") {
        return;
    }
    let lines = "foma -q -e 'regex [a:b | a:0 c | 0:d]+ a;' -e 'write att theirs.att' -s >&2
         otf canonize theirs.att -q --pairs -o ours.att
         foma -q -e 'read att theirs.att' -e 'read att ours.att' -e 'test equivalent' -s";
    assert!(script(&Sandbox::with(&[]), lines).contains("1 (1 = TRUE"));
}

#[test]
fn graphviz_draws_and_rewrites_our_graphs() {
    if !is_installed("dot", "-V") {
        return;
    }
    for (sandbox, canonical) in cases() {
        let lines = "otf convert in.mata -o nfa.dot
             dot -Tsvg nfa.dot -o nfa.svg
             dot -Tdot nfa.dot | otf canonize - -q --to ba";
        assert_eq!(script(&sandbox, lines), canonical);
        assert!(sandbox.read("nfa.svg").contains("</svg>"));
    }
}

#[test]
fn graphviz_keeps_every_blank_of_a_letter() {
    if !is_installed("dot", "-V") {
        return;
    }
    let blanks = (' '..='\u{3000}').filter(|c| c.is_whitespace() && !c.is_control());
    let moves = blanks.chain(['\u{200b}', '\u{feff}']).enumerate().map(|(n, c)| {
        format!("p \"a{c}\" q{n}\nq{n} \"{c}a\" r\nq{n} \"{c}\" p\nq{n} \"1{c}b\" q{n}\n")
    });
    let text = format!("@NFA-explicit\n%Initial p\n%Final r\n{}", String::from_iter(moves));
    let sandbox = Sandbox::with(&[("in.mata", &text)]);
    for labels in ["letter", "list"] {
        let lines = format!(
            "otf convert in.mata --to dot --write-dot-labels {labels} | dot -Tcanon | otf equiv - in.mata"
        );
        assert_eq!(script(&sandbox, &lines), "equivalent\n");
    }
}

#[test]
fn graphviz_keeps_nodes_apart_that_differ_by_a_blank() {
    if !is_installed("dot", "-V") {
        return;
    }
    for defaults in ["", "rankdir=LR; node [color=red, shape=circle]; edge [color=red];"] {
        let text = format!(
            "digraph {{ {defaults} __start0 -> p; \"p\u{a0}\" [shape=doublecircle]; p -> \"p\u{a0}\" [label=a] }}"
        );
        let sandbox = Sandbox::with(&[("in.dot", &text)]);
        let lines = "dot -Tcanon in.dot | otf equiv - in.dot --literal";
        assert_eq!(script(&sandbox, lines), "equivalent\n");
    }
}

#[test]
fn a_printed_word_can_be_pasted_into_a_shell() {
    for letters in [["-ing", "a"], ["a", "--"], ["-h", "--text"], ["-1", "-"], ["-1x", "-a b"]] {
        let text = format!("p\n{},p->q\n{},q->r\nr\n", letters[0], letters[1]);
        let sandbox = Sandbox::with(&[("in.ba", &text), ("none.ba", "p\nq\n")]);
        for call in [
            "shortest in.ba",
            "equiv in.ba none.ba",
            "includes none.ba in.ba",
            "certify in.ba none.ba",
        ] {
            let lines = format!("eval \"otf accepts in.ba $(otf {call} | tail -n 1)\"");
            assert_eq!(script(&sandbox, &lines), "accepted\n", "{call}");
        }
    }
}
