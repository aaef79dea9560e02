//! Counting words exactly.

mod natural;

use std::mem::take;

use num_bigint::BigUint;
use otf_core::{Checkpoint, Dfa, Groups, Lease, StateId, Stop};

use self::natural::Natural;
use crate::paths::topological_order;
use crate::weights::{Edge, Weighted};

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
    let mut bytes = order.len() * size_of::<Natural>();
    let mut lease = checkpoint.reserve(bytes)?;
    let (mut paths, mut total) = (vec![Natural::default(); order.len()], Natural::default());
    for start in trimmed.initial() {
        paths[start.index()] = Natural::one();
        bytes += paths[start.index()].memory();
    }
    for state in order {
        // Keeping the numbers of a chain would take quadratic memory.
        let own = take(&mut paths[state.index()]);
        for edge in outgoing.get(state.index()) {
            let sum = &mut paths[edge.state.index()];
            bytes -= sum.memory();
            sum.add_multiple(&own, edge.weight);
            bytes += sum.memory();
            checkpoint.hold(&mut lease, bytes)?;
            checkpoint.tick(own.work())?;
        }
        if trimmed.is_accepting(state) {
            total.add_multiple(&own, 1);
        }
        bytes -= own.memory();
    }
    Ok(Some(total.to_big()))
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
    // Two walks that meet in the middle have numbers of half the length. The cheaper one goes on,
    // since one may have few states at a time where the other has all.
    let initial = graph.trimmed.initial().to_vec();
    let mut forward = Walk::new(&graph.outgoing, initial, checkpoint)?;
    let mut backward = Walk::new(&graph.incoming, graph.trimmed.accepting().collect(), checkpoint)?;
    for _ in 0..length {
        let cheaper = if forward.work <= backward.work { &mut forward } else { &mut backward };
        cheaper.step(checkpoint)?;
    }
    let mut total = BigUint::ZERO;
    for state in forward.reached {
        let [before, after] = [&forward.paths, &backward.paths].map(|paths| &paths[state.index()]);
        checkpoint.tick(before.work().saturating_mul(after.work()))?;
        total += before.to_big() * after.to_big();
    }
    Ok(total)
}

/// The paths of one length from some states, for longer and longer lengths.
struct Walk<'a> {
    edges: &'a Groups<Edge>,
    /// The number of those paths to each state.
    paths: Vec<Natural>,
    /// The states for which that is not zero.
    reached: Vec<StateId>,
    /// All zero between two steps.
    longer: Vec<Natural>,
    /// Zeros that have memory. If each state kept its own, a chain would take quadratic memory.
    spare: Vec<Natural>,
    /// The ticks of the latest step.
    work: usize,
    bytes: usize,
    lease: Lease,
}

impl<'a> Walk<'a> {
    fn new(
        edges: &'a Groups<Edge>,
        reached: Vec<StateId>,
        checkpoint: &mut Checkpoint,
    ) -> Result<Self, Stop> {
        let bytes = 4 * edges.keys() * size_of::<Natural>();
        let lease = checkpoint.reserve(bytes)?;
        let longer = vec![Natural::default(); edges.keys()];
        let mut paths = longer.clone();
        reached.iter().for_each(|state| paths[state.index()] = Natural::one());
        Ok(Self { edges, paths, reached, longer, spare: Vec::new(), work: 0, bytes, lease })
    }

    fn step(&mut self, checkpoint: &mut Checkpoint) -> Result<(), Stop> {
        self.work = 0;
        // In this order, the work is a sweep through the edges.
        self.reached.sort_unstable();
        for state in take(&mut self.reached) {
            let (mut own, edges) =
                (take(&mut self.paths[state.index()]), self.edges.get(state.index()));
            for edge in edges {
                let sum = &mut self.longer[edge.state.index()];
                if sum.is_zero() {
                    *sum = self.spare.pop().unwrap_or_default();
                    self.reached.push(edge.state);
                }
                let before = sum.memory();
                sum.add_multiple(&own, edge.weight);
                self.bytes += sum.memory() - before;
            }
            self.work = self.work.saturating_add(edges.len() * own.work());
            checkpoint.tick(edges.len() * own.work())?;
            checkpoint.hold(&mut self.lease, self.bytes)?;
            own.clear();
            self.spare.push(own);
        }
        std::mem::swap(&mut self.paths, &mut self.longer);
        checkpoint.tick(1)
    }
}
