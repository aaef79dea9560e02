//! The calling form of the authors' Java tool: `otf CCLS in.ba --writeBA out.ba [--debug]`.

use std::ffi::OsString;
use std::path::PathBuf;

use otf::formats::{Document, Format};
use otf::{Algorithm, Config};

use crate::destination::print;
use crate::failure::{Failure, Status};
use crate::files::{self, InputFlags, OutputFlags};
use crate::session::{self, RunFlags};
use crate::wording::counted;

/// Canonize as the paper's Java tool is called. Sizes and the output include the dead state.
#[derive(clap::Parser)]
#[command(name = "otf")]
pub(crate) struct Args {
    /// SC, SCS, CCL, CCLS, BRZ, BRZS, BRZ-CCL or BRZ-CCLS
    algorithm: String,
    /// The automaton
    input: PathBuf,
    /// Write the complete minimal DFA in the BA format
    #[arg(long = "writeBA", value_name = "FILE")]
    output: Option<PathBuf>,
    /// Print progress and a summary to standard error
    #[arg(long)]
    debug: bool,
}

/// Whether the words name an algorithm or a flag of this form where a subcommand would stand.
pub(crate) fn is_meant(words: &[OsString], command: &clap::Command) -> bool {
    let Some(first) = words.get(1).and_then(|word| word.to_str()) else { return false };
    command.find_subcommand(first).is_none()
        && (first.parse::<Algorithm>().is_ok() || ["--debug", "--writeBA"].contains(&first))
}

pub(crate) fn run(args: &Args) -> Status {
    session::run(&RunFlags::with_verbosity(args.debug), |session| {
        let algorithm: Algorithm =
            args.algorithm.parse().map_err(|error| Failure::at("algorithm", error))?;
        let output = OutputFlags::new(args.output.clone(), Some(Format::Ba));
        output.check(None, None)?;
        session.measure(algorithm, None);
        let Document { nfa, notation, .. } =
            files::read(&args.input, &InputFlags::default(), &mut session.checkpoint)?;
        let notation =
            args.output.as_ref().map(|_| output.notation(&notation, nfa.alphabet())).transpose()?;
        let config = Config::new().algorithm(algorithm).complete(notation.is_some());
        let result = otf::canonize(&nfa, &config, &mut session.checkpoint)?;
        if let Some(notation) = notation {
            files::write_dfa(&result.dfa, &notation, &output, session)?;
        }
        session.hide_progress();
        if args.debug {
            let otf::Counts { explored, minimizations, .. } = result.stats.counts;
            session.summarize(format_args!(
                "{}, {} and {}",
                counted(nfa.state_count(), "NFA state"),
                counted(explored, "metastate"),
                counted(minimizations, "minimization")
            ));
        }
        print(format_args!(
            "{} minimized DFA size: {}",
            args.algorithm,
            result.dfa.complete_state_count()
        ))
        .map(|()| Status::Done)
    })
}
