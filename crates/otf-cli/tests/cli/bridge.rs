//! `otf walnut`, without Walnut and without Java. `.ci/walnut.sh` tries it with both.

use std::io::{Read, Write};
use std::path::Path;
use std::sync::mpsc;
use std::time::Duration;

use flate2::read::GzDecoder;
use otf::walnut::bridge::{Request, Requests};

use crate::sandbox::Sandbox;

const END: u32 = u32::MAX;
const GREETING: [u32; 2] = [u32::from_le_bytes(*b"otf1"), 100];

fn bytes(numbers: &[u32]) -> Vec<u8> {
    numbers.iter().flat_map(|number| number.to_le_bytes()).collect()
}

/// Asks for the DFA of the words whose nth letter from the end is 1.
fn nth_from_end(n: u32) -> Vec<u8> {
    let mut numbers = vec![1, 2, 1, 0, n + 1, 0, 0, 0, 1, 0, 1, 1, END];
    numbers.extend((2..=n).flat_map(|next| [0, 0, next, 1, next, END]));
    bytes(&[numbers, vec![1, END]].concat())
}

#[test]
fn a_limit_fails_one_step_and_the_next_has_its_own() {
    ["", "--verify"].into_iter().for_each(serve_two_steps);
}

fn serve_two_steps(flag: &str) {
    let sandbox = Sandbox::with(&[]);
    let mut server =
        sandbox.command(&format!("walnut --serve --max-states 500 {flag}")).spawn().unwrap();
    let (mut input, mut output) = (server.stdin.take().unwrap(), server.stdout.take().unwrap());
    let mut expect = |numbers: &[u32]| {
        let mut reply = vec![0; 4 * numbers.len()];
        output.read_exact(&mut reply).unwrap();
        assert_eq!(reply, bytes(numbers));
    };
    // The agent's probe is declined.
    input.write_all(&[bytes(&GREETING), bytes(&[2, 0, 0, 0])].concat()).unwrap();
    expect(&[2]);
    input.write_all(&[nth_from_end(30), nth_from_end(1)].concat()).unwrap();
    let reason = "the limit of 500 states was reached";
    expect(&[1, reason.len() as u32]);
    expect(&Vec::from_iter(reason.chars().map(u32::from)));
    expect(&[0, 2, 2, 0, 2, 0, 0, 1, 1, 1, 2, 0, 0, 1, 1]);
    drop(input);
    let end = server.wait_with_output().unwrap();
    assert!(end.status.success() && String::from_utf8_lossy(&end.stderr).contains("--max-states"));
}

#[test]
fn the_server_ends_with_its_input_even_within_a_step() {
    let sandbox = Sandbox::with(&[]);
    let endless = [bytes(&GREETING), nth_from_end(60)].concat();
    for length in [0, 30, endless.len()] {
        let output = sandbox.pipe("walnut --serve --timeout 1m", &endless[..length]);
        assert!(output.starts_with("status 0") && !output.contains("error"), "{output}");
    }
    assert!(sandbox.pipe("walnut --serve", b"eval a;\n").starts_with("status 2"));
}

/// The scripts whose traffic with a real Walnut is recorded, and the least number of products in each.
const RECORDED: [(&str, usize); 3] = [("connectives", 5), ("quantifiers", 1), ("words", 6)];

/// The `requests` or the `replies` of a script.
fn recorded(script: &str, side: &str) -> Vec<u8> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../otf-walnut/tests/traffic");
    let file = std::fs::File::open(folder.join(format!("{script}.{side}.gz"))).unwrap();
    let mut bytes = Vec::new();
    GzDecoder::new(file).read_to_end(&mut bytes).unwrap();
    bytes
}

#[test]
fn a_real_walnuts_requests_get_the_recorded_replies() {
    for flags in ["", "--verify", "-a brz-otf-s --threads 1"] {
        RECORDED.iter().for_each(|(script, _)| replay(script, flags));
    }
}

fn replay(script: &str, flags: &str) {
    /// Only so that a server that waits for more input fails the test, and does not hang it.
    const PATIENCE: Duration = Duration::from_secs(120);
    let sandbox = Sandbox::with(&[]);
    let mut server = sandbox.command(&format!("walnut --serve {flags}")).spawn().unwrap();
    let (mut input, mut output) = (server.stdin.take().unwrap(), server.stdout.take().unwrap());
    let requests = recorded(script, "requests");
    // The end of the input would cancel a step, so it stays open until the last reply.
    let writer = std::thread::spawn(move || input.write_all(&requests).map(|()| input));
    let (sender, numbers) = mpsc::channel();
    std::thread::spawn(move || {
        let mut number = [0; 4];
        while output.read_exact(&mut number).is_ok() && sender.send(number).is_ok() {}
    });
    for (at, expected) in recorded(script, "replies").as_chunks::<4>().0.iter().enumerate() {
        assert_eq!(numbers.recv_timeout(PATIENCE), Ok(*expected), "{script} {flags}: number {at}");
    }
    drop(writer.join().unwrap().unwrap());
    assert!(server.wait().unwrap().success(), "{script} {flags}");
    assert_eq!(numbers.iter().count(), 0, "{script} {flags}: there are more replies");
}

#[test]
fn the_recordings_have_every_kind_of_request() {
    let (mut determinizations, mut minimizations) = (0, 0);
    for (script, least_products) in RECORDED {
        let mut products = 0;
        for (at, request) in Requests::open(&recorded(script, "requests")[..]).unwrap().enumerate()
        {
            match request.unwrap() {
                Request::Determinize(_) => determinizations += 1,
                Request::Minimize(_) => minimizations += 1,
                Request::Multiply(_) => products += 1,
                // The probe with which an agent begins.
                Request::Unsuitable if at == 0 => {}
                other => panic!("{script}: {other:?}"),
            }
        }
        assert!(products >= least_products, "{script}: {products} products");
    }
    assert!(determinizations > 0 && minimizations > 0);
}

