//! `-e`, `--chars` and `--alphabet`, and the pictures, patterns and tables that come of them.

use insta::assert_snapshot;
use otf::Checkpoint;
use otf::regex::ByteTable;

use crate::sandbox::{SECOND_FROM_END, Sandbox};

fn sandbox() -> Sandbox {
    Sandbox::with(&[
        ("second.ba", SECOND_FROM_END),
        ("words", "né\nnée\n"),
        ("rules", "\\s+\n\nif\\b\n\\w\n"),
        ("bytes.ba", "p\n97,p->q\nq\n"),
        ("even.txt", "msd_2\n0 1\n0 -> 0\n1 -> 1\n1 0\n0 -> 0\n1 -> 1\n"),
        ("names.ba", "p\n[BOS],p->q\na,q->r\n[EOS],r->s\ns\n"),
        ("overlap.ba", "p\n[a-c],p->q\n[b-d],q->r\nr\n"),
        ("lsd.txt", "lsd_2\n0 1\n* -> 0\n"),
        ("accent.ba", "p\n233,p->q\nq\n"),
        ("low.ba", "p\n[a-m],p->q\nq\n"),
        ("high.ba", "p\n[k-z],p->q\nq\n"),
    ])
}

#[test]
fn a_pattern_stands_wherever_a_file_does() {
    assert_snapshot!(sandbox().transcript(&[
        "canonize -e ab* -q",
        "canonize -e a|b|[c-z] -q --complete",
        "equiv second.ba -e [ab]*a[ab]",
        "includes -e [ab]*a. second.ba",
        "includes second.ba -e [ab]*a.",
        "equiv words -e née? --from words",
        "equiv even.txt -e ([01]*0)?",
        "intersect even.txt -e 1.* --tracks msd_2 -q",
        "accepts -e -?[0-9]+ -12",
        "accepts x y -e xy",
        "accepts -e a$ --search --syntax python --text ba",
        "shortest --rejected -e [a-z]*",
        "concat -e a second.ba -e é -q --to regex",
        "union -e a -e b -e [c-y]z -q",
        "star words --from words -q --to regex",
        "convert words --from words --to regex",
        "reduce words --from words -q --to regex",
        "info low.ba --json",
        "reverse -e a\\b.c -q --alphabet a-c",
        "canonize -e [ab]*a. -o dfa.ba --certificate proof -q",
        "verify -e [ab]*a. dfa.ba proof",
    ]));
}

#[test]
fn a_complement_is_over_all_text_or_over_the_alphabet() {
    assert_snapshot!(sandbox().transcript(&[
        "complement -e (?s).* -q",
        "complement -e a* -q",
        "complement -e a*c? --alphabet ab -q",
        "complement -e [a-c]* --alphabet [a-z] -q",
        "complement low.ba -q",
        "complement low.ba --chars -q",
    ]));
}

#[test]
fn what_cannot_be_meant_is_refused_or_noted() {
    assert_snapshot!(sandbox().transcript(&[
        "canonize -e a(b",
        "canonize -e (a)\\1 --syntax python",
        "canonize -e a -e b",
        "equiv -e a",
        "equiv bytes.ba -e a",
        "canonize -e a --alphabet [z-a]",
        "canonize rules --from regex --literal",
        "intersect low.ba high.ba -q",
        "intersect low.ba high.ba -q --literal",
        "convert -e a --to rust --skip 1",
        "convert -e a --outputs all --to regex",
        "canonize accent.ba --to regex",
        "convert second.ba --to regex --max-pattern 3",
        "canonize -e a{300} -o a.svg",
        "canonize second.ba -q -o a.json",
    ]));
}

#[test]
fn names_stay_names_and_bytes_do_not_meet_classes() {
    assert_snapshot!(sandbox().transcript(&[
        "words names.ba",
        "accepts names.ba B a E",
        "words overlap.ba",
        "convert overlap.ba --to regex",
        "convert overlap.ba --to regex --chars",
        "words low.ba --literal",
        "equiv low.ba -e [a-m] --literal",
        "canonize -e [BOS] -q",
        "equiv low.ba words --second-from words",
        "intersect low.ba bytes.ba",
        "intersect low.ba high.ba low.ba -q",
        "convert bytes.ba --to regex",
        "union even.txt lsd.txt -e 1",
        "convert low.ba --chars --tracks msd_2 --to ba",
        "count -e [b-y] --alphabet a-z",
        "canonize rules --from regex --alphabet abif --outputs least --to rust",
        "canonize -e a$ --syntax python --outputs least -q -o lexer.rs",
        "canonize -e \\d -q -o digit.att",
        "count -e a --epsilon a",
    ]));
}

