//! `otf words`.

use std::hash::{BuildHasher, RandomState};
use std::io::{IsTerminal, Write};

use otf::formats::Document;
use otf::ops::{Sampler, Word, Words};
use otf::{Checkpoint, Config, Stop};
use otf_host::quantities;

use super::count::read_words;
use crate::failure::{Failure, Status, note};
use crate::messages::wording::{counted, escaped, shown_word};
use crate::process::destination::{self, cannot_write};
use crate::reading::operands::{One, Operands};
use crate::session::{self, RunFlags, Session};

#[derive(clap::Args)]
#[command(after_help = "\
It prints one word a line, so the empty word is an empty line. Characters and the bytes of a list
print as text, in the shell's form $'a\\n' if they hold a control character.

Examples:
  otf words -e '(a|b)*ab' --limit 10
  otf words -e '[a-z]+@[a-z]+' --random --length 12 --limit 5 --seed 1")]
pub(crate) struct Args {
    /// Stop after so many words [default: all, or one with --random]
    #[arg(long, value_name = "N", value_parser = quantities::count)]
    limit: Option<usize>,
    /// Only the words of so many letters
    #[arg(long, value_name = "N", value_parser = quantities::count)]
    length: Option<usize>,
    /// Draw words of that length, each as likely as any other, and perhaps one twice
    #[arg(long, requires = "length")]
    random: bool,
    /// The same seed draws the same words [default: another each time]
    #[arg(long, value_name = "N", requires = "random")]
    seed: Option<u64>,
    #[command(flatten)]
    operands: Operands<One>,
    #[command(flatten)]
    run: RunFlags,
}

pub(crate) fn run(args: &Args) -> Status {
    session::run(&args.run, |session| {
        let input = args.operands.first();
        let mut document = read_words(input, session)?;
        if let (None, Ok(characters)) =
            (document.notation.tracks(), document.nfa.alphabet().to_characters())
        {
            document.nfa = document.nfa.with_alphabet(&characters);
        }
        let reads_bytes = input.flags.list().is_some() && !input.flags.reads_characters();
        let printer = Printer { document: &document, reads_bytes };
        let checkpoint = &mut session.checkpoint;
        let Some(length) = args.length.filter(|_| args.random) else {
            let mut words = args
                .length
                .into_iter()
                .fold(Words::new(&document.nfa, checkpoint)?, Words::of_length);
            return printer.print(|checkpoint| words.next_word(checkpoint), args.limit, session);
        };
        let dfa = otf::canonize(&document.nfa, &Config::new(), checkpoint)?.dfa;
        let seed = args.seed.unwrap_or_else(|| RandomState::new().hash_one(()));
        let Some(mut sampler) = Sampler::new(&dfa, length, seed, checkpoint)? else {
            session.hide_progress();
            note(format_args!("no word of {} is accepted", counted(length, "letter")));
            return Ok(Status::No);
        };
        printer.print(
            |checkpoint| sampler.sample(checkpoint).map(Some),
            args.limit.or(Some(1)),
            session,
        )
    })
}

struct Printer<'a> {
    document: &'a Document,
    reads_bytes: bool,
}

impl Printer<'_> {
    fn print(
        &self,
        mut next: impl FnMut(&mut Checkpoint) -> Result<Option<Word>, Stop>,
        limit: Option<usize>,
        session: &mut Session,
    ) -> Result<Status, Failure> {
        session.hide_progress();
        let (checkpoint, is_watched) = (&mut session.checkpoint, std::io::stdout().is_terminal());
        let mut lines = |output: &mut dyn Write| {
            for _ in 0..limit.unwrap_or(usize::MAX) {
                let Some(word) = next(checkpoint)? else { break };
                let written = writeln!(output, "{}", self.line(word));
                written
                    .and_then(|()| if is_watched { output.flush() } else { Ok(()) })
                    .map_err(|error| cannot_write(None, error))?;
            }
            Ok(())
        };
        destination::write(None, |output| lines(output)).map(|()| Status::Done)
    }

    fn line(&self, word: Word) -> String {
        match word {
            Word::Text(text) => escaped(text.as_bytes()).unwrap_or(text),
            Word::Letters(letters) if self.reads_bytes => {
                let bytes = Vec::from_iter(letters.iter().map(|letter| letter.index() as u8));
                escaped(&bytes).unwrap_or_else(|| String::from_utf8_lossy(&bytes).into())
            }
            Word::Letters(letters) => shown_word(&letters, self.document),
        }
    }
}
