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
