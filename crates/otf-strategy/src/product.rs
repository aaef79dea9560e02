//! Comparing with a deterministic automaton, by a breadth-first search of the product.

use hashbrown::HashSet;
use otf_core::{Checkpoint, FastHash, Letter, Nfa, Phase, StateId, Stop};
use otf_learn::Verdict;

/// The states of the two sides after some word. `None` is a side that has got stuck.
type Pair = [Option<StateId>; 2];

/// What refutes the claim.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Witness {
    /// A word that only the second side accepts. The first side must be deterministic.
    OnlySecond,
    /// A word that only one side accepts. Both must be deterministic.
    EitherSide,
}

/// Finds a shortest witness. Both sides have the same alphabet.
pub(crate) fn search(
    sides: [&Nfa; 2],
    witness: Witness,
    checkpoint: &mut Checkpoint,
) -> Result<Verdict, Stop> {
    checkpoint.enter(Phase::Compare);
    let [first, second] = sides;
    let next = |nfa: &Nfa, state: Option<StateId>, letter| {
        Some(nfa.moves_on(state?, letter).first()?.target)
    };
    let moves =
        |side: usize, pair: Pair| pair[side].map_or(&[][..], |state| sides[side].moves(state));
    let start = first.initial().first().copied();
    // Each pair, with the position of the pair that it was found from, and the letter between them.
    let mut found: Vec<(Pair, Option<(usize, Letter)>)> =
        second.initial().iter().map(|&state| ([start, Some(state)], None)).collect();
    if found.is_empty() {
        found.push(([start, None], None));
    }
    let mut seen = HashSet::<Pair, FastHash>::from_iter(found.iter().map(|&(pair, _)| pair));
    let (mut lease, mut done) = (checkpoint.reserve(0)?, 0);
    while let Some(&(pair, _)) = found.get(done) {
        let accepts =
            [0, 1].map(|side| pair[side].is_some_and(|state| sides[side].is_accepting(state)));
        if accepts == [false, true] || accepts == [true, false] && witness == Witness::EitherSide {
            let path = std::iter::successors(found[done].1, |&(earlier, _)| found[earlier].1);
            let mut word =
                Vec::from_iter(path.map(|(_, letter)| first.alphabet().name(letter).into()));
            word.reverse();
            return Ok(Verdict::Fails(word));
        }
        let second_moves = moves(1, pair)
            .iter()
            .map(|m| (m.letter, [next(first, pair[0], m.letter), Some(m.target)]));
        let only_first = if witness == Witness::EitherSide { moves(0, pair) } else { &[] };
        let only_first = only_first.iter().filter(|m| next(second, pair[1], m.letter).is_none());
        for (letter, pair) in
            second_moves.chain(only_first.map(|m| (m.letter, [Some(m.target), None])))
        {
            if seen.insert(pair) {
                found.push((pair, Some((done, letter))));
            }
            checkpoint.tick(4)?;
        }
        done += 1;
        checkpoint
            .hold(&mut lease, size_of_val(&*found) + 3 * seen.capacity() * size_of::<Pair>())?;
        checkpoint.count(|counts| {
            (counts.explored, counts.queued) = (done, found.len() - done);
            (counts.kept, counts.states) = (found.len(), found.len());
        })?;
    }
    Ok(Verdict::Holds)
}
