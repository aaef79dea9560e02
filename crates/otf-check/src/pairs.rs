//! The rule of `forward` and `backward` claims. A *pair* is a state and a set of states, and says
//! that the set accepts every word that the state accepts.

use crate::sets::{Set, Sets, members};
use crate::{Automaton, Checked, Letter, Lines, Move, State};

/// The automata as one, with two more states, which it returns. On the letter 0, the first leads to
/// the initial states of the last automaton, and the second to those of all the others.
fn side_by_side(parts: &[&Automaton]) -> (Automaton, [State; 2]) {
    let total = parts.iter().map(|part| part.accepting.len()).sum();
    let starts = [total, total + 1].map(State::new);
    let (mut accepting, mut moves) = (Vec::new(), Vec::new());
    for (position, part) in parts.iter().enumerate() {
        let shift = |state: State| State::new(accepting.len() + state.index());
        let start = if position + 1 == parts.len() { starts[0] } else { starts[1] };
        moves.extend(part.moves.iter().map(|&(p, letter, q)| (shift(p), letter, shift(q))));
        moves.extend(part.initial.iter().map(|&state| (start, Letter(0), shift(state))));
        accepting.extend(&part.accepting);
    }
    accepting.extend([false, false]);
    (Automaton::of(Vec::new(), accepting, moves), starts)
}

pub(crate) fn check_backward(parts: &[&Automaton], lines: &mut Lines) -> Checked {
    let reversed = Vec::from_iter(parts.iter().map(|part| part.reversed()));
    check_forward(&Vec::from_iter(&reversed), lines)
}

/// Checks that the language of the last automaton lies within the union of those of the others.
pub(crate) fn check_forward(parts: &[&Automaton], lines: &mut Lines) -> Checked {
    let (all, [left_start, right_start]) = side_by_side(parts);
    let (mut sets, accepts) = (Sets::new(&all), |state: State| all.accepting[state.index()]);

    // By state: those directly below it, and one that is the same or directly above it.
    let mut below = vec![Vec::new(); all.accepting.len()];
    let mut above = Vec::from_iter(all.states());
    while let Some(numbers) = lines.take("below", |numbers| !numbers.is_empty())? {
        lines.require(numbers.iter().all(|&state| state < left_start.0), "a state is unknown")?;
        below[numbers[0] as usize].extend(numbers[1..].iter().copied().map(State));
        numbers[1..].iter().for_each(|&lower| above[lower as usize] = State(numbers[0]));
    }
    for (upper, lowers) in all.states().zip(&below).filter(|(_, lowers)| !lowers.is_empty()) {
        // Most moves are matched at a glance, by a move to the state `above` their target.
        let own = all.moves_of(upper);
        let is_open = |m: &&Move| own.binary_search(&(upper, m.1, above[m.2.index()])).is_err();
        let moves = lowers.iter().flat_map(|&lower| all.moves_of(lower));
        let mut moves = Vec::from_iter(moves.filter(is_open).map(|&m| (m, 0)));
        moves.sort_unstable_by_key(|&((_, letter, _), _)| letter);
        let set = sets.collect(&mut vec![upper], &[]);
        let holds = accepts(upper) || !lowers.iter().copied().any(accepts);
        let holds = holds && are_covered(&moves, &set, &[], &below, &mut sets);
        lines.require(holds, &format!("state {} does not simulate those below it", upper.0))?;
    }

    let mut pairs = vec![(left_start, sets.collect(&mut vec![right_start], &[]))];
    while let Some(at) = lines.take("pair", |numbers| numbers.len() == 2)? {
        let (state, set) = pairs.get(at[0] as usize).ok_or_else(|| lines.fail("no such pair"))?;
        let chosen = all.moves_of(*state).get(at[1] as usize);
        let &(_, letter, target) = chosen.ok_or_else(|| lines.fail("no such move"))?;
        let mut targets = members(set).flat_map(|member| all.targets(member, letter)).collect();
        pairs.push((target, sets.collect(&mut targets, &[])));
    }
    for (state, set) in &pairs {
        let covers = lines.take("cover", |_| true)?.ok_or_else(|| lines.expected("a `cover`"))?;
        lines.require(covers.len() == all.moves_of(*state).len(), "not one cover for each move")?;
        lines.require(!accepts(*state) || members(set).any(accepts), "only the state accepts")?;
        let moves = Vec::from_iter(all.moves_of(*state).iter().copied().zip(covers));
        lines.require(are_covered(&moves, set, &pairs, &below, &mut sets), "a cover is wrong")?;
    }
    Ok(())
}

/// Whether `set` can follow each of the `moves`, which are sorted by letter. Each comes with a
/// *cover*: the number of a pair that has the move's target, or 0 for that target alone. All
/// states of the cover must lie in the successor of `set`, or below a state that does.
fn are_covered(
    moves: &[(Move, u32)],
    set: &Set,
    pairs: &[(State, Set)],
    below: &[Vec<State>],
    sets: &mut Sets,
) -> bool {
    let (successors, empty) = (sets.successors(members(set)), Set::new());
    moves.chunk_by(|(a, _), (b, _)| a.1 == b.1).all(|moves| {
        let found = successors.binary_search_by_key(&moves[0].0.1, |successor| successor.0);
        let successor = found.map_or(&empty, |at| &successors[at].1);
        let (mut targets, mut needed) = (Vec::new(), Set::new());
        for &((_, _, target), cover) in moves {
            match pairs.get(cover as usize) {
                _ if cover == 0 => targets.push(target),
                Some((state, set)) if *state == target => needed.extend(set),
                _ => return false,
            }
        }
        needed.extend(sets.collect(&mut targets, &[]));
        sets.is_subset(&needed, successor) || {
            let with_lower = sets.collect(&mut members(successor).collect(), below);
            sets.is_subset(&needed, &with_lower)
        }
    })
}
