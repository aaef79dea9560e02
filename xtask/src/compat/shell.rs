//! Running command lines with today's `otf` and `otf-check`.

use std::ffi::OsString;
use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result, ensure};
use xtask_support::cargo;

pub(super) struct Shell {
    /// A `PATH` on which today's binaries come first, and then a release's stand-in for Java.
    path: OsString,
}

impl Shell {
    pub(super) fn new() -> Result<Self> {
        let binary = cargo::build_otf()?;
        cargo::build("--release --package otf-check")?;
        let own = [binary.parent().context("the binary is in no folder")?.to_owned(), "in".into()];
        let others = std::env::var_os("PATH").unwrap_or_default();
        let path = std::env::join_paths(own.into_iter().chain(std::env::split_paths(&others)));
        Ok(Self { path: path? })
    }

    /// Runs a line in `folder`, and returns its standard output if it ends with `status`.
    pub(super) fn expect(&self, folder: &Path, line: &str, status: i32) -> Result<String> {
        let mut shell = Command::new("sh");
        shell.args(["-c", line]).current_dir(folder).env("PATH", &self.path);
        // Or `otf walnut` would keep what the stand-in compiles in the user's cache, as its agent.
        shell.env_remove("XDG_CACHE_HOME").env_remove("LOCALAPPDATA").env_remove("HOME");
        let output = shell.output().context("cannot start `sh`")?;
        let [printed, messages] =
            [&output.stdout, &output.stderr].map(|bytes| String::from_utf8_lossy(bytes));
        let first_lines: Vec<_> = messages.lines().chain(printed.lines()).take(2).collect();
        ensure!(
            output.status.code() == Some(status),
            "expected exit status {status}, but got {}: {}",
            output.status,
            first_lines.join(" ")
        );
        Ok(printed.into_owned())
    }
}
