//! `otf prove`.

use std::fs;
use std::io::{BufRead, BufReader, Write};

use serde_json::{Value, json};

use crate::sandbox::Sandbox;

/// No machine finishes it: the 40th binary digit from the end is 1.
const HARD: &str = r#"reg hard msd_2 ".*1.......................................";"#;

fn files_below(sandbox: &Sandbox, folder: &str) -> Vec<String> {
    let entries = fs::read_dir(sandbox.path(folder)).unwrap().map(Result::unwrap);
    let mut names = Vec::from_iter(entries.flat_map(|entry| {
        let path = format!("{folder}/{}", entry.file_name().display());
        if entry.path().is_dir() { files_below(sandbox, &path) } else { vec![path] }
    }));
    names.sort();
    names
}

#[test]
fn a_failure_ends_the_script_unless_it_is_to_go_on() {
    let script = "# Two tries.\ndef p \"x<3\";\ndef p \"x<\";\neval \"$p(1)\";\neval yes \"Ex x>3\";\nexit;\nnonsense";
    let sandbox = Sandbox::with(&[
        ("s.txt", script),
        ("hard.txt", &format!("{HARD}\neval \"1=\";eval \"1=1\";")),
    ]);
    insta::assert_snapshot!(sandbox.transcript(&[
        "prove s.txt",
        "prove s.txt --keep-going -q -e x<2",
        "prove hard.txt --max-states 1000 -q",
        "prove hard.txt --max-states 1000 -q --keep-going",
        "prove missing.txt",
        "prove --home-dir=missing -e 1=1",
    ]));
    assert_eq!(files_below(&sandbox, "."), ["./hard.txt", "./s.txt"]);
}

#[test]
fn each_command_has_limits_of_its_own() {
    // Under a time limit the last command is trivial, so that a busy machine finishes it too.
    for (limit, message, last) in [
        ("--timeout 1s", "time limit", "1=1"),
        ("--max-memory 40M", "memory limit", "Ax Ey y=77*x"),
    ] {
        let script = format!("{HARD} eval \"1=1\"; {HARD} eval \"{last}\";");
        let sandbox = Sandbox::with(&[("s.txt", &script)]);
        let output = sandbox.run(&format!("prove s.txt -q --keep-going {limit}"));
        assert!(
            output.starts_with("status 3\nTRUE\nTRUE\n") && output.matches(message).count() == 2,
            "{output}"
        );
    }
}

#[test]
fn a_walnut_folder_gets_a_session() {
    let sandbox = Sandbox::with(&[]);
    fs::create_dir_all(sandbox.path("home/Command Files")).unwrap();
    fs::write(sandbox.path("home/Command Files/s.txt"), "load more.txt;").unwrap();
    fs::write(sandbox.path("home/Command Files/more.txt"), "def p \"x=1\"::").unwrap();
    let uses_p = |flags: &str| {
        sandbox.run(&format!("prove --home-dir=home -e $p(1) {flags}")).contains("\nTRUE\n")
    };
    assert!(!uses_p("") && !sandbox.path("home/Session").exists());

    assert!(uses_p("s.txt -q") && uses_p("s.txt -q") && !uses_p(""));
    let sessions = Vec::from_iter(
        fs::read_dir(sandbox.path("home/Session")).unwrap().map(|own| own.unwrap().file_name()),
    );
    assert!(
        sessions.len() == 2 && sessions.iter().any(|own| own.len() == "2026_01_31_23_59_59".len()),
        "{sessions:?}"
    );

    assert!(uses_p("s.txt -q --session-dir=own/") && uses_p("--session-dir own") && !uses_p(""));
    let written = [
        "Automata Library/p.txt",
        "Result/global_log.txt",
        "Result/p.gv",
        "Result/p.txt",
        "Result/p_detailed_log.txt",
        "Result/p_log.txt",
    ];
    assert_eq!(files_below(&sandbox, "own"), written.map(|file| format!("own/{file}")));
    assert!(
        sandbox
            .read("own/Result/global_log.txt")
            .starts_with("load more.txt;\ndef p \"x=1\"::\nx=1:2 states")
    );

    assert!(uses_p("s.txt -q --global-session") && uses_p(""));
    // The session's definition counts before that at home. One that is shorter, or longer, replaces it.
    for (formula, holds) in [("x=2", false), ("x=0", false), ("x<2", true), ("x>=0", true)] {
        sandbox.pipe(
            "prove --home-dir home --session-dir own",
            format!("def p \"{formula}\";").as_bytes(),
        );
        assert_eq!(uses_p("--session-dir own"), holds, "{formula}");
    }
}

