//! The ways to make a word.

pub(crate) mod bases;
pub(crate) mod built_in;
pub(crate) mod morphism;
pub(crate) mod signs;
pub(crate) mod transducer;

use otf_core::Checkpoint;
use otf_core::wording::counted;
use otf_numeration::{Connective, Error, Relation, Track, Word};

use crate::fault::{Fault, fault};

/// The minimal automaton, with the letter 0 at each valid numeral that has none.
pub(crate) fn completed(word: &Word, checkpoint: &mut Checkpoint) -> Result<Word, Error> {
    Word::from_cases(&word.tracks(), &word.cases(checkpoint)?, Some(0), checkpoint)
}

/// 1 where a predicate holds, and else 0.
pub(crate) fn indicator(predicate: &Relation, checkpoint: &mut Checkpoint) -> Result<Word, Error> {
    Word::from_cases(&predicate.tracks(), &[(1, predicate.clone())], Some(0), checkpoint)
}

pub(crate) fn reversed(word: &Word, checkpoint: &mut Checkpoint) -> Result<Word, Error> {
    let mut cases = word.cases(checkpoint)?;
    for (_, case) in &mut cases {
        *case = case.reversed(checkpoint)?;
    }
    Word::from_cases(
        &Vec::from_iter(word.tracks().iter().map(Track::reversed)),
        &cases,
        None,
        checkpoint,
    )
}

/// The empty relation over the variables of all cases. The first system on each track counts.
pub(crate) fn nowhere(
    cases: &[(i32, Relation)],
    checkpoint: &mut Checkpoint,
) -> Result<Relation, Error> {
    cases.iter().try_fold(Relation::closed(false), |all, (_, case)| {
        all.combine(Connective::And, case, checkpoint)
    })
}

/// The word over the variables of all cases, with the letter of the first that holds, or else 0.
pub(crate) fn first_of(
    cases: &[(i32, Relation)],
    checkpoint: &mut Checkpoint,
) -> Result<Word, Error> {
    let nothing = nowhere(cases, checkpoint)?;
    let widened = |(letter, case): &(i32, Relation)| {
        Ok((*letter, nothing.combine(Connective::Or, case, checkpoint)?))
    };
    let cases = cases.iter().map(widened).collect::<Result<Vec<_>, Error>>()?;
    Word::from_cases(&nothing.tracks(), &cases, Some(0), checkpoint)
}

fn only_track(word: &Word) -> Result<Track, Fault> {
    match &word.tracks()[..] {
        [track] => Ok(track.clone()),
        tracks => Err(fault(
            format!(
                "this command needs an automaton with one track, not {}",
                counted(tracks.len(), "track")
            ),
            "fix the other indices with `def` and `combine` first",
        )),
    }
}
