//! `cargo xtask compat`: what was written for a release, or by it, still works today.
//!
//! Each release is a folder under `xtask/compat`. `xtask/README.md` says what is in it.

mod api;
mod automata;
mod campaign;
mod certificate;
mod commands;
mod json;
mod program;
mod record;
mod shell;
mod stored;

use std::fmt::Display;
use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use xtask_support::cargo::workspace_root;

use self::shell::Shell;

#[derive(clap::Args)]
pub(crate) struct Args {
    /// First record this checkout as a release, in the prepared folder xtask/compat/VERSION
    #[arg(long, value_name = "VERSION")]
    record: Option<String>,
}

#[derive(Default)]
struct Tally {
    passed: usize,
    failed: usize,
}

impl Tally {
    fn count(&mut self, what: impl Display, result: Result<()>) {
        match result {
            Ok(()) => self.passed += 1,
            Err(error) => {
                self.failed += 1;
                println!("FAILED {what}\n    {error:#}");
            }
        }
    }
}

pub(crate) fn run(args: &Args) -> Result<()> {
    let (folder, shell) = (workspace_root().join("xtask/compat"), Shell::new()?);
    if let Some(version) = &args.record {
        record::release(&folder.join(version), version, &shell)?;
    }
    let releases = entries(&folder)?;
    ensure!(!releases.is_empty(), "{} has no release", folder.display());
    let mut tally = Tally::default();
    for release in &releases {
        check(release, &shell, &mut tally)?;
    }
    println!("compat: {} passed, {} failed", tally.passed, tally.failed);
    if tally.failed > 0 {
        // An error would be printed after the line that must come last.
        std::process::exit(1);
    }
    Ok(())
}

fn check(release: &Path, shell: &Shell, tally: &mut Tally) -> Result<()> {
    let version = release.file_name().unwrap_or_default().display();
    tally.count(format_args!("{version}: program"), program::check(&release.join("program")));
    tally.count(format_args!("{version}: campaign"), campaign::check(&release.join("campaign")));
    if stored::is_part_of(release) {
        tally.count(format_args!("{version}: stored values"), stored::check(release));
    }

    let readings = automata::Readings::load(release)?;
    for (file, reading) in readings.iter() {
        tally.count(format_args!("{version}: {file}"), reading.check(shell, release, file));
    }
    let scratch = commands::Scratch::new(release)?;
    for command in commands::load(release)?.iter().filter(|command| !command.may_work_later) {
        let result = command.check(shell, &scratch, release, &readings);
        tally.count(format_args!("{version}: {}", command.line), result);
    }
    Ok(())
}

/// What a folder holds, in order.
fn entries(folder: &Path) -> Result<Vec<PathBuf>> {
    let entries = fs::read_dir(folder).with_context(|| folder.display().to_string())?;
    let mut paths = entries.map(|entry| Ok(entry?.path())).collect::<Result<Vec<_>>>()?;
    paths.sort();
    Ok(paths)
}

/// A file's bytes, or an error that names it.
fn read(path: &Path) -> Result<Vec<u8>> {
    fs::read(path).with_context(|| path.display().to_string())
}
