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
    for (call, cause) in [
        (
            "accepts digit.ba --text 0",
            "could be digits or bytes; pass one argument for each: 0 or 48",
        ),
        ("accepts wide.txt --text 1", "this automaton reads digits"),
    ] {
        let outcome = sandbox.run(call);
        assert!(outcome.starts_with("status 2") && outcome.contains(cause), "{call}: {outcome}");
    }
    assert!(sandbox.pipe("accepts - --from words --text 0", b"0").starts_with("status 0"));
    let outcome = sandbox.pipe("equiv - digit.ba --first-from ba", b"a,p->q");
    assert!(outcome.contains("no letter in common"), "{outcome}");
}

#[test]
fn a_search_claims_no_bound_for_its_helper() {
    // The result has two states.
    let call = "canonize - --from regex --search --outputs all --max-states 1000";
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
        "canonize in.ba --to words",
    ]));
    let outcome = sandbox.pipe("canonize - --from regex --max-memory 50M", b"a{4000000}\n");
    assert!(outcome.starts_with("status 3"), "{outcome}");
}

#[test]
fn doubtful_patterns_keep_their_meaning_and_get_one_note() {
    let many = "a++\n".repeat(12);
    let sandbox = Sandbox::with(&[
        ("nested", "<([^[>]|\\[[a-z]*])+>\n"),
        ("possessive", "[0-9]?+[0-9]x*+\n"),
        ("lazy", "(?s)/\\*.*?\\*/\n"),
        ("rules", "[a-z]+\nif\n[0-9]*\n"),
        ("many", &many),
    ]);
    assert_snapshot!(sandbox.transcript(&[
        "accepts nested --from regex --text <a>",
        "accepts possessive --from regex --text 123",
        "accepts lazy --from regex --text /*a*/x/*b*/",
        "accepts lazy --from regex --outputs least --text /*a*/x/*b*/",
        "canonize rules --from regex --outputs least -q -o rules.dot",
        "canonize rules --from regex --outputs all -q -o rules.dot",
        "accepts many --from regex --text a",
    ]));
}

#[test]
fn every_bad_line_is_named_up_to_ten_and_ascii_mends_some() {
    let many = "(\n".repeat(13);
    let sandbox = Sandbox::with(&[
        ("list", "\\bkey\\b\nfine\n\\w\\B.\n"),
        ("other", "[rb]{,2}\n\\ba\n"),
        ("many", &many),
    ]);
    assert_snapshot!(sandbox.transcript(&[
        "canonize list --from regex",
        "accepts list --from regex --ascii --search --outputs all --text ékeyé",
        "info other --from regex",
        "equiv list other --from regex --first-ascii",
        "accepts list --from words --ascii --text fine",
        "info many --from regex",
    ]));
}

#[test]
fn one_text_needs_no_dfa() {
    let rules =
        ["Phone", "Tablet", "Desk"].map(|name| format!("(?-u){name}.{{0,100}}Player/[0-9]+\n"));
    let call =
        "accepts - --from regex --search --outputs least --max-states 1 --text Desk_7_Player/12";
    let outcome = Sandbox::with(&[]).pipe(call, rules.concat().as_bytes());
    assert!(outcome.starts_with("status 0") && outcome.contains("output 3"), "{outcome}");
}

#[test]
fn chains_of_optional_parts_stay_small_in_both_directions() {
    let pair = |at: usize| format!("({}{})?", at * at / 7 % 10, at * at / 71 % 10);
    let repeats = ["ab", "ab|cd", "abc?", "ab*", "a+b", "a[bc]?d"]
        .map(|part| format!("^(({part})?){{3000}}$"));
    for pattern in repeats.into_iter().chain([(0..3000).map(pair).collect()]) {
        for command in ["canonize", "reverse"] {
            let call = format!("{command} - --from regex --max-memory 30M -o out.ba");
            let outcome = Sandbox::with(&[]).pipe(&call, pattern.as_bytes());
            assert!(outcome.starts_with("status 0"), "{command}: {outcome}");
        }
    }
}

#[test]
fn a_limit_while_reading_names_the_line_and_no_algorithm() {
    let wildcards = "msd_200 msd_200 msd_100\n\n0 1\n0 0 0 -> 0\n* * * -> 0\n0 0 1 -> 0\n";
    let sandbox = Sandbox::with(&[("list", "a\n[\\w-]{50,1000}\nb\n"), ("wild.txt", wildcards)]);
    for (call, place, names_ascii) in [
        ("canonize list --from regex", "list:2: ", true),
        ("canonize list --from regex --outputs least", "list:2: ", true),
        ("accepts list --from regex --text a", "list:2: ", true),
        ("union list list --from regex", "list:2: ", true),
        ("canonize wild.txt", "wild.txt:5: ", false),
    ] {
        let outcome = sandbox.run(&format!("{call} --max-memory 10M"));
        assert!(
            outcome.starts_with("status 3") && outcome.contains(&format!("error: {place}")),
            "{outcome}"
        );
        assert!(
            !outcome.contains(" -a ") && outcome.contains("-ascii") == names_ascii,
            "{outcome}"
        );
    }
}

#[test]
fn a_rule_that_wins_only_before_some_byte_is_no_loser() {
    let call = "canonize - --from regex --ascii --outputs least -q -o rules.dot";
    let outcome = Sandbox::with(&[]).pipe(call, b"if\\b\nif\nif$\n");
    assert!(
        !outcome.contains(":2: ") && outcome.contains(":3: this rule can never win"),
        "{outcome}"
    );
}
