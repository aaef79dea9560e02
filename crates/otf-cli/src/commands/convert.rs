//! `otf convert`.

use std::path::PathBuf;

use crate::failure::Status;
use crate::files::{self, InputFlags, OutputFlags};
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
        args.output.check(Some((&args.input, &args.flags)), None)?;
        let document = files::read(&args.input, &args.flags, session)?;
        let notation = args.output.notation(&document.notation, document.nfa.alphabet())?;
        files::write_nfa(&document.nfa, &notation, &args.output, session).map(|()| Status::Done)
    })
}
