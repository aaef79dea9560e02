//! `otf convert`, `otf info`, and the flags for reading and writing.

use insta::assert_snapshot;

use crate::sandbox::{SECOND_FROM_END, Sandbox};

const WALNUT: &str = "msd_2 {-1, 1}\n\n0 0\n* 1 -> 0 1\n\n1 1\n";
const BITS: &str = "@NFA-bits\n%Initial p\n%Final q\np a1 & !a2 q\np a2 q\nq a1 | a2 & a3 q\n";

#[test]
fn convert_writes_each_format() {
    let sandbox = Sandbox::with(&[("in", WALNUT), ("bits", BITS)]);
    let calls = [
        "convert in",
        "convert in --to ba",
        "convert in --to mata",
        "convert in --to att",
        "convert in --write-dialect hfst",
        "convert in --to timbuk",
        "convert in --to dot",
        "convert in --write-dot-labels list",
        "convert in --write-dot-labels list --to ba",
        "canonize bits -q",
        "convert bits --to ba",
    ];
    assert_snapshot!(sandbox.transcript(&calls));
}

#[test]
fn info_describes_the_automaton() {
    let sandbox = Sandbox::with(&[("in.txt", WALNUT), ("bits", BITS)]);
    assert_snapshot!(sandbox.transcript(&["info in.txt", "info in.txt --json", "info bits"]));
}

#[test]
fn the_extension_chooses_the_format_and_the_compression() {
    let sandbox = Sandbox::with(&[("in", SECOND_FROM_END)]);
    let expected = sandbox.run("canonize in -q");
    for (name, format) in [
        ("o.mata.gz", "mata"),
        ("o.ATT", "att"),
        ("o.tmb", "timbuk"),
        ("o.gv", "dot"),
        ("o.gz", "ba"),
    ] {
        assert_eq!(sandbox.run(&format!("convert in -o {name}")), "status 0\n");
        let bytes = std::fs::read(sandbox.path(name)).unwrap();
        assert_eq!(bytes.starts_with(&[0x1f, 0x8b]), name.ends_with(".gz"));
        assert!(
            sandbox.pipe("info - --json", &bytes).contains(&format!("\"format\":\"{format}\""))
        );
        assert_eq!(sandbox.run(&format!("canonize {name} -q --to ba")), expected);
    }
}

#[test]
fn a_symbol_table_keeps_its_numbers() {
    let table = "-\t0\nb\t7\na\t9\n";
    let sandbox = Sandbox::with(&[("in", "0 1 -\n1 2 a\n2\n"), ("table", table)]);
    let output = sandbox.run("canonize in -q --symbols table --write-symbols out");
    assert_eq!((output.as_str(), sandbox.read("out").as_str()), ("status 0\n0\t1\ta\n1\n", table));
}

#[test]
fn errors_name_the_flag_that_helps() {
    let sandbox = Sandbox::with(&[
        ("notes", "buy milk\n"),
        ("ost.txt", "msd_ost\n0 0\n2 -> 1\n1 3\n"),
        ("pairs.att", "0 1 a b 1.5\n1\n--\n0\n"),
        ("numbers.att", "0 1 0 0\n1\n"),
        ("bare.dot", "digraph {\nq [shape=doublecircle]\np -> q [label=\"a,ε\"]\n}\n"),
        ("export.ba", "0\n3,0->0\n"),
    ]);
    let calls = [
        "info notes",
        "convert ost.txt",
        "convert ost.txt --digits ost=0,1,2",
        "convert ost.txt --digits ost=0,1,2 --accept-output -1,3",
        "convert pairs.att",
        "convert pairs.att --automaton 1",
        "convert pairs.att --automaton 1 --side output",
        "convert pairs.att --automaton 1 --side output --drop-weights",
        "convert pairs.att --automaton 1 --pairs --drop-weights",
        "convert numbers.att",
        "convert numbers.att --literal",
        "convert numbers.att --att-dialect foma --write-dialect openfst",
        "convert numbers.att --att-dialect foma --write-dialect openfst --write-symbols table",
        "convert bare.dot",
        "convert bare.dot --initial p",
        "convert bare.dot --initial p --dot-labels list",
        "convert bare.dot --initial p --dot-labels list --epsilon ε --to ba",
        "convert export.ba -o out.txt",
        "convert export.ba --to walnut --tracks msd_3",
        "convert export.ba --to walnut --tracks msd_4",
    ];
    assert_snapshot!(sandbox.transcript(&calls));
}

#[test]
fn a_refusal_leaves_the_output_alone() {
    let sandbox = Sandbox::with(&[("in", "0 1 a,b\n1\n"), ("out.ba", "precious")]);
    for command in ["convert", "canonize"] {
        let output = sandbox.run(&format!("{command} in -o out.ba"));
        assert!(output.starts_with("status 2\nerror: out.ba: the letter `a,b`"), "{output}");
        assert_eq!(sandbox.read("out.ba"), "precious");
    }
}
