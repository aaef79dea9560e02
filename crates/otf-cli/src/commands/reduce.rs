//! `otf reduce`.

use std::path::PathBuf;

use crate::failure::Status;
use crate::files::{self, InputFlags, OutputFlags};
use crate::notes;
use crate::session::{self, RunFlags};
use crate::wording::counted;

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
        args.output.check(Some((&args.input, &args.input_flags)), None)?;
        let document = files::read(&args.input, &args.input_flags, session)?;
        let notation = args.output.notation(&document.notation, document.nfa.alphabet())?;
        notes::on_dead_state(&document, &notation).into_iter().for_each(|note| session.note(note));
        let nfa = document.nfa;
        let reduced = otf::reduce(&nfa, &mut session.checkpoint)?;
        files::write_nfa(&reduced, &notation, &args.output, session)?;
        let size = |nfa: &otf::Nfa| {
            let states = counted(nfa.state_count(), "state");
            format!("{states} and {}", counted(nfa.transition_count(), "transition"))
        };
        session.summarize(format_args!("from {} to {}", size(&nfa), size(&reduced)));
        Ok(Status::Done)
    })
}
