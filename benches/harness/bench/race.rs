//! `cargo xtask bench race`: what the default costs beside the best single algorithm.

use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};

use super::report::escaped;
use super::{ALGORITHMS, systems};
use crate::process::{Limit, Outcome, Runner, Usage};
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
        let best = fastest_single(|algorithm, cap| attempt(&runner, &input, algorithm, cap))
            .with_context(|| system.name.clone())?;
        let mut sides = vec![(&runner, "auto"), (&runner, best)];
        sides.extend(release.iter().map(|release| (release, "auto")));
        let (mut times, mut first_result) = (vec![Vec::new(); sides.len()], None);
        for _ in 0..args.runs.get() {
            for (&(runner, algorithm), times) in sides.iter().zip(&mut times) {
                times.push(attempt(runner, &input, algorithm, None)?.seconds(algorithm)?);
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

/// How one run ended.
#[derive(Clone, Copy)]
enum Attempt {
    Done { seconds: f64 },
    OutOfTime,
    OtherLimit,
}

impl Attempt {
    /// The time of a run that had no cap.
    fn seconds(self, algorithm: &str) -> Result<f64> {
        match self {
            Self::Done { seconds } => Ok(seconds),
            Self::OutOfTime | Self::OtherLimit => bail!("{algorithm} met a limit"),
        }
    }
}

/// The algorithm other than `auto` that was fastest in one run each, on all cores.
fn fastest_single(attempt: impl Fn(&str, Option<f64>) -> Result<Attempt>) -> Result<&'static str> {
    let mut cap = attempt("auto", None)?.seconds("auto")?;
    loop {
        let (mut best, mut may_more_time_help) = (None, false);
        for algorithm in ALGORITHMS.split(',').filter(|&algorithm| algorithm != "auto") {
            match attempt(algorithm, Some(PATIENCE * cap))? {
                Attempt::Done { seconds } if best.is_none() || seconds < cap => {
                    (best, cap) = (Some(algorithm), seconds);
                }
                Attempt::OutOfTime => may_more_time_help = true,
                Attempt::Done { .. } | Attempt::OtherLimit => {}
            }
        }
        if let Some(best) = best {
            return Ok(best);
        }
        ensure!(may_more_time_help, "every single algorithm meets a limit other than time");
        cap *= 2.0;
    }
}

fn attempt(runner: &Runner, input: &Path, algorithm: &str, cap: Option<f64>) -> Result<Attempt> {
    let mut flags = vec![format!("--algorithm={algorithm}")];
    flags.extend(cap.map(|cap| format!("--timeout={}ms", (1000.0 * cap).ceil())));
    let (outcome, Usage { seconds, status, .. }) = runner.canonize(input, &flags)?;
    match outcome {
        Outcome::Done(_) => Ok(Attempt::Done { seconds }),
        Outcome::Limit if runner.reached()?.limit == Some(Limit::Time) => Ok(Attempt::OutOfTime),
        Outcome::Limit => Ok(Attempt::OtherLimit),
        Outcome::Failed => {
            bail!("{algorithm} ended with {status} on {}", input.display())
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// `auto` takes a second, the given algorithms their times, and the others too much memory.
    fn fastest(times: &[(&str, f64)]) -> Option<&'static str> {
        let attempt = |algorithm: &str, cap: Option<f64>| {
            let Some(cap) = cap else { return Ok(Attempt::Done { seconds: 1.0 }) };
            assert!(cap.is_finite());
            Ok(match times.iter().find(|(name, _)| *name == algorithm) {
                Some(&(_, seconds)) if seconds <= cap => Attempt::Done { seconds },
                Some(_) => Attempt::OutOfTime,
                None => Attempt::OtherLimit,
            })
        };
        fastest_single(attempt).ok()
    }

    #[test]
    fn the_cap_grows_only_while_more_time_may_help() {
        assert_eq!(fastest(&[("sc", 9.0), ("brz", 7.0), ("otf", 8.0)]), Some("brz"));
        assert_eq!(fastest(&[("sc", 0.5), ("brz", 0.6)]), Some("sc"));
        assert_eq!(fastest(&[]), None);
    }
}
