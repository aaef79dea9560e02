//! Walnut's word automata.

use insta::assert_snapshot;

use crate::sandbox::Sandbox;

/// States 0 and 2 are alike.
const SIGNS: &str = "msd_2\n0 1\n0 -> 2\n1 -> 1\n1 -1\n0 -> 1\n1 -> 0\n2 1\n0 -> 0\n1 -> 1\n";

#[test]
fn word_automata_are_minimized_compared_and_written() {
    let sandbox = Sandbox::with(&[
        ("signs.txt", SIGNS),
        ("other.txt", &SIGNS.replace("2 1\n", "2 7\n")),
        ("both.txt", "msd_2\n0 5\n1 -> 0 1\n1 3\n"),
        ("zeros.txt", "msd_2\n0 1\n0 -> 0\n1 -> 1\n1 0\n* -> 1\n"),
    ]);
    assert_snapshot!(sandbox.transcript(&[
        "info signs.txt --json",
        "canonize signs.txt -q",
        "canonize signs.txt -q -o signs.dot",
        "equiv signs.txt signs.dot -q",
        "equiv signs.txt other.txt -q",
        "accepts signs.txt 1 0",
        "reduce signs.txt -q",
        "convert signs.txt --to ba",
        "canonize signs.txt -q --to ba --accept-output -1",
        "canonize both.txt -q",
        "canonize both.txt -q --outputs least",
        "canonize both.txt -q --to dot",
        "canonize zeros.txt -q --outputs all",
        "project signs.txt --track 1",
    ]));
}

#[test]
fn every_algorithm_keeps_the_outputs() {
    let sandbox = Sandbox::with(&[("signs.txt", SIGNS)]);
    let expected = sandbox.run("canonize signs.txt -q");
    for algorithm in otf::Algorithm::ALL {
        assert_eq!(sandbox.run(&format!("canonize signs.txt -q -a {algorithm}")), expected);
    }
}