#[test]
fn a_letter_means_the_same_in_all_inputs() {
    let sandbox = Sandbox::with(&[
        ("class.ba", "p\n[a-z],p->q\nq\n"),
        ("name.ba", "p\n[a-z],p->q\na,p->r\nq\n"),
        ("one.ba", "p\n1,p->q\nq\n"),
    ]);
    let verdict = sandbox.run("equiv class.ba name.ba");
    assert!(verdict.starts_with("status 0") && verdict.contains("read as names"), "{verdict}");
    // The letter number 1 is the digit 2.
    let refusal = sandbox.run("convert one.ba --chars --tracks {1,2}");
    assert!(refusal.starts_with("status 2") && refusal.contains("letter numbers"), "{refusal}");
    assert!(sandbox.run("convert one.ba --chars --tracks {0,1}").starts_with("status 0"));
}

#[test]
fn a_result_goes_round_through_every_format() {
    let (sandbox, pattern) = (sandbox(), r#"\w+,[^"\\]*(%|\(|ε|\x20)"#);
    sandbox.run(&format!("canonize -e {pattern} -o first.ba"));
    for flags in
        ["--to ba", "--to mata", "--to att", "--to timbuk", "--to dot", "--write-dot-labels ranges"]
    {
        assert!(
            sandbox.run(&format!("convert -e {pattern} -o out {flags}")).starts_with("status 0")
        );
        assert_eq!(
            sandbox.run(&format!("equiv out -e {pattern}")),
            "status 0\nequivalent\n",
            "{flags}"
        );
        assert_eq!(
            sandbox.run("canonize out --chars -q --to ba"),
            format!("status 0\n{}", sandbox.read("first.ba")),
            "{flags}"
        );
    }
    sandbox.run("convert first.ba -o out.regex");
    assert_eq!(
        sandbox.run("equiv out.regex first.ba --first-from regex --chars"),
        "status 0\nequivalent\n"
    );
}

#[test]
fn a_picture_has_the_names_of_the_states() {
    let sandbox = sandbox();
    assert_eq!(sandbox.run("subsets second.ba -q -o sets.svg"), "status 0\n");
    let svg = sandbox.read("sets.svg");
    assert!(svg.starts_with("<svg") && svg.contains("{p, q, r}"), "{svg}");
    assert!(sandbox.run("convert second.ba --to svg").contains(">r<"));
    assert!(sandbox.run("canonize -e [^a]b -q --to svg").contains(">[^a]<"));
    assert!(sandbox.run(r"canonize -e \bn\w --search -q --to svg").contains(r">\w but [n]<"));
}

#[test]
fn any_result_becomes_a_table() {
    let sandbox = sandbox();
    let table = |call: &str| {
        assert!(
            sandbox.run(&format!("{call} --to json -o table")).starts_with("status 0"),
            "{call}"
        );
        serde_json::from_str::<ByteTable>(&sandbox.read("table")).unwrap()
    };
    let names = table("subtract -e \\w+ words --from words");
    assert!(names.is_match("nées") && !names.is_match("née"));
    let expected = otf::regex::Patterns::new(["a"]).unwrap().table(&mut Checkpoint::unlimited());
    assert_eq!(Ok(table("convert bytes.ba")), expected);

    // A rule's number is its line, and a boundary sees the whole character after a token.
    for command in ["canonize", "convert", "reduce"] {
        let lexer =
            table(&format!("{command} rules --from regex --chars --outputs least --skip 1"));
        let tokens = lexer
            .tokens("ifé if—")
            .map(|item| item.map(|token| (token.rule.index(), token.span)).ok());
        assert_eq!(
            Vec::from_iter(tokens),
            [Some((4, 0..1)), Some((4, 1..2)), Some((4, 2..4)), Some((3, 5..7)), None]
        );
    }
    assert!(sandbox.run("convert -e a+ --to rust").contains("pub fn tokens"));
}
