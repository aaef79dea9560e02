//! Only the command knows its flags. A library names a `Setting`, which each front end words.

use std::path::Path;

/// The lines of code under `path` that hold a flag, apart from the answers of `Note::unused_flag`.
fn lines_with_flags(path: &Path) -> Vec<String> {
    if let Ok(entries) = path.read_dir() {
        return entries.flat_map(|entry| lines_with_flags(&entry.unwrap().path())).collect();
    }
    if path.extension().is_none_or(|extension| extension != "rs") {
        return Vec::new();
    }
    let has_flag = |line: &&str| {
        let is_answer = path.ends_with("otf-formats/src/note.rs") && line.contains(" => \"--");
        let mut after_dashes = line.split("--").skip(1);
        !line.trim_start().starts_with("//")
            && !is_answer
            && after_dashes.any(|rest| rest.starts_with(|c: char| c.is_alphabetic() || c == '{'))
    };
    let text = std::fs::read_to_string(path).unwrap();
    text.lines().filter(has_flag).map(|line| format!("{}: {line}", path.display())).collect()
}

#[test]
fn no_library_names_a_flag() {
    let crates = Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap();
    for folder in crates.read_dir().unwrap().map(|entry| entry.unwrap().path()) {
        let found = lines_with_flags(&folder.join("src"));
        assert_eq!(found.is_empty(), !folder.ends_with("otf-cli"), "{folder:?}: {found:#?}");
    }
}
