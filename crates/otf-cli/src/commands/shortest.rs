//! `otf shortest`.

use otf::Phase;
use otf::bits::spelled;
use otf::formats::{BitOrder, BitReading};

use crate::failure::Status;
use crate::messages::wording::{counted, shown_text, shown_word};
use crate::process::destination::print;
use crate::reading::files::{self, Takes};
use crate::reading::notes;
use crate::reading::operands::{One, Operands};
use crate::session::{self, RunFlags};

#[derive(clap::Args)]
#[command(after_help = "\
It prints the letters as `otf accepts` takes them, so the empty word is an empty line,
and `--` comes first if a letter looks like a flag.

Examples:
  otf shortest in.ba
  otf shortest --rejected -e '(a|b)*ab' --alphabet ab")]
pub(crate) struct Args {
    /// Find a word over its letters that it rejects
    #[arg(long)]
    rejected: bool,
    #[command(flatten)]
    operands: Operands<One>,
    #[command(flatten)]
    run: RunFlags,
}

pub(crate) fn run(args: &Args) -> Status {
    session::run(&args.run, |session| {
        let input = args.operands.first();
        session.bits = BitReading::Auto;
        let document = files::read(input, Takes::Acceptors, session)?;
        session.checkpoint.enter(Phase::Compare);
        let (word, answer) = if args.rejected {
            session.note_all(notes::on_rejected(&document, &input.flags));
            (
                spelled::shortest_rejected(
                    &document.nfa,
                    &document.notation,
                    &mut session.checkpoint,
                )?,
                "rejected",
            )
        } else {
            (
                spelled::shortest_accepted(
                    &document.nfa,
                    &document.notation,
                    &mut session.checkpoint,
                )?,
                "accepted",
            )
        };
        session.hide_progress();
        let Some(word) = word else {
            return print(format_args!("no word is {answer}")).map(|()| Status::No);
        };
        print(shown_word(&word, &document))?;
        let length = counted(
            word.len() / document.notation.bit_order().map_or(1, BitOrder::width),
            "letter",
        );
        session.summarize(match input.flags.list().and_then(|_| shown_text(&word, &document)) {
            Some(text) => format!("found the text {text} of {length}"),
            None if word.is_empty() => "found the empty word".into(),
            None => format!("found a word of {length}"),
        });
        Ok(Status::Done)
    })
}
