//! `otf convert`.

use crate::failure::Status;
use crate::reading::files::{self, States, Takes};
use crate::reading::operands::{One, Operands};
use crate::reading::outputs;
use crate::session::{self, RunFlags};
use crate::writing::flags::OutputFlags;
use crate::writing::{self, Automaton};

#[derive(clap::Args)]
#[command(after_help = "Examples:
  otf convert in.ba -o in.svg
  otf convert in.ba --to regex
  otf convert export.ba --tracks \"msd_trib msd_trib\" -o result.txt
  otf convert in.mata -o out.att --write-symbols out.syms")]
pub(crate) struct Args {
    #[command(flatten)]
    operands: Operands<One>,
    #[command(flatten)]
    output: OutputFlags,
    #[command(flatten)]
    run: RunFlags,
}

pub(crate) fn run(args: &Args) -> Status {
    session::run(&args.run, |session| {
        let (input, output) = (args.operands.first(), &args.output);
        output.check(&args.operands.inputs, &[])?;
        session.bits = output.bit_reading();
        let states = if output.may_be_picture() { States::Named } else { States::Numbered };
        let (document, rules) = files::read_with_rules(input, Takes::OutputsToo, states, session)?;
        let target = output.target_for(&document)?;
        let with_outputs = outputs::kept(&document, input.flags.keep(), &mut session.checkpoint)?;
        // Keeping the least outputs may have given it other states.
        let has_own_states = with_outputs.is_none() || with_outputs == document.with_outputs();
        let automaton = match &with_outputs {
            _ if target.is_picture() && has_own_states => Automaton::Named(&document.picture()),
            Some(nfa) => Automaton::OutputNfa(nfa),
            None => Automaton::Nfa(&document.nfa),
        };
        writing::write_of_rules(automaton, rules.as_ref(), &target, output, session)
            .map(|()| Status::Done)
    })
}
