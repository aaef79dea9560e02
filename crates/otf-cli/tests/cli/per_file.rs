//! Input flags for one of the two files of `equiv` and `includes`.

use insta::assert_snapshot;

use crate::sandbox::Sandbox;

fn files() -> Sandbox {
    Sandbox::with(&[
        ("a.ba", "a,p->q\nq\n"),
        ("xya.ba", "x,p->q\ny,q->r\na,r->s\ns\n"),
        ("one.att", "0 1 1\n1\n"),
        ("two.att", "0 1 2\n1\n"),
        ("one.syms", "<eps> 0\na 1\nb 2\n"),
        ("two.syms", "<eps> 0\nb 1\na 2\n"),
        ("weighted.att", "0\t1\ta\ta\t1.5\n1\n"),
        ("outputs.txt", "msd_2\n\n0 -1\n1 -> 1\n\n1 3\n"),
    ])
}

#[test]
fn a_flag_for_one_file_takes_the_place_of_the_shared_one() {
    let sandbox = files();
    for (call, status) in [
        ("equiv one.att two.att --symbols one.syms", 1),
        ("equiv one.att two.att --first-symbols one.syms --second-symbols two.syms", 0),
        ("equiv one.att two.att --second-symbols two.syms --symbols one.syms", 0),
        ("equiv one.att two.att --symbols two.syms --first-symbols=one.syms", 0),
        ("equiv weighted.att a.ba --first-drop-weights", 0),
        ("equiv weighted.att a.ba --second-drop-weights", 2),
        ("equiv weighted.att a.ba --from att --second-from ba --drop-weights", 0),
        ("equiv xya.ba a.ba --first-epsilon x --first-epsilon y", 0),
        ("equiv xya.ba a.ba --epsilon x --epsilon y", 0),
        ("equiv xya.ba a.ba --epsilon x --first-epsilon y", 1),
        ("includes outputs.txt outputs.txt --accept-output 3 --first-accept-output -1,3", 0),
        ("includes outputs.txt outputs.txt --accept-output 3 --second-accept-output -1,3", 1),
        ("info a.ba --first-from ba", 2),
    ] {
        let output = sandbox.run(call);
        assert!(output.starts_with(&format!("status {status}\n")), "{call}: {output}");
    }
}

#[test]
fn messages_name_the_flag_for_one_file() {
    assert_snapshot!(files().transcript(&[
        "equiv a.ba weighted.att",
        "union outputs.txt a.ba",
        "equiv a.ba one.att --from ba --second-from openfst",
        "equiv one.att a.ba --from att",
        "equiv a.ba missing.ba --from ba",
        "equiv a.ba a.ba --second-tracks nonsense",
        "equiv a.ba a.ba --first-max-decompressed 4",
    ]));
}

#[test]
fn help_explains_the_flags_for_one_file_without_listing_them() {
    for command in ["equiv", "includes"] {
        let help = files().run(&format!("{command} --help"));
        assert!(help.contains("--first-FLAG") && !help.contains("--first-from"), "{help}");
    }
}
