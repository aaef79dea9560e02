//! The binary.

use std::fs::File;
use std::process::Command;

/// The exit status, and then all that was printed. Standard input has the stored certificate.
fn run(arguments: &str) -> String {
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/version-1");
    let mut command = Command::new(env!("CARGO_BIN_EXE_otf-check"));
    command.stdin(File::open(format!("{folder}/certificate.txt")).unwrap());
    let output = command.args(arguments.split(' ')).current_dir(folder).output().unwrap();
    let text = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
    format!("{} {text}", output.status.code().unwrap())
}

#[test]
fn the_status_tells_the_verdict() {
    let verified = "0 verified: the DFA has the NFA's language\nthe DFA is minimal\n";
    assert_eq!(run("nfa.ba dfa.ba certificate.txt"), verified);
    assert_eq!(run("nfa.ba dfa.ba -"), verified);
    assert!(run("dfa.ba dfa.ba certificate.txt").starts_with("1 not verified: the step in line 5"));
    assert!(run("nfa.ba dfa.ba dfa.ba").starts_with("2 error: the certificate, line 1"));
    assert!(run("nfa.ba dfa.ba none").starts_with("2 error: none: "));
    assert!(run("nfa.ba none -").starts_with("2 error: none: "));
    assert!(run("--help").starts_with("2 error: usage"));
}
