//! Merging classes of states, with an exact check that this keeps the language.

use std::sync::atomic::AtomicBool;
use std::sync::atomic::Ordering::Relaxed;

use otf_core::{Checkpoint, Dfa, StateId, Stop, size_threshold};

use crate::chunks::{states_per_chunk, warm_cache};
use crate::numbering::{Numbered, Numbers, breadth_first};

/// The rows that are prefetched together.
const BATCH: usize = size_threshold(64, 3);

/// Merges each state into its *leader*, the state that represents its class, and numbers the result
/// breadth-first. Returns `None` if some state's moves lead to other classes than its leader's do,
/// since merging could then change the language.
///
/// `leaders` has an entry for each state. A leader must be its own leader, and accept exactly if
/// the states that it represents do. The start must be a leader.
pub(crate) fn checked_quotient(
    dfa: &Dfa,
    mut leaders: Vec<StateId>,
    checkpoint: &mut Checkpoint,
) -> Result<Option<Dfa>, Stop> {
    let Numbered { dfa: quotient, numbers } =
        breadth_first(dfa, |state| Some(leaders[state.index()]), checkpoint)?;
    let _lease = checkpoint.reserve(quotient.memory() + 4 * dfa.state_count())?;
    let chunk = states_per_chunk(dfa);
    // A class that the search did not reach gets a number that no move of the quotient leads to.
    let unreached = StateId::new(quotient.state_count());
    checkpoint.share(leaders.chunks_mut(chunk), |leaders, checkpoint| {
        leaders.iter_mut().for_each(|leader| *leader = numbers.get(*leader).unwrap_or(unreached));
        checkpoint.tick(leaders.len())
    })?;
    let images = leaders;
    Ok(rows_agree(dfa, &quotient, &images, &numbers, checkpoint)?.then_some(quotient))
}

/// Whether each state's row, with its targets replaced by their `images`, equals the row of its
/// own image in `quotient`. States whose image lies beyond the quotient are skipped.
fn rows_agree(
    dfa: &Dfa,
    quotient: &Dfa,
    images: &[StateId],
    numbers: &Numbers,
    checkpoint: &mut Checkpoint,
) -> Result<bool, Stop> {
    let (chunk, unreached) = (states_per_chunk(dfa), StateId::new(quotient.state_count()));
    let differs = AtomicBool::new(false);
    checkpoint.share(images.chunks(chunk).enumerate(), |(index, own_images), checkpoint| {
        let mut rows = Vec::with_capacity(BATCH);
        // The quotient's rows are copies of the leaders' rows, so those need no check.
        let mut non_leaders = (index * chunk..)
            .map(StateId::new)
            .zip(own_images.iter().copied())
            .filter(|&(state, image)| numbers.get(state).is_none() & (image != unreached));
        let (mut batch, mut found) = (Vec::with_capacity(BATCH), Vec::new());
        while !differs.load(Relaxed) {
            batch.clear();
            batch.extend(non_leaders.by_ref().take(BATCH));
            if batch.is_empty() {
                break;
            }
            rows.clear();
            rows.extend(batch.iter().map(|&(state, image)| (dfa.row(state), quotient.row(image))));
            let first_targets = rows.iter().filter_map(|(_, expected)| expected.targets().first());
            warm_cache(first_targets.map(|target| target.index() as u64));
            found.clear();
            for (own, _) in &rows {
                found.extend(own.targets().iter().map(|target| images[target.index()]));
            }
            let mut rest = &found[..];
            let is_alike = rows.iter().all(|(own, expected)| {
                let targets = rest.split_off(..own.targets().len());
                own.letters() == expected.letters() && targets == Some(expected.targets())
            });
            if !is_alike {
                differs.store(true, Relaxed);
            }
            checkpoint.tick(4 * batch.len() + found.len())?;
        }
        Ok(())
    })?;
    Ok(!differs.into_inner())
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
