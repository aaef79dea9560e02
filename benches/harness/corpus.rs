//! `cargo xtask corpus`.

use std::path::PathBuf;
use std::process::{Command, Stdio};

use anyhow::{Result, ensure};

use crate::bench::{System, in_corpus};
use crate::process::{Outcome, Runner};
use crate::published::Published;
use crate::sample::geometric_mean;

#[derive(clap::Args)]
pub(crate) struct Args {
    /// A folder with a published.tsv, or a checkout of the authors' repository
    directory: PathBuf,
    /// The algorithms, separated by commas
    #[arg(short, long, value_delimiter = ',', default_value = "auto")]
    algorithms: Vec<String>,
    /// Only the files whose path contains one of these, separated by commas
    #[arg(long, value_delimiter = ',')]
    only: Vec<String>,
    /// Only runs whose published time is at least this many seconds
    #[arg(long, value_name = "SECONDS")]
    min_published: Option<f64>,
    /// Only runs whose published time is at most this many seconds
    #[arg(long, value_name = "SECONDS")]
    max_published: Option<f64>,
    /// The time cap of each run
    #[arg(long, default_value = "60s")]
    timeout: String,
    /// Fail if a run reaches a limit
    #[arg(long)]
    require_all: bool,
    /// A program that must accept each result, called with the input, the result and its size
    #[arg(long, value_name = "PROGRAM")]
    checker: Option<PathBuf>,
    /// Further flags for `otf canonize`, after `--`
    #[arg(last = true)]
    flags: Vec<String>,
}

impl Args {
    fn selects(&self, system: &System, published: &Published, algorithm: &str) -> bool {
        let seconds = published.seconds(algorithm).unwrap_or(f64::INFINITY);
        system.is_among(&self.only)
            && self.min_published.is_none_or(|least| seconds >= least)
            && self.max_published.is_none_or(|most| seconds <= most)
    }
}

#[derive(Default)]
struct Tally {
    right: usize,
    wrong: usize,
    unfinished: usize,
    seconds: f64,
    speedups: Vec<f64>,
}

pub(crate) fn run(args: &Args) -> Result<()> {
    let systems = in_corpus(&args.directory)?;
    let systems = Vec::from_iter(
        systems.iter().filter_map(|system| Some((system, system.published.as_ref()?))),
    );
    ensure!(
        !systems.is_empty(),
        "{} has no system with published results",
        args.directory.display()
    );
    let runner = Runner::new()?;
    println!("Speed-ups are against published times, which come from other hardware.");
    let (mut right, mut failed, mut skipped) = (0, 0, 0);
    for algorithm in &args.algorithms {
        let mut tally = Tally::default();
        for &(system, published) in
            systems.iter().filter(|(system, published)| args.selects(system, published, algorithm))
        {
            run_one(args, &runner, (system, published), algorithm, &mut tally)?;
        }
        print!("{algorithm}: {} right in {:.2} s", tally.right, tally.seconds);
        if let Some(least) = tally.speedups.iter().copied().reduce(f64::min) {
            let mean = geometric_mean(tally.speedups.iter().copied());
            print!(", speed-up {mean:.1} (geometric mean), {least:.1} (least)");
        }
        println!();
        right += tally.right;
        failed += tally.wrong;
        *(if args.require_all { &mut failed } else { &mut skipped }) += tally.unfinished;
    }
    println!("corpus: {right} passed, {failed} failed, {skipped} skipped");
    ensure!(failed == 0, "some runs failed");
    ensure!(right > 0, "no run finished");
    Ok(())
}

fn run_one(
    args: &Args,
    runner: &Runner,
    (system, published): (&System, &Published),
    algorithm: &str,
    tally: &mut Tally,
) -> Result<()> {
    let input = system.file(runner)?;
    let mut flags =
        ["--algorithm", algorithm, "--timeout", &args.timeout].map(String::from).to_vec();
    flags.extend_from_slice(&args.flags);
    let (outcome, usage) = runner.canonize(&input, &flags)?;
    print!(
        "{:32} {algorithm:9} {:8.3} s {:6} MB  ",
        system.name, usage.seconds, usage.peak_megabytes
    );
    let Outcome::Done(stats) = outcome else {
        let is_limit = matches!(outcome, Outcome::Limit);
        *(if is_limit { &mut tally.unfinished } else { &mut tally.wrong }) += 1;
        println!("{} ({})", if is_limit { "reached a limit" } else { "FAILED" }, usage.status);
        return Ok(());
    };
    print!("{:8} states", stats.complete_states);
    let mut is_right = true;
    if let Some(expected) =
        published.complete_states().filter(|&size| size != stats.complete_states)
    {
        print!("  WRONG: published {expected}");
        is_right = false;
    }
    if let Some(checker) = &args.checker {
        let mut command = Command::new(checker);
        command.arg(&input).arg(runner.result()).arg(stats.complete_states.to_string());
        if !command.stdout(Stdio::null()).status()?.success() {
            print!("  WRONG: the checker refused it");
            is_right = false;
        }
    }
    if let Some(seconds) = published.seconds(algorithm) {
        print!("  {:7.1}x", seconds / usage.seconds);
        tally.speedups.push(seconds / usage.seconds);
    }
    if let Some(peak) = published.peak(algorithm) {
        print!("  peak {:.2} of published", stats.peak_kept as f64 / peak as f64);
    }
    println!();
    *(if is_right { &mut tally.right } else { &mut tally.wrong }) += 1;
    tally.seconds += usage.seconds;
    Ok(())
}
