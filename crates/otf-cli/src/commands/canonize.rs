//! `otf canonize`.

use std::path::PathBuf;

use otf::formats::{Document, Notation};
use otf::{Canonized, Config};

use crate::failure::{Failure, Status};
use crate::files::{self, InputFlags, OutputFlags};
use crate::method::Method;
use crate::notes;
use crate::session::{self, RunFlags, Session};
use crate::wording::counted;

#[derive(clap::Args)]
#[group(skip)]
#[command(after_help = "\
Examples:
  otf canonize in.ba -o out.ba
  otf canonize in.mata.gz -a otf-s --timeout 10m --stats stats.json -o out.dot
  otf generate nth-from-end 10 | otf canonize -")]
pub(crate) struct Args {
    /// The automaton, or `-` for standard input
    pub(super) input: PathBuf,
    #[command(flatten)]
    pub(super) output: OutputFlags,
    #[command(flatten)]
    input_flags: InputFlags,
    #[command(flatten)]
    method: Method,
    /// Write measurements to this file as JSON, also if the run does not finish
    #[arg(long, value_name = "FILE", help_heading = "Reporting")]
    stats: Option<PathBuf>,
    #[command(flatten)]
    pub(super) run: RunFlags,
}

pub(crate) fn run(args: &Args) -> Status {
    session::run(&args.run, |session| {
        let (document, config) = args.begin(session)?;
        let notation = args.output.notation(&document.notation, document.nfa.alphabet())?;
        if !args.is_complete() {
            notes::on_dead_state(&document, &notation)
                .into_iter()
                .for_each(|note| session.note(note));
        }
        let result = otf::canonize(&document.nfa, &config, &mut session.checkpoint)?;
        args.finish(&result, &notation, session)
    })
}

impl Args {
    pub(super) fn is_complete(&self) -> bool {
        self.method.complete
    }

    /// Checks the flags and the outputs, and reads the input.
    pub(super) fn begin(&self, session: &mut Session) -> Result<(Document, Config), Failure> {
        let config = self.method.config()?;
        self.output.check(Some((&self.input, &self.input_flags)), self.stats.as_deref())?;
        session.measure(self.method.algorithm(), self.stats.as_deref());
        Ok((files::read(&self.input, &self.input_flags, session)?, config))
    }

    pub(super) fn finish(
        &self,
        result: &Canonized,
        notation: &Notation,
        session: &mut Session,
    ) -> Result<Status, Failure> {
        session.record(result);
        files::write_dfa(&result.dfa, notation, &self.output, session)?;
        let (states, complete) = (result.dfa.state_count(), result.dfa.complete_state_count());
        session.summarize(format_args!(
            "{} ({complete} complete) by {}",
            counted(states, "state"),
            result.stats.winner
        ));
        Ok(Status::Done)
    }
}
