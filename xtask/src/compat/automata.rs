//! The automata that a release wrote, and what it read in them.

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;

use anyhow::{Context, Result};
use serde::{Deserialize, Serialize};

use super::shell::Shell;
use super::{json, read};

const FILE: &str = "readings.json";

/// The fields of `otf info` that do not depend on how far an NFA was reduced.
const NOTATION_FIELDS: [&str; 5] = ["format", "dialect", "tracks", "variables", "outputs"];

/// What `otf` finds in a file.
#[derive(Serialize, Deserialize)]
pub(super) struct Reading {
    flags: String,
    info: json::Object,
    /// The minimal DFA in Mata's format, which keeps unused letters and bit guards, or in DOT if it
    /// has outputs.
    dfa: String,
}

/// Whether two automata of one language must also have the same numbers of states and moves.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Sizes {
    Same,
    Any,
}

impl Reading {
    pub(super) fn take(shell: &Shell, folder: &Path, file: &str, flags: &str) -> Result<Self> {
        let info = shell.expect(folder, &format!("otf info {file} {flags} --json"), 0)?;
        let info = json::object(info.as_bytes())?;
        let has_outputs = info.get("outputs").is_some_and(|outputs| !outputs.is_null());
        let format = if has_outputs { "dot" } else { "mata" };
        let dfa = shell.expect(folder, &format!("otf canonize {file} {flags} --to {format}"), 0)?;
        Ok(Self { flags: flags.into(), info, dfa })
    }

    /// Checks that the release's own file still reads like this.
    pub(super) fn check(&self, shell: &Shell, release: &Path, file: &str) -> Result<()> {
        self.compare(shell, release, file, Sizes::Same)
    }

    pub(super) fn compare(
        &self,
        shell: &Shell,
        folder: &Path,
        file: &str,
        sizes: Sizes,
    ) -> Result<()> {
        let now = Self::take(shell, folder, file, &self.flags)?;
        json::compare_values(&self.info, &now.info, |field| {
            sizes == Sizes::Same || NOTATION_FIELDS.contains(&field)
        })?;
        if now.dfa != self.dfa {
            let scratch = tempfile::tempdir()?;
            fs::write(scratch.path().join("then"), &self.dfa)?;
            fs::write(scratch.path().join("now"), &now.dfa)?;
            shell.expect(scratch.path(), "otf equiv then now", 0).context("another language")?;
        }
        Ok(())
    }
}

/// A release's readings, by the file's path in its folder.
#[derive(Default)]
pub(super) struct Readings(BTreeMap<String, Reading>);

impl Readings {
    pub(super) fn load(release: &Path) -> Result<Self> {
        Ok(Self(serde_json::from_slice(&read(&release.join(FILE))?).context(FILE)?))
    }

    /// Writes a line for each file.
    pub(super) fn save(&self, release: &Path) -> Result<()> {
        let line = |(file, reading)| Ok(format!("{file:?}: {}", serde_json::to_string(reading)?));
        let lines = self.iter().map(line).collect::<Result<Vec<_>>>()?;
        Ok(fs::write(release.join(FILE), format!("{{\n{}\n}}\n", lines.join(",\n")))?)
    }

    pub(super) fn insert(&mut self, file: &str, reading: Reading) {
        self.0.insert(file.into(), reading);
    }

    pub(super) fn get(&self, file: &str) -> Result<&Reading> {
        self.0.get(file).with_context(|| format!("{FILE} does not have {file}"))
    }

    pub(super) fn iter(&self) -> impl Iterator<Item = (&String, &Reading)> {
        self.0.iter()
    }
}
