//! `otf equiv` and `otf includes`.

use std::path::PathBuf;

use otf::{Phase, Verdict};

use crate::destination::print;
use crate::failure::{Failure, Status};
use crate::files;
use crate::per_file::PairFlags;
use crate::session::{self, RunFlags};
use crate::wording::quoted;

#[derive(clap::Args)]
pub(crate) struct Args {
    /// An automaton, or `-` for standard input
    first: PathBuf,
    /// Another automaton. Letters are matched by name
    second: PathBuf,
    #[command(flatten)]
    input_flags: PairFlags,
    #[command(flatten)]
    run: RunFlags,
}

#[derive(Clone, Copy)]
pub(crate) enum Question {
    Equivalent,
    Includes,
}

pub(crate) fn run(question: Question, args: &Args) -> Status {
    session::run(&args.run, |session| {
        let paths = [&args.first, &args.second];
        if paths.iter().all(|&path| path == "-") {
            return Err(Failure::at("-", "only one automaton can come from standard input"));
        }
        let [first, second] = files::read_both(paths, &args.input_flags.0, session)?;
        let checkpoint = &mut session.checkpoint;
        let [first, second] = files::align([&first, &second], paths, checkpoint)?;
        checkpoint.enter(Phase::Waiting);
        let (verdict, claim) = match question {
            Question::Equivalent => {
                (otf::equivalent(&first.nfa, &second.nfa, checkpoint)?, "equivalent")
            }
            Question::Includes => (otf::includes(&first.nfa, &second.nfa, checkpoint)?, "included"),
        };
        session.hide_progress();
        let Verdict::Fails(word) = verdict else { return print(claim).map(|()| Status::Done) };

        let letters: Option<Vec<_>> =
            word.iter().map(|name| first.nfa.alphabet().find(name)).collect();
        let (path, document) = match letters.is_some_and(|letters| first.nfa.accepts(&letters)) {
            true => (paths[0], &first),
            false => (paths[1], &second),
        };
        let shown: Vec<_> =
            word.iter().map(|name| quoted(&document.notation.show_letter(name))).collect();
        let word = if shown.is_empty() {
            "the empty word".to_owned()
        } else {
            format!("this word:\n{}", shown.join(" "))
        };
        print(format_args!("not {claim}: only {} accepts {word}", path.display()))
            .map(|()| Status::No)
    })
}
