//! The *plain attempt* of `auto`: subset construction alone, for as long as nothing blows up.
//!
//! Most inputs need no more, and would spend longer on bisimulation and the race than on this.

use otf_core::{Nfa, Phase, size_threshold};
use otf_race::Evidence;

use crate::contenders::growth_factor;

/// Any input may go on while its forecast is at most so many ticks: about a millisecond.
const HEAD_START: usize = size_threshold(1 << 19, 1);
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
pub(crate) enum Stage {
    /// The input. It is allowed some work whatever its metastates look like.
    BeforeQuotient,
    /// Its bisimulation quotient. Here a path of large metastates may go on, since other algorithms
    /// could save little on it. Before the quotient, their members might all have been bisimilar.
    AfterQuotient,
}

/// Says from the evidence whether the attempt goes on. It ends at the first sign that another
/// algorithm could be faster.
pub(super) fn judge(nfa: &Nfa, stage: Stage) -> impl Fn(&Evidence) -> bool + use<> {
    let (states, size) = (nfa.state_count(), nfa.state_count() + nfa.transition_count());
    let width = size.div_ceil(states.max(1)).max(nfa.alphabet().len());
    let free_work = if stage == Stage::BeforeQuotient { free_work(nfa, size) } else { 0 };
    move |evidence| {
        let Evidence { work, phase, counts, .. } = *evidence;
        let is_cheap =
            work <= free_work || work as f64 * growth_factor(evidence) <= HEAD_START as f64;
        let are_few =
            counts.explored + counts.queued <= size && counts.queued <= QUEUED_PER_STATE * states;
        let are_small = work / counts.explored.max(1) <= SMALL_METASTATE * width;
        let is_path = stage == Stage::AfterQuotient && counts.queued <= PATH_QUEUE;
        is_cheap || are_few && (are_small || is_path) || phase == Phase::Minimize
    }
}

/// The work that an input of `size` states and moves is allowed unconditionally.
fn free_work(nfa: &Nfa, size: usize) -> usize {
    let linear = WORK_PER_MOVE * size;
    if is_acyclic(nfa) {
        ACYCLIC_FACTOR * linear + size.saturating_mul(size).min(ACYCLIC_HEAD_START)
    } else {
        linear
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
