//! Typing an automaton at a terminal.

use std::fs::File;
use std::io::{BufRead, BufReader, Write};
use std::process::Child;

use rustix::fs::{Mode, OFlags};
use rustix::io::{FdFlags, fcntl_setfd};
use rustix::pty::{self, OpenptFlags};

use crate::sandbox::{SECOND_FROM_END, Sandbox};

const CTRL_D: &str = "\x04";

/// A pseudo-terminal: the side of its keyboard and screen, and that of a program.
pub(crate) fn open_terminal() -> (File, File) {
    let master = pty::openpt(OpenptFlags::RDWR | OpenptFlags::NOCTTY).unwrap();
    fcntl_setfd(&master, FdFlags::CLOEXEC).unwrap();
    pty::grantpt(&master).and_then(|()| pty::unlockpt(&master)).unwrap();
    let name = pty::ptsname(&master, Vec::new()).unwrap();
    let flags = OFlags::RDWR | OFlags::NOCTTY | OFlags::CLOEXEC;
    let terminal = rustix::fs::open(&*name, flags, Mode::empty()).unwrap();
    (master.into(), terminal.into())
}

/// Starts the binary with its input and its messages on a pseudo-terminal, and types `keys` there.
/// Returns it with the lines that the terminal shows.
fn type_into(
    sandbox: &Sandbox,
    arguments: &str,
    keys: &str,
) -> (Child, impl Iterator<Item = String> + use<>) {
    let (mut master, terminal) = open_terminal();
    let mut command = sandbox.command(arguments);
    command.env("TERM", "xterm").stdin(terminal.try_clone().unwrap()).stderr(terminal);
    let child = command.spawn().unwrap();
    master.write_all(keys.as_bytes()).unwrap();
    // A terminal ends each line with a carriage return, and each redrawing begins with one.
    let lines = BufReader::new(master).split(b'\r').map_while(Result::ok);
    (child, lines.map(|line| String::from_utf8_lossy(&line).trim().to_owned()))
}

#[test]
fn one_ctrl_d_ends_the_input() {
    let sandbox = Sandbox::with(&[("in.ba", SECOND_FROM_END)]);
    for (call, text) in [
        ("canonize -", SECOND_FROM_END),
        ("info /dev/stdin", SECOND_FROM_END),
        ("equiv in.ba -", SECOND_FROM_END),
        ("convert - --from att", ""),
    ] {
        // The limit only turns a wait for a second Ctrl-D into a failure.
        let arguments = format!("{call} --timeout 1m");
        let (child, _screen) = type_into(&sandbox, &arguments, &format!("{text}{CTRL_D}"));
        assert_eq!(child.wait_with_output().unwrap().status.code(), Some(0), "{call}");
    }
}

#[test]
fn nothing_is_drawn_over_the_typing() {
    let sandbox = Sandbox::with(&[]);
    let (mut child, screen) = type_into(&sandbox, "canonize - --timeout 1s", "p\n");
    let lines = Vec::from_iter(screen.take(2));
    assert_eq!(
        lines,
        ["p", "error: standard input:1: the time limit of 1s was reached while reading"]
    );
    child.wait().unwrap();
}

#[test]
fn progress_is_drawn_after_the_typing() {
    let sandbox = Sandbox::with(&[]);
    sandbox.run("generate nth-from-end 40 -o hard.ba");
    let keys = sandbox.read("hard.ba") + CTRL_D;
    let (mut child, mut screen) = type_into(&sandbox, "canonize - -a learn --timeout 1m", &keys);
    // Of the two tables, only the live one has a column for memory.
    let is_drawn = screen.any(|line| line.contains("states     MiB"));
    child.kill().and_then(|()| child.wait()).unwrap();
    assert!(is_drawn);
}
