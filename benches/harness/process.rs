//! Measuring one run in a process of its own.

use std::path::{Path, PathBuf};
use std::process::{Command, ExitStatus, Stdio};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::{Duration, Instant};

use anyhow::{Context, Result, ensure};
use serde::Deserialize;
use wait4::Wait4;
use xtask_support::{Stats, cargo};

/// The memory that every tool gets, unless a flag says otherwise. For Java it is the heap.
pub(crate) const DEFAULT_MEGABYTES: u64 = 8000;

/// The exit status of `otf` at a limit.
pub(crate) const OTF_LIMIT: i32 = 3;

pub(crate) struct Usage {
    pub(crate) status: ExitStatus,
    /// Whole-process wall-clock time.
    pub(crate) seconds: f64,
    pub(crate) peak_megabytes: u64,
}

impl Usage {
    /// The exit code, or `None` if [`measure_capped`] ended the process. An earlier signal is an
    /// error, since that run says nothing about the time that the process needs.
    pub(crate) fn code_within(&self, cap: Duration) -> Result<Option<i32>> {
        let Self { status, seconds, .. } = self;
        ensure!(status.code().is_some() || *seconds >= cap.as_secs_f64(), "it ended with {status}");
        Ok(status.code())
    }
}

/// Waits for a process that keeps to its own limits.
pub(crate) fn measure(command: &mut Command) -> Result<Usage> {
    measure_with(command, |_| ())
}

/// Ends the process, and those that it started, after `cap`.
pub(crate) fn measure_capped(command: &mut Command, cap: Duration) -> Result<Usage> {
    #[cfg(unix)]
    std::os::unix::process::CommandExt::process_group(command, 0);
    let (_running, ended) = mpsc::channel::<()>();
    measure_with(command, |id| {
        std::thread::spawn(move || {
            if ended.recv_timeout(cap) == Err(RecvTimeoutError::Timeout) {
                let _ = Command::new("sh").args(["-c", &format!("kill -s KILL -- -{id}")]).status();
            }
        });
    })
}

fn measure_with(command: &mut Command, started_as: impl FnOnce(u32)) -> Result<Usage> {
    forget_own_peak();
    let started = Instant::now();
    let mut child = command
        .stdin(Stdio::null())
        .spawn()
        .with_context(|| format!("cannot start {command:?}"))?;
    started_as(child.id());
    let used = child.wait4()?;
    let seconds = started.elapsed().as_secs_f64();
    Ok(Usage { status: used.status, seconds, peak_megabytes: used.rusage.maxrss / 1_000_000 })
}

/// Linux starts the peak memory of a new process at its parent's peak. This lowers ours to what is
/// resident now, so that a large result that we compared does not count for every later run.
fn forget_own_peak() {
    // Other systems have no such file.
    let _ = std::fs::write("/proc/self/clear_refs", "5");
}

/// The fields of `--stats` that say how far a run got, whether or not it finished.
#[derive(Deserialize)]
pub(crate) struct Reached {
    pub(crate) explored: u64,
    pub(crate) complete_states: Option<u64>,
    pub(crate) lower_bound: Option<u64>,
    pub(crate) limit: Option<Limit>,
}

/// What stopped a run.
#[derive(Deserialize, PartialEq)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Limit {
    Time,
    #[serde(other)]
    Other,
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
        Self::of(cargo::build_otf()?)
    }

    pub(crate) fn of(binary: PathBuf) -> Result<Self> {
        Ok(Self { binary, scratch: tempfile::tempdir()? })
    }

    pub(crate) fn scratch(&self, name: &str) -> PathBuf {
        self.scratch.path().join(name)
    }

    /// The binary without arguments.
    pub(crate) fn command(&self) -> Command {
        Command::new(&self.binary)
    }

    pub(crate) fn otf(&self, subcommand: &str) -> Command {
        let mut command = self.command();
        command.args([subcommand, "--quiet"]);
        command
    }

    /// Where the latest run wrote its DFA.
    pub(crate) fn result(&self) -> PathBuf {
        self.scratch("result.ba")
    }

    /// How far the latest run got.
    pub(crate) fn reached(&self) -> Result<Reached> {
        Ok(serde_json::from_slice(&std::fs::read(self.scratch("stats.json"))?)?)
    }

    /// Shows what `otf` wrote to standard error only if it failed.
    pub(crate) fn canonize(&self, input: &Path, flags: &[String]) -> Result<(Outcome, Usage)> {
        let (stats, errors) = (self.scratch("stats.json"), self.scratch("errors.txt"));
        // Replacing a file would add a flush to the time.
        for old in [&stats, &self.result()] {
            let _ = std::fs::remove_file(old);
        }
        let mut command = self.otf("canonize");
        command.arg(input).args(flags).stderr(std::fs::File::create(&errors)?);
        let usage = measure(command.arg("--output").arg(self.result()).arg("--stats").arg(&stats))?;
        let outcome = match usage.status.code() {
            Some(0) => Outcome::Done(serde_json::from_slice(&std::fs::read(stats)?)?),
            Some(OTF_LIMIT) => Outcome::Limit,
            _ => {
                eprint!("{}", std::fs::read_to_string(errors)?);
                Outcome::Failed
            }
        };
        Ok((outcome, usage))
    }
}

/// Gives Peanut this much memory and all cores. Left alone, it takes 2 GB, and leaves two cores free.
pub(crate) fn peanut_settings(command: &mut Command, megabytes: u64) {
    let cores = std::thread::available_parallelism().map_or(1, usize::from);
    command.env("AM_MEM_MB", megabytes.to_string()).env("AM_PAR", cores.to_string());
}

#[cfg(all(test, unix))]
mod tests {
    use super::*;

    #[test]
    fn a_crash_is_not_taken_for_the_cap() {
        let code = |script, milliseconds| {
            let cap = Duration::from_millis(milliseconds);
            measure_capped(Command::new("sh").args(["-c", script]), cap)
                .unwrap()
                .code_within(cap)
                .ok()
        };
        assert_eq!(code("exit 2", 600_000), Some(Some(2)));
        assert_eq!(code("sleep 600", 10), Some(None));
        assert_eq!(code("kill -s KILL $$", 600_000), None);
    }

    #[test]
    fn memory_that_we_once_held_does_not_count_for_a_run() {
        if !Path::new("/proc/self/clear_refs").exists() {
            return;
        }
        drop(std::hint::black_box(vec![1_u8; 200_000_000]));
        let peak = measure(&mut Command::new("true")).unwrap().peak_megabytes;
        assert!(peak < 100, "{peak} MB");
    }
}
