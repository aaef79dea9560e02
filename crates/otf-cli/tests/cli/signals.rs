//! Signals, from programs and from the terminal.

use std::fs::File;
use std::io::{BufRead, BufReader, Write};
use std::os::unix::process::{CommandExt, ExitStatusExt};
use std::process::{Child, Command};
use std::sync::Arc;

use libc::*;

use crate::sandbox::{SECOND_FROM_END, Sandbox};
use crate::terminal::open_terminal;

const CALL: &str = r#"ulimit -c 0; exec "$0" canonize pipe -o out.ba --stats stats.json"#;

/// `status` is the text of a process's file of that name.
fn is_ignored(number: i32, status: &str) -> bool {
    let set = status.lines().find_map(|line| line.strip_prefix("SigIgn:")).unwrap();
    u128::from_str_radix(set.trim(), 16).unwrap() >> (number - 1) & 1 == 1
}

fn sandbox() -> Sandbox {
    // The tests may run under `nohup` or `&`. Children inherit an ignored signal, but no handler.
    let status = std::fs::read_to_string("/proc/self/status").unwrap();
    for number in [SIGINT, SIGQUIT, SIGHUP] {
        if is_ignored(number, &status) {
            signal_hook::flag::register(number, Arc::default()).unwrap();
        }
    }
    let sandbox = Sandbox::with(&[("out.ba", "precious")]);
    sandbox.run_script("mkfifo pipe");
    sandbox
}

/// Starts a run that reads `pipe`, and waits until it does. By then it has set up its signals.
fn start(sandbox: &Sandbox, command: &mut Command) -> (Child, File) {
    (command.spawn().unwrap(), File::create(sandbox.path("pipe")).unwrap())
}

fn send(sandbox: &Sandbox, number: i32, child: &Child) {
    assert_eq!(sandbox.run_script(&format!("kill -{number} {}", child.id())), "status 0\n");
}

fn assert_cleaned_up(sandbox: &Sandbox) {
    assert!(sandbox.read("stats.json").contains(r#""status":"interrupted""#));
    assert_eq!(sandbox.read("out.ba"), "precious");
    assert_eq!(sandbox.path("").read_dir().unwrap().count(), 3);
}

#[test]
fn every_ending_signal_is_cleaned_up_after() {
    let fatal = [SIGHUP, SIGQUIT, SIGALRM, SIGUSR1, SIGUSR2, SIGXCPU];
    for number in [SIGINT, SIGTERM].into_iter().chain(fatal) {
        let sandbox = sandbox();
        let (mut child, _input) = start(&sandbox, &mut sandbox.shell(CALL));
        send(&sandbox, number, &child);
        let status = child.wait().unwrap();
        if fatal.contains(&number) {
            assert_eq!(status.signal(), Some(number));
        } else {
            assert_eq!(status.code(), Some(128 + number));
        }
        assert_cleaned_up(&sandbox);
    }
}

#[test]
fn an_interrupt_during_the_work_gives_status_130() {
    let sandbox = sandbox();
    let mut command = sandbox.command("canonize pipe -a learn -v -o out.ba --stats stats.json");
    let (mut child, mut input) = start(&sandbox, &mut command);
    let hard = sandbox.command("generate nth-from-end 40").output().unwrap().stdout;
    input.write_all(&hard).unwrap();
    drop(input);
    let mut errors = BufReader::new(child.stderr.take().unwrap()).lines().map(Result::unwrap);
    assert!(errors.next().unwrap().contains(" MiB"), "-v prints progress");
    send(&sandbox, SIGINT, &child);
    assert!(errors.any(|line| line == "error: interrupted"));
    assert_eq!(child.wait().unwrap().code(), Some(130));
    assert_cleaned_up(&sandbox);
}

#[test]
fn a_hang_up_while_writing_leaves_no_temporary_file() {
    let sandbox = sandbox();
    let mut child = sandbox.command("generate chain 1000000 -o chain.ba.gz").spawn().unwrap();
    let is_drafting = || {
        sandbox.path("").read_dir().unwrap().map(Result::unwrap).any(|entry| {
            entry.file_name().as_encoded_bytes().starts_with(b".")
                && entry.metadata().is_ok_and(|file| file.len() > 0)
        })
    };
    while !is_drafting() && !sandbox.path("chain.ba.gz").exists() {
        assert!(child.try_wait().unwrap().is_none_or(|status| status.success()));
        std::thread::sleep(std::time::Duration::from_millis(5));
    }
    sandbox.run_script(&format!("kill -HUP {}", child.id()));
    child.wait().unwrap();
    assert!(!is_drafting());
}

#[test]
fn an_ignored_signal_stays_ignored() {
    for number in [SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGUSR1] {
        let sandbox = sandbox();
        let mut command = sandbox.shell(&format!("trap '' {number}; {CALL}"));
        let (mut child, mut input) = start(&sandbox, &mut command);
        let status = std::fs::read_to_string(format!("/proc/{}/status", child.id())).unwrap();
        assert!(is_ignored(number, &status), "{number}");
        send(&sandbox, number, &child);
        input.write_all(SECOND_FROM_END.as_bytes()).unwrap();
        drop(input);
        assert!(child.wait().unwrap().success(), "{number}");
    }
}

#[test]
fn one_signal_ends_an_ending_that_blocks() {
    let runs = [SIGINT, SIGTERM, SIGHUP, SIGALRM].map(|number| {
        let sandbox = sandbox();
        sandbox.run_script("mkfifo stats.json");
        let (child, input) = start(&sandbox, &mut sandbox.shell(CALL));
        send(&sandbox, number, &child);
        (child, input, sandbox)
    });
    let statuses = runs.map(|(mut child, _input, _sandbox)| child.wait().unwrap());
    assert_eq!(statuses.map(|status| status.code()), [Some(130), Some(143), None, None]);
    assert_eq!(statuses.map(|status| status.signal()), [None, None, Some(SIGHUP), Some(SIGALRM)]);
}

#[test]
fn ctrl_c_at_the_terminal_is_died_of() {
    // Safe code cannot start a session between fork and exec, so a copy of this test does that.
    const INNER: &str = "OTF_TEST_TAKES_THE_TERMINAL";
    if std::env::var_os(INNER).is_some() {
        rustix::process::setsid().unwrap();
        rustix::process::ioctl_tiocsctty(std::io::stdin()).unwrap();
        panic!("{}", Command::new("sh").args(["-c", CALL, env!("CARGO_BIN_EXE_otf")]).exec());
    }
    let sandbox = sandbox();
    let (mut keyboard, terminal) = open_terminal();
    let mut command = Command::new(std::env::current_exe().unwrap());
    command.args(["--exact", "signals::ctrl_c_at_the_terminal_is_died_of"]).env(INNER, "");
    command.current_dir(sandbox.path("")).stdin(terminal.try_clone().unwrap());
    command.stdout(terminal.try_clone().unwrap()).stderr(terminal);
    let (mut child, _input) = start(&sandbox, &mut command);
    keyboard.write_all(b"\x03").unwrap();
    assert_eq!(child.wait().unwrap().signal(), Some(SIGINT));
    assert_cleaned_up(&sandbox);
}
