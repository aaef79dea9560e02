//! The union of two DFAs.

use hashbrown::HashMap;
use otf_core::{Checkpoint, Dfa, FastHash, Letter, StateId, Stop, hash_table_peak};

/// A state of each automaton; `None` is its dead state.
type Pair = [Option<StateId>; 2];

/// The product automaton that accepts what either of two minimal DFAs accepts. All pairs with a
/// side that accepts every word are one state.
pub(crate) fn union(sides: [&Dfa; 2], checkpoint: &mut Checkpoint) -> Result<Dfa, Stop> {
    let universal = sides.map(universal_state);
    let collapse = |pair: Pair| match [0, 1]
        .map(|side| pair[side].is_some() && pair[side] == universal[side])
    {
        [false, false] => pair,
        _ if universal[0].is_some() => [universal[0], None],
        _ => [None, universal[1]],
    };
    let accepts = |pair: Pair| {
        (0..2).any(|side| pair[side].is_some_and(|state| sides[side].is_accepting(state)))
    };
    let key = |pair: Pair| {
        pair.iter()
            .fold(0, |key, side| key << 32 | side.map_or(0, |state| state.index() as u64 + 1))
    };

    let mut pairs = vec![collapse([Some(Dfa::START); 2])];
    let mut numbers: HashMap<u64, StateId, FastHash> =
        HashMap::from_iter([(key(pairs[0]), Dfa::START)]);
    let mut product = Dfa::new(sides[0].alphabet().clone(), accepts(pairs[0]));
    let mut lease = checkpoint.reserve(0)?;
    let (mut letters, mut successors, mut targets) = (Vec::new(), Vec::new(), Vec::new());
    let mut done = 0;
    while let Some(&pair) = pairs.get(done) {
        merge_rows(sides, pair, &mut letters, &mut successors);
        targets.extend(successors.drain(..).map(collapse).map(|successor| {
            *numbers.entry(key(successor)).or_insert_with(|| {
                pairs.push(successor);
                product.add_state(accepts(successor))
            })
        }));
        product.set_row(StateId::new(done), &letters, targets.drain(..));
        done += 1;
        checkpoint.tick(4 + 4 * letters.len())?;
        let table = hash_table_peak(numbers.allocation_size(), numbers.len(), numbers.capacity());
        checkpoint.hold(&mut lease, product.memory() + size_of_val(&*pairs) + table)?;
        checkpoint.count(|counts| {
            counts.explored += 1;
            (counts.queued, counts.states) = (pairs.len() - done, pairs.len());
        })?;
    }
    Ok(product)
}

fn universal_state(dfa: &Dfa) -> Option<StateId> {
    dfa.accepting().find(|&state| {
        let targets = dfa.row(state).targets();
        targets.len() == dfa.alphabet().len() && targets.iter().all(|&target| target == state)
    })
}

/// The letters on which either side moves, and the pair that each leads to.
fn merge_rows(sides: [&Dfa; 2], pair: Pair, letters: &mut Vec<Letter>, successors: &mut Vec<Pair>) {
    let row = |side: usize| pair[side].map(|state| sides[side].row(state));
    let [(left, left_targets), (right, right_targets)] = [0, 1]
        .map(|side| row(side).map_or((&[][..], &[][..]), |row| (row.letters(), row.targets())));
    letters.clear();
    if left == right {
        letters.extend_from_slice(left);
        return successors
            .extend(left_targets.iter().zip(right_targets).map(|(&a, &b)| [Some(a), Some(b)]));
    }
    let (mut a, mut b) = (0, 0);
    while let Some(&letter) = left.get(a).into_iter().chain(right.get(b)).min() {
        let (in_left, in_right) = (left.get(a) == Some(&letter), right.get(b) == Some(&letter));
        letters.push(letter);
        successors.push([in_left.then(|| left_targets[a]), in_right.then(|| right_targets[b])]);
        (a, b) = (a + usize::from(in_left), b + usize::from(in_right));
    }
}

#[cfg(test)]
mod tests {
    use otf_core::Alphabet;

    use super::*;

    /// Counts one of two letters modulo `period`, and accepts at zero.
    fn counter(counted: usize, period: usize) -> Dfa {
        let mut dfa = Dfa::new(Alphabet::numbered(2), true);
        (1..period).for_each(|_| _ = dfa.add_state(false));
        for state in dfa.states() {
            let next = |letter| (state.index() + usize::from(letter == counted)) % period;
            dfa.set_row(state, &[0, 1].map(Letter::new), [0, 1].map(next).map(StateId::new));
        }
        dfa
    }

    #[test]
    fn states_beyond_sixteen_bits_are_told_apart_on_either_side() {
        let (large, small) = (counter(0, 70_001), counter(1, 3));
        for sides in [[&large, &small], [&small, &large]] {
            let product = union(sides, &mut Checkpoint::unlimited()).unwrap();
            assert_eq!((product.state_count(), product.accepting().count()), (210_003, 70_003));
        }
    }
}
