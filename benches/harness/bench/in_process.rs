//! `cargo xtask bench tiny`, `calls` and `patterns`: library calls, which programs in `benches/benches` time.
//!
//! For each measurement, those print the case, `otf` or `peer`, and the time, parted by tabs. A run
//! that was ended has `over` before its time.
//!
//! `cargo xtask bench lexers` runs the package in `benches/lexers`, which prints its own table.

use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result};
use xtask_support::cargo::{self, cargo};

use crate::sample::{Sample, rounded};

#[derive(clap::Args)]
pub(super) struct TinyArgs {
    /// The folder of mata-canon
    #[arg(long, value_name = "DIR")]
    peers: Option<PathBuf>,
}

#[derive(clap::Args)]
pub(super) struct PatternsArgs {
    /// The runs of each side, of which the table has the median
    #[arg(long, value_name = "N", default_value = "5")]
    runs: NonZeroUsize,
    /// The time cap of each of the peer's runs
    #[arg(long, value_name = "SECONDS", default_value_t = 60)]
    timeout: u32,
    /// Time characters as letters beside bytes, and no peer
    #[arg(long, conflicts_with = "timeout")]
    chars: bool,
}

#[derive(clap::Args)]
pub(super) struct LexersArgs {
    /// Files that end in .json or .py, or folders with such files [default: generated texts]
    #[arg(value_name = "PATH")]
    paths: Vec<PathBuf>,
}

pub(super) fn tiny(args: &TinyArgs) -> Result<()> {
    let existing = |path: &Path| path.canonicalize().with_context(|| path.display().to_string());
    let mata =
        args.peers.as_ref().map(|folder| existing(&folder.join("mata-canon"))).transpose()?;
    let mut bench = cargo("bench --quiet --package otf-benches --bench tiny");
    let printed = cargo::output(bench.envs(mata.map(|program| ("MATA_CANON", program))))?;
    println!(
        "| automata | Mata / otf | otf, µs | Mata, µs |\n|---|--:|--:|--:|\n{}",
        rows(&printed)?
    );
    Ok(())
}

pub(super) fn calls() -> Result<()> {
    let printed = cargo::output(&mut cargo("bench --quiet --package otf-benches --bench calls"))?;
    println!(
        "| call | yardstick / call | call, µs | yardstick, µs |\n|---|--:|--:|--:|\n{}",
        rows(&printed)?
    );
    Ok(())
}

pub(super) fn patterns(args: &PatternsArgs) -> Result<()> {
    let mut bench = cargo("bench --quiet --package otf-benches --bench patterns");
    bench.env("RUNS", args.runs.to_string());
    let [ours, peer] =
        if args.chars { ["characters", "bytes"] } else { ["otf", "`regex-automata`"] };
    bench.envs((!args.chars).then(|| ("PEER_SECONDS", args.timeout.to_string())));
    let printed = cargo::output(&mut bench)?;
    println!(
        "| patterns | {peer} / {ours} | {ours}, ms | {peer}, ms |\n|---|--:|--:|--:|\n{}",
        rows(&printed)?
    );
    Ok(())
}

pub(super) fn lexers(args: &LexersArgs) -> Result<()> {
    let program = cargo::build(
        "--quiet --release --manifest-path benches/lexers/Cargo.toml --target-dir target/lexers",
    )?;
    cargo::run(Command::new(program).args(&args.paths))
}

fn rows(printed: &str) -> Result<String> {
    let split = |line: &'_ str| {
        <[String; 3]>::try_from(Vec::from_iter(line.split('\t').map(String::from))).ok()
    };
    let lines = printed
        .lines()
        .map(split)
        .collect::<Option<Vec<_>>>()
        .context("a line is no measurement")?;
    let mut rows = Vec::new();
    for lines in lines.chunk_by(|a, b| a[0] == b[0]) {
        let times = |side| lines.iter().filter(move |line| line[1] == side).map(|line| &line[2]);
        let [ours, peer] = ["otf", "peer"]
            .map(|side| Sample::new(times(side).filter_map(|time| time.parse().ok())));
        let ours = ours.context("otf has no time")?;
        let cap = times("peer").find_map(|time| time.strip_prefix("over ")?.parse::<f64>().ok());
        let [ratio, peer] = match (cap, peer) {
            (Some(cap), None) => {
                [cap / ours.median(), cap].map(|value| format!("over {}", rounded(value)))
            }
            (_, Some(peer)) => [rounded(peer.median() / ours.median()), peer.to_string()],
            (None, None) => ["-"; 2].map(String::from),
        };
        rows.push(format!("| {} | {ratio} | {ours} | {peer} |", lines[0][0]));
    }
    Ok(rows.join("\n"))
}

#[cfg(test)]
mod tests {
    #[test]
    fn measurements_become_rows() {
        let printed = "a\totf\t1\na\tpeer\t8\na\totf\t3\nb\totf\t2\nb\tpeer\tover 100\nc\totf\t5";
        assert_eq!(
            super::rows(printed).unwrap(),
            "| a | 4.0 | 2.0 ±50% | 8.0 |\n| b | over 50 | 2.0 | over 100 |\n| c | - | 5.0 | - |"
        );
        assert!(super::rows("a panic").is_err());
    }
}
