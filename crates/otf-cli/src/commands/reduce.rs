//! `otf reduce`.

use otf::bits::spelled;
use otf::formats::{BitReading, Notation};
use otf::{Checkpoint, Nfa};

use crate::failure::Status;
use crate::messages::wording::counted;
use crate::reading::files::{self, States, Takes};
use crate::reading::operands::{One, Operands};
use crate::reading::outputs;
use crate::session::{self, RunFlags};
use crate::writing::flags::OutputFlags;
use crate::writing::{self, Automaton, notes};

#[derive(clap::Args)]
#[command(after_help = "Example:\n  otf reduce in.mata -o smaller.mata")]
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
        args.output.check(&args.operands.inputs, &[])?;
        // On single bits it finds other moves to drop, so classes are kept as far as they can be.
        session.bits = match args.output.bit_reading() {
            BitReading::Auto => BitReading::Listed,
            other => other,
        };
        let input = args.operands.first();
        let (document, rules) =
            files::read_with_rules(input, Takes::OutputsToo, States::Numbered, session)?;
        let target = args.output.target_for(&document)?;
        session.note_all(notes::on_dead_state(&document, &target));
        let checkpoint = &mut session.checkpoint;
        let reduced_size = match outputs::kept(&document, input.flags.keep(), checkpoint)? {
            None => {
                let reduce = |checkpoint: &mut Checkpoint| otf::reduce(&document.nfa, checkpoint);
                let reduced = spelled::within(&target.notation, checkpoint, reduce)?;
                writing::write_of_rules(
                    Automaton::Nfa(&reduced),
                    rules.as_ref(),
                    &target,
                    &args.output,
                    session,
                )?;
                size(&reduced, &target.notation)
            }
            Some(nfa) => {
                let reduced = otf::reduce_outputs(&nfa, checkpoint)?;
                writing::write_of_rules(
                    Automaton::OutputNfa(&reduced),
                    rules.as_ref(),
                    &target,
                    &args.output,
                    session,
                )?;
                size(reduced.nfa(), &target.notation)
            }
        };
        session.summarize(format_args!(
            "from {} to {reduced_size}",
            size(&document.nfa, &target.notation)
        ));
        Ok(Status::Done)
    })
}

fn size(nfa: &Nfa, notation: &Notation) -> String {
    let states = counted(spelled::state_count(nfa, notation), "state");
    if notation.bit_order().is_some() {
        return states;
    }
    format!("{states} and {}", counted(nfa.transition_count(), "transition"))
}
