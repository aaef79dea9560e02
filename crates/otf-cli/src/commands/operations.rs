//! `otf union`, `intersect`, `subtract`, `complement` and `reverse`.

use std::path::PathBuf;

use otf::regex::Patterns;
use otf::{Phase, ops};

use super::canonize::{self, Flags};
use crate::failure::Status;
use crate::files::{self, Takes};
use crate::per_file::PairFlags;
use crate::{notes, session};

#[derive(clap::Args)]
#[group(skip)]
pub(crate) struct PairArgs {
    /// An automaton, or `-` for standard input. The result is in its format by default
    first: PathBuf,
    /// Another automaton. Letters are matched by name
    second: PathBuf,
    #[command(flatten)]
    flags: Flags<PairFlags>,
}

#[derive(Clone, Copy)]
pub(crate) enum Combination {
    Union,
    Intersection,
    Difference,
}

pub(crate) fn combine(combination: Combination, args: &PairArgs) -> Status {
    let flags = &args.flags;
    session::run(&flags.run, |session| {
        let PairFlags(input_flags) = &flags.input_flags;
        let config = flags.begin(
            &[(&args.first, &input_flags[0]), (&args.second, &input_flags[1])],
            &[],
            session,
        )?;
        let [first, second] =
            files::read_both([&args.first, &args.second], input_flags, Takes::Acceptors, session)?;
        let notation = flags.output.notation_for(&first)?;
        let checkpoint = &mut session.checkpoint;
        checkpoint.enter(Phase::Preprocess);
        let nfa = match combination {
            Combination::Union => ops::union(&first.nfa, &second.nfa),
            Combination::Intersection => ops::intersection(&first.nfa, &second.nfa, checkpoint)?,
            Combination::Difference => ops::difference(&first.nfa, &second.nfa, checkpoint)?,
        };
        drop((first, second));
        flags.canonize(&nfa, &config, &notation, session)
    })
}

pub(crate) fn complement(args: &canonize::Args) -> Status {
    session::run(&args.flags.run, |session| {
        let (document, config) = args.begin(Takes::Acceptors, session)?;
        let notation = args.flags.output.notation_for(&document)?;
        notes::on_all_words(&document).into_iter().for_each(|note| session.note(note));
        // A language and its complement have complete DFAs of one size, so a lower bound holds for both.
        let checkpoint = &mut session.checkpoint;
        let minimal = otf::canonize(&document.nfa, &config.complete(false), checkpoint)?;
        let mut dfa = ops::complement_dfa(&minimal.dfa, checkpoint)?;
        drop(minimal.dfa);
        if config.is_complete() {
            dfa = dfa.complete_within(checkpoint)?;
        }
        args.flags.finish(&dfa, &minimal.stats, &notation, session)
    })
}

pub(crate) fn reverse(args: &canonize::Args) -> Status {
    session::run(&args.flags.run, |session| {
        let config = args.check(&[], session)?;
        let (document, rules) =
            files::read_lazily(&args.input, &args.flags.input_flags, Takes::Acceptors, session)?;
        let notation = args.flags.output.notation_for(&document)?;
        if !args.flags.input_flags.has_tracks() {
            notes::on_reversal(&document).into_iter().for_each(|note| session.note(note));
        }
        let nfa = match rules {
            Some(rules) => rules.build(session, Patterns::reversed_nfa)?,
            None => ops::reverse(&document.nfa),
        };
        drop(document);
        args.flags.canonize(&nfa, &config, &notation, session)
    })
}
