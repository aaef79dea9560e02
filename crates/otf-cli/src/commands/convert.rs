//! `otf convert`.

use std::path::PathBuf;

use otf::Checkpoint;

use crate::failure::Failure;
use crate::files::{self, InputFlags, OutputFlags};
use crate::limits::Limits;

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
    limits: Limits,
}

pub(crate) fn run(args: &Args) -> Result<(), Failure> {
    let mut checkpoint = Checkpoint::new(args.limits.budget());
    let document = files::read(&args.input, &args.flags, &mut checkpoint)?;
    let notation = args.output.notation(&document.notation)?;
    files::write_nfa(&document.nfa, &notation, &args.output, &mut checkpoint)
}
