//! Limits, and what happens to the user's files.

use std::io::Read;

use insta::assert_snapshot;

use crate::sandbox::{SECOND_FROM_END, Sandbox};

/// Holds `hard.ba`, which no algorithm finishes, and an `out.ba` to lose.
fn hopeless() -> Sandbox {
    let sandbox = Sandbox::with(&[("out.ba", "precious"), ("in.ba", SECOND_FROM_END)]);
    sandbox.run("generate nth-from-end 40 -o hard.ba");
    sandbox
}

fn stats(sandbox: &Sandbox) -> serde_json::Value {
    serde_json::from_str(&sandbox.read("stats.json")).unwrap()
}

fn assert_untouched(sandbox: &Sandbox) {
    assert_eq!(sandbox.read("out.ba"), "precious");
    let mut names =
        std::fs::read_dir(sandbox.path("")).unwrap().map(|entry| entry.unwrap().file_name());
    assert_eq!(names.find(|name| name.as_encoded_bytes().starts_with(b".")), None);
}

#[test]
fn every_limit_stops_every_algorithm_and_still_writes_stats() {
    let sandbox = hopeless();
    for algorithm in otf::Algorithm::ALL {
        for (flag, limit) in [
            ("--timeout 50ms", "time"),
            ("--max-memory 4M", "memory"),
            ("--max-states 1000", "states"),
        ] {
            let output = sandbox.run(&format!(
                "canonize hard.ba -a {algorithm} {flag} -o out.ba --stats stats.json"
            ));
            let advice = flag.split(' ').next().unwrap();
            assert!(
                output.starts_with("status 3\nerror: ") && output.contains(advice),
                "{algorithm} {flag}: {output}"
            );
            let stats = stats(&sandbox);
            assert!(
                stats["status"] == "limit" && stats["limit"] == limit && stats["states"].is_null(),
                "{stats}"
            );
        }
    }
    assert_untouched(&sandbox);
}

#[test]
fn a_limit_says_how_far_the_run_got() {
    let sandbox = hopeless();
    assert_snapshot!(sandbox.run("canonize hard.ba -a learn --max-states 100 --stats stats.json"));
    assert_eq!(stats(&sandbox)["lower_bound"], 101);
}

#[test]
fn no_other_algorithm_is_advised_once_the_result_is_proven_too_large() {
    let sandbox = hopeless();
    let said =
        sandbox.run("canonize hard.ba -a brz --max-states 10k --threads 1 --stats stats.json");
    assert!(stats(&sandbox)["lower_bound"].as_u64().unwrap() > 10_001, "{said}");
    assert!(said.contains("Try a larger --max-states.\n"), "{said}");
}

#[test]
fn a_race_at_a_limit_says_what_became_of_each_contender() {
    let sandbox = hopeless();
    let rows = |flags: &str| {
        let report = sandbox.run(&format!("canonize hard.ba {flags} --stats stats.json"));
        let rows = report.lines().filter_map(|line| line.strip_prefix("  ")).skip(1);
        let (preparation, rows): (Vec<_>, Vec<_>) =
            rows.map(String::from).partition(|row| row.starts_with("shared preparation"));
        assert!(preparation.len() == 1 && rows.len() >= 3, "{report}");
        assert!(!rows.iter().any(|row| row.starts_with("simulation")), "{report}");
        let entries = stats(&sandbox)["contenders"].take();
        assert!(entries.as_array().unwrap().iter().any(|entry| entry["name"] == "simulation"));
        rows
    };

    let short_of_memory = rows("--max-memory 16M");
    assert!(short_of_memory.iter().any(|row| row.ends_with("dropped out: memory limit")));

    let short_of_states = rows("--max-states 200k --threads 1");
    assert!(short_of_states.iter().any(|row| row.ends_with("dropped out: state limit")));
    for row in short_of_states {
        let states: usize = row.split_whitespace().nth(5).unwrap().parse().unwrap();
        assert!(states <= 200_000 || row.contains("dropped out"), "{row}");
    }
}

#[test]
fn the_time_limit_holds_while_the_input_blocks() {
    let mut child =
        Sandbox::with(&[]).command("canonize - --timeout 50ms").current_dir(".").spawn().unwrap();
    let _open_input = child.stdin.take();
    assert_eq!(child.wait().unwrap().code(), Some(3));
}

#[test]
fn bad_outputs_are_reported_before_the_work() {
    let sandbox = hopeless();
    let flags = [
        "-o no/such.ba",
        "-o .",
        "--stats no/such.json",
        "--stats hard.ba",
        "-o out.ba --stats ./out.ba",
        "--symbols out.ba --stats out.ba",
        "--stats -",
    ];
    assert_snapshot!(
        flags.map(|flags| sandbox.run(&format!("canonize hard.ba {flags}"))).join("\n")
    );
    assert_untouched(&sandbox);
}

