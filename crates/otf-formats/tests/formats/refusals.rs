//! What is refused, and the options that help.

use std::num::NonZeroUsize;

use otf_formats::{AttDialect, DotLabels, Format, Side};
use otf_testkit::arbitrary;
use proptest::prelude::*;

use crate::support::{SAMPLES, canonical, options, try_read};

#[test]
fn faults_name_their_line_and_cause() {
    for (text, line, cause) in [
        ("", 1, "empty"),
        ("Dear reader,\nhello", 1, "no known format"),
        ("hello", 1, "no known format"),
        ("1\n2\n3", 1, "no known format"),
        ("{\"states\": [1]}", 1, "this is JSON"),
        ("[\n {\"from\": 1, \"to\": 2}\n]", 1, "this is JSON"),
        ("<?xml version=\"1.0\"?>\n<structure><type>fa</type></structure>", 1, "JFLAP"),
        ("<?xml version=\"1.0\"?>\n<svg></svg>", 1, "SVG"),
        ("HOA: v1\nStates: 1\n--BODY--\nState: 0\n[t] 0\n--END--", 1, "this is HOA"),
        ("@NFA 1 * 0\n0 a 1", 1, "FAdo"),
        ("a,p->q\na,p", 2, "expected"),
        ("a,p->q\np->q", 2, "expected"),
        ("a,b,p->q", 1, "comma"),
        ("a,p->q\nq\na,q->p", 3, "follows the accepting"),
        ("0,0->0\n0,0->0\n0,0->0\n0\n0,0->0\n", 5, "follows the accepting"),
        ("a,->q", 1, "needs a letter"),
        ("a,p->q->r", 1, "more than one"),
        ("a,p->q % note", 1, "stray text"),
        ("My automaton\na,p->q", 1, "stray text"),
        ("msd_2\n0 1\n2 -> 0", 3, "no digit of track 1"),
        ("msd_2\n0 1\n1 1 -> 0", 3, "follows the digits"),
        ("msd_2 msd_2\n0 1\n1 -> 0", 3, "each of the 2 tracks"),
        ("msd_2\n0 1\n1 -> 1", 3, "never declared"),
        ("msd_2\n0 1\n00 0", 3, "twice"),
        ("msd_2\n0\n0 -> 0 / 1", 2, "transducer"),
        ("msd_2", 1, "no state"),
        ("true\n0 1", 2, "nothing can follow"),
        ("@AFA-bits\n", 1, "not @NFA"),
        ("@NFA-explicit\np q", 2, "source letter target"),
        ("@NFA-explicit\n%Initial p & q", 2, "disagree"),
        ("@NFA-explicit\n%Finals p", 2, "not supported"),
        ("@NFA-explicit\n%Final p \\\n\np a q", 2, "empty line"),
        ("@NFA-bits\np a1 q\np (a1 q", 3, "not complete"),
        ("@NFA-bits\np a1 & a2", 2, "like a variable"),
        ("@NFA-bits\np a1 & q2 q", 2, "no variable"),
        ("0 1 a\nq", 2, "number of a state"),
        ("Ops f:2\nTransitions", 1, "trees"),
        ("Transitions\nf(p,q) -> p", 2, "trees"),
        ("States p q\nTransitions\np -> q", 3, "is a state"),
        ("Ops a:1\nStates p", 2, "missing"),
        ("graph { a }", 1, "undirected"),
        ("digraph {\n__start0 -> p", 2, "not closed"),
        ("@NFA\n%Symbol-Vars 2\np 012 q", 3, "length 2"),
        ("@NFA\n%Symbol-Vars 30\np xxxxxxxxxxxxxxxxxxxxxxxxxxxxxx q", 3, "too many letters"),
        ("@NFA\n%Symbol-Vars two", 2, "one number"),
        ("@NFA-BDD\np 0 q", 1, "%Symbol-Vars"),
        ("Ops a\nTransitions\na -> p\na(p) -> p", 4, "with and without"),
        ("digraph { __start0 -> p\np -> p [label=<a>] }", 2, "HTML"),
        ("strict digraph { __start0 -> p\np -> p [label=a]\np -> p [label=b] }", 3, "strict"),
    ] {
        let error = canonical(text, &options());
        assert!(
            error.starts_with(&format!("line {line}: ")) && error.contains(cause),
            "{text}: {error}"
        );
    }
}

