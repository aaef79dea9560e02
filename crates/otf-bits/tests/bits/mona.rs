//! MONA's format, also with the real tool where it is installed.

use std::process::Command;

use otf_bits::{Automaton, Checkpoint, Format, ReadOptions};
use otf_formats::BitReading;

use crate::samples::{canonical, minimal, read, written};

const SOMETIME: &str = "MONA DFA\nnumber of variables: 1\nvariables: P\norders: 2\nstates: 3\ninitial: 0\nbdd nodes: 3\n\
    final: 0 -1 1\nbehaviour: 0 2 1\nbdd:\n -1 1 0\n -1 2 0\n 0 0 1\nend\n";

/// What MONA prints for a program that may import `ours`, or `None` if it is not installed.
fn mona(flags: &[&str], program: &str, ours: &str) -> Option<String> {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("program.mona"), program).unwrap();
    std::fs::write(folder.path().join("ours.dfa"), ours).unwrap();
    let output = Command::new("mona")
        .arg("-q")
        .args(flags)
        .arg("program.mona")
        .current_dir(&folder)
        .output();
    assert!(
        output.is_ok() || std::env::var_os("OTF_REQUIRE_PEERS").is_none(),
        "mona is not installed"
    );
    output.ok().map(|own| String::from_utf8(own.stdout).unwrap())
}

#[test]
fn real_mona_and_we_read_each_other() {
    // Some position is in P, and the next is not in a1.
    let (header, formula) = ("m2l-str; var2 P, a1;", "ex1 p: p < max($) & p in P & p+1 notin a1");
    let ours = read(
        "@NFA-bits\n%Initial p\n%Final r\np \\true p\np aP q\nq !a1 r\nr \\true r\n",
        BitReading::Bits,
    );
    let Some(theirs) = mona(&["-xw"], &format!("{header} {formula};"), "") else { return };
    for way in [BitReading::Classes, BitReading::Auto] {
        assert_eq!(canonical(&read(&theirs, way)), canonical(&ours));
    }
    let again = written(&minimal(&read(&theirs, BitReading::Auto)), Format::Mona);
    for (file, name) in [(written(&minimal(&ours), Format::Mona), "aP"), (again, "P")] {
        // MONA wants the variables declared in the file's order.
        let declared = file
            .lines()
            .nth(2)
            .unwrap()
            .replace("variables: ", "")
            .replace(' ', ", ")
            .replace("aP", "P");
        let import =
            format!("m2l-str; var2 {declared}; import(\"ours.dfa\", {name} -> P, a1 -> a1)");
        let verdict =
            |formula: &str| mona(&[], &format!("{import} <=> ({formula});"), &file).unwrap();
        assert!(verdict(formula).contains("Formula is valid"), "{}", verdict(formula));
        assert!(verdict("ex1 p: p in P").contains("counter-example"));
    }
}

#[test]
fn the_first_letter_is_kept_where_it_matters() {
    let plain = read(SOMETIME, BitReading::Auto);
    assert_eq!((plain.state_count(), plain.accepts(["aP"])), (2, Ok(true)));
    assert_eq!(written(&plain, Format::Mona), SOMETIME);
    let boolean =
        SOMETIME.replace("behaviour: 0", "behaviour: 2").replace("orders: 2", "orders: 0");
    for way in [BitReading::Classes, BitReading::Auto] {
        let kept = read(&boolean, way);
        assert_eq!(
            (kept.state_count(), written(&kept, Format::Mona).contains("states: 3")),
            (3, true)
        );
        assert!(kept.notes().iter().any(|note| note.to_string().contains("before its string")));
    }
    let run = &mut Checkpoint::unlimited();
    let literal =
        Automaton::read(SOMETIME.as_bytes(), &ReadOptions::default().literal(true), run).unwrap();
    assert_eq!((literal.accepts(["aP"]), literal.accepts(["!aP", "aP"])), (Ok(false), Ok(true)));
}

#[test]
fn faults_have_their_line() {
    for (old, new, expected) in [
        ("initial: 0", "initial: 3", "6: expected a state"),
        ("final: 0", "final: 2", "8: expected -1, 0 or 1"),
        (" 0 0 1\n", " 0 2 1\n", "13: a node must lead"),
        (" 0 0 1\n", " 1 0 1\n", "13: expected -1 or the number of a variable"),
        (" -1 2 0", " -1 7 0", "12: expected a state"),
        ("states: 3", "states: 2000000000", "9: expected -1, 0 or 1"),
        ("end\n", "", "the file ends where `end`"),
        ("end\n", "end\nMONA DFA\n", "15: `MONA` follows"),
        ("1\nvariables: P\norders: 2", "2\nvariables: P aP\norders: 2 2", "3: two variables"),
    ] {
        let text = SOMETIME.replace(old, new);
        let error =
            Automaton::read(text.as_bytes(), &ReadOptions::default(), &mut Checkpoint::unlimited())
                .unwrap_err();
        assert!(error.to_string().contains(expected), "{error}");
    }
}

#[test]
fn only_a_dfa_is_written() {
    let nfa = read("@NFA-bits\n%Initial p\n%Final q\np a1 q\np a2 p\n", BitReading::Auto);
    assert!(
        nfa.write(Format::Mona, Vec::new(), &mut Checkpoint::unlimited())
            .unwrap_err()
            .to_string()
            .contains("only DFAs")
    );
}

#[test]
fn files_whose_letters_mean_different_things_do_not_meet() {
    let boolean = SOMETIME.replace("behaviour: 0", "behaviour: 2");
    for way in [BitReading::Classes, BitReading::Auto] {
        for (other, cause) in
            [(&boolean, "before a string"), (&SOMETIME.replace(": P", ": aP"), "rename one")]
        {
            let error = read(SOMETIME, way)
                .union(&read(other, way), &mut Checkpoint::unlimited())
                .unwrap_err();
            assert!(error.to_string().contains(cause), "{error}");
        }
    }
}
