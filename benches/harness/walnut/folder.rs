//! A scratch copy of a Walnut folder, and what a run leaves there.

use std::collections::{BTreeMap, BTreeSet};
use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result};

const SCRIPT: &str = "compared_script.txt";
const STATUS: &str = "the exit status";
const SESSION: &str = "compared_session";

pub(super) struct Folder {
    root: tempfile::TempDir,
    /// Whether the script prints the details of steps, whose sizes and times may differ.
    has_details: bool,
}

/// The text of each result file, of the two output streams, and of the exit status.
#[derive(Clone)]
pub(super) struct Results(BTreeMap<PathBuf, Vec<u8>>);

impl Folder {
    pub(super) fn new(home: &Path, script: &str) -> Result<Self> {
        let root = tempfile::Builder::new().prefix("Walnut folder ").tempdir()?;
        // Earlier results and Walnut's build are not needed.
        for file in files_below(home, &["Session", "Result", "target", "build", "src", ".git"])? {
            write(&root.path().join(&file), &fs::read(home.join(file))?)?;
        }
        write(&root.path().join("Command Files").join(SCRIPT), script.as_bytes())?;
        fs::create_dir(root.path().join(SESSION))?;
        Ok(Self { root, has_details: script.contains("::") || script.contains("load ") })
    }

    /// Adds Walnut's arguments, and makes the command run here.
    pub(super) fn prepare<'c>(&self, command: &'c mut Command) -> Result<&'c mut Command> {
        let stream = |name| File::create(self.root.path().join(SESSION).join(name));
        command.args([&format!("--session-dir={SESSION}/"), SCRIPT]).current_dir(&self.root);
        Ok(command.stdout(stream("stdout")?).stderr(stream("stderr")?))
    }

    /// Logs count without their times, and not at all if they have details.
    pub(super) fn results(&self, status: i32) -> Result<Results> {
        let session = self.root.path().join(SESSION);
        let mut all = BTreeMap::from([(STATUS.into(), status.to_string().into_bytes())]);
        for file in files_below(&session, &[])? {
            let bytes = fs::read(session.join(&file))?;
            let name = file.to_string_lossy();
            let is_log = name.ends_with("_log.txt") || name == "stdout";
            if !is_log {
                all.insert(file, bytes);
            } else if !self.has_details {
                all.insert(file, without_times(&String::from_utf8_lossy(&bytes)).into_bytes());
            }
        }
        Ok(Results(all))
    }
}

impl Results {
    /// Only the exit status, and the files of automata and morphisms.
    pub(super) fn definitions(mut self) -> Self {
        self.0.retain(|file, _| {
            let name = file.to_string_lossy();
            name == STATUS || name.ends_with(".txt") && !name.ends_with("_log.txt")
        });
        self
    }

    pub(super) fn count(&self) -> usize {
        self.0.keys().filter(|name| name.extension().is_some()).count()
    }

    pub(super) fn differences<'r>(&'r self, other: &'r Self) -> impl Iterator<Item = String> {
        let names = BTreeSet::from_iter(self.0.keys().chain(other.0.keys()));
        let differing = names.into_iter().filter(|&name| self.0.get(name) != other.0.get(name));
        differing.map(|name| name.display().to_string())
    }
}

fn without_times(log: &str) -> String {
    log.split("ms").map(|part| part.trim_end_matches(|c: char| c.is_ascii_digit())).collect()
}

fn write(path: &Path, bytes: &[u8]) -> Result<()> {
    fs::create_dir_all(path.parent().context("a file has a folder")?)?;
    Ok(fs::write(path, bytes)?)
}

/// The paths within `root`.
fn files_below(root: &Path, skipped: &[&str]) -> Result<Vec<PathBuf>> {
    let (mut pending, mut files) = (vec![PathBuf::new()], Vec::new());
    while let Some(folder) = pending.pop() {
        for entry in fs::read_dir(root.join(&folder)).with_context(|| root.display().to_string())? {
            let path = folder.join(entry?.file_name());
            match root.join(&path).is_dir() {
                true if skipped.iter().any(|name| path == Path::new(name)) => {}
                true => pending.push(path),
                false => files.push(path),
            }
        }
    }
    Ok(files)
}
