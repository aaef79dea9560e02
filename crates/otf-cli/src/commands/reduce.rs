//! `otf reduce`.

use std::path::PathBuf;

use crate::failure::Status;
use crate::files::{self, Automaton, InputFlags, OutputFlags, Takes};
use crate::session::{self, RunFlags};
use crate::wording::counted;
use crate::{notes, outputs};

#[derive(clap::Args)]
#[command(after_help = "Example:\n  otf reduce in.mata -o smaller.mata")]
pub(crate) struct Args {
    /// The automaton, or `-` for standard input
    input: PathBuf,
    #[command(flatten)]
    output: OutputFlags,
    #[command(flatten)]
    input_flags: InputFlags,
    #[command(flatten)]
    run: RunFlags,
}

pub(crate) fn run(args: &Args) -> Status {
    session::run(&args.run, |session| {
        args.output.check(&[(&args.input, &args.input_flags)], &[])?;
        let document = files::read(&args.input, &args.input_flags, Takes::OutputsToo, session)?;
        let notation = args.output.notation_for(&document)?;
        notes::on_dead_state(&document, &notation).into_iter().for_each(|note| session.note(note));
        let checkpoint = &mut session.checkpoint;
        let reduced_size = match outputs::kept(&document, args.input_flags.keep(), checkpoint)? {
            None => {
                let reduced = otf::reduce(&document.nfa, checkpoint)?;
                files::write(Automaton::Nfa(&reduced), &notation, &args.output, session)?;
                size(&reduced)
            }
            Some(nfa) => {
                let reduced = otf::reduce_outputs(&nfa, checkpoint)?;
                files::write(Automaton::OutputNfa(&reduced), &notation, &args.output, session)?;
                size(reduced.nfa())
            }
        };
        session.summarize(format_args!("from {} to {reduced_size}", size(&document.nfa)));
        Ok(Status::Done)
    })
}

fn size(nfa: &otf::Nfa) -> String {
    let states = counted(nfa.state_count(), "state");
    format!("{states} and {}", counted(nfa.transition_count(), "transition"))
}
