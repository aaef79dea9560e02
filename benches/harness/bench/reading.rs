//! `cargo xtask bench reading`: `otf info` on one random NFA in each format.

use std::num::NonZeroUsize;
use std::process::Stdio;

use anyhow::{Result, ensure};
use xtask_support::cargo;

use crate::process::{Runner, measure};
use crate::sample::{Sample, rounded};

/// Those of a file that has few moves, but millions of letters.
const TRACKS: usize = 22;
/// Each format with the further flags that writing it needs.
const FORMATS: [(&str, &[&str]); 6] = [
    ("ba", &[]),
    ("walnut", &["--tracks", "msd_16"]),
    ("mata", &[]),
    ("att", &[]),
    ("timbuk", &[]),
    ("dot", &[]),
];

#[derive(clap::Args)]
pub(super) struct Args {
    /// The NFA's states; it has 16 letters, and 0.8 moves for each state and letter
    #[arg(long, value_name = "N", default_value_t = 200_000)]
    states: u32,
    /// The runs on each format, of which the table has the median
    #[arg(long, value_name = "N", default_value = "5")]
    runs: NonZeroUsize,
}

pub(super) fn run(args: &Args) -> Result<()> {
    let runner = Runner::new()?;
    let (source, input) = (runner.scratch("source.ba"), runner.scratch("input"));
    let family = format!("tabakov-vardi {} --letters 16 --density 0.8 -o", args.states);
    cargo::output(runner.otf("generate").args(family.split(' ')).arg(&source))?;
    println!("| format | file, MB | MB/s | memory, MB |\n|---|--:|--:|--:|");
    for (format, flags) in FORMATS {
        cargo::output(
            runner.otf("convert").arg(&source).args(flags).args(["--to", format, "-o"]).arg(&input),
        )?;
        let megabytes = input.metadata()?.len() as f64 / 1e6;
        let read =
            |_| measure(runner.otf("info").arg(&input).stdout(Stdio::null()).stderr(Stdio::null()));
        let runs = (0..args.runs.get()).map(read).collect::<Result<Vec<_>>>()?;
        ensure!(runs.iter().all(|run| run.status.success()), "reading {format} failed");
        let speed =
            Sample::new(runs.iter().map(|run| megabytes / run.seconds)).expect("there is a run");
        let memory = runs.iter().map(|run| run.peak_megabytes).max().unwrap_or(0);
        println!("| {format} | {} | {speed} | {memory} |", rounded(megabytes));
    }

    let (tracks, digits) = (["msd_2"; TRACKS].join(" "), ["1"; TRACKS].join(" "));
    std::fs::write(&input, format!("{tracks}\n0 1\n{digits} -> 0\n"))?;
    let (_, usage) = runner.canonize(&input, &["--to=walnut".into()])?;
    ensure!(usage.status.success(), "canonizing {TRACKS} tracks failed");
    let (seconds, memory) = (rounded(usage.seconds), usage.peak_megabytes);
    println!(
        "\nA Walnut file of one move over {TRACKS} binary tracks is canonized in {seconds} s and {memory} MB."
    );
    Ok(())
}
