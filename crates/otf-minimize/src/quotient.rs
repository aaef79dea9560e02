//! Merging classes of states, with an exact check that this keeps the language.

use std::sync::atomic::AtomicBool;
use std::sync::atomic::Ordering::Relaxed;

use otf_core::{Checkpoint, Dfa, StateId, Stop, size_threshold};

use crate::numbering::{Numbered, breadth_first};
use crate::shares::{states_per_share, warm_cache};

/// The rows that are loaded together.
const RUN: usize = size_threshold(64, 3);

/// The automaton of the leaders, numbered breadth-first, if each state behaves as its leader does.
/// `leaders` has one for each state, which agrees with it in acceptance and leads itself, as the
/// start does.
pub(crate) fn checked_quotient(
    dfa: &Dfa,
    mut leaders: Vec<StateId>,
    checkpoint: &mut Checkpoint,
) -> Result<Option<Dfa>, Stop> {
    let Numbered { dfa: quotient, numbers } =
        breadth_first(dfa, |state| Some(leaders[state.index()]), checkpoint)?;
    let _lease = checkpoint.reserve(quotient.memory() + 4 * dfa.state_count())?;
    let share = states_per_share(dfa);
    // A class that the search did not reach gets a number that no move of the quotient leads to.
    let unreached = StateId::new(quotient.state_count());
    checkpoint.share(leaders.chunks_mut(share), |leaders, checkpoint| {
        leaders.iter_mut().for_each(|leader| *leader = numbers.get(*leader).unwrap_or(unreached));
        checkpoint.tick(leaders.len())
    })?;
    let images = leaders;

    let differs = AtomicBool::new(false);
    checkpoint.share(images.chunks(share).enumerate(), |(index, own_images), checkpoint| {
        let mut rows = Vec::with_capacity(RUN);
        // The leaders' own rows were copied.
        let mut followers = (index * share..)
            .map(StateId::new)
            .zip(own_images.iter().copied())
            .filter(|&(state, image)| numbers.get(state).is_none() & (image != unreached));
        let (mut run, mut found) = (Vec::with_capacity(RUN), Vec::new());
        while !differs.load(Relaxed) {
            run.clear();
            run.extend(followers.by_ref().take(RUN));
            if run.is_empty() {
                break;
            }
            rows.clear();
            rows.extend(run.iter().map(|&(state, image)| (dfa.row(state), quotient.row(image))));
            let first_targets = rows.iter().filter_map(|(_, model)| model.targets().first());
            warm_cache(first_targets.map(|target| target.index() as u64));
            found.clear();
            for (own, _) in &rows {
                found.extend(own.targets().iter().map(|target| images[target.index()]));
            }
            let mut rest = &found[..];
            let is_alike = rows.iter().all(|(own, model)| {
                let targets = rest.split_off(..own.targets().len());
                own.letters() == model.letters() && targets == Some(model.targets())
            });
            if !is_alike {
                differs.store(true, Relaxed);
            }
            checkpoint.tick(4 * run.len() + found.len())?;
        }
        Ok(())
    })?;
    Ok((!differs.into_inner()).then_some(quotient))
}

#[cfg(test)]
mod tests {
    use otf_testkit::{arbitrary, oracle, with_threads};
    use proptest::collection::vec;
    use proptest::prelude::*;

    use super::*;

    proptest! {
        #![proptest_config(arbitrary::seeded(2000))]

        /// Hashes could suggest any classes, so the check must stand alone.
        #[test]
        fn any_classes_are_refused_or_keep_the_language(dfa in arbitrary::dfa(7), keys in vec(0..4_u8, 7), threads in 1..4_usize) {
            let key = |state: StateId| (keys[state.index()], dfa.is_accepting(state));
            let leader = |state| dfa.states().find(|&other| key(other) == key(state)).unwrap();
            let leaders = Vec::from_iter(dfa.states().map(leader));
            let is_stable = dfa.states().all(|state| {
                let moves = |state| dfa.row(state).iter().map(|(letter, to)| (letter, leader(to)));
                moves(state).eq(moves(leader(state)))
            });
            match checked_quotient(&dfa, leaders, &mut with_threads(threads)).unwrap() {
                Some(quotient) => prop_assert_eq!(oracle::canonize(&quotient.to_nfa()), oracle::canonize(&dfa.to_nfa())),
                None => prop_assert!(!is_stable),
            }
        }
    }
}
