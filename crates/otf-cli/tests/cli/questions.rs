//! `otf count`, `words` and `subsets`.

use std::io::{BufRead, BufReader};

use insta::assert_snapshot;

use crate::sandbox::{SECOND_FROM_END, Sandbox};

fn sandbox() -> Sandbox {
    Sandbox::with(&[
        ("second.ba", SECOND_FROM_END),
        (
            "epsilon.dot",
            "digraph { __start0 -> q2; q10 [shape=doublecircle]; q2 -> q10 [label=e]; q10 -> q2 [label=a]; q2 -> r [label=b] }",
        ),
        ("moves.ba", "p\ngo,p->p\nstop,p->q\nq\n"),
        ("list", "b\né\n$'\n"),
        ("pairs.txt", "msd_2 msd_2\n0 1\n0 1 -> 0\n"),
        ("bits.mata", "@NFA-bits\n%Initial q0\n%Final q1\nq0 a1 | a2 q1\n"),
    ])
}

#[test]
fn words_are_counted_and_listed() {
    assert_snapshot!(sandbox().transcript(&[
        "count second.ba",
        "count second.ba --length 80",
        "count -e (?s).",
        "count -e .{0,2} --alphabet abc",
        "count list --from words",
        "count bits.mata",
        "words second.ba --limit 3",
        "words -e [^a]|a --length 1 --alphabet [a-c]",
        "words -e (\\n|')?",
        "words moves.ba --limit 2",
        "words list --from words",
        "words pairs.txt --length 2",
        "words -e [a-z]{4} --random --length 4 --limit 2 --seed 7",
        "words -e aa --random --length 3",
    ]));
}

#[test]
fn the_subsets_are_those_of_the_files_own_states() {
    assert_snapshot!(sandbox().transcript(&[
        "subsets second.ba -q",
        "subsets epsilon.dot --epsilon e --table --complete -q",
        "subsets epsilon.dot --epsilon e --to dot -q",
        "subsets second.ba -q -o sets.att",
        "subsets second.ba -q -o sets.ba",
        "equiv sets.ba second.ba",
    ]));
}

#[test]
fn words_come_without_the_dfa_until_the_reader_has_had_enough() {
    let sandbox = sandbox();
    let mut child = sandbox.command("words -e [ab]*a[ab]{60} --max-states 1000").spawn().unwrap();
    let first = BufReader::new(child.stdout.take().unwrap()).lines().next().unwrap().unwrap();
    assert_eq!((first, child.wait().unwrap().code()), ("a".repeat(61), Some(0)));
}

#[test]
fn limits_hold() {
    let sandbox = sandbox();
    assert_eq!(sandbox.run("count -e [ab]*a[ab]{60} --max-states 1000"), "status 0\ninfinite\n");
    for call in [
        "count -e [ab]*a[ab]{60} --length 99 --max-states 1000",
        "count second.ba --length 4000000000 --timeout 100ms",
        "words second.ba --random --length 4000000000 --timeout 100ms",
        "subsets -e [ab]*a[ab]{60} --max-states 1000",
    ] {
        assert!(sandbox.run(call).starts_with("status 3"), "{call}");
    }
}
