//! `otf count`.

use otf::formats::Document;
use otf::{Config, ops};
use otf_host::quantities;

use crate::failure::{Failure, Status};
use crate::process::destination::print;
use crate::reading::files::{self, Takes};
use crate::reading::operands::{Input, One, Operands};
use crate::session::{self, RunFlags, Session};

#[derive(clap::Args)]
#[command(after_help = "\
It prints a number, or `infinite`. A class of characters counts as all of them.

Examples:
  otf count -e '[0-9]{4}-[0-9]{2}'
  otf count in.ba --length 100")]
pub(crate) struct Args {
    /// Count only the words of so many letters
    #[arg(long, value_name = "N", value_parser = quantities::count)]
    length: Option<usize>,
    #[command(flatten)]
    operands: Operands<One>,
    #[command(flatten)]
    run: RunFlags,
}

pub(crate) fn run(args: &Args) -> Status {
    session::run(&args.run, |session| {
        let nfa = read_words(args.operands.first(), session)?.nfa;
        let checkpoint = &mut session.checkpoint;
        let count = if args.length.is_none() && !ops::is_finite(&nfa) {
            None
        } else {
            let dfa = otf::canonize(&nfa, &Config::new(), checkpoint)?.dfa;
            match args.length {
                Some(length) => Some(ops::count_of_length(&dfa, length, checkpoint)?),
                None => ops::count(&dfa, checkpoint)?,
            }
        };
        let answer = count.map_or("infinite".into(), |count| count.to_string());
        session.hide_progress();
        print(answer).map(|()| Status::Done)
    })
}

/// Reads an automaton whose words can be told one by one.
pub(super) fn read_words(input: &Input, session: &mut Session) -> Result<Document, Failure> {
    session.bits = otf::formats::BitReading::Auto;
    let document = files::read(input, Takes::Acceptors, session)?;
    if document.notation.variables().is_some() {
        let cause = "its letters are classes of assignments; for the words over those, convert it to ba first";
        return Err(Failure::at(input.name(), cause));
    }
    Ok(document)
}
