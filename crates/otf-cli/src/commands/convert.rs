//! `otf convert`.

use std::path::PathBuf;

use crate::failure::Status;
use crate::files::{self, Automaton, InputFlags, OutputFlags, Takes};
use crate::outputs;
use crate::session::{self, RunFlags};

#[derive(clap::Args)]
#[command(after_help = "Examples:
  otf convert in.ba --to dot | dot -Tsvg > in.svg
  otf convert export.ba --tracks \"msd_trib msd_trib\" -o result.txt
  otf convert in.mata -o out.att --write-symbols out.syms")]
pub(crate) struct Args {
    /// The automaton, or `-` for standard input
    input: PathBuf,
    #[command(flatten)]
    output: OutputFlags,
    #[command(flatten)]
    flags: InputFlags,
    #[command(flatten)]
    run: RunFlags,
}

pub(crate) fn run(args: &Args) -> Status {
    session::run(&args.run, |session| {
        args.output.check(&[(&args.input, &args.flags)], &[])?;
        let document = files::read(&args.input, &args.flags, Takes::OutputsToo, session)?;
        let notation = args.output.notation_for(&document)?;
        let with_outputs = outputs::kept(&document, args.flags.keep(), &mut session.checkpoint)?;
        let automaton =
            with_outputs.as_ref().map_or(Automaton::Nfa(&document.nfa), Automaton::OutputNfa);
        files::write(automaton, &notation, &args.output, session).map(|()| Status::Done)
    })
}
