//! `cargo xtask bench race`: what the default costs beside the best single algorithm.

use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};

use super::report::escaped;
use super::{ALGORITHMS, systems};
use crate::process::{Outcome, Runner};
use crate::sample::{Sample, geometric_mean, rounded};

/// A single algorithm is given up once it has taken this many times the best time so far.
const PATIENCE: f64 = 1.25;

#[derive(clap::Args)]
pub(super) struct Args {
    /// A folder with .ba files at any depth [default: generated families]
    #[arg(long, value_name = "DIR")]
    corpus: Option<PathBuf>,
    /// Only the systems whose name contains one of these, separated by commas
    #[arg(long, value_delimiter = ',')]
    only: Vec<String>,
    /// The otf binary of an earlier release, whose default runs too
    #[arg(long, value_name = "FILE")]
    release: Option<PathBuf>,
    /// The runs for each cell, of which the table has the median
    #[arg(long, value_name = "N", default_value = "3")]
    runs: NonZeroUsize,
}

pub(super) fn run(args: &Args) -> Result<()> {
    let (runner, release) = (Runner::new()?, args.release.clone().map(Runner::of).transpose()?);
    println!(
        "| system | auto / best | auto | best | its name | release |\n|---|--:|--:|--:|---|--:|"
    );
    let mut rows = Vec::new();
    for system in systems::select(args.corpus.as_deref(), 0, &args.only)? {
        let input = system.file(&runner)?;
        let best = fastest_single(&runner, &input)?;
        let mut sides = vec![(&runner, "auto"), (&runner, best)];
        sides.extend(release.iter().map(|release| (release, "auto")));
        let (mut times, mut first_result) = (vec![Vec::new(); sides.len()], None);
        for _ in 0..args.runs.get() {
            for (&(runner, algorithm), times) in sides.iter().zip(&mut times) {
                times.push(seconds(runner, &input, algorithm, None)?.context("a run met a limit")?);
                let result = std::fs::read(runner.result())?;
                let agrees = *first_result.get_or_insert_with(|| result.clone()) == result;
                ensure!(agrees, "the runs on {} have different results", system.name);
            }
        }
        let samples = Vec::from_iter(times.into_iter().filter_map(Sample::new));
        let medians = Vec::from_iter(samples.iter().map(Sample::median));
        let (name, ratio) = (escaped(&system.name), rounded(medians[0] / medians[1]));
        let earlier = samples.get(2).map_or("-".into(), Sample::to_string);
        println!("| {name} | {ratio} | {} | {} | {best} | {earlier} |", samples[0], samples[1]);
        rows.push(medians);
    }
    println!();
    for (column, name) in (1..rows[0].len()).zip(["best", "release"]) {
        let mean = geometric_mean(rows.iter().map(|row| row[0] / row[column]));
        let [own, other] = [0, column].map(|at| rows.iter().map(|row| row[at]).sum::<f64>());
        println!(
            "auto / {name}: {mean:.2} as a geometric mean, and {:.2} in total ({own:.1} s / {other:.1} s)",
            own / other
        );
    }
    Ok(())
}

/// The algorithm other than `auto` that was fastest in one run each, on all cores.
fn fastest_single(runner: &Runner, input: &Path) -> Result<&'static str> {
    let mut cap = seconds(runner, input, "auto", None)?.context("auto met a limit")?;
    loop {
        let mut best = None;
        for algorithm in ALGORITHMS.split(',').filter(|&algorithm| algorithm != "auto") {
            let time = seconds(runner, input, algorithm, Some(PATIENCE * cap))?;
            if let Some(time) = time.filter(|&time| best.is_none() || time < cap) {
                (best, cap) = (Some(algorithm), time);
            }
        }
        match best {
            Some(best) => return Ok(best),
            None => cap *= 2.0,
        }
    }
}

/// The time of one run, unless it met a limit.
fn seconds(
    runner: &Runner,
    input: &Path,
    algorithm: &str,
    cap: Option<f64>,
) -> Result<Option<f64>> {
    let mut flags = vec![format!("--algorithm={algorithm}")];
    flags.extend(cap.map(|cap| format!("--timeout={}ms", (1000.0 * cap).ceil())));
    match runner.canonize(input, &flags)? {
        (Outcome::Done(_), usage) => Ok(Some(usage.seconds)),
        (Outcome::Limit, _) => Ok(None),
        (Outcome::Failed, usage) => {
            bail!("{algorithm} ended with {} on {}", usage.status, input.display())
        }
    }
}
