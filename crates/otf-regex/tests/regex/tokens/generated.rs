//! Generated lexers against the tables that they come from.

use std::fmt::Write;
use std::path::Path;
use std::process::Command;

use otf_regex::ByteTable;
use otf_testkit::arbitrary::seeded;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::strategy::ValueTree;
use proptest::test_runner::{TestRunner, contextualize_config};

use super::arbitrary::{Rules, rules, rules_over_characters, text};
use super::stored::looking_ahead_by_character;

// Each of these rules takes random ones along another path of the generator.
const TOO_MANY_BRANCHES: &str = "z{4100}";
const TOO_MANY_SECTIONS: &str = "(?:y+z+){130}";
const UNICODE_CLASS: &str = r"[\p{Ll}𐐀]+1?b";
const JUMP_TABLE: &str = "0a|1b|2c|3d|4e|5f|6g|7h|8i|[9b]j";

/// Prints what [`expected`] gives.
const CHECK: &str = r#"
macro_rules! check {
    ($lexer:ident) => {
        for text in TEXTS {
            let mut tokens = $lexer::tokens(text);
            for item in &mut tokens {
                match item {
                    Ok(token) => print!("{}:{:?} ", token.rule, token.span),
                    Err(unmatched) => print!("{unmatched}:{:?} ", unmatched.span),
                }
            }
            println!("{:?}", $lexer::longest_prefix(text));
            assert!(tokens.next().is_none());
        }
    };
}
"#;

fn expected(table: &ByteTable, text: &[u8]) -> String {
    let items = table.tokens(text).map(|item| match item {
        Ok(token) => format!("{}:{:?} ", token.rule.index(), token.span),
        Err(unmatched) => format!("{unmatched}:{:?} ", unmatched.span),
    });
    let prefix = table.longest_prefix(text).map(|(rule, length)| (rule.index(), length));
    format!("{}{prefix:?}", String::from_iter(items))
}

/// The same rules, but before any character that is not `a`.
fn before_a_character(rules: &Rules) -> ByteTable {
    let patterns = rules.patterns.iter().map(|pattern| format!("(?:{pattern})[^a]")).collect();
    looking_ahead_by_character(
        rules,
        &Rules { patterns, skipped: Vec::new(), has_characters: false },
    )
}

/// Lexers that between them have every kind of code.
fn chosen_tables() -> Vec<ByteTable> {
    let chosen = [
        Rules::new(&[], &[]),
        Rules::new(&[""], &[]),
        Rules::new(&["(?s-u:.)*"], &[]),
        Rules::new(&["(?:ab)*", "a{30}b", "a"], &[2]),
        Rules::new(&["(?:a+b+|b+c)+ ", "[abc]"], &[]),
        Rules::new(&[r"b(?:[^b ]| (?s:.))*b", "ab", " +", "1", JUMP_TABLE], &[2, 3]),
        Rules::new(&[r"ab(?-u:\b)", "[a-c]+", r"(?-u:\B)"], &[]),
        Rules::new(&["a.*$", "a"], &[]),
        Rules::new(&[UNICODE_CLASS, "a"], &[]),
        Rules::new(&[r"\p{Ll}{2}"], &[]),
        Rules::new(&["[0-9A-Z_a-z]+", r"(?-u:[\x80-\xFF])+", r"(?-u:\n[\x00-\xC2]*)"], &[]),
        Rules::new(&[r"(?-u:[^\x00 c\x7F])+"], &[]),
    ];
    let by_character = before_a_character(&Rules::new(&["[aé]+", "b*"], &[]));
    chosen.iter().map(Rules::table).chain([by_character]).collect()
}

