//! Inputs and outputs that are open descriptors.

use std::io::{Read, Write};
use std::os::fd::OwnedFd;
use std::os::unix::fs::symlink;
use std::os::unix::net::UnixStream;

use crate::sandbox::{SECOND_FROM_END, Sandbox};

/// Has `out.ba`, the canonical form of `in.ba`.
fn sandbox() -> Sandbox {
    let sandbox = Sandbox::with(&[("in.ba", SECOND_FROM_END)]);
    sandbox.run("canonize in.ba -o out.ba");
    sandbox
}

/// What `call` writes when the shell writes before and after it, to the same descriptor.
fn between_echoes(sandbox: &Sandbox, call: &str, number: u8) -> String {
    let script = format!(
        r#"exec {number}>log; echo before >&{number}; "$0" {call} -q && echo after >&{number}"#
    );
    sandbox.shell(&script).output().unwrap();
    let log = sandbox.read("log");
    let middle = log.strip_prefix("before\n").and_then(|rest| rest.strip_suffix("after\n"));
    middle.unwrap_or_else(|| panic!("{call}: {log}")).into()
}

#[test]
fn every_spelling_shares_the_shells_position() {
    let sandbox = sandbox();
    symlink("/dev/stdout", sandbox.path("link")).unwrap();
    symlink("link", sandbox.path("second-link")).unwrap();
    symlink("/dev/fd", sandbox.path("folder")).unwrap();
    let mut spellings = vec![
        ("/dev/stdout", 1),
        ("/dev/stderr", 2),
        ("/dev/fd/1", 1),
        ("/dev/fd/7", 7),
        ("//dev/./stdout", 1),
        ("/dev/../dev/stdout", 1),
        ("second-link", 1),
        ("folder/3", 3),
    ];
    if cfg!(target_os = "linux") {
        spellings.extend([
            ("/proc/self/fd/1", 1),
            ("/proc/thread-self/fd/4", 4),
            ("/proc/$$/fd/5", 5),
        ]);
    }
    for (path, number) in spellings {
        let written = between_echoes(&sandbox, &format!("canonize in.ba -o {path}"), number);
        assert_eq!(written, sandbox.read("out.ba"), "{path}");
    }
}

#[test]
fn every_output_flag_takes_a_descriptor() {
    let sandbox = sandbox();
    for call in [
        "canonize in.ba -o other.ba --certificate",
        "convert in.ba -o other.att --write-symbols",
        "certify in.ba out.ba -o",
        "generate chain 3 -o",
    ] {
        sandbox.run(&format!("{call} expected"));
        let written = between_echoes(&sandbox, &format!("{call} /dev/fd/3"), 3);
        assert_eq!(written, sandbox.read("expected"), "{call}");
    }
    let both = between_echoes(&sandbox, "canonize in.ba --stats /dev/stdout", 1);
    let stats = both.strip_prefix(&sandbox.read("out.ba")).unwrap();
    assert_eq!(serde_json::from_str::<serde_json::Value>(stats).unwrap()["status"], "done");
}

#[test]
fn a_socket_gets_everything_even_if_it_does_not_block() {
    let sandbox = sandbox();
    sandbox.run("generate chain 100000 -o chain.ba");
    for flags in ["", "-o /dev/stdout"] {
        let (mut ours, theirs) = UnixStream::pair().unwrap();
        theirs.set_nonblocking(true).unwrap();
        let call = format!("generate chain 100000 {flags}");
        let mut child = sandbox.command(&call).stdout(OwnedFd::from(theirs)).spawn().unwrap();
        let (mut text, mut piece) = (Vec::<u8>::new(), [0; 16]);
        // Small pieces let the socket fill up.
        while let length @ 1.. = ours.read(&mut piece).unwrap() {
            text.extend(&piece[..length]);
        }
        assert!(child.wait().unwrap().success() && text == sandbox.read("chain.ba").as_bytes());
    }
}

#[test]
fn a_descriptor_that_is_not_for_writing_is_refused_before_the_input_is_read() {
    let sandbox = sandbox();
    let closed = (3..=6).map(|number| format!("/dev/fd/{number} {number}>&-"));
    for output in closed.chain(["/dev/fd/3 3<in.ba".into(), "/dev/stdin <in.ba".into()]) {
        let said = sandbox.run_script(&format!(r#""$0" canonize missing.ba -o {output}"#));
        assert!(said.starts_with("status 2") && said.contains("not open for writing"), "{said}");
    }
    assert_eq!(sandbox.read("in.ba"), SECOND_FROM_END);
}

#[test]
fn the_file_behind_a_descriptor_is_not_replaced_by_another_output() {
    let sandbox = sandbox();
    for call in [
        "in.ba --stats log >log",
        "in.ba -o log --stats /dev/fd/3 3>log",
        "/dev/stdin --stats in.ba <in.ba",
    ] {
        let said = sandbox.run_script(&format!(r#""$0" canonize {call}"#));
        assert!(said.starts_with("status 2") && said.contains("also the input"), "{call}: {said}");
    }
}

#[test]
fn an_input_may_be_a_socket_even_if_it_does_not_block() {
    let sandbox = sandbox();
    for input in ["-", "/dev/stdin", "/dev/fd/0", "/dev/fd/7 7<&0"] {
        let (mut ours, theirs) = UnixStream::pair().unwrap();
        theirs.set_nonblocking(true).unwrap();
        let mut command = sandbox.shell(&format!(r#""$0" canonize {input}"#));
        let child = command.stdin(OwnedFd::from(theirs)).spawn().unwrap();
        ours.write_all(SECOND_FROM_END.as_bytes()).unwrap();
        ours.shutdown(std::net::Shutdown::Write).unwrap();
        let output = child.wait_with_output().unwrap();
        assert_eq!(output.stdout, sandbox.read("out.ba").as_bytes(), "{input}");
    }
}

#[test]
fn standard_output_needs_no_spare_descriptor() {
    let sandbox = sandbox();
    for most in 5..=9 {
        let script =
            format!(r#"exec 3>&- 4>&- 5>&- 6>&-; ulimit -n {most}; "$0" canonize in.ba -q"#);
        assert_eq!(sandbox.run_script(&script), sandbox.run("canonize in.ba -q"), "{most}");
    }
}
