//! `otf union`, `intersect`, `subtract`, `concat`, `star`, `complement` and `reverse`.

use otf::bits::spelled;
use otf::regex::Patterns;
use otf::{Checkpoint, Nfa, Phase, Stop, ops};

use super::canonize::Args;
use crate::failure::Status;
use crate::reading::files::{self, Takes};
use crate::reading::notes;
use crate::reading::operands::{Rest, Roles};
use crate::session;

pub(crate) struct Several;

impl Roles for Several {
    const AUTOMATA: &[[&str; 2]] = &[[
        "FIRST",
        "An automaton, or `-` for standard input. The result is in its format by default",
    ]];
    const REST: Option<(Rest, [&str; 2])> =
        Some((Rest::MoreAutomata, ["OTHER", "Any number of others. Letters are matched by name"]));
}

#[derive(Clone, Copy)]
pub(crate) enum Combination {
    Union,
    Intersection,
    Difference,
    Concatenation,
}

impl Combination {
    /// Halves first, so that many operands are not copied many times.
    fn of(self, mut operands: Vec<Nfa>, checkpoint: &mut Checkpoint) -> Result<Nfa, Stop> {
        if operands.len() < 2 {
            return Ok(operands.pop().expect("a command has an input"));
        }
        let later = operands.split_off(operands.len() / 2);
        let (first, second) = (&self.of(operands, checkpoint)?, &self.of(later, checkpoint)?);
        match self {
            Self::Union => Ok(ops::union(first, second)),
            Self::Intersection => ops::intersection(first, second, checkpoint),
            Self::Difference => ops::difference(first, second, checkpoint),
            Self::Concatenation => Ok(ops::concatenation(first, second)),
        }
    }
}

pub(crate) fn combine<R: Roles>(combination: Combination, args: &Args<R>) -> Status {
    session::run(&args.run, |session| {
        let config = args.check(&[], session)?;
        let documents = files::read_all(&args.operands.inputs, Takes::Acceptors, session)?;
        let target = args.output.target_for(&documents[0])?;
        session.checkpoint.enter(Phase::Preprocess);
        let operands = Vec::from_iter(documents.into_iter().map(|document| document.nfa));
        let combine = |checkpoint: &mut Checkpoint| combination.of(operands, checkpoint);
        let nfa = spelled::within(&target.notation, &mut session.checkpoint, combine)?;
        args.canonize(&nfa, &config, (&target).into(), session)
    })
}

pub(crate) fn star(args: &Args) -> Status {
    session::run(&args.run, |session| {
        let (document, config) = args.begin(Takes::Acceptors, session)?;
        let (target, nfa) = (args.output.target_for(&document)?, ops::star(&document.nfa));
        drop(document);
        args.canonize(&nfa, &config, (&target).into(), session)
    })
}

pub(crate) fn complement(args: &Args) -> Status {
    session::run(&args.run, |session| {
        let (document, config) = args.begin(Takes::Acceptors, session)?;
        let target = args.output.target_for(&document)?;
        session.note_all(notes::on_rejected(&document, &args.operands.first().flags));
        // A language and its complement have complete DFAs of one size, so a lower bound holds for both.
        let checkpoint = &mut session.checkpoint;
        let minimal = spelled::canonize(
            &document.nfa,
            &target.notation,
            &config.complete(false),
            checkpoint,
        )?;
        let dfa =
            spelled::complement(&minimal.dfa, &target.notation, config.is_complete(), checkpoint)?;
        drop(minimal.dfa);
        args.finish(dfa, &minimal.stats, (&target).into(), session)
    })
}

pub(crate) fn reverse(args: &Args) -> Status {
    session::run(&args.run, |session| {
        let (config, input) = (args.check(&[], session)?, args.operands.first());
        let (mut document, rules) = files::read_lazily(input, Takes::Acceptors, session)?;
        document.notation = document.notation.reversed();
        let target = args.output.target_for(&document)?;
        if !input.flags.has_tracks() {
            session.note_all(notes::on_reversal(&document));
        }
        let nfa = match rules {
            Some(rules) => rules.build(session, Patterns::reversed_nfa)?,
            None => spelled::reverse(&document.nfa, &document.notation),
        };
        drop(document);
        args.canonize(&nfa, &config, (&target).into(), session)
    })
}
