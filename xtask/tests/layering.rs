//! The crates depend on each other only as `docs/architecture.md` says, and keep to their roles.

use std::path::{Path, PathBuf};
use std::process::Command;

use serde_json::Value;

/// Each crate, with the crates of ours that it may depend on. `*` stands for all earlier ones.
const LAYERS: &[(&str, &str)] = &[
    ("otf-core", ""),
    ("otf-powerset", "core"),
    ("otf-race", "core"),
    ("otf-product", "core powerset"),
    ("otf-minimize", "core"),
    ("otf-simulation", "core minimize"),
    ("otf-antichain", "core"),
    ("otf-lattice", "core powerset antichain simulation"),
    ("otf-congruence", "core powerset antichain lattice"),
    ("otf-driver", "core powerset minimize"),
    ("otf-learn", "core powerset antichain simulation"),
    ("otf-strategy", "*"),
    ("otf-ops", "core minimize antichain product race strategy"),
    ("otf-regex", "core minimize race strategy"),
    ("otf-numeration", "core minimize product strategy"),
    ("otf-check", ""),
    ("otf-certify", "core powerset antichain simulation product race strategy check"),
    ("otf-logic", "core race numeration certify"),
    ("otf-draw", "core"),
    ("otf-formats", "core draw"),
    ("otf-generate", "core"),
    ("otf-prover", "core ops numeration logic formats"),
    ("otf-walnut", "core minimize product strategy numeration certify formats"),
    ("otf-bits", "core minimize strategy ops formats"),
    ("otf", "*"),
    ("otf-testkit", "core driver generate"),
    ("otf-host", "otf"),
    ("otf-cli", "otf host"),
    ("otf-python", "otf race host cli"),
];

/// These are no libraries: they open files, hold globals and always have threads.
const FRONT_ENDS: [&str; 3] = ["otf-host", "otf-cli", "otf-python"];

fn crates_folder() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../crates")
}

fn metadata() -> Value {
    let arguments = ["metadata", "--no-deps", "--format-version", "1"];
    let output = Command::new(env!("CARGO")).args(arguments).output().unwrap();
    serde_json::from_slice(&output.stdout).unwrap()
}

fn package<'m>(metadata: &'m Value, name: &str) -> &'m Value {
    metadata["packages"].as_array().unwrap().iter().find(|package| package["name"] == name).unwrap()
}

/// The crates of ours that a package needs outside its tests.
fn dependencies(package: &Value) -> impl Iterator<Item = &str> {
    let all = package["dependencies"].as_array().unwrap().iter();
    let needed = all.filter(|dependency| dependency["kind"] != "dev");
    needed
        .map(|dependency| dependency["name"].as_str().unwrap())
        .filter(|name| name.starts_with("otf"))
}

/// The path and the text of each source file of a crate.
fn sources(name: &str) -> Vec<(PathBuf, String)> {
    let (mut paths, mut files) = (vec![crates_folder().join(name).join("src")], Vec::new());
    while let Some(path) = paths.pop() {
        if path.is_dir() {
            paths.extend(std::fs::read_dir(path).unwrap().map(|entry| entry.unwrap().path()));
        } else {
            files.push((path.clone(), std::fs::read_to_string(path).unwrap()));
        }
    }
    files
}

#[test]
fn dependencies_follow_the_layers() {
    let metadata = metadata();
    assert_eq!(
        std::fs::read_dir(crates_folder()).unwrap().count(),
        LAYERS.len(),
        "a crate has no layer"
    );
    for (position, &(name, allowed)) in LAYERS.iter().enumerate() {
        for needed in dependencies(package(&metadata, name)) {
            let is_earlier = LAYERS[..position].iter().any(|&(earlier, _)| earlier == needed);
            let is_listed = allowed
                .split(' ')
                .any(|short| short == "*" || short == needed.trim_start_matches("otf-"));
            assert!(is_earlier && is_listed, "{name} must not depend on {needed}");
        }
    }
}

#[test]
fn libraries_do_no_io_and_only_one_is_unsafe() {
    for &(name, _) in LAYERS {
        let mut forbidden = vec![
            // These two also find `eprint!` and `eprintln!`.
            "print!",
            "println!",
            "std::fs",
            "std::env",
            "global_allocator",
            "thread_local!",
            "unsafe_code",
        ];
        match name {
            _ if FRONT_ENDS.contains(&name) => forbidden = vec!["unsafe_code"],
            "otf-powerset" => forbidden.retain(|&word| word != "unsafe_code"),
            _ => {}
        }
        for (path, source) in
            sources(name).into_iter().filter(|(path, _)| !path.ends_with("otf-check/src/main.rs"))
        {
            let code =
                Vec::from_iter(source.lines().filter(|line| !line.trim_start().starts_with("//")));
            // With `std` in the place of the crate, its modules are also found within braces.
            let text = code.concat().replace("crate::", "").replace("std::", "crate::");
            let modules = Vec::from_iter(crate_paths(&text).map(|module| format!("std::{module}")));
            for line in code.into_iter().chain(modules.iter().map(String::as_str)) {
                assert!(
                    !forbidden.iter().any(|word| line.contains(word)),
                    "{}: {line}",
                    path.display()
                );
            }
        }
    }
}

