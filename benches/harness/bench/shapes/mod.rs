//! `cargo xtask bench shapes`: otf and its peers side by side, on automata without a blow-up.

pub(super) mod cases;
mod row;
mod table;
mod tools;

use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};
use xtask_support::cargo;

use self::cases::Scale;
use self::row::{Row, Run};
use self::tools::{Programs, Tool};
use super::caps::Caps;
use crate::process::DEFAULT_MEGABYTES;

#[derive(clap::Args)]
pub(super) struct Args {
    /// The folder of foma-canon, fst-canon, mata-canon, peanut-canon and otf-java; missing ones are skipped
    #[arg(long, value_name = "DIR")]
    peers: Option<PathBuf>,
    /// The otf binary to time [default: a release build of this checkout]
    #[arg(long, value_name = "FILE")]
    otf: Option<PathBuf>,
    /// The sizes, as multiples of each shape's own, separated by commas
    #[arg(long, value_delimiter = ',', default_value = "1")]
    scale: Vec<Scale>,
    /// Only the shapes whose name contains one of these, separated by commas
    #[arg(long, value_delimiter = ',')]
    only: Vec<String>,
    /// The runs of each tool, of which the table has the median
    #[arg(long, value_name = "N", default_value = "3")]
    runs: NonZeroUsize,
    /// The time cap of each run
    #[arg(long, value_name = "SECONDS", default_value_t = 20.0)]
    timeout: f64,
    /// The memory cap of each run
    #[arg(long, value_name = "MEGABYTES", default_value_t = DEFAULT_MEGABYTES)]
    max_memory: u64,
    /// The seed of the generated automata
    #[arg(long, default_value_t = 0)]
    seed: u64,
}

pub(super) fn run(args: &Args) -> Result<()> {
    let caps = Caps::new(args.timeout, args.max_memory)?;
    let cases = cases::select(&args.scale, &args.only);
    ensure!(!cases.is_empty(), "there is no shape to run");
    let existing = |path: &Path| path.canonicalize().with_context(|| path.display().to_string());
    let peers = args.peers.as_deref().map(existing).transpose()?;
    let otf = args.otf.as_deref().map_or_else(cargo::build_otf, existing)?;
    let programs = Programs { otf, peers };
    let tools: Vec<_> = Tool::ALL.into_iter().filter(|&tool| programs.has(tool)).collect();
    ensure!(
        args.peers.is_none() || tools.iter().any(|tool| tool.is_peer()),
        "--peers has none of the peers"
    );

    // Another binary may be too old to have the families.
    let generator = || match args.otf {
        Some(_) => cargo::cargo("run --quiet --package otf-cli --"),
        None => Command::new(&programs.otf),
    };
    let mut faults = Vec::new();
    println!("{}", table::heading(&tools));
    for case in cases {
        let scratch = tempfile::tempdir()?;
        let inputs = case.generate(generator, args.seed, scratch.path())?;
        let mut runs = Vec::new();
        for &tool in tools.iter().filter(|tool| tool.takes(case)) {
            runs.push((tool, programs.prepare(tool, case, &inputs, scratch.path())?, Vec::new()));
        }
        // The tools take turns, so that a busy moment does not fall on one alone.
        for _ in 0..args.runs.get() {
            for (_, call, runs) in &mut runs {
                if runs.iter().all(Run::is_done) {
                    runs.push(call.run(caps)?);
                }
            }
        }
        let row = Row::new(case, runs.into_iter().map(|(tool, _, runs)| (tool, runs)));
        println!("{}", table::line(&row, &tools, caps));
        faults.extend(row.fault().map(|fault| format!("{}: {fault}", case.title())));
    }
    ensure!(faults.is_empty(), "{}", faults.join("\n"));
    Ok(())
}
