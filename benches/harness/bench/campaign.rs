//! `cargo xtask bench` without a subcommand: each tool on each system, in a process of its own.

use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};
use std::str::FromStr;

use anyhow::{Context, Result, ensure};
use xtask_support::cargo::workspace_root;

use super::caps::Caps;
use super::record::{self, Journal, Record, Setting};
use super::systems::System;
use super::tools::Tool;
use super::{ALGORITHMS, report, systems, wrappers};
use crate::process::{DEFAULT_MEGABYTES, Runner};

#[derive(clap::Args)]
pub(super) struct Args {
    /// A folder with .ba files at any depth [default: generated families]
    #[arg(long, value_name = "DIR")]
    corpus: Option<PathBuf>,
    /// The algorithms, separated by commas
    #[arg(short, long, value_delimiter = ',', default_value = ALGORITHMS)]
    algorithms: Vec<String>,
    /// Only the systems whose name contains one of these, separated by commas
    #[arg(long, value_delimiter = ',')]
    only: Vec<String>,
    /// Another tool, as NAME=COMMAND. The shell command reads {input} and writes {output}, both BA
    #[arg(long, value_name = "NAME=COMMAND")]
    peer: Vec<String>,
    /// The folder of mata-canon, peanut-canon and otf-java; missing ones are skipped
    #[arg(long, value_name = "DIR")]
    peers: Option<PathBuf>,
    /// The runs of each tool on each system, of which the results have the median
    #[arg(long, value_name = "N", default_value = "1")]
    runs: NonZeroUsize,
    /// Leave out OpenFst and foma even if they are installed
    #[arg(long)]
    no_peers: bool,
    /// The time cap of each run, in seconds [default: 1.5; 60 with --corpus]
    #[arg(long, value_name = "SECONDS")]
    timeout: Option<f64>,
    /// The memory cap of each run
    #[arg(long, value_name = "MEGABYTES", default_value_t = DEFAULT_MEGABYTES)]
    max_memory: u64,
    /// The threads of `auto` and `split`; the others get one, as in the paper [default: all cores]
    #[arg(long, value_name = "N")]
    threads: Option<usize>,
    /// The first seed of the generated families
    #[arg(long, default_value_t = 0)]
    seed: u64,
    /// Do only the Ith of N shares of the runs, counting from 1, and write no report
    #[arg(long, value_name = "I/N")]
    shard: Option<Shard>,
    /// Run nothing; merge the results that are in the folder, and write the report
    #[arg(long, conflicts_with = "shard")]
    merge: bool,
    /// The campaign's folder. Runs that it already has are not repeated [default: under target/bench]
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    /// The folder of an earlier campaign to compare with
    #[arg(long, value_name = "DIR")]
    baseline: Option<PathBuf>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
struct Shard {
    number: usize,
    count: usize,
}

impl FromStr for Shard {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let parse = |(number, count): (&str, &str)| {
            Some(Self { number: number.parse().ok()?, count: count.parse().ok()? })
        };
        let shard = text
            .split_once('/')
            .and_then(parse)
            .filter(|shard| (1..=shard.count).contains(&shard.number));
        shard.ok_or("expected I/N, with I from 1 to N")
    }
}

impl Shard {
    /// Depends on the names alone, so shards agree even where their machines have different peers.
    fn owns(self, system: &str, tool: &str) -> bool {
        (record::digest(format!("{system} {tool}").bytes()) >> 32) as usize % self.count + 1
            == self.number
    }
}

pub(super) fn run(args: &Args) -> Result<()> {
    let timeout = args.timeout.unwrap_or(if args.corpus.is_some() { 60.0 } else { 1.5 });
    let caps = Caps::new(timeout, args.max_memory)?;
    let setting = Setting::here(caps.seconds, caps.megabytes, args.threads, args.runs)?;
    let corpus_name = args
        .corpus
        .as_ref()
        .map(|corpus| corpus.canonicalize().with_context(|| corpus.display().to_string()));
    let corpus_name =
        corpus_name.transpose()?.and_then(|path| Some(path.file_name()?.display().to_string()));
    let default_name = format!("{}-{}", setting.commit, corpus_name.unwrap_or("generated".into()));
    let folder = args
        .out
        .clone()
        .unwrap_or_else(|| workspace_root().join("target/bench").join(default_name));
    let baseline = args.baseline.as_deref().map(record::load).transpose()?;
    ensure!(
        baseline.as_ref().is_none_or(|records| !records.is_empty()),
        "the baseline has no results"
    );
    if !args.merge {
        make_runs(args, &setting, &folder)?;
    }
    if args.shard.is_some() {
        println!("When all shards are done: cargo xtask bench --merge --out {}", folder.display());
        return Ok(());
    }
    report::write(&folder, record::load(&folder)?, baseline.as_deref(), &args.algorithms)
}

