//! `otf canonize`.

use insta::assert_snapshot;

use crate::sandbox::{SECOND_FROM_END, Sandbox};

#[test]
fn writes_the_dfa_and_a_summary() {
    let sandbox = Sandbox::with(&[("in.ba", SECOND_FROM_END)]);
    assert_snapshot!(sandbox.run("canonize in.ba -a sc"));
}

#[test]
fn every_name_gives_the_same_bytes() {
    let sandbox = Sandbox::with(&[]);
    let run =
        |name: &str| sandbox.pipe(&format!("canonize - -q -a {name}"), SECOND_FROM_END.as_bytes());
    let names = otf::Algorithm::ALL.iter().map(|algorithm| algorithm.name());
    for name in names.chain(["SC", "SCS", "CCL", "CCLS", "BRZS", "BRZ-CCL", "BRZ-CCLS"]) {
        assert_eq!(run(name), run("sc"), "{name}");
    }
}

#[test]
fn complete_adds_the_dead_state() {
    let sandbox = Sandbox::with(&[("word.ba", "10,p->q\n9,q->r\nr\n"), ("none.ba", "a,p->p\nq\n")]);
    assert_snapshot!(
        sandbox.run("canonize word.ba -q --complete")
            + &sandbox.run("canonize none.ba -q --complete")
    );
}

#[test]
fn stats_hold_the_papers_measurements() {
    let sandbox = Sandbox::with(&[("in.ba", SECOND_FROM_END)]);
    assert_eq!(
        sandbox.run("canonize in.ba -q -a otf --threshold interval:2 -o out.ba --stats s.json"),
        "status 0\n"
    );
    assert!(sandbox.read("out.ba").starts_with("0\na,0->1\n"));
    let mut stats: serde_json::Value = serde_json::from_str(&sandbox.read("s.json")).unwrap();
    assert!(stats["seconds"].take().as_f64().unwrap() > 0.0);
    assert!(stats["phases"]["determinize"].is_f64());
    stats["phases"]
        .as_object_mut()
        .unwrap()
        .values_mut()
        .for_each(|seconds| assert!(seconds.take().is_f64()));
    assert_snapshot!(serde_json::to_string_pretty(&stats).unwrap());
}

#[test]
fn bad_input_and_usage_give_status_2() {
    let sandbox =
        Sandbox::with(&[("bad.ba", "p\na,p->q\na,q\n"), ("late.ba", "a,p->q\nq\na,q->p\n")]);
    let calls = [
        "bad.ba",
        "late.ba",
        "missing.ba",
        "bad.ba -a fast",
        "bad.ba --threshold interval:0",
        "bad.ba --timeout soon",
    ];
    assert_snapshot!(
        calls.map(|arguments| sandbox.run(&format!("canonize {arguments}"))).join("\n")
    );
}