/// Writes a module for each table, and returns their declarations.
fn write_modules(folder: &Path, tables: &[ByteTable]) -> String {
    let mut declarations = String::new();
    for (at, table) in tables.iter().enumerate() {
        std::fs::write(folder.join(format!("{at}.rs")), table.to_rust()).unwrap();
        writeln!(declarations, r#"mod lexer_{at} {{ include!("{at}.rs"); }}"#).unwrap();
    }
    declarations
}

fn compile(folder: &Path, compiler: &str, flags: &str, source: &str) {
    let lints = "#![deny(warnings, unreachable_pub)] #![forbid(dead_code, unused, unsafe_code)]";
    std::fs::write(folder.join("program.rs"), format!("{lints}\n{source}")).unwrap();
    let mut command = Command::new(compiler);
    command.arg("program.rs").args(flags.split(' ')).current_dir(folder);
    assert!(command.status().unwrap().success());
}

fn run(folder: &Path) -> String {
    let output = Command::new(folder.join("program")).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

#[test]
fn generated_lexers_give_the_tokens_of_their_tables() {
    let mut runner = TestRunner::new(contextualize_config(seeded(0)));
    let batch = (
        vec(proptest::prop_oneof![2 => rules(), 1 => rules_over_characters()], 48),
        vec(text(), 150),
    );
    let (random, mut texts) = batch.new_tree(&mut runner).unwrap().current();
    // Loops read eight bytes at once, so each byte also comes after a run, at varying offsets.
    let after_a_run = |byte: u8| std::iter::repeat_n(b'a', usize::from(byte % 11)).chain([byte]);
    texts.push((0..=u8::MAX).flat_map(after_a_run).collect());
    let mut tables = chosen_tables();
    for (at, mut rules) in random.into_iter().enumerate() {
        match at % 20 {
            0 => rules.patterns.push(TOO_MANY_BRANCHES.into()),
            1 | 2 => rules.patterns.push(TOO_MANY_SECTIONS.into()),
            3..6 => rules.patterns.push(UNICODE_CLASS.into()),
            6 | 7 => rules.patterns.push(JUMP_TABLE.into()),
            _ => {}
        }
        let table = if at % 7 == 2 { before_a_character(&rules) } else { rules.table() };
        assert!(at % 20 > 2 || !table.to_rust().contains("'scan"), "{rules:?} have direct code");
        tables.push(table);
    }
    let sources = String::from_iter(tables.iter().map(ByteTable::to_rust));
    for path in [
        "break 'table",
        "continue 'scan;",
        "continue 'again",
        "last = Some",
        "reached <",
        "by_words",
        "by_lookup",
    ] {
        assert!(sources.contains(path), "no lexer has {path}");
    }

    let folder = tempfile::tempdir().unwrap();
    let modules = write_modules(folder.path(), &tables);
    let literals =
        String::from_iter(texts.iter().map(|text| format!("b\"{}\",", text.escape_ascii())));
    let checks = String::from_iter((0..tables.len()).map(|at| format!("check!(lexer_{at});")));
    let main = format!("const TEXTS: &[&[u8]] = &[{literals}]; fn main() {{ {checks} }}");
    compile(folder.path(), "rustc", "--edition 2024", &[&modules, CHECK, &main].concat());
    let printed = run(folder.path());
    let mut lines = printed.lines();
    for (at, table) in tables.iter().enumerate() {
        for text in &texts {
            let shown = text.escape_ascii();
            assert_eq!(lines.next(), Some(&*expected(table, text)), "lexer {at} on {shown}");
        }
    }
}

#[test]
fn unused_and_exported_lexers_need_no_std_and_pass_clippy() {
    let folder = tempfile::tempdir().unwrap();
    let mut tables = chosen_tables();
    tables.push(Rules::new(&[TOO_MANY_SECTIONS], &[0]).table());
    let modules = write_modules(folder.path(), &tables);
    let has_clippy =
        Command::new("clippy-driver").arg("-V").output().is_ok_and(|own| own.status.success());
    let source = format!(
        "#![no_std] #![deny(missing_docs)] #![doc = \"Lexers.\"] {modules}
        /// A lexer.
        pub mod exported {{ include!(\"5.rs\"); }}"
    );
    let flags = "--edition 2021 --crate-type lib --emit metadata";
    compile(folder.path(), if has_clippy { "clippy-driver" } else { "rustc" }, flags, &source);
}

#[test]
fn long_tokens_and_long_skips_need_no_stack_in_a_debug_build() {
    let folder = tempfile::tempdir().unwrap();
    let modules = write_modules(folder.path(), &[Rules::new(&["(?:a+b+|é)+", " "], &[1]).table()]);
    let main = r#"fn main() {
        let text = "abé".repeat(200_000) + &" ".repeat(200_000);
        let count = move || print!("{}", lexer_0::tokens(text.as_bytes()).count());
        std::thread::Builder::new().stack_size(64 << 10).spawn(count).unwrap().join().unwrap();
    }"#;
    compile(folder.path(), "rustc", "--edition 2021", &(modules + main));
    assert_eq!(run(folder.path()), "1");
}
