//! Lexers, as tables and as generated source.

use std::process::Command;

use otf_regex::{Checkpoint, Keep, LexerError, Patterns, RuleFault};

fn faults(rules: &[&str]) -> Vec<(usize, RuleFault)> {
    match Patterns::new(rules).unwrap().lexer(&mut Checkpoint::unlimited()) {
        Err(LexerError::Rules(faults)) => {
            faults.iter().map(|&(rule, fault)| (rule.index(), fault)).collect()
        }
        result => result.map(|_| Vec::new()).unwrap(),
    }
}

#[test]
fn rules_that_never_win_or_match_the_empty_text_are_reported() {
    use RuleFault::{MatchesEmpty, NeverWins};
    assert_eq!(
        faults(&["a", "b", "a|b", "[a&&b]", "c*", "d?"]),
        [(2, NeverWins), (3, NeverWins), (4, MatchesEmpty), (5, MatchesEmpty)]
    );
    // The first is empty only before a letter, and the second wins only before one.
    assert_eq!(faults(&[r"(?-u:\b)", r"a(?-u:\B)", r"(?-u:\b\B)|b"]), [(0, MatchesEmpty)]);
    assert_eq!(faults(&[r"if(?-u:\b)", "if"]), []);
    let words = Patterns::words(["a", "", "a"]).lexer(&mut Checkpoint::unlimited()).unwrap_err();
    assert_eq!(words.to_string().lines().count(), 2);
}

#[test]
fn generated_source_compiles_without_warnings_and_matches() {
    let source = |patterns: &[&str]| {
        let patterns = Patterns::new(patterns).unwrap();
        patterns.table_with_outputs(Keep::All, &mut Checkpoint::unlimited()).unwrap().to_rust()
    };
    let program = format!(
        r#"#![deny(warnings, unreachable_pub)] #![forbid(dead_code)]
        mod small {{ {} }} mod wide {{ {} }} mod empty {{ {} }} mod ahead {{ {} }} mod unused {{ {} }}
        fn main() {{
            println!("{{:?}} {{:?}}", small::matches(b"if"), small::longest_prefix(b"iffy?"));
            println!("{{:?}} {{:?}}", wide::longest_prefix(&[b'a'; 400]), empty::longest_prefix(b""));
            print!("{{:?}}", ["iffy", "if x", "if", "x"].map(|text| ahead::longest_prefix(text.as_bytes())));
        }}"#,
        source(&["if", "[a-z]+"]),
        source(&["b", "a{300}"]),
        source(&[]),
        source(&[r"if(?-u:\b)", "i"]),
        source(&["a$"]),
    );
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("program.rs"), program).unwrap();
    assert!(
        Command::new("rustc").arg("program.rs").current_dir(&folder).status().unwrap().success()
    );
    let output = Command::new(folder.path().join("program")).output().unwrap();
    assert_eq!(
        String::from_utf8(output.stdout).unwrap(),
        "[0, 1] Some((1, 4))\nSome((1, 300)) None\n[Some((1, 1)), Some((0, 2)), Some((0, 2)), None]"
    );
}