#[test]
fn the_output_may_be_the_input() {
    let sandbox = hopeless();
    let expected = sandbox.run("canonize in.ba -q");
    assert_eq!(sandbox.run("canonize in.ba -q -o in.ba") + &sandbox.read("in.ba"), expected);
}

#[test]
fn a_closed_pipe_is_quiet() {
    let sandbox = Sandbox::with(&[]);
    let mut child = sandbox.command("generate chain 200000").spawn().unwrap();
    child.stdout.take().unwrap().read_exact(&mut [0; 8]).unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
}

#[cfg(unix)]
mod unix {
    use std::os::unix::fs::{PermissionsExt, symlink};

    use super::*;

    #[test]
    fn a_failed_write_leaves_the_old_file() {
        let sandbox = hopeless();
        let said =
            sandbox.run_script(r#"ulimit -f 8; TMPDIR=. "$0" generate chain 100000 -o out.ba"#);
        assert!(said.starts_with("status 2") && !said.contains("kept"), "{said}");
        assert_untouched(&sandbox);
        assert_eq!(sandbox.path("").read_dir().unwrap().count(), 3);
    }

    #[cfg(target_os = "linux")]
    #[test]
    fn a_ulimit_on_memory_is_a_limit_like_any_other() {
        let sandbox = hopeless();
        // The program's code and the heaps of its threads take much of the addresses.
        for ulimit in ["-d 40000", "-v 300000"] {
            let run = |flags: &str| {
                let call = format!("canonize hard.ba {flags} -o out.ba --stats stats.json");
                let said = sandbox.run_script(&format!(r#"ulimit {ulimit}; "$0" {call}"#));
                assert!(said.starts_with("status 3"), "{ulimit} {flags}: {said}");
                said
            };
            let by_default = run("-a sc");
            assert_eq!(
                by_default.contains("the memory limit of"),
                ulimit.starts_with("-v"),
                "{by_default}"
            );
            for flags in
                ["--max-memory 1T", "-a sc --max-memory 1T", "-a sc --threads 64 --max-memory 1T"]
            {
                let said = run(flags);
                assert!(said.contains("error: the system refused more memory\n"), "{said}");
                assert!(said.contains("Try a larger `ulimit") && !said.contains("--max-memory"));
            }
            assert_eq!(stats(&sandbox)["limit"], "memory");
            let small = format!(r#"ulimit {ulimit}; "$0" canonize in.ba -q"#);
            assert_eq!(sandbox.run_script(&small), sandbox.run("canonize in.ba -q"));
        }
        assert_untouched(&sandbox);
    }

    #[cfg(target_os = "linux")]
    #[test]
    fn a_job_may_use_most_of_a_ulimit() {
        let script = r#""$0" generate nth-from-end 19 -o in.ba; ulimit -d 80000
            "$0" canonize in.ba -a sc -q -o /dev/null"#;
        assert_eq!(Sandbox::with(&[]).run_script(script), "status 0\n");
    }

    #[cfg(target_os = "linux")]
    #[test]
    fn no_room_for_threads_is_refused_memory_too() {
        let sandbox = hopeless();
        let call = |kib| format!(r#"ulimit -d {kib}; exec "$0" canonize hard.ba"#);
        let runs = (2000..3000).step_by(25).map(|kib| sandbox.shell(&call(kib)).spawn().unwrap());
        for run in Vec::from_iter(runs) {
            let said = crate::sandbox::transcribe(&run.wait_with_output().unwrap());
            assert!(said.starts_with("status 3\nerror: ") && said.contains("refused"), "{said}");
            assert!(!said.contains("panicked") && !said.contains("limit of"), "{said}");
        }
    }

    #[test]
    fn links_permissions_and_devices_survive() {
        let sandbox = hopeless();
        std::fs::set_permissions(sandbox.path("out.ba"), PermissionsExt::from_mode(0o640)).unwrap();
        symlink("out.ba", sandbox.path("link.ba")).unwrap();
        let expected = sandbox.run("canonize in.ba -q");
        assert_eq!(sandbox.run("canonize in.ba -q -o link.ba") + &sandbox.read("out.ba"), expected);
        assert!(sandbox.path("link.ba").is_symlink());
        assert_eq!(sandbox.path("out.ba").metadata().unwrap().permissions().mode() & 0o777, 0o640);
        assert_eq!(sandbox.run("canonize in.ba -q -o /dev/null"), "status 0\n");
        assert_eq!(sandbox.run("canonize in.ba -q -o /dev/stdout"), expected);
    }
}
