//! Calling the benchmark harness, which is a program of the package in `benches`.

use std::ffi::OsString;
use std::process::Command;

use anyhow::{Context, Result};
use xtask_support::cargo;

/// The arguments of a task that the harness does. It parses them itself, `--help` too.
#[derive(clap::Args)]
#[command(disable_help_flag = true)]
pub(crate) struct Args {
    /// `--help` lists them
    #[arg(trailing_var_arg = true, allow_hyphen_values = true)]
    arguments: Vec<OsString>,
}

/// Builds the harness, and returns it without arguments.
pub(crate) fn command() -> Result<Command> {
    Ok(Command::new(cargo::build("--quiet --package otf-benches --bin harness")?))
}

/// Becomes the harness, with this process's own command line: parsing would drop a first `--`.
pub(crate) fn hand_over() -> Result<()> {
    let mut harness = command()?;
    harness.args(std::env::args_os().skip(1));
    become_process(harness).context("cannot start the harness")
}

#[cfg(unix)]
fn become_process(mut command: Command) -> std::io::Result<()> {
    Err(std::os::unix::process::CommandExt::exec(&mut command))
}

#[cfg(not(unix))]
fn become_process(mut command: Command) -> std::io::Result<()> {
    std::process::exit(command.status()?.code().unwrap_or(1))
}
