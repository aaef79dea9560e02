//! `cargo xtask package`: what a stranger gets from the published crates, tried outside the checkout.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};
use xtask_support::cargo::{self, cargo, workspace_root};

/// A dependency of a scratch project, its features, the crates of ours that it may build, and the
/// crate whose README example it runs.
const USERS: [(&str, Option<&str>, &str, &str); 9] = [
    ("otf-check", None, "check", "otf-check"),
    (
        "otf-certify",
        None,
        "core powerset minimize simulation antichain lattice congruence driver learn product race strategy check certify",
        "otf-certify",
    ),
    ("otf-minimize", None, "core minimize", "otf-minimize"),
    ("otf-simulation", None, "core minimize simulation", "otf-simulation"),
    (
        "otf-ops",
        None,
        "core powerset minimize simulation antichain lattice congruence driver learn product race strategy ops",
        "otf-ops",
    ),
    (
        "otf-regex",
        None,
        "core powerset minimize simulation antichain lattice congruence driver learn product race strategy regex",
        "otf-regex",
    ),
    ("otf", Some(""), "otf core", ""),
    ("otf", Some(r#""formats""#), "otf core draw formats", ""),
    (
        "otf",
        Some(r#""canonize""#),
        "otf core powerset minimize simulation antichain lattice congruence driver learn product race strategy",
        "otf",
    ),
];

struct Sandbox {
    folder: tempfile::TempDir,
    /// The unpacked crates.
    crates: Vec<(String, PathBuf)>,
}

pub(crate) fn run() -> Result<()> {
    let sandbox = Sandbox::unpack()?;
    for (name, features, allowed, example) in USERS {
        sandbox.use_as_dependency(name, features, allowed, example)?;
    }
    sandbox
        .install("packaged", sandbox.patched("install --path")?.arg(sandbox.path_of("otf-cli")?))?;
    // This one gets what is committed.
    let url = format!("file://{}", workspace_root().display());
    sandbox.install("git", sandbox.cargo("install --locked otf-cli --git").arg(url))
}

impl Sandbox {
    fn unpack() -> Result<Self> {
        let folder = tempfile::tempdir()?;
        // A fresh target folder, because Cargo would reuse its build of an earlier package of this version.
        let target = folder.path().join("package-target");
        let unpublished =
            "--exclude xtask --exclude xtask-support --exclude otf-benches --exclude otf-python";
        let mut package = cargo(&format!("package --workspace {unpublished} --allow-dirty"));
        cargo::run(package.arg("--target-dir").arg(&target))?;
        let mut crates = Vec::new();
        for entry in fs::read_dir(target.join("package"))? {
            let archive = entry?.path();
            let Some(stem) =
                archive.file_name().and_then(|name| name.to_str()?.strip_suffix(".crate"))
            else {
                continue;
            };
            cargo::output(Command::new("tar").arg("-xzf").arg(&archive).current_dir(&folder))?;
            let path = folder.path().join(stem);
            for file in ["README.md", "LICENSE-MIT", "LICENSE-APACHE"] {
                ensure!(path.join(file).is_file(), "{stem} has no {file}");
            }
            ensure!(
                fs::read_to_string(path.join("README.md"))?.contains("```"),
                "{stem} has no example"
            );
            crates.push((
                stem.rsplit_once('-').context("a package has a version")?.0.to_owned(),
                path,
            ));
        }
        // `.ci/python.sh` packages the one other.
        ensure!(
            crates.len() + 1 == fs::read_dir(workspace_root().join("crates"))?.count(),
            "a crate was not packaged"
        );
        Ok(Self { folder, crates })
    }

    fn path_of(&self, name: &str) -> Result<&Path> {
        self.crates
            .iter()
            .find(|(known, _)| known == name)
            .map(|(_, path)| &**path)
            .context("a crate is missing")
    }

    /// Cargo, away from the checkout and its configuration.
    fn cargo(&self, arguments: &str) -> Command {
        let mut command = cargo(arguments);
        command
            .current_dir(&self.folder)
            .env("CARGO_TARGET_DIR", self.folder.path().join("target"));
        command
    }

    /// Cargo, with the unpacked crates in the place of the registry's.
    fn patched(&self, arguments: &str) -> Result<Command> {
        let patches = self
            .crates
            .iter()
            .map(|(name, path)| format!("patch.crates-io.{name}.path = {path:?}\n"));
        let file = self.folder.path().join("patches.toml");
        fs::write(&file, patches.collect::<String>())?;
        let mut command = self.cargo("--quiet --config");
        command.arg(file).args(arguments.split(' '));
        Ok(command)
    }

    fn use_as_dependency(
        &self,
        name: &str,
        features: Option<&str>,
        allowed: &str,
        example: &str,
    ) -> Result<()> {
        let project = tempfile::tempdir_in(&self.folder)?;
        let features = features
            .map(|list| format!(", default-features = false, features = [{list}]"))
            .unwrap_or_default();
        let manifest = format!(
            "[package]\nname = \"user\"\nedition = \"2024\"\n[dependencies]\n{name} = {{ version = \"*\"{features} }}\n"
        );
        fs::write(project.path().join("Cargo.toml"), manifest)?;
        fs::create_dir(project.path().join("src"))?;
        let readme = if example.is_empty() {
            String::new()
        } else {
            fs::read_to_string(self.path_of(example)?.join("README.md"))?
        };
        let code =
            readme.split("```").skip(1).step_by(2).find_map(|block| block.strip_prefix("rust"));
        fs::write(
            project.path().join("src/main.rs"),
            code.unwrap_or("fn main() { otf::NfaBuilder::new().build(); }"),
        )?;
        cargo::run(self.patched("run")?.current_dir(&project))?;

        let tree = cargo::output(
            self.patched("tree --edges normal --prefix none --format {p}|{f}")?
                .current_dir(&project),
        )?;
        let ours = || tree.lines().filter(|line| line.starts_with("otf"));
        let built: BTreeSet<_> = ours()
            .filter_map(|line| Some(line.split(' ').next()?.trim_start_matches("otf-")))
            .collect();
        ensure!(built == allowed.split(' ').collect(), "{name}{features} builds {built:?}");
        ensure!(
            ours().any(|line| line.contains("threads"))
                == (features.is_empty() && name != "otf-check"),
            "{name}{features} must build with threads exactly if it has its default features"
        );
        Ok(())
    }

    fn install(&self, name: &str, command: &mut Command) -> Result<()> {
        let root = self.folder.path().join(name);
        cargo::run(command.arg("--root").arg(&root))?;
        let example = workspace_root().join("docs/examples/third-from-end.ba");
        let dfa = cargo::output(
            Command::new(root.join("bin/otf")).arg("canonize").arg(example).current_dir(&root),
        )?;
        ensure!(
            dfa.matches("->").count() == 16,
            "the {name} binary did not give the eight states:\n{dfa}"
        );
        Ok(())
    }
}
