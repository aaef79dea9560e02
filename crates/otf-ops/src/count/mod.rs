//! Counting words exactly.

mod digits;
mod walk;

use std::mem::take;

use num_bigint::BigUint;
use otf_core::{Checkpoint, Dfa, Stop, size_threshold};

use self::walk::Walk;
use crate::paths::topological_order;
use crate::weights::Weighted;

/// A walk whose steps take fewer ticks is done with a turn before another thread has woken.
const LEAST_SHARED_WORK: usize = size_threshold(1 << 13, 0);

/// The number of words that `dfa` accepts, or `None` if they are infinitely many. A class counts as
/// all its characters.
///
/// ```
/// use otf_ops::{BigUint, Checkpoint, Dfa, count};
///
/// let at_most_one = Dfa::from_table(['a', 'b'], [[Some(1), Some(1)], [None, None]], [0, 1])?;
/// let all = Dfa::from_table(['a', 'b'], [[0, 0]], [0])?;
/// let run = &mut Checkpoint::unlimited();
/// assert_eq!(count(&at_most_one, run)?, Some(BigUint::from(3_u8)));
/// assert_eq!(count(&all, run)?, None);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// At a limit of the checkpoint's budget, or if a move leads to a state that does not exist.
pub fn count(dfa: &Dfa, checkpoint: &mut Checkpoint) -> Result<Option<BigUint>, Stop> {
    let Weighted { trimmed, outgoing, .. } = &Weighted::new(dfa, checkpoint)?;
    let order = topological_order(trimmed);
    if order.len() < trimmed.state_count() {
        return Ok(None);
    }
    let memory = |number: &BigUint| size_of::<u64>() * number.iter_u64_digits().len();
    let mut bytes = order.len() * size_of::<BigUint>();
    let mut lease = checkpoint.reserve(bytes)?;
    let (mut paths, mut total) = (vec![BigUint::ZERO; order.len()], BigUint::ZERO);
    for start in trimmed.initial() {
        paths[start.index()] = 1_u8.into();
        bytes += memory(&paths[start.index()]);
    }
    for state in order {
        // Keeping the numbers of a chain would take quadratic memory.
        let own = take(&mut paths[state.index()]);
        for edge in outgoing.get(state.index()) {
            let sum = &mut paths[edge.state.index()];
            bytes -= memory(sum);
            *sum += &own * edge.weight;
            bytes += memory(sum);
            checkpoint.hold(&mut lease, bytes)?;
            checkpoint.tick(8 + memory(&own))?;
        }
        bytes -= memory(&own);
        if trimmed.is_accepting(state) {
            total += own;
        }
    }
    Ok(Some(total))
}

/// The number of words of this length that `dfa` accepts. A class counts as all its characters.
///
/// The time grows with the pairs of states that have a move between them, times the length, times
/// the digits of the result.
///
/// ```
/// use otf_ops::{Checkpoint, Dfa, count_of_length};
///
/// // Without two `b` in a row, the counts are Fibonacci's numbers.
/// let dfa = Dfa::from_table(['a', 'b'], [[Some(0), Some(1)], [Some(0), None]], [0, 1])?;
/// let count = count_of_length(&dfa, 100, &mut Checkpoint::unlimited())?;
/// assert_eq!(count.to_string(), "927372692193078999176");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// At a limit of the checkpoint's budget, or if a move leads to a state that does not exist.
pub fn count_of_length(
    dfa: &Dfa,
    length: usize,
    checkpoint: &mut Checkpoint,
) -> Result<BigUint, Stop> {
    let graph = Weighted::new(dfa, checkpoint)?;
    if graph.ends_before(length) {
        return Ok(BigUint::ZERO);
    }
    // Two walks that meet in the middle have numbers of half the length. Each has a thread, but one
    // rests while it is far costlier, since it may have all states at a time where the other has few.
    let initial = graph.trimmed.initial().to_vec();
    let mut forward = Walk::new(&graph.outgoing, initial, checkpoint)?;
    let mut backward = Walk::new(&graph.incoming, graph.trimmed.accepting().collect(), checkpoint)?;
    let mut left = length;
    while left > 0 {
        let cheapest = forward.work.min(backward.work);
        let mut turns = Vec::from_iter([&mut forward, &mut backward].map(|walk| (walk, 0)));
        turns.retain(|(walk, _)| walk.work / 2 <= cheapest);
        turns.truncate(left);
        let most = left / turns.len();
        let advance = |(walk, steps): &mut (&mut Walk<'_>, usize), checkpoint: &mut Checkpoint| {
            walk.advance(most, checkpoint).map(|taken| *steps = taken)
        };
        if cheapest < LEAST_SHARED_WORK {
            turns.iter_mut().try_for_each(|turn| advance(turn, checkpoint))?;
        } else {
            checkpoint.share(turns.iter_mut(), advance)?;
        }
        left -= turns.iter().map(|&(_, steps)| steps).sum::<usize>();
    }
    let mut total = BigUint::ZERO;
    for state in graph.trimmed.states() {
        if let Some((before, after)) = forward.paths_to(state).zip(backward.paths_to(state)) {
            let [own, other] = [&before, &after].map(|number| number.iter_u64_digits().len());
            checkpoint.tick(own.saturating_mul(other))?;
            total += before * after;
        }
    }
    Ok(total)
}
