//! The crates depend on each other only as `docs/architecture.md` says, and keep to their roles.

use std::path::{Path, PathBuf};
use std::process::Command;

/// Each crate, with the crates of ours that it may depend on. `*` stands for all earlier ones.
const LAYERS: &[(&str, &str)] = &[
    ("otf-core", ""),
    ("otf-powerset", "core"),
    ("otf-minimize", "core"),
    ("otf-simulation", "core minimize"),
    ("otf-antichain", "core"),
    ("otf-lattice", "core powerset antichain simulation"),
    ("otf-congruence", "core powerset antichain lattice"),
    ("otf-driver", "core powerset minimize"),
    ("otf-learn", "core powerset antichain simulation"),
    ("otf-strategy", "*"),
    ("otf-formats", "core"),
    ("otf-generate", "core"),
    ("otf", "*"),
    ("otf-testkit", "core driver generate"),
    ("otf-cli", "otf"),
];

fn crates_folder() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../crates")
}

#[test]
fn dependencies_follow_the_layers() {
    let arguments = ["metadata", "--no-deps", "--format-version", "1"];
    let output = Command::new(env!("CARGO")).args(arguments).output().unwrap();
    let metadata: serde_json::Value = serde_json::from_slice(&output.stdout).unwrap();
    let packages = metadata["packages"].as_array().unwrap();
    assert_eq!(
        std::fs::read_dir(crates_folder()).unwrap().count(),
        LAYERS.len(),
        "a crate has no layer"
    );
    for (position, &(name, allowed)) in LAYERS.iter().enumerate() {
        let package = packages.iter().find(|package| package["name"] == name).unwrap();
        for dependency in package["dependencies"].as_array().unwrap() {
            let needed = dependency["name"].as_str().unwrap();
            if dependency["kind"] != "dev" && needed.starts_with("otf") {
                let is_earlier = LAYERS[..position].iter().any(|&(earlier, _)| earlier == needed);
                let is_listed = allowed
                    .split(' ')
                    .any(|short| short == "*" || short == needed.trim_start_matches("otf-"));
                assert!(is_earlier && is_listed, "{name} must not depend on {needed}");
            }
        }
    }
}

#[test]
fn libraries_do_no_io_and_only_one_is_unsafe() {
    for &(name, _) in LAYERS {
        let mut forbidden = vec![
            "println!",
            "std::fs",
            "std::env",
            "global_allocator",
            "thread_local!",
            "unsafe_code",
        ];
        match name {
            "otf-cli" => forbidden = vec!["unsafe_code"],
            "otf-powerset" => forbidden.retain(|&word| word != "unsafe_code"),
            _ => {}
        }
        let mut paths = vec![crates_folder().join(name).join("src")];
        while let Some(path) = paths.pop() {
            if path.is_dir() {
                paths.extend(std::fs::read_dir(path).unwrap().map(|entry| entry.unwrap().path()));
                continue;
            }
            let source = std::fs::read_to_string(&path).unwrap();
            for line in source.lines().filter(|line| !line.trim_start().starts_with("//")) {
                assert!(
                    !forbidden.iter().any(|word| line.contains(word)),
                    "{}: {line}",
                    path.display()
                );
            }
        }
    }
}
