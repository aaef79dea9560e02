//! What users type by habit or by mistake, and what they are told.

use insta::assert_snapshot;

use crate::sandbox::{SECOND_FROM_END, Sandbox};

#[test]
fn one_of_a_thing_is_singular() {
    let sandbox = Sandbox::with(&[("loop.ba", "a,p->p\n"), ("two.ba", "a,p->q\nq\n")]);
    assert_snapshot!(sandbox.transcript(&[
        "canonize loop.ba -o out.ba",
        "reduce loop.ba -o out.ba",
        "SC loop.ba --debug",
        "canonize two.ba -a sc --max-states 1",
    ]));
}

#[test]
fn minimize_and_determinize_are_canonize() {
    let sandbox = Sandbox::with(&[("in.ba", SECOND_FROM_END)]);
    let expected = sandbox.run("canonize in.ba --complete");
    for command in ["minimize", "minimise", "determinize", "determinise", "canonise"] {
        assert_eq!(sandbox.run(&format!("{command} in.ba --complete")), expected);
    }
}

#[test]
fn names_that_are_no_format_lead_to_the_right_flags() {
    let sandbox = Sandbox::with(&[("in.ba", SECOND_FROM_END)]);
    let flags = [
        "--to openfst",
        "--to foma",
        "--from Acceptor",
        "--from hfst",
        "--to PNG",
        "--from png",
        "--to gv",
        "--to .tmb",
        "--to txt",
        "--from vtf",
        "--to xml",
        "-o out.pdf",
    ];
    let answer = |flags| sandbox.run(&format!("convert in.ba {flags}"));
    let answers = flags.map(answer).concat();
    assert_snapshot!(answers.replace("\nFor more information, try '--help'.\n", ""));
}

/// The flags that a refusal says to pass.
fn advised(refusal: &str) -> String {
    assert!(refusal.starts_with("status 2\n"), "{refusal}");
    let advice = refusal.split_once("; pass ").unwrap().1.lines().next().unwrap();
    advice.replace(", and", "").replace(" if there is a symbol table", "")
}

#[test]
fn following_the_advice_writes_and_reads_back_the_language() {
    // OpenFst takes the letter 0 for epsilon unless a table says otherwise.
    let sandbox = Sandbox::with(&[("in.ba", "p\n0,p->p\n1,p->q\nq\n")]);
    let expected = sandbox.run("canonize in.ba -q");
    let dialects = otf::formats::AttDialect::ALL.iter().map(|dialect| dialect.name());
    for name in dialects.chain(["fst", "gv", "graphviz", "tmb", "vtf"]) {
        let to = advised(&sandbox.run(&format!("convert in.ba --to {name}")));
        assert_eq!(sandbox.run(&format!("convert in.ba -o out {to}")), "status 0\n", "{to}");
        let from = advised(&sandbox.run(&format!("canonize out --from {name}")));
        assert_eq!(sandbox.run(&format!("canonize out -q --to ba {from}")), expected, "{from}");
    }
}

#[test]
fn the_java_form_takes_flags_in_any_case_and_keeps_that_of_files() {
    let sandbox = Sandbox::with(&[("In.ba", SECOND_FROM_END), ("--DEBUG", SECOND_FROM_END)]);
    let expected = sandbox.run("CCLS In.ba --writeBA expected.ba --debug");
    assert!(expected.starts_with("status 0\n") && expected.contains("NFA states"), "{expected}");
    for (call, output) in [
        ("CCLS In.ba --writeba One.BA --Debug", "One.BA"),
        ("CCLS In.ba --WRITEBA=Two=2.ba --DEBUG", "Two=2.ba"),
        ("--WriteBa=Three.ba CCLS In.ba --debug", "Three.ba"),
        ("--dEbUg CCLS --writeba=--WRITEBA -- --DEBUG", "--WRITEBA"),
    ] {
        assert_eq!(sandbox.run(call), expected, "{call}");
        assert_eq!(sandbox.read(output), sandbox.read("expected.ba"), "{call}");
    }
}

#[test]
fn accepts_gives_a_tip_for_a_word_in_one_argument() {
    let sandbox = Sandbox::with(&[
        ("in.ba", SECOND_FROM_END),
        ("long.ba", "go,p->q\nit's,q->p\ng,p->p\no,p->p\n"),
        ("pairs.txt", "msd_2 msd_2\n\n0 1\n0 1 -> 0\n"),
    ]);
    let answer = |(file, word): (&str, &[&str])| {
        let output = sandbox.command("accepts").arg(file).args(word).output().unwrap();
        let [stdout, stderr] =
            [output.stdout, output.stderr].map(|b| String::from_utf8(b).unwrap());
        let status = output.status.code().unwrap();
        format!("{file} {word:?}: status {status}\nstdout: {stdout:?}\n{stderr}")
    };
    let calls: [(_, &[_]); 11] = [
        ("in.ba", &["aa"]),
        ("in.ba", &["a b"]),
        ("in.ba", &["b", "a, b"]),
        ("in.ba", &["ab ba"]),
        ("in.ba", &[""]),
        ("in.ba", &["ac"]),
        ("in.ba", &[","]),
        ("long.ba", &["go,it's"]),
        ("long.ba", &["go", "stop"]),
        ("pairs.txt", &["[0,1] [0,1]"]),
        ("pairs.txt", &["[0,1],[0,1]"]),
    ];
    assert_snapshot!(calls.map(answer).join("\n"));
}

#[test]
fn a_state_limit_takes_powers_of_a_thousand() {
    let sandbox = Sandbox::with(&[]);
    sandbox.run("generate nth-from-end 10 -o in.ba");
    let run =
        |limit| sandbox.run(&format!("canonize in.ba -q -o out.ba -a sc --max-states {limit}"));
    assert!(run("1k").starts_with("status 3\nerror: the limit of 1000 states"));
    assert_eq!(["1.1k", "1M", &usize::MAX.to_string()].map(run), ["status 0\n"; 3]);
}

#[test]
fn a_size_without_a_unit_is_questioned_once_and_still_holds() {
    let sandbox = Sandbox::with(&[("in.ba", SECOND_FROM_END)]);
    sandbox.run("convert in.ba -o in.ba.gz");
    sandbox.run("generate nth-from-end 40 -o hard.ba");
    let output = sandbox.run("canonize hard.ba --max-memory 4");
    let start = "status 3\nnote: --max-memory 4 means 4 bytes; did you mean 4M or 4G?\nerror: ";
    assert!(output.starts_with(start), "{output}");
    assert_snapshot!(sandbox.transcript(&[
        "equiv in.ba in.ba --max-decompressed 1",
        "info in.ba.gz --max-decompressed 4",
        "equiv in.ba in.ba.gz --max-decompressed 4k --max-memory 4000000000",
    ]));
}
