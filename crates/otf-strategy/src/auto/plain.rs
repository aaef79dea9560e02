//! The *plain attempt* of `auto`: subset construction alone, for as long as nothing blows up.
//!
//! Most inputs need no more, and would spend longer on bisimulation and the race than on this.

use otf_core::{Nfa, Phase, size_threshold};
use otf_race::Evidence;

use crate::contenders::growth_factor;

/// Any input may go on while its forecast is at most so many ticks: about a millisecond. Small
/// members of `tabakov-vardi` need that.
const HEAD_START: usize = size_threshold(1 << 18, 1);
/// The first metastates may be large, as for `byte-rules`. They get so many ticks for each state and move.
const LINEAR_WORK: usize = size_threshold(2, 0);
/// Without a cycle, sets thin out as words get longer, so the first ones say little of the rest. Such
/// an input, as from `suffixes`, gets so many instead.
const ACYCLIC_WORK: usize = size_threshold(16, 1);
/// A metastate is small if its work is at most this for each letter, or for each move of an average
/// state if those are more. Those of `byte-rules` are. Those of a counter that may lose steps are
/// not, and bisimulation saves it quadratic work.
const SMALL_METASTATE: usize = size_threshold(32, 2);
/// So many metastates may wait to be explored for each state of the input. `toeplitz` blows up with
/// small ones.
const QUEUED_PER_STATE: usize = size_threshold(4, 1);
/// With at most so many metastates queued, the subset automaton is little more than a path, as for `run`.
const PATH_QUEUE: usize = size_threshold(4, 1);

/// Which automaton the plain attempt runs on.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Stage {
    /// The input. It may go on while its metastates are few and small.
    BeforeQuotient,
    /// Its bisimulation quotient. Here a path of large metastates may go on, since other algorithms
    /// could save little on it. Before the quotient, their members might all have been bisimilar.
    AfterQuotient,
}

/// Says from the evidence whether the attempt goes on. It ends at the first sign that another
/// algorithm could be faster.
pub(super) fn judge(nfa: &Nfa, stage: Stage) -> impl Fn(&Evidence) -> bool + use<> {
    let (states, size) = (nfa.state_count(), nfa.linear_size());
    let width = size.div_ceil(states.max(1)).max(nfa.alphabet().len());
    let free_work =
        if stage == Stage::BeforeQuotient && is_acyclic(nfa) { ACYCLIC_WORK } else { LINEAR_WORK }
            * size;
    move |evidence| {
        let Evidence { work, phase, counts, .. } = *evidence;
        let are_few =
            counts.explored + counts.queued <= size && counts.queued <= QUEUED_PER_STATE * states;
        let are_harmless = match stage {
            Stage::BeforeQuotient => work <= free_work + SMALL_METASTATE * width * counts.explored,
            Stage::AfterQuotient => counts.queued <= PATH_QUEUE,
        };
        let is_cheap = work as f64 * growth_factor(evidence) <= HEAD_START as f64;
        is_cheap || are_few && are_harmless || phase == Phase::Minimize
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

#[cfg(test)]
mod tests {
    use otf_generate::{chain, nth_from_end};

    use super::*;

    fn goes_on(
        nfa: &Nfa,
        stage: Stage,
        phase: Phase,
        [work, explored, queued]: [usize; 3],
    ) -> bool {
        let mut evidence = Evidence::default();
        (evidence.phase, evidence.work) = (phase, work);
        (evidence.counts.explored, evidence.counts.queued) = (explored, queued);
        judge(nfa, stage)(&evidence)
    }

    #[test]
    fn each_rule_holds_up_to_its_bound() {
        use Stage::{AfterQuotient, BeforeQuotient};
        let states = 50_000;
        let (cyclic, acyclic) = (nth_from_end(states - 1), chain(states - 1));
        let (small, many) = (SMALL_METASTATE * cyclic.linear_size().div_ceil(states), 2 * states);
        let (work, free) = (
            LINEAR_WORK * cyclic.linear_size() + small * many,
            ACYCLIC_WORK * acyclic.linear_size() + 2 * SMALL_METASTATE,
        );
        // The last of each row is the count that must not grow.
        for (nfa, stage, counts, bounded) in [
            (&cyclic, AfterQuotient, [HEAD_START, 1 << 30, 0], 0),
            (&cyclic, BeforeQuotient, [work, many, 0], 0),
            (&cyclic, BeforeQuotient, [work, cyclic.linear_size(), 0], 1),
            (&acyclic, BeforeQuotient, [free, 1, 0], 0),
            (&cyclic, AfterQuotient, [1 << 40, 1, PATH_QUEUE], 2),
        ] {
            let mut beyond = counts;
            beyond[bounded] += 1;
            let verdicts =
                [counts, beyond].map(|counts| goes_on(nfa, stage, Phase::Determinize, counts));
            assert_eq!(verdicts, [true, false], "{counts:?}");
            assert!(goes_on(nfa, stage, Phase::Minimize, beyond));
        }
    }

    #[test]
    fn a_long_queue_ends_the_attempt_however_small_the_metastates() {
        let nfa = otf_generate::TabakovVardi::new(100).letters(200).generate(otf_generate::Seed(0));
        let verdicts = [0, 1].map(|more| {
            let counts = [HEAD_START + 1, 1000, QUEUED_PER_STATE * 100 + more];
            goes_on(&nfa, Stage::BeforeQuotient, Phase::Determinize, counts)
        });
        assert_eq!(verdicts, [true, false]);
    }
}
