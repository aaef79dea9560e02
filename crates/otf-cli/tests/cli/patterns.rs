//! `--from regex` and `--from words`.

use insta::assert_snapshot;

use crate::sandbox::Sandbox;

#[test]
fn lists_become_automata_over_bytes() {
    let sandbox = Sandbox::with(&[
        ("words", "ab\né\na+\n"),
        ("lexer", "if\n[f-i]+\n"),
        ("anchored", "^ab\nc$\n"),
    ]);
    assert_snapshot!(sandbox.transcript(&[
        "canonize words --from words -q",
        "canonize words --from words -q -o words.ba",
        "accepts words.ba --text é",
        "accepts words --from words --text aa",
        "accepts words --from regex --text aa",
        "accepts anchored --from regex --search --text abx",
        "accepts anchored --from regex --search --text xabcx",
        "accepts lexer --from regex --outputs all --text if",
        "accepts lexer --from regex --outputs least --text if",
        "canonize lexer --from regex --outputs least -q --write-dot-labels list",
        "canonize lexer --from regex --outputs least -o lexer.ba",
        "includes words words.ba --first-from regex",
        "shortest anchored --from regex",
    ]));
}

#[test]
fn a_text_is_refused_where_its_digits_could_be_letters() {
    let sandbox =
        Sandbox::with(&[("digit.ba", "p\n0,p->q\nq\n"), ("wide.txt", "msd_64\n0 1\n49 -> 0\n")]);
    for call in ["accepts digit.ba --text 0", "accepts wide.txt --text 1"] {
        assert!(sandbox.run(call).starts_with("status 2"), "{call}");
    }
    assert!(sandbox.pipe("accepts - --from words --text 0", b"0").starts_with("status 0"));
    let outcome = sandbox.pipe("equiv - digit.ba --first-from ba", b"a,p->q");
    assert!(outcome.contains("no letter in common"), "{outcome}");
}

#[test]
fn a_search_claims_no_bound_for_its_helper() {
    // The result has two states.
    let call = "canonize - --from regex --search --outputs least --max-states 1000";
    let outcome = Sandbox::with(&[]).pipe(call, b"c\na[ab]{16}c\n");
    assert!(outcome.starts_with("status 3") && !outcome.contains("Proven"), "{outcome}");
}

#[test]
fn a_refusal_has_the_line_and_the_column() {
    let sandbox = Sandbox::with(&[
        ("open", "a\né(b\n"),
        ("backwards", "(a)\\1\n"),
        ("boundary", "a\\b\n"),
        ("huge", "a{1000}{1000}{1000}\n"),
        ("in.ba", "a,p->q\n"),
    ]);
    assert_snapshot!(sandbox.transcript(&[
        "canonize open --from regex",
        "canonize backwards --from regex",
        "canonize boundary --from regex",
        "canonize huge --from regex",
        "canonize in.ba --search",
        "canonize in.ba --to regex",
    ]));
    let outcome = sandbox.pipe("canonize - --from regex --max-memory 50M", b"a{4000000}\n");
    assert!(outcome.starts_with("status 3"), "{outcome}");
}
