//! `cargo xtask bench flags`: `otf canonize` with several sets of flags, side by side.

use std::collections::BTreeMap;
use std::num::NonZeroUsize;
use std::path::PathBuf;

use anyhow::{Result, bail, ensure};

use super::report::escaped;
use super::systems;
use crate::process::{Outcome, Reached, Runner, Usage};
use crate::sample::{Sample, rounded};

#[derive(clap::Args)]
pub(super) struct Args {
    /// A folder with .ba files at any depth [default: generated families]
    #[arg(long, value_name = "DIR")]
    corpus: Option<PathBuf>,
    /// Only the systems whose name contains one of these, separated by commas
    #[arg(long, value_delimiter = ',')]
    only: Vec<String>,
    /// The flags of one row, such as '-a sc --threads 1'; repeat it for more. All rows must give one size
    #[arg(long, value_name = "FLAGS", required = true, allow_hyphen_values = true)]
    with: Vec<String>,
    /// The runs for each row, of which the table has the median
    #[arg(long, value_name = "N", default_value = "3")]
    runs: NonZeroUsize,
}

pub(super) fn run(args: &Args) -> Result<()> {
    let systems = systems::select(args.corpus.as_deref(), 0, &args.only)?;
    let runner = Runner::new()?;
    println!(
        "| system | flags | seconds | first row / this | MB | explored | complete states |\n|---|---|--:|--:|--:|--:|--:|"
    );
    for system in &systems {
        let input = system.file(&runner)?;
        let mut rows =
            Vec::from_iter(args.with.iter().map(|flags| (flags, Vec::<(Reached, Usage)>::new())));
        for _ in 0..args.runs.get() {
            for (flags, runs) in &mut rows {
                let words = Vec::from_iter(flags.split_whitespace().map(String::from));
                match runner.canonize(&input, &words)? {
                    (Outcome::Done(_) | Outcome::Limit, usage) => {
                        runs.push((runner.reached()?, usage))
                    }
                    (Outcome::Failed, usage) => {
                        bail!("`{flags}` ended with {} on {}", usage.status, system.name)
                    }
                }
            }
        }
        let sizes = rows.iter().flat_map(|(flags, runs)| {
            runs.iter().filter_map(move |(stats, _)| Some((stats.complete_states?, flags)))
        });
        let sizes = BTreeMap::from_iter(sizes);
        ensure!(sizes.len() <= 1, "the flags give {} different sizes: {sizes:?}", system.name);
        let mut first = None;
        for (flags, runs) in &rows {
            let sample = |value: fn(&(Reached, Usage)) -> Option<f64>| {
                Sample::new(runs.iter().filter_map(value))
            };
            let whole = |value| sample(value).map(|sample| format!("{:.0}", sample.median()));
            let seconds = sample(|(_, usage)| Some(usage.seconds)).expect("there is a run");
            let bound = || {
                whole(|(stats, _)| Some(stats.lower_bound? as f64))
                    .map(|bound| format!("unfinished, at least {bound}"))
            };
            let is_done = runs.iter().all(|(stats, _)| stats.complete_states.is_some());
            // The time of a run that met a limit says nothing about speed.
            let own = is_done.then(|| seconds.median());
            let ratio = first
                .get_or_insert(own)
                .zip(own)
                .map_or("-".into(), |(first, own)| rounded(first / own));
            let cells = [
                whole(|(_, usage)| Some(usage.peak_megabytes as f64)),
                whole(|(stats, _)| Some(stats.explored as f64)),
                whole(|(stats, _)| Some(stats.complete_states? as f64))
                    .filter(|_| is_done)
                    .or_else(bound),
            ];
            let cells = cells.map(|cell| cell.unwrap_or("unfinished".into())).join(" | ");
            println!(
                "| {} | {} | {seconds} | {ratio} | {cells} |",
                escaped(&system.name),
                escaped(flags)
            );
        }
    }
    Ok(())
}
