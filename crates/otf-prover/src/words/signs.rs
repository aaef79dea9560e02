//! Between a system of the natural numbers and its twin of all integers, such as bases 2 and -2.

use otf_core::{Checkpoint, Nfa, StateId, Transition};
use otf_numeration::{
    Connective, Direction, Error, Padding, Relation, System, Track, Variable, Word,
};

use crate::script::Sign;
use crate::tracks::Letters;

/// The pairs of numerals, in a base and in its negative, that have one value. `natural` gives the direction.
pub(crate) fn base_change(
    natural: &System,
    signed: &System,
    checkpoint: &mut Checkpoint,
) -> Result<Relation, Error> {
    let base = natural.digits().len() as i32;
    let tracks = [natural, signed].map(|own| Track::Number(own.directed(Direction::Lsd)));
    let letters = Letters::new(&tracks)?;
    // A state is the sign of the next place value, and what the second numeral is ahead by there: -1 or 0.
    let state =
        |sign: i32, carry: i32| StateId::new(usize::from(sign < 0) + 2 * usize::from(carry < 0));
    let cases = [1, -1].into_iter().flat_map(|sign| [0, -1].map(|carry| (sign, carry)));
    let moves = cases
        .flat_map(|(sign, carry)| (0..base).map(move |digit| (sign, carry, digit)))
        .map(|(sign, carry, digit)| {
            let sum = carry + sign * digit;
            let letter = letters.find([sum.rem_euclid(base), digit]).expect("both are digits");
            Transition {
                source: state(sign, carry),
                letter,
                target: state(-sign, sum.div_euclid(base)),
            }
        });
    let nfa =
        Nfa::new(letters.alphabet.clone(), 4, moves, [state(1, 0)], [state(1, 0), state(-1, 0)]);
    let lsd = Relation::new(&tracks, &nfa, checkpoint)?;
    if natural.direction() == Direction::Lsd { Ok(lsd) } else { lsd.reversed(checkpoint) }
}

/// Which index the word has now.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Index {
    Signed,
    Natural,
}

/// The word with the other kind of index on each track that has a change: a natural number with the integer that
/// is equal to it, and the sign by which they are to differ. It has 0 where there is no such index.
pub(crate) fn reindexed(
    word: &Word,
    now: Index,
    changes: &[Option<(Relation, Sign)>],
    checkpoint: &mut Checkpoint,
) -> Result<Word, Error> {
    let [old, equal, zero] = &["old", "equal", "zero"].map(Variable::from);
    let (variables, mut tracks) = (Variable::by_position(changes.len()), word.tracks());
    let mut cases = word.applied(&variables, checkpoint)?.cases(checkpoint)?;
    for (at, (change, sign)) in
        changes.iter().enumerate().filter_map(|(at, own)| Some((at, own.as_ref()?)))
    {
        let [natural, signed] =
            if now == Index::Signed { [&variables[at], old] } else { [old, &variables[at]] };
        let change_tracks = change.tracks();
        let mut link = change.applied(
            &[natural.clone(), if *sign == Sign::Plus { signed } else { equal }.clone()],
            checkpoint,
        )?;
        if *sign == Sign::Minus {
            let system = change_tracks[1].system().expect("it is a number");
            let is_zero = system.constant(zero, &0.into(), checkpoint)?;
            let opposite = system.sum([equal, signed, zero], checkpoint)?.combine(
                Connective::And,
                &is_zero,
                checkpoint,
            )?;
            link = link
                .combine(Connective::And, &opposite, checkpoint)?
                .exists(&[equal.clone(), zero.clone()], checkpoint)?;
        }
        let mut renamed = variables.clone();
        renamed[at] = old.clone();
        for (_, case) in &mut cases {
            let linked =
                case.applied(&renamed, checkpoint)?.combine(Connective::And, &link, checkpoint)?;
            *case = linked.without(std::slice::from_ref(old), Padding::Repaired, checkpoint)?;
        }
        tracks[at] = change_tracks[usize::from(now == Index::Natural)].clone();
    }
    Word::from_layers(&tracks, &cases, checkpoint)
}
