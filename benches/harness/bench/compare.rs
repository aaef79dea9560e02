//! Judging answers, and comparing times.

use std::collections::HashMap;

use super::record::{Ending, Record};
use crate::sample::geometric_mean;

/// Marks the wrong answers among one system's runs. Returns whether the others are confirmed, by a
/// known size or by a second tool.
///
/// Among runs of the right size, the answer that most give is taken for right. A tie marks all.
pub(super) fn judge(runs: &mut [Record]) -> bool {
    for run in runs.iter_mut().filter(|run| run.is_done()) {
        if !run.allows_complete_states(run.known_complete_states) {
            run.ending = Ending::Wrong;
        }
    }
    let done: Vec<_> = runs.iter().filter(|run| run.is_done()).cloned().collect();
    for run in runs.iter_mut().filter(|run| run.is_done()) {
        if 2 * done.iter().filter(|other| run.agrees_with(other)).count() <= done.len() {
            run.ending = Ending::Wrong;
        }
    }
    done.len() != 1 || done[0].complete_states.and(done[0].known_complete_states).is_some()
}

/// The times of one tool against those of another, on the systems that both finished.
pub(super) struct Comparison<'r> {
    /// Each system with the other's time over this one's, least first.
    pub(super) speedups: Vec<(&'r str, f64)>,
    pub(super) only_this: usize,
    pub(super) only_other: usize,
}

impl<'r> Comparison<'r> {
    /// `other` has the time for each system that it ran, if it finished.
    pub(super) fn new(
        runs: impl Iterator<Item = &'r Record>,
        other: &HashMap<&str, Option<f64>>,
    ) -> Self {
        let mut comparison = Self { speedups: Vec::new(), only_this: 0, only_other: 0 };
        for run in runs {
            match (run.is_done(), other.get(&*run.system)) {
                (true, Some(Some(seconds))) => {
                    comparison.speedups.push((&run.system, seconds / run.seconds))
                }
                (true, Some(None)) => comparison.only_this += 1,
                (false, Some(Some(_))) => comparison.only_other += 1,
                _ => {}
            }
        }
        comparison.speedups.sort_by(|a, b| a.1.total_cmp(&b.1));
        comparison
    }

    pub(super) fn mean(&self) -> f64 {
        geometric_mean(self.speedups.iter().map(|&(_, speedup)| speedup))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn endings(known: Option<u64>, answers: &[(u64, Option<&str>)]) -> (Vec<Ending>, bool) {
        let record = |&(states, digest): &(u64, Option<&str>)| Record {
            ending: Ending::Done,
            states: Some(states),
            complete_states: Some(states),
            known_complete_states: known,
            digest: digest.map(String::from),
            ..Record::default()
        };
        let mut runs: Vec<_> = answers.iter().map(record).collect();
        let is_confirmed = judge(&mut runs);
        (runs.iter().map(|run| run.ending).collect(), is_confirmed)
    }

    #[test]
    fn wrong_answers_are_marked() {
        use Ending::{Done, Wrong};
        assert_eq!(
            endings(Some(5), &[(4, Some("x")), (4, Some("x")), (5, Some("y"))]),
            (vec![Wrong, Wrong, Done], true)
        );
        assert_eq!(
            endings(None, &[(4, Some("x")), (4, Some("y")), (4, Some("x"))]),
            (vec![Done, Wrong, Done], true)
        );
        assert_eq!(endings(None, &[(4, Some("x")), (5, None)]).0, [Wrong, Wrong]);
        assert_eq!(endings(None, &[(4, Some("x")), (4, None)]), (vec![Done, Done], true));
        assert_eq!(endings(None, &[(4, Some("x"))]), (vec![Done], false));
    }

    #[test]
    fn a_size_without_the_dead_state_is_held_against_those_with_it() {
        let done = Record { ending: Ending::Done, ..Record::default() };
        let java = Record { complete_states: Some(5), ..done.clone() };
        for (states, is_right) in [(3, false), (4, true), (5, true), (6, false)] {
            let mata = Record { states: Some(states), ..done.clone() };
            let known = Record { known_complete_states: Some(5), ..mata.clone() };
            for mut runs in [vec![known], vec![mata, java.clone()]] {
                judge(&mut runs);
                assert!(runs.iter().all(|run| run.is_done() == is_right), "{runs:?}");
            }
        }
    }
}
