//! A release's program: a package that uses all of the released libraries.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result};
use serde::Deserialize;
use xtask_support::cargo::{self, cargo, workspace_root};

use super::api::Api;

const TARGET: &str = "target/compat";

const GENERATED: &str = "Written by `cargo xtask compat --record`. Do not edit.";

#[derive(Deserialize)]
struct Metadata {
    packages: Vec<Package>,
}

#[derive(Deserialize)]
struct Package {
    name: String,
    /// An empty list if the package is not published.
    publish: Option<Vec<String>>,
    features: BTreeMap<String, Vec<String>>,
    targets: Vec<Target>,
    dependencies: Vec<Dependency>,
}

#[derive(Deserialize)]
struct Target {
    kind: Vec<String>,
}

#[derive(Deserialize)]
struct Dependency {
    name: String,
    req: String,
}

/// Type-checks the program against today's crates.
pub(super) fn check(program: &Path) -> Result<()> {
    cargo::run(&mut cargo_in(program, "check --quiet --lib --examples --keep-going")?)
}

/// Cargo in one of a release's packages, with the workspace's versions of all dependencies.
pub(super) fn cargo_in(package: &Path, arguments: &str) -> Result<Command> {
    // A lock file of its own would go stale whenever a crate gains a dependency.
    fs::copy(workspace_root().join("Cargo.lock"), package.join("Cargo.lock"))
        .with_context(|| package.display().to_string())?;
    let mut command = cargo(arguments);
    command.env("CARGO_TARGET_DIR", workspace_root().join(TARGET)).current_dir(package);
    Ok(command)
}

/// Writes the program for today's crates, and returns the names of the types that `serde` can store.
pub(super) fn record(program: &Path, version: &str) -> Result<BTreeSet<String>> {
    let metadata = cargo::output(&mut cargo("metadata --no-deps --format-version 1"))?;
    let mut libraries = serde_json::from_str::<Metadata>(&metadata)?.packages;
    libraries.retain(|package| {
        package.publish.is_none() && package.targets.iter().any(|target| target.kind == ["lib"])
    });
    libraries.sort_by(|a, b| a.name.cmp(&b.name));
    let names: Vec<_> = libraries.iter().map(|package| &*package.name).collect();

    fs::create_dir_all(program.join("src"))?;
    let mut root = format!("//! {GENERATED}\n\n");
    let mut all_code = String::new();
    let api = Api::describe(&names, &workspace_root().join(TARGET))?;
    for library in api.uses() {
        let (name, code) = library?;
        fs::write(program.join(format!("src/{name}.rs")), format!("//! {GENERATED}\n\n{code}"))?;
        root += &format!("mod {name};\n");
        all_code += &code;
    }
    fs::write(program.join("src/lib.rs"), root)?;
    fs::write(program.join("Cargo.toml"), manifest(version, &libraries, &all_code))?;

    let examples = program.join("examples");
    fs::create_dir(&examples)?;
    copy_examples(workspace_root(), &examples, "readme")?;
    for name in names {
        copy_examples(&workspace_root().join("crates").join(name), &examples, name)?;
    }
    cargo::run(cargo("fmt").current_dir(program))?;
    Ok(api.storable_types())
}

/// Depends on the libraries, and on the other crates whose types their signatures have.
fn manifest(version: &str, libraries: &[Package], code: &str) -> String {
    let paths = code.split(|c: char| !c.is_alphanumeric() && c != '_' && c != ':');
    let roots = BTreeSet::from_iter(paths.filter_map(|path| Some(path.split_once("::")?.0)));
    let mut dependencies = BTreeMap::new();
    for Dependency { name, req } in libraries.iter().flat_map(|package| &package.dependencies) {
        if roots.contains(&*name.replace('-', "_")) {
            dependencies.insert(name, format!("version = \"{req}\", default-features = false"));
        }
    }
    let mut features = String::new();
    for Package { name, features: offered, .. } in libraries {
        // The code also states the traits that this feature adds, which is no default.
        let serde = if offered.contains_key("serde") { ", features = [\"serde\"]" } else { "" };
        dependencies.insert(name, format!("path = \"../../../../crates/{name}\"{serde}"));
        features.extend(offered.keys().map(|feature| format!("    \"{name}/{feature}\",\n")));
    }
    let dependencies: String =
        dependencies.iter().map(|(name, source)| format!("{name} = {{ {source} }}\n")).collect();
    // The releases share a target folder, where Cargo could take one for another of the same name.
    let version = version.replace('.', "-");
    format!(
        "# {GENERATED}\n\n\
         [package]\nname = \"otf-compat-{version}\"\nedition = \"2024\"\npublish = false\n\n\
         [dependencies]\n{dependencies}\n\
         # Cargo checks these names although the feature is off, and the code gets the defaults and `serde`.\n\
         [features]\nreleased = [\n{features}]\n\n\
         [lints.rust]\nwarnings = \"allow\"\n\n\
         [workspace]\n"
    )
}

/// A README's examples leave types to inference, as users do and the generated code does not.
fn copy_examples(folder: &Path, examples: &Path, name: &str) -> Result<()> {
    let readme = fs::read_to_string(folder.join("README.md"))?;
    let blocks = readme.split("```").filter_map(|block| block.strip_prefix("rust\n"));
    for (number, code) in (1..).zip(blocks) {
        fs::write(examples.join(format!("{name}-{number}.rs")), code)?;
    }
    Ok(())
}
