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

const PRODUCTS: &str = "otf-certificate 1\nproduct 0 1\nproduct 1 0\nend\n";

#[test]
fn a_file_that_is_no_dfa_is_not_called_minimal() {
    let dot =
        "digraph { __start0 -> p; p [shape=doublecircle]; p -> p [label=a]; p -> p [label=a] }";
    let mata = "@NFA-explicit\n%Initial p\n%Final p\np a p\n";
    for (text, flags, cause) in [
        ("0\t0\ta\ta\n0\t1\t@0@\t@0@\n1\n", "", "epsilon"),
        ("0\t0\ta\ta\n0\t0\t@0@\t@0@\n0\n", "", "epsilon"),
        ("p\na,p->p\ne,p->p\np\n", "--second-epsilon e", "epsilon"),
        (&format!("{mata}p () p\n"), "", "epsilon"),
        ("0\t0\ta\tb\n0\t0\ta\tc\n0\n", "--second-side input", "parallel"),
        (dot, "", "parallel"),
        ("0\t0\ta\ta\n0\t0\ta\ta\tInfinity\n0\n", "", "never be taken"),
        (&format!("{mata}p \\false q\n"), "", "never be taken"),
    ] {
        let sandbox =
            Sandbox::with(&[("in.ba", "p\na,p->p\np\n"), ("out", text), ("proof", PRODUCTS)]);
        let verdict = sandbox.run(&format!("verify in.ba out proof {flags}"));
        assert!(
            verdict.starts_with("status 0\nverified") && verdict.contains("is not minimal"),
            "{verdict}"
        );
        assert!(
            verdict.contains("out: the file itself is no DFA") && verdict.contains(cause),
            "{verdict}"
        );
        let swapped = format!("verify out in.ba proof {}", flags.replace("second", "first"));
        assert!(sandbox.run(&swapped).contains("the DFA is minimal"), "{text}");
    }
    let sandbox = Sandbox::with(&[
        ("in.ba", "p\na,p->p\np\n"),
        ("unused.mata", &format!("{mata}%Epsilon e\n%Alphabet-enum a e\n")),
        ("starts.mata", &format!("{mata}%Initial q\nq () p\n")),
        ("none.att", "0\t1\t@0@\t@0@\n"),
        ("proof", PRODUCTS),
    ]);
    assert!(sandbox.run("verify in.ba unused.mata proof").contains("the DFA is minimal"));
    let verdict = sandbox.run("verify in.ba starts.mata proof");
    assert!(
        verdict.starts_with("status 1\nnot verified")
            && verdict.contains("the DFA is not deterministic"),
        "{verdict}"
    );
    assert!(sandbox.run("verify none.att none.att proof").contains("the DFA is minimal"));
}

#[test]
fn a_certificate_is_read_however_it_was_saved_and_keeps_its_line_numbers() {
    let sandbox = sandbox();
    let verify = |text: &str| {
        let marked = format!("\u{feff}{text}");
        let utf16 = |order: fn(u16) -> [u8; 2]| marked.encode_utf16().flat_map(order).collect();
        let [plain, others @ ..] =
            [text.into(), marked.clone().into(), utf16(u16::to_le_bytes), utf16(u16::to_be_bytes)]
                .map(|bytes: Vec<u8>| sandbox.pipe("verify all.ba all.ba -", &bytes));
        assert!(others.iter().all(|other| *other == plain), "{text:?}: {others:?}");
        plain
    };
    for end in ["\n", "\r\n", "\r", "\u{a0}\n\u{feff}"] {
        let verify = |text: &str| verify(&text.replace('\n', end));
        let spaced = format!("\n \n{}\u{1a}", PRODUCTS.replace('\n', "\n\n"));
        assert!(verify(&spaced).starts_with("status 0\nverified"), "{end:?}");
        assert!(verify(&spaced.replace("1 0", "1 7")).contains("step in line 7 fails at line 7"));
        assert!(verify(&spaced.replace("0 1", "0 x")).contains("line 5: expected a valid"));
        assert!(verify(&(spaced + "end")).contains("line 11: expected nothing after"));
    }
    assert!(verify(&PRODUCTS.replace(' ', "\r")).starts_with("status 0"));
}