#[test]
fn the_checker_stays_small_and_plain() {
    assert_eq!(package(&metadata(), "otf-check")["dependencies"], Value::Array(Vec::new()));
    let text = String::from_iter(sources("otf-check").into_iter().map(|(_, text)| text));
    assert!(text.lines().count() <= 620, "{} lines", text.lines().count());
    for word in ["unsafe", "thread", "Hash", "#[path", "include!"] {
        assert!(!text.contains(word), "{word}");
    }
}

/// Otherwise such a crate would ignore `Budget::threads` unless another one turned threads on, and
/// its tests of threads would run on one.
#[test]
fn a_crate_that_can_use_threads_does_so_by_default() {
    let metadata = metadata();
    let mut threaded = Vec::new();
    for &(name, _) in
        LAYERS.iter().filter(|(name, _)| *name != "otf-core" && !FRONT_ENDS.contains(name))
    {
        let package = package(&metadata, name);
        let shares = sources(name).iter().any(|(_, source)| source.contains(".share("));
        // The registries use only types of such crates, and the test kit runs on one thread.
        let is_exempt = ["otf-lattice", "otf-congruence", "otf-testkit"].contains(&name);
        if shares || !is_exempt && dependencies(package).any(|needed| threaded.contains(&needed)) {
            let has = |feature: &str, part: &str| {
                package["features"][feature]
                    .as_array()
                    .is_some_and(|parts| parts.contains(&part.into()))
            };
            assert!(has("default", "threads") && has("threads", "otf-core/threads"), "{name}");
            threaded.push(name);
        }
    }
    assert!(threaded.contains(&"otf-minimize"));
}

/// The first word of each path after `crate::` in a text, also within braces.
fn crate_paths(text: &str) -> impl Iterator<Item = &str> {
    text.split("crate::").skip(1).flat_map(|rest| {
        let (mut paths, mut depth) = (vec![rest], 0);
        for (at, c) in rest.char_indices() {
            depth += i32::from(c == '{') - i32::from(c == '}');
            match (depth, c) {
                (..=0, _) => break,
                (1, '{' | ',') => paths.push(&rest[at + 1..]),
                _ => {}
            }
        }
        let is_word = |c: char| c.is_alphanumeric() || c == '_';
        paths.into_iter().filter_map(move |path| {
            path.trim().split(|c| !is_word(c)).next().filter(|word| !word.is_empty())
        })
    })
}

/// The imports between a library's top modules, each as the user and the one that is used.
fn imports_within(library: &str) -> Vec<(String, String)> {
    let root = crates_folder().join(library).join("src");
    let lib = std::fs::read_to_string(root.join("lib.rs")).unwrap();
    let module_of = |name: &str| {
        let exports = lib
            .split("pub use ")
            .skip(1)
            .filter_map(|rest| rest.split_once(';')?.0.split_once("::"));
        let mut homes = exports
            .filter(|(_, items)| items.split(['{', '}', ',', ' ', '\n']).any(|item| item == name));
        homes.next().map_or(name, |(module, _)| module).to_owned()
    };
    let mut imports = Vec::new();
    for (path, text) in sources(library) {
        let top = Path::new(path.strip_prefix(&root).unwrap().iter().next().unwrap());
        let module = top.file_stem().unwrap().to_str().unwrap().to_owned();
        let code = text.lines().filter(|line| !line.trim().starts_with("//")).collect::<String>();
        let used = crate_paths(&code).map(module_of).filter(|used| *used != module);
        imports.extend(used.map(|used| (module.clone(), used)));
    }
    imports
}

#[test]
fn the_modules_of_a_library_form_no_circle() {
    assert!(imports_within("otf-formats").contains(&("write".into(), "notation".into())));
    // Imports of a module that imports nothing cannot be on a circle.
    let is_leaf =
        |imports: &[(String, String)], module: &str| imports.iter().all(|(user, _)| user != module);
    let mut circles = Vec::new();
    for &(library, _) in LAYERS {
        let mut imports = imports_within(library);
        while let Some(at) = imports.iter().position(|(user, used)| {
            is_leaf(&imports, used) || imports.iter().all(|(_, other)| other != user)
        }) {
            imports.swap_remove(at);
        }
        circles.extend(
            imports.into_iter().map(|(user, used)| format!("{library}: {user} uses {used}")),
        );
    }
    circles.dedup();
    assert_eq!(circles, [""; 0]);
}
