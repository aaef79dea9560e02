//! The *plain attempt* of `auto`: subset construction alone, for as long as nothing blows up.
//!
//! Most inputs need no more, and would spend longer on bisimulation and the race than on this.

use std::sync::Arc;
use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::Relaxed;

use otf_core::{Checkpoint, Nfa, Phase, Stop, Supervisor, size_threshold};

use crate::contender::{self, Answer, Input, is_own_failure};
use crate::retry::run_supervised;
use crate::{Algorithm, Config};

/// The work, in ticks, that any input is allowed. It takes about as long as starting the race's
/// threads.
const HEAD_START: usize = size_threshold(1 << 18, 1);
/// Further work for each state and move of the input: a small part of what bisimulation takes.
const WORK_PER_MOVE: usize = size_threshold(2, 1);
/// Without a cycle, sets thin out as words get longer, so the first ones say little of the rest.
/// Such an input gets this many times the work for each move.
const ACYCLIC_FACTOR: usize = size_threshold(8, 2);
/// It also gets work that is quadratic in its size, up to this much.
const ACYCLIC_HEAD_START: usize = size_threshold(1 << 24, 4);
/// A metastate is small if its work is at most this for each letter, or for each move of an average
/// state if those are more.
const SMALL_METASTATE: usize = size_threshold(32, 2);

/// So many metastates may wait to be explored for each state of the input.
const QUEUED_PER_STATE: usize = size_threshold(4, 1);
/// With at most so many metastates queued, the subset automaton is little more than a path.
const PATH_QUEUE: usize = size_threshold(4, 1);

/// Which automaton the plain attempt runs on.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Attempt {
    /// The input. It is allowed some work whatever its metastates look like.
    BeforeQuotient,
    /// Its bisimulation quotient. Here a path of large metastates may go on, since other algorithms
    /// could save little on it. Before the quotient, their members might all have been bisimilar.
    AfterQuotient,
}

/// Ends the construction at the first sign that another algorithm could be faster.
struct BlowUpWatch {
    attempt: Attempt,
    states: usize,
    /// The input's states and moves.
    size: usize,
    /// The work that is allowed unconditionally.
    free_work: usize,
    /// The work of a small metastate.
    small_work: usize,
    work: AtomicUsize,
}

impl Supervisor for BlowUpWatch {
    fn poll(&self, work: usize, task: &Checkpoint) -> Result<(), Stop> {
        let (work, counts) = (work + self.work.fetch_add(work, Relaxed), task.counts());
        let size = self.size;
        let is_cheap = work <= self.free_work;
        let are_few = counts.explored + counts.queued <= size
            && counts.queued <= QUEUED_PER_STATE * self.states;
        let are_small = work / counts.explored.max(1) <= self.small_work;
        let is_path = self.attempt == Attempt::AfterQuotient && counts.queued <= PATH_QUEUE;
        let is_harmless = are_few && (are_small || is_path);
        // What is left then is the minimization, which cannot blow up.
        let is_explored = counts.intermediate_states > 0;
        if is_cheap || is_harmless || is_explored { Ok(()) } else { Err(Stop::Dismissed) }
    }

    fn poll_borrowed(&self, work: usize) -> Result<(), Stop> {
        self.work.fetch_add(work, Relaxed);
        Ok(())
    }
}

/// The answer of `sc` on the automaton as it is, unless that shows signs of a blow-up.
pub(crate) fn plain_first(
    nfa: &Nfa,
    attempt: Attempt,
    config: &Config,
    checkpoint: &mut Checkpoint,
) -> Result<Option<Answer>, Stop> {
    checkpoint.enter(Phase::Waiting);
    let algorithm = Algorithm::Sc;
    let size = nfa.state_count() + nfa.transition_count();
    let width = size.div_ceil(nfa.state_count().max(1)).max(nfa.alphabet().len());
    let small_work = SMALL_METASTATE * width;
    let free_work = if attempt == Attempt::BeforeQuotient { free_work(nfa, size) } else { 0 };
    let states = nfa.state_count();
    let watch = BlowUpWatch { attempt, states, size, free_work, small_work, work: 0.into() };
    let task = checkpoint.fork_contender(algorithm.name()).supervised(Arc::new(watch));
    let job = |task: &mut Checkpoint| {
        let dfa = contender::run(algorithm, Input::plain(nfa), config, task)?;
        Ok(Answer { dfa, algorithm, task: Some(task.progress()) })
    };
    match run_supervised(task, || true, job) {
        Ok(Some(answer)) => Ok(Some(answer)),
        Err(stop) if !is_own_failure(stop) => Err(stop),
        // The caller's own supervisor may have been the one that dismissed it.
        _ => checkpoint.check().map(|()| None),
    }
}

/// The work that an input of `size` states and moves is allowed unconditionally.
fn free_work(nfa: &Nfa, size: usize) -> usize {
    let linear = WORK_PER_MOVE * size;
    if is_acyclic(nfa) {
        HEAD_START + ACYCLIC_FACTOR * linear + size.saturating_mul(size).min(ACYCLIC_HEAD_START)
    } else {
        HEAD_START + linear
    }
}

/// Kahn's algorithm: removes states that no move enters. Only a cycle leaves some behind.
fn is_acyclic(nfa: &Nfa) -> bool {
    let mut in_degrees = vec![0_usize; nfa.state_count()];
    nfa.transitions().for_each(|t| in_degrees[t.target.index()] += 1);
    let mut free = Vec::from_iter(nfa.states().filter(|state| in_degrees[state.index()] == 0));
    let mut left = nfa.state_count();
    while let Some(state) = free.pop() {
        left -= 1;
        for step in nfa.moves(state) {
            in_degrees[step.target.index()] -= 1;
            free.extend((in_degrees[step.target.index()] == 0).then_some(step.target));
        }
    }
    left == 0
}