#[test]
fn the_named_setting_settles_the_doubt() {
    const A: &str = "0;a,0->1;1;";
    let second = || options().automaton(NonZeroUsize::new(2).unwrap());
    let graph = |edges| format!("digraph {{ q [shape=doublecircle] {edges} }}");
    let timbuk = |letter| format!("Final States q\nTransitions\nx -> p\n{letter}(p) -> q\n");
    let cases = [
        (
            "msd_ost\n0 1\n2 -> 0".into(),
            "`digits",
            options().digits("ost=0,1,2".parse().unwrap()),
            "0;2,0->0;0;",
        ),
        (
            "msd_2\n0 1\n1 -> 1\n1 -1".into(),
            "`accept_output",
            options().accept_output(-1),
            "0;1,0->1;1;",
        ),
        ("0 1 a b\n1".into(), "`side", options().side(Side::Input), A),
        ("0 1 b a\n1".into(), "`side", options().side(Side::Output), A),
        ("0 1 a a 0.5\n1 2".into(), "`drop_weights", options().drop_weights(true), A),
        (
            "0 1 0 0\n1".into(),
            "`att_dialect",
            options().att_dialect(AttDialect::Foma),
            "0;0,0->1;1;",
        ),
        ("0 1 0 0\n1".into(), "`att_dialect", options().att_dialect(AttDialect::OpenFst), "0;0;"),
        ("0 1 a 0\n1".into(), "`att_dialect", options().att_dialect(AttDialect::Acceptor), A),
        ("1 0 a a\n0".into(), "`att_dialect", options().att_dialect(AttDialect::OpenFst), A),
        ("1 0 a a\n0".into(), "`att_dialect", options().att_dialect(AttDialect::Foma), "0;0;"),
        ("0 1 0\n1".into(), "`literal", options().literal(true), "0;0,0->1;1;"),
        ("0 1 0\n1".into(), "`epsilon", options().epsilon("0"), "0;0;"),
        ("0\t1\t\t\n1\t2\ta\ta\n2".into(), "`epsilon", options().epsilon(""), A),
        ("0 1 @P.a@ @P.a@\n1".into(), "`literal", options().literal(true), "0;@P.a@,0->1;1;"),
        ("0 1 b b\n1\n--\n0 1 a a\n1".into(), "`automaton", second(), A),
        ("@NFA\n@NFA\n%Initial p\n%Final q\np a q".into(), "`automaton", second(), A),
        (
            "@NFA\n%Initial p\n%Final q\np 4294967295 q".into(),
            "`epsilon",
            options().epsilon("4294967295"),
            "0;0;",
        ),
        (timbuk("b") + &timbuk("a"), "`automaton", second(), A),
        (graph("") + &graph("__start0 -> p p -> q [label=a]"), "`automaton", second(), A),
        (graph("p -> q [label=a]"), "`initial", options().initial("p"), A),
        (graph("__start0 -> p p -> q"), "`epsilon=\"\"`", options().epsilon(""), "0;0;"),
        ("0 1 0 0\n1".into(), "`literal", options().literal(true), "0;0,0->1;1;"),
        ("0 1 0 0\n1".into(), "`epsilon=\"0\"`", options().epsilon("0"), "0;0;"),
        ("0 1 a b\n1".into(), "`pairs", options().pairs(true), "0;a:b,0->1;1;"),
        ("0 1 5 6\n1".into(), "`pairs", options().pairs(true), "0;5:6,0->1;1;"),
        ("0 1 5 6\n1".into(), "`side=\"output\"`", options().side(Side::Output), "0;6,0->1;1;"),
        ("0 1 a 6\n1".into(), "`drop_weights", options().drop_weights(true), A),
        ("0 1 01\n1".into(), "`literal", options().literal(true), "0;01,0->1;1;"),
        (
            graph("__start0 -> p p -> q [label=\"a,b\"]"),
            "`dot_labels",
            options().dot_labels(DotLabels::List),
            "0;a,0->1;b,0->1;1;",
        ),
        ("a,p->q #1\nq #1".into(), "`literal", options().literal(true), A),
    ];
    for (text, setting, helped, expected) in cases {
        let error = canonical(&text, &options());
        assert!(error.starts_with("line ") && error.contains(setting), "{text}: {error}");
        let message = try_read(&text, &options()).unwrap_err().message();
        assert!(message.remedies().any(|remedy| remedy.to_string().starts_with(setting)), "{text}");
        assert_eq!(canonical(&text, &helped), expected, "{text}");
    }
}

#[test]
fn one_message_has_all_the_settings_that_a_text_needs() {
    let graph = "digraph {\nq [shape=doublecircle]\np -> q [label=\"a,ε\"]\nq -> r\n}";
    let error = canonical(graph, &options());
    for setting in ["`initial=\"p\"`", "`dot_labels", "`epsilon=\"ε\"`", "`epsilon=\"\"`"] {
        assert!(error.contains(setting), "{error}");
    }
    let helped = options().initial("p").dot_labels(DotLabels::List).epsilon("ε").epsilon("");
    assert_eq!(canonical(graph, &helped), "0;a,0->1;0;1;");

    let error = canonical("0 1 a b\n1 2 @P.x@ @P.x@ 2.5\n2", &options());
    assert!(
        ["`side", "`literal", "`drop_weights"].iter().all(|setting| error.contains(setting)),
        "{error}"
    );
}

proptest! {
    #![proptest_config(arbitrary::seeded(5000))]

    #[test]
    fn damaged_text_gives_an_automaton_or_a_line(
        sample in proptest::sample::select(&SAMPLES[..]),
        edits in proptest::collection::vec((any::<usize>(), 0..4_usize, "[-0-2aé \t\n\"\\\\(){}<>\\[\\]&|!*#%@,:;=/]{0,3}"), 1..4),
        format in proptest::option::of(proptest::sample::select(Format::ALL)),
    ) {
        let mut chars: Vec<char> = sample.chars().collect();
        for (at, removed, inserted) in edits {
            let at = at % chars.len();
            chars.splice(at..chars.len().min(at + removed), inserted.chars());
        }
        let text = String::from_iter(chars);
        let options = format.into_iter().fold(options(), otf_formats::ReadOptions::format);
        if let Err(error) = try_read(&text, &options) {
            let lines = 1..=text.split('\n').count();
            let has_line = matches!(error, otf_formats::ReadError::Invalid { line, .. } if lines.contains(&line));
            prop_assert!(has_line, "{error}");
        }
    }
}
