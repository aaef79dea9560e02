//! `certify`, `verify` and `canonize --certificate`.

use insta::assert_snapshot;

use crate::sandbox::{SECOND_FROM_END, Sandbox};

fn sandbox() -> Sandbox {
    Sandbox::with(&[
        ("in.ba", SECOND_FROM_END),
        ("all.ba", "p\na,p->p\nb,p->p\np\n"),
        ("twice.ba", "p\na,p->q\nb,p->q\na,q->p\nb,q->p\n"),
        ("bits.mata", "@NFA-bits\n%Initial q0\n%Final q1\nq0 a1 q0\nq0 a1 & a2 q1\nq0 a3 q2\n"),
        ("fib.txt", "msd_fib\n0 1\n0 -> 0\n1 -> 1\n1 0\n0 -> 0\n"),
        ("signs.txt", "msd_2\n0 -1\n* -> 0\n"),
        ("eps.ba", "p\n<eps>,p->q\na,p->p\na,q->r\nr\n"),
        ("none.ba", "p\na,p->p\na,p->q\nr\n"),
        // Neither the states nor the letters come in their natural order.
        ("mixed.ba", "7\n10,3->1\n10,7->3\n10,7->5\n9,5->1\n9,7->7\n10,7->7\n9,3->2\n2\n1\n"),
        ("blank.ba", "p\na,p->p\na,p->q\nq\u{a0}\n"),
        ("patterns", "[a-c]*ab\nx+\n"),
    ])
}

#[test]
fn verdicts_have_their_statuses() {
    assert_snapshot!(sandbox().transcript(&[
        "canonize in.ba -o out.ba --certificate proof",
        "verify in.ba out.ba proof",
        "certify in.ba out.ba",
        "verify in.ba all.ba proof",
        "verify all.ba out.ba proof",
        "verify in.ba out.ba in.ba",
        "verify in.ba out.ba missing",
        "certify in.ba all.ba -o wrong",
        "certify all.ba in.ba",
        "certify all.ba twice.ba -q -o proof",
        "verify all.ba twice.ba proof",
        "canonize fib.txt -q -o out.txt --complete --certificate proof",
        "verify fib.txt out.txt proof",
    ]));
}

#[test]
fn a_certificate_fits_the_result_in_every_format() {
    let sandbox = sandbox();
    let others = [
        "mixed.ba out.ba.gz",
        "none.ba out.ba",
        "none.ba out.att",
        "blank.ba out.ba",
        "bits.mata out.mata",
        "fib.txt out.ba",
        "fib.txt out.txt",
    ];
    let formats =
        ["ba", "mata", "att", "timbuk", "dot"].map(|format| format!("in.ba out.{format}"));
    let flagged = ["eps.ba out.ba epsilon=<eps>", "patterns out.ba from=regex"];
    for case in formats.iter().map(|case| &**case).chain(others).chain(flagged) {
        let words = Vec::from_iter(case.split(' '));
        let flag = |prefix| words.get(2).map_or(String::new(), |flag| format!("--{prefix}{flag}"));
        let (input, output) = (words[0], words[1]);
        sandbox.run(&format!("canonize {input} -o {output} --certificate proof.gz {}", flag("")));
        let verdict = sandbox.run(&format!("verify {input} {output} proof.gz {}", flag("first-")));
        assert!(
            verdict.starts_with("status 0\nverified") && verdict.contains("is minimal\n"),
            "{case}: {verdict}"
        );
        let is_plain_ba = input.ends_with(".ba")
            && input != "blank.ba"
            && output.contains(".ba")
            && words.len() == 2;
        assert_eq!(verdict.contains("trusts otf's reader"), !is_plain_ba, "{case}");
    }
}

#[test]
fn no_input_is_replaced_and_no_result_is_lost() {
    let sandbox = sandbox();
    assert_snapshot!(sandbox.transcript(&[
        "canonize in.ba -o out.ba --certificate in.ba",
        "canonize in.ba -o out.ba --certificate out.ba",
        "canonize in.ba -o in.ba --certificate proof",
        "canonize in.ba --certificate -",
        "canonize signs.txt --certificate proof",
        "certify in.ba all.ba -o all.ba",
        "verify - all.ba -",
    ]));
    assert_eq!(sandbox.read("in.ba"), SECOND_FROM_END);

    sandbox.run("generate nth-from-end 12 -o hard.ba");
    sandbox.run("canonize hard.ba -o hard-dfa.ba");
    let outcome = sandbox.run("certify hard.ba hard-dfa.ba --max-states 100 -o proof");
    assert!(outcome.starts_with("status 3") && !sandbox.path("proof").exists(), "{outcome}");
}
