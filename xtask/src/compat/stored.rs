//! What a release stored with `serde`.
//!
//! A release's package `stored` builds some values. Without an argument it prints a line for each: its
//! type, its name and its JSON, parted by tabs. Given a file of such lines, it fails unless each
//! reads as the value that it has built.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

use anyhow::{Result, ensure};
use xtask_support::cargo;

use super::program::cargo_in;

const PACKAGE: &str = "stored";
pub(super) const FILE: &str = "stored.tsv";

/// False for a release from before the feature `serde`.
pub(super) fn is_part_of(release: &Path) -> bool {
    [PACKAGE, FILE].iter().any(|name| release.join(name).exists())
}

pub(super) fn check(release: &Path) -> Result<()> {
    cargo::run(cargo_in(&release.join(PACKAGE), "run --quiet --")?.arg(release.join(FILE)))
}

/// There must be a value of each of the `storable` types.
pub(super) fn record(release: &Path, storable: &BTreeSet<String>) -> Result<()> {
    let lines = cargo::output(&mut cargo_in(&release.join(PACKAGE), "run --quiet")?)?;
    let stored = lines.lines().filter_map(|line| line.split(['<', '\t']).next());
    let stored = BTreeSet::from_iter(stored.map(String::from));
    ensure!(stored == *storable, "`{PACKAGE}` has values of {stored:?}, but needs {storable:?}");
    Ok(fs::write(release.join(FILE), lines + "\n")?)
}
