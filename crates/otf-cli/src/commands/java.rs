//! The calling form of the authors' Java tool: `otf CCLS in.ba --writeBA out.ba [--debug]`.

use std::collections::BTreeSet;
use std::ffi::{OsStr, OsString};
use std::path::PathBuf;

use clap::{CommandFactory, FromArgMatches};
use otf::formats::{Document, Format};
use otf::{Algorithm, Config};

use crate::failure::{Failure, Status};
use crate::messages::wording::counted;
use crate::process::destination::print;
use crate::reading::files::{self, Takes};
use crate::reading::flags::InputFlags;
use crate::reading::operands::{Content, Input};
use crate::session::{self, RunFlags};
use crate::writing::flags::OutputFlags;
use crate::writing::{self, Automaton};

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
    let Some(first) = words.get(1) else { return false };
    command.find_subcommand(first).is_none()
        && (first.to_string_lossy().parse::<Algorithm>().is_ok()
            || Args::command().get_arguments().any(|flag| spelling(flag, first).is_some()))
}

/// Parses the words, or ends the process. As in the Java tool, a flag may be in any letter case.
pub(crate) fn parse(words: &[OsString]) -> Args {
    let command = Args::command().mut_args(|flag| {
        let mut spellings: BTreeSet<_> =
            words.iter().filter_map(|word| spelling(&flag, word)).collect();
        spellings.remove(flag.get_long().unwrap_or_default());
        flag.aliases(spellings)
    });
    Args::from_arg_matches(&command.get_matches_from(words)).unwrap_or_else(|error| error.exit())
}

/// The flag's name as the word spells it, if the word is `--name` or `--name=value`.
fn spelling(flag: &clap::Arg, word: &OsStr) -> Option<String> {
    let word = word.to_string_lossy();
    let name = word.strip_prefix("--")?.split('=').next()?;
    name.eq_ignore_ascii_case(flag.get_long()?).then(|| name.to_owned())
}

pub(crate) fn run(args: &Args) -> Status {
    session::run(&RunFlags::with_verbosity(args.debug), |session| {
        let algorithm: Algorithm =
            args.algorithm.parse().map_err(|error| Failure::at("algorithm", error))?;
        let output = OutputFlags::new(args.output.clone(), Some(Format::Ba));
        output.check(&[], &[])?;
        session.measure(algorithm, None);
        let input =
            Input { content: Content::File(args.input.clone()), flags: InputFlags::default() };
        let Document { nfa, notation, .. } = files::read(&input, Takes::Acceptors, session)?;
        let target =
            args.output.as_ref().map(|_| output.target(&notation, nfa.alphabet())).transpose()?;
        let config = Config::new().algorithm(algorithm).complete(target.is_some());
        let result = otf::canonize(&nfa, &config, &mut session.checkpoint)?;
        if let Some(target) = target {
            writing::write(Automaton::Dfa(&result.dfa), &target, &output, session)?;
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
