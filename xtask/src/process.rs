//! Measuring one run in a process of its own.

use std::path::{Path, PathBuf};
use std::process::{Command, ExitStatus, Stdio};
use std::time::Instant;

use anyhow::{Context, Result};
use serde::Deserialize;
use wait4::Wait4;

pub(crate) struct Usage {
    pub(crate) status: ExitStatus,
    /// Whole-process wall-clock time.
    pub(crate) seconds: f64,
    pub(crate) peak_megabytes: u64,
}

pub(crate) fn measure(command: &mut Command) -> Result<Usage> {
    let started = Instant::now();
    let mut child = command
        .stdin(Stdio::null())
        .spawn()
        .with_context(|| format!("cannot start {command:?}"))?;
    let used = child.wait4()?;
    let seconds = started.elapsed().as_secs_f64();
    Ok(Usage { status: used.status, seconds, peak_megabytes: used.rusage.maxrss / 1_000_000 })
}

/// The fields of `--stats` that the tasks read.
#[derive(Deserialize)]
pub(crate) struct Stats {
    pub(crate) complete_states: u64,
    pub(crate) peak_kept: u64,
}

pub(crate) enum Outcome {
    Done(Stats),
    Limit,
    Failed,
}

/// Runs `otf canonize`, with scratch files that last until the next run.
pub(crate) struct Runner {
    binary: PathBuf,
    scratch: tempfile::TempDir,
}

impl Runner {
    pub(crate) fn new() -> Result<Self> {
        Ok(Self { binary: crate::cargo::build_otf()?, scratch: tempfile::tempdir()? })
    }

    /// Where the latest run wrote its DFA.
    pub(crate) fn result(&self) -> PathBuf {
        self.scratch.path().join("result.ba")
    }

    pub(crate) fn canonize(&self, input: &Path, flags: &[String]) -> Result<(Outcome, Usage)> {
        let stats = self.scratch.path().join("stats.json");
        let mut command = Command::new(&self.binary);
        command.args(["canonize", "--quiet"]).arg(input).args(flags).stderr(Stdio::null());
        let usage = measure(command.arg("--output").arg(self.result()).arg("--stats").arg(&stats))?;
        let outcome = match usage.status.code() {
            Some(0) => Outcome::Done(serde_json::from_slice(&std::fs::read(stats)?)?),
            Some(3) => Outcome::Limit,
            _ => Outcome::Failed,
        };
        Ok((outcome, usage))
    }
}