fn make_runs(args: &Args, setting: &Setting, folder: &Path) -> Result<()> {
    let shard = args.shard.unwrap_or(Shard { number: 1, count: 1 });
    let mut journal =
        Journal::open(folder, &format!("{}-of-{}", shard.number, shard.count), setting)?;
    let runner = Runner::new()?;
    let systems = systems::select(args.corpus.as_deref(), args.seed, &args.only)?;
    let mut tools: Vec<_> = args.algorithms.iter().cloned().map(Tool::Algorithm).collect();
    tools.extend(Tool::installed_peers().filter(|_| !args.no_peers));
    if let Some(folder) = &args.peers {
        tools.extend(wrappers::in_folder(folder)?.into_iter().map(Tool::Wrapper));
    }
    tools.extend(
        args.peer.iter().map(|peer| Tool::from_template(peer)).collect::<Result<Vec<_>>>()?,
    );
    // Results are kept by name.
    for (at, tool) in tools.iter().enumerate().skip(args.algorithms.len()) {
        let name = tool.name();
        ensure!(tools[..at].iter().all(|own| own.name() != name), "two tools are named {name}");
    }

    let due_for = |system: &System| {
        let is_due = |tool: &&Tool| {
            let is_unsuited =
                matches!(tool, Tool::Wrapper(wrapper) if !wrapper.suits(system.published.as_ref()));
            !is_unsuited
                && shard.owns(&system.name, tool.name())
                && !journal.has(&system.name, tool.name())
        };
        Vec::from_iter(tools.iter().filter(is_due))
    };
    let mut work = Vec::from_iter(systems.iter().map(|system| (system, due_for(system))));
    work.retain(|(_, due)| !due.is_empty());
    let runs = work.iter().map(|(_, due)| due.len()).sum::<usize>() * setting.runs.get();
    eprintln!(
        "Runs to do: {runs}, of up to {} s each, into {}. --only, -a and --timeout make it shorter.\n\
         After an interruption, the same command goes on.",
        setting.timeout,
        folder.display()
    );
    for (number, (system, due)) in (1..).zip(&work) {
        let input = system.file(&runner)?;
        // The tools take turns, so that a busy moment does not fall on one alone.
        let mut repeats = vec![Vec::new(); due.len()];
        for _ in 0..setting.runs.get() {
            for (tool, earlier) in due.iter().zip(&mut repeats) {
                if earlier.iter().all(Record::is_done) {
                    earlier.push(tool.run(
                        &runner,
                        &input,
                        setting,
                        Record::new(system, tool.name(), setting),
                    )?);
                }
            }
        }
        for record in repeats.into_iter().map(Record::median) {
            println!(
                "{:36} {:11} {:8.3} s {:6} MB  {:?}  (system {number} of {})",
                record.system,
                record.tool,
                record.seconds,
                record.megabytes,
                record.ending,
                work.len()
            );
            journal.append(&record)?;
        }
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn shards_divide_the_runs_about_evenly() {
        let shards = ["1/3", "2/3", "3/3"].map(|text| text.parse::<Shard>().unwrap());
        let mut counts = [0; 3];
        for (system, tool) in (0..50)
            .flat_map(|system| ALGORITHMS.split(',').map(move |tool| (system.to_string(), tool)))
        {
            let owners: Vec<_> = (0..3).filter(|&at| shards[at].owns(&system, tool)).collect();
            assert_eq!(owners.len(), 1);
            counts[owners[0]] += 1;
        }
        assert!(counts.iter().all(|count| (150..250).contains(count)), "{counts:?}");
        assert!(["0/3", "4/3", "1", "1/0"].iter().all(|text| text.parse::<Shard>().is_err()));
    }
}
