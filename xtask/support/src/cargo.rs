//! Calling Cargo.

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use anyhow::{Context, Result, ensure};

/// The checkout's top folder.
pub fn workspace_root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
        .ancestors()
        .nth(2)
        .expect("this package lies in the workspace")
}

/// Cargo in the workspace, with arguments split at blanks.
pub fn cargo(arguments: &str) -> Command {
    let mut command = Command::new(std::env::var_os("CARGO").unwrap_or("cargo".into()));
    command.args(arguments.split_whitespace()).current_dir(workspace_root());
    command
}

/// Runs a command to its successful end.
///
/// # Errors
/// If it cannot start, or fails.
pub fn run(command: &mut Command) -> Result<()> {
    let words: Vec<_> = command.get_args().map(|word| word.to_string_lossy()).collect();
    let name = Path::new(command.get_program()).file_name().unwrap_or_default().display();
    let line = format!("{name} {}", words.join(" "));
    eprintln!("$ {line}");
    let status = command.status().with_context(|| format!("cannot start `{line}`"))?;
    ensure!(status.success(), "`{line}` failed with {status}");
    Ok(())
}

/// What a successful command prints.
///
/// # Errors
/// If it cannot start, fails, or prints other than UTF-8.
pub fn output(command: &mut Command) -> Result<String> {
    let output = command
        .stderr(Stdio::inherit())
        .output()
        .with_context(|| format!("cannot start {command:?}"))?;
    ensure!(output.status.success(), "{command:?} failed with {}", output.status);
    Ok(String::from_utf8(output.stdout)?.trim().to_owned())
}

/// Builds the optimised `otf` binary, and returns its path.
///
/// # Errors
/// If the build fails.
pub fn build_otf() -> Result<PathBuf> {
    build("--release --package otf-cli")
}

/// Builds the one binary that the flags select, and returns its path.
///
/// # Errors
/// If the build fails, or makes no binary.
pub fn build(flags: &str) -> Result<PathBuf> {
    let messages =
        output(&mut cargo(&format!("build {flags} --message-format json-render-diagnostics")))?;
    let executable = |line| {
        Some(serde_json::from_str::<serde_json::Value>(line).ok()?["executable"].as_str()?.into())
    };
    messages.lines().rev().find_map(executable).context("Cargo named no executable")
}
