//! `otf canonize`.

use std::path::PathBuf;

use otf::Checkpoint;
use otf::formats::Document;

use crate::failure::Failure;
use crate::limits::Limits;
use crate::method::Method;
use crate::{files, stats};

#[derive(clap::Args)]
pub(crate) struct Args {
    /// The automaton, or `-` for standard input
    input: PathBuf,
    #[command(flatten)]
    output: files::OutputFlags,
    #[command(flatten)]
    flags: files::InputFlags,
    #[command(flatten)]
    method: Method,
    #[command(flatten)]
    limits: Limits,
    /// Write measurements to this file as JSON
    #[arg(long, value_name = "FILE")]
    stats: Option<PathBuf>,
    /// Print no summary
    #[arg(short, long)]
    quiet: bool,
}

pub(crate) fn run(args: &Args) -> Result<(), Failure> {
    let config = args.method.config()?;
    let mut checkpoint = Checkpoint::new(args.limits.budget());
    let Document { nfa, notation, .. } = files::read(&args.input, &args.flags, &mut checkpoint)?;
    let notation = args.output.notation(&notation)?;
    files::check(nfa.alphabet(), &notation, &args.output)?;
    let result = otf::canonize(&nfa, &config, &mut checkpoint).inspect_err(|_| {
        if let Some(bound) = checkpoint.watch().snapshot().lower_bound {
            eprintln!(
                "the minimal complete DFA has at least {bound} states ({:?})",
                checkpoint.counts()
            );
        }
    })?;
    files::write_dfa(&result.dfa, &notation, &args.output, &mut checkpoint)?;
    let snapshot = checkpoint.watch().snapshot();
    if let Some(path) = &args.stats {
        let json =
            serde_json::to_string(&stats::Report::new(args.method.algorithm(), &result, &snapshot))
                .map_err(std::io::Error::from);
        json.and_then(|json| std::fs::write(path, json + "\n"))
            .map_err(|error| Failure::at(path.display(), error))?;
    }
    if !args.quiet {
        let (states, seconds) = (result.dfa.state_count(), snapshot.elapsed.as_secs_f64());
        eprintln!(
            "{states} states ({} complete) by {} in {seconds:.3} s",
            result.dfa.complete_state_count(),
            result.stats.winner
        );
    }
    Ok(())
}
