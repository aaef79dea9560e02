//! `union`, `intersect`, `subtract`, `complement`, `reverse` and `shortest`.

use insta::assert_snapshot;

use crate::sandbox::{SECOND_FROM_END, Sandbox};

fn sandbox() -> Sandbox {
    Sandbox::with(&[
        ("ab.ba", "p\na,p->q\nb,q->r\nr\n"),
        ("ac.ba", "p\na,p->q\nb,q->r\nc,q->r\nr\n"),
        ("all.ba", "p\na,p->p\nb,p->p\np\n"),
        ("second.ba", SECOND_FROM_END),
        ("even.txt", "msd_fib\n0 1\n0 -> 0\n1 -> 1\n1 0\n0 -> 0\n"),
        ("signs.txt", "msd_2\n0 -1\n* -> 0\n"),
        ("bits.mata", "@NFA-bits\n%Initial q0\n%Final q1\nq0 a1 & a2 q1\n"),
    ])
}

#[test]
fn results_are_canonical_and_letters_are_joined_by_name() {
    assert_snapshot!(sandbox().transcript(&[
        "union ab.ba ac.ba -q",
        "intersect ac.ba second.ba -q",
        "subtract ac.ba second.ba -q",
        "complement ab.ba -q",
        "complement all.ba -q --complete --to mata",
        "reverse second.ba -q",
        "complement bits.mata -q",
        "complement even.txt -q",
        "reverse even.txt -q",
        "union signs.txt even.txt",
    ]));
}

#[test]
fn shortest_answers_by_status() {
    assert_snapshot!(sandbox().transcript(&[
        "shortest second.ba",
        "shortest all.ba",
        "shortest all.ba --rejected",
        "shortest even.txt --rejected",
        "subtract ab.ba ac.ba -q -o none.ba",
        "shortest none.ba",
    ]));
}

#[test]
fn limits_hold() {
    let sandbox = sandbox();
    sandbox.run("generate nth-from-end 30 -o hard.ba");
    for call in ["complement hard.ba", "union hard.ba ab.ba", "intersect hard.ba hard.ba"] {
        let outcome = sandbox.run(&format!("{call} --max-states 500 -o out.ba"));
        assert!(outcome.starts_with("status 3") && !sandbox.path("out.ba").exists(), "{outcome}");
    }
}
