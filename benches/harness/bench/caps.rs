//! Caps on a program that keeps to no limits of its own.

use std::process::Command;
use std::time::Duration;

use anyhow::{Result, ensure};

use crate::process::{Usage, measure_capped, peanut_settings};

#[derive(Clone, Copy)]
pub(super) struct Caps {
    pub(super) seconds: f64,
    /// Of each process's address space.
    pub(super) megabytes: u64,
}

impl Caps {
    pub(super) fn new(seconds: f64, megabytes: u64) -> Result<Self> {
        ensure!(seconds > 0.0 && seconds < 1e9, "--timeout must be a positive number of seconds");
        Ok(Self { seconds, megabytes })
    }

    /// A shell that runs `script` under the memory cap.
    pub(super) fn shell(self, script: &str) -> Command {
        // The limit on processor time ends the program even if this process is killed first.
        let (kilobytes, seconds) = (self.megabytes * 1000, 64.0 * self.seconds + 1.0);
        let mut shell = Command::new("sh");
        shell.arg("-c").arg(format!("ulimit -v {kilobytes}; ulimit -t {seconds:.0}; {script}"));
        peanut_settings(&mut shell, self.megabytes);
        shell
    }

    /// A [`shell`](Self::shell) for a script that starts Java with `$JAVA_OPTS`. Java reserves far
    /// more address space than it uses, so the cap is on its heap.
    pub(super) fn java_shell(self, script: &str) -> Command {
        let mut shell = Self { megabytes: 4 * self.megabytes + 8000, ..self }.shell(script);
        shell.env("JAVA_OPTS", format!("-Xmx{}m", self.megabytes));
        shell
    }

    /// Runs a [`shell`](Self::shell) under the time cap.
    pub(super) fn measure(self, shell: &mut Command) -> Result<Usage> {
        measure_capped(shell, Duration::from_secs_f64(self.seconds))
    }

    pub(super) fn is_out_of_time(self, failed: &Usage) -> bool {
        failed.seconds >= self.seconds
    }

    /// A guess: the allocation that fails may be twice as large as all that was resident.
    pub(super) fn is_out_of_memory(self, failed: &Usage) -> bool {
        3 * failed.peak_megabytes > self.megabytes
    }
}
