//! `cargo xtask bench certificates`: the cost of finding and of checking a certificate.

use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use anyhow::{Result, ensure};

use super::shapes::cases::{self, Question, Scale};
use super::systems;
use crate::process::{Runner, Usage, measure};
use crate::sample::{Sample, rounded};

#[derive(clap::Args)]
pub(super) struct Args {
    /// A folder with .ba files at any depth [default: the everyday shapes]
    #[arg(long, value_name = "DIR")]
    corpus: Option<PathBuf>,
    /// Only the systems whose name contains one of these, separated by commas
    #[arg(long, value_delimiter = ',')]
    only: Vec<String>,
    /// The runs of each step, of which the table has the median
    #[arg(long, value_name = "N", default_value = "3")]
    runs: NonZeroUsize,
    /// The time cap of each run
    #[arg(long, value_name = "TIME", default_value = "5m")]
    timeout: String,
}

pub(super) fn run(args: &Args) -> Result<()> {
    let runner = Runner::new()?;
    println!(
        "| system | canonize, s | certify, s | of 10 × canonize + 2 s | size, MB | verify, s | verify, MB |"
    );
    println!("|---|--:|--:|--:|--:|--:|--:|");
    let Some(corpus) = &args.corpus else {
        let cases = cases::select(&[Scale::One], &args.only);
        ensure!(!cases.is_empty(), "there is no shape to run");
        for case in cases {
            let scratch = tempfile::tempdir()?;
            let inputs = case.generate(|| runner.command(), 0, scratch.path())?;
            let has_epsilon = case.question == Question::Canonize { has_epsilon: true };
            print_row(case.family, &inputs[0], has_epsilon.then_some("<eps>"), &runner, args)?;
        }
        return Ok(());
    };
    for system in systems::select(Some(corpus), 0, &args.only)? {
        print_row(&system.name, &system.file(&runner)?, None, &runner, args)?;
    }
    Ok(())
}

fn print_row(
    name: &str,
    nfa: &Path,
    epsilon: Option<&str>,
    runner: &Runner,
    args: &Args,
) -> Result<()> {
    let (dfa, certificate) = (runner.result(), runner.scratch("certificate.txt"));
    let step = |subcommand: &str, epsilon_flag: &str| {
        let mut command = runner.otf(subcommand);
        command.arg(nfa).args(["--timeout", &args.timeout]);
        command.args(epsilon.into_iter().flat_map(|label| [epsilon_flag, label]));
        command
    };
    let succeed = |command: &mut Command| {
        let usage = measure(command.stdout(Stdio::null()).stderr(Stdio::null()))?;
        ensure!(usage.status.success(), "{command:?} ended with {}", usage.status);
        Ok(usage)
    };
    let mut rounds: Vec<[Usage; 3]> = Vec::new();
    for _ in 0..args.runs.get() {
        // Replacing a file would add a flush to the time.
        let _ = [&dfa, &certificate].map(std::fs::remove_file);
        rounds.push([
            succeed(step("canonize", "--epsilon").arg("-o").arg(&dfa))?,
            succeed(step("certify", "--first-epsilon").arg(&dfa).arg("-o").arg(&certificate))?,
            succeed(step("verify", "--first-epsilon").arg(&dfa).arg(&certificate))?,
        ]);
    }
    let seconds = |at: usize| {
        Sample::new(rounds.iter().map(|round| round[at].seconds)).expect("there is a run")
    };
    let [canonize, certify, verify] = [0, 1, 2].map(seconds);
    println!(
        "| `{name}` | {canonize} | {certify} | {:.0}% | {} | {verify} | {} |",
        100.0 * certify.median() / (10.0 * canonize.median() + 2.0),
        rounded(certificate.metadata()?.len() as f64 / 1e6),
        rounds.iter().map(|[.., verify]| verify.peak_megabytes).max().unwrap_or(0),
    );
    Ok(())
}