/// It stands in for Java: as a tool it notes the call and makes a jar, and else it shows its arguments.
const JAVA: &str = r#"#!/bin/sh
if [ "$1" = -m ]; then echo "$2" >> "$HOME/tools"; echo jar > agent.jar; exit; fi
printf '%s\n' "$@"
exit 42
"#;

fn with_java(script: &str) -> Sandbox {
    let sandbox = Sandbox::with(&[("script", script)]);
    // Had we written the program, other tests' children could hold it open, and it would not run.
    sandbox.run_script("cp script java; chmod +x java");
    sandbox
}

fn launch(sandbox: &Sandbox, arguments: &[&str]) -> (i32, String) {
    let mut command = sandbox.command("walnut");
    command.env_clear().env("PATH", sandbox.path("")).env("HOME", sandbox.path(""));
    let output = command.args(arguments).output().unwrap();
    let text = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
    (output.status.code().unwrap(), text)
}

#[test]
fn walnut_gets_its_arguments_and_the_agent_is_compiled_once() {
    let sandbox = with_java(JAVA);
    let run = |arguments: &[&str]| launch(&sandbox, arguments);
    let (status, text) = run(&[]);
    assert!(status == 2 && text.contains("--jar"), "{text}");
    assert_eq!(run(&["--jar", "missing.jar"]).0, 2);

    std::fs::create_dir_all(sandbox.path("build/libs")).unwrap();
    std::fs::write(sandbox.path("build/libs/Walnut-all.jar"), "").unwrap();
    let (status, text) = run(&["--java-option", "-Xmx1g", "-a", "sc", "--", "-x", "my file"]);
    assert!(status == 42 && text.starts_with("-Xmx1g\n-javaagent:"), "{text}");
    assert!(
        text.ends_with("=-a\n-Dotf.server.6=sc\n-jar\nbuild/libs/Walnut-all.jar\n-x\nmy file\n")
    );
    assert!(run(&["--class-path", "a b:c"]).1.ends_with("-cp\na b:c\nMain.Prover\n"));
    assert!(run(&["proof.txt"]).1.ends_with(".jar\nproof.txt\n"));
    assert_eq!(sandbox.read("tools").lines().count(), 2);

    std::fs::remove_file(sandbox.path("java")).unwrap();
    let (status, text) = run(&[]);
    assert!(status == 2 && text.contains("needs a JDK"), "{text}");
}

#[test]
fn our_flags_count_anywhere_before_the_dashes() {
    let sandbox = with_java(JAVA);
    let run = |line: &str| launch(&sandbox, &Vec::from_iter(line.split(' ')));
    let (status, text) = run("p.txt --verify --class-path a --timeout 1h");
    assert!(status == 42 && text.ends_with("=1h\n-Dotf.verify=true\n-cp\na\nMain.Prover\np.txt\n"));
    let text = run("--class-path a p.txt -- --verify").1;
    assert!(
        !text.contains("otf.verify")
            && text.contains("Prover\np.txt\n--verify\nnote: --verify follows `--`"),
        "{text}"
    );
    let text = run("--class-path a -- p.txt --timeout=1h -q --global-session --help --verifyx").1;
    assert_eq!(text.matches("note: ").count(), 2, "{text}");
    let text = run("--class-path a p.txt --global-session --session-dir=s --home-dir=h -q").1;
    assert!(text.ends_with("Prover\np.txt\n--global-session\n--session-dir=s\n--home-dir=h\n"));
    assert_eq!(run("--class-path a p.txt --verfy").0, 2);
    assert_eq!(run("--class-path a p.txt --timeout soon").0, 2);
}

#[cfg(target_os = "linux")]
#[test]
fn java_gets_a_locale_for_names_that_are_not_ascii() {
    let sandbox = with_java(&JAVA.replace(r#""$@""#, r#""$LC_ALL""#));
    let locale = |arguments: &[&str]| launch(&sandbox, arguments).1;
    sandbox.run_script("mkdir ö; ln -s ö link");
    assert_eq!(locale(&["--class-path", "a", "p.txt"]), "\n");
    assert_eq!(locale(&["--class-path", "a", "prüfung.txt"]), "C.UTF-8\n");
    assert_eq!(locale(&["--class-path", "a", "--", "--home-dir=ö"]), "C.UTF-8\n");
    assert_eq!(locale(&["--class-path", "a:link"]), "C.UTF-8\n");
    // A locale that has more than ASCII stays.
    sandbox.run_script(r"printf '#!/bin/sh\necho ISO-8859-1\n' >locale; chmod +x locale");
    assert_eq!(locale(&["--class-path", "ö"]), "\n");
}

#[test]
fn the_server_is_named_in_ascii_wherever_it_is() {
    // It starts the server as the agent does, from words that have lost all but ASCII.
    let sandbox = with_java(
        r#"#!/bin/sh
if [ "$1" = -m ]; then echo jar > agent.jar; exit; fi
for word; do
    shift
    case $word in -Dotf.server.*) set -- "$@" "$(printf %s "${word#*=}" | tr -cd ' -~')" ;; esac
done
exec "$@" --help
"#,
    );
    let said = sandbox.run_script(
        r#"mkdir ö; cp "$0" ö/otf; XDG_CACHE_HOME=$PWD PATH=$PWD:$PATH LC_ALL=C ö/otf walnut --class-path a"#,
    );
    assert!(said.starts_with("status 0\nRun the Walnut prover"), "{said}");
}
