//! Comparing languages, by antichains or by canonization, whichever ends first.

use std::borrow::Cow;

use otf_core::{Checkpoint, Nfa, Stop, size_threshold};
use otf_learn::Verdict;

use crate::contender::is_own_failure;
use crate::retry::within;
use crate::{Config, canonize};

/// The work of the first attempt with antichains.
const FIRST_ALLOWANCE: usize = size_threshold(1 << 24, 1 << 8);

type Check = fn(&Nfa, &Nfa, &mut Checkpoint) -> Result<Verdict, Stop>;

/// Whether `larger` accepts every word that `smaller` accepts. Letters are matched by name.
///
/// This takes turns between [`otf_learn::includes`] and canonizing, after which the question is
/// easy. Either can be exponentially faster than the other.
pub fn includes(larger: &Nfa, smaller: &Nfa, checkpoint: &mut Checkpoint) -> Result<Verdict, Stop> {
    checkpoint.call(|checkpoint| decide(otf_learn::includes, [larger, smaller], 1, checkpoint))
}

/// Whether two automata accept the same words, by the method of [`includes`].
pub fn equivalent(left: &Nfa, right: &Nfa, checkpoint: &mut Checkpoint) -> Result<Verdict, Stop> {
    checkpoint.call(|checkpoint| decide(otf_learn::equivalent, [left, right], 2, checkpoint))
}

/// The check is polynomial once its first `hard` sides are deterministic.
fn decide(
    check: Check,
    sides: [&Nfa; 2],
    hard: usize,
    checkpoint: &mut Checkpoint,
) -> Result<Verdict, Stop> {
    let mut sides = sides.map(Cow::Borrowed);
    let mut open: Vec<_> = (0..hard).filter(|&side| !sides[side].is_deterministic()).collect();
    let (mut work, mut may_check) = (FIRST_ALLOWANCE, true);
    let mut lease = checkpoint.reserve(0)?;
    while let Some(&side) = open.last() {
        if may_check {
            match within(work, checkpoint.fork("antichains"), |task| {
                check(&sides[0], &sides[1], task)
            }) {
                Ok(Some(verdict)) => return Ok(verdict),
                Ok(None) => {}
                Err(stop) if is_own_failure(stop) => may_check = false,
                Err(stop) => return Err(stop),
            }
        }
        // The race divides its work among several contenders, so it gets more.
        work = if may_check { work.saturating_mul(4) } else { usize::MAX };
        match within(work, checkpoint.fork("canonize"), |task| {
            canonize(&sides[side], &Config::new(), task)
        }) {
            Ok(Some(result)) => {
                checkpoint.hold(&mut lease, 4 * result.dfa.memory())?;
                sides[side] = Cow::Owned(result.dfa.to_nfa());
                open.pop();
            }
            Ok(None) => {}
            Err(stop) if is_own_failure(stop) && may_check => break,
            Err(stop) => return Err(stop),
        }
    }
    check(&sides[0], &sides[1], checkpoint.for_step())
}
