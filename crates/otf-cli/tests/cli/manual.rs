//! The examples in the docs give what they show.

use std::fs;

use crate::sandbox::Sandbox;

/// Runs the console blocks that have `word`, and returns the number of commands.
fn check(page: &str, word: &str) -> usize {
    let blocks = page.split("```console").skip(1).map(|rest| rest.split("```").next().unwrap());
    let mut count = 0;
    for block in blocks.filter(|block| block.contains(word)) {
        let sandbox = Sandbox::with(&[]);
        fs::create_dir_all(sandbox.path("docs/examples")).unwrap();
        let example = include_str!("../../../../docs/examples/ends-in-ab.ba");
        fs::write(sandbox.path("docs/examples/ends-in-ab.ba"), example).unwrap();
        for (command, shown) in block
            .trim_end()
            .split("\n$ ")
            .skip(1)
            .map(|call| call.split_once('\n').unwrap_or((call, "")))
        {
            if let Some(file) = command.strip_prefix("cat ") {
                fs::write(sandbox.path(file), format!("{shown}\n")).unwrap();
                continue;
            }
            let output = sandbox.run_script(&(command.replacen("otf", "\"$0\"", 1) + " 2>&1"));
            let without_times = |text: &str| {
                String::from_iter(
                    text.trim_end().split("ms").map(|own| own.trim_end_matches(char::is_numeric)),
                )
            };
            let status = u8::from(shown.starts_with("not "));
            assert_eq!(
                without_times(&output),
                without_times(&format!("status {status}\n{shown}")),
                "{command}"
            );
            count += 1;
        }
    }
    count
}

#[test]
fn the_prover() {
    assert!(check(include_str!("../../../../docs/prover.md"), "otf prove") >= 7);
}

#[test]
fn languages() {
    assert!(check(include_str!("../../../../docs/languages.md"), "otf ") >= 12);
}

#[test]
fn the_readme() {
    assert!(check(include_str!("../../../../README.md"), " -e ") >= 4);
}