#[test]
fn a_failed_definition_leaves_the_older_file_unused_and_whole() {
    let sandbox = Sandbox::with(&[]);
    sandbox.pipe("prove --global-session", b"def hard \"x=1\";");
    let before = sandbox.read("Automata Library/hard.txt");
    let output = sandbox.pipe(
        "prove --global-session --keep-going -q --max-states 1000",
        format!("{HARD}\neval \"$hard(1)\";").as_bytes(),
    );
    assert!(
        output.starts_with("status 3\nerror") && output.contains("standard input:1 failed"),
        "{output}"
    );
    assert_eq!(sandbox.read("Automata Library/hard.txt"), before);

    fs::create_dir(sandbox.path("Result/p.txt")).unwrap();
    let output = sandbox.pipe("prove --global-session -q", b"def p \"x=1\";");
    assert!(output.starts_with("status 2") && output.contains("p.txt: cannot write"), "{output}");
}

#[test]
fn json_has_a_line_for_each_command_as_soon_as_it_has_come() {
    let sandbox = Sandbox::with(&[]);
    let mut child = sandbox.command("prove --json --keep-going").spawn().unwrap();
    let (mut input, mut lines) =
        (child.stdin.take().unwrap(), BufReader::new(child.stdout.take().unwrap()).lines());
    let mut answer = |command: &str| {
        writeln!(input, "{command}").unwrap();
        lines.next().unwrap().unwrap()
    };
    assert!(
        answer("eval \"Ex x>99999999999999999999999\";")
            .contains(r#""witness":{"x":100000000000000000000000}"#)
    );
    for (command, expected) in [
        (
            "def p \"x+y=1\n\";",
            json!({"line": 2, "name": "p", "status": "ok", "result": null, "variables": ["x", "y"], "states": 2, "solutions": [{"x": 0, "y": 1}, {"x": 1, "y": 0}], "more_solutions": false}),
        ),
        (
            "eval \"An n<3\";",
            json!({"line": 4, "name": null, "result": false, "counterexample": {"n": 3}, "witness": null, "steps": []}),
        ),
        ("reverse W F;", json!({"tracks": ["lsd_fib"], "states": 5})),
        ("test p 1;", json!({"text": ["[1, 0]"]})),
        (
            "eval \"\u{1b}\";",
            json!({"status": "error", "error": {"message": "'\\u{1b}' has no meaning in a formula", "remedy": "remove it", "line": 7, "column": 7}}),
        ),
    ] {
        let line: Value = serde_json::from_str(&answer(command)).unwrap();
        expected
            .as_object()
            .unwrap()
            .iter()
            .for_each(|(field, value)| assert_eq!(&line[field], value, "{line}"));
    }
    let line: Value = serde_json::from_str(&answer("eval \"T[n]=F[n]\":")).unwrap();
    assert_eq!(
        (&line["steps"][0]["formula"], &line["warnings"][0]["column"]),
        (&json!("T[n]=F[n]"), &json!(7))
    );
    drop(input);
    let output = child.wait_with_output().unwrap();
    assert!(output.status.code() == Some(2) && !output.stderr.contains(&0x1b));
}

#[test]
fn scripts_are_read_however_they_were_saved() {
    let script = "# Schütze\r\neval \"Ax\r\nx>=0\";\r\n";
    let utf16 =
        Vec::from_iter(format!("\u{feff}{script}").encode_utf16().flat_map(u16::to_le_bytes));
    let latin1 = Vec::from_iter(script.chars().map(|own| own as u8));
    for bytes in [
        format!("\u{feff}{script}").into_bytes(),
        script.replace('\n', "").into_bytes(),
        utf16,
        latin1,
    ] {
        let sandbox = Sandbox::with(&[]);
        fs::write(sandbox.path("s.txt"), &bytes).unwrap();
        assert_eq!(
            [sandbox.run("prove -q s.txt"), sandbox.pipe("prove -q", &bytes)],
            ["status 0\nTRUE\n"; 2]
        );
    }
}

#[cfg(unix)]
#[test]
fn at_the_prompt_ctrl_c_ends_only_the_command() {
    use std::io::Read;

    let (sandbox, (mut screen, terminal)) = (Sandbox::with(&[]), crate::terminal::open_terminal());
    let mut command = sandbox.command("prove --timeout 1m");
    command
        .env("TERM", "xterm")
        .stdin(terminal.try_clone().unwrap())
        .stdout(terminal.try_clone().unwrap())
        .stderr(terminal);
    let (mut child, mut keyboard) = (command.spawn().unwrap(), screen.try_clone().unwrap());
    drop(command);
    let mut wait_for = |text: &str| {
        let mut shown = Vec::new();
        while !shown.ends_with(text.as_bytes()) {
            let mut byte = [0];
            screen
                .read_exact(&mut byte)
                .unwrap_or_else(|_| panic!("no {text} in {}", shown.escape_ascii()));
            shown.extend(byte);
        }
    };
    let mut say = |keys: &str, answer: &str| {
        wait_for("otf> ");
        keyboard.write_all(keys.as_bytes()).unwrap();
        wait_for(answer);
    };
    say("def seventeen \"x=17\";\r", "x = 17");
    say("eval \"$sev\t(17)\";\r", "TRUE");
    say("\x1b[A\x1b[A\r", "x = 17");
    say("help\r", "fixleadzero");
    say(&format!("{HARD}\r"), "at prompt:5");
    rustix::process::kill_process(
        rustix::process::Pid::from_child(&child),
        rustix::process::Signal::INT,
    )
    .unwrap();
    say("eval \"$seventeen(1)\";\r", "FALSE");
    say("exit\r", "exit");
    assert_eq!(child.wait().unwrap().code(), Some(0));
    assert_eq!(files_below(&sandbox, "."), [""; 0]);
}

#[test]
fn solutions_that_cannot_be_listed_fail_only_a_formula_without_a_name() {
    let sandbox = Sandbox::with(&[]);
    fs::create_dir(sandbox.path("Custom Bases")).unwrap();
    fs::write(
        sandbox.path("Custom Bases/msd_s_addition.txt"),
        "{0,1} {0,1} {0,1}\n0 1\n0 0 0 -> 0\n",
    )
    .unwrap();
    let unnamed = sandbox.pipe("prove", b"eval \"?s x=x\";");
    assert!(
        unnamed.starts_with("status 2") && unnamed.contains("the automata of msd_s"),
        "{unnamed}"
    );
    let named = sandbox.pipe("prove", b"def p \"?s x=x\";");
    assert!(
        named.starts_with("status 0")
            && named.contains("no solutions are shown, since the automata of msd_s"),
        "{named}"
    );
}

#[cfg(unix)]
#[test]
fn the_way_of_evaluating_shows_in_the_json_and_not_in_the_result() {
    let line = |flags: &str| {
        let output = Sandbox::with(&[])
            .run_script(&format!("\"$0\" prove --json {flags} -e 'At t<n => T[i+t]=T[j+t]'"));
        serde_json::from_str::<Value>(output.strip_prefix("status 0\n").unwrap()).unwrap()
    };
    let [plain, planned, written] = ["", "--explain --verify", "--explain --as-written"].map(line);
    let summary = |line: &Value| {
        let has_interval = line["steps"]
            .as_array()
            .unwrap()
            .iter()
            .any(|step| step["algorithms"][0] == "interval");
        json!([
            line["states"],
            line["plans"].as_array().unwrap().len(),
            has_interval,
            line["tested_values"]
        ])
    };
    assert_eq!(
        [&plain, &planned, &written].map(summary),
        [json!([14, 0, false, null]), json!([14, 1, true, 216]), json!([14, 0, false, null])]
    );
}
