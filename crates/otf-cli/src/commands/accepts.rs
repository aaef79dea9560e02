//! `otf accepts`.

use std::path::PathBuf;

use crate::destination::print;
use crate::failure::{Failure, Status};
use crate::files::{self, InputFlags};
use crate::session::{self, RunFlags};

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  otf accepts in.ba a b a
  otf accepts walnut.txt [1,0] [0,0]
  otf accepts in.ba                      the empty word")]
pub(crate) struct Args {
    /// The automaton, or `-` for standard input
    input: PathBuf,
    /// The letters of the word, one argument each
    #[arg(value_name = "LETTER", allow_negative_numbers = true)]
    word: Vec<String>,
    #[command(flatten)]
    input_flags: InputFlags,
    #[command(flatten)]
    run: RunFlags,
}

pub(crate) fn run(args: &Args) -> Status {
    session::run(&args.run, |session| {
        let document = files::read(&args.input, &args.input_flags, &mut session.checkpoint)?;
        let find = |text: &String| {
            document.find_letter(text).map_err(|error| Failure::at(format_args!("{text:?}"), error))
        };
        let letters = args.word.iter().map(find).collect::<Result<Vec<_>, _>>()?;
        session.hide_progress();
        if let Some(unknown) = letters.iter().position(Option::is_none) {
            return print(format_args!("rejected: no move reads {:?}", args.word[unknown]))
                .map(|()| Status::No);
        }
        match document.nfa.accepts(&letters.into_iter().flatten().collect::<Vec<_>>()) {
            true => print("accepted").map(|()| Status::Done),
            false => print("rejected").map(|()| Status::No),
        }
    })
}
